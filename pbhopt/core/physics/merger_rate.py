"""The merger rate of binaries that formed in the early universe. Masses are in M☉.

    dR = 1.6e6 f^(53/37) (t/t0)^(−34/37) M^(−32/37) η^(−34/37) S1 S2 ψ(m1) ψ(m2) dm1 dm2

in Gpc⁻³ yr⁻¹, over the whole plane. The model is that of Raidal et al. (arXiv:1812.01930), Vaskonen
& Veermäe (1908.09752) and Hütsi et al. (2012.02786). The equations were confirmed against public
implementations, not against those papers.
"""

from __future__ import annotations

import math
from functools import cache

import numpy as np
from scipy import special

from pbhopt.core.arrays import Floats, Indices

SIGMA_M = 0.004  # the spread of the matter density when the pair forms
_CLUSTERS_MATTER_ABOVE = 0.003462
# f^(53/37) S1 S2 is never above this times f², since S1 ≤ 1.42 (f/σ_M)^(21/37) and S2 ≤ 1.
MOST_SUPPRESSED_RATE = 1.42 * SIGMA_M ** (-21 / 37)


def pair_rate(total: Floats, eta: Floats) -> Floats:
    """The rate's factors that depend on the two masses alone: 1.6e6 M^(−32/37) η^(−34/37)."""
    return 1.6e6 * total ** (-32 / 37) * eta ** (-34 / 37)


def formation_suppression(
    f: Floats, c: Floats, total_over_mean: Floats, spread: Floats, hole: Indices | None = None
) -> Floats:
    """S1, the suppression by torques and by disruption at formation (arXiv:2012.02786).

        S1 = 1.42 [r/(N + r c) + σ_M²/f²]^(−21/74) exp(−N),    N = (M/m̄) f/(f + σ_M)

    N counts the neighbours close enough to break the pair. `total_over_mean` is M/m̄, with m̄ the
    holes' mean mass by number, and `spread` is r = ⟨m²⟩/m̄², also by number. With `hole`, f, c and
    r are given by hole, and `hole` says which one each pair has.
    """
    near, spread, floor, torque = (
        part if hole is None else part.take(hole)
        for part in (f / (f + SIGMA_M), spread, spread * c, (SIGMA_M / f) ** 2)
    )
    neighbours = total_over_mean * near
    return 1.42 * np.exp(-21 / 74 * np.log(spread / (neighbours + floor) + torque) - neighbours)


def cluster_suppression(f: Floats) -> Floats:
    """S2, the suppression by later disruption in clusters (arXiv:1908.09752, 2012.02786).

        S2 = min(1, 9.6e-3 f^(−0.65) exp(0.03 ln² f))

    It is taken today, and not at the merger's redshift. That never strengthens the limit.
    """
    log_f = np.log(
        np.minimum(np.maximum(f, _CLUSTERS_MATTER_ABOVE), 1e4)
    )  # the fit turns round further up
    fit = np.minimum(1, 9.6e-3 * np.exp(-0.65 * log_f + 0.03 * log_f**2))
    return np.where(f <= _CLUSTERS_MATTER_ABOVE, 1, fit)


def fitting_function(f: Floats) -> Floats:
    """c(f) in S1, which is tabulated once.

        c = (f/σ_M)² / (u^(−74/21) − 1),    u = Γ(29/37)/√π U(21/74, 1/2, 5f²/(6σ_M²))

    U is Tricomi's function. c is proportional to f below the table, and constant above it.
    """
    log_f, log_c = _fitting_table()
    wanted = np.log(f)
    return np.exp(np.interp(wanted, log_f, log_c) + np.minimum(wanted - log_f[0], 0))


@cache
def _fitting_table() -> tuple[Floats, Floats]:
    f = np.geomspace(1e-8, 10, 1801)
    confluent = special.hyperu(21 / 74, 1 / 2, 5 * f**2 / (6 * SIGMA_M**2))
    u = math.gamma(29 / 37) / math.sqrt(math.pi) * confluent
    return np.log(f), np.log((f / SIGMA_M) ** 2 / (u ** (-74 / 21) - 1))
