"""Stretches of a traced curve that only follow the top of the plot, and so are no limit."""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import SAME_MASS, Floats, Indices, Intervals, join_intervals
from pbhopt.core.curve import Curve

# In dex. Single clicks scatter further than the level of a whole stretch is off.
_SCATTER, _LEVEL_ERROR = 0.06, 0.03
_BOTH_CLICKS = 0.025  # two points alone must be this close to be taken for the frame unasked
_FLAT = 0.1  # a slope in log-log
_SHORTEST, _SHORTEST_ON_THE_WAY_UP = 0.1, 0.5  # widths in dex
_WELL_BELOW = 0.5


def along_the_frame(curve: Curve, height: float, *, only_clear: bool = False) -> Indices:
    """The pieces that run flat at this height, in a curve that elsewhere falls well below it."""
    found: list[Indices] = [np.empty(0, dtype=int)]
    if curve.strongest < _WELL_BELOW * height:
        x, y = np.log10([curve.lo, curve.hi]), np.log10([curve.f_lo, curve.f_hi]) - np.log10(height)
        slopes, near = curve.slopes, (abs(y) <= _SCATTER).all(axis=0).nonzero()[0]
        apart = (np.diff(near) > 1) | (curve.lo[near[1:]] > curve.hi[near[:-1]] * (1 + SAME_MASS))
        for run in np.split(near, apart.nonzero()[0] + 1):
            run = _without_approaches(run, slopes)
            rises_further = len(run) and y[:, max(run[0] - 1, 0) : run[-1] + 2].max() > _SCATTER
            is_doubtful = only_clear and len(run) == 1 and abs(y[:, run]).max() > _BOTH_CLICKS
            if len(run) and not is_doubtful and _is_flat(x[:, run], y[:, run], bool(rises_further)):
                found.append(run)
    return np.concatenate(found)


def without_pieces(curve: Curve, pieces: Indices) -> tuple[Curve, Intervals]:
    """What is left, and the masses that were dropped."""
    kept = np.delete(curve.as_rows(), pieces, axis=1)
    return Curve(*kept), join_intervals(curve.lo[pieces], curve.hi[pieces])


def _without_approaches(run: Indices, slopes: Floats) -> Indices:
    """The real curve is near the frame too, just as it climbs to it and leaves it."""
    if not len(run):
        return run
    first, last = run[0], run[-1]
    climb = max(_FLAT, slopes[first - 1] / 4) if first > 0 else np.inf
    fall = max(_FLAT, -slopes[last + 1] / 4) if last + 1 < len(slopes) else np.inf
    while first <= last and slopes[first] > climb:
        first += 1
    while first <= last and -slopes[last] > fall:
        last -= 1
    return np.arange(first, last + 1)


def _is_flat(x: Floats, y: Floats, rises_further: bool) -> bool:
    if abs(y).max() < 1e-9:  # a program capped it
        return True
    width = np.ptp(x)
    if width < (_SHORTEST_ON_THE_WAY_UP if rises_further else _SHORTEST):
        return False
    centred = (x - x.mean()).ravel()
    slope = centred @ y.ravel() / (centred @ centred)
    scatter = np.std(y.ravel() - slope * centred)
    # Many points on a clean, gentle slope are a real limit that happens to pass this height.
    is_trend = x.shape[1] >= 4 and abs(slope) * width > max(_LEVEL_ERROR, 8 * scatter)
    return bool(abs(y.mean()) <= _LEVEL_ERROR and abs(slope) <= _FLAT and not is_trend)
