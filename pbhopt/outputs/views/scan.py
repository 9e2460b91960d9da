"""The screen of `scan` for a shape."""

from __future__ import annotations

import math

from pbhopt.core.arrays import subtract_intervals
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import readings, words
from pbhopt.outputs.report import BLANK, Block, Listing, Paragraph, Report
from pbhopt.outputs.views import theory_scan
from pbhopt.outputs.views.check import own_abundance
from pbhopt.outputs.views.common import (
    BAD,
    GOOD,
    OUR_MERGER_TEST,
    UNSURE,
    curve_replaced,
    newer_set,
    scope,
    sheet_of,
    small_print,
    title,
)
from pbhopt.outputs.views.scan_rows import (
    MOST_POINTS,
    even_sample,
    is_allowed_but_gone,
    later_columns,
    marked,
    too_many_holes,
    verdict_of,
)
from pbhopt.results.scan import Scan

_MOST_CURVES = 3


def report(result: Scan, unit: Unit = MSUN) -> Report:
    """The result of `scan`, laid out for every format."""
    if result.function:
        return theory_scan.report(result)
    keys = result.parameter_names
    fixed = {key: result.best[key] for key in keys if key not in result.axes}
    subject = result.shape
    if fixed:
        subject += f", {words.parameters(result.shape, fixed, unit, result.reading)}"
    window_blocks, headlines = _windows(result, unit)
    screen: list[Block] = [*title(result, subject, unit, with_range=False)]
    for reading in words.tabulated(result.reading):
        peak = readings.peak_of(reading, unit) + (" at the best point" if "mp" in keys else "")
        screen.append(Paragraph(f"Read with {readings.read_as(reading, peak)}"))
    screen += [BLANK, *window_blocks]

    is_open = any(windows for windows, _ in result.lines().values())
    point = result.best_tested
    if math.isfinite(result.limit_in(point)) and not is_open and verdict_of(point) != "untested":
        best = words.parameters(
            result.shape, {key: point[key] for key in keys}, unit, result.reading
        )
        limit = words.limit_beside(result.limit_in(point), result.asked_in(point))
        name = _limit_name(result)
        if result.beta_prime is not None:
            name, limit = "β′_max", words.limit_beside(point["beta_prime_max"], result.beta_prime)
        headlines.append(f"Best point: {best}, with {name} = {limit}.")
        screen.append(Paragraph(headlines[-1], "bold"))
    offer, too_many = own_abundance(result), too_many_holes(result)
    screen += [Paragraph(_tally(result, unit)), *map(Paragraph, [*too_many, *offer])]
    ours = [OUR_MERGER_TEST] if result.is_decided_by_mergers else []
    ours += curve_replaced(result)
    remarks = [*ours]
    if len(result.rows) > MOST_POINTS:
        remarks.append("For every point, add --format csv or json.")
    if len(result.rows) <= MOST_POINTS or not is_open or "curves" in result.best:
        screen += [BLANK, _points(result, unit, evenly=is_open)]
    screen += small_print([*remarks, *newer_set(result)])

    records = [{key: row[key] for key in (*keys, "f_max")} for row in result.rows]
    sheet = sheet_of(records, [result], [later_columns(row) for row in result.rows])
    sheet = sheet._replace(masses=[k for k in keys if words.is_mass_parameter(result.shape, k)])
    return Report(result, sheet, screen, result.warnings, [*headlines, *ours, *offer])


def _asked(result: Scan, *, starts: bool = False) -> str:
    """The abundance that was tested, for the middle of a sentence or as it `starts` one."""
    if result.beta_prime is not None:
        return words.beta_prime(result.beta_prime)
    if result.f_varies:
        return "Its own f" if starts else "its own f"
    return words.abundance(result.f, result.f_initial is not None)


def _limit_name(result: Scan) -> str:
    return "f_max" if result.f_initial is None else "f_max/S"


def _described(result: Scan, value: float | None, unit: Unit) -> str:
    """The masses at which f is allowed, and then any at which that is not the whole story."""
    (windows, doubtful), gone = result.lines()[value], result.evaporated_in(value)
    sure = (
        subtract_intervals(windows, tuple(sorted(doubtful + gone))) if doubtful or gone else windows
    )
    parts = [words.masses(sure, unit) if sure else "none"]
    parts += [f"model-dependent at {words.masses(doubtful, unit)}"] if doubtful else []
    parts += [f"gone today at {words.masses(gone, unit)}"] if gone and value is not None else []
    return "; ".join(parts)


def _sentences(result: Scan, unit: Unit) -> list[str]:
    """The windows of a scan in one mass. Those of holes that are gone are named apart."""
    (windows, doubtful), gone = result.lines()[None], result.evaporated_in(None)
    key, f = result.window_parameter, _asked(result, starts=True)
    lasting = subtract_intervals(windows, gone) if gone else windows
    sentences = [f"{f} is allowed for {key} = {_described(result, None, unit)}."]
    if lasting == doubtful:
        sentences = [f"{f} is model-dependent for {key} = {words.masses(lasting, unit)}."]
    if not gone:
        return sentences
    meaning = "" if result.beta_prime is not None else ", and f means their share at formation"
    there = (
        f"allowed for {key} = {words.masses(gone, unit)}, but those holes are gone today{meaning}."
    )
    return [*sentences, f"It is also {there}"] if lasting else [f"{f} is {there}"]


