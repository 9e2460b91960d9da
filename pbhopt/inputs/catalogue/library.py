"""Curve files by name: a folder of them, or a PBHbounds checkout with its IDs and list files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.cautions import warn_of
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.tables.curve_file import read_curve_file
from pbhopt.inputs.text import CURVE_SUFFIXES, PLAIN_SUFFIXES, decode, is_file, quote, read_bytes

_ARXIV = re.compile(
    r"(?i)(?:arxiv[:.\s]\S*?|\b(?=\d{4}\.\d{5}\b))((?:[a-z-]+/\d{7})|\d{4}\.\d{4,5})"
)


class Library(NamedTuple):
    """A folder of curve files.

    A curve's name is its path within `folder`, without the suffix.
    """

    root: Path
    folder: Path
    files: dict[str, list[Path]]  # by stem; subfolders are only searched when they are needed
    is_pbhbounds: bool

    def names(self) -> list[str]:
        nested = [
            f"{folder.relative_to(self.folder).as_posix()}/{stem}"
            for folder in _subfolders(self.folder)
            for stem in _curve_files(folder)
        ]
        return [*self.files, *(name for name in _special_ids() if self.has(name)), *nested]

    def has(self, name: str) -> bool:
        return bool(self._paths(name))

    def constraint(self, field: Field, options: Mapping[str, Field]) -> Constraint:
        """Read the curve of a given name."""
        name = field.name()
        path, *twins = self._paths(name)
        if twins:
            raise field.error(
                f"{quote(name)} could be {path} or {twins[0]}. Choose one with `file:`."
            )
        library_id = name.rpartition("/")[2]
        column = _column_of(library_id)
        if column and library_id != path.stem:
            # An ID that exists only to pick a column must get that column.
            options = {"columns": argument([1, column], field.place), **options}
        constraint = _identified(
            _read(name, path, options, column),
            library_id,
            _is_in_pbhbounds(path) or self.is_pbhbounds,
        )
        return constraint._replace(group="library", source=_source(constraint))

    def _paths(self, name: str) -> list[Path]:
        *folders, last = name.split("/")
        if any(not part or part.startswith(".") for part in folders):
            return []
        files = _curve_files(self.folder.joinpath(*folders)) if folders else self.files
        return files.get(last) or files.get(_fact(last, "file") or last, [])


def open_library(field: Field) -> Library:
    """The library in a folder, or in a PBHbounds checkout's folder `bounds`."""
    root = field.path()
    try:
        folder = root / "bounds" if (root / "bounds").is_dir() else root
        next(folder.iterdir(), None)
    except OSError as error:
        raise field.error(
            f"cannot open the folder {root} ({error.strerror}). "
            "Give a folder of curve files, or a PBHbounds checkout."
        ) from None
    library = Library(root, folder, _curve_files(folder), folder.resolve().name == "bounds")
    if not library.files and not library.names():
        raise field.error(
            f"{folder} holds no curve files. End them in {', '.join(CURVE_SUFFIXES)}."
        )
    return library


def _curve_files(folder: Path) -> dict[str, list[Path]]:
    try:
        paths = [path for path in sorted(folder.iterdir()) if not path.name.startswith(".")]
    except OSError:
        return {}
    plain: dict[str, list[Path]] = {}
    others: dict[str, list[Path]] = {}
    for path in paths:
        if path.suffix.lower() in CURVE_SUFFIXES and is_file(path):
            kind = plain if path.suffix.lower() in PLAIN_SUFFIXES else others
            kind.setdefault(path.stem, []).append(path)
    return others | plain


def _subfolders(top: Path) -> list[Path]:
    found: list[Path] = []
    for folder, children, _ in os.walk(top):
        children[:] = sorted(name for name in children if not name.startswith("."))
        found += [Path(folder, name) for name in children]
        if len(found) > size_caps.LIBRARY_FOLDERS:
            raise InputError(
                f"{top}: more than the limit of {size_caps.LIBRARY_FOLDERS:,} subfolders. "
                "Name a smaller folder as the library."
            )
    return found


