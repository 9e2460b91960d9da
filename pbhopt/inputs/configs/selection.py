"""Which curves a config means: its sets and entries, less `exclude`, each counted once."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.configs.entries import Entry, parse_entry, read_entry
from pbhopt.inputs.fields import Field
from pbhopt.inputs.text import quote, suggest

if TYPE_CHECKING:
    from pbhopt.inputs.catalogue.library import Library


def set_members(sets: Sequence[str]) -> list[Constraint]:
    """The shipped curves of some sets. A library never changes what a set means."""
    members: dict[str, Constraint] = {}
    for group in sets:
        for name in shipped.sets()[group]:
            constraint = shipped.constraint(name)
            members.setdefault(constraint.origin, constraint._replace(group=group))
    return list(members.values())


def library_and_entries(
    folder: Field | None, constraints: list[Field], list_files: list[Field], exclude: list[Field]
) -> tuple[Library | None, list[Entry]]:
    """The library, and every entry that `constraints` and the list files name."""
    entries = []
    for field in constraints:
        if isinstance(field.value, dict) and "listfile" in field.value:
            list_files = list_files + list(field.mapping(("listfile",)).values())
        else:
            entries.append(parse_entry(field))
    if folder is None and not list_files:
        return None, entries

    # Imported late: a config of shipped curves should not pay for the file readers.
    from pbhopt.inputs.catalogue.library import find_list_file, list_file_entries, open_library

    library = None if folder is None else open_library(folder)
    excluded = {field.name() for field in exclude}
    for field in list_files:
        path = find_list_file(field, library)
        if library is None:
            home = path.resolve().parent
            beside = home.parent if home.name == "listfiles" else home
            library = open_library(field._replace(value=str(beside)))
        ids = list_file_entries(path)
        entries += [Entry(entry, {}) for entry in ids]
        _refuse_too_many(entries, size_caps.CURVES)
        if missing := [i for i in ids if not library.has(i.name()) and i.name() not in excluded]:
            names = ", ".join(entry.name() for entry in missing[:10])
            raise missing[0].error(
                f"{library.root} has no file for {names}. Correct the list, or add "
                f"`exclude: [{names}]` to the config."
            )
    return library, entries


def apply_exclude(
    members: list[Constraint], entries: list[Entry], exclude: list[Field]
) -> tuple[list[Constraint], list[Entry]]:
    def stem(name: str) -> str:
        return shipped.curve_names().get(name, name)

    present = [member.name for member in members] + [entry.name.name() for entry in entries]
    stems = set(map(stem, present))
    for field in exclude:
        if stem(field.name()) not in stems:
            advice = suggest(field.name(), present) if present else "Remove it."
            raise field.error(f"{quote(field.name())} is not among the chosen curves. {advice}")
    dropped = {stem(field.name()) for field in exclude}
    return (
        [member for member in members if stem(member.name) not in dropped],
        [entry for entry in entries if stem(entry.name.name()) not in dropped],
    )


def with_entries(
    members: Sequence[Constraint], entries: Sequence[Entry], library: Library | None
) -> tuple[list[Constraint], list[str]]:
    """Add entries to some curves, with notes on every choice made between two of them."""
    _refuse_too_many(entries, size_caps.CURVES - len(members))
    chosen, notes, overridden, rows = list(members), [], [], 0
    replaceable = {member.name for member in members if member.is_shipped}
    for entry in entries:
        new = read_entry(entry, library)
        rows += len(new.curve.lo)
        if rows > size_caps.ROWS_IN_ALL:
            raise entry.name.error(
                f"the curves pass the limit of {size_caps.ROWS_IN_ALL:,} rows. Thin them out."
            )
        if new.group == "library" and new.name in shipped.curve_names():
            overridden.append(new.name)
        twin = next((old for old in chosen if old.is_same_curve(new)), None)
        namesake = next((i for i, old in enumerate(chosen) if old.name == new.name), None)
        if twin is not None:
            if twin.name != new.name:
                notes.append(f"{new.name} is the same curve as {twin.name}, and counts once.")
        elif namesake is None:
            chosen.append(new)
            if new.is_shipped and "superseded" in new.flags:
                newer = shipped.curve_file(new.name)["superseded_by"].text()
                notes.append(f"{new.name} is the limit of {new.source}; today's is {newer}.")
        elif new.name in replaceable and not entry.is_own:
            chosen[namesake] = new._replace(group=chosen[namesake].group) if new.is_shipped else new
            replaceable.remove(new.name)
        else:
            raise entry.name.error(
                f"two different curves are called {quote(new.name)}. Give this one another "
                "`name`, and `exclude` the other if it is meant to replace it."
            )
    if overridden:
        names = ", ".join(dict.fromkeys(overridden))
        notes.append(f"Taken from the library, in place of the shipped curve: {names}.")
    return chosen, notes


def _refuse_too_many(entries: Sequence[Entry], room: int) -> None:
    if len(entries) > room:
        raise entries[room].name.error(
            f"more than the limit of {size_caps.CURVES} curves. Leave some out."
        )
