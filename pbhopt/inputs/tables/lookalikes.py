"""Columns whose names suggest a limit, but which are something else, as f_GW [Hz] is."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.inputs.tables.names import ColumnName
from pbhopt.inputs.tables.vocabulary import MASSES, words_of

# The numbers in a column, with NaN for a cell that is none. None stands for a column of words.
NumbersIn = Callable[[int], Floats | None]

_PHYSICAL_UNIT = re.compile(
    r"[pnµμumckMGTP]?(?:Hz|eV|pc|yr|Jy|erg|rad|[gsmKWJG])|cm[23]|ph|AU|au|sr|mas|Å|(?i:[nmkg]?hz|hertz|"
    r"(?:sec(?:ond)?|min(?:ute)?|hr|hour|day|year|parsec|kelvin|watt|joule|gauss|tesla|deg(?:ree)?|"
    r"arcsec|arcmin|mag|count|photon|met(?:er|re))s?)"
)
# Without brackets, most units could be labels: f_MeV is a limit from gamma rays.
_UNIT_AT_THE_END = re.compile(r"(?i)(?<!\d)[_ ](?:hz|kpc|mpc|[mg]yr|erg|jy|mag|sec|days)\W*$")
_WHERE_UNITS_STAND = re.compile(r"\[([^\]]*)\]|\(([^)]*)\)|(?:/|[ _]in[ _])([^\[(]+)")
_POWER_OF_TEN = re.compile(r"1e[+-]?\d+|10\^[-+(]*\d+\)?")
_EXPECTED = re.compile(r"(?i)(?<![a-z])(?:expected|expect|exp)(?![a-z])|Exp")
_OBSERVED = re.compile(r"(?i)(?<![a-z])obs|measured")


def lookalikes(names: Mapping[int, ColumnName], usual: int, numbers_in: NumbersIn) -> set[int]:
    """The columns that must not take the place of the `usual` one as the value."""
    observed = [c for c, name in names.items() if _OBSERVED.search(name.text)]
    has_observed = any(
        may_be_f(names[c])
        and (names[c].is_a_value or (c == usual and names[c].subject != "variable"))
        for c in observed
    )
    found = set()
    for column, name in names.items():
        if column <= usual:
            continue
        is_expected = has_observed and column not in observed and _EXPECTED.search(name.text)
        if is_expected or not (
            _is_surely_the_value(name) or holds_pure_numbers(name, numbers_in(column))
        ):
            found.add(column)
    return found


def may_be_f(name: ColumnName) -> bool:
    """Whether a name says nothing against being the limit, or ψ."""
    is_a_variable = name.subject == "variable" and len(words_of(name.text)) == 1  # but not `run 2`
    is_another = name.is_another_quantity or name.subject in MASSES or is_a_variable
    return not (is_another or name.is_an_error) or bool(name.density)


def holds_pure_numbers(name: ColumnName, numbers: Floats | None) -> bool:
    """Whether a column's numbers have no dimension, and are not just flags."""
    if numbers is None or _has_a_physical_unit(name):
        return False
    known = numbers[~np.isnan(numbers)]
    return not (len(known) and np.isin(known, (0, 1)).all())


def _is_surely_the_value(name: ColumnName) -> bool:
    """Whether it is plainly f or ψ. `limit flag` is not, though it starts well."""
    has_other_words = any(not word.kind for word in words_of(name.text))
    is_plain = name.is_plainly_f and (name.subject == "f" or not has_other_words)
    return is_plain or bool(name.density)


def _has_a_physical_unit(name: ColumnName) -> bool:
    """Whether its numbers have a dimension. In `f (10 yr)` the unit belongs to a label."""
    if name.density or name.value_unit.per:
        return False  # as ψ may be, it is per mass
    text = re.sub(r"\\(?:mathrm|rm|text|,|;)|[{}$]", " ", name.text)
    for groups in _WHERE_UNITS_STAND.findall(text):
        phrase = _POWER_OF_TEN.sub("", "".join(groups)).strip().removeprefix("in ")
        is_a_mass = any(w.kind == "unit" and not w.is_everyday for w in words_of(phrase)[:1])
        factors = re.findall(r"[^\W\d_]\w*", phrase.replace(" per ", " "))
        is_a_label = re.match(r"(?!1 ?/)[\d<>]", phrase) or "=" in phrase
        is_a_unit = factors and (is_a_mass or all(map(_PHYSICAL_UNIT.fullmatch, factors)))
        if is_a_unit and not is_a_label:
            return True
    return bool(_UNIT_AT_THE_END.search(text))
