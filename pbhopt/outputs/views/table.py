"""The screen of `table`, with or without the published values."""

from __future__ import annotations

from collections.abc import Sequence

from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import readings, words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import (
    combined_warnings,
    gw_caveat,
    has_own_range,
    newer_set,
    sheet_of,
    skipped_of,
    small_print,
)
from pbhopt.outputs.views.solve import figures, further_caveats, record, uncovered_caveat
from pbhopt.outputs.windows import GONE_TODAY, by_survival, lightest_survivor
from pbhopt.results.solve import Solution

_KEY = "f_mono is the bound for one mass, and f_max,all that for any mass function."


def report(rows: Sequence[Solution], compare: bool, unit: Unit = MSUN) -> Report:
    """The result of `table`, laid out for every format."""
    used = ", ".join(dict.fromkeys(map(_settings, rows)))
    span = f", {words.masses([rows[0].config['mass_range']], unit)}" if _share_a_range(rows) else ""
    heading = f"Largest allowed f_PBH{span}, prescription {used}"
    files = readings.curve_files((curve for row in rows for curve in row.curve_files), unit)
    screen: list[Block] = [Paragraph(heading, "bold"), *map(Paragraph, files), BLANK]
    if compare:
        records = [_compared_record(row) for row in rows]
        keys = list(words.QUANTITIES)
        screen += [
            _comparison(rows, keys[:3], unit),
            BLANK,
            _comparison(rows, keys[3:], unit),
            BLANK,
        ]
        screen += small_print(["paper: as published in Table 1 of arXiv:1801.00808."])
    else:
        records = [record(row) for row in rows]
        screen += [_summary(rows, unit), BLANK]
    caveats = _caveats(rows, unit)
    warnings = combined_warnings(rows)
    screen += small_print([_KEY, *caveats, *{line for row in rows for line in newer_set(row)}])
    return Report(rows, sheet_of(records, rows), screen, warnings, caveats)


def _settings(row: Solution) -> str:
    return ", ".join([words.prescription(row), *words.assumptions(row)])


def _share_a_range(rows: Sequence[Solution]) -> bool:
    return len({tuple(row.config["mass_range"]) for row in rows}) == 1


def _verdict(row: Solution, *, names_range: bool, unit: Unit) -> str:
    parts: list[str] = [row.verdict]
    if names_range and has_own_range(row) and row.bounded:
        parts.append(words.masses([row.config["mass_range"]], unit))
    if skipped_of(row, row.uncovered):
        parts.append("gap skipped")
    return ", ".join(parts)


def _summary(rows: Sequence[Solution], unit: Unit) -> Listing:
    mixed = len(set(map(_settings, rows))) > 1
    cells = [
        [
            words.display_name(row.name) + (f", {_settings(row)}" if mixed else ""),
            *figures(row, unit),
            _verdict(row, names_range=not _share_a_range(rows), unit=unit),
        ]
        for row in rows
    ]
    return Listing(["", *words.quantity_titles(unit).values(), "f = 1"], cells, "lrrrrrl")


def _compared_record(row: Solution) -> dict[str, Cell]:
    compared = record(row)
    for key in words.QUANTITIES:
        compared[key] = compared.pop(key)
        for extra in ("published", "difference"):
            compared[f"{key}_{extra}"] = (getattr(row, extra) or {}).get(key)
    return compared


def _comparison(rows: Sequence[Solution], keys: list[str], unit: Unit) -> Listing:
    cells = []
    for row, compared in zip(rows, map(_compared_record, rows), strict=True):
        cells.append([words.display_name(row.name)])
        for key in keys:
            published, difference = compared[f"{key}_published"], compared[f"{key}_difference"]
            cells[-1] += [
                words.number(words.shown(key, getattr(row, key), unit)),
                _as_published(key, published, unit) if isinstance(published, float) else "-",
                f"{difference:+.1%}" if isinstance(difference, float) else "-",
            ]
    headers = [
        header for key in keys for header in (words.quantity_titles(unit)[key], "paper", "diff")
    ]
    return Listing(["", *headers], cells, "l" + "r" * len(headers))


def _as_published(key: str, value: float, unit: Unit) -> str:
    """The paper prints three decimals, or four figures from 10 upwards."""
    converted = words.shown(key, value, unit)
    return f"{value:.3f}"[:5] if converted == value else words.short(converted)


def _caveats(rows: Sequence[Solution], unit: Unit) -> list[str]:
    rows_by_caveat: dict[str, list[str]] = {}
    for row in rows:
        caveats = uncovered_caveat(row, unit) + further_caveats(row)
        if gone := by_survival(row.windows, lightest_survivor(row)).gone:
            caveats.append(
                f"One mass may have f = 1 at {words.masses(gone, unit)}, but {GONE_TODAY}."
            )
        main = max(row.peaks, key=lambda peak: peak.weight, default=None)
        if main and main.extrapolated:
            caveats.append(f"The main peak rests on extrapolated {', '.join(main.extrapolated)}.")
        for caveat in caveats:
            rows_by_caveat.setdefault(caveat, []).append(words.display_name(row.name))
    return [
        *(
            f"{', '.join(names)}: {text[0].lower()}{text[1:]}"
            for text, names in rows_by_caveat.items()
        ),
        *dict.fromkeys(gw_caveat(row.config["gw"]) for row in rows if row.bounded),
    ]
