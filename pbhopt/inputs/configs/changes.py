"""What-if changes to a loaded config: further curves, and scaled ones."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.configs.entries import parse_entry, scaled
from pbhopt.inputs.configs.selection import with_entries
from pbhopt.inputs.fields import option
from pbhopt.inputs.text import is_file, quote, suggest


def with_additions(config: Config, additions: Sequence[object]) -> Config:
    """Each addition is a curve file if one is there, or else a name or a config entry."""
    entries = []
    for addition in additions:
        wanted = [addition]
        if isinstance(addition, os.PathLike) or (
            isinstance(addition, str) and is_file(Path(addition))
        ):
            wanted = [{"file": addition}]
        elif isinstance(addition, str) and not (config.library and config.library.has(addition)):
            wanted = list(shipped.sets().get(shipped.ascii_name(addition), [addition]))
        entries += [parse_entry(option(entry, "add")) for entry in wanted]
    constraints, notes = with_entries(config.constraints, entries, config.library)
    for entry in entries:
        name = entry.name.name()
        for constraint in (c for c in constraints if c.name == name):
            if any(constraint is old for old in config.constraints):
                notes.append(f"{name} is in the config already, and counts once.")
            elif not constraint.curve.reaches(*config.problem.mass_range):
                notes.append(f"{name} lies outside the mass range. `--mass-range` widens it.")
    return config.with_constraints(constraints)._replace(notes=(*config.notes, *notes))


def with_scales(config: Config, scale: Mapping[str, object]) -> tuple[Config, dict[str, float]]:
    constraints, factors = list(config.constraints), {}
    for name, factor in option(scale, "scale").entries("factors by name, as in FL=0.2").items():
        if name not in config.names:
            raise factor._replace(key="").error(
                f"{quote(name)} is not among the chosen curves. {suggest(name, config.names)}"
            )
        position = config.names.index(name)
        constraints[position] = scaled(constraints[position], factor)
        factors[name] = factor.positive()
    return config.with_constraints(constraints), factors
