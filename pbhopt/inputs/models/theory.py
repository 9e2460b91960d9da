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
from pbhopt.errors import DegenerateError, InputError, PbhoptError
from pbhopt.inputs.models.model import Model, populations_of
from pbhopt.inputs.models.population import (
    Degenerate,
    Population,
    Sampling,
    given_abundance,
    single_number,
)

WRAP_IT = "Wrap it in a `def` that names its arguments, as in def psi(M, T): return compiled(M, T)."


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
        # With NumPy's numbers, arithmetic overflows to inf, and does not raise.
        values = [np.float64(value) if isinstance(value, float) else value for value in point]
        keywords = {**self._fixed, **dict(zip(self.keys, values, strict=True))}
        populations = populations_of(self._model(keywords), {})
        if self._may_be_ours and not any(one.abundance for one in populations):
            populations = _with_beta_prime(populations, keywords["beta_prime"])
        sampling = Sampling(core, may_warn=False)  # for this point alone: a theory may set globals
        return [_kept(one, sampling) for one in populations]

    def _model(self, keywords: dict[str, Any]) -> Model:
        if self._mass:
            return Model(partial(self._psi, keywords), self._options)
        returned = self._function(**keywords)
        if isinstance(returned, Model):
            return returned
        if returned is None:
            return Model(None)
        if math.isnan(single_number(returned) or 0):
            raise DegenerateError(f"{self.name} returns {returned}.")
        raise InputError(
            f"it returns {type(returned).__name__}. Return a pbhopt.Model, or None for no holes. "
            "If it is ψ, make the mass its first argument, with no value and no default."
        )

    def _psi(self, keywords: dict[str, Any], masses: Any) -> Any:
        values = self._function(masses, **keywords)
        if isinstance(values, Model):  # an InputError would be taken for ψ's own failure
            raise PbhoptError(f"{self._mass} must be given. Add {self._mass}=...")
        return np.zeros_like(masses) if values is None else values


def name_of(function: Any) -> str:
    return getattr(getattr(function, "func", function), "__name__", type(function).__name__)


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


def _kept(population: Population, sampling: Sampling) -> Population:
    """A population as it is now. It is tested later, when the theory may have reused its arrays."""
    f = population.abundance.value if population.abundance else 1
    if any(map(np.ndim, (*population.arrays().values(), f))):
        raise InputError("it returns a Model with several values. Return one model.")
    if not isinstance(population, Degenerate):
        population = population.sampled(sampling)
    if isinstance(population, Degenerate):
        return population.but(is_from_a_theory=True)
    return population.but(given={key: copy(value) for key, value in population.given.items()})
