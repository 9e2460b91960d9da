"""Putting each label beside its curve, where it covers no other label and few lines."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.transforms import Bbox

from pbhopt.core.arrays import Floats
from pbhopt.outputs.figures import style

# Distances are in points, from the lower left corner of the axes.
_DIRECTIONS = np.array([(0, 1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (1, -1), (-1, -1)])
_DISTANCES = np.array([1.5, 3.5, 9, 16, 26, 40, 60, 90])
_NEEDS_LEADER = 5
_ANCHORS = 40
_SHORTLIST = 150


class Label(NamedTuple):
    text: str
    masses: Floats
    limits: Floats
    colour: str


def place_labels(ax: Axes, labels: Sequence[Label], keep_clear: Sequence[Bbox] = ()) -> None:
    """Place the labels with the least choice first. Any that finds no room is named below."""
    size = np.array(ax.bbox.size) * 72 / ax.figure.dpi
    ink = np.zeros(np.ceil(size).astype(int) + 1)
    for line in ax.lines:
        if line.get_transform() is ax.transData:
            masses, limits = np.asarray(line.get_xydata()).T
            _mark(
                ink,
                _trace(ax, masses, limits, size),
                3 if line.get_color() == "black" and not line.get_alpha() else 1,
            )
    _mark(ink, _trace(ax, np.array(ax.get_xlim()), np.ones(2), size), 0.3)
    taken = [_in_points(ax, box.get_points()).ravel() for box in keep_clear]

    traces = [_trace(ax, label.masses, label.limits, size) for label in labels]
    # A label of a point can only be mistaken for another point's, and a curve's for a curve's.
    owners = {False: np.zeros_like(ink), True: np.zeros_like(ink)}
    for trace in traces:
        _mark(owners[len(trace) == 1], trace, 1)
    font, unplaced = 8 if len(labels) <= 30 else 6.5, []
    for trace, label in sorted(zip(traces, labels, strict=True), key=lambda pair: len(pair[0])):
        probe = ax.text(0, 0, style.literal(label.text), fontsize=font, transform=ax.transAxes)
        half = (np.array(probe.get_window_extent().size) * 72 / ax.figure.dpi + (2, 1)) / 2
        probe.remove()
        own = np.zeros_like(ink)
        _mark(own, trace, 1)
        rivals = owners[len(trace) == 1] - own
        spot = _best_spot(trace, half, (ink, rivals), np.array(taken).reshape(-1, 4), size)
        if spot is None:
            unplaced += [label.text] if len(trace) else []  # one out of view needs no label
            continue
        anchor, centre, distance = spot
        taken.append(np.concatenate([centre - half, centre + half]))
        colour = tuple(0.8 * channel for channel in to_rgb(label.colour))  # darker, to be read
        leader = {"arrowstyle": "-", "lw": 0.5, "color": colour, "shrinkA": 0, "shrinkB": 0}
        ax.annotate(
            style.literal(label.text),
            tuple(ax.transData.inverted().transform(anchor * ax.figure.dpi / 72 + ax.bbox.p0)),
            tuple(centre - anchor),
            textcoords="offset points",
            ha="center",
            va="center",
            fontsize=font,
            color=colour,
            bbox={"boxstyle": "round,pad=0.08", "facecolor": "white", "alpha": 0.6, "lw": 0},
            arrowprops=leader if distance > _NEEDS_LEADER else None,
            annotation_clip=False,
            zorder=5,
        )
        if distance > _NEEDS_LEADER:
            _mark(ink, np.linspace(anchor, centre, int(distance) + 2), 1)
    if unplaced:
        more = f" and {len(unplaced) - 3} more" if len(unplaced) > 3 else ""
        remark = style.literal(f"No room to label {', '.join(unplaced[:3])}{more}")
        ax.annotate(remark, (1, 0), (0, -26), "axes fraction", "offset points", ha="right", size=6)


def _best_spot(
    trace: Floats, half: Floats, layers: tuple[Floats, Floats], taken: Floats, size: Floats
) -> tuple[Floats, Floats, float] | None:
    """The point on the curve, the label's centre, and the distance between them.

    The two `layers` of ink are all lines, and the other labelled things of its kind.
    """
    if not len(trace):
        return None
    along = np.linspace(0, 1, min(_ANCHORS, len(trace)))
    anchors = trace[(along * (len(trace) - 1)).astype(int)]
    a, d, r = np.indices((len(anchors), len(_DIRECTIONS), len(_DISTANCES))).reshape(3, -1)
    centres = anchors[a] + _DIRECTIONS[d] * (half + _DISTANCES[r, None])
    lo, hi = centres - half, centres + half
    free = (lo > 3).all(axis=1) & (hi < size - 3).all(axis=1)
    taken = taken[((taken[:, 2:] > lo.min(axis=0)) & (taken[:, :2] < hi.max(axis=0))).all(axis=1)]
    free &= ~_overlapping(lo, hi, taken).any(axis=1)
    if not free.any():
        return None
    a, d, r, centres, lo, hi = (part[free] for part in (a, d, r, centres, lo, hi))

    # Sums over boxes, from the running totals of just the part of the page that is in reach.
    first = (np.minimum(lo.min(axis=0), anchors.min(axis=0)) - 6).clip(0).astype(int)
    last = (np.maximum(hi.max(axis=0), anchors.max(axis=0)) + 7).clip(0, size).astype(int)
    ink = np.stack([layer[first[0] : last[0], first[1] : last[1]] for layer in layers])
    summed = np.pad(ink.cumsum(axis=1).cumsum(axis=2), ((0, 0), (1, 0), (1, 0)))

    def ink_in(lo: Floats, hi: Floats) -> Floats:
        (x0, y0), (x1, y1) = ((c.clip(first, last).astype(int) - first).T for c in (lo, hi + 1))
        return summed[:, x1, y1] - summed[:, x0, y1] - summed[:, x1, y0] + summed[:, x0, y0]

    cost = (
        ink_in(lo, hi)[0]
        # Near another curve it is unclear whose label this is, unless a leader says.
        + 1.2 * ink_in(lo - 5, hi + 5)[1] * (_DISTANCES[r] < _NEEDS_LEADER)
        + 1.5 * ink_in(anchors - 3, anchors + 3)[1, a]
        + 0.35 * _DISTANCES[r]
        + 3 * (_DISTANCES[r] > _NEEDS_LEADER)
        + 2 * (_DIRECTIONS[d, 1] < 0)  # above a curve is the region that it excludes
        + 32 * (along[a] - 0.5) ** 2
    )
    # A leader that runs through another label is as bad as a line through this one.
    short = cost.argsort()[:_SHORTLIST]
    start, stop = anchors[a[short], None], centres[short, None]
    way = (start + (stop - start) * np.linspace(0, 1, 12)[:, None]).reshape(-1, 2)
    crossed = _overlapping(way, way, taken).reshape(len(short), 12, len(taken)).any(axis=1)
    best = short[(cost[short] + 12 * crossed.sum(axis=1)).argmin()]
    return anchors[a[best]], centres[best], float(_DISTANCES[r[best]])


def _overlapping(lo: Floats, hi: Floats, boxes: Floats) -> Floats:
    """A row for each box from `lo` to `hi`, and a column for each of `boxes`."""
    left, low, right, high = boxes.T
    return (lo[:, :1] < right) & (hi[:, :1] > left) & (lo[:, 1:] < high) & (hi[:, 1:] > low)


def _in_points(ax: Axes, pixels: Floats) -> Floats:
    return (pixels - ax.bbox.p0) * 72 / ax.figure.dpi


def _trace(ax: Axes, masses: Floats, limits: Floats, size: Floats) -> Floats:
    """The visible part of a line, as positions about a point apart."""
    corners = _in_points(ax, ax.transData.transform(np.column_stack([masses, limits])))
    parts = [np.empty((0, 2))]
    for run in np.split(corners, np.isnan(masses + limits).nonzero()[0]):
        if len(run := run[np.isfinite(run).all(axis=1)]):
            length = np.append(0, np.hypot(*np.diff(run, axis=0).T).cumsum())
            steps = np.linspace(0, length[-1], min(int(length[-1]) + 1, 20_000))
            parts.append(np.column_stack([np.interp(steps, length, axis) for axis in run.T]))
    trace = np.vstack(parts)
    return trace[((trace >= 0) & (trace <= size)).all(axis=1)]


def _mark(ink: Floats, trace: Floats, amount: float) -> None:
    ink[tuple(trace.astype(int).T)] += amount
