"""What a column's name says: whether it is the mass or a value, a logarithm, and in what."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from pbhopt.inputs.tables.density_names import (
    DensityName,
    Per,
    beta_in,
    density_name,
    with_denominators,
)
from pbhopt.inputs.tables.remarks import with_labels, without_remarks, without_subscripts
from pbhopt.inputs.tables.vocabulary import (
    LOGARITHMS,
    MASSES,
    NO_WORD,
    PROSE,
    SHARES,
    UNITS,
    VALUES,
    Word,
    neighbours,
    words_of,
)
from pbhopt.inputs.units import MSUN, Unit

Logarithm = Literal["log10", "ln"]
Quantity = Literal["f", "inverse", "percent", "beta", "beta-prime"]

_SUBSCRIPTS = ("c", "i", "0", "max", "pbh", "bh")  # which leave a mass or an f just that
_HOLES = {"pbh", "pbhs", "bh"}
_OTHER_DENSITIES = {"tot", "total", "crit", "critical", "rad", "r", "gamma", "matter", "m", "b"}


class ValueUnit(NamedTuple):
    """The unit of a column's values: a factor, and perhaps per mass or per decade."""

    factor: float = 1.0
    per: Per | None = None
    per_mass: Unit | None = None


class ColumnName(NamedTuple):
    """What a column's name says. Some of it bears only on masses, and some only on values."""

    text: str
    subject: str  # the kind of word that says what it holds, if any does
    leads: bool  # whether no label comes before that word
    is_plain: bool  # and none is joined to it either, as in M_halo or f_NFW
    is_an_error: bool  # as M_err and delta_f are
    logarithm: Logarithm | None
    unit: Unit | None
    quantity: Quantity | None
    density: DensityName | None
    value_unit: ValueUnit
    odd_unit: str | None  # what stands in square brackets, if that is no unit of values
    doubts: Mapping[str, str]  # the words that cannot be placed, by the option that settles each

    @property
    def is_mass(self) -> bool:
        return self.subject == "mass" and not self.is_an_error

    @property
    def is_plainly_mass(self) -> bool:
        return self.is_mass and self.is_plain

    @property
    def is_prose(self) -> bool:
        """Whether it reads like part of a sentence, as `a function of the mass` does."""
        return not (self.leads or self.unit or self.logarithm) and self.text.split()[0].isalpha()

    @property
    def is_plainly_f(self) -> bool:
        return self.subject in ("f", "limit") and self.is_plain

    @property
    def is_another_quantity(self) -> bool:
        """Whether it is a density parameter, a rate or a count, which nothing converts."""
        return self.subject in ("omega", "count") and not self.density

    @property
    def is_a_value(self) -> bool:
        """Whether it names what is tabulated against the mass."""
        is_a_value = self.subject in VALUES or self.quantity == "percent" or bool(self.density)
        return is_a_value and self.subject not in MASSES

    @property
    def may_be_mass(self) -> bool:
        """Whether it says nothing against being the mass."""
        return not (self.is_a_value or self.is_an_error or self.subject == "variable")


@lru_cache(maxsize=1024)
def read_name(name: str, as_label: bool = False) -> ColumnName:
    """Understand a column's name. `as_label` settles words such as the LN in f_LN."""
    written = with_denominators(words_of(name[:200]))
    if as_label:
        written = with_labels(written, name)
    words, unplaced = without_remarks(written)
    words = without_subscripts(words)
    subject, density = _subject(words), density_name(words)
    own = [word for word in words if word.clause == subject.clause]
    before = [word for word in own if word.place < subject.place]
    after = [word for word in own if word.place > subject.place]

    doubts = {_option_for(word): word.text for word in unplaced if word.unit != MSUN}
    logarithm, unit = _logarithm(words, subject, doubts), _mass_unit(words, subject, doubts)
    ratio = None if density else _ratio_of_densities(subject, after)
    value_unit, quantity = _value_unit(words), _quantity(words, subject, ratio, doubts)
    if density and density.has_stray_mass:
        doubts["per"] = "M"

    kind = "mass" if subject.kind == "unit" else subject.kind
    if ratio:
        kind, quantity = "limit", quantity or "f"
    elif factor := _stray_factor(words, subject):
        doubts["scale"] = factor
    leads = not any(word.kind in (*PROSE, "tag", "number") and word.text != "1" for word in before)
    is_bare = all(w.gap != "_" or w.text in _SUBSCRIPTS or w.kind == "unit" for w in after)
    is_bare = is_bare and subject in written  # as M_eq is not, which was a unit there
    is_an_error = not density and any(word.kind == "error" or word.text == "d" for word in own)
    return ColumnName(
        name, kind, leads, leads and is_bare, is_an_error, logarithm, unit, quantity, density,
        value_unit, _odd_unit(written, value_unit), doubts,
    )  # fmt: skip


