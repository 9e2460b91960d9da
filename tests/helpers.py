"""Random curves, and independent ways to evaluate them."""

import os
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parent.parent
GRAM = 1 / 1.98841e33
DATA = (ROOT / os.environ.get("PBHOPT_DATA", "data")).resolve()
PBHBOUNDS = DATA / "PBHbounds"
needs_data = pytest.mark.skipif(
    not PBHBOUNDS.is_dir(), reason="the reference digitisations are not here; set PBHOPT_DATA"
)
# What the tests and the manual's examples mean by these.
PINNED = {"latest": "modern-2026b", "strict": "strict-2026b", "relaxed": "relaxed-2026b"}
ROWS = ["A", "AB", "AC", "ABC", "Abar", "AbarB", "AbarC", "AbarBC"]


def config_of(*curves, **settings):
    """A config from lists of points. The curves are called c0, c1 and so on."""
    entries = [{"name": f"c{j}", "points": points} for j, points in enumerate(curves)]
    return {"constraints": entries, **settings}


def random_curves(seed):
    """Odd seeds scatter curves, for optima at their ends; even ones stack them, for crossings."""
    random = np.random.default_rng(seed)
    curves = []
    for _ in range(random.integers(1, 10)):
        if seed % 2:
            x = np.sort(random.uniform(-18, 4, random.integers(2, 8)))
        else:
            x = np.sort([-3, 3, *random.uniform(-3, 3, random.integers(0, 4))])
        y = random.uniform(-9 if seed % 4 != 2 else -2, np.log10(30), len(x))
        curves.append(10 ** np.column_stack([x, y]))
    return curves


def g_of(curves, masses):
    """1/f_max from np.interp, with none of the package's code."""
    masses = np.asarray(masses, dtype=float)
    columns = []
    for points in map(np.asarray, curves):
        inside = (points[0, 0] <= masses) & (masses <= points[-1, 0])
        columns.append(inside * np.exp(-np.interp(np.log(masses), *np.log(points).T)))
    return np.column_stack(columns)


def dense_grid(curves, count=3000):
    """Covered masses, evenly spaced and on both sides of every breakpoint, with their g."""
    knots = np.concatenate([np.asarray(points)[:, 0] for points in curves])
    near = np.outer(knots, [1 - 1e-11, 1, 1 + 1e-11]).ravel()
    masses = np.sort(np.append(np.geomspace(knots.min(), knots.max(), count), near))
    g = g_of(curves, masses)
    return masses[g.any(axis=1)], g[g.any(axis=1)]


def loads_of(solution, curves):
    masses, weights = np.array([(peak.mass, peak.weight) for peak in solution.peaks]).T
    return weights @ g_of(curves, masses)


def nnls_norm(points):
    """The least norm in the hull according to SciPy, on columns scaled to unit length."""
    from scipy.optimize import nnls

    lengths = np.linalg.norm(points, axis=1)
    matrix = np.vstack([points.T, np.full(len(points), lengths.min())]) / lengths
    wanted = np.append(np.zeros(points.shape[1]), 1)
    weights = nnls(matrix, wanted, maxiter=100 * len(points))[0] / lengths
    return np.linalg.norm(weights @ points / weights.sum())


def names_in(result):
    return [curve.name for curve in result.constraints]


def said(result):
    return " ".join(result.warnings)


def lognormal_per_ln_mass(M, mc, sigma):
    return np.exp(-((np.log(M / mc) / sigma) ** 2) / 2) / (sigma * (2 * np.pi) ** 0.5)


def lognormal_table(mc, sigma, total=1.0, rows=801):
    """Masses, and f per ln M."""
    z = np.linspace(-8, 8, rows)
    return mc * np.exp(sigma * z), total * np.exp(-(z**2) / 2) / (sigma * (2 * np.pi) ** 0.5)


def inside(masses, windows):
    lo, hi = np.reshape(windows, (-1, 2)).T
    masses = np.asarray(masses)[:, None]
    return ((lo <= masses) & (masses <= hi)).any(axis=1)
