"""The result of `impact`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Intervals
from pbhopt.results.base import Result


@dataclass(frozen=True)
class CurveImpact:
    name: str
    share: float | None
    f_max_all_without: float
    uncovers: Intervals
    file: str | None


@dataclass(frozen=True)
class Outcome:
    bounded: bool
    f_mono: float
    f_max_all: float
    excluded: bool  # whether f = 1 is excluded for every mass function
    windows: Intervals
    uncovered: Intervals


@dataclass(frozen=True, kw_only=True, repr=False)
class Impact(Result):
    """`after` is None unless something was added or scaled; then `constraints` describes it."""

    added: tuple[str, ...]
    scaled: dict[str, float]
    before: Outcome
    after: Outcome | None
    constraints: tuple[CurveImpact, ...]

    _headline = ("name", "added", "constraints")
