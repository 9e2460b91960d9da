"""A question about a model: which mass function, which abundance, and against which limits."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.evolution import surviving_share
from pbhopt.core.models.mass_functions import MassFunctions, Sharpness, Sum
from pbhopt.core.models.shapes import Parameter, Values
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.fields import option
from pbhopt.inputs.models.given import Member, Population, population_of
from pbhopt.inputs.models.model import ABUNDANCE, GivenAbundance, Part, own_integral

_MOST_AT_FORMATION = 1e30  # past this, today's f is plainly not what was meant


class Question(NamedTuple):
    """What `check`, `scan` and `Limits` all answer."""

    config: Config  # with `evolve` on, if the model or its abundance implies that
    population: Population  # of the whole model, even if it is a sum
    abundance: Abundance  # its value is None if that follows from the parameters

    def batch(
        self, arrays: Mapping[str, Floats] | None = None
    ) -> tuple[MassFunctions, Abundance, tuple[int, ...]]:
        """The mass functions and abundances once all arrays are broadcast, and their shape."""
        arrays = self.population.arrays() if arrays is None else arrays
        psi, shape = self.population.batch(arrays)
        value = self.abundance.value
        if value is None and isinstance(psi, Sum):
            value = psi.amounts.sum(axis=0).reshape(shape)
        elif value is None:
            value = own_integral(self.population) * self.population.gain(arrays)
        if not np.ndim(value):
            return psi, self.abundance._replace(value=float(value)), shape
        try:
            rows, value = np.broadcast_arrays(np.arange(len(psi)).reshape(shape), value)
        except ValueError:
            raise InputError(
                f"f {value.shape} does not broadcast with the parameters {shape}. Reshape it."
            ) from None
        return psi[rows.ravel()], self.abundance._replace(value=value.ravel()), rows.shape

    def as_tested(self, values: Values, psi: MassFunctions, f_initial: Floats) -> Values:
        """The parameters, with the abundances in a sum scaled to the total that was tested."""
        if not isinstance(psi, Sum):
            return values
        scale = (f_initial / psi.amounts.sum(axis=0)).reshape(np.shape(values["f_1"]))
        scale = np.where(np.isfinite(scale) & (abs(scale - 1) > CLOSURE), scale, 1)
        return {k: v * scale if k.startswith("f_") else v for k, v in values.items()}


def question_of(
    config: Config,
    parts: Sequence[Part],
    asked: GivenAbundance | None = None,
    evolve: object = None,
) -> Question:
    """Settle the abundance to test, and its epoch.

    An `asked` abundance takes the place of the model's own. `evolve` is that setting, if it was
    given in the same call.
    """
    populations = [population_of(part.shape, part.parameters, config.all_masses) for part in parts]
    if not config.settings["evolve"]:
        if any(given and given.at_formation for given in (asked, *(p.abundance for p in parts))):
            if evolve is not None:
                raise option(None, "f_initial").error(
                    "this is at formation, so `evolve` cannot be off."
                )
            config = config.evolved
        elif any(population.is_at_formation for population in populations):
            is_off_by_choice = evolve is not None or "evolve" in config.settings["chosen"]
            config = config if is_off_by_choice else config.evolved

    def settled(given: GivenAbundance | None, population: Population) -> Abundance:
        if given is None:
            return Abundance()
        if isinstance(given.value, str):  # under `evolve` ψ is at formation, and so is its integral
            return Abundance(own_integral(population), config.settings["evolve"], is_own=True)
        return Abundance(given.value, given.at_formation)

    if len(parts) == 1:
        whole, given = populations[0], asked or parts[0].abundance
        whole = whole if given else _with_no_f(whole)
        abundance = settled(given, whole)
        if abundance.is_own and whole.beta_peak:
            abundance = abundance._replace(value=None)
        return Question(config, whole, abundance)
    each = [settled(part.abundance, one) for part, one in zip(parts, populations, strict=True)]
    populations = [
        one if part.abundance else _with_no_f(one)
        for part, one in zip(parts, populations, strict=True)
    ]
    whole = _sum_of(populations, each, [part.name for part in parts], config.settings["evolve"])
    if missing := [str(k) for k, part in enumerate(parts, 1) if part.abundance is None]:
        note = f"No f is given for population {' or '.join(missing)} of the sum, so it counts as 1."
        whole = whole._replace(notes=[*whole.notes, note])
    if asked:
        return Question(config, whole, settled(asked, whole))
    is_slid = any(a.is_own and one.beta_peak for a, one in zip(each, populations, strict=True))
    if is_slid or len({abundance.at_formation for abundance in each}) > 1:
        return Question(config, whole, Abundance(None, at_formation=config.settings["evolve"]))
    total = sum(abundance.value for abundance in each)
    return Question(
        config, whole, Abundance(total, each[0].at_formation, all(a.is_own for a in each))
    )


def _with_no_f(population: Population) -> Population:
    return population._replace(notes=[*population.notes, *population.if_no_f])


def _sum_of(
    populations: list[Population],
    abundances: list[Abundance],
    names: list[str | None],
    evolve: bool,
) -> Population:
    """Several populations as one, whose parameters end in their numbers: mc_1, f_1, mc_2, …"""
    numbered = list(enumerate(zip(populations, abundances, strict=True), 1))
    parameters: dict[str, Parameter] = {}
    given: dict[str, Any] = {}
    for k, (population, abundance) in numbered:
        parameters |= {
            f"{key}_{k}": p for key, p in {**population.parameters, "f": ABUNDANCE}.items()
        }
        given |= {f"{key}_{k}": v for key, v in {**population.given, "f": abundance.value}.items()}

    def own(values: Values, k: int) -> dict[str, Any]:
        return {key: values[f"{key}_{k}"] for key in populations[k - 1].parameters}

    def amount_of(values: Values, k: int) -> Any:
        gain = populations[k - 1].gain(own(values, k)) if abundances[k - 1].is_own else 1
        return values[f"f_{k}"] * gain

    def build(values: Mapping[str, Floats]) -> MassFunctions:
        parts, amounts = [], []
        for k, (population, abundance) in numbered:
            psi, amount = population.batch(own(values, k))[0], amount_of(values, k)
            psi = psi if population.parameters else psi[np.zeros(len(amount), dtype=int)]
            if evolve and not abundance.at_formation:
                amount = Abundance(amount).initial(surviving_share(psi))
                if (amount > _MOST_AT_FORMATION).any():
                    raise InputError(
                        f"sum, population {k}: its f is today's, but none of it survives. If that "
                        "is its abundance at formation, give it as `f_initial`."
                    )
            parts.append(psi)
            amounts.append(amount)
        return Sum(parts, np.array(amounts))

    def describe(values: Values) -> dict[str, Any]:
        each = [
            {"shape": population.name, **population.describe(own(values, k))}
            | {"f_initial" if abundance.at_formation else "f": float(amount_of(values, k))}
            for k, (population, abundance) in numbered
        ]
        return {"populations": each}

    def reading(values: Values) -> dict[str, Any]:
        return {"populations": [one.how_read(own(values, k)) for k, (one, _) in numbered]}

    def members(values: Values) -> list[Member]:
        return [
            Member(
                f"Population {k} ({names[k - 1] or one.name})",
                one,
                own(values, k),
                abundance._replace(value=amount_of(values, k)),
            )
            for k, (one, abundance) in numbered
        ]

    def sharpness(values: Values) -> Sharpness:
        widths, edges = zip(
            *(one.sharpness(own(values, k)) for k, (one, _) in numbered if one.parameters),
            strict=True,
        )
        return Sharpness(min(widths), tuple({edge for own_edges in edges for edge in own_edges}))

    return Population(
        "sum", parameters, given, build, describe, sharpness, reading=reading, members=members
    )
