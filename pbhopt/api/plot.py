"""`plot`: the paper's Figure 1."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pbhopt.api.solve import optimum_of, solve_config
from pbhopt.core.models.profile import profile
from pbhopt.core.problem import combined_limit
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue.shipped import shipped_paths
from pbhopt.inputs.configs.config import Config, ConfigLike, as_list, load_configs
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.legacy import old_name
from pbhopt.outputs.figures import save_figure
from pbhopt.outputs.figures.contents import FigureOptions, Panel
from pbhopt.outputs.figures.pictures import drawn_limits, figure_options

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
    **settings: Unpack[Settings],
) -> Figure:
    """Draw the limits and the optimal mass function, a panel per config. It needs matplotlib.

    Parameters
    ----------
    configs : config or list of configs, optional
        Each as `solve` takes it. The default is the four panels of the paper's Figure 1.
    output : path, optional
        A .png, .pdf or .svg file to save it in.
    ax : Axes or list of Axes, optional
        Your own axes to draw on, one for each config.
    mass_unit : str, optional
        The unit of the horizontal axis, such as "g". The default is M☉.
    f_range : (lo, hi), optional
        The range of the vertical axis.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> len(pbhopt.plot(["A", "ABC"]).axes)
    2
    """
    options = figure_options(output, mass_unit, f_range)
    return draw(solved_panels(configs, settings), output, ax, options)


def solved_panels(
    configs: ConfigLike | Sequence[ConfigLike] | None, settings: Mapping[str, Any]
) -> list[Panel]:
    """What each panel shows, worked out."""
    setups = load_configs(as_list(configs) or shipped_paths(_DEFAULT_PANELS), settings)
    if len(setups) > size_caps.PANELS:
        raise InputError(f"{len(setups)} panels pass the limit of {size_caps.PANELS}. Plot fewer.")
    return list(map(_panel, setups))


def _panel(config: Config) -> Panel:
    solution, problem, smooth = solve_config(config), config.problem, None
    if problem.width and (optimum := optimum_of(config, config.bound)):
        smooth = profile(optimum, problem.mass_range).times(solution.f_max_all)
    limits = drawn_limits(config, problem.curves)
    return Panel(solution, limits, combined_limit(problem, samples=1000), smooth)


def draw(
    panels: list[Panel],
    output: str | os.PathLike[str] | None,
    ax: Axes | Sequence[Axes] | None = None,
    options: FigureOptions = FigureOptions(),  # noqa: B008
) -> Figure:
    """Draw panels on the given axes or on a new figure, and save that if asked."""
    from pbhopt.outputs.figures.panels import draw_on_axes, new_figure

    figure = new_figure(panels, options) if ax is None else draw_on_axes(panels, ax, options)
    save_figure(figure, output)
    return figure


__getattr__ = old_name
