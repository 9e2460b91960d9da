"""A scan in one parameter: each curve's own limit, the combined limit and the windows."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pbhopt.core.arrays import Floats, Interval, subtract_intervals
from pbhopt.core.models.shapes import Parameter
from pbhopt.inputs.configs.merger_curves import mergers_decide
from pbhopt.outputs import words
from pbhopt.outputs.figures import drawing, grouping, legends, style
from pbhopt.outputs.figures.colours import colours_of
from pbhopt.outputs.figures.contents import MERGERS, DrawnLimit, FigureOptions
from pbhopt.outputs.figures.drawing import Drawn
from pbhopt.outputs.figures.labels import place_labels
from pbhopt.outputs.figures.scan_map import (
    UNTESTED,
    limit_symbol,
    over_surviving,
    parameter_axis,
    set_scan_title,
)
from pbhopt.outputs.tex_text import maths
from pbhopt.results.scan import Scan


def line_figure(
    result: Scan,
    key: str,
    parameters: Mapping[str, Parameter],
    rows: Sequence[dict[str, Any]],
    own_limits: list[tuple[DrawnLimit, Floats]],
    options: FigureOptions,
) -> Figure:
    """Each limit against one parameter.

    `rows` are in the order of the parameter `key`, and so is each curve's own limit.
    """
    f_max = np.array([result.limit_in(row) for row in rows])
    if mergers_decide(result.config):
        weaker = [max(row["mergers"]["f_merge"], row["mergers"]["f_merge_heavy"]) for row in rows]
        if result.f_initial is not None:
            weaker = [
                f / (row["surviving_share"] or 1) for f, row in zip(weaker, rows, strict=True)
            ]
        own_limits = [*own_limits, (MERGERS, np.where(np.isinf(weaker), np.nan, weaker))]
    bottom, top = options.f_range or _f_axis(f_max, result.f)

    def drawable(limits: Floats) -> Floats:
        return limits.clip(bottom * 1e-30, top * 1e30)

    if options.group == "probe":
        own_limits = [
            (limit, np.fmin.reduce([own_limits[k][1] for k in members]))
            for limit, members in grouping.gathered([limit for limit, _ in own_limits])
        ]
    with style.house_style(options.size):
        height = (2.8 if options.size == "column" else 3.5) + (0 if options.bare else 0.25)
        figure = style.blank_figure(style.COLUMN_INCHES, height, options.size)
        ax, drawn = figure.add_subplot(), Drawn([], [])
        scale = parameter_axis(ax, "x", parameters[key], options.unit)
        x = scale * np.array([row[key] for row in rows])
        ax.set(yscale="log", ylabel=limit_symbol(result), ylim=(bottom, top))
        if len(x) > 1:
            ax.set_xlim(x[0], x[-1])
        colours = colours_of([limit for limit, _ in own_limits], options.colors)
        outlines = [
            drawing.Outline(limit, colour, (x, drawable(values)), (x, drawable(values)))
            for (limit, values), colour in zip(own_limits, colours, strict=True)
            if (values < top).any()
        ]
        drawing.draw_outlines(ax, outlines, drawn, is_crowded=len(own_limits) > 12)
        # The combined limit is this figure's result, so a bare one has it as a plain line.
        look: dict[str, Any] = (
            {"lw": style.width(0.8), "zorder": 2.2}
            if options.bare
            else {"alpha": 0.3, "lw": style.width(2.7), "zorder": 1.5}
        )
        (band,) = ax.plot(
            x, drawable(f_max), "o-" if len(x) == 1 else "-", color=style.ink(), **look
        )
        drawn.legend.append(("combined limit", band))
        level = f"$f{over_surviving(result)} = {maths(words.short(result.f))}$"
        if result.f_varies:
            own = drawable(np.array([result.asked_in(row) for row in rows]))
            (level_line,) = ax.plot(x, own, color=style.ink(), lw=style.width(1.2))
            drawn.legend.append((f"its own $f{over_surviving(result)}$", level_line))
        else:
            drawing.mark_level(ax, result.f, level, drawn, options.bare)
        if result.windows and result.window_parameter == key and not options.bare:
            windows, doubtful = next(iter(result.lines().values()))
            sure = subtract_intervals(windows, doubtful)
            drawing.mark_windows(ax, scale * np.reshape(sure, (-1, 2)), "allowed", drawn)
            for lo, hi in scale * np.reshape(doubtful, (-1, 2)):
                span = ax.axvspan(lo, hi, color=style.SKY, alpha=0.25, lw=0)
                drawn.legend.append(("model-dependent", span))
        if any(untested := [row["verdict"] == "untested" for row in rows]):
            hatch = ax.fill_between(x, bottom, top, where=untested, **UNTESTED)
            drawn.legend.append(("untested", hatch))
        set_scan_title(ax, result, parameters, [key], options)
        legends.finish(figure, drawn.legend)
        place_labels(ax, drawn.labels)
    return figure


def _f_axis(f_max: Floats, f: float) -> Interval:
    """The range of f_max to show. Far from every curve it is huge, which must not set the scale."""
    least = float(f_max[f_max > 0].min(initial=max(f, 1)))
    bottom = min(max(least, min(f, 1) * 1e-8), f, 1) / 3
    return 10 ** math.floor(math.log10(bottom)), 4 * max(1, f, min(float(f_max.min()), 1e6))
