"""A result, laid out once for every format."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple

Cell = str | float | bool | None


class Name(str):
    """A column's title that is a user's text, and not one of our keys."""


class Sheet(NamedTuple):
    """The rows of CSV and LaTeX."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    masses: Collection[str] = ()  # the columns that are in M☉
    heading: str = ""  # LaTeX for above the table


class Paragraph(NamedTuple):
    """A sentence on the screen, with its style in rich's words."""

    text: str
    style: str = ""


class Listing(NamedTuple):
    """A table on the terminal. A row of one cell is a heading within it."""

    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str  # per column: l for words, which may wrap, or r for numbers, which may not


Block = Paragraph | Listing
BLANK = Paragraph("")


class Report(NamedTuple):
    """A result laid out for every format."""

    document: object  # becomes the JSON
    sheet: Sheet
    screen: Sequence[Block]
    warnings: Sequence[str]
    # What the screen and the JSON say but CSV and LaTeX have no room for. These become notes.
    caveats: Sequence[str] = ()
    latex: Callable[[], str] | None = None  # if the sheet's own would not do
    latex_notes: Sequence[str] = ()

    @property
    def results(self) -> Sequence[Any]:
        """The one or more results that it lays out."""
        return self.document if isinstance(self.document, list | tuple) else [self.document]
