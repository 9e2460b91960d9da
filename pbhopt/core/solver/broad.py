"""The optimum over mixtures of one kernel k, slid along u = ln M.

A copy centred on t puts the loads G_j(t) = ∫ k(u − t) g_j(u) du on the curves, so the problem is
the same as before, with G in place of g.

The certificate needs the least y·G(t) over all centres, and not only over samples. Each kernel
is log-concave, and so is a single piece of a curve. The load on one piece is their convolution,
which is log-concave too (Prékopa's theorem), so between two samples it lies above the exponential
through them. The sum of those exponentials is convex, and `cell_minima` finds its least value.
"""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Intervals
from pbhopt.core.crossings import SHARP_WIDTH, explored, highest, open_intervals, sample_masses
from pbhopt.core.grid import Grid
from pbhopt.core.integrands import Integrands, Pieces
from pbhopt.core.solver.cells import cell_minima
from pbhopt.core.solver.optimum import Rule
from pbhopt.core.solver.prescriptions import Prescription
from pbhopt.core.tolerance import log_margin
from pbhopt.errors import ComputationError

BROAD_CLOSURE = 1e-6
_MAX_ROUNDS = 100
_MOST_VALUES = 40_000_000  # centres × pieces
_SPLITS = np.array([0.25, 0.5, 0.75])


class Kernel(Protocol):
    """The shape that `width` gives to every peak, as a density in ln M about its centre."""

    @property
    def spread(self) -> float:
        """Roughly its standard deviation in ln M."""

    def integrals(self, pieces: Pieces, centres: Floats) -> Floats:
        """∫ k g du, with a row per centre (a mass) and a column per piece."""

    def nodes(self) -> tuple[Floats, Floats]:
        """Offsets in ln M and their weights, which stand for it in smooth averages."""


class BestCopy(NamedTuple):
    """The best single wide peak, and the centres at which one allows f = 1."""

    f: float
    centre: float
    windows: Intervals


class BroadOptimum(NamedTuple):
    """Wide peaks that allow `f`, and a proof that no mixture allows over `upper_bound`."""

    f: float
    upper_bound: float
    centres: Floats
    weights: Floats
    loads: Floats  # G, with a row per centre
    shares: Floats


def best_copy(
    integrands: Integrands, kernel: Kernel, prescription: Prescription, spans: Intervals
) -> BestCopy:
    """The best single copy with its centre in `spans`, and the centres that allow f = 1."""

    def margin(_line: Indices, u: Floats) -> Floats:
        loads = integrands.totals(kernel.integrals(integrands.pieces, np.exp(u)))
        return log_margin(prescription.f_max(loads))

    samples = [sample_masses(span, kernel.spread, integrands.curves) for span in spans]
    found = explored(margin, samples, sharp=kernel.spread < SHARP_WIDTH)
    windows = tuple(
        (_within(lo, spans), _within(hi, spans))
        for line in open_intervals(margin, found)
        for lo, hi in line
    )
    centre = _within(highest(margin, found)[0], spans)
    loads = integrands.totals(kernel.integrals(integrands.pieces, np.array([centre])))
    return BestCopy(float(prescription.f_max(loads)[0]), centre, windows)


def broad_optimum(
    integrands: Integrands, kernel: Kernel, rule: Rule, spans: Intervals, best_centre: float
) -> BroadOptimum:
    """The best mixture of copies of a kernel, with its certificate.

    Solve on sampled centres, and add samples wherever the bound between two is too low.
    """
    centres = _Centres(integrands, kernel, spans, best_centre)
    used, weights = np.array([abs(centres.u - np.log(best_centre)).argmin()]), np.ones(1)
    upper_bound = np.inf
    for _ in range(_MAX_ROUNDS):
        used, weights, prices = _solve_on_samples(centres, rule, used, weights)
        level = rule.norm(weights @ centres.loads[used])
        left, right, least = centres.least_between(prices, level)
        if least.min() > 1 / upper_bound:
            upper_bound, best_prices = float(1 / least.min()), prices
        if upper_bound * level <= 1 + BROAD_CLOSURE / 2:
            u, weights, loads = _merge_neighbours(centres, rule, used, weights)
            f, shares = 1 / rule.norm(weights @ loads), best_prices * (weights @ loads)
            masses = np.array([_within(centre, spans) for centre in u])
            return BroadOptimum(
                f, max(f, upper_bound), masses, weights, loads, shares / shares.sum()
            )
        too_low = least < level * (1 - BROAD_CLOSURE / 4)
        centres.split(left[too_low], right[too_low])
    raise ComputationError(
        f"the certificate did not close in {_MAX_ROUNDS} rounds: f = {1 / level:.9g} is attained "
        f"and the bound is {upper_bound:.9g}, where a relative {BROAD_CLOSURE:g} is required. "
        "Try a narrower mass range, or leave out extreme limits."
    )


