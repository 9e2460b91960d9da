"""The ends of curves that hold a limit up.

A small share of ψ says nothing beside a steep limit, so each end is continued and tried.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.curve import Curve
from pbhopt.core.ends import continuation
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.loads import Assessment, Tester
from pbhopt.core.models.mass_functions import in_batches
from pbhopt.core.physics.constants import SOLAR_MASS_GRAMS

NOTABLE_CHANGE = 0.1  # a relative change in f_max that is worth a warning
TYPED_IN_GRAMS_BELOW = 1e-10  # M☉
_FURTHEST_DECADES = 8
_LOADS_AT_ONCE = 1_000_000

_Trials = tuple[tuple[int, int, float], ...]


class LooseEnd(NamedTuple):
    """An end of a curve whose continuation would lower f_max."""

    curve: int
    outwards: int  # −1 for the light end, +1 for the heavy one
    f_max: float  # if its slope went on for one decade
    settled_at: float  # the mass past which a further decade no longer matters


def every_end(tester: Tester) -> list[tuple[int, int]]:
    """Each end of each curve, as the curve's position and the direction outwards."""
    return [(j, outwards) for j in range(len(tester.problem.curves)) for outwards in (-1, 1)]


def limits_if_continued(tester: Tester, found: Assessment) -> Floats:
    """The limit on each mass function with one more decade of slope, a column for `every_end`."""
    return _limits_with(tester, found, tuple((*end, 1) for end in every_end(tester)))


def loose_ends(tester: Tester, found: Assessment) -> list[LooseEnd]:
    """The ends whose slope, continued for a decade, would lower f_max by over 10%. Worst first."""
    curves, ends = tester.problem.curves, every_end(tester)
    one_decade = limits_if_continued(tester, found)[0]
    loose = []
    for k in one_decade.argsort().tolist():
        if one_decade[k] < (1 - NOTABLE_CHANGE) * found.limit[0]:
            j, outwards = ends[k]
            decades = range(1, _FURTHEST_DECADES + 1)
            limits = _limits_with(tester, found, tuple((j, outwards, n) for n in decades))[0]
            falling = (limits[1:] < (1 - NOTABLE_CHANGE) * limits[:-1]).tolist()
            needed = decades[[*falling, False].index(False)]
            reach = _as_typed(curves[j], outwards, needed)
            loose.append(LooseEnd(j, outwards, float(one_decade[k]), reach))
    return loose


def limit_if_settled(tester: Tester, found: Assessment, ends: Sequence[LooseEnd]) -> float:
    """The limit on one mass function, with some ends each continued to its `settled_at`."""
    trials = []
    for j, outwards, _, mass in ends:
        decades = abs(math.log10(mass / tester.problem.curves[j].end(outwards)))
        trials.append((j, outwards, decades))
    per_curve = found.loads.per_curve.copy()
    added = found.psi.integrate(_continued(tester, tuple(trials)))[0]
    for end, load in zip(ends, added, strict=True):
        per_curve[0, end.curve] += load
    limit = tester.problem.combination.f_max(per_curve)
    return float(found.loads._replace(f_max_initial=limit).limit_on(found.asked)[0])


def _as_typed(curve: Curve, outwards: int, decades: int) -> float:
    """How far a continuation reaches, to the three figures that a note gives."""
    mass = continuation(curve, outwards, decades).end(outwards)
    if abs(math.log10(mass / curve.end(outwards))) < decades - 1e-9:
        mass /= 1.01**outwards  # it can go no further, so it must not be rounded outwards
    unit = SOLAR_MASS_GRAMS if mass < TYPED_IN_GRAMS_BELOW else 1
    return float(f"{mass * unit:.2e}") / unit


def _limits_with(tester: Tester, found: Assessment, trials: _Trials) -> Floats:
    """The limits with each trial by itself: a curve, an end, and the decades added there."""
    loads, owners = found.loads, [j for j, _, _ in trials]
    added = found.psi.integrate(_continued(tester, trials))
    limits = np.empty_like(added)
    for rows in in_batches(len(added), len(trials) * loads.per_curve.shape[1], _LOADS_AT_ONCE):
        per_curve = np.repeat(loads.per_curve[rows, None], len(trials), axis=1)
        per_curve[:, np.arange(len(trials)), owners] += added[rows]
        limits[rows] = tester.problem.combination.f_max(per_curve)
    return loads._replace(f_max_initial=limits.T).limit_on(found.asked).T


@lru_cache(maxsize=16)  # many models are often tried on the same curves
def _continued(tester: Tester, trials: _Trials) -> Integrands:
    added = [continuation(tester.problem.curves[j], side, n) for j, side, n in trials]
    return tester.integrands_for(added, [tester.at_formation[j] for j, _, _ in trials])
