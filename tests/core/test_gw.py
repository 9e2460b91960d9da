import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.core.physics.gw import Background

MASSES, WEIGHTS = np.array([1e-12, 0.3, 30]), np.array([0.5, 0.3, 0.2])
PAIRS = np.outer(MASSES, MASSES)
KERNEL = np.add.outer(MASSES, MASSES) ** (23 / 21) / PAIRS ** (5 / 7)


@pytest.mark.parametrize(("kernel", "factor"), [("printed", 1), ("per-log-mass", PAIRS)])
def test_the_normalisation_at_20_km_per_second(kernel, factor):
    f = Background(velocity=20, kernel=kernel).f_gw(MASSES, WEIGHTS)
    assert f**2 * (WEIGHTS @ (KERNEL * factor) @ WEIGHTS) == approx(6.813e9, rel=2e-4)


@pytest.mark.parametrize(
    ("key", "power"),
    [
        ("velocity", 11 / 14),
        ("density_contrast", -1 / 2),
        ("frequency", 2 / 3),
        ("strain_limit", 1),
        ("hubble", -3 / 2),
        ("omega_m", -1),
    ],
)
def test_every_parameter_scales_as_the_formula_says(key, power):
    usual = pbhopt.solve("ABC")
    doubled = pbhopt.solve("ABC", gw={key: 2 * usual.config["gw"][key]})
    assert doubled.f_gw / usual.f_gw == approx(2**power)


def test_the_best_single_mass_is_checked_too(cli):
    result = pbhopt.solve("AC")
    alone = Background().f_gw(np.array([result.mono_mass]), np.ones(1))
    assert result.f_gw < 1 < 10 < result.f_gw_mono == approx(alone)
    shown = ["best single mass" in cli("solve", name).out for name in ("AC", "ABC", "AbarC")]
    assert shown == [True, False, False]
