"""Arranging panels of limits, on a figure of our own or on the caller's axes."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pbhopt.errors import InputError
from pbhopt.outputs.figures import legends, style
from pbhopt.outputs.figures.contents import FigureOptions, Panel
from pbhopt.outputs.figures.drawing import CAPTION
from pbhopt.outputs.figures.labels import place_labels
from pbhopt.outputs.figures.limits import draw_panel

_PANEL_INCHES = (5.2, 3.7)
_PAIRED_PANEL_INCHES = (4.8, 3.4)
_CROWDED = 30  # curves in a panel, past which it is drawn larger


def new_figure(panels: Sequence[Panel], options: FigureOptions) -> Figure:
    """The panels on a figure in our own style."""
    most_in_one_column = {None: 3, "column": math.inf, "page": 1, "talk": 1}[options.size]
    columns = 1 if len(panels) <= most_in_one_column else 2
    if options.size == "talk":
        columns = math.ceil(math.sqrt(len(panels)))
    rows = math.ceil(len(panels) / columns)
    width, height = _PANEL_INCHES if columns == 1 else _PAIRED_PANEL_INCHES
    if any(len(panel.curves) > _CROWDED and not panel.by_probe for panel in panels):
        width, height = 2.15 * width, 1.85 * height
    if options.size:
        is_wide = options.size == "page" and columns == 1
        height = (3.9 if is_wide else 3.0) + (0 if options.bare else 0.25)
    size = style.CROWDED.get(options.size or "") if columns > 1 else options.size
    with style.house_style(size):
        figure = style.blank_figure(columns * width, rows * height, size)
        axes = [figure.add_subplot(rows, columns, index + 1) for index in range(len(panels))]
        room = 0.8 * figure.get_figwidth() / columns
        drawn = [draw_panel(ax, p, options, room) for ax, p in zip(axes, panels, strict=True)]
        if style.is_slide(size) and rows > 1:  # a slide has no height to spare
            for ax in axes:
                ax.child_axes[0].remove()
            for ax in axes[:-columns]:
                ax.set_xlabel("")
        has_caption = panels[0].models and not options.bare
        entries = [entry for panel in drawn for entry in panel.legend]
        legends.finish(figure, entries, CAPTION if has_caption else "")
        for ax, panel in zip(axes, drawn, strict=True):
            place_labels(ax, panel.labels)
    return figure


def draw_on_axes(
    panels: Sequence[Panel], given: Axes | Sequence[Axes], options: FigureOptions
) -> Figure:
    """The panels on the caller's axes, in the caller's style."""
    axes = list(np.ravel(np.array(given, dtype=object)))
    if len(axes) != len(panels) or not all(isinstance(ax, Axes) for ax in axes):
        raise InputError(f"ax must be {len(panels)} matplotlib Axes, one for each config.")
    if options.size:
        raise InputError("size is for a figure of pbhopt's own. With ax, set your figure's size.")
    figure = axes[0].figure.figure  # through a subfigure, if there is one
    # Only a layout engine makes room for a legend below the axes.
    below = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.17), "frameon": False}
    where = below if figure.get_layout_engine() else {"loc": "lower center"}
    with style.one_at_a_time():
        drawn = []
        for ax, panel in zip(axes, panels, strict=True):
            drawn.append(draw_panel(ax, panel, options, ax.bbox.width / figure.dpi))
            if entries := drawn[-1].legend:
                legends.fitted_legend(ax, entries, 0.9 * ax.bbox.width, fontsize="small", **where)
        figure.draw_without_rendering()
        for ax, own in zip(axes, drawn, strict=True):
            boxes = [legend.get_window_extent()] if (legend := ax.get_legend()) else []
            place_labels(ax, own.labels, boxes)
    return figure
