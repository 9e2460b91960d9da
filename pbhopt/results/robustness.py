"""The result of `robustness`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pbhopt.core.arrays import Intervals
from pbhopt.core.models.loads import ModelVerdict
from pbhopt.core.problem import Verdict
from pbhopt.results.base import Result


@dataclass(frozen=True)
class Variant:
    """The bound under one changed assumption.

    Attributes
    ----------
    variant : str
        What was changed.
    f_max_all : float
    verdict : str
        As in `Solution`.
    flips : bool
        Whether it excludes f = 1 where the config as given does not, or the reverse.
    without : tuple of str
        The curves that it leaves out.
    uncovers : tuple of (lo, hi)
        The masses that are then left with no curve.

    Examples
    --------
    >>> pbhopt.robustness("ABC").variants[1].variant
    'ends extended'
    """

    variant: str
    f_max_all: float
    verdict: Verdict
    flips: bool
    without: tuple[str, ...] = ()
    uncovers: Intervals = ()


@dataclass(frozen=True, kw_only=True, repr=False)
class Robustness(Result):
    """Whether the verdict on f = 1 survives, as `robustness` gives it. It is a `Result`.

    Attributes
    ----------
    holds : bool
        Whether no variant flips the verdict.
    variants : tuple of Variant
        The first is the config as given.
    skipped : tuple of (lo, hi)
        The masses that every variant leaves out.

    Examples
    --------
    >>> pbhopt.robustness("ABC").holds
    False
    """

    holds: bool
    variants: tuple[Variant, ...]
    skipped: Intervals = ()

    _headline = ("name", "holds", "variants")


@dataclass(frozen=True)
class ModelVariant:
    """The verdict on one mass function under one changed assumption.

    Attributes
    ----------
    variant : str
        What was changed.
    f_max, verdict
        As in `Check`.
    flips : bool
        Whether the verdict differs from that as given.
    limit : float
        f_max, or the limit on the abundance at formation if that was given.
    without : tuple of str
        The curves that it leaves out.
    because_of : str or None
        For the strict and the relaxed set, as in `Alternative`.
    beta_prime_max : float or None
        The limit as β′, if the abundance was given so.

    Examples
    --------
    >>> pbhopt.robustness("latest", "mono", mass="5e22 g").variants[1].flips
    True
    """

    variant: str
    f_max: float
    verdict: ModelVerdict
    flips: bool
    limit: float
    without: tuple[str, ...] = ()
    because_of: str | None = None
    beta_prime_max: float | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class ModelRobustness(Result):
    """Whether the verdict on a model survives, as `robustness` gives it. It is a `Result`.

    Attributes
    ----------
    holds : bool
        Whether no variant changes the verdict.
    variants : tuple of ModelVariant
        The first is the config as given.
    shape, parameters, reading, f, beta_prime, evaporated_share, function, function_parameters
        As in `Check`.
    f_initial : float or None
        The abundance at formation, if that is what was given.

    Examples
    --------
    >>> pbhopt.robustness("latest", "lognormal", mc="1e20 g", sigma=0.5).holds
    True
    """

    holds: bool
    variants: tuple[ModelVariant, ...]
    shape: str
    parameters: dict[str, Any]
    f: float
    f_initial: float | None
    reading: dict[str, Any] | None = None
    beta_prime: float | None = None
    evaporated_share: float | None = None
    function: str | None = None
    function_parameters: dict[str, Any] | None = None

    _headline = ("name", "shape", "holds", "variants")
