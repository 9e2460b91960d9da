"""Warnings where only the numbers suggest a mistake. Each names the option that settles it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from pbhopt.core.curve import Curve
from pbhopt.inputs.fields import Field
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables import order
from pbhopt.inputs.tables.frame import along_the_frame
from pbhopt.inputs.tables.meaning import Meaning
from pbhopt.inputs.tables.samples import Samples

_FEW_LIMITS_START_ABOVE = 1e6  # M☉
_LOG_GRAMS = (9, 45)
SMALLEST_USUAL_F = 1e-12


def doubts_about_unit(samples: Samples, meaning: Meaning) -> Iterator[str]:
    """A warning that a limit's masses may be grams."""
    if meaning.unit is None and samples.masses.min() >= _FEW_LIMITS_START_ABOVE:
        doubt = "look like grams, but are read as M☉. Set `mass_unit` to g or msun."
        yield Note(f"{_masses_of(samples)} {doubt}", doubt)


def _masses_of(samples: Samples) -> str:
    return f"{samples.source}: the masses, {samples.masses.min():g} to {samples.masses.max():g},"


def doubts_about_masses(
    samples: Samples, is_named_mass: bool, meaning: Meaning, options: Mapping[str, Field]
) -> Iterator[str]:
    """Warnings that the masses may be logarithms, or the other column."""
    name, (lightest, heaviest) = samples.source, (samples.masses.min(), samples.masses.max())
    if meaning.unit is not None or is_named_mass:
        return
    is_narrow = _LOG_GRAMS[0] <= lightest and heaviest <= _LOG_GRAMS[1]
    if not is_narrow and order.is_ascending(samples):
        return
    x, y = order.coordinates(samples.take(np.isfinite(samples.values)))
    if is_narrow and np.ptp(y) >= 2 and not options.keys() & {"log10", "ln"}:
        doubt = (
            "look like logarithms of grams. Set `log10: mass` and `mass_unit: g`, or `log10: none`."
        )
        yield Note(f"{_masses_of(samples)} {doubt}", doubt, is_a_guess=True)
    rises_steadily = len(y) > 2 and order.furthest_step_back(y) == 0 and np.ptp(y) > 0
    if rises_steadily and order.is_out_of_order(x) and "columns" not in options:
        yield (
            f"{name}: the second column is in order and the first is not, so they may be swapped. "
            "Set `columns: [2, 1]` or `columns: [1, 2]`."
        )


def doubts_about_quantity(name: str, curve: Curve, scale: float) -> Iterator[str]:
    """Warnings that a limit with no name may be 1/f, per cent or β."""
    if curve.strongest * scale >= 1 and curve.weakest > curve.strongest:
        yield (
            f"{name}: the limit is never below 1, so it may be 1/f, a rate or per cent. Set "
            "`quantity: inverse` or `quantity: percent`, or `quantity: f` if it is f."
        )
    if curve.weakest * scale < SMALLEST_USUAL_F:
        yield (
            f"{name}: the limit is always below {SMALLEST_USUAL_F:g}, so it may be β. Set "
            "`quantity: beta` or `quantity: beta-prime`, or `quantity: f` if it is f."
        )


def doubts_about_frame(name: str, curve: Curve, scale: float) -> Iterator[str]:
    """A warning that a flat stretch may be the plot's frame.

    A plot may end at 10, and a stretch near 1 may be too rough to tell.

    A cap that is higher still bears on no verdict.
    """
    for top in (1, 10):
        is_top = top == 1 or curve.weakest < 2 * top
        if (
            is_top
            and top * scale >= 1 > curve.strongest * scale
            and len(along_the_frame(curve, top))
        ):
            yield (
                f"{name}: the curve runs flat near {top}, which may be the plot's frame. Set "
                f"`frame: {top}` to drop that stretch, or `frame: none` to keep it."
            )
