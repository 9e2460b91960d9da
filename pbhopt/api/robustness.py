"""`robustness`: does the verdict on f = 1 survive other reasonable assumptions?"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, overload

from pbhopt.api.model_robustness import model_robustness
from pbhopt.api.models import ShapeLike, ask
from pbhopt.api.result import Progress, common_fields
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import subtract_intervals
from pbhopt.core.problem import Bound, Problem, find_bound
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.settings import Keywords, Settings, Unpack
from pbhopt.legacy import old_name
from pbhopt.outputs.notes import bound_notes
from pbhopt.results.robustness import ModelRobustness, Robustness, Variant


@overload
def robustness(
    config: ConfigLike, *, progress: Progress | None = None, **settings: Unpack[Settings]
) -> Robustness: ...
@overload
def robustness(
    config: ConfigLike,
    shape: ShapeLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    f: float | str | None = None,
    f_initial: float | str | None = None,
    beta_prime: float | str | None = None,
    progress: Progress | None = None,
    **settings: Unpack[Keywords],
) -> ModelRobustness: ...
def robustness(
    config: ConfigLike,
    shape: ShapeLike | None = None,
    parameters: Mapping[str, Any] | None = None,
    *,
    f: float | str | None = None,
    f_initial: float | str | None = None,
    beta_prime: float | str | None = None,
    progress: Progress | None = None,
    **settings: Any,
) -> Robustness | ModelRobustness:
    """Find whether a verdict survives other reasonable assumptions, changed one at a time.

    Without a shape, the verdict is that on f = 1 for any mass function. The curves' ends are
    extended, every peak gets the width of critical collapse, each other prescription is used, and
    the doubted curves are left out. Every variant skips just the masses that the config skips.

    With a shape, it is the verdict of `check`. The ends are extended, `evolve` is switched, and
    each other merger setting and prescription is used.

    Both also try the relaxed and the strict set in the place of a dated modern one, and do without
    the curve that matters most.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    shape, parameters, f, f_initial, beta_prime : optional
        A model, as `check` takes it.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    **settings
        The shape's parameters, and config keys that override the config's own (see `Settings`).

    Returns
    -------
    Robustness, or ModelRobustness with a shape

    Examples
    --------
    >>> [v.variant for v in pbhopt.robustness("ABC").variants if v.flips]
    ['ends extended', 'critical collapse']
    """
    if shape is not None:
        question = ask("robustness", config, shape, parameters, settings, f, f_initial, beta_prime)
        return model_robustness(question, progress)
    if parameters or any(value is not None for value in (f, f_initial, beta_prime)):
        raise InputError("f and parameters describe a model. Name its shape after the config.")
    return _of_the_bound(load_config(config, settings), progress)


def _of_the_bound(setup: Config, progress: Progress | None) -> Robustness:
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
    jobs += [
        partial(_variant, setup, kind, other.problem)
        for kind, other in sorted(setup.alternatives.items())
    ]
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


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
