"""Every way of combining the curves' loads. Help, checks and citations follow from this table."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver import each, quadrature, summed
from pbhopt.core.solver.optimum import Optimum, Rule
from pbhopt.core.tolerance import CLOSURE

_COMBINE: dict[float, np.ufunc] = {1: np.add, 2: np.hypot, math.inf: np.maximum}


class Prescription(NamedTuple):
    """A way to combine the curves' loads into one limit.

    Loads are allowed if their norm of this order is at most 1.

    One that fills bins has neither a `rule` nor an `optimum`: its norm holds only for one mass.
    """

    order: float
    works: tuple[str, ...]  # keys in the reference list
    rule: Rule | None = None
    optimum: Callable[[Grid, Sites], Optimum] | None = None
    uses_wolfe: bool = False  # to find the bound

    @property
    def fills_bins(self) -> bool:
        return self.rule is None

    def f_max(self, loads: Floats) -> Floats:
        """The largest f that the loads allow. The curves are on the last axis."""
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / _COMBINE[self.order].reduce(loads, axis=-1)

    def shares(self, loads: Floats) -> Floats:
        """Each curve's part in the limit on a mass function. The curves are on the last axis."""
        most = loads.max(axis=-1, keepdims=True)
        relative = loads / np.where(most > 0, most, 1)
        parts = (
            np.where(relative > 1 - CLOSURE, 1.0, 0.0)
            if math.isinf(self.order)
            else relative**self.order
        )
        return parts / np.maximum(parts.sum(axis=-1, keepdims=True), 1)


PRESCRIPTIONS = {
    "quadrature": Prescription(
        2, ("1705.05567",), quadrature.RULE, quadrature.quadrature_optimum, uses_wolfe=True
    ),
    "each": Prescription(math.inf, ("1709.07467",), each.RULE, each.each_optimum),
    "sum": Prescription(1, ("PBHconstraints",), summed.RULE, summed.sum_optimum),
    "binned": Prescription(math.inf, ("1607.06077",)),
}
# Those that can judge a given mass function.
NORM_PRESCRIPTIONS = tuple(name for name, entry in PRESCRIPTIONS.items() if not entry.fills_bins)
