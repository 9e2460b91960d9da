"""Working out what the figures draw. Nothing here imports matplotlib until it is needed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Floats, Indices, Interval
from pbhopt.core.curve import Curve
from pbhopt.core.models.evolution import mass_for_beta_prime
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.models.profile import Profile, bulk, profiles
from pbhopt.core.physics.evaporation import as_beta_prime
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.config import Config, load_config
from pbhopt.inputs.models.parameters import is_range
from pbhopt.inputs.models.population import Population
from pbhopt.outputs.figures import grouping, save_figure
from pbhopt.outputs.figures.contents import (
    DrawnLimit,
    DrawnModel,
    FigureOptions,
    ModelPicture,
    Panel,
    ScanPicture,
)
from pbhopt.results.check import Check
from pbhopt.results.scan import Scan
from pbhopt.results.solve import Solution

_MOST_LOADS = 4
_SHOWN_TAIL = 0.01  # of a model's mass, on each side, that may fall outside a figure


class CheckedModel(NamedTuple):
    """A model's verdict, with what it takes to draw the model."""

    result: Check
    psi: MassFunctions
    color: str | None = None

    def drawn(self, span: Interval) -> DrawnModel:
        # With evaporation the masses are those at formation, when there was f/S.
        result, f = self.result, self.result.f_in_loads
        name, parts = result.model or result.shape, [p.times(f) for p in profiles(self.psi, span)]
        return DrawnModel(name, parts, result.verdict, result.label, self.color, f > 0)


def models_panel(
    config: Config, solution: Solution, models: Sequence[CheckedModel], options: FigureOptions
) -> Panel:
    """Some models over a config's limits, on its mass range and as much more as they need."""
    if options.is_beta_prime:
        return beta_prime_panel(config, solution, options, models)
    at_formation = any(model.result.surviving_share is not None for model in models)
    curves = config.problem.curves
    if at_formation:
        config, curves = config.evolved, config.evolved.tester.integrands.curves
    limits = grouping.drawn_limits(config, curves, options)
    span = options.mass_range or _with_room_for(models, masses_in_view(config, limits))
    return Panel(
        solution,
        span,
        limits,
        grouping.is_by_probe(config, options),
        models=[model.drawn(span) for model in models],
        at_formation=at_formation,
    )


def beta_prime_panel(
    config: Config, solution: Solution, options: FigureOptions, models: Sequence[CheckedModel] = ()
) -> Panel:
    """The limits and any models as β′, against the mass at formation and over all the curves."""
    config, per_f = config.at_formation, partial(as_beta_prime, 1)
    limits = grouping.drawn_limits(config, config.tester.integrands.curves, options)
    span = options.mass_range or _with_room_for(models, _with_own_curves(config.all_masses, limits))
    drawn = []
    for model in (model.drawn(span) for model in models):
        parts = [part.times(per_f(part.masses)) for part in model.profiles]
        drawn.append(model._replace(profiles=parts))
    return Panel(
        solution,
        span,
        [limit._replace(curve=limit.curve.times(per_f)) for limit in limits],
        grouping.is_by_probe(config, options),
        models=drawn,
        at_formation=True,
        is_beta_prime=True,
    )


def masses_in_view(config: Config, limits: Sequence[DrawnLimit]) -> Interval:
    """A config's mass range, with room for the user's own curves unless they chose that range."""
    span = config.problem.mass_range
    if config.range_is_given and any(limit.is_own for limit in limits):
        if config.name not in shipped.config_names():
            return span
        if span != load_config(shipped.shipped_paths([config.name])[0], {}).problem.mass_range:
            return span
    return _with_own_curves(span, limits)


def _with_own_curves(span: Interval, limits: Sequence[DrawnLimit]) -> Interval:
    ends = [*span, *(end for limit in limits if limit.is_own for end in limit.curve.span)]
    return min(ends), max(ends)


def _with_room_for(models: Sequence[CheckedModel], span: Interval) -> Interval:
    lo, hi = span
    for lightest, heaviest in (bulk(model.psi, _SHOWN_TAIL) for model in models):
        lo, hi = min(lo, lightest / 3), max(hi, heaviest * 3)
    return lo, hi


