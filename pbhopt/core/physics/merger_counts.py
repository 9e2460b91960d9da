"""How many mergers a population of holes would have shown, against how many were seen."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from pbhopt.core.arrays import Floats
from pbhopt.core.physics import merger_rate
from pbhopt.core.physics.detector import LARGEST_RATIO, volume_time

# The 94 events of 4-OGC (Nitz et al., arXiv:2112.06878), by median chirp mass in M☉.
CHIRP_EDGES = 2.0 ** np.arange(8)
_EVENTS = np.array([0, 2, 2, 9, 19, 43, 18, 1, 0])
_MOST_IN_BIN = special.gammaincinv(_EVENTS + 1, 0.95)  # Poisson limits
_MOST_IF_NONE = special.gammaincinv(1, 0.95)

_LOWEST_POWER, _STEPS_PER_DECADE = -6, 10


class Neighbours(NamedTuple):
    """Integrals of ψ over the holes that can break up a binary, for each lighter partner."""

    share: Floats  # ∫ψ dm
    number: Floats  # ∫ψ/m dm
    mass: Floats  # ∫mψ dm

    @property
    def spread(self) -> Floats:
        """r = ⟨m²⟩/m̄² by number: 1 for one mass, and exp(σ²) for a lognormal."""
        return self.mass * self.number / self.share**2


class Pairs(NamedTuple):
    lighter: Floats  # its index among the masses
    total: Floats
    chirp_bin: Floats
    unsuppressed: Floats  # expected events, without the factors that depend on f


def detectable_pairs(masses: Floats, weights: Floats, cell: float) -> Pairs:
    """Sorted masses within the searched range. Each stands for a `cell` of ln m, or 0 for peaks."""
    u, widest = np.log(masses), math.log(LARGEST_RATIO)
    apart = u - u[:, None]
    lighter, heavier = np.triu(apart <= widest + cell / 2 + 1e-12).nonzero()
    apart, m1, m2 = apart[lighter, heavier], masses[lighter], masses[heavier]
    # Two cells at the largest ratio are only partly within it.
    inside = np.minimum((widest - apart) / cell + 0.5, 1) if cell else 1
    both_orders = np.where(lighter == heavier, 1, 2)
    total = m1 + m2
    eta = m1 * m2 / total**2
    events = merger_rate.pair_rate(total, eta) * volume_time(total, apart)
    events *= weights[lighter] * weights[heavier] * both_orders * inside
    return Pairs(lighter, total, CHIRP_EDGES.searchsorted(total * eta**0.6, "right"), events)


class Forecast:
    """The events expected under one choice of neighbours, as a function of f."""

    def __init__(self, pairs: Pairs, neighbours: Neighbours, events: str) -> None:
        self._pairs, self._share, self._any = pairs, neighbours.share, events == "any"
        self._total_over_mean = pairs.total * (neighbours.number / neighbours.share)[pairs.lighter]
        self._spread = neighbours.spread[pairs.lighter]

    def by_chirp_mass(self, f: float) -> Floats:
        # Holes that are not neighbours act as smooth dark matter: only f′ suppresses the rate.
        near, lighter = f * self._share, self._pairs.lighter
        rate = f**2 * near ** (-21 / 37) * merger_rate.cluster_suppression(near)
        c = merger_rate.fitting_function(near)
        events = self._pairs.unsuppressed * rate[lighter]
        events *= merger_rate.formation_suppression(
            near[lighter], c[lighter], self._total_over_mean, self._spread
        )
        return np.bincount(self._pairs.chirp_bin, events, len(_EVENTS))

    def expected(self, f: float) -> float:
        return float(self.by_chirp_mass(f).sum())

    def load(self, f: float) -> float:
        """Above 1, f is excluded: in any bin if `any` event may be primordial, or else in all."""
        events = self.by_chirp_mass(f)
        return float((events / _MOST_IN_BIN).max() if self._any else events.sum() / _MOST_IF_NONE)

    def f_merge(self, most: float = 1.0) -> float:
        """The lowest f at which the load passes 1, or inf. The load need not keep rising."""
        steps = trial_abundances(most)
        k = 0
        while k < len(steps):
            if (load := self.load(steps[k])) > 1:
                return self._crossing(steps[k] / 10 ** (1 / _STEPS_PER_DECADE), steps[k])
            # The load grows no faster than f², so no step below f/√load can cross.
            k = max(k + 1, int(steps.searchsorted(steps[k] / math.sqrt(load + 1e-300))))
        return math.inf

    def _crossing(self, below: float, above: float) -> float:
        """Where the load is 1, found in log-log, where it is nearly a line."""
        from scipy.optimize import brentq

        def log_load(log_f: float) -> float:
            return math.log(self.load(math.exp(log_f)) + 1e-300)

        return math.exp(brentq(log_load, math.log(below), math.log(above), xtol=1e-10))


def trial_abundances(most: float = 1.0) -> Floats:
    """From 1e-6 up to `most`, ten times a decade."""
    last = math.ceil(_STEPS_PER_DECADE * math.log10(most) - 1e-6)
    return 10 ** (np.arange(_LOWEST_POWER * _STEPS_PER_DECADE, last + 1) / _STEPS_PER_DECADE)
