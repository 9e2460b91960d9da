"""Helpers of versions 0.1 and 0.2 that pbhopt no longer calls, kept for the programs that do."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Interval
from pbhopt.core.curve import Curve
from pbhopt.core.grid import uncovered_masses
from pbhopt.core.integrands import Integrands, Pieces
from pbhopt.core.models import findings
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mass_functions import Family, MassFunctions, Mixture, Monochromatic
from pbhopt.core.models.mergers import MergerTest
from pbhopt.core.models.placement import Regions
from pbhopt.core.models.shapes import SHAPES
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.core.problem import Problem
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.fields import argument, option
from pbhopt.inputs.models.model import populations_of
from pbhopt.inputs.models.parameters import require_keys
from pbhopt.inputs.models.population import Population, Sampling
from pbhopt.inputs.note import notes_on_the_first
from pbhopt.outputs import end_notes, notes
from pbhopt.results.mergers import Mergers, mergers_of

Progress = Callable[[int, int], None]


class Record(tuple[Any, ...]):
    """What the named tuples in a `Model` of version 0.3 are unpickled as."""

    def __new__(cls, *fields: Any) -> Record:
        return super().__new__(cls, fields)


class Loads(NamedTuple):
    per_curve: Floats
    uncovered: Floats
    outside: Floats

    def f_max(self, problem: Problem) -> Floats:
        return problem.combination.f_max(self.per_curve)


def shape_loads(
    problem: Problem,
    shape: str,
    values: Mapping[str, Floats],
    progress: Progress | None = None,
) -> Loads:
    integrals = SHAPES[shape].integrals
    models = Family(integrals, values) if integrals else Monochromatic(values["mass"])
    if progress:
        progress(len(models), len(models))
    return _loads(problem, models)


def loads_at_masses(problem: Problem, masses: Floats) -> Loads:
    return _loads(problem, Monochromatic(masses))


def loads_of_peaks(problem: Problem, masses: Floats, weights: Floats) -> Loads:
    return _loads(problem, Mixture(masses, weights / weights.sum()))


def pieces_of(problem: Problem) -> Pieces:
    return _integrands(problem).pieces


def loads_from_pieces(problem: Problem, pieces: Pieces, integrals: Floats) -> Loads:
    totals = _integrands(problem).totals(integrals)
    return Loads(totals[:, :-2], totals[:, -2], np.maximum(1 - totals[:, -1], 0))


def unconstrained_notes(subject: str, share: float, f_max: float, upper_bound: float) -> list[str]:
    where = f"{100 * share:.3g}% of ψ lies in uncovered masses or outside the mass range"
    if share > 0 and f_max > upper_bound:
        return [f"{subject} passes f_max,all = {upper_bound:.4g} only because {where}."]
    return [f"{subject} is not the whole story: {where}."] if share > 0.01 else []


def _loads(problem: Problem, models: MassFunctions) -> Loads:
    where = Regions(problem.curves, problem.mass_range).of(models)
    return Loads(models.integrate(Integrands(problem.curves)), where.uncovered, where.outside)


def _integrands(problem: Problem) -> Integrands:
    regions = uncovered_masses(problem.curves, problem.mass_range), (problem.mass_range,)
    return Integrands([*problem.curves, *map(Curve.flat, regions)])


def merger_outcome(test: MergerTest | None, f: float) -> Mergers:
    if test is None:
        return Mergers(f)
    found = test.findings(np.array([f]))
    return mergers_of(found, f, test.allowed_again(found.f_merge.greater[0]))


def abundance(f: float | str, model: Population) -> float:
    return model.integral if f == "table" and model.integral else option(f, "f").positive()


def evaporated(what: str, masses: Sequence[float]) -> list[str]:
    return [notes.evaporated_note(what)] if any(mass < EVAPORATED_MASS for mass in masses) else []


def placement_notes(config: Config, found: Assessment, masses: Any, upper_bound: float) -> Any:
    past_bound = findings.share_past_the_bound(config.tester, found, upper_bound)
    is_gone = found.placement.evaporated[0] > 0.5 and not config.tester.evolve
    return [
        *notes_on_the_first(notes.placement_doubts(found, masses)),
        *([notes.mostly_evaporated(config, found, None, False)] if is_gone else []),
        *notes.past_bound_notes(config, float(past_bound[0])),
    ]


def loose_end_notes(config: Config, model: MassFunctions, found: Assessment, f: float) -> Any:
    found = found._replace(psi=model, asked=Abundance(f))
    return end_notes.loose_end_notes(config, findings.ends_that_matter(config.tester, found), found)


def evolution_notes(config: Config, models: MassFunctions, f_max: Floats, f: float) -> list[str]:
    effects = findings.evaporation_effects(config.tester, models, f_max, Abundance(f))
    return notes.evolution_notes(config, next(iter(effects.values()), None), Abundance(f))


def understand(shape: Any, given: Mapping[str, Any], core: Interval) -> Population:
    return populations_of(shape, given)[0].sampled(Sampling(core))


def model_of(config: Config, command: str, shape: Any, given: Mapping[str, Any]) -> Population:
    return understand(shape, given, config.all_masses)


def parameter_fields(shape: str, given: Any, required: Any, optional: Any = ()) -> dict[str, Any]:
    require_keys(shape, given, required, optional)
    return argument(given, shape).entries()
