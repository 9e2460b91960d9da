"""The intervals of a mass parameter in which an abundance is allowed, and where they close.

A window is where several conditions hold at once. Each is searched by itself, within what the
last one left, since a narrow window often lies between the edges of two different conditions.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import (
    ALL_MASSES,
    SAME_MASS,
    Floats,
    Indices,
    Interval,
    Intervals,
    subtract_intervals,
)
from pbhopt.core.crossings import SHARP_WIDTH, explored, open_intervals, sample_masses
from pbhopt.core.curve import Curve, full_span
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import ALL_THE_DARK_MATTER, MAJORITY, Tester
from pbhopt.core.models.mass_functions import MassFunctions, Sharpness, in_batches
from pbhopt.core.models.mergers import merger_steps
from pbhopt.core.tolerance import log_margin

_CLOSING_TOLERANCE = 1e-6
_MOST_HALVINGS = 200
_LOADS_AT_ONCE = 1_000_000


class _Condition(NamedTuple):
    """Something that must hold throughout a window.

    `margin` is at least 0 where it holds, and turns sharply only at the `curves`' corners.
    """

    margin: Callable[[MassFunctions, Abundance], Floats]
    curves: Sequence[Curve]


class WindowSearch(NamedTuple):
    """The search for one scan's windows.

    `models(masses, others)` takes the mass parameter and the other scanned one as arrays, and
    gives the mass functions with their abundances. The masses are sampled by the shape's own
    `sharpness(other)`, and never on the scan's grid.
    """

    tester: Tester
    largest_f: float
    span: Interval
    models: Callable[[Floats, Floats], tuple[MassFunctions, Abundance]]
    sharpness: Callable[[float], Sharpness]

    def windows(self, others: Floats) -> list[Intervals]:
        """Where f is not excluded, overproduced or untested, for each of the `others`."""
        found: list[Intervals] = [(self.span,)] * len(others)
        for condition in self._conditions():
            found = self._narrowed(found, others, condition)
        return found

    def model_dependent(self, others: Floats, windows: list[Intervals]) -> list[Intervals]:
        """The parts of some windows that just one of the two merger models excludes."""
        if not self.tester.mergers:
            return [()] * len(others)
        by_both = self._narrowed(windows, others, self._mergers(by_both=True))
        return list(map(subtract_intervals, windows, by_both))

    def evaporated(self, others: Floats, windows: list[Intervals]) -> list[Intervals]:
        """The parts of some windows in which most of ψ is too light to have survived."""

        def is_gone(models: MassFunctions, _: Abundance) -> Floats:
            return self.tester.regions.of(models).evaporated - MAJORITY

        return self._narrowed(windows, others, _Condition(is_gone, [self._lasting()]))

    def _lasting(self) -> Curve:
        return Curve.flat([(self.tester.lightest_survivor * (1 - SAME_MASS), ALL_MASSES[1])])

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
        for _ in range(_MOST_HALVINGS):
            middle = (inside + outside) / 2
            if abs(inside - outside) <= _CLOSING_TOLERANCE * abs(middle):
                break
            if self.windows(np.array([middle]))[0]:
                inside = middle
            else:
                outside = middle
        return float(middle)

    def _conditions(self) -> list[_Condition]:
        tester = self.tester

        def curves_allow(models: MassFunctions, abundance: Abundance) -> Floats:
            return log_margin(tester.loads(models).limit_on(abundance), abundance.value)

        def is_tested(models: MassFunctions, _: Abundance) -> Floats:
            return MAJORITY - tester.untested_share(models, tester.regions.of(models))

        def fits_the_dark_matter(models: MassFunctions, abundance: Abundance) -> Floats:
            f = abundance.today(tester.surviving(models))
            still_here = tester.still_here(f, tester.regions.of(models))
            return log_margin(ALL_THE_DARK_MATTER / np.maximum(still_here, 1e-300))

        curves, lasting = tester.integrands.curves, self._lasting()
        conditions = [
            _Condition(curves_allow, curves),
            _Condition(is_tested, [Curve.flat([full_span(curves)]), lasting]),
        ]
        if self.largest_f > ALL_THE_DARK_MATTER:
            conditions.append(_Condition(fits_the_dark_matter, [lasting]))
        return [*conditions, self._mergers(by_both=False)] if tester.mergers else conditions

    def _mergers(self, *, by_both: bool) -> _Condition:
        """The condition that one merger model allows f, or that both do."""

        def mergers_allow(models: MassFunctions, abundance: Abundance) -> Floats:
            load = self.tester.merger_loads(models, self.tester.surviving(models), abundance)
            assert load is not None
            return log_margin(1 / np.maximum(load.greater if by_both else load.lesser, 1e-300))

        return _Condition(mergers_allow, [merger_steps()])

    def _narrowed(
        self, windows: list[Intervals], others: Floats, condition: _Condition
    ) -> list[Intervals]:
        """The parts of each line's windows in which a further condition holds."""
        lines = [line for line, spans in enumerate(windows) for _ in spans]
        spans = [span for spans in windows for span in spans]
        if not spans:
            return windows
        other, (lightest, heaviest) = others[lines], np.array(spans).T

        def margin(span: Indices, u: Floats) -> Floats:
            models, f = self.models(np.exp(u).clip(lightest[span], heaviest[span]), other[span])
            batches = in_batches(len(u), len(condition.curves), _LOADS_AT_ONCE)
            with np.errstate(divide="ignore", invalid="ignore"):
                each = [condition.margin(models[rows], f.rows(rows)) for rows in batches]
            return np.select([f.is_zero, f.is_infinite], [1.0, -1.0], np.concatenate(each))

        features = list(map(self.sharpness, other.tolist()))
        samples = [
            sample_masses(span, width, condition.curves, edges)
            for span, (width, edges) in zip(spans, features, strict=True)
        ]
        found = explored(margin, samples, sharp=min(f.width for f in features) < SHARP_WIDTH)
        narrowed: list[list[Interval]] = [[] for _ in windows]
        for line, span, parts in zip(lines, spans, open_intervals(margin, found), strict=True):
            exact = dict(zip(np.log(span).tolist(), span, strict=True))
            for lo, hi in parts:
                narrowed[line].append((exact.get(lo, math.exp(lo)), exact.get(hi, math.exp(hi))))
        return list(map(tuple, narrowed))
