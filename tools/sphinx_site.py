"""Our Sphinx extension: what the site has that the Markdown pages do not.

A page asks for generated text with a comment, such as `<!-- generated: commands -->`.
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import typer.main
from docutils import nodes
from latex2mathml.converter import convert

import pbhopt
from pbhopt.cli.app import app
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import PROBES
from pbhopt.inputs.units import GRAM, MSUN
from pbhopt.outputs import words

_ROOT = Path(__file__).parent.parent


def readme() -> Iterator[str]:
    """The README as the front page, without its title and its own list of pages."""
    text = (_ROOT / "README.md").read_text(encoding="utf-8").partition("\n")[2]
    text = re.sub(r"(?s)## Documentation.*?(?=## Credits)", "", text)
    yield re.sub(r'(?<=[("])docs/', "", _without_links_out(text, "CITATION.cff"))


def commands() -> Iterator[str]:
    """Each command's help, from Typer."""
    group: Any = typer.main.get_command(app)
    for name, command in group.commands.items():
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        usage = [p.metavar if p.required else f"[{p.metavar}]" for p in arguments]
        yield f"## {name}\n\n`pbhopt {' '.join([name, *usage])} [OPTIONS]`\n"
        for paragraph in inspect.cleandoc(command.help).split("\n\n"):
            is_verbatim = paragraph.startswith("\b")
            yield f"```text{paragraph[1:]}\n```\n" if is_verbatim else paragraph + "\n"
        yield "| Argument or option | Meaning |\n|---|---|"
        for p in command.params:
            flags = "" if p in arguments else ", ".join([*p.opts, *p.secondary_opts])
            has_default = p.show_default and p.default not in (None, False)
            default = f" The default is {p.default}." if has_default else ""
            yield _row(f"`{flags} {p.metavar or ''}`".replace("` ", "`"), p.help + default)
        yield ""


def python() -> Iterator[str]:
    """Every public name, from its docstring."""
    public = {name: getattr(pbhopt, name) for name in pbhopt.__all__ if name != "__version__"}
    for title, test in (("Functions", inspect.isfunction), ("Classes", inspect.isclass)):
        yield f"## {title}\n\n```{{eval-rst}}"
        for name, thing in public.items():
            if test(thing) and title == "Functions":
                yield f".. autofunction:: pbhopt.{name}\n"
            elif test(thing):
                methods = [
                    k for k, v in vars(thing).items() if inspect.isfunction(v) and k[0] != "_"
                ]
                # Nobody makes a result by hand, so its long signature is left out.
                yield f".. autoclass:: pbhopt.{name}" + ("" if name == "Model" else "()")
                yield f"   :members: {', '.join(methods)}\n" if methods else ""
        yield "```\n"
    yield "`pbhopt.__version__` is the version, as text."


def curves() -> Iterator[str]:
    """The shipped curves by probe, from their files."""
    names = sorted(set(shipped.curve_names().values()), key=str.lower)
    for probe, title in PROBES.items():
        yield f"## {title}\n\n| Curve | What it is | Where it comes from |\n|---|---|---|"
        for curve in (c for c in map(shipped.constraint, names) if c.probe == probe):
            fields = shipped.curve_file(curve.name)
            sets = ", ".join(shipped.home_sets(curve.name))
            what = [f"{fields['description'].text()}.", f"Variant: {curve.variant}."]
            unit = GRAM if probe == "evaporation" else MSUN
            what += [f"From {words.masses([curve.curve.span], unit)}.", f"In {sets or 'no set'}."]
            origin = [f"{curve.source}."]
            if curve.digitisation:
                residual = fields["residual_dex"].text()
                origin.append(f"Within {residual} dex of the points in {curve.digitisation}.")
            origin += [fields[k].text() for k in ("knots_from_source", "remarks") if k in fields]
            yield _row(
                f"`{curve.name}`<br>{curve.standing}", " ".join(what), _with_links(" ".join(origin))
            )
        yield ""


_GENERATED: dict[str, Callable[[], Iterator[str]]] = {
    part.__name__: part for part in (readme, commands, python, curves)
}


def _row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def _with_links(text: str) -> str:
    return re.sub(r"arXiv:((?:[a-z-]+/)?\d[\d.]*\d)", r"[\g<0>](https://arxiv.org/abs/\1)", text)


def _without_links_out(text: str, target: str) -> str:
    """The site has no page for a file outside docs/."""
    return re.sub(rf"\[([^]]*)\]\({re.escape(target)}\)", r"\1", text)


def _as_toctree(section: re.Match[str]) -> str:
    pages = "\n".join(re.findall(r"\]\((.*)\.md\)", section[2]))
    return f"```{{toctree}}\n:caption: {section[1]}\n:maxdepth: 1\n\n{pages}\n```\n"


def _complete_page(sphinx: Any, page: str, source: list[str]) -> None:
    text = re.sub(r"(?m)^`make docs` builds .*\n\n", "", source[0])  # its reader is there already
    if page == "index":  # its lists of links become the site's navigation
        text = re.sub(r"### (.*)\n\n((?:- .*\n)+)", _as_toctree, text)
        text = re.sub(r"The \[README\].*\n", "", text)
    text = re.sub(r"<!-- generated: (\w+) -->", lambda m: "\n".join(_GENERATED[m[1]]()), text)
    # A command gets a block of its own, which may wrap, above what it prints.
    source[0] = re.sub(r"```console\n\$ (.*)\n", r"```sh\n\1\n```\n\n```text\n", text)


def _write_mathml(writer: Any, node: nodes.Element) -> None:
    """Browsers typeset MathML themselves, so the site needs no script from the network."""
    if isinstance(node, nodes.math_block):
        writer.body.append(f'<div class="math">{convert(node.astext(), display="block")}</div>')
    else:
        writer.body.append(convert(node.astext()))
    raise nodes.SkipNode


def setup(sphinx: Any) -> dict[str, bool]:
    sphinx.connect("source-read", _complete_page)
    sphinx.add_html_math_renderer("mathml", (_write_mathml, None), (_write_mathml, None))
    return {"parallel_read_safe": True}
