"""The result of `check`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pbhopt.core.models.loads import MOST, ModelVerdict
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

    _headline = ("name", "shape", "f_max", "f", "verdict")

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 0.1 had no verdict, and did not test ψ outside the mass range."""
        passed = "untested" if state["outside_share"] > MOST else "allowed"
        vars(self).update({"verdict": passed if state["allowed"] else "excluded"} | state)
