"""Monochromatic mass functions (the paper's section 3.1): f_mono = sup 1/‖g(M)‖."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Intervals, join_intervals
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.cells import cell_minima, place_of_unit_sum
from pbhopt.core.solver.envelope import envelope
from pbhopt.core.tolerance import CLOSURE, permits


class SingleMass(NamedTuple):
    """The best single mass, and the f that it allows."""

    f: float
    site: Sites
    windows: Intervals  # the covered masses at which ‖g‖ ≤ 1


def best_single_mass(grid: Grid, order: float) -> SingleMass:
    """The single mass that allows the most, for a norm of the given order.

    Σ g^order is convex in each cell, so its minimum and its crossings of 1 are exact.
    """
    if math.isinf(order):
        strongest = envelope(grid)
        single = best_single_mass(strongest.grid, 1)
        return single._replace(site=strongest.original_sites(single.site))

    powers = Grid(grid.lo, grid.hi, grid.ends**order)
    ones, rounded_one = np.ones(grid.ends.shape[2]), (1 + CLOSURE) ** order
    place, value = cell_minima(powers, ones, max(rounded_one, (powers.ends @ ones).min()))
    best, allowed = np.array([value.argmin()]), value ** (-1 / order)

    open_cells = permits(allowed).nonzero()[0]
    # A cell that only touches 1, within rounding, is open wherever it does so.
    level = np.where(value[open_cells] * rounded_one < 1, 1, rounded_one)
    left, right = powers.ends[:, open_cells] / level[:, None]
    inwards = place_of_unit_sum(np.vstack([left, right]), np.vstack([right, left]))
    lo = grid.masses(Sites(open_cells, inwards[: len(open_cells)]))
    hi = grid.masses(Sites(open_cells, 1 - inwards[len(open_cells) :]))
    windows = join_intervals(lo, np.maximum(lo, hi))
    return SingleMass(float(allowed[best[0]]), Sites(best, place[best]), windows)
