"""The result of `list_curves`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Interval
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


@dataclass(frozen=True)
class CurveList:
    curves: tuple[ListedCurve, ...]
    warnings: tuple[str, ...]
    schema_version: int = SCHEMA_VERSION
    version: str = __version__
