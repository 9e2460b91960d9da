import csv
import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, special

import pbhopt
from tests.helpers import GRAM, config_of, lognormal_table, said

MASSES, PER_LOG = lognormal_table(1e-6, 1, total=1e-4)


@pytest.mark.parametrize(
    ("shape", "options"),
    [
        ((MASSES, PER_LOG), {"per": "lnM"}),
        ([list(MASSES), list(PER_LOG)], {"per": "lnM"}),
        (np.column_stack([MASSES, PER_LOG / MASSES]), {"per": "M"}),
        ((MASSES[::-1], math.log(10) * PER_LOG[::-1]), {"per": "log10M"}),
        ((MASSES / GRAM, PER_LOG / (MASSES / GRAM)), {"per": "M", "mass_unit": "g"}),
        ((np.append(MASSES, 1), np.append(PER_LOG, np.nan)), {"per": "lnM"}),
    ],
)
def test_a_table_knows_its_own_abundance(shape, options):
    result = pbhopt.check("modern", shape, f="table", **options)
    assert (result.integral, result.f, result.f_max) == approx((1e-4, 1e-4, 1.365e-3), rel=3e-4)
    assert result.verdict == "allowed"


def test_the_screen_offers_that_abundance(cli):
    for total, flag, offered in ((1, "", True), (1, "--f table", False), (1e4, "", False)):
        np.savetxt("psi.txt", np.column_stack([MASSES, total * PER_LOG]))
        screen = cli(f"check modern table file=psi.txt per=lnM {flag}").out
        assert ("integral = " in screen, "add --f table" in screen) == (True, offered)


