import math
from pathlib import Path

import pytest
from pytest import approx

import pbhopt
from tests.helpers import config_of

APART = config_of([[1, 0.3], [10, 0.3]], [[10, 0.4], [100, 0.4]])


@pytest.mark.parametrize("prescription", ["quadrature", "each", "sum", "binned"])
def test_a_share_is_the_logarithmic_derivative(prescription):
    def log_f(name, step):
        entry = {"name": name, "scale": math.exp(step)}
        return math.log(
            pbhopt.solve("AbarBC", constraints=[entry], prescription=prescription).f_max_all
        )

    curves = pbhopt.impact("AbarBC", prescription=prescription).constraints
    assert [c.share for c in curves] == sorted((c.share for c in curves), reverse=True)
    assert sum(curve.share for curve in curves) == approx(1, abs=1e-5)
    step = 1e-5 if prescription == "binned" else 1e-3  # a bin may split nearby
    for curve in curves:
        slope = (log_f(curve.name, step) - log_f(curve.name, -step)) / (2 * step)
        assert curve.share == approx(slope, abs=2e-5), curve.name


def test_leaving_a_curve_out_says_what_it_uncovers():
    first, second = pbhopt.impact(APART).constraints
    assert (first.name, first.f_max_all_without, first.uncovers) == ("c1", math.inf, ((10, 100),))
    assert second.share == approx(9 / 25)
    assert pbhopt.impact(APART, uncovered="skip").constraints[0].f_max_all_without == approx(0.3)


def test_without_is_solve_with_exclude():
    for curve in pbhopt.impact("ABC").constraints:
        assert curve.f_max_all_without == approx(pbhopt.solve("ABC", exclude=curve.name).f_max_all)


def test_the_only_curve_can_be_left_out():
    (curve,) = pbhopt.impact({"constraints": ["FL"], "uncovered": "skip"}).constraints
    assert (curve.share, curve.f_max_all_without) == (1, math.inf)


def test_a_new_curve_that_misses_every_peak_changes_nothing(cli):
    Path("new.csv").write_text("100,1e-8\n1e6,1e-8\n")
    result = cli("impact ABC --add new.csv --format json").json
    assert result["added"] == ["new"]
    assert result["after"]["f_max_all"] == approx(result["before"]["f_max_all"], rel=1e-9)


def test_scaling():
    result = pbhopt.impact(APART, scale={"c0": 4, "c1": 1.25})
    assert (result.before.f_max_all, result.after.f_max_all) == approx((0.5, 1.3))
    assert (result.before.excluded, result.after.excluded) == (True, False)


def test_two_projections_close_the_window(cli):
    run = cli("impact modern --add GECCO --add GRB-parallax")
    assert "f = 1 is then excluded for every mass function" in run.out
    assert "A projection" in run.err
    result = pbhopt.impact("modern", add=["GECCO", "GRB-parallax"])
    assert (result.before.bounded, result.after.f_max_all) == (False, approx(0.1916, rel=0.08))


@pytest.mark.parametrize(
    ("config", "add", "note"),
    [
        ("AB", "C", "skipped before"),
        ("AB", "FL", "already"),
        (APART, "FL", "outside the mass range"),
    ],
)
def test_a_surprising_addition_is_noted(config, add, note):
    assert note in " ".join(pbhopt.impact(config, add=add).warnings)


def test_a_binned_share_is_the_one_that_is_measured():
    shares = {c.name: c.share for c in pbhopt.impact("AbarC", prescription="binned").constraints}
    assert shares["SNe"] == approx(0.158, abs=1e-3)
