"""The result of `solve`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Intervals
from pbhopt.core.problem import Verdict
from pbhopt.results.base import Result
from pbhopt.results.mergers import Mergers


@dataclass(frozen=True)
class Peak:
    """One peak of the mass function that allows the most dark matter.

    Attributes
    ----------
    mass : float
        In M☉. With a `width`, this is the peak's centre.
    weight : float
        Its share of that mass function.
    limited_by : str
        The strongest curve at its mass.
    edge : str or None
        Any end of a curve or of the mass range on which it rests, in words.
    extrapolated : tuple of str
        The curves that matter at its mass, and are extrapolated there.

    Examples
    --------
    >>> pbhopt.solve("ABC").peaks[0].edge
    'start of FL'
    """

    mass: float
    weight: float
    limited_by: str
    edge: str | None
    extrapolated: tuple[str, ...]


@dataclass(frozen=True)
class CurveShare:
    """One curve's part in a bound, and where the curve comes from.

    Attributes
    ----------
    name : str
    share : float or None
        d ln f / d ln(the curve's scale), or None if there is no bound.
    source : str or None
        Its paper.
    standing : str
        How far to trust it, as in `ListedCurve`.
    file, sha256 : str or None
        The path and the checksum of its file, if it was read from one.

    Examples
    --------
    >>> max(pbhopt.solve("ABC").constraints, key=lambda curve: curve.share).name
    'evap'
    """

    name: str
    share: float | None
    source: str | None
    standing: str
    file: str | None
    sha256: str | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution(Result):
    """The bound over all mass functions, as `solve` gives it. It is a `Result`.

    Without a bound the f values are inf, and what describes the optimum is None or empty.

    Attributes
    ----------
    bounded : bool
        Whether f has a bound at all.
    verdict : str
        On f = 1: `unbounded`, `allowed`, `extended only` (not for one mass) or `excluded`.
    f_mono, mono_mass : float
        The largest f for a single mass, and that mass.
    f_max_all : float
        The largest f for any mass function.
    upper_bound : float
        The certificate: a proof that no mass function allows more.
    f_gw, f_gw_mono : float
        The f at which the optimum, or the best single mass, reaches the limit on the
        gravitational-wave background, in the paper's model.
    mean_mass, sigma_mass : float
        The optimum's mean mass and its standard deviation.
    peaks : tuple of Peak
    constraints : tuple of CurveShare
    windows : tuple of (lo, hi)
        Where one mass may be all the dark matter.
    uncovered : tuple of (lo, hi)
        Where no curve applies.
    uncovered_share, outside_share : float or None
        With a `width`, the shares of the optimum in uncovered masses and outside the mass range.
    mergers : Mergers or None
        The merger test of the optimum, if it is on. It does not enter the bound.

    Examples
    --------
    >>> pbhopt.solve("latest").bounded
    False
    """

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
    uncovered_share: float | None = None
    outside_share: float | None = None
    mergers: Mergers | None = None

    _headline = ("name", "f_max_all", "verdict")
