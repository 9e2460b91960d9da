"""`scan`: `check`, over a grid of one or two parameters."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from itertools import compress
from typing import TYPE_CHECKING, Any

import numpy as np

from pbhopt.api.model_notes import against_claims, members_of
from pbhopt.api.models import ShapeLike, ask, config_and_parameters
from pbhopt.api.result import Progress, common_fields, with_notes
from pbhopt.api.scan_rows import ROWS_AT_ONCE, ROWS_AT_ONCE_WITH_MERGERS, as_rows, columns_of
from pbhopt.api.solve import bound_of, solve_config
from pbhopt.core.arrays import Intervals
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.findings import Tally, evaporation_effect
from pbhopt.core.models.mass_functions import Monochromatic, in_batches
from pbhopt.core.models.mergers import within_reach
from pbhopt.core.physics import evaporation
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue.claims import claims
from pbhopt.inputs.configs.config import Config, ConfigLike
from pbhopt.inputs.configs.settings import Keywords, Unpack
from pbhopt.inputs.foreign import as_mapping
from pbhopt.inputs.models.grid import ScanGrid
from pbhopt.inputs.models.population import given_abundance
from pbhopt.inputs.models.question import Question
from pbhopt.inputs.note import introduced
from pbhopt.legacy import old_name
from pbhopt.outputs import notes
from pbhopt.outputs.figures.contents import FigureOptions
from pbhopt.outputs.figures.options import is_beta_prime, scan_figure, with_look_listed
from pbhopt.outputs.figures.pictures import save_beta_prime_figure, save_scan_figure
from pbhopt.results.scan import Scan

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SAMPLE_FOR_NOTES = 200


def scan(
    config: ConfigLike,
    shape: ShapeLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    plot: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    f: float | str | None = None,
    curves: bool = False,
    plot_unit: str | None = None,
    f_range: Sequence[float | str] | None = None,
    f_initial: float | str | None = None,
    group: str | None = None,
    overlay: Any = None,
    size: str | None = None,
    bare: bool = False,
    colors: Mapping[str, Any] | None = None,
    ax: Axes | None = None,
    labels: Mapping[str, str] | None = None,
    y_axis: str | None = None,
    pool: Any = None,
    **keywords: Unpack[Keywords],
) -> Scan:
    """Run `check` on a grid in one or two parameters, and find the masses at which f is allowed.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    shape : str, Model, arrays or function
        The mass function, as `check` takes it. A table is scanned by `mp`, the mass of its peak.
        In a sum, a parameter ends in its population's number, as in `mc_2`. A function is a
        theory, and is scanned in its own parameters. It returns a `Model`, or None for no holes,
        or it is a mass function with the mass first, as in ``psi(M, T)``.
    parameters : mapping, optional
        The shape's parameters, if they are not given as keywords. One that is scanned is "lo:hi:n"
        or the tuple ``(lo, hi, n)``, or any list or array of values. A range is log-spaced for a
        shape's mass, or as "lo:hi:n:log". A theory's parameter that has the name of one of our
        options, such as `width`, must be given here.
    f : float or "table", optional
        The share of the dark matter to test, 1 by default. "table" is a table's own integral.
    f_initial : float, optional
        The same at formation, before any evaporation, in place of `f`. It implies `evolve`.
    curves : bool
        Whether each row also holds each curve's own limit.
    plot : path, optional
        A .png, .pdf or .svg file for a figure.
    plot_unit : str, optional
        The figure's mass unit, such as "g".
    f_range : (lo, hi), optional
        The range of f in the figure.
    {look}
    ax : Axes, optional
        Your own axes to draw the figure on.
    labels : mapping, optional
        What the figure calls some parameters, as in ``{"T": "$T$ / GeV"}``.
    y_axis : "f" or "beta-prime", optional
        With "beta-prime", a scan of "mono" is drawn as β′ against the mass at formation, and its
        rows hold that limit as `beta_prime_max`.
    pool : optional
        Anything with a `map`, such as a `multiprocessing.Pool`, to share out a theory's points.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    **keywords
        The shape's parameters, and config keys that override the config's own (see `Settings`).

    Returns
    -------
    Scan
        A row for each point, and if a mass is scanned, the `windows` in which f is allowed.

    Examples
    --------
    >>> result = pbhopt.scan("latest", "lognormal", mc="1e16g:1e24g:5", sigma=1)
    >>> [f"{mass:.2g}" for mass in result.windows[0]]
    ['9.6e-16', '2.6e-12']
    """
    options = {key: value for key, value in locals().items() if key in (scan.__kwdefaults__ or ())}
    if callable(shape):
        from pbhopt.api.theory_scan import scan_theory
        from pbhopt.inputs.models.theory_call import read_call

        call = read_call(shape, as_mapping(parameters), keywords, options)
        setup = config_and_parameters("scan", config, None, call.settings)[0]
        _wants_beta_prime(y_axis, call.theory.name, is_one_mass=False)
        figure = scan_figure(options, [*call.axes, *call.fixed])
        asked = given_abundance(f, f_initial)
        return scan_theory(call, setup, asked, curves, pool, progress, figure)
    if pool is not None:
        raise InputError("pool (--jobs) is for a function of your own. A shape needs none.")
    question = ask("scan", config, shape, parameters, keywords, f, f_initial)
    figure = scan_figure(options, question.population.parameters)
    name = question.population.shape
    return _scan_shape(
        question, curves, progress, figure, _wants_beta_prime(y_axis, name, name == "mono")
    )


def _wants_beta_prime(y_axis: str | None, name: str, is_one_mass: bool) -> bool:
    if is_beta_prime(y_axis) and not is_one_mass:
        raise InputError(
            f"y_axis (--y-axis): a limit on β′ is for one mass, and not for {name}. Scan `mono`, "
            "or draw your models with `plot`."
        )
    return is_beta_prime(y_axis)


def _scan_shape(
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
    bound, (rows, tally) = bound_of(setup), _rows(setup, grid, curves, progress)
    if model.shape == "mono":
        _add_beta_prime(rows, setup, at_every_mass=as_beta_prime)
    windows, every_window, window_notes = _windows(grid)
    merits = [(row["f_max"], row["verdict"] != "untested") for row in rows]
    at_best = merits.index(max(merits))
    best, f_at_best = rows[at_best], float(np.ravel(asked.rows(np.array([at_best])).value)[0])
    warnings = [*grid.notes, *window_notes, *_notes(grid, rows, tally, every_window)]
    warnings += notes.beta_prime_notes(setup) if as_beta_prime else []
    result = Scan(
        **common_fields(setup, *warnings),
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
    if options and as_beta_prime:
        save_beta_prime_figure(result, setup, solve_config(setup), options)
    elif options:
        save_scan_figure(result, setup, model, grid.points, options)
    return with_notes(result, options.notes if options else ())


def _rows(
    config: Config, grid: ScanGrid, curves: bool, progress: Progress | None
) -> tuple[list[dict[str, Any]], Tally]:
    rows, tally = [], Tally()
    # The merger test is slow enough to need finer progress, but only if it reaches some row.
    is_slow = config.counter and len(within_reach(grid.points))
    at_once = ROWS_AT_ONCE_WITH_MERGERS if is_slow else ROWS_AT_ONCE
    for batch in in_batches(len(grid.points), 1, at_once):
        found = config.tester.assess(grid.points[batch], grid.abundance.rows(batch))
        tally.add(found, config.problem.combination)
        values = {
            key: np.broadcast_to(mesh, grid.shape).flat[batch] for key, mesh in grid.mesh.items()
        }
        tested = grid.question.population.as_tested(values, found)
        counted = found.mergers
        if config.counter and not counted:
            counted = config.counter.count(found.psi, found.loads, found.f_initial)
        columns = {key: column.tolist() for key, column in tested.items()}
        rows += as_rows(columns | columns_of(config, found, counted, curves))
        if progress:
            progress(len(rows), len(grid.points))
    return rows, tally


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


def _windows(grid: ScanGrid) -> tuple[dict[str, Any], Intervals, list[str]]:
    """The keys of `Scan` that describe the windows, all the windows together, and any notes."""
    others, most = grid.values[grid.other] if grid.other else np.zeros(1), size_caps.WINDOW_SEARCHES
    if grid.sliding is None:
        return {}, (), []
    if len(others) > most:
        return {}, (), [f"Windows are found for at most {most} values of {grid.other}. Lower n."]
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
    return keys | {"window_parameter": grid.sliding}, sum(found, ()), []


def _notes(
    grid: ScanGrid, rows: list[dict[str, Any]], tally: Tally, windows: Intervals
) -> list[str]:
    """The notes on a scan. In a sum, each population gets those that it would get alone."""
    config, tester, model = (
        grid.question.config,
        grid.question.config.tester,
        grid.question.population,
    )
    is_open = bool(windows or tally.not_excluded)
    # A sample of the points is enough to tell whether evaporation matters.
    sample = np.random.default_rng(0).permutation(len(rows))[:_SAMPLE_FOR_NOTES]
    asked, f_max = grid.abundance.rows(sample), np.array([rows[k]["f_max"] for k in sample])
    effect = evaporation_effect(tester, grid.points[sample], f_max, asked)
    said = [
        *model.notes,
        *notes.evaporated_in_scan(config, tally, windows),
        *(model.if_allowed if is_open else ()),
        *notes.evolution_notes(config, effect, asked, in_scan=True),
        *notes.scan_notes(tally, model.bare_masses(grid.values)),
    ]
    if not isinstance(grid.points, Monochromatic):
        said += notes.approximate_notes(config, tally.largest_shares)
    values = {key: np.array([row[key] for row in rows]) for key in grid.mesh}
    for title, one, own, psi, asked in members_of(model, values, grid.points):
        tally, claimed = Tally(), np.zeros(len(claims()), dtype=bool)
        for batch in in_batches(len(psi), 1, ROWS_AT_ONCE):
            found = tester.without_mergers.assess(psi[batch], asked.rows(batch))
            tally.add(found, config.problem.combination)
            claimed |= against_claims(found).any(axis=0)
        alone = [*one.notes, *notes.evaporated_in_scan(config, tally, ())]
        alone += notes.scan_notes(tally, one.bare_masses(own))
        if is_open:
            alone += [*one.if_allowed, *map(notes.claim_note, compress(claims(), claimed))]
        said += [introduced(title, note) for note in alone]
    return said


scan.__doc__ = with_look_listed(scan.__doc__)
__getattr__ = old_name