def file_constraint(name: str, path: Path, options: Mapping[str, Field]) -> Constraint:
    """A curve file that is given by its path. One from PBHbounds keeps its identity."""
    constraint = _read(name, path, options)
    warn_of(constraint.notes)
    if _is_in_pbhbounds(path):
        stem, usual = path.resolve().stem, _column_of(path.resolve().stem)
        constraint = _identified(constraint, stem, in_pbhbounds=True)
        if usual not in (None, 2) and "columns" not in options:
            note = f"PBHbounds itself draws column {usual} of {path}: `columns: [1, {usual}]`."
            constraint = constraint._replace(notes=(*constraint.notes, note))
    return constraint._replace(source=_source(constraint))


def _read(
    name: str, path: Path, options: Mapping[str, Field], usual_column: int | None = None
) -> Constraint:
    """The curve, with the papers and the members that its own header names."""
    read, resolved = read_curve_file(path, options, usual_column), str(path.resolve())
    members = re.search(r"(?i)envelope of [^:\n]*bounds:(.*)", read.preamble)
    return Constraint(
        name,
        read.curve,
        origin=resolved,
        papers=tuple(dict.fromkeys(_ARXIV.findall(read.preamble))),
        members=tuple(members[1].replace(",", " ").split()) if members else (),
        file=resolved,
        sha256=read.sha256,
        notes=read.notes,
        reading=read.reading,
    )


def _identified(constraint: Constraint, library_id: str, in_pbhbounds: bool) -> Constraint:
    """A curve, completed with what PBHbounds says of its ID."""
    paper = _fact(library_id, "papers")
    return constraint._replace(
        flags=tuple(_matching("flags", library_id)),
        epoch=next(_matching("epochs", library_id), "present"),
        probe=next(_matching("probes", library_id), None),
        papers=(paper,) if paper else constraint.papers,
        digitisation="PBHbounds" if in_pbhbounds else None,
        library_id=_fact(library_id, "same_as") or library_id,
    )


def _is_in_pbhbounds(path: Path) -> bool:
    return path.resolve().parent.name == "bounds"


def _source(constraint: Constraint) -> str:
    return ", ".join(f"arXiv:{paper}" for paper in constraint.papers)


def _matching(section: str, library_id: str) -> Iterator[str]:
    for label, patterns in shipped.index("pbhbounds")[section].entries().items():
        if any(fnmatchcase(library_id, pattern) for pattern in patterns.texts()):
            yield label


def _fact(library_id: str, key: str) -> str | None:
    facts = _special_ids()[library_id].entries() if library_id in _special_ids() else {}
    return facts[key].text() if key in facts else None


def find_list_file(field: Field, library: Library | None) -> Path:
    """The path of a list file: beside the config, or else among the library's own."""
    candidates = [field.path()]
    if library is not None:
        for folder in (library.root, library.root / "listfiles", library.root / "../listfiles"):
            candidates += [folder / field.text(), folder / f"{field.text()}.txt"]
    found = next((path for path in candidates if is_file(path)), None)
    if found is None:
        raise field.error(
            f"no list file {candidates[0]}. Give a path from the config's folder, or the name "
            "of a file in the library's listfiles folder."
        )
    return found


def list_file_entries(path: Path) -> list[Field]:
    """The ID that starts each line. The rest is plot styling."""
    text = decode(read_bytes(path, size_caps.CONFIG_BYTES), str(path))
    words = (re.findall(r'[^\s,;"]+', line.partition("#")[0]) for line in text.split("\n"))
    ids = [Field(w[0], str(path), line=number) for number, w in enumerate(words, 1) if w]
    if not ids:
        raise InputError(f"{path}: this list names no curves. Start each line with an ID.")
    return ids


def _special_ids() -> dict[str, Field]:
    return shipped.index("pbhbounds")["ids"].entries()


def _column_of(name: str) -> int | None:
    for pattern, column in shipped.index("pbhbounds")["columns"].entries().items():
        if fnmatchcase(name, pattern):
            return column.integer(2, 100)
    return None
