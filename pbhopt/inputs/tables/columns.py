"""Taking a mass column and a value column out of a file, without guessing."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.numbers import plain_numbers
from pbhopt.inputs.tables.choice import chosen_columns, default_columns
from pbhopt.inputs.tables.header import Header, find_headers
from pbhopt.inputs.tables.logarithms import name_of_large_numbers, name_of_values
from pbhopt.inputs.tables.names import ColumnName, read_name
from pbhopt.inputs.tables.rows import (
    ALONG_ROWS,
    STARTS_AS_A_NUMBER,
    TextTable,
    cell_number,
    read_table,
)
from pbhopt.inputs.tables.signs import DIVIDERS, signs_in
from pbhopt.inputs.text import quote

_LONG_ROW = 4
_DECIMAL_COMMAS = re.compile(r"[+-]?\d+(,\s*[+-]?\d+([eE][+-]?\d+)?)*")


class Columns(NamedTuple):
    """Two columns of numbers, exactly as the file has them."""

    table: TextTable  # without the rows that are empty in both
    indices: tuple[int, int]
    headers: list[Header]
    masses: Floats
    values: Floats
    notes: list[str]
    is_limit: bool = False  # or else the values are a mass function
    is_along_rows: bool = False

    @property
    def header(self) -> Header | None:
        """The line that names the columns, if any does."""
        credible = (header for header in self.headers if header.is_credible)
        return max(credible, key=lambda header: header.subjects, default=None)

    @property
    def names(self) -> list[ColumnName]:
        """Those of the two columns, each with what a row of units below it adds."""
        if (header := self.header) is None:
            return [read_name("")] * 2
        below = [other.names for other in self.headers if other.line.number > header.line.number]
        mass, f = (header.names[k] + "".join(f" ({row[k]})" for row in below) for k in self.indices)
        return [
            name_of_large_numbers(mass, self.masses),
            name_of_values(f, self.values, self.is_limit),
        ]

    @property
    def as_read(self) -> dict[str, Any]:
        """Which columns these are, as a result's `reading` says it."""
        names = tuple(name.text for name in self.names) if self.header else None
        read = {"columns": (self.indices[0] + 1, self.indices[1] + 1), "column_names": names}
        return {**read, "layout": "rows"} if self.is_along_rows else read

    @property
    def place(self) -> str:
        """Where the columns are named."""
        return self.table.place_of(self.header.line) if self.header else self.table.name


def read_columns(
    path: Path,
    options: Mapping[str, Field],
    usual_column: int | None = None,
    *,
    is_limit: bool = True,
) -> Columns:
    """Read a file with the options `columns` and `layout`.

    Without `columns`, the value comes from `usual_column` (from 1) if the file has that many.
    Unless it `is_limit`, the value is a mass function.
    """
    layout = options["layout"].choice(("columns", "rows")) if "layout" in options else None
    table = read_table(path, along_rows=layout == "rows")
    width, headers = _width_and_headers(table)
    _refuse_ragged_rows(table, width)

    notes: list[str] = []
    if "columns" in options:
        indices = chosen_columns(options["columns"], table, headers, width)
    elif usual_column is not None and usual_column <= width:
        indices = 0, usual_column - 1
    else:
        if "layout" not in options:
            _question_the_layout(table, width, headers, notes)
        with_numbers = _with_numbers(table, width, headers, bool(options.keys() & {"log10", "ln"}))
        _refuse_decimal_commas(table, width, with_numbers, headers)
        numbers_in = partial(_numbers_or_none, table)
        indices = default_columns(table, with_numbers, headers, notes, is_limit, numbers_in)

    # Where datasets stand side by side, a shorter one leaves its cells empty.
    filled = [
        k for k, row in enumerate(table.rows) if _cell(row, indices[0]) or _cell(row, indices[1])
    ]
    if not filled:
        raise InputError(f"{table.place(0)}: the chosen columns are empty. Check `columns`.")
    table = table._replace(
        lines=[table.lines[k] for k in filled], rows=[table.rows[k] for k in filled]
    )
    masses, values = (np.array(_numbers(table, c, c == indices[0])) for c in indices)
    _refuse_mixed_decimal_marks(table, indices)
    if table.lines[0].text.strip().isdigit() and masses.min() < masses[0] < masses.max():
        raise InputError(
            f"{table.place(0)}: a lone number may be a title, a row count or a mass with no "
            "limit. Start the line with #, or write inf after it."
        )
    headers = [header for header in headers if len(header.names) > max(indices)]
    return Columns(table, indices, headers, masses, values, notes, is_limit, layout == "rows")


def _width_and_headers(table: TextTable) -> tuple[int, list[Header]]:
    width = Counter(len(row) for row in table.rows if len(row) > 1).most_common(1)[0][0]
    headers = find_headers(table, width)
    if table.separator == " ":
        return width, headers
    # A column may be empty in most rows.
    named = [len(header.names) for header in headers[:1] if not header.line.is_comment]
    separated = min(line.text.count(table.separator) for line in table.lines) + 1
    width = max(width, separated, *named)
    return width, find_headers(table, width) or headers


def _refuse_ragged_rows(table: TextTable, width: int) -> None:
    for index, row in enumerate(table.rows):
        # With spaces between cells, nothing shows which cell of a short row is missing.
        if len(row) > width or (table.separator == " " and 1 < len(row) < width):
            _refuse_a_second_table(table)
            raise InputError(
                f"{table.place(index)}: {quote(table.lines[index].text.strip())} has {len(row)} "
                f"columns where other rows have {width}. Correct it, writing inf for a missing "
                "limit, or start the line with # if it is a remark."
            )


