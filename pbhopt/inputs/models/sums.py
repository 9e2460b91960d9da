"""Several populations as one."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, cast

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.evolution import surviving_share
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mass_functions import MassFunctions, Sharpness, Sum
from pbhopt.core.models.shapes import Values
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import DegenerateError, InputError
from pbhopt.inputs.models.population import ABUNDANCE, GivenAbundance, Population

_MOST_AT_FORMATION = 1e30  # past this, today's f is plainly not what was meant
_NONE = GivenAbundance(np.array(0.0), at_formation=False)


class SumOfPopulations(Population):
    """Its parameters end in their population's number: mc_1, f_1, mc_2, …"""

    shape = "sum"

    def __init__(self, populations: Sequence[Population], evolve: bool) -> None:
        populations = [
            one.but(abundance=_NONE) if not one.abundance and one.integral == 0 else one
            for one in populations
        ]
        self._populations, self._evolve = populations, evolve
        self._abundances = [one.settle(one.abundance, evolve) for one in populations]
        self.parameters, self.given = {}, {}
        for k, (one, abundance) in enumerate(zip(populations, self._abundances, strict=True), 1):
            self.parameters |= {
                f"{key}_{k}": p for key, p in {**one.parameters, "f": ABUNDANCE}.items()
            }
            self.given |= {
                f"{key}_{k}": v for key, v in {**one.given, "f": abundance.value}.items()
            }
        if missing := [str(k) for k, one in enumerate(populations, 1) if one.abundance is None]:
            which = " or ".join(missing)
            self.notes = [f"No f is given for population {which} of the sum, so it counts as 1."]

    def members(self, values: Values) -> Iterator[tuple[Population, Values, Abundance]]:
        """Each population, with its own parameters and its abundance."""
        for k, (one, abundance) in enumerate(
            zip(self._populations, self._abundances, strict=True), 1
        ):
            own = {key: values[f"{key}_{k}"] for key in one.parameters}
            yield one, own, one.amount(abundance._replace(value=values[f"f_{k}"]), own)

    def total(self, values: Values, psi: MassFunctions, shape: tuple[int, ...]) -> Abundance:
        """The abundance of the whole. It is that at formation if any population's is."""
        each = [abundance for _, _, abundance in self.members(values)]
        if len({abundance.at_formation for abundance in each}) > 1:
            return Abundance(cast(Sum, psi).amounts.sum(axis=0).reshape(shape), at_formation=True)
        is_own = all(abundance.is_own for abundance in each)
        return Abundance(sum(abundance.value for abundance in each), each[0].at_formation, is_own)

    def scaled_to(self, f: Any, psi: MassFunctions, shape: tuple[int, ...]) -> Any:
        """The abundance of the whole if `f` is asked for. No factor makes holes out of none."""
        largest = cast(Sum, psi).amounts.max(axis=0).reshape(shape)
        if np.isinf(largest).any():
            raise DegenerateError("sum: a population's f is infinite, so it cannot be scaled.")
        return f if largest.all() else np.where(largest > 0, f, 0)

    def as_tested(self, values: Values, found: Assessment) -> Values:
        """Each population's f is scaled, so that they add up to the f that was tested."""
        with np.errstate(all="ignore"):
            scale = found.f_initial / cast(Sum, found.psi).amounts.sum(axis=0)
        scale = scale.reshape(np.shape(values["f_1"]))
        scale = np.where(np.isfinite(scale) & (abs(scale - 1) > CLOSURE), scale, 1)
        return {k: v * scale if k.startswith("f_") else v for k, v in values.items()}

    def in_a_row(self, values: Values) -> Values:
        """Each f is that of the population as it stands, since a table of β may have slid."""
        each = enumerate(self.members(values), 1)
        return {**values, **{f"f_{k}": abundance.value for k, (_, _, abundance) in each}}

    def build(self, values: Mapping[str, Floats]) -> Sum:
        parts, amounts = [], []
        for k, (one, own, abundance) in enumerate(self.members(values), 1):
            psi, amount = one.batch(own)[0], abundance.value
            parts.append(psi if own else psi[np.zeros(len(amount), dtype=int)])
            if self._evolve and not abundance.at_formation:
                amount = abundance.initial(surviving_share(parts[-1]))
                if (amount / _MOST_AT_FORMATION > np.maximum(1, abundance.value)).any():
                    raise InputError(
                        f"sum, population {k}: its f is today's, but none of it survives. If that "
                        "is its abundance at formation, give it as `f_initial`."
                    )
            amounts.append(amount)
        return Sum(parts, np.array(amounts))

    def describe(self, values: Values) -> dict[str, Any]:
        each = []
        for k, (one, own, f) in enumerate(self.members(values)):
            key = "f_initial" if f.at_formation else "f"
            each.append({"shape": one.shape, **one.describe(own), key: float(f.value)})
            if one.point and any(other.point is not one.point for other in self._populations):
                each[k] |= {
                    "function": one.point.function,
                    "function_parameters": dict(one.point.values),
                }
            if self._abundances[k].is_beta_prime:
                each[k]["beta_prime"] = float(values[f"f_{k + 1}"])
        return {"populations": each}

    def reading(self, values: Values) -> dict[str, Any]:
        each = [one.reading(own) for one, own, _ in self.members(values)]
        return super().reading(values) | {"populations": each}

    def sharpness(self, values: Values) -> Sharpness:
        each = [one.sharpness(own) for one, own, _ in self.members(values) if own]
        edges = {edge for sharpness in each for edge in sharpness.edges}
        return Sharpness(min(sharpness.width for sharpness in each), tuple(edges))
