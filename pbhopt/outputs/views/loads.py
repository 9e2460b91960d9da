"""The part of the screen of `check` that says which curves bear on a model."""

from __future__ import annotations

from collections.abc import Sequence

from pbhopt.core.tolerance import permits
from pbhopt.inputs.catalogue.constraint import PROBES_IN_TEXT
from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Listing, Paragraph
from pbhopt.outputs.views.common import small_print
from pbhopt.results.check import Check, CurveLoad

_USUAL_ROWS, _MOST_ROWS, _MOST_NAMES = 6, 8, 30
_LEAST_LOAD = 0.03  # of the largest
_LOAD = "A load is how much of a curve's limit is used up: above 1, it alone excludes f."


def loads_on_the_curves(result: Check) -> list[Block]:
    """Every curve that excludes the model by itself, and any other with a notable load."""
    ranked = sorted(result.constraints, key=lambda curve: -curve.load)
    excluding = [c for c in ranked if result.verdict == "excluded" and not permits(1, c.load)]
    main = [c for c in ranked if c in excluding or c.load > _LEAST_LOAD * ranked[0].load]
    if not main or result.asked[1] > 1e6 * max(1, result.asked[0]):
        return []
    listed = main[: max(_USUAL_ROWS, min(len(excluding), _MOST_ROWS))]
    at = words.abundance(result.asked[0], result.asked_at_formation or result.surviving_share == 0)
    at = at if result.beta_prime is None else words.abundance_of(result)
    rows = [[c.name, words.percent(c.share), words.short(c.load)] for c in listed]
    said = _further(excluding[len(listed) :])
    if result.verdict == "excluded":
        said.append(_how_many(excluding))
    less = len(main) - max(len(listed), len(excluding))
    more = [f"and {less} with less (see the JSON)"] if less else []
    return [
        BLANK,
        Listing(["curve", "share", f"load at {at}"], rows, "lrr"),
        *small_print(more),
        *map(Paragraph, said),
        *small_print([_LOAD]),
    ]


def _further(curves: Sequence[CurveLoad]) -> list[str]:
    names = [f"{c.name} ({words.short(c.load)})" for c in curves[:_MOST_NAMES]]
    if more := curves[_MOST_NAMES:]:
        names.append(f"{len(more)} more (see the JSON)")
    return [f"Also above 1: {words.listing(names)}."] if names else []


def _how_many(curves: Sequence[CurveLoad]) -> str:
    if not curves:
        return "No curve excludes it on its own."
    probes = [curve.probe for curve in curves]
    kinds = [PROBES_IN_TEXT[probe] for probe in dict.fromkeys(probes) if probe]
    count = f"{words.counted(len(curves), 'curve')} {'each exclude' if curves[1:] else 'excludes'}"
    if not kinds:
        return f"{count} it on its own."
    at_least = "at least " if None in probes else ""  # a user's curve need not say its kind
    of_kinds = f"{at_least}{words.counted(len(kinds), 'kind')} of observation"
    return f"{count} it on its own, from {of_kinds}: {words.listing(kinds)}."
