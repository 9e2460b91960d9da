"""What two columns mean. An option that the user has set wins over the header."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple, get_args

from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.columns import Columns
from pbhopt.inputs.tables.header import NEAREST_LINES, stated_unit
from pbhopt.inputs.tables.logarithms import doubts_about
from pbhopt.inputs.tables.names import ColumnName, Logarithm, Quantity, read_name
from pbhopt.inputs.text import quote
from pbhopt.inputs.units import MSUN, UNIT_NAMES, Unit

_BASES: tuple[Logarithm, ...] = get_args(Logarithm)
_COLUMNS = {"mass": (0,), "f": (1,), "both": (0, 1), "none": ()}
# For a word that cannot be placed: the options that settle it, and what to do.
_REMEDIES = {
    "log10": (_BASES, "Set `log10` or `ln` to mass, f, both or none."),
    "quantity": (("quantity",), "Set `quantity` to what the numbers are, or convert them to f."),
    "scale": (("scale", "quantity"), "Set `scale` to what multiplies the numbers."),
    "per": (("per",), "Set `per` to what the values are per."),
    "mass_unit": (("mass_unit",), "Set `mass_unit` to what the numbers are in."),
}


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


def meaning_of_file(columns: Columns, options: Mapping[str, Field]) -> Meaning:
    """What the options say, or else the file's header.

    A limit gets a note if a comment gave its unit. That of a mass function is shown anyway.
    """
    chosen, is_limit = meaning_of_options(options), columns.is_limit
    _refuse_unplaced_words(columns, options, is_limit)
    mass, value = (_logarithm(columns, options, chosen.logarithms[k], k) for k in (0, 1))
    if not columns.header:
        columns.notes.extend(_on_comments(columns, options))
    unit = _unit(columns, chosen.unit, is_limit)
    is_scaled = chosen.unit and chosen.unit.name[0].isdigit()
    if columns.names[0].subject == "horizon" and not is_scaled:
        doubt = (
            "the masses are those of the horizon, but are read as the holes' own. If a hole takes "
            f"a share of 0.2, say, set `mass_unit` to '0.2 {(unit or MSUN).name}'."
        )
        columns.notes.append(Note(f"{columns.table.name}: {doubt}", doubt))
    return Meaning(unit, (mass, value))


def _refuse_unplaced_words(columns: Columns, options: Mapping[str, Field], is_limit: bool) -> None:
    """Refuse a word that may change the numbers, unless an option has settled the matter."""
    mass, value = columns.names
    unplaced = [(mass, "log10", mass.doubts.get("log10"))]
    if mass.is_mass:
        inverse = "1/M" if mass.quantity == "inverse" else None
        unplaced.append((mass, "mass_unit", mass.doubts.get("scale") or inverse))
    # A mass function with a factor still has its shape, and a unit that is declared is obeyed.
    is_scaled = is_limit and not (columns.table.declared and value.value_unit.factor != 1)
    topics = ["log10", "quantity", *(["scale"] if is_scaled else [] if is_limit else ["per"])]
    unplaced += [(value, topic, value.doubts.get(topic)) for topic in topics]
    for name, topic, word in unplaced:
        settled_by, remedy = _REMEDIES[topic]
        is_only_numbered = word == "1 - f" and mass.text.startswith("0")  # 0 - M, 1 - f
        if word and not is_only_numbered and not options.keys() & set(settled_by):
            raise InputError(
                f"{columns.place}: it is not clear what {quote(word)} does to the numbers in the "
                f"column {quote(name.text)}. {remedy}"
            )


def _on_comments(columns: Columns, options: Mapping[str, Field]) -> Iterator[str]:
    """Notes on lines that may say how the numbers are written, but that name no columns."""
    lines = columns.table.preamble[-NEAREST_LINES:]
    said = [(columns.table.place_of(line), read_name(line.text)) for line in lines]
    if not options.keys() & set(_BASES):
        for place in [p for p, name in said if name.logarithm and name.subject != "none"][:1]:
            yield (
                f"{place} speaks of a logarithm, but names no column. Set `log10: mass` (or `f`, "
                "`both`, or `ln`), or `log10: none`."
            )
    if not options.keys() & {"quantity", "scale"}:
        for place in [p for p, name in said if name.quantity == "percent" and name.is_a_value][:1]:
            yield f"{place} speaks of per cent, but names no column. Set `quantity`."


def _logarithm(
    columns: Columns, options: Mapping[str, Field], chosen: Logarithm | None, k: int
) -> Logarithm | None:
    name = columns.names[k]
    stated = name.logarithm
    none = [base for base in _BASES if base in options and options[base].choice(_COLUMNS) == "none"]
    if not (chosen or none or (stated or read_name(name.text).logarithm) in options):
        doubts = doubts_about(
            name,
            (columns.masses, columns.values)[k],
            is_mass=k == 0,
            is_limit=columns.is_limit,
            is_f_or_psi=k == 1 and _is_f_or_psi(name, options),
        )
        columns.notes.extend(Note(f"{columns.place}: {doubt}", doubt) for doubt in doubts)
        return stated
    if stated and stated != chosen and not none:
        base = chosen or stated
        clash = f"says {quote(name.text)}, but `{base}: {options[base].text()}` is used."
        columns.notes.append(f"{columns.place} {clash}")
    return chosen


def _is_f_or_psi(name: ColumnName, options: Mapping[str, Field]) -> bool:
    """Whether a column's numbers are mostly below 1, as 1/f, per cent and counts need not be."""
    said = name.quantity or (name.density and name.density.quantity)
    quantity = options["quantity"].text() if "quantity" in options else said
    is_plain = name.value_unit.factor == 1 and not name.is_another_quantity
    return is_plain and quantity not in ("inverse", "percent", "number")


def _unit(columns: Columns, chosen: Unit | None, is_limit: bool) -> Unit | None:
    stated = stated_unit(columns.table, columns.headers, columns.indices[0])
    if stated is None:
        return chosen
    place, spelling = columns.table.place_of(stated.line), quote(stated.spelling)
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


def factor_of_file(columns: Columns, options: Mapping[str, Field]) -> float:
    """The factor in a limit's unit, but for per cent of f. An unknown unit in ECSV is refused."""
    name, is_declared = columns.names[1], bool(columns.table.declared)
    factor = name.value_unit.factor
    is_odd = is_declared and (name.odd_unit or name.value_unit.per)
    if name.quantity == "percent" or not (is_odd or (factor != 1 and (is_declared or factor < 1))):
        return 1.0
    is_in_doubt = is_odd or (name.doubts.keys() & {"scale", "quantity"} and not is_declared)
    if "scale" in options or ("quantity" in options and is_in_doubt):
        # Before 0.3 the unit was not read, so a config's own scale already includes it.
        columns.notes.append(
            f"{columns.table.name}: its options stand in for the unit in {quote(name.text)}."
        )
        return 1.0
    if is_odd:
        raise InputError(
            f"{columns.table.name}: the limit is {quote(name.text)}, but f is a pure number. "
            "Choose another column with `columns`, or set `scale` to what converts it."
        )
    return factor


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
    if name.is_another_quantity and "scale" not in options:
        columns.notes.append(
            f"{columns.table.name}: the column {quote(name.text)} is read as f, which it may not "
            "be. Set `columns`, a `scale` that converts it, or `quantity: f`."
        )
    return name.quantity
