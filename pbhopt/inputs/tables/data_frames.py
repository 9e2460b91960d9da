"""A table of pandas or astropy, whose masses may be in its index, or a dict of columns."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import takewhile
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.physics.constants import SOLAR_MASS, SOLAR_MASS_GRAMS
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field
from pbhopt.inputs.foreign import columns_by_name, is_a_column, numbers_and_unit
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.choice import chosen_columns, default_columns
from pbhopt.inputs.tables.columns import Columns
from pbhopt.inputs.tables.forms import Line
from pbhopt.inputs.tables.header import Header
from pbhopt.inputs.tables.names import ColumnName, read_name
from pbhopt.inputs.tables.rows import STARTS_AS_A_NUMBER, TextTable
from pbhopt.inputs.text import quote

NUMBERS = "the table"  # what messages call arrays
_NAME_THE_INDEX = 'If the index holds the masses, say so with rename_axis("M").'


class _Column(NamedTuple):
    """A column of a frame, or its index."""

    name: ColumnName
    numbers: Floats  # all NaN if it has a `flaw`
    flaw: str | None = None  # why its cells are not numbers
    is_text: bool = False  # rather than numbers of which some are spoiled
    is_flat: bool = True  # whether it has one cell for each row
    labels: Any = None  # its own index, if it stands in a dict


def require_few_rows(count: int) -> None:
    if count > (most := size_caps.ROWS_IN_MEMORY):
        raise InputError(f"{NUMBERS}: {count:,} rows pass the limit of {most:,}. Thin it out.")


def columns_of_frame(frame: Any, options: Mapping[str, Field]) -> Columns:
    """The masses and the values in a frame, whose names are read as a file's header is."""
    cells = {k: v for k, v in columns_by_name(frame, NUMBERS).items() if is_a_column(v)}
    rows = max(map(len, cells.values()), default=0)
    require_few_rows(rows)
    notes: list[str] = []
    wanted = options["columns"].texts() if "columns" in options else ()
    columns = [_column(name, values, isinstance(frame, Mapping)) for name, values in cells.items()]
    if not wanted:
        _require_one_shape(columns)
    if not any(map(str.isdecimal, wanted)):  # numbers count every column
        columns = [column for column in columns if not column.is_text or column.name.text in wanted]
    has_index = hasattr(frame, "reset_index")
    if has_index and columns and not any(column.name.is_plainly_mass for column in columns):
        columns = _with_its_masses(frame.index, columns, options, notes)
    if isinstance(frame, Mapping):
        _question_the_index(columns, bool(wanted), notes)
    if len(columns) < 2 or not rows:
        advice = f" {_NAME_THE_INDEX}" if has_index else ""
        raise InputError(f"{NUMBERS} is too small. Give a column of masses and one of ψ.{advice}")
    names = [column.name.text for column in columns]
    headers = [Header(Line(0, "\t".join(names)), names)]
    table = TextTable(NUMBERS, "", [headers[0].line], [], [], "\t", names)
    if "columns" in options:
        mass, value = chosen_columns(options["columns"], table, headers, len(names))
    else:
        every = list(range(len(names)))
        mass, value = default_columns(
            table, every, headers, notes, False, lambda k: columns[k].numbers
        )
    _require_one_shape([columns[mass], columns[value]])
    for column in (columns[mass], columns[value]):
        if column.flaw:
            raise InputError(
                f"{NUMBERS}: the column {quote(column.name.text)} is not all numbers "
                f"({column.flaw}). Correct it, or choose others by name with `columns`."
            )
    is_by_name = wanted and not wanted[0].isdecimal()
    name = columns[mass].name
    if (name.is_a_value or name.subject == "variable") and not is_by_name:
        raise InputError(
            f"{NUMBERS}: the column {quote(names[mass])} would be read as the masses. Add a column "
            "of masses, or choose two by name with `columns`."
        )
    numbers = columns[mass].numbers, columns[value].numbers
    return Columns(table, (mass, value), headers, *numbers, notes)


