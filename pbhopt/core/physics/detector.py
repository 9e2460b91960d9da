"""The volume-time that LIGO-Virgo-KAGRA surveyed in runs O1 to O3, as one effective detector."""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.physics.constants import MEGAPARSEC_KM, SOLAR_MASS, C, G

# The one calibrated number: the 136 rate limits of Nitz & Wang (arXiv:2202.11024) give 1.03.
OBSERVING_YEARS = 1.0
# Beyond these masses (M☉) and this ratio the signal model is far too optimistic.
SEARCHED_MASSES, LARGEST_RATIO = (0.1, 1000.0), 10.0
# The counts are kept in bins of chirp mass with these edges, and a smooth ψ is put on cells.
CHIRP_EDGES = 2.0 ** np.arange(8)
CELLS_PER_DECADE = 46
CELL = math.log(10) / CELLS_PER_DECADE  # 0.05 in ln m

_HUBBLE, _OMEGA_M = 67.66, 0.3111
_GIGAPARSEC = 1e6 * MEGAPARSEC_KM
_BAND = (10.0, 2048.0)  # Hz
_THRESHOLD = 8
# Merger, ringdown, width and cut-off frequencies as polynomials in η (Ajith et al., 0710.2335).
_FREQUENCIES = (
    (0.29740, 0.044810, 0.095560),
    (0.59411, 0.089794, 0.19111),
    (0.50801, 0.077515, 0.022369),
    (0.84845, 0.12848, 0.27299),
)
_LOG_TOTALS = np.linspace(math.log(0.2), math.log(2000), 277)
_LOG_RATIOS = np.linspace(0, math.log(LARGEST_RATIO), 21)


def volume_time(total: Floats, log_ratio: Floats, *, rate_evolves: bool = True) -> Floats:
    """The surveyed volume-time in Gpc³ yr, for a total mass in M☉ and a ratio ln(m2/m1).

        VT = T ∫ dz 4π D² c / (H(z) (1 + z)) P (t/t0)^(−34/37)

    D is the comoving distance, and P the share of orientations that are detected. The last factor
    is the merger rate's growth with redshift, and is left out unless `rate_evolves`.
    """
    from scipy.ndimage import map_coordinates

    places = [
        (values - knots[0]) / (knots[1] - knots[0])
        for values, knots in ((np.log(total), _LOG_TOTALS), (log_ratio, _LOG_RATIOS))
    ]
    return np.exp(map_coordinates(_log_volume_times(rate_evolves), places, order=1, mode="nearest"))


@cache
def _log_volume_times(rate_evolves: bool) -> Floats:
    log_z, step = np.linspace(math.log(1e-5), math.log(30), 300, retstep=True)
    z = np.exp(log_z)
    hubble_distance = C / 1e3 / _HUBBLE / 1e3  # Gpc
    per_log_z = hubble_distance * z / np.sqrt(_OMEGA_M * (1 + z) ** 3 + 1 - _OMEGA_M)
    # The trapezoid rule with its end correction, as the distance enters cubed.
    distance = per_log_z[0] + step * (per_log_z.cumsum() - (per_log_z + per_log_z[0]) / 2)
    distance -= step**2 / 12 * (np.gradient(per_log_z, step) - per_log_z[0])
    shell = OBSERVING_YEARS * 4 * np.pi * distance**2 * per_log_z / (1 + z) * step
    if rate_evolves:
        k = math.sqrt((1 - _OMEGA_M) / _OMEGA_M)
        shell *= (np.arcsinh(k * (1 + z) ** -1.5) / math.asinh(k)) ** (-34 / 37)

    log_redshifted = np.linspace(_LOG_TOTALS[0], math.log(2400), 300)
    columns = []
    for ratio in np.exp(_LOG_RATIOS):
        reach = _reach(np.exp(log_redshifted), ratio / (1 + ratio) ** 2)
        seen = np.interp(_LOG_TOTALS[:, None] + np.log1p(z), log_redshifted, reach, right=0)
        columns.append(_detected_share(seen / ((1 + z) * distance)) @ shell)
    return np.log(np.maximum(np.column_stack(columns), 1e-30))


def _reach(redshifted_total: Floats, eta: float) -> Floats:
    """The best-oriented signal-to-noise ratio ρ at a luminosity distance D_L of 1 Gpc.

        ρ² = (5/6) π^(−4/3) η τ^(5/3) (c/D_L)² ∫ ν^(−7/3) B(ν) / S_n(ν) dν

    in SI units, with τ = G M (1 + z)/c³. B is the merger and ringdown over the inspiral, without
    spin (Ajith et al., arXiv:0710.2335).
    """
    tau = G * SOLAR_MASS * redshifted_total[:, None] / C**3
    merger, ringdown, width, cut_off = (np.polyval(p, eta) / (np.pi * tau) for p in _FREQUENCIES)
    log_band = np.log(cut_off.clip(*_BAND) / _BAND[0])
    midpoints = (np.arange(160) + 0.5) / 160
    nu = _BAND[0] * np.exp(log_band * midpoints)
    decay = (nu / ringdown) ** (7 / 3) / (1 + 4 * (nu - ringdown) ** 2 / width**2) ** 2
    boost = np.where(nu < ringdown, np.maximum(1, nu / merger), ringdown / merger * decay)
    integral = (nu ** (-4 / 3) * boost / _noise(nu)).mean(axis=1, keepdims=True) * log_band
    squared = 5 / 6 * np.pi ** (-4 / 3) * eta * tau ** (5 / 3) * (C / _GIGAPARSEC) ** 2 * integral
    return np.sqrt(squared[:, 0])


def _noise(nu: Floats) -> Floats:
    """The noise S_n per Hz: our fit to the O3 curves of Hanford and Livingston, to 13% rms."""
    y = nu / 100
    return 1e-47 * (2.5e-7 * y**-14 + 0.90 * y**-3 + 1.85 + 0.061 * y**2)


def _detected_share(best_signal: Floats) -> Floats:
    """The share of orientations that pass the threshold: the fit credited to Dominik et al."""
    o2 = (1 - _THRESHOLD / np.maximum(best_signal, _THRESHOLD)) ** 2
    return o2 * (0.374222 + o2 * (2.04216 + o2 * o2 * (-2.63948 + 1.223098 * o2)))
