"""The result of `check`."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from pbhopt import legacy
from pbhopt.core.models.findings import is_decided_by_mergers
from pbhopt.core.models.loads import ModelVerdict
from pbhopt.inputs.configs.merger_curves import mergers_decide
from pbhopt.results.base import Result
from pbhopt.results.display import Displayed
from pbhopt.results.mergers import Mergers

_FOR_INFINITY = 1e10  # which no axis holds


@dataclass(frozen=True)
class CurveLoad:
    """How hard one mass function presses on one curve.

    Attributes
    ----------
    name : str
        The curve's.
    share : float
        Its part in the combined limit. The shares sum to 1.
    load : float
        C_j at the f that was asked about. Alone, the curve allows up to 1.
    probe : str or None
        Its kind of observation, such as `lensing`.

    Examples
    --------
    >>> result = pbhopt.check("latest", "mono", mass="1e12 g")
    >>> max(result.constraints, key=lambda curve: curve.load).name
    'BBN'
    """

    name: str
    share: float
    load: float
    probe: str | None = None


@dataclass(frozen=True)
class Alternative:
    """The same model under the strict or the relaxed set of limits.

    Attributes
    ----------
    f_max : float
    verdict : str
        As in `Check`.
    limit : float
        f_max, or the limit on the abundance at formation if that was given.
    because_of : str or None
        If the verdict is another, the curve that is responsible, or "mergers". It is one that
        this set has and the config lacks, or the reverse.
    instead : str or None
        What this set has in place of that curve, if the curve is the config's.

    Examples
    --------
    >>> pbhopt.check("latest", "mono", mass="5e22 g").alternatives["relaxed"].verdict
    'allowed'
    """

    f_max: float
    verdict: ModelVerdict
    limit: float
    because_of: str | None = None
    instead: str | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class Check(Result):
    """The verdict on one mass function, as `check` gives it. It is a `Result`.

    Attributes
    ----------
    shape : str
    parameters : dict
        The mass function, as it was understood. A sum has the shape "sum", and its `populations`.
    reading : dict
        How it was read. `units` has the unit of each mass that was given with one. A table or a
        function also has `mass_unit` (None if M☉ was assumed), `per`, the `peak` of f per ln M,
        and its `width`, the standard deviation of ln M. A file or a frame has its `columns`,
        `column_names`, `logarithms`, `quantity`, `factor` and `per_unit`. A sum has its
        `populations`.
    function : str or None
    function_parameters : dict or None
        If the model is that of a function with parameters of its own, its name and their values.
    model, label : str or None
        Its name and its label, if it is a `Model` that has them.
    f : float
        The share of today's dark matter that was tested.
    verdict : str
        `excluded`; `overproduced` (over 1.05 times all the dark matter); `model-dependent` (just
        one merger model excludes it); `untested` (mostly beyond all the curves); or `allowed`.
    allowed : bool
        Whether f is neither excluded nor overproduced.
    f_max, f_max_linear : float
        The largest f allowed, and the same from the curves alone, without mergers.
    f_max_all : float
        The bound for any mass function in the config's mass range.
    fraction_of_bound : float or None
        f_max / f_max_all.
    unconstrained_share, uncovered_share, outside_share : float
        The shares of ψ that no curve reaches, the part of that within the mass range, and the
        share outside that range.
    constraints : tuple of CurveLoad
    limited_by : str or None
        The curve that matters most, or "mergers", or for a β′ "dark matter density".
    alternatives : dict or None
        If the config has a dated modern set, an `Alternative` under "strict" and "relaxed".
    mergers : Mergers or None
        Our own count of mergers, if it is made. Under `mergers: report` it decides nothing.
    own_merger_test : Alternative or None
        If a published merger curve is what excludes the model, the verdict with our own test in
        its place, under `mergers: any`. Its `because_of` is that curve.
    integral : float or None
        The abundance of a table or a function itself.
    surviving_share, f_initial, f_max_initial : float or None
        With `evolve`: the share S of the mass that is left, f/S, and the curves' limit on f/S.
    asked_at_formation : bool
        Whether `f_initial` was given, so that `f` follows from it.
    evaporated_share : float or None
        The share of ψ that has evaporated, if that is over half and f means the share at formation.
    assumes_evaporation : tuple of str
        With `lightest_survivor`, the curves that limit these holes as if they had evaporated.
    beta_prime, beta_prime_max : float or None
        If the abundance was given as β′, that and its limit, which is at most the β′ at which what
        survives is all the dark matter. One mass that has evaporated always has the limit.

    Examples
    --------
    >>> pbhopt.check("latest", "mono", mass="1e20 g").allowed
    True
    """

    shape: str
    parameters: dict[str, Any]
    f_max: float
    f: float
    allowed: bool
    f_max_all: float
    fraction_of_bound: float | None
    uncovered_share: float
    outside_share: float
    constraints: tuple[CurveLoad, ...]
    verdict: ModelVerdict = "untested"
    unconstrained_share: float | None = None
    f_max_linear: float | None = None
    mergers: Mergers | None = None
    surviving_share: float | None = None
    f_max_initial: float | None = None
    integral: float | None = None
    f_initial: float | None = None
    asked_at_formation: bool = False
    beta_prime_max: float | None = None
    model: str | None = None
    limited_by: str | None = None
    alternatives: dict[str, Alternative] | None = None
    label: str | None = None
    reading: dict[str, Any] | None = None
    own_merger_test: Alternative | None = None
    beta_prime: float | None = None
    evaporated_share: float | None = None
    assumes_evaporation: tuple[str, ...] = ()
    function: str | None = None
    function_parameters: dict[str, Any] | None = None

    _headline = ("name", "shape", "f_max", "f", "verdict")

    @property
    def f_in_loads(self) -> float:
        """The abundance at which the loads are given: at formation, wherever that is finite."""
        f = self.f_initial if self.f_initial and math.isfinite(self.f_initial) else self.f
        return f if math.isfinite(f) else _FOR_INFINITY

    @property
    def asked(self) -> tuple[float, float]:
        """The abundance that was given and the limit on it, both today or both at formation."""
        if self.f_initial is None or self.f_max_initial is None or not self.asked_at_formation:
            return self.f, self.f_max
        surviving = self.surviving_share
        return self.f_initial, self.f_max / surviving if surviving else self.f_max_initial

    @property
    def is_at_formation(self) -> bool:
        """Whether f means the share at formation: it was given so, or the holes are gone."""
        return self.asked_at_formation or self.evaporated_share is not None

    @property
    def quoted(self) -> tuple[float, float]:
        """The same as `asked`, but as β′ if that was given."""
        if self.beta_prime is None or self.beta_prime_max is None:
            return self.asked
        return self.beta_prime, self.beta_prime_max

    @property
    def changed_under(self) -> dict[str, Alternative]:
        """Those of the `alternatives` that give another verdict."""
        return {k: a for k, a in (self.alternatives or {}).items() if a.verdict != self.verdict}

    def is_relieved_of_mergers(self, kind: str) -> bool:
        """Whether an alternative leaves out the merger test, which this model fails."""
        passes = self.changed_under[kind].verdict not in ("excluded", "model-dependent")
        fails = self.mergers is not None and self.mergers.verdict != "allowed"
        return passes and fails and mergers_decide(self.config)

    @property
    def is_decided_by_mergers(self) -> bool:
        """Whether the verdict would be another without the merger test."""
        by_curves = self.f_max_initial if self.asked_at_formation else self.f_max_linear
        return bool(self.mergers and is_decided_by_mergers(self.verdict, by_curves, self.asked[0]))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"verdict": legacy.verdict_of_version_1(state)} | state)


class Checks(tuple[Check, ...], Displayed):
    """A tuple that shows as one table in a notebook."""
