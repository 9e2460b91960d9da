"""`check`: is a given mass function allowed?"""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from pbhopt.api.model_notes import model_notes
from pbhopt.api.models import ShapeLike, ask
from pbhopt.api.result import common_fields, with_notes
from pbhopt.api.scan_rows import as_rows, beta_prime_columns
from pbhopt.api.solve import bound_of
from pbhopt.core.models import findings
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.shapes import Values, with_shapes_listed
from pbhopt.core.tolerance import permits
from pbhopt.errors import InputError
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.cautions import per_is_assumed, warn_of
from pbhopt.inputs.configs.config import Config, ConfigLike
from pbhopt.inputs.configs.settings import Keywords, Unpack
from pbhopt.inputs.models.listed import ModelList
from pbhopt.inputs.models.model import Model
from pbhopt.inputs.models.question import Question, question_of
from pbhopt.inputs.models.user_code import back_in_this_folder
from pbhopt.legacy import old_name
from pbhopt.outputs import notes
from pbhopt.outputs.figures.options import optional_figure, with_look_listed
from pbhopt.outputs.figures.pictures import CheckedModel, save_check_figure
from pbhopt.results.check import Alternative, Check, CurveLoad
from pbhopt.results.mergers import mergers_of

_BY_SEVERITY = ("untested", "allowed", "overproduced", "model-dependent", "excluded")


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
    beta_prime: float | str | None = None,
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
        a function of the mass with any normalisation, a result of `solve`, or None for no holes.
        A table or a function takes `per` ("M", "lnM" or "log10M"), `mass_unit`, and `quantity`
        ("f", "beta", "beta-prime" or "number"). A function is by default ψ per M☉, and takes `min`
        and `max`. It may have parameters of its own, as in ``psi(M, centre, s)``, or be a theory
        that turns its parameters into a `Model`.
    parameters : mapping, optional
        The shape's parameters, if they are not given as keywords. A mass is in M☉, or is text
        with a unit, such as "1e20 g". A function's parameter that has the name of one of our
        options, such as `f` or `width`, must be given here.
    f : float or "table", optional
        The share of the dark matter to test: by default a Model's own, or 1. "table" is the
        integral of a table or a function.
    f_initial : float, optional
        The same at formation, before any evaporation, in place of `f`. It implies `evolve`.
    beta_prime : float, optional
        The same as β′, in total over all masses. The limit is then given as β′ too.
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
    look = {"plot": plot, "group": group, "size": size, "colors": colors}
    with back_in_this_folder():
        question = ask(
            "check", config, shape, parameters, keywords, f, f_initial, beta_prime, look=look
        )
    named = shape if isinstance(shape, Model) else None
    result = check_question(question, named)
    warn_of(result.warnings)
    if options is None:
        return result
    model = CheckedModel(result, question.batch()[0], named.color if named else None)
    save_check_figure(model, question.config, options.over(question.config, keywords))
    return with_notes(result, options.notes)


def check_question(
    question: Question, named: Model | None, listed: ModelList | None = None
) -> Check:
    """`check`, once its arguments are understood."""
    config, model, values = question.config, question.population, single_values(question)
    psi, asked, _ = question.batch()
    tester, bound = config.tester, bound_of(config)
    found = tester.assess(psi, asked)
    values = model.as_tested(values, found)
    loads, verdict, described = found.loads, found.verdict[0], model.describe(values)
    f, f_initial, f_max = float(found.f[0]), float(found.f_initial[0]), float(found.f_max[0])
    warnings = [*(listed.notes if listed else ()), *_cautions(question, verdict)]
    warnings += model_notes(config, model, values, found)
    mergers = None
    if counter := config.counter:
        counted = found.mergers or counter.count(psi, loads, found.f_initial)
        test = counter.merger_test(psi, loads, found.f_initial)
        mergers = mergers_of(counted, f, test.allowed_again(counted.f_merge.greater[0]))
        if found.mergers and 0 < f < math.inf:
            warnings += notes.allowed_again_notes(mergers, loads.f_max[0])
    if config.problem.width and "width" not in described:
        warnings.append(notes.WIDTH_IS_FOR_THE_BOUND)

    shares = config.problem.combination.shares(loads.per_curve[0])
    with np.errstate(all="ignore"):
        at_f = (f_initial if math.isfinite(f_initial) else f) * loads.per_curve[0]
    at_f[loads.per_curve[0] == 0] = 0
    probes = [curve.probe for curve in config.constraints]
    as_beta_prime: dict[str, Any] = {}
    if question.is_in_beta_prime:
        (as_beta_prime,) = as_rows(beta_prime_columns(config, found))
    elif (peaks := psi.peaks()) and len(peaks[0]) == 1:
        mass, limit = float(peaks[0][0]), float(loads.f_max_initial[0])
        as_beta_prime["beta_prime_max"] = findings.beta_prime_limit(tester, mass, limit)
    return Check(
        **common_fields(
            config, *warnings, files=[*question.files, *(listed.files if listed else ())]
        ),
        shape=model.shape,
        parameters=described,
        reading=model.reading(values),
        model=named.name if named else None,
        label=named.label if named else None,
        limited_by=findings.main_limits(tester, found, config.names, question.is_in_beta_prime)[0],
        alternatives={k: _alternative(config, found, c) for k, c in config.alternatives.items()}
        or None,
        own_merger_test=_under_our_merger_test(config, found),
        f_max=f_max,
        f=f,
        allowed=bool(found.is_open[0]),
        f_max_all=bound.f_max_all,
        fraction_of_bound=f_max / bound.f_max_all if bound.bounded else None,
        uncovered_share=float(found.placement.uncovered[0]),
        outside_share=float(found.placement.outside[0]),
        constraints=tuple(map(CurveLoad, config.names, shares.tolist(), at_f.tolist(), probes)),
        verdict=verdict,
        unconstrained_share=float(found.placement.unconstrained[0]),
        f_max_linear=float(loads.f_max[0]),
        mergers=mergers,
        surviving_share=float(loads.surviving[0]) if tester.evolve else None,
        f_max_initial=float(loads.f_max_initial[0]) if tester.evolve else None,
        integral=model.integral and float(model.integral * (model.gain(values) or 1)),
        f_initial=f_initial if tester.evolve else None,
        asked_at_formation=asked.at_formation,
        evaporated_share=findings.evaporated_shares(tester, found)[0],
        assumes_evaporation=findings.bears_on(config.denied_evaporation, found)[0],
        function=question.point.function if question.point else None,
        function_parameters=dict(question.point.values) if question.point else None,
        **as_beta_prime,
    )