def save_check_figure(model: CheckedModel, config: Config, options: FigureOptions) -> None:
    """Draw and save the figure of `check` for one model."""
    from pbhopt.outputs.figures.model import model_figure

    result, psi, _ = model
    curves, main = config.tester.integrands.curves, bulk(psi)
    everywhere = min(main[0], config.all_masses[0]), max(main[1], config.all_masses[1])
    ranked = sorted(range(len(curves)), key=lambda j: -result.constraints[j].load)
    most = result.constraints[ranked[0]].load
    heaviest = [j for j in ranked[:_MOST_LOADS] if result.constraints[j].load > 0.02 * most]
    loads = [part for j in heaviest for part in profiles(psi, everywhere, curves[j])]
    span = options.mass_range or _worth_showing(main, loads, curves)
    picture = ModelPicture(
        span,
        grouping.drawn_limits(config, curves, options),
        grouping.is_by_probe(config, options),
        model.drawn(span),
        {j: [p.times(result.f_in_loads) for p in profiles(psi, span, curves[j])] for j in heaviest},
    )
    save_figure(model_figure(result, picture, options), options.output)


def _worth_showing(main: Interval, loads: list[Profile], curves: Sequence[Curve]) -> Interval:
    """ψ, the masses that its loads come from, and the nearest curves on both sides of a window."""
    masses = list(main)
    for load in loads:
        masses += load.masses[load.amounts > 1e-3 * load.amounts.max()].tolist()
    lo, hi = min(masses), max(masses)
    spans = [curve.span for curve in curves]
    if not any(start <= main[0] <= stop or start <= main[1] <= stop for start, stop in spans):
        lo = min(lo, max((stop for _, stop in spans if stop < lo), default=lo))
        hi = max(hi, min((start for start, _ in spans if start > hi), default=hi))
    margin = max(20, (1e5 * lo / hi) ** 0.5)
    return max(lo / margin, MASS_SPAN[0] / 1e3), min(hi * margin, MASS_SPAN[1] * 1e3)


def save_scan_figure(
    result: Scan, config: Config, model: Population, models: MassFunctions, options: FigureOptions
) -> None:
    """Draw and save the figure of a shape's scan, whose points are the `models`."""

    def own_limits(limits: Config, rows: Indices) -> Floats:
        if options.is_beta_prime:
            return limits.at_formation.tester.loads(models[rows]).own_limits(at_formation=True)
        return limits.tester.loads(models[rows]).own_limits(result.f_initial is not None)

    listed = [key for key in result.axes if not is_range(model.given[key])]
    picture = ScanPicture(result, config, own_limits, model.parameters, listed)
    if options.is_beta_prime:
        tester, per_f = config.at_formation.tester, as_beta_prime(1, mass_for_beta_prime(models))
        lasting = tester.still_here(tester.surviving(models), tester.regions.of(models))
        picture = picture._replace(beta_primes=(per_f, per_f / np.maximum(lasting, 1e-100)))
        least = float(np.nanmin(picture.limits(), initial=result.beta_prime or per_f.min()))
        usual = max(least, 1e-60) / 10, 30 * max(per_f.max(), min(result.beta_prime or 0, 1))
        options = replace(options, f_range=options.f_range or usual)
    save_picture(picture, options)


def save_beta_prime_figure(
    result: Scan, config: Config, solution: Solution, options: FigureOptions
) -> None:
    """Draw and save a scan of one mass as β′. Its rows are the combined limit."""
    from pbhopt.outputs.figures.panels import new_figure

    masses, limits = np.array(sorted((r["mass"], r["beta_prime_max"]) for r in result.rows)).T
    span = (masses[0], masses[-1]) if masses[0] < masses[-1] else (masses[0] / 10, masses[0] * 10)
    panel = beta_prime_panel(config, solution, replace(options, mass_range=span))
    save_figure(new_figure([panel._replace(combined=(masses, limits))], options), options.output)


def save_picture(picture: ScanPicture, options: FigureOptions) -> None:
    from pbhopt.outputs.figures.scans import figure_of_scan

    save_figure(figure_of_scan(picture, options), options.output)
