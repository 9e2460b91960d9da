"""The merger test of one mass function.

The published suppression lets any hole, however light, break up a binary, so a trace of light
holes can lift the limit altogether. The test is therefore made twice: as published, and with only
heavy neighbours.
"""

from __future__ import annotations

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, Indices
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.physics.detector import SEARCHED_MASSES
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import InputError

_LIGHTEST_NEIGHBOUR = 0.1  # of the lighter partner; a choice of ours
_CELLS_PER_DECADE = 46  # 0.05 in ln m
_CELL = math.log(10) / _CELLS_PER_DECADE
_NEGLIGIBLE = 1e-9  # a share of the dark matter this small gives under 1e-9 events
_MOST_PEAKS = 2000


class _Population(NamedTuple):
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
    """Both variants, for a batch of one. With evaporation, f/`surviving` was there at formation."""

    def __init__(
        self, model: MassFunctions, events: str, surviving: float = 1.0, ceiling: float = 1.0
    ) -> None:
        from pbhopt.core.physics.merger_counts import Forecast, Neighbours, detectable_pairs

        peaks = model.peaks()
        found = _of_peaks(*peaks) if peaks else _on_cells(model)
        pairs = detectable_pairs(found.masses, found.weights, found.cell)
        published = Neighbours(*np.outer(found.everything, np.ones(len(found.masses))))
        self._variants = [Forecast(pairs, n, events) for n in (published, Neighbours(*found.heavy))]
        self._surviving, self._ceiling = surviving, ceiling
        self.spread = float(Neighbours(*found.everything).spread)

    def expected(self, f: float) -> list[float]:
        """N, as published and with heavy neighbours only."""
        return [variant.expected(f / self._surviving) for variant in self._variants]

    def loads(self, f: float) -> list[float]:
        return [variant.load(f / self._surviving) for variant in self._variants]

    def excluding(self, f: float) -> int:
        """How many of the two variants exclude f."""
        return sum(load > 1 + CLOSURE for load in self.loads(f))

    def f_merge(self) -> list[float]:
        """The lowest f that each variant excludes, with inf if f/S would pass the ceiling."""
        limits = (variant.f_merge(self._ceiling) for variant in self._variants)
        return [self._surviving * f if f <= self._ceiling else math.inf for f in limits]

    def allowed_again(self, f_merge: float) -> float | None:
        """The first trial f above a limit that is no longer excluded by both variants."""
        from pbhopt.core.physics.merger_counts import trial_abundances

        trials = trial_abundances().tolist()
        return next((f for f in trials if f > f_merge and self.excluding(f) < 2), None)


def _of_peaks(masses: Floats, weights: Floats) -> _Population:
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
    return _Population(masses[searched], weights[searched], 0, above[:, 0], above[:, first])


def _on_cells(model: MassFunctions) -> _Population:
    edges, integrands = _cells()
    moments = model.integrate(integrands)[0].reshape(3, -1)
    weights, lo, hi = moments[0], edges[:-1], edges[1:]
    searched = (lo > SEARCHED_MASSES[0] * 0.99) & (hi < SEARCHED_MASSES[1] * 1.01)
    searched &= weights > _NEGLIGIBLE * weights[searched].max()
    # A cell stands at its own mean mass, so that a narrow peak is not moved to a cell's centre.
    masses = (moments[2, searched] / weights[searched]).clip(lo[searched], hi[searched])
    above, least = _from_above(moments), np.log(_LIGHTEST_NEIGHBOUR * masses)
    heavy = np.array([np.interp(least, np.log(lo), moment) for moment in above])
    return _Population(masses, weights[searched], _CELL, above[:, 0], heavy)


def _from_above(moments: Floats) -> Floats:
    return moments[:, ::-1].cumsum(axis=1)[:, ::-1]


@cache
def _searched() -> Integrands:
    return Integrands([Curve.flat([SEARCHED_MASSES])])


@cache
def _cells() -> tuple[Floats, Integrands]:
    """The edges of the cells and of the two tails, and 1, 1/m and m on each of them."""
    lightest, heaviest = _LIGHTEST_NEIGHBOUR * SEARCHED_MASSES[0], SEARCHED_MASSES[1]
    count = round(math.log(heaviest / lightest) / _CELL)
    edges = np.concatenate(
        [ALL_MASSES[:1], np.geomspace(lightest, heaviest, count + 1), ALL_MASSES[1:]]
    )
    cells = np.column_stack([edges[:-1], edges[1:]])
    return edges, Integrands([Curve.through(c, c**power) for power in (0, 1, -1) for c in cells])
