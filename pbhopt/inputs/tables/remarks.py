"""Which words of a name speak of its numbers, and which only belong to a remark.

In `f (inverse)` and `f_percent_new` the words are to be obeyed, and in `f (inverse Primakoff)` and
`f (95% CL)` they are not. Where that cannot be told, the word is left in doubt.
"""

from __future__ import annotations

import re
from typing import Literal

from pbhopt.inputs.tables.vocabulary import (
    LOGARITHMS,
    MASSES,
    MODIFIERS,
    PROSE,
    UNITS,
    VALUES,
    Word,
    neighbours,
)

_CONFIDENCE_LEVEL = re.compile(r"(?<![\d.])(68|90|95|99)(\.\d*)?$")
_A_YEAR = 1900

Standing = Literal["obeyed", "remark", "doubt"]


def without_remarks(words: list[Word]) -> tuple[list[Word], list[Word]]:
    """The words, with those of any remark marked as such, and then those that are in doubt."""
    own = next((word.kind for word in words if word.is_a_subject and not word.bracket), None)
    # The brackets in f (log10 M) speak of the other column.
    of_the_other = () if own is None else MASSES if own in VALUES else VALUES
    standings = {}
    for number in {word.clause for word in words}:
        clause = [word for word in words if word.clause == number]
        is_aside = number and any(w.compares or w.kind in of_the_other for w in clause)
        for before, word, after in neighbours(clause):
            standings[word] = "remark" if is_aside else _standing(clause, before, word, after)
    kept = [w if standings[w] == "obeyed" or w.per else w._replace(kind="remark") for w in words]
    return kept, [word for word in words if standings[word] == "doubt"]


def with_labels(words: list[Word], name: str) -> list[Word]:
    """The words, with LN, LG and logn as labels, unless they are written as acting on a symbol."""
    labels = set()
    for _, word, after in neighbours(words):
        if (word.text, after.text) == ("log", "n") and "logn" in name.lower():
            labels |= {word, after}
        elif word.text in ("ln", "lg") and not _acts_on(word, after, words, name):
            labels.add(word)
    return [word._replace(kind="tag") if word in labels else word for word in words]


def _acts_on(logarithm: Word, after: Word, words: list[Word], name: str) -> bool:
    """Whether it is written as in ln(f), lnf or lg_M, and not as in f_ln, LN_f or LN (sigma=1)."""
    is_a_call = after.gap.startswith(("(", "["))
    if any(word.is_a_subject for word in words[: words.index(logarithm)]):
        return is_a_call and after.kind in VALUES
    if after.is_a_subject and (after.kind not in VALUES or "(" in after.gap):
        return not re.search(r"L[NG] mass\b", name)  # as in the title `LN mass function`
    if after.is_a_subject or after.text in ("d", "1") or after.kind == "inverse":
        return not re.search(rf"{logarithm.text.upper()}[ _-]", name)
    return is_a_call and not any(word.compares for word in words)


def without_subscripts(words: list[Word]) -> list[Word]:
    """The words, less any subscript that only looks like a unit, as in M_eq or M_e [g]."""
    if any(word.kind in VALUES and not word.bracket for word in words):
        return words
    units, kept = [word for word in words if word.kind in UNITS], []
    for before, word, _ in neighbours(words):
        is_the_symbol = word.text[0] == "m" and not any(w.is_a_subject for w in words[: word.place])
        is_a_subscript = word.gap == "_" and before.kind != "in" and not word.text[0].isdigit()
        may_give_way = word in units and not word.bracket and "/" not in word.gap
        gives_way = may_give_way and any(_wins_over(word, other) for other in units)
        if is_the_symbol and (gives_way or (may_give_way and word.text == "m_eq")):
            kept.append(word._replace(kind="mass", unit=None))
        elif is_a_subscript and gives_way:
            kept.append(word._replace(kind="tag", unit=None))
        else:
            kept.append(word)
    return kept


def _wins_over(subscript: Word, unit: Word) -> bool:
    if unit.unit is None or unit.unit == subscript.unit:
        return False
    has_a_factor = unit.text[0].isdigit()
    is_seldom_a_unit = subscript.unit is None or subscript.is_everyday  # as in M_s/g
    if is_seldom_a_unit and ("/" in unit.gap or (unit.bracket and has_a_factor)):
        return True
    may_be_a_label = unit.text != "g" and (unit.is_everyday or has_a_factor)
    return unit.bracket == "[" or (unit.bracket == "(" and not may_be_a_label)


def _standing(clause: list[Word], before: Word, word: Word, after: Word) -> Standing:
    if any(other.compares and other.text[0].isdigit() for other in (word, after)):  # beta=1
        return "remark"
    if word.kind == "percent" and before.kind in ("number", "tag"):
        return _after_a_number(before, word)
    is_numbered = after.kind == "number" and after.gap in ("", " ")
    if word.text in ("beta", "β", "planck") and is_numbered:  # beta 1, Planck 2018
        return "obeyed" if _CONFIDENCE_LEVEL.search(after.text) else "remark"
    if word.bracket and any(other.kind in PROSE for other in clause):
        return _in_prose({other.kind for other in clause}, before, word, after)
    is_first = not any(other.is_a_subject for other in clause[: clause.index(word)])
    is_a_value = word.text[0].isdigit() and "/" not in word.gap
    if word.kind in UNITS and before.kind in (*PROSE, "number") and is_a_value:
        return "remark" if word.bracket else "doubt"  # M (1-100 Msun), M above 1e15 g
    if word.kind in UNITS and word.text.endswith("mass") and is_first and after.gap == " ":
        return "remark"  # Earth mass PBHs
    if word.kind in UNITS and word.is_everyday and is_first and after.is_a_subject:  # Jupiter_M
        return "doubt"
    if word.kind in ("log", "inverse") and word.is_everyday and after.kind in PROSE:
        if after.gap == "-":  # log-parabola
            return "remark"
        is_usual = is_first if word.kind == "log" else after.gap == "_" and not is_first
        return "obeyed" if is_usual else "doubt"  # as in log HSC limit, and f_inverse_HSC
    return "obeyed"


def _after_a_number(number: Word, percent: Word) -> Standing:
    """A per cent belongs to the number before it, unless that is only a label, as in f_O4_pct."""
    if _CONFIDENCE_LEVEL.search(number.text):
        return "remark"
    if number.kind == "tag" or number.number > _A_YEAR:
        return "obeyed"
    return "remark" if percent.bracket or percent.text == "%" or not percent.gap else "doubt"


def _in_prose(kinds: set[str], before: Word, word: Word, after: Word) -> Standing:
    """The standing of a word in brackets that hold unknown words too."""
    is_of_errors = "error" in kinds and word.kind not in UNITS  # (errors in %)
    if word.kind not in MODIFIERS or is_of_errors or ("grid" in kinds and word.kind in LOGARITHMS):
        return "remark"
    is_introduced = before.kind == "in" or (before.text == "of" and "in" in kinds)
    if is_introduced and not (word.is_everyday and after.kind in PROSE):  # (upper limit in %)
        return "obeyed"
    if before.kind == "none" and after.kind in ("filler", "dm"):  # (percent of the halo)
        return "obeyed"
    return "remark" if word.is_everyday or word.text[0].isdigit() else "doubt"
