"""What is forgiven in a table of ψ or a function, and the notes that both get."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pbhopt.core.arrays import Floats, Indices, Interval
from pbhopt.core.models.loads import ALL_THE_DARK_MATTER
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.errors import DegenerateError, InputError
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.density import Density
from pbhopt.inputs.units import Unit

NOISE = 0.05  # of the largest value; a ψ that is no more negative than this is taken as 0
_NEGATIVE_SHARE = 0.25  # of the positive part's area, likewise
SLIGHTLY_NEGATIVE = "ψ is slightly negative, and is taken as 0."
_SELDOM_IN_SOLAR_MASSES = 1e5 * (1 - 1e-9)
_FURTHEST_BRIDGE = 5  # times the steps beside it; one NaN in an even table makes 2
_STEPS_BESIDE = 8  # on each side; in a traced table, the nearest few may all be short by chance
_MOST_ENDS = 4
STILL_LARGE = 0.01  # of the largest density per ln M


def gaps_between(masses: Floats, missing: Floats) -> Indices:
    """The intervals between sorted rows that are empty, given the masses of the rows of NaN.

    Only its width tells a gap, since a merge with another table leaves any number of NaN anywhere.
    """
    steps = np.diff(np.log(masses))
    has_nan = np.bincount(masses.searchsorted(missing), minlength=len(masses) + 1)[1:-1] > 0
    around = sliding_window_view(np.pad(steps, _STEPS_BESIDE), 2 * _STEPS_BESIDE + 1)
    shortest = steps.min(initial=np.inf, where=steps > 0)
    places = (has_nan & (steps > _FURTHEST_BRIDGE * shortest)).nonzero()[0]
    beside = np.sort(np.delete(around[places], _STEPS_BESIDE, axis=1))
    # The longest may be another gap.
    usual = np.where(beside[:, -2] > 0, beside[:, -2], beside[:, -1])
    return places[(usual > 0) & (steps[places] > _FURTHEST_BRIDGE * usual)]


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


def forgiven(
    masses: Floats, values: Floats, density: Density, unit: Unit, core: Interval
) -> list[str]:
    """Notes on a function's values that are NaN or slightly negative. Worse ones are refused."""
    own, missing, notes = masses * unit.per_solar_mass, np.isnan(values), []
    with np.errstate(all="ignore"):
        per_ln_mass = density.per_ln_mass(values, masses)
    if (infinite := np.isinf(values)).any():
        is_known = density.knows_abundance and not np.isneginf(values).any()
        f = f_beside_infinities(masses, per_ln_mass) if is_known else np.nan
        peak = np.where(np.isfinite(per_ln_mass), per_ln_mass, 0).argmax()
        nearest = min(infinite.nonzero()[0], key=lambda k: abs(k - peak))
        raise _not_a_density(own[nearest], values[nearest], f)
    # Far out, inf × 0 is NaN. Among the curves' masses, a NaN may hide the only peak.
    may_hide_it = missing.all() or (missing & (core[0] <= masses) & (masses <= core[1])).any()
    if may_hide_it and not values[~missing].any():
        trouble = f"ψ is {'nan' if missing.all() else '0 or nan'} wherever it was sampled."
        raise DegenerateError(f"{trouble} Give its range as `min` and `max`.")
    if (negative := values < 0).any():
        lowest = np.nanargmin(values)
        if values[lowest] < -NOISE * np.nanmax(values):
            raise _not_a_density(own[lowest], values[lowest])
        if not is_mostly_positive(masses, per_ln_mass):
            lowest = np.nanargmin(per_ln_mass)
            raise _not_a_density(own[lowest], values[lowest])
        notes.append((own[negative][0], SLIGHTLY_NEGATIVE))
    if missing.any():
        notes.append((own[missing][0], "ψ is nan, so those masses are left out."))
    return [Note(f"The function, at {mass:.3g} and more: {text}", text) for mass, text in notes]


def _not_a_density(mass: float, value: float, f: float = np.nan) -> InputError:
    return DegenerateError(
        f"ψ({mass:g}) = {value:g}, but ψ must be finite and not negative. Correct it, or give its "
        "range as `min` and `max`.",
        f,
    )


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
        if share > STILL_LARGE
    ][:_MOST_ENDS]
    if not large:
        return []
    warning = (
        f"{source} stops while Mψ is still large, at {' and '.join(large)}. ψ is taken as 0 "
        f"beyond, so any tails are untested. {remedy}"
    )
    return [Note(warning, "cut off")]
