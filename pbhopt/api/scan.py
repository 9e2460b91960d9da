"""`scan`: `check`, over a grid of one or two parameters."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from pbhopt.api.models import config_and_parameters, shape_loads, unconstrained_notes
from pbhopt.api.result import Progress, about
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import Floats
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.config import ConfigLike
from pbhopt.inputs.tables import mass_function
from pbhopt.inputs.tables.mass_function import (
    SHAPES,
    parameter_axis,
    parameter_fields,
    parameter_value,
)
from pbhopt.outputs.figures import prepare_figure, save_figure
from pbhopt.results.scan import Scan


def scan(
    config: ConfigLike,
    shape: str,
    parameters: Mapping[str, Any] | None = None,
    *,
    plot: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    **keywords: Any,
) -> Scan:
    """Find f_max, as `check` does, at every point of a grid in one or two parameters.

    Give a scanned parameter as "lo:hi:n" or as the tuple (lo, hi, n); masses are log-spaced.
    `plot` is a file for the map.

    >>> len(scan("ABC", "lognormal", mc="1:100:5", sigma=(0.1, 1, 4)).rows)
    20
    """
    if plot is not None:
        prepare_figure(plot)
    loaded, given = config_and_parameters("scan", config, parameters, keywords)
    kinds = SHAPES[mass_function.shape_named(str(shape))]
    fields = parameter_fields(shape, given, tuple(kinds))
    scanned = [k for k, v in given.items() if isinstance(v, tuple) or ":" in str(fields[k].value)]
    values = {
        key: (parameter_axis if key in scanned else parameter_value)(value, kinds[key])
        for key, value in fields.items()
    }
    mass_function.require_min_below_max(shape, values)
    axes = {key: tuple(np.ravel(values[key]).tolist()) for key in scanned}
    _require_fair_size(shape, axes)

    columns: dict[str, Floats] = {
        key: mesh.ravel()
        for key, mesh in zip(values, np.meshgrid(*values.values(), indexing="ij"), strict=True)
    }
    loads = shape_loads(loaded.problem, shape, columns, progress)
    columns["f_max"] = loads.f_max(loaded.problem)
    columns["unconstrained_share"] = np.minimum(loads.uncovered + loads.outside, 1)
    cells = np.column_stack(list(columns.values())).tolist()
    rows = tuple(dict(zip(columns, row, strict=True)) for row in cells)
    best, bound = rows[int(columns["f_max"].argmax())], bound_of(loaded)
    notes = unconstrained_notes(
        "The best point", best["unconstrained_share"], best["f_max"], bound.upper_bound
    )
    result = Scan(
        **about(loaded, *notes),
        shape=shape,
        axes=axes,
        f_max_all=bound.f_max_all,
        best=best,
        rows=rows,
    )
    if plot is not None:
        from pbhopt.outputs.figures.scan_map import scan_figure

        save_figure(scan_figure(result, [key for key in axes if kinds[key] == "mass"]), plot)
    return result


def _require_fair_size(shape: str, axes: dict[str, tuple[float, ...]]) -> None:
    if not 1 <= len(axes) <= 2:
        raise InputError(
            f"{shape}: {len(axes)} parameters are scanned. Give one or two as lo:hi:n, "
            "and a single value for each of the others."
        )
    points = math.prod(map(len, axes.values()))
    if points > size_caps.SCAN_POINTS:
        raise InputError(
            f"{shape}: {points:,} points pass the limit of {size_caps.SCAN_POINTS:,}. Lower n."
        )
