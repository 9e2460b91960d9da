"""A loaded config: its curves, its problem, and the settings that would load it again."""

from __future__ import annotations

import copy
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from pbhopt.core.arrays import Interval
from pbhopt.core.curve import Curve, full_span
from pbhopt.core.ends import with_ends_extended
from pbhopt.core.models.loads import Tester
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.core.physics.gw import Background
from pbhopt.core.problem import Bound, Problem, find_bound
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.catalogue.standing import standing_warnings
from pbhopt.inputs.configs import alternatives
from pbhopt.inputs.configs.keys import KEYS, Joining, kernel_of
from pbhopt.inputs.configs.merger_curves import mergers_decide, replaced_by_the_test
from pbhopt.inputs.configs.selection import Selection, not_chosen, select
from pbhopt.inputs.configs.sources import Source, open_config
from pbhopt.inputs.fields import Field, argument, option

# Unless the user chose them, a table of β turns `evolve` on, and each set has its own `mergers`.
_MAY_GIVE_WAY = ("evolve", "mergers")


@dataclass(frozen=True, eq=False)
class Config:
    """A config that has been read. What follows from it is worked out once, on first use."""

    source: str  # names the config in messages
    file: str | None
    selection: Selection  # the curves as they were read, before `ends` applies
    settings: dict[str, Any]  # with the defaults filled in; reads back as the same config
    notes: tuple[str, ...]
    sets_uncovered: bool = True  # whether the user gave that key, rather than leave its default

    @property
    def name(self) -> str:
        return self.settings["name"]

    @property
    def names(self) -> list[str]:
        return [constraint.name for constraint in self.constraints]

    @property
    def range_is_given(self) -> bool:
        return not self.settings["range_is_default"]

    @property
    def files(self) -> list[str]:
        """Everything that was read, so that nothing is written over it."""
        curves = (c.file for c in (*self.selection.constraints, *self.selection.read.values()))
        files = (self.file, *self.selection.list_files, *curves)
        return list(dict.fromkeys(os.path.abspath(file) for file in files if file))

    @cached_property
    def in_force(self) -> tuple[Constraint, ...]:
        """The curves as they were read, less any that the merger test stands in for."""
        replaced = replaced_by_the_test(self.settings)
        return tuple(c for c in self.selection.constraints if c.name not in replaced)

    @cached_property
    def constraints(self) -> tuple[Constraint, ...]:
        chosen = self.in_force
        if self.settings["ends"] == "stop":
            return chosen
        return tuple(c._replace(curve=with_ends_extended(c.curve)) for c in chosen)

    @cached_property
    def problem(self) -> Problem:
        settings = self.settings
        return Problem(
            curves=tuple(constraint.curve for constraint in self.constraints),
            mass_range=tuple(settings["mass_range"]),
            uncovered=settings["uncovered"],
            prescription=settings["prescription"],
            bins=settings["bins"],
            gw=Background(**settings["gw"]),
            width=kernel_of(settings["width"]),
        )

    @cached_property
    def bound(self) -> Bound:
        return find_bound(self.problem)

    @cached_property
    def tester(self) -> Tester:
        at_formation = tuple(c.epoch == "formation" for c in self.constraints)
        mergers = self.settings["mergers"] if mergers_decide(self.settings) else None
        evolve, survivor = self.settings["evolve"], self.settings.get("lightest_survivor")
        return Tester(self.problem, at_formation, evolve, mergers, survivor)

    @cached_property
    def counter(self) -> Tester | None:
        """The tester whose count of mergers a result gives, whether or not that count decides."""
        if self.settings["mergers"] == "report":
            return replace(self.tester, mergers="any")
        return self.tester if self.tester.mergers else None

    @cached_property
    def evolved(self) -> Config:
        """The same config, with `evolve` on."""
        return self.with_settings(evolve=True)

    @property
    def at_formation(self) -> Config:
        """The config for masses at formation. Holes evolve, unless the user says which survive."""
        return self if self.tester.own_survivor else self.evolved

    @cached_property
    def denied_evaporation(self) -> dict[str, Curve]:
        """The parts of published limits from evaporation that lie where holes are said to survive.

        A curve of the user's own may well be meant for such holes.
        """
        parts = {
            c.name: c.curve.clipped(self.tester.lightest_survivor, EVAPORATED_MASS)
            for c in self.in_force
            if self.tester.own_survivor and c.probe == "evaporation" and c.digitisation
        }
        return {name: part for name, part in parts.items() if len(part.lo)}

    @cached_property
    def alternatives(self) -> dict[str, Config]:
        """The same choices with the strict or the relaxed set, if the config has a modern one."""
        if (modern := alternatives.modern_set(self.settings)) is None:
            return {}
        base = self.with_settings(mergers=alternatives.merger_setting(modern, self.settings))
        configs = {}
        for kind in alternatives.KINDS:
            other = alternatives.set_of(kind, modern)
            sets = [other if name == modern else name for name in self.settings["sets"]]
            if curves := alternatives.curves_with(other, modern, self.in_force, self.settings):
                configs[kind] = base.with_settings(sets=sets).with_constraints(curves)
        return configs

    @cached_property
    def with_our_merger_test(self) -> Config:
        """The same config with `mergers: any`, and with no shipped merger curve."""
        rest = [c for c in self.selection.constraints if not (c.is_shipped and c.is_merger_limit)]
        return self.with_constraints(rest).with_settings(mergers="any")

    @cached_property
    def kept_in_alternatives(self) -> list[tuple[str, str, str]]:
        """Each kind of alternative in which a curve of the user's keeps a variant out, and both."""
        modern = alternatives.modern_set(self.settings) or ""
        return [
            (kind, *pair)
            for kind, other in self.alternatives.items()
            for pair in alternatives.kept_in_place(
                alternatives.set_of(kind, modern), modern, other.in_force
            ).items()
        ]

    @cached_property
    def all_masses(self) -> Interval:
        """The mass range and the curves' span together."""
        ends = (*self.problem.mass_range, *full_span(self.problem.curves))
        return min(ends), max(ends)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        reading = [note for constraint in self.constraints for note in constraint.notes]
        lo, hi = self.problem.mass_range
        if not any(curve.reaches(lo, hi) for curve in self.problem.curves):
            reading.append(f"No curve reaches the mass range, {lo:g} to {hi:g} M☉.")
        standing = standing_warnings(self.constraints, mergers_decide(self.settings))
        return (*reading, *self.notes, *self.selection.notes, *standing)

    def with_constraints(self, constraints: Sequence[Constraint], *notes: str) -> Config:
        """The same config with other curves, over the same mass range."""
        selection = self.selection._replace(constraints=tuple(constraints))
        return _checked(replace(self, selection=selection, notes=(*self.notes, *notes)))

    def with_settings(self, **settings: Any) -> Config:
        """The same config with other plain values for keys that have a default."""
        return _checked(replace(self, settings=self.settings | settings))


