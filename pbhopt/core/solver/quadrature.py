"""The paper's prescription, ‖C‖ ≤ 1 (section 3.2): f_max,all = 1/‖x‖ at the least-norm point x."""

from __future__ import annotations

import math

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.hull import min_norm_point
from pbhopt.core.solver.optimum import Optimum, Rule, certified_optimum
from pbhopt.core.solver.polish import polished
from pbhopt.core.solver.wolfe import wolfe


def quadrature_optimum(grid: Grid, best_single: Sites) -> Optimum:
    """The optimum under `quadrature`.

    Solve on both ends of every cell, then refine inside the cells.
    """
    weights = min_norm_point(grid.end_points()).weights
    used = weights.nonzero()[0]
    sites = grid.end_sites().take(used).followed_by(best_single)
    optimum = certified_optimum(grid, RULE, sites, np.append(weights[used], 0))
    loads = optimum.weights @ grid.g(optimum.sites)
    return optimum._replace(shares=(loads / _norm(loads)) ** 2)


def _solve(points: Floats, start: Floats | None) -> tuple[Floats, Floats]:
    weights, _ = wolfe(points, start)
    x = weights @ points
    # Rounding in x's tiny components would spoil the bound where g is huge. Any x ≥ 0 gives a
    # valid bound, and lifting them loosens it by less than half the closure for 500 curves.
    prices = np.maximum(x / _norm(x), 1e-6) + 1e-11
    return weights, prices / _norm(prices)


def _norm(loads: Floats) -> float:
    return math.hypot(*loads.tolist())


RULE = Rule(_solve, _norm, polished)
