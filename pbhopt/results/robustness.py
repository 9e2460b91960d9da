"""The result of `robustness`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Intervals
from pbhopt.core.problem import Verdict
from pbhopt.results.base import Result


@dataclass(frozen=True)
class Variant:
    variant: str
    f_max_all: float
    verdict: Verdict
    flips: bool  # whether it excludes f = 1 where the config as given does not, or the reverse
    without: tuple[str, ...] = ()
    uncovers: Intervals = ()


@dataclass(frozen=True, kw_only=True, repr=False)
class Robustness(Result):
    """The first variant is the config as given."""

    holds: bool
    variants: tuple[Variant, ...]
    skipped: Intervals = ()  # the masses that every variant leaves out

    _headline = ("name", "holds", "variants")
