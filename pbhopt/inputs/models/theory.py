"""A theory: a user's function from parameters of its own to a model."""

from __future__ import annotations

import inspect
import math
import os
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import partial
from typing import Any

import numpy as np

from pbhopt.core.arrays import Interval
from pbhopt.errors import DegenerateError, InputError, MissingParameterError
from pbhopt.inputs.models.function import UserFunction
from pbhopt.inputs.models.given import population_of
from pbhopt.inputs.models.population import (
    Degenerate,
    Populated,
    Population,
    Sampling,
    given_abundance,
    single_number,
)
from pbhopt.inputs.models.signature import name_of


class Theory:
    """A function that returns a Model, or a mass function ψ(M, …) with parameters of its own."""

    def __init__(
        self,
        function: Callable[..., Any],
        keys: Sequence[str],
        fixed: Mapping[str, Any],
        mass: str | None,
        options: Mapping[str, Any],
        is_opaque: bool,
        may_be_ours: bool = False,
    ) -> None:
        """`keys` are the scanned parameters. ψ has an argument for the `mass`, and `options`.

        Its keyword `beta_prime` `may_be_ours` too, for any model that gives no abundance.
        """
        self._may_be_ours = may_be_ours
        self.name, self.keys = name_of(function), keys
        self.is_opaque = is_opaque  # whether its signature names no argument
        self._function, self._fixed, self._mass, self._options = function, fixed, mass, options

    @property
    def files(self) -> list[str]:
        """The file that defines the function, if one does."""
        code = getattr(
            inspect.unwrap(getattr(self._function, "func", self._function)), "__code__", None
        )
        return [os.path.abspath(code.co_filename)] if code else []

    def populations_at(self, point: tuple[Any, ...], core: Interval) -> list[Population]:
        """The populations at one point, each ready to be built."""
        populations = self.as_given_at(point)
        sampling = Sampling(core, may_warn=False)  # for this point alone: a theory may set globals
        return [
            one if isinstance(one, Degenerate) else one.sampled(sampling) for one in populations
        ]

    def as_given_at(self, point: tuple[Any, ...]) -> list[Population]:
        """The populations at one point, with any function of the mass still to be sampled."""
        # With NumPy's numbers, arithmetic overflows to inf, and does not raise.
        values = [np.float64(value) if isinstance(value, float) else value for value in point]
        keywords = {**self._fixed, **dict(zip(self.keys, values, strict=True))}
        populations = self._populations(keywords)
        if self._may_be_ours and not any(one.abundance for one in populations):
            populations = _with_beta_prime(populations, keywords["beta_prime"])
        return list(map(_kept, populations))

    def _populations(self, keywords: dict[str, Any]) -> list[Population]:
        if self._mass:
            return [
                UserFunction(partial(psi_at, self._function, self._mass, keywords), self._options)
            ]
        returned = self._function(**keywords)
        if isinstance(returned, Populated):
            return returned._populations
        if returned is None:
            return [population_of(None, {})]
        if math.isnan(single_number(returned) or 0):
            raise DegenerateError(f"{self.name} returns {returned}.")
        raise InputError(
            f"it returns {type(returned).__name__}. Return a pbhopt.Model, or None for no holes. "
            "If it is ψ, make the mass its first argument, with no value and no default."
        )


def psi_at(function: Callable[..., Any], mass: str, keywords: dict[str, Any], masses: Any) -> Any:
    """A theory's ψ at one point. Pickled `Model`s name this function, so it must stay here."""
    values = function(masses, **keywords)
    if isinstance(values, Populated):
        raise MissingParameterError(f"{mass} must be given. Add {mass}=...")
    return np.zeros_like(masses) if values is None else values


def plain_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those that are one number, text or None, and so fit in a result."""
    values = {k: v.item() if isinstance(v, np.generic) else v for k, v in values.items()}
    return {
        key: value for key, value in values.items() if isinstance(value, str | int | float | None)
    }


def _with_beta_prime(populations: list[Population], value: Any) -> list[Population]:
    """Populations that have no abundance, at the β′ that their theory was given."""
    first, *others = populations
    if others or single_number(value) is None:
        unused = (
            "`beta_prime` went to the theory, whose model has no abundance, so it is not tested."
        )
        return [first.but(other_notes=[unused]), *others]
    used = "The model gives no abundance, so the keyword `beta_prime` is taken as that."
    return [first.but(abundance=given_abundance(None, None, value), other_notes=[used])]


def _kept(population: Population) -> Population:
    """A population as it is now. It is tested later, when the theory may have reused its arrays."""
    f = population.abundance.value if population.abundance else 1
    if any(map(np.ndim, (*population.arrays().values(), f))):
        raise InputError("it returns a Model with several values. Return one model.")
    given = {key: copy(value) for key, value in population.given.items()}
    return population.but(given=given, is_from_a_theory=True)
