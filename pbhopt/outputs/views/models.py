"""The screens of `check` and `scan`."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Listing, Paragraph, Report
from pbhopt.outputs.views.common import BAD, GOOD, sheet_of, small_print, title
from pbhopt.results.check import Check
from pbhopt.results.scan import Scan

_CHECK_COLUMNS = (
    "name", "shape", "f_max", "f", "allowed", "f_max_all", "fraction_of_bound", "uncovered_share",
    "outside_share",
)  # fmt: skip
_MOST_CURVES = 8
_MOST_POINTS = 12


def check_report(result: Check) -> Report:
    shares = (result.uncovered_share, result.outside_share)
    loaded = sorted((c for c in result.constraints if c.share > 1e-6), key=lambda c: -c.load)
    f, verdict = words.short(result.f, 4), "allowed" if result.allowed else "excluded"
    screen: list[Block] = [
        title(result, words.counted(len(result.constraints), "curve")),
        Paragraph(f"Mass function: {result.shape}, {_settings(result.parameters)}".rstrip(", ")),
        BLANK,
        Listing(
            ["f_max", "f_max,all", "ratio", "ψ uncovered", "ψ outside range"],
            [
                [
                    words.number(result.f_max),
                    words.number(result.f_max_all),
                    words.short(result.fraction_of_bound),
                    *map(words.percent, shares),
                ]
            ],
            "rrrrr",
        ),
        BLANK,
        Paragraph(f"f = {f} is {verdict} for this mass function.", GOOD if result.allowed else BAD),
    ]
    if loaded:
        rows = [
            [c.name, words.percent(c.share), words.short(c.load)] for c in loaded[:_MOST_CURVES]
        ]
        screen += [BLANK, Listing(["curve", "share", f"load at f = {f}"], rows, "lrr")]
    if len(loaded) > _MOST_CURVES:
        screen += small_print([f"and {len(loaded) - _MOST_CURVES} with less (see the JSON)"])
    sheet = sheet_of([{key: getattr(result, key) for key in _CHECK_COLUMNS}], [result])
    return Report(result, sheet, screen, result.warnings)


def scan_report(result: Scan) -> Report:
    parameters = [key for key in result.best if key not in ("f_max", "unconstrained_share")]
    best = _settings({key: result.best[key] for key in parameters})
    best = f"Best point: {best}, with f_max = {words.number(result.best['f_max'])}."
    allowed = sum(row["f_max"] >= 1 for row in result.rows)
    shown, remark = list(result.rows), []
    if len(shown) > _MOST_POINTS:
        shown = sorted(shown, key=lambda row: -row["f_max"])[:_MOST_POINTS]
        remark = [f"These are the best {_MOST_POINTS}. For every point, add --format csv or json."]
    rows = [
        [
            *(words.number(row[key]) for key in (*result.axes, "f_max")),
            words.percent(row["unconstrained_share"]),
        ]
        for row in shown
    ]
    screen: list[Block] = [
        title(result, result.shape),
        BLANK,
        Paragraph(best, "bold"),
        Paragraph(
            f"f = 1 is allowed at {allowed:,} of {len(result.rows):,} points; "
            f"f_max,all = {words.number(result.f_max_all)}."
        ),
        BLANK,
        Listing([*result.axes, "f_max", "ψ unconstrained"], rows, "r" * (len(result.axes) + 2)),
        *small_print(remark),
    ]
    records = [{key: row[key] for key in (*parameters, "f_max")} for row in result.rows]
    return Report(result, sheet_of(records, [result]), screen, result.warnings, [best])


def _settings(parameters: Mapping[str, Any]) -> str:
    shown = {key: PurePath(v).name if key == "file" else v for key, v in parameters.items()}
    return ", ".join(
        f"{key} = {words.short(value, 4) if isinstance(value, float) else value}"
        for key, value in shown.items()
        if key != "sha256"
    )
