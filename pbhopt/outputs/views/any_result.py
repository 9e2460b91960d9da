"""The layout of any result, found by its class."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pbhopt.errors import InputError
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs.report import Report
from pbhopt.outputs.views import (
    check,
    check_all,
    impact,
    list_curves,
    robustness,
    scan,
    solve,
    table,
    uncertainty,
    validate,
)
from pbhopt.results.check import Check
from pbhopt.results.impact import Impact
from pbhopt.results.list_curves import CurveList
from pbhopt.results.robustness import ModelRobustness, Robustness
from pbhopt.results.scan import Scan
from pbhopt.results.solve import Solution
from pbhopt.results.table import ComparedSolution
from pbhopt.results.uncertainty import Uncertainty
from pbhopt.results.validate import Validation

_VIEWS: dict[type, Callable[[Any, Unit], Report]] = {
    Check: check.report,
    Impact: impact.report,
    CurveList: list_curves.report,
    Robustness: robustness.report,
    ModelRobustness: robustness.model_report,
    Scan: scan.report,
    Solution: solve.report,
    Uncertainty: uncertainty.report,
    Validation: validate.report,
}


def report_of(result: Any, unit: Unit = MSUN) -> Report:
    """One result, or a list of those of `check` or of `solve`, laid out for every format."""
    for kind, view in _VIEWS.items():
        if isinstance(result, kind):
            return view(result, unit)
    rows = list(result) if isinstance(result, list | tuple) else []
    if rows and all(isinstance(row, Solution) for row in rows):
        return table.report(rows, all(isinstance(row, ComparedSolution) for row in rows), unit)
    if not rows or not all(isinstance(row, Check) for row in rows):
        raise InputError(
            f"result: found a {type(result).__name__}; give one result, or a list of one or more "
            "from `check` or from `solve`."
        )
    limits = {(r.name, r.prescription, frozenset(c.name for c in r.constraints)) for r in rows}
    if len(limits) > 1:  # their table names the limits once, for all
        raise InputError("result: these models were tested on different limits. Save each apart.")
    named = [replace(row, model=row.model or f"model {k}") for k, row in enumerate(rows, 1)]
    return check_all.report(named, unit)
