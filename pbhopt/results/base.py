"""What every result has in common."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields
from typing import Any

from pbhopt.results.display import Displayed
from pbhopt.results.list_curves import ListedCurve
from pbhopt.results.sourced import Sourced
from pbhopt.version import SCHEMA_VERSION, __version__


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Sourced, Displayed):
    """What every result holds. Results are frozen, and their attributes are their JSON keys.

    Masses are in M☉, an interval is (lo, hi), and an f with no limit is inf.

    Attributes
    ----------
    schema_version : int
        The version of the JSON's layout.
    version : str
        That of pbhopt.
    name, prescription : str
        The config's.
    config : dict
        The settings with their defaults filled in. As a config, they give the same result.
    warnings : tuple of str
        Notes on what the result rests on.
    curve_files : tuple of ListedCurve
        The curves that come from your own files, each with its `reading`. A library's do not count.

    Examples
    --------
    >>> pbhopt.solve("ABC").to_dict()["name"]
    'ABC'
    """

    schema_version: int = SCHEMA_VERSION
    version: str = __version__
    name: str
    prescription: str
    config: dict[str, Any] = field(repr=False)
    warnings: tuple[str, ...]
    curve_files: tuple[ListedCurve, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The JSON form: plain data, with None in place of infinity."""
        return plain(self)


def plain(value: Any) -> Any:
    """Results as dicts, lists and scalars, with None for what JSON cannot hold."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, str):
        return str(value)
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if hasattr(value, "__dataclass_fields__"):
        # A result that an older version pickled lacks the newer fields, which have defaults.
        return {item.name: plain(getattr(value, item.name)) for item in fields(value)}
    return value
