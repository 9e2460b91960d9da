"""The strict and the relaxed set, in the place of a config's modern one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.configs.merger_curves import mergers_decide
from pbhopt.inputs.configs.selection import set_members
from pbhopt.inputs.yaml_tree import read_yaml

KINDS = ("strict", "relaxed")


def set_of(kind: str, modern: str) -> str:
    """The set of one of the KINDS that goes with a dated modern one."""
    return modern.replace("modern", kind)


def modern_set(settings: Mapping[str, Any]) -> str | None:
    """The config's dated modern set, if it has one. Those of that year are its alternatives."""
    return max((name for name in settings["sets"] if name.startswith("modern-")), default=None)


def curves_with(
    other: str, modern: str, chosen: Sequence[Constraint], settings: Mapping[str, Any]
) -> list[Constraint]:
    """The chosen curves, with an `other` set in place of the modern one.

    What the user excluded stays out, in any variant. What they added or altered stays, and no
    other variant of that limit joins it. A label or a colour alters nothing.
    """
    new = set_members([other])
    staying = new + set_members([name for name in settings["sets"] if name != modern])
    leaving = [old for old in set_members([modern]) if not any(map(old.is_same_curve, staying))]
    if mergers_decide(settings):  # a merger curve is then there only if the user named it
        leaving = [old for old in leaving if not old.is_merger_limit]
    curves = [c for c in chosen if not any(map(c.is_unaltered, leaving))]

    stems = shipped.curve_names()
    excluded = [name for name in settings["exclude"] if name in stems]
    settled = {*map(shipped.limit_named, excluded), *map(shipped.limit_of, curves)}
    settled |= {shipped.limit_named(c.name) for c in curves if c.name in stems and c.group != "own"}
    return curves + [member for member in new if shipped.limit_of(member) not in settled]


def kept_in_place(other: str, modern: str, curves: Sequence[Constraint]) -> dict[str, str]:
    """The user's curves that keep a variant in an `other` set out, each with that variant."""
    names = {c.name for c in curves} | set(shipped.sets()[modern])
    absent = {shipped.limit_named(n): n for n in shipped.sets()[other] if n not in names}
    return {c.name: absent[limit] for c in curves if (limit := shipped.limit_of(c)) in absent}


def merger_setting(modern: str, settings: Mapping[str, Any]) -> str:
    """`mergers` for the alternatives. The shipped config's own choice goes with its set."""
    own = read_yaml(shipped.shipped_paths([modern])[0], modern).plain().get("mergers")
    is_the_users = "mergers" in settings["chosen"] or settings["mergers"] != own
    return settings["mergers"] if is_the_users and mergers_decide(settings) else "off"