def _require_one_shape(columns: list[_Column]) -> None:
    if not all(column.is_flat for column in columns):
        raise InputError(
            f"{NUMBERS}: a name stands for several columns. Give each its own, or choose two "
            "others with `columns`."
        )
    labels = {tuple(column.labels) for column in columns if column.labels is not None}
    if len(labels) > 1 or len({len(column.numbers) for column in columns}) > 1:
        raise InputError(
            f"{NUMBERS}: its columns differ in length, or in their index. Give only those that "
            "have the same rows, or choose two with `columns`."
        )


def _question_the_index(columns: list[_Column], is_chosen: bool, notes: list[str]) -> None:
    """Refuse a dict of Series that has no column of masses, if their index may hold them."""
    labels = next((column.labels for column in columns if column.labels is not None), ())
    if not len(labels) or any(column.name.is_mass for column in columns):
        return
    remedy = "If so, add them as a column 'M'."
    if any(isinstance(label, float) for label in labels):
        raise _index_may_be_the_masses(remedy)
    if not is_chosen and all(isinstance(label, Integral) for label in labels):
        _question_whole_numbers(labels, columns, remedy, notes)


def _question_whole_numbers(
    index: Any, columns: list[_Column], remedy: str, notes: list[str]
) -> None:
    """An index of whole numbers may be masses, or what is left of the rows' numbers."""
    first, is_a_slice, index = columns[0], hasattr(index, "step"), np.array(list(index))
    is_named = first.name.text.lower() == "x" or any(column.name.is_mass for column in columns)
    if is_named or first.name.is_a_value or len(columns) < 2:
        return  # the masses are known, or the table is refused for its names
    if np.array_equal(index, np.arange(len(index))) or not _is_in_order(index.astype(float)):
        return
    steps = abs(np.diff(index.astype(float)))
    is_like_rows = is_a_slice or index.min() == 0 or (len(steps) and np.median(steps) == 1)
    if not (is_like_rows and _is_in_order(first.numbers)):
        raise _index_may_be_the_masses(f"{remedy} If not, choose two with `columns`.")
    if index.min() != 0:
        doubt = f"its index could be the masses, but the column {quote(first.name.text)} is used."
        text = f"{NUMBERS}: {doubt} {remedy} If not, choose two with `columns`."
        notes.append(Note(text, caution="index"))


def _index_may_be_the_masses(remedy: str) -> InputError:
    return InputError(f"{NUMBERS}: its masses may be the index of its columns. {remedy}")


def _column(name: object, values: Any, is_in_a_dict: bool = False) -> _Column:
    index = values.keys() if is_in_a_dict and hasattr(values, "keys") else None
    values = list(values.values()) if isinstance(values, Mapping) else values
    missing = _Column(read_name(str(name)), np.full(len(values), np.nan), labels=index)
    try:
        numbers, unit = numbers_and_unit(values)
    except (TypeError, ValueError) as error:
        is_single = getattr(values, "ndim", 1) == 1
        has_numbers = not is_single or any(STARTS_AS_A_NUMBER.match(str(cell)) for cell in values)
        return missing._replace(flaw=str(error), is_text=not has_numbers)
    if numbers.ndim != 1:
        return missing._replace(is_flat=False)
    return _Column(read_name(f"{name} [{unit}]" if unit else str(name)), numbers, labels=index)


