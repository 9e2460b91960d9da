"""The config keys as keyword arguments, typed so that an editor can complete them."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack
else:
    Unpack = Sequence  # on Python 3.10 only a type checker reads it

__all__ = ["Keywords", "Settings", "SettingsButAdd", "Unpack"]

_Path = str | os.PathLike[str]


class SettingsButAdd(TypedDict, total=False):
    """The settings of `impact`, which has an `add` of its own."""

    name: str
    sets: str | Sequence[str]
    constraints: Sequence[str | Mapping[str, Any]]
    listfile: _Path | Sequence[_Path]
    exclude: str | Sequence[str]
    library: _Path
    mass_range: Sequence[float | str]
    range_is_default: bool
    chosen: Sequence[Literal["evolve", "mergers"]]
    uncovered: Literal["unbounded", "skip"]
    prescription: Literal["quadrature", "each", "sum", "binned"]
    bins: int
    gw: Mapping[str, float | str]
    ends: Literal["stop", "extend"]
    width: Literal["none", "critical-collapse"] | float
    mergers: Literal["off", "any", "astrophysical", "report"]
    evolve: bool
    lightest_survivor: float | str


class Settings(SettingsButAdd, total=False):
    """The keys of a config. Any function that takes a config takes these as keywords too.

    Attributes
    ----------
    name : str
        What results call the config.
    sets : str or list of str
        Shipped sets of curves, such as "latest" or "ABC".
    constraints : list
        Further curves: names, or mappings such as ``{"file": "mine.csv", "mass_unit": "g"}`` and
        ``{"points": [[1, 0.5], [10, 0.01]]}``.
    add, exclude : str or list of str
        Curves, sets or curve files to add, and curves to leave out.
    library, listfile : path
        A folder of curve files or a PBHbounds checkout, and a list of its IDs.
    mass_range : (lo, hi)
        The masses over which the bound is found, in M☉ or with a unit, as in "1e17 g".
    range_is_default : bool
        Only in saved configs: whether `mass_range` was filled in from the curves.
    chosen : list of str
        Only in saved configs: which of `evolve` and `mergers` the user set.
    uncovered : {"unbounded", "skip"}
        Whether masses with no curve leave f without a bound, or are left out.
    prescription : {"quadrature", "each", "sum", "binned"}
        How the limits combine.
    bins : int
        The number of mass bins, for "binned" and for `validate`.
    gw : mapping
        The parameters of the wave background behind `f_gw`.
    ends : {"stop", "extend"}
        Whether a curve goes on past its last points.
    width : "none", "critical-collapse" or float
        The shape of every peak in the bound. A number is the σ of a lognormal.
    mergers : {"off", "any", "astrophysical", "report"}
        Whether our own count of mergers tests a model, and which observed events may be
        primordial. Under "report" it is made as under "any", but decides nothing.
    evolve : bool
        Whether a mass function is that at formation, and has been evaporating since.
    lightest_survivor : mass
        The lightest hole that lasts until today, in place of 5.14e14 g, as under a memory burden.
        It changes no limit, and cannot be used with `evolve`.

    Examples
    --------
    >>> settings: pbhopt.Settings = {"exclude": "WD", "prescription": "each"}
    >>> pbhopt.solve("ABC", **settings).prescription
    'each'
    """

    add: _Path | Sequence[_Path | Mapping[str, Any]]


class Keywords(Settings, total=False):
    """The settings, and the parameters of the shipped shapes and of a table."""

    mass: Any
    mc: Any
    mp: Any
    mean: Any
    sigma: Any
    alpha: Any
    beta: Any
    gamma: Any
    min: Any
    max: Any
    file: _Path
    per: Literal["M", "lnM", "log10M"]
    quantity: Literal["f", "beta", "beta-prime", "number"]
    mass_unit: str
    columns: Sequence[int | str]
    layout: Literal["columns", "rows"]
    log10: Literal["mass", "f", "both", "none"]
    ln: Literal["mass", "f", "both", "none"]


class ScanKeywords(Keywords, total=False):
    """The same for `scan`, with the options that may also be parameters of a theory."""

    beta_prime: Any
    edge: Any
    samples: Any
