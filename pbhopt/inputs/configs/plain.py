"""A loaded config as plain data, which is how a `Limits` is pickled.

It holds the curves themselves, so no file is read again, and it names none of our classes, so
they are free to move.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from pbhopt.core.curve import Curve
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.catalogue.library import Library
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.configs.selection import Selection
from pbhopt.inputs.tables.reading import Reading

_OWN = ("source", "file", "settings", "notes")


def as_plain(config: Config) -> dict[str, Any]:
    """Dicts, tuples, lists, numbers and text, with nothing that can be worked out again."""
    selection = config.selection._asdict()
    selection["constraints"] = list(map(_plain_constraint, config.selection.constraints))
    selection["read"] = {key: _plain_constraint(c) for key, c in config.selection.read.items()}
    if library := config.selection.library:
        files = {stem: list(map(str, paths)) for stem, paths in library.files.items()}
        selection["library"] = str(library.root), str(library.folder), files, library.is_pbhbounds
    return {key: getattr(config, key) for key in _OWN} | {
        "selection": selection,
        "sets_uncovered": config.sets_uncovered,
    }


def from_plain(plain: dict[str, Any]) -> Config:
    """The inverse of `as_plain`."""
    selection = dict(plain["selection"])
    selection["constraints"] = tuple(map(_constraint, selection["constraints"]))
    selection["read"] = {key: _constraint(c) for key, c in selection["read"].items()}
    if selection["library"]:
        root, folder, files, is_pbhbounds = selection["library"]
        files = {stem: list(map(Path, paths)) for stem, paths in files.items()}
        selection["library"] = Library(Path(root), Path(folder), files, is_pbhbounds)
    source, file, settings, notes = (plain[key] for key in _OWN)
    if "chosen" not in settings:  # as before 0.4
        is_shipped = settings["name"] in shipped.config_names()
        settings = settings | {"chosen": [] if is_shipped else ["mergers"]}
    return Config(
        source, file, Selection(**selection), settings, notes, plain.get("sets_uncovered", True)
    )


def _plain_constraint(constraint: Constraint) -> dict[str, Any]:
    curve = constraint.curve.as_rows().tolist(), constraint.curve.extrapolated
    reading = constraint.reading and vars(constraint.reading)
    return constraint._asdict() | {"curve": curve, "reading": reading}


def _constraint(plain: dict[str, Any]) -> Constraint:
    (lo, hi, f_lo, f_hi), extrapolated = np.array(plain["curve"][0]), plain["curve"][1]
    reading = plain["reading"] and Reading(**plain["reading"])
    curve = Curve(lo, hi, f_lo, f_hi, extrapolated)
    return Constraint(**plain)._replace(curve=curve, reading=reading)
