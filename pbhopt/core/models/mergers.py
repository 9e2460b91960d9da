"""The merger test: would LIGO-Virgo-KAGRA have seen more mergers than they did?

The published suppression lets any hole, however light, break up a binary, so a trace of light
holes can lift the limit altogether. The test is therefore made with two models: as published, and
with only heavy neighbours. docs/physics.md has the equations and their sources.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Mask
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.mass_functions import MassFunctions, Monochromatic, in_batches
from pbhopt.core.physics.detector import CHIRP_EDGES, SEARCHED_MASSES
from pbhopt.core.tolerance import CLOSURE

if TYPE_CHECKING:
    from pbhopt.core.physics.merger_counts import Forecasts

_NEGLIGIBLE = 1e-9  # a share of the dark matter this small gives under 1e-9 events
_ROWS_AT_ONCE = 24  # of smooth mass functions; more would no longer fit the processor's cache
_SINGLE_MASSES_AT_ONCE, _TERMS_AT_ONCE = 5000, 50_000


class BothModels(NamedTuple):
    """One quantity under each merger model, with an entry per mass function."""

    published: Floats
    heavy: Floats  # with heavy neighbours only

    @property
    def lesser(self) -> Floats:
        return np.minimum(self.published, self.heavy)

    @property
    def greater(self) -> Floats:
        return np.maximum(self.published, self.heavy)


class MergerFindings(NamedTuple):
    """What the merger test finds for a batch of mass functions. Every f is today's."""

    load: BothModels  # at the f asked for; above 1, that model excludes it
    expected: BothModels  # events, at that f
    f_merge: BothModels  # the lowest f that each model excludes
    spread: Floats  # r = ⟨m²⟩/m̄² by number, which is exp(σ²) for a lognormal

    @property
    def verdict(self) -> Floats:
        """`excluded` if both models say so, `model-dependent` if one does, and else `allowed`."""
        by_one, by_both = excluding(self.load)
        return np.select([by_both, by_one], ["excluded", "model-dependent"], "allowed")


def excluding(load: BothModels) -> tuple[Mask, Mask]:
    """Where at least one merger model excludes f, and where both do."""
    return load.greater > 1 + CLOSURE, load.lesser > 1 + CLOSURE


def within_reach(models: MassFunctions, f_initial: Floats | float = 1.0) -> Indices:
    """The rows that put any dark matter at the searched masses. The others cost nothing more."""
    return (f_initial * models.integrate(_searched())[:, 0] > _NEGLIGIBLE).nonzero()[0]


def merger_steps() -> Curve:
    """A curve with a corner at each single mass at which the test jumps."""
    masses = [SEARCHED_MASSES[0], *(CHIRP_EDGES * 2**0.2), SEARCHED_MASSES[1]]
    return Curve.flat(list(pairwise(masses)))


class MergerTest:
    """The test of a batch of mass functions, for `any` or for `astrophysical` events.

    Binaries form before anything evaporates, so each f given to it is that at formation, and
    `surviving` is S. Limits are looked for up to an f at formation of `ceiling`.
    """

    def __init__(
        self,
        models: MassFunctions,
        events: str,
        surviving: Floats | float = 1.0,
        ceiling: Floats | float = 1.0,
    ) -> None:
        self._models, self._events = models, events
        self._surviving, self._ceiling = np.broadcast_arrays(
            surviving, ceiling, np.ones(len(models))
        )[:2]

    def loads(self, f_initial: Floats) -> BothModels:
        """Each model's load at some abundances. This needs no search, and so is the quickest."""
        loads = np.zeros((2, len(self._models)))
        for rows, forecasts, _ in self._forecasts():
            events = forecasts.by_chirp_mass(np.tile(f_initial[rows], 2))
            loads[:, rows] = forecasts.load(events).reshape(2, -1)
        return BothModels(*loads)

    def f_max(self) -> Floats:
        """The weaker of the two models' limits on today's f."""
        limits = np.full(len(self._models), np.inf)
        for rows, forecasts, _ in self._forecasts():
            ceiling, count = self._ceiling[rows], len(rows)
            published = forecasts.take(np.arange(count)).f_merge(ceiling)
            # With heavy neighbours only, f is usually excluded by then, and needs no search.
            limited = np.isfinite(published).nonzero()[0]
            heavy = forecasts.take(count + limited)
            open_ = (heavy.load(heavy.by_chirp_mass(published[limited])) < 1 - CLOSURE).nonzero()[0]
            later = heavy.take(open_).f_merge(ceiling[limited[open_]])
            published[limited[open_]] = np.maximum(published[limited[open_]], later)
            limits[rows] = published * self._surviving[rows]
        return limits

    def findings(self, f_initial: Floats) -> MergerFindings:
        """All that the test can say about some abundances."""
        count = len(self._models)
        (load, expected), f_merge = np.zeros((2, 2, count)), np.full((2, count), np.inf)
        spread = np.ones(count)
        for rows, forecasts, own_spread in self._forecasts():
            spread[rows] = own_spread
            events = forecasts.by_chirp_mass(np.tile(f_initial[rows], 2))
            load[:, rows] = forecasts.load(events).reshape(2, -1)
            expected[:, rows] = events.sum(axis=1).reshape(2, -1)
            limits = forecasts.f_merge(np.tile(self._ceiling[rows], 2))
            f_merge[:, rows] = limits.reshape(2, -1) * self._surviving[rows]
        return MergerFindings(
            BothModels(*load), BothModels(*expected), BothModels(*f_merge), spread
        )

    def allowed_again(self, f_merge: float) -> float | None:
        """For one mass function, the first trial f above its limit that both no longer exclude."""
        if f_merge >= 1:
            return None
        for _, forecasts, _ in self._forecasts():
            from pbhopt.core.physics.merger_counts import trial_abundances

            trials = trial_abundances(f_merge)
            for some in in_batches(len(trials), forecasts.events.size, _TERMS_AT_ONCE):
                each = forecasts.take(np.repeat([0, 1], len(trials[some])))
                loads = each.load(each.by_chirp_mass(np.tile(trials[some] / self._surviving[0], 2)))
                if (allowed := loads.reshape(2, -1).min(axis=0) <= 1).any():
                    return float(trials[some][allowed.argmax()])
        return None

    def _forecasts(self) -> Iterator[tuple[Indices, Forecasts, Floats]]:
        """Batches of the rows within reach, with both models' forecasts and their spreads."""
        reached = within_reach(self._models, self._ceiling)
        if not len(reached):
            return
        # Imported late: a mass function that lies elsewhere should not pay for the count.
        from pbhopt.core.models.holes import holes_of
        from pbhopt.core.physics.merger_counts import Forecasts, Neighbours

        at_once = (
            _SINGLE_MASSES_AT_ONCE if isinstance(self._models, Monochromatic) else _ROWS_AT_ONCE
        )
        for first in range(0, len(reached), at_once):
            batch = reached[first : first + at_once]
            for rows, (owner, pairs, everything, heavy) in holes_of(self._models[batch]):
                both = [Neighbours(*(part[owner] for part in everything)), heavy]
                forecasts = Forecasts.of(pairs, owner, len(rows), both, self._events)
                yield batch[rows], forecasts, everything.spread


@cache
def _searched() -> Integrands:
    return Integrands([Curve.flat([SEARCHED_MASSES])])
