"""The strongest single limit at each mass."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.core.grid import Grid, Sites

_TIE = 1e-12  # in ln g


class Envelope(NamedTuple):
    """The strongest single limit over a grid.

    A one-curve grid of max_j g_j, whose cells are parts of another grid's.
    """

    grid: Grid
    dominant: Indices  # the curve that is strongest in each part
    cell: Indices
    bounds: Floats  # (2, parts): the places in `cell` where each part starts and stops

    def original_sites(self, sites: Sites) -> Sites:
        start, stop = self.bounds[:, sites.cell]
        return Sites(self.cell[sites.cell], start * (1 - sites.place) + stop * sites.place)


def envelope(grid: Grid) -> Envelope:
    """The strongest single limit at each mass of a grid.

    Split each cell where the dominant curve changes.

    In a cell every ln g_j is a line. If one line is highest at both ends of a part it is highest
    throughout; otherwise the part is split where the two ends' winners cross.
    """
    cell: Indices = np.arange(len(grid.lo))
    bounds = np.stack([np.zeros(len(cell)), np.ones(len(cell))])
    g = grid.ends
    finished = []
    while len(cell):
        part = np.arange(len(cell))
        first, last = g.argmax(axis=2)
        lead = np.log(g[0, part, first] / g[0, part, last])
        lag = np.log(g[1, part, last] / g[1, part, first])
        crossing = lead / np.maximum(lead + lag, _TIE)
        middle = bounds[0] + (bounds[1] - bounds[0]) * crossing
        split = (lead > _TIE) & (lag > _TIE) & (bounds[0] < middle) & (middle < bounds[1])
        done = ~split
        dominant = np.where(lead >= lag, first, last)[done]
        finished.append((cell[done], bounds[:, done], dominant, g[:, part[done], dominant]))

        cell = np.tile(cell[split], 2)
        start, middle, stop = bounds[0, split], middle[split], bounds[1, split]
        bounds = np.stack([np.append(start, middle), np.append(middle, stop)])
        g = np.stack([grid.g(Sites(cell, side)) for side in bounds])

    cell, bounds, dominant, g = (np.concatenate(x, axis=-1) for x in zip(*finished, strict=True))
    order = np.lexsort((bounds[0], cell))
    cell, bounds = cell[order], bounds[:, order]
    lo, hi = (grid.masses(Sites(cell, side)) for side in bounds)
    return Envelope(Grid(lo, hi, g[:, order, None]), dominant[order], cell, bounds)
