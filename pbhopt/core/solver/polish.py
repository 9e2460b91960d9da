"""Newton's method on the peaks' weights and places together, for the quadrature prescription.

Wolfe's algorithm closes in on a peak inside a cell by halving the distance in each round. A few
Newton steps find it outright, so that Wolfe and the certificate only have to confirm it.
"""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.cells import rates_between

_MAX_STEPS = 8
_SETTLED = 1e-6  # a step this small leaves an error of its square


def polished(grid: Grid, peaks: Sites, weights: Floats) -> tuple[Sites, Floats]:
    """Better weights and places for some peaks.

    Minimise ½‖x‖² − Σa over the amounts a and places t, where x = Σ a g(t).
    """
    cell, place = peaks
    left, right = grid.ends[:, cell]
    rates = rates_between(left, right)
    x = weights @ grid.g(peaks)
    amounts = weights / (x @ x)
    for _ in range(_MAX_STEPS):
        g = left * np.exp(rates * place[:, None])
        try:
            in_amount, in_place = _newton_step(g, rates, amounts, place)
        except np.linalg.LinAlgError:
            break
        kept = amounts + in_amount > 0
        if not (kept.any() and np.isfinite(in_amount).all() and np.isfinite(in_place).all()):
            break
        if kept.all():
            amounts, place = amounts + in_amount, (place + in_place).clip(0, 1)
            if abs(in_place).max() < _SETTLED:
                break
        else:  # the step was worked out with a peak that should go, so it is not taken
            cell, place, amounts, left, rates = (
                part[kept] for part in (cell, place, amounts, left, rates)
            )
    return Sites(cell, place), amounts / amounts.sum()


def _newton_step(g: Floats, rates: Floats, amounts: Floats, place: Floats) -> tuple[Floats, Floats]:
    x, slopes, count = amounts @ g, g * rates, len(g)
    tilt, curvature = slopes @ x, (slopes * rates) @ x
    # A peak on a cell's end stays there unless x·g falls inwards.
    free = ((place > 0) | (tilt < 0)) & ((place < 1) | (tilt > 0)) & (curvature > 0)
    directions = np.vstack([g, slopes[free]])
    hessian = directions @ directions.T
    moving = np.arange(count, len(directions))
    hessian[moving, moving] += curvature[free] / amounts[free]
    downhill = np.append(1 - g @ x, -tilt[free])

    scale = hessian.diagonal() ** -0.5
    step = scale * np.linalg.solve(hessian * scale * scale[:, None], downhill * scale)
    in_place = np.zeros(count)
    in_place[free] = step[count:] / amounts[free]
    return step[:count], in_place
