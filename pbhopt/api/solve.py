"""`solve`: the largest share of the dark matter that any mass function allows."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pbhopt.api.result import common_fields
from pbhopt.core.models.mass_functions import Mixture
from pbhopt.core.models.mergers import MergerTest
from pbhopt.core.models.placement import Regions
from pbhopt.core.problem import Bound
from pbhopt.core.solver.peaks import Located
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.legacy import old_name
from pbhopt.outputs import notes
from pbhopt.results.mergers import mergers_of
from pbhopt.results.solve import CurveShare, Peak, Solution


def solve(config: ConfigLike, **settings: Unpack[Settings]) -> Solution:
    """Find the largest share of the dark matter that any mass function allows.

    The optimum is the point x of least norm in the convex hull of the vectors g(M) = 1/f_max,j(M),
    and f_max,all = 1/‖x‖ (Lehmann, Profumo & Yant, arXiv:1801.00808, section 3.3).

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    Solution
        The bound `f_max_all`, the verdict on f = 1, and the peaks that reach the bound.

    Raises
    ------
    InputError
        For bad input.
    ComputationError
        If the optimum cannot be certified to 1e-9, or with a `width` to 1e-6.

    Examples
    --------
    >>> result = pbhopt.solve("ABC")
    >>> round(result.f_max_all, 3), result.verdict
    (1.485, 'allowed')
    """
    return solve_config(load_config(config, settings))


def solve_config(config: Config) -> Solution:
    """`solve`, for a config that has been read."""
    bound, names = bound_of(config), config.names
    shares = bound.shares or [None] * len(names)
    warnings, optimum = notes.bound_notes(config, bound), optimum_of(config, bound)
    uncovered = outside = mergers = None
    if optimum is not None and config.problem.width:
        tails = Regions(config.problem.curves, config.problem.mass_range).of(optimum)
        uncovered, outside = float(tails.uncovered[0]), float(tails.outside[0])
    if optimum is not None and config.counter:
        test, f = MergerTest(optimum, str(config.counter.mergers)), min(1, bound.f_max_all)
        found = test.findings(np.array([f]))
        mergers = mergers_of(found, f, test.allowed_again(found.f_merge.greater[0]))
        if config.tester.mergers:
            warnings += notes.merger_notes(mergers, found.spread[0], bound.f_max_all)
    return Solution(
        **common_fields(config, *warnings),
        bounded=bound.bounded,
        verdict=bound.verdict,
        f_mono=bound.f_mono,
        mono_mass=bound.mono_mass,
        f_max_all=bound.f_max_all,
        upper_bound=bound.upper_bound,
        f_gw=bound.f_gw,
        mean_mass=bound.mean_mass,
        sigma_mass=bound.sigma_mass,
        peaks=tuple(_peak(p, w, names) for p, w in zip(bound.peaks, bound.weights, strict=True)),
        constraints=tuple(
            CurveShare(c.name, share, c.source or None, c.standing, c.file, c.sha256)
            for c, share in zip(config.constraints, shares, strict=True)
        ),
        windows=bound.windows,
        uncovered=bound.uncovered,
        f_gw_mono=bound.f_gw_mono,
        uncovered_share=uncovered,
        outside_share=outside,
        mergers=mergers,
    )


def optimum_of(config: Config, bound: Bound) -> Mixture | None:
    """The mass function that reaches a bound, or None if there is no bound."""
    masses = np.array([peak.mass for peak in bound.peaks])
    return Mixture(masses, np.array(bound.weights), config.problem.width) if bound.peaks else None


def bound_of(config: Config) -> Bound:
    """A config's bound. It is an error if skipping leaves no masses to ask about."""
    bound = config.bound
    if not bound.bounded and config.problem.uncovered == "skip":
        raise InputError(
            "{}: no curve applies from {:g} to {:g} M☉, so `uncovered: skip` leaves nothing. "
            "Widen `mass_range`, or add curves.".format(config.source, *config.problem.mass_range)
        )
    return bound


def _peak(located: Located, weight: float, names: list[str]) -> Peak:
    edges = [f"{kind} {'in' if kind == 'step' else 'of'} {names[j]}" for j, kind in located.jumps]
    if located.range_edge:
        edges.append(f"{located.range_edge} edge of the range")
    extrapolated = tuple(names[j] for j in located.extrapolated)
    return Peak(
        located.mass, weight, names[located.limited_by], "; ".join(edges) or None, extrapolated
    )


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
