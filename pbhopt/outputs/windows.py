"""Windows for holes that last, told apart from those for holes that have evaporated."""

from __future__ import annotations

from typing import NamedTuple

from pbhopt.core.arrays import Intervals, subtract_intervals
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.results.base import Result

_ROUNDING = 1e-6  # a window that starts at the lightest survivor has no part below it
GONE_TODAY = "those holes are gone today, and f means their share at formation"


class Windows(NamedTuple):
    """Some windows, cut at the lightest hole that is still here."""

    lasting: Intervals
    gone: Intervals


def lightest_survivor(result: Result) -> float:
    return result.config.get("lightest_survivor") or EVAPORATED_MASS


def by_survival(windows: Intervals, lightest: float) -> Windows:
    gone = tuple((lo, min(hi, lightest)) for lo, hi in windows if lo < lightest * (1 - _ROUNDING))
    return Windows(subtract_intervals(windows, gone) if gone else windows, gone)
