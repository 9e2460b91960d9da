"""The plane of two parameters, shaded by the probe that excludes each part of it.

A region is where some field is positive. At each row the field has the sign that the verdict
demands, and between rows it is interpolated. So an edge is smooth, and never contradicts a row.
A verdict is painted only in the cells that have it at a corner.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from scipy.ndimage import maximum_filter

from pbhopt.core.arrays import Floats, Indices, Interval, Mask
from pbhopt.core.models.loads import ALL_THE_DARK_MATTER
from pbhopt.core.tolerance import permits
from pbhopt.outputs import words
from pbhopt.outputs.figures import drawing, lettering, style
from pbhopt.outputs.figures.colours import colours_of
from pbhopt.outputs.figures.contents import FigureOptions, ScanPicture
from pbhopt.outputs.figures.drawing import Drawn
from pbhopt.outputs.figures.plane_labels import PlaneLabels, edges_of
from pbhopt.outputs.figures.scan_axes import (
    UNDEFINED,
    UNTESTED,
    abundance_text,
    limit_text,
    limits_in_rows,
    on_a_grid,
    parameter_axis,
    set_scan_title,
)
from pbhopt.outputs.tex_text import maths

_SAMPLES, _MOST_SAMPLES = 400, 200_000  # along an axis, and added in all
_SLIGHT = 1e-6  # a field that only just has its sign
_FAR_WEAKER = 30  # in the logarithm of a load
_MOST_CONTOURS = 5


class Grid(NamedTuple):
    """Some places in the plane, and where they lie among the rows, in fractional steps."""

    x: Floats
    y: Floats
    steps: tuple[Floats, Floats]  # along y, and along x

    def sample(self, field: Floats) -> Floats:
        """A value at each row, interpolated to these places."""
        for steps in self.steps:
            below, above = np.floor(steps).astype(int), np.ceil(steps).astype(int)
            field = (field[below] + (steps - below)[:, None] * (field[above] - field[below])).T
        return field


class Region(NamedTuple):
    """Where all fields are positive: that of a verdict, and for a probe its lead on each other."""

    text: str
    colour: str
    fields: tuple[Floats, ...]
    hatch: dict[str, Any] | None = None

    def depth(self, grid: Grid) -> Floats:
        return np.min([grid.sample(field) for field in self.fields], axis=0)

    def look(self, ax: Axes) -> dict[str, Any]:
        tint = drawing.region_tint(ax, self.colour)
        return self.hatch or {"facecolor": tint, "edgecolor": self.colour}


def draw_plane(
    picture: ScanPicture, keys: Sequence[str], options: FigureOptions, ax: Axes, inches: float
) -> Drawn:
    """The verdicts over two parameters, with contours of f, or of f_max if f is fixed."""
    result = picture.result
    x, y, places = on_a_grid(result, keys)
    scales = [parameter_axis(ax, a, picture, k, options) for a, k in zip("xy", keys, strict=True)]
    x, y = x * scales[0], y * scales[1]
    ax.set(xlim=x[[0, -1]], ylim=y[[0, -1]])
    ax.tick_params(which="both", right=True, top=not picture.is_mass(keys[0]))
    set_scan_title(ax, picture, keys, options, inches)

    f, f_max = picture.asked()[places], picture.limits()[places]
    labels = PlaneLabels(ax)
    fine = _grid(
        ax, x, y, _refined(x, ax.get_xscale(), len(y)), _refined(y, ax.get_yscale(), len(x))
    )
    cells = _grid(ax, x, y, labels.x, labels.y)
    regions = list(_regions(picture, places, f, f_max, options))
    for region in regions:
        _fill(ax, fine, region)

    tested = np.unique(f[np.isfinite(f) & (f > 0)])
    is_fixed = len(tested) > 0 and permits(tested[0], tested[-1])
    with np.errstate(divide="ignore"):
        heights = np.log10(f_max if is_fixed else f)
    heights[np.isinf(heights)] = np.nan
    fields = dict.fromkeys(_levels(heights, options.f_range), heights)
    if 0 in fields and not is_fixed:  # holes that are gone cannot be all the dark matter
        is_gone = np.array([bool(row.get("evaporated_share")) for row in result.rows])
        fields[0] = np.where(is_gone[places], np.nan, heights)
    lines = {level: _cells_along(cells.sample(field), level) for level, field in fields.items()}
    any_line = np.any([*lines.values(), np.full((len(cells.y), len(cells.x)), False)], axis=0)
    drawn = Drawn([], [], options.notes)
    borders = _name_regions(ax, regions, cells, labels, any_line, drawn)

    for level, line in lines.items():
        text = (
            f"$10^{{{level:g}}}$"
            if level.is_integer() and level
            else f"${maths(words.short(10**level))}$"
        )
        if place := labels.place_on(text, line, any_line & ~line, borders):
            contour = ax.contour(
                fine.x, fine.y, fine.sample(fields[level]), [level],
                colors=style.ink(), linewidths=style.width(0.6), linestyles=":", zorder=2.2,
            )  # fmt: skip
            ax.clabel(contour, fmt={level: text}, manual=[place], fontsize=style.label_points())
            key = Line2D([], [], color=style.ink(), lw=style.width(0.6), ls=":")
            of = limit_text(picture) if is_fixed else abundance_text(picture)
            drawn.legend.append((f"contours of {of}", key))
    if is_fixed:
        shaded = "shaded for " + abundance_text(picture, f" = {maths(words.short(tested[0]))}")
        drawn.legend.append((shaded, Line2D([], [], ls="")))
    return drawn


def _cells_along(heights: Floats, level: float) -> Mask:
    """The cells that a contour passes through, but for those beside one with no height."""
    known: Mask = ~maximum_filter(np.isnan(heights), 3)
    return edges_of(heights > level) & known


def _name_regions(
    ax: Axes, regions: Sequence[Region], cells: Grid, labels: PlaneLabels, lines: Mask, drawn: Drawn
) -> Mask:
    """Name each inside itself, or else in the legend. The cells of their borders come back."""
    covered, borders = np.zeros_like(lines), np.zeros_like(lines)
    for region in reversed(regions):
        inside, look = (region.depth(cells) > 0) & ~covered, region.look(ax)
        ink = style.mixed(region.colour, style.ink(), 0.3)
        if region.hatch or not labels.name(region.text, inside, lines, ink, look["facecolor"]):
            drawn.legend.append((region.text, Patch(**look)))
        borders, covered = borders | edges_of(inside), covered | inside
    labels.name("allowed", ~covered, lines, style.ink(), to_hex(ax.get_facecolor()))
    return borders


def _regions(
    picture: ScanPicture, places: Indices, f: Floats, f_max: Floats, options: FigureOptions
) -> Iterator[Region]:
    """The regions that have any rows, from the bottom to the top."""
    rows = picture.result.rows
    verdicts = np.array([row["verdict"] for row in rows])[places]
    today = np.array([row.get("f", picture.result.f) for row in rows], dtype=float)[places]
    with np.errstate(divide="ignore", invalid="ignore"):
        margins = {
            "overproduced": np.log(today / ALL_THE_DARK_MATTER),
            "excluded": np.log(f) - np.log(f_max),
        }
    layers = {
        "undefined": (style.GREY, UNDEFINED),
        "untested": (style.GREY, UNTESTED),
        "model-dependent": (style.SKY, None),
        "overproduced": (style.GREY, None),
    }
    order = [*layers, "excluded"]
    for k, verdict in enumerate(order):
        if not (holds := verdicts == verdict).any():
            continue
        margin = margins.get(verdict, np.full(f.shape, np.nan))
        field = _field(margin, holds, np.isin(verdicts, order[k + 1 :]))
        if verdict in layers:
            at_a_corner = np.where(holds, 1 / _SLIGHT, -_SLIGHT)  # of the cell that a place is in
            yield Region(verdict, layers[verdict][0], (field, at_a_corner), layers[verdict][1])
        else:
            yield from _by_probe(picture, places, holds, field, options)


def _field(margin: Floats, holds: Mask, is_covered: Mask) -> Floats:
    """Positive where a verdict holds, and negative at each other row that is not covered anyway.

    It is the `margin` where that has the right sign. Elsewhere the edge goes about midway.
    """
    is_right = np.isfinite(margin) & (((margin > 0) == holds) | is_covered)
    sizes = np.where(is_right, np.maximum(abs(margin), _SLIGHT), 0)
    nearby = maximum_filter(sizes, 3)
    sizes = np.where(is_right, sizes, np.where(nearby > 0, nearby, 1))
    field = np.where(np.where(is_right, margin > 0, holds), sizes, -sizes)
    # It runs on under its covered neighbours, or a blank gap would read as allowed.
    return np.where(is_covered & maximum_filter(holds, 3), np.maximum(field, _SLIGHT), field)


def _by_probe(
    picture: ScanPicture,
    places: Indices,
    is_excluded: Mask,
    excluded: Floats,
    options: FigureOptions,
) -> Iterator[Region]:
    """The excluded region, cut up by which probe has the largest load."""
    rows = places.ravel()
    groups = limits_in_rows(picture, rows, options, by_probe=options.group != "curve")
    colours = colours_of([limit for limit, _, _ in groups], options.colors)
    with np.errstate(divide="ignore", invalid="ignore"):
        loads = -np.log([limits for _, _, limits in groups]).clip(-700, 700)
        loads = np.fmax(loads - np.fmax.reduce(loads), -_FAR_WEAKER)
    if picture.result.function:  # where two loads tie, the row's own word counts
        named = [picture.result.rows[k]["limited_by"] for k in rows]
        loads += [[_SLIGHT * (name in names) for name in named] for _, names, _ in groups]
    loads = loads.reshape(-1, *places.shape)
    leading = np.unique(loads.argmax(axis=0)[is_excluded]).tolist()
    for k in leading:
        rivals = [loads[k] - loads[j] + 1e-3 * _SLIGHT * (j - k) for j in leading if j != k]
        limit, colour = groups[k][0], colours[k]
        yield Region(
            lettering.shown(limit.name, limit.label, options.notes),
            colour.line,
            (excluded, *rivals),
        )


def _fill(ax: Axes, grid: Grid, region: Region) -> None:
    """Paint a region, at a height of its own so that it hides the edges of those below."""
    look, depth, height = region.look(ax), region.depth(grid), 0.9 + 1e-3 * len(ax.collections)
    ax.contourf(
        grid.x, grid.y, depth, [0, np.inf],
        colors=look["facecolor"], hatches=[look.get("hatch")], zorder=height,
    )  # fmt: skip
    if depth.min() < 0:
        width = style.width(0.7)
        ax.contour(
            grid.x, grid.y, depth, [0], colors=region.colour, linewidths=width, zorder=height
        )


def _levels(heights: Floats, f_range: Interval | None) -> list[float]:
    """The log₁₀ of a few round values. Those up to all the dark matter come first."""
    if np.isnan(heights).all():
        return []
    least, most = float(np.nanmin(heights)), float(np.nanmax(heights))
    if f_range:
        least, most = (
            max(least, math.log10(f_range[0]) - 1e-9),
            min(most, math.log10(f_range[1]) + 1e-9),
        )
    elif least < -1:
        most = min(most, 1e-9)
        least = max(least, most - 20)
    if most - least < 2:
        values = MaxNLocator(_MOST_CONTOURS, steps=[1, 2, 5, 10]).tick_values(10**least, 10**most)
        return [math.log10(value) for value in values if 10**least < value < 10**most]
    step = math.ceil((most - least) / _MOST_CONTOURS)
    return [float(k) for k in range(step * math.floor(most / step), math.floor(least), -step)]


def _refined(values: Floats, scale: str, lines: int) -> Floats:
    """The values of an axis, and enough between them for smooth edges."""
    spaced = np.geomspace if scale == "log" else np.linspace
    return np.union1d(values, spaced(values[0], values[-1], min(_SAMPLES, _MOST_SAMPLES // lines)))


def _grid(ax: Axes, x: Floats, y: Floats, at_x: Floats, at_y: Floats) -> Grid:
    """Some places among the rows, which are at x and y."""

    def steps(at: Floats, values: Floats, scale: str) -> Floats:
        at, values = (np.log(at), np.log(values)) if scale == "log" else (at, values)
        return np.interp(at, values, np.arange(len(values)))

    return Grid(at_x, at_y, (steps(at_y, y, ax.get_yscale()), steps(at_x, x, ax.get_xscale())))
