"""The words of a column's name: how a name is split, and the one table of what each word means."""

from __future__ import annotations

import re
from typing import NamedTuple

from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.units import Unit, parse_unit, plain_words

# By kind, with a hyphen between the words of a phrase. The units of mass are in `units.py`.
# docs/curves.md shows this table to users.
WORDS = {
    # What a column holds.
    "mass": "m mass masses m-ev",
    "horizon": "m-h mh m-hor mhor m-horizon horizon-mass",
    "f": "f",
    "limit": "limit limits lim bound bounds constraint constraints abundance fraction frac "
    "mass-fraction mass-frac mass-abundance",
    "beta": "beta β",
    "prime": "' ′ ’ prime primed",
    "psi": "psi ψ mass-function mass-func mass-density mass-distribution mass-dist mass-spectrum",
    "number density": "number-density",
    "omega": "omega ω rho ρ",
    "count": "rate rates events nexp nevents n-exp n-event n-events",
    "variable": "k t z n id idx index row run seed unnamed time temp temperature "
    "redshift wavenumber radius freq frequency",
    # What has been done to its numbers.
    "log10": "log10 log-10 lg",
    "log": "log logarithm",
    "ln": "ln loge log-e natural-log natural-logarithm",
    "dex": "dex decade",
    "percent": "% percent per-cent percents percentage pct per-hundred",
    "per mille": "‰ permille permil per-mille per-mil per-thousand parts-per-thousand",
    "ppm": "ppm per-million parts-per-million",
    "ppb": "ppb per-billion parts-per-billion",
    "inverse": "inverse inv reciprocal inverted",
    "per": "d per",
    "cannot be undone": "sqrt squared log2 log-2 ln10 ln-10 minus neg-log10 neg-log neg-ln",
    "foreign unit": "ev kev mev gev tev planck mpl mplanck m-pl m-planck planck-mass "
    "planck-masses m-e m-eq ton tons tonne tonnes moon mmoon m-moon lunar lunar-mass lunar-masses",
    # What changes nothing.
    "dm": "dm dark-matter",
    "filler": "pbh pbhs bh black-hole black-holes of at as the unit units value values given "
    "formation form on cent",
    "in": "in",
    "tag": "new old final max upper total tot today this-work",
    "error": "err error errors sigma std unc uncertainty delta width",
    "grid": "spaced spacing uniform uniformly flat bin bins binned grid prior scale steps",
    "remark": "log-normal log-norm log-uniform log-flat log-spaced log-spacing log-prior "
    "log-likelihood inverse-compton inverse-beta-decay beta-decay inverse-square f-noise g-band "
    "earth-based solar-system sub-percent percent-level mass-weighted",
}
MASSES = ("mass", "horizon")
VALUES = ("f", "limit", "beta", "psi", "number density", "omega", "count")
LOGARITHMS = ("log10", "log", "ln", "dex")
SHARES = {"percent": 0.01, "per mille": 1e-3, "ppm": 1e-6, "ppb": 1e-9}
UNITS = ("unit", "foreign unit")
MODIFIERS = (*LOGARITHMS, *SHARES, *UNITS, "inverse", "cannot be undone")
PROSE = ("", "remark", "error", "grid", "variable")
# These are ordinary words or labels too.
_EVERYDAY = (
    "log logarithm inverse inverted decade g gr gm earth geo jup jupiter solar planck moon lunar "
    "ms mo mj m_s m_o m_j per-hundred per-thousand per-million per-billion"
)
_KINDS = {word: kind for kind, words in WORDS.items() for word in words.split()}
_LONGEST_PHRASE = 3
# These may be run together, as in dfdlnM or fPBHmax.
_JOINED = (
    "log10 log lg ln mass msun m pbh bh dm d f psi ψ beta β prime n omega ω rho ρ max min limit "
    "lim frac inv percent pct kg"
)
_LONGEST_JOINED = 24

_NUMBER = r"(?:\d+\.?\d*|(?<![^ (\[])\.\d+)"
_PIECE = re.compile(
    r"(?P<power>(?:\^|\*\*)\(?(?:-?[23]|-1|0?\.5|1/2)(?![a-z\d%]|\.\d)|(?<=[a-z])-1(?=[\])]))"
    rf"|(?P<number>x? ?(?:{_NUMBER} ?[x×*] ?)?10(?:(?:\^|\*\*)\(?[+-]?|\+|(?<=\[10)-)\d+"
    rf"|x? ?{_NUMBER}(?:e[+-]?\d+)?)"
    r"|[^\W\d_]+(?:'s\b)?\d*|[%‰'′’☉⊙⊕]"
)
_SCIENTIFIC = re.compile(r"(?:(.+?) ?[x×*] ?)?10(?:\^|\*\*|(?=[+-]))\(?(.+)")


class Word(NamedTuple):
    """A word of a name, with its place in that name."""

    text: str
    kind: str  # a key of WORDS, or unit, number or power. An unknown word has none.
    gap: str = ""  # the spaces and signs before it
    clause: int = 0  # 0 outside brackets. Within them, a comma starts a new one.
    bracket: str = ""  # the one that opened its clause
    number: float = 1.0
    unit: Unit | None = None
    per: str | None = None  # of a denominator, such as dlnM
    place: int = 0

    @property
    def is_a_subject(self) -> bool:
        """Whether it can say what a column holds. M_sun can, and g cannot."""
        is_named_unit = self.kind == "unit" and bool(re.match("m|[a-z_ ]*mass", self.text))
        return self.kind in (*MASSES, *VALUES) or is_named_unit

    @property
    def is_everyday(self) -> bool:
        return self.text.replace("per ", "per-") in _EVERYDAY.split()

    @property
    def compares(self) -> bool:
        return any(sign in self.gap for sign in "=<>≈≤≥")


