"""Mass functions with no formula of ours: a table, or any function. Both are normalised here."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, Indices, Interval, owners_and_offsets
from pbhopt.core.integrands import Integrands, Pieces, exponential_integral
from pbhopt.core.models.adaptive import integrate
from pbhopt.core.models.mass_functions import MassFunctions, Sharpness
from pbhopt.errors import InputError

_PANEL = 0.1  # in ln M; its nodes are close enough to find a peak of σ = 0.01
_REACH = np.log(1e3)  # how far the search for a function's tails goes at a time
_ADDS_NOTHING = 1e-10  # a share of ψ
_SHARP_TURN = 2  # a change in the slope of ln ψ against ln M
_MOST_EDGES, _FAINTEST_EDGE = 24, 1e-12  # the second is a share of the peak
_FURTHEST = np.log(ALL_MASSES[1])


class TabulatedDensity:
    """A mass function given as a density per ln M at sorted masses.

    It is a power law between rows, linear in ln M next to a zero, and 0 beyond the table.
    """

    def __init__(self, masses: Floats, density: Floats) -> None:
        self._u, self._density = np.log(masses), density / density.max()
        self._total = _table_integrals(_flat(self._u[0], self._u[-1]), self._u, self._density)[0]
        self.integral = float(self._total * density.max())
        self.peak = self._peak_of_psi()

    def sharpness(self) -> Sharpness:
        """Where the table is sharp: at an end that is not 0, or where it turns abruptly."""
        u, density = self._u, np.concatenate([[0], self._density, [0]])
        steps = np.concatenate([[0], np.diff(u), [0]])
        slopes = np.diff(np.log(np.maximum(density, 1e-300))) / np.maximum(steps, 1e-9)
        is_sharp = abs(np.diff(slopes)) > _SHARP_TURN
        height = is_sharp * np.maximum.reduce([density[:-2], density[1:-1], density[2:]])
        rows = [k for k in (-height).argsort()[:_MOST_EDGES] if height[k] > _FAINTEST_EDGE]
        if not rows:
            return Sharpness(float(self._total) / 4)  # a little under σ for a lognormal
        return Sharpness(0.0, tuple((u[rows] - np.log(self.peak)).tolist()))

    def integrals(self, pieces: Pieces, mp: Floats) -> Floats:
        """∫ψ g dM on every piece, with a row for each mass to which the peak of ψ is slid."""
        slid = (
            pieces._replace(start=pieces.start - shift, stop=pieces.stop - shift)
            for shift in np.log(mp[:, 0] / self.peak)
        )
        rows = [_table_integrals(each, self._u, self._density) for each in slid]
        return np.reshape(rows, (len(mp), len(pieces.start))) / self._total

    def _peak_of_psi(self) -> float:
        """It is on a row, or one e-fold up a wide ramp that rises from 0."""
        u, density = self._u, self._density
        ramps = ((density[:-1] == 0) & (np.diff(u) > 1)).nonzero()[0]
        places = np.append(u, u[ramps] + 1)
        heights = np.append(density, density[ramps + 1] / np.diff(u)[ramps])
        return float(np.exp(places[(heights * np.exp(u[0] - places)).argmax()]))


class Function(MassFunctions):
    """A mass function given as any function ψ(M), and taken as 0 outside `support`."""

    def __init__(self, psi: Callable[[Floats], Floats], support: Interval, core: Interval) -> None:
        """Follow ψ outwards from the masses in `core`, until a further stretch adds nothing."""
        self._psi, self._support = psi, support
        with np.errstate(divide="ignore"):
            self._reach = least, most = np.log(support).clip(-_FURTHEST, _FURTHEST)
        lo, hi = np.log(core).clip(least, most)
        self._total = self._between(lo, hi)
        while lo > -_FURTHEST + _REACH or hi < _FURTHEST - _REACH:
            added = self._between(lo - _REACH, lo) + self._between(hi, hi + _REACH)
            self._total, lo, hi = self._total + added, lo - _REACH, hi + _REACH
            if self._total > 0 and added <= _ADDS_NOTHING * self._total:
                self._reach = np.clip([lo, hi], least, most)
                return
            if added > 0 and (lo < least == -_FURTHEST or hi > most == _FURTHEST):
                break
        trouble = "does not fall off" if self._total > 0 else "is 0 wherever it was sampled"
        raise InputError(
            f"ψ {trouble}, so it cannot be normalised. Give its range as `min` and `max`."
        )

    def integrate(self, integrands: Integrands) -> Floats:
        return integrands.totals(self._integrals(integrands.pieces)[None, :] / self._total)

    def _between(self, lo: float, hi: float) -> float:
        return float(self._integrals(_flat(lo, hi))[0])

    def _integrals(self, pieces: Pieces) -> Floats:
        start, stop = pieces.start.clip(*self._reach), pieces.stop.clip(*self._reach)
        counts = np.ceil((stop - start) / _PANEL).astype(int)
        piece, index = owners_and_offsets(counts)
        step = (stop - start)[piece] / counts[piece]

        def integrand(panel: Indices, u: Floats) -> Floats:
            masses = np.exp(u).clip(*self._support)
            return masses * self._psi(masses) * np.exp(pieces.log_g_at(piece[panel, None], u))

        lo = start[piece] + index * step
        parts = integrate(integrand, lo, lo + step, pieces.owner[piece]) if len(lo) else lo
        return np.bincount(piece, parts, len(start))


def _flat(start: float, stop: float) -> Pieces:
    return Pieces(np.array([start]), np.array([stop]), np.zeros(1), np.zeros(1), np.zeros(1, int))


def _table_integrals(pieces: Pieces, u: Floats, density: Floats) -> Floats:
    from scipy import special

    first = np.searchsorted(u[1:], pieces.start, "right")
    piece, index = owners_and_offsets(np.maximum(np.searchsorted(u[:-1], pieces.stop) - first, 0))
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
    return np.bincount(piece, parts, len(pieces.start))
