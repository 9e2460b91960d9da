"""A chain: a table with a row for each point of a theory, and a column for each parameter.

Its names are taken as they stand. Nothing in them is read as a unit or a logarithm.
"""

from __future__ import annotations

import csv
import math
import os
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import option
from pbhopt.inputs.foreign import columns_by_name, is_a_column, is_a_table, numbers_and_unit
from pbhopt.inputs.models.grid import require_fair_size
from pbhopt.inputs.numbers import parse_number, plain_numbers
from pbhopt.inputs.tables.rows import HASH
from pbhopt.inputs.text import decode, quote, read_bytes

_IN_MEMORY = "samples"


class Chain(NamedTuple):
    """The columns that a theory takes, and the names of the others."""

    source: str  # names it in messages
    file: str | None
    columns: dict[str, list[float]]
    unused: list[str]


def read_chain(samples: Any, wanted: Collection[str]) -> Chain:
    """Read a file, a data frame, a dict of columns or a structured array."""
    if isinstance(samples, str | os.PathLike):
        return _from_file(samples, wanted)
    if not is_a_table(samples):
        raise InputError(
            f"samples: found a {type(samples).__name__}, whose columns have no names. Give a path, "
            "a data frame, a structured array, or a dict of columns."
        )
    every = {str(k): v for k, v in columns_by_name(samples, _IN_MEMORY, with_units=False).items()}
    used = {name: cells for name, cells in every.items() if name in wanted}
    for name, cells in used.items():
        if not is_a_column(cells) or getattr(cells, "ndim", 1) > 1:
            raise InputError(
                f"samples: {quote(name)} is not one column. Give a value for each row."
            )
    counts = {len(cells) for cells in used.values()}
    indices = {tuple(cells.keys()) for cells in used.values() if hasattr(cells, "keys")}
    if len(counts) > 1 or len(indices) > 1:
        raise InputError(
            f"samples: {', '.join(used)} differ in length or index. Give each the same rows."
        )
    _require_rows(_IN_MEMORY, max(counts, default=1))
    columns = {name: _numbers_in_memory(name, cells) for name, cells in used.items()}
    return Chain(_IN_MEMORY, None, columns, [name for name in every if name not in used])


def _from_file(given: str | os.PathLike[str], wanted: Collection[str]) -> Chain:
    path = option(os.fspath(given), "samples").path()
    source = str(path)
    lines = _lines(decode(read_bytes(path, size_caps.CHAIN_BYTES), source))
    first, header = next(lines, (1, ""))
    header = header.lstrip("# \t") if header.lstrip().startswith("#") else header
    split = _splitter(header)
    names = split(header)
    if all(parse_number(name) is not None for name in names):
        raise InputError(
            f"{source}, line {first}: no names are here. Start the file with those of its columns."
        )
    if twice := [name for name in wanted if names.count(name) > 1]:
        raise InputError(
            f"{source}, line {first}: two columns are called {quote(twice[0])}. Rename one."
        )

    cells: dict[int, list[str]] = {k: [] for k, name in enumerate(names) if name in wanted}
    numbers = []
    for number, line in lines:
        if HASH.match(line.lstrip()):
            again = split(line.lstrip("# \t"))
            if again != names and sorted(again) == sorted(names):
                raise InputError(
                    f"{source}, line {number}: from here the columns are in another order. Put "
                    "each chain in a file of its own."
                )
            continue
        if len(row := split(line)) != len(names):
            raise InputError(
                f"{source}, line {number}: {len(row)} values stand under {len(names)} names. "
                "Correct it, or start the line with # if it is a remark."
            )
        numbers.append(number)
        for k, column in cells.items():
            column.append(row[k])
    _require_rows(source, len(numbers))
    columns = {
        names[k]: _numbers(names[k], column, lambda row: f"{source}, line {numbers[row]}")
        for k, column in cells.items()
    }
    return Chain(
        source, str(path.resolve()), columns, [name for name in names if name not in columns]
    )


def _lines(text: str) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip())


def _splitter(header: str) -> Callable[[str], list[str]]:
    """How the lines below a header fall into cells."""
    separator = next((sign for sign in ",;" if sign in header), None)
    if separator is None and header.startswith("\t"):  # as pandas leaves its index unnamed
        separator = "\t"
    if separator is None:
        return lambda line: [cell.strip('"') for cell in line.split()]

    def split(line: str) -> list[str]:
        cells = (
            next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            if '"' in line
            else line.split(separator)
        )
        return [cell.strip() for cell in cells]

    return split


def _require_rows(source: str, count: int) -> None:
    if not count:
        raise InputError(f"{source}: there are no rows. Give one for each point.")
    require_fair_size(source, count, 1, 0, "Thin it out.")


def _numbers_in_memory(name: str, cells: Any) -> list[float]:
    values = list(cells.values()) if isinstance(cells, dict) else cells
    if np.asarray(values, dtype=None if hasattr(values, "dtype") else object).dtype.kind in "fiu":
        numbers, _ = numbers_and_unit(values)
        if np.isfinite(numbers).all():
            is_whole = np.asarray(values).dtype.kind != "f"
            return (np.asarray(values) if is_whole else numbers).tolist()
        values = numbers
    return _numbers(name, list(map(str, values)), lambda row: f"{_IN_MEMORY}, row {row} (from 0)")


def _numbers(name: str, cells: Sequence[str], place: Callable[[int], str]) -> list[float]:
    """A column of text as numbers. Whole ones stay whole, as those of an axis do."""
    numbers = []
    for row, number in enumerate(plain_numbers(list(cells)) or map(parse_number, cells)):
        if number is None or not math.isfinite(number):
            raise InputError(
                f"{place(row)}: {name} is {quote(cells[row])}, which is no finite number. Correct "
                "it, or remove the row."
            )
        numbers.append(number)
    return (
        list(map(int, cells)) if all(cell.lstrip("+-").isdecimal() for cell in cells) else numbers
    )
