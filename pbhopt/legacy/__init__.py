"""What exists only for programs and pickles from older releases. Nothing new may use it.

The public interface is `pbhopt.__all__`. Versions 0.1 and 0.2 did not say so, and programs could
import helpers from `pbhopt.api.*`. Those names still work, with a DeprecationWarning.
"""

from __future__ import annotations

import sys
import warnings
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# A pickle asks for these, and its owner can do nothing about that.
_IN_PICKLES = ("MinNormPoint", "GivenAbundance", "Part", "SavedPeaks")
_REMOVED_MODULES = ("api.figures", "api.moved", "api.notes", "api.retired", "core.hull")


def old_name(name: str) -> Any:
    """Look up a name that has left `pbhopt.api.*`. It is each such module's `__getattr__`."""
    from pbhopt.legacy.names import HOMES

    if name not in HOMES:
        raise AttributeError(f"this module of pbhopt has no attribute {name!r}")
    if name not in _IN_PICKLES:
        advice = "Use the names in pbhopt.__all__."
        warnings.warn(f"{name} is kept only for old programs. {advice}", DeprecationWarning, 2)
    module, attribute = HOMES[name]
    found = import_module(f"pbhopt.{module}")
    return getattr(found, attribute) if attribute else found


class RemovedModules:
    """An import hook, by which a module that is gone imports as one that has only old names."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        is_ours = name in (f"pbhopt.{module}" for module in _REMOVED_MODULES)
        return ModuleSpec(name, self) if is_ours else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = old_name


def verdict_of_version_1(state: dict[str, Any]) -> str:
    """The verdict of a pickled `Check` of 0.1, which did not test ψ outside the mass range."""
    passed = "untested" if state["outside_share"] > 0.5 else "allowed"
    return passed if state["allowed"] else "excluded"


sys.meta_path.append(RemovedModules())  # last, so it is asked only when an import would fail
