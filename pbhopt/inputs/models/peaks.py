"""The peaks in a result of `solve`."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from pbhopt.core.models.mass_functions import Mixture
from pbhopt.core.models.shapes import Values
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.keys import KEYS, kernel_of
from pbhopt.inputs.fields import argument
from pbhopt.inputs.models.population import Population
from pbhopt.inputs.text import STANDARD_INPUT, decode, read_bytes
from pbhopt.legacy import old_name
from pbhopt.version import SCHEMA_VERSION


class Peaks(Population):
    """The mass function in a result of `solve`, and the `width` of its peaks."""

    shape = "peaks"

    def __init__(self, mixture: Mixture, width: str | float) -> None:
        self._mixture, self._width = mixture, {"width": width} if mixture.kernel else {}

    def build(self, values: Values) -> Mixture:
        return self._mixture

    def describe(self, values: Values) -> dict[str, Any]:
        return {"count": len(self._mixture.masses), **self._width}


def read_saved_result() -> Any:
    text = decode(read_bytes(None, size_caps.FILE_BYTES), STANDARD_INPUT)
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{STANDARD_INPUT}: not JSON ({error}). Pipe in `pbhopt solve CONFIG --format json`."
        ) from None


def peaks_of(result: Any, source: str) -> Peaks:
    """The peaks in the JSON form of a result of `solve`."""
    if isinstance(result, list) and len(result) == 1:
        result = result[0]
    if not isinstance(result, Mapping) or "peaks" not in result:
        raise InputError(f"{source}: no `peaks`. Give one result of `pbhopt solve --format json`.")
    if result.get("schema_version", SCHEMA_VERSION) != SCHEMA_VERSION:
        raise InputError(f"{source}: its schema_version is not {SCHEMA_VERSION}. Upgrade pbhopt.")
    if not result["peaks"]:
        raise InputError(
            f"{source}: an unbounded result has no peaks. "
            "Solve with `--uncovered skip` or a narrower `--mass-range`."
        )
    masses, weights = [], []
    for peak in argument({"peaks": result["peaks"]}, source).entries()["peaks"].items():
        fields = peak.entries("peaks that each have a mass and a weight")
        if not {"mass", "weight"} <= fields.keys():
            raise peak.error("a peak is incomplete. Give each a `mass` and a `weight`.")
        masses.append(fields["mass"].mass())
        weights.append(fields["weight"].number(0, 1e30))
    if not any(weights):
        raise InputError(f"{source}: every weight is 0. Give at least one peak some weight.")
    config, width = result.get("config"), "none"
    if isinstance(config, Mapping) and config.get("width") is not None:
        width = KEYS["width"].read(argument(config["width"], f"{source}, config.width"))
    mixture = Mixture(np.array(masses), np.array(weights) / sum(weights), kernel_of(width))
    return Peaks(mixture, width)


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
