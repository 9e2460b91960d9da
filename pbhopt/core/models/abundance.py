"""How much of the dark matter a mass function is said to be, today or at formation."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices

NEXT_TO_NOTHING = 0.01  # a surviving share below which today's f is an odd thing to ask about


class Abundance(NamedTuple):
    """An f to test: one number, or one for each mass function of a batch.

    If a share S of the mass survives evaporation, f today is S times f at formation. The second
    is what the holes would be of today's dark matter, had they kept their mass.
    """

    value: Any = 1.0
    at_formation: bool = False
    is_own: bool = False  # whether it is a table's integral, and not a number that was given
    is_beta_prime: bool = False  # if so, it has yet to be converted, which takes its ψ

    @property
    def is_zero(self) -> Any:
        """Where there are no holes, which every limit allows."""
        return self.value == 0

    @property
    def is_infinite(self) -> Any:
        """Where it has overflowed, which is overproduced whatever the mass function."""
        return self.value == np.inf

    def rows(self, which: slice | Indices) -> Abundance:
        """The abundance of some mass functions of the batch."""
        return self._replace(value=self.value[which]) if np.ndim(self.value) else self

    def only(self, k: int) -> Abundance:
        """The abundance of one mass function of the batch, as a number."""
        return self._replace(value=float(self.value[k])) if np.ndim(self.value) else self

    def today(self, surviving: Floats) -> Floats:
        if not self.at_formation:
            return self.value * np.ones(len(surviving))
        return self.value * np.where(self.is_infinite, 1, surviving)

    def initial(self, surviving: Floats) -> Floats:
        """f/S, which is infinite if f is today's and nothing survives."""
        if self.at_formation:
            return self.value * np.ones(len(surviving))
        with np.errstate(divide="ignore", over="ignore"):
            return self.value / np.where(self.value, surviving, 1)
