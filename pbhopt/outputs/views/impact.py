"""The screen of `impact`."""

from __future__ import annotations

from functools import partial

from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import words
from pbhopt.outputs.impact_table import impact_table
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.tex_labels import label_notes
from pbhopt.outputs.views.common import (
    BAD,
    GOOD,
    UNSURE,
    has_own_range,
    has_width,
    mergers_left_out,
    newer_set,
    scope,
    sheet_of,
    skipped_of,
    small_print,
    title,
)
from pbhopt.outputs.windows import by_survival, lightest_survivor
from pbhopt.results.impact import CurveImpact, CurveLead, Impact, Outcome

_MOST_WINDOWS = 6


def report(result: Impact, unit: Unit = MSUN) -> Report:
    """The result of `impact`, laid out for every format."""
    final = result.after or result.before
    screen: list[Block] = [
        *title(result, words.counted(len(result.constraints), "curve"), unit),
        BLANK,
    ]
    if result.after:
        screen += _change(result, result.after, unit)
    else:
        screen += _as_it_stands(result, unit)
    if final.bounded:
        screen += [BLANK, _ranking(result, unit)]
    caveats = []
    if not final.bounded:
        caveats.append(
            f"No curve applies at {words.masses(final.uncovered, unit)}, so f is unbounded and no "
            "curve has a share. Add --mass-range LO HI, or --uncovered skip."
        )
    elif result.config["uncovered"] == "skip" and any(c.uncovers for c in result.constraints):
        caveats.append("Uncovered masses are skipped, so leaving out a curve can even lower f.")
    caveats += mergers_left_out(result)
    meaning = ["A share is d ln f / d ln(the curve's scale)."] if final.bounded else []
    if any(by_survival(o.windows, lightest_survivor(result)).gone for o in (result.before, final)):
        meaning.append("Where holes are gone today, f means their share at formation.")
    screen += [BLANK, *small_print([*meaning, *caveats, *newer_set(result)])]
    records = [_record(result, curve) for curve in result.constraints]
    laid_out = Report(result, sheet_of(records, [result]), screen, result.warnings, caveats)
    if result.after is None:
        return laid_out
    labels = (
        entry.get("label") for entry in result.config["constraints"] if isinstance(entry, dict)
    )
    return laid_out._replace(
        caveats=[],
        csv_notes=[*_in_sentences(result, result.after, unit), *caveats],
        latex=partial(impact_table, result, result.after, unit),
        latex_notes=[*mergers_left_out(result), *label_notes(list(labels))],
    )


def _in_sentences(result: Impact, after: Outcome, unit: Unit) -> list[str]:
    """What the screen leads with, for CSV, whose rows are those of the curves."""
    sentences = []
    for when, outcome in (("Before", result.before), ("After", after)):
        windows = "; ".join(row[0] for row in _window_rows(result, outcome, unit))
        f_mono, f_max_all, _ = _bound_cells(outcome)
        bound = f"f_mono = {f_mono}, f_max,all = {f_max_all}" if outcome.bounded else "none"
        sentences.append(f"{when}, {_window_headers(result)[0]}: {windows}. Bound: {bound}.")
    return [
        *sentences,
        *(line.text for line in _leads(result, unit)),
        _verdict(result, after, unit).text,
    ]


def _as_it_stands(result: Impact, unit: Unit) -> list[Block]:
    outcome = result.before
    narrowed = scope(result, skipped_of(result, outcome.uncovered), unit)
    if outcome.bounded:
        return [Paragraph(f"f_max,all = {words.number(outcome.f_max_all)}{narrowed}", "bold")]
    windows = Listing(_window_headers(result), _window_rows(result, outcome, unit), "ll")
    return [Paragraph(f"f is unbounded{narrowed}.", "bold"), BLANK, windows]


def _change(result: Impact, after: Outcome, unit: Unit) -> list[Block]:
    changes = [f"add {name}" for name in result.added]
    changes += [f"scale {name} by {factor:g}" for name, factor in result.scaled.items()]
    outcomes = {"before": result.before, "after": after}
    windows = [
        ["" if k else label, *row]
        for label, outcome in outcomes.items()
        for k, row in enumerate(_window_rows(result, outcome, unit))
    ]
    screen: list[Block] = [
        Paragraph(f"Change: {', '.join(changes) or 'none'}."),
        BLANK,
        Listing(["", *_window_headers(result)], windows, "lll"),
        BLANK,
    ]
    if leads := _leads(result, unit):
        screen += [*leads, BLANK]
    if after.bounded or result.before.bounded:
        rows = [[label, *_bound_cells(outcome)] for label, outcome in outcomes.items()]
        screen += [Listing(["", "f_mono", "f_max,all", "f = 1"], rows, "lrrl"), BLANK]
    return [*screen, _verdict(result, after, unit)]


def _verdict(result: Impact, after: Outcome, unit: Unit) -> Paragraph:
    wide = " with peaks this wide" if has_width(result) else ""
    verdict = f"excluded for every mass function{wide}" if after.excluded else "allowed"
    when = "still" if after.excluded == result.before.excluded else "then"
    narrowed = scope(result, skipped_of(result, after.uncovered), unit)
    style = BAD if after.excluded else GOOD
    lasting, gone = by_survival(after.windows, lightest_survivor(result))
    if gone and not lasting:
        narrowed, style = (
            f"{narrowed}, but the only window is for holes that are gone today",
            UNSURE,
        )
    return Paragraph(f"f = 1 is {when} {verdict}{narrowed}.", style)