@dataclass(frozen=True, eq=False, repr=False)
class ConfigHolder:
    """A config that has been read already, and can stand wherever one is asked for."""

    _config: Config


ConfigLike: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | ConfigHolder


def load_config(
    config: ConfigLike, settings: Mapping[str, Any], *, may_lack_excluded: bool = False
) -> Config:
    """Read a config. `settings` are config keys that override its own."""
    overrides = argument(settings, "settings").mapping(KEYS)
    earlier = config._config if isinstance(config, ConfigHolder) else None
    if earlier and not overrides:
        return earlier
    source = _saved(earlier) if earlier else open_config(config)
    top = source.top
    fields = {} if top.value is None else top.mapping(KEYS)
    chosen = _chosen(fields, source.default_name) | (overrides.keys() & _MAY_GIVE_WAY)
    for key, field in overrides.items():
        given = option(settings[key], key) if KEYS[key].flag else field
        joining = (
            fields[key].items() if key in fields and isinstance(settings[key], Joining) else []
        )
        if earlier:  # `add` is a key of its own, though saved settings fold it into two others
            joining += argument(earlier.selection.added.get(key, []), earlier.source).items()
        fields[key] = given._replace(value=joining + given.items()) if joining else given
    asked_to_exclude = (
        option(settings["exclude"], "exclude").items() if "exclude" in overrides else []
    )
    if "mass_range" in overrides:
        fields.pop("range_is_default", None)

    selection = select(
        fields,
        earlier.selection if earlier else None,
        asked_to_exclude if may_lack_excluded else (),
    )
    if not selection.constraints:
        raise InputError(
            f"{top.source}: no curves are chosen. Add `sets: [A, B, C]` or a `constraints` list, "
            "or exclude fewer."
        )
    default_name = top._replace(value=source.default_name[: size_caps.NAME_CHARACTERS])
    name = fields.get("name", default_name).name()
    filled: dict[str, Any] = {
        "name": shipped.ascii_name(name) if shipped.split_sets(name) else name
    }
    filled |= selection.saved | _mass_range(fields, selection) | {"chosen": sorted(chosen)}
    for key, entry in KEYS.items():
        if entry.default is not None:
            filled[key] = entry.read(fields[key]) if key in fields else copy.copy(entry.default)
    if "lightest_survivor" in fields:
        filled["lightest_survivor"] = KEYS["lightest_survivor"].read(fields["lightest_survivor"])
    # Saved settings have every key, whether or not the user gave it.
    sets_uncovered = "uncovered" in overrides or (
        "uncovered" in fields and "range_is_default" not in fields
    )
    sets_uncovered |= bool(earlier and earlier.sets_uncovered)
    return _checked(
        Config(top.source, source.file, selection, filled, source.notes, sets_uncovered)
    )


