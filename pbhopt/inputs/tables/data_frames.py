"""A table of pandas or astropy, whose masses may be in its index."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.physics.constants import SOLAR_MASS, SOLAR_MASS_GRAMS
from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.foreign import numbers_and_unit
from pbhopt.inputs.tables.columns import Columns, columns_of
from pbhopt.inputs.tables.forms import Line
from pbhopt.inputs.tables.names import read_name
from pbhopt.inputs.tables.rows import TextTable
from pbhopt.inputs.text import quote

NUMBERS = "the table"  # what messages call arrays
_NAME_THE_INDEX = 'If the index holds the masses, say so with rename_axis("M").'


def columns_of_frame(frame: Any, options: Mapping[str, Field]) -> Columns:
    """The masses and the values in a frame, which is read as a file with a header is."""
    notes: list[str] = []
    if hasattr(frame, "reset_index") and not any(_is_mass(name) for name in frame.columns):
        frame = _with_its_masses(frame, options, notes)
    columns = columns_of(_as_text(frame), options, None, is_limit=False)
    return columns._replace(notes=[*notes, *columns.notes])


def _is_mass(name: object) -> bool:
    return read_name(str(name)).is_mass


def _with_its_masses(frame: Any, options: Mapping[str, Field], notes: list[str]) -> Any:
    """A frame with no column that is named as the mass. Its index is one if it holds the masses."""
    wanted = options["columns"].texts() if "columns" in options else ()
    index, first = frame.index, next(iter(frame.columns), "")
    for level, name in enumerate(index.names):
        if str(name) in wanted and name not in frame.columns:
            return frame.reset_index(level)
    for level, name in enumerate(index.names):
        if _is_mass(name) or (read_name(str(name)).is_horizon_mass and name not in frame.columns):
            return _chosen(frame, frame.reset_index(level), options)
    is_unnamed = list(index.names) in ([None], ["x"])
    if not (is_unnamed and index.dtype.kind == "f"):  # it is something else, or counts the rows
        if wanted[:1] == ("1",) and read_name(str(first)).is_a_value:
            trouble = f"the column {quote(str(first))} would be read as the masses."
            raise options["columns"].error(f"{trouble} {_NAME_THE_INDEX}")
        return frame
    indexed = frame.rename_axis("M").reset_index()
    if len(frame.columns) == 1 or read_name(str(first)).is_a_value:
        return _chosen(frame, indexed, options)
    if not (wanted or np.array_equal(index, frame[first])):
        doubt = f"its index could be the masses, but the column {quote(str(first))} is used."
        notes.append(f"{NUMBERS}: {doubt} {_NAME_THE_INDEX} If not, choose two with `columns`.")
    return frame


def _chosen(plain: Any, indexed: Any, options: Mapping[str, Field]) -> Any:
    """The frame without its index of masses or with it, whichever makes sense of the options.

    Version 0.3 numbered the columns without the index, and 0.4 with it. Both must stay right.
    """
    columns = [numbers for numbers, _ in _numbers(indexed)]
    masses, names = columns[0], list(map(str, indexed.columns))
    repeats = [k for k in range(1, len(columns)) if _is_the_same(masses, columns[k])]

    def makes_sense(mass: int, value: int) -> bool:
        if max(mass, value) >= len(columns) or value in (0, *repeats):
            return False
        steps = np.diff(columns[mass][masses.argsort()])
        is_in_order = (steps >= 0).all() or (steps <= 0).all()
        return bool(is_in_order) and not read_name(names[mass]).is_a_value

    if "columns" not in options:
        repeats = [k for k in repeats if not read_name(names[k]).is_a_value and len(columns) > 2]
        is_converted = not all(np.allclose(masses, columns[k], 1e-2, 0) for k in repeats)
        if not (is_converted and options.keys() & {"mass_unit", "log10", "ln"}):
            return indexed.drop(columns=indexed.columns[repeats])
    else:
        wanted = [field.text() for field in options["columns"].items()]
        places = [int(w) if w.isdecimal() else names.index(w) if w in names else 0 for w in wanted]
        if len(wanted) != 2 or 0 in places or not any(map(str.isdecimal, wanted)):
            return indexed
        if not makes_sense(*places):
            return indexed
        if not makes_sense(*(k - w.isdecimal() for k, w in zip(places, wanted, strict=True))):
            return plain
    raise InputError(
        f"{NUMBERS}: the masses could be its index or one of its columns. Choose two by name, from "
        f"{', '.join(map(quote, names))}, as in columns={[names[0], names[-1]]}."
    )


def _is_the_same(masses: Floats, other: Floats) -> bool:
    """Whether a column repeats the masses, perhaps in another unit or as their logarithms."""
    with np.errstate(all="ignore"):
        return any(
            np.allclose(first * factor, undone, rtol=1e-2, atol=0)
            for first, second in ((masses, other), (other, masses))
            for factor in (1, SOLAR_MASS, SOLAR_MASS_GRAMS)
            for undone in (second, 10**second, np.exp(second))
        )


def _numbers(frame: Any) -> list[tuple[Floats, str | None]]:
    try:
        return [numbers_and_unit(frame[name]) for name in frame.columns]
    except (TypeError, ValueError) as error:
        raise InputError(f"{NUMBERS}: {error}. Give just its columns of numbers.") from None


def _as_text(frame: Any) -> TextTable:
    """A frame as rows of text, with its names and units as their header."""
    columns = _numbers(frame)
    if len(columns) < 2 or not len(frame):
        advice = f" {_NAME_THE_INDEX}" if hasattr(frame, "reset_index") else ""
        raise InputError(f"{NUMBERS} is too small. Give a column of masses and one of ψ.{advice}")
    if any(numbers.ndim != 1 for numbers, _ in columns):
        raise InputError(f"{NUMBERS}: a name stands for several columns. Give each its own.")
    rows = [list(map(repr, row)) for row in np.column_stack([c for c, _ in columns]).tolist()]
    names = [
        f"{name} [{unit}]" if unit else str(name)
        for name, (_, unit) in zip(frame.columns, columns, strict=True)
    ]
    lines = [Line(number, "\t".join(row)) for number, row in enumerate(rows, 2)]
    return TextTable(NUMBERS, "", [Line(1, "\t".join(names))], lines, rows, "\t", names)
