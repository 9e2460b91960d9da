"""One-dimensional searches inside all cells at once.

In a cell, x·g is a sum of exponentials a_j exp(r_j t) of the place t, and so is convex.
"""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.grid import Grid

_MAX_STEPS = 80  # more than bisection alone needs to exhaust a double
_PLACE_TOLERANCE = 1e-14


def cell_minima(grid: Grid, x: Floats, ceiling: float) -> tuple[Floats, Floats]:
    """The place and the value of the least x·g(M) in each cell, for x ≥ 0.

    A cell that cannot dip below `ceiling` is not searched, and gives its lower end.
    """
    at_left, at_right = grid.ends @ x
    place, value = (at_right < at_left).astype(float), np.minimum(at_left, at_right)
    cells = (grid.floor @ x < np.minimum(value, ceiling)).nonzero()[0]
    left, right = grid.ends[:, cells] * x
    rates = rates_between(left, right)
    dips = ((left * rates).sum(axis=1) < 0) & ((right * rates).sum(axis=1) > 0)
    if dips.any():
        cells, left, rates = cells[dips], left[dips], rates[dips]
        place[cells] = _stationary_place(left, rates)
        value[cells] = (left * np.exp(rates * place[cells, None])).sum(axis=1)
    return place, value


def place_of_unit_sum(start: Floats, stop: Floats) -> Floats:
    """How far from `start` towards `stop` the sum of each row first falls to 1.

    It must fall that far somewhere. Newton's method on a convex function never overshoots.
    """
    rates = rates_between(start, stop)
    place = np.zeros(len(start))
    for _ in range(_MAX_STEPS):
        terms = start * np.exp(rates * place[:, None])
        total, fall = terms.sum(axis=1), -(terms * rates).sum(axis=1)
        moving = (total > 1) & (fall > 0)
        step = np.divide(total * np.log(total), fall, out=np.zeros(len(start)), where=moving)
        place = np.minimum(place + step, 1)
        if not (step > _PLACE_TOLERANCE).any():
            break
    return place


def rates_between(left: Floats, right: Floats) -> Floats:
    """The r of each exponential that runs from `left` to `right`."""
    present = (left > 0) & (right > 0)
    return np.log(np.divide(right, left, out=np.ones_like(left), where=present))


def _stationary_place(left: Floats, rates: Floats) -> Floats:
    """Where the rising terms' slope balances the falling terms'.

    The logarithm of their ratio is nearly linear in t, so bracketed Newton needs few steps.
    """
    pulls = np.stack([left * np.maximum(rates, 0), left * np.maximum(-rates, 0)])
    low: Floats = np.zeros(len(left))
    high: Floats = np.ones(len(left))
    place: Floats = np.full(len(left), 0.5)
    for _ in range(_MAX_STEPS):
        terms = pulls * np.exp(rates * place[:, None])
        totals = terms.sum(axis=2)
        mean_rates = (terms * rates).sum(axis=2) / totals
        imbalance = np.log(totals[0]) - np.log(totals[1])
        low, high = np.where(imbalance < 0, place, low), np.where(imbalance > 0, place, high)
        newton = place - imbalance / (mean_rates[0] - mean_rates[1])
        place = np.where((low <= newton) & (newton <= high), newton, (low + high) / 2)
        if np.abs(imbalance).max() < 1e-10:
            break
    return place
