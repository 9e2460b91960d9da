"""What the figures are given to draw. Masses are in M☉."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Interval
from pbhopt.core.curve import Curve
from pbhopt.core.models.profile import Profile
from pbhopt.core.models.shapes import Parameter
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.results.scan import Scan
from pbhopt.results.solve import Solution


@dataclass(frozen=True)
class FigureOptions:
    """How a figure is to look, and where it goes."""

    output: str | os.PathLike[str] | None = None
    unit: Unit = MSUN
    f_range: Interval | None = None
    mass_range: Interval | None = None
    group: str | None = None  # probe or curve, or None to let the config decide
    overlay: Sequence[Any] = ()  # curves, sets and files, as `add` takes them
    size: str | None = None
    bare: bool = False
    colors: Mapping[str, str] = field(default_factory=dict)  # by probe
    labels: Mapping[str, str] = field(default_factory=dict)  # of a scan's parameters
    ax: Any = None  # the caller's axes
    is_beta_prime: bool = False  # whether the vertical axis is β′, and not f
    notes: list[str] = field(default_factory=list)  # for the user, added as the figure is drawn

    def over(self, config: Config, settings: Mapping[str, Any]) -> FigureOptions:
        """The options for a figure of models. Its masses are the config's if the call set those."""
        is_given = settings.get("mass_range") is not None
        return replace(self, mass_range=config.problem.mass_range) if is_given else self


class DrawnLimit(NamedTuple):
    """A curve, or the envelope of several, with what decides its look."""

    name: str
    group: str  # the set that it was reached through
    curve: Curve
    probe: str | None = None
    label: str | None = None
    color: str | None = None
    is_projection: bool = False  # or an overlay, which is drawn like one
    stands_alone: bool = False  # it never joins its probe's envelope
    is_the_users: bool = False  # one of a few curves of their own, among published ones
    is_own: bool = False  # one of their own, however many there are
    is_in_legend: bool = False  # it is named there, and not beside its line


MERGERS = DrawnLimit("mergers", "mergers", Curve.flat([]), "waves", "Mergers")
ENVELOPE = "envelope"  # the group of a limit that stands for a whole probe


class DrawnModel(NamedTuple):
    """A mass function as f per ln M, with its sharp peaks apart if it has both."""

    name: str
    profiles: Sequence[Profile]
    verdict: str
    label: str | None = None
    color: str | None = None
    has_holes: bool = True


class Panel(NamedTuple):
    """One config's limits, with either its optimum or some models."""

    solution: Solution
    span: Interval
    curves: Sequence[DrawnLimit]
    by_probe: bool
    combined: tuple[Floats, Floats] | None = None
    smooth: Profile | None = None  # f per ln M of the optimum, if its peaks have a width
    models: Sequence[DrawnModel] = ()
    at_formation: bool = False  # whether the masses are
    is_beta_prime: bool = False  # whether the limits and the models are, in place of f
    has_optimum: bool = False  # whether it is about the bound, which need not exist


class ModelPicture(NamedTuple):
    """One model over the limits, and the loads that it puts on them."""

    span: Interval
    limits: Sequence[DrawnLimit]
    by_probe: bool
    model: DrawnModel
    loads: Mapping[int, Sequence[Profile]]  # by the position of the limit, largest first


class ScanPicture(NamedTuple):
    """A scan, with what its rows do not say."""

    result: Scan
    config: Config
    # Each curve's own limit, under that config or an overlay's, for some of the rows.
    own_limits: Callable[[Config, Indices], Floats]
    parameters: Mapping[str, Parameter] = {}  # a theory's are just numbers
    listed: Collection[str] = ()  # the axes that were given value by value
    # For a figure of β′: that over f at formation, and the β′ that is too many holes, at each row.
    beta_primes: tuple[Floats, Floats] | None = None

    def limits(self) -> Floats:
        """The limit at each row, in the figure's terms."""
        rows, limit_in = self.result.rows, self.result.limit_in
        return np.array(
            [row["beta_prime_max"] if self.beta_primes else limit_in(row) for row in rows]
        )

    def asked(self) -> Floats:
        """The abundance that was tested, likewise."""
        rows, asked_in = self.result.rows, self.result.asked_in
        return np.array([row["beta_prime"] if self.beta_primes else asked_in(row) for row in rows])

    def is_mass(self, key: str) -> bool:
        return key in self.parameters and self.parameters[key].is_mass
