"""What `check`, `scan` and `Limits` share."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from pbhopt.api.moved import moved_name
from pbhopt.api.result import require_prescription
from pbhopt.core.arrays import Floats
from pbhopt.core.models.mergers import MergerTest
from pbhopt.core.solver.prescriptions import NORMS
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.fields import option
from pbhopt.inputs.models.given import Model, understand
from pbhopt.results.mergers import Mergers
from pbhopt.results.solve import Solution

ShapeLike: TypeAlias = (
    str | Callable[[Any], Any] | Solution | Mapping[str, Any] | Floats | Sequence[Any]
)


def config_and_parameters(
    command: str,
    config: ConfigLike,
    parameters: Mapping[str, Any] | None,
    keywords: Mapping[str, Any],
) -> tuple[Config, dict[str, Any]]:
    """Keyword arguments are config keys if they can be, and otherwise the shape's parameters."""
    loaded = load_config(config, {key: keywords[key] for key in keywords if key in KEYS})
    require_prescription(loaded, command, *NORMS)
    return loaded, {**(parameters or {}), **{k: v for k, v in keywords.items() if k not in KEYS}}


def refuse_two_from_standard_input(config: object, shape: object) -> None:
    if all(isinstance(given, str) and given == "-" for given in (config, shape)):
        raise InputError("standard input cannot hold both the config and the peaks. Save one.")


def model_of(config: Config, command: str, shape: ShapeLike, given: Mapping[str, Any]) -> Model:
    require_prescription(config, command, *NORMS)
    return understand(shape, given, config.all_masses)


def abundance(f: float | str, model: Model) -> float:
    """The f to test: a number, or `table` for the table's own integral."""
    field = option(f, "f")
    if field.text("a number, or table").lower() != "table":
        return field.positive()
    if model.integral is None:
        raise field.error(f"{model.name} is not a table, and has no abundance. Give a number.")
    return model.integral


def merger_outcome(test: MergerTest | None, f: float) -> Mergers:
    if test is None:
        return Mergers(f)
    (expected, expected_heavy), (f_merge, f_merge_heavy) = test.expected(f), test.f_merge()
    verdict = ("allowed", "model-dependent", "excluded")[test.excluding(f)]
    again = test.allowed_again(max(f_merge, f_merge_heavy))
    return Mergers(f, verdict, expected, f_merge, expected_heavy, f_merge_heavy, again)


__getattr__ = moved_name
