"""The outcome of the merger test."""

from __future__ import annotations

import math
from dataclasses import dataclass

from pbhopt.core.models.mergers import MergerFindings

FIGURES = ("expected", "f_merge", "expected_heavy", "f_merge_heavy")


@dataclass(frozen=True)
class Mergers:
    """What the merger test finds for one mass function.

    The test counts the mergers that LIGO-Virgo-KAGRA would have seen, under two models: as
    published, and with only heavy neighbours able to break up a binary.

    Attributes
    ----------
    f : float
        The share of the dark matter at which the events are expected, and the verdict holds.
    verdict : str
        Of this test alone: `excluded` if both models say so, `model-dependent` if one does, and
        otherwise `allowed`.
    expected, expected_heavy : float
        The number of events, as published and with heavy neighbours only.
    f_merge, f_merge_heavy : float
        The lowest f that each model excludes, or inf.
    allowed_again : float or None
        A larger f than both of those which is not excluded, since the count need not keep rising.

    Examples
    --------
    >>> round(pbhopt.check("latest", "mono", mass=30, f=0.001).mergers.expected)
    45
    """

    f: float
    verdict: str = "allowed"
    expected: float = 0.0
    f_merge: float = math.inf
    expected_heavy: float = 0.0
    f_merge_heavy: float = math.inf
    allowed_again: float | None = None


def figures_by_row(found: MergerFindings) -> list[dict[str, float]]:
    """The FIGURES of each mass function of a batch."""
    expected, f_merge = found.expected, found.f_merge
    columns = expected.published, f_merge.published, expected.heavy, f_merge.heavy
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return [dict(zip(FIGURES, row, strict=True)) for row in rows]


def mergers_of(found: MergerFindings, f: float, allowed_again: float | None) -> Mergers:
    """The result for a batch of one."""
    return Mergers(
        f, str(found.verdict[0]), **figures_by_row(found)[0], allowed_again=allowed_again
    )
