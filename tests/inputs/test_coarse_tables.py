"""The abundance in a table whose rows are far apart."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.special import gamma

import pbhopt
from tests.helpers import GRAM, said
from tests.helpers import lognormal_per_ln_mass as g

P = 1 / 0.36
PHASES = np.linspace(0, 1, 7)


def lognormal(x):
    return np.exp(-2 * x**2) / (0.5 * (2 * np.pi) ** 0.5)


def collapse(x):
    return P * np.exp((P + 1) * x - np.exp(P * x)) / gamma(1 + 1 / P)


def checked(x, values, digits="%.18e", **options):
    np.savetxt("psi.txt", np.column_stack([30 * np.exp(x), values]), fmt=digits)
    return pbhopt.check("modern", "table", file="psi.txt", per="lnM", f="table", **options)


def between_rows_as_power_laws():
    masses, values = np.loadtxt("psi.txt").T
    u = np.linspace(*np.log(masses[[0, -1]]), 200_001)
    return np.exp(np.interp(u, np.log(masses), np.log(values))).mean() * np.ptp(u)


def test_a_coarse_peak_is_no_longer_allowed():
    file = Path(__file__).parent / "tables/coarse-peak.txt"
    result = pbhopt.check("modern-2026", "table", file=file, per="lnM", f="table")
    assert (result.f, result.verdict) == (approx(0.0019, rel=2e-3), "excluded")
    assert all(part in said(result) for part in ("far apart", "0.0019", "0.001623"))


@pytest.mark.parametrize("digits", ["%.18e", "%.2e"])
@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize(("shape", "step"), [(lognormal, 0.7), (collapse, 0.35), (lognormal, 0.2)])
def test_a_smooth_peak_holds_its_true_total(shape, step, phase, digits):
    x = step * (np.arange(-10, 9) + phase)
    result = checked(x, shape(x), digits)
    assert result.integral == approx(1, rel=0.01)
    assert ("far apart" in said(result)) == (step > 0.3)


@pytest.mark.parametrize("digits", ["%.18e", "%.2e", "%.1e"])
@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize(
    "shape",
    [
        lambda x: np.exp(1.3 * x),
        lambda x: np.exp(np.minimum(2.1 * x, -1.3 * x)),
        lambda x: np.exp(np.minimum(0.4 * x, -3 * x)),
        lambda x: np.where(abs(x) < 1.2, 0.37, 1e-12),
    ],
)
def test_power_laws_and_top_hats_are_read_as_they_are(shape, phase, digits):
    x = 0.7 * (np.arange(-5, 5) + phase)
    result = checked(x, shape(x), digits)
    assert result.integral == approx(between_rows_as_power_laws(), rel=2e-4)
    masses, values = np.loadtxt("psi.txt").T
    trapezoids = np.diff(np.log(masses)) @ (values[1:] + values[:-1]) / 2
    assert ("far apart" in said(result)) == (trapezoids > 1.05 * result.f)


H = 10 ** np.arange(-2, 5.01, 0.5)
LINEAR = np.linspace(1e-6, 100, 100)
DENSE_IN_PART = np.concatenate([[0.01, 0.1, 1], np.geomspace(10, 100, 30), [1e3, 1e4]])


@pytest.mark.parametrize(("unit", "per_solar_mass"), [("msun", 1), ("g", 1 / GRAM)])
@pytest.mark.parametrize(
    ("masses", "values", "f", "verdict"),
    [
        (LINEAR, 4e-4 * g(LINEAR, 5, 0.8), 4e-4, "allowed"),
        (DENSE_IN_PART, 1.2e-4 * g(DENSE_IN_PART, 30, 0.5), 1.2e-4, "allowed"),
        (H, 1.35e-4 * (g(H, 3, 0.7) + g(H, 100, 0.7)), 2.7e-4, "excluded"),
        (H, 1.3e-4 * (g(H, 56.2, 0.6) + 0.003), 1.36e-4, "excluded"),
        (H, (1.4e-4 * g(H, 56, 0.55)).round(8), 1.4e-4, "excluded"),
    ],
)
def test_uneven_rows_two_peaks_a_floor_and_zeros(masses, values, f, verdict, unit, per_solar_mass):
    model = pbhopt.Model((masses * per_solar_mass, values), per="lnM", mass_unit=unit, f="table")
    result = pbhopt.check("latest", model)
    assert (result.f, result.verdict) == (approx(f, rel=0.025), verdict)
    assert "far apart" in said(result)
    assert "far apart" not in said(pbhopt.check("latest", model, f=f))


def test_a_lognormal_on_any_rows_that_resolve_it():
    random = np.random.default_rng(0)
    for _ in range(300):
        x = random.uniform(0.1, 0.6) * (np.arange(-25, 25) + random.uniform(-0.3, 0.3, 50))
        model = pbhopt.Model((np.exp(x), lognormal(x)), per="lnM", f="table")
        assert model.f == approx(1, rel=0.04)


@pytest.mark.parametrize("x", [0.7 * np.arange(6), np.array([0, 1, 1.3, 3, 3.4, 5])])
def test_so_is_a_top_hat_of_two_rows(x):
    result = checked(x, [1e-9, 1e-9, 1, 1, 1e-9, 1e-9])
    assert result.integral == approx(between_rows_as_power_laws(), rel=2e-4)


def test_so_is_a_table_of_four_rows():
    x = np.array([-1, -0.3, 0.4, 1.1])
    assert checked(x, lognormal(x)).integral == approx(between_rows_as_power_laws(), rel=2e-4)


def test_each_peak_is_judged_by_itself():
    x = 0.7 * np.arange(-30, 8)
    cusp = 3 * np.exp(-3 * abs(x + 14))  # higher than the smooth peak, and with an area of 2
    assert checked(x, cusp + lognormal(x)).integral == approx(3, rel=2e-3)


def test_a_peak_in_logarithms_and_one_cut_to_zero():
    x = np.arange(0, 2.01, 0.2)
    values = lognormal((x - 1) * np.log(10))
    logs = pbhopt.check("modern", (x, np.log10(values).round(3)), per="lnM", log10="both")
    cut = pbhopt.check("modern", (10**x, values.round(2)), per="lnM")
    assert (logs.integral, cut.integral) == approx((1, 1), rel=0.01)


@pytest.mark.parametrize(
    ("scale", "verdict", "is_noted"),
    [(1, "allowed", True), (0.9, "allowed", False), (1.05, "excluded", False)],
)
def test_a_few_rows_get_the_note_where_the_other_total_changes_the_verdict(
    scale, verdict, is_noted
):
    table = [1, 10, 100], scale * np.array([0, 1e-4, 2e-5])
    result = pbhopt.check("latest", table, per="lnM", f="table")
    assert (result.verdict, "by the trapezoid rule" in said(result)) == (verdict, is_noted)
