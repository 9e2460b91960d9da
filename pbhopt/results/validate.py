"""The result of `validate`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.results.base import Result


@dataclass(frozen=True)
class Checkpoint:
    """The state of the Monte Carlo after some steps.

    Attributes
    ----------
    step : int
    ratio, l2_distance, acceptance_rate : float
        As in `Validation`, at that step.

    Examples
    --------
    >>> pbhopt.validate("ABC", steps=20_000).history[0].step
    10000
    """

    step: int
    ratio: float
    l2_distance: float
    acceptance_rate: float


@dataclass(frozen=True)
class Bin:
    """The weight that each method puts in one mass bin.

    Attributes
    ----------
    mass : float
        The bin's centre.
    monte_carlo, wolfe : float
        Its share of each method's mass function.

    Examples
    --------
    >>> round(sum(b.wolfe for b in pbhopt.validate("ABC", steps=10).weights), 9)
    1.0
    """

    mass: float
    monte_carlo: float
    wolfe: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Validation(Result):
    """The Monte Carlo beside Wolfe's algorithm, as `validate` gives them. It is a `Result`.

    Attributes
    ----------
    f_monte_carlo, f_wolfe : float
        The f that each method reaches on the same bins.
    ratio : float
        The first over the second.
    converged : bool
        Whether that is at least 0.999.
    f_max_all : float
        The exact bound, which needs no bins.
    l2_distance : float
        Between the two methods' weights, relative to Wolfe's.
    acceptance_rate : float
        The share of the last steps that were kept.
    steps, step_size, min_gain, seed
        The arguments.
    history : tuple of Checkpoint
    weights : tuple of Bin

    Examples
    --------
    >>> pbhopt.validate("ABC", steps=10).converged
    False
    """

    ratio: float
    converged: bool
    f_monte_carlo: float
    f_wolfe: float
    f_max_all: float
    l2_distance: float
    acceptance_rate: float
    steps: int
    step_size: float
    min_gain: float
    seed: int
    history: tuple[Checkpoint, ...]
    weights: tuple[Bin, ...]

    _headline = ("name", "ratio", "converged")
