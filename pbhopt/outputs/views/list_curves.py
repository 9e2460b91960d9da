"""The screen of `list`."""

from __future__ import annotations

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.tables.reading import Reading
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import readings, words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report, Sheet
from pbhopt.results.list_curves import CurveList, ListedCurve

_COLUMNS = ("name", "set", "mass_min", "mass_max", "strongest_limit", "standing", "source")


def report(listed: CurveList, unit: Unit = MSUN) -> Report:
    """The result of `list`, laid out for every format."""
    groups = words.grouped((_heading(curve), _line(curve, unit)) for curve in listed.curves)
    lines = [line for heading, members in groups.items() for line in ([heading], *members)]
    headers = ["name", f"M/{words.symbol(unit)}", "strongest", "standing", "source (arXiv)"]
    rows: list[list[Cell]] = [
        [c.name, " ".join(c.sets), *c.mass_range, c.strongest_limit, c.standing, c.source]
        for c in listed.curves
    ]
    screen: list[Block] = [Listing(headers, lines, "lrrll")]
    if dates := _dates(listed):
        screen += [BLANK, *map(Paragraph, dates)]
    if files := readings.curve_files(listed.curve_files, unit):
        screen += [BLANK, *map(Paragraph, files)]
    if variants := [[curve.name, curve.variant] for curve in listed.curves if curve.variant]:
        screen += [BLANK, Listing(["name", "which of its paper's limits"], variants, "ll")]
    if len(listed.curves) == 1 and (reading := listed.curves[0].reading):
        screen = _how_it_was_read(listed.curves[0], reading, unit)
    return Report(
        listed, Sheet(_COLUMNS, rows, ("mass_min", "mass_max")), screen, listed.warnings, dates
    )


def _dates(listed: CurveList) -> list[str]:
    """How recent each dated set is that is listed whole. The year in its name does not say."""
    stem = shipped.curve_names()
    stems = {stem[curve.name] for curve in listed.curves if curve.sets}
    dated = filter(shipped.is_dated, shipped.sets())
    whole = [name for name in dated if stems >= {stem[member] for member in shipped.sets()[name]}]
    undated = {shipped.dated(name): f"{shipped.dated(name)} (`{name}`)" for name in shipped.UNDATED}
    shown = [name for name in whole if name in undated] or whole
    by_date = words.grouped((shipped.date_of_newest_paper([s]), undated.get(s, s)) for s in shown)
    return [
        f"The newest paper in {words.listing(sets)} dates from {date}."
        for date, sets in by_date.items()
    ]


def _heading(curve: ListedCurve) -> str:
    undated = {shipped.dated(name): name for name in shipped.UNDATED}
    names = [undated.get(name) or words.display_name(name) for name in curve.sets]
    # These two hold most of `latest`, and are named only for what is their own.
    names = [name for name in names if name not in ("strict", "relaxed")] or names
    if not names:
        return "In no set"
    return ("Set " if len(names) < 3 else "") + ", ".join(names)


def _line(curve: ListedCurve, unit: Unit) -> list[str]:
    # The authors' names do not fit in 80 columns; the other formats have them.
    before, *papers = (curve.source or "").split("arXiv:")
    span = "–".join(words.short(end * unit.per_solar_mass, 2) for end in curve.mass_range)
    limit = words.short(curve.strongest_limit, 2)
    return [curve.name, span, limit, curve.standing, "".join(papers) or before]


def _how_it_was_read(curve: ListedCurve, reading: Reading, unit: Unit) -> list[Block]:
    columns = []
    for k, (number, logarithm) in enumerate(zip(reading.columns, reading.logarithms, strict=True)):
        name = f" ({reading.column_names[k]})" if reading.column_names else ""
        columns.append(f"column {number}{name}" + (f", as its {logarithm}" if logarithm else ""))
    rows = [
        ["mass", columns[0]],
        ["unit", reading.mass_unit or "msun, assumed: the file states none"],
        ["limit", columns[1]],
        ["quantity", reading.quantity + ("" if reading.quantity == "f" else ", converted to f")],
        ["range", words.masses([curve.mass_range], unit)],
        ["strongest", f"f = {words.short(curve.strongest_limit)}"],
    ]
    if reading.factor != 1:
        rows.insert(4, ["factor", f"{words.short(reading.factor)}, from the limit's unit"])
    if reading.lower_envelope:
        rows.append(["path", "steps back, and is read as its lower envelope"])
    if reading.dropped:
        rows.append(["dropped", f"{words.masses(reading.dropped, unit)}, along the plot's frame"])
    if curve.extrapolated:
        rows.append(["extrapolated", words.masses(curve.extrapolated, unit)])
    if curve.standing != "own" or curve.source:
        rows.append(["standing", curve.standing + (f"; {curve.source}" if curve.source else "")])
    heading = Paragraph(f"{curve.name}: {words.counted(reading.rows, 'row')}", "bold")
    return [heading, BLANK, Listing(["", "read as"], rows, "ll")]
