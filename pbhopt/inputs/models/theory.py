"""A theory: a user's function from parameters of its own to a model."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import partial
from typing import Any

import numpy as np

from pbhopt.core.arrays import Interval
from pbhopt.errors import DegenerateError, InputError, PbhoptError
from pbhopt.inputs.models.model import Model, populations_of
from pbhopt.inputs.models.population import IN_A_THEORY, GivenAbundance, Population, single_number

_NOT_SEEN = "ψ is 0 wherever it was sampled; a very narrow spike would need `min` and `max`."


class Theory:
    """A function that returns a Model, or a mass function ψ(M, …) with parameters of its own."""

    def __init__(
        self,
        function: Callable[..., Any],
        keys: Sequence[str],
        fixed: Mapping[str, Any],
        mass: str | None,
        options: Mapping[str, Any],
    ) -> None:
        """`keys` are the scanned parameters. ψ has an argument for the `mass`, and `options`."""
        self.name, self.keys = name_of(function), keys
        self._function, self._fixed, self._mass, self._options = function, fixed, mass, options

    def populations_at(
        self, point: tuple[Any, ...], core: Interval, asked: GivenAbundance | None
    ) -> list[Population]:
        """The populations with holes at one point. A DegenerateError says why there are none."""
        # With NumPy's numbers, arithmetic overflows to inf, and does not raise.
        values = [np.float64(value) if isinstance(value, float) else value for value in point]
        keywords = {**self._fixed, **dict(zip(self.keys, values, strict=True))}
        token = IN_A_THEORY.set(True)
        try:
            model = self._model(keywords)
        finally:
            IN_A_THEORY.reset(token)
        return _with_holes(populations_of(model, {}), core, asked)

    def _model(self, keywords: dict[str, Any]) -> Model:
        if self._mass:
            return Model(partial(self._psi, keywords), self._options)
        returned = self._function(**keywords)
        if isinstance(returned, Model):
            return returned
        if returned is None:
            raise DegenerateError(f"{self.name} returns None.", 0)
        if math.isnan(single_number(returned) or 0):
            raise DegenerateError(f"{self.name} returns {returned}.")
        raise InputError(
            f"it returns {type(returned).__name__}. Return a pbhopt.Model, or None for no holes. "
            "If it is ψ, make the mass its first argument, with no value and no default."
        )

    def _psi(self, keywords: dict[str, Any], masses: Any) -> Any:
        values = self._function(masses, **keywords)
        if isinstance(values, Model):  # not an InputError, after which ψ is tried mass by mass
            raise PbhoptError(f"{self._mass} must be given. Add {self._mass}=...")
        return np.zeros_like(masses) if values is None else values


def name_of(function: Any) -> str:
    return getattr(getattr(function, "func", function), "__name__", type(function).__name__)


def _with_holes(
    populations: list[Population], core: Interval, asked: GivenAbundance | None
) -> list[Population]:
    """Those that have any, each ready to be built. An infinite f settles the matter."""
    kept, empty, infinite = [], [], []
    for one in populations:
        if any(map(np.ndim, (*one.arrays().values(), one.abundance.value if one.abundance else 1))):
            raise InputError("it returns a Model with several values. Return one model.")
        # What is asked for takes the place of a lone population's f, and scales a sum.
        abundance = asked if asked and len(populations) == 1 else one.abundance
        f: Any = abundance.value if abundance else 1
        try:
            sampled = one.sampled(core)
        except DegenerateError as error:
            if error.f == 0:
                empty.append(_NOT_SEEN if one.shape == "function" else "the table is all 0.")
            elif error.f == math.inf and isinstance(f, str):
                infinite.append("ψ is infinite.")
            else:
                raise DegenerateError(str(error)) from None
            continue
        f = sampled.integral if isinstance(f, str) else f
        if f == 0:
            empty.append("f is 0.")
        elif f == math.inf:
            infinite.append("f is infinite.")
        else:
            # A shape is tested later, when the theory may have written over an array it gave.
            kept.append(one.but(given={key: copy(value) for key, value in one.given.items()}))
    if infinite:
        is_scaled = asked is not None and not isinstance(asked.value, str)
        raise DegenerateError(infinite[0], math.nan if is_scaled else math.inf)
    if not kept:
        raise DegenerateError(empty[0], 0)
    return kept
