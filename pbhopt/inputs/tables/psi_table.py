"""A tabulated mass function, from a file or from arrays."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.models.freeform import TabulatedDensity
from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.tables.columns import Columns, read_columns
from pbhopt.inputs.tables.meaning import Meaning, meaning_of_file, meaning_of_options
from pbhopt.inputs.tables.order import in_mass_order
from pbhopt.inputs.tables.samples import Samples, converted, samples_of
from pbhopt.inputs.text import quote
from pbhopt.inputs.units import MSUN

_NOISE = 0.05  # of the largest value
_STILL_LARGE = 0.01  # of the largest density per ln M
_PER = ("M", "lnM", "log10M")
_NUMBER_DENSITY = re.compile(r"dn(_pbh)? ?[/_] ?dm|number[ _]density|n\(m\)$")
# What a column's name says of `per`. dn/dlnM is ψ itself.
_PER_IN_NAME = {
    "M": r"d(f\w*|rho) ?[/_]? ?dm|dn ?[/_]? ?d ?ln",
    "lnM": r"d(f\w*|rho) ?[/_]? ?d ?ln",
}


class PsiTable(NamedTuple):
    """A tabulated mass function, and what was learnt in reading it."""

    table: TabulatedDensity
    integral: float  # ∫ψ dM, as tabulated
    description: dict[str, Any]
    notes: list[str]
    cut_off: list[str]  # a warning if it stops while ψ is still large


def table_from_file(options: Mapping[str, Field]) -> PsiTable:
    per, path = options["per"].choice(_PER), options["file"].path()
    columns = read_columns(path, options, is_limit=False)
    _question_the_name(columns, per)
    description = {"file": str(path.resolve()), "per": per, "sha256": columns.table.sha256}
    return _table(samples_of(columns), meaning_of_file(columns, options), per, description)


def table_from_arrays(masses: Floats, values: Floats, options: Mapping[str, Field]) -> PsiTable:
    per = options["per"].choice(_PER)
    raw = Samples("the table", "index", range(len(masses)), masses, values, [])
    return _table(raw, meaning_of_options(options), per, {"rows": len(masses), "per": per})


def _question_the_name(columns: Columns, per: str) -> None:
    if columns.header is None:
        return
    place, words = (
        f"{columns.table.name}, line {columns.header.line.number}",
        columns.names[1].words,
    )
    if _NUMBER_DENSITY.match(words):
        raise InputError(
            f"{place}: {quote(words)} holds numbers of holes, and not ψ = M dn/dM. Multiply it by "
            "the mass, rename the column, and use `per=M`."
        )
    for stated, pattern in _PER_IN_NAME.items():
        if stated != per and re.match(pattern, words):
            columns.notes.append(
                f"{place} says {quote(words)}, which means `per={stated}`, but `per={per}` is used."
            )


def _table(raw: Samples, meaning: Meaning, per: str, description: dict[str, Any]) -> PsiTable:
    missing = np.isnan(raw.values)
    raw.refuse(missing & missing.all(), "ψ is missing in every row. Check `columns`.")
    raw.note(missing, "ψ is nan or missing, so the row is left out.")
    raw = raw.take(~missing)
    if meaning.logarithms[1] is None and 0 > raw.values.min() >= -_NOISE * raw.values.max():
        raw.note(raw.values < 0, "ψ is slightly negative, and is taken as 0.")
        raw = raw._replace(values=np.maximum(raw.values, 0))
    samples = converted(raw, meaning)
    samples.refuse(~np.isfinite(samples.values), "ψ is not finite. Give a number, or 0.")
    samples = in_mass_order(samples)

    masses, values = samples.masses, samples.values
    if not ((np.diff(masses) > masses[1:] * 1e-9) & (values[1:] + values[:-1] > 0)).any():
        raise InputError(f"{raw.source}: ψ covers no interval of mass. For one mass, use `mono`.")
    # ψ is per unit of the table's own masses.
    own_masses = masses * (meaning.unit or MSUN).per_solar_mass
    to_log = {"M": own_masses, "lnM": 1, "log10M": 1 / math.log(10)}[per]
    density = values / values.max() * to_log
    table, cut_off = TabulatedDensity(masses, density), _cut_off(raw.source, masses, density)
    return PsiTable(
        table, table.integral * float(values.max()), description, samples.notes, cut_off
    )


def _cut_off(source: str, masses: Floats, density: Floats) -> list[str]:
    """A code's grid may end before its tails do, and a tail is what often sets the limit."""
    ends = [
        f"{masses[k]:.3g} M☉ ({100 * density[k] / density.max():.3g}% of its peak)"
        for k in (0, -1)
        if density[k] > _STILL_LARGE * density.max()
    ]
    warning = (
        f"{source} stops while Mψ is still large, at {' and '.join(ends)}. ψ is taken as 0 beyond, "
        "so any tails are untested. Tabulate further, or end with a row of 0 if it really stops."
    )
    return [warning] if ends else []
