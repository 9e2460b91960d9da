"""The result of `impact`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Intervals
from pbhopt.results.base import Result


@dataclass(frozen=True)
class CurveImpact:
    """How much one curve matters to the bound.

    Attributes
    ----------
    name : str
    share : float or None
        d ln f / d ln(the curve's scale), or None if there is no bound.
    f_max_all_without : float
        The bound without it.
    uncovers : tuple of (lo, hi)
        The masses that no other curve covers.
    file : str or None
        Its path, if it was read from a file.

    Examples
    --------
    >>> pbhopt.impact("ABC").constraints[0].name
    'evap'
    """

    name: str
    share: float | None
    f_max_all_without: float
    uncovers: Intervals
    file: str | None


@dataclass(frozen=True)
class CurveLead:
    """Where an added or a scaled curve is now the strongest limit.

    If a mass range was chosen, only masses within it count.

    Attributes
    ----------
    name : str
    strongest : tuple of (lo, hi)
        The masses at which it is stronger than every other curve. There may be none.
    gain, gain_mass : float or None
        The largest gain, and its mass. The gain at a mass is the strongest limit before the
        change, or 1 if that is less, over this curve's limit. None if it is nowhere above 1.
    gain_limit, gain_limit_before : float or None
        Those two limits, at that mass. The second is 1 if f = 1 was allowed there.
    weaker : bool
        Whether the change has weakened the curve.
    extrapolated : tuple of (lo, hi)
        The masses at which it is the strongest only where it goes beyond its data.
    factor, mass, limit : float or None
        The largest factor by which it betters the strongest other curve after the change, even one
        above f = 1; the mass at which it does so; and its own limit there. None if it betters none.
    alone : tuple of (lo, hi)
        The masses at which no other curve applies.
    no_limit_before : tuple of (lo, hi)
        The masses at which it is the strongest, and no curve applied before the change.

    Examples
    --------
    >>> round(pbhopt.impact("AB", add="WD").leads[0].factor, 1)
    9.7
    >>> round(pbhopt.impact("ABC", scale={"FL": 0.2}).leads[0].gain, 1)
    5.0
    """

    name: str
    strongest: Intervals
    factor: float | None
    mass: float | None
    limit: float | None
    alone: Intervals
    no_limit_before: Intervals
    gain: float | None = None
    gain_mass: float | None = None
    gain_limit: float | None = None
    gain_limit_before: float | None = None
    weaker: bool = False
    extrapolated: Intervals = ()


@dataclass(frozen=True)
class Outcome:
    """A bound in brief, before or after a change.

    Attributes
    ----------
    bounded, f_mono, f_max_all, windows, uncovered
        As in `Solution`.
    excluded : bool
        Whether f = 1 is excluded for every mass function.
    window_edges : tuple of (str or None, str or None)
        For each window, the curve that sets each edge. None is for the end of the mass range, or
        for skipped masses.

    Examples
    --------
    >>> pbhopt.impact("ABC").before.excluded
    False
    """

    bounded: bool
    f_mono: float
    f_max_all: float
    excluded: bool
    windows: Intervals
    uncovered: Intervals
    window_edges: tuple[tuple[str | None, str | None], ...] = ()


@dataclass(frozen=True, kw_only=True, repr=False)
class Impact(Result):
    """Which curves matter and what a change would do, as `impact` gives it. It is a `Result`.

    Attributes
    ----------
    added : tuple of str
    scaled : dict
        The change: the curves added, and the factor of each that was scaled.
    before : Outcome
    after : Outcome or None
        None if nothing was changed.
    constraints : tuple of CurveImpact
        The curves after any change, with the largest share first.
    leads : tuple of CurveLead
        Where each added or scaled curve is now the strongest limit.

    Examples
    --------
    >>> round(pbhopt.impact("ABC", scale={"FL": 0.2}).after.f_max_all, 3)
    1.464
    """

    added: tuple[str, ...]
    scaled: dict[str, float]
    before: Outcome
    after: Outcome | None
    constraints: tuple[CurveImpact, ...]
    leads: tuple[CurveLead, ...] = ()

    _headline = ("name", "added", "constraints")
