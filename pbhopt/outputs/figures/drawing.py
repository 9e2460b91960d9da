"""Drawing limits and mass functions on some axes, which all the figures share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import TickedStroke

from pbhopt.core.arrays import Floats, Interval, Intervals, subtract_intervals
from pbhopt.core.curve import Curve
from pbhopt.core.models.profile import Profile
from pbhopt.outputs.figures import grouping, lettering, style
from pbhopt.outputs.figures.colours import Colour, colours_of
from pbhopt.outputs.figures.contents import ENVELOPE, DrawnLimit, DrawnModel, FigureOptions
from pbhopt.outputs.figures.labels import Label, floor_at
from pbhopt.outputs.windows import by_survival

PROJECTED, _EXTRAPOLATED = "--", ":"
_MANY_CURVES = 20  # past this, the shading has to be fainter
# The large regions go below the small ones.
_BOTTOM_TO_TOP = ("evaporation", "lensing", "accretion", "waves", "structure", "dynamics")
_SHEET_OPACITY = 0.85
_POINTS_ON_AN_EDGE = 2000
CAPTION = "The limits are for one mass: to stay below them is not enough."

Line = tuple[Floats, Floats]


class Drawn(NamedTuple):
    """What still has to be placed once the layout is known."""

    labels: list[Label]
    legend: list[tuple[str, Artist]]
    notes: list[str]  # those of the figure's options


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


class Outline(NamedTuple):
    """A limit that is ready to be drawn. Of the `whole`, some may be `extrapolated`."""

    limit: DrawnLimit
    colour: Colour
    whole: Line
    measured: Line
    extrapolated: Line = (np.empty(0), np.empty(0))


def draw_limits(ax: Axes, limits: Sequence[tuple[DrawnLimit, Colour]], drawn: Drawn) -> list[Line]:
    """Draw limits on one mass, with the region that each excludes. Those regions come back."""
    outlines = []
    for limit, colour in limits:
        curve, whole = limit.curve, (limit.curve.span,)
        stretches = whole, subtract_intervals(whole, curve.extrapolated), curve.extrapolated
        outlines.append(Outline(limit, colour, *(_corners(curve, part) for part in stretches)))
    draw_outlines(ax, outlines, drawn, is_crowded=len(limits) > _MANY_CURVES)
    return [outline.whole for outline in outlines if not outline.limit.is_projection]


def draw_outlines(ax: Axes, outlines: Sequence[Outline], drawn: Drawn, is_crowded: bool) -> None:
    """Draw some limits. The probes' regions lie on each other like sheets, so no colours mix."""
    regions = [one for one in outlines if one.limit.group == ENVELOPE]
    regions.sort(key=lambda one: _BOTTOM_TO_TOP.index(str(one.limit.probe)))
    for k, region in enumerate(regions):
        _draw_region(ax, region, [above.whole for above in regions[k + 1 :]], drawn)
    shaded = [o.whole for o in outlines if not (o.limit.is_the_users or o.limit.is_projection)]
    for outline in outlines:
        if outline.limit.group != ENVELOPE:
            _draw_curve(ax, outline, shaded, drawn, is_crowded)


def _draw_region(ax: Axes, region: Outline, covering: Sequence[Line], drawn: Drawn) -> None:
    """Where another region covers its edge, that shows through only faintly."""
    limit, colour = region.limit, region.colour
    shade = {"facecolor": to_rgba(region_tint(ax, colour.family), _SHEET_OPACITY), "lw": 0}
    if not len(region.extrapolated[0]):
        shade |= {"edgecolor": colour.line, "lw": style.width(0.7)}
    _fill_above(ax, region.whole, zorder=0.9, **shade)
    measured, extrapolated = (
        _uncovered(ax, part, covering) for part in (region.measured, region.extrapolated)
    )
    text = lettering.shown(limit.name, limit.label, drawn.notes)
    _draw_edge(ax, measured, extrapolated, text, drawn, color=colour.line, lw=style.width(1))
    drawn.labels.append(
        Label(text, *_uncovered(ax, region.whole, covering), colour.line, region.whole)
    )


def region_tint(ax: Axes, colour: str) -> str:
    """The pale colour with which a probe's region is filled."""
    return style.mixed(colour, to_hex(ax.get_facecolor()), 0.72)


