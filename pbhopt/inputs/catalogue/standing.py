"""Warnings about the chosen curves themselves."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from pbhopt.inputs.catalogue.constraint import Constraint

_FLAG_WARNINGS = {
    "discredited": "Since discredited: {}. `exclude` leaves a curve out.",
    "projection": "A projection, not a measurement: {}.",
    "nonlinear": "Not linear in the mass function, so the method does not strictly apply: {}.",
}


def standing_warnings(constraints: Sequence[Constraint]) -> list[str]:
    warnings = []
    for flag, message in _FLAG_WARNINGS.items():
        if names := sorted(c.name for c in constraints if flag in c.flags):
            warnings.append(message.format(", ".join(names)))
    for envelope in constraints:
        if members := [c.name for c in constraints if c.library_id in envelope.members]:
            warnings.append(
                f"{envelope.name} is an envelope of {', '.join(members)}, so those count twice. "
                "Keep the envelope or its members."
            )
    # One library paper often holds several independent limits, so only shipped curves are judged.
    for first, second in combinations([c for c in constraints if c.papers], 2):
        if (first.is_shipped or second.is_shipped) and not set(first.papers).isdisjoint(
            second.papers
        ):
            warnings.append(
                f"{first.name} and {second.name} rest on the same paper, so it may count twice."
            )
    return warnings
