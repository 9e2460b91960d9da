"""`load`: limits that are read once, and asked many times."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pbhopt.api.models import ShapeLike, asked_abundance, model_of
from pbhopt.api.solve import solve_config
from pbhopt.core.arrays import Floats
from pbhopt.core.curve import g_vectors
from pbhopt.core.models.mass_functions import MassFunctions
from pbhopt.core.models.shapes import SHAPES
from pbhopt.inputs.configs.config import ConfigHolder, ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.models.parameters import parameter_array
from pbhopt.legacy import old_name
from pbhopt.results.solve import Solution


@dataclass(frozen=True, eq=False, repr=False)
class Limits(ConfigHolder):
    """What `load` returns. It can be pickled, shared between threads, and used as any config.

    Its methods take a shape and parameters as `check` does. Parameters may be arrays, which
    broadcast, and the result then has their shape.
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
        """The largest f_PBH allowed. It is inf where no curve reaches ψ: see `verdict`."""
        models, dimensions = self._models(shape, parameters, keywords)
        f_max = self._config.tester.f_max(models)
        return f_max.reshape(dimensions) if dimensions else float(f_max[0])

    def loads(
        self, shape: ShapeLike, parameters: Mapping[str, Any] | None = None, **keywords: Any
    ) -> Floats:
        """C_j at f = 1, with the curves on the last axis."""
        models, dimensions = self._models(shape, parameters, keywords)
        return self._config.tester.loads(models).today().reshape(*dimensions, len(self.names))

    def verdict(
        self,
        shape: ShapeLike,
        parameters: Mapping[str, Any] | None = None,
        *,
        f: float | str | None = None,
        f_initial: float | str | None = None,
        **keywords: Any,
    ) -> Any:
        """`allowed`, `excluded`, `untested` or `model-dependent`, as `check` would say."""
        given = {**(parameters or {}), **keywords}
        model = model_of(self._config, "Limits", shape, given)
        config, asked = asked_abundance(self._config, model, f, f_initial)
        models, dimensions = model.batch(model.arrays(given))
        verdicts = config.tester.assess(models, asked).verdict
        return np.reshape(verdicts, dimensions) if dimensions else verdicts[0]

    def limit(self, masses: Any) -> Floats:
        """Each curve's f_max(M), with the curves on the last axis and inf where there is none."""
        array = parameter_array("limit", "masses", masses, SHAPES["mono"].parameters["mass"])
        g = g_vectors(self._config.problem.curves, array.ravel())
        with np.errstate(divide="ignore"):
            return (1 / g).reshape(*array.shape, len(self.names))

    def _models(
        self, shape: ShapeLike, parameters: Mapping[str, Any] | None, keywords: dict[str, Any]
    ) -> tuple[MassFunctions, tuple[int, ...]]:
        given = {**parameters, **keywords} if parameters else keywords
        model = model_of(self._config, "Limits", shape, given)
        return model.batch(model.arrays(given))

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

    Keyword arguments are config keys, and override it.

    >>> limits = load("modern")
    >>> round(limits.f_max("lognormal", mc=30, sigma=0.5), 4)
    0.0089
    >>> limits.f_max("lognormal", mc=[[1], [10], [100]], sigma=[0.5, 1]).shape
    (3, 2)
    """
    return Limits(load_config(config, settings))


__getattr__ = old_name
