"""The options that mean the same in every command."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from pbhopt.errors import InputError

PROBLEM, OUTPUT = "Overriding the config", "Output"
FORMATS = ("table", "csv", "json", "latex")


def complete_config(incomplete: str) -> list[str]:
    """Shipped names, and YAML files and folders on the way to one."""
    from glob import escape, glob

    from pbhopt.inputs.catalogue.shipped import config_names

    names = offering(*config_names())(incomplete)
    stem = escape(incomplete)
    return names + sorted(glob(f"{stem}*.y*ml") + glob(f"{stem}*/"))


def offering(*choices: str) -> Callable[[str], list[str]]:
    def complete(incomplete: str) -> list[str]:
        return [choice for choice in choices if choice.startswith(incomplete)]

    return complete


def config_argument(default: str = "") -> Any:
    """The help of a CONFIG argument, with what applies when it is left out."""
    text = f"A YAML file, a shipped name (ABC, AbarBC, modern) or - for standard input. {default}"
    return typer.Argument(
        metavar="CONFIG", help=text.strip(), show_default=False, autocompletion=complete_config
    )


def _option(kind: Any, flags: str, metavar: str, panel: str, text: str, *choices: str) -> Any:
    info = typer.Option(
        *flags.split(),
        metavar=metavar,
        help=text,
        rich_help_panel=panel,
        show_default=False,
        autocompletion=offering(*choices) if choices else None,
    )
    return Annotated[kind | None, info]


ConfigArgument = Annotated[str, config_argument()]
SeedOption = Annotated[int, typer.Option(metavar="N", help="The same seed gives the same output.")]
PlotOption = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE",
        help="Also draw a figure: .png, .pdf or .svg.",
        rich_help_panel=OUTPUT,
        show_default=False,
    ),
]

SHARED = {
    "format": _option(
        str, "--format", "NAME", OUTPUT, "table (the default), csv, json or latex.", *FORMATS,
    ),
    "output": _option(
        Path, "--output -o", "FILE", OUTPUT, "Write to a file. Its suffix picks the format.",
    ),
    "mass_range": _option(
        tuple[str, str], "--mass-range", "LO HI", PROBLEM,
        "The masses to consider, in Msun or with a unit (1e17g).",
    ),
    "uncovered": _option(
        str, "--uncovered", "RULE", PROBLEM,
        "Masses with no curve make f unbounded, or skip them.", "unbounded", "skip",
    ),
    "prescription": _option(
        str, "--prescription", "NAME", PROBLEM,
        "How limits combine: quadrature, each or binned.", "quadrature", "each", "binned",
    ),
    "bins": _option(
        int, "--bins", "N", PROBLEM, "Log-spaced mass bins, for binned and for validate (100).",
    ),
    "library": _option(
        Path, "--library", "FOLDER", PROBLEM, "A folder of curve files, or a PBHbounds checkout.",
    ),
}  # fmt: skip


class Shared(NamedTuple):
    settings: dict[str, Any]  # config keys, for the public function
    format: str | None
    output: Path | None
    configs: list[str]


def with_shared_options(
    command: Callable[..., None], without: tuple[str, ...] = ()
) -> Callable[..., None]:
    """Show Typer the shared options in place of a command's first parameter, a `Shared`."""
    names = [name for name in SHARED if name not in without]

    def run(**given: Any) -> None:
        chosen = {name: value for name in names if (value := given.pop(name)) is not None}
        format, output = chosen.pop("format", None), chosen.pop("output", None)
        configs = [given["config"]] if given.get("config") else given.get("configs") or []
        command(Shared(chosen, format, output, configs), **given)

    _, *own = inspect.signature(command).parameters.values()
    parameters = own + [
        inspect.Parameter(
            name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=SHARED[name]
        )
        for name in names
    ]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__doc__, run.__name__ = command.__doc__, command.__name__
    return run


def assignments(words: list[str] | None, example: str) -> dict[str, str]:
    """Words of the form key=value."""
    pairs: dict[str, str] = {}
    for word in words or []:
        # A curve's name may hold an equals sign, and so may a file's.
        key, equals, value = (
            word.partition("=") if word.startswith("file=") else word.rpartition("=")
        )
        if not (key and equals and value):
            raise InputError(f"{word!r} is not of the form name=value. Write it as in {example}.")
        if key in pairs:
            raise InputError(f"{key!r} is given twice. Keep one.")
        pairs[key] = value
    return pairs