def _window_headers(result: Impact) -> list[str]:
    one = "one peak" if has_width(result) else "one mass"
    return [f"{one} may be all the dark matter at", "edges set by"]


def _window_rows(result: Impact, outcome: Outcome, unit: Unit) -> list[list[str]]:
    # A result from before 0.7 has no edges.
    pairs = zip(outcome.windows, outcome.window_edges or [()] * len(outcome.windows), strict=True)
    rows, gone_rows = [], []
    for window, edges in pairs:
        lasting, gone = by_survival((window,), lightest_survivor(result))
        names = [name or "-" for name in edges]
        if lasting:
            own = ["evaporation", *names[1:]] if gone and names else names
            rows.append([words.masses(lasting, unit), "; ".join(own)])
        if gone:
            own = [*names[:1], "evaporation"] if lasting and names else names
            gone_rows.append([f"gone today: {words.masses(gone, unit)}", "; ".join(own)])
    rows = [*(rows or ([["no mass that lasts", ""]] if gone_rows else [])), *gone_rows]
    if (more := len(rows) - _MOST_WINDOWS) > 0:
        rows[_MOST_WINDOWS:] = [[f"and {more} more (see the JSON)", ""]]
    if skipped := skipped_of(result, outcome.uncovered):  # these are not known to be closed
        return [*rows, [f"{'' if rows else 'no mass; '}skipped: {words.masses(skipped, unit)}", ""]]
    return rows or [["no mass", ""]]


def _leads(result: Impact, unit: Unit) -> list[Paragraph]:
    """A few lines on each changed curve. Those with nothing to show share one."""
    notable = [lead for lead in result.leads if lead.strongest or lead.gain or lead.weaker]
    said = [line for lead in notable for line in _lead(result, lead, unit)]
    if behind := [lead.name for lead in result.leads if lead not in notable]:
        verb = "are" if behind[1:] else "is"
        said.append(Paragraph(f"{words.listing(behind)} {verb} {_nowhere(result)}.", "bold"))
    return said


def _nowhere(result: Impact) -> str:
    return "nowhere the strongest limit" + (" in this mass range" if has_own_range(result) else "")


def _lead(result: Impact, lead: CurveLead, unit: Unit) -> list[Paragraph]:
    is_unchanged = result.scaled.get(lead.name) == 1 and lead.name not in result.added
    when = "still" if lead.weaker or is_unchanged else "now"
    place = f"{when} the strongest limit at {words.masses(lead.strongest, unit)}"
    state = "weaker than before, and " if lead.weaker else "unchanged, and " if is_unchanged else ""
    first = f"{lead.name} is {state}{place if lead.strongest else _nowhere(result)}."
    said = []
    if lead.gain and lead.gain_mass:
        gain, limit, before = words.gain_figures(lead)
        was = (
            "where f = 1 was allowed" if lead.gain_limit_before == 1 else f"against {before} before"
        )
        where = words.mass(lead.gain_mass, unit, 3)
        said.append(f"It gains most at {where}, a factor of {gain}: f < {limit}, {was}.")
    elif not state and "gain" in vars(lead):  # a result of 0.7 does not know
        said.append("It gains nothing: it is nowhere below both f = 1 and the earlier limits.")
    if lead.extrapolated:
        where = words.masses(lead.extrapolated, unit)
        said.append(f"At {where} that rests on its extension, and not on its data.")
    if lead.no_limit_before:
        said.append(f"There was no limit before at {words.masses(lead.no_limit_before, unit)}.")
    elif lead.alone:
        said.append(f"No other limit applies at {words.masses(lead.alone, unit)}.")
    return [Paragraph(first, "bold"), *map(Paragraph, said)]


def _bound_cells(outcome: Outcome) -> list[str]:
    if not outcome.bounded:
        return ["unbounded", "unbounded", "allowed"]
    limits = map(words.limit_beside, (outcome.f_mono, outcome.f_max_all))
    return [*limits, "excluded" if outcome.excluded else "allowed"]


def _ranking(result: Impact, unit: Unit) -> Listing:
    rows = [
        [c.name, words.percent(c.share), words.number(c.f_max_all_without), _uncovers(c, unit)]
        for c in result.constraints
    ]
    first = "curve (after)" if result.after else "curve"
    return Listing([first, "share", "f_max,all without", "leaving uncovered"], rows, "lrrl")


def _uncovers(curve: CurveImpact, unit: Unit) -> str:
    return words.masses(curve.uncovers, unit) if curve.uncovers else ""


def _record(result: Impact, curve: CurveImpact) -> dict[str, Cell]:
    record: dict[str, Cell] = {
        "name": curve.name,
        "share": curve.share,
        "f_max_all_without": curve.f_max_all_without,
        "uncovers": bool(curve.uncovers),
        "f_max_all_before": result.before.f_max_all,
    }
    if result.after:
        record |= {"f_max_all_after": result.after.f_max_all, "excluded": result.after.excluded}
    return record
