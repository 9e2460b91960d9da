"""What a verdict rests on, as data. `outputs/notes.py` puts it into words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Interval, Mask
from pbhopt.core.curve import Curve, full_span
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.abundance import NEXT_TO_NOTHING, Abundance
from pbhopt.core.models.loads import ALL_THE_DARK_MATTER, MAJORITY, Assessment, Tester
from pbhopt.core.models.loose_ends import (
    NOTABLE_CHANGE,
    LooseEnd,
    every_end,
    limits_if_continued,
    loose_ends,
)
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.physics.evaporation import as_beta_prime
from pbhopt.core.tolerance import permits

DENSITY = "dark matter density"  # what limits β′ where no curve is stronger
# Past this multiple of the dark matter, a change in f_max is of no interest.
_FAR_FROM_BINDING = 1e3
SOME_LOAD = 1e-3  # another variant of the same limit may be a hundred times stronger
_NO_SHARE = 1e-30  # of ψ: too little to load even the strongest limit


class EvaporationEffect(NamedTuple):
    """How evaporation bears on the answer for a mass function."""

    surviving: float  # the share of the mass that is left today
    hardly_survives: bool  # whether today's f is an odd thing to have asked about
    limit: float | None = None  # once it is evolved, if that moves it by over 10%


def doubtful_ends(tester: Tester, found: Assessment) -> tuple[Mask, Mask]:
    """Whether each of `every_end` bears on each mass function's limit, and would exclude its f."""
    curves, f = tester.problem.curves, np.reshape(found.asked.value, (-1, 1))
    limits, span = limits_if_continued(tester, found), full_span(curves)
    # ψ in a window stays allowed if the window's sides creep in a little.
    is_inner = np.array([curves[j].end(outwards) not in span for j, outwards in every_end(tester)])
    in_window = is_inner & (found.placement.between[:, None] > MAJORITY)
    ceiling = np.maximum(1, f) * np.where(in_window, 1, _FAR_FROM_BINDING)
    is_untested = np.array(found.verdict)[:, None] == "untested"
    is_loose = limits < (1 - NOTABLE_CHANGE) * found.limit[:, None]
    return is_loose & ~permits(limits, np.where(is_untested, f, ceiling)), ~permits(limits, f)


def ends_that_matter(tester: Tester, found: Assessment) -> dict[int, list[LooseEnd]]:
    """The doubtful ends of one mass function, by curve, with the worst first."""
    doubtful = set(compress(every_end(tester), doubtful_ends(tester, found)[0][0]))
    by_curve: dict[int, list[LooseEnd]] = {}
    for end in loose_ends(tester, found):
        if (end.curve, end.outwards) in doubtful:
            by_curve.setdefault(end.curve, []).append(end)
    return by_curve


def evaporation_effects(
    tester: Tester, models: MassFunctions, f_max: Floats, asked: Abundance
) -> dict[int, EvaporationEffect]:
    """How evaporation bears on the answers, for those mass functions for which it matters.

    It never does if the abundance was given at formation anyway, or if the user has their own
    account of which holes survive.
    """
    light = (models.integrate(tester.light_masses)[:, 0] > _NO_SHARE).nonzero()[0]
    if asked.at_formation or tester.own_survivor or not len(light):
        return {}
    surviving = dict(
        zip(light.tolist(), tester.evolved.surviving(models[light]).tolist(), strict=True)
    )
    effects = {k: EvaporationEffect(s, True) for k, s in surviving.items() if s < NEXT_TO_NOTHING}
    rest = np.setdiff1d(light, list(effects))
    if tester.evolve or not len(rest):
        return effects
    # A model's own abundance would be that at formation, once it is evolved.
    then = asked.rows(rest)._replace(at_formation=asked.is_own)
    before, after = f_max[rest], tester.evolved.assess(models[rest], then).limit
    matters = np.minimum(before, after) < _FAR_FROM_BINDING * np.maximum(1, then.value)
    moved = matters & (
        (after < (1 - NOTABLE_CHANGE) * before) | (after > (1 + NOTABLE_CHANGE) * before)
    )
    for k, limit in zip(rest[moved].tolist(), after[moved].tolist(), strict=True):
        effects[k] = EvaporationEffect(surviving[k], False, limit)
    return effects


