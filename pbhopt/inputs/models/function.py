"""A user's own function of the mass, as a mass function."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from functools import cache
from typing import Any

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, Interval
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.freeform import Function
from pbhopt.core.models.sampling import sample
from pbhopt.core.models.shapes import Values
from pbhopt.errors import ComputationError, DegenerateError, InputError, about_numbers
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.models.calls import Calls
from pbhopt.inputs.models.parameters import require_keys, typed_unit
from pbhopt.inputs.models.population import Degenerate, Population
from pbhopt.inputs.models.settings import have_changed, settings_of, steady
from pbhopt.inputs.models.vectorized import seen_through
from pbhopt.inputs.note import Note
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.tables import psi_notes
from pbhopt.inputs.tables.density import Density, density_of, stated_by_unit
from pbhopt.inputs.units import MSUN

OPTIONS = ("min", "max", "per", "quantity", "mass_unit")
_MARGIN = 10  # a config that reaches this factor further in mass needs no more samples
_NORMALISED = 0.02  # an integral this close to 1 was meant to be 1
_PLAUSIBLE_ABUNDANCES = (1e-12, 0.5)
_INVERSE_MASS = Integrands([Curve.through(np.array(ALL_MASSES), np.array(ALL_MASSES))])


class UserFunction(Population):
    """A function with its options. It is sampled once, or further if a config reaches further.

    It is sampled anew if a variable that it reads has changed.
    """

    shape = "function"
    _psi: Function  # these two are known once it is sampled
    _per: str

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
        self._sampled: dict[Interval, dict[str, Any]] = {}

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_sampled": {}}

    def but(self, **attributes: Any) -> UserFunction:
        return super().but(_sampled=self._sampled, **attributes)  # so a copy is not sampled anew

    def sampled(self, core: Interval) -> Population:
        now = settings_of(self._function)
        first = next(iter(self._sampled.values()), None)
        if first and have_changed(first["_settings"], now):
            self._sampled.clear()
        covering = (
            c for c in [*self._sampled] if c[0] / _MARGIN <= core[0] <= core[1] <= c[1] * _MARGIN
        )
        if not (known := self._sampled.get(core := next(covering, core))):
            earlier = next(reversed(self._sampled.values()), {}).get("_samples")
            samples = Calls(self._function, self._unit, self._support, earlier)
            try:
                with samples.warning_if_slow(core) if self.may_warn else nullcontext():
                    known = self._sample(samples, core)
            except DegenerateError as error:
                if math.isnan(error.f):
                    raise
                known = {"_trouble": error}
            known |= {"_samples": samples, "_settings": steady(now, settings_of(self._function))}
            self._sampled[core] = known
        if trouble := known.get("_trouble"):
            return Degenerate(self.shape, trouble).but(abundance=self.abundance, name=self.name)
        return self.but(**known)

    def build(self, values: Values) -> Function:
        return self._psi

    def noise(self, integrands: Integrands) -> float:
        return self._psi.doubt(integrands)

    def describe(self, values: Values) -> dict[str, Any]:
        return dict(self.description)

    def reading(self, values: Values) -> dict[str, Any]:
        ends = {key: self._options[key] for key in ("min", "max") if key in self._options}
        units = {key: typed_unit(field) or self._unit.name for key, field in ends.items()}
        stated = self._unit.name if "mass_unit" in self._options else None
        return {
            "units": units,
            "mass_unit": stated,
            "per": self._per,
            **self._psi.outline._asdict(),
        }

    def _mass(self, field: Field) -> float:
        """An end of the function's range. A bare number is in the unit of its own argument."""
        if self._unit != MSUN and (number := parse_number(field.text("a mass"))) is not None:
            field = field._replace(value=repr(number / self._unit.per_solar_mass))
        return field.mass()

    def _sample(self, samples: Calls, core: Interval) -> dict[str, Any]:
        """The attributes that it has once it is sampled over `core`, and followed outwards."""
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
            self._forgiven(*samples.so_far(), meaning(), core)
            raise
        density, (masses, values) = meaning(), samples.so_far()
        notes += self._forgiven(masses, values, density, core)
        per_ln_mass, is_empty = density.per_ln_mass(np.fmax(values, 0), masses), np.isnan(values)
        edges = [k + is_empty[k] for k in np.diff(is_empty).nonzero()[0]]
        ends = [(masses[k], per_ln_mass[k] / per_ln_mass.max()) for k in edges]
        remedy = "Define it further, or give `min` and `max` if it really stops."
        if "mass_unit" not in self._options:
            notes += psi_notes.looks_like_grams("The function", masses[per_ln_mass.argmax()])
        if_no_f, (least, most) = [], _PLAUSIBLE_ABUNDANCES
        is_unstated = not (samples.unit or self._options.keys() & {"per", "quantity"})
        if is_unstated and self._is_normalised_per_ln_mass(function):
            doubt = (
                "The function integrates to 1 over ln M, but is read as ψ per unit mass. If it "
                'is per ln M, pass per="lnM"; otherwise pass per="M".'
            )
            notes.append(Note(doubt, is_a_guess=True))
        elif density.knows_abundance and least < function.integral < most:
            offer = 'but f = 1 is tested. If that is its abundance, pass f="table".'
            if_no_f = [Note(f"The function integrates to {function.integral:.4g}, {offer}")]
        return {
            "_psi": function, "_per": density.per,
            "integral": function.integral if density.knows_abundance else None,
            "is_at_formation": density.is_at_formation, "notes": notes, "if_no_f": if_no_f,
            "if_allowed": psi_notes.cut_off("The function", ends, remedy),
        }  # fmt: skip

    def _is_normalised_per_ln_mass(self, function: Function) -> bool:
        over_ln_mass = function.integrate(_INVERSE_MASS)[0, 0] * function.integral
        over_ln_mass /= self._unit.per_solar_mass
        return abs(over_ln_mass - 1) < min(_NORMALISED, abs(function.integral - 1) - _NORMALISED)

    def _forgiven(
        self, masses: Floats, values: Floats, density: Density, core: Interval
    ) -> list[str]:
        """Notes on the values that are NaN or slightly negative. Worse ones are refused."""
        own, missing, notes = masses * self._unit.per_solar_mass, np.isnan(values), []
        with np.errstate(all="ignore"):
            per_ln_mass = density.per_ln_mass(values, masses)
        if (infinite := np.isinf(values)).any():
            is_known = density.knows_abundance and not np.isneginf(values).any()
            f = psi_notes.f_beside_infinities(masses, per_ln_mass) if is_known else math.nan
            peak = np.where(np.isfinite(per_ln_mass), per_ln_mass, 0).argmax()
            nearest = min(infinite.nonzero()[0], key=lambda k: abs(k - peak))
            raise _not_a_density(own[nearest], values[nearest], f)
        # Far out, inf × 0 is NaN. Among the curves' masses, a NaN may hide the only peak.
        may_hide_it = missing.all() or (missing & (core[0] <= masses) & (masses <= core[1])).any()
        if may_hide_it and not values[~missing].any():
            trouble = f"ψ is {'nan' if missing.all() else '0 or nan'} wherever it was sampled."
            raise DegenerateError(f"{trouble} Give its range as `min` and `max`.")
        if (negative := values < 0).any():
            lowest = np.nanargmin(values)
            if values[lowest] < -psi_notes.NOISE * np.nanmax(values):
                raise _not_a_density(own[lowest], values[lowest])
            if not psi_notes.is_mostly_positive(masses, per_ln_mass):
                lowest = np.nanargmin(per_ln_mass)
                raise _not_a_density(own[lowest], values[lowest])
            notes.append((own[negative][0], psi_notes.SLIGHTLY_NEGATIVE))
        if missing.any():
            notes.append((own[missing][0], "ψ is nan, so those masses are left out."))
        return [Note(f"The function, at {mass:.3g} and more: {text}", text) for mass, text in notes]


def _not_a_density(mass: float, value: float, f: float = math.nan) -> InputError:
    return DegenerateError(
        f"ψ({mass:g}) = {value:g}, but ψ must be finite and not negative. Correct it, or give its "
        "range as `min` and `max`.",
        f,
    )
