"""Whatever is given as a shape becomes a `Population` here. Any file is read at this point."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Floats
from pbhopt.core.models.mass_functions import (
    Family,
    MassFunctions,
    Monochromatic,
    PartlySharp,
    Sharpness,
)
from pbhopt.core.models.shapes import PEAK, SHAPES, Values
from pbhopt.core.models.smooth_peaks import FEWEST_ROWS
from pbhopt.errors import DegenerateError, InputError
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.foreign import is_a_dict_of_columns
from pbhopt.inputs.models.parameters import require_keys
from pbhopt.inputs.models.peaks import peaks_of, read_saved_result
from pbhopt.inputs.models.population import Degenerate, Population, Readings
from pbhopt.inputs.text import STANDARD_INPUT, quote, suggest

# The readers are imported late: a named shape should not pay for them.
if TYPE_CHECKING:
    from pbhopt.inputs.tables.psi_table import PsiTable

TABLE_OPTIONS = ("per", "quantity", "mass_unit", "columns", "log10", "ln", "layout", "blocks")


def population_of(shape: Any, given: Mapping[str, Any]) -> Population:
    """The population in a name, a result of `solve` or a table, with its parameters."""
    if shape is None:
        return Degenerate("none", DegenerateError("The model is None.", 0)).with_parameters(given)
    if isinstance(shape, str):
        if shape == "table":
            return _read_table(None, given)
        if shape == "-":
            return peaks_of(read_saved_result(), STANDARD_INPUT).with_parameters(given)
        return NamedShape(shape, given)
    if is_a_dict_of_columns(shape):
        return _read_table(shape, given)
    if isinstance(shape, Mapping) or (hasattr(shape, "peaks") and hasattr(shape, "to_dict")):
        saved = shape if isinstance(shape, Mapping) else shape.to_dict()
        return peaks_of(saved, "shape").with_parameters(given)
    return _read_table(shape, given)


def keys_of(shape: str) -> list[str]:
    """The parameters and options that a shape takes by its name."""
    if shape == "table":
        return ["file", "mp", *TABLE_OPTIONS]
    if re.search(r"\.py(:\w+)?$", shape):
        raise InputError(
            f"{quote(shape)}: a Python file is run only where FILE.py:NAME is typed after "
            "`pbhopt check`, `robustness` or `scan`. In Python, pass the function itself."
        )
    if shape not in SHAPES:
        raise InputError(f"unknown shape {quote(shape)}. {suggest(shape, [*SHAPES, 'table'])}")
    return [*SHAPES[shape].parameters, *SHAPES[shape].stand_ins]


class NamedShape(Population):
    """One of the SHAPES."""

    def __init__(self, name: str, given: Mapping[str, Any]) -> None:
        known = keys_of(name)
        shape, centre = SHAPES[name], SHAPES[name].centre
        placing, *others = [key for key in (centre, *shape.stand_ins) if key in given] or [centre]
        if others:
            raise InputError(f"{name}: {placing} and {others[0]} both place it in mass. Keep one.")
        keys = [placing if key == centre else key for key in shape.parameters]
        self.shape, self.parameters = name, {key: shape.parameter(key) for key in keys}
        usual = {k: p.default for k, p in self.parameters.items() if p.default is not None}
        required = [key for key in keys if key not in usual]
        require_keys(name, given, required, [key for key in known if key not in required])
        self.given = {**given, **usual, **given}  # in the order in which they were typed

    def with_parameters(self, given: Mapping[str, Any]) -> Population:
        return self.but(**vars(NamedShape(self.shape, {**self.given, **given})))

    def build(self, values: Mapping[str, Floats]) -> MassFunctions:
        shape = SHAPES[self.shape]
        if shape.integrals is None:
            return Monochromatic(values[shape.centre])
        if shape.centre not in values:
            values = shape.resolved(values)
            if (
                (values[shape.centre] < MASS_SPAN[0]) | (values[shape.centre] > MASS_SPAN[1])
            ).any():
                raise InputError(
                    f"{self.shape}: so wide a shape puts {shape.centre} outside {MASS_SPAN[0]:g} "
                    f"to {MASS_SPAN[1]:g} M☉. Lower sigma."
                )
        family = Family(shape.integrals, values)
        for key, parameter in self.parameters.items():
            if parameter.zero_is_one_mass and not values[key].all():
                return PartlySharp(family, values[shape.centre], values[key] == 0)[:]
        return family

    def describe(self, values: Values) -> dict[str, Any]:
        return {k: float(v) for k, v in {**values, **SHAPES[self.shape].resolved(values)}.items()}

    def sharpness(self, values: Values) -> Sharpness:
        return SHAPES[self.shape].sharpness(values)


class Table(Population):
    """A table that has been read. `mp` slides it in mass."""

    shape = "table"

    def __init__(self, table: PsiTable) -> None:
        self._table, self.notes = table, table.notes
        self.is_at_formation, self.if_allowed = table.is_at_formation, table.cut_off

    @cached_property
    def integral(self) -> float | None:  # type: ignore[override]
        """Its own abundance. It is found only if asked for, since f_max does not need it."""
        return self._table.integral and self._table.integral * self._table.density.totals.best

    @property
    def file(self) -> str | None:
        return self._table.description.get("file")

    def readings(self) -> Readings | None:
        total, density = self._table.integral, self._table.density
        if total is None:
            return None
        return Readings(total, total * density.totals.trapezoids, density.rows >= FEWEST_ROWS)

    def with_parameters(self, given: Mapping[str, Any]) -> Population:
        require_keys("table", given, (), ("mp",))
        return self.but(parameters={"mp": PEAK}, given=given) if given else self

    def build(self, values: Mapping[str, Floats]) -> MassFunctions:
        return Family(self._table.density.slid_integrals, values) if values else self._table.density

    def describe(self, values: Values) -> dict[str, Any]:
        return self._table.description | {key: float(value) for key, value in values.items()}

    def reading(self, values: Values) -> dict[str, Any]:
        table, (peak, width) = self._table, self._table.density.outline
        if values:
            peak *= float(values["mp"]) / table.density.peak
        numbers = {"mass_unit": table.mass_unit, "per": table.description["per"]}
        return super().reading(values) | numbers | {"peak": peak, "width": width, **table.reading}

    def sharpness(self, values: Values) -> Sharpness:
        return self._table.density.sharpness()

    def gain(self, values: Values) -> Any:
        """A table of β keeps its β as it slides, so its f goes as M^(−1/2)."""
        if self.is_at_formation and values:
            return np.sqrt(self._table.density.peak / values["mp"])
        return None


def _read_table(arrays: Any, given: Mapping[str, Any]) -> Population:
    from pbhopt.inputs.tables.psi_table import table_from_arrays, table_from_file

    stated = [key for key in given if given[key] is not None]
    require_keys("table", stated, ["file"] if arrays is None else [], ("mp", *TABLE_OPTIONS))
    options = {key: value for key, value in given.items() if key != "mp"}
    if isinstance(options.get("columns"), str):
        options["columns"] = options["columns"].strip("[]").split(",")
    fields = argument(options, "table").mapping(options)
    sliding = {key: given[key] for key in given.keys() & {"mp"}}
    try:
        table = table_from_file(fields) if arrays is None else table_from_arrays(arrays, fields)
    except DegenerateError as error:
        if np.isnan(error.f):
            raise
        return Degenerate("table", error, is_a_file=arrays is None).with_parameters(sliding)
    typed = {k: v.plain() if isinstance(v, Field) else v for k, v in options.items() if k in fields}
    return Table(table._replace(description=typed | table.description)).with_parameters(sliding)