def overproduced(ax: Axes) -> dict[str, Any]:
    """The look of what no limit excludes, but is more than all the dark matter."""
    return {"facecolor": region_tint(ax, style.GREY), "lw": 0, "zorder": 0.3}


def _draw_curve(
    ax: Axes, outline: Outline, shaded: Sequence[Line], drawn: Drawn, is_crowded: bool
) -> None:
    """The user's own has a hatched edge, and is filled only where no other limit is `shaded`."""
    limit, colour, whole = outline[:3]
    text = lettering.shown(limit.name, limit.label, drawn.notes)
    look: dict[str, Any] = {"color": colour.line, "lw": style.width(0.9 if is_crowded else 1)}
    if limit.is_the_users:
        look |= {"lw": style.width(2.2), "zorder": 2.5}
    if not limit.is_in_legend:
        label = Label(text, *whole, colour.line, None, limit.is_the_users, not limit.is_projection)
        drawn.labels.append(label)
    if limit.is_projection:
        (line,) = ax.plot(*whole, ls=PROJECTED, label=lettering.for_any_legend(text), **look)
        for_all = "projected or overlaid", _key(PROJECTED)
        drawn.legend.append((text, line) if limit.is_in_legend else for_all)
        return
    if limit.is_the_users:
        fill_uncovered(ax, whole, shaded, color=colour.family, alpha=0.3, lw=0, zorder=0.8)
        hatching = [TickedStroke(spacing=style.width(4), angle=60, length=1)]
        for stroke in _strokes(whole):
            if np.diff(stroke := stroke[:, np.isfinite(stroke).all(axis=0)]).any():
                ax.plot(*stroke, color=colour.line, lw=style.width(0.5), path_effects=hatching)
    else:
        _fill_above(ax, whole, color=colour.family, alpha=0.05 if is_crowded else 0.13, lw=0)
    _draw_edge(ax, outline.measured, outline.extrapolated, text, drawn, **look)
    if colour.legend:
        patch = Patch(facecolor=style.mixed(colour.family, "white", 0.75), edgecolor=colour.family)
        drawn.legend.append((lettering.literal(colour.legend), patch))


def _fill_above(ax: Axes, line: Line, **look: Any) -> None:
    ax.fill_between(*line, np.maximum(2 * ax.get_ylim()[1], line[1]), **look)


def fill_uncovered(ax: Axes, line: Line, covering: Sequence[Line], **look: Any) -> Artist:
    """Fill what is above a line, but below all of some others."""
    masses, limits = _uncovered(ax, line, covering)
    ceilings = [np.exp(floor_at(np.log(masses), *np.log(other))) for other in covering]
    top = np.min([np.maximum(2 * ax.get_ylim()[1], limits), *ceilings], axis=0)
    return ax.fill_between(masses, limits, top, **look)


def _strokes(line: Line) -> list[Floats]:
    """The parts of a line between the places where the pen lifts."""
    return np.split(np.array(line), np.isnan(line[0][:-1]).nonzero()[0] + 1, axis=1)


def _draw_edge(
    ax: Axes, measured: Line, extrapolated: Line, text: str, drawn: Drawn, **look: Any
) -> None:
    strokes = [ax.plot(*part, ls="-", **look)[0] for part in _strokes(measured)]
    strokes[0].set_label(lettering.for_any_legend(text))
    if len(extrapolated[0]):
        ax.plot(*extrapolated, ls=_EXTRAPOLATED, **look)
        drawn.legend.append(("extrapolated", _key(_EXTRAPOLATED)))


def _key(dashes: str) -> Artist:
    return Line2D([], [], ls=dashes, color=style.GREY, lw=style.width(1))


def _uncovered(ax: Axes, line: Line, covering: Sequence[Line]) -> Line:
    """The parts of a line that lie below all of some others, with NaN wherever the pen lifts."""
    if not (covering and len(line[0])):
        return line
    corners = np.arange(len(line[0]))
    steps = np.union1d(corners, np.linspace(0, corners[-1], _POINTS_ON_AN_EDGE))
    on_screen = [ax.transData.transform(np.column_stack(one)).T for one in (line, *covering)]
    x, y = (np.interp(steps, corners, part) for part in on_screen[0])
    is_shown = np.isfinite(x + y) & np.all(
        [y < floor_at(x, *other) for other in on_screen[1:]], axis=0
    )
    kept = is_shown | np.append(False, is_shown[:-1])  # one more, to lift the pen
    masses, limits = ax.transData.inverted().transform(np.column_stack([x, y])).T
    return np.where(is_shown, masses, np.nan)[kept], np.where(is_shown, limits, np.nan)[kept]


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
    lines[0].set_label(lettering.for_any_legend(text))
    return Line2D([], [], **look)


