"""`plot`: the limits, with the optimum as in the paper's Figure 1, or with models."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from pbhopt.api.check_all import ModelsLike, checked_models
from pbhopt.api.solve import optimum_of, solve_config
from pbhopt.core.models.profile import profile
from pbhopt.core.problem import combined_limit
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue.shipped import shipped_paths
from pbhopt.inputs.cautions import warn_of
from pbhopt.inputs.configs.config import Config, ConfigLike, as_list, load_configs
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.models.listed import listed_models
from pbhopt.inputs.models.population import Sampling
from pbhopt.legacy import old_name
from pbhopt.outputs.figures import save_figure
from pbhopt.outputs.figures.contents import FigureOptions, Panel
from pbhopt.outputs.figures.grouping import drawn_limits, is_by_probe
from pbhopt.outputs.figures.options import figure_options, is_beta_prime, with_look_listed
from pbhopt.outputs.figures.pictures import beta_prime_panel, masses_in_view, models_panel
from pbhopt.outputs.notes import beta_prime_notes
from pbhopt.outputs.views.check_all import gathered_warnings
from pbhopt.outputs.views.common import combined_warnings
from pbhopt.results.check import Check

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DEFAULT_PANELS = ("A", "Abar", "ABC", "AbarBC")


def plot(
    configs: ConfigLike | Sequence[ConfigLike] | None = None,
    output: str | os.PathLike[str] | None = None,
    *,
    ax: Axes | Sequence[Axes] | None = None,
    mass_unit: str | None = None,
    f_range: Sequence[float | str] | None = None,
    models: ModelsLike | None = None,
    group: str | None = None,
    overlay: Any = None,
    size: str | None = None,
    bare: bool = False,
    colors: Mapping[str, Any] | None = None,
    y_axis: str | None = None,
    optimum: bool = True,
    **settings: Unpack[Settings],
) -> Figure:
    """Draw the limits, a panel per config, with the optimal mass function or with your models.

    It needs matplotlib.

    Parameters
    ----------
    configs : config or list of configs, optional
        Each as `solve` takes it. The default is the four panels of the paper's Figure 1.
    output : path, optional
        A .png, .pdf or .svg file to save it in.
    ax : Axes or list of Axes, optional
        Your own axes to draw on, one for each config. Your rcParams then apply, and each line has
        a label for your own legend.
    mass_unit : str, optional
        The unit of the horizontal axis, such as "g". The default is M☉.
    f_range : (lo, hi), optional
        The range of the vertical axis.
    models : path, mapping or list, optional
        Models to draw as f per ln M in place of the optimum, as `check_all` takes them.
    {look}
    y_axis : "f" or "beta-prime", optional
        With "beta-prime", the limits and any models are drawn as β′ against the mass at formation.
    optimum : bool
        Whether to draw the optimal mass function, if there is a bound and there are no `models`.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    matplotlib.figure.Figure
        Its attribute `warnings` holds the notes that the command prints.

    Examples
    --------
    >>> len(pbhopt.plot(["A", "ABC"]).axes)
    2
    """
    options = figure_options(output, mass_unit, f_range, group, overlay, size, bare, colors)
    options = replace(options, is_beta_prime=is_beta_prime(y_axis))
    setups = panel_configs(configs, settings)
    if models is None:
        panels = [optimum_panel(setup, options.over(setup, settings), optimum) for setup in setups]
        warnings = combined_warnings([panel.solution for panel in panels])
    else:
        panels, results = model_panels(setups, models, settings, options)
        warnings = gathered_warnings(results)
        warn_of(note for result in results for note in result.warnings)
    if options.is_beta_prime:
        warnings += [note for setup in setups for note in beta_prime_notes(setup)]
    figure = draw(panels, options.output, ax, options)
    vars(figure)["warnings"] = tuple(dict.fromkeys([*warnings, *options.notes]))
    return figure


def panel_configs(
    configs: ConfigLike | Sequence[ConfigLike] | None, settings: Mapping[str, Any]
) -> list[Config]:
    """The config of each panel."""
    setups = load_configs(as_list(configs) or shipped_paths(_DEFAULT_PANELS), settings)
    if len(setups) > size_caps.PANELS:
        raise InputError(f"{len(setups)} panels pass the limit of {size_caps.PANELS}. Plot fewer.")
    return setups


def solved_panels(
    configs: ConfigLike | Sequence[ConfigLike] | None, settings: Mapping[str, Any]
) -> list[Panel]:
    """What each panel shows, with the usual options."""
    return [optimum_panel(setup, FigureOptions()) for setup in panel_configs(configs, settings)]


def optimum_panel(config: Config, options: FigureOptions, with_optimum: bool = True) -> Panel:
    """A config's limits, and its optimal mass function unless that is not wanted."""
    solution, problem = solve_config(config), config.problem
    if options.is_beta_prime:
        return beta_prime_panel(config, solution, options)
    limits, by_probe = drawn_limits(config, problem.curves, options), is_by_probe(config, options)
    panel = Panel(solution, options.mass_range or masses_in_view(config, limits), limits, by_probe)
    if not with_optimum:
        combined = combined_limit(problem._replace(width=None), samples=1000)
        return panel._replace(
            solution=replace(solution, warnings=config.warnings), combined=combined
        )
    panel = panel._replace(combined=combined_limit(problem, samples=1000), has_optimum=True)
    if problem.width and (optimum := optimum_of(config, config.bound)):
        panel = panel._replace(
            smooth=profile(optimum, problem.mass_range).times(solution.f_max_all)
        )
    if by_probe and solution.bounded:
        options.notes.append(
            f"The black {'line is' if panel.smooth else 'stems are'} the mass function that allows "
            "the most dark matter within the mass range. For the limits alone, add --no-optimum "
            "(in Python, optimum=False)."
        )
    return panel


def model_panels(
    setups: Sequence[Config],
    models: ModelsLike,
    settings: Mapping[str, Any],
    options: FigureOptions,
) -> tuple[list[Panel], list[Check]]:
    """The same models over each config's limits, and what `check` says of them."""
    listed, panels, results = listed_models(models), [], []
    ends = [mass for setup in setups for mass in setup.all_masses]
    evolve, sampling = settings.get("evolve"), Sampling((min(ends), max(ends)))
    for setup in setups:
        checked = checked_models(setup, listed, evolve=evolve, sampling=sampling)
        panels.append(
            models_panel(setup, solve_config(setup), checked, options.over(setup, settings))
        )
        results += [model.result for model in checked]
    return panels, results


def draw(
    panels: list[Panel],
    output: str | os.PathLike[str] | None,
    ax: Axes | Sequence[Axes] | None = None,
    options: FigureOptions | None = None,
) -> Figure:
    """Draw panels on the given axes or on a new figure, and save that if asked."""
    from pbhopt.outputs.figures.panels import new_figure

    figure = new_figure(panels, replace(options or FigureOptions(), ax=ax))
    save_figure(figure, output)
    return figure


plot.__doc__ = with_look_listed(plot.__doc__)

if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
