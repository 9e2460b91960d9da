"""Evaporation, against values from independent calculations and against SciPy's quadrature."""

import re

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.stats import norm

import pbhopt
from pbhopt.core.physics import evaporation
from pbhopt.core.physics.constants import EVAPORATED_MASS
from tests.helpers import GRAM, lognormal_table, said


def cubic(**entry):
    return {"constraints": [{"points": [["1e13 g", 1e-14], ["1e18 g", 10]], **entry}]}


def test_emission_and_lifetime():
    grams = np.array([1e9, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18])
    emission = [14.68875, 10.45677, 2.58171, 1.63285, 1.51266, 1.19797, 1.00201]
    seconds = [0.424905, 5.77014e11, 2.10021e15, 3.63922e18, 4.08846e21, 4.95060e24, 6.21326e27]
    assert evaporation.emission_factor(grams) == approx(emission, rel=1e-5)
    assert evaporation.lifetime(grams) == approx(seconds, rel=1e-5)


def test_the_masses_then_and_now():
    formed = GRAM * np.array([5.1e14, 5.5e14, 6e14, 1e15])
    today = evaporation.mass_today(formed)
    assert today / GRAM == approx([0, 3.313007e14, 4.483505e14, 9.603982e14], rel=1e-6)
    expected = [EVAPORATED_MASS, *formed[1:]]
    assert evaporation.mass_at_formation(today + 1e-40) == approx(expected, rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("mc", "sigma", "surviving", "evolved", "unevolved"),
    [
        (1e15, 0.5, 0.840839, 3.08989e-9, 3.24652e-9),
        (1e15, 1, 0.700359, 3.37919e-9, 1.17460e-10),
        (1e16, 1, 0.996572, 1.50609e-7, 1.11095e-7),
        (1e18, 2, 0.999883, 6.58063e-6, 3.77171e-7),
        (1e20, 2, 1.000000, 0.229796, 0.155385),
    ],
)
def test_the_reference_lognormals(mc, sigma, surviving, evolved, unevolved):
    now, then = (
        pbhopt.check(cubic(), "lognormal", mc=mc * GRAM, sigma=sigma, evolve=evolve)
        for evolve in (False, True)
    )
    found = then.surviving_share, then.f_max, now.f_max
    assert found == approx((surviving, evolved, unevolved), rel=1e-5, abs=0)
    assert ("--evolve" in said(now)) == (abs(evolved / unevolved - 1) > 0.1)
    at_formation = pbhopt.check(
        cubic(epoch="formation"), "lognormal", mc=mc * GRAM, sigma=sigma, evolve=True
    )
    assert at_formation.f_max == approx(surviving * unevolved, rel=1e-5, abs=0)


def test_one_mass_is_tested_at_what_is_left_of_it():
    result = pbhopt.check(cubic(), "mono", mass="6e14g", evolve=True)
    assert result.surviving_share == approx(4.483505 / 6)
    assert result.f_max == approx(1e-8 * 0.4483505**3, rel=1e-6, abs=0)


def test_a_limit_on_holes_in_their_last_days():
    def load_per_log_mass(log_today):
        today = np.exp([log_today])
        formed = evaporation.mass_at_formation(today)
        return (today / formed * evaporation.formation_per_today(today, formed))[0] / np.log(100)

    late = {"constraints": [{"points": [["1e9 g", 1], ["1e12 g", 1]]}], "evolve": True}
    result = pbhopt.check(late, "power-law", gamma=0, min="1e14g", max="1e16g")
    expected = quad(load_per_log_mass, np.log(1e9 * GRAM), np.log(1e12 * GRAM), epsabs=0)[0]
    assert 1 / result.f_max_initial == approx(expected, rel=1e-3, abs=0)


def test_when_nothing_is_left(cli):
    result = pbhopt.check("latest", "mono", mass="1e12g", evolve=True, f=1e-9)
    assert (result.surviving_share, result.f_max, result.verdict) == (0, 0, "excluded")
    assert result.f_max_initial == approx(pbhopt.check("latest", "mono", mass="1e12g").f_max)
    assert (
        "nothing of this mass function is left" in cli("check latest mono mass=1e12g --evolve").out
    )


def test_a_scan_reports_what_survives():
    rows = pbhopt.scan("latest", "lognormal", mc=["1e15 g", "1e20 g"], sigma=1, evolve=True).rows
    assert [row["surviving_share"] for row in rows] == approx([0.700359, 1], rel=1e-5)
    assert "--evolve" in said(pbhopt.scan("latest", "lognormal", mc="1e15g:1e16g:2", sigma=1))


