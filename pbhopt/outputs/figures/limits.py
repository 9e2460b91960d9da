"""One panel of the paper's Figure 1: the limits, and the optimal mass function."""

from __future__ import annotations

import math
from collections.abc import Sequence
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
from pbhopt.outputs.figures.colours import Colour, colours_of
from pbhopt.outputs.figures.contents import MERGERS, DrawnLimit, FigureOptions, Panel
from pbhopt.outputs.figures.labels import Label
from pbhopt.results.solve import Solution

_DASHES = (0, (3, 1.5))
_LABELLED_PEAKS = 6


class Drawn(NamedTuple):
    """What still has to be placed once the layout is known."""

    labels: list[Label]
    legend: dict[str, Artist]


def draw_panel(ax: Axes, panel: Panel, options: FigureOptions) -> Drawn:
    solution, scale = panel.solution, options.unit.per_solar_mass
    span = tuple(solution.config["mass_range"])
    visible = within(panel.curves, span, scale)
    bottom, top = options.f_range or _limit_axis(solution, [limit.curve for limit, _ in visible])
    style.mass_axis(ax, options.unit)
    ax.set(
        yscale="log", xlim=scale * np.array(span), ylim=(bottom, top), ylabel=r"$f_{\mathrm{PBH}}$"
    )
    ax.tick_params(which="both", right=True)
    ax.set_title(_title(solution), loc="left")

    drawn = Drawn([], {})
    if panel.smooth is None:
        _draw_peaks(ax, solution, scale, drawn)
    else:
        masses, density = scale * panel.smooth.masses, np.maximum(panel.smooth.amounts, 1e-300)
        (drawn.legend[r"optimum, $f$ per $\ln M$"],) = ax.plot(
            masses, density, "k", lw=1.1, zorder=3
        )
    draw_limits(ax, visible, drawn, shade=0.14 if len(visible) <= 20 else 0.04)
    masses, combined = panel.combined
    (drawn.legend["combined limit" if panel.smooth is None else "limit on one peak"],) = ax.plot(
        scale * masses, combined, "k", alpha=0.28, lw=3.4, zorder=1.5, solid_capstyle="butt"
    )
    drawn.legend["$f = 1$"] = ax.axhline(1, color="black", lw=0.7, ls=":", zorder=1.4)
    if solution.config["uncovered"] == "skip":
        for gap in scale * np.reshape(solution.uncovered, (-1, 2)):
            drawn.legend["uncovered, skipped"] = ax.axvspan(
                *gap, facecolor="none", edgecolor="0.65", hatch="////", lw=0, zorder=0.5
            )
    mark_windows(ax, scale * np.reshape(solution.windows, (-1, 2)), "open window", drawn)
    return drawn


def mark_windows(ax: Axes, windows: Floats, text: str, drawn: Drawn) -> None:
    for lo, hi in windows.tolist():
        drawn.legend[text] = ax.axvspan(lo, hi, color=style.WINDOW, alpha=0.35, lw=0.6, zorder=0.4)


def within(
    limits: Sequence[DrawnLimit], span: Interval, scale: float
) -> list[tuple[DrawnLimit, Colour]]:
    """The parts of the limits that are in view, in the axis's unit."""
    clipped = [
        limit._replace(curve=limit.curve.clipped(*span).scaled(mass=scale)) for limit in limits
    ]
    return [pair for pair in zip(clipped, colours_of(limits), strict=True) if len(pair[0].curve.lo)]


