"""Working out what the figures draw. Nothing here imports matplotlib until it is needed."""

from __future__ import annotations

import os
from collections.abc import Sequence

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Interval
from pbhopt.core.curve import Curve
from pbhopt.core.models.mass_functions import MassFunctions, Monochromatic
from pbhopt.core.models.mergers import MergerTest
from pbhopt.core.models.profile import Profile, bulk, profile
from pbhopt.core.physics.detector import SEARCHED_MASSES
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.fields import option
from pbhopt.inputs.models.given import Population
from pbhopt.inputs.units import MSUN
from pbhopt.outputs.figures import prepare_figure, save_figure
from pbhopt.outputs.figures.contents import MERGERS, DrawnLimit, FigureOptions, ModelPicture
from pbhopt.results.check import Check
from pbhopt.results.scan import Scan

_MOST_LOADS = 4
_MOST_POINTS = 2000


def figure_options(
    output: str | os.PathLike[str] | None,
    unit: str | None,
    f_range: Sequence[float | str] | None,
) -> FigureOptions:
    """A figure's options, with everything checked that can be before any work is done."""
    prepare_figure(output)
    limits = None
    if f_range is not None:
        field = option(f_range, "f_range")
        lo, hi = (end.positive() for end in field.pair("two values of f, such as 1e-6 1"))
        if hi <= lo:
            raise field.error(f"{lo:g} to {hi:g} is reversed or empty. Give the smaller first.")
        limits = lo, hi
    return FigureOptions(output, MSUN if unit is None else option(unit, "mass_unit").unit(), limits)


def drawn_limits(config: Config, curves: Sequence[Curve]) -> list[DrawnLimit]:
    """A config's limits as a figure shows them. With mergers on, their limit is the last."""
    limits = [
        DrawnLimit(c.name, c.group, curve, c.probe)
        for c, curve in zip(config.constraints, curves, strict=True)
    ]
    if config.tester.mergers:
        masses = np.geomspace(*SEARCHED_MASSES, 241)
        found = MergerTest(Monochromatic(masses), config.tester.mergers).findings(
            np.ones(len(masses))
        )
        limits.append(MERGERS._replace(curve=Curve.through(masses, found.f_merge.greater)))
    return limits


def save_check_figure(
    result: Check, config: Config, psi: MassFunctions, options: FigureOptions
) -> None:
    from pbhopt.outputs.figures.model import model_figure

    curves, main = config.tester.integrands.curves, bulk(psi)
    everywhere = min(main[0], config.all_masses[0]), max(main[1], config.all_masses[1])
    ranked = sorted(range(len(curves)), key=lambda j: -result.constraints[j].load)
    most = result.constraints[ranked[0]].load
    heaviest = [j for j in ranked[:_MOST_LOADS] if result.constraints[j].load > 0.02 * most]
    loads = {j: profile(psi, everywhere, curves[j]) for j in heaviest}
    span = options.mass_range or _worth_showing(main, list(loads.values()), curves)
    # With evaporation the masses are those at formation, when there was f/S.
    scale = result.f_in_loads
    picture = ModelPicture(
        span,
        drawn_limits(config, curves),
        profile(psi, span).times(scale),
        {j: profile(psi, span, curves[j]).times(scale) for j in heaviest},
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
    from pbhopt.outputs.figures.scan_line import line_figure
    from pbhopt.outputs.figures.scan_map import map_figure

    varying = [key for key, values in result.axes.items() if len(set(values)) > 1]
    if len(varying) == 2:
        figure = map_figure(result, model.parameters, options)
    else:
        key = (varying or list(result.axes))[0]
        order = np.argsort([row[key] for row in result.rows])
        rows = order[np.linspace(0, len(order) - 1, min(len(order), _MOST_POINTS)).astype(int)]
        own = config.tester.loads(models[rows]).own_limits(result.f_initial is not None)
        limits = [DrawnLimit(c.name, c.group, c.curve, c.probe) for c in config.constraints]
        shown = [result.rows[k] for k in rows]
        figure = line_figure(
            result, key, model.parameters, shown, list(zip(limits, own.T, strict=True)), options
        )
    save_figure(figure, options.output)