def test_a_tables_own_abundance_is_that_at_formation():
    table = lognormal_table(2e14 * GRAM, 0.5, total=1e-10)
    own = pbhopt.check("latest", table, per="lnM", f="table", evolve=True)
    assert (own.verdict, own.f_initial) == ("allowed", approx(1e-10, rel=1e-4, abs=0))
    assert own.f_max_initial == approx(3.06e-9, rel=2e-3, abs=0)
    assert own.f == approx(own.f_initial * own.surviving_share, rel=1e-9, abs=0)
    scan = pbhopt.scan("latest", table, per="lnM", f="table", evolve=True, mp=[1.56e14 * GRAM])
    assert scan.rows[0]["verdict"] == "allowed"


@pytest.mark.parametrize(
    ("shape", "parameters"),
    [("mono", {"mass": "1e11g"}), ("lognormal", {"mc": "1e11g", "sigma": 0.5}),
     ("lognormal", {"mc": "6e14g", "sigma": 0.5})],
)  # fmt: skip
def test_an_abundance_at_formation_meets_the_limit_at_formation(shape, parameters):
    limits = pbhopt.load("latest")
    limit = pbhopt.check(limits, shape, parameters, evolve=True).f_max_initial
    for factor, verdict in ((0.99, "allowed"), (1.01, "excluded")):
        result = pbhopt.check(limits, shape, parameters, f_initial=factor * limit)
        assert (result.verdict, result.config["evolve"]) == (verdict, True)
        assert np.hypot.reduce([curve.load for curve in result.constraints]) == approx(factor)
        assert limits.verdict(shape, parameters, f_initial=factor * limit) == verdict


@pytest.mark.parametrize("flag", ["", "--evolve"])
def test_the_advice_for_what_does_not_survive_leads_to_the_right_answer(cli, flag):
    model = "check latest lognormal mc=1e11g sigma=0.5"
    notes = cli(f"{model} --f 1e-12 {flag}").err
    assert ("nothing of ψ survives" in notes, "--evolve" in notes) == (True, False)
    advised = cli(model, *re.search(r"`(--f-initial \S+)`", notes)[1].split())
    assert "f_initial = 1e-12 is allowed" in advised.out


def test_an_abundance_cannot_be_both(cli):
    assert "Keep one" in cli("check latest mono mass=1 --f 1 --f-initial 1").err
    assert "cannot be off" in cli("check latest mono mass=1 --f-initial 1 --no-evolve").err


@pytest.mark.parametrize("flag", ["", "--evolve", "--f-initial 1e-9"])
def test_one_evaporated_mass_is_also_limited_as_beta_prime(cli, flag):
    assert "β′ < 1.96e-24" in cli(f"check latest mono mass=1e11g {flag}").out
    assert "β′" not in cli(f"check latest mono mass=1e15g {flag}").out


def test_a_scan_at_formation_has_windows_where_nothing_survives(cli):
    scan = pbhopt.scan("latest", "mono", mass="1e10g:1e13g:4", f_initial=1e-4)
    edges = [end for window in scan.windows for end in window if end not in scan.axes["mass"]]
    assert pbhopt.load("latest").f_max("mono", mass=edges) == approx([1e-4] * len(edges))
    assert edges
    screen = cli("scan latest mono mass=1e10g:1e13g:4 --f-initial 1e-4 --plot a.png").out
    assert "f_initial = 1e-4 is allowed for mass" in screen


@pytest.mark.parametrize("sigma", [0.01, 0.05, 1])
@pytest.mark.parametrize("grams", [5.2e14, 5.5e14, 7e14, 1e15, 3e15, 4e16, 3e17])
def test_an_evolved_load_is_good_to_a_millionth(grams, sigma):
    def load_per_log_mass(log_today):
        today = np.exp([log_today])
        formed = evaporation.mass_at_formation(today)
        density = norm.pdf(np.log(formed / (grams * GRAM)), scale=sigma)
        kept = today / formed * evaporation.formation_per_today(today, formed)
        return (density * kept / (1e-8 * (today / (1e15 * GRAM)) ** 3))[0]

    lo, hi = np.log([1e13 * GRAM, 1e18 * GRAM])
    marks = evaporation.mass_today(grams * GRAM * np.exp(sigma * np.array([-7, 0, 7])))
    marks = np.log(marks.clip(2e13 * GRAM, 9e17 * GRAM))
    expected = quad(load_per_log_mass, lo, hi, points=marks, epsabs=0, epsrel=1e-9, limit=200)[0]
    result = pbhopt.check(cubic(), "lognormal", mc=grams * GRAM, sigma=sigma, evolve=True)
    assert 1 / result.f_max_initial == approx(expected, rel=1e-6, abs=0)
