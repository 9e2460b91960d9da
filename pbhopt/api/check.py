"""`check`: is a given mass function allowed?"""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pbhopt.api import notes
from pbhopt.api.figures import figure_options, save_check_figure
from pbhopt.api.models import (
    ShapeLike,
    abundance,
    config_and_parameters,
    model_of,
    refuse_two_from_standard_input,
)
from pbhopt.api.result import about
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import Floats
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.models.shapes import SHAPES
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.core.physics.evaporation import as_beta_prime
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import ConfigLike
from pbhopt.inputs.models.given import Model
from pbhopt.legacy import old_name
from pbhopt.results.check import Check, CurveLoad
from pbhopt.results.mergers import mergers_of


def check(
    config: ConfigLike,
    shape: ShapeLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    f: float | str | None = None,
    plot: str | os.PathLike[str] | None = None,
    plot_unit: str | None = None,
    f_range: Sequence[float | str] | None = None,
    f_initial: float | str | None = None,
    **keywords: Any,
) -> Check:
    """Find the largest f_PBH that one mass function allows, and give the verdict on `f`.

    `shape` is a name from docs/models.md, a table as (masses, values) or an (N, 2) array, a result
    of `solve`, or a function ψ(M) ∝ M dn/dM of the mass in M☉, with any normalisation. Its
    parameters come as keywords or as a mapping. Keywords that are config keys override the config.
    `f="table"` tests a table's own integral. `plot` is a file for the figure, `plot_unit` its mass
    unit and `f_range` its vertical axis.

    f_max = 1/‖C‖ with C_j = ∫ψ / f_max,j dM (arXiv:1801.00808, section 3.2).

    >>> check("latest", "lognormal", mc=30, sigma=0.5).verdict
    'excluded'
    """
    options = figure_options(plot, plot_unit, f_range) if plot is not None else None
    refuse_two_from_standard_input(config, shape)
    loaded, given = config_and_parameters("check", config, parameters, keywords)
    model = model_of(loaded, "check", shape, given)
    loaded, asked = abundance(loaded, model, f, f_initial, keywords.get("evolve"))
    values = _single_values(model, given)
    psi, _ = model.batch(values)

    tester, bound = loaded.tester, bound_of(loaded)
    found = tester.assess(psi, asked)
    is_own, f = str(f).strip().lower() == "table", float(found.f[0])
    loads, f_max, f_max_linear = found.loads, float(found.f_max[0]), float(found.loads.f_max[0])
    surviving = float(loads.surviving[0])
    masses = {key: float(values[key]) for key, p in model.parameters.items() if p.is_mass}
    warnings = [
        *model.notes,
        *(model.if_allowed if found.verdict[0] != "excluded" else ()),
        *notes.placement_notes(loaded, found, masses, bound.upper_bound),
        *notes.loose_end_notes(loaded, psi, found, asked),
        *notes.evolution_notes(loaded, psi, found.f_max, asked, is_own),
    ]
    mergers = None
    if found.mergers:
        test = tester.merger_test(psi, loads, found.f_initial)
        mergers = mergers_of(found.mergers, f, test.allowed_again(found.mergers.f_merge.greater[0]))
        warnings += notes.merger_notes(mergers, found.mergers.spread[0], f_max_linear)
    if loaded.problem.width and "width" not in model.description:
        warnings.append("`width` bears only on f_max,all. This mass function is tested as it is.")

    shares = loaded.problem.combination.shares(loads.per_curve[0])
    f_initial = float(found.f_initial[0])
    with np.errstate(over="ignore"):
        at_f = (f_initial if math.isfinite(f_initial) else f) * loads.per_curve[0]
    result = Check(
        **about(loaded, *warnings),
        shape=model.name,
        parameters=_described(model, values),
        f_max=f_max,
        f=f,
        allowed=found.verdict[0] not in ("excluded", "overproduced"),
        f_max_all=bound.f_max_all,
        fraction_of_bound=f_max / bound.f_max_all if bound.bounded else None,
        uncovered_share=float(found.placement.uncovered[0]),
        outside_share=float(found.placement.outside[0]),
        constraints=tuple(map(CurveLoad, loaded.names, shares.tolist(), at_f.tolist())),
        verdict=found.verdict[0],
        unconstrained_share=float(found.placement.unconstrained[0]),
        f_max_linear=f_max_linear,
        mergers=mergers,
        surviving_share=surviving if tester.evolve else None,
        f_max_initial=float(loads.f_max_initial[0]) if tester.evolve else None,
        integral=model.integral,
        f_initial=f_initial if tester.evolve else None,
        asked_at_formation=asked.at_formation,
        beta_prime_max=_beta_prime_max(psi, float(loads.f_max_initial[0])),
    )
    if options is not None:
        if keywords.get("mass_range") is not None:
            options = options._replace(mass_range=loaded.problem.mass_range)
        save_check_figure(result, loaded, psi, options)
    return result


def _single_values(model: Model, given: Mapping[str, Any]) -> dict[str, Floats]:
    values = model.arrays(given)
    if several := [key for key, array in values.items() if array.ndim]:
        raise InputError(
            f"{model.name}, {several[0]}: `check` takes one value. For several, use `scan`, or the "
            "`f_max` of `pbhopt.load`."
        )
    return values


def _beta_prime_max(psi: MassFunctions, f_max_initial: float) -> float | None:
    """The limit on one mass that has evaporated, as papers quote it."""
    peaks = psi.peaks()
    if peaks is None or len(peaks[0]) > 1 or peaks[0][0] >= EVAPORATED_MASS:
        return None
    return as_beta_prime(f_max_initial, float(peaks[0][0]))


def _described(model: Model, values: Mapping[str, Floats]) -> dict[str, Any]:
    """The parameters as given, and then any that a stand-in implies."""
    implied = SHAPES[model.name].resolved(values) if model.name in SHAPES else {}
    return {
        **model.description,
        **{k: float(v) for k, v in {**values, **implied}.items()},
    }


__getattr__ = old_name