def note_what_is_hidden(
    ax: Axes, limits: Sequence[DrawnLimit], models: Sequence[DrawnModel], options: FigureOptions
) -> None:
    """Name any of the user's own curves and models of which nothing is within the axes."""
    lightest, heaviest = np.divide(ax.get_xlim(), options.unit.per_solar_mass).tolist()
    (bottom, top), hidden = ax.get_ylim(), []
    for limit in filter(lambda limit: limit.is_own, limits):
        part = limit.curve.clipped(lightest, heaviest)
        if not (len(part.lo) and part.strongest < top and part.weakest > bottom):
            hidden.append(limit.name)
    for model in filter(lambda model: model.has_holes, models):
        masses, amounts = np.hstack([part[:2] for part in model.profiles])
        if not ((lightest <= masses) & (masses <= heaviest) & (amounts > bottom)).any():
            hidden.append(model.name)
    if hidden:
        options.notes.append(
            f"Not within the figure's axes: {', '.join(hidden)}. Widen --mass-range or --f-range."
        )


def mark_level(ax: Axes, f: float, text: str, drawn: Drawn, bare: bool) -> None:
    """A thin line at some f, unless the frame is there. In a bare figure, f = 1 needs no name."""
    if ax.get_ylim()[0] < f < ax.get_ylim()[1]:
        line = ax.axhline(f, color=style.ink(), alpha=0.6, lw=style.width(0.4), zorder=1.4)
        if not (bare and f == 1):
            drawn.legend.append((text, line))


def open_in_view(ax: Axes, windows: Intervals, lightest: float, scale: float) -> list[Interval]:
    """The windows above the `lightest` hole that is left, in the axis's unit, if they show."""
    first, last = sorted(ax.get_xlim())
    parts = ((scale * max(lo, lightest), scale * hi) for lo, hi in windows if hi > lightest)
    return [(lo, hi) for lo, hi in parts if lo <= last and hi >= first]


def mark_windows(ax: Axes, windows: Sequence[Interval], text: str, drawn: Drawn) -> None:
    for lo, hi in windows:
        edge = style.width(0.6) if hi < 1.5 * lo else 0  # so that the narrowest still shows
        band = ax.axvspan(lo, hi, color=style.WINDOW, alpha=0.3, lw=edge, zorder=0.4)
        drawn.legend.append((text, band))


def mark_gone_windows(
    ax: Axes, windows: Intervals, lightest: float, scale: float, drawn: Drawn
) -> None:
    """The parts of some windows whose holes have evaporated, in stripes of the windows' colour."""
    for lo, hi in open_in_view(ax, by_survival(windows, lightest).gone, 0, scale):
        band = ax.axvspan(lo, hi, fc="none", ec=style.WINDOW, hatch="xxxx", lw=0, zorder=0.3)
        drawn.legend.append(("open, but gone today", band))


def cell_edges(centres: Floats, scale: str) -> Floats:
    """The ends of the stretch of an axis that is nearest to each of some values."""
    lo, hi = centres[:-1], centres[1:]
    between = np.sqrt(lo) * np.sqrt(hi) if scale == "log" else (lo + hi) / 2
    return np.concatenate([centres[:1], between, centres[-1:]])


def _corners(curve: Curve, stretches: Intervals) -> Line:
    """The corners of some stretches of a curve, with NaN wherever the pen lifts."""
    corners: list[Floats] = [np.empty((0, 2))]
    for part in (curve.clipped(*stretch) for stretch in stretches):
        points = np.column_stack([part.lo, part.f_lo, part.hi, part.f_hi]).reshape(-1, 2)
        breaks = 2 * (part.lo[1:] > part.hi[:-1] * (1 + 1e-9)).nonzero()[0] + 2
        if len(points):
            corners.append(np.insert(points, [*breaks, len(points)], np.nan, axis=0))
    masses, limits = np.vstack(corners).T
    return masses, limits
