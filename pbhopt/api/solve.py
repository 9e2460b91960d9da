"""`solve`: the largest share of the dark matter that any mass function allows."""

from __future__ import annotations

from typing import Any

from pbhopt.api.result import about
from pbhopt.core.problem import Bound, find_bound
from pbhopt.core.solver.peaks import Located
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.results.solve import CurveShare, Peak, Solution, Verdict


def solve(config: ConfigLike, **settings: Any) -> Solution:
    """Find the largest f_PBH that the config's limits allow, over all mass functions.

    `config` is a shipped name, a path or a mapping. Keyword arguments are config keys, and
    override it. Raises InputError for bad input, and ComputationError if the optimum cannot be
    certified to 1e-9.

    The optimum is the point of least norm in the convex hull of the vectors 1/f_max,j(M)
    (Lehmann, Profumo & Yant, arXiv:1801.00808, section 3.3).

    >>> solve({"constraints": [{"points": [[1, 0.5], [10, 0.01]]}]}).f_max_all
    0.5
    """
    return solve_config(load_config(config, settings))


def solve_config(config: Config) -> Solution:
    bound = bound_of(config)
    names = config.names
    shares = bound.shares or [None] * len(names)
    return Solution(
        **about(config),
        bounded=bound.bounded,
        verdict=_verdict(bound),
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
    )


def bound_of(config: Config) -> Bound:
    bound = find_bound(config.problem)
    if not bound.bounded and config.problem.uncovered == "skip":
        raise InputError(
            "{}: no curve applies from {:g} to {:g} M☉, so `uncovered: skip` leaves nothing. "
            "Widen `mass_range`, or add curves.".format(config.source, *config.problem.mass_range)
        )
    return bound


def _verdict(bound: Bound) -> Verdict:
    if not bound.bounded:
        return "unbounded"
    if bound.excludes_all_dark_matter:
        return "excluded"
    return "allowed" if bound.windows else "extended only"


def _peak(located: Located, weight: float, names: list[str]) -> Peak:
    edges = [f"{kind} {'in' if kind == 'step' else 'of'} {names[j]}" for j, kind in located.jumps]
    if located.range_edge:
        edges.append(f"{located.range_edge} edge of the range")
    extrapolated = tuple(names[j] for j in located.extrapolated)
    return Peak(
        located.mass, weight, names[located.limited_by], "; ".join(edges) or None, extrapolated
    )