def single_values(question: Question, command: str = "check") -> Values:
    """The model's parameters, none of which may be an array."""
    model, values = question.population, question.population.arrays()
    f = question.abundance.value if question.abundance else 1
    if several := [key for key, value in {**values, "f": f}.items() if np.ndim(value)]:
        raise InputError(
            f"{model.shape}, {several[0]}: `{command}` takes one value. For several, use `scan`, "
            "or the methods of `pbhopt.load`."
        )
    return values


def _cautions(question: Question, verdict: str) -> list[str]:
    """The question's, and the verdict if functions that are read per M give another per ln M."""
    given, said, evolve = question.populations, question.cautions, question.config.tester.evolve
    doubted = [
        k
        for k, one in enumerate(given)
        if one.if_per_ln_mass and per_is_assumed([k], len(given)) not in said
    ]
    for which in [*([k] for k in doubted), *([doubted] if doubted[1:] else [])]:
        other = [p.but(psi=p.if_per_ln_mass) if k in which else p for k, p in enumerate(given)]
        with suppress(InputError):  # read that way, nothing of it may be left today
            changed = question_of(question.config, other, question.asked, evolve)
            (otherwise,) = changed.config.tester.verdicts(*changed.batch()[:2])
            if otherwise != verdict:
                is_normalised = all(given[k].is_normalised_per_ln_mass for k in which)
                shorter = [per_is_assumed([k], len(given), None, is_normalised) for k in which]
                fuller = per_is_assumed(which, len(given), str(otherwise), is_normalised)
                return [*(note for note in said if note not in shorter), fuller]
    return said


def _alternative(config: Config, given: Assessment, other: Config) -> Alternative:
    """One model under another set of limits. `given` is its verdict under the config."""
    found = other.tester.assess(given.psi, given.asked)
    change = _BY_SEVERITY.index(found.verdict[0]) - _BY_SEVERITY.index(given.verdict[0])
    cause = instead = None
    if change > 0:
        cause = _responsible(other, found, config)
    elif change < 0 and (cause := _responsible(config, given, other)) in config.names:
        limit = shipped.limit_of(config.constraints[config.names.index(cause)])
        variants = (c.name for c in other.constraints if limit and shipped.limit_of(c) == limit)
        instead = next(variants, None)
    return Alternative(
        float(found.f_max[0]), found.verdict[0], float(found.limit[0]), cause, instead
    )


def _responsible(harsher: Config, found: Assessment, milder: Config) -> str | None:
    """What weighs most among the things that only the harsher config has."""
    loads, f = found.loads, found.asked
    if (
        not milder.tester.mergers
        and findings.is_decided_by_mergers(found.verdict, loads.limit_on(f), f.value)[0]
    ):
        return "mergers"
    own = [
        (load, c.name)
        for load, c in zip(loads.per_curve[0], harsher.constraints, strict=True)
        if load > 0 and not any(map(c.is_same_curve, milder.constraints))
    ]
    return max(own)[1] if own else None


def _under_our_merger_test(config: Config, given: Assessment) -> Alternative | None:
    """Our own test's verdict on a model, if a shipped merger curve is what excludes it."""
    is_merger_curve = np.array([c.is_shipped and c.is_merger_limit for c in config.constraints])
    if given.verdict[0] != "excluded" or config.tester.mergers or is_merger_curve.all():
        return None
    on_mergers = np.where(is_merger_curve, given.loads.per_curve[0], 0)
    by_the_rest = config.problem.combination.f_max(given.loads.per_curve[0] - on_mergers)
    if not (on_mergers.any() and permits(by_the_rest, given.f_initial[0])):
        return None
    found = config.with_our_merger_test.tester.assess(given.psi, given.asked)
    curve = config.names[on_mergers.argmax()]
    return Alternative(float(found.f_max[0]), found.verdict[0], float(found.limit[0]), curve)


check.__doc__ = with_look_listed(with_shapes_listed(check.__doc__))

if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
