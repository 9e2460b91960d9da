"""The abundance in a table whose rows sample smooth peaks.

Power laws between the rows cut the top off every smooth peak. The trapezoid rule in ln M, which
formation codes use, does not. But it overshoots a real power law, so each peak is judged first.
"""

from __future__ import annotations

import math
from decimal import Decimal

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.meaning import Meaning
from pbhopt.inputs.tables.names import Logarithm
from pbhopt.inputs.tables.samples import Samples
from pbhopt.inputs.units import MSUN

_FEWEST_ROWS = 5
_NOTABLE_RATIO = 1.05  # of a peak's two readings
_FAINTEST_PEAK = 1e-6  # of the total; fainter ones are a code's noise
_LEAST_BEND = 1e-4  # in ln ψ; below this, the two rules agree to 2e-5
# Round numbers such as 1, 3 and 10 are more exact than their digits suggest.
_MOST_IN_A_MASS, _MOST_IN_A_VALUE = 0.05, 0.15


def smooth_peaks(samples: Samples, density: Floats, meaning: Meaning) -> list[slice]:
    """The intervals between rows that each smooth peak spans, from one valley to the next.

    `density` is per ln M.
    """
    peaks: list[slice] = []
    if np.count_nonzero(density) < _FEWEST_ROWS:
        return peaks
    rises = np.diff(density) > 0
    tops = (rises[:-1] & ~rises[1:]).nonzero()[0] + 1
    valleys = np.concatenate([[0], (~rises[:-1] & rises[1:]).nonzero()[0] + 1, [len(rises)]])
    for top in tops[(tops >= 2) & (tops < len(density) - 2)]:
        if _bends_at_three_rows(samples, density, np.arange(top - 2, top + 3), meaning):
            after = valleys.searchsorted(top)
            peaks.append(slice(valleys[after - 1], valleys[after]))
    return peaks


def total_of(samples: Samples, peaks: list[slice], areas: tuple[Floats, Floats]) -> float:
    """The table's abundance, from `TabulatedDensity.areas`. A coarse peak gets a note."""
    power_laws, trapezoids = areas
    readings = [(float(trapezoids[peak].sum()), float(power_laws[peak].sum())) for peak in peaks]
    total = float(power_laws.sum()) + sum(used - other for used, other in readings)
    coarse = [(used, other) for used, other in readings if used > _NOTABLE_RATIO * other]
    if coarse and max(coarse)[0] > _FAINTEST_PEAK * total:
        used, other = max(coarse)
        doubt = (
            f"its rows are far apart. A peak holds {used:.4g} by the trapezoid rule in ln M, which "
            f"is used, but {other:.4g} with power laws between the rows. Tabulate it more finely."
        )
        samples.notes.append(Note(f"{samples.source}: {doubt}", "far apart"))
    return total


def _bends_at_three_rows(
    samples: Samples, density: Floats, rows: Indices, meaning: Meaning
) -> bool:
    """Whether, in log-log, each of the middle three rows stands above its neighbours' chord."""
    masses, values = samples.masses[rows], samples.values[rows]
    steps, y = np.diff(np.log(masses)), np.log(np.maximum(density[rows], 1e-300))
    if not (steps.all() and values[1:-1].all()):
        return False
    slopes = np.diff(y) / steps
    bends = -np.diff(slopes) * steps[:-1] * steps[1:] / (steps[:-1] + steps[1:])
    if bends.min() < _LEAST_BEND:
        return False

    errors, filled = np.zeros(len(rows)), values > 0
    errors[filled] = _rounding(values[filled], meaning.logarithms[1]).clip(0, _MOST_IN_A_VALUE)
    if np.ptp(steps) > 1e-6:  # evenly spaced masses are exact
        written = masses * (meaning.unit or MSUN).per_solar_mass
        steepest = np.maximum(abs(np.append(slopes, 0)), abs(np.append(0, slopes)))
        errors += steepest * _rounding(written, meaning.logarithms[0]).clip(0, _MOST_IN_A_MASS)
    return bool((bends > errors[1:-1] + np.maximum(errors[:-2], errors[2:])).all())


def _rounding(numbers: Floats, logarithm: Logarithm | None) -> Floats:
    """How far the logarithm of each number may be off, given the digits that were written."""
    per_unit = math.log(10) if logarithm == "log10" else 1.0
    written = np.log(numbers) / per_unit if logarithm else numbers
    decimals = [Decimal(f"{number:.12g}").normalize() for number in written]
    # A file has either so many figures or so many decimals, and trailing zeros do not show.
    figures = max(len(decimal.as_tuple().digits) for decimal in decimals)
    finest = min(int(decimal.as_tuple().exponent) for decimal in decimals)
    half_digit = 0.5 * 10.0 ** np.array([max(d.adjusted() + 1 - figures, finest) for d in decimals])
    return half_digit * per_unit if logarithm else half_digit / written
