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

NOTABLE_CHANGE = 0.1  # a relative change in f_max that is worth a warning
_FURTHEST_DECADES = 8

_Trials = tuple[tuple[int, int, int], ...]


class LooseEnd(NamedTuple):
    """An end of a curve whose continuation would lower f_max."""

    curve: int
    outwards: int  # −1 for the light end, +1 for the heavy one
    f_max: float  # if its slope went on for one decade
    settled_at: float  # the mass past which a further decade no longer matters


def loose_ends(tester: Tester, found: Assessment) -> list[LooseEnd]:
    """The ends whose slope, continued for a decade, would lower f_max by over 10%. Worst first."""
    curves = tester.problem.curves
    ends = [(j, outwards) for j in range(len(curves)) for outwards in (-1, 1)]
    one_decade = _limits_with(tester, found, tuple((*end, 1) for end in ends))
    loose = []
    for k in one_decade.argsort().tolist():
        if one_decade[k] < (1 - NOTABLE_CHANGE) * found.limit[0]:
            j, outwards = ends[k]
            decades = range(1, _FURTHEST_DECADES + 1)
            limits = _limits_with(tester, found, tuple((j, outwards, n) for n in decades))
            falling = (limits[1:] < (1 - NOTABLE_CHANGE) * limits[:-1]).tolist()
            needed = decades[[*falling, False].index(False)]
            reach = continuation(curves[j], outwards, needed).end(outwards)
            loose.append(LooseEnd(j, outwards, float(one_decade[k]), reach))
    return loose


def _limits_with(tester: Tester, found: Assessment, trials: _Trials) -> Floats:
    """f_max with each trial by itself: a curve, an end, and the decades added there."""
    (model, asked, loads), owners = found[:3], [j for j, _, _ in trials]
    per_curve = np.repeat(loads.per_curve, len(trials), axis=0)
    per_curve[np.arange(len(trials)), owners] += model.integrate(_continued(tester, trials))[0]
    return loads._replace(f_max_initial=tester.problem.combination.f_max(per_curve)).limit_on(asked)


@lru_cache(maxsize=16)  # many models are often tried on the same curves
def _continued(tester: Tester, trials: _Trials) -> Integrands:
    added = [continuation(tester.problem.curves[j], *how) for j, *how in trials]
    return tester.integrands_for(added, [tester.at_formation[j] for j, _, _ in trials])
