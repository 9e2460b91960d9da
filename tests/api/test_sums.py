"""The verdict and the notes on a sum of populations."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt import Model
from tests.helpers import config_of, inside, said

LIMITS = pbhopt.load("modern-2026")
MAIN = Model("lognormal", mc="1e20 g", sigma=1, f=0.9)


def mono(mass, **abundance):
    return Model("mono", mass=mass, **abundance)


@pytest.mark.parametrize(
    ("model", "verdict"),
    [
        (MAIN + mono("1e5 g", f_initial=10), "allowed"),
        (MAIN + mono("1e5 g", f=10), "allowed"),
        (MAIN + mono(1e20, f=0.1), "allowed"),
        (Model(MAIN, f=0.1) + mono(1e20, f=0.5), "untested"),
        (mono("1e5 g", f_initial=10) + mono("1e6 g", f_initial=1), "untested"),
        (mono("1e5 g", f_initial=10) + mono("1e11 g", f_initial=1e-9), "allowed"),
        (mono("1e11 g", f_initial=1e-5) + mono(1e20, f=1e-9), "untested"),
    ],
)
def test_it_is_untested_by_what_is_left_today(model, verdict):
    assert pbhopt.check(LIMITS, model).verdict == LIMITS.verdict(model) == verdict


def test_its_windows_follow_the_same_rule():
    model = Model(MAIN, f=0.1) + mono(1, f=0.5)
    scan = pbhopt.scan(LIMITS, model, mass_2="1e-30:1e20:51")
    allowed = [row["verdict"] == "allowed" for row in scan.rows]
    assert (inside(scan.axes["mass_2"], scan.windows).tolist(), allowed[0]) == (allowed, True)


@pytest.mark.parametrize(
    ("other", "note"),
    [
        (Model("lognormal", mc=1e16, sigma=1, f=0.01), "write mc=1e16g"),
        (mono(1e6, f=1e-6), "μ distortions"),
        (mono("1e10 g", f=1e-6), "have evaporated by now"),
        (mono("1e5 g", f_initial=10), "Untested"),
        (Model(([1, 10], [1, 1]), per="lnM", f=1e-5), "stops while Mψ is still large"),
    ],
)
def test_a_population_keeps_the_notes_that_it_gets_alone(other, note):
    alone, both = (pbhopt.check(LIMITS, model) for model in (other, MAIN + Model(other, name="B")))
    assert (both.verdict, note in said(alone)) == ("allowed", True)
    assert said(both).count("Population 2") == len(alone.warnings)
    scan = pbhopt.scan(LIMITS, MAIN + Model(other, name="B"), mc_1=["1e20 g", "2e20 g"])
    for result in (both, scan):
        (found,) = (warning for warning in result.warnings if note in warning)
        assert found.startswith("Population 2 (B)")


def test_with_its_unit_that_population_is_excluded():
    assert LIMITS.verdict(MAIN + Model("lognormal", mc="1e16 g", sigma=1, f=0.01)) == "excluded"


def test_an_f_for_the_whole_scales_each_population_in_every_form(cli):
    Path("m.yaml").write_text(
        "a: [{shape: mono, mass: 1e20 g, f: 0.6}, {shape: mono, mass: 1e21 g, f: 0.2}]"
    )
    (result,) = cli("check modern-2026 m.yaml --f 0.4 --format json").json
    assert [one["f"] for one in result["parameters"]["populations"]] == approx([0.3, 0.1])
    table = cli("check modern-2026 m.yaml --f 0.4 --format latex").out
    assert ("$f = 0.3$" in table, "0.6" in table) == (True, False)
    scan = pbhopt.scan(LIMITS, MAIN + mono(1, f=0.1), mass_2=[1, 2], f=0.5)
    assert (scan.best["f_1"], scan.best["f_2"]) == approx((0.45, 0.05))


def test_a_scan_samples_as_finely_as_the_sharpest_population_needs():
    # Between these two limits there is a window far narrower than the wide population.
    config = config_of([[1e-3, 1e-3], [1, 1e-3]], [[1.01, 1e-3], [1e3, 1e-3]], [[1e8, 1], [1e9, 1]])
    model = Model("lognormal", mc=1e6, sigma=2, f=1e-6) + mono(1, f=0.5)
    (window,) = pbhopt.scan(config, model, mass_2="0.013:31:4").windows
    assert window == approx((1, 1.01))


@pytest.mark.parametrize("gone", [1, 1e17, 1e200])
@pytest.mark.parametrize(("f", "verdict"), [(2, "overproduced"), (0.5, "allowed")])
def test_holes_that_are_long_gone_hide_none_that_are_here(gone, f, verdict):
    limits = pbhopt.load("latest")
    both = Model("mono", mass="1e20 g", f=f) + Model("mono", mass="1e5 g", f=gone)
    scanned = pbhopt.scan(limits, both, mass_1="1e19g:1e21g:3")
    assert pbhopt.check(limits, both).verdict == limits.verdict(both) == verdict
    assert (bool(scanned.windows), scanned.rows[1]["verdict"]) == (f < 1, verdict)
    assert limits.log_likelihood(both) == (0 if f < 1 else -np.inf)


def test_none_may_stand_in_a_sum():
    model = pbhopt.Model("lognormal", mc=30, sigma=0.5, f=1e-4, name="heavy")
    for whole in (model + None, None + model, sum([model, None])):
        assert pbhopt.check("modern", whole) == pbhopt.check("modern", model)
