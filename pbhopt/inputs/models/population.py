"""One population of holes: a mass function with its parameters, and its abundance."""

from __future__ import annotations

import copy
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Complex
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from pbhopt.core.arrays import Floats, Interval
from pbhopt.core.integrands import Integrands
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.evolution import mass_for_beta_prime
from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.mass_functions import NO_HOLES, MassFunctions, Sharpness
from pbhopt.core.models.shapes import PEAK, Parameter, Values, number
from pbhopt.core.physics.evaporation import f_per_beta
from pbhopt.errors import DegenerateError, InputError
from pbhopt.inputs.cautions import Origin, per_is_assumed, same_samples_in_a_sum, warn_of
from pbhopt.inputs.fields import Field, option
from pbhopt.inputs.foreign import is_marked
from pbhopt.inputs.models.parameters import parameter_array, require_keys, typed_unit
from pbhopt.inputs.numbers import parse_number

ABUNDANCE = number("f", (0, math.inf))  # a formation code may underflow, or overflow
Self = TypeVar("Self", bound="Population")


class GivenAbundance(NamedTuple):
    """An f as a user gave it: numbers, or `table` for the mass function's own integral."""

    value: Floats | Literal["table"]
    at_formation: bool
    is_beta_prime: bool = False

    @property
    def keyword(self) -> str:
        return "beta_prime" if self.is_beta_prime else "f_initial" if self.at_formation else "f"


class Readings(NamedTuple):
    """A table's own abundance with power laws between its rows, and by the trapezoid rule."""

    power_laws: float
    trapezoids: float
    may_be_smooth: bool  # a table of a few rows is more likely meant as power laws


@dataclass
class Sampling:
    """The sampling for one public call, which asks no function twice. It ends with that call."""

    core: Interval  # the masses to sample closely
    may_warn: bool = True  # that a function is slow, which a scan's progress bar shows anyway
    is_for_a_snapshot: bool = False
    done: dict[object, Population] = field(default_factory=dict)  # by function and options


def given_abundance(f: Any, f_initial: Any, beta_prime: Any = None) -> GivenAbundance | None:
    """The abundance in three arguments, of which at most one may be given."""
    arguments = {"f": f, "f_initial": f_initial, "beta_prime": beta_prime}
    flags = {k: f"{k} (--{k.replace('_', '-')})" for k, v in arguments.items() if v is not None}
    if len(flags) > 1:
        raise InputError("{}: {} is given too. Keep one.".format(*flags.values()))
    if not flags:
        return None
    ((key, flag),) = flags.items()
    value, kind = arguments[key], (key != "f", key == "beta_prime")
    number = single_number(value)
    if isinstance(value, str | Field):
        typed = option(value, key)
        if typed.text("a number, or table").lower() == "table":
            return GivenAbundance("table", *kind)
        if (number := parse_number(typed.text())) is None or not number >= 0:
            raise typed.expected("a number of 0 or more, or table")
    if number is None:
        return GivenAbundance(parameter_array(flag, key, value, ABUNDANCE), *kind)
    if not number >= 0:
        raise DegenerateError(f"{flag}: found {value}; give a number of 0 or more.")
    return GivenAbundance(np.array(number), *kind)


def single_number(value: Any) -> float | None:
    """A value as a float if it is one plain number, and NaN if that is complex."""
    if getattr(value, "shape", None) == () and not is_marked(value):
        value = np.asarray(value).item()
    if not isinstance(value, Complex) or isinstance(value, bool):
        return None
    return math.nan if value.imag else float(value.real)


class TheoryPoint(NamedTuple):
    """A user's function with the values of its parameters."""

    function: str
    values: Mapping[str, Any]  # given or by default, as far as a result can hold them
    files: Sequence[str] = ()  # that define it
    doubt: str = ""  # to follow any failure

    def __str__(self) -> str:
        shown = (
            f"{k} = {v:.6g}" if isinstance(v, float) else f"{k} = {v}"
            for k, v in self.values.items()
        )
        return ", ".join(shown)


class Populated:
    """What holds populations. The modules that `Model` is built on know it by this."""

    _populations: list[Population]


