"""`robustness`: does the verdict on f = 1 survive other reasonable assumptions?"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from pbhopt.api.result import Progress, common_fields
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import subtract_intervals
from pbhopt.core.problem import Bound, Problem, find_bound
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.legacy import old_name
from pbhopt.outputs.notes import bound_notes
from pbhopt.results.robustness import Robustness, Variant


def robustness(
    config: ConfigLike, *, progress: Progress | None = None, **settings: Unpack[Settings]
) -> Robustness:
    """Find whether the verdict on f = 1 survives other reasonable assumptions.

    One thing changes at a time: the curves' ends are extended, every peak gets the width of
    critical collapse, each other prescription is used, the doubted curves are left out, and so is
    the one curve that matters most. Every variant skips just the masses that the config skips.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    Robustness

    Examples
    --------
    >>> [v.variant for v in pbhopt.robustness("ABC").variants if v.flips]
    ['ends extended', 'critical collapse']
    """
    setup = load_config(config, settings)
    given, problem = bound_of(setup), setup.problem
    warnings = bound_notes(setup, given)
    changes: dict[str, dict[str, Any]] = {"as given": {}, "ends extended": {"ends": "extend"}}
    if problem.combination.fills_bins:
        warnings.append(
            f"`{problem.prescription}` takes no width, so critical collapse is left out."
        )
    else:
        changes["critical collapse"] = {"width": "critical-collapse"}
    changes |= {
        name: {"prescription": name} for name in NORM_PRESCRIPTIONS if name != problem.prescription
    }

    jobs: list[Callable[[], Variant]] = [
        partial(_changed, setup, name, change) for name, change in changes.items()
    ]
    if doubted := [c.name for c in setup.constraints if c.is_doubted]:
        jobs.append(partial(_without, setup, "without doubted curves", doubted))
    always = len(jobs)
    jobs += [partial(_without, setup, f"without {name}", [name]) for name in setup.names]
    variants = []
    for job in jobs:
        variants.append(job())
        if progress:
            progress(len(variants), len(jobs))

    # Among curves whose loss leaves f unbounded, the one that uncovers most is named.
    weakest_link = max(
        variants[always:],
        key=lambda v: (v.f_max_all, sum(math.log(hi / lo) for lo, hi in v.uncovers)),
    )
    shown = (*variants[:always], weakest_link)
    holds = not any(variant.flips for variant in shown)
    return Robustness(
        **common_fields(setup, *warnings), holds=holds, variants=shown, skipped=problem.skipped
    )


def _changed(config: Config, name: str, change: dict[str, Any]) -> Variant:
    if not change:
        return Variant(name, config.bound.f_max_all, config.bound.verdict, flips=False)
    return _variant(config, name, config.with_settings(**change).problem)


def _without(config: Config, name: str, dropped: Collection[str]) -> Variant:
    curves = tuple(c.curve for c in config.constraints if c.name not in dropped)
    return _variant(config, name, config.problem._replace(curves=curves), tuple(dropped))


def _variant(config: Config, name: str, problem: Problem, without: tuple[str, ...] = ()) -> Variant:
    """Solve on the masses of the config as given.

    Skipping afresh would change the question: a lost limit would seem to lower f, and a limit that
    fills a skipped gap would seem to raise it.
    """
    bound = find_bound(problem.on_the_masses_of(config.problem))
    opened = subtract_intervals(bound.uncovered, config.bound.uncovered)
    return Variant(name, bound.f_max_all, bound.verdict, _flips(config, bound), without, opened)


def _flips(config: Config, bound: Bound) -> bool:
    return bound.excludes_all_dark_matter != config.bound.excludes_all_dark_matter


__getattr__ = old_name
