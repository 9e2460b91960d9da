"""A batch of mass functions as the merger count needs it: a list of holes, and their pairs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, Indices
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.mass_functions import MassFunctions, Monochromatic
from pbhopt.core.physics.detector import CELL, CELLS_PER_DECADE, SEARCHED_MASSES
from pbhopt.core.physics.merger_counts import Neighbours
from pbhopt.core.physics.merger_pairs import NEAR_CENTRE, Pairs, every_pair, lumped_pairs
from pbhopt.errors import InputError

_LIGHTEST_NEIGHBOUR = 0.1  # of the lighter partner; a choice of ours
_FAINTEST_CELL = 1e-9  # of the fullest one
_FAINTEST_EDGE = 1e-5  # likewise: a fainter cell that is off its centre is not worth every pair
_MOST_PEAKS = 2000
_SEARCHED = slice(1 + CELLS_PER_DECADE, -1)  # the cells after the light tail and the neighbours


class Holes(NamedTuple):
    """The peaks or cells of a batch that lie at the searched masses, one after another."""

    owner: Indices  # the mass function that each belongs to
    pairs: Pairs
    everything: Neighbours  # for each mass function, over all of ψ
    heavy: Neighbours  # for each hole, over those at least a tenth as heavy


def holes_of(models: MassFunctions) -> Iterator[tuple[Indices, Holes]]:
    """Some rows of the batch at a time, with their holes.

    Sharp peaks stay as they are, and anything else is put on cells of 0.05 in ln m.
    """
    if models.peaks() is None:
        yield from _on_cells(models)
    elif isinstance(models, Monochromatic):
        yield np.arange(len(models)), _of_peaks(models.masses[:, None], np.ones((len(models), 1)))
    else:
        each = [peaks for k in range(len(models)) if (peaks := models[k : k + 1].peaks())]
        yield np.arange(len(models)), _of_peaks(*np.array(each).swapaxes(0, 1))


def _of_peaks(masses: Floats, weights: Floats) -> Holes:
    """The holes of sharp peaks. `masses` and `weights` have a row per mass function."""
    order = masses.argsort()
    masses, weights = (np.take_along_axis(part, order, axis=1) for part in (masses, weights))
    above = _from_above(np.stack([weights, weights / masses, weights * masses]))
    searched = (SEARCHED_MASSES[0] <= masses) & (masses <= SEARCHED_MASSES[1]) & (weights > 0)
    if (most := searched.sum(axis=1).max()) > _MOST_PEAKS:
        raise InputError(
            f"{most:,} peaks pass the limit of {_MOST_PEAKS:,} for the merger test. "
            "Use fewer, or `--mergers off`."
        )
    owner, place = searched.nonzero()
    is_too_light = masses[owner] < _LIGHTEST_NEIGHBOUR * (1 - 1e-12) * masses[owner, place, None]
    first = is_too_light.sum(axis=1)
    pairs = every_pair(masses[searched], weights[searched], owner)
    return Holes(owner, pairs, Neighbours(*above[:, :, 0]), Neighbours(*above[:, owner, first]))


def _on_cells(models: MassFunctions) -> Iterator[tuple[Indices, Holes]]:
    cells = _cells()
    moments = models.integrate(cells).reshape(len(models), 3, -1).swapaxes(0, 1)
    weights = moments[0, :, _SEARCHED]
    lo, hi = cells.edges[:-1][_SEARCHED], cells.edges[1:][_SEARCHED]
    fullest, centres = weights.max(axis=1, keepdims=True), np.sqrt(lo * hi)
    weights = np.where(weights > _FAINTEST_CELL * fullest, weights, 0)
    # A cell stands at its own mean mass, so that a narrow peak is not moved to a cell's centre.
    means = moments[2, :, _SEARCHED] / np.maximum(weights, 1e-300)
    masses = np.where(weights > 0, np.minimum(np.maximum(means, lo), hi), centres)
    offsets, above = np.log(masses / centres), _from_above(moments)
    is_sharp = ((abs(offsets) > NEAR_CENTRE) & (weights > _FAINTEST_EDGE * fullest)).any(axis=1)
    for sharp in set(is_sharp.tolist()):
        rows = (is_sharp == sharp).nonzero()[0]
        owner, cell = weights[rows].nonzero()
        row = rows[owner]
        # A tenth of a hole's mass lies as far into the cell a decade down as it does in its own.
        into = offsets[row, cell] / CELL + 0.5
        heavy = above[:, row, cell + 1] * (1 - into) + above[:, row, cell + 2] * into
        if sharp:
            pairs = every_pair(masses[row, cell], weights[row, cell], owner, CELL)
        else:
            pairs = lumped_pairs(masses[rows], weights[rows])
        yield rows, Holes(owner, pairs, Neighbours(*above[:, rows, 0]), Neighbours(*heavy))


def _from_above(moments: Floats) -> Floats:
    return moments[..., ::-1].cumsum(axis=-1)[..., ::-1]


class _CellMoments(Integrands):
    """1, 1/m and m on each cell of mass, and on the two tails beyond the cells."""

    def __init__(self) -> None:
        lightest, heaviest = _LIGHTEST_NEIGHBOUR * SEARCHED_MASSES[0], SEARCHED_MASSES[1]
        inner = np.geomspace(lightest, heaviest, round(math.log(heaviest / lightest) / CELL) + 1)
        self.edges = np.concatenate([ALL_MASSES[:1], inner, ALL_MASSES[1:]])
        cells = np.column_stack([self.edges[:-1], self.edges[1:]])
        super().__init__([Curve.through(c, c**power) for power in (0, 1, -1) for c in cells])

    def at(self, masses: Floats) -> Floats:
        """The moments of single masses. One on an edge counts in only one cell."""
        values = np.zeros((len(masses), 3, len(self.edges) - 1))
        cell = self.edges.searchsorted(masses) - 1
        values[np.arange(len(masses)), :, cell] = masses[:, None] ** np.array([0, -1, 1])
        return values.reshape(len(masses), -1)


_cells = cache(_CellMoments)
