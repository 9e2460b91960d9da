"""The layout of any result, found by its class."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pbhopt.errors import InputError
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.configs.merger_curves import mergers_decide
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
# A model may turn `evolve` on for itself, and its row says so.
_UNDER_ONE_HEADING = ("ends", "constraints", "library", "mergers", "width", "lightest_survivor")


def report_of(result: Any, unit: Unit = MSUN, format: str = "table") -> Report:
    """One result, or a list of those of `check` or of `solve`, laid out for a format."""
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
    differing = [key for key in _UNDER_ONE_HEADING if len({_setting(r, key) for r in rows}) > 1]
    if differing and format in ("table", "latex"):
        raise InputError(
            f"result: these models were tested with different `{differing[0]}`, which one heading "
            "cannot show. Save each apart, or all as JSON."
        )
    named = [replace(row, model=row.model or f"model {k}") for k, row in enumerate(rows, 1)]
    return check_all.report(named, unit)


def _setting(result: Check, key: str) -> str:
    """A setting, as far as it bears on a verdict."""
    value = result.config.get(key, KEYS[key].default)
    if key == "constraints":  # a curve with options has an entry, which holds its `scale`
        value = sorted(repr(entry) for entry in value if isinstance(entry, dict))
    if key == "mergers" and not mergers_decide(result.config):
        value = "off"
    return repr(value)