@pytest.mark.parametrize(
    ("shape", "message"),
    [((MASSES, PER_LOG[1:]), "equal length"), (MASSES, r"\(N, 2\)"), (7, "none of them"),
     ((MASSES / GRAM, PER_LOG), "looks like grams"), (([1, 2, 3], [1, -1, 1]), "index 1")],
)  # fmt: skip
def test_bad_arrays(shape, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.check("modern", shape, per="lnM")


def test_a_table_slides_by_the_peak_of_psi():
    peaks = [1e-16, 1e-9, 30]
    slid = pbhopt.scan("modern", (MASSES, PER_LOG), per="lnM", mp=peaks)
    expected = pbhopt.scan("modern", "lognormal", mp=peaks, sigma=1)
    assert [r["f_max"] for r in slid.rows] == approx([r["f_max"] for r in expected.rows], rel=1e-3)
    assert np.ravel(slid.windows) == approx(np.ravel(expected.windows), rel=1e-3, abs=0)


@pytest.mark.parametrize("alpha", [None, -40, -2, 0, 3])
@pytest.mark.parametrize("sigma", [0.1, 1.5])
def test_mp_is_the_peak_of_psi_and_mean_its_mean(sigma, alpha):
    shape, skew = ("lognormal", {}) if alpha is None else ("skew-lognormal", {"alpha": alpha})

    def per_log(x):
        return math.exp(-((x / sigma) ** 2) / 2) * special.erfc(
            -(alpha or 0) * x / (2**0.5 * sigma)
        )

    def moment(power):
        return integrate.quad(
            lambda x: per_log(x) * math.exp(power * x), -12 * sigma, 12 * sigma, points=[0]
        )[0]

    peak = optimize.minimize_scalar(
        lambda x: -per_log(x) / math.exp(x),
        bounds=(-(sigma**2) - sigma, sigma),
        options={"xatol": 1e-9},
    )
    for given in ({"mp": 30 * math.exp(peak.x)}, {"mean": 30 * moment(1) / moment(0)}):
        result = pbhopt.check("modern", shape, sigma=sigma, **given, **skew)
        assert result.parameters["mc"] == approx(30, rel=1e-6)


@pytest.mark.parametrize("n", [2, 37])
def test_the_windows_of_a_lognormal_do_not_depend_on_n(n):
    result = pbhopt.scan("modern", "lognormal", sigma=[3, 0.5, 2], mc=("1e16 g", "1e24 g", n))
    closed, narrow, wide = (np.ravel(line["windows"]) / GRAM for line in result.windows)
    assert [*closed, *narrow, *wide] == approx([2.04e17, 8.62e21, 5.88e19, 8.38e20], rel=2e-3)
    assert result.closes_at == approx(2.316, abs=5e-4)
    at_edges = pbhopt.load("modern").f_max("lognormal", mc=wide * GRAM, sigma=2)
    assert at_edges == approx([1, 1], rel=1e-8)


@pytest.mark.parametrize("name", ["AC", "ABC", "AbarC", "modern"])
@pytest.mark.parametrize("f", [1, 0.3, 0.011])
def test_the_windows_of_one_mass_are_those_that_solve_finds_exactly(name, f):
    scaled = [{"name": curve, "scale": 1 / f} for curve in pbhopt.load(name).names]
    exact = pbhopt.solve({"constraints": scaled}, mass_range=[1e-18, 1e4]).windows
    found = pbhopt.scan(name, "mono", mass="1e-18:1e4:2", f=f).windows
    assert np.ravel(found) == approx(np.ravel(exact), rel=1e-6, abs=0)


def test_a_window_far_narrower_than_any_sampling():
    crossing = config_of([[1, 1e-3], [100, 1e3]], [[1, 1e3], [100, 1e-3]], prescription="each")
    result = pbhopt.scan(crossing, "mono", mass="1.1:77:2", f=0.999)
    assert np.ravel(result.windows) == approx(10 * 0.999 ** np.array([1 / 3, -1 / 3]), rel=1e-8)


def test_the_windows_lead_the_screen(cli):
    screen = cli("scan modern lognormal mc=1e16g:1e24g:30 sigma=0.5 --mass-unit g").out
    assert screen.splitlines()[2] == "f = 1 is allowed for mc = 2.04e17 to 8.62e21 g."
    assert "inf" not in screen
    assert "reaches the end of the scan" in cli("scan modern mono mass=1e20g:1:3").out
    assert pbhopt.scan("modern", "lognormal", mc=1, sigma="1:2:2").windows is None


def test_curves_adds_each_curves_own_limit(cli):
    run = cli("scan modern lognormal mc=1:30:2 sigma=1 --curves --format csv")
    *_, row = csv.DictReader(run.out.splitlines())
    for curve in pbhopt.check("modern", "lognormal", mc=30, sigma=1).constraints:
        assert 1 / float(row[curve.name]) == approx(curve.load, rel=1e-9, abs=1e-300)


@pytest.mark.parametrize("axis", [[1, 9, 3], np.array([1, 9, 3]), "1,9,3", ["1 msun", 9.0, 3]])
def test_any_list_is_an_axis_but_a_3_tuple_is_a_range(axis):
    assert pbhopt.scan("ABC", "mono", mass=axis).axes == {"mass": (1, 9, 3)}
    assert pbhopt.scan("ABC", "mono", mass=(1, 9, 3)).axes["mass"] == approx((1, 3, 9))


def test_a_name_that_contradicts_per_is_noted():
    np.savetxt("psi.txt", np.column_stack([MASSES, PER_LOG]), header="M df/dlnM", comments="")
    assert "means `per=lnM`" in said(pbhopt.check("ABC", "table", file="psi.txt", per="M"))
    assert "means" not in said(pbhopt.check("ABC", "table", file="psi.txt", per="lnM"))


def test_a_table_that_stops_before_its_tails_is_not_allowed_in_silence():
    masses, density = lognormal_table(1e-14, 3)
    assert pbhopt.check("latest", (masses, density), per="lnM").verdict == "excluded"
    kept = (masses > 1e-15) & (masses < 1e-12)
    cut = masses[kept], density[kept]
    assert "stops while Mψ is still large" in said(pbhopt.check("latest", cut, per="lnM"))
    assert "stops while" in said(pbhopt.scan("latest", cut, per="lnM", mp="1e-17:1e-9:2"))
    assert "stops while" not in said(pbhopt.check("latest", cut, per="lnM", mp=1))
    ended = np.append(0, np.append(cut[1][1:-1], 0))
    assert pbhopt.check("latest", (cut[0], ended), per="lnM").warnings == ()
