"""A tabulated mass function: from a text file, a .npy file, arrays, or a data frame."""

from __future__ import annotations

import glob
import hashlib
import io
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.models.freeform import TabulatedDensity
from pbhopt.errors import DegenerateError, InputError, about_numbers
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field
from pbhopt.inputs.foreign import is_a_table, numbers_and_unit
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables import psi_notes, suspicion
from pbhopt.inputs.tables.columns import Columns, read_columns
from pbhopt.inputs.tables.data_frames import NUMBERS, columns_of_frame, require_few_rows
from pbhopt.inputs.tables.density import Stated, density_of, stated_by_unit
from pbhopt.inputs.tables.density_names import DensityName, density_in_prose
from pbhopt.inputs.tables.header import NEAREST_LINES
from pbhopt.inputs.tables.meaning import Meaning, meaning_of_file, meaning_of_options
from pbhopt.inputs.tables.names import read_name
from pbhopt.inputs.tables.order import in_mass_order
from pbhopt.inputs.tables.path import paths_in, refuse_a_second_run
from pbhopt.inputs.tables.rows import OneColumnError
from pbhopt.inputs.tables.samples import Samples, converted, masses_of_every_row, samples_of
from pbhopt.inputs.text import is_file, quote, read_bytes
from pbhopt.inputs.units import MSUN, UNIT_NAMES, parse_unit


class PsiTable(NamedTuple):
    """A tabulated mass function, and what was learnt in reading it."""

    density: TabulatedDensity
    integral: float | None  # its own f with power laws between its rows, if that is known
    is_at_formation: bool
    description: dict[str, Any]
    notes: list[str]
    cut_off: list[str]  # a warning if it stops while ψ is still large
    mass_unit: str | None = MSUN.name  # None if nothing stated one
    reading: Mapping[str, Any] = {}  # what was done to its numbers, and which columns those are


def table_from_file(options: Mapping[str, Field]) -> PsiTable:
    """Read the table in the option `file`."""
    path = options["file"].path()
    if glob.has_magic(str(path)) and not is_file(path):
        raise options["file"].error(
            "no such file. For a pattern, use `check`, or `check_all` in Python."
        )
    if path.suffix.lower() == ".npy":
        data = read_bytes(path, size_caps.FILE_BYTES)
        table = table_from_arrays(_load_npy(data, path), options, str(path))
        digest = hashlib.sha256(data).hexdigest()
    else:
        try:
            columns = read_columns(path, options, is_limit=False)
        except OneColumnError:
            raise InputError(
                f"{path}: no row holds two numbers. A table needs a second column, ψ, beside each "
                "mass. If these are masses drawn from a population, make a histogram of them."
            ) from None
        table, digest = _from_columns(columns, options), columns.table.sha256
    known = {key: value for key, value in table.description.items() if key != "rows"}
    return table._replace(description={"file": str(path.resolve()), **known, "sha256": digest})


def table_from_arrays(given: Any, options: Mapping[str, Field], source: str = NUMBERS) -> PsiTable:
    """Read (masses, values), an (N, 2) array, a table of pandas or astropy, or a dict."""
    if hasattr(given, "to_frame"):  # a Series of pandas, whose masses can only be its index
        given = given.to_frame()
    if is_a_table(given):
        return _from_columns(columns_of_frame(given, options), options)
    if for_files := sorted(options.keys() & {"columns", "layout"}):
        raise options[for_files[0]].error("this option is for text files. Remove it.")
    (masses, mass_unit), (values, values_unit) = _two_columns(given)
    require_few_rows(len(masses))
    raw = Samples(source, "index", range(len(masses)), masses, values, [])
    meaning = _with_own_units(meaning_of_options(options), mass_unit, values_unit, options)
    table = _table(raw, meaning, stated_by_unit(source, values_unit), options, is_named_mass=False)
    return table._replace(reading={})


def _load_npy(data: bytes, path: Path) -> Floats:
    read_array: Any = np.lib.format.read_array  # which has no types in NumPy 2.2
    try:
        array = read_array(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # a damaged header can raise nearly anything
        raise InputError(
            f"{path}: not a .npy file of plain numbers ({error}). Pickles are never loaded. Save "
            "it with np.save(file, np.column_stack([masses, values]))."
        ) from None
    if array.dtype.kind not in "fiu" or array.ndim != 2 or 2 not in array.shape:
        raise InputError(
            f"{path}: found {array.dtype} of shape {array.shape}; give an (N, 2) array."
        )
    return array


def _two_columns(table: Any) -> list[tuple[Floats, str | None]]:
    """The masses and the values, each with its unit. Two by two is (masses, values) as a tuple."""
    try:
        if (
            isinstance(table, tuple | list)
            and len(table) == 2
            and (isinstance(table, tuple) or len(table[0]) > 2)
        ):
            pair = [table[0], table[1]]
        elif isinstance(table, tuple | list):
            pair = list(zip(*table, strict=True))
        else:
            pair = list(table if len(table) == 2 < len(table[0]) else table.T)
        columns = list(map(numbers_and_unit, pair))
    except InputError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError):
        columns = []
    shapes = {numbers.shape for numbers, _ in columns}
    if len(columns) != 2 or shapes != {(columns[0][0].size,)} or not columns[0][0].size:
        raise InputError(
            "a shape is a name, a Model, a result of `solve`, a function ψ(M), (masses, values) of "
            f"equal length, or an (N, 2) array. This {type(table).__name__} is none of them."
        )
    return columns


