"""The shapes that `width` can give to every peak."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.integrands import Pieces
from pbhopt.core.models import integrals
from pbhopt.core.models.mass_functions import in_batches
from pbhopt.core.models.shapes import CRITICAL_POWER

_TAIL, _NODE_STEP = 6.4, 0.8  # in standard deviations; 1e-10 of a Gaussian lies further out
_NODE_STEP_IN_LN_M = 1.5
_COLLAPSE_NODES = (-7, 1.3, 0.2)  # the first, the last and the step, in ln(M/mp)


@dataclass(frozen=True)
class LognormalKernel:
    """A lognormal peak whose σ is `spread`. Its centre is the `mc` of `lognormal`."""

    spread: float

    def integrals(self, pieces: Pieces, centres: Floats) -> Floats:
        sigma = np.array([[self.spread]])
        batches = in_batches(len(centres), len(pieces.start))
        return np.vstack([integrals.lognormal(pieces, centres[k, None], sigma) for k in batches])

    def nodes(self) -> tuple[Floats, Floats]:
        # Averages of powers of M draw on the tails, up to 2σ standard deviations out.
        step = min(_NODE_STEP, _NODE_STEP_IN_LN_M / self.spread)
        z = np.arange(-_TAIL - self.spread, _TAIL + 2 * self.spread, step)
        density = np.exp(-(z**2) / 2)
        return self.spread * z, density / density.sum()


@dataclass(frozen=True)
class CriticalCollapseKernel:
    """The peak that critical collapse makes, which is the narrowest that can form.

    It is the shape `critical-collapse` with alpha = beta = 1/0.36 (Gow et al., arXiv:2009.03204),
    and its centre is that shape's `mp`.
    """

    spread: float = 0.31

    def integrals(self, pieces: Pieces, centres: Floats) -> Floats:
        p = np.full((len(centres), 1), CRITICAL_POWER)
        batches = in_batches(len(centres), len(pieces.start))
        return np.vstack(
            [integrals.critical_collapse(pieces, centres[k, None], p[k], p[k]) for k in batches]
        )

    def nodes(self) -> tuple[Floats, Floats]:
        x, p = np.arange(*_COLLAPSE_NODES), CRITICAL_POWER
        density = np.exp((p + 1) * x - np.exp(p * x))
        return x, density / density.sum()
