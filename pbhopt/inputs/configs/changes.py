"""What-if changes to a loaded config: further curves, and scaled ones."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.configs.entries import parse_entry, scaled, with_distinct_names
from pbhopt.inputs.configs.merger_curves import replaced_by_the_test
from pbhopt.inputs.configs.selection import additions, not_chosen, set_members, with_entries
from pbhopt.inputs.fields import Field, option


def with_additions(config: Config, wanted: Sequence[object]) -> Config:
    """A config with further curves, over the same mass range.

    Each addition is a curve file if one is there, or else a name or a config entry.
    """
    chosen, library = config.selection.constraints, config.selection.library
    sets, entries = additions([option(item, "add") for item in wanted], library, config.names)
    members = [parse_entry(option(name, "add")) for s in sets for name in shipped.sets()[s]]
    entries = with_distinct_names(members + entries, config.names)
    constraints, notes = with_entries(chosen, entries, library, {})
    replaced, named = replaced_by_the_test(config.settings), list(config.settings["constraints"])
    for entry in entries:
        name = entry.name.name()
        if name in replaced:  # naming it keeps it beside the merger test
            config = config.with_settings(constraints=[*named, name])
            continue
        for constraint in (c for c in constraints if c.name == name):
            if any(constraint is old for old in chosen):
                notes.append(f"{name} is in the config already, and counts once.")
            elif not constraint.curve.reaches(*config.problem.mass_range):
                notes.append(f"{name} lies outside the mass range. `--mass-range` widens it.")
    return config.with_constraints(constraints, *notes) if entries else config


def with_only(config: Config, wanted: Sequence[Field]) -> Config:
    """A config's settings with other curves, just as they are given. They are named as in `add`."""
    library = config.selection.library
    sets, entries = additions(wanted, library, ())
    constraints, _ = with_entries(set_members(sets), with_distinct_names(entries), library, {})
    return config.with_settings(ends="stop", mergers="off").with_constraints(constraints)


def with_scales(config: Config, scale: Mapping[str, object]) -> tuple[Config, dict[str, float]]:
    """A config with some curves' limits multiplied, and the factors as numbers."""
    constraints, factors = list(config.selection.constraints), {}
    for name, factor in option(scale, "scale").entries("factors by name, as in FL=0.2").items():
        if name not in config.names:
            raise not_chosen(factor._replace(value=name, key=""), config.names)
        position = [constraint.name for constraint in constraints].index(name)
        constraints[position] = scaled(constraints[position], factor)
        factors[name] = factor.positive()
    return config.with_constraints(constraints) if factors else config, factors
