"""A user's own function of the mass, as a mass function."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping
from functools import cache, partial
from types import MethodType
from typing import Any

import numpy as np

from pbhopt.core.arrays import Floats, Interval
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.freeform import Function
from pbhopt.core.models.sampling import MARGIN, sample
from pbhopt.core.models.shapes import Values
from pbhopt.errors import ComputationError, DegenerateError, about_numbers
from pbhopt.inputs.cautions import Origin
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.models.calls import Calls
from pbhopt.inputs.models.parameters import require_keys, typed_unit
from pbhopt.inputs.models.population import Degenerate, Population, Sampling
from pbhopt.inputs.models.user_code import failing_at
from pbhopt.inputs.models.vectorized import Vectorized, seen_through
from pbhopt.inputs.note import Note
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.tables import psi_notes
from pbhopt.inputs.tables.density import Density, density_of, stated_by_unit
from pbhopt.inputs.units import MSUN

OPTIONS = ("min", "max", "per", "quantity", "mass_unit")
_KEPT_WHEN_SAMPLED = ("abundance", "name", "other_notes", "is_from_a_theory", "point")
_NORMALISED = 0.02  # an integral this close to 1 was meant to be 1
_PLAUSIBLE_ABUNDANCES = (1e-12, 0.5)


class SampledFunction(Population):
    """The fit to a function's samples, without the function. A snapshot is pickled as this."""

    shape = "function"

    def __init__(self, psi: Function, description: dict[str, Any], read: dict[str, Any]) -> None:
        self.psi, self._description, self._read = psi, description, read

    def build(self, values: Values) -> Function:
        return self.psi

    def noise(self, integrands: Integrands) -> float:
        return self.psi.doubt(integrands)

    def describe(self, values: Values) -> dict[str, Any]:
        return dict(self._description)

    def reading(self, values: Values) -> dict[str, Any]:
        return self._read | self.psi.outline._asdict()


