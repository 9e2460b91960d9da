"""What two columns mean. An option that the user has set wins over the header."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple, get_args

from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.columns import Columns
from pbhopt.inputs.tables.density_names import value_unit
from pbhopt.inputs.tables.header import stated_unit
from pbhopt.inputs.tables.names import Logarithm, Quantity
from pbhopt.inputs.text import quote
from pbhopt.inputs.units import MSUN, UNIT_NAMES, Unit

_BASES: tuple[Logarithm, ...] = get_args(Logarithm)
_COLUMNS = {"mass": (0,), "f": (1,), "both": (0, 1), "none": ()}
_LOG_OF_MASS = re.compile(
    r"(?i)(?<!\bd )(?<!per )(?<!unit )\b(log_?10|log|lg|ln) ?\(? ?(m|mass|m_?pbh)\b"
)


class Meaning(NamedTuple):
    """How two columns of numbers are to be taken: their logarithms, and the mass unit."""

    unit: Unit | None  # None if nothing states one
    logarithms: tuple[Logarithm | None, Logarithm | None]  # of the mass, and of the value


def meaning_of_options(options: Mapping[str, Field]) -> Meaning:
    """What the user's own options say."""
    logarithms: list[Logarithm | None] = [None, None]
    for base in (base for base in _BASES if base in options):
        for column in _COLUMNS[options[base].choice(_COLUMNS)]:
            if logarithms[column]:
                raise options[base].error("`log10` and `ln` name the same column. Keep one.")
            logarithms[column] = base
    unit = options["mass_unit"].unit() if "mass_unit" in options else None
    return Meaning(unit, (logarithms[0], logarithms[1]))


def meaning_of_file(
    columns: Columns, options: Mapping[str, Field], *, is_limit: bool = True
) -> Meaning:
    """What the options say, or else the file's header.

    A limit gets a note if a comment gave its unit. That of a mass function is shown anyway.
    """
    chosen = meaning_of_options(options)
    mass, value = (_logarithm(columns, options, chosen.logarithms[k], k) for k in (0, 1))
    if not (mass or columns.header or options.keys() & set(_BASES)):
        lines = (line for line in columns.table.preamble if _LOG_OF_MASS.search(line.text))
        if line := next(lines, None):
            columns.notes.append(
                f"{columns.table.name}, line {line.number} speaks of the logarithm of the mass, "
                "but names no column. Set `log10: mass` (or `both`, or `ln`), or `log10: none`."
            )
    unit = _unit(columns, chosen.unit, is_limit)
    is_scaled = chosen.unit and chosen.unit.name[0].isdigit()
    if columns.names[0].is_horizon_mass and not is_scaled:
        doubt = (
            "the masses are those of the horizon, but are read as the holes' own. If a hole takes "
            f"a share of 0.2, say, set `mass_unit` to '0.2 {(unit or MSUN).name}'."
        )
        columns.notes.append(Note(f"{columns.table.name}: {doubt}", doubt))
    return Meaning(unit, (mass, value))


def _logarithm(
    columns: Columns, options: Mapping[str, Field], chosen: Logarithm | None, k: int
) -> Logarithm | None:
    stated = columns.names[k].logarithm
    none = [base for base in _BASES if base in options and options[base].choice(_COLUMNS) == "none"]
    if stated is None or stated == chosen:
        return chosen
    if not (chosen or none or stated in options):
        return stated
    if not none:
        base = chosen or stated
        _note_overruled(columns, k, f"{base}: {options[base].text()}")
    return chosen


def _unit(columns: Columns, chosen: Unit | None, is_limit: bool) -> Unit | None:
    stated = stated_unit(columns.table, columns.headers, columns.indices[0])
    if stated is None:
        return chosen
    place, spelling = f"{columns.table.name}, line {stated.line.number}", quote(stated.spelling)
    if chosen is not None:
        if stated.unit != chosen:
            clash = f"says {spelling}, but `mass_unit: {chosen.name}` is used."
            columns.notes.append(Note(f"{place} {clash}", clash))
        return chosen
    if stated.unit is None:
        raise InputError(
            f"{place}: the mass unit is given as {spelling}, and must be just one of {UNIT_NAMES}. "
            "Set `mass_unit`."
        )
    if is_limit and stated.unit != MSUN and stated.line.is_comment:
        reading = f"masses are read in {stated.unit.name}, as this comment says."
        columns.notes.append(Note(f"{place}: {reading}", reading))
    return stated.unit


def declared_factor(columns: Columns, options: Mapping[str, Field]) -> float:
    """The factor in a limit's unit, in a format that declares units. Any other unit is refused."""
    spelling, name = columns.names[1].bracketed, columns.table.name
    if not (columns.table.declared and spelling) or columns.names[1].quantity == "percent":
        return 1.0
    unit = value_unit(spelling)
    if "scale" in options or (unit is None and "quantity" in options):
        # Before 0.3 the unit was not read, so a config's own scale already includes it.
        columns.notes.append(
            f"{name}: its options stand in for the limit's unit, {quote(spelling)}."
        )
        return 1.0
    if unit is None or unit.per:
        raise InputError(
            f"{name}: the limit has the unit {quote(spelling)}, but f is a pure number. Choose "
            "another column with `columns`, or set `scale` to what converts it."
        )
    return unit.factor


def quantity_of_file(columns: Columns, options: Mapping[str, Field]) -> Quantity | None:
    """What the limit's column holds, or None if nothing says."""
    name = columns.names[1]
    if "quantity" in options:
        return options["quantity"].choice(get_args(Quantity))
    if name.quantity == "percent" and "scale" in options:
        # Version 0.1 asked for `scale: 0.01` here, so a scale already includes the conversion.
        if options["scale"].positive() != 0.01:
            columns.notes.append(
                f"{columns.table.name} is in per cent, and `scale` is taken to include the factor "
                "0.01. To apply both, set `quantity: percent`; otherwise `quantity: f`."
            )
        return "f"
    is_declared = columns.table.declared and name.bracketed
    if name.has_factor and not is_declared and "scale" not in options and columns.header:
        raise InputError(
            f"{columns.table.name}, line {columns.header.line.number}: the header gives the limit "
            f"with a factor, as {quote(name.words)}. Set `scale` to what multiplies the numbers."
        )
    if name.is_another_quantity and "scale" not in options:
        columns.notes.append(
            f"{columns.table.name}: the column {quote(name.words)} is read as f, which it may not "
            "be. Set `columns`, a `scale` that converts it, or `quantity: f`."
        )
    return name.quantity


def _note_overruled(columns: Columns, k: int, option: str) -> None:
    if header := columns.header:
        columns.notes.append(
            f"{columns.table.name}, line {header.line.number} says "
            f"{quote(header.names[columns.indices[k]])}, but `{option}` is used."
        )
