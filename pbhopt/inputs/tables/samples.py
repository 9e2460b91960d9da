"""Points from a file or a config: their units, their order, and the curve through them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import SAME_MASS, Floats, Mask
from pbhopt.core.curve import Curve
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field
from pbhopt.inputs.numbers import LOOKS_LIKE_GRAMS, UNITS_PER_SOLAR_MASS, unit_named

NO_LIMIT = 1e10  # PBHbounds pads its envelopes with this
_PLANCK_MASS = 1e-38  # M☉


class Samples(NamedTuple):
    source: str
    noun: str  # what `numbers` count: "line" or "point"
    numbers: Sequence[int]
    masses: Floats
    values: Floats
    notes: list[str]

    def refuse(self, where: Mask, message: str) -> None:
        """Raise at the first point that `where` marks. The message may use {mass} and {value}."""
        if where.any():
            at = int(where.argmax())
            text = message.format(mass=f"{self.masses[at]:g}", value=f"{self.values[at]:g}")
            raise InputError(f"{self.source}, {self.noun} {self.numbers[at]}: {text}")

    def note(self, where: Mask, message: str) -> None:
        if where.any():
            first, more = self.numbers[int(where.argmax())], int(where.sum()) - 1
            others = f" and {more} more" if more else ""
            self.notes.append(f"{self.source}, {self.noun} {first}{others}: {message}")


def chosen_unit(options: Mapping[str, Field]) -> str | None:
    if "mass_unit" not in options:
        return None
    field = options["mass_unit"]
    return unit_named(field.text("msun, g or kg")) or field.choice(UNITS_PER_SOLAR_MASS)


def converted(raw: Samples, unit: str | None, options: Mapping[str, Field]) -> Samples:
    """Undo `log10` and go to M☉, refusing numbers that look as if an option were missing."""
    log10 = options["log10"].choice(("mass", "f", "both", "none")) if "log10" in options else "none"
    with np.errstate(over="ignore"):
        masses = 10**raw.masses if log10 in ("mass", "both") else raw.masses
        values = 10**raw.values if log10 in ("f", "both") else raw.values
    raw.refuse(~np.isfinite(masses), "{mass} gives no finite mass. Correct it, or check `log10`.")
    if (masses < 0).any() or (values < 0).any():
        in_mass = (masses < 0).any() or log10 == "mass"
        in_value = (values < 0).any() or log10 == "f"
        hint = "both" if in_mass and in_value else "mass" if in_mass else "f"
        also = " (`log10: both` if the masses are too)" if hint == "f" else ""
        raw.refuse(
            (masses < 0) | (values < 0),
            "the row {mass}, {value} holds a negative number. "
            f"If it is a logarithm, set `log10: {hint}`{also}; otherwise correct it.",
        )
    raw.refuse(masses == 0, "a mass of 0. Remove the row, or check `columns` and `log10`.")
    if unit is None:
        raw.refuse(
            (masses > LOOKS_LIKE_GRAMS) | (masses.min() >= 1e9),
            "the mass {mass} looks like grams, but no unit is given. Set `mass_unit: g`, "
            "`mass_unit: kg`, or `mass_unit: msun` if you mean that.",
        )
    masses = masses / UNITS_PER_SOLAR_MASS[unit or "msun"]
    if unit in ("g", "kg") and masses.max() < _PLANCK_MASS:
        raw.refuse(masses > 0, f"{{mass}} {unit} is below the Planck mass. Check `mass_unit`.")
    lightest, heaviest = size_caps.MASS_SPAN
    raw.refuse(
        (masses < lightest) | (masses > heaviest),
        f"{{mass}} gives a mass outside {lightest:g} to {heaviest:g} M☉. "
        "Check `mass_unit` and `log10`.",
    )
    return raw._replace(masses=masses, values=values)


def limit_curve(samples: Samples) -> Curve:
    """The limit through the points. Where they give none, the curve is split."""
    samples.refuse(
        samples.values < size_caps.LIMIT_SPAN[0],
        "a limit of {value} would forbid everything. Remove the row, write inf for no limit, "
        "or set `log10: f` if these are logarithms.",
    )
    absent = ~(samples.values < NO_LIMIT)
    samples.note(absent, "no limit (inf, nan, empty or at least 1e10); the curve stops there.")
    ordered = in_mass_order(samples._replace(values=np.where(absent, np.inf, samples.values)))
    curve = Curve.through(ordered.masses, ordered.values)
    if not len(curve.lo):
        samples.refuse(
            np.ones(len(absent), dtype=bool),
            "a single point is not a curve. Give limits at two or more neighbouring masses.",
        )
    widened = ordered.masses * (1 + np.array([[-SAME_MASS], [SAME_MASS]]))
    alone = np.isfinite(ordered.values) & (curve.g(widened[0]) + curve.g(widened[1]) == 0)
    ordered.note(alone, "a lone limit between gaps covers no interval, and is not used.")
    return curve


def in_mass_order(samples: Samples) -> Samples:
    """Sort by mass, keeping each vertical step the right way round."""
    x = np.log10(samples.masses)
    y = np.log10(samples.values.clip(1e-300, 1e300))
    order = np.arange(len(x))[:: 1 if x[-1] >= x[0] else -1]
    backwards = np.maximum.accumulate(x[order]) - x[order]
    order = order[np.argsort(samples.masses[order], kind="stable")]
    if backwards.max() > min(0.1, 0.05 * np.ptp(x)):
        _refuse_loop(samples, x, y, y[order])
        steps = (np.diff(x[order]) == 0).nonzero()[0]
        for at in steps:
            before, after = y[order[max(at - 1, 0)]], y[order[min(at + 2, len(x) - 1)]]
            pair = order[at : at + 2]
            ends = np.array([at > 0, at + 2 < len(x)])
            if ends @ abs(y[pair[::-1]] - [before, after]) < ends @ abs(y[pair] - [before, after]):
                order[at : at + 2] = pair[::-1].copy()
        guess = ", with each step turned to suit its neighbours" if len(steps) else ""
        samples.notes.append(
            f"{samples.source}: the rows are out of order, and were sorted{guess}."
        )
    numbers = np.asarray(samples.numbers)[order].tolist()
    return samples._replace(
        numbers=numbers, masses=samples.masses[order], values=samples.values[order]
    )


def _refuse_loop(samples: Samples, x: Floats, y: Floats, sorted_y: Floats) -> None:
    """Tell a path that doubles back from shuffled rows, which turn at nearly every step."""
    turns, direction, furthest, slack = [], 0.0, 0, 0.05 * np.ptp(x)
    for index, here in enumerate(x.tolist()):
        moved = here - x[furthest]
        if moved * direction > 0:
            furthest = index
        elif abs(moved) > slack:
            if direction:
                turns.append(furthest)
            direction, furthest = np.sign(moved), index
    closes = abs(x[0] - x[-1]) <= slack and abs(y[0] - y[-1]) <= 0.05 * np.ptp(y) and len(x) > 3
    zigzags = len(x) >= 8 and np.abs(np.diff(sorted_y)).sum() > 1.5 * np.abs(np.diff(y)).sum()
    if turns and ((closes and len(turns) <= 2) or (zigzags and len(turns) <= len(x) // 4)):
        samples.refuse(
            np.arange(len(x)) == turns[0],
            "the masses turn back here, as in a closed contour or a second curve. That is not "
            "one upper limit. Keep a single branch, or leave the curve out with `exclude`.",
        )
