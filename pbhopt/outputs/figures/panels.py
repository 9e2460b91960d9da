"""Arranging panels of limits, on a figure of our own or on the caller's axes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import ScaledTranslation

from pbhopt.core.arrays import Interval
from pbhopt.errors import InputError
from pbhopt.outputs.figures import legends, style
from pbhopt.outputs.figures.contents import FigureOptions, Panel
from pbhopt.outputs.figures.drawing import CAPTION, Drawn
from pbhopt.outputs.figures.labeller import Labeller
from pbhopt.outputs.figures.labels import place_labels
from pbhopt.outputs.figures.limits import draw_panel

# It draws all but the labels and the legend, given the inches within which the title must fit.
Painter = Callable[[Axes, float], Drawn]

_PANEL_INCHES = (5.2, 3.7)
_PAIRED_PANEL_INCHES = (4.8, 3.4)
_CROWDED = 30  # curves in a panel, past which it is drawn larger


def new_figure(panels: Sequence[Panel], options: FigureOptions) -> Figure:
    """The panels on the caller's axes, or on a figure in our own style."""
    painters = [partial(draw_panel, panel, options) for panel in panels]
    if options.ax is not None:
        return draw_on_axes(painters, options)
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
        drawn = [painter(ax, room) for ax, painter in zip(axes, painters, strict=True)]
        if style.is_slide(size) and rows > 1:  # a slide has no height to spare
            for ax in axes:
                ax.child_axes[0].remove()
            for ax in axes[:-columns]:
                ax.set_xlabel("")
        has_caption = panels[0].models and not options.bare
        entries = [entry for panel in drawn for entry in panel.legend]
        legends.finish(figure, entries, CAPTION if has_caption else "")
        for ax, panel in zip(axes, drawn, strict=True):
            place_labels(ax, panel.labels, options)
    return figure


def figure_of(painter: Painter, heights: Interval, options: FigureOptions) -> Figure:
    """One panel, on the caller's axes or on our own figure, whose height depends on its size."""
    if options.ax is not None:
        return draw_on_axes([painter], options)
    with style.house_style(options.size):
        height = heights[0] if options.size == "column" else heights[1]
        figure = style.blank_figure(style.COLUMN_INCHES, height, options.size)
        drawn = painter(ax := figure.add_subplot(), 0.72 * figure.get_figwidth())
        legends.finish(figure, drawn.legend)
        place_labels(ax, drawn.labels, options)
    return figure


def require_axes(options: FigureOptions, count: int) -> list[Axes]:
    """The caller's axes, of which there must be one for each panel."""
    axes = list(np.ravel(np.array(options.ax, dtype=object)))
    if len(axes) != count or not all(isinstance(ax, Axes) for ax in axes):
        raise InputError(f"ax must be {count} matplotlib Axes, one for each config.")
    if options.size:
        raise InputError("size is for a figure of pbhopt's own. With ax, set your figure's size.")
    return axes


def draw_on_axes(painters: Sequence[Painter], options: FigureOptions) -> Figure:
    """Some panels on the caller's axes, in the caller's style."""
    axes = require_axes(options, len(painters))
    figure = axes[0].figure.figure  # through a subfigure, if there is one
    with style.one_at_a_time():
        for ax, painter in zip(axes, painters, strict=True):
            drawn = painter(ax, ax.bbox.width / figure.dpi)
            if entries := drawn.legend:
                where = _below(ax) if figure.get_layout_engine() else {"loc": "lower center"}
                legends.fitted_legend(ax, entries, 0.9 * ax.bbox.width, fontsize="small", **where)
            if drawn.labels:
                figure.add_artist(Labeller(ax, drawn.labels, options))
        figure.draw_without_rendering()
    return figure


def _below(ax: Axes) -> dict[str, Any]:
    """The place for a legend under the axis's label. Only a layout engine makes room for that."""
    inches = 3.2 * ax.xaxis.label.get_fontproperties().get_size_in_points() / 72
    under = ax.transAxes + ScaledTranslation(0, -inches, ax.figure.dpi_scale_trans)
    return {
        "loc": "upper center",
        "bbox_to_anchor": (0.5, 0),
        "bbox_transform": under,
        "frameon": False,
    }
