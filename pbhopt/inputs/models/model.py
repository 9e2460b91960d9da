"""`Model`: a mass function with its abundance, however it was given."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from pbhopt.errors import InputError, about_numbers
from pbhopt.inputs import size_caps
from pbhopt.inputs.cautions import same_samples_in_a_sum, warn_of
from pbhopt.inputs.fields import argument
from pbhopt.inputs.foreign import as_mapping
from pbhopt.inputs.labels import read_color, read_label
from pbhopt.inputs.models.given import NamedShape, Table, population_of
from pbhopt.inputs.models.parameters import is_axis, parameter_array, scan_axis
from pbhopt.inputs.models.peaks import Peaks
from pbhopt.inputs.models.population import (
    Degenerate,
    Populated,
    Population,
    Sampling,
    given_abundance,
    warn_about,
)
from pbhopt.legacy import old_name

_USUAL_MASSES = (1e-24, 1e8)  # M☉; where a function is sampled if no config says where
_SHIPPED_MASSES = (1e-24, 1e16)  # with the sampling's margin, these hold every shipped curve


class Model(Populated):
    """A mass function with its share of the dark matter. It stands wherever a shape does.

    A file is read once, when the model is made, and a function's parameters are bound then. A
    function of the mass is sampled for each question, unless you take a `snapshot`.
    ``a + b`` is two populations together: their loads add, and the merger test
    and evaporation see the whole.

    Parameters
    ----------
    shape, parameters, **keywords
        The mass function and its parameters, as `check` takes them. None is no holes.
    f : float, array or "table", optional
        Its share of today's dark matter, 1 by default. "table" is the integral of a table or a
        function. An f that is passed to `check` takes its place, and scales a sum as a whole.
    f_initial : float or array, optional
        Its abundance at formation, in place of `f`. It implies `evolve`.
    beta_prime : float or array, optional
        The same as β′, in total over all masses.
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
        beta_prime: Any = None,
        name: str | None = None,
        label: str | None = None,
        color: Any = None,
        **keywords: Any,
    ) -> None:
        options = {
            "f": f,
            "f_initial": f_initial,
            "beta_prime": beta_prime,
            "name": name,
            "label": label,
            "color": color,
        }
        populations = populations_of(shape, as_mapping(parameters), keywords, options)
        if abundance := given_abundance(f, f_initial, beta_prime):
            if len(populations) > 1:
                raise InputError(
                    "f: a sum takes it from its populations. To scale it, pass f to `check`."
                )
            populations = [populations[0].but(abundance=abundance)]
        self._populations = populations
        self.name: str | None = None if name is None else argument(name, "name").name()
        self.label: str | None = None if label is None else read_label(argument(label, "label"))
        self.color: str | None = None if color is None else read_color(argument(color, "color"))
        if isinstance(shape, Model):
            self.name = self.name or shape.name
            self.label, self.color = self.label or shape.label, self.color or shape.color
        for population in populations:
            _check_now(population)

    def snapshot(self) -> Model:
        """This model with its functions sampled now, and never called again. It can be pickled.

        It holds ψ from 1e-27 to 1e19 M☉, or out to its `min` and `max`. A config whose curves reach
        further is refused.
        """
        sampling, frozen = Sampling(_SHIPPED_MASSES, is_for_a_snapshot=True), copy(self)
        sampled = [p.sampled(sampling) if p.shape == "function" else p for p in self._populations]
        warn_of(same_samples_in_a_sum([one.origin for one in sampled]))
        frozen._populations = [one.but(origin=None) for one in sampled]
        return frozen

    def __add__(self, other: Model | None) -> Model:
        if other is None:  # no holes
            return self
        if not isinstance(other, Model):
            return NotImplemented
        both = Model.__new__(Model)
        both._populations, both.label, both.color = self._named() + other._named(), None, None
        both.name = f"{self.name} + {other.name}" if self.name and other.name else None
        if (count := len(both._populations)) > size_caps.POPULATIONS:
            raise InputError(
                f"a sum of {count:,} populations passes the limit of {size_caps.POPULATIONS}. "
                "Tabulate it instead."
            )
        return both

    def _named(self) -> list[Population]:
        first, *others = self._populations
        return self._populations if others else [first.but(name=self.name)]

    def __radd__(self, other: object) -> Model:
        is_nothing = other is None or (isinstance(other, int) and other == 0)  # sum() starts at 0
        return self if is_nothing else NotImplemented

    @property
    def f(self) -> Any:
        return self._total(at_formation=False)

    @property
    def f_initial(self) -> Any:
        return self._total(at_formation=True)

    def _total(self, at_formation: bool) -> Any:
        total: Any = 0.0
        sampling, sampled = Sampling(_USUAL_MASSES), list(self._populations)
        for k, one in enumerate(self._populations):
            value, epoch, is_beta_prime = one.abundance or (1.0, False, False)
            if epoch != at_formation:
                return None
            if isinstance(value, str) or is_beta_prime:
                one = sampled[k] = one.sampled(sampling)
                value = one.amount(one.settle(one.abundance, False), one.arrays()).value
            total = total + value
        warn_about(sampled, None)
        return total if np.ndim(total) else float(total)

    def __repr__(self) -> str:
        name = f"name={self.name!r}, " if self.name else ""
        return f"<Model {name}{' + '.join(one.shape for one in self._populations)}>"

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_parts" in state:
            state["_populations"] = [_from_version_0_3(*part) for part in state.pop("_parts")]
        vars(self).update(state)


