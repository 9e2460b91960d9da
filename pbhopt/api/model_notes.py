"""Which notes a model gets. In a sum, each population gets those that it would get alone."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from pbhopt.core.arrays import Mask
from pbhopt.core.models import findings
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mass_functions import MassFunctions, Monochromatic, PartlySharp, Sum
from pbhopt.core.models.shapes import Values
from pbhopt.inputs.catalogue.claims import claims
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.models.population import Population
from pbhopt.inputs.models.sums import SumOfPopulations
from pbhopt.inputs.note import Doubt, doubt_saying, introduced, notes_on_the_first, topic_of
from pbhopt.outputs import notes

_SOME_LOAD = 1e-3  # another variant of the same limit may be a hundred times stronger


def model_notes(config: Config, model: Population, values: Values, found: Assessment) -> list[str]:
    """The notes on one model, whose verdict is in `found`."""
    if found.asked.is_zero or found.asked.is_infinite:
        return notes_on_the_first(notes.no_shape_doubts(model, found.asked, 1))
    said, topics = notes_on_the_first(_on_a_population(config, model, values, found, found)), set()
    for title, doubts in _on_members(config, model, values, found):
        for note in notes_on_the_first(doubts):
            topics.add(topic_of(note))
            said.append(introduced(title, note))
    on_the_whole = notes_on_the_first(_on_the_whole(config, found))
    said += [note for note in on_the_whole if topic_of(note) not in topics]
    for kind, kept, variant in config.kept_in_alternatives:
        if found.loads.per_curve[0, config.names.index(kept)] > _SOME_LOAD / found.f_initial[0]:
            said.append(f"Under `{kind}`, your {kept} is kept, and {variant} is not tried.")
    return said


def doubts_on(
    config: Config, model: Population, values: Values, found: Assessment, has_own_f: bool
) -> Iterator[tuple[str, Doubt]]:
    """The same for a batch, each with the words that introduce it if it is on part of a sum."""
    own = list(_on_a_population(config, model, values, found, found))
    own += _on_the_whole(config, found, has_own_f)
    if found.mergers:
        own += notes.merger_doubts(found, found.mergers)
    for title, doubts in (*_on_members(config, model, values, found), ("", own)):
        yield from ((title, doubt) for doubt in _where_it_has_a_shape(doubts, found.asked))
    for doubt in notes.no_shape_doubts(model, found.asked, len(found.verdict)):
        yield "", doubt


def _where_it_has_a_shape(doubts: Iterable[Doubt], asked: Abundance) -> list[Doubt]:
    has_shape = np.logical_not(asked.is_zero | asked.is_infinite)
    return [doubt._replace(holds=doubt.holds & has_shape) for doubt in doubts]


def members_of(
    model: Population, values: Values, psi: MassFunctions
) -> Iterator[tuple[str, Population, Values, MassFunctions, Abundance]]:
    """The populations of a sum, each with the words that introduce its notes."""
    if isinstance(model, SumOfPopulations) and isinstance(psi, Sum):
        for k, (one, own, asked) in enumerate(model.members(values)):
            yield (
                f"Population {k + 1} ({one.name or one.shape}), taken alone",
                one,
                own,
                psi.parts[k],
                asked,
            )


def _on_members(
    config: Config, model: Population, values: Values, whole: Assessment
) -> Iterator[tuple[str, list[Doubt]]]:
    for title, one, own, psi, asked in members_of(model, values, whole.psi):
        alone = config.tester.assess(psi, asked)
        doubts = [
            *_on_a_population(config, one, own, alone, whole),
            *_on_its_limit(config, alone, has_own_f=True),
        ]
        no_shape = notes.no_shape_doubts(one, asked, len(psi))
        yield title, [*_where_it_has_a_shape(doubts, asked), *no_shape]


def _on_a_population(
    config: Config, model: Population, values: Values, found: Assessment, whole: Assessment
) -> Iterator[Doubt]:
    """How it was read, and where it lies. It may be part of a sum, which is the `whole`."""
    verdict = np.array(whole.verdict)
    yield from (doubt_saying(note, np.full(len(verdict), True)) for note in model.notes)
    if isinstance(model, SumOfPopulations):
        return
    if found.asked.is_own:
        yield from notes.rows_far_apart(model, np.full(len(verdict), found.asked.value))
    yield from (doubt_saying(note, verdict != "excluded") for note in model.if_allowed)
    yield from notes.placement_doubts(config, found, model.bare_masses(values))
    is_open = (verdict != "excluded") & (verdict != "overproduced")
    for claim, is_against in zip(claims(), against_claims(found).T, strict=True):
        yield doubt_saying(notes.claim_note(claim), is_against & is_open)


def _on_the_whole(config: Config, found: Assessment, has_own_f: bool = False) -> Iterator[Doubt]:
    past = findings.share_past_the_bound(config.tester, found, config.bound.upper_bound)
    yield Doubt("past the bound", past > 0, lambda k: notes.past_bound_notes(config, past[k]))
    yield from _on_its_limit(config, found, has_own_f)
    if not isinstance(found.psi, Monochromatic):
        shares = config.problem.combination.shares(found.loads.per_curve)
        if isinstance(found.psi, PartlySharp):
            shares[found.psi.is_sharp] = 0
        yield from notes.approximate_doubts(config, shares)


def against_claims(found: Assessment) -> Mask:
    """Whether a limit with no curve may exclude each model, with a column for each such limit."""
    inside = findings.lies_mostly_in(tuple(claim.masses for claim in claims()), found)
    is_over = found.f[:, None] > [claim.limit for claim in claims()]
    return inside & is_over & (np.array(found.verdict) != "excluded")[:, None]


def _on_its_limit(config: Config, found: Assessment, has_own_f: bool) -> Iterator[Doubt]:
    """What would move f_max: the ends of curves, and evaporation."""
    tester, asked = config.tester, found.asked
    effects = findings.evaporation_effects(tester, found.psi, found.f_max, asked)

    def on_ends(k: int) -> Sequence[str]:
        return notes.loose_end_notes(
            config, findings.ends_that_matter(tester, found.only(k)), asked
        )

    def on_evaporation(k: int) -> list[str]:
        return notes.evolution_notes(config, effects[k], asked.only(k), has_own_f=has_own_f)

    yield Doubt("loose end", findings.doubtful_ends(tester, found).sum(axis=1) > 0, on_ends)
    for kind, is_gone in (("hardly survives", True), ("moved by evaporation", False)):
        holds = np.full(len(found.verdict), False)
        holds[[k for k, effect in effects.items() if effect.hardly_survives == is_gone]] = True
        yield Doubt(kind, holds, on_evaporation)
