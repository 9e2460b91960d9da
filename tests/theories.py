"""Theories for the tests. They are in a module so that other processes can import them."""

import math

import numpy as np

import pbhopt
from tests.helpers import lognormal_table


def transition(T, beta_H):
    f = T / 1e5 * 10 ** (4 * (7.5 - beta_H))
    return pbhopt.Model("critical-collapse", mp=0.035 / T**2, f=f)


def bump(M, mass, height):
    """Per ln M, a lognormal of σ = 0.5 whose integral is `height`."""
    return height * np.exp(-2 * np.log(M / mass) ** 2) / (0.5 * (2 * np.pi) ** 0.5)


def of_every_kind(mass, f):
    """A shape, a table, a function or a sum, by turns as the mass grows."""
    shape = pbhopt.Model("lognormal", mc=mass, sigma=1, f=f)
    return [
        shape,
        pbhopt.Model(lognormal_table(mass, 0.5, f, 101), per="lnM", f="table"),
        pbhopt.Model(lambda M: bump(M, mass, f), per="lnM", f="table"),
        shape + pbhopt.Model("mono", mass=3 * mass, f=f / 10),
        pbhopt.Model("critical-collapse", mp=mass, f_initial=f),
    ][int(np.log10(mass) + 100.5) % 5]


def fails_above_5(x):
    return {}["missing"] if x > 5 else None


@np.vectorize
def one_mass_at_a_time(M, mc, sigma=1):
    z = math.log(M / mc) / sigma
    return math.exp(-(z**2) / 2) / M if abs(z) < 9 else 0  # a whole number, as people write it
