"""`uncertainty`: how far errors in the curves move the answer."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from pbhopt.api.result import Progress, common_fields
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import SAME_MASS
from pbhopt.core.curve import Curve
from pbhopt.core.problem import Bound, Problem, find_bound
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.config import ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.fields import option
from pbhopt.legacy import old_name
from pbhopt.outputs.notes import bound_notes
from pbhopt.results.uncertainty import Spread, Uncertainty


def uncertainty(
    config: ConfigLike,
    *,
    draws: int = 1000,
    mass_error: float = 0.02,
    limit_error: float = 0.03,
    seed: int = 0,
    progress: Progress | None = None,
    **settings: Unpack[Settings],
) -> Uncertainty:
    """Find how far errors in reading the curves move the bound.

    Each curve is shifted whole, by independent Gaussians in log M and log f, and the problem is
    solved again. The default errors are about those of digitising a plot.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    draws : int
        How many times to shift and solve.
    mass_error, limit_error : float
        The standard deviations of the shifts in M and in f, in dex.
    seed : int
        The same seed gives the same result.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    Uncertainty
        The median and the 68% and 95% intervals of each number that `solve` gives.

    Examples
    --------
    >>> pbhopt.uncertainty("AbarBC", draws=20).share_allowed
    0.0
    """
    draws, seed = option(draws, "draws").integer(2, size_caps.DRAWS), option(seed, "seed").seed()
    errors = (
        option(mass_error, "mass_error").number(0, 2),
        option(limit_error, "limit_error").number(0, 2),
    )
    setup = load_config(config, settings)
    nominal, bounds = bound_of(setup), []
    for problem in jittered(setup.problem, errors, draws, seed, not setup.range_is_given):
        bounds.append(find_bound(problem)._replace(peaks=(), weights=(), shares=()))
        if progress:
            progress(len(bounds), draws)
    return Uncertainty(
        **common_fields(setup, *bound_notes(setup, nominal)),
        f_mono=_spread("f_mono", nominal, bounds),
        f_max_all=_spread("f_max_all", nominal, bounds),
        f_gw=_spread("f_gw", nominal, bounds),
        mean_mass=_spread("mean_mass", nominal, bounds),
        sigma_mass=_spread("sigma_mass", nominal, bounds),
        share_allowed=sum(not bound.excludes_all_dark_matter for bound in bounds) / draws,
        share_unbounded=sum(not bound.bounded for bound in bounds) / draws,
        draws=draws,
        seed=seed,
        mass_error=errors[0],
        limit_error=errors[1],
        skipped=setup.problem.skipped,
    )


def jittered(
    problem: Problem, errors_dex: tuple[float, float], draws: int, seed: int, follow_curves: bool
) -> Iterator[Problem]:
    """Shift each curve whole, by independent Gaussians in log10 M and log10 f.

    A curve that reaches an edge of the mass range was cut there by the range, not by its data,
    so the edge moves in with it. With `follow_curves` the edge may move out too.
    """
    random = np.random.default_rng(seed)
    lo, hi = problem.mass_range
    starts, stops = np.array([curve.span for curve in problem.curves]).T
    at_lo = (starts <= lo * (1 + SAME_MASS)) & (stops > lo)
    at_hi = (stops * (1 + SAME_MASS) >= hi) & (starts < hi)
    for _ in range(draws):
        in_mass, in_limit = 10 ** random.normal(0, errors_dex, (len(starts), 2)).T
        curves = tuple(map(Curve.scaled, problem.curves, in_limit.tolist(), in_mass.tolist()))
        start = float((starts * in_mass)[at_lo].max(initial=0 if follow_curves else lo))
        stop = float((stops * in_mass)[at_hi].min(initial=np.inf if follow_curves else hi))
        edges = (start, stop) if start < stop else (lo, hi)
        yield problem._replace(curves=curves, mass_range=edges)


def _spread(quantity: str, nominal: Bound, bounds: list[Bound]) -> Spread:
    values = [value for bound in bounds if (value := getattr(bound, quantity)) is not None]
    if not values:
        return Spread(getattr(nominal, quantity), None, None, None)
    # Picking draws, where interpolating between them would turn infinities into NaN.
    picked = np.quantile(values, [0.025, 0.16, 0.5, 0.84, 0.975], method="inverted_cdf").tolist()
    return Spread(
        getattr(nominal, quantity), picked[2], (picked[1], picked[3]), (picked[0], picked[4])
    )


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
