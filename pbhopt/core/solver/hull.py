"""`min_norm_point`: Wolfe's algorithm on a working set, confirmed by sweeps over all points."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.core.solver.wolfe import TOLERANCE, require_finite, row_lengths, wolfe
from pbhopt.errors import ComputationError, InputError

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_SMALL = 2000  # up to here, a working set costs more than it saves
_BLOCKS = 250
_SAMPLE = 4000
_MAX_SWEEPS = 1000


@dataclass(frozen=True, eq=False)
class MinNormPoint:
    """The point of least norm in a convex hull, as `min_norm_point` finds it.

    Attributes
    ----------
    point : ndarray
        The point x, which is ``weights @ points``.
    weights : ndarray
        One for each point given. They are not negative, and sum to 1.
    gap : float
        The largest (x·x − x·p) / (‖p‖ Σ w‖p‖) over the points p. It has no scale, and it is 0
        exactly when x is the optimum.

    Examples
    --------
    >>> pbhopt.min_norm_point([[1, 0], [0, 1]]).weights.round(6).tolist()
    [0.5, 0.5]
    """

    point: Floats
    weights: Floats
    gap: float


def min_norm_point(points: ArrayLike) -> MinNormPoint:
    """Find the point of least Euclidean norm in the convex hull of some points.

    The method is that of P. Wolfe, Mathematical Programming 11 (1976) 128. A large array is solved
    on a few of its rows, and read whole only to confirm the answer or to find better rows.

    Parameters
    ----------
    points : array of shape (R, N)
        R points of any sign in N dimensions.

    Returns
    -------
    MinNormPoint

    Examples
    --------
    >>> (26 * pbhopt.min_norm_point([[0, 2], [3, 0], [-2, 1]]).point).round(9).tolist()
    [3.0, 15.0]
    """
    array = _as_points(points)
    if len(array) <= _SMALL:
        weights, gap = wolfe(array)
        return MinNormPoint(weights @ array, weights, gap)
    return _on_working_set(array)


def _as_points(points: ArrayLike) -> Floats:
    try:
        if np.iscomplexobj(points):
            raise TypeError("they are complex")
        array = np.asarray(points, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"points must be an (R, N) array of real numbers: {error}") from None
    if array.ndim != 2 or array.size == 0:
        raise InputError(f"points must have shape (R, N) with R, N ≥ 1, not {array.shape}.")
    return array


def _on_working_set(points: Floats) -> MinNormPoint:
    # The optimum of limits favours small coordinates. For other points any start will do.
    with np.errstate(invalid="ignore", over="ignore"):
        scores = points @ np.ones(points.shape[1])
        if not np.isfinite(scores.sum()):
            require_finite(points)
    rows, start = _best_in_blocks(scores), None
    for _ in range(_MAX_SWEEPS):
        working = points.take(rows, axis=0)
        weights, gap = wolfe(working, start)
        used = weights.nonzero()[0]
        corral, weights, working = rows[used], weights[used], working[used]
        x = weights @ working
        direction = x / (weights @ row_lengths(working) or 1.0)
        np.matmul(points, direction, out=scores)
        level = x @ direction
        # Try a sample of the points behind the plane through x, and all only if that is no help.
        sample = behind = (scores < level).nonzero()[0]
        if len(behind) >= _SAMPLE:
            best = _best_in_blocks(scores)
            sample = np.append(behind[:: 1 + len(behind) // _SAMPLE], best[scores[best] < level])
        better, widest = _beyond_rounding(points, sample, level - scores[sample], rows)
        if not len(better) and len(behind) >= _SAMPLE:
            better, widest = _beyond_rounding(points, behind, level - scores[behind], rows)
        if not len(better):
            all_weights = np.zeros(len(points))
            all_weights[corral] = weights
            return MinNormPoint(x, all_weights, max(gap, widest))
        rows = np.concatenate((corral, better[:: 1 + len(better) // (2 * _SAMPLE)]))
        start = np.concatenate((weights, np.zeros(len(rows) - len(corral))))
    raise ComputationError(
        f"the gap is still {widest:.2g} after {_MAX_SWEEPS} sweeps, above {TOLERANCE:g}. "
        "Thin out points that nearly coincide."
    )


def _best_in_blocks(scores: Floats) -> Indices:
    """The lowest score in each block of rows: cheap to find, and well spread out."""
    block = len(scores) // _BLOCKS
    whole = block * _BLOCKS
    best = scores[:whole].reshape(_BLOCKS, block).argmin(axis=1) + np.arange(0, whole, block)
    return np.concatenate((best, np.arange(whole, len(scores))))


def _beyond_rounding(
    points: Floats, rows: Indices, depths: Floats, tried: Indices
) -> tuple[Indices, float]:
    """Those new `rows` that lie behind the plane by more than rounding, and the widest gap."""
    if not len(rows):
        return rows, 0.0
    chunks = range(0, len(rows), 50_000)  # never copy much of the array at once
    lengths = np.concatenate([row_lengths(points[rows[at : at + 50_000]]) for at in chunks])
    gaps = depths / np.maximum(lengths, depths)
    better = rows[gaps > 2 * TOLERANCE]
    if len(better) and set(tried.tolist()).issuperset(better.tolist()):
        better = better[:0]  # Wolfe has refused them all already
    return better, float(gaps.max())
