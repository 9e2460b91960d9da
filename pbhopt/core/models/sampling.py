"""Sampling a user's function once, into polynomials for ln ψ against u = ln M.

A *panel* is nine evenly spaced samples, to which a polynomial of degree five is fitted. What the
fit leaves over, its *misfit*, says whether the panel has to be halved. A spline would not do: it
passes through every noisy sample, and rings beside a step.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander

from pbhopt.core.arrays import ALL_MASSES, Floats, Interval, Mask
from pbhopt.errors import ComputationError, DegenerateError

DEGREE, _NODES = 5, np.linspace(-1, 1, 9)
_POWERS = polyvander(_NODES, DEGREE)
_FIT, _LEFT_OVER = np.linalg.pinv(_POWERS).T, np.linalg.svd(_POWERS)[0][:, DEGREE + 1 :]

_PANEL = 0.08  # in ln M, so that the samples are close enough to find a peak of σ = 0.01
_FEWEST_PANELS = 16  # between a `min` and a `max`
_OFFSET = 0.0037  # keeps the samples off round masses, at which a formula is often 0/0
MARGIN = 1e3  # the factor in mass, beyond the core, to which the samples stay that close
_STRETCH, _FAR_PANELS = 87 * _PANEL, 6  # just over that, and its panels once they are far out
_ADDS_NOTHING = 1e-10  # a share of ψ
_FURTHEST = float(np.log(ALL_MASSES[1]))

_TOLERANCE = 5e-7  # of the misfit
_SLIVER = 1e-9  # of the area that a panel had before it was ever halved
_UNDERFLOW, _ALL_BUT_NOTHING = 1e-300, 1e-270  # the second is a share of the peak
_ROUGH, _HAS_ZEROS = 0.1, 1e3  # misfits: past the first, the polynomial is of no use
_HELPS = 8  # halving a smooth panel cuts its misfit by 64, but leaves noise as it is
_MANY = 64  # so many panels that halving does not help are noise, and not a few steps
_ROUNDING, _LOUDEST_NOISE = 2e-3, 0.05  # misfits
_FAINT = 1e-4  # of the peak; this low, noise may be as large as ψ itself

Density = Callable[[Floats], Floats]  # per ln M, at sorted u; finite, and not negative


class Panels(NamedTuple):
    """Panels in the order of mass. ψ is 0 wherever there is none."""

    start: Floats
    stop: Floats
    coefficients: Floats  # of the logarithm of the density, on −1 to 1, with a row per panel
    doubt: Floats  # the relative error that noise leaves


class _Open(NamedTuple):
    """The panels that may yet be halved. Once they have been, each stands beside its other half."""

    start: Floats
    width: Floats
    values: Floats  # with a row per panel
    first_area: Floats  # that of the panel which it came from, before any halving
    last_misfit: Floats
    alone: Floats  # how many halvings in a row have not helped it
    together: Floats  # and how many have helped neither it nor its other half


def sample(density: Density, support: Interval, core: Interval) -> Panels:
    """Sample a density closely over the masses in `core`, and follow it outwards from there."""
    start, width, values = _search(density, support, core)
    areas, zeros = values.max(axis=1) * width, np.zeros(len(start))
    open_, peak = _Open(start, width, values, areas, zeros + np.inf, zeros, zeros), values.max()
    finished: list[Floats] = []
    while len(open_.start):
        top, misfit = open_.values.max(axis=1), _misfit(open_.values)
        peak = max(peak, top.max())
        is_settled = _is_settled(open_, top, misfit) | (top <= _ALL_BUT_NOTHING * peak)
        if finished:
            is_unhelped = ~is_settled & (misfit > open_.last_misfit / _HELPS)
            is_shared = is_unhelped.reshape(-1, 2).all(axis=1).repeat(2)
            open_.alone[:] = np.where(is_unhelped, open_.alone + 1, 0)
            open_.together[:] = np.where(is_shared, open_.together + 1, 0)
        is_noise = _is_noise(open_, misfit, top < _FAINT * peak)
        is_too_narrow = ~is_settled & (open_.width < 32 * np.spacing(abs(open_.start) + 1))
        if (top * open_.width)[is_too_narrow].sum() > _FAINT * areas.max():
            raise ComputationError(
                f"ψ is singular near {np.exp(open_.start[is_too_narrow][0]):.6g} M☉, and its "
                "integral does not settle. Tabulate it, and pass (masses, values)."
            )
        is_done = is_settled | is_noise | is_too_narrow
        rows = np.column_stack([open_.start, open_.width, misfit, is_noise, open_.values])
        finished.append(rows[is_done])
        open_ = _Open(*(part[~is_done] for part in open_._replace(last_misfit=misfit)))
        open_ = _halved(density, open_)
    rows = np.vstack(finished)
    rows = rows[rows[:, 0].argsort()]
    return _fitted(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3] > 0, rows[:, 4:])


def _search(density: Density, support: Interval, core: Interval) -> tuple[Floats, Floats, Floats]:
    """The first panels: each one's start, its width and its samples."""
    with np.errstate(divide="ignore"):
        least, most = np.log(support).clip(-_FURTHEST, _FURTHEST)
    lo, hi = np.log(core)
    if most - least <= hi - lo + 2 * _STRETCH:
        count = max(_FEWEST_PANELS, int(np.ceil((most - least) / _PANEL)))
        edges = np.linspace(least, most, count + 1)
    else:  # on one grid for all configs, so that they agree to the last digits
        steps = np.arange((lo - _STRETCH) // _PANEL, (hi + _STRETCH) // _PANEL + 2)
        edges = (_OFFSET + _PANEL * steps).clip(least, most)
    found = [_panels(density, edges)]
    lo, hi, (start, width, values) = edges[0], edges[-1], found[0]
    areas = width * values.max(axis=1)
    # A side that has reached a stated end has nothing beyond it.
    total, is_outermost = areas.sum(), (start < lo + _STRETCH) & (lo > least)
    added = areas[is_outermost | ((start > hi - _STRETCH) & (hi < most))].sum()
    while lo > least or hi < most:
        has_further_to_go = (least != -_FURTHEST and lo > least) or (
            most != _FURTHEST and hi < most
        )
        if total > 0 and added <= _ADDS_NOTHING * total and not has_further_to_go:
            break
        added = 0
        for side in ((lo - _STRETCH, lo), (hi, hi + _STRETCH)):
            found.append(_panels(density, np.linspace(*side, _FAR_PANELS + 1).clip(least, most)))
            added += found[-1][1] @ found[-1][2].max(axis=1)
        total, lo, hi = total + added, lo - _STRETCH, hi + _STRETCH
        is_at_the_edge = lo <= least == -_FURTHEST or hi >= most == _FURTHEST
        if is_at_the_edge and added > _ADDS_NOTHING * total:
            total = np.nan
            break
    start, width, values = (np.concatenate(parts) for parts in zip(*found, strict=True))
    if not total > 0 or np.isinf(values).any():
        trouble = "is 0 wherever it was sampled" if total == 0 else "does not fall off"
        raise DegenerateError(
            f"ψ {trouble}, so it cannot be normalised. Give its range as `min` and `max`.",
            0 if total == 0 else np.nan,
        )
    order = start.argsort()
    order = order[values[order].max(axis=1) > 0]
    return start[order], width[order], values[order]


def _panels(density: Density, edges: Floats) -> tuple[Floats, Floats, Floats]:
    edges = np.unique(edges)
    start, width = edges[:-1], np.diff(edges)
    if not len(start):
        return start, width, np.empty((0, len(_NODES)))
    values = density(np.append(start[:, None] + width[:, None] * (1 + _NODES[:-1]) / 2, edges[-1]))
    return start, width, np.column_stack([values[:-1].reshape(-1, 8), values[8::8]])


def _halved(density: Density, whole: _Open) -> _Open:
    """Both halves of each panel, with a new sample between every two old ones."""
    if not len(whole.start):
        return whole
    between = whole.start[:, None] + whole.width[:, None] * np.arange(1, 16, 2) / 16
    finer = np.empty((len(between), 17))
    finer[:, ::2], finer[:, 1::2] = whole.values, density(between.ravel()).reshape(between.shape)
    halves = _Open(*(part.repeat(2, axis=0) for part in whole))
    halves.width[:] /= 2
    halves.start[1::2] += halves.width[1::2]
    halves.values[::2], halves.values[1::2] = finer[:, :9], finer[:, 8:]
    return halves


def _is_settled(panels: _Open, top: Floats, misfit: Floats) -> Mask:
    """Where the fit is good enough for what the panel holds, which is less once it is narrow."""
    by_area = top * panels.width / np.maximum(panels.first_area, 5e-324)
    share = np.minimum(np.maximum(panels.width / _PANEL, by_area), 1)
    is_a_sliver = (misfit > _ROUGH) & (by_area <= _SLIVER)
    return (
        ((misfit < _HAS_ZEROS) & (misfit * share <= _TOLERANCE)) | is_a_sliver | (top < _UNDERFLOW)
    )


def _misfit(values: Floats) -> Floats:
    misfit, is_positive = np.full(len(values), _HAS_ZEROS), values.all(axis=1)
    misfit[is_positive] = np.linalg.norm(np.log(values[is_positive]) @ _LEFT_OVER, axis=1)
    return misfit


def _is_noise(panels: _Open, misfit: Floats, is_faint: Mask) -> Mask:
    """Where halving has twice not helped: either half, or one of many steps that rounding made."""
    is_noise = (panels.alone >= 2) & (misfit < _ROUNDING)
    is_noise |= (panels.together >= 2) & ((misfit < _LOUDEST_NOISE) | is_faint)
    return is_noise & (is_noise.sum() > _MANY)


def _fitted(start: Floats, width: Floats, misfit: Floats, is_noise: Mask, values: Floats) -> Panels:
    # A step takes its lower side, so that no holes stray onto a limit that starts there.
    level, is_rough = np.where(is_noise, values.mean(axis=1), values.min(axis=1)), misfit > _ROUGH
    logs = np.log(np.where(is_rough[:, None], level[:, None], values)[level > 0])
    doubt = np.where(is_noise, np.minimum(misfit, 1), 0)
    return Panels(start[level > 0], (start + width)[level > 0], logs @ _FIT, doubt[level > 0])