def _with_own_units(
    meaning: Meaning, mass_unit: str | None, values_unit: str | None, options: Mapping[str, Field]
) -> Meaning:
    """What the options say, with what the arrays' own units say. They must not disagree."""
    logarithms = list(meaning.logarithms)
    for column, spelling in enumerate((mass_unit, values_unit)):
        if spelling and spelling.startswith("dex"):
            logarithms[column] = "log10"
    unit = meaning.unit
    if mass_unit:
        unit = parse_unit(re.sub(r"^dex\((.*)\)$", r"\1", mass_unit))
        if unit is None:
            raise InputError(f"{NUMBERS}: the masses are in {quote(mass_unit)}. Use {UNIT_NAMES}.")
        if meaning.unit not in (None, unit):
            raise options["mass_unit"].error(
                f"the masses carry the unit {quote(mass_unit)}. Remove it."
            )
    return Meaning(unit, (logarithms[0], logarithms[1]))


def _from_columns(columns: Columns, options: Mapping[str, Field]) -> PsiTable:
    meaning, raw = meaning_of_file(columns, options), samples_of(columns)
    table = _table(raw, meaning, _stated(columns, options), options, columns.names[0].is_mass)
    rule = options["blocks"].choice(("join",)) if "blocks" in options else None
    if len(starts := columns.table.block_starts()):  # two runs in one file must not be mixed
        samples = raw._replace(values=abs(np.nan_to_num(raw.values)), notes=[])
        paths_in(converted(samples, meaning, zeros_pad=True), starts, rule)
    if rule is None:
        refuse_a_second_run(raw)
    return table._replace(reading={**columns.as_read, **table.reading})


def _stated(columns: Columns, options: Mapping[str, Field]) -> Stated:
    """What the header says of the values, or failing that a comment."""
    table, header, name, place = columns.table, columns.header, columns.names[1], columns.place
    if name.quantity == "inverse" and "quantity" not in options:
        remedy = "Set `columns`, or `quantity` if it is."
        raise InputError(f"{place}: {quote(name.text)} is a limit, and not ψ. {remedy}")
    said, words = name.density or DensityName(), name.text
    if name.quantity in ("beta", "beta-prime"):
        said = said._replace(quantity=name.quantity)
    elif (
        said.per is None
        and header
        and any(read_name(n).quantity in ("beta", "beta-prime") for n in header.names)
    ):
        said = said._replace(per="lnM") if name.is_plainly_f else said  # as the β beside it is
    if said.per is None and not said.quantity:
        lines = table.preamble[-NEAREST_LINES:]
        in_prose = {found: line for line in lines if (found := density_in_prose(line.text))}
        if len(in_prose) == 1:
            ((said, line),) = in_prose.items()
            place, words = table.place_of(line), line.text
    if name.is_another_quantity and "quantity" not in options:
        doubt = (
            f"the column {quote(name.text)} is read as the shape of f, which it may not be. Set "
            "`columns`, or `quantity=number` if it counts holes."
        )
        columns.notes.append(Note(f"{place}: {doubt}", doubt))
    is_declared = bool(table.declared) and name.text.endswith("]")
    is_in_doubt = "scale" in name.doubts and not (is_declared and name.value_unit.factor != 1)
    if name.is_another_quantity or is_in_doubt:
        return Stated(place, words, said._replace(is_share=False))
    return Stated(place, words, said, name.value_unit, name.odd_unit, is_declared)


