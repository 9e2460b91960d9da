"""The findings in the rows of a scan, whether of a shape or of a theory."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.evolution import mass_for_beta_prime
from pbhopt.core.models.findings import density_limit, evaporated_shares
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mergers import MergerFindings
from pbhopt.core.physics.evaporation import as_beta_prime
from pbhopt.inputs.configs.config import Config
from pbhopt.results.mergers import figures_by_row

ROWS_AT_ONCE, ROWS_AT_ONCE_WITH_MERGERS = 2000, 160


def columns_of(
    config: Config, found: Assessment, counted: MergerFindings | None, curves: bool
) -> dict[str, list[Any]]:
    """The findings for a batch, with any count of mergers, and each curve's limit if asked."""
    asked = found.asked
    columns = {
        "f_max": found.f_max.tolist(),
        "unconstrained_share": found.placement.unconstrained.tolist(),
        "verdict": found.verdict,
    }
    if counted:
        columns["f_max_linear"] = found.loads.f_max.tolist()
        columns["mergers"] = figures_by_row(counted)
    if config.tester.evolve:
        columns["surviving_share"] = found.loads.surviving.tolist()
        columns["f_max_initial"] = found.loads.f_max_initial.tolist()
    if asked.at_formation or np.ndim(asked.value):
        columns["f"] = found.f.tolist()
    if asked.at_formation and np.ndim(asked.value):
        columns["f_initial"] = found.f_initial.tolist()
    columns["evaporated_share"] = evaporated_shares(config.tester, found)
    if curves:
        own = found.loads.own_limits(asked.at_formation).tolist()
        columns["curves"] = [dict(zip(config.names, row, strict=True)) for row in own]
    return columns


def beta_prime_columns(config: Config, found: Assessment) -> dict[str, list[Any]]:
    """The abundances of a batch as β′, and the limits on that once the holes evolve.

    As in papers, a limit is at most the β′ at which what survives is all the dark matter.
    """
    masses, at_formation = mass_for_beta_prime(found.psi), Abundance(0.0, at_formation=True)
    evolved, tester = found._replace(asked=at_formation), config.tester
    if not (tester.evolve or tester.own_survivor):
        tester = config.evolved.tester
        evolved = tester.assess(found.psi, at_formation)
    limit = np.minimum(evolved.limit, density_limit(tester, evolved))
    with np.errstate(over="ignore"):
        tested, limits = as_beta_prime(np.array([found.f_initial, limit]), masses).tolist()
    # Without the last digits, which the two conversions have rounded.
    return {"beta_prime": [float(f"{value:.14g}") for value in tested], "beta_prime_max": limits}


def as_rows(columns: Mapping[str, list[Any]]) -> list[dict[str, Any]]:
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    for row in rows:
        if row.get("evaporated_share", 0) is None:  # few rows have it
            del row["evaporated_share"]
    return rows
