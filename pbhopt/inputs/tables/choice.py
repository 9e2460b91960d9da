"""Which column holds the masses and which the values: as the user says, or as their names do."""

from __future__ import annotations

import re

from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.header import Header
from pbhopt.inputs.tables.lookalikes import NumbersIn, holds_pure_numbers, lookalikes, may_be_f
from pbhopt.inputs.tables.names import ColumnName, read_name
from pbhopt.inputs.tables.rows import TextTable
from pbhopt.inputs.tables.vocabulary import MASSES
from pbhopt.inputs.text import quote, suggest

_LOWER_EDGE = re.compile(r"(?i)(?<![a-z])lo(w|wer)?(?![a-z])")  # of a band, as in M,y,f_lo,f_hi


def chosen_columns(
    field: Field, table: TextTable, headers: list[Header], width: int
) -> tuple[int, int]:
    """The two that the option `columns` gives, from 0."""
    pair = field.pair("two columns, such as [1, 3] or [mass, limit]")
    mass, value = (_column(one, table, headers, width) for one in pair)
    if mass == value:
        raise field.error("the mass and the limit need different columns.")
    return mass, value


def _column(field: Field, table: TextTable, headers: list[Header], width: int) -> int:
    wanted = field.text("a column's number or name")
    if re.fullmatch(r"[+-]?[0-9]{1,9}", wanted):
        if not 1 <= int(wanted) <= width:
            raise field.error(f"{table.name} has no column {wanted}. Choose from 1 to {width}.")
        return int(wanted) - 1
    for header in headers:
        bare = [re.sub(r"[\[(].*", "", name).strip() for name in header.names]
        for names in (header.names, bare):
            if names.count(wanted) > 1:
                raise field.error(f"{table.name} has two columns {quote(wanted)}. Use numbers.")
            if wanted in names:
                return names.index(wanted)
    advice = suggest(wanted, headers[0].names) if headers else "It has no header; use numbers."
    raise field.error(f"{table.name} has no column {quote(wanted)}. {advice}")


def default_columns(
    table: TextTable,
    filled: list[int],
    headers: list[Header],
    notes: list[str],
    is_limit: bool,
    numbers_in: NumbersIn,
) -> tuple[int, int]:
    """The columns that the header calls the mass and the value, or else the first two."""
    chosen, header = (filled[0], filled[1]), None
    names: dict[int, ColumnName] = {}
    offered = _in_a_doubtful_comment(headers, filled)
    if credible := [h for h in headers if len(h.names) > filled[-1] and h.is_credible]:
        header = max(credible, key=lambda header: header.subjects)
        names = {c: read_name(header.names[c]) for c in filled}
        offered = _without_lookalikes(names, numbers_in)
        chosen = _with_the_value(offered, table, header, is_limit)
        if not _is_the_value(names[chosen[1]], is_limit):
            notes += _on_an_empty_value(names, chosen[1], table, header, is_limit)
    if len(filled) > 2:
        used = _in_words(chosen, names, is_a_frame=not table.rows)
        pairs = (filled[-1] + 1) // 2
        is_wide = any(header.names == ["X", "Y"] * pairs for header in headers)
        holds = f"{pairs} datasets side by side" if is_wide else f"{len(filled)} columns"
        choice = f"has {holds}; {used} are used. `columns` chooses others."
        # Each curve file is worth a warning, but not each of a thousand tables.
        kind = table.name if is_limit else choice
        caution = kind if _is_undecided(offered, chosen, numbers_in) else None
        notes.append(Note(f"{table.name} {choice}", choice, caution=caution))
    elif is_limit and header and header.line.is_comment and chosen[0] > chosen[1]:
        notes.append(
            f"{table.place_of(header.line)}: the mass is read from the second column, as this "
            "comment says. `columns` chooses otherwise."
        )
    return chosen


def _in_a_doubtful_comment(headers: list[Header], filled: list[int]) -> dict[int, ColumnName]:
    """The names in a comment such as `# M Subaru EROS`, which says too little to be obeyed."""
    for header in headers:
        if len(header.names) > filled[-1] and read_name(header.names[filled[0]]).is_plainly_mass:
            return {c: read_name(header.names[c]) for c in filled}
    return {}


def _is_undecided(
    offered: dict[int, ColumnName], chosen: tuple[int, int], numbers_in: NumbersIn
) -> bool:
    """Whether another column could be the value as well as the one that is used."""
    used = offered.get(chosen[1])
    if used is None or used.is_plainly_f or used.density:
        return False
    others = {c: name for c, name in offered.items() if c not in chosen and name.text}
    return any(
        may_be_f(name) and holds_pure_numbers(name, numbers_in(c)) for c, name in others.items()
    )


