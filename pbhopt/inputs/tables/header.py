"""What the lines above the numbers say: the columns' names, and the mass unit."""

from __future__ import annotations

import re
from typing import NamedTuple

from pbhopt.inputs.tables.forms import Line
from pbhopt.inputs.tables.names import read_name
from pbhopt.inputs.tables.rows import TextTable, split
from pbhopt.inputs.text import quote
from pbhopt.inputs.units import Unit, parse_unit, plain_words

_NEAREST_LINES = 100
_NAME_WITH_BRACKETS = re.compile(
    r"(?:(?i:log10|log|ln|lg) (?=[MmFf]))?[^\s\[(]+(?:\s*[\[(][^\])]*[\])]+)*|[\[(][^\])]*[\])]"
)
_NUMBERED_COLUMN = re.compile(r"(?i)col(?:umn|\.)? ?\(?(\d{1,2})\)? ?[:=-] *(.+)")
_MASS_WORD = r"\b(?:m|m_?p?bh|mass(?:es)?)"
_UNIT_IN_PROSE = re.compile(
    rf"{_MASS_WORD}\s*(?:[\[(]\s*(?:in\s+)?([^\[\](),]{{1,30}})[\]),]"
    r"|/\s*\(?([^\s(),]+(?: k?g\b)?))"
    rf"|{_MASS_WORD}\s+(?:is\s+|are\s+)?(?:given\s+)?in\s+(?:units\s+of\s+)?([^\s,;]+(?: \w+)?)"
    r"|(?:\bmass[ _]|^)units?\s*[:=]\s*([^\s,;]+(?: \w+)?)"
)
_UNSUPPORTED_UNIT = re.compile(
    r"planck|m_?pl|\b[kmgt]?ev\b|tonne|moon|lunar|^m_(e|h|eq|\*)$|^[x×]?(10\^|1e)[+-]?\d+$"
    r"|earth|jup|⊕|^\d.*(g\b|sun|odot)"
)


class Header(NamedTuple):
    """A line above the numbers that may name the columns."""

    line: Line
    names: list[str]

    @property
    def is_credible(self) -> bool:
        """Whether the line really names the columns.

        A comment may split into as many words as there are columns by chance.
        """
        if not self.line.is_comment:
            return True
        names = list(map(read_name, self.names))
        masses = [name for name in names if name.is_mass or name.is_horizon_mass]
        has_value = any(name.is_a_value or name.logarithm for name in names if name not in masses)
        return any(has_value or mass.logarithm for mass in masses)


class StatedUnit(NamedTuple):
    """A mass unit that a file states, and where."""

    line: Line
    unit: Unit | None  # None for one that pbhopt does not know
    spelling: str


def find_headers(table: TextTable, width: int) -> list[Header]:
    """The lines, nearest the numbers first, that split into one name per column."""
    nearest = table.preamble[-_NEAREST_LINES:]
    if len(table.declared) == width:
        return [Header(nearest[-1]._replace(is_comment=False), table.declared)]
    headers = [Header(line, n) for line in reversed(nearest) if (n := _names(line, table, width))]
    numbered = {int(m[1]): m[2] for line in nearest if (m := _NUMBERED_COLUMN.match(line.text))}
    if sorted(numbered) == list(range(1, width + 1)):
        headers = [header for header in headers if not _NUMBERED_COLUMN.match(header.line.text)]
        headers.append(Header(nearest[-1], [numbered[k] for k in sorted(numbered)]))
    return headers


def _names(line: Line, table: TextTable, width: int) -> list[str] | None:
    text = re.sub(r"(?i)^(.*#\s*)?columns?\s*:\s*", "", line.text[:1000])
    own = [] if table.separator == " " else [split(text, table.separator)]
    splits = [
        *own,
        split(text, ","),
        re.split(r"\s{2,}|\t|\s*[|;]\s*", text.strip()),
        split(text, " ") if '"' in text else _NAME_WITH_BRACKETS.findall(text),
    ]
    names = next((names for names in splits if len(names) == width), None)
    if names is None and not line.is_comment and table.starts_with_row_numbers():
        names = next((["", *names] for names in splits if len(names) == width - 1 > 1), None)
    if names is None and own and not line.is_comment and len(own[0]) > width:
        return own[0]  # the last columns are named but empty
    if names is None and len(pair := re.split(r" vs\.? ", text)) == width == 2:
        # This names the axes, usually y first, and says nothing of the columns' order.
        return sorted(pair, key=lambda name: not read_name(name).is_mass)
    return names


def stated_unit(table: TextTable, headers: list[Header], column: int) -> StatedUnit | None:
    """The unit given for the mass column: in its name, or else in a title or a comment."""
    for header in headers:
        if stated := _unit_in_name(header.line, header.names[column]):
            return stated
    return _unit_in_prose(table.preamble[-_NEAREST_LINES:])


def _unit_in_name(line: Line, text: str) -> StatedUnit | None:
    name = read_name(text)
    if line.is_comment and not (name.logarithm or name.words.startswith(("m", "pbh", "[", "("))):
        return None  # these words are probably not a column's name at all
    # In a row of units, the whole cell is one.
    may_be_a_unit = not (line.is_comment or name.is_horizon_mass)
    for spelling in [*name.unit_spellings, name.words] if may_be_a_unit else name.unit_spellings:
        if stated := _as_unit(line, spelling):
            return stated
    # Square brackets in a real header hold a unit, even if it is not one that we know.
    bracket = None if line.is_comment else re.search(r"\[(.+)\]", name.words)
    return StatedUnit(line, None, bracket[1]) if bracket else None


def _unit_in_prose(lines: list[Line]) -> StatedUnit | None:
    found = []
    for line in lines:
        for groups in _UNIT_IN_PROSE.findall(plain_words(line.text[:1000])):
            phrase = "".join(groups).strip(" .")
            # The phrase may run on past the unit by a word.
            if stated := _as_unit(line, phrase, phrase.split(" ")[0].strip(".")):
                found.append(stated)
    if len({stated.unit for stated in found}) > 1:
        spellings = sorted({quote(stated.spelling) for stated in found})
        return found[-1]._replace(unit=None, spelling=" and ".join(spellings).strip("'"))
    return found[0] if found else None


def _as_unit(line: Line, *spellings: str) -> StatedUnit | None:
    for spelling in spellings:
        if unit := parse_unit(spelling):
            return StatedUnit(line, unit, spelling)
    return StatedUnit(line, None, spellings[0]) if _UNSUPPORTED_UNIT.search(spellings[0]) else None
