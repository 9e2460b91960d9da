"""The scan of a shape, a table or a sum: its rows, its windows and its notes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from pbhopt.api.model_notes import dear_doubts, quick_doubts
from pbhopt.api.result import Progress, common_fields, with_notes
from pbhopt.api.scan_notes import Remark, gather, remarks_on, said_of
from pbhopt.api.scan_rows import ROWS_AT_ONCE, ROWS_AT_ONCE_WITH_MERGERS, as_rows, columns_of
from pbhopt.api.solve import bound_of, solve_config
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mass_functions import Monochromatic, in_batches
from pbhopt.core.models.mergers import within_reach
from pbhopt.core.models.shapes import Values
from pbhopt.core.physics import evaporation
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.models.grid import ScanGrid
from pbhopt.inputs.models.question import Question
from pbhopt.inputs.note import Doubt
from pbhopt.inputs.units import MSUN
from pbhopt.outputs import notes, words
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
    asked = grid.abundance
    bound, (rows, remarks) = bound_of(setup), _rows(setup, grid, curves, progress)
    if model.shape == "mono":
        _add_beta_prime(rows, setup, at_every_mass=as_beta_prime)
    windows, window_notes = _windows(grid)
    merits = [(row["f_max"], row["verdict"] != "untested") for row in rows]
    at_best = merits.index(max(merits))
    best, f_at_best = rows[at_best], float(np.ravel(asked.rows(np.array([at_best])).value)[0])
    result = Scan(
        **common_fields(setup, *grid.notes, *window_notes),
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
        **windows,
    )
    warnings = _notes(grid, result, remarks)
    warnings += notes.beta_prime_notes(setup) if as_beta_prime else []
    warnings += [notes.WIDTH_IS_FOR_THE_BOUND] if setup.problem.width else []
    if options and as_beta_prime:
        save_beta_prime_figure(result, setup, solve_config(setup), options)
    elif options:
        save_scan_figure(result, setup, model, grid.points, options)
    return with_notes(result, [*warnings, *(options.notes if options else ())])


def _rows(
    config: Config, grid: ScanGrid, curves: bool, progress: Progress | None
) -> tuple[list[dict[str, Any]], dict[str, Remark]]:
    model = grid.question.population
    rows: list[dict[str, Any]] = []
    remarks: dict[str, Remark] = {}
    # The merger test is slow enough to need finer progress, but only if it reaches some row.
    is_slow = config.counter and len(within_reach(grid.points))
    at_once = ROWS_AT_ONCE_WITH_MERGERS if is_slow else ROWS_AT_ONCE
    for batch in in_batches(len(grid.points), 1, at_once):
        found = config.tester.assess(grid.points[batch], grid.abundance.rows(batch))
        values = grid.at(batch)
        gather(remarks, _remarks(grid, quick_doubts, values, found))
        tested = model.in_a_row(model.as_tested(values, found))
        counted = found.mergers
        if config.counter and not counted:
            counted = config.counter.count(found.psi, found.loads, found.f_initial)
        columns = {key: column.tolist() for key, column in tested.items()}
        rows += as_rows(columns | columns_of(config, found, counted, curves))
        if progress:
            progress(len(rows), len(grid.points))
    return rows, remarks


def _add_beta_prime(rows: list[dict[str, Any]], config: Config, at_every_mass: bool) -> None:
    """Give rows of one mass their limit on β′. Unasked, only holes that are gone get one."""
    masses = np.array([row["mass"] for row in rows])
    wanted = (at_every_mass | (masses < config.tester.lightest_survivor)).nonzero()[0]
    if not len(wanted):
        return
    tester = config.at_formation.tester if at_every_mass else config.tester
    limits: dict[int, float] = {}
    for batch in in_batches(len(wanted), 1, ROWS_AT_ONCE):
        some = wanted[batch]
        found = tester.assess(Monochromatic(masses[some]), Abundance(0.0, at_formation=True))
        values = evaporation.as_beta_prime(found.limit, masses[some])
        limits.update(zip(some.tolist(), values.tolist(), strict=True))
    for k, row in enumerate(rows):
        row["beta_prime_max"] = limits.get(k)


def _windows(grid: ScanGrid) -> tuple[dict[str, Any], list[str]]:
    """The keys of `Scan` that describe the windows, and any notes."""
    others, most = grid.values[grid.other] if grid.other else np.zeros(1), size_caps.WINDOW_SEARCHES
    if grid.sliding is None:
        return {}, []
    if len(others) > most:
        return {}, [f"Windows are found for at most {most} values of {grid.other}. Lower n."]
    search = grid.window_search(grid.sliding)
    found = search.windows(others)
    lines: list[dict[str, Any]] = [
        {"windows": windows, "model_dependent": part}
        for windows, part in zip(found, search.model_dependent(others, found), strict=True)
    ]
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


def _notes(grid: ScanGrid, result: Scan, quick: dict[str, Remark]) -> list[str]:
    """The quick notes on all the points, and the dear ones on a sample, of which half is open."""
    tester, count = grid.question.config.tester, len(result.rows)
    order = np.random.default_rng(0).permutation(count).tolist()
    open_ = [k for k in order if result.rows[k]["verdict"] not in ("excluded", "overproduced")]
    sample = sorted(list(dict.fromkeys(open_[: _SAMPLE // 2] + order))[:_SAMPLE])
    values = grid.at(np.array(sample))
    dear = _remarks(grid, dear_doubts, values, _assessed(grid, values))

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
        for remarks, doubts_on in ((quick, quick_doubts), (dear, dear_doubts)):
            for kind, remark in _remarks(grid, doubts_on, values, found).items():
                remarks.setdefault(kind, remark._replace(points=1, is_general=False))

    windows = sum(lines.values(), ())
    gone = notes.evaporated_windows(windows, tester.evolve, tester.lightest_survivor)
    if gone and "evaporated" in quick:
        note = f"{quick['evaporated'].note} A window lies among such holes."
        quick["evaporated"], gone = quick["evaporated"]._replace(note=note), []
    said = []
    for remarks, tried in ((quick, count), (dear, len(sample))):
        out_of = f"{tried:,} points" + (" that were tried" if tried < count else "")
        said += [
            (r, "" if r.is_general and r.points == tried else out_of) for r in remarks.values()
        ]
    return [*said_of(said), *gone]
