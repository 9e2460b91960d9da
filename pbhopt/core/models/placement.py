"""Where a mass function lies among the curves."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, SAME_MASS, Floats, Interval
from pbhopt.core.curve import Curve, full_span
from pbhopt.core.grid import uncovered_masses
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.mass_functions import NO_HOLES, MassFunctions
from pbhopt.core.physics.constants import EVAPORATED_MASS

_ROUNDING = 1e-9


class Placement(NamedTuple):
    """The shares of ψ in each kind of mass, with an entry per mass function."""

    uncovered: Floats  # within the mass range, where no curve applies
    outside: Floats  # the mass range, whether or not a curve applies
    below: Floats  # the lightest curve
    between: Floats  # two curves, where none applies
    above: Floats  # the heaviest curve
    evaporated: Floats  # too light to have survived since formation
    lasting: Floats  # the rest, which is found by itself since 1 − evaporated may keep no digit

    @property
    def beyond(self) -> Floats:
        return np.minimum(self.below + self.above, 1)

    @property
    def unconstrained(self) -> Floats:
        return np.minimum(self.beyond + self.between, 1)


class Regions:
    """The kinds of mass that some curves and a mass range mark out, ready to integrate over."""

    def __init__(
        self,
        curves: Sequence[Curve],
        mass_range: Interval,
        lightest_survivor: float = EVAPORATED_MASS,
    ) -> None:
        (first, last), gone = full_span(curves), lightest_survivor * (1 - SAME_MASS)
        # A curve applies at its own ends, so a gap does not include them.
        gaps = [
            (np.nextafter(lo, np.inf), np.nextafter(hi, 0))
            for lo, hi in uncovered_masses(curves, ALL_MASSES)
        ]
        regions = [
            Curve.flat(gaps).clipped(*mass_range),
            Curve.flat([mass_range]),
            Curve.flat([(first, last)]),
            Curve.flat(gaps[:1]),
            Curve.flat(gaps[1:-1]),
            Curve.flat([(ALL_MASSES[0], gone)]),
            Curve.flat([(np.nextafter(gone, np.inf), ALL_MASSES[1])]),
        ]
        self._integrands = Integrands(regions)

    def of(self, models: MassFunctions) -> Placement:
        shares = models.integrate(self._integrands).clip(0, 1).T
        whole = 0 if models is NO_HOLES else 1
        uncovered, in_range, in_span, below, between, evaporated, lasting = shares
        outside, above = (
            np.where(rest > _ROUNDING, rest, 0)
            for rest in (whole - in_range, whole - in_span - below)
        )
        return Placement(uncovered, outside, below, between, above, evaporated, lasting)
