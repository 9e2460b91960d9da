"""Mass functions with no formula of ours: a table, or any function. Both are normalised here."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyvander

from pbhopt.core.arrays import ALL_MASSES, Floats, Indices, owners_and_offsets
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands, Pieces, exponential_integral
from pbhopt.core.models.mass_functions import MassFunctions, Sharpness
from pbhopt.core.models.sampling import DEGREE, Panels
from pbhopt.core.models.smooth_peaks import best_areas

_SHARP_TURN = 2  # a change in the slope of ln ψ against ln M
_MOST_EDGES, _FAINTEST_EDGE = 24, 1e-12  # the second is a share of the peak
_OUTLINE_SAMPLES, _OUTLINE_STEPS = 600, 64  # in a table, and in each panel of a function
_CHANGE_IN_A_CELL = 2  # of ln(ψ g), on which six nodes are good to 1e-12
_GAUSS_NODES, _GAUSS_WEIGHTS = (np.array(leggauss(6)) + np.array([[1], [0]])) / 2  # from 0 to 1
_POWERS_ON_A_GRID = polyvander(np.linspace(-1, 1, 9), DEGREE).T
_EVERYWHERE = Integrands([Curve.flat([ALL_MASSES])])


class Outline(NamedTuple):
    """Where a mass function lies, in brief."""

    peak: float  # the mass at which it is greatest per ln M
    width: float  # the standard deviation of ln M


class Totals(NamedTuple):
    """A table's area, over that with power laws between its rows."""

    best: float  # with its smooth peaks read as such
    trapezoids: float  # by the trapezoid rule in ln M


def outline_of(u: Floats, density: Floats, steps: Floats) -> Outline:
    """The peak and the width of a density per ln M, which is finely sampled at u = ln M."""
    weights = density * steps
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
        piece, row, ends = _overlaps(pieces, u[:-1], u[1:])
        left, right = u[row], u[row + 1]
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
        return outline_of(u, np.where(is_ramp, linear, np.exp(logs)), np.gradient(u))

    @cached_property
    def peak(self) -> float:
        """The mass at which ψ is greatest: on a row, or one e-fold up a wide ramp from 0."""
        u, density = self._u, self._density
        ramps = ((density[:-1] == 0) & (np.diff(u) > 1)).nonzero()[0]
        places = np.append(u, u[ramps] + 1)
        heights = np.append(density, density[ramps + 1] / np.diff(u)[ramps])
        return float(np.exp(places[(heights * np.exp(u[0] - places)).argmax()]))


class Function(MassFunctions):
    """A mass function given as any function, and known by the panels that were fitted to it."""

    def __init__(self, panels: Panels) -> None:
        self._panels = panels
        on_a_grid = panels.coefficients @ _POWERS_ON_A_GRID
        self._highest = on_a_grid.max()  # divided out, so that nothing overflows
        self._slopes = abs(np.diff(on_a_grid)).max(axis=1) * 8 / (panels.stop - panels.start)
        self._total = self._integrals(_EVERYWHERE.pieces).sum()
        self.integral = float(self._total * np.exp(self._highest))

    def integrate(self, integrands: Integrands) -> Floats:
        return integrands.totals(self._integrals(integrands.pieces)[None, :] / self._total)

    def over_mass(self) -> Function:
        """The same, divided by M in M☉."""
        start, stop, coefficients, _ = self._panels
        less = coefficients.copy()
        less[:, 0] -= (stop + start) / 2
        less[:, 1] -= (stop - start) / 2
        return Function(self._panels._replace(coefficients=less))

    @property
    def fingerprint(self) -> int:
        """A number that two functions share if their samples were the same."""
        return hash(tuple(part.tobytes() for part in self._panels))

    def doubt(self, integrands: Integrands) -> float:
        """The relative error that noise leaves in the sum of some integrals, or in the total."""
        if not self._panels.doubt.any():
            return 0.0
        errors = [0.0]
        for pieces in (integrands.pieces, _EVERYWHERE.pieces):
            if whole := self._integrals(pieces).sum():
                errors.append(self._integrals(pieces, self._panels.doubt).sum() / whole)
        return float(max(errors))

    @cached_property
    def outline(self) -> Outline:
        start, stop, coefficients, _ = self._panels
        t = (np.arange(_OUTLINE_STEPS) + 0.5) / _OUTLINE_STEPS
        u = start[:, None] + (stop - start)[:, None] * t
        density = np.exp(coefficients @ polyvander(2 * t - 1, DEGREE).T - self._highest)
        return outline_of(u.ravel(), density.ravel(), (stop - start).repeat(len(t)))

    def _integrals(self, pieces: Pieces, weights: Floats | None = None) -> Floats:
        """∫ψ g dM on every piece, by Gauss's rule on cells in which ψ g changes little."""
        start, stop, coefficients, _ = self._panels
        piece, panel, (lo, hi) = _overlaps(pieces, start, stop)
        change = (self._slopes[panel] + abs(pieces.slope[piece])) * (hi - lo)
        counts = 1 + (change / _CHANGE_IN_A_CELL).astype(int)
        overlap, cell = owners_and_offsets(counts)
        piece, panel, width = piece[overlap], panel[overlap], ((hi - lo) / counts)[overlap]
        u = lo[overlap] + width * (cell + _GAUSS_NODES[:, None])
        t = (u - start[panel]) * (2 / (stop - start))[panel] - 1
        logs = np.zeros_like(t)
        for coefficient in coefficients[panel].T[::-1]:  # in place, which `polyval` is not
            logs *= t
            logs += coefficient
        logs += pieces.log_g_at(piece, u) - self._highest
        parts = _GAUSS_WEIGHTS @ np.exp(logs) * width
        parts *= 1 if weights is None else weights[panel]
        return np.bincount(piece, parts, len(pieces.start))


def _overlaps(pieces: Pieces, start: Floats, stop: Floats) -> tuple[Indices, Indices, Floats]:
    """Each piece with each of some sorted stretches that it overlaps, and the overlap's ends."""
    first = stop.searchsorted(pieces.start, "right")
    piece, index = owners_and_offsets(np.maximum(start.searchsorted(pieces.stop) - first, 0))
    k = first[piece] + index
    ends = [np.maximum(start[k], pieces.start[piece]), np.minimum(stop[k], pieces.stop[piece])]
    return piece, k, np.array(ends)
