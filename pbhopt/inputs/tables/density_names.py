"""What the name and the unit of a mass function's column say: which quantity, and per what."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.units import Unit, parse_unit, plain_words

Per = Literal["M", "lnM", "log10M"]
DensityQuantity = Literal["f", "beta", "beta-prime", "number"]

BETA = r"(?:beta|β)(?:_?pbh|_(?:[if0]|form)(?![a-z]))?"
BETA_PRIME = rf"{BETA} ?\^?(?:['′’]|[ _-]?prime|_?p\b)(?:_(?:[if0]|form)(?![a-z]))?"
_OF = {
    "beta-prime": BETA_PRIME,
    "beta": BETA,
    "f": r"f|psi|ψ|rho|ρ|omega|ω",
    "number": r"n",
}
_PER = {"lnM": r"ln|log_?e", "log10M": r"log_?10|lg", "logM": r"log", "M": r""}
_ANY_OF, _ANY_PER = "|".join(_OF.values()), "|".join(_PER.values())
_MASS = r" ?\(?m(?:ass|_?p?bh)?(?![a-z])"
_DERIVATIVE = re.compile(
    rf"(?<![a-z])(?:m(?P<power>\^2|\*\*2|2|²)?(?P<times> ?[*·×]? ?))?d ?(?P<of>{_ANY_OF})"
    rf"(?:_?p?bh)?(?:\(m\))? ?[/_]? ?d ?(?P<per>{_ANY_PER}){_MASS}"
)
_PER_IN_WORDS = re.compile(
    rf"\bper[ _](?:unit )?(?P<per>{_ANY_PER}){_MASS}|\bper[ _](?:decade|dex)\b"
)
_PSI = re.compile(r"(?P<times>m ?[*·×_]? ?)?(?:psi|ψ)(?![a-z])")
_NUMBER = re.compile(r"number[ _]density|n\(m\)")
_NOT_A_SHARE = re.compile(r"rho|ρ|omega|ω")
_INVERSE = re.compile(r"([\d.e+-]*) ?/ ?\(?([^()]+)\)?|(.+?) ?(?:\^|\*\*)?\(?-1\)?")


class DensityName(NamedTuple):
    """What a name says of a mass function. None is for what it leaves open."""

    quantity: DensityQuantity | None = None
    per: str | None = None  # a `Per`, or logM if the logarithm's base is not given
    is_share: bool = True  # False for a density whose normalisation is not that of f


class ValueUnit(NamedTuple):
    """The unit of a mass function's values: a factor, and perhaps per mass or per decade."""

    factor: float = 1.0
    per: Per | None = None
    per_mass: Unit | None = None


def density_name(words: str) -> DensityName | None:
    """What a column's name says, as in `df/dlnM`, `dn/dM` or `psi`. None if it is no density."""
    if found := _DERIVATIVE.match(words):
        quantity, per = _which(_OF, found["of"]), _which(_PER, found["per"])
        is_share = quantity != "number" and not _NOT_A_SHARE.match(found["of"])
        if found["times"] is not None and per == "M":  # M d/dM is d/dlnM
            per = "lnM"
            quantity = "f" if found["power"] and quantity == "number" else quantity
        elif found["times"] is not None and quantity == "number":
            quantity = "f"
        return DensityName(quantity, per, is_share)  # type: ignore[arg-type]
    per_in_words = _per_in_words(words)
    if found := _PSI.match(words):
        return DensityName(per="lnM" if found["times"] else per_in_words)
    if _NUMBER.match(words):
        return DensityName("number", per_in_words, is_share=False)
    return DensityName(per=per_in_words) if per_in_words else None


def density_in_prose(text: str) -> DensityName | None:
    """What a comment says, as in `values are df/dlnM` or `f per ln M`."""
    words = plain_words(text[:1000])
    if found := _DERIVATIVE.search(words):
        return density_name(words[found.start() :])
    return DensityName(per=per) if (per := _per_in_words(words)) else None


def value_unit(text: str) -> ValueUnit | None:
    """The unit in text such as `%`, `0.001`, `1 / g`, `Msun^-1` or `1 / dex`, or None."""
    words = re.sub(r"^\((.*)\)$", r"\1", plain_words(text[:100]))
    if words in ("%", "percent", "per cent"):
        return ValueUnit(0.01)
    if (factor := parse_number(words or "1")) is not None:
        return ValueUnit(factor) if 0 < factor < 1e100 else None
    if found := _INVERSE.fullmatch(words):
        factor, below = parse_number(found[1] or "1"), (found[2] or found[3]).strip()
        if factor and below == "dex":
            return ValueUnit(factor, "log10M")
        if factor and (unit := parse_unit(below)):
            return ValueUnit(factor, "M", unit)
    return None


def _per_in_words(words: str) -> str | None:
    found = _PER_IN_WORDS.search(words)
    return found and ("log10M" if found["per"] is None else _which(_PER, found["per"]))


def _which(patterns: dict[str, str], text: str) -> str:
    return next(name for name, pattern in patterns.items() if re.fullmatch(pattern, text))
