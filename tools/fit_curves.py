"""Refit the shipped curves to their digitisations.

    python -m tools.fit_curves DATA [NAME...]

Each file in constraints/ names its digitisation. This rewrites the file from `residual_dex` down.
DATA holds the reference points, laid out as docs/contributing.md describes.
"""

from __future__ import annotations

import argparse
import math
from pathlib import Path

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.tables.columns import read_columns
from pbhopt.inputs.tables.curve_file import NO_LIMIT
from pbhopt.inputs.tables.meaning import meaning_of_file
from pbhopt.inputs.tables.order import in_mass_order
from pbhopt.inputs.tables.samples import converted, samples_of

_USUAL_TOLERANCE_DEX = 0.03
_OFFSETS = np.linspace(-0.028, 0.028, 15) / _USUAL_TOLERANCE_DEX  # in units of the tolerance
_TRIAL_MASSES = 200
_SAME_POINT = 0.002


def tolerance_dex(name: str) -> float:
    recipe = shipped.curve_file(name)["digitisation"].entries()
    return recipe["tolerance_dex"].positive() if "tolerance_dex" in recipe else _USUAL_TOLERANCE_DEX


def reference_points(name: str, data: Path) -> tuple[Floats, Floats]:
    """The masses and limits that a shipped curve is fitted to, without padding or jitter."""
    recipe = shipped.curve_file(name)["digitisation"].entries()
    folder = "PBHbounds/bounds" if recipe["from"].text() == "PBHbounds" else "2018"
    folder = recipe["folder"].text() if "folder" in recipe else folder
    columns = read_columns(data / folder / recipe["file"].text(), recipe)
    samples = converted(samples_of(columns), meaning_of_file(columns, recipe))
    if "overhang" in recipe:  # the rows that a later one steps back under
        lightest_to_come = np.minimum.accumulate(samples.masses[::-1])[::-1]
        samples = samples.take(samples.masses <= lightest_to_come)
    samples = in_mass_order(samples)
    kept = samples.values < NO_LIMIT
    if "padding" in recipe:
        kept[0 if recipe["padding"].choice(("first", "last")) == "first" else -1] = False
    if "jitter_below" in recipe:
        kept[1:] &= samples.masses[1:] >= recipe["jitter_below"].mass()
    factor = recipe["mass_factor"].positive() if "mass_factor" in recipe else 1
    return samples.masses[kept] * factor, samples.values[kept]


def residual_dex(fit: tuple[Floats, Floats], reference: tuple[Floats, Floats]) -> float:
    """The largest distance in log10 f from a reference point to the fit."""
    (fit_x, fit_y), (x, y) = np.log10(fit), np.log10(reference)
    return float(np.abs(np.interp(x, fit_x, fit_y) - y).max())


