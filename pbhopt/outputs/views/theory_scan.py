"""The screen of `scan` for a theory."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import PurePath
from typing import Any

from pbhopt.inputs.units import MSUN
from pbhopt.outputs import readings, words
from pbhopt.outputs.report import BLANK, Block, Listing, Name, Paragraph, Report, Sheet
from pbhopt.outputs.views import edges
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

_MOST_PARAMETERS, _MOST_NAMES = 3, 8
_UNWEIGHTED = "The shares count each row once. Any weights are yours to apply."
_VERDICTS = ("allowed", "model-dependent", "excluded", "overproduced", "untested", "undefined")


def report(result: Scan) -> Report:
    """A theory's edges, or else its points, counted by verdict and by limit."""
    fixed = {key: result.best[key] for key in result.parameter_names if key not in result.varied}
    size = " × ".join(f"{len(values):,} {key}" for key, values in result.axes.items())
    size = words.counted(len(result.rows), "sample") if result.samples else size
    subject = [str(result.function), size, words.parameters(result.shape, fixed, MSUN)]
    screen: list[Block] = [
        *title(result, ", ".join(filter(None, subject)), MSUN, with_range=False),
        *(Paragraph(f"Read with {readings.read_as(r)}") for r in words.tabulated(result.reading)),
        *map(Paragraph, _on_the_columns(result)),
        BLANK,
    ]
    ours = [OUR_MERGER_TEST] if result.is_decided_by_mergers else []
    ours += curve_replaced(result)
    remarks = small_print([*ours, *newer_set(result)])
    if result.edges is not None:
        screen += [*edges.on_the_screen(result), *remarks]
        caveats, latex = [*edges.caveats(result), *ours], partial(edges.in_latex, result)
        return Report(result, _sheet_of_edges(result), screen, result.warnings, caveats, latex)

    screen += [_counts(result.rows), *map(Paragraph, too_many_holes(result))]
    screen += [Paragraph(_UNWEIGHTED)] if result.samples else []
    if len(result.rows) <= MOST_POINTS and len(result.varied) <= _MOST_PARAMETERS:
        screen += [BLANK, _points(result)]
    else:
        screen += small_print(["For every point, add --format csv or json."])
    caveats = [
        *_on_the_columns(result),
        *too_many_holes(result),
        *([_UNWEIGHTED] if result.samples else []),
        *ours,
    ]
    return Report(result, _sheet(result, result.rows), screen + remarks, result.warnings, caveats)


def _on_the_columns(result: Scan) -> list[str]:
    """What became of the columns of a chain."""
    if not (read := result.samples):
        return []
    unused = [name or "(unnamed)" for name in read["unused"]]
    if more := unused[_MOST_NAMES:]:
        unused = [*unused[:_MOST_NAMES], f"and {len(more):,} more"]
    source = f" from {PurePath(read['file']).name}" if read["file"] else ""
    return [
        f"Columns used{source}: {', '.join(read['used'])}",
        f"Columns not used: {', '.join(unused) or 'none'}",
        f"Parameters at their defaults: {', '.join(read['defaults']) or 'none'}",
    ]


def _sheet(result: Scan, rows: Sequence[Mapping[str, Any]], *more: str) -> Sheet:
    # A setting that is not the default has a column, whose name a parameter may share.
    keys, taken = result.parameter_names, sheet_of([{}], [result]).columns
    names = {key: Name(f"{key} (parameter)" if key in taken else key) for key in keys}
    findings = ("f", "f_max", "verdict", "limited_by", *more)
    shown = {*findings, *({"beta_prime"} & set(keys))}  # a parameter may have that name
    records = [
        {names[key]: row[key] for key in keys} | {key: row[key] for key in findings} for row in rows
    ]
    later = [{k: v for k, v in later_columns(row).items() if k not in shown} for row in rows]
    return sheet_of(records, [result], later)


def _sheet_of_edges(result: Scan) -> Sheet:
    if result.edges:
        return _sheet(result, result.edges, "allowed_side")
    # A pipeline still needs the columns.
    return _sheet(result, [result.best | {"allowed_side": None}], "allowed_side")._replace(rows=[])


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
        place = [words.short(row[key], 4) for key in result.varied]
        return [*place, *numbers, marked(row), row["limited_by"] or "-"]

    limit = "its limit" if any("f_initial" in row for row in result.rows) else "f_max"
    headers = [*result.varied, "f", limit, "verdict", "limited by"]
    return Listing(headers, list(map(line, result.rows)), "r" * (len(headers) - 2) + "ll")
