"""The merger test: would LIGO-Virgo-KAGRA have seen more mergers than they did?

The published suppression lets any hole, however light, break up a binary, so a trace of light
holes can lift the limit altogether. The test is therefore made with two models: as published, and
with only heavy neighbours. docs/physics.md has the equations and their sources.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, Indices
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.physics.detector import SEARCHED_MASSES
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import InputError

if TYPE_CHECKING:
    from pbhopt.core.physics.merger_counts import Forecast

_LIGHTEST_NEIGHBOUR = 0.1  # of the lighter partner; a choice of ours
_CELLS_PER_DECADE = 46  # 0.05 in ln m
_CELL = math.log(10) / _CELLS_PER_DECADE
_NEGLIGIBLE = 1e-9  # a share of the dark matter this small gives under 1e-9 events
_MOST_PEAKS = 2000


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
        excluding = [load > 1 + CLOSURE for load in (self.load.lesser, self.load.greater)]
        return np.select(excluding, ["excluded", "model-dependent"], "allowed")


class _Holes(NamedTuple):
    masses: Floats  # the searched ones, sorted
    weights: Floats
    cell: float
    everything: Floats  # ∫ψ, ∫ψ/m and ∫mψ
    heavy: Floats  # the same, over the neighbours that count for each mass


def within_reach(models: MassFunctions, f_initial: Floats | float = 1.0) -> Indices:
    """The rows that put any dark matter at the searched masses. The others cost nothing more."""
    return (f_initial * models.integrate(_searched())[:, 0] > _NEGLIGIBLE).nonzero()[0]


def merger_steps() -> Curve:
    """A curve with a corner at each single mass at which the test jumps."""
    from pbhopt.core.physics.merger_counts import CHIRP_EDGES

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
        loads = np.zeros((2, len(self._models)))
        for row, forecasts, _ in self._forecasts():
            loads[:, row] = [forecast.load(f_initial[row]) for forecast in forecasts]
        return BothModels(*loads)

    def findings(self, f_initial: Floats) -> MergerFindings:
        count = len(self._models)
        load, expected, f_merge = (
            np.zeros((2, count)),
            np.zeros((2, count)),
            np.full((2, count), np.inf),
        )
        spread = np.ones(count)
        for row, forecasts, spread[row] in self._forecasts():
            for k, forecast in enumerate(forecasts):
                load[k, row] = forecast.load(f_initial[row])
                expected[k, row] = forecast.expected(f_initial[row])
                if (limit := forecast.f_merge(self._ceiling[row])) <= self._ceiling[row]:
                    f_merge[k, row] = limit * self._surviving[row]
        return MergerFindings(
            BothModels(*load), BothModels(*expected), BothModels(*f_merge), spread
        )

    def allowed_again(self, f_merge: float) -> float | None:
        """For one mass function, the first trial f above its limit that both no longer exclude."""
        from pbhopt.core.physics.merger_counts import trial_abundances

        for row, forecasts, _ in self._forecasts():
            for f in trial_abundances().tolist():
                if f > f_merge and min(c.load(f / self._surviving[row]) for c in forecasts) <= 1:
                    return f
        return None

    def _forecasts(self) -> Iterator[tuple[int, list[Forecast], float]]:
        """Each row within reach, with both models' forecasts and its spread."""
        for row in within_reach(self._models, self._ceiling).tolist():
            from pbhopt.core.physics.merger_counts import Forecast, Neighbours, detectable_pairs

            model = self._models[row : row + 1]
            found = _of_peaks(*peaks) if (peaks := model.peaks()) else _on_cells(model)
            pairs = detectable_pairs(found.masses, found.weights, found.cell)
            published = Neighbours(*np.outer(found.everything, np.ones(len(found.masses))))
            both = [Forecast(pairs, n, self._events) for n in (published, Neighbours(*found.heavy))]
            yield row, both, float(Neighbours(*found.everything).spread)


def _of_peaks(masses: Floats, weights: Floats) -> _Holes:
    order = masses.argsort()
    masses, weights = masses[order], weights[order]
    above = _from_above(np.stack([weights, weights / masses, weights * masses]))
    searched = (SEARCHED_MASSES[0] <= masses) & (masses <= SEARCHED_MASSES[1]) & (weights > 0)
    if searched.sum() > _MOST_PEAKS:
        raise InputError(
            f"{searched.sum():,} peaks pass the limit of {_MOST_PEAKS:,} for the merger test. "
            "Use fewer, or `--mergers off`."
        )
    first = masses.searchsorted(_LIGHTEST_NEIGHBOUR * masses[searched] * (1 - 1e-12))
    return _Holes(masses[searched], weights[searched], 0, above[:, 0], above[:, first])


def _on_cells(model: MassFunctions) -> _Holes:
    edges, integrands = _cells().edges, _cells()
    moments = model.integrate(integrands)[0].reshape(3, -1)
    weights, lo, hi = moments[0], edges[:-1], edges[1:]
    searched = (lo > SEARCHED_MASSES[0] * 0.99) & (hi < SEARCHED_MASSES[1] * 1.01)
    searched &= weights > _NEGLIGIBLE * weights[searched].max()
    # A cell stands at its own mean mass, so that a narrow peak is not moved to a cell's centre.
    masses = (moments[2, searched] / weights[searched]).clip(lo[searched], hi[searched])
    above, least = _from_above(moments), np.log(_LIGHTEST_NEIGHBOUR * masses)
    heavy = np.array([np.interp(least, np.log(lo), moment) for moment in above])
    return _Holes(masses, weights[searched], _CELL, above[:, 0], heavy)


def _from_above(moments: Floats) -> Floats:
    return moments[:, ::-1].cumsum(axis=1)[:, ::-1]


@cache
def _searched() -> Integrands:
    return Integrands([Curve.flat([SEARCHED_MASSES])])


class _CellMoments(Integrands):
    """1, 1/m and m on each cell of mass, and on the two tails beyond the cells."""

    def __init__(self) -> None:
        lightest, heaviest = _LIGHTEST_NEIGHBOUR * SEARCHED_MASSES[0], SEARCHED_MASSES[1]
        inner = np.geomspace(lightest, heaviest, round(math.log(heaviest / lightest) / _CELL) + 1)
        self.edges = np.concatenate([ALL_MASSES[:1], inner, ALL_MASSES[1:]])
        cells = np.column_stack([self.edges[:-1], self.edges[1:]])
        super().__init__([Curve.through(c, c**power) for power in (0, 1, -1) for c in cells])

    def at(self, masses: Floats) -> Floats:
        """Curves include both their ends, but a mass on an edge must count in only one cell."""
        values = np.zeros((len(masses), 3, len(self.edges) - 1))
        cell = self.edges.searchsorted(masses) - 1
        values[np.arange(len(masses)), :, cell] = masses[:, None] ** np.array([0, -1, 1])
        return values.reshape(len(masses), -1)


_cells = cache(_CellMoments)
