"""The result of `check`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pbhopt.results.base import Result


@dataclass(frozen=True)
class CurveLoad:
    name: str
    share: float
    load: float  # C_j at the f that was asked about; the curve alone allows up to 1


@dataclass(frozen=True, kw_only=True)
class Check(Result):
    """`f_max` is the largest f_PBH allowed with this mass function."""

    shape: str
    parameters: dict[str, Any]
    f_max: float
    f: float
    allowed: bool
    f_max_all: float
    fraction_of_bound: float | None
    uncovered_share: float
    outside_share: float
    constraints: tuple[CurveLoad, ...]
