"""What the lines above the numbers say: the columns' names, and the mass unit."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from pbhopt.inputs.tables.forms import Line
from pbhopt.inputs.tables.names import read_name
from pbhopt.inputs.tables.rows import TextTable, cell_number, split
from pbhopt.inputs.tables.signs import Signs, signs_in
from pbhopt.inputs.tables.vocabulary import MASSES, UNITS, VALUES, Word, words_of
from pbhopt.inputs.text import quote
from pbhopt.inputs.units import Unit, plain_words

NEAREST_LINES = 100  # of those above the numbers, only these are read
_MOST_PARTS = 8  # of names with spaces in them; more are a sentence
_NAME_WITH_BRACKETS = re.compile(
    r"(?:(?i:log10|log|ln|lg) (?=[MmFf]))?[^\s\[(]+(?:\s*[\[(][^\])]*[\])]+)*|[\[(][^\])]*[\])]"
)
_COMMA_BETWEEN_NAMES = re.compile(r"\s*,(?![^\[(]*[\])])\s*")  # and not within brackets
_SIGN = re.compile(r"(?i)[-–—→&;:,/=<>]+|vs\.?|versus|.*\|.*")
# What may stand between names. The axes of a plot come in either order.
_BETWEEN_COLUMNS = (r" *\| *", r" +& +", r" *; +")
_BETWEEN_AXES = (r" (?i:vs\.?|versus) ", r" (?:[-–—]+>?|→) ", r" : ")
_MOST_WORDS = 4  # in a name between such signs
_NUMBERED_COLUMN = re.compile(r"(?i)col(?:umn|\.)? ?\(?(\d{1,2})\)? ?[:=-] *(.+)")
_MASS_WORD = r"\b(?:m|m_?p?bh|mass(?:es)?)"
_UNIT_IN_PROSE = re.compile(
    rf"{_MASS_WORD}\s*(?:[\[(]\s*(?:in\s+)?([^\[\](),]{{1,30}})[\]),]"
    r"|/\s*\(?([^\s(),]+(?: k?g\b)?))"
    rf"|{_MASS_WORD}\s+(?:is\s+|are\s+)?(?:given\s+)?in\s+(?:units\s+of\s+)?([^\s,;]+(?: \w+)?)"
    r"|(?:\bmass[ _]|^)units?\s*[:=]\s*([^\s,;]+(?: \w+)?)"
)


class Header(NamedTuple):
    """A line above the numbers that may name the columns."""

    line: Line
    names: list[str]
    is_short: bool = False  # whether it leaves some columns of numbers unnamed

    @property
    def subjects(self) -> tuple[bool, bool, bool]:
        """How much it says of what the columns hold, which a row of units or a title does not."""
        names = list(map(read_name, self.names))
        has_mass = any(name.is_mass for name in names)
        has_both = has_mass and any(name.is_a_value for name in names)
        # A value may be known only by its per cent, as in a row of units.
        return has_mass, has_both, has_both and any(name.subject in VALUES for name in names)

    @property
    def is_credible(self) -> bool:
        """Whether the line really names the columns.

        A comment may split into as many words as there are columns by chance.
        """
        if not self.line.is_comment:
            return True
        first, *others = names = list(map(read_name, self.names))
        masses = [n for n in names if n.subject in MASSES and (n is first or not n.is_prose)]
        values = [n for n in names if n not in masses and (n.is_a_value or n.logarithm)]
        if masses:
            return bool(values) or any(mass.logarithm for mass in masses)
        # The masses may go by any name beside a symbol such as 1/f.
        changed = (n for n in others if n.logarithm or n.quantity in ("inverse", "percent"))
        return any(name.subject == "f" and name.leads for name in changed)


class StatedUnit(NamedTuple):
    """A mass unit that a file states, and where."""

    line: Line
    unit: Unit | None  # None for one that pbhopt does not know
    spelling: str


def find_headers(table: TextTable, width: int) -> list[Header]:
    """The lines, nearest the numbers first, that split into one name per column."""
    if len(table.declared) == width:
        return [Header(table.preamble[-1]._replace(is_comment=False), table.declared)]
    signs = signs_in(table, width)
    return _over_divided_rows(table, signs) if signs.divider else _over_plain_rows(table, signs)


def _over_divided_rows(table: TextTable, signs: Signs) -> list[Header]:
    """The headers above rows with | or & between their numbers."""
    row, headers = next(row for row in table.rows if len(row) == signs.width), []
    numbers = {column for column in signs.others if cell_number(row[column]) is not None}
    for line in table.preamble[-NEAREST_LINES:]:
        if names := signs.lined_up(_text_of(line), row, _NAME_WITH_BRACKETS.findall):
            headers.append(Header(line, signs.among(names), is_short=not numbers <= names.keys()))

    # In `M vs f`, other signs stand in the dividers' places.
    dividers = [column for column, sign in signs.by_column.items() if sign == signs.divider]
    for header in _over_plain_rows(table, signs):
        fits = len(header.names) == signs.width
        fits = fits and all(_SIGN.fullmatch(header.names[column]) for column in dividers)
        if fits and header.subjects[0] and all(header.line != other.line for other in headers):
            headers.append(header)

    # A line that is written in another way, as `# M f` is, names the cells between the signs.
    lined_up, cells = [header.line for header in headers], signs.others
    has_single_cells = all(len(field) <= 1 for field in signs.fields)
    for header in _over_plain_rows(signs.left_out_of(table), Signs({}, len(cells))):
        fits = len(header.names) == len(cells) and header.subjects[0]
        is_divided = str(signs.divider) in header.line.text
        if fits and header.line not in lined_up and (has_single_cells or not is_divided):
            named = signs.among(dict(zip(cells, header.names, strict=True)))
            headers.append(header._replace(names=named))
    return sorted(headers, key=lambda header: -header.line.number)


def _over_plain_rows(table: TextTable, signs: Signs) -> list[Header]:
    nearest, width = table.preamble[-NEAREST_LINES:], signs.width
    headers = [Header(line, n) for line in reversed(nearest) if (n := _names(line, table, signs))]
    numbered = {int(m[1]): m[2] for line in nearest if (m := _NUMBERED_COLUMN.match(line.text))}
    if sorted(numbered) == list(range(1, width + 1)):
        headers = [header for header in headers if not _NUMBERED_COLUMN.match(header.line.text)]
        headers.append(Header(nearest[-1], [numbered[k] for k in sorted(numbered)]))
    if not any(header.is_credible and header.subjects[0] for header in headers):
        headers += filter(None, (_header_with_signs(n, table, signs) for n in reversed(nearest)))
    return headers


def _header_with_signs(line: Line, table: TextTable, signs: Signs) -> Header | None:
    """Names with signs between them. If they are too few, they are those of the first columns."""
    names = _between_signs(line)
    if not 0 < len(names) <= signs.width:
        return None
    missing = signs.width - len(names)
    if missing and any(column < len(names) - 1 for column in signs.by_column):
        return None  # the rows' own signs would shift the names
    counts_rows = table.rows[0][0] == "0" and table.starts_with_row_numbers()
    if missing and counts_rows and not read_name(names[0]).logarithm:
        return None  # the first column may be the unnamed one
    return Header(line, names + [""] * missing, is_short=missing > 0)


def _text_of(line: Line) -> str:
    return re.sub(r"(?i)^(.*#\s*)?columns?\s*:\s*", "", line.text[:1000].replace("\\,", " "))


def _names(line: Line, table: TextTable, signs: Signs) -> list[str] | None:
    text, width = _text_of(line), signs.width
    own = [] if table.separator == " " else [split(text, table.separator)]
    splits = [
        *own,
        split(text, ",") if '"' in text else _COMMA_BETWEEN_NAMES.split(text.strip(" ,")),
        re.split(r"\s*[|;]\s*|\s{2,}|\t", text.strip(" \t|")),
        split(text, " ") if '"' in text else _NAME_WITH_BRACKETS.findall(text),
    ]
    if line is table.preamble[-1] and '"' not in text:
        splits.append(_by_their_subjects(splits[-1]))
    cells = own if table.separator in (",", ";") else []
    splits = [names for names in splits if names in cells or not _counts_a_sign(names, signs)]
    names = next((names for names in splits if len(names) == width), None)
    if names is None and not line.is_comment and table.starts_with_row_numbers():
        names = next((["", *names] for names in splits if len(names) == width - 1 > 1), None)
    if names is None and own and not line.is_comment and len(own[0]) > width and own[0] in splits:
        return own[0]  # the last columns are named but empty
    if names is None and len(pair := re.split(r" vs\.? ", text)) == width == 2:
        return _mass_first(pair)
    return names


def _counts_a_sign(names: list[str], in_the_rows: Signs) -> bool:
    """Whether a sign between two names would name some numbers. In a row of units, a dash may."""
    bare = [re.sub(r"[\[(].*[\])]", "x", name) for name in names]
    inner = [k for k in range(1, len(names) - 1) if k not in in_the_rows.by_column]
    signs = [k for k in inner if _SIGN.fullmatch(bare[k])]
    if not signs:
        return False
    read = list(map(read_name, names))
    values = [k for k, name in enumerate(read) if name.subject in VALUES or name.density]
    if values and values[0] <= signs[0] and any(name.is_mass for name in read[: signs[0]]):
        return False  # both columns are named by then, as in `M f - err` or `M f|HSC err`
    return bool(values) or any(names[k].strip("-–—") for k in signs)


def _between_signs(line: Line) -> list[str]:
    """The names in `M | f`, `M & f & err` or `f vs M`, if they are those of a mass and a value."""
    text = " ".join(_text_of(line).split()).strip(" |\\")
    for sign in (*_BETWEEN_COLUMNS, *_BETWEEN_AXES):
        names = re.split(rf"{sign}(?![^\[(]*[\])])", text)
        if len(names) == 2 and sign in _BETWEEN_AXES:
            names = _mass_first(names)
        phrases = [parts for parts in map(_NAME_WITH_BRACKETS.findall, names) if len(parts) > 1]
        is_a_sentence = any(len(parts) > _MOST_WORDS or _is_a_sentence(parts) for parts in phrases)
        header = Header(line, names)
        if header.subjects[1] and header.is_credible and not is_a_sentence:
            # A title may come first, as in `HSC - mass - limit`.
            return names if len(names) == 2 or read_name(names[0]).is_mass else []
    return []


def _mass_first(axes: list[str]) -> list[str]:
    """The names of a plot's axes, which usually have y first, whatever the columns' order."""
    return sorted(axes, key=lambda name: not read_name(name).is_mass)


def _is_a_sentence(parts: list[str]) -> bool:
    """Whether some words hold an ordinary one that names nothing."""
    return any(part.islower() and words_of(part)[:1] == [Word(part, "")] for part in parts)


def _by_their_subjects(parts: list[str]) -> list[str]:
    """Names with spaces in them and between them, as in `PBH mass in g DM fraction [%]`."""
    names = list(map(read_name, parts if len(parts) <= _MOST_PARTS else ()))
    starts = [k for k, name in enumerate(names) if name.is_mass or name.subject in VALUES]
    starts = [k for k in starts if not (k and names[k].unit and parts[k - 1] in ("/", "in"))]
    if _is_a_sentence(parts) or not (starts and names[starts[0]].is_mass):
        return []
    is_a_prefix = [bool(name.logarithm or name.quantity) for name in names]
    starts = [0, *(k - (is_a_prefix[k - 1] and k - 1 not in starts) for k in starts[1:])]
    return [" ".join(parts[start:stop]) for start, stop in pairwise([*starts, len(parts)])]


def stated_unit(table: TextTable, headers: list[Header], column: int) -> StatedUnit | None:
    """The unit given for the mass column: in its name, or else in a title or a comment."""
    for header in headers:
        name, line = read_name(header.names[column]), header.line
        is_a_name = name.is_plainly_mass or name.logarithm or name.text.startswith(("[", "("))
        if name.unit and (header.is_credible or is_a_name):
            return StatedUnit(line, name.unit, name.unit.name)
        # Square brackets in a real header hold a unit, even if it is not one that we know.
        unknown = name.doubts.get("mass_unit") or (None if line.is_comment else name.odd_unit)
        if unknown and header.is_credible:
            return StatedUnit(line, None, unknown)
    return _unit_in_prose(table.preamble[-NEAREST_LINES:])


def _unit_in_prose(lines: list[Line]) -> StatedUnit | None:
    found = []
    for line in lines:
        for groups in _UNIT_IN_PROSE.findall(plain_words(line.text[:1000])):
            phrase = "".join(groups).strip(" .")
            # Outside brackets, the phrase may run on past the unit by a word.
            first_word = phrase if groups[0] else phrase.split(" ")[0].strip(".")
            if stated := _as_unit(line, phrase, first_word):
                found.append(stated)
    if len({stated.unit for stated in found}) > 1:
        spellings = sorted({quote(stated.spelling) for stated in found})
        return found[-1]._replace(unit=None, spelling=" and ".join(spellings).strip("'"))
    return found[0] if found else None


def _as_unit(line: Line, *spellings: str) -> StatedUnit | None:
    """A unit that some words are, and do not merely mention."""
    for spelling in spellings:
        name, kinds = read_name(f"M [{spelling}]"), {word.kind for word in words_of(spelling)}
        if (name.unit or name.doubts) and kinds <= {*UNITS, "horizon"}:
            return StatedUnit(line, name.unit, spelling)
    return None
