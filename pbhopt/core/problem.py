"""The question, and its answer under any prescription."""

from __future__ import annotations

import math
from typing import Literal, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Interval, Intervals, join_intervals
from pbhopt.core.curve import Curve
from pbhopt.core.grid import Grid, Sites, shared_grid
from pbhopt.core.physics.gw import Background
from pbhopt.core.solver.binned import binned_optimum
from pbhopt.core.solver.mono import SingleMass, best_single_mass
from pbhopt.core.solver.optimum import Optimum
from pbhopt.core.solver.peaks import Located, locate
from pbhopt.core.solver.prescriptions import PRESCRIPTIONS, Prescription
from pbhopt.core.tolerance import permits

Uncovered = Literal["unbounded", "skip"]
Verdict = Literal["unbounded", "allowed", "extended only", "excluded"]


class Problem(NamedTuple):
    curves: tuple[Curve, ...]
    mass_range: Interval
    uncovered: Uncovered = "unbounded"
    prescription: str = "quadrature"
    bins: int = 100
    gw: Background = Background()

    @property
    def combination(self) -> Prescription:
        return PRESCRIPTIONS[self.prescription]

    def bin_edges(self) -> Floats:
        return np.geomspace(*self.mass_range, self.bins + 1)


class Bound(NamedTuple):
    """The defaults describe a problem with no bound."""

    windows: Intervals
    uncovered: Intervals
    f_mono: float = math.inf
    mono_mass: float | None = None
    f_max_all: float = math.inf
    upper_bound: float = math.inf
    f_gw: float | None = None
    mean_mass: float | None = None
    sigma_mass: float | None = None
    peaks: tuple[Located, ...] = ()
    weights: tuple[float, ...] = ()
    shares: tuple[float, ...] = ()
    f_gw_mono: float | None = None

    @property
    def bounded(self) -> bool:
        return math.isfinite(self.f_max_all)

    @property
    def excludes_all_dark_matter(self) -> bool:
        return not permits(self.f_max_all)

    @property
    def verdict(self) -> Verdict:
        """On f = 1."""
        if not self.bounded:
            return "unbounded"
        if self.excludes_all_dark_matter:
            return "excluded"
        return "allowed" if permits(self.f_mono) else "extended only"


def find_bound(problem: Problem) -> Bound:
    """The largest f that any mass function allows. With nothing covered, there is no bound."""
    cuts = problem.bin_edges() if problem.combination.fills_bins else None
    grid = shared_grid(problem.curves, problem.mass_range, cuts)
    if not len(grid.lo):
        return Bound(grid.uncovered if problem.uncovered == "unbounded" else (), grid.uncovered)
    unbounded = bool(grid.uncovered) and problem.uncovered == "unbounded"
    single, optimum = _apply_prescription(problem, grid, unbounded)
    if optimum is None:
        lo, hi = np.array(sorted(single.windows + grid.uncovered)).T
        return Bound(join_intervals(lo, hi), grid.uncovered)

    sites = optimum.sites.followed_by(single.site)
    *peaks, best_single = locate(grid, sites, problem.curves, problem.mass_range)
    masses, weights = np.array([peak.mass for peak in peaks]), optimum.weights
    mean = float(weights @ masses)
    return Bound(
        windows=single.windows,
        uncovered=grid.uncovered,
        f_mono=single.f,
        mono_mass=best_single.mass,
        # One mass is a mass function too, so rounding must not put f_max,all below f_mono.
        f_max_all=max(optimum.f, single.f),
        upper_bound=max(optimum.upper_bound, single.f),
        f_gw=problem.gw.f_gw(masses, weights),
        mean_mass=mean,
        sigma_mass=math.sqrt(weights @ (masses - mean) ** 2),
        peaks=tuple(peaks),
        weights=tuple(weights.tolist()),
        shares=tuple(optimum.shares.tolist()),
        f_gw_mono=problem.gw.f_gw(np.array([best_single.mass]), np.ones(1)),
    )


def _apply_prescription(
    problem: Problem, grid: Grid, unbounded: bool
) -> tuple[SingleMass, Optimum | None]:
    prescription = problem.combination
    single = best_single_mass(grid, prescription.order)
    if prescription.optimum is not None:
        return single, None if unbounded else prescription.optimum(grid, single.site)
    optimum, windows = binned_optimum(grid, problem.bin_edges())
    return single._replace(windows=windows), None if unbounded else optimum


def combined_limit(problem: Problem, samples: int) -> tuple[Floats, Floats]:
    """The limit on a single mass from all curves together, with NaN across uncovered masses."""
    grid = shared_grid(problem.curves, problem.mass_range)
    per_cell = 2 + np.ceil(samples * np.log(grid.hi / grid.lo) / np.ptp(np.log(problem.mass_range)))
    counts = per_cell.astype(int)
    place = np.concatenate([np.empty(0), *(np.linspace(0, 1, count) for count in counts)])
    sites = Sites(np.repeat(np.arange(len(counts)), counts), place)
    masses, limits = grid.masses(sites), problem.combination.f_max(grid.g(sites))
    gaps = np.searchsorted(masses, [np.sqrt(lo * hi) for lo, hi in grid.uncovered])
    return np.insert(masses, gaps, np.nan), np.insert(limits, gaps, np.nan)
