"""The strongest limit among pieces that overlap, as one curve."""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import SAME_MASS, Floats, Indices, log_interpolate, owners_and_offsets
from pbhopt.core.curve import Curve

_TIE = 1e-12  # in ln f


def lower_envelope(lo: Floats, hi: Floats, f_lo: Floats, f_hi: Floats) -> Curve:
    """The strongest limit among some power-law pieces, as one curve.

    The pieces may come in any order. One that nothing overlaps is kept as it is.
    """
    pieces = Curve(lo, hi, f_lo, f_hi)  # only to read single pieces off
    edges = np.unique(np.append(lo, hi))
    while True:
        # Every pair of a piece and a cell between two edges that it spans.
        first = edges.searchsorted(lo)
        piece, offset = owners_and_offsets(edges.searchsorted(hi) - first)
        cell = first[piece] + offset
        left, right = (pieces.limit_on(piece, edges[cell + side]) for side in (0, 1))
        a, b = _lowest_in_each(cell, left, right), _lowest_in_each(cell, right, left)
        start, stop = edges[cell[a]], edges[cell[a] + 1]

        # A piece that is lowest at both ends is lowest throughout. Otherwise two cross inside.
        lead, lag = np.log(left[b] / left[a]), np.log(right[a] / right[b])
        crossing = log_interpolate(start, stop, lead / np.maximum(lead + lag, _TIE))
        inside = (crossing > start * (1 + SAME_MASS)) & (stop > crossing * (1 + SAME_MASS))
        if not (split := inside & (lead > _TIE) & (lag > _TIE)).any():
            kept = stop > start * (1 + SAME_MASS)
            lowest = np.where(lead >= lag, a, b)[kept]
            return Curve(start[kept], stop[kept], left[lowest], right[lowest])
        edges = np.union1d(edges, crossing[split])


def _lowest_in_each(cell: Indices, value: Floats, tie_break: Floats) -> Indices:
    order = np.lexsort((tie_break, value, cell))
    return order[np.diff(cell[order], prepend=-1) > 0]
