"""One entry under `constraints`: a name, a file or inline points, with its options."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from pbhopt.core.arrays import LIMIT_SPAN
from pbhopt.core.curve import Curve
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import EPOCHS, PROBES, Constraint
from pbhopt.inputs.fields import Field
from pbhopt.inputs.labels import read_color, read_label
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.text import CURVE_SUFFIXES, is_file, quote, suggest
from pbhopt.inputs.units import LOOKS_LIKE_GRAMS

if TYPE_CHECKING:
    from pbhopt.inputs.catalogue.library import Library

_FOR_FILES = ("columns", "layout", "frame", "blocks")
_FOR_NUMBERS = ("mass_unit", "log10", "ln", "quantity")
_FOR_ANY = ("scale", "extend", "source", "epoch", "probe", "label", "color")
_KEYS = ("name", "file", "points", *_FOR_FILES, *_FOR_NUMBERS, *_FOR_ANY)
_STEEPEST = 100


class Entry(NamedTuple):
    """An entry that has been named but not yet read, so that `exclude` can still drop it."""

    name: Field
    options: dict[str, Field]
    is_unnamed: bool = False

    @property
    def is_own(self) -> bool:
        return "file" in self.options or "points" in self.options

    def as_setting(self) -> Any:
        """Plain data that reads back as the same entry, from any folder."""
        if not self.options:
            return self.name.name()
        setting = {"name": self.name.name()} | {k: _plain(v) for k, v in self.options.items()}
        for key, read in (("source", Field.name), ("label", read_label), ("color", read_color)):
            if key in self.options:  # these are text, even if they look like numbers
                setting[key] = read(self.options[key])
        if "file" in self.options:
            setting["file"] = str(self.options["file"].path().absolute())
        return setting


def parse_entry(field: Field) -> Entry:
    """An entry's name and options, with nothing read yet."""
    if not isinstance(field.value, dict):
        field.text("a curve's name, or a mapping with `file` or `points`")
        return Entry(field, {})
    options = field.mapping(_KEYS)
    if "color" in field.value and field.line:
        read_color(field.value["color"])  # without quotes, YAML takes #1b9e77 for a comment
    if "file" in options and "points" in options:
        raise field.error("`file` and `points` are both given. Start a new entry with `-`.")
    if "name" in options:
        return Entry(options.pop("name"), options)
    if "file" in options:
        return Entry(options["file"]._replace(value=options["file"].path().stem), options)
    if "points" in options:
        name = f"points-{field.line}" if field.line else "points"
        return Entry(field._replace(value=name), options, is_unnamed=True)
    raise field.error("this entry is not a curve. Give it a `name`, a `file` or `points`.")


def with_distinct_names(entries: Sequence[Entry], taken: Collection[str] = ()) -> list[Entry]:
    """Unnamed points that would share a default name are numbered."""
    names = {*taken, *(entry.name.name() for entry in entries if not entry.is_unnamed)}
    distinct = []
    for entry in entries:
        if entry.is_unnamed:
            default = entry.name.name()
            trials = chain([default], (f"{default}-{k}" for k in count(2)))
            names.add(name := next(trial for trial in trials if trial not in names))
            entry = entry._replace(name=entry.name._replace(value=name))
        distinct.append(entry)
    return distinct


def read_entry(entry: Entry, library: Library | None) -> Constraint:
    """The curve that an entry names, with its options applied."""
    name, options = entry.name.name(), entry.options
    if "file" in options:
        constraint = _own_file(name, options)
    elif "points" in options:
        constraint = _typed_points(name, options)
    elif library is not None and library.has(name):
        constraint = library.constraint(entry.name, options)
    elif name in shipped.curve_names():
        _refuse_options(options, (*_FOR_FILES, *_FOR_NUMBERS), "a shipped curve")
        constraint = shipped.constraint(name)
    else:
        raise entry.name.error(f"unknown curve {quote(name)}. {_advice(name, library)}")

    if "source" in options:
        constraint = constraint._replace(source=options["source"].name())
    quantity = constraint.reading.quantity if constraint.reading else None
    if "quantity" in options:
        quantity = options["quantity"].text().lower()
    if "epoch" in options:
        constraint = constraint._replace(epoch=options["epoch"].choice(EPOCHS))
    elif quantity in ("beta", "beta-prime"):
        constraint = constraint._replace(epoch="formation")
    if "probe" in options:
        constraint = constraint._replace(probe=options["probe"].choice(PROBES))
    if "label" in options:
        constraint = constraint._replace(label=read_label(options["label"]))
    if "color" in options:
        constraint = constraint._replace(color=read_color(options["color"]))
    if "extend" in options:
        constraint = constraint._replace(curve=_extended(constraint.curve, options["extend"]))
    return scaled(constraint, options["scale"]) if "scale" in options else constraint


def scaled(constraint: Constraint, factor: Field) -> Constraint:
    curve = constraint.curve.scaled(limit=factor.positive())
    return constraint._replace(curve=_within_span(curve, factor))


def _extended(curve: Curve, field: Field) -> Curve:
    """Each end is a mass, `{mass: …, slope: …}`, or nothing to leave that end as it is."""
    masses, slopes = list(curve.span), []
    ends = field.pair("two ends, such as [1e13 g, 1e18 g] or [{mass: 1e13 g, slope: 2}, null]")
    for side, end in enumerate(ends):
        parts = end.mapping(("mass", "slope")) if isinstance(end.value, dict) else {"mass": end}
        if "mass" not in parts:
            raise end.error("this end has no `mass`. Say how far the slope goes on.")
        if parts["mass"].value is not None:
            masses[side] = parts["mass"].mass(LOOKS_LIKE_GRAMS)
        slopes.append(parts["slope"].number(-_STEEPEST, _STEEPEST) if "slope" in parts else None)
    if masses[1] <= masses[0]:
        raise field.error(
            "{:g} to {:g} M☉ is reversed or empty. Give the smaller mass first.".format(*masses)
        )
    return _within_span(curve.extended(masses[0], masses[1], *slopes), field)


def _within_span(curve: Curve, cause: Field) -> Curve:
    least, most = LIMIT_SPAN
    if curve.strongest < least or curve.weakest > most:
        raise cause.error(
            f"this takes the limit outside {least:g} to {most:g}. Choose a milder value."
        )
    return curve


def _own_file(name: str, options: dict[str, Field]) -> Constraint:
    from pbhopt.inputs.catalogue.library import file_constraint

    path = options["file"].path()
    if not is_file(path):
        raise options["file"].error(
            f"no file {path}. A relative path starts from the config's folder."
        )
    return file_constraint(name, path, options)


def _typed_points(name: str, options: dict[str, Field]) -> Constraint:
    from pbhopt.inputs.tables.typed_points import read_points

    _refuse_options(options, _FOR_FILES, "inline points")
    curve, notes = read_points(options)
    return Constraint(name, curve, f"points:{name}", notes=notes)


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
    if nested := [path for path in known if path.endswith(f"/{name}")]:
        return f"Did you mean {quote(nested[0])}?"
    return suggest(name, known, "`pbhopt list` shows the names, and `library` adds more.")


def _plain(field: Field) -> Any:
    if isinstance(field.value, dict):
        return {key: _plain(item) for key, item in field.value.items()}
    if isinstance(field.value, list):
        return [_plain(item) for item in field.value]
    if not isinstance(field.value, str):
        return None
    number = parse_number(field.value)
    if number is None or not math.isfinite(number):
        return field.value
    return int(field.value) if field.value.isdigit() and len(field.value) < 10 else number
