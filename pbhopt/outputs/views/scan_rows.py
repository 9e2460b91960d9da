"""What the screens and the sheets of all scans say of their rows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from pbhopt.core.models.loads import ALL_THE_DARK_MATTER
from pbhopt.core.tolerance import permits
from pbhopt.outputs import words
from pbhopt.outputs.report import Cell, Name
from pbhopt.results.mergers import FIGURES
from pbhopt.results.scan import Scan

MOST_POINTS = 12


def too_many_holes(result: Scan) -> list[str]:
    """The line that counts such points, since `excluded` hides some of them."""
    if not (count := result.too_many_holes):
        return []
    share = words.percent(count / len(result.rows))
    return [
        f"More holes than dark matter (f > {ALL_THE_DARK_MATTER:g}), under any verdict: "
        f"{words.counted(count, 'point')}, {share}."
    ]


def even_sample(items: list[Any], most: int = MOST_POINTS) -> list[Any]:
    count = min(len(items), most)
    return [items[round(k)] for k in np.linspace(0, len(items) - 1, count).tolist()]


def verdict_of(row: Mapping[str, Any]) -> str:
    """A row of version 0.1 has none."""
    return row.get("verdict") or ("allowed" if permits(row["f_max"]) else "excluded")


def is_allowed_but_gone(row: Mapping[str, Any]) -> bool:
    return "evaporated_share" in row and verdict_of(row) == "allowed"


def marked(row: Mapping[str, Any]) -> str:
    return "allowed, but gone" if is_allowed_but_gone(row) else verdict_of(row)


def later_columns(row: Mapping[str, Any]) -> dict[str, Cell]:
    columns: dict[str, Cell] = {"verdict": verdict_of(row)}
    if "mergers" in row:
        columns["f_max_linear"] = row["f_max_linear"]
        columns |= {key: row["mergers"][key] for key in FIGURES}
    of_epochs = ("surviving_share", "f_max_initial", "f", "f_initial")
    columns |= {key: row[key] for key in of_epochs if key in row}
    for name, limit in row.get("curves", {}).items():
        # A curve may be called anything, even `verdict`.
        columns[Name(f"{name} (curve)" if name in row or name in columns else name)] = limit
    return columns | {key: row[key] for key in ("beta_prime_max", "beta_prime") if key in row}
