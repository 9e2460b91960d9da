"""A result, laid out once for every format."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any, NamedTuple

Cell = str | float | bool | None


class Name(str):
    """A column's title that is a user's text, and not one of our keys."""


class Sheet(NamedTuple):
    """The rows of CSV and LaTeX."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    masses: Collection[str] = ()  # the columns that are in M☉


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
    csv_notes: Sequence[str] = ()

    @property
    def results(self) -> Sequence[Any]:
        """The one or more results that it lays out."""
        return self.document if isinstance(self.document, list | tuple) else [self.document]

    def input_files(self) -> set[str]:
        """The files that its results were made from."""
        files = {file for result in self.results for file in result.input_files}
        for result in self.results:  # all that is known of one that an older version pickled
            curves = (*result.curve_files, *getattr(result, "curves", ()))
            files |= {curve.file for curve in curves if curve.file}
            files |= set(
                _files_in([getattr(result, "config", {}), getattr(result, "parameters", {})])
            )
        return files


def _files_in(document: Any) -> Iterator[str]:
    """The files that a config, or the parameters of a model, name."""
    if isinstance(document, dict):
        if isinstance(file := document.get("file"), str):
            yield file
        document = list(document.values())
    for item in document if isinstance(document, list | tuple) else ():
        yield from _files_in(item)