def is_close(tester: Tester, found: Assessment, least: float, most: float) -> Mask:
    """Where the verdict changes somewhere between two multiples of f."""
    f, here = found.asked.value, tester.still_here(found.f, found.placement)
    may_be_allowed = permits(found.limit, f * least)
    is_near_closure = (here * least < ALL_THE_DARK_MATTER) & (here * most > ALL_THE_DARK_MATTER)
    return may_be_allowed & (~permits(found.limit, f * most) | is_near_closure)


def hangs_on(tester: Tester, found: Assessment, j: int) -> Mask:
    """Where a verdict lies between those without one curve, and with it twice as strong."""
    limits = []
    for factor in (0, 2):
        per_curve = found.loads.per_curve.copy()
        per_curve[:, j] *= factor
        changed = found.loads._replace(f_max_initial=tester.problem.combination.f_max(per_curve))
        limits.append(changed.limit_on(found.asked))
    return permits(limits[0], found.asked.value) & ~permits(limits[1], found.asked.value)


def share_past_the_bound(tester: Tester, found: Assessment, upper_bound: float) -> Floats:
    """The share of each ψ through which f_max passes f_max,all, or 0 if that needs no explaining.

    ψ in a gap between curves is an answer, and not a cause for worry.
    """
    where = found.placement
    if tester.problem.width or tester.evolve:
        return np.zeros(len(found.f_max))
    is_plain = (where.between > MAJORITY) | permits(upper_bound, found.f_max)
    return np.where(is_plain, 0.0, where.uncovered + where.outside)


def beta_prime_limit(tester: Tester, mass: float, f_max_initial: float) -> float | None:
    """The limit on one mass as papers quote it, if that mass has evaporated."""
    return as_beta_prime(f_max_initial, mass) if mass < tester.lightest_survivor else None


def is_decided_by_mergers(verdict: Any, limit_of_curves: Any, f: Any) -> Any:
    """Whether a verdict, or each of an array, would be another without the merger test."""
    return np.isin(verdict, ("excluded", "model-dependent")) & permits(limit_of_curves, f)


def evaporated_shares(tester: Tester, found: Assessment) -> list[float | None]:
    """The share of each ψ that is gone, if that is most of it and f is therefore not today's."""
    is_todays = tester.evolve and not found.asked.at_formation
    has_holes = np.logical_not(found.asked.is_zero | found.asked.is_infinite)
    shares = np.where(has_holes, found.placement.evaporated, 0).tolist()
    return [share if share > MAJORITY and not is_todays else None for share in shares]


def bears_on(curves: Mapping[str, Curve], found: Assessment) -> list[tuple[str, ...]]:
    """For each mass function, those of some curves that it would load, if f were at least 1."""
    if not curves:
        return [()] * len(found.f)
    loads = found.psi.integrate(Integrands(list(curves.values())))
    is_loaded = loads > SOME_LOAD / np.maximum(found.f, 1)[:, None]
    return [tuple(compress(curves, row)) for row in is_loaded.tolist()]


def density_limit(tester: Tester, found: Assessment) -> Floats:
    """The abundance at formation at which what survives is all the dark matter, or else inf."""
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / tester.still_here(found.loads.surviving, found.placement)


def main_limits(
    tester: Tester, found: Assessment, names: Sequence[str], is_in_beta_prime: bool
) -> list[str | None]:
    """What matters most to each mass function: `mergers`, a curve, the DENSITY, or else None.

    One that is excluded is put down to what excludes it, even if the density is the lower limit.
    """
    limits = np.array(names, dtype=object)[found.loads.per_curve.argmax(axis=1)]
    limits[~found.loads.per_curve.any(axis=1)] = None
    limits[np.isin(found.verdict, "model-dependent") | (found.f_max < found.loads.f_max)] = (
        "mergers"
    )
    if is_in_beta_prime:
        is_a_limits_doing = np.isin(found.verdict, ("excluded", "model-dependent"))
        limits[(density_limit(tester, found) < found.limit) & ~is_a_limits_doing] = DENSITY
    return limits.tolist()


def lies_mostly_in(ranges: tuple[Interval, ...], found: Assessment) -> Mask:
    """Whether most of what is left of each ψ lies in each range. These are too heavy to evolve."""
    return found.psi.integrate(_flat_over(ranges)) > MAJORITY * found.loads.surviving[:, None]


@cache
def _flat_over(ranges: tuple[Interval, ...]) -> Integrands:
    return Integrands([Curve.flat([masses]) for masses in ranges])