def _subject(words: list[Word]) -> Word:
    """The word that says what a column holds. One outside brackets comes first."""
    named = [word for word in words if word.is_a_subject or word.kind == "variable"]
    named.sort(key=lambda word: (bool(word.bracket), word.kind == "variable"))
    if len(named) < 2 or named[0].kind != "mass" or named[1].bracket:
        return named[0] if named else NO_WORD
    # The mass only qualifies what follows it in M*psi, M dn/dM and low mass limit, but not in M_f.
    mass, other = named[:2]
    between = words[words.index(mass) + 1 : words.index(other)]
    if other.place < mass.place or any(word.kind in (*PROSE, "in") for word in between):
        return mass
    if other.kind == "limit":
        return other if words[0].kind in PROSE else mass
    is_a_density = other.kind in ("psi", "omega") or any(word.text == "d" for word in between)
    return other if is_a_density or (other.kind in VALUES and other.gap != "_") else mass


def _option_for(word: Word) -> str:
    if word.kind in LOGARITHMS:
        return "log10"
    return "mass_unit" if word.kind in UNITS else "quantity"


def _is_inverted(word: Word, after: Word) -> bool:
    """Whether a unit is that of a density, as in 1/g or g^-1."""
    return "/" in word.gap or (after.kind, after.number) == ("power", -1)


def _logarithm(words: list[Word], subject: Word, doubts: dict[str, str]) -> Logarithm | None:
    found: dict[Logarithm, str] = {}
    for before, word, after in neighbours(words):
        is_of_the_mass = (
            after.kind == "mass" and subject.kind in VALUES and subject.place < word.place
        )
        is_a_width = word.kind == "dex" and (_is_inverted(word, after) or before.kind == "number")
        if word.kind in LOGARITHMS and not (is_of_the_mass or is_a_width):
            found["ln" if word.kind == "ln" else "log10"] = word.text
    if len(found) > 1:
        doubts["log10"] = " and ".join(found.values())
    return next(iter(found), None)


def _mass_unit(words: list[Word], subject: Word, doubts: dict[str, str]) -> Unit | None:
    """The unit of a column of masses. Of two, one that may be only a label gives way."""
    sure: dict[Unit | None, str] = {}
    unsure: dict[Unit | None, str] = {}
    for word in words:
        is_another_mass = word.kind == "horizon" or ("/" in word.gap and word.text[0] == "m")
        if word.kind in UNITS or (is_another_mass and word != subject):
            may_be_a_label = word.is_everyday or (word.text[0].isdigit() and "/" not in word.gap)
            (unsure if may_be_a_label and word.bracket != "[" else sure)[word.unit] = word.text
    found = sure or unsure
    if len(found) > 1 or None in found:
        doubts["mass_unit"] = " and ".join(found.values())
    elif found:
        doubts.pop("mass_unit", None)
        return next(iter(found))
    return None


def _value_unit(words: list[Word]) -> ValueUnit:
    unit = ValueUnit()
    for before, word, after in neighbours(words):
        is_of_the_mass = word.gap == "/" and before.kind not in ("number", "f", "psi")  # M_i/g
        if word.kind in SHARES:
            unit = unit._replace(factor=SHARES[word.kind])
        elif word.kind == "number" and word.bracket == "[" and 0 < word.number < 1e100:
            unit = unit._replace(factor=word.number)
        elif word.kind in ("unit", "dex") and _is_inverted(word, after) and not is_of_the_mass:
            unit = unit._replace(per="M" if word.unit else "log10M", per_mass=word.unit)
    return unit


