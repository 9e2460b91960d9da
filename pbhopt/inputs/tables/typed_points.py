"""The `points` of a config entry, which are meant as typed: no frame, and no second-guessing."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import get_args

import numpy as np

from pbhopt.core.curve import Curve
from pbhopt.inputs.fields import Field
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.tables.curve_file import as_limits
from pbhopt.inputs.tables.meaning import meaning_of_options
from pbhopt.inputs.tables.names import Quantity
from pbhopt.inputs.tables.path import typed_curve
from pbhopt.inputs.tables.samples import Samples, converted
from pbhopt.inputs.units import MSUN, parse_mass


def read_points(options: Mapping[str, Field]) -> tuple[Curve, tuple[str, ...]]:
    """The curve through an entry's `points`, and any notes."""
    field, meaning = options["points"], meaning_of_options(options)
    if not field.items():
        raise field.expected("two or more points, such as [[1, 0.5], [10, 0.01]]")
    unit, masses, values, any_bare = meaning.unit or MSUN, [], [], False
    for point in field.items():
        mass, limit = point.pair("points as [mass, limit] pairs, such as [[1, 0.5], [10, 0.01]]")
        parsed = parse_mass(mass.text("a mass"))
        if parsed is None:
            raise mass.expected("a mass, such as 30 or 1e17 g")
        number, own_unit = parsed
        if own_unit is None:
            any_bare = True
        elif meaning.logarithms[0]:
            raise mass.error("a logarithm cannot carry a unit. Use `mass_unit` instead.")
        else:
            number = number / own_unit.per_solar_mass * unit.per_solar_mass
        value = math.nan if limit.value is None else parse_number(limit.text("a limit"))
        if value is None:
            raise limit.expected("a number as the limit, or inf for none")
        masses.append(number)
        values.append(value)

    numbers = range(1, len(masses) + 1)
    raw = Samples(field.place, "point", numbers, np.array(masses), np.array(values), [])
    quantity: Quantity = (
        options["quantity"].choice(get_args(Quantity)) if "quantity" in options else "f"
    )
    plain = converted(raw, meaning if any_bare else meaning._replace(unit=unit))
    return typed_curve(as_limits(plain, quantity, meaning.logarithms[1])), tuple(raw.notes)
