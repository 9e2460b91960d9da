"""The strict and the relaxed set, in the place of a config's modern one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.configs.selection import Selection, set_members
from pbhopt.inputs.yaml_tree import read_yaml

KINDS = ("strict", "relaxed")


def modern_set(settings: Mapping[str, Any]) -> str | None:
    """The config's dated modern set, if it has one. Those of that year are its alternatives."""
    return max((name for name in settings["sets"] if name.startswith("modern-")), default=None)


def curves_with(kind: str, modern: str, selection: Selection) -> list[Constraint]:
    """The chosen curves, with the set of one of the KINDS in place of the modern one.

    What the user added or altered stays. What they excluded stays out, in any variant.
    """
    new = set_members([modern.replace("modern", kind)])
    staying = new + set_members([name for name in selection.saved["sets"] if name != modern])
    leaving = [old for old in set_members([modern]) if not any(map(old.is_same_curve, staying))]
    named = {e["name"] if isinstance(e, dict) else e for e in selection.saved["constraints"]}
    curves = [
        c
        for c in selection.constraints
        if c.name in named or not any(map(c.is_same_curve, leaving))
    ]

    stems = shipped.curve_names()
    excluded = {stems.get(name) for name in selection.saved["exclude"]}
    # A member of both sets is there already, as the user left it. So is one from their library.
    there = {stems[name] for name in shipped.sets()[modern]}
    there |= {stems.get(c.name, "") for c in curves if c.group != "own"}
    ids = {c.library_id for c in curves if c.library_id}
    for member in new:
        is_wanted = excluded.isdisjoint({stems[member.name], replaced_by(member.name) or ""})
        if is_wanted and stems[member.name] not in there and member.library_id not in ids:
            curves.append(member)
    return curves


def replaced_by(name: str) -> str | None:
    """The curve of the modern set whose place this one takes."""
    field = shipped.index("sets")["replaces"].entries().get(name)
    return field.text() if field else None


def merger_setting(modern: str, settings: Mapping[str, Any]) -> str:
    """`mergers` for the alternatives. The shipped config's own choice goes with its set."""
    if settings["name"] != modern:
        return settings["mergers"]
    own = read_yaml(shipped.shipped_paths([modern])[0], modern).entries()["mergers"].text()
    return "off" if settings["mergers"] == own else settings["mergers"]
