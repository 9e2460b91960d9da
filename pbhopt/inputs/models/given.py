"""One population of holes, from whatever is given as a shape.

`read_shape` reads any file and settles what its numbers mean, once. `population_of` then makes of
that a `Population`, which builds the mass function for any values of its parameters.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Floats, Interval
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.mass_functions import Family, MassFunctions, Monochromatic, Sharpness
from pbhopt.core.models.shapes import PEAK, SHAPES, Parameter, Values
from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.models.parameters import parameter_array, require_keys, typed_unit
from pbhopt.inputs.models.peaks import SavedPeaks, peaks_of, read_saved_result
from pbhopt.inputs.text import STANDARD_INPUT, quote, suggest

# The readers are imported late: a named shape should not pay for them.
if TYPE_CHECKING:
    from pbhopt.inputs.models.function import UserFunction
    from pbhopt.inputs.tables.psi_table import PsiTable

ReadShape: TypeAlias = "str | SavedPeaks | UserFunction | PsiTable"

TABLE_OPTIONS = ("per", "quantity", "mass_unit", "columns", "log10", "ln", "layout", "blocks")


class Member(NamedTuple):
    """One population of a sum, with its own parameters and abundance."""

    title: str
    population: Population
    values: Values
    abundance: Abundance


class Population(NamedTuple):
    """A mass function as a user gave it, understood, and ready to be built."""

    name: str  # of its shape
    parameters: Mapping[str, Parameter]  # those that may vary
    given: Mapping[str, Any]  # their values, as typed
    build: Callable[[Mapping[str, Floats]], MassFunctions]  # from flat arrays of one length
    describe: Callable[[Values], dict[str, Any]]  # the `parameters` of a result
    sharpness: Callable[[Values], Sharpness] = lambda values: Sharpness(0.0)
    integral: float | None = None  # its own abundance, if it has one
    is_at_formation: bool = False  # as a table of β is
    notes: Sequence[str] = ()
    if_allowed: Sequence[str] = ()  # warnings that do not bear on an exclusion
    if_no_f: Sequence[str] = ()  # warnings for a user who did not say which f to test

    reading: Callable[[Values], dict[str, Any]] = lambda values: {}  # of a table or a function

    beta_peak: float | None = None  # where ψ peaks, in a table of β that `mp` slides

    members: Callable[[Values], list[Member]] = lambda values: []  # of a sum

    def gain(self, values: Values) -> Any:
        """What sliding does to its own abundance. β stays, so f goes as M^(−1/2)."""
        return 1.0 if self.beta_peak is None else np.sqrt(self.beta_peak / values["mp"])

    def how_read(self, values: Values) -> dict[str, Any]:
        """The `reading` of a result."""
        masses = [key for key, parameter in self.parameters.items() if parameter.is_mass]
        units = {key: unit for key in masses if (unit := typed_unit(self.given[key]))}
        return {"units": units} | self.reading(values)

    def bare_masses(self, values: Values) -> dict[str, float]:
        """The least value of each mass that was given without a unit."""
        return {
            key: float(np.min(values[key]))
            for key, parameter in self.parameters.items()
            if parameter.is_mass and not typed_unit(self.given[key])
        }

    def arrays(self, given: Mapping[str, Any] | None = None) -> dict[str, Floats]:
        given = {**self.given, **given} if given else self.given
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


def read_shape(shape: Any, given: Mapping[str, Any]) -> tuple[ReadShape, Mapping[str, Any]]:
    """The shape, read, and those of its parameters that may still vary."""
    if isinstance(shape, str):
        if shape in SHAPES:
            return shape, given
        if shape == "table":
            return _read_table(None, given)
        if shape == "-":
            return peaks_of(read_saved_result(), STANDARD_INPUT), given
        raise InputError(f"unknown shape {quote(shape)}. {suggest(shape, [*SHAPES, 'table'])}")
    if isinstance(shape, Mapping):
        return peaks_of(shape, "shape"), given
    if hasattr(shape, "peaks") and hasattr(shape, "to_dict"):
        return peaks_of(shape.to_dict(), "shape"), given
    if callable(shape):
        from pbhopt.inputs.models.function import OPTIONS, UserFunction

        require_keys("function", given, (), OPTIONS)
        return UserFunction(shape, argument(given, "function").mapping(OPTIONS)), {}
    return _read_table(shape, given)


def population_of(shape: ReadShape, given: Mapping[str, Any], core: Interval) -> Population:
    """The population with these parameters. A function is sampled at least over `core`."""
    if isinstance(shape, str):
        return _named(shape, given)
    if isinstance(shape, SavedPeaks):
        require_keys("peaks", given, ())
        mixture, width = shape
        description = {"count": len(mixture.masses)} | ({"width": width} if mixture.kernel else {})
        return Population("peaks", {}, {}, lambda _: mixture, lambda _: dict(description))
    if isinstance(shape, tuple):
        return _tabulated(shape, given)
    require_keys("function", given, ())
    psi, density, outline, notes, if_no_f, cut_off = shape.sampled(core)
    reading = {"units": shape.typed_units, "mass_unit": shape.mass_unit, "per": density.per}
    return Population(
        "function", {}, {}, lambda _: psi, lambda _: dict(shape.description),
        integral=psi.integral if density.knows_abundance else None,
        is_at_formation=density.is_at_formation, notes=notes, if_no_f=if_no_f, if_allowed=cut_off,
        reading=lambda _: reading | outline._asdict(),
    )  # fmt: skip


def _named(name: str, given: Mapping[str, Any]) -> Population:
    shape, centre = SHAPES[name], SHAPES[name].centre
    placing, *others = [key for key in (centre, *shape.stand_ins) if key in given] or [centre]
    if others:
        raise InputError(f"{name}: {placing} and {others[0]} both place it in mass. Keep one.")
    keys = [placing if key == centre else key for key in shape.parameters]
    parameters = {key: shape.parameter(key) for key in keys}
    defaults = {
        k: p.default for k, p in parameters.items() if p.default is not None and k not in given
    }
    require_keys(name, given, [k for k in keys if k not in defaults], [*defaults, *shape.stand_ins])

    def build(values: Mapping[str, Floats]) -> MassFunctions:
        if shape.integrals is None:
            return Monochromatic(values[centre])
        if centre not in values:
            values = shape.resolved(values)
            if ((values[centre] < MASS_SPAN[0]) | (values[centre] > MASS_SPAN[1])).any():
                raise InputError(
                    f"{name}: so wide a shape puts {centre} outside {MASS_SPAN[0]:g} to "
                    f"{MASS_SPAN[1]:g} M☉. Lower sigma."
                )
        return Family(shape.integrals, values)

    def describe(values: Values) -> dict[str, Any]:
        return {key: float(value) for key, value in {**values, **shape.resolved(values)}.items()}

    return Population(name, parameters, {**given, **defaults}, build, describe, shape.sharpness)


def _read_table(arrays: Any, given: Mapping[str, Any]) -> tuple[PsiTable, Mapping[str, Any]]:
    from pbhopt.inputs.tables.psi_table import table_from_arrays, table_from_file

    required = ("file",) if arrays is None else ()
    require_keys(
        "table", [k for k in given if given[k] is not None], required, ("mp", *TABLE_OPTIONS)
    )
    options = {key: value for key, value in given.items() if key != "mp"}
    if isinstance(options.get("columns"), str):
        options["columns"] = options["columns"].strip("[]").split(",")
    fields = argument(options, "table").mapping(options)
    table = table_from_file(fields) if arrays is None else table_from_arrays(arrays, fields)
    typed = {k: v.plain() if isinstance(v, Field) else v for k, v in options.items() if k in fields}
    sliding = {key: given[key] for key in given.keys() & {"mp"}}
    return table._replace(description=typed | table.description), sliding


def _tabulated(table: PsiTable, given: Mapping[str, Any]) -> Population:
    require_keys("table", given, (), ("mp",))
    density = table.density

    def reading(values: Values) -> dict[str, Any]:
        peak, width = density.outline
        if "mp" in values:
            peak *= float(values["mp"]) / density.peak
        per = table.description["per"]
        return {"mass_unit": table.mass_unit, "per": per, "peak": peak, "width": width}

    return Population(
        "table",
        {"mp": PEAK} if given else {},
        given,
        build=lambda values: Family(density.slid_integrals, values) if values else density,
        describe=lambda values: table.description | {k: float(v) for k, v in values.items()},
        sharpness=lambda _: density.sharpness(),
        integral=table.integral,
        is_at_formation=table.is_at_formation,
        notes=table.notes,
        if_allowed=table.cut_off,
        reading=reading,
        beta_peak=density.peak if table.is_at_formation and given else None,
    )
