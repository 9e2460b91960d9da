import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import ROWS, config_of, said

FLAT = config_of([[1, 0.3], [100, 0.3]], [[1, 0.4], [100, 0.4]])


@pytest.mark.parametrize("prescription", ["quadrature", "each", "sum"])
@pytest.mark.parametrize("name", ROWS)
def test_solves_peaks_piped_into_check_give_the_bound(cli, name, prescription):
    options = f"--format json --prescription {prescription}"
    solved = cli(f"solve {name} {options}")
    checked = cli(f"check {name} - {options}", stdin=solved.out).json
    assert checked["f_max"] == approx(solved.json["f_max_all"], rel=1e-9)
    assert checked["uncovered_share"] == checked["outside_share"] == 0


@pytest.mark.parametrize(
    ("prescription", "f_max", "shares"), [("quadrature", 0.24, [0.64, 0.36]), ("each", 0.3, [1, 0])]
)
def test_the_verdict_and_the_shares(prescription, f_max, shares):
    result = pbhopt.check(FLAT, "mono", mass=5, f=0.25, prescription=prescription)
    assert (result.f_max, result.fraction_of_bound) == approx((f_max, 1))
    assert result.allowed == (f_max > 0.25)
    assert [curve.share for curve in result.constraints] == approx(shares)


def test_passing_the_bound_is_explained():
    config = config_of([[1, 0.5], [10, 0.5]], mass_range=[1, 100], uncovered="skip")
    result = pbhopt.check(config, "power-law", gamma=0, min=1, max=1e4)
    assert (result.f_max, result.uncovered_share, result.outside_share) == approx((2, 0.25, 0.5))
    assert "passes f_max,all = 0.5 only because 75% of ψ" in result.warnings[-1]


