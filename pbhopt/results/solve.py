"""The result of `solve`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Intervals
from pbhopt.core.problem import Verdict
from pbhopt.results.base import Result
from pbhopt.results.mergers import Mergers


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


@dataclass(frozen=True, kw_only=True, repr=False)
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
    f_gw_mono: float | None = None
    # With a `width`, the shares of the optimum's tails that lie there.
    uncovered_share: float | None = None
    outside_share: float | None = None
    mergers: Mergers | None = None

    _headline = ("name", "f_max_all", "verdict")
