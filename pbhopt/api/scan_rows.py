"""The findings in the rows of a scan, whether of a shape or of a theory."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mergers import MergerFindings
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
    if curves:
        own = found.loads.own_limits(asked.at_formation).tolist()
        columns["curves"] = [dict(zip(config.names, row, strict=True)) for row in own]
    return columns


def as_rows(columns: Mapping[str, list[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
