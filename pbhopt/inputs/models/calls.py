"""Asking a user's function for its values, whether it takes an array or one mass at a time."""

from __future__ import annotations

import re
import time
from collections.abc import Callable
from copy import copy
from typing import Any, NoReturn

import numpy as np

from pbhopt.core.arrays import Floats, Interval
from pbhopt.errors import InputError, MissingParameterError
from pbhopt.inputs import size_caps
from pbhopt.inputs.cautions import it_is_slow, warn_the_caller
from pbhopt.inputs.foreign import numbers_and_unit
from pbhopt.inputs.models.population import Sampling
from pbhopt.inputs.models.vectorized import without_rounding
from pbhopt.inputs.units import Unit

_INSIDE, _BESIDE = 1e-14, 1e-11  # relative shifts in mass: from a stated end, and from a NaN
_TRIALS, _ENOUGH_TO_TRUST = (2, 6, 24, 96), 24  # masses; ψ may be slow in only some of its range
_PATIENCE = 5  # seconds
_USUAL_CALLS = 5  # with an array
_ABOUT_NUMBERS = (ArithmeticError, TypeError, ValueError)
_OF_ONE_NUMBER = re.compile("float|bool|scalar|0-d|unsized")  # as in "float has no len()"
_PROBE = 6  # neighbouring masses, which are asked for again without the others
_LEAP = 10  # a factor by which a value grows when it is asked for so
_TELLING = 1e-15  # of the peak; the shape of what is fainter is not compared
_SPOT_CHECKS = 50  # one mass in so many is asked for alone, as are those at which ψ sets in
_AGREEMENT = 0.05  # of two calls at one mass, which may be noisy
_DEPENDS_ON_THE_ARRAY = (
    "ψ at one mass changes with the other masses that it is given, so pbhopt cannot tell which "
    "value is right. Tabulate it, and pass (masses, values)."
)


