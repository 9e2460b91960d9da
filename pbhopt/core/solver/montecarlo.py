"""The direct Monte Carlo of the paper's appendix A.1. It shares no code with the solvers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats

WINDOW = 10_000


class Snapshot(NamedTuple):
    """The state of the Monte Carlo after some steps."""

    step: int
    f: float
    weights: Floats
    acceptance_rate: float  # since the last snapshot


def climb(
    g: Floats, steps: int, step_size: float, min_gain: float, seed: int
) -> Iterator[Snapshot]:
    """Maximise f by random steps.

    Start with equal density in every bin, and keep each random change that raises f.

    `g` has a row per bin and a column per curve. A snapshot follows every WINDOW steps.
    """
    random = np.random.default_rng(seed)
    # A bin loads only a few curves, so a step updates just those.
    loaded = [[(j, value) for j, value in enumerate(row) if value] for row in g.tolist()]
    density = [1 / len(g)] * len(g)
    for done in range(0, steps, WINDOW):
        # Summing afresh in each window keeps rounding from building up.
        loads, total = (np.array(density) @ g).tolist(), math.fsum(density)
        square = math.fsum(load * load for load in loads)
        threshold = total / math.sqrt(square) + min_gain
        count, accepted = min(WINDOW, steps - done), 0
        bins = random.integers(len(g), size=count).tolist()
        for k, kick in zip(bins, random.normal(0, step_size, count).tolist(), strict=True):
            change = density[k] * kick
            new_square = square
            for j, value in loaded[k]:
                added = change * value
                new_square += added * (2 * loads[j] + added)
            if kick > -1 and new_square > 0 and total + change > threshold * math.sqrt(new_square):
                density[k] += change
                total += change
                square = new_square
                for j, value in loaded[k]:
                    loads[j] += change * value
                threshold = total / math.sqrt(square) + min_gain
                accepted += 1
        weights = np.array(density) / math.fsum(density)
        density = weights.tolist()
        yield Snapshot(done + count, 1 / math.hypot(*(weights @ g)), weights, accepted / count)
