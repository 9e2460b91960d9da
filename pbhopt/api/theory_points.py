"""The verdicts at a theory's points.

Named shapes are answered together, and always in the same batches, so a pool changes no digit.
"""

from __future__ import annotations

import math
import pickle
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from pbhopt.api.model_notes import dear_doubts, quick_doubts
from pbhopt.api.scan_notes import Remark, remarks_on
from pbhopt.api.scan_rows import as_rows, beta_prime_columns, columns_of
from pbhopt.core.arrays import Floats
from pbhopt.core.models.findings import main_limits
from pbhopt.core.models.shapes import Values
from pbhopt.errors import DegenerateError, UserCodeError, about_numbers
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.models.function import SampledFunction
from pbhopt.inputs.models.given import NamedShape, Table
from pbhopt.inputs.models.population import GivenAbundance, Population
from pbhopt.inputs.models.question import question_of
from pbhopt.inputs.models.signature import WRAP_IT
from pbhopt.inputs.models.theory import Theory
from pbhopt.inputs.models.user_code import failure_of
from pbhopt.inputs.note import Sort, doubt_saying, sort_of
from pbhopt.outputs import words

Point = tuple[Any, ...]
_REPLACED = "The abundance that was passed to `scan` takes the place of the model's own."
# The rows at which no limit is looked for.
_NO_HOLES = {"f": 0.0, "f_max": math.inf, "verdict": "allowed", "limited_by": None}
_OVERFLOWED = {"f": math.inf, "f_max": None, "verdict": "overproduced", "limited_by": None}
_UNDEFINED = {"f": None, "f_max": None, "verdict": "undefined", "limited_by": None}


class Answers(NamedTuple):
    """What is found at some points."""

    rows: Sequence[Mapping[str, Any]]  # without the parameters
    own_limits: Floats  # with a column for each curve
    remarks: dict[str, Remark]  # by kind
    is_read: bool = False  # whether it is one point, whose holes come from a table or a function
    reading: dict[str, Any] | None = None  # that point's, if it has a file or a frame
    files: Sequence[str] = ()  # that its tables were read from
    too_many_holes: int = 0  # a count of points


Outcome = Answers | list[Population]  # named shapes are answered later, together


