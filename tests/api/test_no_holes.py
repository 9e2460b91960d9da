"""Abundances that underflow or overflow get the same answer on every path."""

import math
import pickle
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt import InputError, Model
from tests.helpers import said
from tests.theories import bump

MASSES, ZEROS = [1.0, 10.0, 100.0], [0.0, 0.0, 0.0]
SETTINGS = [{}, {"evolve": True}, {"mergers": "any"}, {"prescription": "each", "evolve": True}]
MODELS = [
    ("allowed", None),
    ("allowed", Model(None)),
    ("allowed", Model("lognormal", mc=30, sigma=0.5, f=0)),
    ("allowed", Model("mono", mass="1e5 g", f=0)),  # gone, and beyond all the curves
    ("allowed", Model("mono", mass="1e12 g", f_initial=0)),
    ("allowed", Model((MASSES, ZEROS), per="lnM", f="table")),
    ("allowed", Model((MASSES, ZEROS), per="lnM", f=0.5, mp=3)),
    ("allowed", Model(np.zeros_like, f="table")),
    ("allowed", Model(None) + Model("lognormal", mc=1, sigma=1, f=0)),
    ("overproduced", Model("lognormal", mc=30, sigma=0.5, f=math.inf)),
    ("overproduced", Model("mono", mass="1e5 g", f=math.inf)),
    ("overproduced", Model("mono", mass="1e12 g", f_initial=math.inf)),
    ("overproduced", Model((MASSES, [math.inf] * 3), per="lnM", f="table")),
    ("overproduced", Model("mono", mass=1, f=math.inf) + Model("mono", mass=30, f=0.1)),
]


@pytest.mark.parametrize("settings", SETTINGS)
@pytest.mark.parametrize(("verdict", "model"), MODELS)
def test_every_path_gives_the_same_answer(verdict, model, settings):
    limits = pbhopt.load("latest", **settings)
    checked = pbhopt.check(limits, model)
    (row,) = pbhopt.scan(limits, lambda x: model, x=[1]).rows
    assert checked.verdict == limits.verdict(model) == row["verdict"] == verdict
    assert checked.f == row["f"] == (0 if verdict == "allowed" else math.inf)
    assert limits.log_likelihood(model) == (0 if verdict == "allowed" else -math.inf)
    assert len(checked.warnings) == 1
    assert "nan" not in checked._repr_html_()
    assert limits.verdict(pickle.loads(pickle.dumps(model))) == verdict


@pytest.mark.parametrize(("verdict", "model"), [MODELS[k] for k in (1, 2, 8, 9, 12, 13)])
def test_and_so_do_the_figures_and_the_tables(verdict, model):
    assert pbhopt.check("latest", model, plot="a.png").verdict == verdict
    results = pbhopt.check_all("latest", [model], plot="b.png")
    assert pbhopt.plot("latest", models=[model], y_axis="beta-prime").axes
    assert verdict in results._repr_html_()
    assert pbhopt.robustness("latest", model).holds


@pytest.mark.parametrize(("f", "verdict"), [("0", "allowed"), ("inf", "overproduced")])
def test_the_commands_take_them(cli, f, verdict):
    Path("m.yaml").write_text(f"a: {{shape: mono, mass: 30, f: {f}}}")
    for command in (
        f"check latest lognormal mc=30 sigma=1 --f {f}",
        "check latest m.yaml --format latex",
        f"scan latest lognormal mc=1e-40:30:3 sigma=1 --f {f} --plot a.png",
        f"scan latest lognormal mc=1e-40:30:3 sigma=1:2:3 --f {f} --plot a.png",
    ):
        status, out, _ = cli(command)
        assert (status, verdict in out, "excluded" in out) == (0, True, False), command


def test_a_sampler_may_pass_them_among_other_numbers():
    limits, f = pbhopt.load("latest"), np.array([0, 1e-320, 1e-4, 1e300, np.inf])
    at_1e_4 = -1.92 * (1e-4 / limits.f_max("mono", mass=30)) ** 2
    assert limits.log_likelihood("mono", mass=30, f=f) == approx([0, 0, at_1e_4, -np.inf, -np.inf])
    both = Model("mono", mass=30, f=f) + Model("mono", mass="1e5 g", f=[1, 0, 0, 1e308, 0])
    verdicts = ["untested", "allowed", "allowed", "excluded", "overproduced"]
    assert limits.verdict(both).tolist() == verdicts


@pytest.mark.parametrize("empty", [Model(None), Model("mono", mass=1, f=0), Model(np.zeros_like)])
def test_an_empty_population_changes_nothing_and_keeps_its_number(empty):
    heavy = Model(lambda M: bump(M, 30, 0.1), per="lnM", f="table")
    for asked in ({}, {"f": 1e-5}, {"evolve": True}):
        alone, both = (pbhopt.check("latest", model, **asked) for model in (heavy, empty + heavy))
        assert (both.verdict, both.f, both.f_max) == (alone.verdict, alone.f, approx(alone.f_max))
        assert "Population 1" in said(both)


def test_a_spike_that_is_said_to_hold_some_f_is_not_taken_for_no_holes():
    with pytest.raises(InputError, match="Give its range as `min` and `max`"):
        pbhopt.load("latest").verdict(lambda M: np.exp(-((np.log(M / 30) / 1e-7) ** 2)), f=0.5)


def test_nan_and_a_file_of_zeros_are_mistakes_outside_a_scan():
    np.savetxt("zeros.txt", np.column_stack([MASSES, ZEROS]))
    limits, zeros = pbhopt.load("latest"), Model("table", file="zeros.txt", per="lnM", f="table")
    for call in (limits.log_likelihood, limits.verdict):
        with pytest.raises(InputError, match="every value is 0"):
            call(zeros)
        with pytest.raises(InputError, match="nan"):
            call("mono", mass=1, f=[0, math.nan])
    rows = pbhopt.scan(limits, lambda x: zeros + Model("mono", mass=30, f=x), x=[0, 1]).rows
    assert [row["verdict"] for row in rows] == ["allowed", "excluded"]


@pytest.mark.parametrize("form", ["function", "table"])
def test_an_infinity_from_rounding_is_undefined_unless_the_rest_overproduces(form):
    def theory(A, Mc=30):
        def psi(M):
            return A * (M / Mc) ** 3 / (np.exp(M / Mc) - 1)

        masses = Mc * np.geomspace(1e-20, 50, 400)
        with np.errstate(divide="ignore"):
            return Model(psi if form == "function" else (masses, psi(masses)), per="lnM", f="table")

    result = pbhopt.scan("latest", theory, A=[1e-6, 0.4, 0.5])  # f is 2.404 A
    assert [row["verdict"] for row in result.rows] == ["undefined", "undefined", "overproduced"]
    with pytest.raises(InputError, match="finite") as refusal:
        pbhopt.check("latest", theory(1e-6))
    assert str(refusal.value).rstrip(".") in said(result)
    assert pbhopt.check("latest", theory(0.5)).verdict == "overproduced"
    if form == "table":  # holes that are gone are not too many
        assert pbhopt.scan("latest", theory, A=100, Mc=[1e-22, 1]).rows[0]["verdict"] == "undefined"
