"""The edges of a theory's allowed region, found by halving the steps of its grid."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from pbhopt.api.pools import outcomes_at
from pbhopt.api.result import Work
from pbhopt.api.theory_findings import Findings
from pbhopt.api.theory_points import Outcome, Point, TheoryTest
from pbhopt.inputs.models.theory_call import EdgeAxis, TheoryCall

HALVINGS = 14


class _End(NamedTuple):
    """A point on one side of an edge."""

    point: Point
    row: dict[str, Any]
    outcome: Outcome | None = None  # a point of the grid has given its notes already


@dataclass
class _Bracket:
    """The two nearest points that are known to lie on either side of an edge."""

    allowed: _End
    beyond: _End
    allowed_side: str

    def middle(self, place: int, is_logarithmic: bool) -> Point:
        point, a, b = self.allowed.point, self.allowed.point[place], self.beyond.point[place]
        value = math.sqrt(a) * math.sqrt(b) if is_logarithmic else a / 2 + b / 2
        return (*point[:place], value, *point[place + 1 :])


def find_edges(
    call: TheoryCall, axis: EdgeAxis, test: TheoryTest, grid: Findings, pool: Any, work: Work
) -> tuple[list[dict[str, Any]], list[Findings]]:
    """A row for each edge, and the findings at each new point that is next to one.

    Each round halves all the steps once, in the same batches with or without a pool.
    """
    place = list(call.axes).index(axis.key)
    brackets = list(_brackets(list(map(_End, grid.points, grid.rows)), place))
    work.total += HALVINGS * len(brackets)
    for _ in range(HALVINGS if brackets else 0):
        points = [bracket.middle(place, axis.is_logarithmic) for bracket in brackets]
        outcomes = []
        for outcome in outcomes_at(test, points, pool):
            outcomes.append(outcome)
            work.step()
        found = Findings(test, points, call.fixed).take(outcomes)
        grid.files |= found.files
        for bracket, end in zip(brackets, map(_End, points, found.rows, outcomes), strict=True):
            if _is_allowed(end):
                bracket.allowed = end
            else:
                bracket.beyond = end
    beside = [
        Findings(test, [end.point], call.fixed).take([end.outcome])
        for bracket in brackets
        for end in (bracket.allowed, bracket.beyond)
        if end.outcome is not None
    ]
    return [b.beyond.row | {"allowed_side": b.allowed_side} for b in brackets], beside


def _brackets(grid: Sequence[_End], place: int) -> Iterator[_Bracket]:
    """The neighbours along one axis of which just one is allowed."""
    lines: dict[Point, dict[float, _End]] = {}
    for end in grid:
        other = (*end.point[:place], *end.point[place + 1 :])
        lines.setdefault(other, {})[end.point[place]] = end
    for line in lines.values():
        for lower, upper in pairwise(line[value] for value in sorted(line)):
            if _is_allowed(lower) and not _is_allowed(upper):
                yield _Bracket(lower, upper, "below")
            elif _is_allowed(upper) and not _is_allowed(lower):
                yield _Bracket(upper, lower, "above")


def _is_allowed(end: _End) -> bool:
    return end.row["verdict"] == "allowed"
