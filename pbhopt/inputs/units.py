"""Mass units, as people, LaTeX and astropy spell them."""

from __future__ import annotations

import re
from typing import NamedTuple

from pbhopt.core.physics.constants import EARTH_MASS, JUPITER_MASS, SOLAR_MASS, SOLAR_MASS_GRAMS
from pbhopt.inputs.numbers import parse_number

# No limit on dark matter reaches this many M☉, and nearly every mass in grams is above it.
LOOKS_LIKE_GRAMS = 1e12


class Unit(NamedTuple):
    """A unit of mass."""

    name: str  # which `parse_unit` reads back
    per_solar_mass: float


MSUN, GRAM = Unit("msun", 1.0), Unit("g", SOLAR_MASS_GRAMS)
_SPELLINGS = {
    MSUN: r"m_? ?(sun|sol|solar|odot|☉|⊙)|m_?[so]|sol_?mass|solar([ _]mass(es)?)?",
    GRAM: r"g|gm|gr|gram(me)?s?",
    Unit("kg", SOLAR_MASS): r"kg|kilogram(me)?s?",
    Unit(
        "mearth", SOLAR_MASS / EARTH_MASS
    ): r"m_? ?(earth|oplus|⊕|geo)|(earth|geo)([ _]?mass(es)?)?",
    Unit(
        "mjup", SOLAR_MASS / JUPITER_MASS
    ): r"m_? ?(j|jup|jupiter)|(jup|jupiter|jov)([ _]?mass(es)?)?",
}
UNIT_NAMES = f"{', '.join(unit.name for unit in _SPELLINGS)}, or one with a factor (1e15 g)"

_TEX_MARKUP = re.compile(r"\\(?:math\w+|text\w*|rm|it|left|right|operatorname)(?![a-z])\s*|[${}]")
_TEX_SPACE = re.compile(r"\\[,;:! ]|~")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺₀₁−", "0123456789-+01-")
_FACTOR = re.compile(
    r"[x×*]? ?(?:([0-9.]+) ?[x×*] ?)?10(?:(?:\^|\*\*)\(?([+-]?\d+)\)?|([+-]\d+))[ *]*(.*)"
    r"|[x×*]? ?([0-9.]+(?:e[+-]?\d+)?)[ *]*(.*)"
)
_MASS = re.compile(r"(.*[0-9.])\s*([^0-9.\s][^0-9]*)")


def plain_words(text: str) -> str:
    """Lower case, without LaTeX's markup: `$M_{\\rm PBH}$` becomes `m_pbh`."""
    text = _TEX_MARKUP.sub("", _TEX_SPACE.sub(" ", text.lower()))
    text = re.sub("(?<![⁰¹²³⁴-⁹⁻⁺^])(?=[⁰¹²³⁴-⁹⁻⁺])", "^", text).translate(_SUPERSCRIPTS)
    return " ".join(text.replace(r"\times", "×").replace("\\", "").split())


def parse_unit(text: str) -> Unit | None:
    """The unit in text such as `g`, `solMass` or `10^15 g`, or None."""
    words, factor = plain_words(text[:100]), 1.0
    if match := _FACTOR.fullmatch(words):
        power = match[2] or match[3]
        number = parse_number(f"{match[1] or 1}e{power}" if power else match[5])
        if number is None or not 1e-60 < number < 1e60:
            return None
        words, factor = match[4] if power else match[6], number
    for unit, spellings in _SPELLINGS.items():
        if re.fullmatch(spellings, words):
            scaled = Unit(f"{factor:.10g} {unit.name}", unit.per_solar_mass / factor)
            return unit if factor == 1 else scaled
    return None


def parse_mass(text: str) -> tuple[float, Unit | None] | None:
    """The number and the unit, if any, of '30' or '1e17 g'. None if it is neither."""
    if (number := parse_number(text)) is not None:
        return number, None
    match = _MASS.fullmatch(text.strip()) if len(text) < 100 else None
    if match and (number := parse_number(match[1])) is not None and (unit := parse_unit(match[2])):
        return number, unit
    return None
