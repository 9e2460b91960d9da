"""A headline is true without its notes."""

import re
from pathlib import Path

import pytest
from pytest import approx

import pbhopt
from tests.helpers import GRAM, said


def screen(cli, words):
    return " ".join(cli(words).out.split())


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        (
            "check latest mono mass=3e9g",
            "but these holes are gone today, and f means their share at",
        ),
        ("check latest lognormal mc=3e14g sigma=1 --f 1e-12", "but most of these holes are gone"),
        ("check latest mono mass=3e9g --f-initial 1", "but these holes are gone today"),
        ("robustness latest mono mass=3e9g", "These holes are gone today"),
        ("check latest light.yaml", "a 1* 29.20* allowed"),
        ("check latest light.yaml --format latex", "holes in a are gone today"),
        (
            "scan latest mono mass=1e9g:1e24g:30",
            "allowed for mass = 1.43e-16 to 5.04e-12 M☉. It is",
        ),
        ("scan latest mono mass=1e9g:1e24g:30", "5.28e-24 M☉, but those holes are gone today"),
        (
            "scan latest mono mass=2e9g,3e9g",
            "f = 1 is allowed for mass = 1.01e-24 to 1.51e-24 M☉, but",
        ),
        ("scan latest lognormal mc=1e9g:1e24g:9 sigma=0.1,0.2", "M☉; gone today at"),
        ("scan latest lognormal mc=3e9g sigma=0.1,0.2", "(at 2 of them the holes are gone today)"),
    ],
)
def test_holes_that_are_gone_are_said_to_be(cli, words, shown):
    Path("light.yaml").write_text("a: {shape: mono, mass: 3e9 g}\nb: {shape: mono, mass: 1e20 g}")
    assert shown in screen(cli, words)


@pytest.mark.parametrize(
    "words",
    [
        "check latest mono mass=1e20g",
        "check latest mono mass=3e9g --lightest-survivor 1e6g",
        "check latest lognormal mc=3e14g sigma=1 --f 1e-12 --evolve",
        "scan latest mono mass=1e9g:1e24g:30 --lightest-survivor 1e6g",
    ],
)
def test_and_no_others(cli, words):
    assert "gone" not in screen(cli, words)


def test_the_verdicts_and_the_windows_stay_as_they_were():
    checked = pbhopt.check("latest", "mono", mass="3e9 g")
    assert (checked.verdict, checked.allowed, checked.evaporated_share) == ("allowed", True, 1)
    scan = pbhopt.scan("latest", "lognormal", mc="1e12g:1e18g:5", sigma=0.5, f=1e-12)
    assert [end / GRAM for end in scan.windows[0]] == approx([1e12, 1e18])
    assert [end / GRAM for end in scan.evaporated[0]] == approx([1e12, 5.14e14], rel=1e-3)


def test_a_theory_counts_its_allowed_points_that_are_gone():
    scan = pbhopt.scan("latest", lambda m: pbhopt.Model("mono", mass=m * GRAM), m=[3e9, 1e20])
    assert ["evaporated_share" in row for row in scan.rows] == [True, False]
    assert "but gone today" in scan._repr_html_()


@pytest.mark.parametrize(
    "words",
    [
        "check latest mono mass=1e11g",
        "check latest light.yaml",
        "check latest light.yaml --format latex",
        "scan latest mono mass=1e10g:1e12g:3",
        "robustness latest mono mass=1e11g",
        "solve latest",
    ],
)
def test_a_curve_that_assumes_the_evaporation_which_was_denied_is_named(cli, words):
    Path("light.yaml").write_text("a: {shape: mono, mass: 1e11 g}")
    run = cli(f"{words} --lightest-survivor 1e6g")
    where = run.out if words.startswith("check") else run.err
    assert re.search(r"BBN\b[^.]* assumes? the usual evaporation", " ".join(where.split()))


def test_and_in_the_paragraph_but_not_where_it_has_no_bearing(cli):
    paragraph = screen(cli, "cite latest --text --lightest-survivor 1e6g")
    assert re.search(r"from BBN[^.]* nevertheless assume that such holes evaporate", paragraph)
    assert "nevertheless" not in screen(cli, "cite latest --text --lightest-survivor 1e16g")
    own = {"constraints": [{"points": [["1e7 g", 1e-3], ["1e12 g", 1e-3]], "probe": "evaporation"}]}
    for config, mass in (("latest", "1e20 g"), ("latest", "1e16 g"), (own, "1e11 g")):
        assert "assume" not in said(
            pbhopt.check(config, "mono", mass=mass, lightest_survivor="1e6 g")
        ).replace("To assume", "")


def test_one_note_names_each_curve_whose_end_opens_a_window():
    scan = pbhopt.scan("latest", "lognormal", mc="1e-18:1e7:100", sigma=0.5, f=1e-4)
    (note,) = (warning for warning in scan.warnings if "stops at" in warning)
    lo, hi = re.search(r"mc = (\S+) to (\S+) M☉, as CMB-Agius2024 stops at 1e4 M☉", note).groups()
    assert 3.3e4 < float(lo) < 1e5 < float(hi)
    assert "SPI stops at 1.04e16 g" in note
    assert "Lyalphaforest" not in note  # which would lower f_max, but not below this f


def test_the_latex_table_sets_numbers_as_an_author_would(cli):
    abundances = ["f: 1", "f: 0.5", "f: 1e-3", "f: 2.5e-3", "f: 2e-7", "beta_prime: 1e-20"]
    models = [f"m{k}: {{shape: mono, mass: 1e20 g, {f}}}" for k, f in enumerate(abundances)]
    Path("models.yaml").write_text("\n".join(models))
    table = cli("check latest models.yaml --format latex").out
    assert re.findall(r"strut} & (\$.*?\$) &", table) == [
        "$1$", "$0.5$", "$10^{-3}$", r"$2.5\times 10^{-3}$", r"$2\times 10^{-7}$",
        r"$10^{-20}{}^\dagger$",
    ]  # fmt: skip
    assert r"$5.89\times 10^{-16}{}^\dagger$" in table
    assert "dark matter density" in table


@pytest.mark.parametrize(("config", "sigma"), [("latest", 1), ("strict", 4)])
def test_check_lists_every_curve_that_excludes_on_its_own(cli, config, sigma):
    out = cli(f"check {config} lognormal mc=2 sigma={sigma}").out
    curves = pbhopt.check(config, "lognormal", mc=2, sigma=sigma).constraints
    excluding = [curve for curve in curves if curve.load > 1]
    assert len(excluding) == 7 if sigma == 1 else len(excluding) > 12
    table, kinds = " ".join(out.partition("load at")[2].split()), {c.probe for c in excluding}
    assert [curve.name for curve in excluding if f" {curve.name} " not in table] == []
    assert f"{len(excluding)} curves each exclude it on its own, from {len(kinds)} kinds" in table
    assert out.count("\n") <= 30


def test_check_says_if_only_the_curves_together_exclude():
    config = {"constraints": [{"name": name, "points": [[1, 0.1], [9, 0.1]]} for name in "ab"]}
    for f, line in (
        (0.08, "No curve excludes it on"),
        (0.2, "2 curves each exclude it on its own."),
    ):
        assert line in pbhopt.check(config, "mono", mass=3, f=f)._repr_html_()
