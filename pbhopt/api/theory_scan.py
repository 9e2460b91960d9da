"""The scan of a theory: sharing its points out, and gathering their rows and notes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from pbhopt.api.pools import outcomes_at
from pbhopt.api.result import Progress, common_fields, with_notes
from pbhopt.api.scan_notes import Remark, gather, said_of
from pbhopt.api.scan_rows import ROWS_AT_ONCE, ROWS_AT_ONCE_WITH_MERGERS
from pbhopt.api.solve import bound_of
from pbhopt.api.theory_points import Answers, Point, TheoryTest, kind_of
from pbhopt.errors import DegenerateError, InputError
from pbhopt.inputs.cautions import warn_of
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.models.grid import require_fair_size
from pbhopt.inputs.models.population import GivenAbundance, Population
from pbhopt.inputs.models.theory_call import TheoryCall
from pbhopt.inputs.models.user_code import back_in_this_folder
from pbhopt.inputs.note import Sort
from pbhopt.outputs import notes
from pbhopt.outputs.figures.contents import FigureOptions, ScanPicture
from pbhopt.outputs.figures.pictures import save_picture
from pbhopt.results.scan import THEORY, Scan, key_in_a_row


@back_in_this_folder()
def scan_theory(
    call: TheoryCall,
    config: Config,
    asked: GivenAbundance | None,
    curves: bool,
    pool: Any,
    progress: Progress | None,
    figure: FigureOptions | None,
) -> Scan:
    """`scan` for a function, once its arguments are understood."""
    axes, name = call.axes, call.theory.name
    size = math.prod(map(len, axes.values()))
    require_fair_size(name, size, 1, len(config.names) if curves else 0)
    if asked and np.ndim(asked.value):
        raise InputError(
            f"f: a scan tests one abundance. To vary it, make it a parameter of {name}."
        )
    if not (pool is None or hasattr(pool, "map")):
        raise InputError("pool: it has no `map`. Give a pool, such as multiprocessing.Pool(4).")
    if figure and figure.overlay:
        raise InputError("overlay (--overlay): a theory's figure shows no curves. Leave it out.")
    test = TheoryTest(call.theory, config, asked, call.settings.get("evolve"), curves)
    bound, points = bound_of(config), list(product(*axes.values()))
    found = _Findings(test, points, call.fixed, figure is not None)
    at_once = ROWS_AT_ONCE_WITH_MERGERS if config.tester.mergers else ROWS_AT_ONCE
    waiting: dict[int, list[Population]] = {}
    for k, outcome in enumerate(outcomes_at(test, points, pool)):
        if isinstance(outcome, Answers):
            found.add([k], outcome)
        else:
            waiting[k] = outcome
        if len(waiting) == at_once or k + 1 == len(points):
            found.add_shapes(waiting)
            waiting = {}
        if progress:
            progress(k + 1, len(points))

    rows = found.rows
    if all(row["verdict"] == "undefined" for row in rows):
        raise InputError(f"{name} gives a model at no point. {found.notes()[0]}")
    with_holes = [row for row in rows if row["f"] not in (None, 0, math.inf) or "f_initial" in row]
    best = max(with_holes, key=lambda row: row["f_max"], default=rows[0])
    if with_holes and all("surviving_share" in row for row in with_holes):
        config = config.evolved
    warnings = [*call.notes, *found.notes()]
    warn_of(warnings)
    if all(row["f"] == 0 and "f_initial" not in row for row in rows):
        warnings.append(f"No point has any holes. Check that {name} returns what it should.")
    if config.problem.width:
        warnings.append(notes.WIDTH_IS_FOR_THE_BOUND)
    result = Scan(
        **common_fields(config, *warnings, files=found.files),
        shape=THEORY,
        function=name,
        reading=found.reading,
        axes={key_in_a_row(key): tuple(values) for key, values in axes.items()},
        f_max_all=bound.f_max_all,
        best=best,
        rows=tuple(rows),
        f=best.get("f_initial", best["f"]) or 0.0,
        f_initial=best.get("f_initial"),
        f_varies=True,
        too_many_holes=found.too_many_holes,
    )
    if figure:
        save_picture(ScanPicture(result, config, lambda _, k: found.own_limits[k]), figure)
    return with_notes(result, figure.notes if figure else ())


class _Findings:
    """The rows of a scan as they come in, and its remarks."""

    def __init__(
        self,
        test: TheoryTest,
        points: Sequence[Point],
        fixed: Mapping[str, Any],
        for_a_figure: bool,
    ) -> None:
        self._test, self._points = test, points
        self._keys = list(map(key_in_a_row, test.theory.keys))
        self._fixed = {key_in_a_row(key): value for key, value in fixed.items()}
        self._remarks: dict[str, Remark] = {}
        self._read = 0  # the points whose holes come from a table or a function
        self.reading: dict[str, Any] | None = None  # of the first with a file or a frame
        self.files = dict.fromkeys(test.theory.files)
        self.too_many_holes = 0
        self.rows: list[dict[str, Any]] = [{}] * len(points)
        self.own_limits = np.empty((len(points) if for_a_figure else 0, len(test.config.names)))

    def add(self, places: Sequence[int], answers: Answers) -> None:
        for k, row in zip(places, answers.rows, strict=True):
            own = dict(zip(self._keys, self._points[k], strict=True)) | self._fixed
            self.rows[k] = {**own, **row, **own}  # a parameter that is called beta_prime stays
        if len(self.own_limits):
            self.own_limits[places] = answers.own_limits
        gather(self._remarks, answers.remarks)
        self.files |= dict.fromkeys(answers.files)
        self.too_many_holes += answers.too_many_holes
        self._read += answers.is_read
        self.reading = self.reading or answers.reading

    def add_shapes(self, models: Mapping[int, list[Population]]) -> None:
        """Answer the named shapes at some points, each kind together."""
        by_kind: dict[tuple[Any, ...], list[int]] = {}
        for k, populations in models.items():
            by_kind.setdefault(kind_of(populations), []).append(k)
        for places in by_kind.values():
            self._add_alike(places, models)

    def _add_alike(self, places: list[int], models: Mapping[int, list[Population]]) -> None:
        points = [self._points[k] for k in places]
        try:
            self.add(places, self._test.answers(points, [models[k] for k in places]))
        except DegenerateError as error:
            if len(places) == 1:
                self.add(places, self._test.undefined(points[0], error))
            else:  # one bad point must not cost the others
                self._add_alike(places[: len(places) // 2], models)
                self._add_alike(places[len(places) // 2 :], models)
        except InputError as error:
            raise self._test.failure_at(points[0], error) from None

    def notes(self) -> list[str]:
        """Each kind once. A guess that a table was misread counts only if it holds for all."""
        kept = [r for r in self._remarks.values() if r.sort != Sort.GUESS or r.points >= self._read]
        return said_of((remark, f"{len(self.rows):,} points") for remark in kept)
