"""A shape's parameters: as single numbers, as arrays, or as the axes of a scan."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.models.shapes import Parameter
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.foreign import is_marked, unit_of
from pbhopt.inputs.text import quote, suggest
from pbhopt.inputs.units import parse_mass, parse_unit

_MANY_DECADES = 1e3
ABOUT_BETA = "For an abundance, give β′, which is 0.447 β, as --beta-prime (in Python, beta_prime)."


def require_keys(
    shape: str, given: Collection[str], required: Collection[str], optional: Collection[str] = ()
) -> None:
    """Refuse a parameter that is unknown or missing."""
    for key in given:
        if key in required or key in optional:
            continue
        if key in ("f", "f_initial", "beta_prime") or (key in KEYS and KEYS[key].flag):
            flag = f"--{key.replace('_', '-')}"
            raise InputError(
                f"{shape}: {quote(key)} is an option, and not a parameter of the shape. Write "
                f"`{flag}` and then its value, or in Python a keyword of its own."
            )
        known = (*required, *optional)
        advice = f"It takes {', '.join(known) or 'none'}. {suggest(key, known, ' ')}".strip()
        advice += f" {ABOUT_BETA}" if key == "beta" else ""
        raise InputError(f"{shape}: unknown parameter {quote(key)}. {advice}")
    if missing := [key for key in required if key not in given]:
        wanted = " ".join(f"{key}=..." for key in missing)
        raise InputError(f"{shape}: {', '.join(missing)} must be given. Add {wanted}")


def parameter_value(field: Field, parameter: Parameter) -> float:
    lo, hi = parameter.span
    if parameter.is_mass:
        if not lo <= (mass := field.mass()) <= hi:
            raise field.expected(f"a mass from {lo:g} to {hi:g} M☉")
        return mass
    if parameter.zero_is_one_mass and field.number() == 0:
        return 0.0
    return field.positive(lo, hi) if lo > 0 else field.number(lo, hi)


def parameter_array(shape: str, key: str, given: Any, parameter: Parameter) -> Floats:
    """A parameter as an array of checked numbers.

    A value or an array of them, of any dimension. A bad one is named by its index.
    """
    lo, hi = parameter.span
    if type(given) in (float, int, np.float64) and lo <= given <= hi:  # a sampler's usual call
        return np.array(float(given))
    if isinstance(given, Field):
        return np.array(parameter_value(given, parameter))
    if is_marked(given):
        given = argument(given, shape).plain()
    try:
        array = np.asarray(given)
    except ValueError:
        raise InputError(f"{shape}, {key}: the rows differ in length. Give an array.") from None

    def value_at(index: tuple[int, ...]) -> float:
        place = "" if shape.startswith(f"{key} ") else key  # as "f (--f)" names it already
        if index:
            place = f"{key}[{', '.join(map(str, index))}]"
        return parameter_value(argument(array[index], shape)._replace(key=place), parameter)

    if array.dtype.kind not in "fiu":
        return np.reshape([value_at(index) for index in np.ndindex(array.shape)], array.shape)
    doubles = array.astype(float)  # in single precision the span's own ends would be 0 and inf
    is_one_mass = parameter.zero_is_one_mass & (doubles == 0)
    if (bad := ~((lo <= doubles) & (doubles <= hi) | is_one_mass)).any():
        value_at(tuple(np.argwhere(bad)[0]))
    return doubles


def typed_unit(given: Any) -> str | None:
    """The name of the unit with which a mass, or the first of several, was given."""
    while isinstance(given, list | tuple) and given:
        given = given[0]
    text = given.plain() if isinstance(given, Field) else given
    if not isinstance(text, str):
        unit = parse_unit(unit_of(given) or "")
    else:
        first = re.split("[:,]", text.strip("[]"))[0]
        unit = (parse_mass(first) or (None, None))[1]
    return unit.name if unit else None


def is_axis(given: Any) -> bool:
    if isinstance(given, str):
        # No value in a list starts with a 0 and goes on, so 1,05 and 1,000 are single numbers.
        return ":" in given or ("," in given and not re.search(r",0\d", given))
    if isinstance(given, Field):
        return False
    return isinstance(given, list | tuple | range) or np.ndim(given) > 0


def is_range(given: Any) -> bool:
    """Whether an axis is 'lo:hi:n' or (lo, hi, n), perhaps with `log` after it, and not a list."""
    if isinstance(given, tuple):
        return len(given) == 3 or (
            len(given) == 4 and isinstance(given[3], str) and given[3].isalpha()
        )
    return isinstance(given, str) and ":" in given


def axis_doubts(key: str, given: Any, axis: Floats, parameter: Parameter) -> list[str]:
    """A warning if an axis was typed in a way that has two likely readings."""
    if (
        isinstance(given, str)
        and re.fullmatch(r"[1-9],[1-9]\d*[eE]\d\S*", given)
        and abs(np.log10(axis[1] / axis[0])) > 3
    ):
        return [f"{key}={given} is read as two values. If it is one, write a decimal point."]
    if not is_range(given) or len(given.split(":") if isinstance(given, str) else given) > 3:
        return []
    if not parameter.is_mass and 0 < _MANY_DECADES * axis[0] <= axis[-1]:
        return [
            f"{key} is spaced evenly, over many decades. To space its logarithm, end it in :log."
        ]
    if isinstance(given, str):
        return []
    # Three values would go on rising, by a step not far beyond the first.
    if axis[-1] < len(axis) <= (100 if parameter.is_mass else 10) * axis[-1]:
        return [
            f"{key}={given} is read as a range: {len(axis)} values from {axis[0]:g} to "
            f"{axis[-1]:g}. For those three values, give a list: {list(given)}."
        ]
    return []


def scan_axis(shape: str, key: str, given: Any, parameter: Parameter) -> Floats:
    """The values that a scanned parameter takes.

    'lo:hi:n' or (lo, hi, n) is a range. Any other list or array holds the values themselves.
    """
    if is_range(given):
        return parameter_axis(argument(given, shape)._replace(key=key), parameter)
    listed = given.strip("[]").split(",") if isinstance(given, str) else given
    values = parameter_array(shape, key, listed, parameter)
    if values.ndim != 1 or not len(values):
        raise InputError(f"{shape}, {key}: an axis is one flat list of values, not {values.shape}.")
    return values


def parameter_axis(field: Field, parameter: Parameter) -> Floats:
    """The values of 'lo:hi:n' or (lo, hi, n). Masses are log-spaced, as is a range with ':log'."""
    if isinstance(field.value, str):
        field = field._replace(value=[field._replace(value=v) for v in field.value.split(":")])
    if len(field.items()) not in (3, 4):
        raise field.expected("a range as lo:hi:n or lo:hi:n:log, such as 1:100:50")
    first, last, count, *spacing = (item._replace(key=field.key) for item in field.items())
    is_log = spacing[0].choice(("log", "lin")) == "log" if spacing else parameter.is_mass
    lo, hi = parameter_value(first, parameter), parameter_value(last, parameter)
    if hi <= lo:
        raise field.error(f"{lo:g} to {hi:g} is reversed or empty. Give the smaller value first.")
    if is_log and lo <= 0:
        raise field.error(f"{lo:g} has no logarithm. Start above 0, or leave out :log.")
    return (np.geomspace if is_log else np.linspace)(
        lo, hi, count.integer(2, size_caps.SCAN_POINTS)
    )
