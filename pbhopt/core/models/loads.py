"""The loads C_j = ∫ψ g_j dM of given mass functions (the paper's section 2.2), and the verdict.

ψ loads every curve wherever that curve applies. The mass range bears only on f_max,all.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, Floats, Mask
from pbhopt.core.curve import Curve
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.evolution import EvolvedIntegrands, surviving_share
from pbhopt.core.models.mass_functions import NO_HOLES, MassFunctions, Monochromatic, Sum
from pbhopt.core.models.mergers import BothModels, MergerFindings, MergerTest, excluding
from pbhopt.core.models.placement import Placement, Regions
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.core.problem import Problem
from pbhopt.core.tolerance import permits

ModelVerdict = Literal["allowed", "excluded", "untested", "model-dependent", "overproduced"]

MAJORITY = 0.5  # "most of ψ" is a share above this
ALL_THE_DARK_MATTER = 1.05  # with room for the error in its measured density, and in a table
_HALF_CHI_SQUARED_95 = 1.92  # half of 3.84, the 95% point of χ² with one degree of freedom
_HARDLY_CHANGED = 100 * EVAPORATED_MASS  # a heavier hole has lost under 1e-6 of its mass
_LARGEST_ABUNDANCE = 1e100  # at formation, for the merger test; its square still fits a double


class Loads(NamedTuple):
    """The loads C_j = ∫ψ g_j dM of a batch, with a row per mass function and a column per curve.

    With evaporation they are those of a unit abundance at formation.
    """

    per_curve: Floats
    surviving: Floats  # S, the share of the mass that is left today
    f_max_initial: Floats  # the curves' limit on f/S

    @property
    def f_max(self) -> Floats:
        """The curves' limit on the share of the dark matter today."""
        return self.surviving * np.where(self.surviving > 0, self.f_max_initial, 0)

    def limit_on(self, abundance: Abundance) -> Floats:
        """The curves' limit, at the time for which an abundance is given."""
        return self.f_max_initial if abundance.at_formation else self.f_max

    def today(self) -> Floats:
        """C_j at f = 1 today, which is infinite on any loaded curve if nothing is left."""
        with np.errstate(divide="ignore", over="ignore"):
            return self.per_curve / np.where(self.per_curve > 0, self.surviving[:, None], 1)

    def own_limits(self, at_formation: bool = False) -> Floats:
        """1/C_j: what each curve would allow alone, today or at formation."""
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / (self.per_curve if at_formation else self.today())


class Assessment(NamedTuple):
    """The verdicts on a batch of mass functions, with what they rest on. One entry for each."""

    psi: MassFunctions
    asked: Abundance
    loads: Loads
    placement: Placement
    mergers: MergerFindings | None  # None if that test is off
    f_max: Floats
    verdict: list[ModelVerdict]
    f: Floats  # the abundance that was tested, today
    f_initial: Floats  # and at formation

    @property
    def limit(self) -> Floats:
        """f_max, at the time for which the abundance was given."""
        if not self.asked.at_formation:
            return self.f_max
        surviving = self.loads.surviving
        return np.divide(
            self.f_max, surviving, self.loads.f_max_initial.copy(), where=surviving > 0
        )

    @property
    def is_open(self) -> Mask:
        """Where f is neither excluded nor overproduced."""
        return np.array([verdict not in ("excluded", "overproduced") for verdict in self.verdict])

    def only(self, k: int) -> Assessment:
        """The same for one mass function of the batch, less the details of the merger test."""
        row = slice(k, k + 1)
        loads = Loads(*(part[row] for part in self.loads))
        placement = Placement(*(part[row] for part in self.placement))
        return Assessment(
            self.psi[row], self.asked.only(k), loads, placement, None,
            self.f_max[row], self.verdict[row], self.f[row], self.f_initial[row],
        )  # fmt: skip


