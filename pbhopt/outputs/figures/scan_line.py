"""A scan in one parameter: each curve's own limit, the combined limit and the windows."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pbhopt.core.arrays import Floats, Interval, subtract_intervals
from pbhopt.core.models.shapes import Parameter
from pbhopt.outputs import words
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.colours import colours_of
from pbhopt.outputs.figures.contents import MERGERS, DrawnLimit, FigureOptions
from pbhopt.outputs.figures.labels import Label, place_labels
from pbhopt.outputs.figures.limits import Drawn, mark_windows
from pbhopt.outputs.figures.scan_map import (
    UNTESTED,
    limit_symbol,
    over_surviving,
    parameter_axis,
    scan_title,
)
from pbhopt.results.scan import Scan


def line_figure(
    result: Scan,
    key: str,
    parameters: Mapping[str, Parameter],
    rows: Sequence[dict[str, Any]],
    own_limits: list[tuple[DrawnLimit, Floats]],
    options: FigureOptions,
) -> Figure:
    """`rows` are in the order of the parameter `key`, and so is each curve's own limit."""
    f_max = np.array([result.limit_in(row) for row in rows])
    if "mergers" in rows[0]:
        weaker = [max(row["mergers"]["f_merge"], row["mergers"]["f_merge_heavy"]) for row in rows]
        if result.f_initial is not None:
            weaker = [
                f / (row["surviving_share"] or 1) for f, row in zip(weaker, rows, strict=True)
            ]
        own_limits = [*own_limits, (MERGERS, np.where(np.isinf(weaker), np.nan, weaker))]
    bottom, top = options.f_range or _f_axis(f_max, result.f)

    def drawable(limits: Floats) -> Floats:
        return limits.clip(bottom * 1e-30, top * 1e30)

    with style.house_style():
        figure = style.blank_figure(style.COLUMN_INCHES, 3.9)
        ax, drawn = figure.add_subplot(), Drawn([], {})
        scale = parameter_axis(ax, "x", parameters[key], options.unit)
        x = scale * np.array([row[key] for row in rows])
        ax.set(yscale="log", ylabel=limit_symbol(result), ylim=(bottom, top))
        ax.margins(x=0)
        colours = colours_of([limit for limit, _ in own_limits])
        for (limit, values), colour in zip(own_limits, colours, strict=True):
            if (values < top).any():
                line = "-." if limit is MERGERS else "-"
                ax.plot(x, drawable(values), color=colour.line, lw=0.9, ls=line)
                drawn.labels.append(Label(limit.name, x, drawable(values), colour.line))
        ax.fill_between(x, drawable(f_max), top * 1e30, color="black", alpha=0.06, lw=0)
        (drawn.legend["combined limit"],) = ax.plot(
            x, drawable(f_max), "k", alpha=0.35, lw=3, zorder=1.5, marker="o" * (len(x) == 1)
        )
        f = style.maths(words.short(result.f))
        drawn.legend[f"$f{over_surviving(result)} = {f}$"] = ax.axhline(
            result.f, color="black", lw=0.7, ls=":"
        )
        if result.windows and result.window_parameter == key:
            windows, doubtful = next(iter(result.lines().values()))
            sure = subtract_intervals(windows, doubtful)
            mark_windows(ax, scale * np.reshape(sure, (-1, 2)), "allowed", drawn)
            for lo, hi in scale * np.reshape(doubtful, (-1, 2)):
                drawn.legend["model-dependent"] = ax.axvspan(
                    lo, hi, color=style.SKY, alpha=0.25, lw=0
                )
        if (untested := np.array([row["verdict"] == "untested" for row in rows])).any():
            drawn.legend["untested"] = ax.fill_between(x, bottom, top, where=untested, **UNTESTED)
        ax.set_title(scan_title(result, parameters, [key], options.unit), loc="left", fontsize=9)
        legend = list(drawn.legend.values()), list(drawn.legend)
        figure.legend(*legend, loc="outside lower center", ncols=4, fontsize=8, columnspacing=1)
        style.settle_layout(figure)
        place_labels(ax, drawn.labels)
    return figure


def _f_axis(f_max: Floats, f: float) -> Interval:
    """Far from every curve f_max runs off to infinity, which must not flatten the rest."""
    least = float(f_max[f_max > 0].min(initial=max(f, 1)))
    bottom = min(max(least, min(f, 1) * 1e-8), f, 1) / 3
    return 10 ** math.floor(math.log10(bottom)), 4 * max(1, f, min(float(f_max.min()), 1e6))
