"""A scan's windows, against the verdict on a dense grid."""

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import config_of, inside


def test_the_sharp_side_of_a_skewed_peak():
    config = config_of([[0.06, 0.16], [0.093, 6.8], [0.16, 1e3], [0.2, 52], [0.27, 0.012]])
    scan = pbhopt.scan(config, "skew-lognormal", mc="1e-4:1e7:3", sigma=1.5, alpha=30, f=0.8)
    edges = scan.windows[0][1], scan.windows[1][0]
    assert edges == approx((0.0504, 0.0645), rel=5e-3)
    assert pbhopt.load(config).f_max("skew-lognormal", mc=edges, sigma=1.5, alpha=30) == approx(0.8)


@pytest.mark.parametrize("heaviest", [100, 1000])
def test_a_window_between_the_excluded_and_the_untested(heaviest):
    config, table = config_of([[1, 0.1], [50, 0.01]]), ([1, 1.14], [1, 1.2])
    scan = pbhopt.scan(config, table, per="lnM", f=0.012, mp=f"1:{heaviest}:3")
    assert scan.windows[-1] == approx((50.85, 53.23), rel=2e-4)


def test_the_model_dependent_part_is_named(cli):
    command = "scan latest lognormal mc=1:100:9 sigma=1.3 --f 5e-4 --mergers astrophysical"
    scan = cli(command, "--format", "json").json
    ((lo, hi),) = scan["model_dependent"]
    assert scan["windows"] == [[1, hi]]
    limits = pbhopt.load("latest", mergers="astrophysical")
    verdicts = limits.verdict("lognormal", mc=np.outer([lo, hi], [0.999, 1.001]), sigma=1.3, f=5e-4)
    assert verdicts.tolist() == [["allowed", "model-dependent"], ["model-dependent", "excluded"]]
    assert f"mc = 1 to {lo:.3g} M☉; model-dependent at" in cli(command).out


def sharp_shape(random):
    """A shape with an edge, its parameters, and the key of the mass that slides it."""
    kind, rows = random.integers(6), random.integers(2, 9)
    wide, steep = 10 ** random.uniform(-2.5, 0.3), 10 ** random.uniform(0, 2.5)
    if kind == 0:
        centre, alpha = random.choice(["mc", "mp", "mean"]), random.choice([-1, 1]) * steep
        return "skew-lognormal", {"sigma": wide, "alpha": alpha}, str(centre)
    if kind == 1:
        return "critical-collapse", {"alpha": wide, "beta": steep}, "mp"
    if kind == 2:
        return "power-law", {"gamma": random.uniform(-3, 3), "max": 1e4}, "min"
    if kind == 3:
        return "lognormal", {"sigma": wide}, "mc"
    masses = np.exp(np.cumsum(10 ** random.uniform(-2, 0.3, rows)))
    values = 10 ** random.uniform(-2, 0, rows) * (random.random(rows) > 0.25 * (kind - 4))
    values[random.integers(rows)] = 1
    return (masses, values), {"per": "lnM"}, "mp"


@pytest.mark.parametrize("seed", range(30))
def test_no_edge_slips_between_the_samples(seed):
    random = np.random.default_rng(seed)
    curves = []
    for _ in range(random.integers(1, 4)):
        steps = 10 ** random.uniform(-1.7, 0, random.integers(2, 7))
        x = random.uniform(-2, 1) + np.cumsum(steps)
        curves.append(10 ** np.column_stack([x, random.uniform(-2.5, 2, len(x))]))
    limits, (shape, fixed, key) = pbhopt.load(config_of(*curves)), sharp_shape(random)
    f, dense = 10 ** random.uniform(-1.5, 0), np.geomspace(1e-3, 1e3, 1500)
    windows = pbhopt.scan(limits, shape, fixed | {key: "1e-3:1e3:2"}, f=f).windows
    allowed = limits.verdict(shape, fixed | {key: dense}, f=f) == "allowed"
    assert dense[allowed != inside(dense, windows)].tolist() == []
