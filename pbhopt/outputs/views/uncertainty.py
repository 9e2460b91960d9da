"""The screen of `uncertainty`."""

from __future__ import annotations

from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import (
    gw_caveat,
    mergers_left_out,
    scope,
    sheet_of,
    small_print,
    title,
)
from pbhopt.results.uncertainty import Spread, Uncertainty


def report(result: Uncertainty, unit: Unit = MSUN) -> Report:
    """The result of `uncertainty`, laid out for every format."""
    rows = []
    for key, label in words.quantity_titles(unit).items():
        spread, scale = getattr(result, key), words.shown(key, 1.0, unit) or 1
        centres = [words.number(words.shown(key, x, unit)) for x in (spread.value, spread.median)]
        intervals = [
            words.interval([scale * end for end in ends]) if ends else "-"
            for ends in (spread.interval_68, spread.interval_95)
        ]
        rows.append([label, *centres, *intervals])
    caveats = [
        f"Each curve is shifted whole, by {result.mass_error:g} dex in M and "
        f"{result.limit_error:g} dex in f (seed {result.seed}).",
        *mergers_left_out(result),
        gw_caveat(result.config["gw"]),
    ]
    if result.config["uncovered"] == "skip":
        caveats.insert(1, "Uncovered masses are skipped, including any gaps that the shifts open.")
    screen: list[Block] = [
        *title(result, words.counted(result.draws, "draw"), unit),
        BLANK,
        Listing(["", "unshifted", "median", "68%", "95%"], rows, "lrrrr"),
        BLANK,
        Paragraph(
            f"f = 1 is allowed in {words.percent(result.share_allowed)} of the draws"
            f"{scope(result, result.skipped, unit)}; "
            f"{words.percent(result.share_unbounded)} are unbounded.",
            "bold",
        ),
        BLANK,
        *small_print(caveats),
    ]
    records = [_record(result, key, getattr(result, key)) for key in words.QUANTITIES]
    return Report(result, sheet_of(records, [result]), screen, result.warnings, caveats)


def _record(result: Uncertainty, quantity: str, spread: Spread) -> dict[str, Cell]:
    record: dict[str, Cell] = {"quantity": quantity, "value": spread.value, "median": spread.median}
    for level, ends in (("68", spread.interval_68), ("95", spread.interval_95)):
        record[f"lo_{level}"], record[f"hi_{level}"] = ends or (None, None)
    return record | {
        "share_allowed": result.share_allowed,
        "share_unbounded": result.share_unbounded,
    }
