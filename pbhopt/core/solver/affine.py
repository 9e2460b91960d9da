"""The inner step of Wolfe's algorithm: the point of a corral's affine hull nearest the origin.

A column is a unit point, then the weight that a unit amount of it carries. Asking least squares
for x = 0 at total weight 1 gives a multiple of the amounts, and avoids the Gram matrix, which
goes singular.
"""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats

_WORTH_UPDATING = 40  # columns; below this, solving afresh is quicker
_DEPENDENT = 1e-11


class AffineMinima:
    """The affine minima of the corrals in one run of Wolfe's algorithm.

    Solves for one corral after another.

    A large corral keeps a factorisation A T = Q, with Q orthonormal, and updates it as points come
    and go. That takes n² operations where solving afresh takes n³.
    """

    def __init__(self, columns: Floats) -> None:
        self.columns = columns
        self._rows = np.ascontiguousarray(columns.T)  # rows are far quicker to pick out
        self._factored: list[int] = []
        self._q: Floats = np.empty((0, 0))  # Q and T, both transposed
        self._t: Floats = np.empty((0, 0))

    def points(self, corral: list[int]) -> Floats:
        return self._rows.take(corral, 0).T

    def amounts(self, corral: list[int]) -> Floats:
        """The amounts of a corral's unit points that make up its affine minimum."""
        points = self.points(corral)
        wanted = np.zeros(len(points))
        wanted[-1] = 1
        if len(corral) >= _WORTH_UPDATING and self._follow(corral):
            amounts: Floats = self._q[:, -1] @ self._t
            # One round of refinement removes the rounding that the updates have gathered.
            amounts += (self._q @ (wanted - points @ amounts)) @ self._t
        else:
            amounts = np.linalg.lstsq(points, wanted, rcond=None)[0]
        return amounts / points[-1].dot(amounts)

    def _follow(self, corral: list[int]) -> bool:
        """Bring the factorisation to this corral. False if its points are not independent."""
        known = self._factored
        if corral[:-1] == known:
            return self._append(corral[-1])
        if len(corral) == len(known) - 1:
            dropped = next((k for k, point in enumerate(corral) if point != known[k]), len(corral))
            if corral[dropped:] == known[dropped + 1 :]:
                self._remove(dropped)
                return True
        return corral == known or self._factorise(corral)

    def _factorise(self, corral: list[int]) -> bool:
        if len(corral) > len(self.columns):
            return False
        q, r = np.linalg.qr(self.points(corral))
        if abs(r.diagonal()).min() < _DEPENDENT:
            return False
        self._factored, self._q, self._t = list(corral), q.T.copy(), np.linalg.inv(r.T)
        return True

    def _append(self, point: int) -> bool:
        rest, along = self._rows[point].copy(), np.zeros(len(self._q))
        for _ in range(2):  # Gram-Schmidt is accurate only when it is done twice
            overlap = self._q @ rest
            rest -= overlap @ self._q
            along += overlap
        length = np.linalg.norm(rest)
        if length < _DEPENDENT:
            return False
        t = np.zeros((len(along) + 1, len(along) + 1))
        t[:-1, :-1], t[-1, :-1], t[-1, -1] = self._t, -along @ self._t / length, 1 / length
        self._q, self._t = np.vstack([self._q, rest / length]), t
        self._factored.append(point)
        return True

    def _remove(self, position: int) -> None:
        """Reflect the one direction that only this point reaches into last place, and cut it."""
        mirror = self._t[:, position] / np.linalg.norm(self._t[:, position])
        mirror[-1] += np.copysign(1, mirror[-1])
        mirror *= np.sqrt(2 / (mirror @ mirror))
        self._t = np.delete(self._t, position, axis=1)
        for factor in (self._q, self._t):
            factor -= np.outer(mirror, mirror @ factor)
        self._q, self._t = self._q[:-1], self._t[:-1]
        del self._factored[position]
