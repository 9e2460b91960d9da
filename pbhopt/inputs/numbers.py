"""Numbers as programs and people write them, and mass units."""

from __future__ import annotations

import math
import re

from pbhopt.core.physics.constants import SOLAR_MASS, SOLAR_MASS_GRAMS

UNITS_PER_SOLAR_MASS = {"msun": 1.0, "g": SOLAR_MASS_GRAMS, "kg": SOLAR_MASS}
# No limit on dark matter reaches this many M☉, and nearly every mass in grams is above it.
LOOKS_LIKE_GRAMS = 1e12

_DIGITS = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_PLAIN = re.compile(rf"{_DIGITS}(?:[eE][+-]?[0-9]+)?")
_OTHER_EXPONENT = re.compile(rf"({_DIGITS})(?:`[0-9.]*)?(?:(?:[dD]|\*\^|[*×]10\^)([+-]?[0-9]+))?")
_NOT_FINITE = re.compile(r"([+-]?)\.?(inf|infinity|∞|nan)", re.IGNORECASE | re.ASCII)
_DASHES = str.maketrans(dict.fromkeys("−–‒‐‑", "-"))
_SOLAR = re.compile(r"(m_?\{?\\?(sun|sol|odot|☉|⊙)\}?|solar( mass(es)?)?)")
_MASS = re.compile(r"(.*[0-9.])\s*([^0-9.\s][^0-9]*)")


def parse_number(text: str) -> float | None:
    """Read 1e-3, Fortran's 1.0D-3, Mathematica's 1.*^-3, inf or nan. None for anything else."""
    if _PLAIN.fullmatch(text):
        return float(text)
    text = text.strip().translate(_DASHES)
    if _PLAIN.fullmatch(text):
        return float(text)
    if match := _OTHER_EXPONENT.fullmatch(text):
        return float(f"{match[1]}e{match[2] or 0}")
    if match := _NOT_FINITE.fullmatch(text):
        return math.nan if match[2].lower() == "nan" else float(f"{match[1]}inf")
    return None


def unit_named(text: str) -> str | None:
    """The key in UNITS_PER_SOLAR_MASS for a unit's usual spellings."""
    text = text.strip().lower()
    if text in ("g", "gram", "grams"):
        return "g"
    if text in ("kg", "kilogram", "kilograms"):
        return "kg"
    return "msun" if _SOLAR.fullmatch(text) else None


def parse_mass(text: str) -> tuple[float, str | None] | None:
    """The number and the unit, if any, of '30' or '1e17 g'. None if it is neither."""
    if (number := parse_number(text)) is not None:
        return number, None
    match = _MASS.fullmatch(text.strip()) if len(text) < 100 else None
    if match and (number := parse_number(match[1])) is not None and (unit := unit_named(match[2])):
        return number, unit
    return None
