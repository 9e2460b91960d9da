"""The prescription Σ C_j ≤ 1. It is linear in ψ, so one mass is always optimal."""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.optimum import Optimum, Rule, certified_optimum


def sum_optimum(grid: Grid, best_single: Sites) -> Optimum:
    return certified_optimum(grid, RULE, best_single, None)


def _solve(points: Floats, _start: Floats | None) -> tuple[Floats, Floats]:
    weights = np.zeros(len(points))
    weights[points.sum(axis=1).argmin()] = 1
    return weights, np.ones(points.shape[1])


RULE = Rule(_solve, lambda loads: float(loads.sum()))