class TheoryTest:
    """A theory against some limits. A pool calls it with a few points at a time."""

    def __init__(
        self,
        theory: Theory,
        config: Config,
        asked: GivenAbundance | None,
        evolve: object,
        curves: bool,
    ) -> None:
        self.theory, self._config = theory, config
        self._asked, self._evolve, self._curves = asked, evolve, curves

    def __call__(self, points: Sequence[Point]) -> list[Any] | UserCodeError:
        """For each point its Answers, or its populations if they are all named shapes.

        An error is returned, since some pools hang if one is raised.
        """
        outcomes: list[Outcome] = []
        for point in points:
            try:
                with np.errstate(all="ignore"):  # what overflows has a verdict and a note
                    populations = self.theory.populations_at(point, self.config.all_masses)
                is_named = all(isinstance(one, NamedShape) for one in populations)
                outcomes.append(populations if is_named else self.answers([point], [populations]))
            except DegenerateError as error:
                outcomes.append(self.undefined(point, error))
            except (Exception, SystemExit) as error:
                return self.failure_at(point, error)
        return outcomes

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_config": self._pickled_config}

    @property
    def config(self) -> Config:
        return _unpickled(self._config) if isinstance(self._config, bytes) else self._config

    @cached_property
    def _pickled_config(self) -> bytes:
        return pickle.dumps(replace(self.config))

    def named(self, point: Point) -> str:
        pairs = zip(self.theory.keys, point, strict=True)
        return ", ".join(f"{key} = {words.short(value, 6)}" for key, value in pairs)

    def failure_at(self, point: Point, error: BaseException) -> UserCodeError:
        failure = failure_of(f"{self.theory.name} failed at {self.named(point)}", error)
        if self.theory.is_opaque and isinstance(error, TypeError):
            advice = f"{failure.failures[0]}. Its arguments cannot be read. {WRAP_IT}"
            failure = UserCodeError(advice, failure.trace)
        failure.__cause__ = error
        return failure

    def answers(self, points: Sequence[Point], models: Sequence[Sequence[Population]]) -> Answers:
        """The answers at some points, whose models differ only in their numbers."""
        with np.errstate(all="ignore"):
            return self._answers(points, models)

    def _answers(self, points: Sequence[Point], models: Sequence[Sequence[Population]]) -> Answers:
        together = [_stacked(alike) for alike in zip(*models, strict=True)]
        question = question_of(self.config, together, self._asked, self._evolve)
        config, values = question.config, _values(models, together, question.population)
        with about_numbers():
            psi, abundance, _ = question.batch(values)
            found = config.tester.assess(psi, abundance)
        if np.isnan([found.f, found.f_max]).any():
            raise DegenerateError("the model's numbers overflow.")

        columns: dict[str, Any] = {"f": found.f.tolist(), "f_max": None, "verdict": None}
        columns["limited_by"] = main_limits(
            config.tester, found, config.names, question.is_in_beta_prime
        )
        columns |= columns_of(config, found, found.mergers, self._curves)
        if abundance.at_formation:
            columns["f_initial"] = found.f_initial.tolist()
        if question.is_in_beta_prime:
            columns |= beta_prime_columns(config, found)
        del columns["unconstrained_share"]

        about = config, question.population, values, found
        has_own_f = bool(together[0].abundance and not self._asked)
        doubts = [*quick_doubts(*about, has_own_f), *dear_doubts(*about, has_own_f)]
        if self._asked and not isinstance(self._asked.value, str) and together[0].abundance:
            doubts.append(doubt_saying(_REPLACED, np.full(len(models), True), Sort.READING))
        has_holes = np.full(len(models), np.logical_not(found.asked.is_zero))
        for note in question.cautions:  # two populations may well be alike on a diagonal
            doubts.append(doubt_saying(note, has_holes, sort_of(note)))
        # A theory is scanned for its verdicts, so a doubt counts only where it could change one.
        doubts = [doubt._replace(holds=doubt.holds & doubt.decides) for doubt in doubts]
        remarks = remarks_on(doubts, found, lambda k: self.named(points[k]))
        is_read = any(isinstance(one, Table | SampledFunction) for one in together)
        is_read &= 0 < abundance.only(0).value < np.inf
        rows: list[Mapping[str, Any]] = list(as_rows(columns))
        own_limits = found.loads.own_limits(abundance.at_formation)
        for holds, row in ((abundance.is_zero, _NO_HOLES), (abundance.is_infinite, _OVERFLOWED)):
            for k in np.full(len(rows), holds).nonzero()[0]:
                rows[k], own_limits[k] = row, np.nan
        reading = question.population.reading(_first(values)) if is_read else None
        has_columns = any("columns" in one for one in words.tabulated(reading))
        return Answers(
            rows,
            own_limits,
            remarks,
            is_read,
            reading if has_columns else None,
            question.files,
            too_many_holes=int(config.tester.has_too_many_holes(found).sum()),
        )

    def undefined(self, point: Point, error: DegenerateError) -> Answers:
        """The answer at a point whose numbers make no model."""
        note = f"Undefined ({str(error).rstrip('.')})."
        remark = Remark(1, self.named(point), note, Sort.UNDEFINED, is_open=True)
        own_limits = np.full((1, len(self.config.names)), np.nan)
        return Answers([_UNDEFINED], own_limits, {"Undefined": remark})


def kind_of(populations: Sequence[Population]) -> tuple[Any, ...]:
    """All but the numbers of some named shapes. Models of one kind can be answered together."""
    return tuple(
        (
            one.shape,
            one.name,
            tuple(one.parameters),
            tuple(one.bare_masses(one.given)),
            one.abundance and one.abundance[1:],  # when it is meant, and whether it is β′
        )
        for one in populations
    )


def _first(values: Values) -> Values:
    return {key: value[0] for key, value in values.items()}


def _stacked(alike: Sequence[Population]) -> Population:
    """The first of some populations, with the abundances of all."""
    each = [one.abundance for one in alike if one.abundance]
    if not each or isinstance(each[0].value, str):
        return alike[0]
    return alike[0].but(abundance=each[0]._replace(value=np.array([f.value for f in each])))


def _values(
    models: Sequence[Sequence[Population]], together: Sequence[Population], whole: Population
) -> Values:
    """The parameters of the `whole`, with an entry for each model."""
    values: dict[str, Floats] = {}
    for k, alike in enumerate(zip(*models, strict=True), 1):
        each, ending = [one.arrays() for one in alike], f"_{k}" if len(together) > 1 else ""
        values |= {key + ending: np.array([own[key] for own in each]) for key in each[0]}
        if ending:
            values[f"f{ending}"] = np.full(len(models), whole.given[f"f{ending}"])
    return values


@lru_cache(maxsize=1)  # so that a worker prepares the curves once, and not for each task
def _unpickled(config: bytes) -> Config:
    return pickle.loads(config)
