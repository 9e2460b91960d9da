"""The result of `check`."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from pbhopt import legacy
from pbhopt.core.models.loads import ModelVerdict
from pbhopt.results.base import Result
from pbhopt.results.mergers import Mergers


@dataclass(frozen=True)
class CurveLoad:
    name: str
    share: float
    load: float  # C_j at the f that was asked about; the curve alone allows up to 1


@dataclass(frozen=True, kw_only=True, repr=False)
class Check(Result):
    """`f_max` is the largest f_PBH allowed with this mass function.

    `allowed` only says that `f` is not excluded. `verdict` also says whether it was tested.
    """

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
    verdict: ModelVerdict = "untested"
    unconstrained_share: float | None = None
    f_max_linear: float | None = None  # from the curves alone
    mergers: Mergers | None = None
    surviving_share: float | None = None
    f_max_initial: float | None = None  # the curves' limit on f / surviving_share
    integral: float | None = None  # of a table
    f_initial: float | None = None  # f / surviving_share
    asked_at_formation: bool = False  # whether `f_initial` was given, and `f` follows from it
    beta_prime_max: float | None = None  # the limit as β′, for one mass that has evaporated

    _headline = ("name", "shape", "f_max", "f", "verdict")

    @property
    def f_in_loads(self) -> float:
        """The abundance at which the loads are given: at formation, wherever that is finite."""
        return self.f_initial if self.f_initial and math.isfinite(self.f_initial) else self.f

    @property
    def asked(self) -> tuple[float, float]:
        """The abundance that was given and the limit on it, both today or both at formation."""
        if self.f_initial is None or self.f_max_initial is None or not self.asked_at_formation:
            return self.f, self.f_max
        surviving = self.surviving_share
        return self.f_initial, self.f_max / surviving if surviving else self.f_max_initial

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"verdict": legacy.verdict_of_version_1(state)} | state)
