"""`check`: is a given mass function allowed?"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from pbhopt.api.models import config_and_parameters, shape_loads, unconstrained_notes
from pbhopt.api.result import about
from pbhopt.api.solve import bound_of
from pbhopt.core.arrays import Floats
from pbhopt.core.models import freeform
from pbhopt.core.models.loads import Loads, loads_from_pieces, loads_of_peaks, pieces_of
from pbhopt.core.problem import Problem
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import ConfigLike
from pbhopt.inputs.fields import option
from pbhopt.inputs.tables import mass_function
from pbhopt.inputs.tables.mass_function import SHAPES, parameter_fields, parameter_value
from pbhopt.inputs.text import STANDARD_INPUT
from pbhopt.results.check import Check, CurveLoad
from pbhopt.results.solve import Solution

ShapeLike = str | Callable[[Any], Any] | Solution | Mapping[str, Any]


def check(
    config: ConfigLike,
    shape: ShapeLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    f: float = 1.0,
    **keywords: Any,
) -> Check:
    """Find the largest f_PBH that one mass function allows, and whether `f` is below it.

    `shape` is a name from docs/models.md, a result of `solve`, or a function ψ(M) ∝ M dn/dM of
    the mass in M☉, with any normalisation. Its parameters come as keywords or as a mapping.
    Keywords that are config keys override the config.

    f_max = 1/‖C‖ with C_j = ∫ψ / f_max,j dM (arXiv:1801.00808, section 3.2).

    >>> check("ABC", "lognormal", mc=30, sigma=0.5).allowed
    False
    """
    f = option(f, "f").positive()
    if config == "-" and shape == "-":
        raise InputError("standard input cannot hold both the config and the peaks. Save one.")
    loaded, given = config_and_parameters("check", config, parameters, keywords)
    name, described, loads, notes = _loads(loaded.problem, shape, given)
    bound = bound_of(loaded)
    f_max = float(loads.f_max(loaded.problem)[0])
    uncovered, outside = float(loads.uncovered[0]), float(loads.outside[0])
    notes += unconstrained_notes("f_max", uncovered + outside, f_max, bound.upper_bound)
    shares = _shares(loads.per_curve[0], loaded.problem)
    return Check(
        **about(loaded, *notes),
        shape=name,
        parameters=described,
        f_max=f_max,
        f=f,
        allowed=f <= f_max * (1 + CLOSURE),
        f_max_all=bound.f_max_all,
        fraction_of_bound=f_max / bound.f_max_all if bound.bounded else None,
        uncovered_share=uncovered,
        outside_share=outside,
        constraints=tuple(
            map(CurveLoad, loaded.names, shares.tolist(), (f * loads.per_curve[0]).tolist())
        ),
    )


def _loads(
    problem: Problem, shape: ShapeLike, given: dict[str, Any]
) -> tuple[str, dict[str, Any], Loads, list[str]]:
    """The shape's name, its parameters as understood, its loads, and any notes."""
    if shape == "-" or isinstance(shape, Solution | Mapping):
        parameter_fields("peaks", given, ())
        saved = mass_function.read_saved_result() if shape == "-" else shape
        masses, weights = mass_function.peaks_of(
            saved.to_dict() if isinstance(saved, Solution) else saved,
            STANDARD_INPUT if shape == "-" else "shape",
        )
        return "peaks", {"count": len(masses)}, loads_of_peaks(problem, masses, weights), []
    if callable(shape):
        fields = parameter_fields("function", given, (), ("min", "max"))
        ends = {key: field.mass() for key, field in fields.items()}
        mass_function.require_min_below_max("function", ends)
        pieces, psi = pieces_of(problem), mass_function.checked_function(shape)
        support = ends.get("min", 0), ends.get("max", math.inf)
        integrals = freeform.from_function(pieces, psi, support, problem.mass_range)
        return "function", ends, loads_from_pieces(problem, pieces, integrals), []
    name = mass_function.shape_named(str(shape), ("table",))
    if name == "table":
        pieces, table = pieces_of(problem), mass_function.read_tabulated(given)
        integrals = freeform.tabulated(pieces, table.masses, table.per_log_mass)
        return name, table.parameters, loads_from_pieces(problem, pieces, integrals), table.notes
    fields = parameter_fields(name, given, tuple(SHAPES[name]))
    values = {key: parameter_value(fields[key], kind) for key, kind in SHAPES[name].items()}
    mass_function.require_min_below_max(name, values)
    arrays = {key: np.array([value]) for key, value in values.items()}
    return name, values, shape_loads(problem, name, arrays), []


def _shares(loads: Floats, problem: Problem) -> Floats:
    if not loads.any():
        return loads
    relative = loads / loads.max()
    shares = (relative > 1 - CLOSURE) * 1.0 if problem.prescription == "each" else relative**2
    return shares / shares.sum()
