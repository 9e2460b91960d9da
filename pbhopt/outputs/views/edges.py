"""The edges of a theory's allowed region, on the screen and in LaTeX."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from pbhopt.outputs import words
from pbhopt.outputs.latex import as_latex
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Name, Paragraph, Sheet
from pbhopt.outputs.views.common import UNSURE, small_print
from pbhopt.outputs.views.scan_rows import even_sample
from pbhopt.results.scan import Scan

Row = Mapping[str, Any]
_MOST_LINES, _MOST_VALUES = 20, 4
_NO_LIMIT = {
    "untested": "no curve reaches the holes beyond it",
    "undefined": "the theory gives no model beyond it",
}


class _Line(NamedTuple):
    """The points along the edges' parameter, at one value of any other."""

    other: float | None
    verdicts: list[str]
    edges: list[Row]


def on_the_screen(result: Scan) -> list[Block]:
    key, other, lines = result.edge_parameter, _other_axis(result), _lines(result)
    shown = even_sample(lines, _MOST_LINES)
    rows = [
        [*([words.short(line.other, 4)] if other else []), *cells]
        for line in shown
        for cells in [_cells(result, edge) for edge in line.edges]
        or [["no edge", *_throughout(line)]]
    ]
    headers = [*([other] if other else []), f"edge in {key}", "allowed", "beyond it"]
    blocks: list[Block] = [Listing(headers, rows, "r" * (len(headers) - 2) + "ll")]
    if said := caveats(result):
        blocks += [BLANK, *(Paragraph(sentence, UNSURE) for sentence in said)]
    if len(shown) < len(lines):
        some = f"These are {len(shown)} of the {len(lines):,} values of {other}."
        blocks += small_print([f"{some} For all, add --format csv or json."])
    return blocks


def caveats(result: Scan) -> list[str]:
    """What the rows of the edges do not say by themselves."""
    return [*_on_what_is_no_limit(result), *_on_lines_without(result)]


def in_latex(result: Scan) -> str:
    other, key = _other_axis(result), str(result.edge_parameter)
    rows: list[list[Cell]] = []
    for line in _lines(result):
        start: list[Cell] = [line.other] if other else []
        rows += [
            [*start, float(edge[key]), edge["allowed_side"], _beyond(edge)] for edge in line.edges
        ]
        if not line.edges:
            rows.append([*start, None, *_throughout(line)])
    names = [*([other] if other else []), f"edge in {key}", "allowed", "beyond it"]
    return as_latex(Sheet(list(map(Name, names)), rows))


def _other_axis(result: Scan) -> str | None:
    return next((key for key in result.axes if key != result.edge_parameter), None)


def _lines(result: Scan) -> list[_Line]:
    other, lines = _other_axis(result), {}
    for value in result.axes[other] if other else [None]:
        lines[value] = _Line(value, [], [])
    for row in result.rows:
        lines[row[other] if other else None].verdicts.append(row["verdict"])
    for edge in result.edges or ():
        lines[edge[other] if other else None].edges.append(edge)
    return list(lines.values())


def _cells(result: Scan, edge: Row) -> list[str]:
    key = str(result.edge_parameter)
    return [
        words.number(edge[key], _figures(edge[key], result.axes[key])),
        edge["allowed_side"],
        _beyond(edge),
    ]


def _figures(value: float, axis: Sequence[float]) -> int:
    """Four, or more if the whole axis differs only in later ones."""
    span = float(np.ptp(axis))
    return 4 + min(8, max(0, math.floor(math.log10(abs(value) / span)))) if value else 4


def _beyond(edge: Row) -> str:
    """What sets an edge."""
    verdict = edge["verdict"]
    if verdict in _NO_LIMIT:
        return f"{verdict} (no limit)"
    return f"excluded by {edge['limited_by']}" if verdict == "excluded" else verdict


def _throughout(line: _Line) -> tuple[str, str]:
    """What is allowed on a line with no edge, and if that is nothing, why."""
    if line.verdicts[0] == "allowed":
        return "all", ""
    return "nothing", f"all {words.listing(sorted(set(line.verdicts)), 'or')}"


def _on_what_is_no_limit(result: Scan) -> list[str]:
    verdicts = {edge["verdict"] for edge in result.edges or ()}
    return [
        f"An edge against `{v}` is no limit: {why}."
        for v, why in _NO_LIMIT.items()
        if v in verdicts
    ]


def _on_lines_without(result: Scan) -> list[str]:
    key, other = str(result.edge_parameter), _other_axis(result)
    span = words.interval((min(result.axes[key]), max(result.axes[key])))
    without = words.grouped((_in_words(line), line) for line in _lines(result) if not line.edges)
    sentences = []
    for what, lines in without.items():
        values = [words.short(line.other, 4) for line in lines]
        if more := values[_MOST_VALUES:]:
            values = [*values[:_MOST_VALUES], f"{len(more):,} more"]
        where = f" at {other} = {words.listing(values)}" if other else ""
        sentences.append(f"There is no edge for {key} from {span}{where}: {what}.")
    return sentences


def _in_words(line: _Line) -> str:
    allowed, why = _throughout(line)
    return f"{allowed} is allowed" + (f" ({why})" if why else "")
