"""Mass functions with no formula of ours: a table, or any function. Both are normalised here."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, Indices, Interval, owners_and_offsets
from pbhopt.core.integrands import Integrands, Pieces, exponential_integral
from pbhopt.core.models.adaptive import integrate
from pbhopt.core.models.mass_functions import MassFunctions, Sharpness
from pbhopt.core.models.smooth_peaks import best_areas
from pbhopt.errors import DegenerateError

_PANEL = 0.1  # in ln M; its nodes are close enough to find a peak of σ = 0.01
_REACH = np.log(1e3)  # how far the search for a function's tails goes at a time
_ADDS_NOTHING = 1e-10  # a share of ψ
_SHARP_TURN = 2  # a change in the slope of ln ψ against ln M
_MOST_EDGES, _FAINTEST_EDGE = 24, 1e-12  # the second is a share of the peak
_OUTLINE_SAMPLES = 600
_FURTHEST = np.log(ALL_MASSES[1])


class Outline(NamedTuple):
    """Where a mass function lies, in brief."""

    peak: float  # the mass at which it is greatest per ln M
    width: float  # the standard deviation of ln M


class Totals(NamedTuple):
    """A table's area, over that with power laws between its rows."""

    best: float  # with its smooth peaks read as such
    trapezoids: float  # by the trapezoid rule in ln M


def outline_of(u: Floats, density: Floats) -> Outline:
    """The peak and the width of a density per ln M, which is finely sampled at u = ln M."""
    weights = density * np.gradient(u)
    variance = np.average((u - np.average(u, weights=weights)) ** 2, weights=weights)
    highest = u[density >= density.max() * (1 - 1e-9)]
    middle = highest[abs(highest - (highest[0] + highest[-1]) / 2).argmin()]  # of a flat top
    return Outline(float(np.exp(middle)), float(variance**0.5))