def _without_lookalikes(
    names: dict[int, ColumnName], numbers_in: NumbersIn
) -> dict[int, ColumnName]:
    """The columns that are left to choose from, if the masses come first as usual."""
    first, usual = list(names)[:2]
    if _mass_among(names) not in (None, first):
        return names
    unfit = lookalikes(names, usual, numbers_in)
    return {column: name for column, name in names.items() if column not in unfit}


def _with_the_value(
    names: dict[int, ColumnName], table: TextTable, header: Header, is_limit: bool
) -> tuple[int, int]:
    """The two columns, where one that is named as the value wins over one that is not."""
    named = _by_their_names(names, table.place_of(header.line), is_limit)
    mass, value = named or list(names)[:2]
    values = [c for c in names if c != mass and _is_the_value(names[c], is_limit)]
    if not named and table.separator == " ":  # these may be the words of a title
        values = [c for c in values if names[c].subject != "limit"]
    if not values or value in values:
        return mass, value
    best = min(values, key=lambda c: (not names[c].leads, names[c].subject == "beta"))
    return mass, value if _LOWER_EDGE.search(names[best].text) else best


def _on_an_empty_value(
    filled: dict[int, ColumnName], used: int, table: TextTable, header: Header, is_limit: bool
) -> list[str]:
    """A note if the column that is named as the value has no numbers."""
    for c, name in enumerate(header.names):
        if c not in filled and _is_the_value(read_name(name), is_limit):
            instead = quote(filled[used].text)
            return [f"{table.name}: the column {quote(name)} is empty, and {instead} is used."]
    return []


def _in_words(chosen: tuple[int, int], names: dict[int, ColumnName], is_a_frame: bool) -> str:
    """Two columns as a note names them. A frame's may be counted with its index or without."""
    numbers = f"columns {chosen[0] + 1} and {chosen[1] + 1}"
    if not names:
        return "the first two" if chosen == (0, 1) else numbers
    named = " and ".join(quote(names[c].text) for c in chosen)
    return named if is_a_frame else f"{numbers} ({named})"


def _is_the_value(name: ColumnName, is_limit: bool) -> bool:
    """Whether a name says that its column is the limit, or else the mass function."""
    is_a_subscript = not name.leads and re.match(r"\W*[^\W\d]_", name.text)  # z_f or t_lim
    if name.is_an_error or is_a_subscript or name.subject in MASSES:
        return False
    if name.density:
        return not is_limit
    is_a_share = name.quantity == "percent" and bool(re.search("(?i)dm|dark", name.text))
    return name.subject in ("f", "limit", "beta") or is_a_share


def _by_their_names(
    names: dict[int, ColumnName], place: str, is_limit: bool
) -> tuple[int, int] | None:
    first, usual = list(names)[:2]
    if (mass := _mass_among(names)) is None:
        # A title may well start with a word such as "limit", but not with a symbol.
        is_a_symbol = names[first].subject in ("f", "beta") and " " not in names[first].text
        if names[first].is_a_value and (is_a_symbol or names[usual].unit or not is_limit):
            raise InputError(
                f"{place}: the column {quote(names[first].text)} would be read as the masses. Add "
                "a column of masses, or choose two with `columns`."
            )
        return None
    others = {
        c: name
        for c, name in names.items()
        if c != mass
        and not (name.is_mass and (name.is_plain or name.unit))
        and name.text != "index"
    }
    densities = {c: name.density for c, name in others.items() if name.density and not is_limit}
    plainly_f = [c for c, density in densities.items() if density.quantity in (None, "f")]
    plainly_f += [c for c, name in others.items() if name.is_plainly_f and not name.is_an_error]
    if mass == first and usual in others:
        # The usual place holds the value, unless its name says less than another's.
        name = names[usual]
        is_f = name.quantity == "f" and (name.leads or name.subject == "limit")
        return mass, usual if (is_f and not name.is_an_error) or not plainly_f else plainly_f[0]
    candidates = plainly_f or [*densities] or [c for c, name in others.items() if name.quantity]
    if candidates or len(others) == 1:
        return mass, (candidates or [*others])[0]
    raise InputError(
        f"{place}: the header does not say which column to read. Set `columns: [mass, limit]`, by "
        "number or by name."
    )


def _mass_among(names: dict[int, ColumnName]) -> int | None:
    """The first column that is named as the mass. M_halo may be only a further column."""
    first = next(iter(names))
    plain = [c for c, name in names.items() if name.is_plainly_mass]
    last_value = max((c for c, name in names.items() if name.is_a_value), default=first)
    labelled = [
        c
        for c, name in names.items()
        if name.is_mass
        and (c == first or not name.is_prose or len(name.text.split()) < 3)
        and (c <= last_value or not names[first].may_be_mass or (name.unit and len(names) == 2))
    ]
    on_the_x_axis = [c for c in names if names[c].text.lower() == "x" and names[first].is_a_value]
    return next(iter(plain + labelled + on_the_x_axis), None)
