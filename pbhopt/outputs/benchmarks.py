"""Models in LaTeX: a table of benchmark points that fits one column of a journal."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any, NamedTuple

from pbhopt.inputs.labels import label_parts
from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.outputs.latex import width_of
from pbhopt.outputs.tex_text import escape, label_in_latex, maths, parameter_in_maths
from pbhopt.results.check import Check

# In points. The narrowest common column is that of a two-column article, 229 pt.
_COLUMN, _GAP, _SMALL = 226, 6, 0.87
_FIGURES = 4
_HEADER = ("Model", "Parameters", "$f$", r"$f_{\mathrm{max}}$", "Verdict")


class _Row(NamedTuple):
    """The cells of one model. Its description and its verdict may take several lines."""

    name: str
    description: list[str]
    f: str
    f_max: str
    verdict: list[str]


def model_heading(result: Check, unit: Unit) -> str:
    """A line that says which model a table is about."""
    name = f"{_name(result)}: " if result.model else "Mass function: "
    described = ", ".join(_described(result.shape, result.parameters, unit))
    return rf"{{\raggedright\noindent {name}{described}\par}}" + "\n"


def benchmark_table(results: Sequence[Check], unit: Unit) -> str:
    """A row for each model. If five columns would not fit, the parameters go below the name."""
    rows = [_row(result, unit) for result in results]
    numbers = sum(
        _widest([title, *cells]) + _GAP
        for title, cells in zip(
            _HEADER[2:],
            ([r.f for r in rows], [r.f_max for r in rows], [x for r in rows for x in r.verdict]),
            strict=True,
        )
    )
    described = _widest([_HEADER[1], *(line for row in rows for line in row.description)])
    room = _COLUMN - numbers - described - _GAP
    if room >= _widest([_HEADER[0], *(word for r in results for word in _words(r))]):
        room = min(room, _widest([_HEADER[0], *(row.name for row in rows)]) + _GAP)
        header = list(_HEADER)
        lines = [
            _line(_box(r.name, room), _stack(r.description), r.f, r.f_max, _stack(r.verdict))
            for r in rows
        ]
        width = room + described + _GAP + numbers
    else:
        header, lines, width = [_HEADER[0], *_HEADER[2:]], [], _COLUMN
        for r in rows:
            lines.append(_line(_box(r.name, _COLUMN - numbers), r.f, r.f_max, _stack(r.verdict)))
            below = ", ".join(r.description).replace(", + ", r"\par + ")  # a population each
            lines.append(_across(r"\leftskip=1em " + below, 4, _COLUMN))
    notes = [_across(note, len(header), width) for note in _footnotes(results)]
    columns = "l" * (len(header) - 3) + "rrl"
    return "\n".join([
        rf"{{\footnotesize\setlength{{\tabcolsep}}{{{_GAP / 2:g}pt}}%",
        rf"\noindent\begin{{tabular}}{{@{{}}{columns}@{{}}}}",
        r"\hline", _line(*header), r"\hline", *lines, r"\hline", *notes,
        r"\end{tabular}\par}", "",
    ])  # fmt: skip


def _row(result: Check, unit: Unit) -> _Row:
    (f, f_max), star = result.asked, "$^*$" * result.asked_at_formation
    marks = ",".join(kind[0] for kind in result.changed_under)
    verdict = result.verdict + rf"$^{{\mathrm{{{marks}}}}}$" * bool(marks)
    return _Row(
        _name(result),
        _described(result.shape, result.parameters, unit),
        f"${maths(words.short(f, 3))}${star}",
        f"${maths(words.limit_beside(f_max, f, figures=3))}${star}",
        verdict.replace("model-", "model- ").split(),
    )


def _footnotes(results: Sequence[Check]) -> list[str]:
    notes = ["$^*$At formation, before any evaporation."] * any(
        r.asked_at_formation for r in results
    )
    for kind in ("strict", "relaxed"):
        causes: dict[str, list[Check]] = {}
        for result in (r for r in results if kind in r.changed_under):
            other = result.changed_under[kind]
            why = f", {words.TEST_IS_OFF}" if other.because_of == "mergers" else ""
            causes.setdefault(f"{other.verdict} under the {kind} set of limits{why}", []).append(
                result
            )
        sentences = [
            f"{words.listing(list(map(_name, changed)))} {'are' if changed[1:] else 'is'} {what}."
            for what, changed in causes.items()
        ]
        if sentences:
            notes.append(rf"$^{{\mathrm{{{kind[0]}}}}}${' '.join(sentences)}")
    return notes


def _described(shape: str, values: Mapping[str, Any], unit: Unit) -> list[str]:
    """A shape and its parameters, an item each. In a sum, each population has its own f too."""
    if "populations" in values:
        each = [_described(one["shape"], one, unit) for one in values["populations"]]
        return [
            item for k, (name, *rest) in enumerate(each) for item in ("+ " * (k > 0) + name, *rest)
        ]
    items = [_breakable(escape(shape))]
    if "file" in values:
        items.append(_breakable(escape(PurePath(values["file"]).name)))
    items += [
        f"${parameter_in_maths(*pair, unit, _FIGURES)}$" for pair in words.as_given(shape, values)
    ]
    for key, symbol in (("f", "f"), ("f_initial", r"f_{\mathrm{initial}}")):
        if key in values:
            items.append(f"${symbol} = {maths(words.short(values[key], 3))}$")
    return items


def _name(result: Check) -> str:
    return label_in_latex(result.label) if result.label else _breakable(escape(str(result.model)))


def _words(result: Check) -> list[str]:
    """The parts of a model's name that cannot be broken across lines."""
    parts = label_parts(result.label) if result.label else [str(result.model)]
    return [escape(word) for text in parts[::2] for word in text.split()] + parts[1::2]


def _breakable(tex: str) -> str:
    """A file's name has no spaces at which to end a line."""
    return tex.replace(r"\_", r"\_\allowbreak{}") if width_of(tex) > _COLUMN / 3 else tex


def _widest(cells: Sequence[str]) -> float:
    # TeX sets wide spaces around an equals sign.
    return _SMALL * max(width_of(cell) + 4 * cell.count("=") for cell in cells)


def _box(tex: str, points: float) -> str:
    return rf"\parbox[t]{{{points:.0f}pt}}{{\raggedright {tex}\strut}}"


def _stack(lines: Sequence[str]) -> str:
    if len(lines) == 1:
        return lines[0]
    return r"\begin{tabular}[t]{@{}l@{}}" + r"\\".join(lines) + r"\end{tabular}"


def _across(tex: str, columns: int, points: float) -> str:
    return _line(rf"\multicolumn{{{columns}}}{{@{{}}l@{{}}}}{{{_box(tex, points)}}}")


def _line(*cells: str) -> str:
    return " & ".join(cells) + r" \\[2pt]"
