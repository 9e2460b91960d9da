"""A mass function as a formation code gives it: an integral for each mass, good to a few digits."""

import numpy as np
from scipy.integrate import quad
from scipy.special import erfc

calls = 0


def f_per_ln_m(M: float, k_star: float = 3e5, A: float = 0.0255) -> float:
    """Press-Schechter for a lognormal peak in the spectrum. M is one mass, in solar masses."""
    global calls
    calls += 1
    x_star = k_star * np.sqrt(float(M) / 0.2) / 3e6  # k* times the horizon's radius

    def integrand(u: float) -> float:
        x = x_star * np.exp(u)
        return x**4 * np.exp(-x * x / 2) * A * np.exp(-u * u / 0.5) / np.sqrt(0.5 * np.pi)

    variance = 16 / 81 * quad(integrand, -4, 4, epsabs=0, epsrel=1e-3)[0]
    beta = erfc(0.45 / np.sqrt(2 * variance)) / 2 if variance > 0 else 0.0
    return 0.2 * beta * np.sqrt(2.8e17 / float(M))
