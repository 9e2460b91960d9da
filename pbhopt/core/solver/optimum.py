"""The exact optimum over all masses: refinement inside cells, closed by a certificate."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.cells import cell_minima
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import ComputationError

_MAX_ROUNDS = 200


class Optimum(NamedTuple):
    """Peaks that allow `f`, and a proof that nothing allows more than `upper_bound`."""

    f: float
    upper_bound: float
    sites: Sites
    weights: Floats
    shares: Floats  # per curve, d ln f / d ln(its scale)


class Rule(NamedTuple):
    """How a prescription turns the curves' loads C_j into one number."""

    # The best weights on finitely many points g(M), given those to resume from, and the prices:
    # a vector x ≥ 0 with x·C ≤ norm(C) for every C ≥ 0.
    solve: Callable[[Floats, Floats | None], tuple[Floats, Floats]]
    norm: Callable[[Floats], float]
    # Optionally, a quick guess at better peaks. The certificate does not depend on it.
    polish: Callable[[Grid, Sites, Floats], tuple[Sites, Floats]] | None = None


def certified_optimum(grid: Grid, rule: Rule, sites: Sites, weights: Floats | None) -> Optimum:
    """The optimum over all masses of a grid, with its certificate.

    Add masses to `sites` until the f attained meets the bound.

    Any mass function has norm(C) ≥ x·C ≥ inf x·g(M), and so f ≤ 1 / inf x·g(M).
    """
    points = grid.g(sites)
    upper_bound = np.inf
    for _ in range(_MAX_ROUNDS):
        weights, prices = rule.solve(points, weights)
        used = weights.nonzero()[0]
        peaks, peak_weights = _merge_within_cells(grid, sites.take(used), weights[used])
        loads = peak_weights @ grid.g(peaks)
        f = 1 / rule.norm(loads)

        level = rule.norm(weights @ points)
        place, value = cell_minima(grid, prices, level)
        if 1 / value.min() < upper_bound:
            upper_bound, best_prices = float(1 / value.min()), prices
        if upper_bound <= f * (1 + CLOSURE):
            shares = best_prices * loads
            return Optimum(f, max(upper_bound, f), peaks, peak_weights, shares / shares.sum())

        # One new mass per valley of x·g is enough; its neighbours would only repeat it.
        padded = np.concatenate(([np.inf], value, [np.inf]))
        valleys = ((value < level) & (value < padded[:-2]) & (value <= padded[2:])).nonzero()[0]
        added = Sites(valleys, place[valleys]).followed_by(peaks)
        weights = np.append(weights, np.zeros(len(added.cell)))
        # While every peak sits on a cell's end, the valleys are the better guess.
        if rule.polish is not None and (peaks.place % 1).any():
            moved, moved_weights = rule.polish(grid, peaks, peak_weights)
            if rule.norm(moved_weights @ grid.g(moved)) < level:
                added = added.followed_by(moved)
                weights = np.append(np.zeros(len(weights)), moved_weights)
        sites, points = sites.followed_by(added), np.vstack([points, grid.g(added)])
    raise ComputationError(
        f"the certificate did not close in {_MAX_ROUNDS} rounds: f = {f:.12g} is attained and "
        f"the bound is {upper_bound:.12g}, a relative gap of {upper_bound / f - 1:.2g} where "
        f"{CLOSURE:g} is required. Try a narrower mass range, or leave out extreme limits."
    )


def _merge_within_cells(grid: Grid, sites: Sites, weights: Floats) -> tuple[Sites, Floats]:
    """Replace the peaks of one cell by one at their mean ln M: by convexity no load rises."""
    cell, place = sites.cell.copy(), sites.place.copy()
    # Where g is continuous, a peak on a cell's end belongs to the next cell just as well.
    for peak in ((place == 0) | (place == 1)).nonzero()[0]:
        side = int(place[peak])
        here, there = cell[peak], cell[peak] + 2 * side - 1
        if (
            there in cell
            and grid.hi[min(here, there)] == grid.lo[max(here, there)]
            and np.array_equal(grid.ends[side, here], grid.ends[1 - side, there])
        ):
            cell[peak], place[peak] = there, 1 - side
    cells, group = np.unique(cell, return_inverse=True)
    totals = np.bincount(group, weights)
    return Sites(cells, np.bincount(group, weights * place) / totals), totals / totals.sum()
