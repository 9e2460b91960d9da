"""Where one curve is ahead of the others, and by how much."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Interval, Intervals, join_intervals
from pbhopt.core.curve import Curve, full_span
from pbhopt.core.grid import Sites, shared_grid
from pbhopt.core.solver.envelope import envelope

_TIE = 1e-9  # in ln f


class Lead(NamedTuple):
    """Where a curve is stronger than every other, and by how much at most."""

    strongest: Intervals = ()
    alone: Intervals = ()  # the parts of those in which no other curve applies
    factor: float | None = None  # among the other parts
    mass: float | None = None
    limit: float | None = None  # the curve's own, at that mass


def lead_of(curve: Curve, others: Sequence[Curve], mass_range: Interval) -> Lead:
    """A curve against the strongest of some others.

    In each cell both are power laws. So they cross at most once, and differ most at an end.
    """
    if not curve.reaches(*mass_range):
        return Lead()
    grid = shared_grid([curve, *_strongest_of(others, mass_range)], mass_range)
    own, rival = grid.ends[:, :, 0], grid.ends[:, :, 1:].max(axis=2, initial=0)
    is_alone = (own[0] > 0) & (rival[0] == 0)
    is_shared = (own[0] > 0) & (rival[0] > 0)
    gain = np.zeros_like(own)  # ln of the factor, at each end of each cell
    gain[:, is_shared] = np.log(own[:, is_shared] / rival[:, is_shared])

    cells = np.flatnonzero(is_alone | (gain.max(axis=0) > _TIE))
    left, right = gain[:, cells]
    crossing = np.divide(left, left - right, out=np.zeros(len(cells)), where=left != right)
    lo = grid.masses(Sites(cells, np.where(left < -_TIE, crossing, 0)))
    hi = grid.masses(Sites(cells, np.where(right < -_TIE, crossing, 1)))
    lead = Lead(join_intervals(lo, hi), join_intervals(grid.lo[is_alone], grid.hi[is_alone]))
    if gain.max(initial=0) <= _TIE:
        return lead
    cell, side = np.argwhere(gain.max() - _TIE <= gain.T)[0]  # the lightest, of equals
    mass, g = float((grid.hi if side else grid.lo)[cell]), float(own[side, cell])
    return lead._replace(factor=g / float(rival[side, cell]), mass=mass, limit=1 / g)


def gain_of(curve: Curve, before: Sequence[Curve], mass_range: Interval) -> Lead:
    """A curve against the limits before it, none of which counts as weaker than f = 1."""
    return lead_of(curve, [*before, Curve.flat([mass_range])], mass_range)


def is_weakened(curve: Curve, earlier: Curve) -> bool:
    """Whether a curve is somewhere weaker than its earlier self, and nowhere stronger."""
    span = full_span([curve, earlier])
    has_lost, has_gained = (
        lead_of(a, [b], span).strongest for a, b in ((earlier, curve), (curve, earlier))
    )
    return bool(has_lost and not has_gained)


def _strongest_of(curves: Sequence[Curve], mass_range: Interval) -> list[Curve]:
    """The strongest single limit in a range, as one curve, or as none if none applies."""
    grid = shared_grid(curves, mass_range)
    if not len(grid.lo):
        return []
    parts = envelope(grid).grid
    return [Curve(parts.lo, parts.hi, 1 / parts.ends[0, :, 0], 1 / parts.ends[1, :, 0])]
