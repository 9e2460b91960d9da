"""Which curves a config means: its sets and entries, less `exclude`, each counted once."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.configs.entries import Entry, parse_entry, read_entry, with_distinct_names
from pbhopt.inputs.fields import Field
from pbhopt.inputs.text import is_file, quote, suggest

if TYPE_CHECKING:
    from pbhopt.inputs.catalogue.library import Library


class Selection(NamedTuple):
    """The curves that a config chooses, and what it takes to choose them again."""

    constraints: tuple[Constraint, ...]
    library: Library | None
    saved: dict[str, Any]  # the keys that make the same choice again, from any folder
    notes: tuple[str, ...]
    list_files: tuple[str, ...]
    read: dict[str, Constraint]  # by the entry that asked for each
    added: Mapping[str, list[Any]] = {}  # what `add` put under each key of `saved`


def set_members(sets: Sequence[str]) -> list[Constraint]:
    """The shipped curves of some sets. A library never changes what a set means."""
    members: dict[str, Constraint] = {}
    for group in sets:
        for name in shipped.sets()[group]:
            constraint = shipped.constraint(name)
            members.setdefault(constraint.origin, constraint._replace(group=group))
    return list(members.values())


def select(
    fields: Mapping[str, Field], earlier: Selection | None, absent_is_fine: Collection[Field] = ()
) -> Selection:
    """Choose and read a config's curves. What an `earlier` selection has read is not read again."""

    def listed(key: str) -> list[Field]:
        return fields[key].items() if key in fields else []

    sets = [name for field in listed("sets") for name in shipped.sets_named(field)]
    library = _library(fields.get("library"), earlier)
    library, entries, list_files = _listed_entries(
        library, listed("constraints"), listed("listfile"), listed("exclude")
    )
    taken = [*(c.name for c in set_members(sets)), *(entry.name.name() for entry in entries)]
    added_sets, added = additions(listed("add"), library, taken)
    sets, entries = list(dict.fromkeys(sets + added_sets)), with_distinct_names(entries + added)
    members = set_members(sets)

    present = {_stem(c.name) for c in members} | {_stem(entry.name.name()) for entry in entries}
    exclude = [
        field
        for field in _not_added_back(listed("exclude"), added)
        if _stem(field.name()) in present or field not in absent_is_fine
    ]
    members, kept = apply_exclude(members, entries, exclude)
    read = dict(earlier.read) if earlier and earlier.library is library else {}
    constraints, notes = with_entries(members, kept, library, read)
    if library is not None and not any(c.group == "library" for c in constraints):
        notes.append("No curve comes from the library: a set always means the shipped curves.")
    saved_entries = [entry.as_setting() for entry in entries]
    saved = {
        "sets": sets,
        "constraints": saved_entries,
        "exclude": list(dict.fromkeys(field.name() for field in exclude)),
        "library": None if library is None else str(library.root.absolute()),
    }
    joined = {"sets": added_sets, "constraints": saved_entries[len(entries) - len(added) :]}
    if earlier and earlier.library is library:  # the working folder may have changed since
        saved["library"] = earlier.saved["library"]
    if earlier:
        joined = {key: [*earlier.added.get(key, ()), *items] for key, items in joined.items()}
    return Selection(tuple(constraints), library, saved, tuple(notes), list_files, read, joined)


def _library(folder: Field | None, earlier: Selection | None) -> Library | None:
    if folder is None:
        return None
    if earlier and folder.value == earlier.saved["library"]:
        return earlier.library
    # Imported late: a config of shipped curves should not pay for the file readers.
    from pbhopt.inputs.catalogue.library import open_library

    return open_library(folder)


def _listed_entries(
    library: Library | None, constraints: list[Field], list_files: list[Field], exclude: list[Field]
) -> tuple[Library | None, list[Entry], tuple[str, ...]]:
    """Every entry that `constraints` and the list files name. A list file can imply a library."""
    entries, paths = [], []
    for field in constraints:
        if isinstance(field.value, dict) and "listfile" in field.value:
            list_files = list_files + list(field.mapping(("listfile",)).values())
        else:
            entries.append(parse_entry(field))
    excluded = {field.name() for field in exclude}
    for field in list_files:
        from pbhopt.inputs.catalogue.library import find_list_file, list_file_entries, open_library

        path = find_list_file(field, library)
        if library is None:
            home = path.resolve().parent
            beside = home.parent if home.name == "listfiles" else home
            library = open_library(field._replace(value=str(beside)))
        ids = list_file_entries(path)
        entries += [Entry(entry, {}) for entry in ids]
        paths.append(str(path))
        _refuse_too_many(entries, size_caps.CURVES)
        if missing := [i for i in ids if not library.has(i.name()) and i.name() not in excluded]:
            names = ", ".join(entry.name() for entry in missing[:10])
            raise missing[0].error(
                f"{library.root} has no file for {names}. Correct the list, or add "
                f"`exclude: [{names}]` to the config."
            )
    return library, entries, tuple(paths)


