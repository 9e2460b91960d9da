"""Continuing curves past their ends, where they stop only because a plot did."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from pbhopt.core.arrays import LIMIT_SPAN, MASS_SPAN, SAME_MASS, join_intervals, subtract_intervals
from pbhopt.core.curve import Curve
from pbhopt.core.outline import lower_envelope

_CHORD_RISE = math.log(2)
_LEAST_SLOPE = 0.1
_WEAKEST = 1e6


def with_ends_extended(curve: Curve) -> Curve:
    """Continue each end at which the limit is weakening, along its chord, until f = 1e6.

    Other ends stay, since continuing them would invent ever stronger limits. A curve with gaps has
    ends at each of them.
    """
    stretches = join_intervals(curve.lo, curve.hi)
    added = [
        piece
        for stretch in stretches
        for outwards in (-1, 1)
        if (piece := _along_the_chord(curve.clipped(*stretch), outwards))
    ]
    if not added:
        return curve
    # Where the curve has a limit of its own, that limit stands.
    reach = lower_envelope(*np.array(added).T)
    new = subtract_intervals(join_intervals(reach.lo, reach.hi), stretches)
    parts = [reach.clipped(*interval) for interval in new]
    pieces = np.hstack([part.as_rows() for part in (curve, *parts)])
    extended = Curve(*pieces[:, pieces[0].argsort()])
    return replace(extended, extrapolated=tuple(sorted(curve.extrapolated + new)))


def _along_the_chord(curve: Curve, outwards: int) -> tuple[float, float, float, float] | None:
    # The corners, from this end inwards.
    masses = np.column_stack([curve.lo, curve.hi]).ravel()[::-outwards]
    limits = np.column_stack([curve.f_lo, curve.f_hi]).ravel()[::-outwards]
    depth, fall = abs(np.log(masses / masses[0])), np.log(limits[0] / limits)
    run, rise = depth[-1], fall[-1]
    if (far := abs(fall) >= _CHORD_RISE).any():
        k = int(far.argmax())
        rise = math.copysign(_CHORD_RISE, fall[k])
        place = (rise - fall[k - 1]) / (fall[k] - fall[k - 1])
        run = depth[k - 1] + place * (depth[k] - depth[k - 1])
    if rise < _LEAST_SLOPE * run or limits[0] >= _WEAKEST:
        return None
    slope = outwards * rise / run
    mass = _mass_at(masses[0], math.log(_WEAKEST / limits[0]) / slope)
    if abs(mass / masses[0] - 1) <= SAME_MASS:
        return None
    limit = limits[0] * (mass / masses[0]) ** slope
    if outwards > 0:
        return masses[0], mass, limits[0], limit
    return mass, masses[0], limit, limits[0]


def continuation(curve: Curve, outwards: int, decades: float) -> Curve:
    """What `extend` would add at the light (−1) or the heavy (+1) end, with the end's own slope.

    It stops short where the limit would leave the range that a curve may have.
    """
    limit, rise = (
        (curve.f_lo[0], -curve.slopes[0]) if outwards < 0 else (curve.f_hi[-1], curve.slopes[-1])
    )
    mass, reach = curve.end(outwards), decades * math.log(10)
    if rise:
        reach = min(reach, math.log(LIMIT_SPAN[1 if rise > 0 else 0] / limit) / rise)
    far = _mass_at(mass, outwards * reach)
    ends = [(mass, limit), (far, limit * math.exp(rise * abs(math.log(far / mass))))]
    return Curve.through(*np.array(sorted(ends)).T)


def _mass_at(mass: float, log_ratio: float) -> float:
    return float(np.exp(np.clip(math.log(mass) + log_ratio, *np.log(MASS_SPAN))))
