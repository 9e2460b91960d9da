"""Arrays from astropy, NumPy and pandas, whose units and masks must never be dropped.

None of those libraries but NumPy is imported: their objects are known by their attributes.
"""

from __future__ import annotations

from collections.abc import Mapping, Sized
from typing import Any

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.errors import InputError


def unit_of(value: Any) -> str | None:
    """The unit that an object carries, as its library spells it, or None if it has none."""
    if not hasattr(value, "shape") or hasattr(value, "columns"):
        return None
    unit = value.units if hasattr(value, "magnitude") else getattr(value, "unit", None)
    return None if unit is None or str(unit) in ("", "dimensionless") else str(unit)


def is_marked(value: Any) -> bool:
    """Whether something, or anything in a list, has a unit or a mask that NumPy would drop."""
    if isinstance(value, list | tuple):
        return any(not isinstance(item, float | int | str) and is_marked(item) for item in value)
    return type(value) is not np.ndarray and (
        unit_of(value) is not None or bool(_mask(value).any())
    )


def is_a_column(value: Any) -> bool:
    """Whether something holds several cells, and is not one number or word."""
    is_sized = isinstance(value, Sized) and not isinstance(value, str | bytes)
    return is_sized and getattr(value, "ndim", 1) > 0


def is_a_dict_of_columns(value: Any) -> bool:
    """Whether something is a table by its columns' names, and not a saved result."""
    if not isinstance(value, Mapping) or value.keys() & {"peaks", "schema_version"}:
        return False
    return any(map(is_a_column, value.values()))


def numbers_and_unit(value: Any) -> tuple[Floats, str | None]:
    """Plain numbers with NaN wherever a value is masked, and their one unit, if any."""
    if type(value) is np.ndarray or not is_marked(value):
        return np.asarray(value, dtype=float), None
    if isinstance(value, list | tuple):
        items, units = zip(*map(numbers_and_unit, value), strict=True)
        if len(set(units)) > 1:
            found = ", ".join(sorted({unit or "none" for unit in units}))
            raise InputError(f"one list mixes the units {found}. Convert it to one of them.")
        return np.array(items), units[0]
    if hasattr(value, "isna"):
        return value.to_numpy(dtype=float, na_value=np.nan), None
    numbers = np.array(getattr(value, "magnitude", value), dtype=float)
    return np.where(_mask(value), np.nan, numbers), unit_of(value)


def as_texts(value: Any) -> Any:
    """An array that `is_marked`, as lists of text such as `1e20 g`, with None under its mask."""
    unit, hidden = unit_of(value), _mask(value)
    texts = np.array(getattr(value, "magnitude", value)).astype(str)
    texts = np.char.add(texts, f" {unit}") if unit else texts
    return np.where(hidden, np.array(None), texts).tolist()


def as_mapping(given: Any) -> dict[str, Any]:
    """Parameters from a mapping, a pandas Series or a row of an astropy table, with its units."""
    if given is None or isinstance(given, Mapping):
        return dict(given or {})
    if hasattr(given, "colnames") and hasattr(given, "table"):
        return {name: as_texts(given.table[name][given.index :][:1])[0] for name in given.colnames}
    if not hasattr(given, "keys"):
        raise InputError(f"parameters: found a {type(given).__name__}; give a mapping by name.")
    return {str(key): given[key] for key in given.keys()}  # noqa: SIM118  (a Series iterates values)


def _mask(value: Any) -> Floats:
    if hasattr(value, "isna"):  # pandas, where `mask` is a method
        return np.asarray(value.isna())
    return np.asarray(getattr(value, "mask", False), dtype=bool)


def is_a_table(value: Any) -> bool:
    """Whether something holds columns by name, as a dict, a data frame or a record array does."""
    has_fields = bool(getattr(getattr(value, "dtype", None), "names", None))
    # A lazy frame does work, and warns, if it is asked for its columns.
    return (
        isinstance(value, Mapping)
        or has_fields
        or hasattr(type(value), "columns")
        or hasattr(value, "columns")
    )


def columns_by_name(table: Any, source: str, with_units: bool = True) -> dict[Any, Any]:
    """The columns of anything that `is_a_table`. Those of FITS have their units in their names."""
    if isinstance(table, Mapping):
        return dict(table)
    if hasattr(type(table), "collect"):
        raise InputError(f"{source}: this frame is lazy. Pass its .collect().")
    if isinstance(table, np.ndarray):
        units = {column.name: column.unit for column in getattr(table, "columns", ())}
        names = table.dtype.names or ()
        return {f"{k} [{units[k]}]" if with_units and units.get(k) else k: table[k] for k in names}
    try:
        if hasattr(table, "column_names"):  # of pyarrow, whose `columns` are the cells
            return {name: np.asarray(table[name]) for name in table.column_names}
        return {name: table[name] for name in table.columns}
    except (TypeError, LookupError, AttributeError, ValueError):
        remedy = "Pass its .data." if hasattr(table, "header") else "Pass a dict of its columns."
        raise InputError(f"{source}: a {type(table).__name__} cannot be read. {remedy}") from None
