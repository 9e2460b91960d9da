"""Whatever is given as a shape, in one form that `check`, `scan` and `Limits` all use."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Floats, Interval
from pbhopt.core.models.freeform import Function
from pbhopt.core.models.mass_functions import Family, MassFunctions, Monochromatic, Sharpness
from pbhopt.core.models.shapes import PEAK, SHAPES, Parameter, Values
from pbhopt.errors import InputError
from pbhopt.inputs.fields import argument
from pbhopt.inputs.models.function import checked_function
from pbhopt.inputs.models.parameters import parameter_array, parameter_fields, require_keys
from pbhopt.inputs.models.peaks import peaks_of, read_saved_result
from pbhopt.inputs.text import STANDARD_INPUT, quote, suggest

_TABLE_OPTIONS = ("per", "quantity", "mass_unit", "columns", "log10", "ln", "layout", "blocks")


class Population(NamedTuple):
    """One mass function as a user gave it, understood, and ready to be built for any parameters."""

    name: str
    parameters: Mapping[str, Parameter]  # those given that may vary
    build: Callable[[Mapping[str, Floats]], MassFunctions]  # from flat arrays of one length
    sharpness: Callable[[Values], Sharpness] = lambda values: Sharpness(0.0)
    description: Mapping[str, Any] = {}
    notes: Sequence[str] = ()
    integral: float | None = None  # of a table
    if_allowed: Sequence[str] = ()  # warnings that do not bear on an exclusion
    is_at_formation: bool = False  # as a table of β is

    def defaults(self, given: Mapping[str, Any]) -> dict[str, Any]:
        return {k: p.default for k, p in self.parameters.items() if k not in given}

    def arrays(self, given: Mapping[str, Any]) -> dict[str, Floats]:
        given = {**given, **self.defaults(given)}
        return {k: parameter_array(self.name, k, given[k], p) for k, p in self.parameters.items()}

    def batch(self, arrays: Mapping[str, Floats]) -> tuple[MassFunctions, tuple[int, ...]]:
        """One mass function for each entry of the arrays once broadcast, and their shape."""
        shapes = {array.shape for array in arrays.values()} or {()}
        if len(shapes) > 1:
            try:
                arrays = dict(zip(arrays, np.broadcast_arrays(*arrays.values()), strict=True))
            except ValueError:
                sizes = ", ".join(f"{key} {array.shape}" for key, array in arrays.items())
                raise InputError(f"{self.name}: the arrays do not broadcast: {sizes}.") from None
            shapes = {array.shape for array in arrays.values()}
        if {"min", "max"} <= arrays.keys() and (reversed_ := arrays["min"] >= arrays["max"]).any():
            at = f" at {np.argwhere(reversed_)[0].tolist()}" if reversed_.ndim else ""
            raise InputError(
                f"{self.name}: min must always be below max, and is not{at}. Lower min."
            )
        return self.build({key: array.ravel() for key, array in arrays.items()}), shapes.pop()


def population_of(shape: Any, given: Mapping[str, Any], core: Interval) -> Population:
    """Understand whatever is given as a shape. A function is sampled at least over `core`."""
    if isinstance(shape, str):
        if shape in SHAPES:
            return _named(shape, given)
        if shape == "table":
            return _tabulated(None, given)
        if shape == "-":
            return _peaks(read_saved_result(), STANDARD_INPUT, given)
        raise InputError(f"unknown shape {quote(shape)}. {suggest(shape, [*SHAPES, 'table'])}")
    if isinstance(shape, Mapping):
        return _peaks(shape, "shape", given)
    if hasattr(shape, "peaks") and hasattr(shape, "to_dict"):
        return _peaks(shape.to_dict(), "shape", given)
    if callable(shape):
        return _function(shape, given, core)
    return _tabulated(shape, given)


def _named(name: str, given: Mapping[str, Any]) -> Population:
    shape = SHAPES[name]
    first, rest = shape.centre, [key for key in shape.parameters if key != shape.centre]
    centres = [key for key in (first, *shape.stand_ins) if key in given] or [first]
    if len(centres) > 1:
        raise InputError(f"{name}: {' and '.join(centres)} both place it in mass. Keep one.")
    keys = [centres[0] if key == first else key for key in shape.parameters]
    optional = [key for key in rest if shape.parameters[key].default is not None]
    required = [key for key in keys if key not in optional]
    require_keys(name, given, required, [*optional, *shape.stand_ins])

    def build(values: Mapping[str, Floats]) -> MassFunctions:
        if shape.integrals is None:
            return Monochromatic(values[first])
        if first not in values:
            values = shape.resolved(values)
            if ((values[first] < MASS_SPAN[0]) | (values[first] > MASS_SPAN[1])).any():
                raise InputError(
                    f"{name}: so wide a shape puts {first} outside {MASS_SPAN[0]:g} to "
                    f"{MASS_SPAN[1]:g} M☉. Lower sigma."
                )
        return Family(shape.integrals, values)

    return Population(name, {key: shape.parameter(key) for key in keys}, build, shape.sharpness)


def _peaks(saved: Any, source: str, given: Mapping[str, Any]) -> Population:
    require_keys("peaks", given, ())
    mixture, width = peaks_of(saved, source)
    description = {"count": len(mixture.masses)} | ({"width": width} if mixture.kernel else {})
    return Population("peaks", {}, lambda _: mixture, description=description)


def _function(psi: Callable[[Any], Any], given: Mapping[str, Any], core: Interval) -> Population:
    fields = parameter_fields("function", given, (), ("min", "max"))
    ends = {key: field.mass() for key, field in fields.items()}
    support = ends.get("min", 0), ends.get("max", math.inf)
    if support[0] >= support[1]:
        raise InputError("function: min must always be below max. Lower min, or raise max.")
    function = Function(checked_function(psi), support, core)
    return Population("function", {}, lambda _: function, description=ends)


def _tabulated(arrays: Any, given: Mapping[str, Any]) -> Population:
    # Imported late: a named shape should not pay for the file readers.
    from pbhopt.inputs.tables.psi_table import table_from_arrays, table_from_file

    options = {key: value for key, value in given.items() if key != "mp"}
    require_keys("table", given, ("file",) * (arrays is None), ("mp", *_TABLE_OPTIONS))
    if isinstance(options.get("columns"), str):
        options["columns"] = options["columns"].strip("[]").split(",")
    fields = argument(options, "table").mapping(options)
    read = table_from_file(fields) if arrays is None else table_from_arrays(arrays, fields)

    def build(values: Mapping[str, Floats]) -> MassFunctions:
        return Family(read.density.integrals, values or {"mp": np.array([read.density.peak])})

    return Population(
        "table",
        {"mp": PEAK} if "mp" in given else {},
        build,
        sharpness=lambda _: read.density.sharpness(),
        description=options | read.description,
        notes=read.notes,
        integral=read.integral,
        if_allowed=read.cut_off,
        is_at_formation=read.is_at_formation,
    )
