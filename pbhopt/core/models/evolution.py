"""Loads of a mass function that is given at formation, and has been evaporating since.

Holes keep their number. One that formed with M_i has M today, so a limit on today's masses is
loaded by ∫ψ_i (M/M_i) g(M) dM_i. That is an ordinary load, on a curve in formation mass.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, log_interpolate, owners_and_offsets
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands, exponential_integral
from pbhopt.core.models.mass_functions import MassFunctions, Monochromatic
from pbhopt.core.physics import evaporation
from pbhopt.core.physics.constants import SOLAR_MASS_GRAMS

_LIGHTEST = 1e-40  # M☉, which is below the Planck mass
# Of today's mass. Lighter holes all formed within a relative 1e-8 of the same mass.
_NEARLY_GONE = 3e12 / SOLAR_MASS_GRAMS
_BARELY_CHANGED = 2e17 / SOLAR_MASS_GRAMS
# In ln M. A piece is exact only on average, so the fine ones are short beside the narrowest peak
# for which we promise 1e-6, which has σ = 0.01.
_FINE_STEP, _COARSE_STEP = 0.015, 0.5
_GAUSS = np.polynomial.legendre.leggauss(8)
_NODES, _WEIGHTS = (1 + _GAUSS[0]) / 2, _GAUSS[1] / 2  # on the interval from 0 to 1


class EvolvedIntegrands(Integrands):
    """Curves as functions of the mass at formation.

    Those that are `at_formation` already stay as they are.
    """

    def __init__(self, curves: Sequence[Curve], at_formation: Sequence[bool]) -> None:
        self._given = list(zip(curves, at_formation, strict=True))
        super().__init__(
            [curve if kept else in_formation_mass(curve) for curve, kept in self._given]
        )

    def at(self, masses: Floats) -> Floats:
        today = evaporation.mass_today(masses)
        return np.column_stack(
            [c.g(masses) if kept else today / masses * c.g(today) for c, kept in self._given]
        )


def surviving_share(models: MassFunctions) -> Floats:
    """S = ∫ψ (M/M_i) dM_i, the share of each mass function's mass that is left today."""
    return np.minimum(models.integrate(_survival())[:, 0], 1)


def mass_for_beta_prime(models: MassFunctions) -> Floats:
    """⟨M^(1/2)⟩² over each ψ: the one mass that has the same ratio of β′ to f at formation."""
    if isinstance(models, Monochromatic):
        return models.masses
    return np.maximum(models.integrate(_root_of_the_mass())[:, 0] ** 2, ALL_MASSES[0])


@cache
def _root_of_the_mass() -> Integrands:
    return Integrands([Curve.through(np.array(ALL_MASSES), np.power(ALL_MASSES, -0.5))])


@cache
def _survival() -> Integrands:
    return EvolvedIntegrands([Curve.flat([(_LIGHTEST, ALL_MASSES[1])])], [False])


def in_formation_mass(curve: Curve) -> Curve:
    """(M/M_i) g(M) against M_i, in short power-law pieces that each keep their exact integral."""
    lo, hi, piece = _short_pieces(curve.clipped(0, evaporation.UNCHANGED_ABOVE))
    if not len(lo):
        return curve
    today = log_interpolate(lo[:, None], hi[:, None], _NODES)
    formed = evaporation.mass_at_formation(today)
    integrand = today / formed / curve.limit_on(piece[:, None], today)
    exact = (
        (integrand * evaporation.formation_per_today(today, formed)) @ _WEIGHTS * np.log(hi / lo)
    )

    start, stop = evaporation.mass_at_formation(np.stack([lo, hi]))
    f_start, f_stop = curve.limit_on(piece, np.stack([lo, hi])) * [start / lo, stop / hi]
    if last_days := int((hi <= _NEARLY_GONE).sum()):
        # A double cannot tell their formation masses apart, so they become one flat piece.
        first = last_days - 1
        exact[first] = exact[:last_days].sum()
        start[first], stop[first] = evaporation.mass_at_formation(
            np.array([_LIGHTEST, _NEARLY_GONE])
        )
        f_start[first] = f_stop[first] = 1
        start, stop, f_start, f_stop, exact = (
            part[first:] for part in (start, stop, f_start, f_stop, exact)
        )
    drawn = exponential_integral(-np.log(f_start), -np.log(f_stop), np.log(stop) - np.log(start))
    kept = drawn > 0
    light = np.stack([start, stop, f_start * drawn / exact, f_stop * drawn / exact])[:, kept]
    heavy = curve.clipped(evaporation.UNCHANGED_ABOVE, np.inf)
    marked = evaporation.mass_at_formation(np.reshape(curve.extrapolated, (-1, 2))).tolist()
    lo, hi, f_lo, f_hi = np.hstack([light, heavy.as_rows()])
    return Curve(lo, hi, f_lo, f_hi, tuple((start, stop) for start, stop in marked))


def _short_pieces(curve: Curve) -> tuple[Floats, Floats, Floats]:
    """The curve's pieces cut on a ladder of masses, each with the piece that it came from."""
    marks = np.log([_LIGHTEST, _NEARLY_GONE, _BARELY_CHANGED, evaporation.UNCHANGED_ABOVE])
    steps = _COARSE_STEP, _FINE_STEP, _COARSE_STEP
    ladder = np.exp(np.concatenate(list(map(np.arange, marks[:-1], marks[1:], steps))))
    ladder[abs(ladder / _NEARLY_GONE - 1).argmin()] = _NEARLY_GONE
    ladder = np.concatenate([[0], ladder, [np.inf]])
    first = ladder.searchsorted(curve.lo, "right") - 1
    piece, offset = owners_and_offsets(ladder.searchsorted(curve.hi) - first)
    rung = first[piece] + offset
    return (
        np.maximum(ladder[rung], curve.lo[piece]),
        np.minimum(ladder[rung + 1], curve.hi[piece]),
        piece,
    )
