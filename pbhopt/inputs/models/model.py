"""`Model`: a mass function with its abundance, however it was given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.models.shapes import number
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field, argument, option
from pbhopt.inputs.foreign import as_mapping
from pbhopt.inputs.labels import read_color, read_label
from pbhopt.inputs.models.given import Population, ReadShape, population_of, read_shape
from pbhopt.inputs.models.parameters import is_axis, parameter_array, scan_axis

ABUNDANCE = number("f", (1e-60, 1e30))
_USUAL_MASSES = (1e-24, 1e8)  # M☉; where a function is sampled if no config says where


class GivenAbundance(NamedTuple):
    """An f as a user gave it: numbers, or `table` for the mass function's own integral."""

    value: Floats | Literal["table"]
    at_formation: bool


class Part(NamedTuple):
    """One population of a model."""

    shape: ReadShape
    parameters: Mapping[str, Any]
    abundance: GivenAbundance | None = None
    name: str | None = None  # of the model that it was before it joined a sum


class Model:
    """A mass function with its share of the dark matter. It stands wherever a shape does.

    A file is read once, when the model is made. ``a + b`` is two populations together: their loads
    add, and the merger test and evaporation see the whole.

    Parameters
    ----------
    shape, parameters, **keywords
        The mass function and its parameters, as `check` takes them.
    f : float, array or "table", optional
        Its share of today's dark matter, 1 by default. "table" is the integral of a table or a
        function. An f that is passed to `check` takes its place, and scales a sum as a whole.
    f_initial : float or array, optional
        Its abundance at formation, in place of `f`. It implies `evolve`.
    name : str, optional
        What results call it.
    label : str, optional
        What figures and LaTeX call it, in place of its name. Any ``$…$`` in it is mathematics.
    color : str, optional
        Its colour in figures, as matplotlib names them.

    Attributes
    ----------
    name, label, color : str or None
    f, f_initial : float, ndarray or None
        The sum over its populations, if all of them give theirs for that time.

    Examples
    --------
    >>> light = pbhopt.Model("lognormal", mc="1e20 g", sigma=1, f=0.9)
    >>> heavy = pbhopt.Model("lognormal", mc=30, sigma=0.5, f=1e-4)
    >>> result = pbhopt.check("latest", light + heavy)
    >>> result.f, round(result.f_max, 3), result.verdict
    (0.9001, 1.173, 'allowed')
    """

    def __init__(
        self,
        shape: Any,
        parameters: Mapping[str, Any] | None = None,
        *,
        f: Any = None,
        f_initial: Any = None,
        name: str | None = None,
        label: str | None = None,
        color: Any = None,
        **keywords: Any,
    ) -> None:
        parts, abundance = (
            parts_of(shape, as_mapping(parameters) | keywords),
            given_abundance(f, f_initial),
        )
        if abundance and len(parts) > 1:
            raise InputError(
                "f: a sum takes it from its populations. To scale it, pass f to `check`."
            )
        self._parts = (parts[0]._replace(abundance=abundance),) if abundance else parts
        self.name: str | None = None if name is None else argument(name, "name").name()
        self.label: str | None = None if label is None else read_label(argument(label, "label"))
        self.color: str | None = None if color is None else read_color(argument(color, "color"))
        if isinstance(shape, Model):
            self.name = self.name or shape.name
            self.label, self.color = self.label or shape.label, self.color or shape.color
        for part in self._parts:
            _check_now(part)

    @classmethod
    def _of(cls, parts: Sequence[Part], name: str | None) -> Model:
        if len(parts) > size_caps.POPULATIONS:
            raise InputError(
                f"a sum of {len(parts):,} populations passes the limit of {size_caps.POPULATIONS}. "
                "Tabulate it instead."
            )
        model = cls.__new__(cls)
        model._parts, model.name, model.label, model.color = tuple(parts), name, None, None
        return model

    def __add__(self, other: Model) -> Model:
        if not isinstance(other, Model):
            return NotImplemented
        name = f"{self.name} + {other.name}" if self.name and other.name else None
        return Model._of(self._named_parts() + other._named_parts(), name)

    def _named_parts(self) -> tuple[Part, ...]:
        if len(self._parts) > 1:
            return self._parts
        return (self._parts[0]._replace(name=self.name),)

    def __radd__(self, other: object) -> Model:
        return self if isinstance(other, int) and other == 0 else NotImplemented  # for sum()

    @property
    def f(self) -> Any:
        return self._total(at_formation=False)

    @property
    def f_initial(self) -> Any:
        return self._total(at_formation=True)

    def _total(self, at_formation: bool) -> Any:
        total: Any = 0.0
        for part in self._parts:
            value, epoch = part.abundance or (1.0, False)
            if epoch != at_formation:
                return None
            if isinstance(value, str):
                population = _on_usual_masses(part)
                value = own_integral(population) * population.gain(population.arrays())
            total = total + value
        return total if np.ndim(total) else float(total)

    def __repr__(self) -> str:
        shapes = (
            part.shape if isinstance(part.shape, str) else _KINDS[type(part.shape).__name__]
            for part in self._parts
        )
        name = f"name={self.name!r}, " if self.name else ""
        return f"<Model {name}{' + '.join(shapes)}>"


