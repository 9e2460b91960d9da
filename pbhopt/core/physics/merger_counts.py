"""How many mergers some populations of holes would have shown, against how many were seen.

Many forecasts are made at once, each at its own f, since a scan or a sampler needs thousands.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from pbhopt.core.arrays import Floats, Indices, owners_and_offsets
from pbhopt.core.physics import merger_rate
from pbhopt.core.physics.merger_pairs import Pairs
from pbhopt.errors import ComputationError

# The 94 events of 4-OGC (Nitz et al., arXiv:2112.06878), in the bins of median chirp mass.
_EVENTS = np.array([0, 2, 2, 9, 19, 43, 18, 1, 0])
_MOST_IN_BIN = special.gammaincinv(_EVENTS + 1, 0.95)  # the 95% Poisson limits
_MOST_IF_NONE = special.gammaincinv(1, 0.95)

_STEPS_PER_DECADE = 10  # of the trial values of f
_SETTLED = 1e-6  # in ln(load); one more step from there leaves an error below 1e-9
_MOST_ROOT_STEPS = 60
_WORTH_DROPPING = 0.5  # the share of the forecasts still needed, below which the rest are dropped


class Neighbours(NamedTuple):
    """Integrals of ψ over the holes that can break up a binary, for each lighter partner."""

    share: Floats  # ∫ψ dm
    number: Floats  # ∫ψ/m dm
    mass: Floats  # ∫mψ dm

    @property
    def spread(self) -> Floats:
        """r = ⟨m²⟩/m̄² by number: 1 for one mass, and exp(σ²) for a lognormal."""
        return self.mass / self.share * (self.number / self.share)


class Forecasts(NamedTuple):
    """The events expected as a function of f, for several mass functions or merger models.

    Each forecast has some holes, and each hole is the lighter partner of some pairs. Both are
    stored one forecast after another.
    """

    may_be_primordial: bool  # whether `any` observed event may be
    size: int  # the number of forecasts
    owner: Indices  # by hole: its forecast
    share: Floats  # its neighbours' share of ψ
    spread: Floats  # and their r
    lighter: Indices  # by pair: its lighter hole
    slot: Indices  # its forecast × the number of chirp bins, plus its own bin
    total_over_mean: Floats  # M/m̄
    events: Floats

    @classmethod
    def of(
        cls, pairs: Pairs, owner: Indices, count: int, models: list[Neighbours], events: str
    ) -> Forecasts:
        """A forecast for each of `count` mass functions under the first model, then the next."""
        slot = owner[pairs.lighter] * len(_EVENTS) + pairs.chirp_bin
        each = [
            (
                owner + k * count,
                near.share,
                near.spread,
                pairs.lighter + k * len(owner),
                slot + k * count * len(_EVENTS),
                pairs.total * (near.number / near.share)[pairs.lighter],
                pairs.events,
            )
            for k, near in enumerate(models)
        ]
        joined = (np.concatenate(parts, axis=-1) for parts in zip(*each, strict=True))
        return cls(events == "any", count * len(models), *joined)

    def take(self, chosen: Indices) -> Forecasts:
        """Some of the forecasts, which may repeat."""
        first_hole = self.owner.searchsorted(np.arange(self.size + 1))
        first_pair = self.lighter.searchsorted(first_hole)
        hole_counts = np.diff(first_hole)[chosen]
        owner, holes = owners_and_offsets(hole_counts)
        forecast, pairs = owners_and_offsets(np.diff(first_pair)[chosen])
        holes, pairs = holes + first_hole[chosen][owner], pairs + first_pair[chosen][forecast]
        lighter = self.lighter[pairs] + (hole_counts.cumsum() - first_hole[chosen + 1])[forecast]
        slot = self.slot[pairs] + (forecast - chosen[forecast]) * len(_EVENTS)
        by_pair = lighter, slot, self.total_over_mean.take(pairs, 1), self.events.take(pairs, 1)
        by_hole = owner, self.share[holes], self.spread[holes]
        return Forecasts(self.may_be_primordial, len(chosen), *by_hole, *by_pair)

    def by_chirp_mass(self, f: Floats) -> Floats:
        """The expected events, with a row per forecast and a column per bin of chirp mass."""
        f = f[self.owner]
        # Holes that are not neighbours act as smooth dark matter: only f′ suppresses the rate.
        near = np.maximum(f * self.share, 1e-100)
        rate = f**2 * near ** (-21 / 37) * merger_rate.cluster_suppression(near)
        c = merger_rate.fitting_function(near)
        events = merger_rate.formation_suppression(
            near, c, self.total_over_mean, self.spread, self.lighter
        )
        events *= self.events
        return self._binned(events.sum(axis=0) * rate.take(self.lighter))

    def load(self, by_chirp_mass: Floats) -> Floats:
        """Above 1, f is excluded: in any bin if `any` event may be primordial, or else in all."""
        if self.may_be_primordial:
            return (by_chirp_mass / _MOST_IN_BIN).max(axis=1)
        return by_chirp_mass.sum(axis=1) / _MOST_IF_NONE

    def f_merge(self, ceiling: Floats) -> Floats:
        """The lowest f at which each load passes 1, or inf if that is above its ceiling.

        The load need not keep rising, so f goes up a ladder of trial values. The load grows no
        faster than f², so from each rung it can skip all those below f/√load.
        """
        search = _Search(self)
        most_per_f2 = (
            self.load(self._binned(self.events.sum(axis=0))) * merger_rate.MOST_SUPPRESSED_RATE
        )
        safe = -np.log(most_per_f2 + 1e-300) / 2
        below, above = np.full((2, 2, len(ceiling)), np.nan)  # each is ln f and ln(load)
        rung, last = _rung(safe), _rung(np.log(ceiling) - 1e-9)
        climbing = (safe < np.log(ceiling)).nonzero()[0]
        while len(climbing):
            x = rung[climbing] * (math.log(10) / _STEPS_PER_DECADE)
            y = search.log_load(climbing, x)
            crossed = y > 0
            above[:, climbing[crossed]] = x[crossed], y[crossed]
            climbing, x, y = climbing[~crossed], x[~crossed], y[~crossed]
            below[:, climbing] = x, y
            rung[climbing] = np.maximum(rung[climbing] + 1, _rung(x - y / 2))
            climbing = climbing[rung[climbing] <= last[climbing]]

        found, f = (~np.isnan(above[0])).nonzero()[0], np.full(len(ceiling), np.inf)
        search = _Search(self)
        if len(unknown := found[np.isnan(below[0, found])]):
            below[:, unknown] = safe[unknown], _Search(self).log_load(unknown, safe[unknown])
        f[found] = np.exp(search.crossings(found, below[:, found], above[:, found]))
        return np.where(f <= ceiling, f, np.inf)

    def _binned(self, events: Floats) -> Floats:
        shape = self.size, len(_EVENTS)
        return np.bincount(self.slot, events, math.prod(shape)).reshape(shape)


class _Search:
    """Loads for a shrinking choice of forecasts. The others are dropped once they are many."""

    def __init__(self, forecasts: Forecasts) -> None:
        self._forecasts, self._kept = forecasts, np.arange(forecasts.size)

    def log_load(self, chosen: Indices, log_f: Floats) -> Floats:
        place = self._kept.searchsorted(chosen)
        if len(chosen) < _WORTH_DROPPING * len(self._kept):
            self._forecasts, self._kept = self._forecasts.take(place), chosen
            place = np.arange(len(chosen))
        f = np.ones(len(self._kept))
        f[place] = np.exp(log_f)
        return np.log(self._forecasts.load(self._forecasts.by_chirp_mass(f))[place] + 1e-300)

    def crossings(self, chosen: Indices, below: Floats, above: Floats) -> Floats:
        """Where each ln(load) is 0, by false position with the rule of Anderson and Björck.

        It is ours because SciPy's `brentq` takes one root at a time. That costs a scan a Python
        loop over every point, and made it over ten times slower than one without mergers.
        """
        (x0, y0), (x1, y1) = below, above
        roots, left = np.empty(len(chosen)), np.arange(len(chosen))
        for _ in range(_MOST_ROOT_STEPS):
            x = x1 - y1 * (x1 - x0) / (y1 - y0)
            roots[left], going = x, abs(y1) > _SETTLED
            left, x, x0, y0, x1, y1 = (part[going] for part in (left, x, x0, y0, x1, y1))
            if not len(left):
                return roots
            y = self.log_load(chosen[left], x)
            turned, shrink = y * y1 < 0, np.where(abs(y) < abs(y1), 1 - y / y1, 0.5)
            x0, y0, x1, y1 = np.where(turned, x1, x0), np.where(turned, y1, y0 * shrink), x, y
        raise ComputationError(
            f"the merger limit did not settle in {_MOST_ROOT_STEPS} steps: its load is still off "
            f"by {abs(y1).max():.2g}. `--mergers off` leaves that test out."
        )


def trial_abundances(lowest: float) -> Floats:
    """The trial values of f above `lowest`, up to 1."""
    first = _rung(np.log([lowest]) + 1e-12)[0]
    return 10 ** (np.arange(first, 1) / _STEPS_PER_DECADE)


def _rung(log_f: Floats) -> Floats:
    """The number of the first trial value that is not below f. That of f = 1 is 0."""
    return np.ceil(log_f * (_STEPS_PER_DECADE / math.log(10)))
