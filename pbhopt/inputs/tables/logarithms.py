"""Whether a column holds logarithms, where its name alone cannot say.

`LN`, `LG` and `logn` also stand for lognormal and Local Group. The numbers then decide.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from pbhopt.core.arrays import Floats, Mask
from pbhopt.inputs.tables.names import ColumnName, read_name
from pbhopt.inputs.tables.psi_notes import NOISE
from pbhopt.inputs.text import quote

_POSITIVE_LOGARITHMS = {"ln": (0.05, 104), "log10": (0.02, 45)}  # of 1.05 to 1e45


def name_of_values(text: str, values: Floats, is_limit: bool) -> ColumnName:
    """What the name of a limit or of ψ says, given its numbers."""
    label = read_name(text, as_label=True)
    if label.quantity == "inverse" or label.value_unit.factor < 0.01:
        return name_of_large_numbers(text, values[np.isfinite(values)])
    if _may_be_a_label(text) and not _negatives(values, is_limit).any():
        return label
    return _without_a_second_logarithm(text)


def name_of_large_numbers(text: str, numbers: Floats) -> ColumnName:
    """The same for masses, 1/f or parts per million, whose logarithms may well all be positive."""
    name = _without_a_second_logarithm(text)
    if not _may_be_a_label(text) or (numbers <= 0).any():
        return name
    if name.logarithm:
        lowest, highest = _POSITIVE_LOGARITHMS[name.logarithm]
        is_in_grams = name.unit is not None and name.unit.name in ("g", "kg")
        is_spelled_as_a_label = re.search(r"L[NG](?!\])|(?i:logn)", text) and not is_in_grams
        if not (is_spelled_as_a_label or (numbers < lowest).any() or (numbers > highest).any()):
            return name
    return read_name(text, as_label=True)


def doubts_about(
    name: ColumnName, numbers: Floats, *, is_mass: bool, is_limit: bool, is_f_or_psi: bool
) -> Iterator[str]:
    """A note where the numbers decided, or where they are odd for a logarithm."""
    column, negatives = quote(name.text), _negatives(numbers, is_limit or is_mass)
    if not name.logarithm:
        if _may_be_a_label(name.text):
            option = f"{read_name(name.text).logarithm or 'log10'}: {'mass' if is_mass else 'f'}"
            yield (
                f"{column} has no negative value, so its name is read as a label, and not as a "
                f"logarithm. If it is one, set `{option}`."
            )
        return
    if not is_f_or_psi:
        is_odd = _may_be_a_label(name.text) and not (numbers <= 0).any()
    elif _may_be_a_label(name.text):
        is_odd = negatives.sum() < (numbers > 0).sum()  # they may be noise, or mark missing rows
    else:
        is_odd = not negatives.any()
    if is_odd:
        few = "few negative values" if negatives.any() else "no negative value"
        yield (
            f"{column} is read as a logarithm, though it has {few}. If it is not one, set "
            f"`{name.logarithm}: none`."
        )


def _negatives(values: Floats, is_limit: bool) -> Mask:
    """Which values are negative, by more than the noise that a table of ψ may have."""
    largest = 0.0 if is_limit else values.max(initial=0, where=np.isfinite(values))
    return values < -NOISE * largest


def _may_be_a_label(text: str) -> bool:
    """Whether a name has a logarithm only if such a word is one."""
    return _has_a_logarithm(read_name(text)) and not _has_a_logarithm(read_name(text, True))


def _without_a_second_logarithm(text: str) -> ColumnName:
    """A name in which LN is a label if another word is the logarithm, as in log10_f_LN."""
    label = read_name(text, as_label=True)
    return label if _has_a_logarithm(label) else read_name(text)


def _has_a_logarithm(name: ColumnName) -> bool:
    return name.logarithm is not None or "log10" in name.doubts
