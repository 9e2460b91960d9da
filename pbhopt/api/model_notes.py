"""Which notes a model gets, in `check` and in any scan.

In a sum, each population gets those that it would get alone.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from pbhopt.core.arrays import Mask
from pbhopt.core.models import findings
from pbhopt.core.models.loads import MAJORITY, Assessment, Tester
from pbhopt.core.models.mass_functions import Monochromatic, PartlySharp, Sum
from pbhopt.core.models.shapes import Values
from pbhopt.inputs.catalogue.claims import claims
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.models.population import Population
from pbhopt.inputs.models.sums import SumOfPopulations
from pbhopt.inputs.note import Doubt, Note, Sort, doubt_saying, in_order, introduced, sort_of
from pbhopt.outputs import end_notes, notes

_NOT_ONE_HOLE = 1e-60  # an f that leaves the visible universe without a hole of any mass


def model_notes(config: Config, model: Population, values: Values, found: Assessment) -> list[str]:
    """The notes on one model, whose verdict is in `found`."""
    doubts = [
        *quick_doubts(config, model, values, found),
        *dear_doubts(config, model, values, found),
    ]
    said = in_order(
        (doubt.sort if found.is_open[0] else Sort.REMARK, note)
        for doubt in doubts
        if doubt.holds[0]
        for note in doubt.notes(0)
    )
    for kind, kept, variant in config.kept_in_alternatives:
        load = float(found.loads.per_curve[0, config.names.index(kept)])
        if load * float(found.f_initial[0]) > findings.SOME_LOAD:
            said.append(
                f"`{kind}` has its own version of a limit that you have changed or added. So there "
                f"your {kept} is kept, and {variant} is not tried."
            )
    return said


def quick_doubts(
    config: Config, model: Population, values: Values, found: Assessment, has_own_f: bool = False
) -> list[Doubt]:
    """The doubts about a batch that cost little more than its verdicts."""

    def on_one(one: Population, own: Values, alone: Assessment, has_f: bool = True) -> list[Doubt]:
        doubts = _on_a_population(config, found, one, own, alone, has_f)
        return [*_where_it_has_a_shape(doubts, alone), *notes.no_shape_doubts(one, alone)]

    on_members = _on_members(config.tester.without_mergers, model, values, found, on_one)
    others = _where_it_has_a_shape([*_on_the_whole(config, found), *on_members], found)
    return [*on_one(model, values, found, has_own_f), *others]


def dear_doubts(
    config: Config, model: Population, values: Values, found: Assessment, has_own_f: bool = False
) -> list[Doubt]:
    """The doubts that take further integrals: what would move f_max."""

    def on_one(one: Population, own: Values, alone: Assessment, has_f: bool = True) -> list[Doubt]:
        return _where_it_has_a_shape(_on_its_limit(config, found, one, own, alone, has_f), alone)

    on_members = _on_members(config.tester, model, values, found, on_one)
    return [*_where_it_has_a_shape(on_members, found), *on_one(model, values, found, has_own_f)]


def _where_it_has_a_shape(doubts: Iterable[Doubt], found: Assessment) -> list[Doubt]:
    has_shape = np.logical_not(found.asked.is_zero | found.asked.is_infinite)
    return [doubt._replace(holds=doubt.holds & has_shape) for doubt in doubts]


def _on_members(
    tester: Tester,
    model: Population,
    values: Values,
    whole: Assessment,
    doubts_on: Callable[[Population, Values, Assessment], Iterable[Doubt]],
) -> Iterator[Doubt]:
    """The doubts about each population of a sum, under its number and its name."""
    if not (isinstance(model, SumOfPopulations) and isinstance(whole.psi, Sum)):
        return
    for k, (one, own, asked) in enumerate(model.members(values)):
        alone = tester.assess(whole.psi.parts[k], asked)
        title = f"Population {k + 1} ({one.name or one.shape}), taken alone"
        for doubt in doubts_on(one, own, alone):
            said = partial(_under, title, doubt)
            yield doubt._replace(kind=f"{k + 1}: {doubt.kind}", notes=said)


def _under(title: str, doubt: Doubt, k: int) -> list[Note]:
    return [introduced(title, note) for note in doubt.notes(k)]


def _on_a_population(
    config: Config,
    whole: Assessment,
    model: Population,
    values: Values,
    found: Assessment,
    has_own_f: bool,
) -> Iterator[Doubt]:
    """How it was read, and where it lies. It may be part of a sum, which is the `whole`."""
    tester, verdict = config.tester, np.array(whole.verdict)
    for note in (*model.notes, *model.other_notes):
        yield doubt_saying(note, np.full(len(verdict), True), sort_of(note))
    if isinstance(model, SumOfPopulations):
        return
    if found.asked.is_own:
        yield from notes.rows_far_apart(model, found, partial(findings.is_close, tester, whole))
    if noise := model.noise(tester.integrands):
        decides = findings.is_close(tester, whole, 1 / (1 + noise), 1 + noise)
        yield doubt_saying(notes.noisy_function(noise), decides, Sort.RISK)
    for note in model.if_allowed:
        cut_off = doubt_saying(note, verdict != "excluded", Sort.RISK)
        yield cut_off._replace(decides=found.asked.value > _NOT_ONE_HOLE)
    yield from notes.placement_doubts(found, model.bare_masses(values))

    def on_evaporated_holes(k: int) -> list[str]:
        one = found.only(k)
        effect = findings.evaporation_effects(tester, one.psi, one.f_max, one.asked).get(0)
        return [notes.mostly_evaporated(config, one, effect, has_own_f)]

    yield Doubt("evaporated", _is_mostly_gone(tester, found), on_evaporated_holes, Sort.RISK)
    inside = findings.lies_mostly_in(tuple(claim.masses for claim in claims()), found)
    is_open = whole.is_open & (np.array(found.verdict) != "excluded")
    for claim, is_inside in zip(claims(), inside.T, strict=True):
        holds = is_open & is_inside & (found.f > claim.limit)
        yield doubt_saying(notes.claim_note(claim), holds, Sort.CLAIM)


def _is_mostly_gone(tester: Tester, found: Assessment) -> Mask:
    return (found.placement.evaporated > MAJORITY) & (not tester.evolve)


def _on_the_whole(config: Config, found: Assessment) -> Iterator[Doubt]:
    past = findings.share_past_the_bound(config.tester, found, config.bound.upper_bound)
    yield Doubt("past the bound", past > 0, lambda k: notes.past_bound_notes(config, past[k]))
    if any(denied := findings.bears_on(config.denied_evaporation, found)):
        note = notes.denied_evaporation(config, {name for names in denied for name in names})
        yield Doubt("denied", np.array(list(map(bool, denied))), lambda _: [note], Sort.RISK)
    if not isinstance(found.psi, Monochromatic):
        shares = config.problem.combination.shares(found.loads.per_curve)
        if isinstance(found.psi, PartlySharp):
            shares[found.psi.is_sharp] = 0
        for j, doubt in notes.approximate_doubts(config, shares).items():
            yield doubt._replace(decides=findings.hangs_on(config.tester, found, j))
    if found.mergers:
        yield from notes.merger_doubts(found, found.mergers)


def _on_its_limit(
    config: Config,
    whole: Assessment,
    model: Population,
    values: Values,
    found: Assessment,
    has_own_f: bool,
) -> Iterator[Doubt]:
    """The ends of curves, and evaporation."""
    tester, asked = config.tester, found.asked
    effects = findings.evaporation_effects(tester, found.psi, found.f_max, asked)

    def on_ends(k: int) -> Iterable[str]:
        one = found.only(k)
        return end_notes.loose_end_notes(config, findings.ends_that_matter(tester, one), one)

    def on_evaporation(k: int) -> list[str]:
        return notes.evolution_notes(config, effects[k], asked.only(k), has_own_f)

    is_doubtful, would_exclude = findings.doubtful_ends(tester, found)
    decides = (is_doubtful & would_exclude).any(axis=1) & found.is_open & (found is whole)
    yield Doubt("loose end", is_doubtful.sum(axis=1) > 0, on_ends, Sort.RISK, decides)
    # Where most of the holes are gone, the note that says so has these words too.
    is_moved = np.isin(np.arange(len(decides)), list(effects)) & ~_is_mostly_gone(tester, found)
    yield Doubt("evolution", is_moved, on_evaporation, Sort.RISK, asked.value > _NOT_ONE_HOLE)
