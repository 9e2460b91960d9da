"""`plot`: the paper's Figure 1."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from pbhopt.api.solve import solve_config
from pbhopt.core.problem import combined_limit
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue.shipped import shipped_paths
from pbhopt.inputs.configs.config import ConfigLike, load_configs
from pbhopt.outputs.figures import prepare_figure, save_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from pbhopt.outputs.figures.limits import Panel

_DEFAULT_PANELS = ("A", "Abar", "ABC", "AbarBC")


def plot(
    configs: ConfigLike | Sequence[ConfigLike] | None = None,
    output: str | os.PathLike[str] | None = None,
    *,
    ax: Axes | Sequence[Axes] | None = None,
    **settings: Any,
) -> Figure:
    """Draw the limits and the optimal mass function, a panel per config. Needs matplotlib.

    Draws on `ax` (one Axes per config) if given, saves to `output` (PNG, PDF or SVG) if given,
    and returns the figure.

    >>> len(plot(["A", "ABC"]).axes)
    2
    """
    prepare_figure(output)
    return draw(solved_panels(configs, settings), output, ax)


def solved_panels(
    configs: ConfigLike | Sequence[ConfigLike] | None, settings: dict[str, Any]
) -> list[Panel]:
    from pbhopt.outputs.figures.limits import Panel

    loaded = load_configs(configs or shipped_paths(_DEFAULT_PANELS), settings)
    if len(loaded) > size_caps.PANELS:
        raise InputError(f"{len(loaded)} panels pass the limit of {size_caps.PANELS}. Plot fewer.")
    return [
        Panel(
            solve_config(config),
            [(c.name, c.group, c.curve) for c in config.constraints],
            combined_limit(config.problem, samples=1000),
        )
        for config in loaded
    ]


def draw(
    panels: list[Panel],
    output: str | os.PathLike[str] | None,
    ax: Axes | Sequence[Axes] | None = None,
) -> Figure:
    from pbhopt.outputs.figures.panels import draw_on_axes, new_figure

    figure = new_figure(panels) if ax is None else draw_on_axes(panels, ax)
    if output is not None:
        save_figure(figure, output)
    return figure