def draw_limits(
    ax: Axes,
    limits: Sequence[tuple[DrawnLimit, Colour]],
    drawn: Drawn,
    shade: float,
    width: float = 1.1,
) -> None:
    """`shade` is the opacity of the region above each curve."""
    bottom, top = ax.get_ylim()
    for (name, group, curve, _), colour in limits:
        outline = _outline(curve, (curve.span,))
        if shade:
            ceiling = np.maximum(top, outline[1])
            ax.fill_between(*outline, ceiling, color=colour.family, alpha=shade, lw=0)
        measured = _outline(curve, subtract_intervals((curve.span,), curve.extrapolated))
        line = "-." if group == MERGERS.group else "-"
        ax.plot(*measured, color=colour.line, lw=width, ls=line)
        if len((dashed := _outline(curve, curve.extrapolated))[0]):
            ax.plot(*dashed, color=colour.line, lw=width, ls=_DASHES)
            drawn.legend["extrapolated"] = Line2D([], [], color=style.GREY, lw=width, ls=_DASHES)
        if colour.legend and shade:
            patch = Patch(facecolor=colour.family + "40", edgecolor=colour.family)
            drawn.legend[style.literal(colour.legend)] = patch
        if curve.strongest < top and curve.weakest > bottom:
            drawn.labels.append(Label(name, *outline, colour.line))


def _title(solution: Solution) -> str:
    name = style.literal(words.display_name(solution.name))
    bound = "$f$ unbounded"
    if solution.bounded:
        number = style.maths(words.limit_beside(solution.f_max_all))
        bound = rf"$f_{{\mathrm{{max,all}}}} = {number}$"
    settings = ", ".join([words.prescription(solution), *words.assumptions(solution)])
    return f"{name}:  {bound},  {style.literal(settings)}"


def _limit_axis(solution: Solution, curves: list[Curve]) -> Interval:
    """Room for the optimum, for f = 1, and for a part of every curve."""
    f = solution.f_max_all if solution.bounded else 1.0
    top = max([4.0, 4 * f, *(2 * curve.strongest for curve in curves)])
    needed = min([f / 30, *(curve.weakest / 30 for curve in curves)])
    useful = min([f / 30, *(curve.strongest / 4 for curve in curves)])
    # With no peaks to show, go deep enough for the evaporation limits to part.
    depth = 1e-3 if solution.bounded else 1e-8
    return 10 ** math.floor(math.log10(min(needed, max(useful, min(f, 1) * depth)))), top


def _outline(curve: Curve, stretches: Intervals) -> tuple[Floats, Floats]:
    """The corners of some stretches of a curve, with NaN wherever the pen lifts."""
    corners = [np.empty((0, 2))]
    for part in (curve.clipped(*stretch) for stretch in stretches):
        points = np.column_stack([part.lo, part.f_lo, part.hi, part.f_hi]).reshape(-1, 2)
        breaks = 2 * (part.lo[1:] > part.hi[:-1] * (1 + 1e-9)).nonzero()[0] + 2
        if len(points):
            corners.append(np.insert(points, [*breaks, len(points)], np.nan, axis=0))
    masses, limits = np.vstack(corners).T
    return masses, limits


def _draw_peaks(ax: Axes, solution: Solution, scale: float, drawn: Drawn) -> None:
    """A stem rises to f·w, the share of the dark matter at that mass."""
    (bottom, top), crowded = ax.get_ylim(), len(solution.peaks) > 20
    for rank, peak in enumerate(sorted(solution.peaks, key=lambda peak: -peak.weight)):
        mass, height = scale * peak.mass, solution.f_max_all * peak.weight
        if height <= bottom:
            (drawn.legend["peak below the frame"],) = ax.plot(
                mass, bottom, "kv", mfc="white", ms=4, mew=0.6, clip_on=False, zorder=4
            )
            continue
        ax.plot([mass] * 2, [bottom, height], color="black", lw=0.4 if crowded else 1, zorder=3)
        (drawn.legend[r"peak $f\,w$, and weight $w$"],) = ax.plot(
            mass,
            height,
            "o",
            color="black",
            ms=1.8 if crowded else 3.5,
            zorder=6,
            clip_on=height > top,
        )
        if rank < _LABELLED_PEAKS and height <= top:
            weight = words.short(100 * peak.weight, 3 if peak.weight > 0.1 else 2) + "%"
            drawn.labels.append(Label(weight, np.array([mass]), np.array([height]), "black"))
