"""Bellomo et al.'s prescription, max_j C_j ≤ 1 (the paper's appendix A.2): a linear programme."""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.optimum import Optimum, Rule, certified_optimum
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import ComputationError

_OPENING_POINTS = 400
_ROUNDING = 1e-12  # chasing an overload this small would empty masses that barely add to it
# HiGHS's tolerances are absolute, and it drops entries below 1e-9. Magnifying the programme
# makes both small beside the certificate's closure.
# An attempt that fails or falls short is followed by others.
_ATTEMPTS = (
    ("highs-ds", 1e-9, 1e4),
    ("highs-ipm", 1e-9, 1e4),
    ("highs-ds", 1e-7, 1e4),
    ("highs-ds", 1e-9, 1e2),
    ("highs-ds", 1e-9, 1),
    ("highs-ipm", 1e-7, 1),
)


def each_optimum(grid: Grid, best_single: Sites) -> Optimum:
    """The optimum under `each`.

    Solve on a sample of the cells' ends, then add the masses that the dual asks for.
    """
    ends = grid.end_sites()
    sample = np.arange(0, len(ends.cell), 1 + len(ends.cell) // _OPENING_POINTS)
    sites = ends.take(sample).followed_by(best_single)
    return certified_optimum(grid, RULE, sites, None)


def _solve(points: Floats, _start: Floats | None) -> tuple[Floats, Floats]:
    """Maximise Σ a_k with Σ a_k g(M_k) ≤ 1, in units of what each mass may hold alone."""
    from scipy.optimize import linprog

    alone, curves = 1 / points.max(axis=1), points.shape[1]
    primals, duals = [], []
    for method, tolerance, magnify in _ATTEMPTS:
        answer = linprog(
            -magnify * alone / alone.max(),
            A_ub=magnify * points.T * alone,
            b_ub=np.full(curves, magnify),
            method=method,
            options={
                "presolve": False,
                "primal_feasibility_tolerance": tolerance,
                "dual_feasibility_tolerance": tolerance,
            },
        )
        if answer.status != 0:
            continue
        # Once repaired, both are feasible, so their sums bracket the optimum.
        primals.append(_without_overloads(points, np.maximum(answer.x, 0) * alone))
        marginals = np.maximum(-answer.ineqlin.marginals, 0) * alone.max()
        duals.append(_without_shortfalls(points, marginals))
        if min(map(sum, duals)) <= max(map(sum, primals)) * (1 + CLOSURE / 2):
            break
    if not primals:
        raise ComputationError(f"HiGHS failed on the linear programme: {answer.message}")
    amounts, dual = max(primals, key=sum), min(duals, key=sum)
    # No price may be 0: rounding in it would spoil the bound where g is huge.
    prices = dual / dual.sum() + 0.1 * CLOSURE / curves
    return amounts / amounts.sum(), prices / prices.sum()


def _without_overloads(points: Floats, amounts: Floats) -> Floats:
    """Take what HiGHS's tolerance let pass from the masses that load that curve most.

    Scaling every mass down instead would cost as much f as the overload, even where the curve
    hardly matters.
    """
    for curve in (amounts @ points > 1 + _ROUNDING).nonzero()[0]:
        g = points[:, curve]
        for site in sorted(amounts.nonzero()[0], key=lambda site: -g[site]):
            if (excess := amounts @ g - 1) <= _ROUNDING:
                break
            amounts[site] = max(0, amounts[site] - excess / g[site])
    return amounts


def _without_shortfalls(points: Floats, duals: Floats) -> Floats:
    """Restore the dual's y·g ≥ 1, by raising the price of the curve that does so most cheaply."""
    for site in (points @ duals < 1).nonzero()[0]:
        curve = points[site].argmax()
        duals[curve] += max(0, 1 - points[site] @ duals) / points[site, curve]
    return duals


RULE = Rule(_solve, lambda loads: float(loads.max()))
