"""The screen of `list`."""

from __future__ import annotations

from pbhopt.outputs import words
from pbhopt.outputs.report import Cell, Listing, Report, Sheet
from pbhopt.results.list_curves import CurveList, ListedCurve

_COLUMNS = ("name", "set", "mass_min", "mass_max", "strongest_limit", "standing", "source")


def report(listed: CurveList) -> Report:
    groups: dict[str, list[list[str]]] = {}
    for curve in listed.curves:
        sets = ", ".join(map(words.display_name, curve.sets))
        groups.setdefault(f"Set {sets}" if sets else "In no set", []).append(_line(curve))
    lines = [line for heading, members in groups.items() for line in ([heading], *members)]
    headers = ["name", "M/M☉", "strongest", "standing", "source (arXiv)"]
    rows: list[list[Cell]] = [
        [c.name, " ".join(c.sets), *c.mass_range, c.strongest_limit, c.standing, c.source]
        for c in listed.curves
    ]
    screen = [Listing(headers, lines, "lrrll")]
    return Report(listed, Sheet(_COLUMNS, rows), screen, listed.warnings)


def _line(curve: ListedCurve) -> list[str]:
    # The authors' names do not fit in 80 columns; the other formats have them.
    before, *papers = (curve.source or "").split("arXiv:")
    span = "–".join(words.short(end, 2) for end in curve.mass_range)
    limit = words.short(curve.strongest_limit, 2)
    return [curve.name, span, limit, curve.standing, "".join(papers) or before]
