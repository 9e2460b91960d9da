"""Taking a mass column and a value column out of a file, without guessing."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.tables.header import Header, find_headers, refuse_misleading_names, stated_unit
from pbhopt.inputs.tables.samples import Samples, chosen_unit, converted
from pbhopt.inputs.tables.table_file import Table, cell_number, read_table
from pbhopt.inputs.text import quote, suggest


class FileSamples(NamedTuple):
    samples: Samples
    sha256: str
    preamble: str


def read_samples(
    path: Path, options: Mapping[str, Field], usual_column: int | None = None
) -> FileSamples:
    """Read a file with the options `columns`, `mass_unit` and `log10`.

    Without `columns`, the value comes from `usual_column` (from 1) if the file has that many.
    """
    table = read_table(path)
    width = Counter(len(row) for row in table.rows if len(row) > 1).most_common(1)[0][0]
    headers = find_headers(table, width)
    if table.separator != " ":  # a column may be empty in most rows
        named = [len(header.names) for header in headers[:1] if not header.line.is_comment]
        width = max(
            [width, *named, min(line.text.count(table.separator) for line in table.lines) + 1]
        )
        headers = find_headers(table, width) or headers
    _refuse_ragged_rows(table, width)

    notes: list[str] = []
    if "columns" in options:
        first, second = options["columns"].pair("two columns, such as [1, 3] or [mass, limit]")
        columns = _column(first, table, headers, width), _column(second, table, headers, width)
        if columns[0] == columns[1]:
            raise options["columns"].error("the mass and the limit need different columns.")
    elif usual_column is not None and usual_column <= width:
        columns = 0, usual_column - 1
    else:
        columns = _first_two_columns(table, width, notes)
    headers = [header for header in headers if len(header.names) > max(columns)]
    if headers:
        refuse_misleading_names(table, headers[0], columns, set(options))

    masses, values = (np.array(_numbers(table, c, c == columns[0])) for c in columns)
    _refuse_mixed_decimal_marks(table, columns)
    if table.lines[0].text.strip().isdigit() and masses.min() < masses[0] < masses.max():
        raise InputError(
            f"{table.place(0)}: a lone number may be a title, a row count or a mass with no "
            "limit. Start the line with #, or write inf after it."
        )
    unit = _mass_unit(table, headers, columns[0], chosen_unit(options), notes)
    numbers = [line.number for line in table.lines]
    samples = converted(Samples(table.name, "line", numbers, masses, values, notes), unit, options)
    return FileSamples(samples, table.sha256, "\n".join(line.text for line in table.preamble))


def _refuse_ragged_rows(table: Table, width: int) -> None:
    for index, row in enumerate(table.rows):
        # With spaces between cells, nothing shows which cell of a short row is missing.
        if len(row) > width or (table.separator == " " and 1 < len(row) < width):
            raise InputError(
                f"{table.place(index)}: {quote(table.lines[index].text.strip())} has {len(row)} "
                f"columns where other rows have {width}. Correct it, writing inf for a missing "
                "limit, or start the line with # if it is a remark."
            )


def _column(field: Field, table: Table, headers: list[Header], width: int) -> int:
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


def _first_two_columns(table: Table, width: int, notes: list[str]) -> tuple[int, int]:
    filled = [c for c in range(width) if any(c < len(row) and row[c] for row in table.rows)]
    if len(filled) == 2:
        return filled[0], filled[1]
    if len(table.rows) == 2 and width >= 6:
        trouble = "the points seem to run along the rows. Put one point on each line"
    elif table.separator == "," and all(
        re.fullmatch(r"[+-]?\d+(,\s*[+-]?\d+([eE][+-]?\d+)?)*", ",".join(row)) for row in table.rows
    ):
        trouble = "these commas may be decimal commas. If so, separate the columns with semicolons"
    else:
        notes.append(
            f"{table.name} has {len(filled)} columns; the first two are used. "
            "`columns` chooses others."
        )
        return filled[0], filled[1]
    raise InputError(f"{table.place(0)}: {trouble}; otherwise set `columns: [1, 2]`.")


def _numbers(table: Table, column: int, required: bool) -> list[float]:
    numbers = []
    for index, row in enumerate(table.rows):
        cell = row[column] if column < len(row) else ""
        number = cell_number(cell) if cell or required else math.nan
        if number is None:
            raise InputError(
                f"{table.place(index)}: {quote(cell)} in column {column + 1} is not a number. "
                "Correct it, start the line with # if it is a remark, or set `columns`."
            )
        numbers.append(number)
    return numbers


def _refuse_mixed_decimal_marks(table: Table, columns: tuple[int, int]) -> None:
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


def _mass_unit(
    table: Table, headers: list[Header], column: int, chosen: str | None, notes: list[str]
) -> str | None:
    stated = stated_unit(table, headers, column)
    if stated is None:
        return chosen
    place = f"{table.name}, line {stated.line.number}"
    if chosen is None and stated.unit is None:
        raise InputError(
            f"{place}: the mass unit is given as {quote(stated.spelling)}, and must be just one "
            "of msun, g and kg. Convert the masses if need be, and set `mass_unit`."
        )
    if chosen is not None and stated.unit != chosen:
        notes.append(f"{place} says {quote(stated.spelling)}, but `mass_unit: {chosen}` is used.")
    elif chosen is None and stated.unit != "msun" and stated.line.is_comment:
        notes.append(f"{place}: masses are read in {stated.unit}, as this comment says.")
    return chosen or stated.unit
