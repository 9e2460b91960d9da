"""Hawking evaporation, dM/dt = −α(M)/M², and limits that are given at formation.

The constants are MacGibbon's, as ExoCLASS (Stöcker et al.) uses them. They were taken from public
implementations, not from the papers. Masses are in grams where a name says so, and otherwise M☉.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.physics.constants import JULIAN_YEAR, SOLAR_MASS_GRAMS

AGE = 13.8e9 * JULIAN_YEAR
UNCHANGED_ABOVE = 1e20 / SOLAR_MASS_GRAMS  # such a hole has lost under 1e-16 of its mass

# f = F_PER_BETA_PRIME β′ (M/M☉)^(−1/2), the convention of Carr et al., arXiv:2002.12778.
F_PER_BETA_PRIME = 3.81e8
BETA_PRIME_PER_BETA = math.sqrt(0.2)  # γ = 0.2, g* = 106.75 and h = 0.67

_MASS_LOSS = 5.34e25  # α/F, in g³/s
_GEV_GRAMS = 1.06e13  # the Hawking temperature times the mass
_CONFINEMENT_GEV, _CONFINEMENT_DEX = 0.3, 0.1  # where the QCD transition is, and how wide
_TABULATED_GRAMS, _FAR = (1e6, 1e22), 300  # the second is a distance in ln M


class _Species(NamedTuple):
    """Particles that a hole emits once it is hot enough, each with a weight in F."""

    masses_gev: tuple[float, ...]
    states: int  # of each
    emission: float
    peak: float  # the energy at which emission peaks, over the temperature
    phase: int = 0  # +1 exists only above the QCD transition, and −1 only below it


_SPECIES = (
    _Species((0,), 2, 0.060, 6.04),  # photon
    _Species((0,), 6, 0.147, 4.53),  # neutrinos
    _Species((5.110e-4, 0.1057, 1.777), 4, 0.142, 4.53),  # e, μ, τ
    _Species((2.2e-3, 4.7e-3, 0.096, 1.28, 4.18, 173.1), 12, 0.142, 4.53, +1),  # quarks
    _Species((0.6,), 16, 0.060, 6.04, +1),  # gluon
    _Species((80.39,), 6, 0.060, 6.04),  # W
    _Species((91.19,), 3, 0.060, 6.04),  # Z
    _Species((125.09,), 1, 0.267, 2.66),  # Higgs
    _Species((0.1350,), 1, 0.267, 2.66, -1),  # π0
    _Species((0.1396,), 2, 0.267, 2.66, -1),  # π±
)


def emission_factor(grams: Floats) -> Floats:
    """F(M) in α = 5.34e25 F g³/s, which is 1 for a hole that emits only massless particles.

        F = Σ states × emission × exp(−m / (peak × T)) × Q,    T = 1.06e13 GeV / (M/g)

    Q switches quarks and gluons on, and pions off, above the QCD transition.
    """
    temperature = _GEV_GRAMS / grams
    above_transition = np.log10(temperature / _CONFINEMENT_GEV) / _CONFINEMENT_DEX
    total = np.zeros_like(temperature)
    for species in _SPECIES:
        present = 1 / (1 + np.exp(-species.phase * above_transition)) if species.phase else 1
        for mass in species.masses_gev:
            reachable = np.exp(-mass / (species.peak * temperature))
            total += species.states * species.emission * reachable * present
    return total


def f_per_beta(masses: Floats, *, is_primed: bool) -> Floats:
    """f at formation over β′, which is 3.81e8 (M/M☉)^(−1/2), or the same over β."""
    return F_PER_BETA_PRIME * (1 if is_primed else BETA_PRIME_PER_BETA) / np.sqrt(masses)


def as_beta_prime(f_initial: Any, mass: Any) -> Any:
    """β′ = f (M/M☉)^(1/2) / 3.81e8, for an abundance f at formation (arXiv:2002.12778)."""
    return f_initial * mass**0.5 / F_PER_BETA_PRIME


def lifetime(grams: Floats) -> Floats:
    """The lifetime τ(M) = ∫ m²/α(m) dm from 0 to M, in seconds."""
    return np.exp(_lifetime_splines()[0](np.log(grams)))


def mass_at_formation(today: Floats) -> Floats:
    """The mass M_i with which a hole formed, from τ(M_i) = τ(M) + the age of the universe."""
    formed = _grams_living(lifetime(today * SOLAR_MASS_GRAMS) + AGE) / SOLAR_MASS_GRAMS
    return np.where(today < UNCHANGED_ABOVE, formed, today)


def mass_today(formed: Floats) -> Floats:
    """The mass that a hole has left, or 0 if it is gone. It loses digits where little is left."""
    left = lifetime(formed * SOLAR_MASS_GRAMS) - AGE
    today = np.where(left > 0, _grams_living(np.maximum(left, 1)), 0) / SOLAR_MASS_GRAMS
    return np.where(formed < UNCHANGED_ABOVE, today, formed)


def formation_per_today(today: Floats, formed: Floats) -> Floats:
    """d ln M_i / d ln M = (M/M_i)³ α(M_i)/α(M), given both masses."""
    at_formation, now = (emission_factor(mass * SOLAR_MASS_GRAMS) for mass in (formed, today))
    return (today / formed) ** 3 * at_formation / now


def _grams_living(seconds: Floats) -> Floats:
    return np.exp(_lifetime_splines()[1](np.log(seconds)))


@cache
def _lifetime_splines() -> tuple[Callable[[Floats], Floats], Callable[[Floats], Floats]]:
    """ln τ against ln M, and its inverse, from τ(M) = ∫ m²/α dm."""
    from scipy.interpolate import CubicHermiteSpline

    lightest, heaviest = map(math.log, _TABULATED_GRAMS)
    log_mass, step = np.linspace(lightest, heaviest, 4001, retstep=True)
    grams = np.exp(log_mass)
    rate = grams**3 / (_MASS_LOSS * emission_factor(grams))  # dτ / d ln M
    simpson = step / 3 * (rate[:-2:2] + 4 * rate[1::2] + rate[2::2])
    lifetimes = rate[0] / 3 + np.append(0, simpson.cumsum())
    # F is constant beyond the table, so τ ∝ M³ out to one far knot on each side.
    x, y = np.pad(log_mass[::2], 1, "edge"), np.pad(np.log(lifetimes), 1, "edge")
    x[[0, -1]] += -_FAR, _FAR
    y[[0, -1]] += -3 * _FAR, 3 * _FAR
    slope = np.pad(rate[::2] / lifetimes, 1, constant_values=3)
    return CubicHermiteSpline(x, y, slope), CubicHermiteSpline(y, x, 1 / slope)
