"""Commands about the bound itself. Each imports its own work, to keep start-up short."""

from pathlib import Path
from typing import Annotated, Any

import typer

import pbhopt
from pbhopt.cli.options import (
    FIGURE,
    OUTPUT,
    ConfigArgument,
    YAxisOption,
    config_argument,
    value_option,
    with_file_options,
)
from pbhopt.cli.run import Run
from pbhopt.cli.streams import notes


def solve(run: Run, config: ConfigArgument) -> None:
    """How much dark matter can be PBHs, and what limits it?

    \b
    Examples:
      pbhopt solve ABC
      pbhopt solve latest --mass-range 1e-10 1e4
      pbhopt solve ABC --exclude WD --width critical-collapse
      pbhopt solve configs/ABC.yaml -o result.json
    """
    from pbhopt.outputs.views.solve import report

    run.deliver(report(pbhopt.solve(run.load(config)), run.unit))


def table(
    run: Run,
    configs: Annotated[
        list[str] | None, config_argument("Default: the paper's eight rows.")
    ] = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Show the published values and the differences.")
    ] = False,
) -> None:
    """Solve several configs. By default, the paper's Table 1.

    \b
    Examples:
      pbhopt table --compare
      pbhopt table A ABC --prescription each --format latex
    """
    from pbhopt.api.table import table_configs
    from pbhopt.outputs.views.table import report

    run.prepare()
    setups = table_configs(configs, run.settings)
    run.protect(file for config in setups for file in config.files)
    rows = pbhopt.table(list(map(pbhopt.Limits, setups)), compare=compare)
    run.deliver(report(rows, compare, run.unit))


def plot(
    run: Run,
    output: Annotated[Path, value_option("--output -o", "FILE", "A .png, .pdf or .svg.", OUTPUT)],
    configs: Annotated[
        list[str] | None, config_argument("Default: A, Abar, ABC and AbarBC.")
    ] = None,
    models: Annotated[
        str | None,
        value_option("--models", "FILE", "A models file, to draw in place of the optimum.", FIGURE),
    ] = None,
    y_axis: YAxisOption = None,
    no_optimum: Annotated[
        bool, typer.Option("--no-optimum", help="Draw the limits alone.", rich_help_panel=FIGURE)
    ] = False,
) -> None:
    """Draw the limits, with your models or the optimal mass function.

    A curve file can stand for a config, and be followed by its options: my.csv mass_unit=g.

    \b
    Examples:
      pbhopt plot latest --overlay projected --size column --bare -o limits.pdf
      pbhopt plot latest --group curve --mass-unit g --f-range 1e-10 1 -o f.png
      pbhopt plot A Abar -o panels.png
    """
    from pbhopt.api.plot import panel_configs
    from pbhopt.inputs.models.listed import listed_models

    run = run._replace(plot=output)
    setups = panel_configs(with_file_options(configs), run.settings)
    listed = None if models is None else listed_models(models)
    run.protect([*(configs or ()), *(file for setup in setups for file in setup.files)])
    run.protect(listed.files if listed else ())
    overlay = run.read_overlay(setups[0])
    limits = list(map(pbhopt.Limits, setups))
    options = {"mass_unit": run.unit.name, "y_axis": y_axis, **run.look, **run.chosen}
    figure: Any = pbhopt.plot(limits, output, models=listed, optimum=not no_optimum, **options)
    run.show_readings([*setups, overlay] if overlay else setups)
    notes(figure.warnings)
