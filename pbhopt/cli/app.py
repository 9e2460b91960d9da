"""The `pbhopt` command."""

import inspect
import warnings
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from pbhopt.cli import bound, curves, models, trust
from pbhopt.cli.help import PlainCommand, PlainGroup
from pbhopt.cli.options import with_shared_options
from pbhopt.cli.streams import errors_as_messages, write
from pbhopt.inputs.cautions import Caution
from pbhopt.version import __version__

app = typer.Typer(
    cls=PlainGroup,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode="rich",
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        with errors_as_messages():
            write(f"pbhopt {__version__}\n", None)
        raise typer.Exit


@app.callback()
def _pbhopt(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """How much of the dark matter can be primordial black holes (PBHs)?

    pbhopt tests your mass function against the observational limits, and finds the exact
    bound for any mass function at all (arXiv:1801.00808). f is the share of the dark matter.

    \b
    Examples:
      pbhopt table
      pbhopt solve latest
      pbhopt check latest lognormal mc=30 sigma=0.5
    """


def _add(name: str, command: Callable[..., None], panel: str, without: str) -> None:
    run = with_shared_options(command, without.split())

    @wraps(run)
    def guarded(**given: Any) -> None:
        with errors_as_messages(), warnings.catch_warnings():
            # One that points at a line of the user's own is still theirs to see.
            warnings.filterwarnings("ignore", category=Caution, module="typer|click")
            run(**given)

    takes_shape = "shape" in inspect.signature(command).parameters
    kind = models.CommandWithShape if takes_shape else PlainCommand
    app.command(name, cls=kind, rich_help_panel=panel)(guarded)


# After its panel, each names the shared options that it does not take.
_LOOK = "f_range group overlay size bare"
_FIGURE = f"plot {_LOOK}"
_BOUND_ONLY = "mass_range uncovered bins"
_MODELS_ONLY = "mergers evolve"
_add("solve", bound.solve, "The bound", f"{_FIGURE} evolve")
_add("table", bound.table, "The bound", f"{_FIGURE} evolve")
_add("plot", bound.plot, "The bound", "format output plot")
_add("check", models.check, "Your model", "bins")
_add("scan", models.scan, "Your model", "bins")
_add(
    "list",
    curves.list_curves,
    "The curves",
    f"{_FIGURE} {_BOUND_ONLY} {_MODELS_ONLY} prescription width lightest_survivor",
)
_add("cite", curves.cite, "The curves", f"{_FIGURE} format output mass_unit")
_add("impact", curves.impact, "The curves", f"{_FIGURE} {_MODELS_ONLY} add")
_add("robustness", trust.robustness, "How far to trust it", _FIGURE)
_add("uncertainty", trust.uncertainty, "How far to trust it", f"{_FIGURE} {_MODELS_ONLY}")
_add("validate", trust.validate, "How far to trust it", f"{_LOOK} {_MODELS_ONLY} lightest_survivor")
