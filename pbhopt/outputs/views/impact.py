"""The screen of `impact`."""

from __future__ import annotations

from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import (
    BAD,
    GOOD,
    has_width,
    mergers_left_out,
    newer_set,
    scope,
    sheet_of,
    skipped_of,
    small_print,
    title,
)
from pbhopt.results.impact import CurveImpact, Impact, Outcome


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
        narrowed = scope(result, skipped_of(result, final.uncovered), unit)
        screen.append(Paragraph(f"f_max,all = {words.number(final.f_max_all)}{narrowed}", "bold"))
    rows = [
        [c.name, words.percent(c.share), words.number(c.f_max_all_without), _uncovers(c, unit)]
        for c in result.constraints
    ]
    first = "curve (after)" if result.after else "curve"
    headers = [first, "share", "f_max,all without", "leaving uncovered"]
    screen += [BLANK, Listing(headers, rows, "lrrl"), BLANK]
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
    screen += small_print([*meaning, *caveats, *newer_set(result)])
    records = [_record(result, curve) for curve in result.constraints]
    return Report(result, sheet_of(records, [result]), screen, result.warnings, caveats)


def _change(result: Impact, after: Outcome, unit: Unit) -> list[Block]:
    changes = [f"add {name}" for name in result.added]
    changes += [f"scale {name} by {factor:g}" for name, factor in result.scaled.items()]
    rows = [
        [
            label,
            words.limit_beside(o.f_mono),
            words.limit_beside(o.f_max_all),
            "excluded" if o.excluded else "allowed",
        ]
        for label, o in (("before", result.before), ("after", after))
    ]
    wide = " with peaks this wide" if has_width(result) else ""
    verdict = f"excluded for every mass function{wide}" if after.excluded else "allowed"
    when = "still" if after.excluded == result.before.excluded else "then"
    narrowed = scope(result, skipped_of(result, after.uncovered), unit)
    return [
        Paragraph(f"Change: {', '.join(changes) or 'none'}."),
        BLANK,
        Listing(["", "f_mono", "f_max,all", "f = 1"], rows, "lrrl"),
        BLANK,
        Paragraph(f"f = 1 is {when} {verdict}{narrowed}.", BAD if after.excluded else GOOD),
    ]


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
