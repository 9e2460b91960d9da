"""`load`: limits that are read once, and asked many times."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from pbhopt.api.models import ShapeLike
from pbhopt.api.result import require_prescription
from pbhopt.api.solve import solve_config
from pbhopt.core.arrays import Floats
from pbhopt.core.curve import g_vectors
from pbhopt.core.models.shapes import SHAPES
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.inputs.configs.config import ConfigHolder, ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.foreign import as_mapping
from pbhopt.inputs.models.model import populations_of
from pbhopt.inputs.models.parameters import parameter_array
from pbhopt.inputs.models.population import GivenAbundance, given_abundance, warn_about
from pbhopt.inputs.models.question import Question, question_of
from pbhopt.legacy import old_name
from pbhopt.results.solve import Solution


@dataclass(frozen=True, eq=False, repr=False)
class Limits(ConfigHolder):
    """A config that has been read, and can be asked about many mass functions quickly.

    `load` makes one. It is frozen, can be pickled or shared between threads, and may stand wherever
    a config is asked for. Its methods give none of `check`'s notes, but for those that are Python
    warnings too.

    Attributes
    ----------
    name : str
        The config's name.
    names : tuple of str
        The curves, in the order of the last axis of `loads` and `limit`.
    warnings : tuple of str
        Notes on the curves and on how they were read.
    config : dict
        The settings, with their defaults filled in.
    bound : Solution
        What `solve` gives.

    Examples
    --------
    >>> pbhopt.load("modern").f_max("lognormal", mc=[[1], [10], [100]], sigma=[0.5, 1]).shape
    (3, 2)
    """

    @property
    def name(self) -> str:
        return self._config.name

    @property
    def names(self) -> tuple[str, ...]:
        """The curves, in the order of the last axis of `loads` and `limit`."""
        return tuple(self._config.names)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._config.warnings

    @property
    def config(self) -> dict[str, Any]:
        """The settings with their defaults filled in, as a result saves them."""
        return copy.deepcopy(self._config.settings)

    @property
    def bound(self) -> Solution:
        """What `solve` gives. It is worked out once, on first use."""
        return solve_config(self._config)

    def f_max(
        self, shape: ShapeLike, parameters: Mapping[str, Any] | None = None, **keywords: Any
    ) -> Any:
        """The largest share of the dark matter that a mass function may be.

        Parameters
        ----------
        shape, parameters, **keywords
            The mass function, as `check` takes it. A shape's parameters may be arrays, which
            broadcast. Those of a function are single values.

        Returns
        -------
        float or ndarray
            It is inf where no curve reaches ψ; `verdict` says whether that was tested.
        """
        question = self._ask(shape, parameters, keywords)
        models, dimensions = question.population.batch(question.population.arrays())
        f_max = question.config.tester.f_max(models)
        return f_max.reshape(dimensions) if dimensions else float(f_max[0])

    def loads(
        self, shape: ShapeLike, parameters: Mapping[str, Any] | None = None, **keywords: Any
    ) -> Floats:
        """The load C_j on each curve at f = 1. Alone, a curve allows a load of up to 1.

        Parameters
        ----------
        shape, parameters, **keywords
            The mass function, as `check` takes it. Parameters may be arrays, which broadcast.

        Returns
        -------
        ndarray
            With the curves on the last axis.
        """
        question = self._ask(shape, parameters, keywords)
        models, dimensions = question.population.batch(question.population.arrays())
        return question.config.tester.loads(models).today().reshape(*dimensions, len(self.names))

    def verdict(
        self,
        shape: ShapeLike,
        parameters: Mapping[str, Any] | None = None,
        *,
        f: Any = None,
        f_initial: Any = None,
        beta_prime: Any = None,
        **keywords: Any,
    ) -> Any:
        """The verdict that `check` would give.

        Parameters
        ----------
        shape, parameters, **keywords
            The mass function, as `check` takes it. Parameters may be arrays, which broadcast.
        f, f_initial, beta_prime : float, array or "table", optional
            The abundance to test, today or at formation, as in `check`. An array broadcasts.

        Returns
        -------
        str or ndarray of str
            `allowed`, `excluded`, `overproduced`, `model-dependent` or `untested`.
        """
        given = given_abundance(f, f_initial, beta_prime)
        question = self._ask(shape, parameters, keywords, given)
        models, asked, dimensions = question.batch()
        verdicts = question.config.tester.verdicts(models, asked)
        return verdicts.reshape(dimensions) if dimensions else str(verdicts[0])

    def log_likelihood(
        self,
        shape: ShapeLike,
        parameters: Mapping[str, Any] | None = None,
        *,
        f: Any = None,
        f_initial: Any = None,
        beta_prime: Any = None,
        **keywords: Any,
    ) -> Any:
        """A rough log-likelihood for a sampler: −1.92 [(f / f_max)² + L²].

        f_max is the limit from the curves, and L is the lesser load of the two merger models, or 0
        with mergers off. This is the χ² of arXiv:1801.00808, section 3.2, with every curve taken
        as a Gaussian 95% limit around 0. Few are, so it suits a soft prior and not a measurement.

        Parameters
        ----------
        shape, parameters, f, f_initial, beta_prime, **keywords
            As in `verdict`. All of them broadcast.

        Returns
        -------
        float or ndarray
            It is −inf where f is more than all the dark matter, and 0 where there are no holes or
            nothing tests them.
        """
        given = given_abundance(f, f_initial, beta_prime)
        question = self._ask(shape, parameters, keywords, given)
        models, asked, dimensions = question.batch()
        values = question.config.tester.log_likelihood(models, asked)
        return values.reshape(dimensions) if dimensions else float(values[0])

    def limit(self, masses: Any) -> Floats:
        """Each curve's limit on black holes of one mass.

        Parameters
        ----------
        masses : float or array
            In M☉, or with a unit.

        Returns
        -------
        ndarray
            With the curves on the last axis, and inf where a curve does not apply.
        """
        array = parameter_array("limit", "masses", masses, SHAPES["mono"].parameters["mass"])
        g = g_vectors(self._config.problem.curves, array.ravel())
        with np.errstate(divide="ignore"):
            return (1 / g).reshape(*array.shape, len(self.names))

    def envelopes(self, masses: Any) -> dict[str, Floats]:
        """The strongest limit of each probe on black holes of one mass, as the figures shade it.

        Parameters
        ----------
        masses : float or array
            In M☉, or with a unit.

        Returns
        -------
        dict of ndarray
            By probe, such as "lensing", with inf where it has no limit. The merger test is part of
            "waves". A projection, or a curve with no probe, stands under its own name.
        """
        array = parameter_array("envelopes", "masses", masses, SHAPES["mono"].parameters["mass"])
        keys = [
            c.name if "projection" in c.flags or not c.probe else c.probe
            for c in self._config.constraints
        ]
        limits = list(np.moveaxis(self.limit(array), -1, 0))
        if self._config.tester.mergers:
            keys.append("waves")
            limits.append(self._config.tester.merger_limit_on(array.ravel()).reshape(array.shape))
        envelopes: dict[str, Floats] = {}
        for key, limit in zip(keys, limits, strict=True):
            envelopes[key] = np.minimum(envelopes.get(key, np.inf), limit)
        return envelopes

    def _ask(
        self,
        shape: ShapeLike,
        parameters: Mapping[str, Any] | None,
        keywords: dict[str, Any],
        asked: GivenAbundance | None = None,
    ) -> Question:
        require_prescription(self._config, "Limits", *NORM_PRESCRIPTIONS)
        populations = populations_of(
            shape, as_mapping(parameters), keywords, {asked.keyword: asked} if asked else {}
        )
        question = question_of(self._config, populations, asked)
        warn_about(question.populations, asked)
        return question

    def __getstate__(self) -> dict[str, Any]:
        from pbhopt.inputs.configs.plain import as_plain

        return as_plain(self._config)

    def __setstate__(self, state: dict[str, Any]) -> None:
        from pbhopt.inputs.configs.plain import as_plain, from_plain

        # Version 0.2 pickled its own objects, with all that they had worked out.
        plain = as_plain(state["_config"]) if "_config" in state else state
        vars(self)["_config"] = from_plain(plain)

    def __repr__(self) -> str:
        return f"<Limits name={self.name!r}, names=({len(self.names)})>"


def load(config: ConfigLike, **settings: Unpack[Settings]) -> Limits:
    """Read a config once, for a sampler, a notebook or a process pool.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    Limits

    Examples
    --------
    >>> limits = pbhopt.load("modern")
    >>> round(limits.f_max("lognormal", mc=30, sigma=0.5), 4)
    0.0089
    """
    return Limits(load_config(config, settings))


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