_KINDS = {"SavedPeaks": "peaks", "UserFunction": "function", "PsiTable": "table"}


def parts_of(shape: Any, given: Mapping[str, Any]) -> tuple[Part, ...]:
    """The populations in whatever is given as a shape.

    Parameters that come with a `Model` take the place of its own. In a sum, each ends in its
    population's number, as in `mc_2`.
    """
    if not isinstance(shape, Model):
        return (Part(*read_shape(shape, given)),)
    parts = list(shape._parts)
    for key, value in given.items():
        own, _, place = key.rpartition("_") if len(parts) > 1 else (key, "", "1")
        if not (place.isdecimal() and 1 <= int(place) <= len(parts)):
            raise InputError(
                f"sum: say which population's {key} this is, as in {key}_{len(parts)}."
            )
        part = parts[int(place) - 1]
        parts[int(place) - 1] = part._replace(parameters={**part.parameters, own: value})
    return tuple(parts)


def given_abundance(f: Any, f_initial: Any) -> GivenAbundance | None:
    """The abundance in the arguments `f` and `f_initial`, of which at most one may be given."""
    if f is not None and f_initial is not None:
        raise option(f, "f").error("`f_initial` (--f-initial) is given too. Keep one.")
    key, value = ("f", f) if f_initial is None else ("f_initial", f_initial)
    if value is None:
        return None
    if isinstance(value, str | Field):
        field = option(value, key)
        if field.text("a number, or table").lower() == "table":
            return GivenAbundance("table", f_initial is not None)
        value = field.positive(*ABUNDANCE.span)
    flag = f"{key} (--{key.replace('_', '-')})"
    return GivenAbundance(parameter_array(flag, key, value, ABUNDANCE), f_initial is not None)


def own_integral(population: Population) -> float:
    """What `f="table"` stands for."""
    if population.integral is not None:
        return population.integral
    trouble = f"{population.name} is not a table, and has no abundance"
    if population.name in ("table", "function"):
        trouble = f"this {population.name}'s values give a shape but no abundance"
    raise option(None, "f").error(f"{trouble}. Give a number.")


def _on_usual_masses(part: Part) -> Population:
    return population_of(part.shape, part.parameters, _USUAL_MASSES)


def _check_now(part: Part) -> None:
    """Refuse a bad parameter when the model is made. A function waits for a config's masses."""
    if not isinstance(part.shape, str | tuple):
        return
    population = _on_usual_masses(part)
    if part.abundance and isinstance(part.abundance.value, str):
        own_integral(population)
    values = {}
    for key, parameter in population.parameters.items():
        given = population.given[key]
        is_range = (
            isinstance(given, str | tuple) and not isinstance(given, Field) and is_axis(given)
        )
        values[key] = (scan_axis if is_range else parameter_array)(
            population.name, key, given, parameter
        )
    if not any(array.ndim for array in values.values()):
        population.batch(values)
