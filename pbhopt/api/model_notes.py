"""Which notes a model gets. In a sum, each population gets those that it would get alone."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress

import numpy as np

from pbhopt.core.arrays import Mask
from pbhopt.core.models import findings
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mass_functions import MassFunctions, Monochromatic, Sum
from pbhopt.core.models.shapes import Values
from pbhopt.inputs.catalogue.claims import claims
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.models.population import Population
from pbhopt.inputs.models.sums import SumOfPopulations
from pbhopt.inputs.note import introduced, topic_of
from pbhopt.outputs import notes

_SOME_LOAD = 1e-3  # another variant of the same limit may be a hundred times stronger


def model_notes(config: Config, model: Population, values: Values, found: Assessment) -> list[str]:
    """The notes on one model, whose verdict is in `found`."""
    verdict, loads = found.verdict[0], found.loads.per_curve[0]
    past_bound = findings.share_past_the_bound(config.tester, found, config.bound.upper_bound)
    on_the_whole = [*notes.past_bound_notes(config, past_bound), *_on_its_limit(config, found)]
    if not isinstance(found.psi, Monochromatic):
        on_the_whole += notes.approximate_notes(config, config.problem.combination.shares(loads))
    for kind, kept, variant in config.kept_in_alternatives:
        if loads[config.names.index(kept)] > _SOME_LOAD / found.f_initial[0]:
            on_the_whole.append(f"Under `{kind}`, your {kept} is kept, and {variant} is not tried.")

    on_members, topics = _on_a_population(config, model, values, found, verdict), set()
    for title, one, own, psi, asked in members_of(model, values, found.psi):
        alone = config.tester.assess(psi, asked)
        for note in _on_a_population(config, one, own, alone, verdict) + _on_its_limit(
            config, alone, in_sum=True
        ):
            topics.add(topic_of(note))
            on_members.append(introduced(title, note))
    return [*on_members, *(note for note in on_the_whole if topic_of(note) not in topics)]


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


def _on_a_population(
    config: Config, model: Population, values: Values, found: Assessment, verdict: str
) -> list[str]:
    """How it was read, and where it lies. The `verdict` is that on the whole model."""
    said = list(model.notes)
    if isinstance(model, SumOfPopulations):
        return said
    if verdict != "excluded":
        said += model.if_allowed
    said += notes.placement_notes(config, found, model.bare_masses(values))
    if verdict not in ("excluded", "overproduced"):
        said += map(notes.claim_note, compress(claims(), against_claims(found)[0]))
    return said


def against_claims(found: Assessment) -> Mask:
    """Whether a limit with no curve may exclude each model, with a column for each such limit."""
    inside = findings.lies_mostly_in(tuple(claim.masses for claim in claims()), found)
    is_over = found.f[:, None] > [claim.limit for claim in claims()]
    return inside & is_over & (np.array(found.verdict) != "excluded")[:, None]


def _on_its_limit(config: Config, found: Assessment, in_sum: bool = False) -> list[str]:
    """What would move f_max: the ends of curves, and evaporation."""
    ends = notes.loose_end_notes(
        config, findings.ends_that_matter(config.tester, found), found.asked
    )
    effect = findings.evaporation_effect(config.tester, found.psi, found.f_max, found.asked)
    return [*ends, *notes.evolution_notes(config, effect, found.asked, in_sum=in_sum)]
