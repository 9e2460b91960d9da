"""The result of `solve`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from pbhopt.core.arrays import Intervals
from pbhopt.results.base import Result

Verdict = Literal["unbounded", "allowed", "extended only", "excluded"]


@dataclass(frozen=True)
class Peak:
    mass: float
    weight: float
    limited_by: str
    edge: str | None
    extrapolated: tuple[str, ...]


@dataclass(frozen=True)
class CurveShare:
    name: str
    share: float | None
    source: str | None
    standing: str
    file: str | None
    sha256: str | None


@dataclass(frozen=True, kw_only=True)
class Solution(Result):
    """Masses are in M☉. Without a bound the f values are infinite and the rest None."""

    bounded: bool
    verdict: Verdict
    f_mono: float
    mono_mass: float | None
    f_max_all: float
    upper_bound: float
    f_gw: float | None
    mean_mass: float | None
    sigma_mass: float | None
    peaks: tuple[Peak, ...]
    constraints: tuple[CurveShare, ...]
    windows: Intervals
    uncovered: Intervals
