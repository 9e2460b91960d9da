"""Screens as rich text, in whatever characters the terminal can show."""

from __future__ import annotations

import io
import os
import sys
import unicodedata
from collections.abc import Sequence
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console, JustifyMethod, detect_legacy_windows
from rich.table import Table
from rich.text import Text

from pbhopt.outputs.report import Block, Listing, Paragraph

_PIPED_WIDTH = 80
_LONGEST_WORD = 20  # a longer one is folded when nothing else makes a table fit
# Greek letters go by their names, and other letters lose their accents.
_ASCII = {
    "Ā": "Abar", "☉": "sun", "⟨": "<", "⟩": ">", "×": "x", "≥": ">=", "≤": "<=", "≫": ">>",
    "≈": "~", "±": "+-", "′": "'", "’": "'", "–": "-", "−": "-", "‖": "||", "∫": "int ",
    "√": "sqrt",
}  # fmt: skip
_RULE_UNDER_HEADERS = {
    True: box.Box("    \n    \n ── \n    \n    \n    \n    \n    \n"),
    False: box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True),
}


def shows_unicode(stream: TextIO) -> bool:
    """Whether a stream can show Ā and ☉."""
    # Python writes UTF-8 in the C locale too, though a terminal set to it cannot show that.
    forced = os.environ.get("PYTHONIOENCODING") or os.environ.get("PYTHONUTF8") == "1"
    if os.environ.get("LC_ALL") in ("C", "POSIX") and not forced:
        return False
    try:
        "Ā☉⟨─".encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def showable(text: str, unicode: bool) -> str:
    """Text without control characters, and in ASCII if need be."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    return text if unicode else "".join(map(_in_ascii, text))


def _in_ascii(character: str) -> str:
    if character.isascii() or character in _ASCII:
        return _ASCII.get(character, character)
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", character) if not unicodedata.combining(c)
    )
    if len(plain) == 1 and (name := unicodedata.name(plain, "")).startswith("GREEK"):
        letter = name.split()[-1].lower().replace("lamda", "lambda")
        return letter.title() if plain.isupper() else letter
    return plain if plain and plain.isascii() else ascii(character)[1:-1]


def render(blocks: Sequence[Block], stream: TextIO | None) -> str:
    """The text to write to a stream, or for None to a file. Only a terminal gets colour."""
    unicode = stream is None or shows_unicode(stream)
    on_terminal = stream is not None and stream.isatty()
    # The classic Windows console would print the codes for colour as they stand.
    has_colour = on_terminal and not detect_legacy_windows()
    page = io.StringIO()
    console = Console(
        file=page,
        force_terminal=has_colour,
        width=None if on_terminal else _PIPED_WIDTH,
        legacy_windows=False,
    )
    width = console.width
    for block in blocks:
        if isinstance(block, Paragraph):
            text = Text(showable(block.text, unicode), block.style)
            console.print(text, overflow="fold")
        else:
            table, least = _table(block, unicode, width)
            console.width = max(width, least)  # a number may run past the edge, but is never cut
            console.print(table)
            console.width = width
    return "".join(line.rstrip(" ") + "\n" for line in page.getvalue().splitlines())


def tell(label: str, messages: Sequence[str], style: str) -> None:
    """Write notes or errors to standard error. In a log, each stays on one line."""
    stream, lines = sys.stderr, [f"{label}: {message}" for message in messages]
    if stream is None:  # it was closed
        return
    if stream.isatty():
        stream.write(render([Paragraph(line, style) for line in lines], stream))
    else:
        stream.writelines(showable(line, shows_unicode(stream)) + "\n" for line in lines)


def _table(listing: Listing, unicode: bool, room: int) -> tuple[Table, int]:
    """The table and its width, which passes `room` only if wrapping the words is not enough."""
    headers, *rows = (
        [showable(cell, unicode) for cell in row] for row in (listing.headers, *listing.rows)
    )
    columns = [[row[k] for row in (headers, *rows) if k < len(row)] for k in range(len(headers))]
    widths = [max(1, *map(cell_len, cells)) for cells in columns]
    gaps = 2 * len(widths) - 1  # a space after each column, and a divider between two
    for longest_unbroken in (room, _LONGEST_WORD):
        for k in reversed([k for k, align in enumerate(listing.align) if align == "l"]):
            word = max(map(cell_len, " ".join(columns[k]).split()), default=1)
            excess = max(0, sum(widths) + gaps - room)
            widths[k] = max(min(word, longest_unbroken, widths[k]), widths[k] - excess)

    rule = _RULE_UNDER_HEADERS[unicode]
    table = Table(box=rule, show_edge=False, padding=(0, 1, 0, 0))
    for header, align, width in zip(headers, listing.align, widths, strict=True):
        justify: JustifyMethod = "right" if align == "r" else "left"
        table.add_column(Text(header), justify=justify, width=width, overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row), style="bold" if len(row) == 1 else None)
    return table, sum(widths) + gaps