def additions(
    wanted: Sequence[Field], library: Library | None, taken: Collection[str]
) -> tuple[list[str], list[Entry]]:
    """The sets and the entries that `add` names.

    Sets and entries. Each is a curve file if one is there, or else a name or an entry.
    """
    sets, entries = [], []
    for field in wanted:
        if not isinstance(field.value, str):
            entries.append(parse_entry(field))
        elif is_file(path := field.path()):
            # There is no other way to name it here, so a clash falls back on the whole file name.
            name = path.name if path.stem in taken else path.stem
            entries.append(Entry(field._replace(value=name), {"file": field}))
        elif not (library and library.has(field.value)) and (
            named := shipped.split_sets(field.value)
        ):
            sets += named
        else:
            entries.append(parse_entry(field))
    return sets, entries


def _not_added_back(exclude: list[Field], added: list[Entry]) -> list[Field]:
    """`--add` undoes a config's own `exclude`. To ask for both at once is a mistake."""
    adding = {_stem(entry.name.name()): entry.name for entry in added}
    kept = []
    for field in exclude:
        if (rival := adding.get(_stem(field.name()))) is None:
            kept.append(field)
        elif rival.source == field.source or "--exclude" in field.source:
            raise field.error(f"{quote(field.name())} is both added and excluded. Keep one.")
    return kept


def _stem(name: str) -> str:
    return shipped.curve_names().get(name, name)


def apply_exclude(
    members: list[Constraint], entries: list[Entry], exclude: list[Field]
) -> tuple[list[Constraint], list[Entry]]:
    """The sets' curves and the entries that are left once some are excluded."""
    present = [member.name for member in members] + [entry.name.name() for entry in entries]
    stems = set(map(_stem, present))
    for field in exclude:
        if _stem(field.name()) not in stems:
            raise not_chosen(field, present)
    dropped = {_stem(field.name()) for field in exclude}
    return (
        [member for member in members if _stem(member.name) not in dropped],
        [entry for entry in entries if _stem(entry.name.name()) not in dropped],
    )


def not_chosen(field: Field, present: Sequence[str]) -> InputError:
    advice = suggest(field.name(), present) if present else "Remove it."
    return field.error(f"{quote(field.name())} is not among the chosen curves. {advice}")


def with_entries(
    members: Sequence[Constraint],
    entries: Sequence[Entry],
    library: Library | None,
    read: dict[str, Constraint],
) -> tuple[list[Constraint], list[str]]:
    """Add entries to some curves, with notes on every choice made between two of them."""
    _refuse_too_many(entries, size_caps.CURVES - len(members))
    chosen, notes, overridden, rows = list(members), [], [], 0
    replaceable = {member.name for member in members if member.is_shipped}
    for entry in entries:
        if (key := repr(entry.as_setting())) not in read:
            read[key] = read_entry(entry, library)
        new = read[key]
        rows += len(new.curve.lo)
        if rows > size_caps.ROWS_IN_ALL:
            raise entry.name.error(
                f"the curves pass the limit of {size_caps.ROWS_IN_ALL:,} rows. Thin them out."
            )
        if new.group == "library" and new.name in shipped.curve_names():
            overridden.append(new.name)
        twin = next((old for old in chosen if old.is_same_curve(new)), None)
        # A shipped curve may go by two names, and is the same limit under either.
        namesakes = [i for i, old in enumerate(chosen) if old.name == new.name] or [
            i
            for i, old in enumerate(chosen)
            if new.is_shipped and old.origin == new.origin and old.name in replaceable
        ]
        namesake = next(iter(namesakes), None)
        if twin is not None:
            if entry.options and (twin.name == new.name or new.is_shipped):  # described anew
                place = next(i for i, old in enumerate(chosen) if old is twin)
                chosen[place] = new._replace(name=twin.name, group=twin.group)
            elif twin.name != new.name:
                notes.append(f"{new.name} is the same curve as {twin.name}, and counts once.")
        elif namesake is None:
            chosen.append(new)
            if new.is_shipped and "superseded" in new.flags:
                newer = shipped.curve_file(new.name)["superseded_by"].text()
                notes.append(f"{new.name} is the limit of {new.source}; today's is {newer}.")
        elif chosen[namesake].name in replaceable and not entry.is_own:
            replaceable.remove(chosen[namesake].name)
            chosen[namesake] = new._replace(group=chosen[namesake].group) if new.is_shipped else new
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
