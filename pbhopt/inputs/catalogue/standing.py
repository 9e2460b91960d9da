"""Warnings about the chosen curves themselves."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import combinations

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint

_FLAG_WARNINGS = {
    "discredited": "Since discredited: {}. `--exclude NAME` leaves a curve out.",
    "disputed": "Disputed by later work: {}. `--exclude NAME` leaves a curve out.",
    "projection": "A projection, not a measurement: {}.",
    "nonlinear": (
        "Not linear in the mass function, so the method does not strictly apply: {}. For merger "
        "limits, `check --mergers any` tests a mass function properly."
    ),
}


def flag_warnings(standings: Collection[tuple[str, str]]) -> list[str]:
    """One warning for each kind of doubt, from pairs of a curve's name and its standing."""
    return [
        message.format(", ".join(names))
        for flag, message in _FLAG_WARNINGS.items()
        if (names := sorted({name for name, flags in standings if flag in flags.split(", ")}))
    ]


def standing_warnings(constraints: Sequence[Constraint], has_merger_test: bool) -> list[str]:
    """On curves that are doubted, and on any that may count twice."""
    warnings = flag_warnings([(c.name, c.standing) for c in constraints])
    if has_merger_test and (twice := [c.name for c in constraints if c.is_merger_limit]):
        warnings.append(
            f"{', '.join(twice)} and the merger test rest on the same events, so those count "
            "twice. Keep one: `--mergers off` turns the test off."
        )
    for envelope in constraints:
        if members := [c.name for c in constraints if c.library_id in envelope.members]:
            warnings.append(
                f"{envelope.name} is an envelope of {', '.join(members)}, so those count twice. "
                "Keep the envelope or its members."
            )
    for first, second in combinations([c for c in constraints if c.papers or c.sha256], 2):
        if common := _in_common(first, second):
            warnings.append(f"{first.name} and {second.name} {common}, so it may count twice.")
    return warnings


def _in_common(first: Constraint, second: Constraint) -> str | None:
    if first.sha256 and (first.sha256, first.reading) == (second.sha256, second.reading):
        return "hold the same curve"
    if set(first.papers).isdisjoint(second.papers):
        limit = shipped.limit_of(first)
        return "are variants of one limit" if limit and limit == shipped.limit_of(second) else None
    if first.is_shipped and second.is_shipped:
        # A set holds one curve for each independent observable, even from one paper.
        together = set(shipped.home_sets(first.name)) & set(shipped.home_sets(second.name))
        return None if together else "rest on the same paper"
    # One library paper often holds several independent limits, so only shipped curves are judged.
    return "rest on the same paper" if first.is_shipped or second.is_shipped else None