def fit_pieces(
    masses: Floats, limits: Floats, tolerance: float = _USUAL_TOLERANCE_DEX
) -> tuple[Floats, Floats]:
    """The knots of the fewest power-law pieces that stay within the tolerance.

    Trial knots lie on a lattice around the reference line, already rounded as they will be
    written. A shortest path through them gives the fewest pieces, and among those the least
    squared error. The end knots are the reference's own, rounded.
    """
    x, y = np.log10(masses), np.log10(limits)
    between = np.interp(np.linspace(0, len(x) - 1, _TRIAL_MASSES), np.arange(len(x)), x)
    trial_x = np.unique(np.log10(_rounded(np.append(masses, 10**between), 4)))
    trial_y = np.interp(trial_x, x, y)[:, None] + tolerance * _OFFSETS
    trial_y = np.log10(_rounded(10**trial_y, 3))
    trial_y[0], trial_y[-1] = np.log10(_rounded(limits[[0, -1]], 4))

    # The fit is held to the reference points, and to the line through them at every trial mass.
    inner = (x > trial_x[0]) & (x < trial_x[-1])
    check_x = np.append(trial_x, x[inner])
    check_y = np.append(np.interp(trial_x, x, y), y[inner])
    order = np.argsort(check_x, kind="stable")
    check_x, check_y = check_x[order], check_y[order]
    weight = np.gradient(check_x) / np.ptp(check_x)

    cost = np.full(trial_y.shape, np.inf)  # pieces, plus a squared error that is far below 1
    cost[0, 0] = 0
    previous = np.zeros((*trial_y.shape, 2), dtype=int)
    for column, row in np.ndindex(len(trial_x) - 1, len(_OFFSETS)):
        if np.isinf(cost[column, row]):
            continue
        ahead = check_x > trial_x[column]
        run, rise = check_x[ahead] - trial_x[column], check_y[ahead] - trial_y[column, row]
        last = np.searchsorted(check_x[ahead], trial_x[column + 1 :], "right")[:, None] - 1
        slope = (trial_y[column + 1 :] - trial_y[column, row]) / run[last]
        within = (slope >= np.maximum.accumulate((rise - tolerance) / run)[last]) & (
            slope <= np.minimum.accumulate((rise + tolerance) / run)[last]
        )
        xx, xy, yy = (np.cumsum(weight[ahead] * t)[last] for t in (run**2, run * rise, rise**2))
        total = cost[column, row] + 1 + slope**2 * xx - 2 * slope * xy + yy
        better = within & (total < cost[column + 1 :])
        cost[column + 1 :][better] = total[better]
        previous[column + 1 :][better] = column, row
    if np.isinf(cost[-1, 0]):
        raise ValueError(f"no fit with four-figure masses stays within {tolerance} dex")
    path = [(len(trial_x) - 1, 0)]
    while path[-1][0]:
        path.append(tuple(previous[path[-1]]))
    columns, rows = np.array(path[::-1]).T
    return _rounded(10 ** trial_x[columns], 4), _rounded(10 ** trial_y[columns, rows], 4)


def _rounded(values: Floats, figures: int) -> Floats:
    return np.array([float(f"{v:.{figures}g}") for v in values.ravel()]).reshape(values.shape)


def fitted_lines(name: str, data: Path) -> list[str]:
    """The part of a curve's file that this script owns."""
    reference = reference_points(name, data)
    if "formula" in shipped.curve_file(name):
        fit = reference[0], 1 / shipped.constraint(name).curve.g(reference[0])
        points = []
    else:
        fit = fit_pieces(*reference, tolerance_dex(name))
        points = ["points:  # [M in M☉, f_max]"]
        points += [f"  - [{mass:.4g}, {limit:.4g}]" for mass, limit in zip(*fit, strict=True)]
        points = [*knots_from_source(fit, reference), *points]
    return [f"residual_dex: {math.ceil(residual_dex(fit, reference) * 1000) / 1000}", *points]


def knots_from_source(fit: tuple[Floats, Floats], reference: tuple[Floats, Floats]) -> list[str]:
    """The line that owns up to it, if half of a fit's knots or more are the reference's points."""
    ratios = np.array(fit)[:, :, None] / np.array(reference)[:, None, :]
    same = (np.abs(ratios - 1) <= _SAME_POINT).all(axis=0).any(axis=1)
    text = f"{same.sum()} of these {len(same)} knots are the digitiser's own points, to 0.2%."
    return [f"knots_from_source: {text}"] if same.mean() >= 0.5 else []


def main() -> None:
    parser = argparse.ArgumentParser(description="Refit the shipped curves.")
    parser.add_argument("data", type=Path, help="the folder of reference points")
    parser.add_argument("names", nargs="*", help="the curves to refit (default: all)")
    arguments = parser.parse_args()
    for name in arguments.names or dict.fromkeys(shipped.curve_names().values()):
        if "digitisation" in shipped.curve_file(name):
            lines = fitted_lines(name, arguments.data)
            path = shipped.CONSTRAINTS / f"{name}.yaml"
            kept = path.read_text(encoding="utf-8").partition("residual_dex:")[0]
            path.write_text(kept + "\n".join(lines) + "\n", encoding="utf-8")
            print(f"{name:22} {lines[0]}")


if __name__ == "__main__":
    main()
