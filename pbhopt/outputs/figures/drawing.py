"""Drawing limits and mass functions on some axes, which all the figures share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from pbhopt.core.arrays import Floats, Interval, Intervals, subtract_intervals
from pbhopt.core.curve import Curve
from pbhopt.core.models.profile import Profile
from pbhopt.outputs.figures import grouping, style
from pbhopt.outputs.figures.colours import Colour, colours_of
from pbhopt.outputs.figures.contents import ENVELOPE, DrawnLimit
from pbhopt.outputs.figures.labels import Label

PROJECTED, _EXTRAPOLATED = "--", ":"
_MANY_CURVES = 20  # past this, the shading has to be fainter
CAPTION = "The limits are for one mass: to stay below them is not enough."

Line = tuple[Floats, Floats]


class Drawn(NamedTuple):
    """What still has to be placed once the layout is known."""

    labels: list[Label]
    legend: list[tuple[str, Artist]]


def within(
    limits: Sequence[DrawnLimit],
    span: Interval,
    scale: float,
    by_probe: bool,
    colors: Mapping[str, str],
) -> list[tuple[DrawnLimit, Colour]]:
    """The parts of the limits that are in view, in the axis's unit, each with its colour."""
    limits = grouping.by_probe(limits) if by_probe else limits
    clipped = [
        limit._replace(curve=limit.curve.clipped(*span).scaled(mass=scale)) for limit in limits
    ]
    pairs = zip(clipped, colours_of(limits, colors), strict=True)
    return [(limit, colour) for limit, colour in pairs if len(limit.curve.lo)]


def draw_limits(ax: Axes, limits: Sequence[tuple[DrawnLimit, Colour]], drawn: Drawn) -> None:
    """Draw limits on one mass, with the region that each excludes."""
    for limit, colour in limits:
        curve = limit.curve
        measured = _outline(curve, subtract_intervals((curve.span,), curve.extrapolated))
        parts = measured, _outline(curve, curve.extrapolated)
        is_crowded = len(limits) > _MANY_CURVES
        draw_limit(ax, limit, colour, _outline(curve, (curve.span,)), drawn, parts, is_crowded)


def draw_limit(
    ax: Axes,
    limit: DrawnLimit,
    colour: Colour,
    whole: Line,
    drawn: Drawn,
    parts: tuple[Line, Line] | None = None,
    is_crowded: bool = False,
) -> None:
    """Draw one limit. `parts` are what is measured of it and what is extrapolated."""
    text, is_envelope = style.shown(limit.name, limit.label), limit.group == ENVELOPE
    look: dict[str, Any] = {"color": colour.line, "lw": style.width(0.9 if is_crowded else 1)}
    key: dict[str, Any] = {"color": style.GREY, "lw": style.width(1)}
    if not limit.is_in_legend:
        drawn.labels.append(Label(text, *whole, colour.line, is_region=is_envelope))
    if limit.is_projection:
        (line,) = ax.plot(*whole, ls=PROJECTED, label=style.for_any_legend(text), **look)
        for_all = "projected or overlaid", Line2D([], [], ls=PROJECTED, **key)
        drawn.legend.append((text, line) if limit.is_in_legend else for_all)
        return
    measured, extrapolated = parts or (whole, (np.empty(0), np.empty(0)))
    opacity = 0.22 if is_envelope else 0.05 if is_crowded else 0.13
    ceiling = np.maximum(ax.get_ylim()[1], whole[1])
    ax.fill_between(*whole, ceiling, color=colour.family, alpha=opacity, lw=0)
    ax.plot(*measured, ls="-", label=style.for_any_legend(text), **look)
    if len(extrapolated[0]):
        ax.plot(*extrapolated, ls=_EXTRAPOLATED, **look)
        drawn.legend.append(("extrapolated", Line2D([], [], ls=_EXTRAPOLATED, **key)))
    if colour.legend:
        patch = Patch(facecolor=style.mixed(colour.family, "white", 0.75), edgecolor=colour.family)
        drawn.legend.append((style.literal(colour.legend), patch))


def draw_profiles(
    ax: Axes, profiles: Sequence[Profile], scale: float, text: str, **look: Any
) -> Artist:
    """Draw a density as a line, and sharp peaks as stems. The result is for a legend."""
    lines: list[Line2D] = []
    for profile in profiles:
        masses, amounts = scale * profile.masses, np.maximum(profile.amounts, 1e-300)
        if profile.is_sharp:
            for mass, amount in zip(masses.tolist(), amounts.tolist(), strict=True):
                stem = [mass, mass], [min(amount, ax.get_ylim()[0]), amount]
                lines += ax.plot(*stem, marker="o", markevery=[1], ms=style.width(3), **look)
        else:
            lines += ax.plot(masses, amounts, **look)
    lines[0].set_label(style.for_any_legend(text))
    return Line2D([], [], **look)


def mark_level(ax: Axes, f: float, text: str, drawn: Drawn) -> None:
    """A thin line at some f, unless the frame is there."""
    if ax.get_ylim()[0] < f < ax.get_ylim()[1]:
        line = ax.axhline(f, color=style.ink(), alpha=0.6, lw=style.width(0.4), zorder=1.4)
        drawn.legend.append((text, line))


def mark_windows(ax: Axes, windows: Floats, text: str, drawn: Drawn) -> None:
    for lo, hi in windows.tolist():
        edge = style.width(0.6) * (hi < 1.5 * lo)  # so that the narrowest still shows
        band = ax.axvspan(lo, hi, color=style.WINDOW, alpha=0.3, lw=edge, zorder=0.4)
        drawn.legend.append((text, band))


def _outline(curve: Curve, stretches: Intervals) -> Line:
    """The corners of some stretches of a curve, with NaN wherever the pen lifts."""
    corners: list[Floats] = [np.empty((0, 2))]
    for part in (curve.clipped(*stretch) for stretch in stretches):
        points = np.column_stack([part.lo, part.f_lo, part.hi, part.f_hi]).reshape(-1, 2)
        breaks = 2 * (part.lo[1:] > part.hi[:-1] * (1 + 1e-9)).nonzero()[0] + 2
        if len(points):
            corners.append(np.insert(points, [*breaks, len(points)], np.nan, axis=0))
    masses, limits = np.vstack(corners).T
    return masses, limits
