"""Putting each label inside or beside its curve, where it crosses no line, label or frame.

The label of a shaded limit stands in its own region, or else has a leader: a thin line to its edge.

The axes are cut into cells, an eighth of a line of text across. Every line marks the cells that it
passes through, and a label takes the best box of cells that are all clear.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from pbhopt.core.arrays import Floats, Indices
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.contents import FigureOptions

# All distances are in cells.
_CELLS_PER_LINE = 8
_FRAME = 2  # taken up by the ticks
_MANY = 30  # labels, past which the search is coarser
_BESIDE = 6
_RINGS = (2, 4, _BESIDE, 10, 16)
_LONGEST_LEADER = 110
_ANCHORS, _LEADERS_TRIED, _ATTEMPTS = 30, 400, 6
_OUTSIDE_ITS_REGION = 50  # a cost above all others
_WITH_A_SHORT_LEADER = 2  # a cost
_LARGER = 1.25  # a region's name is set larger where there is room


# Each label's text and any leader, by its position. Under None is the count of those with no room.
Placed = dict[int | None, list[Any]]


class Label(NamedTuple):
    """What to write, and the line or the point that it names."""

    text: str  # ready for matplotlib
    masses: Floats
    limits: Floats
    colour: str
    region: tuple[Floats, Floats] | None = None  # its lower edge; later regions cover earlier ones
    is_bold: bool = False
    is_shaded: bool = False  # if so, it needs a leader unless it stands above its line

    @property
    def is_region(self) -> bool:
        return self.region is not None

    @property
    def weight(self) -> str:
        return "bold" if self.is_bold else "normal"


def floor_at(where: Floats, x: Floats, y: Floats) -> Floats:
    """The height of a line at some x, or inf where it has none. NaN lifts the pen."""
    floor = np.full(len(where), np.inf)
    for run in np.split(np.arange(len(x)), np.isnan(x + y).nonzero()[0]):
        if len(run := run[np.isfinite((x + y)[run])]):
            floor = np.fmin(floor, np.interp(where, x[run], y[run], np.inf, np.inf))
    return floor


class _Spot(NamedTuple):
    centre: Indices
    half: Indices  # of the width and of the height
    angle: int = 0
    scale: float = 1  # of its type
    leader: Floats | None = None  # its cells, from the curve to the label
    is_far: bool = False


def place_labels(
    ax: Axes,
    labels: Sequence[Label],
    options: FigureOptions,
    renderer: Any = None,
    kept: Placed | None = None,
) -> Placed:
    """Place the labels but for those that are `kept`. Any that finds no room is counted."""
    kept = kept or {}
    page = _Page(ax, labels, renderer, [text for text, *_ in kept.values() if text in ax.texts])
    wanted = (k for k, trace in enumerate(page.traces) if len(trace) and k not in kept)
    order = sorted(wanted, key=page.room_for)  # those with the least choice go first
    order.sort(key=lambda k: (not labels[k].is_bold, not labels[k].is_region))
    first: list[int] = []
    layouts = []
    for attempt in range(_ATTEMPTS if len(order) <= _MANY else 1):
        spots = page.layout(first, [k for k in order if k not in first], may_grow=attempt == 0)
        missing = [k for k, spot in spots.items() if spot is None]
        far = [k for k, s in spots.items() if s and s.is_far and labels[k].is_region]
        layouts.append((len(missing), len(far), attempt, spots))
        if not (missing or far):
            break
        first = list(dict.fromkeys(missing + far + first))  # they choose first next time
    placed: Placed = {}
    unplaced = []
    for k, spot in min(layouts)[-1].items():
        if spot:
            placed[k] = page.write(labels[k], spot)
        elif len(page.traces[k]) > 1:
            unplaced.append(labels[k].text)
    if unplaced and options.bare:
        size = "" if options.ax is None else " at the axes' present size"
        which = ", ".join(unplaced)
        options.notes.append(f"{len(unplaced)} unlabelled, for lack of room{size}: {which}.")
    elif unplaced and None not in kept:
        where = (1, 0), (0, -1.6 * page.points), "axes fraction", "offset points"
        count = f"{len(unplaced)} unlabelled"
        placed[None] = [ax.annotate(count, *where, ha="right", va="top", size=page.points)]
    return placed


class _Page:
    """The cells of some axes, and what is in them so far."""

    def __init__(self, ax: Axes, labels: Sequence[Label], renderer: Any, fixed: list[Any]) -> None:
        self.renderer = renderer
        self.ax, self.labels, self.points = ax, labels, style.label_points()
        self.pixels = self.points / _CELLS_PER_LINE * ax.figure.dpi / 72  # across one cell
        self.size = (np.array(ax.bbox.size) / self.pixels).astype(int)
        self.lines, self.reserved, self.written = np.zeros((3, *(self.size + 1)), dtype=np.int32)
        for line in ax.lines:
            corners = line.get_transform().transform(line.get_xydata())
            width = line.get_markersize() if len(corners) == 1 else line.get_linewidth()
            width *= 14 if line.get_path_effects() else 1  # it stands for the hatches along an edge
            reach = round(width / 2 * _CELLS_PER_LINE / self.points - 0.2)
            trace = self._trace(corners)
            for offset in np.ndindex(2 * reach + 1, 2 * reach + 1):
                self._mark(self.lines, trace + offset - reach)
        self.drawn = self.lines.copy()  # before any leader is added
        for box in (box for box in (ax.get_legend(), *fixed) if box and box.get_visible()):
            corners = box.get_window_extent(renderer).get_points()
            lo, hi = ((corners - ax.bbox.p0) / self.pixels).clip(0).astype(int)
            self.reserved[lo[0] : hi[0] + 1, lo[1] : hi[1] + 1] = 1
        self.traces = [
            self._trace(ax.transData.transform(np.column_stack([label.masses, label.limits])))
            for label in labels
        ]
        self.named = np.zeros_like(self.lines)  # how many labelled lines pass through each cell
        for trace in self.traces:
            self._mark(self.named, trace)
        self.floors = {k: self._floor(one.region) for k, one in enumerate(labels) if one.region}
        self.owner = np.full_like(self.lines, -1)  # and which region shows there
        for k, floor in self.floors.items():
            self.owner[np.arange(self.size[1] + 1) > floor[:, None]] = k

    def room_for(self, k: int) -> float:
        return len(self.traces[k]) + (np.isfinite(self.floors[k]).sum() if k in self.floors else 0)

    def spot_beside(self, k: int, may_grow: bool = False) -> _Spot | None:
        """The best clear box inside a label's region or right beside its line, flat or upright."""
        trace, best, least = self.traces[k], None, np.inf
        halves = {
            scale: self._half_size(k, scale) for scale in ((1, _LARGER) if may_grow else (1,))
        }
        own, label = np.zeros_like(self.lines), self.labels[k]
        self._mark(own, trace)
        floor = self._floor((label.masses, label.limits))
        margin = 2 * np.max(list(halves.values())) + _BESIDE
        lo, hi = trace.min(axis=0) - margin, trace.max(axis=0) + margin
        if k in self.floors:
            hi[1] = self.size[1]
        taken, mine, others = (
            _box_sums(layer, lo - _RINGS[-1], hi + _RINGS[-1])
            for layer in (self.lines + self.written, own, self.named - own)
        )
        foreign, in_another = (
            _box_sums(layer, lo - _RINGS[-1], hi + _RINGS[-1])
            for layer in (self.owner != k, (self.owner != k) & (self.owner >= 0))
        )
        for scale, angle in product(halves, (0, 90) if len(trace) > 1 else (0,)):
            box = halves[scale][::-1] if angle else halves[scale]
            centres = self._centres(lo, hi, box)
            centres = centres[taken(centres, box) == 0]
            is_inside = foreign(centres, box - 1) == 0
            fits = is_inside | (mine(centres, box + _BESIDE) > 0)
            centres, is_inside = centres[fits], is_inside[fits]
            gap, rival, clear = (_nearest(sums, centres, box) for sums in (mine, others, taken))
            off_centre = np.abs(centres - np.median(trace, axis=0)) / (np.ptp(trace, axis=0) + 20)
            cost = 0.4 * gap + np.select([rival < gap, rival == gap], [7, 3]) + 8 * off_centre[:, 0]
            cost += 3 * off_centre[:, 1] + 0.04 * angle - 0.5 * clear.clip(0, 4) - 8 * scale
            if k in self.floors:
                cost[~is_inside] += _OUTSIDE_ITS_REGION
                cost[in_another(centres, box - 1) > 0] = np.inf
                # Outside its region and nearer to another's line, it would be taken for that one's.
                cost[~is_inside & (rival < gap - 2)] = np.inf
            elif label.is_shaded:
                is_inside = centres[:, 1] > floor[centres[:, 0]]
                cost[~is_inside] += _WITH_A_SHORT_LEADER
            needs_leader = ~is_inside & (label.is_region or label.is_shaded)
            cost[needs_leader & (gap <= _RINGS[0])] = np.inf  # where it would be too short to see
            for c in cost.argsort()[:_LEADERS_TRIED]:
                leader = self._short_leader(trace, centres[c], box) if needs_leader[c] else None
                is_clear = leader is None or not self.written[tuple(leader.astype(int).T)].any()
                if cost[c] < least and is_clear:
                    best, least = _Spot(centres[c], box, angle, scale, leader), cost[c]
                if cost[c] >= least:
                    break
        return best

    def _short_leader(self, trace: Floats, centre: Indices, half: Indices) -> Floats:
        ends = trace.clip(centre - half, centre + half + 1)
        nearest = np.hypot(*(ends - trace).T).argmin()
        return np.linspace(trace[nearest], ends[nearest], 2 * _BESIDE)

    def spot_with_leader(self, k: int) -> _Spot | None:
        """The nearest clear box that a line can reach without passing through another label."""
        trace, half = self.traces[k], self._half_size(k)
        lo, hi = trace.min(axis=0) - _LONGEST_LEADER, trace.max(axis=0) + _LONGEST_LEADER
        centres = self._centres(lo, hi, half, step=3)
        taken = self.lines + self.written
        if k in self.floors:  # a region's name never stands in another region
            taken = taken + ((self.owner != k) & (self.owner >= 0))
        centres = centres[_box_sums(taken, lo, hi)(centres, half) == 0]
        anchors = trace[np.linspace(0, len(trace) - 1, _ANCHORS).astype(int)]
        # A leader should start where it is plain which line is meant.
        crowding = _box_sums(self.named, lo, hi)(anchors.astype(int), np.array([2, 2]))
        ends = anchors[:, None].clip(centres - half, centres + half)
        length = np.hypot(*(ends - anchors[:, None]).transpose(2, 0, 1)) + 2 * crowding[:, None]
        nearest = length.argmin(axis=0)
        best, least = None, np.inf
        for c in length.min(axis=0).argsort()[:_LEADERS_TRIED]:
            a = nearest[c]
            if length[a, c] > least:
                break
            leader = np.linspace(anchors[a], ends[a, c], int(length[a, c]) + 2)
            cells = tuple(leader.astype(int).T)
            cost = length[a, c] + 2 * (self.lines[cells] > 0).sum()
            is_long_enough = math.dist(leader[0], leader[-1]) > _RINGS[0]
            if cost < least and is_long_enough and not self.written[cells].any():
                best, least = _Spot(centres[c], half, leader=leader, is_far=True), cost
        return best

    def layout(self, first: list[int], rest: list[int], may_grow: bool) -> dict[int, _Spot | None]:
        """A spot for each label. Of the `rest`, those that need a leader wait for the others."""
        self.written, self.lines = self.reserved.copy(), self.drawn.copy()
        spots = {k: self.claim(self.spot_beside(k) or self.spot_with_leader(k)) for k in first}
        for k in rest:
            spots[k] = self.claim(
                self.spot_beside(k, may_grow and (k in self.floors or self.labels[k].is_bold))
            )
        return spots | {k: spots[k] or self.claim(self.spot_with_leader(k)) for k in rest}

    def claim(self, spot: _Spot | None) -> _Spot | None:
        """Keep other labels out of a spot, and off its leader."""
        if spot:
            lo, hi = spot.centre - spot.half, spot.centre + spot.half + 1
            self.written[lo[0] : hi[0], lo[1] : hi[1]] = 1
            if spot.leader is not None:
                self._mark(self.lines, spot.leader)
        return spot

    def write(self, label: Label, spot: _Spot) -> list[Any]:
        colour = style.mixed(label.colour, style.ink(), 0.2)  # a thin letter needs more contrast
        x, y = self._in_data(spot.centre + 0.5)
        text = self.ax.text(
            x, y, label.text, ha="center", va="center", rotation=spot.angle,
            size=self.points * spot.scale, color=colour, weight=label.weight, zorder=5,
        )  # fmt: skip
        if spot.leader is None:
            return [text]
        ends = self._in_data(spot.leader[[0, -1]]).T
        return [
            text,
            *self.ax.plot(*ends, color=colour, lw=style.width(0.4), scalex=False, scaley=False),
        ]

    def _half_size(self, k: int, scale: float = 1) -> Indices:
        text, points = self.labels[k].text, self.points * scale
        probe = self.ax.text(0, 0, text, size=points, weight=self.labels[k].weight, transform=None)
        size = np.array(probe.get_window_extent(self.renderer).size) / self.pixels
        probe.remove()
        # Letters are a little wider in some formats than in others.
        return np.ceil(size / 2 * (1.02, 1) + (0.3, 0)).astype(int)

    def _centres(self, lo: Floats, hi: Floats, half: Indices, step: int = 0) -> Indices:
        """The centres of all boxes that lie between two corners, and within the frame."""
        first = (np.maximum(lo, _FRAME) + half).astype(int)
        last = (np.minimum(hi, self.size - _FRAME) - half).astype(int)
        step = step or (1 if len(self.labels) <= _MANY else 2)
        x, y = (np.arange(start, stop, step) for start, stop in zip(first, last, strict=True))
        return np.column_stack([x.repeat(len(y)), np.tile(y, len(x))])

    def _floor(self, edge: tuple[Floats, Floats]) -> Floats:
        """The height of a region's lower edge in each column of cells, or inf where it has none."""
        corners = self.ax.transData.transform(np.column_stack(edge))
        return floor_at(np.arange(self.size[0] + 1), *((corners - self.ax.bbox.p0) / self.pixels).T)

    def _in_data(self, cells: Floats) -> Floats:
        return self.ax.transData.inverted().transform(cells * self.pixels + self.ax.bbox.p0)

    def _trace(self, corners: Floats) -> Floats:
        """The visible part of a line that is given in pixels, as positions under a cell apart."""
        cells = (corners - self.ax.bbox.p0) / self.pixels
        parts: list[Floats] = [np.empty((0, 2))]
        for run in np.split(cells, np.flatnonzero(np.isnan(cells).any(axis=1))):
            if len(run := run[np.isfinite(run).all(axis=1)]):
                length = np.append(0, np.hypot(*np.diff(run, axis=0).T).cumsum())
                steps = np.linspace(0, length[-1], min(int(1.5 * length[-1]) + 1, 200_000))
                parts.append(np.column_stack([np.interp(steps, length, axis) for axis in run.T]))
        trace = np.vstack(parts)
        return trace[((trace >= 0) & (trace <= self.size)).all(axis=1)]

    def _mark(self, layer: Floats, trace: Floats) -> None:
        layer[tuple(trace.clip(0, self.size).astype(int).T)] += 1


