"""Rows as a set of points, to be sorted by mass. x and y are log10 of the mass and the value."""

from __future__ import annotations

import numpy as np

from pbhopt.core.arrays import Floats, Indices, Mask
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.samples import Samples

_SURELY_A_RUN = 6  # masses
_SAME_VALUE = 0.01  # two runs this close are one curve, rounded differently


def coordinates(samples: Samples) -> tuple[Floats, Floats]:
    return np.log10(samples.masses), np.log10(samples.values.clip(1e-300, 1e300))


def forwards(x: Floats) -> Indices:
    """The rows from the lighter end to the heavier."""
    return np.arange(len(x))[:: 1 if x[-1] >= x[0] else -1]


def furthest_step_back(x: Floats) -> float:
    x = x[forwards(x)]
    return float((np.maximum.accumulate(x) - x).max())


def is_out_of_order(x: Floats) -> bool:
    """Whether the rows go back by more than a digitiser's slip."""
    return furthest_step_back(x) > min(0.1, 0.05 * np.ptp(x))


def by_mass(x: Floats) -> Indices:
    order = forwards(x)
    return order[np.argsort(x[order], kind="stable")]


def is_ascending(samples: Samples) -> bool:
    return bool((samples.masses[1:] > samples.masses[:-1]).all())


def in_mass_order(samples: Samples) -> Samples:
    """Sort by mass, keeping each vertical step the right way round."""
    if is_ascending(samples):
        return samples
    x, y = coordinates(samples)
    order = by_mass(samples.masses)
    if is_out_of_order(x):
        if closes(x, y) or zigzags_when_sorted(x, y):
            refuse_at_turn(samples, x)
        steps = (np.diff(x[order]) == 0).nonzero()[0]
        for at in steps:
            if _fits_better_turned(y[order], at):
                order[at], order[at + 1] = order[at + 1], order[at]
        guess = ", with each step turned to suit its neighbours" if len(steps) else ""
        sorting = f"the rows are out of order, and were sorted{guess}."
        samples.notes.append(Note(f"{samples.source}: {sorting}", sorting))
    return samples.take(order)


def _fits_better_turned(y: Floats, at: int) -> bool:
    """Whether a vertical step among shuffled rows suits its neighbours better reversed."""

    def misfit(first: float, second: float) -> float:
        before = abs(first - y[at - 1]) if at > 0 else 0
        after = abs(second - y[at + 2]) if at + 2 < len(y) else 0
        return before + after

    return misfit(y[at + 1], y[at]) < misfit(y[at], y[at + 1])


def turning_points(x: Floats) -> list[int]:
    """The rows at which the masses change direction, by more than 5% of their span."""
    turns, direction, furthest, slack = [], 0.0, 0, 0.05 * np.ptp(x)
    for index, here in enumerate(x.tolist()):
        moved = here - x[furthest]
        if moved * direction > 0:
            furthest = index
        elif abs(moved) > slack:
            if direction:
                turns.append(furthest)
            direction, furthest = np.sign(moved), index
    return turns


def closes(x: Floats, y: Floats) -> bool:
    """Whether the rows go out, and come back to where they began."""
    returns = abs(x[0] - x[-1]) <= 0.05 * np.ptp(x) and abs(y[0] - y[-1]) <= 0.05 * np.ptp(y)
    return returns and len(x) > 3 and 1 <= len(turning_points(x)) <= 2


def zigzags_when_sorted(x: Floats, y: Floats) -> bool:
    """Whether sorting would interleave two branches. Shuffled rows turn at nearly every step."""
    rougher = np.abs(np.diff(y[by_mass(x)])).sum() > 1.5 * np.abs(np.diff(y)).sum()
    return rougher and len(x) >= 8 and 1 <= len(turning_points(x)) <= len(x) // 4


def refuse_at_turn(samples: Samples, x: Floats) -> None:
    samples.refuse(
        np.arange(len(x)) == turning_points(x)[0],
        "the masses turn back here, as in a closed contour or a second curve. Two curves that "
        "overlap are not one upper limit. Keep a single branch in each file, or leave the curve "
        "out with `exclude`.",
    )


def start_of_a_second_run(masses: Floats, values: Floats) -> int | None:
    """The row from which some masses come again with other values, as in a table in long form."""
    steps = np.diff(masses)
    if len(masses) < 4 or (steps > 0).all() or (steps < 0).all():
        return None
    order, earlier = masses.argsort(kind="stable"), np.full(len(masses), -1)
    repeats = (np.diff(masses[order]) == 0).nonzero()[0]
    earlier[order[repeats + 1]] = order[repeats]  # for each row, the last one with its mass
    differs = (earlier >= 0) & ~np.isclose(values, values[earlier], _SAME_VALUE, 0, equal_nan=True)
    if _alternates(masses, values, differs):
        return 1

    # A row is in step if it and the next repeat two rows that were neighbours too.
    is_in_step = (earlier[:-1] >= 0) & (np.diff(earlier) == 1) & (steps != 0)
    starts, stops = np.diff(is_in_step, prepend=False, append=False).nonzero()[0].reshape(-1, 2).T
    for start, stop in zip(starts.tolist(), stops.tolist(), strict=True):
        again = slice(start, stop + 1)
        # Shuffled rows, or a hand that traces a steep wall, may repeat a few masses by chance.
        count, distinct = stop - start + 1, len(masses) - len(repeats)
        is_long = count >= min(3, len(masses) // 2) and count >= min(_SURELY_A_RUN, distinct / 4)
        if is_long and differs[again].any():
            return start
    return None


def _alternates(masses: Floats, values: Floats, differs: Mask) -> bool:
    """Whether each mass has two rows together, one of an upper curve and one of a lower."""
    if len(masses) < 8 or not np.array_equal(masses[::2], masses[1::2]) or not differs[1::2].all():
        return False
    with np.errstate(invalid="ignore"):
        signs = np.sign(np.diff(values))
    # A staircase has flat treads, and the walls at its ends go opposite ways.
    risers, treads = signs[::2], signs[1::2]
    return bool((risers == risers[0]).all() and (treads == -risers[0]).mean() > 0.5)
