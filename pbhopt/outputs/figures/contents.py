"""What the figures are given to draw. Masses are in M☉."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pbhopt.core.arrays import Floats, Interval
from pbhopt.core.curve import Curve
from pbhopt.core.models.profile import Profile
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.results.solve import Solution


class FigureOptions(NamedTuple):
    output: str | os.PathLike[str] | None = None
    unit: Unit = MSUN
    f_range: Interval | None = None
    mass_range: Interval | None = None


class DrawnLimit(NamedTuple):
    name: str
    group: str  # the set that it was reached through
    curve: Curve
    probe: str | None = None


MERGERS = DrawnLimit("mergers", "mergers", Curve.flat([]), "waves")


class Panel(NamedTuple):
    solution: Solution
    curves: Sequence[DrawnLimit]
    combined: tuple[Floats, Floats]
    smooth: Profile | None = None  # f per ln M of the optimum, if its peaks have a width


class ModelPicture(NamedTuple):
    span: Interval
    limits: Sequence[DrawnLimit]
    psi: Profile
    loads: Mapping[int, Profile]  # by the position of the limit, largest first
