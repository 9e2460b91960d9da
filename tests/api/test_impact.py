import math
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import config_of, dense_grid, inside, random_curves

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


# A window from 0.1 to 100 M☉, with no limit at all from 1 to 10 M☉.
WINDOW = config_of([[1e-3, 1e-4], [1, 100]], [[10, 10], [1e5, 1e-3]])


def with_power_law(lo, hi, at_one, slope, **settings):
    points = [[mass, at_one * mass**slope] for mass in (lo, hi)]
    return pbhopt.impact(WINDOW, add={"name": "new", "points": points}, **settings)


def flat(intervals):
    return [mass for ends in intervals for mass in ends]


def test_a_power_law_that_cuts_the_window():
    result = with_power_law(2, 1e5, 4, -0.5, prescription="each")  # it is 1 at 16 M☉
    assert flat(result.before.windows) == approx([0.1, 100], rel=1e-12)
    assert flat(result.after.windows) == approx([0.1, 16], rel=1e-12)
    assert result.before.window_edges == (("c0", "c1"),)
    assert result.after.window_edges == (("c0", "new"),)
    (lead,) = result.leads
    assert flat(lead.strongest) == approx([2, 625], rel=1e-12)  # 4/√M = 100/M
    assert (lead.factor, lead.mass) == approx((10 / (4 / 10**0.5), 10), rel=1e-12)
    assert lead.no_limit_before == lead.alone == ((2, 10),)


def test_a_power_law_that_only_deepens_a_limit():
    result = with_power_law(1e3, 1e5, 1e6, -2)
    assert flat(result.after.windows) == approx([0.1, 100], rel=1e-12)
    (lead,) = result.leads
    assert flat(lead.strongest) == approx([1e4, 1e5], rel=1e-12)  # 1e6/M² = 100/M
    assert (lead.factor, lead.mass, lead.limit) == approx((10, 1e5, 1e-4))
    assert lead.no_limit_before == ()


@pytest.mark.parametrize("at_one", [200, 100])  # weaker, and just the same
def test_a_power_law_that_is_nowhere_the_strongest(at_one):
    result = with_power_law(30, 7e3, at_one, -1)
    assert result.leads == (pbhopt.CurveLead("new", (), None, None, None, (), ()),)
    assert "new is nowhere the strongest limit." in result._repr_html_()


def test_the_largest_factor_may_lie_where_two_others_cross():
    config = config_of([[1, 0.01], [100, 1]], [[1, 1], [100, 0.01]])
    (lead,) = pbhopt.impact(config, add={"points": [[1, 0.02], [100, 0.02]], "name": "new"}).leads
    assert (*flat(lead.strongest), lead.factor, lead.mass) == approx((2, 50, 5, 10), rel=1e-12)


def test_a_curve_beyond_the_others_counts_unless_the_range_was_chosen():
    assert with_power_law(1e6, 1e7, 0.1, 0).leads[0].no_limit_before == ((1e6, 1e7),)
    result = with_power_law(1e6, 1e7, 0.1, 0, mass_range=[1, 1e3])
    assert "nowhere the strongest limit in this mass range" in result._repr_html_()
    assert result.after.window_edges == ((None, "c1"),)


def test_a_scaled_curve_had_a_limit_before():
    (lead,) = pbhopt.impact(APART, scale={"c0": 0.5}).leads
    assert (lead.strongest, lead.alone, lead.no_limit_before) == (((1, 10),), ((1, 10),), ())
    assert (lead.factor, lead.gain) == (None, 2)


@pytest.mark.parametrize("seed", range(12))
def test_a_lead_is_what_a_dense_grid_finds(seed):
    new, *curves = random_curves(seed) + random_curves(seed + 12)
    (lead,) = pbhopt.impact(config_of(*curves), add={"name": "new", "points": new}).leads
    masses, g = dense_grid([new, *curves])
    own, rival = g[:, 0], g[:, 1:].max(axis=1)
    is_clear = np.abs(np.subtract.outer(masses, flat(lead.strongest)) / masses[:, None]) > 1e-9
    assert (inside(masses, lead.strongest) == (own > rival))[is_clear.all(axis=1)].all()
    on_the_grid = (own[rival > 0] / rival[rival > 0]).max()
    assert max(1, on_the_grid) == approx(lead.factor or 1, rel=0.05)
    assert on_the_grid <= (lead.factor or 1) * (1 + 1e-9)


def test_without_a_bound_the_screen_has_windows_and_no_inf(cli):
    Path("mine.csv").write_text("M [g],f\n1e19,10\n1e23,1e-3\n")
    out = cli("impact latest --add mine.csv --mass-unit g").out
    assert re.search(r"before .* to 1e22 g +SPI; HSC-2020\nafter .* to 1e20 g +SPI; mine\n", out)
    assert "There was no limit before at 1e19 to " in out
    unchanged = cli("impact latest").out
    assert "SPI; HSC-2020" in unchanged
    assert "inf" not in out + unchanged


def test_skipped_masses_do_not_pass_for_a_closed_window():
    config = config_of([[1, 0.1], [2, 0.1]], [[5, 0.1], [9, 0.1]], uncovered="skip")
    assert "no mass; skipped: 2 to 5 M☉" in pbhopt.impact(config, scale={"c0": 0.5})._repr_html_()
