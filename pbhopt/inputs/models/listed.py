"""Several models at once: from a models file, a mapping or a list, or a pattern of files."""

from __future__ import annotations

import glob
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from pbhopt.core.arrays import ALL_MASSES
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.models.given import keys_of
from pbhopt.inputs.models.model import Model, populations_of
from pbhopt.inputs.models.population import Sampling
from pbhopt.inputs.text import is_file, quote
from pbhopt.inputs.yaml_tree import read_yaml

SUFFIXES = (".yaml", ".yml")
_FOR_ANY = ("shape", "f", "f_initial", "beta_prime", "label", "color")
_EXAMPLE = "BP1: {shape: lognormal, mc: 1e20 g, sigma: 1, f: 1}"


class ModelList(NamedTuple):
    """Models by name. A file that a pattern matched is read later, so it has only its arguments."""

    models: dict[str, Model | dict[str, Any]]
    files: list[str]  # all that they are read from
    notes: list[str]  # on the models file


def listed_models(models: Any) -> ModelList:
    """The models in a models file, in a mapping by name, or in a list."""
    if isinstance(models, ModelList):
        return models
    listed, source = ModelList({}, [], []), "models"
    if isinstance(models, str | os.PathLike):
        source = os.fspath(models)
        listed.files.append(os.path.abspath(os.path.expanduser(source)))
        top = read_yaml(Path(os.path.expanduser(source)), source, listed.notes)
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
    _require_fair_number(len(entries), source)
    for number, (key, entry) in enumerate(entries, 1):
        if key is None:
            key = getattr(entry, "name", None) or f"model {number}"
        for name, model in _entry(str(key), entry, listed.files).items():
            if listed.models.setdefault(name, model) is not model:
                raise InputError(f"{source}: two models are called {quote(name)}. Rename one.")
        _require_fair_number(len(listed.models), source)
    if not listed.models:
        raise InputError(f"{source}: there are no models. Give one, as in {_EXAMPLE}.")
    return listed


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


def _entry(name: str, entry: Any, files: list[str]) -> dict[str, Any]:
    """The model in one entry, or those that its pattern matches. Their `files` are added."""
    if isinstance(entry, Model):
        return {argument(name, "name").name(): Model(entry, name=name)}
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
    own = [one["file"] for one in populations if "file" in one]
    if (
        len(populations) == len(own) == 1
        and is_pattern(own[0].text())
        and not is_file(own[0].path())
    ):
        return _matching(populations[0] | looks, files)
    files += [str(file.path()) for file in own]
    parts = []
    for item, arguments in zip(field.items(), populations, strict=True):
        with _placed(item):
            parts.append(Model(**arguments))
            populations_of(parts[-1], {})[0].sampled(Sampling(ALL_MASSES))  # refuses a file of 0
    name = field._replace(value=name).name()
    with _placed(field):
        return {name: Model(sum(parts), name=name, **looks)}


def _arguments(field: Field) -> dict[str, Any]:
    """A population's keys as the arguments of its Model, each with its place in the file."""
    entries = field.entries(f"a model, or a list of populations, as in {_EXAMPLE}")
    if "shape" not in entries:
        raise field.error(f"this has no `shape`. Write a model as in {_EXAMPLE}.")
    shape = entries["shape"].text("the name of a shape")
    with _placed(entries["shape"]):
        own = keys_of(shape)
    field.mapping([*_FOR_ANY, *own])
    if empty := [item for key, item in entries.items() if item.value is None and key != "color"]:
        raise empty[0].expected("a value, or remove the key")
    return {**entries, "shape": shape}


def _matching(arguments: Mapping[str, Any], files: list[str]) -> dict[str, Any]:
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
    files += map(str, paths)
    return {
        name: {**arguments, "file": field._replace(value=str(path), folder=Path())}
        for name, path in zip(names, paths, strict=True)
    }


@contextmanager
def _placed(field: Field) -> Iterator[None]:
    """Give an error the place of the model in its file, unless it names a place there already."""
    try:
        yield
    except InputError as error:
        if str(error).startswith(f"{field.source}, "):
            raise
        raise field.error(str(error)) from None