def _windows(result: Scan, unit: Unit) -> tuple[list[Block], list[str]]:
    """What leads the screen, and the same in sentences for a sheet's notes."""
    parts, key, f = result.lines(), result.window_parameter, _asked(result, starts=True)
    lines = {value: windows for value, (windows, _) in parts.items()}
    if key is None:
        return [], []
    span = min(result.axes[key]), max(result.axes[key])
    if not any(lines.values()):
        sentence = f"{f} is allowed for no {key} from {words.masses([span], unit)}."
        return [Paragraph(sentence, BAD)], [sentence]
    is_cut = any(end in span for line in lines.values() for window in line for end in window)
    cut = [f"A window reaches the end of the scan, and may go on. Widen {key}."] if is_cut else []
    if None in lines:
        sentence, *gone = _sentences(result, unit)
        is_plain = not parts[None][1] and lines[None] != result.evaporated_in(None)
        verdict = Paragraph(sentence, GOOD if is_plain else UNSURE)
        return [verdict, *map(Paragraph, [*gone, *cut])], [sentence, *gone, *cut]
    (other,) = result.axes.keys() - {key}
    closing = f"A window is open at every {other} of the scan."
    if result.closes_at is not None:
        at = words.parameters(result.shape, {other: result.closes_at}, unit)
        closing = f"The last window closes at {at}."
    elif not all(lines.values()):
        closing = f"The windows close and open again along {other}."
    if any(map(result.evaporated_in, lines)):
        closing += " That counts windows whose holes are gone today, and exist only at formation."
    values = even_sample([value for value in lines if value is not None])
    scale = unit.per_solar_mass if words.is_mass_parameter(result.shape, other) else 1
    rows = [[words.short(x * scale, 4), _described(result, x, unit)] for x in values]
    blocks: list[Block] = [
        Listing([other, f"{key} at which {_asked(result)} is allowed"], rows, "rl"),
        BLANK,
        Paragraph(closing, "bold"),
        *map(Paragraph, cut),
    ]
    return blocks, [closing, *cut]


def _tally(result: Scan, unit: Unit) -> str:
    verdicts = list(map(verdict_of, result.rows))
    tally = f"{_asked(result, starts=True)} is allowed at {verdicts.count('allowed'):,} of "
    tally += words.counted(len(verdicts), "point")
    if gone := sum(map(is_allowed_but_gone, result.rows)):
        tally += f" (at {gone:,} of them the holes are gone today)"
    for verdict in ("model-dependent", "untested", "overproduced"):
        if verdict in verdicts:
            tally += f", {verdict} at {verdicts.count(verdict):,}"
    if not math.isfinite(result.f_max_all):
        return f"{tally}."
    skips = ", with any uncovered masses skipped" if result.config["uncovered"] == "skip" else ""
    return f"{tally}; f_max,all = {words.number(result.f_max_all)}{scope(result, (), unit)}{skips}."


def _points(result: Scan, unit: Unit, *, evenly: bool) -> Listing:
    """All of a few points. Of many, an even sample or else the best."""
    shown = list(result.rows)
    if evenly:
        shown = even_sample(shown)
    elif len(shown) > MOST_POINTS:
        shown.sort(key=lambda row: (verdict_of(row) == "untested", -result.room_in(row)))
        shown = shown[:MOST_POINTS]
    # There is room only for the curves that most often set the limit.
    binding = [min(row["curves"], key=row["curves"].get) for row in shown if "curves" in row]
    curves = sorted(dict.fromkeys(binding), key=binding.count, reverse=True)[:_MOST_CURVES]
    is_mass = {key: words.is_mass_parameter(result.shape, key) for key in result.axes}
    rows = [
        [
            *(words.number(row[k] * (unit.per_solar_mass if is_mass[k] else 1)) for k in is_mass),
            *([words.short(result.asked_in(row), 4)] if result.f_varies else []),
            words.limit_beside(result.limit_in(row), result.asked_in(row)),
            *([words.short(row["beta_prime_max"])] if "beta_prime_max" in row else []),
            *(words.short(row["curves"][name]) for name in curves),
            marked(row),
        ]
        for row in shown
    ]
    axes = [f"{key}/{words.symbol(unit)}" if is_mass[key] else key for key in result.axes]
    if result.f_varies:
        axes.append("f" if result.f_initial is None else "f_initial")
    beta_prime = ["β′_max"] if "beta_prime_max" in result.best else []
    headers = [*axes, _limit_name(result), *beta_prime, *curves, _asked(result)]
    return Listing(headers, rows, "r" * (len(headers) - 1) + "l")
