"""The area under a table whose rows sample smooth peaks.

Power laws between the rows cut the top off every smooth peak. On evenly spaced rows, the trapezoid
rule in ln M does not, and formation codes use it. On other rows it can be far out, so ln ψ is
taken as a parabola on each step, which is exact for a lognormal.

Both would overshoot a real power law. So each peak is judged by its *bends*: how far, in ln ψ, a
row stands above the chord between its neighbours.
"""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats

FEWEST_ROWS = 5
_PLAIN_BEND = 0.1  # more than the rounding of two digits can make
_EVEN = 1.5  # the ratio of the longest step to the shortest
_FAINT = 1e-3  # of a peak's area; the length of such a step does not matter
_HIGHEST_APEX = 0.4  # in ln ψ, above the top row
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def best_areas(u: Floats, density: Floats, power_laws: Floats, trapezoids: Floats) -> Floats:
    """The area of each step between rows at u = ln M, given its area under the two plain rules."""
    areas, steps = power_laws.copy(), np.diff(u)
    if len(u) < FEWEST_ROWS:
        return areas
    with np.errstate(divide="ignore", invalid="ignore"):  # a vertical step has no curvature
        logs = np.log(np.maximum(density, 1e-300))
        curvature = -np.diff(np.diff(logs) / steps) / (steps[:-1] + steps[1:])
        curvature[density[1:-1] == 0] = np.nan
        bends = np.pad(curvature * steps[:-1] * steps[1:], 3, constant_values=np.nan)
    curvature[(density[:-2] == 0) | (density[2:] == 0)] = np.nan  # it bends, but who knows how far
    curvature = np.pad(curvature, 1, constant_values=np.nan)
    rises = np.diff(density) > 0
    valleys = np.concatenate([[0], (~rises[:-1] & rises[1:]).nonzero()[0] + 1, [len(rises)]])
    for top in (rises[:-1] & ~rises[1:]).nonzero()[0] + 1:
        is_a_top_hat = density[top] == density[top + 1] and density[top - 2] == density[top - 1]
        if is_a_top_hat or not _is_rounded(bends[top : top + 5]):
            continue
        after = valleys.searchsorted(top)
        peak = np.arange(valleys[after - 1], valleys[after])
        main = steps[peak][trapezoids[peak] >= _FAINT * trapezoids[peak].max()]
        if main.max() <= _EVEN * main.min():
            areas[peak] = trapezoids[peak]
            continue
        peak = peak[(density[peak] > 0) & (density[peak + 1] > 0) & (steps[peak] > 0)]
        ends = curvature[[peak, peak + 1]]
        ends = np.nan_to_num(np.where(np.isnan(ends), ends[::-1], ends), posinf=0)
        bent = np.sqrt(ends.clip(0).prod(axis=0))  # so a step with one straight end stays straight
        start, stop, t = logs[peak, None], logs[peak + 1, None], (1 + _NODES) / 2
        parabolas = start + (stop - start) * t + (bent * steps[peak] ** 2)[:, None] * t * (1 - t)
        highest = np.maximum(start, stop) + _HIGHEST_APEX * np.isin(peak, (top - 1, top))[:, None]
        areas[peak] = steps[peak] * (np.exp(np.minimum(parabolas, highest)) @ _WEIGHTS) / 2
    return areas


def _is_rounded(bends: Floats) -> bool:
    """Whether the bends at five rows, with a top in the middle, are those of a smooth peak."""
    _, before, top, after, _ = bends
    if top > 0 and before > top / 2 and after > top / 2:  # an even bend, however slight
        return True
    # A knee between two rows bends at both of them, but is straight on either side.
    beyond = bends[[0, 3]] if before > np.nan_to_num(after) else bends[[1, 4]]
    is_a_knee = (abs(beyond) < _PLAIN_BEND).all()
    return top > _PLAIN_BEND and (before > _PLAIN_BEND or after > _PLAIN_BEND) and not is_a_knee
