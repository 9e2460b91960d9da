"""The result of `uncertainty`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Interval, Intervals
from pbhopt.results.base import Result


@dataclass(frozen=True)
class Spread:
    """How one quantity varies as the curves are shifted.

    Attributes
    ----------
    value : float or None
        For the curves as they are.
    median : float or None
    interval_68, interval_95 : (lo, hi) or None
        Over the draws, or None if no draw defines the quantity.

    Examples
    --------
    >>> round(pbhopt.uncertainty("ABC", draws=5).f_max_all.value, 3)
    1.485
    """

    value: float | None
    median: float | None
    interval_68: Interval | None
    interval_95: Interval | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Uncertainty(Result):
    """The effect of errors in the curves, as `uncertainty` gives it. It is a `Result`.

    Attributes
    ----------
    f_mono, f_max_all, f_gw, mean_mass, sigma_mass : Spread
        Unbounded draws count as infinite in the first two, and are left out of the rest.
    share_allowed, share_unbounded : float
        The shares of the draws that allow f = 1, and that have no bound.
    draws, seed, mass_error, limit_error
        The arguments.
    skipped : tuple of (lo, hi)
        The masses that are left out, before any shift.

    Examples
    --------
    >>> pbhopt.uncertainty("A", draws=5).share_allowed
    1.0
    """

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
    skipped: Intervals = ()

    _headline = ("name", "draws", "share_allowed")
