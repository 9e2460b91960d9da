"""The question that `solve` asks, and its answer under any prescription."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Interval, Intervals, join_intervals, subtract_intervals
from pbhopt.core.curve import Curve, g_vectors
from pbhopt.core.grid import Grid, Sites, shared_grid, uncovered_masses
from pbhopt.core.integrands import Integrands
from pbhopt.core.physics.gw import Background
from pbhopt.core.solver.binned import binned_optimum
from pbhopt.core.solver.broad import BestCopy, BroadOptimum, Kernel, best_copy, broad_optimum
from pbhopt.core.solver.mono import SingleMass, best_single_mass
from pbhopt.core.solver.optimum import Optimum
from pbhopt.core.solver.peaks import Located, locate, locate_centre
from pbhopt.core.solver.prescriptions import PRESCRIPTIONS, Prescription
from pbhopt.core.tolerance import permits

Uncovered = Literal["unbounded", "skip"]
Verdict = Literal["unbounded", "allowed", "extended only", "excluded"]

# A wide peak in a gap is limited only by its tails. Past this f, they are no bound worth the name.
_AS_GOOD_AS_UNBOUNDED = 1e6
_JUST_OUTSIDE = 1 + 1e-9
_ASTEROID_MASSES = (1e-18, 1e-14, 1e-10)  # M☉: below that window, within it and above it


class Problem(NamedTuple):
    """Some curves, and the class of mass functions over which f is to be maximised."""

    curves: tuple[Curve, ...]
    mass_range: Interval
    uncovered: Uncovered = "unbounded"
    prescription: str = "quadrature"
    bins: int = 100
    gw: Background = Background()
    width: Kernel | None = None  # if given, every peak has this shape
    left_out: Intervals = ()  # masses at which no peak may stand, whether or not a curve applies

    @property
    def combination(self) -> Prescription:
        return PRESCRIPTIONS[self.prescription]

    @property
    def skipped(self) -> Intervals:
        """The masses that are taken out of the question."""
        if self.uncovered == "skip":
            return uncovered_masses(self.curves, self.mass_range)
        return self.left_out

    def on_the_masses_of(self, other: Problem) -> Problem:
        """This problem, skipping just what another skips, so that their answers compare."""
        return self._replace(uncovered="unbounded", left_out=other.skipped)

    def bin_edges(self) -> Floats:
        return np.geomspace(*self.mass_range, self.bins + 1)


class Bound(NamedTuple):
    """The answer to a `Problem`. The defaults describe one with no bound.

    windows       masses at which one peak may be all the dark matter
    uncovered     masses in the range at which no curve applies
    f_mono        the largest f for one peak, which is at `mono_mass`
    f_max_all     the largest f for any mass function
    upper_bound   the certificate: no mass function allows more
    f_gw          the f at which the optimum reaches the limit on the wave background
    f_gw_mono     the same for the best single peak
    mean_mass     the optimum's ∫Mψ dM in M☉, with standard deviation `sigma_mass`
    peaks         the optimum's peaks, whose `weights` sum to 1
    shares        for each curve, d ln f / d ln(its scale)
    """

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
        """The verdict on f = 1."""
        if not self.bounded:
            return "unbounded"
        if self.excludes_all_dark_matter:
            return "excluded"
        return "allowed" if permits(self.f_mono) else "extended only"


def find_bound(problem: Problem) -> Bound:
    """The largest f that any mass function allows. With nothing covered, there is no bound."""
    if problem.width is not None:
        return _broad_bound(problem, problem.width)
    cuts = problem.bin_edges() if problem.combination.fills_bins else None
    grid = shared_grid(problem.curves, problem.mass_range, cuts, problem.left_out)
    if not len(grid.lo):
        return Bound(grid.uncovered if problem.uncovered == "unbounded" else (), grid.uncovered)
    unbounded = bool(grid.uncovered) and problem.uncovered == "unbounded"
    single, optimum = _apply_prescription(problem, grid, unbounded)
    if optimum is None:
        lo, hi = np.array(sorted(single.windows + grid.uncovered)).T
        return Bound(join_intervals(lo, hi), grid.uncovered)

    sites = optimum.sites.followed_by(single.site)
    *peaks, best_single = locate(grid, sites, problem.curves, problem.mass_range)
    return _solved(problem, grid.uncovered, single, best_single.mass, optimum, peaks)


def _broad_bound(problem: Problem, kernel: Kernel) -> Bound:
    """The bound for peaks of one width. Centres lie in the range, gaps too, unless skipped."""
    curves, prescription = problem.curves, problem.combination
    uncovered = subtract_intervals(uncovered_masses(curves, problem.mass_range), problem.left_out)
    skipped = problem.skipped
    spans = subtract_intervals((problem.mass_range,), skipped)
    if not spans or not curves:
        return Bound(spans, uncovered)
    integrands = Integrands(curves)
    single = best_copy(integrands, kernel, prescription, spans)
    is_open = bool(subtract_intervals(uncovered, skipped)) and single.f > _AS_GOOD_AS_UNBOUNDED
    if is_open or prescription.rule is None:
        return Bound(single.windows, uncovered)

    optimum = broad_optimum(integrands, kernel, prescription.rule, spans, single.centre)
    # A lone peak is itself the best single copy, which the search may have placed less well.
    if len(optimum.centres) == 1 and optimum.f > single.f:
        single = single._replace(f=optimum.f, centre=float(optimum.centres[0]))
    peaks = [
        locate_centre(mass, loads, curves, problem.mass_range, skipped)
        for mass, loads in zip(optimum.centres.tolist(), optimum.loads, strict=True)
    ]
    return _solved(problem, uncovered, single, single.centre, optimum, peaks)


def _solved(
    problem: Problem,
    uncovered: Intervals,
    single: SingleMass | BestCopy,
    single_mass: float,
    optimum: Optimum | BroadOptimum,
    peaks: Sequence[Located],
) -> Bound:
    """The mean, the spread and f_GW are those of the peaks with their width, if they have one."""
    offsets, profile = problem.width.nodes() if problem.width else (np.zeros(1), np.ones(1))
    masses = np.outer([peak.mass for peak in peaks], np.exp(offsets)).ravel()
    weights = np.outer(optimum.weights, profile).ravel()
    mean = float(weights @ masses)
    return Bound(
        windows=single.windows,
        uncovered=uncovered,
        f_mono=single.f,
        mono_mass=single_mass,
        # One mass is a mass function too, so rounding must not put f_max,all below f_mono.
        f_max_all=max(optimum.f, single.f),
        upper_bound=max(optimum.upper_bound, single.f),
        f_gw=problem.gw.f_gw(masses, weights),
        mean_mass=mean,
        sigma_mass=math.sqrt(weights @ (masses - mean) ** 2),
        peaks=tuple(peaks),
        weights=tuple(optimum.weights.tolist()),
        shares=tuple(optimum.shares.tolist()),
        f_gw_mono=problem.gw.f_gw(single_mass * np.exp(offsets), profile),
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
    """The limit on a single peak from all curves together, with NaN across uncovered masses."""
    if problem.width is not None:
        centres, integrands = np.geomspace(*problem.mass_range, samples), Integrands(problem.curves)
        loads = integrands.totals(problem.width.integrals(integrands.pieces, centres))
        return centres, np.minimum(problem.combination.f_max(loads), 1e60)
    grid = shared_grid(problem.curves, problem.mass_range)
    per_cell = 2 + np.ceil(samples * np.log(grid.hi / grid.lo) / np.ptp(np.log(problem.mass_range)))
    counts = per_cell.astype(int)
    place = np.concatenate([np.empty(0), *(np.linspace(0, 1, count) for count in counts)])
    sites = Sites(np.repeat(np.arange(len(counts)), counts), place)
    masses, limits = grid.masses(sites), problem.combination.f_max(grid.g(sites))
    gaps = np.searchsorted(masses, [np.sqrt(lo * hi) for lo, hi in grid.uncovered])
    return np.insert(masses, gaps, np.nan), np.insert(limits, gaps, np.nan)


def curves_at_edges(problem: Problem, window: Interval) -> list[int | None]:
    """The curve with the largest load just outside each edge of a window.

    There is none where the window only ends with the mass range, or at skipped masses.
    """
    masses = np.array([window[0] / _JUST_OUTSIDE, window[1] * _JUST_OUTSIDE])
    if problem.width is None:
        loads = g_vectors(problem.curves, masses)
    else:
        integrands = Integrands(problem.curves)
        loads = integrands.totals(problem.width.integrals(integrands.pieces, masses))
    lightest, heaviest = problem.mass_range
    found: list[int | None] = []
    for mass, load in zip(masses, loads, strict=True):
        is_skipped = any(lo <= mass <= hi for lo, hi in problem.skipped)
        is_asked = lightest <= mass <= heaviest and not is_skipped
        found.append(int(load.argmax()) if is_asked and load.any() else None)
    return found


def is_asteroid_window(window: Interval) -> bool:
    """Whether a window is the one between the evaporation limits and microlensing."""
    lightest, inside, heaviest = _ASTEROID_MASSES
    return lightest < window[0] < inside < window[1] < heaviest
