"""The screen of `scan` for a theory."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from pbhopt.inputs.units import MSUN
from pbhopt.outputs import readings, words
from pbhopt.outputs.report import BLANK, Block, Listing, Name, Paragraph, Report
from pbhopt.outputs.views.common import (
    OUR_MERGER_TEST,
    curve_replaced,
    newer_set,
    sheet_of,
    small_print,
    title,
)
from pbhopt.outputs.views.scan_rows import (
    MOST_POINTS,
    is_allowed_but_gone,
    later_columns,
    marked,
    too_many_holes,
)
from pbhopt.results.scan import Scan

_VERDICTS = ("allowed", "model-dependent", "excluded", "overproduced", "untested", "undefined")


def report(result: Scan) -> Report:
    """A theory's points, counted by verdict and by limit. A few are listed too."""
    keys, rows = result.parameter_names, result.rows
    fixed = {key: result.best[key] for key in keys if key not in result.axes}
    size = " × ".join(f"{len(values):,} {key}" for key, values in result.axes.items())
    subject = [str(result.function), size, words.parameters(result.shape, fixed, MSUN)]
    screen: list[Block] = [
        *title(result, ", ".join(filter(None, subject)), MSUN, with_range=False),
        *(Paragraph(f"Read with {readings.read_as(r)}") for r in words.tabulated(result.reading)),
        BLANK,
        _counts(rows),
        *map(Paragraph, too_many_holes(result)),
    ]
    ours = [OUR_MERGER_TEST] if result.is_decided_by_mergers else []
    ours += curve_replaced(result)
    more = ["For every point, add --format csv or json."]
    if len(rows) <= MOST_POINTS:
        screen, more = [*screen, BLANK, _points(result)], []
    screen += small_print([*ours, *more, *newer_set(result)])

    # A setting that is not the default has a column, whose name a parameter may share.
    taken = sheet_of([{}], [result]).columns
    names = {key: Name(f"{key} (parameter)" if key in taken else key) for key in keys}
    findings = ("f", "f_max", "verdict", "limited_by")
    shown = {*findings, *({"beta_prime"} & set(keys))}  # a parameter may have that name
    records = [
        {names[key]: row[key] for key in keys} | {key: row[key] for key in findings} for row in rows
    ]
    later = [{k: v for k, v in later_columns(row).items() if k not in shown} for row in rows]
    return Report(
        result,
        sheet_of(records, [result], later),
        screen,
        result.warnings,
        [*too_many_holes(result), *ours],
    )


def _counts(rows: Sequence[Mapping[str, Any]]) -> Listing:
    by_verdict = words.grouped((row["verdict"], row["limited_by"]) for row in rows)
    lines = []
    for verdict in sorted(by_verdict, key=_VERDICTS.index):
        counts = [(verdict, len(by_verdict[verdict]))]
        if verdict == "allowed" and (gone := sum(map(is_allowed_but_gone, rows))):
            counts.append(("  but gone today", gone))
        if verdict == "excluded":
            counts += [
                (f"  by {name}", n) for name, n in Counter(by_verdict[verdict]).most_common()
            ]
        lines += [[text, f"{n:,}", words.percent(n / len(rows))] for text, n in counts]
    return Listing(["verdict", "points", "share"], lines, "lrr")


def _points(result: Scan) -> Listing:
    def line(row: dict[str, Any]) -> list[str]:
        f, limit = result.asked_in(row), result.limit_in(row)
        numbers = [
            "-" if math.isnan(f) else words.short(f, 4),
            "-" if math.isnan(limit) else words.limit_beside(limit, f),
        ]
        if "beta_prime_max" in row:
            numbers[1] = f"β′ < {words.short(row['beta_prime_max'], 4)}"
        if "f_initial" in row:
            numbers[0] += " at formation"
        if "beta_prime_max" in row and "beta_prime" not in result.parameter_names:
            numbers[0] = words.beta_prime(row["beta_prime"])
        place = [words.short(row[key], 4) for key in result.axes]
        return [*place, *numbers, marked(row), row["limited_by"] or "-"]

    limit = "its limit" if any("f_initial" in row for row in result.rows) else "f_max"
    headers = [*result.axes, "f", limit, "verdict", "limited by"]
    return Listing(headers, list(map(line, result.rows)), "r" * (len(headers) - 2) + "ll")
