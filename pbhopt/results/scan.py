"""The result of `scan`."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

import numpy as np

from pbhopt.core.arrays import Intervals
from pbhopt.core.models.findings import is_decided_by_mergers
from pbhopt.inputs.configs.merger_curves import mergers_decide
from pbhopt.results.base import Result

FINDINGS_IN_A_ROW = (
    "f_max", "unconstrained_share", "verdict", "f_max_linear", "mergers", "surviving_share",
    "f_max_initial", "f", "f_initial", "curves", "limited_by", "beta_prime_max",
    "evaporated_share",
)  # fmt: skip
THEORY = "theory"  # the `shape` of a scan over a function's own parameters


def key_in_a_row(parameter: str) -> str:
    """A theory's parameter may be called anything, even `f`."""
    return f"{parameter} (parameter)" if parameter in FINDINGS_IN_A_ROW else parameter


@dataclass(frozen=True, kw_only=True, repr=False)
class Scan(Result):
    """The verdicts on a grid of mass functions, as `scan` gives them. It is a `Result`.

    Attributes
    ----------
    shape : str
        It is "theory" for a function with parameters of its own.
    function : str or None
        That function's name.
    axes : dict
        The values of each scanned parameter.
    f : float
        The abundance that was tested.
    f_initial : float or None
        The same, if it is that at formation. Each row then has today's `f`.
    beta_prime : float or None
        The same as β′, if it was given so. Each row then has it, and its limit `beta_prime_max`.
    f_varies : bool
        Whether each point has its own abundance, which is then in its row. The three above are
        those of the `best` point.
    rows : tuple of dict
        One for each point, with the last axis varying fastest. It holds the shape's parameters,
        `f_max`, `verdict` and `unconstrained_share`, and further keys of `Check` where they apply.
        For a theory it holds the parameters, `f`, `f_max`, `verdict` and `limited_by`. Where the
        theory gives no model the verdict may be `undefined`, and what is unknown is None.
    best : dict
        The row with the largest f_max, which may be untested.
    window_parameter : str or None
        The mass along which the windows lie.
    windows : tuple or None
        The intervals in which f is not excluded, overproduced or untested. With a second axis,
        a dict for each of its values, with that value, `windows` and the next two.
    model_dependent : tuple of (lo, hi) or None
        With one axis, the parts of the windows that just one merger model excludes.
    evaporated : tuple of (lo, hi) or None
        Likewise the parts in which most of the holes are gone, so that f is that at formation.
    closes_at : float or None
        The value on the second axis at which the last window closes.
    edge_parameter : str or None
    edges : tuple of dict or None
        With `edge`, that parameter, and a row for each place along it where the allowed region
        ends. It is the row of the nearest point that is not allowed, with `allowed_side` too,
        which is "below" or "above". An edge that is `untested` or `undefined` is no limit.
    samples : dict or None
        With `samples`, their `file`, the columns that were `used` and `unused`, and the parameters
        that kept their `defaults`. There are then no `axes`, and the rows are in their order.
    too_many_holes : int
        How many points have over 1.05 times all the dark matter in holes that exist today. Those
        that a limit excludes too have the verdict `excluded`, and not `overproduced`.
    f_max_all, integral, reading
        As in `Check`. The `reading` is that of the `best` point, or for a theory that of the first
        point which has a file or a frame.

    Examples
    --------
    >>> round(pbhopt.scan("latest", "lognormal", mc="1e16g:1e24g:2", sigma=[2, 3]).closes_at, 2)
    2.21
    """

    shape: str
    axes: dict[str, tuple[float, ...]]
    f_max_all: float
    best: dict[str, Any]
    rows: tuple[dict[str, Any], ...]
    f: float = 1.0
    window_parameter: str | None = None
    windows: tuple[Any, ...] | None = None
    closes_at: float | None = None
    integral: float | None = None
    f_initial: float | None = None
    model_dependent: Intervals | None = None
    reading: dict[str, Any] | None = None
    f_varies: bool = False
    function: str | None = None
    beta_prime: float | None = None
    evaporated: Intervals | None = None
    too_many_holes: int | None = None
    samples: dict[str, Any] | None = None
    edge_parameter: str | None = None
    edges: tuple[dict[str, Any], ...] | None = None

    _headline = ("name", "shape", "f", "rows")

    @property
    def parameter_names(self) -> list[str]:
        """The keys of a row that are the shape's parameters, scanned or not."""
        return list(takewhile(lambda key: key not in FINDINGS_IN_A_ROW, self.best))

    @property
    def varied(self) -> list[str]:
        """Those of them that change from row to row."""
        return list(map(key_in_a_row, self.samples["used"])) if self.samples else list(self.axes)

    @property
    def best_tested(self) -> dict[str, Any]:
        """The row that is furthest from being excluded. It is untested only if all are."""
        return max(self.rows, key=lambda row: (row.get("verdict") != "untested", self.room_in(row)))

    @property
    def is_decided_by_mergers(self) -> bool:
        """Whether any point's verdict would be another without the merger test."""
        every = (*self.rows, *(self.edges or ()))
        rows = [row for row in every if "mergers" in row and mergers_decide(self.config)]
        by_curves = np.array([self.limit_in(row, "f_max_linear") for row in rows])
        verdicts, f = [row["verdict"] for row in rows], list(map(self.asked_in, rows))
        return bool(rows and is_decided_by_mergers(verdicts, by_curves, f).any())

    def lines(self) -> dict[float | None, tuple[Intervals, Intervals]]:
        """The windows and their model-dependent parts, by the value on any second axis."""
        if self.windows is None:
            return {}
        if len(self.axes) == 1:
            return {None: (self.windows, self.model_dependent or ())}
        (other,) = self.axes.keys() - {self.window_parameter}
        return {w[other]: (w["windows"], w.get("model_dependent", ())) for w in self.windows}

    def evaporated_in(self, value: float | None) -> Intervals:
        """The parts of the windows whose holes are gone, at a value on any second axis."""
        if len(self.axes) == 1:
            return self.evaporated or ()
        (other,) = self.axes.keys() - {self.window_parameter}
        return next(w.get("evaporated", ()) for w in self.windows or () if w[other] == value)

    def asked_in(self, row: dict[str, Any]) -> float:
        """The abundance that was given for a row: today's, or that at formation. It may be NaN."""
        f = row.get("f_initial", row["f"]) if self.f_varies else self.f
        return math.nan if f is None else f

    def room_in(self, row: dict[str, Any]) -> float:
        """By what factor a row's abundance could grow before it meets its limit."""
        if self.beta_prime:
            return row["beta_prime_max"] / self.beta_prime
        return self.limit_in(row) / f if (f := self.asked_in(row)) else math.inf

    def limit_in(self, row: dict[str, Any], key: str = "f_max") -> float:
        """A row's limit on the abundance that was given: today's, or that at formation."""
        if not ("f_initial" in row if self.f_varies else self.f_initial is not None):
            return math.nan if row[key] is None else row[key]
        return row[key] / row["surviving_share"] if row["surviving_share"] else row["f_max_initial"]
