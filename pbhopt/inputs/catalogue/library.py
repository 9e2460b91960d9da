"""Curve files by name: a folder of them, or a PBHbounds checkout with its IDs and list files."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.tables.columns import read_samples
from pbhopt.inputs.tables.samples import limit_curve
from pbhopt.inputs.text import CURVE_SUFFIXES, decode, is_file, quote, read_bytes

_ARXIV = re.compile(
    r"(?i)(?:arxiv[:.\s]\S*?|\b(?=\d{4}\.\d{5}\b))((?:[a-z-]+/\d{7})|\d{4}\.\d{4,5})"
)


class Library(NamedTuple):
    root: Path
    files: dict[str, list[Path]]  # by stem
    is_pbhbounds: bool

    def names(self) -> list[str]:
        return [*self.files, *(name for name in _special_ids() if self.has(name))]

    def has(self, name: str) -> bool:
        return self._stem(name) in self.files

    def constraint(self, field: Field, options: Mapping[str, Field]) -> Constraint:
        name = field.name()
        path, *twins = self.files[self._stem(name)]
        if twins:
            raise field.error(
                f"{quote(name)} could be {path} or {twins[0]}. Choose one with `file:`."
            )
        facts = _special_ids()[name].entries() if name in _special_ids() else {}
        column = _column_of(name)
        if column and name not in self.files:
            # An ID that exists only to pick a column must get that column.
            options = {"columns": argument([1, column], field.place), **options}
        constraint, preamble = file_constraint(name, path, options, column)
        papers = facts["papers"].texts() if "papers" in facts else _ARXIV.findall(preamble)
        members = re.search(r"(?i)envelope of [^:\n]*bounds:(.*)", preamble)
        return constraint._replace(
            group="library",
            source=", ".join(f"arXiv:{paper}" for paper in papers),
            flags=flags_of(name),
            papers=tuple(dict.fromkeys(papers)),
            digitisation="PBHbounds" if self.is_pbhbounds else None,
            library_id=facts["same_as"].text() if "same_as" in facts else name,
            members=tuple(members[1].replace(",", " ").split()) if members else (),
        )

    def _stem(self, name: str) -> str:
        if name in self.files or name not in _special_ids():
            return name
        facts = _special_ids()[name].entries()
        return facts["file"].text() if "file" in facts else name


def open_library(field: Field) -> Library:
    root = field.path()
    try:
        folder = root / "bounds" if (root / "bounds").is_dir() else root
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise field.error(
            f"cannot open the folder {root} ({error.strerror}). "
            "Give a folder of curve files, or a PBHbounds checkout."
        ) from None
    files: dict[str, list[Path]] = {}
    for path in paths:
        if (
            path.suffix.lower() in CURVE_SUFFIXES
            and not path.name.startswith(".")
            and is_file(path)
        ):
            files.setdefault(path.stem, []).append(path)
    if not files:
        raise field.error(
            f"{folder} holds no curve files. End them in {', '.join(CURVE_SUFFIXES)}."
        )
    return Library(root, files, folder.resolve().name == "bounds")


def file_constraint(
    name: str, path: Path, options: Mapping[str, Field], usual_column: int | None = None
) -> tuple[Constraint, str]:
    """A curve file, and the text above its numbers."""
    samples, sha256, preamble = read_samples(path, options, usual_column)
    curve, resolved = limit_curve(samples), str(path.resolve())
    notes = tuple(samples.notes)
    return Constraint(name, curve, resolved, file=resolved, sha256=sha256, notes=notes), preamble


def flags_of(name: str) -> tuple[str, ...]:
    """What PBHbounds says of the curve with this ID."""
    return tuple(
        flag
        for flag, patterns in shipped.index("pbhbounds")["flags"].entries().items()
        if any(fnmatchcase(name, pattern) for pattern in patterns.texts())
    )


def find_list_file(field: Field, library: Library | None) -> Path:
    """Beside the config, or else among the library's own list files."""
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
