"""What exists only for programs and pickles from older releases. Nothing new may rest on it.

The public interface is `pbhopt.__all__`. Versions 0.1 and 0.2 did not say so, and programs could
import helpers from `pbhopt.api.*`. Those names still work, with a DeprecationWarning.
"""

from __future__ import annotations

import warnings
from importlib import import_module
from typing import Any

# A pickle asks for these, and its owner can do nothing about that.
_IN_PICKLES = ("MinNormPoint", "GivenAbundance", "Part", "SavedPeaks")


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


def verdict_of_version_1(state: dict[str, Any]) -> str:
    """The verdict of a pickled `Check` of 0.1, which did not test ψ outside the mass range."""
    passed = "untested" if state["outside_share"] > 0.5 else "allowed"
    return passed if state["allowed"] else "excluded"