def test_a_mass_that_nothing_limits(cli):
    result = cli("check modern mono mass=1e20g --format json").json
    assert (result["f_max"], result["allowed"], result["uncovered_share"]) == (None, True, 1)


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        ("check ABC lognorm mc=1 sigma=1", "Did you mean 'lognormal'?"),
        ("check ABC lognormal mc=1 sgima=1", "Did you mean 'sigma'?"),
        ("check ABC lognormal mc=1", "Add sigma="),
        ("check ABC lognormal mc=1 sigma=-1", "above 0"),
        ("check ABC lognormal mc=1 sigma=nan", "give a number"),
        ("check ABC lognormal mc=1 mc=2 sigma=1", "given twice"),
        ("check ABC lognormal 30 1", "name=value"),
        ("check ABC power-law gamma=1 min=5 max=2", "below max"),
        ("check ABC mono mass=1 --f -1", "f (--f)"),
        ("check ABC mono mass=1 --prescription binned", "quadrature or each or sum"),
        ("check ABC table file=fine.txt", "per=M or per=lnM"),
        ("check ABC table file=negative.txt per=M", "negative.txt, line 2"),
        ("check ABC table file=zero.txt per=M", "every value is 0"),
        ("check ABC -", "--format json"),
        ("check - -", "both"),
        ("scan ABC lognormal mc=1:10:5000 sigma=1:2:5000", "Lower n"),
        ("scan ABC lognormal mc=1:10:1e12 sigma=1", "2 to 250,000"),
        ("scan ABC lognormal mc=1 sigma=1", "one or two"),
        ("scan ABC skew-lognormal mc=1:2:2 sigma=1:2:2 alpha=1:2:2", "one or two"),
        ("scan ABC lognormal mc=1:10 sigma=1", "lo:hi:n"),
        ("scan ABC lognormal mc=10:1:5 sigma=1", "smaller value first"),
        ("scan ABC lognormal mc=1 sigma=-1:1:5", "above 0"),
        ("check ABC lognormal mc=1 mp=1 sigma=1", "Keep one"),
        ("check ABC lognormal mc=1 sigma=1 --f table", "not a table"),
        ("check ABC lognormal mean=1 sigma=99", "Lower sigma"),
        ("check ABC mono mass=1 --f-range 1e-3 1", "Add --plot"),
        ("check ABC mono mass=1 --mass-unit lb", "mass_unit (--mass-unit)"),
        ("check ABC mono mass=1 --mergers all", "off, any, astrophysical"),
        ("scan ABC lognormal mc=1,05 sigma=1:2:2", "found '1,05'"),
        ("check ABC lognormal mc=1,5 sigma=1", "found '1,5'"),
        ("check ABC lognormal --mc 1e20g sigma=1", "Write mc=1e20g"),
        ("scan ABC lognormal mc=1 --sigma=1,2", "Write sigma=1,2"),
        ("check ABC lognormal mc=1 sigma=1 f=0.1", "`--f`"),
        ("check ABC lognormal mc=1 sigma=1 mergers=off", "`--mergers`"),
        ("scan ABC lognormal mc=1 sigma=1,-2,3", "sigma[1]"),
        ("solve ABC --width -1", "above 0"),
        ("solve ABC --width wide", "critical-collapse"),
        ("solve ABC --width 1 --prescription binned", "does not support `width`"),
        ("validate ABC --width 1", "does not support `width`"),
        ("impact ABC --scale FL", "--scale FL=0.2"),
        ("impact ABC --scale Keplr=2", "Did you mean 'Kepler'?"),
        ("impact ABC --scale FL=0", "above 0"),
        ("impact ABC --add GECO", "Did you mean 'GECCO'?"),
        ("uncertainty ABC --draws 0", "draws (--draws)"),
        ("uncertainty ABC --mass-error -1", "from 0 to 2"),
        ("validate modern", "--uncovered skip"),
        ("validate ABC --seed -1", "seed (--seed)"),
        ("validate ABC --prescription each", "--prescription quadrature"),
    ],
)
def test_bad_arguments_exit_2_with_the_remedy(cli, words, remedy):
    Path("negative.txt").write_text("1 1\n2 -0.5\n")
    Path("fine.txt").write_text("1 1\n2 0.5\n")
    Path("zero.txt").write_text("1 0\n2 0\n")
    run = cli(words)
    assert (run.status, run.out) == (2, "")
    assert remedy in run.err


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (lambda m: 1 - m, "not negative"),
        (lambda m: 1 / m, "does not fall off"),
        (lambda m: 0 * m, "is 0 wherever"),
        ({"peaks": []}, "unbounded result"),
        ({"peaks": [{"mass": 1, "weight": -1}]}, "from 0"),
        ({"peaks": [{"mass": 1}]}, "incomplete"),
        ({"schema_version": 2, "peaks": []}, "Upgrade"),
    ],
)
def test_bad_functions_and_peaks(shape, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.check(FLAT, shape)


@pytest.mark.parametrize(
    ("shape", "parameters"),
    [
        ("mono", {"mass": "1e-19:1e5:7"}),
        ("lognormal", {"sigma": "0.1:2:3", "mc": "1e17g:10:4"}),
        ("power-law", {"gamma": (-1, 1, 3), "min": 1e-3, "max": "1:100:2"}),
        ("skew-lognormal", {"mc": "1e-12:10:4", "sigma": 1, "alpha": "-2:2:3"}),
        ("critical-collapse", {"mp": "1e-12:10:4", "alpha": 3, "beta": "1:3:2"}),
    ],
)
def test_a_scan_is_check_at_every_point(shape, parameters):
    result = pbhopt.scan("AB", shape, **parameters)
    assert len(result.rows) == np.prod([len(values) for values in result.axes.values()])
    for row in result.rows:
        single = pbhopt.check("AB", shape, {key: row[key] for key in parameters})
        assert row["f_max"] == approx(single.f_max, rel=1e-8)
    assert result.best["f_max"] == max(row["f_max"] for row in result.rows)


def test_a_scans_csv_spaces_masses_by_logarithm_and_names_the_best(cli):
    run = cli("scan ABC lognormal mc=1:100:3 sigma=1:3:3 --format csv")
    header, *rows = csv.reader(run.out.splitlines())
    assert header == ["mc", "sigma", "f_max", "verdict"]
    assert np.array(rows)[:, :2].astype(float) == approx(
        np.array([[mc, sigma] for mc in (1, 10, 100) for sigma in (1, 2, 3)])
    )
    assert "Best point: mc = 1 M☉, sigma = 1," in run.err


def test_two_values_with_a_comma_are_a_list(cli):
    assert cli("scan modern lognormal mc=1 sigma=1,2 --format json").json["axes"] == {
        "sigma": [1, 2]
    }
    assert "read as two values" in cli("scan modern mono mass=1,5e20g").err


@pytest.mark.parametrize(
    ("axis", "warned"),
    [({"sigma": (0.5, 1, 2)}, True), ({"mc": (1, 10, 100)}, True), ({"sigma": (0.1, 3, 50)}, False),
     ({"mc": (1, 100, 50)}, False), ({"mc": (1e-15, 1e-9, 9)}, False),
     ({"sigma": [0.5, 1, 2]}, False)],
)  # fmt: skip
def test_a_range_that_could_be_three_values_says_so(axis, warned):
    scan = pbhopt.scan("modern", "lognormal", {"mc": 1, "sigma": 1} | axis)
    assert ("is read as a range" in said(scan)) == warned


def test_critical_collapse_has_defaults():
    full = pbhopt.check("modern", "critical-collapse", mp=3, alpha=1 / 0.36, beta=1 / 0.36)
    assert pbhopt.check("modern", "critical-collapse", mp=3) == full
    assert pbhopt.scan("modern", "critical-collapse", mp=[3]).best["f_max"] == full.f_max
