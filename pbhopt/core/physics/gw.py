"""The stochastic gravitational-wave background from mergers (the paper's section 4).

h_c² = f² P Σ_ij w_i w_j K(M_i, M_j), in SI units but for the masses in K, which are in M☉.
"""

from __future__ import annotations

import math
from typing import Literal, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.core.physics.constants import MEGAPARSEC_KM, SOLAR_MASS, C, G

StrainKernel = Literal["printed", "per-log-mass"]

# The paper gives no velocity. This one is calibrated on the f_GW column of its Table 1.
CALIBRATED_VELOCITY = 70.0
_REDSHIFT_INTEGRAL = 0.7642  # the paper's A1, times H0


class Background(NamedTuple):
    """The paper's model of the gravitational-wave background, and the limit on its strain."""

    velocity: float = CALIBRATED_VELOCITY  # km/s
    density_contrast: float = 1e7
    frequency: float = 100.0  # Hz
    strain_limit: float = 1e-22
    hubble: float = 67.7  # km/s/Mpc
    omega_m: float = 0.31
    kernel: StrainKernel = "printed"

    def prefactor(self) -> float:
        """P, from the paper's strain, capture rate and number density, with f_PBH in C held at 1.

        The paper's printed C has c^(1/7) where those equations give G²/c³.
        """
        hubble, velocity = self.hubble / MEGAPARSEC_KM, self.velocity * 1e3
        matter_density = self.omega_m * 3 * hubble**2 / (8 * math.pi * G)
        strain = (
            4 * (_REDSHIFT_INTEGRAL / hubble) / (3 * math.pi ** (1 / 3) * math.log(10) ** 2)
            * (G * SOLAR_MASS / C**2) ** (5 / 3)
            * (self.frequency / C) ** (-4 / 3)
        )  # fmt: skip
        capture = (
            2 * math.pi * velocity * (85 * math.pi / (6 * math.sqrt(2))) ** (2 / 7)
            * G**2 / C**4 * (math.sqrt(2) * velocity / C) ** (-18 / 7)
        )  # fmt: skip
        return strain * capture * self.density_contrast * matter_density**2

    def f_gw(self, masses: Floats, weights: Floats) -> float:
        """The f at which peaks of size f·w reach the strain limit."""
        # K = (m1 + m2)^(23/21) / (m1 m2)^(5/7), times m1 m2 for a density per ln M.
        factors = weights * masses ** (-5 / 7 if self.kernel == "printed" else 2 / 7)
        loudness = np.array([factors @ (mass + masses) ** (23 / 21) for mass in masses]) @ factors
        return self.strain_limit / math.sqrt(self.prefactor()) / math.sqrt(loudness)
