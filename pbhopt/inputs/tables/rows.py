"""Splitting a text file of numbers, as people save them, into a preamble and rows of cells."""

from __future__ import annotations

import csv
import hashlib
import re
from collections import Counter
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Indices
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.tables.forms import Line, ecsv_names, mathematica_lines, refuse_other_formats
from pbhopt.inputs.text import decode, quote, read_bytes

# A spreadsheet's #N/A or #VALUE! is a broken cell, not a comment.
HASH = re.compile(r"#(?!N/A|[A-Z/0]{3,5}[!?])")
_COMMENT = re.compile(rf'\s*(%|//|!|"?{HASH.pattern})')
ALONG_ROWS = "set `layout: rows`, or on the command line layout=rows"
STARTS_AS_A_NUMBER = re.compile(r"\W{0,3}\d")  # as 1,5 and <0.1 do
_SEPARATORS = (";", "\t", ",", " ")  # on a tie the earlier one wins
_LINES_EXAMINED, _VOTES = 20_000, 9
_BLANK = ' \t\xa0\x0c,;"'
_WORD = re.compile(r'[^\s,;"]+')
_FRACTION = re.compile(r"(-?[0-9]{1,99})/([1-9][0-9]{0,99})")
_FORTRAN_EXPONENT = re.compile(r"([+-]?\d*\.\d+)([+-]\d{3})")  # with three digits it loses its E
_ASSIGNED_LIST = re.compile(r"\s*([\w.]+)\s*=\s*(?:[\w.]+\()?[\[({](.*?)[\])}]+;?\s*")
_UNNAMED_COLUMNS = re.compile(r"[,;\t]0[,;\t]1(?:[,;\t]\d+)*")  # as pandas heads them
_DATE = re.compile(r"\d{4}-\d\d-\d\d\S*|\d\d?[./]\d\d?[./]\d{4}")


class TextTable(NamedTuple):
    """A file's rows of cells, still as text, and the lines above them."""

    name: str
    sha256: str
    preamble: list[Line]  # the comments, titles and headers above the numbers
    lines: list[Line]
    rows: list[list[str]]  # one per line, without trailing empty cells
    separator: str
    declared: list[str]  # the columns' names, if the format states them

    def place(self, row: int) -> str:
        return f"{self.name}, line {self.lines[row].number}"

    def place_of(self, line: Line) -> str:
        """The place of a line above the numbers. The header of a data frame has no number."""
        return f"{self.name}, line {line.number}" if line.number else self.name

    def block_starts(self) -> Indices:
        """The rows that follow a blank line or a comment."""
        return np.flatnonzero([line.after_break for line in self.lines[1:]]) + 1

    def starts_with_row_numbers(self) -> bool:
        """Whether the first column could be the index that pandas and R write."""
        firsts = {row[0] for row in self.rows if row}
        return len(firsts) == len(self.rows) and all(map(str.isdecimal, firsts))


class OneColumnError(InputError):
    """A file with no row of two numbers."""


def read_table(path: Path, *, along_rows: bool = False) -> TextTable:
    """Split a file into its preamble and its rows."""
    name, data = str(path), read_bytes(path, size_caps.FILE_BYTES)
    text = decode(data, name)
    refuse_other_formats(text, name)
    every = mathematica_lines(text, name) or _plain_lines(text, name, along_rows)
    content = [line for line in every if not line.is_comment]
    if len(content) > size_caps.ROWS_PER_FILE:
        raise _too_many_rows(name)
    if along_rows:
        content = _transposed(content, name)
    titles, lines, separator = _split_off_titles(content, name)
    above = [line for line in every if line.is_comment and line.number < lines[0].number] + titles
    rows = [split(line.text, separator) for line in lines]
    digest, declared = hashlib.sha256(data).hexdigest(), ecsv_names(text, name)
    _apply_masks(rows, declared)
    return TextTable(name, digest, sorted(above), lines, rows, separator, declared)


def _apply_masks(rows: list[list[str]], declared: list[str]) -> None:
    """Replace by nan each value that ECSV marks as masked, in a column NAME.mask."""
    names = [name.partition(" [")[0] for name in declared]
    for column, name in enumerate(names):
        if f"{name}.mask" in names:
            mask = names.index(f"{name}.mask")
            for row in rows:
                if row[mask : mask + 1] == ["True"]:
                    row[column] = "nan"


def _split_off_titles(content: list[Line], name: str) -> tuple[list[Line], list[Line], str]:
    """The lines above the numbers, the lines of numbers, and their separator."""
    separator, model = _find_separator(content, name)

    first, second = [i for i, cell in enumerate(split(model, separator)) if _is_number(cell)][:2]
    start = 0
    for line in content:
        cells = split(line.text, separator) + [""] * (second + 1)
        if _is_number(cells[first]) and (_is_number(cells[second]) or not cells[second]):
            break
        is_header = _UNNAMED_COLUMNS.fullmatch(line.text.rstrip())
        if not is_header and _is_mistyped_row(line.text, len(_WORD.findall(model))):
            raise InputError(
                f"{name}, line {line.number}: {quote(line.text.strip())} looks like a row of "
                "numbers with a typo. Correct it, or start the line with # if it is a title."
            )
        start += 1
    lines = content[start:]
    if separator == "\t" and len({line.text.count("\t") for line in lines}) > 1:
        separator = " "  # the tabs only align the columns
    return content[:start], lines, separator


