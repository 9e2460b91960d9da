"""What the figures of a scan share: their axes, their title, and the limits in their rows."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pbhopt.core.arrays import Floats, Indices, is_logarithmic
from pbhopt.core.models.mass_functions import in_batches
from pbhopt.outputs import words
from pbhopt.outputs.figures import grouping, lettering, style
from pbhopt.outputs.figures.contents import MERGERS, DrawnLimit, FigureOptions, ScanPicture
from pbhopt.outputs.tex_text import maths, unit_in_maths
from pbhopt.results.scan import Scan

UNTESTED: dict[str, Any] = {"facecolor": "white", "edgecolor": "0.5", "hatch": "////", "lw": 0}
UNDEFINED: dict[str, Any] = UNTESTED | {"hatch": "...."}


def abundance_text(picture: ScanPicture, rest: str = "") -> str:
    """The symbol of what the figure shows, with the `rest` of its formula, such as a subscript."""
    if picture.beta_primes:
        return f"${lettering.beta_prime()}{rest}$"
    return f"$f{rest}$" + ("" if picture.result.f_initial is None else " at formation")


def limit_text(picture: ScanPicture, rest: str = "") -> str:
    return abundance_text(picture, r"_{\mathrm{max}}" + rest)


def asked_text(result: Scan) -> str:
    """The abundance that was tested, as it was given."""
    if result.beta_prime is not None:
        return f"${lettering.beta_prime()} = {maths(words.short(result.beta_prime))}$"
    text = "its own $f$" if result.f_varies else f"$f = {maths(words.short(result.f))}$"
    return text + ("" if result.f_initial is None else " at formation")


def parameter_axis(
    ax: Axes, axis: str, picture: ScanPicture, key: str, options: FigureOptions
) -> float:
    """Label and scale it, and return the factor that takes the parameter to the axis's unit."""
    text, factor = _symbol(picture, key, options), 1.0
    if picture.is_mass(key):
        symbol, factor = picture.parameters[key].symbol, options.unit.per_solar_mass
        if key not in options.labels:
            text = rf"${symbol}\ /\ {unit_in_maths(options.unit)}$"
        if axis == "x":
            style.mass_axis(ax, options.unit, symbol)
    if picture.is_mass(key) or is_logarithmic(np.unique(picture.result.axes[key])):
        ax.set(**{f"{axis}scale": "log"})
    ax.set(**{f"{axis}label": text})
    return factor


def _symbol(picture: ScanPicture, key: str, options: FigureOptions) -> str:
    name = key.removesuffix(" (parameter)")
    if key in picture.parameters and key not in options.labels:
        return f"${picture.parameters[key].symbol}$"
    return lettering.shown(name, options.labels.get(name), options.notes)


def value_text(picture: ScanPicture, key: str, value: Any, options: FigureOptions) -> str:
    """A parameter at one value, for a title or a legend."""
    if key in picture.parameters and (picture.is_mass(key) or key not in options.labels):
        return style.parameter_text(picture.parameters[key], value, options.unit)
    is_number = isinstance(value, float) and np.isfinite(value)
    shown = f"${maths(words.short(value, 4))}$" if is_number else lettering.literal(str(value))
    return f"{_symbol(picture, key, options)} = {shown}"


def set_scan_title(
    ax: Axes, picture: ScanPicture, on_axes: Collection[str], options: FigureOptions, inches: float
) -> None:
    """Name the config, the model and its fixed parameters, unless the figure is bare."""
    if options.bare:
        return
    result = picture.result
    keys = [key for key in picture.parameters or result.parameter_names if key not in on_axes]
    fixed = [value_text(picture, key, result.best[key], options) for key in keys]
    name, model = map(
        lettering.literal, (words.display_name(result.name), result.function or result.shape)
    )
    parts = [f"{name}:", *style.with_commas([model, *fixed, result.prescription])]
    ax.set_title(style.wrapped(ax, parts, inches), loc="left")


def on_a_grid(result: Scan, keys: Sequence[str]) -> tuple[Floats, Floats, Indices]:
    """The sorted values of two parameters, and for each y and x the position of its row."""
    (x, column), (y, line) = (
        np.unique([row[key] for row in result.rows], return_inverse=True) for key in keys
    )
    rows = np.zeros((len(y), len(x)), dtype=int)
    rows[line, column] = np.arange(len(result.rows))
    return x.astype(float), y.astype(float), rows


def limits_in_rows(
    picture: ScanPicture, rows: Indices, options: FigureOptions, by_probe: bool
) -> list[tuple[DrawnLimit, list[str], Floats]]:
    """Each curve or probe, with the names that it stands for, and its own limit at some rows."""
    config, result = picture.config, picture.result
    limits, configs = grouping.limits_of(config, config.problem.curves), [config]
    if overlay := grouping.overlay_of(config, options):
        limits += grouping.limits_of(overlay, overlay.problem.curves, on_top=True)
        configs.append(overlay)
    if config.tester.mergers:
        limits.append(MERGERS)
    groups = grouping.gathered(limits) if by_probe else [(x, [k]) for k, x in enumerate(limits)]
    strongest = np.empty((len(groups), len(rows)))
    for batch in in_batches(len(rows), len(limits)):
        columns = [picture.own_limits(one, rows[batch]) for one in configs]
        if config.tester.mergers:
            columns.append(np.array([[_merger_limit(result, result.rows[k])] for k in rows[batch]]))
        own = np.hstack(columns)
        own *= picture.beta_primes[0][rows[batch], None] if picture.beta_primes else 1
        strongest[:, batch] = [np.fmin.reduce(own[:, members], axis=1) for _, members in groups]
    return [
        (limit, [limits[k].name for k in members], values)
        for (limit, members), values in zip(groups, strongest, strict=True)
    ]


def _merger_limit(result: Scan, row: dict[str, Any]) -> float:
    """The weaker of our own two, or NaN if there is none."""
    found = row.get("mergers")
    weaker = max(found["f_merge"], found["f_merge_heavy"]) if found else np.inf
    return np.nan if np.isinf(weaker) else result.limit_in(row | {"f_max": weaker})
