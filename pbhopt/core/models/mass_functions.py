"""Batches of mass functions ψ = M dn/dM, each normalised to 1.

Loads, shares, moments and figures are all integrals of ψ against piecewise power laws, so that
integral is all that a kind of mass function has to provide.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Mask
from pbhopt.core.integrands import Integrands
from pbhopt.core.solver.broad import Kernel

_INTEGRALS_AT_ONCE = 20_000  # small enough to stay in the cache


def in_batches(rows: int, per_row: int, at_once: int = _INTEGRALS_AT_ONCE) -> list[slice]:
    step = 1 + at_once // max(per_row, 1)
    return [slice(first, first + step) for first in range(0, max(rows, 1), step)]


class Sharpness(NamedTuple):
    """How finely a search must sample a mass function that slides in mass. All in ln M."""

    width: float  # of its finest feature
    edges: tuple[float, ...] = (0.0,)  # where such features lie, from the mass that slides it


class MassFunctions:
    """A batch of mass functions of one kind. By default the batch holds one."""

    def __len__(self) -> int:
        return 1

    def __getitem__(self, rows: slice | Indices) -> MassFunctions:
        count = len(range(1)[rows] if isinstance(rows, slice) else rows)
        return self if count == 1 else Copies(self, count)

    def integrate(self, integrands: Integrands) -> Floats:
        """∫ψ g dM, with a row per mass function and a column per curve."""
        raise NotImplementedError

    def peaks(self) -> tuple[Floats, Floats] | None:
        """The masses and weights of the first mass function, if it is made of sharp peaks."""
        return None


@dataclass(frozen=True, eq=False)
class Copies(MassFunctions):
    """One mass function, repeated so that it can be tested at several abundances."""

    original: MassFunctions
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, rows: slice | Indices) -> MassFunctions:
        return self.original[np.zeros(self.count, dtype=int)[rows]]

    def integrate(self, integrands: Integrands) -> Floats:
        return self.original.integrate(integrands).repeat(self.count, axis=0)

    def peaks(self) -> tuple[Floats, Floats] | None:
        return self.original.peaks()


@dataclass(frozen=True, eq=False)
class Sum(MassFunctions):
    """Several populations together. `amounts` has each one's abundance at formation, as a row."""

    parts: Sequence[MassFunctions]
    amounts: Floats

    def __len__(self) -> int:
        return self.amounts.shape[1]

    def __getitem__(self, rows: slice | Indices) -> Sum:
        return Sum([part[rows] for part in self.parts], self.amounts[:, rows])

    @property
    def weights(self) -> Floats:
        """Each population's share. If all are 0 or some are infinite, those share alike."""
        largest = self.amounts.max(axis=0)
        is_less = self.amounts < largest
        relative = np.divide(self.amounts, largest, np.ones(is_less.shape), where=is_less)
        return relative / relative.sum(axis=0)

    def integrate(self, integrands: Integrands) -> Floats:
        weighted = zip(self.weights, self.parts, strict=True)
        return np.sum(
            [weight[:, None] * part.integrate(integrands) for weight, part in weighted], axis=0
        )

    def peaks(self) -> tuple[Floats, Floats] | None:
        each = [peaks for part in self.parts if (peaks := part.peaks())]
        if len(each) < len(self.parts):
            return None
        weights = [share * own for share, (_, own) in zip(self.weights[:, 0], each, strict=True)]
        return np.concatenate([masses for masses, _ in each]), np.concatenate(weights)


@dataclass(frozen=True, eq=False)
class Monochromatic(MassFunctions):
    """Mass functions that each have all their holes at one mass."""

    masses: Floats

    def __len__(self) -> int:
        return len(self.masses)

    def __getitem__(self, rows: slice | Indices) -> Monochromatic:
        return Monochromatic(self.masses[rows])

    def integrate(self, integrands: Integrands) -> Floats:
        return integrands.at(self.masses)

    def peaks(self) -> tuple[Floats, Floats]:
        return self.masses[:1], np.ones(1)


@dataclass(frozen=True, eq=False)
class Mixture(MassFunctions):
    """One mass function made of peaks, whose weights sum to 1.

    They are sharp, or all have the shape of one kernel.
    """

    masses: Floats
    weights: Floats
    kernel: Kernel | None = None

    def integrate(self, integrands: Integrands) -> Floats:
        if self.kernel is None:
            return self.weights[None, :] @ integrands.at(self.masses)
        on_pieces = self.kernel.integrals(integrands.pieces, self.masses)
        return self.weights[None, :] @ integrands.totals(on_pieces)

    def peaks(self) -> tuple[Floats, Floats] | None:
        return (self.masses, self.weights) if self.kernel is None else None


NO_HOLES = Mixture(np.ones(1), np.zeros(1))  # every integral of it is 0


@dataclass(frozen=True, eq=False)
class Family(MassFunctions):
    """Mass functions of one shape, with an entry of each parameter in `values` for each.

    `integrals(pieces, **columns)` gives ∫ψ g dM on every piece, with a row per mass function.
    """

    integrals: Callable[..., Floats]
    values: Mapping[str, Floats]

    def __len__(self) -> int:
        return len(next(iter(self.values.values())))

    def __getitem__(self, rows: slice | Indices) -> Family:
        return Family(self.integrals, {key: value[rows] for key, value in self.values.items()})

    def integrate(self, integrands: Integrands) -> Floats:
        pieces = integrands.pieces
        parts = []
        for rows in in_batches(len(self), len(pieces.start)):
            columns = {key: value[rows, None] for key, value in self.values.items()}
            parts.append(integrands.totals(self.integrals(pieces, **columns)))
        return parts[0] if len(parts) == 1 else np.concatenate(parts)


@dataclass(frozen=True, eq=False)
class PartlySharp(MassFunctions):
    """A family in which the rows that are `is_sharp` have no width, and stand at their `masses`."""

    family: Family
    masses: Floats
    is_sharp: Mask

    def __len__(self) -> int:
        return len(self.masses)

    def __getitem__(self, rows: slice | Indices) -> MassFunctions:
        if self.is_sharp[rows].all():
            return Monochromatic(self.masses[rows])
        return PartlySharp(self.family[rows], self.masses[rows], self.is_sharp[rows])

    def integrate(self, integrands: Integrands) -> Floats:
        loads = integrands.at(self.masses)
        if len(wide := (~self.is_sharp).nonzero()[0]):
            loads[wide] = self.family[wide].integrate(integrands)
        return loads
