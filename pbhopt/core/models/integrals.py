"""The integrals of parametric mass functions, with ψ = M dn/dM normalised to 1.

Each takes its parameters as columns, a row per mass function, and returns ∫ψ g dM on every piece.
SciPy is imported on first use, since every command reads the table of shapes.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.core.integrands import Pieces, exponential_integral
from pbhopt.core.models.adaptive import integrate

# Panels break at these multiples of a shape's widths, so that no peak hides between two nodes.
_LADDER = np.array([-32, -16, -8, -3, 0, 3, 8, 16, 32])
_UNDERFLOW = -660  # exp is slow past this, and products with it are slower still
_OVERFLOW = 600  # an exponent that still leaves room to multiply
_GAMMA_ORDERS = (0.01, 1000)  # where SciPy's incomplete gamma function keeps its digits
# y^s e^(−y) is far below the smallest double, times the largest g, once y passes 3000 + 30 s.
_Y_OF_NOTHING, _Y_PER_ORDER = 3000, 30


def lognormal(pieces: Pieces, mc: Floats, sigma: Floats) -> Floats:
    """The integrals of ψ = exp(−ln²(M/mc) / 2σ²) / (√(2π) σ M).

    This is the lognormal of Carr et al. (arXiv:1705.05567). In u = ln M it is a Gaussian, and times
    a piece of g, which is an exponential, it is a shifted Gaussian.
    """
    from scipy.special import erfcx

    start, stop = pieces.start - np.log(mc), pieces.stop - np.log(mc)
    peak, scale = pieces.slope * sigma**2, 0.5**0.5 / sigma

    def height(x: Floats) -> Floats:
        exponent = pieces.log_g + pieces.slope * (x - start) - (x * scale) ** 2
        return np.where(exponent > _UNDERFLOW, np.exp(np.maximum(exponent, _UNDERFLOW)), 0)

    # The Gaussian's tails beyond each end, away from its peak. erfcx keeps them exact far out.
    z_start, z_stop = (start - peak) * scale, (stop - peak) * scale
    near, far = height(start) * erfcx(abs(z_start)), height(stop) * erfcx(abs(z_stop))
    integrals = abs(near - far) / 2
    # The few pieces that hold the peak get the whole Gaussian, less both tails.
    across = (z_start < 0) & (z_stop > 0)
    exponent = (pieces.log_g + pieces.slope * (peak / 2 - start))[across]
    integrals[across] = np.exp(exponent) - (near[across] + far[across]) / 2
    return integrals


def power_law(pieces: Pieces, gamma: Floats, min: Floats, max: Floats) -> Floats:
    """The integrals of ψ ∝ M^(γ−1), which is 0 outside `min` to `max`."""
    lo, hi = np.log(min), np.log(max)
    top = np.where(gamma > 0, hi, lo)
    every = np.arange(len(pieces.start))
    start, stop = lo.clip(pieces.start, pieces.stop), hi.clip(pieces.start, pieces.stop)
    logs = [pieces.log_g_at(every, u) + gamma * (u.clip(lo, hi) - top) for u in (start, stop)]
    total = exponential_integral(gamma * (lo - top), gamma * (hi - top), hi - lo)
    return exponential_integral(logs[0], logs[1], stop - start) / total


def skew_lognormal(pieces: Pieces, mc: Floats, sigma: Floats, alpha: Floats) -> Floats:
    """The integrals of the lognormal × [1 + erf(α ln(M/mc) / (√2 σ))].

    The form is that of Gow et al. (arXiv:2009.03204). It has no closed integral, so this is
    quadrature.
    """
    from scipy import special

    def log_density(row: Indices, x: Floats) -> Floats:
        z = x / sigma[row]
        return special.log_ndtr(alpha[row] * z) - z**2 / 2 - np.log(sigma[row] * (np.pi / 2) ** 0.5)

    integrals = np.full((len(mc), len(pieces.start)), np.nan)
    widths = sigma, sigma / np.maximum(abs(alpha), 1)
    return _fill_numerically(integrals, pieces, np.log(mc), widths, log_density)


def critical_collapse(pieces: Pieces, mp: Floats, alpha: Floats, beta: Floats) -> Floats:
    """The integrals of ψ ∝ (M/mf)^α exp(−(M/mf)^β), with mf = mp (β/α)^(1/β).

    The form is that of Gow et al. (arXiv:2009.03204). In y = (M/mf)^β it is a gamma distribution,
    and a piece's slope only shifts its order.
    """
    from scipy import special

    log_mf, order = np.log(mp) + np.log(beta / alpha) / beta, (alpha + 1) / beta
    shifted = order + pieces.slope / beta
    log_y = [beta * (u - log_mf) for u in (pieces.start, pieces.stop)]
    y_start, y_stop = (np.exp(np.minimum(log, _OVERFLOW)) for log in log_y)
    usable = (shifted > _GAMMA_ORDERS[0]) & (shifted < _GAMMA_ORDERS[1]) & (log_y[0] > -_OVERFLOW)
    shifted = np.where(usable, shifted, 1)
    part = np.where(
        y_start > shifted,
        special.gammaincc(shifted, y_start) - special.gammaincc(shifted, y_stop),
        special.gammainc(shifted, y_stop) - special.gammainc(shifted, y_start),
    )
    usable &= part > 1e-280
    log_integral = (
        pieces.log_g + pieces.slope * (log_mf - pieces.start)
        + special.gammaln(shifted) - special.gammaln(order) + np.log(np.maximum(part, 1e-300))
    )  # fmt: skip
    integrals = np.exp(np.where(usable, log_integral, np.nan))
    # So far up the cut-off, e^(−y) leaves nothing that a double could hold.
    highest_order = np.maximum(order + pieces.slope / beta, order)
    integrals[y_start > _Y_OF_NOTHING + _Y_PER_ORDER * highest_order] = 0

    # The gamma function does not reach orders below 0, nor tails that underflow.
    def log_density(row: Indices, x: Floats) -> Floats:
        s, t = order[row], np.minimum(beta[row] * x, _OVERFLOW)
        return np.log(beta[row]) + s * (np.log(s) - 1) - special.gammaln(s) + s * (t - np.expm1(t))

    widths = 1 / (beta * order**0.5), 1 / beta
    return _fill_numerically(integrals, pieces, log_mf + np.log(order) / beta, widths, log_density)


def _fill_numerically(
    integrals: Floats,
    pieces: Pieces,
    centre: Floats,
    widths: tuple[Floats, Floats],
    log_density: Callable[[Indices, Floats], Floats],
) -> Floats:
    """Replace each NaN by quadrature of a log-concave density, given in x = u − centre."""
    row, piece = np.isnan(integrals).nonzero()
    if not len(row):
        return integrals
    start, stop = pieces.start[piece] - centre[row, 0], pieces.stop[piece] - centre[row, 0]
    marks = np.sort(np.hstack([width * _LADDER for width in widths]), axis=1)[row]
    edges = np.column_stack([start, marks.clip(start[:, None], stop[:, None]), stop])
    job, cut = (edges[:, 1:] > edges[:, :-1]).nonzero()

    def integrand(panel: Indices, x: Floats) -> Floats:
        k = job[panel]
        log_g = pieces.log_g[piece[k], None] + pieces.slope[piece[k], None] * (x - start[k, None])
        return np.exp(log_g + log_density(row[k], x))

    group = (row * (pieces.owner[-1] + 1) + pieces.owner[piece])[job]
    parts = integrate(integrand, edges[job, cut], edges[job, cut + 1], group)
    integrals[row, piece] = np.bincount(job, parts, len(row))
    return integrals
