"""The result of `list_curves`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Interval
from pbhopt.inputs.tables.reading import Reading
from pbhopt.results.display import Displayed
from pbhopt.results.sourced import Sourced
from pbhopt.version import SCHEMA_VERSION, __version__


@dataclass(frozen=True)
class ListedCurve:
    """One curve, described.

    Attributes
    ----------
    name : str
    sets : tuple of str
        The shipped sets that hold it.
    mass_range : (lo, hi)
    strongest_limit : float
    standing : str
        `published`, `own`, or any of `superseded`, `disputed`, `discredited`, `projection`,
        `envelope` (of other curves), and `nonlinear` or `approximate` (exact for one mass only).
    source : str or None
        Its paper.
    extrapolated : tuple of (lo, hi)
        The masses at which it goes beyond its data.
    file : str or None
    probe : str or None
        The kind of observation, such as `lensing`.
    epoch : str
        Whether its masses are those of the `present` or at `formation`.
    reading : object or None
        For a file, how its columns were read.
    variant : str or None
        For a shipped curve, which of its paper's limits it is.

    Examples
    --------
    >>> pbhopt.list_curves({"constraints": ["FL"]}).curves[0].standing
    'discredited'
    """

    name: str
    sets: tuple[str, ...]
    mass_range: Interval
    strongest_limit: float
    standing: str
    source: str | None
    extrapolated: tuple[Interval, ...]
    file: str | None
    probe: str | None = None
    epoch: str = "present"
    reading: Reading | None = None
    variant: str | None = None


@dataclass(frozen=True, repr=False)
class CurveList(Sourced, Displayed):
    """Some curves, as `list_curves` gives them.

    Attributes
    ----------
    curves : tuple of ListedCurve
    warnings, schema_version, version, curve_files
        As in `Result`.

    Examples
    --------
    >>> len(pbhopt.list_curves("ABC").curves)
    13
    """

    curves: tuple[ListedCurve, ...]
    warnings: tuple[str, ...]
    schema_version: int = SCHEMA_VERSION
    version: str = __version__
    curve_files: tuple[ListedCurve, ...] = ()

    _headline = ("curves",)
