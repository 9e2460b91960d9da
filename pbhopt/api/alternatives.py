"""How a verdict fares under the strict and the relaxed set."""

from __future__ import annotations

import numpy as np

from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.tolerance import permits
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.config import Config
from pbhopt.results.check import Alternative

_BY_SEVERITY = ("untested", "allowed", "overproduced", "model-dependent", "excluded")


def alternatives_of(
    config: Config, psi: MassFunctions, asked: Abundance, given: Assessment
) -> dict[str, Alternative] | None:
    """One mass function under each of a config's alternatives. `given` is that under the config."""
    results = {}
    for kind, other in config.alternatives.items():
        found = other.tester.assess(psi, asked)
        change = _BY_SEVERITY.index(found.verdict[0]) - _BY_SEVERITY.index(given.verdict[0])
        cause = instead = None
        if change > 0:
            cause = _responsible(other, found, config, psi, asked)
        elif change < 0:
            cause = _responsible(config, given, other, psi, asked)
            if cause in config.names:
                limit_name = shipped.limit_of(config.constraints[config.names.index(cause)])
                variants = (c.name for c in other.constraints if shipped.limit_of(c) == limit_name)
                instead = next(variants, None) if limit_name else None
        limit = float(found.limit_on(asked)[0])
        results[kind] = Alternative(float(found.f_max[0]), found.verdict[0], limit, cause, instead)
    return results or None


def under_our_merger_test(
    config: Config, psi: MassFunctions, asked: Abundance, given: Assessment
) -> Alternative | None:
    """If a shipped merger curve is what excludes a model, what our test says in its place."""
    loads = given.loads.per_curve[0]
    is_merger_curve = np.array([c.is_shipped and c.is_merger_limit for c in config.constraints])
    if given.verdict[0] != "excluded" or config.tester.mergers or is_merger_curve.all():
        return None
    by_the_rest = config.problem.combination.f_max(np.where(is_merger_curve, 0, loads))
    if not (loads[is_merger_curve].any() and permits(by_the_rest, given.f_initial[0])):
        return None
    found = config.with_our_merger_test.tester.assess(psi, asked)
    curve = config.names[np.where(is_merger_curve, loads, 0).argmax()]
    return Alternative(
        float(found.f_max[0]), found.verdict[0], float(found.limit_on(asked)[0]), curve
    )


def _responsible(
    harsher: Config, found: Assessment, milder: Config, psi: MassFunctions, asked: Abundance
) -> str | None:
    """What weighs most among the things that only the harsher config has.

    That is the merger test only if the verdict changes without it, on the same curves.
    """
    if harsher.tester.mergers and not milder.tester.mergers:
        by_curves = harsher.tester.without_mergers.verdicts(psi, asked)[0]
        if by_curves != found.verdict[0]:
            return "mergers"
    own = [
        (load, c.name)
        for load, c in zip(found.loads.per_curve[0], harsher.constraints, strict=True)
        if load > 0 and not any(map(c.is_same_curve, milder.constraints))
    ]
    return max(own)[1] if own else None
