"""Mass functions with no formula of ours: a table, or any function. Both are normalised here."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import special

from pbhopt.core.arrays import Floats, Indices, Interval
from pbhopt.core.models.adaptive import integrate
from pbhopt.core.models.loads import Pieces, exponential_integral
from pbhopt.errors import InputError

_PANEL = 0.1  # in ln M; its nodes are close enough to find a peak of σ = 0.01
_REACH = np.log(1e3)  # how far the search for a function's tails goes at a time
_FURTHEST = np.log(1e100)


def tabulated(pieces: Pieces, masses: Floats, density: Floats) -> Floats:
    """∫ψ g dM on every piece, for a density per ln M at sorted masses.

    It is a power law between rows, linear in ln M next to a zero, and 0 beyond the table.
    """
    u, density = np.log(masses), density / density.max()
    whole = _flat(u[0], u[-1])
    return _table_integrals(pieces, u, density) / _table_integrals(whole, u, density)


def from_function(
    pieces: Pieces, psi: Callable[[Floats], Floats], support: Interval, mass_range: Interval
) -> Floats:
    """∫ψ g dM on every piece, for a function that is taken as 0 outside `support`."""
    with np.errstate(divide="ignore"):
        least, most = np.log(support).clip(-_FURTHEST, _FURTHEST)

    def integrals(of: Pieces) -> Floats:
        start, stop = of.start.clip(least, most), of.stop.clip(least, most)
        counts = np.ceil((stop - start) / _PANEL).astype(int)
        piece, index = _runs(counts)
        step = (stop - start)[piece] / counts[piece]

        def integrand(panel: Indices, u: Floats) -> Floats:
            masses = np.exp(u).clip(*support)
            return masses * psi(masses) * np.exp(of.log_g_at(piece[panel, None], u))

        lo = start[piece] + index * step
        parts = integrate(integrand, lo, lo + step, of.owner[piece]) if len(lo) else lo
        return np.bincount(piece, parts, len(start))

    # Follow ψ outwards from the mass range until a further stretch adds nothing.
    lo, hi = np.log(mass_range).clip(least, most)
    total = integrals(_flat(lo, hi))[0]
    while True:
        added = integrals(_flat(lo - _REACH, lo))[0] + integrals(_flat(hi, hi + _REACH))[0]
        total, lo, hi = total + added, lo - _REACH, hi + _REACH
        if total > 0 and added <= 1e-10 * total:
            return integrals(pieces)[None, :] / total
        if lo < -_FURTHEST + _REACH and hi > _FURTHEST - _REACH:
            break
        if added > 0 and (lo < least == -_FURTHEST or hi > most == _FURTHEST):
            break
    trouble = "does not fall off" if total > 0 else "is 0 wherever it was sampled"
    raise InputError(f"ψ {trouble}, so it cannot be normalised. Give its range as `min` and `max`.")


def _flat(start: float, stop: float) -> Pieces:
    return Pieces(np.array([start]), np.array([stop]), np.zeros(1), np.zeros(1), np.zeros(1, int))


def _runs(counts: Indices) -> tuple[Indices, Indices]:
    """For counts (2, 1), the owners (0, 0, 1) and the indices within them (0, 1, 0)."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def _table_integrals(pieces: Pieces, u: Floats, density: Floats) -> Floats:
    first = np.searchsorted(u[1:], pieces.start, "right")
    piece, index = _runs(np.maximum(np.searchsorted(u[:-1], pieces.stop) - first, 0))
    row = first[piece] + index
    ends = np.stack([u[row], u[row + 1]]).clip(pieces.start[piece], pieces.stop[piece])
    place = (ends - u[row]) / np.maximum(u[row + 1] - u[row], 1e-300)
    width, log_g = ends[1] - ends[0], pieces.log_g_at(piece, ends)
    left, right = density[row], density[row + 1]

    logs = np.log(np.maximum([left, right], 1e-300))
    log_start, log_stop = log_g + logs[0] + (logs[1] - logs[0]) * place
    parts = exponential_integral(log_start, log_stop, width)
    # ∫(1 − t) e^(ct) dt and ∫t e^(ct) dt from 0 to 1 are ₁F₁(1; 3; c)/2 and ₁F₁(2; 3; c)/2.
    zero = (left == 0) | (right == 0)
    ramps = special.hyp1f1([[1], [2]], 3, (log_g[1] - log_g[0])[zero]) / 2
    linear = (left + (right - left) * place)[:, zero]
    parts[zero] = (width * np.exp(log_g[0]))[zero] * (linear * ramps).sum(axis=0)
    return np.bincount(piece, parts, len(pieces.start))[None, :]
