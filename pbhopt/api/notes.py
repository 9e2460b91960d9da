"""Warnings about what a verdict rests on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from pbhopt.core.arrays import Floats, Intervals
from pbhopt.core.models.abundance import NEXT_TO_NOTHING, Abundance
from pbhopt.core.models.loads import MOST, Assessment
from pbhopt.core.models.loose_ends import MATTERS, LooseEnd, loose_ends
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.models.placement import Placement
from pbhopt.core.physics.constants import EVAPORATED_MASS, SOLAR_MASS_GRAMS
from pbhopt.core.tolerance import permits
from pbhopt.inputs.configs.config import Config
from pbhopt.outputs import words
from pbhopt.results.mergers import Mergers

_GONE = "Holes that formed below 5.1e14 g have evaporated by now"
_LIKELY_GRAMS = 1e9  # M☉
_WORTH_A_MENTION = 0.01  # a share of ψ
_MOST_LOOSE_CURVES = 3
# Past this multiple of the dark matter, a change in f_max is of no interest.
_FAR_FROM_BINDING = 1e3


def gone(what: str, is_counted: bool = False) -> str:
    """Without `evolve` the numbers stay, since some curves assume a slower evaporation."""
    rider = "" if is_counted else " The numbers do not take this into account."
    return f"{_GONE}, and {what} lies below that mass.{rider}"


def evaporated(what: str, masses: Sequence[float]) -> list[str]:
    return [gone(what)] if any(mass < EVAPORATED_MASS for mass in masses) else []


def evaporated_windows(windows: Intervals) -> list[str]:
    return evaporated("all or part of a window", [lo for lo, _ in windows])


def looks_like_grams(masses: Mapping[str, float]) -> str:
    """For ψ that lies above every curve."""
    for key, mass in masses.items():
        if mass >= _LIKELY_GRAMS:
            number = words.short(mass, 4)
            return f" The mass {number} looks like grams, but is read as M☉: write {key}={number}g."
    return "" if masses else " Its masses are read as M☉, and may be in grams."


def placement_notes(
    config: Config, found: Assessment, masses: Mapping[str, float], upper_bound: float
) -> Iterator[str]:
    """For one mass function, of which `masses` are the parameters that are masses."""
    where, f_max = Placement(*(part[0] for part in found.placement)), found.f_max[0]
    beyond = f"{words.percent(float(where.beyond))} of ψ lies {_beyond_what(where)}"
    grams = looks_like_grams(masses) if where.above > MOST else ""
    if found.verdict[0] == "untested":
        yield f"Untested: {beyond}, so these limits say nothing of it.{grams}"
    elif where.beyond > _WORTH_A_MENTION and found.verdict[0] != "excluded":
        yield f"f_max is not the whole story: {beyond}, and loads no curve.{grams}"
    elif grams:
        yield f"{beyond}.{grams}"
    # ψ in a gap between curves is an answer, and not a cause for worry.
    if not permits(upper_bound, f_max) and where.between <= MOST and not config.problem.width:
        share = float(where.uncovered + where.outside)
        if share > 0 and not config.tester.evolve:
            yield (
                f"f_max passes f_max,all = {upper_bound:.4g} only because {words.percent(share)} "
                "of ψ lies in uncovered masses or outside the mass range."
            )
    if where.evaporated > MOST and not config.tester.evolve:
        yield gone(f"{words.percent(float(where.evaporated))} of ψ")


def _beyond_what(where: Placement) -> str:
    sides = {"below the lightest curve": where.below, "above the heaviest curve": where.above}
    return " or ".join(side for side, share in sides.items() if share > 0.01 * where.beyond)


def loose_end_notes(
    config: Config, model: MassFunctions, found: Assessment, asked: Abundance
) -> list[str]:
    """Name each curve whose end holds f_max up, with the `extend` that would settle it."""
    f, limit = asked.value, "the limit on f/S" if asked.at_formation else "f_max"
    everything, spans = max(1, f), [curve.span for curve in config.problem.curves]
    outermost = {-1: min(lo for lo, _ in spans), 1: max(hi for _, hi in spans)}
    by_curve: dict[int, list[LooseEnd]] = {}
    for end in loose_ends(config.tester, model, found.loads, found.limit_on(asked)[0], asked):
        # ψ in a window stays allowed if the window's sides creep in a little.
        is_inner = spans[end.curve][end.outwards > 0] != outermost[end.outwards]
        in_window = is_inner and found.placement.between[0] > MOST
        ceiling = everything if in_window else everything * _FAR_FROM_BINDING
        if not permits(end.f_max, f if found.verdict[0] == "untested" else ceiling):
            by_curve.setdefault(end.curve, []).append(end)

    notes = []
    for j, ends in list(by_curve.items())[:_MOST_LOOSE_CURVES]:
        name, reach = config.names[j], {end.outwards: _as_setting(end.settled_at) for end in ends}
        stop = _as_setting(spans[j][ends[0].outwards > 0])
        extend = f"extend: [{reach.get(-1, 'null')}, {reach.get(1, 'null')}]"
        remedy = f"add `{extend}` to its entry"
        if config.constraints[j].group != "own":
            remedy = f"list `{{name: {name}, {extend}}}` under `constraints`"
        notes.append(
            f"{name} stops at {stop}{'' if stop[-1].isalpha() else ' M☉'}. One more decade of its "
            f"slope would lower {limit} to {words.short(ends[0].f_max)}. To assume that, {remedy}."
        )
    if others := [config.names[j] for j in list(by_curve)[_MOST_LOOSE_CURVES:]]:
        notes[-1] += f" The ends of {', '.join(others)} matter too."
    return notes


def _as_setting(mass: float) -> str:
    if mass < 1e-10:
        return f"{words.short(mass * SOLAR_MASS_GRAMS)} g"
    return words.short(mass) + (" msun" if mass >= _LIKELY_GRAMS else "")


def evolution_notes(
    config: Config, models: MassFunctions, f_max: Floats, asked: Abundance, is_own: bool = False
) -> list[str]:
    """Say where evaporation bears on the answer, and which option then asks the right question.

    `is_own` is whether f is a table's own integral, which `evolve` takes as that at formation.
    """
    tester, f = config.tester, words.short(asked.value, 4)
    light = (models.integrate(tester.light_masses)[:, 0] > 1e-30).nonzero()[0]
    if asked.at_formation or not len(light):
        return []
    evolved = config.evolved.tester
    surviving, some = evolved.loads(models[light]).surviving, " at some points" * (len(models) > 1)
    remedy = "add `--evolve`" if is_own else f"give it as `--f-initial {f}`, in place of `--f`"
    if (surviving.min() if tester.evolve else surviving.max()) < NEXT_TO_NOTHING:
        left = "next to nothing" if surviving.min() else "nothing"
        if tester.evolve:
            return [
                f"f = {f} is taken as today's, though {left} of ψ survives{some}. If that is the "
                f"abundance at formation, {remedy}."
            ]
        return [f"If ψ and f are those at formation, {remedy}: {left} of ψ survives{some}."]
    if tester.evolve:
        return []
    before, after = f_max[light], evolved.f_max(models[light])
    if is_own:
        after = evolved.assess(models[light], asked).limit_on(Abundance(at_formation=True))
    matters = np.minimum(before, after) < _FAR_FROM_BINDING * max(1, asked.value)
    moved = matters & ((after < (1 - MATTERS) * before) | (after > (1 + MATTERS) * before))
    if not moved.any():
        return []
    change = "move the limit by over 10% at some points"
    if len(models) == 1:
        change = f"make {'the limit' if is_own else 'f_max'} {words.short(after[0])}"
    note = f"If ψ is the mass function at formation, add `--evolve`: that would {change}."
    if surviving.min() < 1 - MATTERS and not is_own:
        note += f" If f is at formation too, {remedy}."
    return [note]


def merger_notes(mergers: Mergers, spread: float, f_max_linear: float) -> Iterator[str]:
    """`spread` is r = ⟨m²⟩/m̄². The model's caveats are given only if it expects something."""
    if (again := mergers.allowed_again) is not None:
        though = "" if permits(f_max_linear, again) else ", though the curves exclude that"
        yield (
            "The expected mergers do not keep rising with f: they no longer exclude "
            f"f = {words.short(again)}{though}."
        )
    if max(mergers.expected, mergers.expected_heavy) >= 0.1:
        yield from merger_caveats(spread, mergers.f)


def merger_caveats(spread: float, f: float) -> Iterator[str]:
    if spread > math.e * (1 + 1e-6):
        yield "The merger rate was derived for narrower mass functions (σ ≤ 1), and is rough here."
    if f > 0.1:
        yield "The merger rate is rough above f = 0.1, where simulations disagree with it."
