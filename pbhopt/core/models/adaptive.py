"""Adaptive integration of many integrals at once.

SciPy's `quad` takes one integral at a time, and a scan has a million.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.errors import ComputationError

_TOLERANCE = 1e-10
_MAX_DEPTH = 60
_MAX_EXTRA_PANELS = 500_000


def _clenshaw_curtis(points: int) -> tuple[Floats, Floats]:
    nodes = -np.cos(np.linspace(0, np.pi, points))
    moments = [0 if k % 2 else 1 / (1 - k * k) for k in range(points)]
    weights = np.linalg.solve(np.polynomial.chebyshev.chebvander(nodes, points - 1).T, moments)
    return (nodes + 1) / 2, weights


# Both rules sample a panel's ends, which is where a far tail has all its weight.
_NODES, _FINE = _clenshaw_curtis(17)
_COARSE = _clenshaw_curtis(9)[1]


def integrate(
    integrand: Callable[[Indices, Floats], Floats], lo: Floats, hi: Floats, group: Indices
) -> Floats:
    """The integral of a non-negative function over each panel, accurate relative to its group's.

    `integrand(panels, x)` gives the values at x, which has a row for each of `panels`.
    """
    count = len(lo)
    results = np.zeros(count)
    panel: Indices = np.arange(count)
    for _ in range(_MAX_DEPTH):
        width = hi - lo
        values = integrand(panel, lo[:, None] + width[:, None] * _NODES)
        fine, coarse = values @ _FINE * width, values[:, ::2] @ _COARSE * width
        totals = np.bincount(group, results + np.bincount(panel, fine, count))
        error = np.abs(fine - coarse)
        middle = (lo + hi) / 2
        again = (error > _TOLERANCE * totals[group[panel]] + 1e-300) & (lo < middle) & (middle < hi)
        results += np.bincount(panel[~again], fine[~again], count)
        if not again.any():
            return results
        if again.sum() > count + _MAX_EXTRA_PANELS:
            break
        panel = np.tile(panel[again], 2)
        lo, hi = np.append(lo[again], middle[again]), np.append(middle[again], hi[again])
    raise ComputationError(
        f"an integral of the mass function did not settle: {error.sum() / totals.sum():.2g} of it "
        "is still uncertain. If it is noisy or singular, tabulate it and use the shape `table`."
    )
