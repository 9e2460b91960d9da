"""A question about a model: which mass function, which abundance, and against which limits."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.curve import full_span
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.fields import option
from pbhopt.inputs.models.population import (
    Degenerate,
    GivenAbundance,
    Population,
    Sampling,
    TheoryPoint,
    cautions_on,
)  # fmt: skip
from pbhopt.inputs.models.sums import SumOfPopulations


class Question(NamedTuple):
    """What `check`, `scan` and `Limits` all answer."""

    config: Config  # with `evolve` on, if the model or its abundance implies that
    population: Population  # the whole model, even if it is a sum
    abundance: Abundance | None  # None for that of a sum's populations together
    populations: Sequence[Population]  # as they were given, but with any function sampled
    asked: GivenAbundance | None  # as it was given

    @property
    def cautions(self) -> list[str]:
        return cautions_on(self.populations, self.asked)

    @property
    def files(self) -> list[str]:
        """Those that its tables were read from, and that of its theory."""
        tables = [one.file for one in self.populations if one.file]
        return [*tables, *(self.point.files if self.point else ())]

    @property
    def point(self) -> TheoryPoint | None:
        """The theory and the values that gave the whole model, if one did."""
        first = self.populations[0].point
        return first if all(one.point is first for one in self.populations) else None

    @property
    def is_in_beta_prime(self) -> bool:
        """Whether the whole abundance was given as β′, so that the answer is to be too."""
        with_holes = [p for p in self.populations if p.abundance or not isinstance(p, Degenerate)]
        given = [self.asked or p.abundance for p in with_holes or self.populations]
        return all(f and f.is_beta_prime for f in given)

    def batch(
        self, arrays: Mapping[str, Floats] | None = None
    ) -> tuple[MassFunctions, Abundance, tuple[int, ...]]:
        """The mass functions and abundances once all arrays are broadcast, and their shape."""
        model, abundance = self.population, self.abundance
        arrays = model.arrays() if arrays is None else arrays
        psi, shape = model.batch(arrays)
        if abundance is None:
            assert isinstance(model, SumOfPopulations)
            abundance = model.total(arrays, psi, shape)
        try:
            abundance = model.amount(abundance, arrays)
            value = abundance.value
            if self.abundance and isinstance(model, SumOfPopulations):
                value = model.scaled_to(value, psi, shape)
            if not np.ndim(value):
                return psi, abundance._replace(value=float(value)), shape
            rows, value = np.broadcast_arrays(np.arange(len(psi)).reshape(shape), value)
        except InputError:
            raise
        except ValueError:
            trouble = f"does not broadcast with the parameters {shape}. Reshape it."
            raise InputError(f"f {np.shape(abundance.value)} {trouble}") from None
        return psi[rows.ravel()], abundance._replace(value=value.ravel()), rows.shape


def question_of(
    config: Config,
    given: Sequence[Population],
    asked: GivenAbundance | None = None,
    evolve: object = None,
    sampling: Sampling | None = None,
) -> Question:
    """Settle the abundance to test, and its epoch.

    An `asked` abundance takes the place of the model's own. `evolve` is that setting, if it was
    given in the same call. A call with several questions has one `sampling` for them all.
    """
    sampling = sampling or Sampling(config.all_masses)
    given = [one.sampled(sampling) for one in given]
    for reach in (one.reach for one in given if one.reach):
        lo, hi = full_span([constraint.curve for constraint in config.in_force])
        if lo < reach[0] or hi > reach[1]:
            raise InputError(
                f"{config.source}: its curves span {lo:.3g} to {hi:.3g} M☉, but a snapshot knows ψ "
                f"only from {reach[0]:g} to {reach[1]:g} M☉. Take it of a Model with `min` and "
                "`max`, or test the function itself."
            )
    if not config.settings["evolve"]:
        stated = (asked, *(one.abundance for one in given))
        if early := [f for f in stated if f and f.at_formation]:
            if evolve is not None:
                key = early[0].keyword
                raise option(None, key).error("this is at formation, so `evolve` cannot be off.")
            config = config.evolved
        elif any(population.is_at_formation for population in given):
            is_off_by_choice = evolve is not None or "evolve" in config.settings["chosen"]
            config = config if is_off_by_choice or config.tester.own_survivor else config.evolved
    populations = list(given)
    for k, one in enumerate(given):
        if one.if_no_f and not one.abundance and (len(given) > 1 or not asked):
            populations[k] = one.but(notes=[*one.notes, *one.if_no_f])

    evolves = config.settings["evolve"]
    whole = populations[0] if len(given) == 1 else SumOfPopulations(populations, evolves)
    abundance = (
        whole.settle(asked or whole.abundance, evolves) if asked or len(given) == 1 else None
    )
    return Question(config, whole, abundance, given, asked)
