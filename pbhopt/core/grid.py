"""The shared grid: cells between all curves' breakpoints, in which each g_j is 0 or a power law."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import (
    SAME_MASS,
    Floats,
    Indices,
    Interval,
    Intervals,
    log_interpolate,
    subtract_intervals,
)
from pbhopt.core.curve import Curve


class Sites(NamedTuple):
    """Masses, each as a cell and a place in it: linear in ln M, from 0 to 1.

    Unlike a mass, a site tells the two sides of a breakpoint apart.
    """

    cell: Indices
    place: Floats

    def take(self, which: Indices) -> Sites:
        return Sites(self.cell[which], self.place[which])

    def followed_by(self, more: Sites) -> Sites:
        return Sites(np.append(self.cell, more.cell), np.append(self.place, more.place))


@dataclass(frozen=True, eq=False)
class Grid:
    """The cells [lo, hi] of the shared grid that some curve covers, with every g at their ends.

    `ends[side, cell, curve]` is g as a one-sided limit, from within the cell.
    """

    lo: Floats
    hi: Floats
    ends: Floats
    uncovered: Intervals = ()

    @cached_property
    def floor(self) -> Floats:
        """The least value of each g_j in each cell."""
        return np.minimum(self.ends[0], self.ends[1])

    def end_sites(self) -> Sites:
        """Both ends of every cell, in the order of `end_points`."""
        cells = np.arange(len(self.lo))
        return Sites(np.append(cells, cells), np.repeat([0.0, 1.0], len(cells)))

    def end_points(self) -> Floats:
        return self.ends.reshape(-1, self.ends.shape[2])

    def g(self, sites: Sites) -> Floats:
        left, right = self.ends[:, sites.cell]
        return log_interpolate(left, right, sites.place[:, None])

    def masses(self, sites: Sites) -> Floats:
        lo, hi = self.lo[sites.cell], self.hi[sites.cell]
        return log_interpolate(lo, hi, sites.place).clip(lo, hi)


def shared_grid(
    curves: Sequence[Curve],
    mass_range: Interval,
    cuts: Floats | None = None,
    left_out: Intervals = (),
) -> Grid:
    """Put every curve on the union of all breakpoints (and any further `cuts`) in the range.

    Masses that are `left_out` get no cells, and do not count as uncovered.
    """
    breakpoints = [
        np.ravel([mass_range, *left_out]),
        *(c.lo for c in curves),
        *(c.hi for c in curves),
    ]
    if cuts is not None:
        breakpoints.append(cuts)
    edges = np.sort(np.concatenate(breakpoints).clip(*mass_range))
    wide = edges[1:] > edges[:-1] * (1 + SAME_MASS)
    for start, stop in left_out:
        wide &= (edges[1:] <= start) | (edges[:-1] >= stop)
    lo, hi = edges[:-1][wide], edges[1:][wide]

    ends = np.zeros((2, len(lo), len(curves)))
    covered = np.zeros(len(lo), dtype=bool)
    cell_edges = np.stack([lo, hi])
    for column, curve in enumerate(curves):
        piece = curve.lo.searchsorted(lo, "right") - 1
        cells = ((piece >= 0) & (hi <= curve.hi[piece])).nonzero()[0]
        ends[:, cells, column] = 1 / curve.limit_on(piece[cells], cell_edges[:, cells])
        covered[cells] = True
    if covered.all():
        return Grid(lo, hi, ends)
    uncovered = subtract_intervals(uncovered_masses(curves, mass_range), left_out)
    return Grid(lo[covered], hi[covered], ends.compress(covered, axis=1), uncovered)


def uncovered_masses(curves: Sequence[Curve], mass_range: Interval) -> Intervals:
    """The parts of a range in which no curve applies."""
    lo = np.concatenate([*(curve.lo for curve in curves), [np.inf]])
    hi = np.concatenate([*(curve.hi for curve in curves), [np.inf]])
    order = lo.argsort()
    # A gap runs from the furthest that earlier pieces reach to the start of the next.
    reached = np.append(0, np.maximum.accumulate(hi[order])[:-1])
    start, stop = reached.clip(*mass_range), lo[order].clip(*mass_range)
    wide = stop > start * (1 + SAME_MASS)
    return tuple(zip(start[wide].tolist(), stop[wide].tolist(), strict=True))
