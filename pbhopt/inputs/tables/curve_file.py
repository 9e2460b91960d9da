"""A curve from a file or from typed points, with a record of how it was read."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import LIMIT_SPAN, Intervals
from pbhopt.core.curve import Curve
from pbhopt.core.physics.evaporation import f_per_beta
from pbhopt.inputs.fields import Field
from pbhopt.inputs.tables import suspicion
from pbhopt.inputs.tables.columns import Columns, read_columns
from pbhopt.inputs.tables.frame import along_the_frame, without_pieces
from pbhopt.inputs.tables.meaning import factor_of_file, meaning_of_file, quantity_of_file
from pbhopt.inputs.tables.names import Logarithm, Quantity
from pbhopt.inputs.tables.path import paths_in, refuse_a_second_run, traced_curve
from pbhopt.inputs.tables.reading import Reading
from pbhopt.inputs.tables.samples import Samples, converted, samples_of

NO_LIMIT = 1e10  # PBHbounds pads its envelopes with this


class CurveFile(NamedTuple):
    """The curve in a file, and the record of how it was read."""

    curve: Curve
    reading: Reading
    sha256: str
    preamble: str  # the text above the numbers
    notes: tuple[str, ...]


def read_curve_file(
    path: Path, options: Mapping[str, Field], usual_column: int | None = None
) -> CurveFile:
    """Read a limit from a file, with the options of its config entry."""
    columns = read_columns(path, options, usual_column)
    table, notes = columns.table, columns.notes
    meaning, quantity = meaning_of_file(columns, options), quantity_of_file(columns, options)
    samples, factor = converted(samples_of(columns), meaning), factor_of_file(columns, options)
    samples = as_limits(
        samples._replace(values=samples.values * factor), quantity or "f", meaning.logarithms[1]
    )

    rule = options["blocks"].choice(("split", "join")) if "blocks" in options else None
    paths = paths_in(samples, table.block_starts(), rule)
    if rule != "join":
        refuse_a_second_run(samples)
    parts, stepped_back = zip(*map(traced_curve, paths), strict=True)
    traced = Curve(*np.hstack([part.as_rows() for part in parts]))
    curve, dropped = _without_frame(traced, columns, options, quantity)

    scale = options["scale"].positive() if "scale" in options else 1.0
    notes += suspicion.doubts_about_unit(samples, meaning)
    notes += suspicion.doubts_about_masses(samples, columns.names[0].is_mass, meaning, options)
    if quantity is None:
        notes += suspicion.doubts_about_quantity(table.name, curve, scale)
    if "frame" not in options:
        notes += suspicion.doubts_about_frame(table.name, curve, scale)

    reading = Reading(
        rows=len(table.rows),
        **columns.as_read,
        logarithms=meaning.logarithms,
        mass_unit=meaning.unit.name if meaning.unit else None,
        quantity=quantity or "f",
        lower_envelope=any(stepped_back),
        dropped=dropped,
        factor=factor,
        scale=scale,
        mass_range=curve.span,
        strongest_limit=curve.strongest,
    )
    preamble = "\n".join(line.text for line in table.preamble)
    return CurveFile(curve, reading, table.sha256, preamble, tuple(notes))


def as_limits(samples: Samples, quantity: Quantity, logarithm: Logarithm | None = None) -> Samples:
    """The values as f_max, with inf where there is no limit."""
    values = samples.values
    with np.errstate(divide="ignore", over="ignore"):
        if quantity == "inverse":
            values = 1 / values
        elif quantity == "percent":
            values = np.where(values < NO_LIMIT, values * 0.01, values)
        elif quantity != "f":
            values = values * f_per_beta(samples.masses, is_primed=quantity == "beta-prime")
    least = LIMIT_SPAN[0]
    # The least itself must pass, however a logarithm or a per cent has rounded it.
    samples.refuse(values < least * (1 - 1e-9), _too_strong(quantity, logarithm))
    values = np.maximum(values, least)
    # A β far above f = 1 is still a point of its curve, and not padding.
    absent = ~(values < NO_LIMIT)
    if quantity in ("beta", "beta-prime"):
        absent = ~(samples.values < NO_LIMIT) | (values > LIMIT_SPAN[1])
    samples.note(absent, "no limit (inf, nan, empty or at least 1e10); the curve stops there.")
    return samples._replace(values=np.where(absent, np.inf, values))


def _too_strong(quantity: Quantity, logarithm: Logarithm | None) -> str:
    least = f"f = {LIMIT_SPAN[0]:g}"
    written = {"log10": ", which is -50 in this column", "ln": ", which is -115 in this column"}
    in_the_column = written[logarithm] if logarithm and quantity == "f" else ""
    subject = "a limit of {value}" if quantity == "f" and not logarithm else "this limit"
    return (
        f"{subject} is below {least}, the least that pbhopt holds. Raise it to {least}"
        f"{in_the_column}. Only if the number marks a missing row, write inf for no limit."
        + ("" if logarithm else " If these are logarithms, set `log10: f`.")
    )


def _without_frame(
    curve: Curve, columns: Columns, options: Mapping[str, Field], quantity: Quantity | None
) -> tuple[Curve, Intervals]:
    if "frame" in options:
        field = options["frame"]
        word = field.text("none, or the height of the plot's frame").lower()
        if word in ("none", "false", "off"):
            return curve, ()
        return without_pieces(curve, along_the_frame(curve, field.positive()))
    # Per cent that `scale` has yet to convert reach f = 1 at 100.
    in_percent = (
        "scale" in options
        and quantity in (None, "f")
        and (options["scale"].positive() == 0.01 or columns.names[1].quantity == "percent")
    )
    height = 100 if in_percent else 1
    kept, dropped = without_pieces(curve, along_the_frame(curve, height, only_clear=True))
    if dropped:
        where = ", ".join(f"{lo:.3g} to {hi:.3g}" for lo, hi in dropped[:3])
        columns.notes.append(
            f"{columns.table.name}: from {where}{', …' if dropped[3:] else ''} M☉ the curve "
            "runs along f = 1, which is taken as the plot's frame and so as no limit. "
            "`frame: none` keeps it."
        )
    return kept, dropped
