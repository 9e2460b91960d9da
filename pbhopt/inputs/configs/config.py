"""A config, from a shipped name, a path, standard input or a mapping."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, get_args

import numpy as np

from pbhopt.core.curve import full_span
from pbhopt.core.physics.gw import Background, Kernel
from pbhopt.core.problem import Problem, Uncovered
from pbhopt.core.solver.prescriptions import PRESCRIPTIONS
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.catalogue.standing import standing_warnings
from pbhopt.inputs.configs.selection import (
    apply_exclude,
    library_and_entries,
    set_members,
    with_entries,
)
from pbhopt.inputs.fields import Field, argument, option
from pbhopt.inputs.text import STANDARD_INPUT, is_file, suggest
from pbhopt.inputs.yaml_tree import read_yaml

if TYPE_CHECKING:
    from pbhopt.inputs.catalogue.library import Library

ConfigLike: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]

_FLAGS = ("library", "mass_range", "uncovered", "prescription", "bins")
KEYS = ("name", "sets", "constraints", "listfile", "exclude", *_FLAGS, "gw")


class Config(NamedTuple):
    name: str
    source: str  # names the config in messages
    constraints: tuple[Constraint, ...]
    problem: Problem
    range_is_given: bool
    library: Library | None
    settings: dict[str, Any]  # with the defaults filled in; reads back as the same config
    notes: tuple[str, ...]

    @property
    def names(self) -> list[str]:
        return [constraint.name for constraint in self.constraints]

    @property
    def warnings(self) -> tuple[str, ...]:
        reading = [note for constraint in self.constraints for note in constraint.notes]
        lo, hi = self.problem.mass_range
        if not any(curve.reaches(lo, hi) for curve in self.problem.curves):
            reading.append(f"No curve reaches the mass range, {lo:g} to {hi:g} M☉.")
        return (*reading, *self.notes, *standing_warnings(self.constraints))

    def with_constraints(self, constraints: Sequence[Constraint]) -> Config:
        """Other curves, over the same mass range."""
        problem = self.problem._replace(curves=tuple(c.curve for c in constraints))
        _refuse_huge_grid(problem, self.source)
        return self._replace(constraints=tuple(constraints), problem=problem)


def load_config(config: ConfigLike, settings: Mapping[str, Any]) -> Config:
    """Read a config. `settings` are config keys that override its own."""
    notes: list[str] = []
    top, default_name = _open(config, notes)
    if isinstance(top.value, str) and (named := shipped.split_sets(top.value.strip())):
        top, default_name = top._replace(value={"sets": top}), "".join(named)
    fields = {} if top.value is None else top.mapping(KEYS)
    for key, field in argument(settings, "settings").mapping(KEYS).items():
        fields[key] = option(settings[key], key) if key in _FLAGS else field

    def listed(key: str) -> list[Field]:
        return fields[key].items() if key in fields else []

    sets = list(dict.fromkeys(s for field in listed("sets") for s in shipped.sets_named(field)))
    library, entries = library_and_entries(
        fields.get("library"), listed("constraints"), listed("listfile"), listed("exclude")
    )
    members, kept = apply_exclude(set_members(sets), entries, listed("exclude"))
    constraints, choices = with_entries(members, kept, library)
    notes += choices
    if not constraints:
        raise InputError(
            f"{top.source}: no curves are chosen. Add `sets: [A, B, C]` or a `constraints` list, "
            "or exclude fewer."
        )
    if library is not None and not any(c.group == "library" for c in constraints):
        notes.append("No curve comes from the library: a set always means the shipped curves.")

    problem = _problem(fields, constraints)
    _refuse_huge_grid(problem, top.source)
    name = fields.get("name", top._replace(value=default_name[: size_caps.NAME_CHARACTERS])).name()
    if shipped.split_sets(name):
        name = shipped.ascii_name(name)
    filled = {
        "name": name,
        "sets": sets,
        "constraints": [entry.as_setting() for entry in entries],
        "exclude": [field.name() for field in listed("exclude")],
        "library": None if library is None else str(library.root.absolute()),
        "mass_range": list(problem.mass_range),
        "uncovered": problem.uncovered,
        "prescription": problem.prescription,
        "bins": problem.bins,
        "gw": problem.gw._asdict(),
    }
    given = "mass_range" in fields
    return Config(
        name, top.source, tuple(constraints), problem, given, library, filled, tuple(notes)
    )


def as_list(given: ConfigLike | Sequence[ConfigLike]) -> list[ConfigLike]:
    """A lone name, path or mapping stands for a list of one."""
    return [given] if isinstance(given, str | os.PathLike | Mapping) else list(given)


def load_configs(
    configs: ConfigLike | Sequence[ConfigLike], settings: Mapping[str, Any]
) -> list[Config]:
    listed = as_list(configs)
    if listed.count("-") > 1:
        raise InputError("standard input holds only one config. Give `-` once.")
    return [load_config(config, settings) for config in listed]


def _open(config: ConfigLike, notes: list[str]) -> tuple[Field, str]:
    """The config's contents and its default name. A file wins over a shipped name."""
    if isinstance(config, Mapping):
        return argument(config, "config"), "config"
    if not isinstance(config, str | os.PathLike):
        raise InputError(f"a config is a name, a path or a mapping, not {type(config).__name__}.")
    if config == "-":
        return read_yaml(None, STANDARD_INPUT, notes), "stdin"
    word = os.fspath(config)
    path = Path(os.path.expanduser(word.replace("\0", "?")))
    if is_file(path):
        return read_yaml(path, word, notes), path.stem
    name, names = shipped.ascii_name(word), shipped.config_names()
    if name in names:
        return read_yaml(shipped.shipped_paths([name])[0], name), name
    if shipped.split_sets(name):
        advice = f"To use these sets, write `sets: {name}` in a config file."
    else:
        choices = f"Give the path of a YAML file, or one of {', '.join(names)}."
        advice = suggest(Path(name).stem, names, choices)
    raise InputError(f"{word}: no such config file or shipped config. {advice}")


