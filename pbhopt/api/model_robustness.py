"""`robustness` for a model: does its verdict survive other reasonable assumptions?"""

from __future__ import annotations

from collections.abc import Iterator

from pbhopt.api.check import check_question, single_values
from pbhopt.api.result import Progress, common_fields
from pbhopt.api.scan_rows import beta_prime_columns
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.errors import InputError
from pbhopt.inputs.cautions import warn_of
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.configs.keys import DECIDING_MERGERS
from pbhopt.inputs.models.question import Question, question_of
from pbhopt.results.robustness import ModelRobustness, ModelVariant


def model_robustness(question: Question, progress: Progress | None) -> ModelRobustness:
    """Ask a question again under each changed assumption."""
    single_values(question, "robustness")
    given, config, left_out = check_question(question, None), question.config, []
    warn_of(given.warnings)
    questions = {name: question._replace(config=other) for name, other in _limits(config)}
    try:
        epoch = "not evolved" if config.settings["evolve"] else "evolved"
        if not config.tester.own_survivor:
            questions[epoch] = _with_the_other_epoch(question)
    except InputError:
        left_out.append(f"The model's abundance cannot be read as {epoch}, so that is left out.")
    questions |= {name: question._replace(config=other) for name, other in _methods(config)}
    # Whatever the prescription, the largest load is the one whose loss raises f_max most.
    heaviest = max(given.constraints, key=lambda curve: curve.load)
    if heaviest.load > 0 and len(config.names) > 1:
        others = [c for c in config.selection.constraints if c.name != heaviest.name]
        without = config.with_constraints(others)
        questions[f"without {heaviest.name}"] = question._replace(config=without)

    as_beta_prime = given.beta_prime_max if question.is_in_beta_prime else None
    variants = [
        ModelVariant(
            "as given",
            given.f_max,
            given.verdict,
            False,
            given.asked[1],
            beta_prime_max=as_beta_prime,
        )
    ]
    for done, (name, varied) in enumerate(questions.items(), 1):
        found = varied.config.tester.assess(*varied.batch()[:2])
        f_max, verdict, limit = float(found.f_max[0]), found.verdict[0], float(found.limit[0])
        dropped = (heaviest.name,) if name.startswith("without ") else ()
        cause = given.changed_under[name].because_of if name in given.changed_under else None
        flips = verdict != given.verdict
        if question.is_in_beta_prime:
            (as_beta_prime,) = beta_prime_columns(varied.config, found)["beta_prime_max"]
        variants.append(
            ModelVariant(name, f_max, verdict, flips, limit, dropped, cause, as_beta_prime)
        )
        if progress:
            progress(done, len(questions))
    fields = common_fields(config, files=question.files)
    fields["warnings"] = (*given.warnings, *left_out)
    return ModelRobustness(
        **fields,
        holds=not any(variant.flips for variant in variants),
        variants=tuple(variants),
        shape=given.shape,
        parameters=given.parameters,
        reading=given.reading,
        function=given.function,
        function_parameters=given.function_parameters,
        f=given.f,
        f_initial=given.f_initial if given.asked_at_formation else None,
        beta_prime=given.beta_prime,
        evaporated_share=given.evaporated_share,
    )


def _limits(config: Config) -> Iterator[tuple[str, Config]]:
    """The config with other curves."""
    yield from sorted(config.alternatives.items())
    yield "ends extended", config.with_settings(ends="extend")


def _methods(config: Config) -> Iterator[tuple[str, Config]]:
    """The config with each other merger setting, and each other prescription."""
    for events in ("off", *DECIDING_MERGERS):
        if events != config.settings["mergers"]:
            yield f"mergers {events}", config.with_settings(mergers=events)
    for name in NORM_PRESCRIPTIONS:
        if name != config.problem.prescription:
            yield name, config.with_settings(prescription=name)


def _with_the_other_epoch(question: Question) -> Question:
    """The question with `evolve` switched, which is an InputError if the abundance forbids it."""
    evolve = not question.config.settings["evolve"]
    config = question.config.with_settings(evolve=evolve)
    switched = question_of(config, question.populations, question.asked, evolve)
    switched.batch()  # a sum finds out here if a population has nothing left
    return switched