class Population:
    """A mass function as a user gave it. Each form in which it can be given is a subclass."""

    shape: str
    parameters: Mapping[str, Parameter] = {}  # those that may vary
    given: Mapping[str, Any] = {}  # their values, as typed
    abundance: GivenAbundance | None = None
    name: str | None = None  # of the model that it was before it joined a sum
    integral: float | None = None  # its own abundance, if it has one
    is_at_formation = False  # as a table of β is
    is_from_a_theory = False  # for which it is no mistake to give no holes
    point: TheoryPoint | None = None  # if it is that of a theory at one point
    origin: Origin | None = None  # of a function that was sampled for this question
    is_per_assumed = False  # of a function, which is then read per M
    if_per_ln_mass: MassFunctions | None = None  # its other reading, if that can be meant
    is_normalised_per_ln_mass = False  # the plainest sign that the other reading is meant
    reach: Interval | None = None  # of a snapshot: the masses at which it knows its function
    notes: Sequence[str] = ()
    other_notes: Sequence[str] = ()  # on its abundance, and so kept when it is sampled
    if_allowed: Sequence[str] = ()  # notes that do not bear on an exclusion
    if_no_f: Sequence[str] = ()  # notes for a user who did not say which f to test

    def build(self, values: Mapping[str, Floats]) -> MassFunctions:
        """The mass functions for some values of the parameters, as flat arrays of one length."""
        raise NotImplementedError

    def describe(self, values: Values) -> dict[str, Any]:
        """The `parameters` of a result."""
        raise NotImplementedError

    def reading(self, values: Values) -> dict[str, Any]:
        """The `reading` of a result."""
        return {"units": self.units()}

    @property
    def file(self) -> str | None:
        """The file that it was read from, if any."""
        return None

    def units(self) -> dict[str, str]:
        """The unit of each mass that was given with one."""
        return {key: unit for key in self._masses() if (unit := typed_unit(self.given[key]))}

    def sharpness(self, values: Values) -> Sharpness:
        return Sharpness(0.0)

    def gain(self, values: Values) -> Any:
        """The factor by which the parameters change its own abundance, or None if they cannot."""
        return None

    def noise(self, integrands: Integrands) -> float:
        """The relative error that a function's own noise leaves in its loads, or in its f."""
        return 0.0

    def readings(self) -> Readings | None:
        return None

    def as_tested(self, values: Values, found: Assessment) -> Values:
        """The parameters that go with a verdict."""
        return values

    def in_a_row(self, values: Values) -> Values:
        """The parameters as a scan gives them."""
        return values

    def with_parameters(self, given: Mapping[str, Any]) -> Population:
        """A copy with other values for some parameters."""
        require_keys(self.shape, given, (), self.parameters)
        return self.but(given={**self.given, **given})

    def sampled(self, sampling: Sampling) -> Population:
        """Itself, ready to be built. Only a function has to be sampled first."""
        return self

    def but(self: Self, **attributes: Any) -> Self:
        changed = copy.copy(self)
        vars(changed).update(attributes)
        return changed

    def settle(self, given: GivenAbundance | None, evolve: bool) -> Abundance:
        """An abundance as numbers. Under `evolve` ψ is at formation, and so is its integral."""
        if given is None:
            return Abundance()
        if not isinstance(given.value, str):
            return Abundance(given.value, given.at_formation, is_beta_prime=given.is_beta_prime)
        if self.integral is None:
            trouble = f"{self.shape} is not a table, and has no abundance"
            if self.shape in ("table", "function"):
                trouble = f"this {self.shape}'s values give a shape but no abundance"
            raise option(None, "f").error(f"{trouble}. Give a number.")
        if given.is_beta_prime and not self.is_at_formation:
            raise option(None, "beta_prime").error(
                f"this {self.shape}'s values are read as f. If they are β′, set "
                "quantity=beta-prime. If not, ask for `f` in its place."
            )
        return Abundance(self.integral, evolve, is_own=True)

    def amount(self, abundance: Abundance, values: Values) -> Abundance:
        """A settled abundance as an f, at some values of the parameters."""
        gain = self.gain(values) if abundance.is_own else None
        if abundance.is_beta_prime:
            psi, shape = self.batch({key: np.asarray(value) for key, value in values.items()})
            gain = f_per_beta(mass_for_beta_prime(psi).reshape(shape), is_primed=True)
        if gain is None:
            return abundance
        with np.errstate(over="ignore"):
            return abundance._replace(value=abundance.value * gain, is_beta_prime=False)

    def bare_masses(self, values: Values) -> Values:
        """The values of the masses that were given without a unit."""
        return {key: values[key] for key in self._masses() if not typed_unit(self.given[key])}

    def arrays(self) -> dict[str, Floats]:
        return {
            k: parameter_array(self.shape, k, self.given[k], p) for k, p in self.parameters.items()
        }

    def batch(self, arrays: Mapping[str, Floats]) -> tuple[MassFunctions, tuple[int, ...]]:
        """One mass function for each entry of the arrays once broadcast, and their shape."""
        shapes = {array.shape for array in arrays.values()} or {()}
        if len(shapes) > 1:
            try:
                arrays = dict(zip(arrays, np.broadcast_arrays(*arrays.values()), strict=True))
            except ValueError:
                sizes = ", ".join(f"{key} {array.shape}" for key, array in arrays.items())
                raise InputError(f"{self.shape}: the arrays do not broadcast: {sizes}.") from None
            shapes = {array.shape for array in arrays.values()}
        if {"min", "max"} <= arrays.keys() and (reversed_ := arrays["min"] >= arrays["max"]).any():
            at = f" at {np.argwhere(reversed_)[0].tolist()}" if reversed_.ndim else ""
            raise InputError(
                f"{self.shape}: min must always be below max, and is not{at}. Lower min."
            )
        return self.build({key: array.ravel() for key, array in arrays.items()}), shapes.pop()

    def _masses(self) -> list[str]:
        return [key for key, parameter in self.parameters.items() if parameter.is_mass]


