"""The prescription of Carr et al. 2016 (the paper's section 2.1 and appendix A.2).

Each bin may hold the largest value that its dominant curve takes there, whatever the other bins
hold. The sum therefore grows without limit with the number of bins.
"""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import SAME_MASS, Floats, Intervals, join_intervals
from pbhopt.core.grid import Grid, Sites
from pbhopt.core.solver.envelope import envelope
from pbhopt.core.solver.optimum import Optimum
from pbhopt.core.tolerance import permits
from pbhopt.errors import InputError

_MOST_BINS = 20_000  # each is a peak, and f_GW sums over all pairs of peaks


def binned_optimum(grid: Grid, bin_edges: Floats) -> tuple[Optimum, Intervals]:
    """Fill every bin, and find the bins that could hold all the dark matter alone.

    No cell may straddle one of `bin_edges`.
    """
    strongest, curves = envelope(grid), grid.ends.shape[2]
    lo, hi, dominant = strongest.grid.lo, strongest.grid.hi, strongest.dominant
    plain_bin = np.searchsorted(bin_edges, np.sqrt(lo * hi)).clip(1, len(bin_edges) - 1)
    changes = (np.diff(plain_bin) != 0) | (np.diff(dominant) != 0)
    opens = np.append(True, changes | (lo[1:] > hi[:-1] * (1 + 2 * SAME_MASS)))
    first_part = opens.nonzero()[0]
    if len(first_part) > _MOST_BINS:
        raise InputError(
            f"the curves cross so often that they split the bins into {len(first_part):,}, past "
            f"the limit of {_MOST_BINS:,}. Smooth them, or use another prescription."
        )

    limits = 1 / strongest.grid.ends[:, :, 0]
    weakest = limits.max(axis=0)
    best_part = np.lexsort((-weakest, np.cumsum(opens)))[first_part]
    allowed = weakest[best_part]
    sites = strongest.original_sites(Sites(best_part, limits.argmax(axis=0)[best_part] * 1.0))

    f = float(allowed.sum())
    shares = np.bincount(dominant[best_part], allowed, minlength=curves) / f
    bin_lo, bin_hi = lo[first_part], np.maximum.reduceat(hi, first_part)
    windows = join_intervals(bin_lo[permits(allowed)], bin_hi[permits(allowed)])
    return Optimum(f, f, sites, allowed / f, shares), windows
