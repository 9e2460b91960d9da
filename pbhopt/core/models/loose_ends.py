"""The ends of curves that hold a limit up.

A small share of ψ says nothing beside a steep limit, so each end is continued and tried.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.ends import continuation
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.loads import Assessment, Tester
from pbhopt.core.models.mass_functions import in_batches

NOTABLE_CHANGE = 0.1  # a relative change in f_max that is worth a warning
_FURTHEST_DECADES = 8
_LOADS_AT_ONCE = 1_000_000

_Trials = tuple[tuple[int, int, int], ...]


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
            reach = continuation(curves[j], outwards, needed).end(outwards)
            loose.append(LooseEnd(j, outwards, float(one_decade[k]), reach))
    return loose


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
    added = [continuation(tester.problem.curves[j], *how) for j, *how in trials]
    return tester.integrands_for(added, [tester.at_formation[j] for j, _, _ in trials])
