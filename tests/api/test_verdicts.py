"""Attempts to get a false verdict out of `check` and `scan`."""

import re

import pytest
import yaml
from pytest import approx

import pbhopt
from tests.helpers import GRAM, config_of, lognormal_table, said


@pytest.mark.parametrize(
    ("words", "f_max"),
    [
        ("mono mass=1e15g", 1.667e-7),
        ("mono mass=1e5", 0.1024),
        ("power-law gamma=1 min=1e-19 max=1e-12", 0.1728),
        ("lognormal mc=1e19g sigma=2", 0.01716),
    ],
)
@pytest.mark.parametrize("flags", ["", "--mass-range 1 2"])
def test_psi_loads_a_curve_outside_the_mass_range_too(cli, words, f_max, flags):
    result = cli(f"check modern {words} {flags} --format json").json
    assert (result["verdict"], result["f_max"]) == ("excluded", approx(f_max, rel=5e-4))
    assert result["outside_share"] > 0


def test_the_three_shares():
    config = config_of([[1, 9], [10, 9]], [[100, 9], [1e4, 9]], mass_range=[1, 1e3])
    result = pbhopt.check(config, "power-law", gamma=0, min=0.1, max=1e7)
    shares = result.uncovered_share, result.outside_share, result.unconstrained_share
    assert shares == approx((1 / 8, 5 / 8, 5 / 8))


@pytest.mark.parametrize(
    ("mass", "verdict"),
    [(0.999, "untested"), (1, "excluded"), (10, "excluded"), (11, "allowed"), (1e3, "excluded"),
     (1001, "untested")],
)  # fmt: skip
def test_one_mass_on_either_side_of_an_end(mass, verdict):
    config = config_of([[1, 0.1], [10, 0.1]], [[100, 0.1], [1e3, 0.1]])
    result = pbhopt.check(config, "mono", mass=mass)
    assert (result.verdict, result.unconstrained_share) == (verdict, verdict != "excluded")


def test_grams_taken_for_solar_masses_are_untested(cli):
    run = cli("check modern lognormal mc=1e16 sigma=0.5")
    assert ("f = 1 is untested" in run.out, "write mc=1e16g" in run.err) == (True, True)
    scan = pbhopt.scan("modern", "lognormal", mc="1e16:1e22:4", sigma=0.5)
    assert ({row["verdict"] for row in scan.rows}, scan.windows) == ({"untested"}, ())
    assert "looks like grams" in said(scan)


def test_a_tail_can_still_exclude_what_mostly_lies_beyond():
    assert pbhopt.check("modern", "lognormal", mc="1e14g", sigma=1).verdict == "excluded"


@pytest.mark.parametrize("config", ["modern", "latest"])
@pytest.mark.parametrize(
    "shape",
    [
        {"mass": "1e20g"},
        {"mass": "3e21g"},
        {"mc": "1e20g", "sigma": 0.5},
        {"mc": "1e20g", "sigma": 1},
    ],
)
def test_the_asteroid_window_is_plainly_allowed(config, shape):
    result = pbhopt.check(config, "mono" if "mass" in shape else "lognormal", shape)
    assert (result.verdict, result.warnings) == ("allowed", ())


def test_a_loose_end_is_named_with_the_extend_that_settles_it():
    def check(**entry):
        curve = {"name": "steep", "points": [["1e15 g", 1e-8], ["1e18 g", 10]], **entry}
        return pbhopt.check({"constraints": [curve]}, "lognormal", mc="1e17g", sigma=1.5)

    (warning,) = (w for w in check().warnings if w.startswith("steep stops at 1e15 g"))
    settled = check(**yaml.safe_load(re.search("`(.*)`", warning)[1]))
    assert float(re.search(r"f_max to (\S+)\.", warning)[1]) == approx(settled.f_max, rel=5e-3)
    assert "steep stops" not in said(settled)


