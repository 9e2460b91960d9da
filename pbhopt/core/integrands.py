"""Functions g(M) to integrate a mass function against.

Everything is in u = ln M, where the density is Mψ and each piece of a curve is an exponential.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.core.curve import Curve, g_vectors


class Pieces(NamedTuple):
    """The power-law pieces of several curves, in u = ln M. `owner` is each one's curve.

    On piece k, ln g = log_g[k] + slope[k] (u − start[k]), for u up to stop[k].
    """

    start: Floats
    stop: Floats
    log_g: Floats
    slope: Floats
    owner: Indices

    def log_g_at(self, piece: Indices, u: Floats) -> Floats:
        return self.log_g[piece] + self.slope[piece] * (u - self.start[piece])


class Integrands:
    """The g = 1/f_max of some curves, both as pieces and as values at single masses."""

    def __init__(self, curves: Sequence[Curve]) -> None:
        self.curves = tuple(curves)
        start, stop, log_f_lo, log_f_hi = np.log(np.hstack([curve.as_rows() for curve in curves]))
        owner = np.repeat(np.arange(len(curves)), [len(curve.lo) for curve in curves])
        slope = (log_f_lo - log_f_hi) / np.maximum(stop - start, 1e-300)
        self.pieces = Pieces(start, stop, -log_f_lo, slope, owner)
        self._owners, self._first_pieces = np.unique(owner, return_index=True)

    def at(self, masses: Floats) -> Floats:
        """g at some masses, with a row per mass and a column per curve."""
        return g_vectors(self.curves, masses)

    def totals(self, integrals: Floats) -> Floats:
        """Sum integrals over pieces, from a column per piece to a column per curve."""
        totals = np.zeros((len(integrals), len(self.curves)))
        totals[:, self._owners] = np.add.reduceat(np.maximum(integrals, 0), self._first_pieces, 1)
        return totals


def exponential_integral(log_start: Floats, log_stop: Floats, width: Floats) -> Floats:
    """The integral of an exponential from its logarithm at both ends, without overflow."""
    fall = np.maximum(np.abs(log_stop - log_start), 1e-300)
    return width * np.exp(np.maximum(log_start, log_stop)) * (-np.expm1(-fall) / fall)