def _refuse_a_second_table(table: TextTable) -> None:
    """Say so if what spoils the rows is another header, with more numbers below it."""
    above = {line.text.strip() for line in table.preamble}
    for index, (line, row) in enumerate(zip(table.lines[:-1], table.rows, strict=False)):
        if min(index, len(row)) < 2 or any(cell_number(cell) is not None for cell in row):
            continue
        is_a_header = line.text.strip() in above or any(read_name(cell).is_mass for cell in row)
        if is_a_header or (line.after_break and len(row) == len(table.rows[index + 1])):
            raise InputError(
                f"{table.place(index)}: {quote(line.text.strip())} is the header of a second "
                "table. Put each table in a file of its own."
            )


def _question_the_layout(
    table: TextTable, width: int, headers: list[Header], notes: list[str]
) -> None:
    is_named = any(header.is_credible and not header.is_short for header in headers)
    if len(table.rows) > 3 or width < _LONG_ROW or is_named:
        return
    trouble = (
        f"{table.place(0)}: the points seem to run along the rows. If so, {ALONG_ROWS}; "
        "otherwise set `layout: columns`."
    )
    if len(table.rows) == 2 and width >= 6:
        raise InputError(trouble)
    notes.append(trouble)


def _with_numbers(
    table: TextTable, width: int, headers: list[Header], may_be_logarithms: bool
) -> list[int]:
    """The columns that hold data: not empty, a mask or a sign, and not the rows' own index."""
    credible = [header for header in headers if header.is_credible and len(header.names) == width]
    names, signs = credible[0].names if credible else [""] * width, signs_in(table, width)
    filled = [
        c
        for c in range(width)
        if any(_cell(row, c) for row in table.rows) and not names[c].endswith(".mask")
    ]
    if signs.divider and any(not header.is_short for header in credible):
        filled = [column for column in filled if column in signs.others]
        table, names = signs.left_out_of(table), [names[column] for column in signs.others]
    if (
        len(filled) > 2
        and table.starts_with_row_numbers()
        and _is_index(table, names, may_be_logarithms)
    ):
        return filled[1:]
    return filled


def _is_index(table: TextTable, names: list[str], may_be_logarithms: bool) -> bool:
    """Whether a first column of distinct whole numbers only labels the rows, as pandas' does."""
    if names[0].lower() not in ("", "unnamed: 0"):
        return False
    second = read_name(names[1])
    # pandas leaves its index's name empty, but a frame may be indexed by its masses too.
    is_pandas = any(not line.is_comment and line.text[0] in ",;\t" for line in table.preamble[-1:])
    counts_rows = max(int(row[0][:18]) for row in table.rows) == len(table.rows) - 1
    return (
        any(read_name(name).is_mass for name in names)
        or (is_pandas and not (second.quantity or second.density))
        or (counts_rows and not may_be_logarithms)
    )


def _refuse_decimal_commas(
    table: TextTable, width: int, filled: list[int], headers: list[Header]
) -> None:
    is_named = any(len(h.names) == width and h.is_credible and not h.is_short for h in headers)
    may_be_decimals = (_DECIMAL_COMMAS.fullmatch(",".join(row)) for row in table.rows)
    if len(filled) > 2 and table.separator == "," and not is_named and all(may_be_decimals):
        raise InputError(
            f"{table.place(0)}: these commas may be decimal commas. If so, separate the "
            "columns with semicolons; otherwise set `columns: [1, 2]`."
        )


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _numbers_or_none(table: TextTable, column: int) -> Floats | None:
    """A column as far as it is numbers, or None if it is words."""
    cells = list({_cell(row, column) for row in table.rows})
    if not any(STARTS_AS_A_NUMBER.match(cell) for cell in cells):
        return None
    plain = plain_numbers(cells)
    return np.array(list(map(cell_number, cells)) if plain is None else plain, dtype=float)


def _numbers(table: TextTable, column: int, required: bool) -> list[float]:
    cells = [row[column] if column < len(row) else "" for row in table.rows]
    if (plain := plain_numbers(cells)) is not None:
        return plain
    numbers = []
    for index, cell in enumerate(cells):
        number = cell_number(cell) if cell or required else math.nan
        if number is None:
            _refuse_a_second_table(table)
            if cell in DIVIDERS:
                raise InputError(
                    f"{table.place(index)}: column {column + 1} holds the sign {quote(cell)}. "
                    "Choose two others with `columns`, whose numbers count each sign as a column."
                )
            raise InputError(
                f"{table.place(index)}: {quote(cell)} in column {column + 1} is not a number. "
                "Correct it, start the line with # if it is a remark, or set `columns`."
            )
        numbers.append(number)
    return numbers


def _refuse_mixed_decimal_marks(table: TextTable, columns: tuple[int, int]) -> None:
    commas = [
        (index, row[column])
        for column in columns
        for index, row in enumerate(table.rows)
        if column < len(row) and "," in row[column]
    ]
    if commas and any("." in row[c] for row in table.rows for c in columns if c < len(row)):
        index, cell = min(commas)
        raise InputError(
            f"{table.place(index)}: {quote(cell)} has a comma where other numbers have a point, "
            "so one may mark thousands. Use one decimal mark, and none for thousands."
        )