def _with_its_masses(
    index: Any, columns: list[_Column], options: Mapping[str, Field], notes: list[str]
) -> list[_Column]:
    """Columns of which none is plainly the mass, after the index if that holds the masses."""
    wanted = options["columns"].texts() if "columns" in options else ()
    taken, first = [column.name.text for column in columns], columns[0]
    names = [read_name("index" if name is None else str(name)) for name in index.names]

    def with_level(k: int) -> list[_Column]:
        return [_column(names[k].text, index.get_level_values(k)), *columns]

    for k, name in enumerate(names):
        if name.text in wanted and name.text not in taken:
            return with_level(k)
    for k, name in enumerate(names):
        if name.is_plainly_mass or (name.subject == "horizon" and name.text not in taken):
            return _chosen(with_level(k), options)

    level = next((k for k, name in enumerate(names) if name.is_mass), 0)
    name = read_name("") if index.names[level] is None else names[level]
    is_a_symbol = len(name.text) == 1 and name.text.isalpha() and name.text.lower() != "x"
    is_another = is_a_symbol or not name.may_be_mass or (name.odd_unit and not name.unit)
    if not name.is_mass and (is_another or index.dtype.kind != "f"):
        if not (is_another or wanted) and index.dtype.kind in "iu":
            _question_whole_numbers(index, columns, _NAME_THE_INDEX, notes)
        return columns  # the index is something else, or counts the rows
    masses, *_ = indexed = with_level(level)
    # After the values, a column such as M_halo is only a further one.
    before_the_values = takewhile(lambda column: not column.name.is_a_value, columns)
    is_named = any(column.name.is_mass for column in before_the_values)
    # ψ rises and falls where the masses are in order.
    is_like_psi = _is_in_order(masses.numbers) and not _is_in_order(first.numbers)
    if not is_named and (len(columns) == 1 or not first.name.may_be_mass or is_like_psi):
        if not (name.is_mass or name.unit or wanted):
            said = 'its index is read as the masses. To say so, use rename_axis("M").'
            notes.append(Note(f"{NUMBERS}: {said}", said))
        # From here on it is the mass, whatever its name.
        known = name if name.is_mass else read_name(f"M ({name.text or 'index'})")
        return _chosen([masses._replace(name=known), *columns], options)
    if wanted or _is_the_same(masses.numbers, first.numbers) or (is_named and not name.is_mass):
        return columns
    if first.name.text.lower() != "x" or name.is_mass:
        raise _either_could_be(indexed)
    doubt = "its index could be the masses, but the column 'x' is used."
    notes.append(f"{NUMBERS}: {doubt} {_NAME_THE_INDEX} If not, choose two with `columns`.")
    return columns


def _chosen(indexed: list[_Column], options: Mapping[str, Field]) -> list[_Column]:
    """The columns after their index of masses or without it, whichever makes sense of the options.

    Version 0.3 numbered the columns without the index, and 0.4 with it. Both must stay right.
    """
    masses, names = indexed[0].numbers, [column.name.text for column in indexed]
    repeats = [k for k in range(1, len(indexed)) if _is_the_same(masses, indexed[k].numbers)]

    def makes_sense(mass: int, value: int) -> bool:
        if max(mass, value) >= len(indexed) or value in (0, *repeats):
            return False
        if indexed[mass].is_text or indexed[value].is_text or indexed[mass].name.is_a_value:
            return False
        return _is_in_order(indexed[mass].numbers[masses.argsort()])

    if "columns" not in options:
        repeats = [k for k in repeats if not indexed[k].name.is_a_value and len(indexed) > 2]
        is_converted = not all(np.allclose(masses, indexed[k].numbers, 1e-2, 0) for k in repeats)
        if not (is_converted and options.keys() & {"mass_unit", "log10", "ln"}):
            return [column for k, column in enumerate(indexed) if k not in repeats]
    else:
        wanted = [field.text() for field in options["columns"].items()]
        places = [int(w) if w.isdecimal() else names.index(w) if w in names else 0 for w in wanted]
        if len(wanted) != 2 or 0 in places or not any(map(str.isdecimal, wanted)):
            return indexed
        if not makes_sense(*places):
            return indexed
        if not makes_sense(*(k - w.isdecimal() for k, w in zip(places, wanted, strict=True))):
            return indexed[1:]
    raise _either_could_be(indexed)


def _either_could_be(indexed: list[_Column]) -> InputError:
    names = [column.name.text for column in indexed]
    return InputError(
        f"{NUMBERS}: the masses could be its index or one of its columns. Choose two by name, from "
        f"{', '.join(map(quote, names))}, as in columns={[names[0], names[-1]]}."
    )


def _is_in_order(numbers: Floats) -> bool:
    steps = np.diff(numbers)
    return not ((steps > 0).any() and (steps < 0).any())


def _is_the_same(masses: Floats, other: Floats) -> bool:
    """Whether a column repeats the masses, perhaps in another unit or as their logarithms."""
    some = slice(None, None, 1 + len(masses) // 1000)  # a thousand rows are enough to tell
    with np.errstate(all="ignore"):
        return any(
            np.allclose(first * factor, undone, rtol=1e-2, atol=0)
            for first, second in ((masses[some], other[some]), (other[some], masses[some]))
            for factor in (1, SOLAR_MASS, SOLAR_MASS_GRAMS)
            for undone in (second, 10**second, np.exp(second))
        )