class _Centres:
    """The samples so far, in the order in which they were added."""

    def __init__(
        self, integrands: Integrands, kernel: Kernel, spans: Intervals, best_centre: float
    ) -> None:
        self.integrands, self.kernel = integrands, kernel
        self.u: Floats = np.empty(0)
        self.span: Indices = np.empty(0, dtype=int)
        self.on_pieces: Floats = np.empty((0, len(integrands.pieces.start)))
        self.loads: Floats = np.empty((0, len(integrands.curves)))
        samples = [sample_masses(span, 2 * kernel.spread, integrands.curves) for span in spans]
        for k, (lo, hi) in enumerate(spans):
            if lo <= best_centre <= hi:
                samples[k] = np.union1d(samples[k], np.log([best_centre]))
        self._add(np.concatenate(samples), np.repeat(range(len(spans)), list(map(len, samples))))

    def integrals_at(self, u: Floats) -> Floats:
        return self.kernel.integrals(self.integrands.pieces, np.exp(u))

    def split(self, left: Indices, right: Indices) -> None:
        u = self.u[left, None] + (self.u[right] - self.u[left])[:, None] * _SPLITS
        self._add(u.ravel(), np.repeat(self.span[left], len(_SPLITS)))

    def least_between(self, prices: Floats, ceiling: float) -> tuple[Indices, Indices, Floats]:
        """Each pair of neighbours, and a lower bound on prices·G between them."""
        left, right = self.order[:-1], self.order[1:]
        left, right = (side[self.span[left] == self.span[right]] for side in (left, right))
        ends = np.stack([self.on_pieces[left], self.on_pieces[right]])
        ends[:, (ends <= 1e-200).any(axis=0)] = 0  # where either end underflows, the bound is 0
        grid = Grid(self.u[left], self.u[right], ends)
        return left, right, cell_minima(grid, prices[self.integrands.pieces.owner], ceiling)[1]

    def _add(self, u: Floats, span: Indices) -> None:
        if (len(self.u) + len(u)) * self.on_pieces.shape[1] > _MOST_VALUES:
            raise ComputationError(
                f"the certificate needs more than {_MOST_VALUES:,} integrals. Try a narrower mass "
                "range, a larger width, or curves with fewer points."
            )
        on_pieces = self.integrals_at(u)
        self.u, self.span = np.append(self.u, u), np.append(self.span, span)
        self.on_pieces = np.vstack([self.on_pieces, on_pieces])
        self.loads = np.vstack([self.loads, self.integrands.totals(on_pieces)])
        self.order = np.lexsort((self.u, self.span))


def _solve_on_samples(
    centres: _Centres, rule: Rule, working: Indices, weights: Floats
) -> tuple[Indices, Floats, Floats]:
    """Bring in the lowest sample of each valley of prices·G, until none is an improvement."""
    while True:
        weights, prices = rule.solve(centres.loads[working], weights)
        level = rule.norm(weights @ centres.loads[working]) * (1 - BROAD_CLOSURE / 100)
        value = (centres.loads @ prices)[centres.order]
        padded = np.concatenate(([np.inf], value, [np.inf]))
        valleys = (value < level) & (value < padded[:-2]) & (value <= padded[2:])
        new = np.setdiff1d(centres.order[valleys], working)
        if not len(new):
            return working[weights > 0], weights[weights > 0], prices
        working, weights = np.append(working, new), np.append(weights, np.zeros(len(new)))


def _merge_neighbours(
    centres: _Centres, rule: Rule, used: Indices, weights: Floats
) -> tuple[Floats, Floats, Floats]:
    """Merge two samples that share one peak at their mean, if that costs next to nothing."""
    order = centres.u[used].argsort()
    used, weights = used[order], weights[order]
    u, span, loads = centres.u[used], centres.span[used], centres.loads[used]
    most = rule.norm(weights @ loads) * (1 + BROAD_CLOSURE / 4)
    for k in reversed(range(len(u) - 1)):
        if span[k] != span[k + 1] or u[k + 1] - u[k] > max(centres.kernel.spread / 4, 0.02):
            continue
        total = weights[k] + weights[k + 1]
        mean = weights[k : k + 2] @ u[k : k + 2] / total
        trial_weights, trial_loads = np.delete(weights, k + 1), np.delete(loads, k + 1, axis=0)
        trial_weights[k] = total
        trial_loads[k] = centres.integrands.totals(centres.integrals_at(np.array([mean])))[0]
        if rule.norm(trial_weights @ trial_loads) <= most:
            u, span = np.delete(u, k + 1), np.delete(span, k + 1)
            u[k], weights, loads = mean, trial_weights, trial_loads
    return u, weights, loads


def _within(u: float, spans: Intervals) -> float:
    """The mass e^u, or the end of a span from which only rounding separates it."""
    mass, ends = float(np.exp(u)), np.ravel(spans)
    nearest = float(ends[abs(np.log(ends) - u).argmin()])
    return nearest if abs(nearest / mass - 1) < 1e-13 else mass