class Calls:
    """The values that a user's function has given, as plain floats. Its calls are the cost."""

    def __init__(
        self, function: Callable[[Any], Any], unit: Unit, support: Interval, sampling: Sampling
    ) -> None:
        self._function, self._per_solar_mass = function, unit.per_solar_mass
        self._sampling = sampling
        self._within = support[0] * (1 + _INSIDE), support[1] * (1 - _INSIDE)
        self._takes_arrays, self._is_new = True, True
        self._rounds_arrays = False  # so that it is given arrays of one mass
        self._is_anchored = False  # to the first call, since ψ normalises itself
        self._units: set[str | None] = set()
        self._array_error: BaseException | None = None
        self._given: list[Floats] = []
        self._count = 0

    @property
    def unit(self) -> str | None:
        """That of the values, if they carry one."""
        return next(iter(self._units))

    def at(self, u: Floats) -> tuple[Floats, Floats]:
        """The masses in M☉ at some sorted u = ln M, and the values there."""
        masses = np.exp(u).clip(*self._within)
        is_first = self._sampling.may_warn and not self._given
        if is_first and (seconds := self._forecast(masses)) > _PATIENCE:
            self._sampling.may_warn = False
            warn_the_caller(it_is_slow(seconds, self._sampling.is_for_a_snapshot))
        if len(self._given) == 1 and self._takes_arrays:
            self._is_anchored = self._normalises_itself(*self._given[0])
        values = self._ask_on_one_scale(masses)
        # A solver may fail at one mass, and not right beside it.
        is_nan = np.isnan(values)
        is_stray = is_nan & ~(np.append(True, is_nan[:-1]) & np.append(is_nan[1:], True))
        if is_stray.any():
            values[is_stray] = self._ask_on_one_scale(
                (masses[is_stray] * (1 + _BESIDE)).clip(*self._within)
            )
        self._given.append(np.array([masses, values]))
        return masses, values

    def so_far(self) -> tuple[Floats, Floats]:
        """All the masses and the values, in order of mass."""
        masses, values = np.hstack(self._given)
        order = masses.argsort(kind="stable")
        return masses[order], values[order]

    def _normalises_itself(self, masses: Floats, values: Floats) -> bool:
        """Whether a faint part of the first call, asked alone, comes on another scale."""
        is_sizeable = np.isfinite(values) & (values > 0)
        if not is_sizeable.any():
            return False
        peak = values[is_sizeable].max()
        flank = np.where(is_sizeable & (values > 1e-6 * peak), values, np.inf).argmin()
        part = slice(max(0, flank - _PROBE // 2), flank + _PROBE // 2)
        alone = self._ask(masses[part])
        ratios = alone[is_sizeable[part]] / values[part][is_sizeable[part]]
        if len(ratios) > 1 and np.allclose(ratios, ratios[0], 1e-6, 0):
            return not np.isclose(ratios[0], 1, 1e-6, 0)
        # If each term normalises itself, some values leap. Unlike noise, that repeats.
        has_leapt = not (ratios < _LEAP).all()
        return has_leapt and np.array_equal(alone, self._ask(masses[part]), equal_nan=True)

    def _ask_on_one_scale(self, masses: Floats) -> Floats:
        """The values on the scale of the first call, which `p / p.max()` would not keep.

        The first call's masses go with the new ones, and their values must keep their shape.
        """
        if not self._is_anchored:
            return self._ask(masses)
        anchors, before = self._given[0]
        together = np.union1d(anchors, masses)
        self._count -= len(together) - len(masses)  # the cap is on new masses
        values = self._ask(together)
        peak = np.where(np.isfinite(before), before, 0).argmax()
        is_telling = np.isfinite(before) & (before > _TELLING * before[peak])
        with np.errstate(all="ignore"):
            values = values * (before[peak] / values[together.searchsorted(anchors[peak])])
        again = values[together.searchsorted(anchors)]
        if not np.allclose(again[is_telling], before[is_telling], _AGREEMENT, atol=0):
            raise InputError(_DEPENDS_ON_THE_ARRAY)
        return values[together.searchsorted(masses)]

    def _forecast(self, masses: Floats) -> float:
        """The seconds that these masses will take, from trials that grow until that is plain.

        The first call may compile, and each may have a fixed cost. So only the growth is scaled up.
        """
        trial, took, was_slow = copy(self), [], False
        trial._is_new = False
        for count in _TRIALS:
            began = time.perf_counter()
            try:
                trial._ask(_spread(masses, count))
            except (Exception, SystemExit):  # the real call will say why
                return 0
            took.append(time.perf_counter() - began)
            is_slow = took[-1] * len(masses) / count > _PATIENCE
            if not is_slow and count >= _ENOUGH_TO_TRUST:
                return 0
            if was_slow and took[-1] > 2 * took[-2]:
                break
            was_slow = is_slow
        each = max(0, took[-1] - took[-2]) / (count - _TRIALS[len(took) - 2])
        return _USUAL_CALLS * max(0, took[-1] - count * each) + len(masses) * each

    def _ask(self, masses: Floats) -> Floats:
        self._count += len(masses)
        if self._count > size_caps.FUNCTION_CALLS:
            raise InputError(
                f"ψ is too noisy or too jagged to follow with the limit of "
                f"{size_caps.FUNCTION_CALLS:,} masses. Tabulate it, and pass (masses, values)."
            )
        own = masses * self._per_solar_mass
        with np.errstate(all="ignore"), without_rounding():
            values = self._all_at_once(own) if self._takes_arrays else None
            if values is None:
                self._takes_arrays, values = False, self._one_by_one(own)
        if len(self._units) > 1:
            raise InputError("ψ changes its unit with the mass. Return one unit.")
        return values

    def _all_at_once(self, masses: Floats) -> Floats | None:
        """The values, or None if the function cannot be trusted with an array."""
        # An older NumPy lets a function of scalars take an array of one, with a warning.
        asked = masses.repeat(2) if len(masses) == 1 else masses
        try:
            given = self._function(asked)
            values, unit = numbers_and_unit(given)
            values = values.reshape(asked.shape)[-len(masses) :]
        except (Exception, SystemExit) as error:  # compiled code has exceptions of its own
            self._array_error = error
            return None
        self._units.add(unit)
        is_new, self._is_new = self._is_new, False
        if is_new and np.asarray(given).dtype.kind in "iu":
            return self._unless_rounded(masses, values)
        return values

    def _unless_rounded(self, masses: Floats, values: Floats) -> Floats | None:
        """Whole numbers, or None if single masses show that they were rounded."""
        some = np.union1d(range(0, len(masses), _SPOT_CHECKS), np.diff(values > 0).nonzero()[0])
        if not values.any():  # a narrow peak may lie anywhere
            some = np.arange(len(masses))
        self._rounds_arrays = True
        alone = self._one_by_one(masses[some])
        if np.allclose(alone, values[some], _AGREEMENT, atol=0, equal_nan=True):
            return values
        if np.allclose(np.trunc(alone), values[some], _AGREEMENT, atol=0):
            return None
        raise InputError(_DEPENDS_ON_THE_ARRAY)

    def _one_by_one(self, masses: Floats) -> Floats:
        values = np.empty(len(masses))
        for k, mass in enumerate(masses.tolist()):
            try:
                given = self._function(np.array([mass]) if self._rounds_arrays else mass)
                value, unit = numbers_and_unit(given)
                values[k] = value.item()
            except Exception as error:
                self._fail_at(mass, error)
            self._array_error = None  # it takes one mass, so that was no fault of its own
            self._units.add(unit)
        return values

    def _fail_at(self, mass: float, error: Exception) -> NoReturn:
        """Raise the user's own error, which is that for an array if ψ cannot take one mass."""
        is_misuse = isinstance(error, TypeError | AttributeError | IndexError)
        other = self._array_error if is_misuse and _OF_ONE_NUMBER.search(str(error)) else None
        if other and not isinstance(other, _ABOUT_NUMBERS):
            raise other
        if isinstance(error, MissingParameterError) or not isinstance(error, _ABOUT_NUMBERS):
            raise error from other or error.__cause__
        also = f" With an array: {other}." if other and str(other) != str(error) else ""
        raise InputError(
            f"ψ({mass:g}) failed: {error}.{also} If ψ has a limited range, give `min` and `max`."
        ) from error


def _spread(masses: Floats, count: int) -> Floats:
    """Some of the masses, from the first to the last."""
    return masses[np.arange(count) * (len(masses) - 1) // (count - 1)]
