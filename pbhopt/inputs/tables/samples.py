"""Points from a file, a config or an array, taken to plain numbers and to M☉."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Floats, Indices, Mask
from pbhopt.errors import InputError
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.columns import Columns
from pbhopt.inputs.tables.meaning import Meaning
from pbhopt.inputs.tables.names import Logarithm
from pbhopt.inputs.units import LOOKS_LIKE_GRAMS, MSUN

_PLANCK_MASS = 1e-38  # M☉
_LARGEST_LOGARITHM = 60
_NO_TABLE_STARTS_ABOVE = 1e9  # M☉


class Samples(NamedTuple):
    """Pairs of a mass and a value, each with its line or index for messages."""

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
            self.notes.append(
                Note(f"{self.source}, {self.noun} {first}{others}: {message}", message)
            )

    def take(self, rows: Indices | Mask) -> Samples:
        numbers: Any = np.asarray(self.numbers)[rows]
        return self._replace(numbers=numbers, masses=self.masses[rows], values=self.values[rows])


def samples_of(columns: Columns) -> Samples:
    table, lines = columns.table, [line.number for line in columns.table.lines]
    noun, numbers = ("line", lines) if lines else ("row", range(len(columns.masses)))  # of a frame
    return Samples(table.name, noun, numbers, columns.masses, columns.values, columns.notes)


def converted(raw: Samples, meaning: Meaning, *, zeros_pad: bool = False) -> Samples:
    """Undo logarithms and go to M☉, refusing numbers that look as if an option were missing.

    If `zeros_pad` the table, the masses of rows whose value is 0 say nothing about the unit.
    """
    masses, values = map(_undo, (raw.masses, raw.values), meaning.logarithms)
    raw.refuse(~np.isfinite(masses), "{mass} gives no finite mass. Correct it, or check `log10`.")
    plain = raw._replace(masses=masses, values=values)
    if (negative := (masses < 0) | (values < 0)).any():
        advice = (
            f"If it is a logarithm, set {_logarithm_hint(plain, meaning)}; otherwise correct it."
        )
        if (masses > 0).all() and (values > 0).any() and len(set(values[negative])) == 1:
            marks = "no holes, write 0" if zeros_pad else "no limit, write inf"
            advice = f"If it marks rows with {marks} in its place. {advice}"
        raw.refuse(negative, f"the row {{mass}}, {{value}} holds a negative number. {advice}")
    raw.refuse(masses == 0, "a mass of 0. Remove the row, or check `columns` and `log10`.")
    if meaning.unit is None:
        judged = values > 0 if zeros_pad else np.full(len(masses), True)
        all_heavy = masses.min(initial=np.inf, where=judged) >= _NO_TABLE_STARTS_ABOVE
        plain.refuse(
            judged & ((masses > LOOKS_LIKE_GRAMS) | all_heavy),
            "the mass {mass} looks like grams, but no unit is given. Set `mass_unit: g`, "
            "`mass_unit: kg`, or `mass_unit: msun` if you mean that.",
        )
    unit = meaning.unit or MSUN
    masses = masses / unit.per_solar_mass
    if unit != MSUN and masses.max() < _PLANCK_MASS:
        plain.refuse(
            masses > 0, f"{{mass}} {unit.name} is below the Planck mass. Check `mass_unit`."
        )
    lightest, heaviest = MASS_SPAN
    raw.refuse(
        (masses < lightest) | (masses > heaviest),
        f"{{mass}} gives a mass outside {lightest:g} to {heaviest:g} M☉. "
        "Check `mass_unit` and `log10`.",
    )
    return plain._replace(masses=masses)


def masses_of_every_row(raw: Samples, meaning: Meaning) -> Floats:
    """The masses in M☉, unchecked. A row that has none lies between its neighbours."""
    rows, is_known = np.arange(len(raw.masses)), np.isfinite(raw.masses)
    numbers = np.interp(rows, rows[is_known], raw.masses[is_known])
    return _undo(numbers, meaning.logarithms[0]) / (meaning.unit or MSUN).per_solar_mass


def _undo(numbers: Floats, logarithm: Logarithm | None) -> Floats:
    with np.errstate(over="ignore"):
        return (
            numbers if logarithm is None else np.exp(numbers) if logarithm == "ln" else 10**numbers
        )


def _logarithm_hint(plain: Samples, meaning: Meaning) -> str:
    in_mass = (plain.masses < 0).any() or meaning.logarithms[0]
    in_value = (plain.values < 0).any() or meaning.logarithms[1]
    if in_mass:
        which = "both" if in_value else "mass"
        return f"`log10: {which}` (or `ln: {which}`)"
    if plain.masses.max() <= _LARGEST_LOGARITHM and plain.masses.min() > 1e-3:
        return "`log10: both`, or `log10: f` if the masses are not logarithms too"
    return "`log10: f` (or `ln: f`)"
