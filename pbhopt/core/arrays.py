"""Type names, and the arithmetic of mass intervals."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

# The names are for the reader: NumPy's own hints about dtypes change from release to release.
if TYPE_CHECKING:
    Floats: TypeAlias = np.ndarray[Any, np.dtype[Any]]
    Indices: TypeAlias = np.ndarray[Any, np.dtype[Any]]
    Mask: TypeAlias = np.ndarray[Any, np.dtype[Any]]
else:
    Floats = Indices = Mask = np.ndarray

Interval: TypeAlias = tuple[float, float]
Intervals: TypeAlias = tuple[Interval, ...]

# Masses closer than this (relative) are one mass: a unit conversion must not open a gap.
SAME_MASS = 4e-12
# Within these, squares and ratios of masses and limits stay inside a double.
MASS_SPAN = (1e-60, 1e60)
LIMIT_SPAN = (1e-50, 1e50)
# Where integrals over all masses stop.
ALL_MASSES = (1e-100, 1e100)


def join_intervals(lo: Floats, hi: Floats) -> Intervals:
    """Merge those of some sorted, non-overlapping intervals that touch."""
    if not len(lo):
        return ()
    apart = lo[1:] > hi[:-1] * (1 + 2 * SAME_MASS)
    starts = [float(lo[0]), *lo[1:][apart].tolist()]
    stops = [*hi[:-1][apart].tolist(), float(hi[-1])]
    return tuple(zip(starts, stops, strict=True))


def subtract_intervals(kept: Intervals, removed: Intervals) -> Intervals:
    """The parts of `kept` that lie outside `removed`. Both are sorted."""
    parts = []
    starts, stops = [lo for lo, _ in removed], [hi for _, hi in removed]
    for lo, hi in kept:
        for cut_lo, cut_hi in removed[bisect_right(stops, lo) : bisect_left(starts, hi)]:
            parts.append((lo, cut_lo))
            lo = cut_hi
        parts.append((lo, hi))
    return tuple((lo, hi) for lo, hi in parts if hi > lo * (1 + SAME_MASS))


def log_interpolate(first: Floats, last: Floats, place: Floats) -> Floats:
    """Go from `first` (place 0) to `last` (place 1) along a straight line in the logarithm."""
    return np.where(first == last, first, first ** (1 - place) * last**place)


def owners_and_offsets(counts: Indices) -> tuple[Indices, Indices]:
    """Each item's group and its place there: counts (2, 1) give (0, 0, 1) and (0, 1, 0)."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def is_logarithmic(values: Floats, few: int = 4) -> bool:
    """Whether sorted values are spread more evenly in their logarithm. A `few` must spread far."""
    if values[0] <= 0 or (len(values) <= few and values[-1] < 30 * values[0]):
        return False
    steps = np.diff([np.log(values), values])
    in_logs, as_they_are = steps.std(axis=1) / steps.mean(axis=1)
    return bool(in_logs <= as_they_are)
