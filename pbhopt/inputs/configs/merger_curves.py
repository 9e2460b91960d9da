"""Where our own merger test takes the place of a set's merger curve."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.keys import DECIDING_MERGERS

_LOOKS = {"name", "label", "color"}


def mergers_decide(settings: Mapping[str, Any]) -> bool:
    """Whether our own merger test bears on a verdict. A config of version 0.1 has none."""
    return settings.get("mergers") in DECIDING_MERGERS


def replaced_by_the_test(settings: Mapping[str, Any]) -> list[str]:
    """The curves that rest on the same events as the test, and so give way to it.

    A curve that the user names stays. An entry that only gives it a label or a colour does not
    count as naming it, since those never change a number.
    """
    if not mergers_decide(settings):
        return []
    staying = set(settings["exclude"])
    for entry in settings["constraints"]:
        if isinstance(entry, str):
            staying.add(entry)
        elif entry.keys() - _LOOKS:
            staying.add(entry["name"])
    members = []
    for name in settings["sets"]:
        if name in shipped.index("sets")["keep_their_merger_curve"].texts():
            staying.update(shipped.sets()[name])
        members += [c for c in shipped.sets()[name] if shipped.constraint(c).is_merger_limit]
    return [name for name in dict.fromkeys(members) if name not in staying]
