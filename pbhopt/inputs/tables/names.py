"""What a column's name says: whether it is the mass or the limit, a logarithm, and in what."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from pbhopt.inputs.tables.density_names import BETA_PRIME, DensityName, density_name
from pbhopt.inputs.units import plain_words

Logarithm = Literal["log10", "ln"]
Quantity = Literal["f", "inverse", "percent", "beta", "beta-prime"]

_LOG_PREFIX = re.compile(
    r"(?:(?P<natural>ln|log_?e(?![a-z]))|log ?_?10|log|lg)"
    r"(?:[ _(\[]+|$|(?<=10)|(?=m(?:ass|_|p?bh|\b)|f(?:_|pbh|max|\b)|beta|psi|[βψ]|d[fn]))"
)
_LOG_SUFFIX = re.compile(
    r" ?[(\[](?:(?P<natural>ln)|log_?10|log|dex)[)\]]$|_log10$|(?<=\[)dex(?=\()"
)
_MASS = re.compile(
    r"(?:p?bh[ _]?|black hole )?(?:m|mass(?:es)?)(?:_?p?bh|_[ci0])?"
    r"(?:_(?:k?g|grams|m?sun|m?sol|solar|m?earth|m?jup))?\b"
    r"(?! ?[*·×]| (?:dn|psi|ψ|f\b|frac|func|dens|dist|spec))"
)
_LIMIT = re.compile(
    r"f(?:_\w+|pbh|max|dm|lim|\d+)?\b|(?:\w+[ _])?(?:limit|bound|constraint|fraction|abundance)"
)
_QUANTITIES: dict[Quantity, re.Pattern[str]] = {
    "beta-prime": re.compile(BETA_PRIME),
    "beta": re.compile(r"(?:beta|β)(?:\b|_|pbh|max)(?! ?[=\d])"),
    "inverse": re.compile(r"1 ?/ ?f|f\w* ?(?:\^|\*\*)\(?-1|inv(?:erse)?[ _]?f|f\w*_inv"),
    "percent": re.compile(
        r".*(?:[(\[/] ?(?:in )?(?:%|per ?cent) ?(?:[)\]]|$)"
        r"|(?<!\d)[ _](?:%|per ?cent(?:age)?|pct)$)"
        r"|%|per ?cent|f[a-z_]*%"
    ),
    "f": _LIMIT,
}
_HORIZON_MASS = re.compile(r"(?:m_?(?:h|hor|horizon)|horizon[ _]mass)(?![a-z_])")
_NOT_F = re.compile(r"(?:omega|ω)[^/]*$|(?:merger[ _])?rate\b|n_?(?:exp|events?)\b|events\b")
_POWER_OF_TEN = re.compile(r"[(\[/] ?[x×*]? ?(?:10 ?(?:\^|\*\*)|1e)[+-]?\d+ ?(?:[)\]]|$)|^10\^")


class ColumnName(NamedTuple):
    """What a column's name says."""

    words: str  # without markup, and without its logarithm
    logarithm: Logarithm | None
    is_mass: bool
    quantity: Quantity | None

    @property
    def density(self) -> DensityName | None:
        """What it says of a mass function, if it names one."""
        return density_name(self.words.lstrip("(["))

    @property
    def bracketed(self) -> str | None:
        """What stands in square brackets at its end, which is a unit."""
        found = re.search(r"\[([^\[\]]+)\]$", self.words)
        return found[1] if found else None

    @property
    def has_factor(self) -> bool:
        """Whether it has a factor, as in `f (x10^-3)`, which may mean that or its inverse."""
        return bool(_POWER_OF_TEN.search(self.words))

    @property
    def is_plainly_f(self) -> bool:
        return bool(re.match(r"(?:f|f_?pbh|f_?max|limit)\b", self.words))

    @property
    def is_another_quantity(self) -> bool:
        """Whether it is a density parameter, a rate or a count, which nothing converts."""
        return bool(_NOT_F.match(self.words))

    @property
    def is_horizon_mass(self) -> bool:
        return bool(_HORIZON_MASS.match(self.words))

    @property
    def is_a_value(self) -> bool:
        """Whether it names what is tabulated against the mass."""
        return not self.is_mass and bool(self.quantity or self.density or self.is_another_quantity)

    @property
    def unit_spellings(self) -> list[str]:
        """The parts of the name that could be a unit."""
        words = self.words
        bracketed = re.findall(r"[\[(]\s*(?:in (?:units of )?)?([^\[\]()]+?)\s*(?:[\])]|$)", words)
        after = re.findall(r"(?:/| in (?:units of )?) ?\(?([^\[\]()/]+)", words)
        last = re.findall(r"(?<=\w)[_ ]([a-z]+)$", words) if self.is_mass else []
        return [spelling.strip() for spelling in (*bracketed, *after, *last)]


def read_name(name: str) -> ColumnName:
    """Understand a column's name."""
    words = plain_words(name[:200]).strip("\"'" if name[:1] in "\"'" else '"')
    words = re.sub(r"^[xy] ?[:=] ?", "", words)
    logarithm: Logarithm | None = None
    if match := _LOG_PREFIX.match(words) or _LOG_SUFFIX.search(words):
        is_natural = match["natural"] or name.startswith("Log[")  # Mathematica's
        logarithm = "ln" if is_natural else "log10"
        words = (words[: match.start()] + words[match.end() :]).strip()
    is_mass = bool(_MASS.match(words)) and not density_name(words)
    quantity = next((q for q, pattern in _QUANTITIES.items() if pattern.match(words)), None)
    return ColumnName(words, logarithm, is_mass, None if is_mass else quantity)
