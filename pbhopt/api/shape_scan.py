"""The scan of a shape, a table or a sum: its rows, its windows and its notes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from pbhopt.api.model_notes import dear_doubts, quick_doubts
from pbhopt.api.result import Progress, common_fields, with_notes
from pbhopt.api.scan_notes import Remark, gather, remarks_on, said_of
from pbhopt.api.scan_rows import (
    ROWS_AT_ONCE,
    ROWS_AT_ONCE_WITH_MERGERS,
    as_rows,
    beta_prime_columns,
    columns_of,
)
from pbhopt.api.solve import bound_of, solve_config
from pbhopt.core.models.findings import beta_prime_limit, doubtful_ends
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.loose_ends import every_end
from pbhopt.core.models.mass_functions import in_batches
from pbhopt.core.models.mergers import within_reach
from pbhopt.core.models.shapes import Values
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.models.grid import ScanGrid
from pbhopt.inputs.models.population import warn_about
from pbhopt.inputs.models.question import Question
from pbhopt.inputs.note import Doubt, Sort
from pbhopt.inputs.units import MSUN
from pbhopt.outputs import end_notes, notes, words
from pbhopt.outputs.figures.contents import FigureOptions
from pbhopt.outputs.figures.pictures import save_beta_prime_figure, save_scan_figure
from pbhopt.results.scan import Scan

_SAMPLE = 200  # of the points, at which the dear notes are looked for


def scan_shape(
    question: Question,
    curves: bool,
    progress: Progress | None,
    options: FigureOptions | None,
    as_beta_prime: bool,
) -> Scan:
    setup, model = question.config, question.population
    given = [question.asked or one.abundance for one in question.populations]
    if any(abundance and np.ndim(abundance.value) for abundance in given):
        raise InputError("f: a scan tests one abundance, and this model has several. Pass f.")
    grid = ScanGrid(question, curves)
    warn_about(question.populations, question.asked)
    asked = grid.abundance
    bound, (rows, remarks, too_many) = bound_of(setup), _rows(grid, curves, as_beta_prime, progress)
    windows, window_notes = _windows(grid, any("evaporated_share" in row for row in rows))
    merits = [(row["f_max"], row["verdict"] != "untested") for row in rows]
    at_best = merits.index(max(merits))
    best, f_at_best = rows[at_best], float(np.ravel(asked.rows(np.array([at_best])).value)[0])
    result = Scan(
        **common_fields(
            setup, *question.cautions, *grid.notes, *window_notes, files=question.files
        ),
        shape=model.shape,
        axes={key: tuple(axis.tolist()) for key, axis in grid.axes.items()},
        f_max_all=bound.f_max_all,
        best=best,
        reading=model.reading({key: best[key] for key in model.parameters}),
        rows=tuple(rows),
        f=f_at_best,
        f_initial=f_at_best if asked.at_formation else None,
        f_varies=bool(np.ndim(asked.value)),
        integral=model.integral,
        beta_prime=best["beta_prime"] if question.is_in_beta_prime else None,
        too_many_holes=too_many,
        **windows,
    )
    warnings = _notes(grid, result, remarks)
    warnings += notes.beta_prime_notes(setup) if as_beta_prime else []
    warnings += [notes.WIDTH_IS_FOR_THE_BOUND] if setup.problem.width else []
    if options and as_beta_prime and model.shape == "mono":
        save_beta_prime_figure(result, setup, solve_config(setup), options)
    elif options:
        save_scan_figure(
            result, setup, model, grid.points, replace(options, is_beta_prime=as_beta_prime)
        )
    return with_notes(result, [*warnings, *(options.notes if options else ())])


def _rows(
    grid: ScanGrid, curves: bool, as_beta_prime: bool, progress: Progress | None
) -> tuple[list[dict[str, Any]], dict[str, Remark], int]:
    """The rows, the remarks on them, and how many have more holes than there is dark matter."""
    too_many = 0
    config, model = grid.question.config, grid.question.population
    is_gone = grid.values.get("mass", np.inf) < config.tester.lightest_survivor
    rows: list[dict[str, Any]] = []
    remarks: dict[str, Remark] = {}
    # The merger test is slow enough to need finer progress, but only if it reaches some row.
    is_slow = config.counter and len(within_reach(grid.points))
    at_once = ROWS_AT_ONCE_WITH_MERGERS if is_slow else ROWS_AT_ONCE
    for batch in in_batches(len(grid.points), 1, at_once):
        found = config.tester.assess(grid.points[batch], grid.abundance.rows(batch))
        too_many += int(config.tester.has_too_many_holes(found).sum())
        values = grid.at(batch)
        gather(remarks, _remarks(grid, quick_doubts, values, found))
        tested = model.in_a_row(model.as_tested(values, found))
        counted = found.mergers
        if config.counter and not counted:
            counted = config.counter.count(found.psi, found.loads, found.f_initial)
        columns = {key: column.tolist() for key, column in tested.items()}
        columns |= columns_of(config, found, counted, curves)
        if as_beta_prime or grid.question.is_in_beta_prime:
            columns |= beta_prime_columns(config, found)
        elif np.any(is_gone):  # unasked, only single masses that have evaporated get that limit
            limits = zip(values["mass"].tolist(), found.loads.f_max_initial.tolist(), strict=True)
            columns["beta_prime_max"] = [beta_prime_limit(config.tester, *one) for one in limits]
        rows += as_rows(columns)
        if progress:
            progress(len(rows), len(grid.points))
    return rows, remarks, too_many


def _windows(grid: ScanGrid, some_are_gone: bool) -> tuple[dict[str, Any], list[str]]:
    """The keys of `Scan` that describe the windows, and any notes."""
    others, most = grid.values[grid.other] if grid.other else np.zeros(1), size_caps.WINDOW_SEARCHES
    if grid.sliding is None:
        return {}, []
    if len(others) > most:
        return {}, [f"Windows are found for at most {most} values of {grid.other}. Lower n."]
    search = grid.window_search(grid.sliding)
    found = search.windows(others)
    parts = {
        "windows": found,
        "model_dependent": search.model_dependent(others, found),
        "evaporated": search.evaporated(others, found) if some_are_gone else [()] * len(found),
    }
    lines = as_rows(parts)
    keys = lines[0]
    if grid.other:
        each = ({grid.other: x} | line for x, line in zip(others.tolist(), lines, strict=True))
        keys = {"windows": tuple(each), "closes_at": search.closes_at(others, found)}
    return keys | {"window_parameter": grid.sliding}, []


def _remarks(
    grid: ScanGrid, doubts_on: Callable[..., list[Doubt]], values: Values, found: Assessment
) -> dict[str, Remark]:
    model = grid.question.population

    def named(k: int) -> str:
        point = {key: float(values[key][k]) for key in grid.axes}
        return words.parameters(model.shape, point, MSUN, {"units": model.units()})

    return remarks_on(doubts_on(grid.question.config, model, values, found), found, named)


def _assessed(grid: ScanGrid, values: Values) -> Assessment:
    return grid.question.config.tester.assess(*grid.question.batch(values)[:2])


def _opened(grid: ScanGrid, values: Values, found: Assessment) -> list[tuple[int, int, float]]:
    """Each open point that a curve would exclude if it went on: the curve, its end, the mass."""
    tester = grid.question.config.tester
    if grid.sliding is None:
        return []
    is_doubtful, would_exclude = doubtful_ends(tester, found)
    rows, ends = (is_doubtful & would_exclude & found.is_open[:, None]).nonzero()
    every, masses = every_end(tester), values[grid.sliding]
    pairs = zip(rows.tolist(), ends.tolist(), strict=True)
    return [(every[end][0], every[end][1], float(masses[row])) for row, end in pairs]


def _notes(grid: ScanGrid, result: Scan, quick: dict[str, Remark]) -> list[str]:
    """The quick notes on all the points, and the dear ones on a sample, of which half is open."""
    tester, count = grid.question.config.tester, len(result.rows)
    order = np.random.default_rng(0).permutation(count).tolist()
    open_ = [k for k in order if result.rows[k]["verdict"] not in ("excluded", "overproduced")]
    sample = sorted(list(dict.fromkeys(open_[: _SAMPLE // 2] + order))[:_SAMPLE])
    values = grid.at(np.array(sample))
    found = _assessed(grid, values)
    dear, opened = _remarks(grid, dear_doubts, values, found), _opened(grid, values, found)

    # A window that lies between the points is tried at its middle.
    lines = {other: windows for other, (windows, _) in result.lines().items()}
    masses = np.array(result.axes.get(grid.sliding or "", ()))
    middles = [
        (np.sqrt(lo * hi), other)
        for other, each in lines.items()
        for lo, hi in each
        if not ((lo <= masses) & (masses <= hi)).any()
    ]
    if middles:
        values = grid.between(*np.array(middles[:_SAMPLE], dtype=float).T)
        found = _assessed(grid, values)
        opened += _opened(grid, values, found)
        for remarks, doubts_on in ((quick, quick_doubts), (dear, dear_doubts)):
            for kind, remark in _remarks(grid, doubts_on, values, found).items():
                remarks.setdefault(kind, remark._replace(points=1, is_general=False))

    windows = sum(lines.values(), ())
    gone = notes.evaporated_windows(windows, tester.evolve, tester.lightest_survivor)
    if gone and "evaporated" in quick:
        note = f"{quick['evaporated'].note} A window lies among such holes."
        quick["evaporated"], gone = quick["evaporated"]._replace(note=note), []
    said = []
    if opened:  # this names every curve, where one point's note would name only its own
        unit = words.unit_for(MSUN, result.reading, grid.sliding)
        note = end_notes.ends_of_windows(grid.question.config, str(grid.sliding), opened, unit)
        said.append((Remark(len(opened), "", note, Sort.RISK, is_open=True), ""))
        dear.pop("loose end", None)
    for remarks, tried in ((quick, count), (dear, len(sample))):
        out_of = f"{tried:,} points" + (" that were tried" if tried < count else "")
        said += [
            (r, "" if r.is_general and r.points == tried else out_of) for r in remarks.values()
        ]
    return [*said_of(said), *gone]
