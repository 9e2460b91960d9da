"""The options that mean the same in every command."""

import inspect
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Annotated, Any

import typer

from pbhopt.cli.run import Run
from pbhopt.errors import InputError
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.keys import KEYS, Flag, Joining
from pbhopt.inputs.configs.sources import is_curve_file
from pbhopt.inputs.fields import option
from pbhopt.inputs.text import is_file
from pbhopt.outputs.figures import GROUPS, SIZES, Y_AXES
from pbhopt.outputs.formats import FORMATS

PROBLEM, OUTPUT, FIGURE = "Overriding the config", "Output", "The figure"


def complete_config(incomplete: str) -> list[str]:
    """Shipped names, and YAML files and folders on the way to one."""
    from glob import escape, glob

    names = offering(*shipped.config_names())(incomplete)
    stem = escape(incomplete)
    return names + sorted(glob(f"{stem}*.y*ml") + glob(f"{stem}*/"))


def complete_curve(incomplete: str) -> list[str]:
    return offering(*shipped.curve_names(), *shipped.sets())(incomplete)


def offering(*choices: str) -> Callable[[str], list[str]]:
    def complete(incomplete: str) -> list[str]:
        return [choice for choice in choices if choice.startswith(incomplete)]

    return complete


def config_argument(default: str = "") -> Any:
    """The help of a CONFIG argument, with what applies when it is left out."""
    text = f"The limits: latest, ABC or the like, a file, or - for standard input. {default}"
    return typer.Argument(
        metavar="CONFIG", help=text.strip(), show_default=False, autocompletion=complete_config
    )


def value_option(name: str, metavar: str, help: str, panel: str | None = None, **more: Any) -> Any:
    """One command's own option, which takes a value and has no default to show."""
    return typer.Option(
        *name.split(), metavar=metavar, help=help, show_default=False, rich_help_panel=panel, **more
    )


def _option(name: str, flag: Flag, panel: str) -> Any:
    dashed = f"--{name.replace('_', '-')}"
    spellings = {"output": [dashed, "-o"], "evolve": [f"{dashed}/--no-{name}"]}.get(name, [dashed])
    completion = complete_curve if flag.type == list[str] else offering(*flag.choices)
    info = typer.Option(
        *spellings,
        metavar=flag.metavar or None,
        help=flag.help,
        rich_help_panel=panel,
        show_default=False,
        autocompletion=completion if flag.choices or flag.type == list[str] else None,
    )
    return Annotated[flag.type | None, info]


ConfigArgument = Annotated[str, config_argument()]
YAxisOption = Annotated[
    str | None,
    value_option(
        "--y-axis",
        "NAME",
        "f, or beta-prime against the mass at formation.",
        FIGURE,
        autocompletion=offering(*Y_AXES),
    ),
]
SeedOption = Annotated[int, typer.Option(metavar="N", help="The same seed gives the same output.")]

_OUTPUT_FLAGS = {
    "format": Flag("NAME", "table (the default), csv, json or latex.", str, FORMATS),
    "output": Flag("FILE", "Write to a file. Its suffix picks the format.", Path),
    "mass_unit": Flag("UNIT", "Show masses in this unit: msun, g or kg.", str, ("msun", "g", "kg")),
}
_FIGURE_FLAGS = {
    "plot": Flag("FILE", "Also draw a figure: .png, .pdf or .svg.", Path),
    "f_range": Flag("LO HI", "The range of f in the figure.", tuple[str, str]),
    "group": Flag(
        "BY", "Shade the limits by probe (the kind of observation), or by curve.", str, GROUPS
    ),
    "overlay": Flag(
        "NAME|FILE", "Also draw this curve or set, dashed. It changes no result.", list[str]
    ),
    "size": Flag("NAME", "column (3.4 in), page (7 in) or talk (a 16:9 slide).", str, SIZES),
    "bare": Flag(
        "",
        "For a paper: leave out the title, verdict, caption, coloured window and grey band.",
        bool,
    ),
}
_CONFIG_FLAGS = {name: key.flag for name, key in KEYS.items() if key.flag}
_PANELS = {OUTPUT: _OUTPUT_FLAGS, FIGURE: _FIGURE_FLAGS, PROBLEM: _CONFIG_FLAGS}
SHARED = {
    name: _option(name, flag, panel)
    for panel, flags in _PANELS.items()
    for name, flag in flags.items()
}


def with_shared_options(
    command: Callable[..., None], without: Collection[str] = ()
) -> Callable[..., None]:
    """Show Typer the shared options in place of a command's first parameter, a `Run`."""
    names = [name for name in SHARED if name not in without]

    def run(**given: Any) -> None:
        chosen = {name: value for name in names if (value := given.pop(name)) not in (None, [])}
        outputs = {name: chosen.pop(name) for name in chosen.keys() - _CONFIG_FLAGS.keys()}
        chosen |= {key: Joining(chosen[key]) for key in chosen.keys() & {"add", "exclude"}}
        if "mass_unit" in outputs:
            outputs["unit"] = option(outputs.pop("mass_unit"), "mass_unit").unit()
        command(Run(chosen, **outputs), **given)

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


def with_file_options(words: list[str] | None) -> list[Any]:
    """The configs among some words, where `FILE key=value …` is one with that entry."""
    configs: list[Any] = []
    for word in words or []:
        if "=" not in word or is_file(Path(word)):
            configs.append(word)
            continue
        if configs and isinstance(configs[-1], str) and is_curve_file(path := Path(configs[-1])):
            configs[-1] = {"name": path.stem, "constraints": [{"file": configs[-1]}]}
        if not (configs and isinstance(configs[-1], dict)):
            raise InputError(f"{word!r} can only follow a curve file, as in my.csv mass_unit=g.")
        ((key, value),) = assignments([word], "mass_unit=g").items()
        is_pair = key in ("columns", "extend")
        configs[-1]["constraints"][0][key] = value.strip("[]").split(",") if is_pair else value
    return configs


def assignments(words: list[str] | None, example: str, is_text: bool = False) -> dict[str, str]:
    """The keys and values in words of the form key=value. If it `is_text`, a value may hold a =."""
    pairs: dict[str, str] = {}
    for word in words or []:
        # A curve's name may hold an equals sign, and so may a file's.
        key, equals, value = (
            word.partition("=") if is_text or word.startswith("file=") else word.rpartition("=")
        )
        if not (key and equals and value):
            raise InputError(f"{word!r} is not of the form name=value. Write it as in {example}.")
        if key in pairs:
            raise InputError(f"{key!r} is given twice. Keep one.")
        pairs[key] = value
    return pairs