@pytest.mark.parametrize(("most", "warned"), [(1.09, False), (1.13, True)])
def test_the_threshold_is_a_tenth_of_f_max(most, warned):
    result = pbhopt.check(
        config_of([[1, 0.5], [10, 0.5]]), "power-law", gamma=0, min=1, max=10**most
    )
    assert ("c0 stops" in said(result)) == warned


def test_whatever_lies_in_evaporated_masses_says_so():
    light = config_of([[1e13 * GRAM, 2], [1e16 * GRAM, 0.1]])
    for result in (
        pbhopt.solve(light),
        pbhopt.impact(light),
        pbhopt.solve("modern", mass_range=["1e10 g", 1]),
        pbhopt.check("latest", "lognormal", mc="1e14g", sigma=0.5),
        pbhopt.scan(light, "mono", mass="1e13g:1e16g:3"),
    ):
        assert "below 5.1e14 g have evaporated" in said(result)
    assert pbhopt.solve(light).f_max_all == approx(2)
    assert "evaporated" not in said(pbhopt.check("latest", "mono", mass="6e14g"))


def test_the_advice_for_a_shipped_curve_can_be_pasted_in():
    model = {"shape": "lognormal", "mc": "1e19 g", "sigma": 2}
    entries = list(
        map(yaml.safe_load, re.findall("`({.*?})`", said(pbhopt.check("modern", **model))))
    )
    assert [entry["name"] for entry in entries] == ["CMBevap", "Voyager"]
    assert "CMBevap stops" not in said(pbhopt.check("modern", constraints=entries, **model))


@pytest.mark.parametrize(
    "command", ["solve", "robustness", "impact --scale SPI=0.5", "uncertainty --draws 2"]
)
def test_a_narrowed_question_gets_a_narrowed_sentence(cli, command):
    screen = " ".join(cli(f"{command} latest --width 2 --uncovered skip").out.split())
    sentence = re.search(r"f = 1 is .*?[.;](?: |$)", screen)[0]
    assert "for centres from 5.03e-19 to 1e8 M☉, with 2e-16 to 2.51e-12 M☉ skipped" in sentence
    whole = " ".join(cli(f"{command} -", stdin="constraints: [SPI]").out.split())
    assert " from " not in re.search(r"f = 1 is .*?[.;](?: |$)", whole)[0]


def test_a_row_of_a_table_says_what_narrowed_it(cli):
    rows = cli("table A AC").out.splitlines()
    assert ("1e-18 to 1e4 M☉" in rows[0], "skipped" in rows[4], "skipped" in rows[5]) == (1, 1, 0)
    assert "5.03e-19" in cli("table AC latest --width 3").out


@pytest.mark.parametrize(
    ("f", "verdict"), [(1.05, "allowed"), (1.051, "overproduced"), (1e6, "excluded")]
)
def test_more_than_all_the_dark_matter(f, verdict):
    result = pbhopt.check("latest", lognormal_table(1e20 * GRAM, 1.5, total=250), per="lnM", f=f)
    assert (result.verdict, result.allowed) == (verdict, verdict == "allowed")
    assert result.f_max > 100


def test_an_overproduced_f_has_no_window(cli):
    table = lognormal_table(1e20 * GRAM, 0.5, total=250)
    scan = pbhopt.scan("latest", table, per="lnM", f="table", mp="1e19g:1e21g:3")
    assert ({row["verdict"] for row in scan.rows}, scan.windows) == ({"overproduced"}, ())
    assert "f = 250 is overproduced" in cli("check latest mono mass=1e20g --f 250").out


@pytest.mark.parametrize("asked", [{"f": 50}, {"f_initial": 50}])
def test_holes_that_have_evaporated_are_not_dark_matter(asked):
    weak = {"constraints": [{"points": [[1e-30, 1e9], [1, 1e9]], "epoch": "formation"}]}
    for kept, verdict in ((0.02, "allowed"), (0.022, "overproduced")):
        shape = {"peaks": [{"mass": 1e-25, "weight": 1 - kept}, {"mass": 1e-9, "weight": kept}]}
        assert pbhopt.check(weak, shape, **asked).verdict == verdict
