"""The result of `robustness`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Intervals
from pbhopt.core.problem import Verdict
from pbhopt.results.base import Result


@dataclass(frozen=True)
class Variant:
    """The bound under one changed assumption.

    Attributes
    ----------
    variant : str
        What was changed.
    f_max_all : float
    verdict : str
        As in `Solution`.
    flips : bool
        Whether it excludes f = 1 where the config as given does not, or the reverse.
    without : tuple of str
        The curves that it leaves out.
    uncovers : tuple of (lo, hi)
        The masses that are then left with no curve.

    Examples
    --------
    >>> pbhopt.robustness("ABC").variants[1].variant
    'ends extended'
    """

    variant: str
    f_max_all: float
    verdict: Verdict
    flips: bool
    without: tuple[str, ...] = ()
    uncovers: Intervals = ()


@dataclass(frozen=True, kw_only=True, repr=False)
class Robustness(Result):
    """Whether the verdict on f = 1 survives, as `robustness` gives it. It is a `Result`.

    Attributes
    ----------
    holds : bool
        Whether no variant flips the verdict.
    variants : tuple of Variant
        The first is the config as given.
    skipped : tuple of (lo, hi)
        The masses that every variant leaves out.

    Examples
    --------
    >>> pbhopt.robustness("ABC").holds
    False
    """

    holds: bool
    variants: tuple[Variant, ...]
    skipped: Intervals = ()

    _headline = ("name", "holds", "variants")
