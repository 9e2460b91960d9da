"""Several models at once: from a models file, a mapping or a list, or a pattern of files."""

from __future__ import annotations

import glob
import os
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from pbhopt.core.models.shapes import SHAPES
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.models.given import TABLE_OPTIONS
from pbhopt.inputs.models.model import Model
from pbhopt.inputs.text import is_file, quote, suggest
from pbhopt.inputs.yaml_tree import read_yaml

SUFFIXES = (".yaml", ".yml")
_FOR_ANY = ("shape", "f", "f_initial", "label", "color")
_EXAMPLE = "BP1: {shape: lognormal, mc: 1e20 g, sigma: 1, f: 1}"


class ListedModel(NamedTuple):
    """One model of several. A file that a pattern matched is read only when its turn comes."""

    name: str
    files: tuple[str, ...]  # that it is read from
    model: Model | None = None
    unread: Mapping[str, Any] = {}  # the arguments of its Model
    notes: tuple[str, ...] = ()  # on its models file

    def read(self) -> Model:
        return self.model or Model(**self.unread, name=self.name)


def listed_models(models: Any) -> list[ListedModel]:
    """The models in a models file, in a mapping by name, or in a list."""
    notes: list[str] = []
    if isinstance(models, str | os.PathLike):
        top = read_yaml(Path(os.path.expanduser(models)), os.fspath(models), notes)
        entries: Any = top.entries(f"a name and its model on each line, as in {_EXAMPLE}").items()
    elif isinstance(models, Mapping):
        entries = models.items()
    elif isinstance(models, Model):
        entries = [(None, models)]
    else:
        try:
            entries = [(None, entry) for entry in models]
        except TypeError:
            raise InputError("models: give a models file, a mapping by name, or a list.") from None
    source = os.fspath(models) if isinstance(models, str | os.PathLike) else "models"
    _require_fair_number(len(entries), source)
    listed: list[ListedModel] = []
    for number, (name, entry) in enumerate(entries, 1):
        if name is None:
            name = getattr(entry, "name", None) or f"model {number}"
        listed += _entry(str(name), entry)
        _require_fair_number(len(listed), source)
    if not listed:
        raise InputError(f"{source}: there are no models. Give one, as in {_EXAMPLE}.")
    if twice := [name for name, count in Counter(m.name for m in listed).items() if count > 1]:
        raise InputError(f"{source}: two models are called {quote(twice[0])}. Rename one.")
    return [model._replace(notes=(*model.notes, *notes)) for model in listed]


def is_pattern(file: object) -> bool:
    """Whether a table's `file` stands for several, as runs/*.txt does."""
    return (
        isinstance(file, str | os.PathLike)
        and glob.has_magic(str(file))
        and not is_file(Path(file))
    )


def _require_fair_number(count: int, source: str) -> None:
    if count > size_caps.MODELS:
        raise InputError(
            f"{source}: {count:,} models pass the limit of {size_caps.MODELS:,}. Split them up, or "
            "use `scan` for a grid."
        )


def _entry(name: str, entry: Any) -> list[ListedModel]:
    if isinstance(entry, ListedModel):
        return [entry]
    if isinstance(entry, Model):
        model = Model(entry, name=name)
        return [ListedModel(str(model.name), (), model)]
    field = entry if isinstance(entry, Field) else argument({name: entry}, "models").entries()[name]
    looks: dict[str, Any] = {}
    if isinstance(field.value, dict) and "populations" in field.value:  # a sum, with its looks
        field.mapping(("populations", "label", "color"))
        looks = dict(field.value)
        field = looks.pop("populations")
    populations = [_arguments(item) for item in field.items()]
    for population in populations:
        for key in population.keys() & {"label", "color"}:
            if key in looks:
                raise population[key].error(f"a sum has one `{key}`. Remove the others.")
            looks[key] = population[key]
    if not populations:
        raise field.expected("one or more populations")
    files = [one["file"].path() for one in populations if "file" in one]
    if (
        len(populations) == 1
        and files
        and is_pattern(populations[0]["file"].text())
        and not is_file(files[0])
    ):
        return _matching(populations[0] | looks)
    parts = []
    for item, arguments in zip(field.items(), populations, strict=True):
        with _placed(item):
            parts.append(Model(**arguments))
    name = field._replace(value=name).name()
    with _placed(field):
        return [ListedModel(name, tuple(map(str, files)), Model(sum(parts), name=name, **looks))]


def _arguments(field: Field) -> dict[str, Any]:
    """A population's keys as the arguments of its Model, each with its place in the file."""
    entries = field.entries(f"a model, or a list of populations, as in {_EXAMPLE}")
    if "shape" not in entries:
        raise field.error(f"this has no `shape`. Write a model as in {_EXAMPLE}.")
    shape = entries["shape"].text("the name of a shape")
    if shape == "table":
        own = ["file", "mp", *TABLE_OPTIONS]
    elif shape in SHAPES:
        own = [*SHAPES[shape].parameters, *SHAPES[shape].stand_ins]
    else:
        raise entries["shape"].error(
            f"unknown shape {quote(shape)}. {suggest(shape, [*SHAPES, 'table'])}"
        )
    field.mapping([*_FOR_ANY, *own])
    if empty := [item for key, item in entries.items() if item.value is None and key != "color"]:
        raise empty[0].expected("a value, or remove the key")
    return {**entries, "shape": shape}


def _matching(arguments: Mapping[str, Any]) -> list[ListedModel]:
    """A model for each file that matches, named by its stem, or by more if stems repeat."""
    field = arguments["file"]
    if "label" in arguments:
        raise arguments["label"].error("a pattern stands for several models. Remove the label.")
    pattern = os.path.join(glob.escape(str(field.folder)), os.path.expanduser(field.text()))
    paths = sorted(
        Path(path) for path in glob.glob(pattern, recursive=True) if not os.path.isdir(path)
    )
    if not paths:
        raise field.error(
            f"no file matches {quote(field.text())}. Check the folder and the pattern."
        )
    _require_fair_number(len(paths), field.place)
    names = [path.stem for path in paths]
    if len(set(names)) < len(names):
        common = os.path.commonpath(paths)
        names = [os.path.relpath(path, common) for path in paths]
    return [
        ListedModel(
            name,
            (str(path),),
            unread={**arguments, "file": field._replace(value=str(path), folder=Path())},
        )
        for name, path in zip(names, paths, strict=True)
    ]


@contextmanager
def _placed(field: Field) -> Iterator[None]:
    """Give an error the place of the model in its file, unless it names a place there already."""
    try:
        yield
    except InputError as error:
        if str(error).startswith(f"{field.source}, "):
            raise
        raise field.error(str(error)) from None