def _ratio_of_densities(subject: Word, after: list[Word]) -> Quantity | None:
    """Ω_PBH/Ω_DM is f, and Ω_DM/Ω_PBH its inverse. A share of anything else is neither."""
    stroke = next((k for k, word in enumerate(after) if "/" in word.gap), None)
    if subject.kind != "omega" or stroke is None:
        return None
    above, below = ({word.text for word in part} for part in (after[:stroke], after[stroke:][:2]))
    if below & _HOLES and not above & _HOLES:
        return "inverse"
    is_of_dark_matter = "cdm" in below or any(word.kind == "dm" for word in after[stroke:])
    return None if below & _OTHER_DENSITIES and not is_of_dark_matter else "f"


def _quantity(
    words: list[Word], subject: Word, ratio: Quantity | None, doubts: dict[str, str]
) -> Quantity | None:
    """What a column of values holds."""
    inverses = [f"/{subject.text}"] if ratio == "inverse" else []
    kinds = [word.kind for word in words]
    for before, word, _ in neighbours(words):
        is_of_a_unit = before.kind in (*UNITS, "dex") or (
            before.kind in PROSE and before.gap != "_"
        )
        is_a_power = word.kind == "power" and not is_of_a_unit
        is_below_one = before.text == "1" and "/" in word.gap and word.place <= subject.place
        if word.kind == "inverse" or (is_a_power and word.number == -1):
            inverses.append(word.text)
        elif is_below_one and word.kind not in (*UNITS, "omega", "variable"):
            inverses.append(f"1/{word.text}")
        elif word == subject and _is_taken_from_one(words, subject):
            doubts["quantity"] = "1 - f"
        elif word.kind == "cannot be undone" or (is_a_power and word.place > subject.place):
            doubts["scale" if subject.kind == "mass" else "quantity"] = word.text
    is_beta = next((kind for kind in kinds if kind in ("f", "beta", "psi")), None) == "beta"
    if inverses and (is_beta or inverses[1:] or SHARES.keys() & kinds or subject is NO_WORD):
        doubts["quantity"] = inverses[0]
    if is_beta:
        return beta_in(words)
    if inverses or "percent" in kinds:
        return "inverse" if inverses else "percent"
    return "f" if subject.kind in ("f", "limit") else None


def _is_taken_from_one(words: list[Word], subject: Word) -> bool:
    """Whether the name is 1 - f, or its logarithm. In `run 1 - f` the 1 is a label."""
    before = [word.text for word in words[: subject.place] if word.kind not in LOGARITHMS]
    return subject.kind == "f" and before == ["1"] and "-" in subject.gap


def _stray_factor(words: list[Word], subject: Word) -> str | None:
    """A number that scales the column, as in `f (x10^3)`, which may mean that or its inverse."""
    for before, word, after in neighbours(words):
        if (
            word.kind != "number"
            or word.number in (0, 1)
            or (after.kind, after.gap) == ("number", "/")
        ):
            continue
        is_round = "e" in word.text or math.log10(word.number).is_integer()
        has_a_sign = set("*×·/") & set(word.gap) and (is_round or before.is_a_subject)
        comes_first = after == subject and (set("*×·") & set(after.gap) or is_round)
        beside = {other.kind for other in words if other.clause == word.clause} - {"in", "filler"}
        stands_alone = beside == {"number"} if word.bracket else subject.kind == "mass"
        is_a_scale = "e" in word.text or (word.bracket == "[" and word.number < 1)
        if has_a_sign or (comes_first and after.gap != "_") or (stands_alone and is_a_scale):
            return word.text
    return None


def _odd_unit(words: list[Word], understood: ValueUnit) -> str | None:
    """What stands in the last square brackets, if it is neither a unit of values nor a remark."""
    last = max((word.clause for word in words if word.bracket == "["), default=None)
    clause = [word for word in words if word.clause == last]
    kinds = {word.kind for word in clause}
    if "remark" in kinds or {"number", "percent"} <= kinds or any(w.compares for w in clause):
        return None
    is_unknown = kinds & {*PROSE, "mass", "foreign unit"} or (
        "unit" in kinds and not understood.per
    )
    if is_unknown or any(w.kind in ("tag", "per") and "/" in w.gap and not w.per for w in clause):
        return clause[0].text + "".join(word.gap + word.text for word in clause[1:])
    return None
