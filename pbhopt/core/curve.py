"""A limit f_max(M): a piecewise power law on closed mass intervals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from pbhopt.core.arrays import SAME_MASS, Floats, Indices, Interval, Intervals, log_interpolate

Jump = Literal["start", "end", "step"]


@dataclass(frozen=True, eq=False)
class Curve:
    """An upper limit on f for black holes of one mass, against that mass in M☉.

    Piece k runs from (lo[k], f_lo[k]) to (hi[k], f_hi[k]), straight in log-log.

    Pieces are sorted and do not overlap. Between and beyond them there is no limit.
    """

    lo: Floats
    hi: Floats
    f_lo: Floats
    f_hi: Floats
    extrapolated: Intervals = ()

    @classmethod
    def through(cls, masses: Sequence[float] | Floats, limits: Sequence[float] | Floats) -> Curve:
        """Join points sorted by mass. A repeated mass is a step; an infinite limit is a gap."""
        mass, limit = np.asarray(masses, dtype=float), np.asarray(limits, dtype=float)
        finite = np.isfinite(limit)
        piece = finite[:-1] & finite[1:] & (mass[1:] > mass[:-1] * (1 + SAME_MASS))
        return cls(mass[:-1][piece], mass[1:][piece], limit[:-1][piece], limit[1:][piece])

    @classmethod
    def flat(cls, intervals: Sequence[Interval]) -> Curve:
        """g = 1 on some intervals, so that a load on it is the share of ψ there."""
        lo, hi = np.array([ends for ends in intervals if ends[1] > ends[0]]).reshape(-1, 2).T
        return cls(lo, hi, np.ones(len(lo)), np.ones(len(lo)))

    def times(self, power_law: Callable[[Floats], Floats]) -> Curve:
        """The limit multiplied by a power of the mass, which leaves each piece straight."""
        f_lo, f_hi = self.f_lo * power_law(self.lo), self.f_hi * power_law(self.hi)
        return Curve(self.lo, self.hi, f_lo, f_hi, self.extrapolated)

    @property
    def span(self) -> Interval:
        return float(self.lo[0]), float(self.hi[-1])

    def end(self, outwards: int) -> float:
        """The mass at its light (−1) or its heavy (+1) end."""
        return self.span[0] if outwards < 0 else self.span[1]

    @property
    def strongest(self) -> float:
        return float(min(self.f_lo.min(), self.f_hi.min()))

    @property
    def weakest(self) -> float:
        return float(max(self.f_lo.max(), self.f_hi.max()))

    @property
    def slopes(self) -> Floats:
        """d ln f / d ln M on each piece."""
        return np.log(self.f_hi / self.f_lo) / np.log(self.hi / self.lo)

    @cached_property
    def jumps(self) -> tuple[tuple[float, Jump], ...]:
        """The masses at which the limit is not continuous."""
        gap = self.lo[1:] > self.hi[:-1] * (1 + SAME_MASS)
        step = ~gap & (self.f_lo[1:] != self.f_hi[:-1])
        masses: dict[Jump, list[float]] = {
            "start": [self.span[0], *self.lo[1:][gap].tolist()],
            "end": [*self.hi[:-1][gap].tolist(), self.span[1]],
            "step": self.lo[1:][step].tolist(),
        }
        return tuple((mass, kind) for kind in masses for mass in masses[kind])

    def as_rows(self) -> Floats:
        """lo, hi, f_lo and f_hi, with a column per piece."""
        return np.array([self.lo, self.hi, self.f_lo, self.f_hi])

    def limit_on(self, piece: Indices, masses: Floats) -> Floats:
        """f_max at each mass, read off the given piece."""
        lo = self.lo[piece]
        place = np.log(masses / lo) / np.log(self.hi[piece] / lo)
        return log_interpolate(self.f_lo[piece], self.f_hi[piece], place)

    def g(self, masses: Floats) -> Floats:
        """g = 1/f_max, or 0 where there is no limit. On a step the stronger side applies."""
        values = np.zeros(len(masses))
        if not len(self.lo):
            return values
        from_above = np.searchsorted(self.lo, masses, "right") - 1
        from_below = np.searchsorted(self.hi, masses, "left")
        for nearest in (from_above, from_below):
            piece = nearest.clip(0, len(self.lo) - 1)
            inside = (self.lo[piece] <= masses) & (masses <= self.hi[piece])
            here = 1 / self.limit_on(piece[inside], masses[inside])
            values[inside] = np.maximum(values[inside], here)
        return values

    def reaches(self, lo: float, hi: float) -> bool:
        """Whether the span overlaps a mass range by more than a point."""
        return self.span[0] < hi and self.span[1] > lo

    def is_extrapolated_at(self, mass: float) -> bool:
        return any(lo < mass <= hi or mass == lo == self.lo[0] for lo, hi in self.extrapolated)

    def scaled(self, limit: float = 1.0, mass: float = 1.0) -> Curve:
        """Multiply every limit, and every mass, by a factor."""
        moved = tuple((lo * mass, hi * mass) for lo, hi in self.extrapolated)
        return Curve(self.lo * mass, self.hi * mass, self.f_lo * limit, self.f_hi * limit, moved)

    def clipped(self, lo: float, hi: float) -> Curve:
        """The part between two masses, which may have no pieces."""
        piece = np.flatnonzero((self.hi > lo) & (self.lo < hi))
        start, stop = np.maximum(self.lo[piece], lo), np.minimum(self.hi[piece], hi)
        f_lo, f_hi = self.limit_on(piece, start), self.limit_on(piece, stop)
        return Curve(start, stop, f_lo, f_hi, self.extrapolated)

    def extended(
        self, lo: float, hi: float, below: float | None = None, above: float | None = None
    ) -> Curve:
        """Continue out to two masses, with the slopes given or else its own. Nothing is cut."""
        below = self.slopes[0] if below is None else below
        above = self.slopes[-1] if above is None else above
        first, last = self.span
        pieces = self.as_rows().T
        added = list(self.extrapolated)
        with np.errstate(over="ignore"):
            if lo * (1 + SAME_MASS) < first:
                limit = self.f_lo[0] * np.power(lo / first, below)
                pieces = np.vstack([[lo, first, limit, self.f_lo[0]], pieces])
                added.append((lo, first))
            if hi > last * (1 + SAME_MASS):
                limit = self.f_hi[-1] * np.power(hi / last, above)
                pieces = np.vstack([pieces, [last, hi, self.f_hi[-1], limit]])
                added.append((last, hi))
        return Curve(pieces[:, 0], pieces[:, 1], pieces[:, 2], pieces[:, 3], tuple(sorted(added)))


def g_vectors(curves: Sequence[Curve], masses: Floats) -> Floats:
    """The paper's vectors g(M) (section 3.3): a row per mass, a column per curve."""
    return np.column_stack([curve.g(masses) for curve in curves])


def full_span(curves: Sequence[Curve]) -> Interval:
    """From the first curve's start to the last one's end."""
    return min(curve.span[0] for curve in curves), max(curve.span[1] for curve in curves)
