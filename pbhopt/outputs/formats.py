"""A report as text in any format, and among those strict JSON and spreadsheet-safe CSV."""

from __future__ import annotations

import io
from itertools import islice
from pathlib import Path
from typing import TextIO

from pbhopt.errors import InputError
from pbhopt.inputs.fields import argument
from pbhopt.inputs.text import without_controls
from pbhopt.outputs import terminal
from pbhopt.outputs.report import Cell, Report, Sheet
from pbhopt.results.base import plain

FORMATS = ("table", "csv", "json", "latex")
_SUFFIXES = {".csv": "csv", ".json": "json", ".tex": "latex", ".txt": "table"}


def format_of(output: Path | None, given: str | None, name: str = "--format") -> str:
    """The format that was given, or else that of a file's suffix. Messages call it `name`."""
    if given is not None:
        return argument(given, name).choice(FORMATS)
    if output is None:
        return "table"
    if (format := _SUFFIXES.get(output.suffix.lower())) is None:
        raise InputError(
            f"{output}: the suffix names no format. "
            f"End it in {', '.join(_SUFFIXES)}, or add {name}."
        )
    return format


def as_text(report: Report, format: str, stream: TextIO | None = None) -> str:
    """What to write to a stream, or for None to a file."""
    if format == "table":
        return terminal.render(report.screen, stream)
    if format == "json":
        return as_json(report.document)
    if format == "csv":
        return as_csv(report.sheet)
    from pbhopt.outputs.latex import as_latex

    return report.latex() if report.latex else as_latex(report.sheet)


def as_json(document: object) -> str:
    """A result as strict JSON."""
    import json

    # Written piece by piece: `dumps` would hold millions of them for a large scan.
    text = io.StringIO()
    chunks = json.JSONEncoder(indent=2, allow_nan=False).iterencode(plain(document))
    while batch := "".join(islice(chunks, 10_000)):
        text.write(batch)
    return text.getvalue() + "\n"


def as_csv(sheet: Sheet) -> str:
    import csv

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_csv_cell, sheet.columns))
    writer.writerows([_csv_cell(cell) for cell in row] for row in sheet.rows)
    return text.getvalue()


def _csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return str(cell).lower()
    if not isinstance(cell, str):
        return cell
    is_a_formula = cell.startswith(("=", "+", "-", "@"))  # which a spreadsheet would run
    return ("'" if is_a_formula else "") + without_controls(cell)
