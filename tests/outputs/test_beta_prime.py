"""Limits and models as β′."""

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import GRAM, config_of, said


def line_of(figure, label):
    return np.hstack([x.get_data() for x in figure.axes[0].lines if x.get_label() == label])


def test_rows_gain_the_limit_on_beta_prime(cli):
    rows = cli("scan latest mono mass=1e11g,1e25g --y-axis beta-prime --format json").json["rows"]
    assert rows[0]["beta_prime_max"] == approx(1.96e-24, rel=2e-3, abs=0)
    by_hand = rows[1]["f_max"] * (1e25 * GRAM) ** 0.5 / 3.81e8
    assert rows[1]["beta_prime_max"] == approx(by_hand, rel=1e-6, abs=0)
    assert "1.96e-24" in cli("scan latest mono mass=1e11g,1e25g --y-axis beta-prime").out


@pytest.mark.parametrize("y_axis", [None, "beta-prime"])
def test_they_agree_with_check_on_both_sides_of_the_evaporated_mass(y_axis):
    masses = GRAM * np.array([1e10, 4.5e14, 5.2e14, 6e14])
    for row in pbhopt.scan("latest", "mono", mass=masses, y_axis=y_axis).rows:
        checked = pbhopt.check("latest", "mono", mass=row["mass"], evolve=bool(y_axis))
        expected = checked.beta_prime_max
        if y_axis:
            expected = checked.f_max_initial * row["mass"] ** 0.5 / 3.81e8
        assert row["beta_prime_max"] == (expected and approx(expected, rel=1e-9, abs=0))


def test_the_figure_shows_the_minima_and_draws_a_model_in_the_same_terms():
    model = pbhopt.Model("lognormal", mc="1e11 g", sigma=0.5, f_initial=1e-6)
    figure = pbhopt.plot("latest", y_axis="beta-prime", group="curve", models={"mine": model})
    rows = pbhopt.scan("latest", "mono", mass="1e9g:1e16g:300", y_axis="beta-prime").rows
    assert 0.01 < figure.axes[0].get_ylim()[0] / min(row["beta_prime_max"] for row in rows) < 1
    assert figure.axes[0].get_xlim()[0] < 1.1e9 * GRAM

    def at_1e11_g(label):
        return np.exp(np.interp(np.log(1e11 * GRAM), *np.log(line_of(figure, label))))

    assert at_1e11_g("BBN") == approx(1.96e-24, rel=2e-3, abs=0)
    per_ln_mass = 1e-6 / (0.5 * (2 * np.pi) ** 0.5) * (1e11 * GRAM) ** 0.5 / 3.81e8
    assert at_1e11_g("mine") == approx(per_ln_mass, rel=0.01, abs=0)


@pytest.mark.parametrize("y_axis", ["f", "beta-prime"])
@pytest.mark.parametrize(("survivor", "grams"), [(None, 5.14e14), ("1e12 g", 1e12)])
def test_holes_that_are_gone_are_no_open_window(y_axis, survivor, grams):
    limits = config_of([["1e9 g", 1e-9], ["1e10 g", 1e-9]], [["1e20 g", 0.1], ["1e21 g", 0.1]])
    ax = pbhopt.plot(limits, y_axis=y_axis, mass_unit="g", lightest_survivor=survivor).axes[0]
    (band,) = (shape for shape in (*ax.patches, *ax.collections) if shape.get_zorder() == 0.4)
    path = band.get_path() if y_axis == "f" else band.get_paths()[0]
    corners = (band.get_transform() - ax.transData).transform(path.vertices)
    assert (corners[:, 0].min(), corners[:, 0].max()) == approx((grams, 1e20), rel=2e-3)


def test_a_curve_that_looks_meant_for_formation_gets_a_note():
    entry = {"name": "mine", "points": [["1e10 g", 1e-9], ["1e12 g", 1e-9]]}
    for epoch, limit in (("present", np.inf), ("formation", 1e-9 * (1e11 * GRAM) ** 0.5 / 3.81e8)):
        limits = {"constraints": [entry | {"epoch": epoch}]}
        result = pbhopt.scan(limits, "mono", mass=["1e11 g"], y_axis="beta-prime", plot="a.png")
        assert result.best["beta_prime_max"] == approx(limit, abs=0)
        assert ("`epoch: formation`" in said(result)) == (epoch == "present")


def test_it_is_refused_for_a_wide_shape_or_a_theory():
    for shape, given in (("lognormal", {"mc": [1, 2], "sigma": 1}), (lambda x: None, {"x": [1]})):
        with pytest.raises(pbhopt.InputError, match="is for one mass"):
            pbhopt.scan("latest", shape, given, y_axis="beta-prime")
