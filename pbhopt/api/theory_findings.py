"""Asking a theory at some points, and gathering their rows and remarks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from pbhopt.api.scan_notes import Remark, gather
from pbhopt.api.scan_rows import ROWS_AT_ONCE, ROWS_AT_ONCE_WITH_MERGERS
from pbhopt.api.theory_points import Answers, Outcome, Point, TheoryTest, kind_of
from pbhopt.errors import DegenerateError, InputError
from pbhopt.inputs.models.population import Population
from pbhopt.results.scan import key_in_a_row


class Findings:
    """The rows of a scan as they come in, and its remarks."""

    def __init__(
        self,
        test: TheoryTest,
        points: Sequence[Point],
        fixed: Mapping[str, Any],
        for_a_figure: bool = False,
    ) -> None:
        self._test, self.points = test, points
        self._keys = list(map(key_in_a_row, test.theory.keys))
        self._fixed = {key_in_a_row(key): value for key, value in fixed.items()}
        self.remarks: dict[str, Remark] = {}
        self.read = 0  # the points whose holes come from a table or a function
        self.reading: dict[str, Any] | None = None  # of the first with a file or a frame
        self.files = dict.fromkeys(test.theory.files)
        self.too_many_holes = 0
        self.rows: list[dict[str, Any]] = [{}] * len(points)
        self.own_limits = np.empty((len(points) if for_a_figure else 0, len(test.config.names)))

    def take(
        self, outcomes: Iterable[Outcome], on_each: Callable[[], None] | None = None
    ) -> Findings:
        """Take in what the test gave at each point, in order."""
        at_once = ROWS_AT_ONCE_WITH_MERGERS if self._test.config.tester.mergers else ROWS_AT_ONCE
        waiting: dict[int, list[Population]] = {}
        for k, outcome in enumerate(outcomes):
            if isinstance(outcome, Answers):
                self._add([k], outcome)
            else:
                waiting[k] = outcome
            if len(waiting) == at_once or k + 1 == len(self.points):
                self._add_shapes(waiting)
                waiting = {}
            if on_each:
                on_each()
        return self

    def _add(self, places: Sequence[int], answers: Answers) -> None:
        for k, row in zip(places, answers.rows, strict=True):
            own = dict(zip(self._keys, self.points[k], strict=True)) | self._fixed
            self.rows[k] = {**own, **row, **own}  # a parameter that is called beta_prime stays
        if len(self.own_limits):
            self.own_limits[places] = answers.own_limits
        gather(self.remarks, answers.remarks)
        self.files |= dict.fromkeys(answers.files)
        self.too_many_holes += answers.too_many_holes
        self.read += answers.is_read
        self.reading = self.reading or answers.reading

    def _add_shapes(self, models: Mapping[int, list[Population]]) -> None:
        """Answer the named shapes at some points, each kind together."""
        by_kind: dict[tuple[Any, ...], list[int]] = {}
        for k, populations in models.items():
            by_kind.setdefault(kind_of(populations), []).append(k)
        for places in by_kind.values():
            self._add_alike(places, models)

    def _add_alike(self, places: list[int], models: Mapping[int, list[Population]]) -> None:
        points = [self.points[k] for k in places]
        try:
            self._add(places, self._test.answers(points, [models[k] for k in places]))
        except DegenerateError as error:
            if len(places) == 1:
                self._add(places, self._test.undefined(points[0], error))
            else:  # one bad point must not cost the others
                self._add_alike(places[: len(places) // 2], models)
                self._add_alike(places[len(places) // 2 :], models)
        except InputError as error:
            raise self._test.failure_at(points[0], error) from None
