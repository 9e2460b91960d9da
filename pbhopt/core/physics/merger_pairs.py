"""The pairs of holes that could merge, and the events that each would give unsuppressed.

Suppression depends on f, and the rest does not. So the pairs are worked out once, and a search
over f only has to weigh them. `every_pair` is the plain way, and `lumped_pairs` a quicker one for
smooth mass functions.
"""

from __future__ import annotations

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices, owners_and_offsets
from pbhopt.core.physics import merger_rate
from pbhopt.core.physics.detector import (
    CELL,
    CELLS_PER_DECADE,
    CHIRP_EDGES,
    LARGEST_RATIO,
    SEARCHED_MASSES,
    volume_time,
)

NEAR_CENTRE = 0.004  # in ln m; this close to a cell's centre, the events are linear in the offset
_STRETCHES = (0, 11, 22, 34)  # where a new stretch of partners starts, in cells above the lighter


class Pairs(NamedTuple):
    """Pairs of holes, as columns. A stretch of partners that two stand for has a row for each."""

    lighter: Indices  # its place in the list of holes
    chirp_bin: Indices
    total: Floats  # the pair's mass
    events: Floats  # expected, without the factors that depend on f


def every_pair(masses: Floats, weights: Floats, owner: Indices, cell: float = 0.0) -> Pairs:
    """All pairs of holes with one `owner`. Owners are sorted, and so are the masses of each.

    Each hole stands for a `cell` of ln m, or for 0 is a sharp peak.
    """
    u, widest = np.log(masses), math.log(LARGEST_RATIO)
    place = u + 2 * (np.ptp(np.log(SEARCHED_MASSES)) + widest) * owner  # owners are kept far apart
    reach = place.searchsorted(place + widest + cell / 2 + 1e-9, "right") - np.arange(len(u))
    lighter, step = owners_and_offsets(reach)
    m1, m2 = masses[lighter], masses[lighter + step]
    events = _events(m1, m2) * weights[lighter] * weights[lighter + step] * np.where(step, 2, 1)
    if cell:  # two cells at the largest ratio are only partly within it
        events *= np.minimum((widest - np.log(m2 / m1)) / cell + 0.5, 1).clip(0)
    return Pairs(lighter, _chirp_bin(m1, m2), (m1 + m2)[None], events[None])


def lumped_pairs(masses: Floats, weights: Floats) -> Pairs:
    """The pairs of mass functions that each have a row of cells, all near their centres.

    A cell has 47 partners, but the suppression varies smoothly across them. So each stretch of
    partners is replaced by two that keep its moments up to the third: a Gauss rule. The holes are
    the cells whose weight is not 0.
    """
    table, is_hole = _stretches(), weights > 0
    moments = (table.moments @ weights.T).T.reshape(len(weights), 4, -1)
    row, stretch = (is_hole[:, table.lighter] & (moments[:, 0] > 0)).nonzero()
    moments, cell = moments[row, :, stretch].T, table.lighter[stretch]
    mean, square, cube = moments[1:] / moments[0]  # of the mass ratio
    variance = np.maximum(square - mean**2, 1e-12)
    lean = (cube - mean * (3 * variance + mean**2)) / (2 * variance)
    reach, sides = np.sqrt(lean**2 + variance), np.array([[-1], [1]])
    # Rounding can throw a point of next to no weight outside its stretch.
    ratios = np.minimum(np.maximum(mean + lean + sides * reach, 1), LARGEST_RATIO)

    # The table is for the cells' centres. The cells stand at their mean masses, a little way off.
    offsets, step = np.log(masses / table.centres), (np.log(mean) / CELL + 0.5).astype(int)
    light, heavy = offsets[row, cell], offsets[row, cell + step]
    moved = table.per_lighter[cell, step] * light + table.per_heavier[cell, step] * heavy
    events = moments[0] * weights[row, cell] * np.exp(moved) / 2
    m1 = masses[row, cell]
    scale = m1 * np.exp(heavy - light)
    lighter = (is_hole.cumsum().reshape(is_hole.shape) - 1)[row, cell]
    total = m1 + scale * ratios
    return Pairs(lighter, _chirp_bin(m1, scale * mean), total, events * (1 - sides * lean / reach))


def _events(m1: Floats, m2: Floats) -> Floats:
    """Rate × volume-time, for masses m1 ≤ m2 of unit weight."""
    total = m1 + m2
    return merger_rate.pair_rate(total, m1 * m2 / total**2) * volume_time(total, np.log(m2 / m1))


def _chirp_bin(m1: Floats, m2: Floats) -> Indices:
    """The bin of the chirp mass (m1 m2)^(3/5) / (m1 + m2)^(1/5), found from its fifth power."""
    product = m1 * m2
    return (CHIRP_EDGES**5).searchsorted(product * product * product / (m1 + m2), "right")


class _Stretches(NamedTuple):
    """What is the same for every smooth mass function."""

    centres: Floats  # of the cells
    lighter: Indices  # the cell whose partners each stretch holds
    moments: Any  # a sparse matrix, from the cells' weights to each stretch's Σ events × ratio^k
    per_lighter: Floats  # d ln(events) / d ln m1, by cell and by step to the partner
    per_heavier: Floats


@cache
def _stretches() -> _Stretches:
    from scipy.sparse import csr_array

    count = round(math.log(SEARCHED_MASSES[1] / SEARCHED_MASSES[0]) / CELL)
    centres = SEARCHED_MASSES[0] * np.exp(CELL * (np.arange(count) + 0.5))
    cell, step = np.indices((count, CELLS_PER_DECADE + 1))
    m1, ratio, nudge = centres[cell], np.exp(CELL * step), math.exp(NEAR_CENTRE)
    events = _events(m1, m1 * ratio) * np.where(step % CELLS_PER_DECADE, 2, 1)

    # A stretch lies in one chirp bin, and a pair that its offset could tip over stands alone.
    low, high = (_chirp_bin(m1 * shift, m1 * ratio * shift) for shift in (1 / nudge, nudge))
    is_first = np.isin(step, _STRETCHES) | (np.diff(low + high, prepend=0) != 0)
    exists = cell + step < count
    stretch, stretches = is_first[exists].cumsum() - 1, is_first[exists].sum()
    powers = np.arange(4)[:, None]
    places = (stretch + stretches * powers).ravel(), np.tile((cell + step)[exists], 4)
    moments = csr_array(((events[exists] * ratio[exists] ** powers).ravel(), places))

    def slope(lighter: float, heavier: float) -> Floats:
        up, down = (_events(m1 * lighter**k, m1 * ratio * heavier**k) for k in (1, -1))
        return np.log(up / down) / (2 * NEAR_CENTRE)

    return _Stretches(centres, cell[exists & is_first], moments, slope(nudge, 1), slope(1, nudge))