def warn_about(populations: Sequence[Population], asked: GivenAbundance | None) -> None:
    """Give the Python warnings on some sampled populations, where there is no result for notes."""
    warn_of([*cautions_on(populations, asked), *(n for one in populations for n in one.notes)])


def cautions_on(populations: Sequence[Population], asked: GivenAbundance | None) -> list[str]:
    """The notes on one model's sampled functions that are Python warnings too."""
    notes = same_samples_in_a_sum([one.origin for one in populations])
    for k, one in enumerate(populations):
        f = one.abundance if populations[1:] else asked or one.abundance
        if one.is_per_assumed and f and isinstance(f.value, str):
            notes.append(per_is_assumed([k], len(populations)))
        elif one.is_normalised_per_ln_mass:
            notes.append(per_is_assumed([k], len(populations), is_normalised=True))
    return notes


class Degenerate(Population):
    """A table or a function with no holes, or with infinitely many. It has no shape to test.

    Some are more likely mistakes: a file, and a function of 0 that is said to hold some f, which
    may be a spike that the sampling missed. Those are refused, except at a point of a theory.
    """

    integral: float

    def __init__(self, shape: str, error: DegenerateError, is_a_file: bool = False) -> None:
        self.shape, self.integral, self.is_a_file = shape, error.f, is_a_file
        self.trouble = str(error)

    def with_parameters(self, given: Mapping[str, Any]) -> Population:
        require_keys(self.shape, given, (), ("mp",) if self.shape == "table" else ())
        return self.but(parameters={"mp": PEAK}, given=given) if given else self

    def build(self, values: Mapping[str, Floats]) -> MassFunctions:
        return NO_HOLES[np.zeros(len(values["mp"]), dtype=int)] if values else NO_HOLES

    def describe(self, values: Values) -> dict[str, Any]:
        return {key: float(value) for key, value in values.items()}

    def sampled(self, sampling: Sampling) -> Population:
        if self.is_a_file and not self.is_from_a_theory:
            raise InputError(self.trouble)
        return self

    def settle(self, given: GivenAbundance | None, evolve: bool) -> Abundance:
        if given and isinstance(given.value, str):
            return Abundance(self.integral, evolve, is_own=True)
        if self.integral:  # it cannot be scaled to another f
            raise DegenerateError(self.trouble)
        has_holes = given is None or np.any(given.value)
        if has_holes and self.shape == "function" and not self.is_from_a_theory:
            raise InputError(f'{self.trouble} If it is an abundance of 0, pass f="table".')
        if given is None:
            return Abundance(0.0)
        return Abundance(np.zeros_like(given.value), given.at_formation)
