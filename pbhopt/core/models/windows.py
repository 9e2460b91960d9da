"""The intervals of a mass parameter in which an abundance is allowed, and where they close."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Interval, Intervals
from pbhopt.core.crossings import Margin, Sampled, explored, open_intervals, sample_masses
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import Tester
from pbhopt.core.models.mass_functions import MassFunctions, in_batches

_CLOSING_TOLERANCE = 1e-6
_LOADS_AT_ONCE = 1_000_000


class WindowSearch(NamedTuple):
    """`models(masses, others)` takes the mass parameter and the other scanned one as arrays.

    The masses are sampled by the shape's own `width(other)`, and never on the scan's grid.
    """

    tester: Tester
    abundance: Abundance
    span: Interval
    models: Callable[[Floats, Floats], MassFunctions]
    width: Callable[[float], float]

    def windows(self, others: Floats) -> list[Intervals]:
        """For each value of the other parameter."""
        margin, found = self._explore(others)
        exact = dict(zip(np.log(self.span).tolist(), self.span, strict=True))
        return [
            tuple((exact.get(lo, math.exp(lo)), exact.get(hi, math.exp(hi))) for lo, hi in line)
            for line in open_intervals(margin, found)
        ]

    def closes_at(self, others: Floats, windows: list[Intervals]) -> float | None:
        """Where the last window closes, going up the other parameter or else down it."""
        order = others.argsort()
        is_open = np.array([bool(windows[k]) for k in order])
        if is_open[-1]:
            order, is_open = order[::-1], is_open[::-1]
        if is_open[-1] or not is_open.any():
            return None
        last = is_open.nonzero()[0][-1]
        inside, outside = others[order[last : last + 2]].tolist()
        for _ in range(200):
            middle = (inside + outside) / 2
            if abs(inside - outside) <= _CLOSING_TOLERANCE * abs(middle):
                break
            if (self._explore(np.array([middle]))[1].value >= 0).any():
                inside = middle
            else:
                outside = middle
        return float(middle)

    def _explore(self, others: Floats) -> tuple[Margin, Sampled]:
        curves = self.tester.integrands.curves

        def margin(line: Indices, u: Floats) -> Floats:
            models = self.models(np.exp(u).clip(*self.span), others[line])
            batches = in_batches(len(u), len(curves), _LOADS_AT_ONCE)
            return np.concatenate(
                [self.tester.margin(models[rows], self.abundance) for rows in batches]
            )

        widths = [self.width(other) for other in others.tolist()]
        samples = [sample_masses(self.span, width, curves) for width in widths]
        return margin, explored(margin, samples, sharp=min(widths) < 0.2)
