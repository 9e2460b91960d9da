"""Which notes a model gets. In a sum, each population gets those that it would get alone."""

from __future__ import annotations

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
from pbhopt.inputs.models.given import Population
from pbhopt.inputs.note import introduced, topic_of
from pbhopt.outputs import notes

_SOME_LOAD = 1e-3  # another variant of the same limit may be a hundred times stronger


def model_notes(
    config: Config,
    model: Population,
    values: Values,
    psi: MassFunctions,
    asked: Abundance,
    found: Assessment,
) -> list[str]:
    """The notes on one model, whose verdict is in `found`."""
    verdict, past_bound = (
        found.verdict[0],
        findings.share_past_the_bound(config.tester, found, config.bound.upper_bound),
    )
    on_the_whole = [
        *notes.past_bound_notes(config, past_bound),
        *_on_its_limit(config, psi, asked, found),
    ]
    loads = dict(zip(config.names, found.loads.per_curve[0], strict=True))
    if not isinstance(psi, Monochromatic):
        on_the_whole += notes.approximate_notes(
            config, config.problem.combination.shares(found.loads.per_curve[0])
        )
    for kind, own, variant in config.kept_in_alternatives:
        if loads.get(own, 0) > _SOME_LOAD / found.f_initial[0]:
            on_the_whole.append(f"Under `{kind}`, your {own} is kept, and {variant} is not tried.")
    if not isinstance(psi, Sum):
        return [*_on_a_population(config, model, values, psi, found, verdict), *on_the_whole]

    on_members, topics = [], set()
    for member, own_psi in zip(model.members(values), psi.parts, strict=True):
        alone = config.tester.assess(own_psi, member.abundance)
        for note in (
            *_on_a_population(config, member.population, member.values, own_psi, alone, verdict),
            *_on_its_limit(config, own_psi, member.abundance, alone, in_sum=True),
        ):
            topics.add(topic_of(note))
            on_members.append(introduced(f"{member.title}, taken alone", note))
    return [*model.notes, *on_members, *(n for n in on_the_whole if topic_of(n) not in topics)]


def _on_a_population(
    config: Config,
    model: Population,
    values: Values,
    psi: MassFunctions,
    found: Assessment,
    verdict: str,
) -> list[str]:
    """How it was read, and where it lies. The `verdict` is that on the whole model."""
    said = list(model.notes)
    if verdict != "excluded":
        said += model.if_allowed
    said += notes.placement_notes(config, found, model.bare_masses(values))
    if verdict not in ("excluded", "overproduced"):
        said += map(notes.claim_note, compress(claims(), against_claims(psi, found)[0]))
    return said


def against_claims(psi: MassFunctions, found: Assessment) -> Mask:
    """Whether a limit with no curve may exclude each model, with a column for each such limit."""
    inside = findings.lies_mostly_in(tuple(claim.masses for claim in claims()), psi, found)
    is_over = found.f[:, None] > [claim.limit for claim in claims()]
    return inside & is_over & (np.array(found.verdict) != "excluded")[:, None]


def _on_its_limit(
    config: Config, psi: MassFunctions, asked: Abundance, found: Assessment, in_sum: bool = False
) -> list[str]:
    """What would move f_max: the ends of curves, and evaporation."""
    ends = findings.ends_that_matter(config.tester, psi, found, asked)
    effect = findings.evaporation_effect(config.tester, psi, found.f_max, asked)
    return [
        *notes.loose_end_notes(config, ends, asked),
        *notes.evolution_notes(config, effect, asked, in_sum=in_sum),
    ]
