"""Where functions of one variable are at least 0, by sampling and root finding.

Several functions ("lines") are searched at once: `margin(line, u)` takes arrays of both.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Interval, Mask
from pbhopt.core.curve import Curve

Margin = Callable[[Indices, Floats], Floats]

_ZOOMS = 18
_ROOT_TOLERANCE = 1e-10
_FINEST_STEP, _COARSEST_STEP = 0.1, 1.0  # in ln M
SHARP_WIDTH = 2 * _FINEST_STEP  # a feature narrower than this could hide between even samples
_MOST_CORNERS = 5000
_WIDTHS_FROM_A_CORNER = np.array([-5, -3, -2, -1, 0, 1, 2, 3, 5])
_LEAST_OFFSET = 1e-10  # in ln M: enough to stand on one side of a step
# Beside a sharp feature a tip may rise far above its neighbours. In the margin's units, e-folds.
_HIDDEN_BY_SHARPNESS = 30


class Sampled(NamedTuple):
    """The values of some functions at points u, sorted by line and then by u."""

    line: Indices
    u: Floats
    value: Floats


def sample_masses(
    span: Interval, width: float, curves: Sequence[Curve], edges: Sequence[float] = (0.0,)
) -> Floats:
    """Values of ln M that miss nothing which a shape can resolve as it slides over the curves.

    `width` is that of the shape's finest feature in ln M, and `edges` are where such features lie,
    as offsets in ln M. A load turns quickly only where one of them passes a corner of a curve.
    """
    lo, hi = np.log(span)
    step = np.clip(width / 2, _FINEST_STEP, _COARSEST_STEP)
    u = np.linspace(lo, hi, 3 + int((hi - lo) / step))
    if width < SHARP_WIDTH and curves:
        corners = np.unique(np.concatenate([np.append(c.lo, c.hi) for c in curves]))
        if len(corners) * len(edges) > _MOST_CORNERS:
            corners = np.array([mass for curve in curves for mass, _ in curve.jumps])
        around = width * _WIDTHS_FROM_A_CORNER if width else _LEAST_OFFSET * np.array([-1, 0, 1])
        near = np.log(corners)[:, None, None] - np.array(edges)[:, None] + around
        u = np.union1d(u, near[(lo < near) & (near < hi)])
    return u


def explored(margin: Margin, samples: Sequence[Floats], sharp: bool) -> Sampled:
    """The samples, and the tips of any bumps and dips between them that may cross 0.

    Unless the functions are `sharp`, a tip is taken to be about as far off as its neighbours.
    """
    line = np.repeat(np.arange(len(samples)), [len(u) for u in samples])
    u = np.concatenate(samples)
    found = Sampled(line, u, margin(line, u))
    parts = [found]
    for sign in (1, -1):
        tops, drop = _local_maxima(found, sign)
        height = sign * found.value[tops]
        promising = (height < 0) & (height + 2 * drop + (_HIDDEN_BY_SHARPNESS if sharp else 0) > 0)
        parts.append(_zoomed(margin, found, tops[promising], sign))
    line, u, value = map(np.concatenate, zip(*parts, strict=True))
    order = np.lexsort((u, line))
    return Sampled(line[order], u[order], value[order])


def highest(margin: Margin, found: Sampled) -> tuple[float, float]:
    """The place and the value of the greatest margin on any line."""
    tops, drop = _local_maxima(found, 1)
    tips = _zoomed(margin, found, tops[found.value[tops] + 2 * drop >= found.value.max()], 1)
    u, value = np.append(found.u, tips.u), np.append(found.value, tips.value)
    return float(u[value.argmax()]), float(value.max())


def open_intervals(margin: Margin, found: Sampled) -> list[list[Interval]]:
    """For each line, the intervals of u in which the margin is at least 0."""
    line, u, is_open = found.line, found.u, found.value >= 0
    same_line = line[1:] == line[:-1]
    before = (same_line & (is_open[1:] != is_open[:-1])).nonzero()[0]
    inner = np.where(is_open[before], before, before + 1)
    inside, outside = u[inner], u[2 * before + 1 - inner]
    while len(before) and abs(inside - outside).max() > _ROOT_TOLERANCE:
        middle = (inside + outside) / 2
        passes = margin(line[before], middle) >= 0
        inside, outside = np.where(passes, middle, inside), np.where(passes, outside, middle)

    starts, stops = u.copy(), u.copy()
    opening = ~is_open[before]
    starts[inner[opening]], stops[inner[~opening]] = inside[opening], inside[~opening]
    continues: Mask = same_line & is_open[1:] & is_open[:-1]
    first, last = is_open & ~np.append(False, continues), is_open & ~np.append(continues, False)
    intervals: list[list[Interval]] = [[] for _ in range(line[-1] + 1)]
    for k, lo, hi in zip(line[first], starts[first].tolist(), stops[last].tolist(), strict=True):
        intervals[k].append((lo, hi))
    return intervals


def _neighbours(found: Sampled, index: Indices) -> tuple[Indices, Indices]:
    """The samples to the left and the right. At the end of a line, a sample is its own."""
    left, right = np.maximum(index - 1, 0), np.minimum(index + 1, len(found.u) - 1)
    left = np.where(found.line[left] == found.line[index], left, index)
    return left, np.where(found.line[right] == found.line[index], right, index)


def _local_maxima(found: Sampled, sign: int) -> tuple[Indices, Floats]:
    """The local maxima of sign × value, and how far each stands above its lower neighbour."""
    value = sign * found.value
    left, right = (value[side] for side in _neighbours(found, np.arange(len(value))))
    drop = value - np.minimum(left, right)
    tops = ((value >= left) & (value >= right) & (drop > 1e-12)).nonzero()[0]
    return tops, drop[tops]


def _zoomed(margin: Margin, found: Sampled, tops: Indices, sign: int) -> Sampled:
    """Halve the bracket around each top, keeping the best point in its middle."""
    line, best, value = found.line[tops], found.u[tops], sign * found.value[tops]
    lo, hi = (found.u[side] for side in _neighbours(found, tops))
    each = np.arange(len(tops))
    for _ in range(_ZOOMS if len(tops) else 0):
        points = np.stack([lo, (lo + best) / 2, best, (best + hi) / 2, hi])
        left, right = sign * margin(np.tile(line, 2), points[[1, 3]].ravel()).reshape(2, -1)
        choice = np.where(np.maximum(left, right) <= value, 2, np.where(left > right, 1, 3))
        lo, best, hi = (points[choice + offset, each] for offset in (-1, 0, 1))
        value = np.maximum(value, np.maximum(left, right))
    return Sampled(line, best, sign * value)
