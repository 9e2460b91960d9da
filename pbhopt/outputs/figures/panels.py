"""Arranging panels of limits, on a figure of our own or on the caller's axes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from pbhopt.errors import InputError
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.contents import FigureOptions, Panel
from pbhopt.outputs.figures.labels import place_labels
from pbhopt.outputs.figures.limits import draw_panel

_PANEL_INCHES = (5.2, 3.6)
_PAIRED_PANEL_INCHES = (4.8, 3.3)
_CROWDED = 25  # curves in a panel, past which it is drawn larger


def new_figure(panels: Sequence[Panel], options: FigureOptions) -> Figure:
    columns = 1 if len(panels) <= 3 else 2
    rows = math.ceil(len(panels) / columns)
    width, height = _PANEL_INCHES if columns == 1 else _PAIRED_PANEL_INCHES
    if max(len(panel.curves) for panel in panels) > _CROWDED:
        width, height = 2.15 * width, 1.85 * height
    with style.house_style():
        figure = style.blank_figure(columns * width, rows * height + 0.5)
        axes = [figure.add_subplot(rows, columns, index + 1) for index in range(len(panels))]
        drawn = [draw_panel(ax, panel, options) for ax, panel in zip(axes, panels, strict=True)]
        entries = {text: handle for panel in drawn for text, handle in panel.legend.items()}
        figure.legend(
            **_legend(entries), loc="outside lower center", ncols=2 + 2 * columns, fontsize=8
        )
        style.settle_layout(figure)
        for ax, panel in zip(axes, drawn, strict=True):
            place_labels(ax, panel.labels)
    return figure


def draw_on_axes(
    panels: Sequence[Panel], given: Axes | Sequence[Axes], options: FigureOptions
) -> Figure:
    """The caller's own style applies."""
    axes = list(np.ravel(np.array(given, dtype=object)))
    if len(axes) != len(panels) or not all(isinstance(ax, Axes) for ax in axes):
        raise InputError(f"ax must be {len(panels)} matplotlib Axes, one for each config.")
    drawn = [draw_panel(ax, panel, options) for ax, panel in zip(axes, panels, strict=True)]
    figure = axes[0].figure.figure  # through a subfigure, if there is one
    # Only a layout engine makes room for a legend below the axes.
    below = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.17), "ncols": 3, "frameon": False}
    where = below if figure.get_layout_engine() else {"loc": "lower center", "ncols": 2}
    legends = [
        ax.legend(**_legend(panel.legend), **where, fontsize=6.5)
        for ax, panel in zip(axes, drawn, strict=True)
    ]
    figure.draw_without_rendering()
    for ax, panel, legend in zip(axes, drawn, legends, strict=True):
        place_labels(ax, panel.labels, [legend.get_window_extent()])
    return figure


def _legend(entries: dict[str, Artist]) -> dict[str, Any]:
    texts = sorted(entries, key=lambda text: not isinstance(entries[text], Patch))
    return {"handles": [entries[text] for text in texts], "labels": texts, "columnspacing": 1.2}
