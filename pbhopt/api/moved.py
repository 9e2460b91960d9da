"""Names that version 0.1 let programs import from `pbhopt.api.*`, and where they are now."""

from __future__ import annotations

from importlib import import_module
from typing import Any

_NAMES = {
    "collections.abc": "Callable",
    "dataclasses": "dataclass field",
    "typing": "Literal",
    "pbhopt.api.retired": (
        "Loads Progress loads_at_masses loads_from_pieces loads_of_peaks pieces_of shape_loads "
        "unconstrained_notes"
    ),
    "pbhopt.core.arrays": "Interval Intervals",
    "pbhopt.core.models.shapes": "SHAPES",
    "pbhopt.core.problem": "Problem Verdict find_bound",
    "pbhopt.core.tolerance": "CLOSURE",
    "pbhopt.inputs.fields": "option",
    "pbhopt.inputs.models.parameters": "parameter_axis parameter_fields parameter_value",
    "pbhopt.inputs.text": "STANDARD_INPUT",
    "pbhopt.outputs.figures": "prepare_figure save_figure",
    "pbhopt.results.base": "Result plain",
    "pbhopt.results.solve": "Solution",
    "pbhopt.version": "SCHEMA_VERSION",
}
_MODULES = {
    "catalogue": "pbhopt.inputs.catalogue.shipped",
    "freeform": "pbhopt.core.models.freeform",
    "limits": "pbhopt.inputs.size_caps",
    "mass_function": "pbhopt.inputs.models.given",
    "math": "math",
    "np": "numpy",
    "shapes": "pbhopt.core.models.integrals",
}


def moved_name(name: str) -> Any:
    """Serves as a module's `__getattr__`."""
    if name in _MODULES:
        return import_module(_MODULES[name])
    for module, names in _NAMES.items():
        if name in names.split():
            return getattr(import_module(module), name)
    raise AttributeError(f"this module of pbhopt.api has no attribute {name!r}")
