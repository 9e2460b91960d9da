"""From sites on the grid to masses, and what each of them rests on."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Literal, NamedTuple

from pbhopt.core.arrays import SAME_MASS, Floats, Interval, Intervals
from pbhopt.core.curve import Curve, Jump
from pbhopt.core.grid import Grid, Sites

# A curve applies at its own end, so a peak that avoids it is reported this far (relative) outside.
_JUST_OUTSIDE = 1e-12
# An extrapolated curve is mentioned from this fraction of the strongest curve's g upwards.
_WORTH_NAMING = 0.01


class Located(NamedTuple):
    """A peak's mass, and what it rests on. Curves are given by their position in the problem."""

    mass: float
    limited_by: int
    jumps: tuple[tuple[int, Jump], ...]
    range_edge: Literal["lower", "upper"] | None
    extrapolated: tuple[int, ...]


def locate(
    grid: Grid, sites: Sites, curves: Sequence[Curve], mass_range: Interval
) -> list[Located]:
    """Give each site a mass at which the curves, evaluated afresh, have the site's g."""
    jumps = sorted((mass, j, kind) for j, curve in enumerate(curves) for mass, kind in curve.jumps)
    jump_masses = [mass for mass, _, _ in jumps]
    located = []
    rows = grid.masses(sites).tolist(), sites.place.tolist(), grid.g(sites).tolist()
    for mass, place, g in zip(*rows, strict=True):
        below, above = mass * (1 - SAME_MASS), mass * (1 + SAME_MASS)
        near = jumps[bisect_left(jump_masses, below) : bisect_right(jump_masses, above)]
        edge = range_edge_at(mass, mass_range)
        kinds = {kind for _, _, kind in near}
        if place < 0.5 and kinds & {"end", "step"}:
            mass *= 1 + _JUST_OUTSIDE
        elif place >= 0.5 and kinds & {"start", "step"}:
            mass *= 1 - _JUST_OUTSIDE
        strongest = max(g)
        located.append(
            Located(
                mass,
                limited_by=g.index(strongest),
                jumps=tuple((j, kind) for _, j, kind in near),
                range_edge=edge,
                extrapolated=tuple(
                    j
                    for j, curve in enumerate(curves)
                    if g[j] >= _WORTH_NAMING * strongest and curve.is_extrapolated_at(mass)
                ),
            )
        )
    return located


def range_edge_at(mass: float, mass_range: Interval) -> Literal["lower", "upper"] | None:
    if mass * (1 - SAME_MASS) <= mass_range[0]:
        return "lower"
    return "upper" if mass * (1 + SAME_MASS) >= mass_range[1] else None


def locate_centre(
    mass: float, loads: Floats, curves: Sequence[Curve], mass_range: Interval, skipped: Intervals
) -> Located:
    """What the centre of a wide peak rests on. Only the range or a skip can give it an edge."""
    borders = [end for gap in skipped for end in gap if abs(end / mass - 1) <= SAME_MASS]
    matters = loads >= _WORTH_NAMING * loads.max()
    return Located(
        mass,
        limited_by=int(loads.argmax()),
        jumps=tuple(
            (j, kind) for j, c in enumerate(curves) for at, kind in c.jumps if at in borders
        ),
        range_edge=range_edge_at(mass, mass_range),
        extrapolated=tuple(
            j for j, curve in enumerate(curves) if matters[j] and curve.is_extrapolated_at(mass)
        ),
    )
