"""A user's own function of the mass, as a mass function."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Interval
from pbhopt.core.models.freeform import Function
from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.foreign import numbers_and_unit
from pbhopt.inputs.note import Note
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.tables.density import Density, Stated, density_of
from pbhopt.inputs.units import MSUN

OPTIONS = ("min", "max", "per", "quantity", "mass_unit")
_NORMALISED = 0.02  # an integral this close to 1 was meant to be 1
_PLAUSIBLE_ABUNDANCES = (1e-12, 0.5)


class SampledFunction(NamedTuple):
    """A function that has been integrated, and what that showed."""

    psi: Function
    density: Density
    notes: list[str]
    if_no_f: list[str]  # a warning for a user who did not say which f to test


class UserFunction:
    """A function with its options. It is sampled once for each span of masses that is asked for."""

    def __init__(self, function: Callable[[Any], Any], options: Mapping[str, Field]) -> None:
        self._function, self._options = function, options
        self._unit = options["mass_unit"].unit() if "mass_unit" in options else MSUN
        ends = {key: self._mass(options[key]) for key in ("min", "max") if key in options}
        self._support = ends.get("min", 0), ends.get("max", math.inf)
        if self._support[0] >= self._support[1]:
            raise InputError("function: min must always be below max. Lower min, or raise max.")
        self.description = ends | {key: options[key].text() for key in options if key not in ends}
        self._sampled: dict[Interval, SampledFunction] = {}

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_sampled": {}}

    def sampled(self, core: Interval) -> SampledFunction:
        """The function, sampled over the masses in `core` and then followed outwards."""
        if core not in self._sampled:
            self._sampled[core] = self._sample(core)
        return self._sampled[core]

    def _mass(self, field: Field) -> float:
        """An end of the function's range. A bare number is in the unit of its own argument."""
        if self._unit != MSUN and (number := parse_number(field.text("a mass"))) is not None:
            field = field._replace(value=repr(number / self._unit.per_solar_mass))
        return field.mass()

    def _sample(self, core: Interval) -> SampledFunction:
        notes: list[str] = []
        # Two values, since an older NumPy lets a function of scalars take one, with a warning.
        somewhere = np.clip([math.sqrt(core[0] * core[1])] * 2, *self._support)
        stated = Stated("function", unit=self._values(somewhere)[1])
        density = density_of(stated, self._options, self._unit, notes, usual="M")

        def psi(masses: Floats) -> Floats:
            values = self._values(masses.ravel())[0].reshape(masses.shape)
            return density.per_ln_mass(values, masses) / masses

        function = Function(psi, self._support, core)
        if not (stated.unit or self._options.keys() & {"per", "quantity"}):
            per_ln_mass = function.moment(-1) / self._unit.per_solar_mass
            if abs(per_ln_mass - 1) < min(_NORMALISED, abs(function.integral - 1) - _NORMALISED):
                doubt = (
                    "The function integrates to 1 over ln M, but is read as ψ per unit mass. If it "
                    'is per ln M, pass per="lnM"; otherwise pass per="M".'
                )
                return SampledFunction(function, density, [*notes, doubt], [])
        least, most = _PLAUSIBLE_ABUNDANCES
        offer = (
            f"The function integrates to {function.integral:.4g}, but f = 1 is tested. If that is "
            'its abundance, pass f="table".'
        )
        is_plausible = density.knows_abundance and least < function.integral < most
        return SampledFunction(
            function, density, notes, [Note(offer, "own abundance")] * is_plausible
        )

    def _values(self, masses: Floats) -> tuple[Floats, str | None]:
        """The function at masses in M☉, and its unit. It need not take arrays."""
        own = masses * self._unit.per_solar_mass
        with np.errstate(all="ignore"):
            try:
                values, unit = numbers_and_unit(self._function(own))
                values = values.reshape(own.shape)
            except (ArithmeticError, TypeError, ValueError):
                each = [self._at(mass) for mass in own.tolist()]
                if len({unit for _, unit in each}) > 1:
                    raise InputError("ψ changes its unit with the mass. Return one unit.") from None
                values, unit = np.array([value for value, _ in each]), each[0][1]
        if (bad := ~(np.isfinite(values) & (values >= 0))).any():
            raise InputError(
                f"ψ({own[bad][0]:g}) = {values[bad][0]:g}, but ψ must be finite and not negative. "
                "Correct it, or give its range as `min` and `max`."
            )
        return values, unit

    def _at(self, mass: float) -> tuple[float, str | None]:
        try:
            value, unit = numbers_and_unit(self._function(mass))
            return value.item(), unit
        except (ArithmeticError, TypeError, ValueError) as error:
            raise InputError(
                f"ψ({mass:g}) failed: {error}. If ψ has a limited range, give `min` and `max`."
            ) from error
