"""One panel of the paper's Figure 1: the limits, and the optimal mass function."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from pbhopt.core.arrays import Floats, Interval, Intervals, subtract_intervals
from pbhopt.core.curve import Curve
from pbhopt.outputs import words
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.labels import Label
from pbhopt.results.solve import Solution

_SET_COLOURS = {
    "A": style.BLUE,
    "Abar": style.VERMILION,
    "B": style.GREEN,
    "C": style.PURPLE,
    "modern": style.SKY,
    "projected": style.ORANGE,
}
_OTHER_COLOUR = "#332288"
_PALETTE = (*_SET_COLOURS.values(), _OTHER_COLOUR)
_DASHES = (0, (3, 1.5))
_LABELLED_PEAKS = 6


class Panel(NamedTuple):
    solution: Solution
    curves: Sequence[tuple[str, str, Curve]]  # name, set, curve
    combined: tuple[Floats, Floats]


class Drawn(NamedTuple):
    """What still has to be placed once the layout is known."""

    labels: list[Label]
    legend: dict[str, Artist]


def draw_panel(ax: Axes, panel: Panel) -> Drawn:
    solution = panel.solution
    lo, hi = solution.config["mass_range"]
    curves = [(name, group, curve.clipped(lo, hi)) for name, group, curve in panel.curves]
    curves = [entry for entry in curves if len(entry[2].lo)]
    bottom, top = _limit_axis(solution, [curve for _, _, curve in curves])
    margin = (hi / lo) ** 0.012  # so that a peak on the range's edge can be seen
    ax.set(xscale="log", yscale="log", xlim=(lo / margin, hi * margin), ylim=(bottom, top))
    ax.set(xlabel=style.MASS_LABEL, ylabel=r"$f_{\mathrm{PBH}}$")
    ax.tick_params(which="both", right=True)
    style.add_gram_axis(ax)
    ax.set_title(_title(solution), loc="left")

    drawn = Drawn([], {})
    _draw_peaks(ax, solution, bottom, drawn)
    shade = 0.16 if len(curves) <= 20 else 0.04
    # With no sets to tell apart, the colours tell the curves apart.
    palette = None if any(group in _SET_COLOURS for _, group, _ in curves) else cycle(_PALETTE)
    for name, group, curve in curves:
        colour = next(palette) if palette else _SET_COLOURS.get(group, _OTHER_COLOUR)
        outline = _outline(curve, (curve.span,))
        ax.fill_between(*outline, np.maximum(top, outline[1]), color=colour, alpha=shade, lw=0)
        ax.plot(
            *_outline(curve, subtract_intervals((curve.span,), curve.extrapolated)),
            color=colour,
            lw=1.1,
        )
        if len((dashed := _outline(curve, curve.extrapolated))[0]):
            ax.plot(*dashed, color=colour, lw=1.1, ls=_DASHES)
            drawn.legend["extrapolated"] = Line2D([], [], color=style.GREY, lw=1.1, ls=_DASHES)
        if not palette:
            key = f"set {words.display_name(group)}" if group in _SET_COLOURS else "other curves"
            drawn.legend[key] = Patch(facecolor=colour + "40", edgecolor=colour)
        drawn.labels.append(Label(name, *outline, colour))

    (drawn.legend["combined limit"],) = ax.plot(
        *panel.combined, color="black", alpha=0.28, lw=3.4, zorder=1.5, solid_capstyle="butt"
    )
    drawn.legend["$f = 1$"] = ax.axhline(1, color="black", lw=0.7, ls=":", zorder=1.4)
    for gap in solution.uncovered:
        skipped = ", skipped" if solution.bounded else ""
        drawn.legend[f"uncovered{skipped}"] = ax.axvspan(
            *gap, facecolor="none", edgecolor="0.65", hatch="////", lw=0, zorder=0.5
        )
    return drawn


def _title(solution: Solution) -> str:
    name = style.literal(words.display_name(solution.name))
    bound = "$f$ unbounded"
    if solution.bounded:
        bound = rf"$f_{{\mathrm{{max,all}}}} = {style.maths(words.number(solution.f_max_all))}$"
    return f"{name}:  {bound},  {words.prescription(solution)}"


def _limit_axis(solution: Solution, curves: list[Curve]) -> Interval:
    """Room for the optimum, for f = 1, and for a part of every curve."""
    f = solution.f_max_all if solution.bounded else 1.0
    top = max([4.0, 4 * f, *(2 * curve.strongest for curve in curves)])
    needed = min([f / 30, *(curve.weakest / 30 for curve in curves)])
    useful = min([f / 30, *(curve.strongest / 4 for curve in curves)])
    return 10 ** math.floor(math.log10(min(needed, max(useful, min(f, 1) * 1e-3)))), top


def _outline(curve: Curve, within: Intervals) -> tuple[Floats, Floats]:
    """The corners of some stretches of a curve, with NaN wherever the pen lifts."""
    corners = [np.empty((0, 2))]
    for part in (curve.clipped(*stretch) for stretch in within):
        points = np.column_stack([part.lo, part.f_lo, part.hi, part.f_hi]).reshape(-1, 2)
        breaks = 2 * (part.lo[1:] > part.hi[:-1] * (1 + 1e-9)).nonzero()[0] + 2
        if len(points):
            corners.append(np.insert(points, [*breaks, len(points)], np.nan, axis=0))
    masses, limits = np.vstack(corners).T
    return masses, limits


def _draw_peaks(ax: Axes, solution: Solution, bottom: float, drawn: Drawn) -> None:
    """A stem rises to f·w, the share of the dark matter at that mass."""
    crowded = len(solution.peaks) > 20
    for rank, peak in enumerate(sorted(solution.peaks, key=lambda peak: -peak.weight)):
        height = solution.f_max_all * peak.weight
        if height <= bottom:
            (drawn.legend["peak below the frame"],) = ax.plot(
                peak.mass,
                bottom,
                "v",
                color="black",
                mfc="white",
                ms=4,
                mew=0.6,
                clip_on=False,
                zorder=4,
            )
            continue
        ax.plot(
            [peak.mass] * 2, [bottom, height], color="black", lw=0.4 if crowded else 1, zorder=3
        )
        (drawn.legend[r"peak of height $f\,w$, with its weight $w$"],) = ax.plot(
            peak.mass,
            height,
            "o",
            color="black",
            ms=1.8 if crowded else 3.5,
            zorder=6,
            clip_on=False,
        )
        if rank < _LABELLED_PEAKS:
            weight = words.short(100 * peak.weight, 3 if peak.weight > 0.1 else 2) + "%"
            drawn.labels.append(Label(weight, np.array([peak.mass]), np.array([height]), "black"))
