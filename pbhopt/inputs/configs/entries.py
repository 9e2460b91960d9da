"""One entry under `constraints`: a name, a file or inline points, with its options."""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pbhopt.core.curve import Curve
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.fields import Field
from pbhopt.inputs.numbers import LOOKS_LIKE_GRAMS, UNITS_PER_SOLAR_MASS, parse_mass, parse_number
from pbhopt.inputs.tables.samples import Samples, chosen_unit, converted, limit_curve
from pbhopt.inputs.text import CURVE_SUFFIXES, is_file, quote, suggest

if TYPE_CHECKING:
    from pbhopt.inputs.catalogue.library import Library

_KEYS = ("name", "file", "points", "mass_unit", "columns", "log10", "scale", "extend", "source")


class Entry(NamedTuple):
    """An entry that has been named but not yet read, so that `exclude` can still drop it."""

    name: Field
    options: dict[str, Field]

    @property
    def is_own(self) -> bool:
        return "file" in self.options or "points" in self.options

    def as_setting(self) -> Any:
        """Plain data that reads back as the same entry, from any folder."""
        if not self.options:
            return self.name.name()
        setting = {"name": self.name.name()} | {k: _plain(v) for k, v in self.options.items()}
        if "file" in self.options:
            setting["file"] = str(self.options["file"].path().absolute())
        return setting


def parse_entry(field: Field) -> Entry:
    if not isinstance(field.value, dict):
        field.text("a curve's name, or a mapping with `file` or `points`")
        return Entry(field, {})
    options = field.mapping(_KEYS)
    if "file" in options and "points" in options:
        raise field.error("`file` and `points` are both given. Start a new entry with `-`.")
    if "name" in options:
        return Entry(options.pop("name"), options)
    if "file" in options:
        return Entry(options["file"]._replace(value=options["file"].path().stem), options)
    if "points" in options:
        return Entry(
            field._replace(value=f"points-{field.line}" if field.line else "points"), options
        )
    raise field.error("this entry is not a curve. Give it a `name`, a `file` or `points`.")


def read_entry(entry: Entry, library: Library | None) -> Constraint:
    name, options = entry.name.name(), entry.options
    if "file" in options:
        constraint = _own_file(name, options)
    elif "points" in options:
        samples = _inline_samples(options)
        curve = limit_curve(samples)
        constraint = Constraint(name, curve, f"points:{name}", notes=tuple(samples.notes))
    elif library is not None and library.has(name):
        constraint = library.constraint(entry.name, options)
    elif name in shipped.curve_names():
        _refuse_options(options, ("columns", "mass_unit", "log10"), "a shipped curve")
        constraint = shipped.constraint(name)
    else:
        raise entry.name.error(f"unknown curve {quote(name)}. {_advice(name, library)}")

    if "source" in options:
        constraint = constraint._replace(source=options["source"].name())
    if "extend" in options:
        field = options["extend"]
        for end in field.items():
            end.mass(LOOKS_LIKE_GRAMS)
        extended = constraint.curve.extended(*field.mass_interval())
        constraint = constraint._replace(curve=_within_span(extended, field))
    return scaled(constraint, options["scale"]) if "scale" in options else constraint


def scaled(constraint: Constraint, factor: Field) -> Constraint:
    curve = constraint.curve.scaled(limit=factor.positive())
    return constraint._replace(curve=_within_span(curve, factor))


def _within_span(curve: Curve, cause: Field) -> Curve:
    least, most = size_caps.LIMIT_SPAN
    if curve.strongest < least or curve.weakest > most:
        raise cause.error(
            f"this takes the limit outside {least:g} to {most:g}. Choose a milder value."
        )
    return curve


def _own_file(name: str, options: dict[str, Field]) -> Constraint:
    from pbhopt.inputs.catalogue.library import file_constraint, flags_of

    path = options["file"].path()
    if not is_file(path):
        raise options["file"].error(
            f"no file {path}. A relative path starts from the config's folder."
        )
    constraint, _ = file_constraint(name, path, options)
    # A PBHbounds file keeps its warnings even when it is reached by its path.
    in_checkout = path.resolve().parent.name == "bounds"
    return constraint._replace(flags=flags_of(path.stem)) if in_checkout else constraint


def _inline_samples(options: dict[str, Field]) -> Samples:
    _refuse_options(options, ("columns",), "inline points")
    field, unit = options["points"], chosen_unit(options)
    if not field.items():
        raise field.expected("two or more points, such as [[1, 0.5], [10, 0.01]]")
    masses, values, bare = [], [], False
    for point in field.items():
        mass, limit = point.pair("points as [mass, limit] pairs, such as [[1, 0.5], [10, 0.01]]")
        parsed = parse_mass(mass.text("a mass"))
        if parsed is None:
            raise mass.expected("a mass, such as 30 or 1e17 g")
        number, own_unit = parsed
        if own_unit is None:
            bare = True
        elif "log10" in options and options["log10"].text().lower() in ("mass", "both"):
            raise mass.error("a logarithm cannot carry a unit. Use `mass_unit` instead.")
        else:
            number = number / UNITS_PER_SOLAR_MASS[own_unit] * UNITS_PER_SOLAR_MASS[unit or "msun"]
        value = math.nan if limit.value is None else parse_number(limit.text("a limit"))
        if value is None:
            raise limit.expected("a number as the limit, or inf for none")
        masses.append(number)
        values.append(value)
    numbers = range(1, len(masses) + 1)
    raw = Samples(field.place, "point", numbers, np.array(masses), np.array(values), [])
    return converted(raw, unit if bare else unit or "msun", options)


def _refuse_options(options: dict[str, Field], keys: tuple[str, ...], kind: str) -> None:
    for key in keys:
        if key in options:
            raise options[key].error(f"this option is for files, not {kind}. Remove it.")


def _advice(name: str, library: Library | None) -> str:
    if shipped.split_sets(name):
        return "It is a set: list it under `sets`."
    if Path(name).suffix.lower() in CURVE_SUFFIXES:
        return f"For a file, check the path; in a config, write `- file: {name}`."
    known = [*shipped.curve_names(), *(library.names() if library else ())]
    return suggest(name, known, "`pbhopt list` shows the names, and `library` adds more.")


def _plain(field: Field) -> Any:
    if isinstance(field.value, list):
        return [_plain(item) for item in field.value]
    if not isinstance(field.value, str):
        return None
    number = parse_number(field.value)
    if number is None or not math.isfinite(number):
        return field.value
    return int(field.value) if field.value.isdigit() and len(field.value) < 10 else number