@dataclass(frozen=True, eq=False)
class Tester:
    """A problem's curves, prepared once for any number of mass functions."""

    problem: Problem
    at_formation: tuple[bool, ...]  # each curve's epoch
    evolve: bool = False
    mergers: str | None = None  # which events may be primordial, or None for no test
    own_survivor: float | None = None  # the user's lightest hole that lasts until today

    @property
    def lightest_survivor(self) -> float:
        return self.own_survivor or EVAPORATED_MASS

    def integrands_for(self, curves: Sequence[Curve], at_formation: Sequence[bool]) -> Integrands:
        return EvolvedIntegrands(curves, at_formation) if self.evolve else Integrands(curves)

    @cached_property
    def integrands(self) -> Integrands:
        return self.integrands_for(self.problem.curves, self.at_formation)

    @cached_property
    def regions(self) -> Regions:
        return Regions(self.integrands.curves, self.problem.mass_range, self.lightest_survivor)

    @cached_property
    def evolved(self) -> Tester:
        """The same tester, for mass functions that are given at formation."""
        return replace(self, evolve=True)

    @cached_property
    def without_mergers(self) -> Tester:
        return replace(self, mergers=None) if self.mergers else self

    @cached_property
    def light_masses(self) -> Integrands:
        """A flat curve over the masses whose evaporation so far could matter to a load."""
        return Integrands([Curve.flat([(ALL_MASSES[0], _HARDLY_CHANGED)])])

    def surviving(self, models: MassFunctions) -> Floats:
        """S, the share of the mass that is left today. It is 1 unless ψ is evolved."""
        if self.evolve and models is not NO_HOLES:
            return surviving_share(models)
        return np.ones(len(models))

    def loads(self, models: MassFunctions) -> Loads:
        per_curve = models.integrate(self.integrands)
        return Loads(per_curve, self.surviving(models), self.problem.combination.f_max(per_curve))

    def merger_test(
        self, models: MassFunctions, loads: Loads, f_initial: Floats | float = 0.0
    ) -> MergerTest:
        """The merger test, which must be on.

        Its limit is looked for as far as it could matter: up to all the dark matter, up to what
        the curves allow, and up to the `f_initial` that is asked about.
        """
        wanted = np.maximum(Abundance(1.0).initial(loads.surviving), loads.f_max_initial)
        ceiling = np.minimum(np.maximum(wanted, f_initial), _LARGEST_ABUNDANCE)
        return MergerTest(models, str(self.mergers), loads.surviving, ceiling)

    def count(self, models: MassFunctions, loads: Loads, f_initial: Floats) -> MergerFindings:
        """All that the merger test, which must be on, finds at some abundances."""
        test = self.merger_test(models, loads, f_initial)
        return test.findings(np.minimum(f_initial, _LARGEST_ABUNDANCE))

    def merger_limit_on(self, masses: Floats) -> Floats:
        """The weaker of the two merger limits on holes of one mass, or inf if f = 1 passes."""
        return MergerTest(Monochromatic(masses), str(self.mergers)).f_max()

    def f_max(self, models: MassFunctions) -> Floats:
        """The lesser of the curves' limit and the weaker of the two merger limits."""
        loads = self.loads(models)
        if not self.mergers:
            return loads.f_max
        ceiling = np.minimum(loads.f_max_initial, _LARGEST_ABUNDANCE)
        return np.minimum(
            loads.f_max, MergerTest(models, self.mergers, loads.surviving, ceiling).f_max()
        )

    def assess(self, models: MassFunctions, abundance: Abundance) -> Assessment:
        """The verdict on an abundance, for each mass function, with all that it rests on."""
        loads, placement = self.loads(models), self.regions.of(models)
        f, f_initial = abundance.today(loads.surviving), abundance.initial(loads.surviving)
        mergers, f_max = None, loads.f_max
        if self.mergers:
            mergers = self.count(models, loads, f_initial)
            f_max = np.minimum(f_max, mergers.f_merge.greater)
        verdict = self._verdicts(models, abundance, loads, placement, mergers and mergers.load)
        return Assessment(
            models, abundance, loads, placement, mergers, f_max, verdict.tolist(), f, f_initial
        )

    def verdicts(self, models: MassFunctions, abundance: Abundance) -> Floats:
        """Just the verdicts of `assess`, which need no search for the merger limits."""
        loads, placement = self.loads(models), self.regions.of(models)
        # What the curves exclude needs no count.
        needed = permits(loads.limit_on(abundance), abundance.value)
        at_stake = abundance._replace(value=np.where(needed, abundance.value, 0))
        mergers = self.merger_loads(models, loads.surviving, at_stake) if needed.any() else None
        return self._verdicts(models, abundance, loads, placement, mergers)

    def log_likelihood(self, models: MassFunctions, abundance: Abundance) -> Floats:
        """−χ²/2 = −1.92 [(f/f_max)² + L²], or −inf where f is more than all the dark matter.

        f_max is that of the curves, each taken as a 95% limit (the paper's section 3.2), and L is
        the lesser of the two merger models' loads.
        """
        loads = self.loads(models)
        mergers = self.merger_loads(models, loads.surviving, abundance)
        f = abundance.today(loads.surviving)
        with np.errstate(all="ignore"):
            squares = (abundance.value / loads.limit_on(abundance)) ** 2
            value = -_HALF_CHI_SQUARED_95 * (squares + (mergers.lesser**2 if mergers else 0))
        if (f > ALL_THE_DARK_MATTER).any():
            value[self._is_overproduced(f, self.regions.of(models))] = -np.inf
        value[abundance.is_zero] = 0
        return value

    def merger_loads(
        self, models: MassFunctions, surviving: Floats, abundance: Abundance
    ) -> BothModels | None:
        """Each merger model's load at an abundance, or None if that test is off."""
        if not self.mergers:
            return None
        f_initial = np.minimum(abundance.initial(surviving), _LARGEST_ABUNDANCE)
        return MergerTest(models, self.mergers, surviving, f_initial).loads(f_initial)

    def _verdicts(
        self,
        models: MassFunctions,
        abundance: Abundance,
        loads: Loads,
        placement: Placement,
        mergers: BothModels | None,
    ) -> Floats:
        by_one, by_both = excluding(mergers) if mergers else (False, False)
        # A later reason takes the place of an earlier one.
        reasons = {
            "untested": self.untested_share(models, placement) > MAJORITY,
            "model-dependent": by_one,
            "overproduced": self._is_overproduced(abundance.today(loads.surviving), placement),
            "excluded": by_both | ~permits(loads.limit_on(abundance), abundance.value),
        }
        verdicts = np.full(len(loads.surviving), "allowed", dtype="U15")
        for verdict, holds in reasons.items():
            verdicts[holds] = verdict
        verdicts[abundance.is_zero], verdicts[abundance.is_infinite] = "allowed", "overproduced"
        return verdicts

    def untested_share(self, models: MassFunctions, placement: Placement) -> Floats:
        """The share of ψ that lies beyond all the curves.

        In a sum, it is the share of what is left today that untested populations hold, or 1 if all
        are untested. So holes that are long gone cannot outweigh those that are here.
        """
        if not isinstance(models, Sum):
            return placement.beyond
        is_untested, left = [], []
        for part, weight in zip(models.parts, models.weights, strict=True):
            where = self.regions.of(part)
            is_untested.append((where.beyond > MAJORITY) | (weight == 0))
            left.append(self.still_here(weight * self.surviving(part), where))
        share = np.sum(left, axis=0, where=is_untested) / np.maximum(np.sum(left, axis=0), 1e-300)
        return np.where(np.all(is_untested, axis=0), 1.0, share)

    def has_too_many_holes(self, found: Assessment) -> Mask:
        """Where a model would be `overproduced`, whether or not a limit excludes it too."""
        return self._is_overproduced(found.f, found.placement) & np.logical_not(found.asked.is_zero)

    def _is_overproduced(self, f: Floats, placement: Placement) -> Mask:
        with np.errstate(invalid="ignore"):
            return np.isinf(f) | ~permits(ALL_THE_DARK_MATTER, self.still_here(f, placement))

    def still_here(self, f: Floats, placement: Placement) -> Floats:
        """The share of the dark matter in holes that exist. `evolve` has left out the others."""
        return f if self.evolve else f * placement.lasting
