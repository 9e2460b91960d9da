"""`scan`: `check`, over a grid of one or two parameters."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pbhopt.api import notes
from pbhopt.api.figures import figure_options, save_scan_figure
from pbhopt.api.models import (
    ShapeLike,
    abundance,
    config_and_parameters,
    model_of,
    refuse_two_from_standard_input,
)
from pbhopt.api.result import Progress, about
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import Floats, Intervals
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import MOST, Assessment
from pbhopt.core.models.mass_functions import MassFunctions, in_batches
from pbhopt.core.models.mergers import within_reach
from pbhopt.core.models.windows import WindowSearch
from pbhopt.core.tolerance import permits
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.config import Config, ConfigLike
from pbhopt.inputs.models.given import Model
from pbhopt.inputs.models.parameters import axis_doubts, is_axis, parameter_array, scan_axis
from pbhopt.legacy import old_name
from pbhopt.outputs import words
from pbhopt.results.mergers import figures_by_row
from pbhopt.results.scan import Scan

_ROWS_AT_ONCE, _ROWS_AT_ONCE_WITH_MERGERS = 2000, 25
_SAMPLE_FOR_NOTES = 200


def scan(
    config: ConfigLike,
    shape: ShapeLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    plot: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    f: float | str | None = None,
    curves: bool = False,
    plot_unit: str | None = None,
    f_range: Sequence[float | str] | None = None,
    f_initial: float | str | None = None,
    **keywords: Any,
) -> Scan:
    """Find f_max and the verdict on `f`, as `check` does, on a grid in one or two parameters.

    Give a scanned parameter as "lo:hi:n" or as the tuple (lo, hi, n), with masses log-spaced, or as
    any list or array of values. If one is a mass, `windows` are its intervals in which `f` is
    allowed. `curves` adds each curve's own limit to the rows. `plot` is a file for the figure.

    >>> len(scan("latest", "lognormal", mc="1e17g:1e23g:5", sigma=[0.5, 1]).rows)
    10
    """
    options = figure_options(plot, plot_unit, f_range) if plot is not None else None
    refuse_two_from_standard_input(config, shape)
    loaded, given = config_and_parameters("scan", config, parameters, keywords)
    model = model_of(loaded, "scan", shape, given)
    loaded, asked = abundance(loaded, model, f, f_initial, keywords.get("evolve"))
    given |= model.defaults(given)
    keys = [key for key in given if key in model.parameters]
    values = {
        key: (scan_axis if is_axis(given[key]) else parameter_array)(
            model.name, key, given[key], model.parameters[key]
        )
        for key in keys
    }
    axes = {key: array for key, array in values.items() if array.ndim}
    _require_fair_size(loaded, model, axes, curves)
    grid = dict(zip(keys, np.meshgrid(*values.values(), indexing="ij"), strict=True))
    models, _ = model.batch(grid)

    bound, rows, warnings = bound_of(loaded), [], list(model.notes)
    for key, axis in axes.items():
        warnings += axis_doubts(key, given[key], axis, model.parameters[key])
    above = evaporated = 0
    # The merger test is slow enough to need finer progress, but only if it reaches some row.
    is_slow = loaded.tester.mergers and len(within_reach(models))
    at_once = _ROWS_AT_ONCE_WITH_MERGERS if is_slow else _ROWS_AT_ONCE
    for batch in in_batches(len(models), 1, at_once):
        found = loaded.tester.assess(models[batch], asked)
        columns = {key: mesh.flat[batch].tolist() for key, mesh in grid.items()}
        columns |= _columns(loaded, found, asked, curves)
        rows += [
            dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
        ]
        above += int((found.placement.above > MOST).sum())
        evaporated += int((found.placement.evaporated > MOST).sum())
        if progress:
            progress(len(rows), len(models))

    mass_axes = {key: axes[key] for key in axes if model.parameters[key].is_mass}
    windows: dict[str, Any] = {}
    if mass_axes:
        windows = _windows(loaded, model, values, next(iter(mass_axes)), asked, warnings)
    lines = windows.get("windows", ())
    every = [w for line in lines for w in line["windows"]] if len(axes) == 2 else lines
    if notes.evaporated_windows(tuple(every)):
        warnings.append(notes.gone("all or part of a window", loaded.tester.evolve))
    elif evaporated:
        where = f"at {evaporated:,} of {words.counted(len(rows), 'point')} most of ψ"
        warnings.append(notes.gone(where, loaded.tester.evolve))
    if every or any(row["verdict"] != "excluded" for row in rows):
        warnings += model.if_allowed
    warnings += _notes(loaded, models, rows, asked, str(f).strip().lower() == "table")
    if untested := sum(row["verdict"] == "untested" for row in rows):
        lightest = {k: float(v.min()) for k, v in values.items() if model.parameters[k].is_mass}
        warnings.append(
            f"Untested at {untested:,} of {words.counted(len(rows), 'point')}: most of ψ lies "
            "below the lightest curve or above the heaviest."
            + (notes.looks_like_grams(lightest) if above else "")
        )
    result = Scan(
        **about(loaded, *warnings),
        shape=model.name,
        axes={key: tuple(axis.tolist()) for key, axis in axes.items()},
        f_max_all=bound.f_max_all,
        best=max(rows, key=lambda row: (row["f_max"], row["verdict"] != "untested")),
        rows=tuple(rows),
        f=asked.value,
        f_initial=asked.value if asked.at_formation else None,
        integral=model.integral,
        **windows,
    )
    if options is not None:
        save_scan_figure(result, loaded, model, models, options)
    return result


def _columns(
    config: Config, found: Assessment, asked: Abundance, curves: bool
) -> dict[str, list[Any]]:
    columns = {
        "f_max": found.f_max.tolist(),
        "unconstrained_share": found.placement.unconstrained.tolist(),
        "verdict": found.verdict,
    }
    if found.mergers:
        columns["f_max_linear"] = found.loads.f_max.tolist()
        columns["mergers"] = figures_by_row(found.mergers)
    if config.tester.evolve:
        columns["surviving_share"] = found.loads.surviving.tolist()
        columns["f_max_initial"] = found.loads.f_max_initial.tolist()
    if asked.at_formation:
        columns["f"] = found.f.tolist()
    if curves:
        own = found.loads.own_limits(asked.at_formation).tolist()
        columns["curves"] = [dict(zip(config.names, row, strict=True)) for row in own]
    return columns


def _windows(
    config: Config,
    model: Model,
    values: dict[str, Floats],
    key: str,
    asked: Abundance,
    warnings: list[str],
) -> dict[str, Any]:
    """The keys of `Scan` that describe the windows in the parameter `key`."""
    other = next((name for name, array in values.items() if array.ndim and name != key), None)
    others = values[other] if other else np.zeros(1)
    if len(others) > size_caps.WINDOW_SEARCHES:
        warnings.append(
            f"Windows are found for at most {size_caps.WINDOW_SEARCHES} values of {other}. Lower n."
        )
        return {}

    def with_other(value: Any) -> dict[str, Any]:
        return values | ({other: np.asarray(value)} if other else {})

    search = WindowSearch(
        config.tester,
        asked,
        span=(float(values[key].min()), float(values[key].max())),
        models=lambda masses, rest: model.batch(with_other(rest) | {key: masses})[0],
        sharpness=lambda rest: model.sharpness(with_other(rest)),
    )
    found: list[Intervals] = search.windows(others)
    doubtful = search.model_dependent(others, found)
    if other is None:
        return {"window_parameter": key, "windows": found[0], "model_dependent": doubtful[0]}
    each = (
        {other: x, "windows": windows, "model_dependent": part}
        for x, windows, part in zip(others.tolist(), found, doubtful, strict=True)
    )
    closes_at = search.closes_at(others, found)
    return {"window_parameter": key, "windows": tuple(each), "closes_at": closes_at}


def _notes(
    config: Config,
    models: MassFunctions,
    rows: list[dict[str, Any]],
    asked: Abundance,
    is_own: bool,
) -> Iterator[str]:
    sample = np.random.default_rng(0).permutation(len(rows))[:_SAMPLE_FOR_NOTES]
    f_max = np.array([rows[k]["f_max"] for k in sample])
    yield from notes.evolution_notes(config, models[sample], f_max, asked, is_own)
    decided = [k for k in sample if rows[k]["f_max"] < rows[k].get("f_max_linear", 0)]
    if decided:
        chosen = models[np.array(decided)]
        found = config.tester.assess(chosen, asked).mergers
        yield from notes.merger_caveats(found.spread.max() if found else 1, 0)
    tested = [(row, row.get("f", asked.value)) for row in rows if "mergers" in row]
    by_mergers = [
        f for r, f in tested if r["verdict"] == "excluded" and permits(r["f_max_linear"], f)
    ]
    yield from notes.merger_caveats(1, max(by_mergers, default=0))
    if again := sum(r["verdict"] != "excluded" and not permits(r["f_max"], f) for r, f in tested):
        yield (
            f"At {words.counted(again, 'point')} mergers exclude a smaller f but not this one, "
            "since the expected number does not keep rising with f."
        )


def _require_fair_size(config: Config, model: Model, axes: dict[str, Floats], curves: bool) -> None:
    if not 1 <= len(axes) <= 2:
        remedy = "Give one or two as lo:hi:n, and a single value for each of the others."
        if model.name in ("table", "peaks", "function"):
            remedy = "A table is scanned by sliding its peak, as in mp=1:100:50."
        raise InputError(f"{model.name}: {len(axes)} parameters are scanned. {remedy}")
    points = math.prod(map(len, axes.values()))
    pieces = 1 if model.name == "mono" else len(config.tester.integrands.pieces.start)
    for size, cap, what in (
        (points, size_caps.SCAN_POINTS, "points"),
        (points * pieces, size_caps.SCAN_INTEGRALS, "integrals (points × pieces of curve)"),
        (
            points * len(config.names) * curves,
            size_caps.SCAN_CURVE_LIMITS,
            "limits of single curves",
        ),
    ):
        if size > cap:
            raise InputError(f"{model.name}: {size:,} {what} pass the limit of {cap:,}. Lower n.")


__getattr__ = old_name
