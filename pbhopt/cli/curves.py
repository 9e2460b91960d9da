"""Commands about the curves."""

from pathlib import Path
from typing import Annotated

import typer

import pbhopt
from pbhopt.cli.options import (
    OUTPUT,
    ConfigArgument,
    assignments,
    complete_curve,
    config_argument,
    value_option,
    with_file_options,
)
from pbhopt.cli.run import Run
from pbhopt.cli.streams import notes, progress_bar, write
from pbhopt.errors import InputError

_Add = Annotated[
    list[str] | None,
    value_option(
        "--add",
        "NAME|FILE",
        "Add a curve, a set or a curve file. Repeatable.",
        autocompletion=complete_curve,
    ),
]
_Scale = Annotated[
    list[str] | None,
    value_option("--scale", "NAME=FACTOR", "Multiply a limit; below 1 is stronger. Repeatable."),
]


def list_curves(
    run: Run,
    config: Annotated[
        list[str] | None, config_argument("Default: the library, or all shipped curves.")
    ] = None,
) -> None:
    """Which curves are there? For a curve file, how is it read?

    A curve file can be followed by its options: my.csv mass_unit=g columns=1,3.

    \b
    Examples:
      pbhopt list
      pbhopt list latest --format csv
    """
    from pbhopt.outputs.views.list_curves import report

    configs = with_file_options(config)
    if len(configs) > 1:
        raise InputError("`list` takes one config or curve file. To list more, use --add.")
    if configs:
        listed = pbhopt.list_curves(run.load(configs[0]))
    else:
        run.prepare()
        listed = pbhopt.list_curves(**run.settings)
        run.protect(curve.file for curve in listed.curves)
    run.deliver(report(listed, run.unit))


def cite(
    run: Run,
    config: ConfigArgument,
    output: Annotated[
        Path | None, value_option("--output -o", "FILE", "A .bib, or with --text a .tex.", OUTPUT)
    ] = None,
    text: Annotated[
        bool, typer.Option("--text", help="A LaTeX paragraph that says what was used.")
    ] = False,
    keys: Annotated[
        str, value_option("--keys", "WHOSE", "BibTeX keys: pbhopt (the default) or inspire.")
    ] = "pbhopt",
    no_bound: Annotated[
        bool, typer.Option("--no-bound", help="You only tested models, and quote no f_max,all.")
    ] = False,
) -> None:
    """Whom do I cite? BibTeX for the method and the curves.

    \b
    Examples:
      pbhopt cite ABC
      pbhopt cite latest --keys inspire -o limits.bib
      pbhopt cite latest --text
    """
    kind, suffix = ("the paragraph is LaTeX", ".tex") if text else ("`cite` writes BibTeX", ".bib")
    if output is not None and output.suffix.lower() != suffix:
        raise InputError(f"{output}: {kind}. End the name in {suffix}.")
    limits = run._replace(output=output, format="table").load(config)
    cited = pbhopt.cite(limits, text=text, keys=keys, bound=not no_bound)
    write(cited, output)
    notes(cited.warnings)


def impact(run: Run, config: ConfigArgument, add: _Add = None, scale: _Scale = None) -> None:
    """Which curve matters, and what would a new one change?

    \b
    Examples:
      pbhopt impact ABC --scale FL=0.2
      pbhopt impact latest --add GECCO --add GRB-parallax
    """
    from pbhopt.outputs.views.impact import report

    factors = assignments(scale, "--scale FL=0.2")
    limits = run.load(config, *(add or ()))
    with progress_bar("Solving") as bar:
        result = pbhopt.impact(limits, add=add or [], scale=factors, progress=bar)
    run.deliver(report(result, run.unit))
