"""The result of `list_curves`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Interval
from pbhopt.inputs.tables.reading import Reading
from pbhopt.results.display import Displayed
from pbhopt.version import SCHEMA_VERSION, __version__


@dataclass(frozen=True)
class ListedCurve:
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
    reading: Reading | None = None  # for a file


@dataclass(frozen=True, repr=False)
class CurveList(Displayed):
    curves: tuple[ListedCurve, ...]
    warnings: tuple[str, ...]
    schema_version: int = SCHEMA_VERSION
    version: str = __version__

    _headline = ("curves",)
