"""The screen of `table`, with or without the published values."""

from __future__ import annotations

from collections.abc import Sequence

from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import combined_warnings, gw_caveat, sheet_of, small_print
from pbhopt.outputs.views.solve import figures, record, uncovered_caveat
from pbhopt.results.solve import Solution


def report(rows: Sequence[Solution], compare: bool) -> Report:
    used = ", ".join(dict.fromkeys(map(words.prescription, rows)))
    screen: list[Block] = [Paragraph(f"Largest allowed f_PBH, prescription {used}", "bold"), BLANK]
    if compare:
        records = [_compared_record(row) for row in rows]
        keys = list(words.QUANTITIES)
        screen += [_comparison(rows, keys[:3]), BLANK, _comparison(rows, keys[3:]), BLANK]
        screen += small_print(["paper: as published in Table 1 of arXiv:1801.00808."])
    else:
        records = [record(row) for row in rows]
        screen += [_summary(rows), BLANK]
    caveats = _caveats(rows)
    warnings = combined_warnings(rows)
    return Report(rows, sheet_of(records, rows), screen + small_print(caveats), warnings, caveats)


def _summary(rows: Sequence[Solution]) -> Listing:
    mixed = len(set(map(words.prescription, rows))) > 1
    cells = [
        [
            words.display_name(row.name) + (f", {words.prescription(row)}" if mixed else ""),
            *figures(row),
            row.verdict,
        ]
        for row in rows
    ]
    return Listing(["", *words.QUANTITIES.values(), "f = 1"], cells, "lrrrrrl")


def _compared_record(row: Solution) -> dict[str, Cell]:
    compared = record(row)
    for key in words.QUANTITIES:
        compared[key] = compared.pop(key)
        for extra in ("published", "difference"):
            compared[f"{key}_{extra}"] = (getattr(row, extra) or {}).get(key)
    return compared


def _comparison(rows: Sequence[Solution], keys: list[str]) -> Listing:
    cells = []
    for row, compared in zip(rows, map(_compared_record, rows), strict=True):
        cells.append([words.display_name(row.name)])
        for key in keys:
            published, difference = compared[f"{key}_published"], compared[f"{key}_difference"]
            cells[-1] += [
                words.number(getattr(row, key)),
                # The paper prints three decimals, or four figures from 10 upwards.
                f"{published:.3f}"[:5] if isinstance(published, float) else "-",
                f"{difference:+.1%}" if isinstance(difference, float) else "-",
            ]
    headers = [header for key in keys for header in (words.QUANTITIES[key], "paper", "diff")]
    return Listing(["", *headers], cells, "l" + "r" * len(headers))


def _caveats(rows: Sequence[Solution]) -> list[str]:
    rows_by_caveat: dict[str, list[str]] = {}
    for row in rows:
        caveats = uncovered_caveat(row)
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
