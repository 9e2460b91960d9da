"""A mass function, and the loads that it causes, spread out over mass for a figure."""

from __future__ import annotations

from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Floats, Interval
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.mass_functions import MassFunctions, Sum

_ZOOM_CELLS, _CELLS = 60, 400
_CROWDED = 0.02  # a cell with a larger share of ψ is split


class Profile(NamedTuple):
    """A mass function or a load against mass: a density per ln M, or the weights of sharp peaks."""

    masses: Floats
    amounts: Floats
    is_sharp: bool

    def times(self, factor: Floats | float) -> Profile:
        return self._replace(amounts=factor * self.amounts)


def bulk(model: MassFunctions, tail: float = 1e-4) -> Interval:
    """The masses between which all of ψ lies, but for a `tail` on each side."""
    if isinstance(model, Sum):  # even a faint population is worth showing
        shown = compress(model.parts, model.weights[:, 0] > 0)
        ends = [end for part in shown for end in bulk(part, tail)]
        return min(ends), max(ends)
    if peaks := model.peaks():
        masses = peaks[0][peaks[1] >= tail * peaks[1].max()]
        return float(masses.min()), float(masses.max())
    span = MASS_SPAN
    for _ in range(5):  # each pass zooms in on what the last one found
        edges = np.geomspace(*span, _ZOOM_CELLS + 1)
        below = _in_cells(model, edges).cumsum()
        first, last = below.searchsorted(below[-1] * np.array([tail / 5, 1 - tail / 5]))
        span = float(edges[first]), float(edges[min(last + 1, _ZOOM_CELLS)])
    return span


def profile(model: MassFunctions, span: Interval, curve: Curve | None = None) -> Profile:
    """The profile of ψ, or with a curve that of its load ψ g. The cells are finer where ψ is."""
    if peaks := model.peaks():
        masses, weights = peaks
        return Profile(masses, weights if curve is None else weights * curve.g(masses), True)
    edges = _cell_edges(model, span)
    amounts = _in_cells(model, edges, curve) / np.diff(np.log(edges))
    return Profile(np.sqrt(edges[:-1] * edges[1:]), amounts, False)


def profiles(model: MassFunctions, span: Interval, curve: Curve | None = None) -> list[Profile]:
    """A model's profiles: one for its smooth populations, and one for its sharp peaks."""
    if not isinstance(model, Sum):
        return [profile(model, span, curve)]
    is_sharp = np.array([part.peaks() is not None for part in model.parts])
    return [
        profile(Sum(list(compress(model.parts, kind)), model.amounts[kind]), span, curve).times(
            float(model.weights[kind].sum())
        )
        for kind in (~is_sharp, is_sharp)
        if kind.any()
    ]


def _cell_edges(model: MassFunctions, span: Interval) -> Floats:
    edges = np.geomspace(*span, _CELLS + 1)
    for _ in range(4):
        crowded = _in_cells(model, edges) > _CROWDED
        heavy = crowded | np.append(crowded[1:], False) | np.append(False, crowded[:-1])
        edges = np.union1d(edges, np.geomspace(edges[:-1], edges[1:], 7)[1:-1, heavy])
    return edges


def _in_cells(model: MassFunctions, edges: Floats, curve: Curve | None = None) -> Floats:
    whole = curve or Curve.flat([(edges[0], edges[-1])])
    return model.integrate(Integrands([whole.clipped(*cell) for cell in pairwise(edges)]))[0]
