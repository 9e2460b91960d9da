"""What the lines above the numbers say about the columns: their names, and the mass unit."""

from __future__ import annotations

import re
from typing import NamedTuple

from pbhopt.errors import InputError
from pbhopt.inputs.numbers import unit_named
from pbhopt.inputs.tables.table_file import Line, Table, split
from pbhopt.inputs.text import quote

_NEAREST_LINES = 100
_MASS_NAME = re.compile(
    r"\$?((log10|log|pbh)[ _(]*)?(m|mass|m_?\{?p?bh\}?|(m|mass)_(g|kg|m?sun))\b"
)
_LIMIT_NAME = re.compile(r"(f|f_?pbh|f_?max|limit)\b")
_NAME_WITH_BRACKETS = re.compile(r"[^\s\[(]+(?:\s*[\[(][^\])]*[\])])*|[\[(][^\])]*[\])]")
_UNIT_OF_NAME = re.compile(
    r"[\[(/]\s*(?:in\s+)?([^\[\]()/]+?)\s*(?:[\])]|$)|[_\s](k?g|grams|msun)$"
)
_UNIT_IN_PROSE = re.compile(
    r"\b(?:m|m_?\{?p?bh\}?|mass(?:es)?)\s*(?:[\[(]\s*(?:in\s+)?([^\[\]()]{1,30})[\])]|/\s*(\w+))"
    r"|\b(?:m|mass(?:es)?)\s+(?:is\s+|are\s+)?(?:given\s+)?in\s+(?:units\s+of\s+)?(\w+)"
)
_UNSUPPORTED_UNIT = re.compile(r"earth|jup|⊕|planck|m_?pl|\b[kmgt]?ev\b|tonne|^\d.*(g\b|sun|odot)")


class Header(NamedTuple):
    line: Line
    names: list[str]


class StatedUnit(NamedTuple):
    line: Line
    unit: str | None  # None for one that pbhopt does not know
    spelling: str


def find_headers(table: Table, width: int) -> list[Header]:
    """The lines, nearest the numbers first, that split into one name per column."""
    headers = []
    for line in reversed(table.preamble[-_NEAREST_LINES:]):
        text = re.sub(r"(?i)^columns?\s*:\s*", "", line.text[:1000])
        own = [] if table.separator == " " else [split(text, table.separator)]
        splits = [
            *own,
            split(text, ","),
            re.split(r"\s{2,}|\t", text.strip()),
            split(text, " ") if '"' in text else _NAME_WITH_BRACKETS.findall(text),
        ]
        names = next((names for names in splits if len(names) == width), None)
        if names is None and own and not line.is_comment and len(own[0]) > width:
            names = own[0]  # the last columns are named but empty
        if names:
            headers.append(Header(line, names))
    return headers


def stated_unit(table: Table, headers: list[Header], column: int) -> StatedUnit | None:
    """The unit given for the mass column: in its name, or else in a title or a comment."""
    for line, names in headers:
        name = names[column].lower().replace("$", "")
        spellings = ["".join(groups) for groups in _UNIT_OF_NAME.findall(name)]
        if line.is_comment and not name.startswith(("m", "pbh", "log", "[", "(")):
            continue
        for spelling in spellings if line.is_comment else [*spellings, name]:
            if stated := _as_unit(line, spelling):
                return stated
        if not line.is_comment and (bracket := re.search(r"\[(.+)\]", name)):
            return StatedUnit(line, None, bracket[1])

    found = [
        stated
        for line in table.preamble[-_NEAREST_LINES:]
        for groups in _UNIT_IN_PROSE.findall(line.text[:1000].lower().replace("$", ""))
        if (stated := _as_unit(line, "".join(groups)))
    ]
    if len({stated.unit for stated in found}) > 1:
        spellings = sorted({quote(stated.spelling) for stated in found})
        return found[-1]._replace(unit=None, spelling=" and ".join(spellings).strip("'"))
    return found[0] if found else None


def refuse_misleading_names(
    table: Table, header: Header, columns: tuple[int, int], given: set[str]
) -> None:
    """Stop when the names contradict how the columns would be read.

    `given` holds whichever of "columns", "log10" and "scale" the user has set.
    """
    mass, limit = (header.names[column].lower() for column in columns)
    logs = [bool(re.match(r"log(10|_|\b)|lg\b", name)) for name in (mass, limit)]
    named_mass = [c for c, name in enumerate(header.names) if _MASS_NAME.match(name.lower())]
    # A comment may split into as many words as there are columns by chance.
    credible = not header.line.is_comment or any(
        map(_LIMIT_NAME.match, map(str.lower, header.names))
    )
    if (
        "columns" not in given
        and credible
        and named_mass
        and (columns[0] not in named_mass or columns[1] in named_mass)
    ):
        trouble = (
            f"calls the columns to be read {quote(mass)} and {quote(limit)}, which is not a mass "
            "and then its limit. Set `columns: [mass, limit]`, by number or by name"
        )
    elif "log10" not in given and any(logs) and (not header.line.is_comment or mass[:1] in "lm"):
        which = "both" if all(logs) else "mass" if logs[0] else "f"
        trouble = f"speaks of logarithms. Set `log10: {which}`, or `log10: none` if they are not"
    elif "scale" not in given and re.search(r"[\[(]\s*%\s*[\])]", limit):
        trouble = "gives the limit in per cent. Set `scale: 0.01`"
    else:
        return
    raise InputError(f"{table.name}, line {header.line.number}: the header {trouble}.")


def _as_unit(line: Line, spelling: str) -> StatedUnit | None:
    unit = unit_named(spelling)
    return StatedUnit(line, unit, spelling) if unit or _UNSUPPORTED_UNIT.search(spelling) else None