class TabulatedDensity(MassFunctions):
    """A mass function given as a density per ln M at sorted masses.

    It is a power law between rows, linear in ln M next to a zero, and 0 beyond the table.
    """

    def __init__(self, masses: Floats, density: Floats) -> None:
        largest = density.max()
        self._u, self._density = np.log(masses), density / largest
        self._logs = np.log(np.maximum(self._density, 1e-300))
        self._is_ramp = (self._density[:-1] == 0) | (self._density[1:] == 0)
        self._total = self._areas()[0].sum()
        self.integral = float(self._total * largest)

    @cached_property
    def totals(self) -> Totals:
        """Its area under each reading, as a multiple of that with power laws between the rows."""
        power_laws, trapezoids = self._areas()
        best = best_areas(self._u, self._density, power_laws, trapezoids)
        return Totals(float(best.sum() / self._total), float(trapezoids.sum() / self._total))

    def _areas(self) -> tuple[Floats, Floats]:
        """The areas between rows, for a height of 1: as ψ is read here, and as trapezoids."""
        widths = np.diff(self._u)
        trapezoids = widths * (self._density[:-1] + self._density[1:]) / 2
        power_laws = exponential_integral(self._logs[:-1], self._logs[1:], widths)
        return np.where(self._is_ramp, trapezoids, power_laws), trapezoids

    @property
    def rows(self) -> int:
        return len(self._u)

    def integrate(self, integrands: Integrands) -> Floats:
        return integrands.totals(self._integrals(integrands.pieces)[None, :])

    def sharpness(self) -> Sharpness:
        """Where the table is sharp: at an end that is not 0, or where it turns abruptly."""
        u, density = self._u, np.concatenate([[0], self._density, [0]])
        steps = np.concatenate([[0], np.diff(u), [0]])
        slopes = np.diff(np.log(np.maximum(density, 1e-300))) / np.maximum(steps, 1e-9)
        is_sharp = abs(np.diff(slopes)) > _SHARP_TURN
        height = np.maximum.reduce([density[:-2], density[1:-1], density[2:]])
        rows = (is_sharp & (height > _FAINTEST_EDGE)).nonzero()[0]
        rows = rows[(-height[rows]).argsort()[:_MOST_EDGES]]
        if not len(rows):
            return Sharpness(float(self._total) / 4)  # a little under σ for a lognormal
        return Sharpness(0.0, tuple((u[rows] - np.log(self.peak)).tolist()))

    def slid_integrals(self, pieces: Pieces, mp: Floats) -> Floats:
        """∫ψ g dM on every piece, with a row for each mass to which the peak of ψ is slid."""
        rows = [
            self._integrals(pieces._replace(start=pieces.start - shift, stop=pieces.stop - shift))
            for shift in np.log(mp[:, 0] / self.peak)
        ]
        return np.reshape(rows, (len(mp), len(pieces.start)))

    def _integrals(self, pieces: Pieces) -> Floats:
        """∫ψ g dM on every piece, as a sum over the stretches between rows that it overlaps."""
        u, logs, density = self._u, self._logs, self._density
        first = u[1:].searchsorted(pieces.start, "right")
        piece, index = owners_and_offsets(np.maximum(u[:-1].searchsorted(pieces.stop) - first, 0))
        row = first[piece] + index
        left, right = u[row], u[row + 1]
        ends = np.array(
            [np.maximum(left, pieces.start[piece]), np.minimum(right, pieces.stop[piece])]
        )
        place = (ends - left) / np.maximum(right - left, 1e-300)
        width, log_g = ends[1] - ends[0], pieces.log_g_at(piece, ends)
        log_start, log_stop = log_g + logs[row] + (logs[row + 1] - logs[row]) * place
        parts = exponential_integral(log_start, log_stop, width)
        if (ramp := self._is_ramp[row]).any():
            from scipy.special import hyp1f1

            # ∫(1 − t) e^(ct) dt and ∫t e^(ct) dt from 0 to 1 are ₁F₁(1; 3; c)/2 and ₁F₁(2; 3; c)/2.
            halves = hyp1f1([[1], [2]], 3, (log_g[1] - log_g[0])[ramp]) / 2
            linear = (density[row] + (density[row + 1] - density[row]) * place)[:, ramp]
            parts[ramp] = (width * np.exp(log_g[0]))[ramp] * (linear * halves).sum(axis=0)
        return np.bincount(piece, parts, len(pieces.start)) / self._total

    @cached_property
    def outline(self) -> Outline:
        rows = np.arange(len(self._u))
        between = np.linspace(0, rows[-1], rows[-1] * (1 + _OUTLINE_SAMPLES // len(rows)) + 1)
        u, logs, linear = (
            np.interp(between, rows, y) for y in (self._u, self._logs, self._density)
        )
        is_ramp = self._is_ramp[np.minimum(between.astype(int), rows[-1] - 1)]
        return outline_of(u, np.where(is_ramp, linear, np.exp(logs)))

    @cached_property
    def peak(self) -> float:
        """The mass at which ψ is greatest: on a row, or one e-fold up a wide ramp from 0."""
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
                self.integral = self._total
                return
            if added > 0 and (lo < least == -_FURTHEST or hi > most == _FURTHEST):
                break
        trouble = "does not fall off" if self._total > 0 else "is 0 wherever it was sampled"
        raise DegenerateError(
            f"ψ {trouble}, so it cannot be normalised. Give its range as `min` and `max`.",
            0 if self._total == 0 else np.nan,
        )

    def integrate(self, integrands: Integrands) -> Floats:
        return integrands.totals(self._integrals(integrands.pieces)[None, :] / self._total)

    def moment(self, power: float) -> float:
        """∫ψ M^power dM, with M in M☉ and ψ as it was given."""
        whole = _flat(*self._reach)
        return float(
            self._integrals(whole._replace(log_g=power * whole.start, slope=np.array([power])))[0]
        )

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