def populations_of(
    shape: Any,
    parameters: Mapping[str, Any],
    keywords: Mapping[str, Any] | None = None,
    options: Mapping[str, Any] | None = None,
) -> list[Population]:
    """The populations in whatever is given as a shape.

    Parameters that come with a `Model` take the place of its own. In a sum, each ends in its
    population's number, as in `mc_2`. A function's parameter may share its name with one of the
    caller's own `options`.
    """
    if callable(shape):
        from pbhopt.inputs.models.one_point import populations_of_function

        ours = [key for key, value in (options or {}).items() if value is not None]
        return populations_of_function(shape, parameters, keywords or {}, ours)
    given = {**parameters, **(keywords or {})}
    if not isinstance(shape, Model):
        return [population_of(shape, given)]
    populations = list(shape._populations)
    for key, value in given.items():
        own, _, place = key.rpartition("_") if len(populations) > 1 else (key, "", "1")
        if not (place.isdecimal() and 1 <= int(place) <= len(populations)):
            raise InputError(
                f"sum: say which population's {key} this is, as in {key}_{len(populations)}."
            )
        changed = populations[int(place) - 1].with_parameters({own: value})
        populations[int(place) - 1] = changed.but(point=None)  # no theory gave these values
    return populations


def _check_now(population: Population) -> None:
    """Refuse a bad parameter when the model is made. A function waits for a config's masses."""
    if population.shape == "function" or isinstance(population, Degenerate):
        return
    population.settle(population.abundance, evolve=False)
    values = {}
    with about_numbers():
        for key, parameter in population.parameters.items():
            given = population.given[key]
            is_typed_axis = isinstance(given, str | tuple) and is_axis(given)
            read = scan_axis if is_typed_axis else parameter_array
            values[key] = read(population.shape, key, given, parameter)
        if values and not any(array.ndim for array in values.values()):
            population.batch(values)


def _from_version_0_3(form: Any, given: Mapping[str, Any], abundance: Any) -> Population:
    """A population as that version pickled it: a name, a table, a function or some peaks."""
    if isinstance(form, str):
        return NamedShape(form, given).but(abundance=abundance)
    if isinstance(form, tuple):
        form = Table(cast(Any, form)) if hasattr(form, "density") else Peaks(*form)
    return form.with_parameters(given).but(abundance=abundance)


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
