"""Scans over several widths, of which 0 is one mass."""

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import config_of


@pytest.mark.parametrize("settings", [{}, {"evolve": True}, {"mergers": "any"}])
@pytest.mark.parametrize(("shape", "more"), [("lognormal", {}), ("skew-lognormal", {"alpha": 2})])
def test_a_width_of_zero_is_one_mass(shape, more, settings):
    masses, limits = [3e-19, 1e-14, 10, 30], pbhopt.load("latest", **settings)
    both = limits.f_max(shape, mc=masses, sigma=[[0], [1]], **more)
    assert both[0] == approx(limits.f_max("mono", mass=masses), rel=1e-6)
    assert both[1] == approx(limits.f_max(shape, mc=masses, sigma=1, **more), rel=1e-6)
    assert pbhopt.check(limits, shape, mp=30, sigma=0, **more).f_max == approx(
        both[0, -1], rel=1e-6
    )


def test_also_at_the_very_end_of_a_curve_and_in_windows():
    assert pbhopt.check(config_of([[1, 0.1], [2, 0.1]]), "lognormal", mc=1, sigma=0).f_max == 0.1
    lines = pbhopt.scan("latest", "lognormal", mc="1e16g:1e24g:3", sigma="0,1,3")
    mono = pbhopt.scan("latest", "mono", mass="1e16g:1e24g:3")
    assert lines.windows[0]["windows"][0] == approx(mono.windows[0], rel=1e-6)
    assert lines.closes_at == approx(2.213, rel=1e-3)


def test_any_range_may_be_logarithmic(cli):
    for sigma in ("0.1:10:3:log", (0.1, 10, 3, "log")):
        assert pbhopt.scan("A", "lognormal", mc=1, sigma=sigma).axes["sigma"] == approx(
            [0.1, 1, 10]
        )
    assert pbhopt.scan("A", "mono", mass="1:3:3:lin").axes["mass"] == approx(np.arange(1, 4))
    assert "no logarithm" in cli("scan A lognormal mc=1 sigma=0:1:3:log").err