_BoxSums = Callable[[Indices, Indices], Indices]


def _box_sums(layer: Floats, lo: Floats, hi: Floats) -> _BoxSums:
    """A function that sums a layer over boxes, given their centres and half their size.

    It works from running totals, over just the cells between two corners.
    """
    first, last = lo.clip(0).astype(int), np.minimum(hi + 1, layer.shape).astype(int)
    part = layer[first[0] : last[0], first[1] : last[1]]
    totals = np.zeros(np.add(part.shape, 1), dtype=np.int32)
    np.cumsum(part.cumsum(axis=0, dtype=np.int32), axis=1, out=totals[1:, 1:])

    def sums(centres: Indices, half: Indices) -> Indices:
        x, y = centres[:, 0] - first[0], centres[:, 1] - first[1]
        x0, x1 = (x - half[0]).clip(0), (x + half[0] + 1).clip(0, part.shape[0])
        y0, y1 = (y - half[1]).clip(0), (y + half[1] + 1).clip(0, part.shape[1])
        return totals[x1, y1] - totals[x0, y1] - totals[x1, y0] + totals[x0, y0]

    return sums


def _nearest(sums: _BoxSums, centres: Indices, half: Indices) -> Floats:
    """Roughly how far each box is from the nearest marked cell."""
    distance = np.full(len(centres), 1.5 * _RINGS[-1])
    for ring in reversed(_RINGS):
        distance[sums(centres, half + ring) > 0] = ring
    return distance