def _transposed(content: list[Line], name: str) -> list[Line]:
    """A line for each point of a file whose points run along its rows. Labels become a header."""
    content = [
        line._replace(text=", ".join(found.groups()))
        if (found := _ASSIGNED_LIST.fullmatch(line.text))
        else line
        for line in content
    ]
    separator, _ = _find_separator(content, name)
    titles, labels = [], []
    series: list[list[str]] = []
    for line in content:
        cells = split(line.text, separator)
        label = list(takewhile(lambda cell: not _is_number(cell), cells))
        if not series and len(cells) - len(label) < 2:
            titles.append(line)
            continue
        if series and len(cells) - len(label) != len(series[0]):
            raise InputError(
                f"{name}, line {line.number}: this row has {len(cells) - len(label)} values where "
                f"the first has {len(series[0])}. Correct it, writing inf for a missing limit."
            )
        labels.append(" ".join(label))
        series.append(cells[len(label) :])
    number = content[len(titles)].number
    points = [list(point) for point in zip(*series, strict=True)]
    if any(labels):
        points.insert(0, labels)
    return titles + [Line(number, "\t".join(point)) for point in points]


def split(text: str, separator: str) -> list[str]:
    """The cells of a line, without trailing separators. A space stands for any white space."""
    if '"' in text:
        text = " ".join(text.split()) if separator == " " else text
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    elif separator == " ":
        return text.rstrip(_BLANK).split()
    else:
        cells = text.rstrip(_BLANK).split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def cell_number(cell: str) -> float | None:
    """The number in a cell, or None. A comma that is still there is a decimal comma."""
    if fraction := _FRACTION.fullmatch(cell):  # as Mathematica writes exact numbers
        return float(fraction[1]) / float(fraction[2])
    if "," in cell and not cell.endswith(","):
        cell = cell.replace(",", ".")
    if (number := parse_number(cell)) is None and (short := _FORTRAN_EXPONENT.fullmatch(cell)):
        return float(f"{short[1]}e{short[2]}")
    return number


def _is_number(cell: str) -> bool:
    return cell_number(cell) is not None


def _plain_lines(text: str, name: str, may_be_long: bool) -> list[Line]:
    """Every line that is not blank, with comments marked as such or cut off."""
    raw_lines = text.split("\n", 3 * size_caps.ROWS_PER_FILE)
    if "\n" in raw_lines[-1]:
        raise _too_many_rows(name)
    longest = size_caps.LINE_CHARACTERS * (10 if may_be_long else 1)
    lines, last_row = [], 0
    for number, raw in enumerate(raw_lines, 1):
        if len(raw) > longest:
            remedy = "Put one mass and its value on each line."
            if not may_be_long:
                remedy += f" Or, if the points run along the rows, {ALONG_ROWS}."
            raise InputError(
                f"{name}, line {number}: longer than the limit of {longest:,} characters. {remedy}"
            )
        if _COMMENT.match(raw):
            lines.append(Line(number, raw.strip().lstrip('"#%/! \t'), is_comment=True))
            continue
        before_comment = HASH.split(raw, 1)[0] if "#" in raw else raw
        if before_comment.strip().strip(_BLANK):
            lines.append(Line(number, before_comment, after_break=number > last_row + 1))
            last_row = number
    return lines


def _too_many_rows(name: str) -> InputError:
    return InputError(
        f"{name}: more than the limit of {size_caps.ROWS_PER_FILE:,} rows. Thin it out."
    )


def _find_separator(content: list[Line], name: str) -> tuple[str, str]:
    """The separator that most of the last lines agree on, and the fullest line that shows it."""
    votes: list[tuple[str, int, str]] = []
    for line in reversed(content[-_LINES_EXAMINED:]):
        if len(votes) == _VOTES:
            break
        best = None
        for separator in _SEPARATORS:
            if separator in line.text or separator == " ":
                numeric = [_is_number(cell) for cell in split(line.text, separator) if cell]
                score = 2 * sum(numeric) - len(numeric)
                if sum(numeric) >= 2 and (best is None or score > best[1]):
                    best = separator, score, line.text
        if best:
            votes.append(best)
    if not votes:
        last = f", line {content[-1].number}" if content else ""
        raise OneColumnError(
            f"{name}{last}: no row holds two numbers. Give a mass and a limit on each line, "
            "separated by spaces, tabs, commas or semicolons."
        )
    separator = Counter(vote[0] for vote in votes).most_common(1)[0][0]
    return separator, max((v for v in votes if v[0] == separator), key=lambda v: v[1])[2]


def _is_mistyped_row(text: str, width: int) -> bool:
    """Whether a line above the numbers is too like them to be dropped as a title."""
    first, *rest = words = _WORD.findall(text) or [text]
    if _DATE.fullmatch(first):
        return False
    numbers = [word for word in words if _is_number(word)]
    if 2 * len(numbers) >= max(4, len(words)) and not all(map(str.isdigit, numbers)):
        return True
    fits = len(rest) < width
    if _is_nearly_number(first):
        return fits or _is_nearly_number(rest[0])
    if not (rest and fits and _is_nearly_number(rest[0])):
        return False
    return any(character.isdigit() for character in first) or not rest[0].rstrip(".:").isdigit()


def _is_nearly_number(word: str) -> bool:
    digits = sum(character.isdigit() for character in word)
    strays = len(re.sub(r"[0-9.eEdD*^+\-−–]", "", word))
    label = re.fullmatch(r"[A-Za-z][_^]?-?\d+", word) and word[0] not in "lIoO"  # M31, f95 or f^-1
    return _is_number(word) or (digits > 0 and strays <= 1 and not label)
