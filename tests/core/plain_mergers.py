"""The merger count, written from the formulas of docs/physics.md with none of the package's code.

It is slow and direct: each pair's volume-time is integrated afresh, with no table.
"""

from functools import cache

import numpy as np
from scipy import integrate, special

G, C, SOLAR_MASS, GIGAPARSEC = 6.6743e-11, 299_792_458.0, 1.98841e30, 3.0856775814913673e25
HUBBLE_DISTANCE, OMEGA_M, SIGMA_M = C / 1e3 / 67.66 / 1e3, 0.3111, 0.004  # Gpc
EVENTS = np.array([0, 2, 2, 9, 19, 43, 18, 1, 0])  # by chirp mass: under 1, 1 to 2, 2 to 4, ...

Z = np.append(0, np.geomspace(1e-4, 6, 300))
EXPANSION = np.sqrt(OMEGA_M * (1 + Z) ** 3 + 1 - OMEGA_M)
DISTANCE = HUBBLE_DISTANCE * integrate.cumulative_trapezoid(1 / EXPANSION, Z)  # comoving
Z, EXPANSION = Z[1:], EXPANSION[1:]
K = np.sqrt((1 - OMEGA_M) / OMEGA_M)
AGE = np.arcsinh(K * (1 + Z) ** -1.5) / np.arcsinh(K)  # t/t0


def signal_to_noise(m1, m2):
    """Of the best-oriented binary at each redshift."""
    eta, nu = m1 * m2 / (m1 + m2) ** 2, np.geomspace(10, 2048, 500)
    tau = (G * (m1 + m2) * SOLAR_MASS * (1 + Z) / C**3)[:, None]
    merger, ringdown, width, cut_off = (
        (a * eta**2 + b * eta + d) / (np.pi * tau)
        for a, b, d in [(0.29740, 0.044810, 0.095560), (0.59411, 0.089794, 0.19111),
                        (0.50801, 0.077515, 0.022369), (0.84845, 0.12848, 0.27299)]
    )  # fmt: skip
    decay = (nu / ringdown) ** (7 / 3) / (1 + 4 * (nu - ringdown) ** 2 / width**2) ** 2
    stages = [nu < merger, nu < ringdown, nu < cut_off]
    boost = np.select(stages, [1, nu / merger, ringdown / merger * decay])
    y = nu / 100
    noise = 1e-47 * (2.5e-7 * y**-14 + 0.90 * y**-3 + 1.85 + 0.061 * y**2)
    power = integrate.trapezoid(nu ** (-7 / 3) * boost / noise, nu)
    squared = 5 / 6 * np.pi ** (-4 / 3) * eta * tau[:, 0] ** (5 / 3) * power
    return np.sqrt(squared) * C / ((1 + Z) * DISTANCE * GIGAPARSEC)


@cache
def volume_time(m1, m2):
    """Gpc³ yr in one year, weighted by the rate's growth with redshift."""
    o = 1 - 8 / np.maximum(signal_to_noise(m1, m2), 8)
    detected = 0.374222 * o**2 + 2.04216 * o**4 - 2.63948 * o**8 + 1.223098 * o**10
    shell = 4 * np.pi * DISTANCE**2 * HUBBLE_DISTANCE / (EXPANSION * (1 + Z))
    return integrate.trapezoid(shell * detected * AGE ** (-34 / 37), Z)


def suppression(f, total, masses, weights):
    """S1 S2, among neighbours whose weights sum to 1 and which are a share f of the dark matter."""
    mean = 1 / np.sum(weights / masses)
    spread = np.sum(weights * masses) / mean
    near = total / mean * f / (f + SIGMA_M)
    u = special.hyperu(21 / 74, 1 / 2, 5 * f**2 / (6 * SIGMA_M**2))
    u *= special.gamma(29 / 37) / np.sqrt(np.pi)
    c = (f / SIGMA_M) ** 2 / (u ** (-74 / 21) - 1)
    s1 = 1.42 * (spread / (near + spread * c) + SIGMA_M**2 / f**2) ** (-21 / 74) * np.exp(-near)
    return s1 * min(1, 9.6e-3 * f**-0.65 * np.exp(0.03 * np.log(f) ** 2))


def events_by_chirp_mass(masses, weights, f, heavy_only=False):
    """For sharp peaks, over the whole plane of pairs."""
    masses, weights = np.asarray(masses, float), np.asarray(weights) / np.sum(weights)
    events = np.zeros(len(EVENTS))
    for m1, w1 in zip(masses, weights, strict=True):
        for m2, w2 in zip(masses, weights, strict=True):
            light, heavy, total = min(m1, m2), max(m1, m2), m1 + m2
            if light < 0.1 or heavy > 1000 or heavy > 10 * light:
                continue
            counts = masses >= (0.1 * light if heavy_only else 0)
            share = weights[counts].sum()
            rate = 1.6e6 * total ** (-32 / 37) * (m1 * m2 / total**2) ** (-34 / 37)
            rate *= f**2 * (f * share) ** (-21 / 37)
            rate *= suppression(f * share, total, masses[counts], weights[counts] / share)
            chirp = (m1 * m2) ** 0.6 / total**0.2
            column = int(np.clip(np.floor(np.log2(chirp)) + 1, 0, len(EVENTS) - 1))
            events[column] += w1 * w2 * rate * volume_time(heavy, light)
    return events


def load(events, kind):
    """The expected events over their 95% Poisson limit."""
    if kind == "astrophysical":
        return events.sum() / special.gammaincinv(1, 0.95)
    return np.max(events / special.gammaincinv(EVENTS + 1, 0.95))
