"""The loads C_j = ∫ψ g_j dM of a given mass function (the paper's section 2.2).

Everything is in u = ln M, where the density is Mψ and each piece of a curve is an exponential.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Intervals, join_intervals, subtract_intervals
from pbhopt.core.curve import Curve, g_vectors
from pbhopt.core.problem import Problem

_ROUNDING = 1e-9


class Pieces(NamedTuple):
    """On piece k, ln g = log_g[k] + slope[k] (u − start[k]), for u up to stop[k]."""

    start: Floats
    stop: Floats
    log_g: Floats
    slope: Floats
    owner: Indices

    def log_g_at(self, piece: Indices, u: Floats) -> Floats:
        return self.log_g[piece] + self.slope[piece] * (u - self.start[piece])


class Loads(NamedTuple):
    """A row for each of several mass functions, each normalised to 1."""

    per_curve: Floats
    uncovered: Floats  # the share of ψ in the mass range that no curve reaches
    outside: Floats  # the share outside the mass range, which loads nothing

    def f_max(self, problem: Problem) -> Floats:
        combine = np.maximum if problem.prescription == "each" else np.hypot
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / combine.reduce(self.per_curve, axis=1)


def pieces_of(problem: Problem) -> Pieces:
    """The curves' pieces in the mass range, then g = 1 on the uncovered masses and on the range."""
    curves = [curve.clipped(*problem.mass_range) for curve in problem.curves]
    uncovered: Intervals = (problem.mass_range,)
    for curve in curves:
        uncovered = subtract_intervals(uncovered, join_intervals(curve.lo, curve.hi))
    for intervals in (uncovered, (problem.mass_range,)):
        lo, hi = np.array(intervals).reshape(-1, 2).T
        curves.append(Curve(lo, hi, np.ones(len(lo)), np.ones(len(lo))))
    start, stop, log_f_lo, log_f_hi = np.log(
        np.hstack([[curve.lo, curve.hi, curve.f_lo, curve.f_hi] for curve in curves])
    )
    owner = np.repeat(np.arange(len(curves)), [len(curve.lo) for curve in curves])
    slope = (log_f_lo - log_f_hi) / np.maximum(stop - start, 1e-300)
    return Pieces(start, stop, -log_f_lo, slope, owner)


def loads_from_pieces(problem: Problem, pieces: Pieces, integrals: Floats) -> Loads:
    """Add up integrals that have a row per mass function and a column per piece."""
    owners, first = np.unique(pieces.owner, return_index=True)
    totals = np.zeros((len(integrals), len(problem.curves) + 2))
    totals[:, owners] = np.add.reduceat(np.maximum(integrals, 0), first, axis=1)
    outside = 1 - totals[:, -1]
    return Loads(
        totals[:, :-2], totals[:, -2].clip(0, 1), np.where(outside > _ROUNDING, outside, 0)
    )


def loads_at_masses(problem: Problem, masses: Floats) -> Loads:
    """A monochromatic mass function at each mass."""
    inside = (problem.mass_range[0] <= masses) & (masses <= problem.mass_range[1])
    g = g_vectors(problem.curves, masses) * inside[:, None]
    return Loads(g, (inside & ~g.any(axis=1)) * 1.0, ~inside * 1.0)


def loads_of_peaks(problem: Problem, masses: Floats, weights: Floats) -> Loads:
    row = weights[None, :] / weights.sum()
    return Loads(*(row @ part for part in loads_at_masses(problem, masses)))


def exponential_integral(log_start: Floats, log_stop: Floats, width: Floats) -> Floats:
    """The integral of an exponential from its logarithm at both ends, without overflow."""
    fall = np.maximum(np.abs(log_stop - log_start), 1e-300)
    return width * np.exp(np.maximum(log_start, log_stop)) * (-np.expm1(-fall) / fall)
