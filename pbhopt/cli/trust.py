"""Commands about how far to trust the bound."""

from typing import Annotated, Any

import typer

import pbhopt
from pbhopt.cli import models
from pbhopt.cli.options import ConfigArgument, SeedOption, assignments
from pbhopt.cli.run import Run
from pbhopt.cli.streams import progress_bar


def robustness(
    run: Run,
    config: ConfigArgument,
    shape: Annotated[str | None, models.shape_argument("Default: the bound on any.")] = None,
    parameters: models.ParametersArgument = None,
    f: models.AbundanceOption = None,
    f_initial: models.InitialAbundanceOption = None,
    beta_prime: models.BetaPrimeOption = None,
) -> None:
    """Does the verdict survive other assumptions?

    With a shape, it is the verdict of `check`. Without, it is that on f = 1 for any mass function.

    \b
    Examples:
      pbhopt robustness latest lognormal mean=25 sigma=1 --f 0.005
      pbhopt robustness ABC
      pbhopt robustness latest --mass-range 1e-10 1e4 --format csv
    """
    from pbhopt.outputs.views.robustness import model_report, report

    given = assignments(parameters, "mc=30")
    asked: dict[str, Any] = {"f": f, "f_initial": f_initial, "beta_prime": beta_prime}
    asked["evolve"] = run.settings.get("evolve")
    with (
        models.limits_and_model(run, config, shape or "", given) as model,
        progress_bar("Solving") as bar,
    ):
        if shape is None:
            made = report(pbhopt.robustness(model[0], progress=bar, **asked), run.unit)
        else:
            made = model_report(pbhopt.robustness(*model, progress=bar, **asked), run.unit)
    run.deliver(made)


def validate(
    run: Run,
    config: ConfigArgument,
    steps: Annotated[float, typer.Option(metavar="N", help="Steps to take.")] = 1_000_000,
    step_size: Annotated[
        float, typer.Option(metavar="X", help="A step's width, relative to its bin.")
    ] = 0.01,
    min_gain: Annotated[
        float, typer.Option(metavar="X", help="The least gain in f that is accepted.")
    ] = 1e-10,
    seed: SeedOption = 0,
) -> None:
    """Does direct Monte Carlo agree? Exits 1 if it beats the bound.

    \b
    Examples:
      pbhopt validate ABC --steps 2e5
      pbhopt validate AbarC --seed 7 --plot convergence.pdf
    """
    from pbhopt.outputs.views.validate import report

    limits = run.load(config)
    walk: dict[str, Any] = {"steps": steps, "step_size": step_size, "min_gain": min_gain}
    with progress_bar("Monte Carlo") as bar:
        result = pbhopt.validate(
            limits, seed=seed, plot=run.plot, plot_unit=run.unit.name, progress=bar, **walk
        )
    run.deliver(report(result, run.unit))


def uncertainty(
    run: Run,
    config: ConfigArgument,
    draws: Annotated[float, typer.Option(metavar="N", help="How many times to solve.")] = 1000,
    mass_error: Annotated[
        float, typer.Option(metavar="DEX", help="Each curve's error in log10 M.")
    ] = 0.02,
    limit_error: Annotated[
        float, typer.Option(metavar="DEX", help="Each curve's error in log10 f.")
    ] = 0.03,
    seed: SeedOption = 0,
) -> None:
    """How far do errors in the curves move the answer?

    \b
    Examples:
      pbhopt uncertainty ABC --draws 200
      pbhopt uncertainty Abar --draws 200 --limit-error 0.1 --format csv
    """
    from pbhopt.outputs.views.uncertainty import report

    limits = run.load(config)
    shifts: dict[str, Any] = {"draws": draws, "mass_error": mass_error, "limit_error": limit_error}
    with progress_bar("Solving") as bar:
        result = pbhopt.uncertainty(limits, seed=seed, progress=bar, **shifts)
    run.deliver(report(result, run.unit))
