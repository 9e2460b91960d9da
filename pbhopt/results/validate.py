"""The result of `validate`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.results.base import Result


@dataclass(frozen=True)
class Checkpoint:
    step: int
    ratio: float
    l2_distance: float
    acceptance_rate: float


@dataclass(frozen=True)
class Bin:
    mass: float
    monte_carlo: float
    wolfe: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Validation(Result):
    """`ratio` is f_monte_carlo / f_wolfe, both on the bins. `f_max_all` is the exact bound."""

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
