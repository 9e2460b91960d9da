"""`check`: is a given mass function allowed?"""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pbhopt.api.alternatives import alternatives_of, under_our_merger_test
from pbhopt.api.model_notes import model_notes
from pbhopt.api.models import ShapeLike, ask
from pbhopt.api.result import common_fields
from pbhopt.api.solve import bound_of
from pbhopt.core.models import findings
from pbhopt.core.models.shapes import Values, with_shapes_listed
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import ConfigLike
from pbhopt.inputs.configs.settings import Keywords, Unpack
from pbhopt.inputs.models.model import Model
from pbhopt.inputs.models.question import Question
from pbhopt.legacy import old_name
from pbhopt.outputs import notes
from pbhopt.outputs.figures.options import optional_figure, with_look_listed
from pbhopt.outputs.figures.pictures import save_check_figure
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
    group: str | None = None,
    overlay: Any = None,
    size: str | None = None,
    bare: bool = False,
    colors: Mapping[str, Any] | None = None,
    **keywords: Unpack[Keywords],
) -> Check:
    """Find whether a mass function is allowed, and the largest share of the dark matter it may be.

    A mass function ψ = M dn/dM, normalised to 1, puts the load C_j = ∫ ψ / f_max,j dM on curve j,
    and f_max = 1/‖C‖ (arXiv:1801.00808, section 3.2).

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    shape : str, Model, arrays, function or Solution
        The mass function. These are the named shapes, with their parameters::

            {shapes}
            table              file, per

        It may also be a `Model`, a table as ``(masses, values)``, an (N, 2) array or a data frame,
        a function of the mass with any normalisation, or a result of `solve`. A table or a
        function takes `per` ("M", "lnM" or "log10M"), `mass_unit`, and `quantity` ("f", "beta",
        "beta-prime" or "number"). A function is by default ψ per M☉, and takes `min` and `max`.
    parameters : mapping, optional
        The shape's parameters, if they are not given as keywords. A mass is in M☉, or is text
        with a unit, such as "1e20 g".
    f : float or "table", optional
        The share of the dark matter to test: by default a Model's own, or 1. "table" is the
        integral of a table or a function.
    f_initial : float, optional
        The same at formation, before any evaporation, in place of `f`. It implies `evolve`.
    plot : path, optional
        A .png, .pdf or .svg file for a figure.
    plot_unit : str, optional
        The figure's mass unit, such as "g".
    f_range : (lo, hi), optional
        The range of f in the figure.
    {look}
    **keywords
        The shape's parameters, and config keys that override the config's own (see `Settings`).

    Returns
    -------
    Check
        The `verdict`, `f_max`, the load on each curve, and `warnings`, which you should read.

    Examples
    --------
    >>> result = pbhopt.check("latest", "lognormal", mc="1e20 g", sigma=2)
    >>> result.verdict, round(result.f_max, 3)
    ('excluded', 0.886)
    """
    options = optional_figure(plot, plot_unit, f_range, group, overlay, size, bare, colors)
    question = ask("check", config, shape, parameters, keywords, f, f_initial)
    named = shape if isinstance(shape, Model) else None
    result = check_question(question, named)
    if options is not None:
        if keywords.get("mass_range") is not None:
            options = options._replace(mass_range=question.config.problem.mass_range)
        color = named.color if named else None
        save_check_figure(result, question.config, question.batch()[0], options, color)
    return result


def check_question(
    question: Question, named: Model | None, on_its_file: Sequence[str] = ()
) -> Check:
    """`check`, once its arguments are understood."""
    config, model, values = question.config, question.population, single_values(question)
    psi, asked, _ = question.batch()
    tester, bound = config.tester, bound_of(config)
    found = tester.assess(psi, asked)
    values = question.as_tested(values, psi, found.f_initial)
    loads, verdict, described = found.loads, found.verdict[0], model.describe(values)
    f, f_initial, f_max = float(found.f[0]), float(found.f_initial[0]), float(found.f_max[0])
    warnings = [*on_its_file, *model_notes(config, model, values, psi, asked, found)]
    mergers = None
    if counter := config.counter:
        counted = found.mergers or counter.count(psi, loads, found.f_initial)
        test = counter.merger_test(psi, loads, found.f_initial)
        mergers = mergers_of(counted, f, test.allowed_again(counted.f_merge.greater[0]))
        if found.mergers:
            warnings += notes.merger_notes(mergers, counted.spread[0], loads.f_max[0])
    if config.problem.width and "width" not in described:
        warnings.append(notes.WIDTH_IS_FOR_THE_BOUND)

    shares = config.problem.combination.shares(loads.per_curve[0])
    with np.errstate(over="ignore"):
        at_f = (f_initial if math.isfinite(f_initial) else f) * loads.per_curve[0]
    return Check(
        **common_fields(config, *warnings),
        shape=model.name,
        parameters=described,
        reading=model.how_read(values),
        model=named.name if named else None,
        label=named.label if named else None,
        limited_by=findings.main_limit(found, config.names),
        alternatives=alternatives_of(config, psi, asked, found),
        own_merger_test=under_our_merger_test(config, psi, asked, found),
        f_max=f_max,
        f=f,
        allowed=verdict not in ("excluded", "overproduced"),
        f_max_all=bound.f_max_all,
        fraction_of_bound=f_max / bound.f_max_all if bound.bounded else None,
        uncovered_share=float(found.placement.uncovered[0]),
        outside_share=float(found.placement.outside[0]),
        constraints=tuple(map(CurveLoad, config.names, shares.tolist(), at_f.tolist())),
        verdict=verdict,
        unconstrained_share=float(found.placement.unconstrained[0]),
        f_max_linear=float(loads.f_max[0]),
        mergers=mergers,
        surviving_share=float(loads.surviving[0]) if tester.evolve else None,
        f_max_initial=float(loads.f_max_initial[0]) if tester.evolve else None,
        integral=model.integral and float(model.integral * model.gain(values)),
        f_initial=f_initial if tester.evolve else None,
        asked_at_formation=asked.at_formation,
        beta_prime_max=findings.beta_prime_limit(psi, float(loads.f_max_initial[0])),
    )


def single_values(question: Question, command: str = "check") -> Values:
    """The model's parameters, none of which may be an array."""
    model, values = question.population, question.population.arrays()
    if several := [k for k, v in {**values, "f": question.abundance.value}.items() if np.ndim(v)]:
        raise InputError(
            f"{model.name}, {several[0]}: `{command}` takes one value. For several, use `scan`, "
            "or the methods of `pbhopt.load`."
        )
    return values


check.__doc__ = with_look_listed(with_shapes_listed(check.__doc__))
__getattr__ = old_name
