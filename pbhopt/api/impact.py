"""`impact`: which limit matters, and what a new or a better one would change."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from pbhopt.api.list_curves import curve_files
from pbhopt.api.result import Progress, common_fields
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import subtract_intervals
from pbhopt.core.grid import uncovered_masses
from pbhopt.core.problem import Bound, Problem, curves_at_edges, find_bound
from pbhopt.core.solver.leads import gain_of, is_weakened, lead_of
from pbhopt.core.tolerance import permits
from pbhopt.inputs.configs.changes import with_additions, with_scales
from pbhopt.inputs.configs.config import Config, ConfigLike, as_list, load_config
from pbhopt.inputs.configs.settings import SettingsButAdd, Unpack
from pbhopt.legacy import old_name
from pbhopt.outputs.notes import bound_notes
from pbhopt.results.impact import CurveImpact, CurveLead, Impact, Outcome

_STEP = 1e-7


def impact(
    config: ConfigLike,
    *,
    add: ConfigLike | Sequence[ConfigLike] = (),
    scale: Mapping[str, float | str] | None = None,
    progress: Progress | None = None,
    **settings: Unpack[SettingsButAdd],
) -> Impact:
    """Rank the curves by how much they matter, and show what a new or a better one would change.

    A curve's share is d ln f / d ln(its scale). The bound is also found without each curve in turn.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    add : str, path, mapping or list of them
        Curves, sets, curve files or config entries to add. The mass range stays the config's.
    scale : mapping, optional
        A factor by which to multiply each named curve's limit. Below 1 is stronger.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    Impact
        The windows and the bound before and after the change, where each changed curve is now the
        strongest, and the ranked curves.

    Examples
    --------
    >>> pbhopt.impact("latest", add=["GECCO", "GRB-parallax"]).after.excluded
    True
    """
    setup = load_config(config, settings)
    additions = as_list(add)
    widened = with_additions(setup, additions)
    changed, factors = with_scales(widened, scale or {})
    before = bound_of(setup)
    after = bound_of(changed) if additions or factors else None
    notes = bound_notes(changed, after or before)
    if after and setup.problem.uncovered == "skip" and after.uncovered != before.uncovered:
        notes.append("The added curves cover masses that were skipped before, so f can rise.")
    added = [
        c.name
        for c in widened.selection.constraints
        if not any(c is old for old in setup.selection.constraints)
    ]
    altered = [name for name in dict.fromkeys([*added, *factors]) if name in changed.names]
    fields = common_fields(changed, *notes)
    fields["curve_files"] = curve_files(widened)  # as read, before `scale` here changes them
    return Impact(
        **fields,
        added=tuple(added),
        scaled=factors,
        before=_outcome(setup, before),
        after=_outcome(changed, after) if after else None,
        constraints=_ranked(changed, after or before, progress),
        leads=tuple(_lead(name, setup, changed) for name in altered),
    )


def _outcome(config: Config, bound: Bound) -> Outcome:
    edges = []
    for window in bound.windows:
        curves = curves_at_edges(config.problem, window)
        below, above = (None if j is None else config.names[j] for j in curves)
        edges.append((below, above))
    return Outcome(
        bound.bounded, bound.f_mono, bound.f_max_all, bound.excludes_all_dark_matter,
        bound.windows, bound.uncovered, tuple(edges),
    )  # fmt: skip


def _lead(name: str, before: Config, after: Config) -> CurveLead:
    others = list(after.problem.curves)
    curve = others.pop(after.names.index(name))
    masses = after.problem.mass_range if after.range_is_given else curve.span
    lead = lead_of(curve, others, masses)
    had_a_limit = subtract_intervals((masses,), uncovered_masses(before.problem.curves, masses))
    new = subtract_intervals(lead.strongest, had_a_limit)
    gain = gain_of(curve, before.problem.curves, masses)
    limit_before = None
    if gain.factor and gain.limit:
        limit_before = gain.factor * gain.limit
        limit_before = 1.0 if permits(limit_before) else limit_before
    earlier = dict(zip(before.names, before.problem.curves, strict=True)).get(name)
    on_its_data = subtract_intervals(lead.strongest, curve.extrapolated)
    return CurveLead(
        name,
        lead.strongest,
        lead.factor,
        lead.mass,
        lead.limit,
        lead.alone,
        new,
        gain=gain.factor,
        gain_mass=gain.mass,
        gain_limit=gain.limit,
        gain_limit_before=limit_before,
        weaker=earlier is not None and is_weakened(curve, earlier),
        extrapolated=subtract_intervals(lead.strongest, on_its_data),
    )


def _ranked(config: Config, bound: Bound, progress: Progress | None) -> tuple[CurveImpact, ...]:
    curves, ranked = config.problem.curves, []
    for j, constraint in enumerate(config.constraints):
        without = find_bound(config.problem._replace(curves=curves[:j] + curves[j + 1 :]))
        uncovers = subtract_intervals(without.uncovered, bound.uncovered)
        share = _share(config.problem, bound, j) if bound.bounded else None
        ranked.append(
            CurveImpact(constraint.name, share, without.f_max_all, uncovers, constraint.file)
        )
        if progress:
            progress(j + 1, len(curves))
    return tuple(sorted(ranked, key=lambda curve: -(curve.share or 0)))


def _share(problem: Problem, bound: Bound, j: int) -> float:
    """d ln f / d ln(scale). A certificate gives it, but bins move, so there it is measured."""
    if not problem.combination.fills_bins:
        return bound.shares[j]
    slopes = []
    for step in (-_STEP, _STEP):
        curves = list(problem.curves)
        curves[j] = curves[j].scaled(limit=math.exp(step))
        moved = find_bound(problem._replace(curves=tuple(curves)))
        slopes.append(math.log(moved.f_max_all / bound.f_max_all) / step)
    # f jumps where a step happens to split a bin. The other side then has the slope.
    gentler: float = min(slopes, key=abs)
    return round(gentler, 7) + 0.0


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