def _problem(fields: dict[str, Field], constraints: list[Constraint]) -> Problem:
    curves = tuple(constraint.curve for constraint in constraints)
    chosen: dict[str, Any] = {"mass_range": full_span(curves)}
    if "mass_range" in fields:
        chosen["mass_range"] = fields["mass_range"].mass_interval()
    for key, options in (
        ("uncovered", get_args(Uncovered)),
        ("prescription", tuple(PRESCRIPTIONS)),
    ):
        if key in fields:
            chosen[key] = fields[key].choice(options)
    if "bins" in fields:
        chosen["bins"] = fields["bins"].integer(1, size_caps.BINS)
    if "gw" in fields:
        gw: dict[str, Any] = {
            key: field.choice(get_args(Kernel)) if key == "kernel" else field.positive()
            for key, field in fields["gw"].mapping(Background._fields).items()
        }
        chosen["gw"] = Background(**gw)
    return Problem(curves, **chosen)


def _refuse_huge_grid(problem: Problem, source: str) -> None:
    curves = problem.curves
    cuts = problem.bins if problem.prescription == "binned" else 0
    if (cuts + sum(2 * len(curve.lo) for curve in curves)) * len(curves) <= size_caps.GRID_VALUES:
        return
    breakpoints = np.concatenate([ends for curve in curves for ends in (curve.lo, curve.hi)])
    cells = cuts + len(np.unique(breakpoints.clip(*problem.mass_range)))
    if cells * len(curves) > size_caps.GRID_VALUES:
        raise InputError(
            f"{source}: the shared grid would hold {cells:,} cells × {len(curves)} curves, past "
            f"the limit of {size_caps.GRID_VALUES:,} values. Thin them out, or narrow `mass_range`."
        )
