"""Strict JSON and spreadsheet-safe CSV."""

from __future__ import annotations

import io
from itertools import islice

from pbhopt.inputs.text import without_controls
from pbhopt.outputs.report import Cell, Sheet
from pbhopt.results.base import plain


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
