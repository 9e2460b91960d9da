"""Rows as a traced path: where it steps back, and where a file holds more than one."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from pbhopt.core.arrays import SAME_MASS, Floats, Indices
from pbhopt.core.curve import Curve
from pbhopt.core.outline import lower_envelope
from pbhopt.inputs.tables import order
from pbhopt.inputs.tables.samples import Samples

_OVERHANG_DEX = 0.5  # one step may go back this far, and still be part of a path
_AGREEMENT_DEX = 0.1
_JUMP_DEX = 1.0
_MOST_OVERLAPS = 5_000_000


def typed_curve(samples: Samples) -> Curve:
    """The limit through points in any order. Where they give none, the curve is split."""
    ordered = order.in_mass_order(samples)
    return _checked(Curve.through(ordered.masses, ordered.values), ordered)


def traced_curve(samples: Samples) -> tuple[Curve, bool]:
    """The limit along a path, and whether it stepped back, so that its lower envelope was taken."""
    x, y = order.coordinates(samples)
    y = y.clip(None, 10)
    if order.is_out_of_order(x) and (order.closes(x, y) or _is_contour(x, y)):
        order.refuse_at_turn(samples, x)
    if not _steps_back(x, y):
        return typed_curve(samples), False
    if order.is_out_of_order(x):
        samples.notes.append(
            f"{samples.source}: the path steps back by {order.furthest_step_back(x):.2g} dex in "
            "mass, and is read as its lower envelope. If the rows are only out of order, sort them."
        )
    masses, limits = (np.stack([part[:-1], part[1:]]) for part in (samples.masses, samples.values))
    backwards = masses[1] < masses[0]
    masses, limits = (np.where(backwards, part[::-1], part) for part in (masses, limits))
    drawn = np.isfinite(limits).all(axis=0) & (masses[1] > masses[0] * (1 + SAME_MASS))
    if not drawn.any():
        return typed_curve(samples), False
    return _checked(lower_envelope(*masses[:, drawn], *limits[:, drawn]), samples), True


def _steps_back(x: Floats, y: Floats) -> bool:
    """Tell a path that overhangs from rows out of order, which sorting makes smoother."""
    back = order.furthest_step_back(x)
    if back == 0 or abs(np.diff(x.argsort().argsort())).sum() > _MOST_OVERLAPS:
        return False
    if not order.is_out_of_order(x):
        return True
    if not _is_longer_sorted(x, y):
        return False
    steps = np.diff(x[order.forwards(x)])
    is_slight = back <= min(_OVERHANG_DEX, 0.3 * np.ptp(x))
    is_gradual = steps.min() >= -min(_OVERHANG_DEX, 0.3 * np.ptp(x))
    return is_slight or (is_gradual and len(order.turning_points(x)) <= max(2, len(x) // 4))


def _is_longer_sorted(x: Floats, y: Floats) -> bool:
    """Whether sorting the rows lengthens their path, with both axes scaled as in a plot."""
    points = np.column_stack([x / np.ptp(x), y / (np.ptp(y) or 1)])
    given, sorted_ = (
        np.hypot(*np.diff(p, axis=0).T).sum() for p in (points, points[order.by_mass(x)])
    )
    return bool(sorted_ > given)


def _is_contour(x: Floats, y: Floats) -> bool:
    """Whether the rows go round a region: out along one branch, and back along another."""
    if (
        len(x) < 6
        or abs(x[0] - x[-1]) > 0.5 * np.ptp(x)
        or not 1 <= len(order.turning_points(x)) <= 2
    ):
        return False
    ring = np.roll(np.arange(len(x)), -x.argmin())
    turn = int(x[ring].argmax())
    out, back = ring[: turn + 1], np.append(ring[turn:], ring[0])[::-1]
    if min(len(out), len(back)) < 3 or any(order.is_out_of_order(x[side]) for side in (out, back)):
        return False
    gaps = np.append(_height_above(x, y, out[1:-1], back), -_height_above(x, y, back[1:-1], out))
    apart = (gaps >= 0).all() or (gaps <= 0).all()
    return bool(apart and (np.median(abs(gaps)) > 0.25 * np.ptp(y) or _is_longer_sorted(x, y)))


def _height_above(x: Floats, y: Floats, rows: Indices, branch: Indices) -> Floats:
    branch = branch[order.by_mass(x[branch])]
    return y[rows] - np.interp(x[rows], x[branch], y[branch])


def _checked(curve: Curve, samples: Samples) -> Curve:
    if not len(curve.lo):
        samples.refuse(
            np.arange(len(samples.masses)) == np.argmin(samples.numbers),
            "a single point is not a curve. Give limits at two or more neighbouring masses.",
        )
    widened = samples.masses * (1 + np.array([[-SAME_MASS], [SAME_MASS]]))
    alone = np.isfinite(samples.values) & (curve.g(widened[0]) + curve.g(widened[1]) == 0)
    samples.note(alone, "a lone limit between gaps covers no interval, and is not used.")
    return curve


def refuse_a_second_run(samples: Samples) -> None:
    start = order.start_of_a_second_run(samples.masses, samples.values)
    samples.refuse(
        np.arange(len(samples.masses)) == start,
        "the same masses come again from here with other values, so these are two curves. Put "
        "each in a file of its own, or set `blocks: join` if the rows are one curve.",
    )


def paths_in(samples: Samples, starts: Indices, rule: str | None) -> list[Samples]:
    """The separate limits, in mass order. `starts` are the rows after a blank line or a comment.

    The `rule` is `split` or `join`. With neither, blocks are joined unless they contradict.
    """
    if rule == "join" or not len(starts):
        return [samples]
    x, y = order.coordinates(samples)
    blocks = sorted(np.split(np.arange(len(x)), starts), key=lambda rows: x[rows].min())
    if rule is None and any(order.is_out_of_order(x[rows]) for rows in blocks):
        return [samples]  # blank lines among shuffled rows mean nothing
    for first, second in pairwise(blocks):
        if rule is None and min(len(first), len(second)) < 2:
            continue
        here = np.arange(len(x)) == max(first[0], second[0])
        gap = x[second].min() - x[first].max()
        if gap < -1e-9 and (rule == "split" or _contradict(x, y, first, second, len(blocks))):
            samples.refuse(
                here,
                "a second curve starts here, and the two curves overlap. Put each in a file of its "
                "own, or set `blocks: join` if the rows are one curve.",
            )
        if rule is None and gap >= max(_JUMP_DEX, np.median(abs(np.diff(x)))):
            samples.note(
                here,
                f"after a break, the mass jumps by {gap:.2g} decades, and a limit is drawn across "
                "them. Set `blocks: split` if these are two limits, or `blocks: join` if one.",
            )
    return [samples.take(rows) for rows in blocks] if rule == "split" else [samples]


def _contradict(x: Floats, y: Floats, first: Indices, second: Indices, blocks: int) -> bool:
    """Whether two overlapping blocks are different curves, and not more points of one."""
    if len(x) < 3 * blocks:  # so few rows may be in order by chance
        return False
    gaps = []
    for rows, other in ((first, second), (second, first)):
        inside = rows[(x[rows] >= x[other].min()) & (x[rows] <= x[other].max())]
        gaps.append(abs(_height_above(x, y, inside, other)).min(initial=np.inf))
    return bool(min(gaps) > _AGREEMENT_DEX or order.zigzags_when_sorted(x, y))
