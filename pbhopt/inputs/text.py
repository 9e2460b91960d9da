"""Reading users' files as text, and quoting them in messages."""

from __future__ import annotations

import codecs
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from pbhopt.errors import InputError

STANDARD_INPUT = "standard input"
# Version 0.1 knew only the first kind, so in a library those win a name.
PLAIN_SUFFIXES = (".txt", ".csv", ".dat", ".tsv")
CURVE_SUFFIXES = (*PLAIN_SUFFIXES, ".ecsv", ".m")
WEBPLOTDIGITIZER_PROJECT = (
    "this is a WebPlotDigitizer project. Open it there, and export one dataset as CSV (View Data)."
)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path | None, most: int) -> bytes:
    """The contents of a file, or of standard input for None."""
    name = STANDARD_INPUT if path is None else str(path)
    try:
        if path is not None:
            with path.open("rb") as stream:
                data = stream.read(most + 1)
        elif sys.stdin is None:
            data = b""
        else:
            data = sys.stdin.buffer.read(most + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{name}: cannot be read ({reason}). Check the path.") from None
    if len(data) > most:
        raise InputError(f"{name}: larger than the limit of {most // 10**6} MB. Thin it out.")
    return data


def decode(data: bytes, name: str, notes: list[str] | None = None) -> str:
    """Text with plain line ends, from UTF-8, -16 or -32 or a one-byte code page.

    Code pages agree on every character of a number, so a wrong guess can only garble words.
    Where words matter, `notes` is told of the guess.
    """
    encoding = next((codec for mark, codec in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) * 4 > len(data):
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252" if encoding == "utf-8" else encoding, errors="replace")
        if notes is not None:
            notes.append(f"{name} is not valid UTF-8, so names in it may be garbled.")
    if b"wpd.json" in data[:2048] and "\0" in text:
        raise InputError(f"{name}: {WEBPLOTDIGITIZER_PROJECT}")
    if "\0" in text:
        raise InputError(f"{name}: not a text file. Save or export it as plain text or CSV.")
    text = text.replace("\ufeff", "").replace("\u200b", "").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def is_file(path: Path) -> bool:
    """Whether something other than a folder is there. A name the system rejects is not."""
    try:
        return path.exists() and not path.is_dir()
    except (OSError, ValueError):
        return False


def without_controls(text: str) -> str:
    """Text with each control character spelled out, as in \\x1b."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", lambda found: ascii(found[0])[1:-1], text)


def quote(text: str) -> str:
    """A short excerpt with control characters made visible."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A sentence offering the nearest spelling, or else `otherwise` or the choices."""
    from difflib import get_close_matches

    names = {name.lower(): name for name in known}
    wanted = word.lower()[:100]
    nearest = get_close_matches(wanted, names, n=1)
    nearest = nearest or [name for name in names if wanted and name.startswith(wanted)]
    if nearest:
        return f"Did you mean {quote(names[nearest[0]])}?"
    return otherwise or f"Choose from {', '.join(names.values())}."
