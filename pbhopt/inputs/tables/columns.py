"""Taking a mass column and a value column out of a file, without guessing."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.note import Note
from pbhopt.inputs.numbers import plain_numbers
from pbhopt.inputs.tables.header import Header, find_headers
from pbhopt.inputs.tables.names import ColumnName, read_name
from pbhopt.inputs.tables.rows import ALONG_ROWS, TextTable, cell_number, read_table
from pbhopt.inputs.text import quote, suggest

_LONG_ROW = 4


class Columns(NamedTuple):
    """Two columns of numbers, exactly as the file has them."""

    table: TextTable  # without the rows that are empty in both
    indices: tuple[int, int]
    headers: list[Header]
    masses: Floats
    values: Floats
    notes: list[str]

    @property
    def header(self) -> Header | None:
        """The line that names the columns, if any does."""
        credible = [header for header in self.headers if header.is_credible]
        return next(filter(_names_a_mass, credible), credible[0] if credible else None)

    @property
    def names(self) -> list[ColumnName]:
        header = self.header
        return [read_name(header.names[k] if header else "") for k in self.indices]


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
    return columns_of(
        read_table(path, along_rows=layout == "rows"), options, usual_column, is_limit
    )


def columns_of(
    table: TextTable, options: Mapping[str, Field], usual_column: int | None, is_limit: bool
) -> Columns:
    """The mass column and the value column of rows that have been split already."""
    width, headers = _width_and_headers(table)
    _refuse_ragged_rows(table, width)

    notes: list[str] = []
    if "columns" in options:
        first, second = options["columns"].pair("two columns, such as [1, 3] or [mass, limit]")
        indices = _column(first, table, headers, width), _column(second, table, headers, width)
        if indices[0] == indices[1]:
            raise options["columns"].error("the mass and the limit need different columns.")
    elif usual_column is not None and usual_column <= width:
        indices = 0, usual_column - 1
    else:
        if "layout" not in options:
            _question_the_layout(table, width, headers, notes)
        with_numbers = _with_numbers(table, width, headers, bool(options.keys() & {"log10", "ln"}))
        indices = _default_columns(table, width, with_numbers, headers, notes, is_limit)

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
    return Columns(table, indices, headers, masses, values, notes)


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


def _names_a_mass(header: Header) -> bool:
    return any(read_name(name).is_mass for name in header.names)


def _refuse_ragged_rows(table: TextTable, width: int) -> None:
    for index, row in enumerate(table.rows):
        # With spaces between cells, nothing shows which cell of a short row is missing.
        if len(row) > width or (table.separator == " " and 1 < len(row) < width):
            raise InputError(
                f"{table.place(index)}: {quote(table.lines[index].text.strip())} has {len(row)} "
                f"columns where other rows have {width}. Correct it, writing inf for a missing "
                "limit, or start the line with # if it is a remark."
            )


def _column(field: Field, table: TextTable, headers: list[Header], width: int) -> int:
    wanted = field.text("a column's number or name")
    if re.fullmatch(r"[+-]?[0-9]{1,9}", wanted):
        if not 1 <= int(wanted) <= width:
            raise field.error(f"{table.name} has no column {wanted}. Choose from 1 to {width}.")
        return int(wanted) - 1
    for header in headers:
        bare = [re.sub(r"[\[(].*", "", name).strip() for name in header.names]
        for names in (header.names, bare):
            if names.count(wanted) > 1:
                raise field.error(f"{table.name} has two columns {quote(wanted)}. Use numbers.")
            if wanted in names:
                return names.index(wanted)
    advice = suggest(wanted, headers[0].names) if headers else "It has no header; use numbers."
    raise field.error(f"{table.name} has no column {quote(wanted)}. {advice}")


def _question_the_layout(
    table: TextTable, width: int, headers: list[Header], notes: list[str]
) -> None:
    if len(table.rows) > 3 or width < _LONG_ROW or any(header.is_credible for header in headers):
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
    """The columns that hold data: not empty, not a mask, and not the rows' own index."""
    names = next(
        (h.names for h in headers if h.is_credible and len(h.names) == width), [""] * width
    )
    filled = [
        c
        for c in range(width)
        if any(_cell(row, c) for row in table.rows) and not names[c].endswith(".mask")
    ]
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


def _default_columns(
    table: TextTable,
    width: int,
    filled: list[int],
    headers: list[Header],
    notes: list[str],
    is_limit: bool,
) -> tuple[int, int]:
    """The columns that the header calls the mass and the limit, or else the first two."""
    is_named = any(len(header.names) == width and header.is_credible for header in headers)
    if (
        len(filled) > 2
        and table.separator == ","
        and not is_named
        and all(map(_may_be_decimals, table.rows))
    ):
        raise InputError(
            f"{table.place(0)}: these commas may be decimal commas. If so, separate the "
            "columns with semicolons; otherwise set `columns: [1, 2]`."
        )
    named = (h for h in headers if len(h.names) > filled[-1] and h.is_credible and _names_a_mass(h))
    header = next(named, None)
    chosen = _by_their_names(table, header, filled, is_limit) if header else (filled[0], filled[1])
    if len(filled) > 2:
        used = "columns {} and {}".format(*(c + 1 for c in chosen))
        used = "the first two" if list(chosen) == filled[:2] else used
        is_wide = any(header.names == ["X", "Y"] * (width // 2) for header in headers)
        holds = f"{width // 2} datasets side by side" if is_wide else f"{len(filled)} columns"
        choice = f"has {holds}; {used} are used. `columns` chooses others."
        notes.append(Note(f"{table.name} {choice}", choice))
    elif is_limit and header and header.line.is_comment and chosen[0] > chosen[1]:
        notes.append(
            f"{table.name}, line {header.line.number}: the mass is read from the second column, as "
            "this comment says. `columns` chooses otherwise."
        )
    return chosen


def _may_be_decimals(row: list[str]) -> bool:
    return bool(re.fullmatch(r"[+-]?\d+(,\s*[+-]?\d+([eE][+-]?\d+)?)*", ",".join(row)))


def _by_their_names(
    table: TextTable, header: Header, filled: list[int], is_limit: bool
) -> tuple[int, int]:
    names = {c: read_name(header.names[c]) for c in filled}
    mass = next((c for c in filled if names[c].is_mass), filled[0])
    others = [c for c in filled if c != mass and not names[c].is_mass and names[c].words != "index"]
    densities = [c for c in others if not is_limit and names[c].density]
    of_f = [
        c for c in densities if (density := names[c].density) and density.quantity in (None, "f")
    ]
    plainly_f = of_f + [c for c in others if names[c].is_plainly_f]
    if mass == filled[0] and (usual := filled[1]) in others:
        # The usual place holds the value, unless its name says less than another's.
        return mass, usual if names[usual].quantity == "f" or not plainly_f else plainly_f[0]
    candidates = plainly_f or densities or [c for c in others if names[c].quantity]
    if candidates or len(others) == 1:
        return mass, (candidates or others)[0]
    raise InputError(
        f"{table.name}, line {header.line.number}: the header does not say which column to "
        "read. Set `columns: [mass, limit]`, by number or by name."
    )


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _numbers(table: TextTable, column: int, required: bool) -> list[float]:
    cells = [row[column] if column < len(row) else "" for row in table.rows]
    if (plain := plain_numbers(cells)) is not None:
        return plain
    numbers = []
    for index, cell in enumerate(cells):
        number = cell_number(cell) if cell or required else math.nan
        if number is None:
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