def _table(
    raw: Samples,
    meaning: Meaning,
    stated: Stated,
    options: Mapping[str, Field],
    is_named_mass: bool,
) -> PsiTable:
    notes = raw.notes
    with about_numbers():
        samples = _with_holes(raw, meaning)
        filled = samples.values > 0
        notes += suspicion.doubts_about_masses(
            samples if filled.all() else samples.take(filled), is_named_mass, meaning, options
        )
        samples = in_mass_order(samples)
    samples, edges = _with_empty_gaps(samples, raw, meaning)
    masses, values = samples.masses, samples.values
    if not ((masses[1:] > masses[:-1] * (1 + 1e-9)) & (values[1:] + values[:-1] > 0)).any():
        raise DegenerateError(
            f"{raw.source}: ψ covers no interval of mass. For one mass, use `mono`."
        )

    kind, largest = density_of(stated, options, meaning.unit or MSUN, notes), float(values.max())
    if np.isinf(largest):
        with np.errstate(over="ignore"):
            f = psi_notes.f_beside_infinities(masses, kind.per_ln_mass(values, masses))
        with about_numbers(f if kind.knows_abundance else np.nan):
            samples.refuse(np.isinf(values), "ψ is not finite. Give a number, or 0.")
    if meaning.logarithms[1] is None and (raw.values < 0).any():
        every = masses_of_every_row(raw, meaning)
        if not psi_notes.is_mostly_positive(every, kind.per_ln_mass(raw.values / largest, every)):
            with about_numbers():
                raw.refuse(raw.values < 0, "ψ is negative over too much of its mass. Correct it.")
    per_ln_mass = kind.per_ln_mass(values / largest, masses)  # scaled, so that it cannot overflow
    density = TabulatedDensity(masses, per_ln_mass)
    integral = density.integral * largest
    if meaning.unit is None:
        notes += psi_notes.looks_like_grams(raw.source, masses[per_ln_mass.argmax()])
    is_unnamed = not (stated.words or "quantity" in options)
    if is_unnamed and kind.per != "M" and integral < suspicion.SMALLEST_USUAL_F:
        doubt = "the values are so small that they may be β. Set quantity=beta, or quantity=f."
        notes.append(Note(f"{raw.source}: {doubt}", doubt, is_a_guess=True))
    description: dict[str, Any] = {"rows": len(raw.masses), "per": kind.per}
    description |= {"quantity": kind.quantity} if kind.quantity != "f" else {}
    ends = [(masses[k], per_ln_mass[k] / per_ln_mass.max()) for k in (0, *edges, -1)]
    remedy = "Tabulate further, or end with a row of 0 if it really stops."
    has_own_unit = kind.per == "M" and kind.mass_unit != (meaning.unit or MSUN)
    return PsiTable(
        density,
        integral if kind.knows_abundance else None,
        kind.is_at_formation,
        description,
        notes,
        psi_notes.cut_off(raw.source, ends, remedy),
        meaning.unit.name if meaning.unit else None,
        {
            "logarithms": meaning.logarithms,
            "quantity": kind.quantity,
            "factor": kind.factor,
            "per_unit": kind.mass_unit.name if has_own_unit else None,
        },
    )


def _with_holes(raw: Samples, meaning: Meaning) -> Samples:
    """The rows in our own units, if they hold some holes."""
    samples = converted(_without_noise(raw, meaning), meaning, zeros_pad=True)
    if not (samples.values > 0).any():
        raise DegenerateError(
            f"{raw.source}: every value is 0, so there are no holes. Check `columns`.",
            np.nan if np.isnan(raw.values).any() else 0,
        )
    return samples


def _with_empty_gaps(samples: Samples, raw: Samples, meaning: Meaning) -> tuple[Samples, list[int]]:
    """Sorted rows with a step down to 0 on each side of a gap of NaN, and the rows at its edges."""
    if not (is_missing := np.isnan(raw.values)).any():
        return samples, []
    gaps = psi_notes.gaps_between(samples.masses, masses_of_every_row(raw, meaning)[is_missing])
    places = np.repeat(gaps + 1, 2)
    rows = np.insert(np.arange(len(samples.masses)), places, np.ravel([gaps, gaps + 1], "F"))
    stepped = samples.take(rows)._replace(values=np.insert(samples.values, places, 0))
    return stepped, [k + 2 * n + side for n, k in enumerate(gaps.tolist()) for side in (0, 3)]


def _without_noise(raw: Samples, meaning: Meaning) -> Samples:
    """Leave out missing values, and take slightly negative ones as 0."""
    if (missing := np.isnan(raw.values)).any():
        raw.refuse(missing & missing.all(), "ψ is missing in every row. Check `columns`.")
        raw.note(missing, "ψ is nan, masked or missing, so the row is left out.")
        raw = raw.take(~missing)
    if (
        meaning.logarithms[1] is None
        and 0 > raw.values.min() >= -psi_notes.NOISE * raw.values.max()
    ):
        raw.note(raw.values < 0, psi_notes.SLIGHTLY_NEGATIVE)
        raw = raw._replace(values=np.maximum(raw.values, 0))
    return raw
