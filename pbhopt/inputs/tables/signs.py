"""Signs that stand between the numbers of every row, as in Markdown's and LaTeX's tables.

A sign is a cell like any other, and counts as a column. A header's names must leave it its place.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from pbhopt.inputs.tables.rows import TextTable, cell_number

_SIGN = re.compile(r"[^\w\s]+|\$?\\[a-z]+\$?|vs\.?")
DIVIDERS = ("|", "&")
_LATEX_RULE = re.compile(r"\\\\(?:\[[^\]]*\])?(?=\s|\\|$)|\\(?:hline|toprule|midrule|bottomrule)\b")
_ONLY_A_RULE = re.compile(r"[-=:+|\s]*")
_Field = TypeVar("_Field")


class Signs(NamedTuple):
    """The columns of a table in which every row holds the same sign."""

    by_column: dict[int, str]
    width: int

    @property
    def divider(self) -> str | None:
        """The sign that divides the rows into their fields, if one does."""
        return next((sign for sign in self.by_column.values() if sign in DIVIDERS), None)

    @property
    def others(self) -> list[int]:
        """The columns that hold no sign."""
        return [column for column in range(self.width) if column not in self.by_column]

    @property
    def fields(self) -> list[list[int]]:
        """The columns before, between and after the dividers. A field may be empty."""
        fields: list[list[int]] = [[]]
        for column in range(self.width):
            sign = self.by_column.get(column, "")
            if sign == self.divider:
                fields.append([])
            elif not _LATEX_RULE.fullmatch(sign):
                fields[-1].append(column)
        return fields

    def left_out_of(self, table: TextTable) -> TextTable:
        others = self.others
        rows = [[row[column] for column in others] for row in table.rows if len(row) == self.width]
        return table._replace(rows=rows)

    def among(self, names: dict[int, str]) -> list[str]:
        """A name for every column, with each sign in its place."""
        return [names.get(c, self.by_column.get(c, "")) for c in range(self.width)]

    def lined_up(
        self, text: str, row: list[str], words_in: Callable[[str], list[str]]
    ) -> dict[int, str] | None:
        """The names, by column, in a line that is divided as the rows are, or else None.

        A field with several numbers stays unnamed, unless it has a word for each.
        """
        if not self.divider or self.divider not in text or _ONLY_A_RULE.fullmatch(text):
            return None
        divided = re.split(rf"(?<!\\){re.escape(self.divider)}", _LATEX_RULE.sub("", text))
        parts, fields = [part.strip() for part in divided], self.fields
        if len(parts) != len(fields):
            parts, fields = _without_borders(parts), _without_borders(fields)
        if len(parts) != len(fields):
            return None
        names: dict[int, str] = {}
        for part, field in zip(parts, fields, strict=True):
            numbers = [column for column in field if cell_number(row[column]) is not None]
            if len(field) == 1 or len(numbers) == 1:
                names[(numbers or field)[0]] = part
            elif len(words := words_in(part)) == len(field):
                names |= zip(field, words, strict=True)
        return names


def signs_in(table: TextTable, width: int) -> Signs:
    rows = [row for row in table.rows if len(row) == width]
    found = {
        column: cell
        for column, cell in enumerate(rows[0] if rows else ())
        if _SIGN.fullmatch(cell) and all(row[column] == cell for row in rows)
    }
    return Signs(found, width)


def _without_borders(fields: list[_Field]) -> list[_Field]:
    return fields if fields[0] or fields[-1] else fields[1:-1]
