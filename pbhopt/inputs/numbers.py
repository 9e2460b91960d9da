"""Numbers as programs and people write them."""

from __future__ import annotations

import math
import re

_DIGITS = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_PLAIN = re.compile(rf"{_DIGITS}(?:[eE][+-]?[0-9]+)?")
_OTHER_EXPONENT = re.compile(rf"({_DIGITS})(?:`[0-9.]*)?(?:(?:[dD]|\*\^|[*×]10\^)([+-]?[0-9]+))?")
_NOT_FINITE = re.compile(r"([+-]?)\.?(inf|infinity|∞|nan)", re.IGNORECASE | re.ASCII)
_DASHES = str.maketrans(dict.fromkeys("−–‒‐‑", "-"))
_POWER_OF_TEN = re.compile(r"10\^([+-]?[0-9]+)")


def parse_number(text: str) -> float | None:
    """Read 1e-3, Fortran's 1.0D-3, Mathematica's 1.*^-3, inf or nan. None for anything else."""
    if _PLAIN.fullmatch(text):
        return float(text)
    text = text.strip().translate(_DASHES)
    if _PLAIN.fullmatch(text):
        return float(text)
    if match := _OTHER_EXPONENT.fullmatch(text):
        return float(f"{match[1]}e{match[2] or 0}")
    if match := _POWER_OF_TEN.fullmatch(text):
        return float(f"1e{match[1]}")
    if match := _NOT_FINITE.fullmatch(text):
        return math.nan if match[2].lower() == "nan" else float(f"{match[1]}inf")
    return None


def plain_numbers(cells: list[str]) -> list[float] | None:
    """A whole column at once, if it holds only ordinary numbers, as nearly all columns do."""
    if "".join(cells).encode(errors="replace").translate(None, b"0123456789+-.eE"):
        return None
    try:
        return list(map(float, cells))
    except ValueError:
        return None
