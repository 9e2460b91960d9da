"""The edges of a theory's allowed region."""

import csv
import math
import multiprocessing
import shutil
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import ROOT, config_of, said
from tests.spectrum import peak
from tests.theories import of_every_kind

# f < 0.01 M from 0.1 to 1000 M☉
RISING = pbhopt.load(config_of([[0.1, 1e-3], [1e3, 10]]))


def mono(mass, A):
    return pbhopt.Model("mono", mass=mass, f=A)


@pytest.mark.parametrize(
    ("axis", "step"),
    [
        ("1e-3:10:3:log", lambda A: A * math.log(100)),
        ((1e-3, 10, 2, "log"), lambda A: A * math.log(1e4)),
        (np.geomspace(10, 1e-3, 5), lambda A: A * math.log(10)),
        ("0:10:6", lambda A: 2),
        ([4, 0, 2, 2], lambda A: 2),
    ],
)
def test_an_edge_is_the_closed_form_to_14_halvings(axis, step):
    result = pbhopt.scan(RISING, mono, A=axis, mass=[3, 30, 300], edge="A")
    expected = [(3, 0.03, "excluded"), (30, 0.3, "excluded"), (300, 1.05, "overproduced")]
    for edge, (mass, limit, verdict) in zip(result.edges, expected, strict=True):
        assert (edge["mass"], edge["verdict"], edge["allowed_side"]) == (mass, verdict, "below")
        assert 0 < edge["A"] - limit <= 1.001 * step(limit) / 2**14
        assert list(edge) == [*result.rows[-1], "allowed_side"]
        assert pbhopt.check(RISING, mono, mass=mass, A=edge["A"]).verdict == verdict
        inside = edge["A"] - 1.001 * step(limit) / 2**14
        assert pbhopt.check(RISING, mono, mass=mass, A=inside).verdict == "allowed"


def test_two_edges_on_a_line_cost_14_calls_each():
    calls, shown = [], []

    def hill(x):
        calls.append(x)
        return mono(10, math.exp(-(x**2)))

    result = pbhopt.scan(RISING, hill, x="-3:3:5", edge="x", progress=lambda *n: shown.append(n))
    root = math.sqrt(math.log(10))
    assert [edge["x"] for edge in result.edges] == approx([-root, root], abs=1e-4)
    assert [edge["allowed_side"] for edge in result.edges] == ["below", "above"]
    assert (len(calls), shown[-1]) == (33, (33, 33))
    assert [done for done, _ in shown] == list(range(1, 34))


def test_lines_with_no_edge_say_what_is_allowed():
    result = pbhopt.scan(RISING, mono, mass=[0.2, 500, 1e9], A=[0.1, 0.5], edge="A")
    assert result.edges == ()
    for name in ("a.txt", "a.csv", "a.tex"):
        pbhopt.save(result, name)
    screen = " ".join(Path("a.txt").read_text("utf-8").split())
    assert "at mass = 500: all is allowed" in screen
    assert "at mass = 0.2: nothing is allowed (all excluded)" in screen
    assert "at mass = 1e9: nothing is allowed (all untested)" in screen
    assert Path("a.csv").read_text() == "mass,A,f,f_max,verdict,limited_by,allowed_side\n"


def test_an_edge_beside_an_undefined_point_is_no_limit():
    result = pbhopt.scan(RISING, lambda x: mono(10, 1e-3 * np.sqrt(x - 0.3)), x=[0, 1], edge="x")
    (edge,) = result.edges
    assert (edge["verdict"], edge["allowed_side"]) == ("undefined", "above")
    assert edge["x"] == approx(0.3, abs=1e-4)
    assert "against `undefined` is no limit" in result._repr_html_()


def test_a_thin_excluded_band_before_undefined_points_is_what_sets_the_edge():
    result = pbhopt.scan(
        RISING, lambda x: mono(10, x) if x < 0.11 else math.nan, x=[0, 1], edge="x"
    )
    assert [(edge["verdict"], edge["x"]) for edge in result.edges] == [
        ("excluded", approx(0.1, 1e-3))
    ]


def test_a_pool_changes_no_digit():
    axes = {"mass": np.geomspace(1e-2, 1e2, 5), "f": [1e-9, 1]}
    alone = pbhopt.scan("latest", of_every_kind, axes, edge="f")
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pbhopt.scan("latest", of_every_kind, axes, edge="f", pool=pool) == alone
    assert len(alone.edges) == 5


def test_a_limit_that_rests_on_a_loose_end_says_so():
    def wide(A):
        return pbhopt.Model("lognormal", mc=0.3, sigma=1, f=A)

    assert "c0" not in said(pbhopt.scan(RISING, wide, A=[1e-9, 1]))
    assert "c0" in said(pbhopt.scan(RISING, wide, A="1e-9:1:2:log", edge="A"))


def test_the_power_spectrum(cli):
    shutil.copy(ROOT / "tests/spectrum.py", "spectrum.py")
    words = "scan latest spectrum.py:peak k_star=1e6,1e13,1e17,1e19 A=1e-5:0.1:13:log --edge A"
    run = cli(words, "--format", "csv")
    edges = list(csv.DictReader(run.out.splitlines()))
    assert [float(edge["A"]) for edge in edges[:3]] == approx([0.02164, 0.01601, 0.009832], 5e-4)
    causes = [(edge["verdict"], edge["limited_by"]) for edge in edges]
    assert (causes[0], causes[2]) == (("excluded", "LVK-O3"), ("excluded", "BBN"))
    assert (causes[1][0], causes[3][0]) == ("overproduced", "untested")
    assert "against `untested` is no limit" in run.err
    limit = float(edges[0]["A"])
    verdicts = [
        pbhopt.check("latest", peak, k_star=1e6, A=A).verdict for A in (0.9999 * limit, limit)
    ]
    assert verdicts == ["allowed", "excluded"]


def test_a_theory_s_own_edge_stays_its_own():
    def own(A, edge=1):
        return mono(edge, A)

    result = pbhopt.scan(RISING, own, A=[0, 1], edge=30)
    assert (result.edges, result.rows[0]["edge"]) == (None, 30)
    (edge,) = pbhopt.scan(RISING, own, {"edge": 30}, A=[0, 1], edge="A").edges
    assert edge["A"] == approx(0.3, abs=1e-4)
    result = pbhopt.scan(RISING, lambda **own: mono(30, own["A"]), A=[0, 1], edge="A")
    assert (result.edges, "`edge` went to" in said(result)) == (None, True)


@pytest.mark.parametrize(
    ("shape", "given", "message"),
    [
        (mono, {"mass": 1, "A": [0, 1], "edge": "mass"}, "'mass' is not scanned"),
        (mono, {"mass": [1, 2], "A": [1], "edge": "A"}, "two or more values"),
        ("mono", {"mass": [1, 2], "edge": "mass"}, "as its windows"),
    ],
)
def test_what_is_refused(shape, given, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.scan(RISING, shape, **given)