def as_list(given: ConfigLike | Sequence[ConfigLike] | None) -> list[ConfigLike]:
    """Some configs as a list. A lone name, path or mapping stands for a list of one."""
    if given is None:
        return []
    return [given] if isinstance(given, str | os.PathLike | Mapping | ConfigHolder) else list(given)


def load_configs(
    configs: ConfigLike | Sequence[ConfigLike], settings: Mapping[str, Any]
) -> list[Config]:
    """Read several configs. A curve that `settings` excludes has to be in only one of them."""
    listed = as_list(configs)
    if listed.count("-") > 1:
        raise InputError("standard input holds only one config. Give `-` once.")
    setups = [load_config(config, settings, may_lack_excluded=len(listed) > 1) for config in listed]
    if settings.get("exclude") is not None:
        excluded = {name for config in setups for name in config.settings["exclude"]}
        for field in option(settings["exclude"], "exclude").items():
            if field.name() not in excluded:
                names = [name for config in setups for name in config.names]
                raise not_chosen(field, names)
    return setups


def _saved(config: Config) -> Source:
    settings = dict(config.settings)
    if not config.range_is_given:  # so that it follows any change of curves
        del settings["mass_range"]
    return Source(argument(settings, config.source), config.name, config.file, config.notes)


def _chosen(fields: Mapping[str, Field], default_name: str) -> set[str]:
    """The settings that are the user's own choice, and neither a default nor a shipped config's."""
    if "chosen" in fields:
        return {field.choice(_MAY_GIVE_WAY) for field in fields["chosen"].items()}
    chosen = fields.keys() & _MAY_GIVE_WAY
    if "range_is_default" in fields:  # it was saved, with its defaults filled in
        chosen.discard("evolve")
    if (fields["name"].name() if "name" in fields else default_name) in shipped.config_names():
        chosen.discard("mergers")
    return chosen


def _mass_range(fields: Mapping[str, Field], selection: Selection) -> dict[str, Any]:
    span = full_span([constraint.curve for constraint in selection.constraints])
    if "mass_range" not in fields:
        return {"mass_range": list(span), "range_is_default": True}
    if "range_is_default" not in fields:
        return {"mass_range": list(fields["mass_range"].mass_interval()), "range_is_default": False}
    given = fields["mass_range"].mass_interval(bare_below=math.inf)  # a saved range is in M☉
    is_default = fields["range_is_default"].switch() and given == span
    return {"mass_range": list(given), "range_is_default": is_default}


def _checked(config: Config) -> Config:
    if not config.constraints:
        raise InputError(
            f"{config.source}: the merger test takes the place of the only curve. Add others, or "
            "use `--mergers off`."
        )
    if config.settings["evolve"] and "lightest_survivor" in config.settings:
        raise InputError(
            f"{config.source}: `lightest_survivor` cannot be used with `evolve`, or with an "
            "`f_initial` or `beta_prime`, which imply it. They follow the usual evaporation. Leave "
            "one out."
        )
    problem = config.problem
    if problem.width and problem.combination.fills_bins:
        raise InputError(
            f"{config.source}: the prescription {problem.prescription} does not support `width`. "
            f"Use `--width none`, or `--prescription` with one of {', '.join(NORM_PRESCRIPTIONS)}."
        )
    curves, cuts = problem.curves, problem.bins if problem.combination.fills_bins else 0
    if (cuts + sum(2 * len(curve.lo) for curve in curves)) * len(curves) > size_caps.GRID_VALUES:
        breakpoints = np.concatenate([ends for curve in curves for ends in (curve.lo, curve.hi)])
        cells = cuts + len(np.unique(breakpoints.clip(*problem.mass_range)))
        if cells * len(curves) > size_caps.GRID_VALUES:
            raise InputError(
                f"{config.source}: the shared grid would hold {cells:,} cells × {len(curves)} "
                f"curves, past the limit of {size_caps.GRID_VALUES:,} values. Thin them out, or "
                "narrow `mass_range`."
            )
    return config
