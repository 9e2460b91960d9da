"""How much of the dark matter can be primordial black holes, for any mass function at all.

>>> import pbhopt
>>> round(pbhopt.solve("ABC").f_max_all, 1)
1.5
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pbhopt.errors import ComputationError, InputError, PbhoptError
from pbhopt.version import __version__

__all__ = [
    "ComputationError",
    "InputError",
    "PbhoptError",
    "__version__",
    "check",
    "cite",
    "impact",
    "list_curves",
    "min_norm_point",
    "plot",
    "scan",
    "solve",
    "table",
    "uncertainty",
    "validate",
]

if TYPE_CHECKING:
    from pbhopt.api.check import check
    from pbhopt.api.cite import cite
    from pbhopt.api.impact import impact
    from pbhopt.api.list_curves import list_curves
    from pbhopt.api.plot import plot
    from pbhopt.api.scan import scan
    from pbhopt.api.solve import solve
    from pbhopt.api.table import table
    from pbhopt.api.uncertainty import uncertainty
    from pbhopt.api.validate import validate
    from pbhopt.core.solver.hull import min_norm_point
else:

    def __getattr__(name: str) -> Any:
        """Import a function on first use, so that no command pays for another's imports."""
        if name not in __all__:
            raise AttributeError(f"module 'pbhopt' has no attribute {name!r}")
        module = "core.solver.hull" if name == "min_norm_point" else f"api.{name}"
        return getattr(import_module(f"pbhopt.{module}"), name)

    def __dir__() -> list[str]:
        return __all__
