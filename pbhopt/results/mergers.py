"""The outcome of the merger test."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Mergers:
    """`_heavy` marks the variant with heavy neighbours only. The defaults are for no mergers."""

    f: float  # at which the events are expected, and the verdict holds
    verdict: str = "allowed"  # of this test alone
    expected: float = 0.0
    f_merge: float = math.inf  # the lowest f that is excluded
    expected_heavy: float = 0.0
    f_merge_heavy: float = math.inf
    allowed_again: float | None = None  # a larger f than both limits that is not excluded