class UserFunction(Population):
    """A function with its options. It keeps no samples, since what it reads may change."""

    shape = "function"

    def __init__(self, function: Callable[[Any], Any], given: Mapping[str, Any]) -> None:
        require_keys("function", given, (), OPTIONS)
        options = argument(given, "function").mapping(OPTIONS)
        self._function, self._options = seen_through(function), options
        self._unit = options["mass_unit"].unit() if "mass_unit" in options else MSUN
        with about_numbers():
            ends = {key: self._mass(options[key]) for key in ("min", "max") if key in options}
        self._support = ends.get("min", 0), ends.get("max", math.inf)
        if self._support[0] >= self._support[1]:
            raise DegenerateError(
                "function: min must always be below max. Lower min, or raise max."
            )
        self.description = ends | {key: options[key].text() for key in options if key not in ends}

    def sampled(self, sampling: Sampling) -> Population:
        if (key := (id(self._function), repr(self.description))) not in sampling.done:
            with failing_at(self.point):
                sampling.done[key] = self._sampled_anew(sampling)
        fit = sampling.done[key]
        own = {key: getattr(self, key) for key in _KEPT_WHEN_SAMPLED}
        if not isinstance(fit, SampledFunction):  # far from their peak, all models are 0 alike
            return fit.but(**own)
        function = _identity(self._function)
        origin = Origin(id(self._options), fit.psi.fingerprint, function, repr(self.abundance))
        return fit.but(origin=origin, **own)

    def _sampled_anew(self, sampling: Sampling) -> Population:
        (least, most), (lo, hi), reach = self._support, sampling.core, None
        if sampling.is_for_a_snapshot:  # out to a stated end, it then serves any config
            lo, hi = min(lo, least or lo), max(hi, most if most < math.inf else hi)
            reach = 0 if least else lo / MARGIN, math.inf if most < math.inf else hi * MARGIN
        samples = Calls(self._function, self._unit, self._support, sampling)
        try:
            return self._sample(samples, (lo, hi)).but(reach=reach)
        except DegenerateError as error:
            if math.isnan(error.f):
                raise
            return Degenerate(self.shape, error).but(reach=reach)

    def _mass(self, field: Field) -> float:
        """An end of the function's range. A bare number is in the unit of its own argument."""
        if self._unit != MSUN and (number := parse_number(field.text("a mass"))) is not None:
            field = field._replace(value=repr(number / self._unit.per_solar_mass))
        return field.mass()

    def _sample(self, samples: Calls, core: Interval) -> SampledFunction:
        """The function as it is now, sampled over `core` and followed outwards."""
        notes: list[str] = []

        @cache  # the unit of the values is known only after the first call
        def meaning() -> Density:
            stated = stated_by_unit("function", samples.unit)
            return density_of(stated, self._options, self._unit, notes, usual="M")

        def per_ln_mass_at(u: Floats) -> Floats:
            masses, values = samples.at(u)
            return meaning().per_ln_mass(np.where(np.isfinite(values), values.clip(0), 0), masses)

        try:
            with np.errstate(over="ignore", invalid="ignore"):
                function = Function(sample(per_ln_mass_at, self._support, core))
        except (DegenerateError, ComputationError):
            # A ψ that is infinite, or negative or NaN throughout, fails for that reason.
            psi_notes.forgiven(*samples.so_far(), meaning(), self._unit, core)
            raise
        density, (masses, values) = meaning(), samples.so_far()
        notes += psi_notes.forgiven(masses, values, density, self._unit, core)
        per_ln_mass, is_empty = density.per_ln_mass(np.fmax(values, 0), masses), np.isnan(values)
        edges = [k + is_empty[k] for k in np.diff(is_empty).nonzero()[0]]
        ends = [(masses[k], per_ln_mass[k] / per_ln_mass.max()) for k in edges]
        remedy = "Define it further, or give `min` and `max` if it really stops."
        if "mass_unit" not in self._options:
            notes += psi_notes.looks_like_grams("The function", masses[per_ln_mass.argmax()])
        if_no_f, (least, most) = [], _PLAUSIBLE_ABUNDANCES
        unit_says = stated_by_unit("function", samples.unit).unit.per
        is_assumed = density.per == "M" and not ("per" in self._options or unit_says)
        with np.errstate(over="ignore"):
            other = function.over_mass() if is_assumed else None
        is_bare = not (samples.unit or "quantity" in self._options)
        is_normalised = bool(other and is_bare and self._is_normalised_per_ln_mass(function, other))
        if not is_normalised and density.knows_abundance and least < function.integral < most:
            offer = 'but f = 1 is tested. If that is its abundance, pass f="table".'
            if_no_f = [Note(f"The function integrates to {function.integral:.4g}, {offer}")]
        if not self._support[0] and values[0] > psi_notes.STILL_LARGE * np.nanmax(values):
            other = None  # per ln M it would not fall off, so it cannot be meant that way
        return SampledFunction(function, self.description, self._as_read(density)).but(
            integral=function.integral if density.knows_abundance else None,
            is_at_formation=density.is_at_formation, notes=notes, if_no_f=if_no_f,
            is_per_assumed=is_assumed, if_per_ln_mass=other,
            is_normalised_per_ln_mass=is_normalised,
            if_allowed=psi_notes.cut_off("The function", ends, remedy),
        )  # fmt: skip

    def _as_read(self, density: Density) -> dict[str, Any]:
        ends = [key for key in ("min", "max") if key in self._options]
        units = {key: typed_unit(self._options[key]) or self._unit.name for key in ends}
        stated = self._unit.name if "mass_unit" in self._options else None
        return {"units": units, "mass_unit": stated, "per": density.per}

    def _is_normalised_per_ln_mass(self, function: Function, other: Function) -> bool:
        over_ln_mass = other.integral / self._unit.per_solar_mass
        return abs(over_ln_mass - 1) < min(_NORMALISED, abs(function.integral - 1) - _NORMALISED)


def _identity(function: Any) -> Hashable:
    """What two uses of one function share, though a method or a wrapper is made anew for each."""
    if isinstance(function, Vectorized):
        return _identity(function.__wrapped__)
    if isinstance(function, partial):
        bound = (*function.args, *function.keywords.values())
        return _identity(function.func), *(repr(v) if isinstance(v, dict) else id(v) for v in bound)
    if isinstance(function, MethodType):
        return id(function.__self__), id(function.__func__)
    return id(function)
