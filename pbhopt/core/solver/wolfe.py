"""Wolfe's algorithm for the point of least norm in a polytope (step 2 of the paper's section 3.3).

Real points span twenty decades, so each is scaled to unit length. A convex combination is then
held as `amounts` of the unit points, and every tolerance is relative to it, not to the longest
point. The corral is the affinely independent set of points now in use.
"""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.solver.affine import AffineMinima
from pbhopt.errors import ComputationError, InputError

TOLERANCE = 1e-13

_Corral = tuple[list[int], Floats]  # its points, and their amounts


def wolfe(points: Floats, start: Floats | None = None) -> tuple[Floats, float]:
    """The weights of the least-norm point and its gap, resuming from the weights `start`."""
    lengths = row_lengths(points)
    shortest = int(lengths.argmin())
    weights = np.zeros(len(points))
    if lengths[shortest] == 0:
        weights[shortest] = 1
        return weights, 0.0

    # A column is a unit point, then the weight that a unit amount of it carries.
    columns = np.empty((points.shape[1] + 1, len(points)))
    np.divide(points.T, lengths, out=columns[:-1])
    np.divide(lengths[shortest], lengths, out=columns[-1])
    minima = AffineMinima(columns)
    if start is None:
        corral, amounts = [shortest], np.ones(1)
    else:
        used = start.nonzero()[0]
        held = start[used] / columns[-1, used]
        corral, amounts = _minor_cycles(minima, used.tolist(), held.tolist())
    (corral, amounts), gap = _major_cycles(minima, corral, amounts)
    weights[corral] = amounts * columns[-1].take(corral)
    return weights, gap


def row_lengths(points: Floats) -> Floats:
    squares = np.einsum("ij,ij->i", points, points)
    if squares.min() > 1e-280 and squares.max() < 1e280:
        return np.sqrt(squares)
    require_finite(points)
    return np.hypot.reduce(np.abs(points), axis=1)


def require_finite(points: Floats) -> None:
    bad = ~np.isfinite(points).all(axis=1)
    if bad.any():
        raise InputError(f"a point is not finite: {points[bad.argmax()]}. Remove or repair it.")


def _major_cycles(
    minima: AffineMinima, corral: list[int], amounts: Floats
) -> tuple[_Corral, float]:
    """Bring in the point that lies furthest behind the plane through x, until none does."""
    columns = minima.columns
    cap = 1000 + 100 * len(columns)
    refused: list[int] = []
    for _ in range(cap):
        probe = minima.points(corral).dot(amounts)
        x = probe[:-1]
        probe[-1] = -x.dot(x)
        ahead = probe.dot(columns)  # (p·x − x·x) / ‖p‖ for every point p
        size, entering = sum(amounts.tolist()), int(ahead.argmin())
        gap = max(0.0, -ahead.item(entering) / size)
        if refused:
            ahead[refused] = 0
            entering = int(ahead.argmin())
        if ahead.item(entering) >= -TOLERANCE * size:
            return (corral, amounts), gap
        if entering not in corral:
            corral, amounts = _minor_cycles(minima, [*corral, entering], [*amounts.tolist(), 0.0])
            if corral[-1] == entering:
                continue
        # In exact arithmetic an entering point stays, so this one only seemed better.
        refused.append(entering)
    raise ComputationError(
        f"Wolfe's algorithm stopped after {cap} cycles with a gap of {gap:.2g}, "
        f"above {TOLERANCE:g}. Thin out points that nearly coincide."
    )


def _minor_cycles(minima: AffineMinima, corral: list[int], amounts: list[float]) -> _Corral:
    """Walk towards the corral's affine minimum, dropping each point whose amount runs out.

    Every pass drops a point and one point is its own minimum, which caps the loop. On so few
    numbers, lists are faster than arrays.
    """
    while True:
        minimum = minima.amounts(corral)
        moves = list(zip(amounts, minimum.tolist(), strict=True))
        blocks = [(now / (now - goal or 1), k) for k, (now, goal) in enumerate(moves) if goal <= 0]
        if not blocks:
            return corral, minimum
        reach, dropped = min(blocks)
        amounts = [max(0.0, now + reach * (goal - now)) for now, goal in moves]
        del corral[dropped], amounts[dropped]
