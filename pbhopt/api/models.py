"""What `check` and `scan` share: loads for named shapes, and the words for unconstrained ψ."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from pbhopt.api.result import Progress, require_prescription
from pbhopt.core.arrays import Floats
from pbhopt.core.models import shapes
from pbhopt.core.models.loads import Loads, loads_at_masses, loads_from_pieces, pieces_of
from pbhopt.core.problem import Problem
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.config import KEYS, Config, ConfigLike, load_config

_INTEGRALS_AT_ONCE = 20_000  # small enough to stay in the cache


def config_and_parameters(
    command: str,
    config: ConfigLike,
    parameters: Mapping[str, Any] | None,
    keywords: Mapping[str, Any],
) -> tuple[Config, dict[str, Any]]:
    """Keyword arguments are config keys if they can be, and otherwise the shape's parameters."""
    loaded = load_config(config, {key: keywords[key] for key in keywords if key in KEYS})
    require_prescription(loaded, command, "quadrature", "each")
    return loaded, {**(parameters or {}), **{k: v for k, v in keywords.items() if k not in KEYS}}


def shape_loads(
    problem: Problem, shape: str, values: Mapping[str, Floats], progress: Progress | None = None
) -> Loads:
    """The loads of one mass function for each entry of the parameter arrays."""
    if shape == "mono":
        return loads_at_masses(problem, values["mass"])
    pieces, count = pieces_of(problem), len(next(iter(values.values())))
    if count * len(pieces.start) > size_caps.SCAN_INTEGRALS:
        raise InputError(
            f"{count:,} points on {len(pieces.start):,} pieces of curve pass the limit of "
            f"{size_caps.SCAN_INTEGRALS:,} integrals. Scan fewer points."
        )
    integrals = getattr(shapes, shape.replace("-", "_"))
    step, parts = 1 + _INTEGRALS_AT_ONCE // len(pieces.start), []
    for first in range(0, count, step):
        columns = {key: value[first : first + step, None] for key, value in values.items()}
        parts.append(loads_from_pieces(problem, pieces, integrals(pieces, **columns)))
        if progress:
            progress(min(first + step, count), count)
    return Loads(*map(np.concatenate, zip(*parts, strict=True)))


def unconstrained_notes(subject: str, share: float, f_max: float, upper_bound: float) -> list[str]:
    """Warn when a result leans on ψ that no curve sees."""
    where = f"{100 * share:.3g}% of ψ lies in uncovered masses or outside the mass range"
    if share > 0 and f_max > upper_bound:
        return [f"{subject} passes f_max,all = {upper_bound:.4g} only because {where}."]
    return (
        [f"{subject} is not the whole story: {where}, and loads no curve."] if share > 0.01 else []
    )
