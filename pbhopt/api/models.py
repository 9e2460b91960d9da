"""What `check`, `scan` and `Limits` share."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from pbhopt.api.result import require_prescription
from pbhopt.core.arrays import Floats
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.shapes import SHAPES
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.fields import option
from pbhopt.inputs.foreign import as_mapping
from pbhopt.inputs.models.given import Population, population_of
from pbhopt.legacy import old_name
from pbhopt.results.solve import Solution

ShapeLike: TypeAlias = (
    str | Callable[[Any], Any] | Solution | Mapping[str, Any] | Floats | Sequence[Any]
)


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
    return setup, {
        **as_mapping(parameters),
        **{k: v for k, v in keywords.items() if k not in settings},
    }


def refuse_two_from_standard_input(config: object, shape: object) -> None:
    if all(isinstance(given, str) and given == "-" for given in (config, shape)):
        raise InputError("standard input cannot hold both the config and the peaks. Save one.")


def model_of(
    config: Config, command: str, shape: ShapeLike, given: Mapping[str, Any]
) -> Population:
    require_prescription(config, command, *NORM_PRESCRIPTIONS)
    return population_of(shape, given, config.all_masses)


def asked_abundance(
    config: Config, model: Population, f: float | str | None, f_initial: Any, evolve: object = None
) -> tuple[Config, Abundance]:
    """The abundance to test, and the config with `evolve` on if that abundance implies it.

    It is a number, or `table` for a table's own integral. `evolve` is that setting, if it was given
    in the same call.
    """
    if f is not None and f_initial is not None:
        raise option(f, "f").error("`f_initial` (--f-initial) is given too. Keep one.")
    field = (
        option(1 if f is None else f, "f") if f_initial is None else option(f_initial, "f_initial")
    )
    if f_initial is not None and not config.settings["evolve"]:
        if evolve is not None:
            raise field.error("this is an abundance at formation, so `evolve` cannot be off.")
        config = config.evolved
    if model.is_at_formation and evolve is None:
        config = config.evolved
    if field.text("a number, or table").lower() != "table":
        return config, Abundance(field.positive(), at_formation=f_initial is not None)
    if model.integral is None:
        if model.name == "table":
            raise field.error("this table's values give a shape but no abundance. Give a number.")
        raise field.error(f"{model.name} is not a table, and has no abundance. Give a number.")
    # Under `evolve` the table is ψ at formation, and so is its integral.
    return config, Abundance(model.integral, config.settings["evolve"], is_own=True)


__getattr__ = old_name
