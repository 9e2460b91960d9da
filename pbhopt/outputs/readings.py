"""How a user's own files and frames were read, in words. A wrong reading is to be seen at once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import PurePath
from typing import Any

from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.results.list_curves import ListedCurve

_MOST_LINES, _MOST_NAMES, _LONGEST_NAME = 5, 3, 60
_QUANTITIES = {
    "inverse": "as 1/f",
    "percent": "in per cent",
    "beta": "as β",
    "beta-prime": "as β′",
    "number": "as numbers of holes",
}


def curve_files(curves: Iterable[ListedCurve], unit: Unit) -> list[str]:
    """A line for each curve file. Of many, those that were read alike share one."""
    each = [(_curve_columns(vars(c.reading)), c) for c in dict.fromkeys(curves) if c.reading]
    groups = [(how, [curve]) for how, curve in each]
    if len(groups) > _MOST_LINES:
        groups = list(words.grouped(each).items())
    lines = []
    for how, (first, *others) in groups:
        extent = "" if others else _extent(first, unit)
        lines.append(f"{_few(list(map(_file_name, (first, *others))))}: {how}{extent}")
    return first_lines(lines)


def of_results(results: Sequence[Any], unit: Unit) -> list[str]:
    """The lines on the files and frames behind some results, for a format with no room for them."""
    lines = curve_files((curve for result in results for curve in result.curve_files), unit)
    tables = (
        (read_as(how), f"{getattr(result, 'model', None) or 'ψ'} ({peak_of(how, unit)})")
        for result in results
        for how in words.tabulated(getattr(result, "reading", None))
        if "columns" in how
    )
    return lines + first_lines(
        [f"{_few(who)}: {how}" for how, who in words.grouped(tables).items()]
    )


def first_lines(lines: list[str]) -> list[str]:
    """No more readings than leave the screen short."""
    if len(lines) <= _MOST_LINES:
        return lines
    shown = _MOST_LINES - 1
    return [*lines[:shown], f"… and {len(lines) - shown:,} more readings, which the JSON has."]


def mass_function(shape: str, values: Mapping[str, Any], unit: Unit, reading: words.Reading) -> str:
    """A shape with its parameters, and how it was read, as text."""
    if "populations" in values:
        members = words.populations(values, reading)
        each = (mass_function(one["shape"], one, unit, own) for one, own in members)
        return f"sum of {'; '.join(each)}"
    own = {key: value for key, value in values.items() if not key.startswith("function")}
    parts = [shape, words.parameters(shape, own, unit, reading)]
    if "function" in values:
        parts[0] += f" from {theory(values['function'], values['function_parameters'])}"
    if reading and "peak" in reading:
        parts.append(read_as(reading, peak_of(reading, unit)))
    return ", ".join(filter(None, parts))


def theory(function: str, values: Mapping[str, Any]) -> str:
    """A user's function with its parameters, as in `peak(k = 1e6, A = 0.022)`."""
    shown = (f"{k} = {words.short(v, 6) if isinstance(v, float) else v}" for k, v in values.items())
    return f"{function}({', '.join(shown)})"


def read_as(reading: Mapping[str, Any], peak: str = "") -> str:
    """What the numbers of a table or a function were taken for."""
    columns = _columns(reading) if "columns" in reading else ""
    return ", ".join(filter(None, [columns, f"per = {reading['per']}", _masses(reading), peak]))


def peak_of(reading: Mapping[str, Any], unit: Unit) -> str:
    return f"peak at {words.mass(reading['peak'], words.unit_for(unit, reading), 3)}"


def _curve_columns(reading: Mapping[str, Any]) -> str:
    return f"{_columns(reading)}, {_masses(reading)}"


def _extent(curve: ListedCurve, unit: Unit) -> str:
    """The range and the strongest limit in the file itself."""
    masses, limit, when = curve.mass_range, curve.strongest_limit, ""  # all that 0.7 recorded
    if (read := curve.reading) and read.mass_range and read.strongest_limit:
        masses, limit = read.mass_range, read.strongest_limit
        when = "" if read.scale == 1 else " before scaling"
    return f"; {words.masses([masses], unit)}, strongest f = {words.short(limit)}{when}"


def _masses(reading: Mapping[str, Any]) -> str:
    return f"masses in {reading['mass_unit'] or 'M☉ (assumed)'}".replace("msun", "M☉")


def _columns(reading: Mapping[str, Any]) -> str:
    """The two columns by their names, or else their numbers, and what was done to each."""
    done = [[f"{base} undone"] if base else [] for base in reading["logarithms"]]
    if reading["quantity"] in _QUANTITIES:
        done[1].append(_QUANTITIES[reading["quantity"]])
    if (factor := reading.get("factor", 1)) != 1:
        done[1].append("in per cent" if factor == 0.01 else f"in units of {words.short(factor)}")
    if per_unit := reading.get("per_unit"):
        done[1].append(f"per {per_unit}".replace("msun", "M☉"))
    if (scale := reading.get("scale", 1)) != 1:
        done[1].append(f"scaled by {words.short(scale)}")
    names = reading["column_names"] or ("", "")
    mass, value = (
        (_quoted(name) if name else str(number)) + (f" ({', '.join(steps)})" if steps else "")
        for name, number, steps in zip(names, reading["columns"], done, strict=True)
    )
    return f"{reading.get('layout', 'columns')} {mass} and {value}"


def _quoted(name: str) -> str:
    return f"'{name}'" if len(name) <= _LONGEST_NAME else f"'{name[: _LONGEST_NAME - 1]}…'"


def _file_name(curve: ListedCurve) -> str:
    path = PurePath(curve.file or "")
    return path.name if curve.name in (path.stem, path.name) else f"{curve.name} ({path.name})"


def _few(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMES
    return words.listing([*names[:_MOST_NAMES], f"{more:,} more"] if more > 0 else names)
