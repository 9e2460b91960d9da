"""Strict JSON and spreadsheet-safe CSV."""

from __future__ import annotations

import io

from pbhopt.outputs.report import Cell, Sheet
from pbhopt.results.base import plain


def as_json(document: object) -> str:
    import json

    return json.dumps(plain(document), indent=2, allow_nan=False) + "\n"


def as_csv(sheet: Sheet) -> str:
    import csv

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(sheet.columns)
    writer.writerows([_csv_cell(cell) for cell in row] for row in sheet.rows)
    return text.getvalue()


def _csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")):
        return f"'{cell}"  # or a spreadsheet would run it as a formula
    return cell
