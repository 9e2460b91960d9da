"""Commands about a given mass function."""

from typing import Annotated

import typer

import pbhopt
from pbhopt.cli.deliver import deliver, deliver_with_progress
from pbhopt.cli.options import ConfigArgument, PlotOption, Shared, assignments, offering


def _complete_shape(incomplete: str) -> list[str]:
    from pbhopt.inputs.tables.mass_function import SHAPES

    return offering(*SHAPES, "table")(incomplete)


ShapeArgument = Annotated[
    str,
    typer.Argument(
        metavar="SHAPE",
        help="The mass function's family.",
        show_default=False,
        autocompletion=_complete_shape,
    ),
]
ParametersArgument = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="KEY=VALUE",
        help="Its parameters. Masses are in Msun, or carry a unit (mc=1e20g).",
        show_default=False,
    ),
]


def check(
    shared: Shared,
    config: ConfigArgument,
    shape: ShapeArgument,
    parameters: ParametersArgument = None,
    f: Annotated[
        float, typer.Option("--f", metavar="X", help="The share of the dark matter to test.")
    ] = 1.0,
) -> None:
    """Is my mass function allowed?

    \b
    Shapes:
      mono               mass
      lognormal          mc, sigma
      power-law          gamma, min, max
      skew-lognormal     mc, sigma, alpha
      critical-collapse  mp, alpha, beta
      table              file, and per=M or per=lnM
      -                  the peaks in solve's JSON, from standard input

    \b
    Examples:
      pbhopt check ABC lognormal mc=30 sigma=0.5 --f 0.01
      pbhopt solve ABC --format json | pbhopt check ABC -
    """
    from pbhopt.outputs.views.models import check_report

    given = assignments(parameters, "mc=30")
    deliver(
        shared, lambda: check_report(pbhopt.check(config, shape, given, f=f, **shared.settings))
    )


def scan(
    shared: Shared,
    config: ConfigArgument,
    shape: ShapeArgument,
    parameters: ParametersArgument = None,
    plot: PlotOption = None,
) -> None:
    """Check a grid of one or two parameters, each given as lo:hi:n.

    Masses are log-spaced. `pbhopt check --help` lists the shapes.

    \b
    Examples:
      pbhopt scan ABC lognormal mc=1e-17:1e3:200 sigma=0.1:3:50 --plot map.png
      pbhopt scan modern power-law gamma=-2:2:9 min=1 max=100 --format csv
    """
    from pbhopt.outputs.views.models import scan_report

    given = assignments(parameters, "mc=1:100:50")
    deliver_with_progress(
        shared,
        "Scanning",
        lambda bar: scan_report(
            pbhopt.scan(config, shape, given, plot=plot, progress=bar, **shared.settings)
        ),
    )
