"""Asking a user's function for its values, whether it takes an array or one mass at a time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.errors import InputError
from pbhopt.inputs.foreign import numbers_and_unit
from pbhopt.inputs.models.vectorized import hides_a_vectorize
from pbhopt.inputs.units import Unit

_SPOT_CHECKS = slice(None, None, 50)
_AGREEMENT = 0.05  # of two calls at one mass, which may be noisy


class Calls:
    """A user's function, as one that takes an array of masses in M☉ and gives plain floats."""

    def __init__(self, function: Callable[[Any], Any], mass_unit: Unit) -> None:
        self._function, self._per_solar_mass = function, mass_unit.per_solar_mass
        self._takes_arrays, self._is_new = True, True
        self._leader = np.empty(0)  # if a function may round, a first mass with which it does not
        self._units: set[str | None] = set()

    @property
    def unit(self) -> str | None:
        """That of its values, if they carry one."""
        return next(iter(self._units))

    def __call__(self, masses: Floats) -> Floats:
        own = masses * self._per_solar_mass
        with np.errstate(all="ignore"):
            values = self._all_at_once(own) if self._takes_arrays else None
            if values is None:
                self._takes_arrays, values = False, self._one_by_one(own)
        if len(self._units) > 1:
            raise InputError("ψ changes its unit with the mass. Return one unit.")
        return values

    def _all_at_once(self, masses: Floats) -> Floats | None:
        """The values, or None if the function cannot be trusted with an array."""
        asked = np.append(self._leader, masses)
        try:
            given = self._function(asked)
            values, unit = numbers_and_unit(given)
            values = values.reshape(asked.shape)[len(self._leader) :]
        except (ArithmeticError, TypeError, ValueError):
            return None
        self._units.add(unit)
        is_new, self._is_new = self._is_new, False
        # np.vectorize rounds all its values if the first is an integer. One mass alone shows that.
        if is_new and (np.asarray(given).dtype.kind in "iu" or hides_a_vectorize(self._function)):
            self._leader = masses[:1]
            alone = self._one_by_one(masses[_SPOT_CHECKS])
            agrees = np.allclose(alone, values[_SPOT_CHECKS], _AGREEMENT, atol=0, equal_nan=True)
            return values if agrees and values.any() else None
        return values

    def _one_by_one(self, masses: Floats) -> Floats:
        values = np.empty(len(masses))
        for k, mass in enumerate(masses.tolist()):
            try:
                given = self._function(np.array([mass]) if len(self._leader) else mass)
                value, unit = numbers_and_unit(given)
                values[k] = value.item()
            except (ArithmeticError, TypeError, ValueError) as error:
                raise InputError(
                    f"ψ({mass:g}) failed: {error}. If ψ has a limited range, give `min` and `max`."
                ) from error
            self._units.add(unit)
        return values