NO_WORD = Word("", "none")


def words_of(name: str) -> list[Word]:
    """Split a name, and look up each word or phrase."""
    pieces = _pieces(_spelled_out(name))
    words: list[Word] = []
    while pieces:
        phrases = (_as_one(pieces[:count]) for count in range(_LONGEST_PHRASE, 0, -1))
        word, count = next(filter(None, phrases), (pieces[0], 1))
        before, last = [NO_WORD, NO_WORD, *words][-2:]
        if word.kind in UNITS and _scales(before, last, word):
            factor = words.pop()
            unit = word.unit and parse_unit(f"{factor.text} {word.unit.name}")
            word = factor._replace(text=f"{factor.text} {word.text}", kind=word.kind, unit=unit)
        words.append(word._replace(place=len(words)))
        del pieces[:count]
    return _in_clauses(words)


def neighbours(words: list[Word]) -> list[tuple[Word, Word, Word]]:
    """Each word, between the one before it and the one after."""
    return list(zip([NO_WORD, *words], words, [*words[1:], NO_WORD], strict=False))


def _scales(before: Word, number: Word, unit: Word) -> bool:
    """Whether a number goes with the unit after it, as in M/1e15 g but not in M_2_kg."""
    is_apart = "_" in (number.gap, unit.gap) or before.kind == "variable"
    is_a_label = number.text.isdecimal() and unit.gap and is_apart
    return number.kind == "number" and unit.gap.strip() in ("", "_", "*") and not is_a_label


def _spelled_out(name: str) -> str:
    """A name in lower case, without markup, and with signs for what is written in other ways."""
    name = re.sub(r"^(['\"])(.*)\1$", r"\2", name.strip())
    name = re.sub(r"(?<![a-z])Log\[(?!10)", "ln[", name).replace("Log[10,", "log10[")  # Mathematica
    name = re.sub(r"\\[dt]?frac\{(.*?)\}\{", r"\1/{", name)
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[a-z])(?=[A-Z][a-z])", "_", name)
    name = re.sub(r"^[xy] ?[:=] ?|(?<=unit)s? ?[:=]", " ", plain_words(name))
    name = re.sub(r"(?<![^ _])-(?=l[ng]\b|log)", "minus ", name)
    return re.sub(r"(?:one|1)[ _]over[ _]", "1/", name).replace("_over_", "/")


def _pieces(text: str) -> list[Word]:
    pieces, end = [], 0
    for found in _PIECE.finditer(text):
        gap, piece, end = text[end : found.start()], found[0], found.end()
        if found["power"]:
            power = parse_number(piece.lstrip("^*("))
            pieces.append(Word(piece, "power", gap, number=power or 0.5))
        elif found["number"]:
            digits = piece.lstrip("x ")
            gap += piece.removesuffix(digits).replace("x", "×")
            if scientific := _SCIENTIFIC.fullmatch(digits):
                digits = f"{scientific[1] or 1}e{scientific[2]}"
            pieces.append(Word(digits, "number", gap, number=parse_number(digits) or 0))
        else:
            for k, part in enumerate(_run_together(piece)):
                number = float(part) if part.isdecimal() else 1.0
                kind = "number" if part.isdecimal() else "tag" if part[-1].isdigit() else ""
                pieces.append(Word(part, kind, "_" if k else gap, number=number))
    return pieces


def _run_together(piece: str) -> list[str]:
    """The words in a piece such as dlnm or fmax95. If any is unknown, the piece stays whole."""
    is_initials = len(piece) == 2 and piece.isalpha() and piece.isascii() and piece[0] != "d"
    if piece in _KINDS or is_initials or len(piece) > _LONGEST_JOINED or parse_unit(piece):
        return [piece]
    if numbered := re.fullmatch(r"(f\D*|psi|mass|m(?=\d$))(\d+)", piece):  # but not M31
        return [*(_joined(numbered[1]) or [numbered[1]]), numbered[2]]
    return _joined(piece) or [piece]


def _joined(text: str) -> list[str]:
    for word in filter(text.startswith, _JOINED.split()):
        if text == word:
            return [word]
        if rest := _joined(text.removeprefix(word)):
            return [word, *rest]
    return []


def _in_clauses(words: list[Word]) -> list[Word]:
    """Number the clauses. The brackets of log(M) or 1/(f) hold the name itself, and open none."""
    open_, placed = [(0, "")], []
    for before, word, _ in neighbours(words):
        is_named = any(other.is_a_subject for other in words[: word.place])
        is_argument = "/" in word.gap or (before.kind in (*LOGARITHMS, "inverse") and not is_named)
        for sign in word.gap:
            if sign in "([":
                open_.append(open_[-1] if is_argument else (word.place + 1, sign))
            elif sign in ")]" and open_[1:]:
                open_.pop()
            elif sign in ",;:" and open_[-1][1]:
                open_[-1] = word.place + 1, open_[-1][1]
        placed.append(word._replace(clause=open_[-1][0], bracket=open_[-1][1]))
    return placed


def _as_one(pieces: list[Word]) -> tuple[Word, int] | None:
    """Some pieces as one word, with their count, if they spell one."""
    first, texts = pieces[0], [piece.text for piece in pieces]
    if any(piece.gap not in ("", " ", "_", "-") for piece in pieces[1:]):
        return None
    text = texts[0] + "".join(piece.gap + piece.text for piece in pieces[1:])
    if kind := _KINDS.get("-".join(texts)):
        return first._replace(text=text, kind=kind), len(pieces)
    if first.kind != "number" and (unit := parse_unit("_".join(texts))):
        return first._replace(text=text, kind="unit", unit=unit), len(pieces)
    return None
