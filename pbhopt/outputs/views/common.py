"""What several views say in the same way."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from pbhopt.core.physics.gw import CALIBRATED_VELOCITY
from pbhopt.outputs import words
from pbhopt.outputs.report import Cell, Paragraph, Sheet
from pbhopt.results.base import Result

GOOD, BAD = "bold green", "bold red"


def title(result: Result, subject: str) -> Paragraph:
    return Paragraph(words.heading(result, subject), "bold")


def small_print(lines: Sequence[str]) -> list[Paragraph]:
    return [Paragraph(line, "dim") for line in lines]


def gw_caveat(gw: Mapping[str, Any]) -> str:
    calibrated = ", calibrated on Table 1" if gw["velocity"] == CALIBRATED_VELOCITY else ""
    return f"f_GW is an estimate: {gw['kernel']} kernel, v = {gw['velocity']:g} km/s{calibrated}."


def combined_warnings(results: Sequence[Result]) -> list[str]:
    """Each warning once. One that lists curves gives way to another that lists them and more."""
    warnings = dict.fromkeys(warning for result in results for warning in result.warnings)
    parts = {w: (w.partition(": ")[0], set(re.split(r"[,.:]? ", w))) for w in warnings}
    return [
        warning
        for warning, (topic, terms) in parts.items()
        if not any(topic == other and terms < more for other, more in parts.values())
    ]


def sheet_of(records: Sequence[Mapping[str, Cell]], results: Sequence[Result]) -> Sheet:
    """Rows from mappings, one result for each or for all. The paper's prescription is implied."""
    columns = list(records[0])
    rows = [list(record.values()) for record in records]
    if any(result.prescription != "quadrature" for result in results):
        columns.append("prescription")
        for index, row in enumerate(rows):
            row.append(words.prescription(results[index % len(results)]))
    return Sheet(columns, rows)
