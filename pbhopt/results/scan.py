"""The result of `scan`."""

from __future__ import annotations

from dataclasses import dataclass, field

from pbhopt.results.base import Result


@dataclass(frozen=True, kw_only=True)
class Scan(Result):
    """A row holds the shape's parameters, `f_max` and `unconstrained_share`.

    The last axis varies fastest.
    """

    shape: str
    axes: dict[str, tuple[float, ...]] = field(repr=False)
    f_max_all: float
    best: dict[str, float]
    rows: tuple[dict[str, float], ...] = field(repr=False)
