"""Turning the arguments of `check`, `scan` and `robustness` into a `Question`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from pbhopt.api.result import require_prescription
from pbhopt.core.arrays import Floats
from pbhopt.core.models.shapes import SHAPES
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.foreign import as_mapping
from pbhopt.inputs.models.model import Model, populations_of
from pbhopt.inputs.models.population import given_abundance
from pbhopt.inputs.models.question import Question, question_of
from pbhopt.legacy import old_name
from pbhopt.results.solve import Solution

ShapeLike: TypeAlias = (
    str | Model | Callable[..., Any] | Solution | Mapping[str, Any] | Floats | Sequence[Any] | None
)


def ask(
    command: str,
    config: ConfigLike,
    shape: ShapeLike,
    parameters: Mapping[str, Any] | None,
    keywords: Mapping[str, Any],
    *abundance: Any,
    look: Mapping[str, Any] | None = None,
) -> Question:
    """The question in the arguments of a public function, which end in f, f_initial and β′."""
    refuse_two_from_standard_input(config, shape)
    setup, own = config_and_parameters(command, config, None, keywords, shape)
    asked = given_abundance(*abundance)
    ours = {key: keywords[key] for key in keywords if key not in own} | dict(look or {})
    ours |= {asked.keyword: asked} if asked else {}
    populations = populations_of(shape, as_mapping(parameters), own, ours)
    return question_of(setup, populations, asked, keywords.get("evolve"))


def config_and_parameters(
    command: str,
    config: ConfigLike,
    parameters: Mapping[str, Any] | None,
    keywords: Mapping[str, Any],
    shape: object = None,
) -> tuple[Config, dict[str, Any]]:
    """Sort keyword arguments into the shape's parameters, which come first, and config keys."""
    own = SHAPES[shape].parameters if isinstance(shape, str) and shape in SHAPES else {}
    settings = {key: value for key, value in keywords.items() if key in KEYS and key not in own}
    setup = load_config(config, settings)
    require_prescription(setup, command, *NORM_PRESCRIPTIONS)
    return setup, as_mapping(parameters) | {k: v for k, v in keywords.items() if k not in settings}


def refuse_two_from_standard_input(config: object, shape: object) -> None:
    if isinstance(config, str) and isinstance(shape, str) and config == shape == "-":
        raise InputError("standard input cannot hold both the config and the peaks. Save one.")


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
