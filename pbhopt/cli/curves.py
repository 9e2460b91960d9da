"""Commands about the curves."""

from pathlib import Path
from typing import Annotated

import typer

import pbhopt
from pbhopt.cli.deliver import deliver, deliver_with_progress, write
from pbhopt.cli.options import (
    OUTPUT,
    ConfigArgument,
    Shared,
    assignments,
    config_argument,
    offering,
)
from pbhopt.errors import InputError


def _complete_curve(incomplete: str) -> list[str]:
    from pbhopt.inputs.catalogue.shipped import curve_names

    return offering(*curve_names())(incomplete)


def list_curves(
    shared: Shared,
    config: Annotated[
        str | None, config_argument("Default: the library, or all shipped curves.")
    ] = None,
) -> None:
    """Which curves are there, and how do they stand?

    \b
    Examples:
      pbhopt list
      pbhopt list modern --format csv
    """
    from pbhopt.outputs.views.list_curves import report

    deliver(shared, lambda: report(pbhopt.list_curves(config, **shared.settings)))


def cite(
    shared: Shared,
    config: ConfigArgument,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", show_default=False, rich_help_panel=OUTPUT,
            help="Write to a .bib file.",
        ),
    ] = None,
) -> None:  # fmt: skip
    """Whom do I cite? BibTeX for the method and the curves.

    \b
    Examples:
      pbhopt cite ABC
      pbhopt cite modern -o limits.bib
    """
    if output is not None and output.suffix.lower() != ".bib":
        raise InputError(f"{output}: `cite` writes BibTeX. End the name in .bib.")
    write(pbhopt.cite(config, **shared.settings), output)


def impact(
    shared: Shared,
    config: ConfigArgument,
    add: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME|FILE",
            help="Add a curve, a set or a curve file. Repeatable.",
            show_default=False,
            autocompletion=_complete_curve,
        ),
    ] = None,
    scale: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=FACTOR",
            help="Multiply a curve's limit; below 1 is stronger. Repeatable.",
            show_default=False,
        ),
    ] = None,
) -> None:
    """Which curve matters, and what would a new one change?

    \b
    Examples:
      pbhopt impact ABC --scale FL=0.2
      pbhopt impact modern --add GECCO --add GRB-parallax
    """
    from pbhopt.outputs.views.impact import report

    factors = assignments(scale, "--scale FL=0.2")
    deliver_with_progress(
        shared,
        "Solving",
        lambda bar: report(
            pbhopt.impact(config, add=add or [], scale=factors, progress=bar, **shared.settings)
        ),
    )
