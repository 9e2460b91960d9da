"""The result of `uncertainty`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Interval, Intervals
from pbhopt.results.base import Result


@dataclass(frozen=True)
class Spread:
    """`value` is for the unshifted curves. The rest are None if no draw defines the quantity."""

    value: float | None
    median: float | None
    interval_68: Interval | None
    interval_95: Interval | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Uncertainty(Result):
    """Unbounded draws count as infinite in the two f values, and are left out of the rest."""

    f_mono: Spread
    f_max_all: Spread
    f_gw: Spread
    mean_mass: Spread
    sigma_mass: Spread
    share_allowed: float
    share_unbounded: float
    draws: int
    seed: int
    mass_error: float
    limit_error: float
    skipped: Intervals = ()  # the masses that the unshifted curves leave out

    _headline = ("name", "draws", "share_allowed")
