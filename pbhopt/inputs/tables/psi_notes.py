"""What is forgiven in a table of ψ or a function, and the notes that both get."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.core.models.loads import ALL_THE_DARK_MATTER
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.inputs.note import Note

NOISE = 0.05  # of the largest value; a ψ that is no more negative than this is taken as 0
_NEGATIVE_SHARE = 0.25  # of the positive part's area, likewise
SLIGHTLY_NEGATIVE = "ψ is slightly negative, and is taken as 0."
_SELDOM_IN_SOLAR_MASSES = 1e5 * (1 - 1e-9)
_FURTHEST_BRIDGE = 5  # times the steps beside it; one NaN in an even table makes 2
_MOST_ENDS = 4
_STILL_LARGE = 0.01  # of the largest density per ln M


def gaps_between(masses: Floats, missing: Floats) -> Indices:
    """The intervals between sorted rows that are empty, given the masses of the rows of NaN.

    One stray row is bridged, and so are NaN throughout a table that was merged with a finer one.
    """
    u = np.log(masses)
    counts = np.bincount(masses.searchsorted(missing), minlength=len(u) + 1)[1:-1]
    is_whole, steps = np.pad(counts == 0, 1), np.pad(np.diff(u), 1)
    beside = np.maximum(steps[:-2], steps[2:])
    is_a_run = (counts > 1) & (is_whole[:-2] | is_whole[2:])
    is_far = (counts > 0) & (beside > 0) & (steps[1:-1] > _FURTHEST_BRIDGE * beside)
    return (is_a_run | is_far).nonzero()[0]


def f_beside_infinities(masses: Floats, per_ln_mass: Floats) -> float:
    """The abundance of a ψ that is infinite somewhere: inf, or NaN if that may be only rounding.

    It is inf if no value is finite, or if the finite ones are already too many holes that last.
    """
    is_finite = np.isfinite(per_ln_mass)
    lasting = _area(masses, np.where(is_finite & (masses > EVAPORATED_MASS), per_ln_mass, 0))
    return np.inf if lasting > ALL_THE_DARK_MATTER or not is_finite.any() else np.nan


def is_mostly_positive(masses: Floats, per_ln_mass: Floats) -> bool:
    """Whether the negative part of ψ holds little enough of its mass to be taken for noise.

    Its height does not tell: per unit mass, a low tail at heavy masses can outweigh the peak.
    """
    known = np.isfinite(per_ln_mass * masses).nonzero()[0]
    order = known[masses[known].argsort()]
    above, below = (_area(masses[order], (sign * per_ln_mass[order]).clip(0)) for sign in (1, -1))
    return below <= _NEGATIVE_SHARE * above


def _area(masses: Floats, per_ln_mass: Floats) -> float:
    with np.errstate(over="ignore"):
        return float(np.diff(np.log(masses)) @ (per_ln_mass[1:] / 2 + per_ln_mass[:-1] / 2))


def looks_like_grams(source: str, peak: float) -> list[str]:
    """A warning for masses with no stated unit, if few models would peak that high in M☉."""
    doubt = "look like grams, but are read as M☉. Are they grams? Set `mass_unit` to g or msun."
    if peak < _SELDOM_IN_SOLAR_MASSES:
        return []
    return [
        Note(f"{source}: the masses, which peak at {peak:.3g}, {doubt}", doubt, is_a_guess=True)
    ]


def cut_off(source: str, ends: Sequence[tuple[float, float]], remedy: str) -> list[str]:
    """A warning if ψ ends before its tails do, since a tail often sets the limit.

    Each end is a mass, and the density per ln M there as a share of the largest.
    """
    large = [
        f"{mass:.3g} M☉ ({100 * share:.3g}% of its peak)"
        for mass, share in ends
        if share > _STILL_LARGE
    ][:_MOST_ENDS]
    if not large:
        return []
    warning = (
        f"{source} stops while Mψ is still large, at {' and '.join(large)}. ψ is taken as 0 "
        f"beyond, so any tails are untested. {remedy}"
    )
    return [Note(warning, "cut off")]
