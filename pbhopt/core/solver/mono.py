"""Monochromatic mass functions (the paper's section 3.1): f_mono = sup 1/‖g(M)‖."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Intervals, join_intervals
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.cells import cell_minima, place_of_unit_sum


class SingleMass(NamedTuple):
    f: float
    site: Sites
    windows: Intervals  # the covered masses at which ‖g‖ ≤ 1


def best_single_mass(grid: Grid) -> SingleMass:
    """‖g‖² is convex in each cell, so its minimum and its crossings of 1 are found exactly."""
    squares = Grid(grid.lo, grid.hi, grid.ends**2)
    ones = np.ones(grid.ends.shape[2])
    place, value = cell_minima(squares, ones, max(1.0, (squares.ends @ ones).min()))
    best = np.array([value.argmin()])

    open_cells = (value <= 1).nonzero()[0]
    left, right = squares.ends[:, open_cells]
    inwards = place_of_unit_sum(np.vstack([left, right]), np.vstack([right, left]))
    lo = grid.masses(Sites(open_cells, inwards[: len(open_cells)]))
    hi = grid.masses(Sites(open_cells, 1 - inwards[len(open_cells) :]))
    windows = join_intervals(lo, np.maximum(lo, hi))
    return SingleMass(float(value[best[0]] ** -0.5), Sites(best, place[best]), windows)
