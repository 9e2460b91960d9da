"""How much of the dark matter can be primordial black holes, for any mass function at all.

The names in `pbhopt.__all__` are the public interface. Start with `solve` and `check`.

>>> import pbhopt
>>> round(pbhopt.solve("ABC").f_max_all, 1)
1.5
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pbhopt.errors import ComputationError, InputError, PbhoptError
from pbhopt.version import __version__

if TYPE_CHECKING:
    from pbhopt.api.check import check
    from pbhopt.api.check_all import check_all
    from pbhopt.api.cite import cite
    from pbhopt.api.impact import impact
    from pbhopt.api.list_curves import list_curves
    from pbhopt.api.load import Limits, load
    from pbhopt.api.plot import plot
    from pbhopt.api.robustness import robustness
    from pbhopt.api.save import save
    from pbhopt.api.scan import scan
    from pbhopt.api.solve import solve
    from pbhopt.api.table import table
    from pbhopt.api.uncertainty import uncertainty
    from pbhopt.api.validate import validate
    from pbhopt.core.solver.hull import MinNormPoint, min_norm_point
    from pbhopt.inputs.configs.settings import Settings
    from pbhopt.inputs.models.model import Model
    from pbhopt.results.base import Result
    from pbhopt.results.check import Alternative, Check, CurveLoad
    from pbhopt.results.impact import CurveImpact, CurveLead, Impact, Outcome
    from pbhopt.results.list_curves import CurveList, ListedCurve
    from pbhopt.results.mergers import Mergers
    from pbhopt.results.robustness import ModelRobustness, ModelVariant, Robustness, Variant
    from pbhopt.results.scan import Scan
    from pbhopt.results.solve import CurveShare, Peak, Solution
    from pbhopt.results.table import ComparedSolution
    from pbhopt.results.uncertainty import Spread, Uncertainty
    from pbhopt.results.validate import Bin, Checkpoint, Validation

# Each is imported on first use, so that no command pays for another's imports.
_HOMES = {
    "api.load": "Limits",
    "core.solver.hull": "MinNormPoint min_norm_point",
    "inputs.configs.settings": "Settings",
    "inputs.models.model": "Model",
    "results.base": "Result",
    "results.check": "Alternative Check CurveLoad",
    "results.impact": "CurveImpact CurveLead Impact Outcome",
    "results.list_curves": "CurveList ListedCurve",
    "results.mergers": "Mergers",
    "results.robustness": "ModelRobustness ModelVariant Robustness Variant",
    "results.scan": "Scan",
    "results.solve": "CurveShare Peak Solution",
    "results.table": "ComparedSolution",
    "results.uncertainty": "Spread Uncertainty",
    "results.validate": "Bin Checkpoint Validation",
}

__all__ = [  # noqa: RUF022
    # The functions, each in the module of its own name under `api` unless _HOMES says otherwise.
    "check", "check_all",
    "cite", "impact", "list_curves", "load", "min_norm_point", "plot", "robustness",
    "save", "scan", "solve", "table", "uncertainty", "validate",
    # What they take, and what they return.
    "Limits", "Model", "Settings",
    "Result", "Solution", "Peak", "CurveShare", "ComparedSolution", "Check", "Alternative",
    "CurveLoad", "Mergers", "Scan", "Robustness", "Variant", "Impact", "CurveImpact", "Outcome",
    "Uncertainty", "Spread", "Validation", "Bin", "Checkpoint", "CurveList", "ListedCurve",
    "ModelRobustness", "ModelVariant", "CurveLead", "MinNormPoint",
    "PbhoptError", "InputError", "ComputationError", "__version__",
]  # fmt: skip

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in __all__:
            raise AttributeError(f"module 'pbhopt' has no attribute {name!r}")
        home = next((m for m, names in _HOMES.items() if name in names.split()), f"api.{name}")
        globals()[name] = found = getattr(import_module(f"pbhopt.{home}"), name)
        return found

    def __dir__() -> list[str]:
        return __all__
