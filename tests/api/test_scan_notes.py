"""The notes on a scan: none is dropped, and the one that matters comes first."""

import numpy as np
import pytest

import pbhopt
from pbhopt import Model
from tests.helpers import lognormal_table, said
from tests.spectrum import peak


@pytest.mark.parametrize(
    ("words", "first"),
    [
        ("lognormal mc=1e7,1.1e7 sigma=1 --f 1e-5", "μ distortions"),
        ("lognormal mc=1e16g:1e24g:50 sigma=0.5,1,2,3", "Triangulum II"),
    ],
)
def test_the_scan_of_a_shape_drops_none(cli, words, first):
    assert first in cli(f"scan latest {words}").err.splitlines()[0]


def test_a_window_between_the_points_gets_its_notes():
    result = pbhopt.scan("latest", ([1, 2], [1, 1]), per="lnM", mp=[1e-18, 1e-8])
    assert {row["verdict"] for row in result.rows} == {"excluded"}
    assert "stops while Mψ is still large" in said(result)


def test_a_large_scan_says_that_it_sampled():
    result = pbhopt.scan("latest", "lognormal", mc="1e16g:1e24g:500", sigma=1)
    assert "of 200 points that were tried" in said(result)
    assert "of 500 points, such as mc = " in said(result)


def test_a_theory_with_a_real_ones_habits():
    result = pbhopt.scan("latest", peak, k_star="1e3:1e19:25:log", A="1e-4:0.1:20:log")
    assert "μ distortions" in result.warnings[0]
    assert sum("--evolve" in note or "evaporated" in note for note in result.warnings) == 1
    assert [words for words in ("grams", "may be β", "far apart") if words in said(result)] == []


@pytest.mark.parametrize(
    ("masses", "heights", "doubts"),
    [
        ([1e6, 1e7], [0, 1e-20, 1e-15], ["grams", "may be β"]),
        ([30, 1e7], [0, 1e-20, 1e-15], ["may be β"]),
        ([1e6, 1e7], [0, 1e-20, 1e-5], ["grams"]),
    ],
)
def test_a_guess_at_a_misreading_must_fit_every_point_with_holes(masses, heights, doubts):
    def theory(mass, height):
        return Model(lognormal_table(mass, 0.3, height, 51), per="lnM", f="table")

    result = pbhopt.scan("latest", theory, mass=masses, height=heights)
    assert [words for words in ("grams", "may be β") if words in said(result)] == doubts
    assert doubts[0] in result.warnings[0]


@pytest.mark.parametrize(
    ("model", "words", "deciding"),
    [
        (
            lambda f: Model(lognormal_table(30, 0.5, f, 11), per="lnM", f="table"),
            "far apart",
            1.3e-4,
        ),
        (lambda f: Model("lognormal", mc=30, sigma=0.5, f=f), "only approximate", 1e-3),
        (lambda f: Model("lognormal", mc=1e7, sigma=1, f=f), "stops at", 0.1),
    ],
)
def test_a_doubt_about_a_number_counts_only_where_it_could_change_the_verdict(
    model, words, deciding
):
    assert words in said(pbhopt.check("latest", model(1e-9)))
    result = pbhopt.scan("latest", lambda x: model(x), x=[1e-258, 1e-9, deciding, 1e20])
    (note,) = (note for note in result.warnings if words in note)
    assert float(note.partition("At x = ")[2].partition(":")[0]) == deciding


def test_a_note_names_the_point_that_its_words_are_for():
    def theory(mass):
        return Model("mono", mass=mass, f=1e-3) if mass != 3 else None

    result = pbhopt.scan("latest", theory, mass=np.array([1, 3, 10, 1e15, 30, 1e16]))
    (note,) = (note for note in result.warnings if "Untested" in note)
    assert note.startswith("At 2 of 6 points, such as mass = 1e15: ")
    assert "write mass=1e15g" in note
    assert "At mass = 3: No holes form" in said(result)


def test_a_population_with_no_holes_is_noted_once():
    model = Model("mono", mass="1e20 g", f=0.5) + Model(None)
    scanned = pbhopt.scan("latest", model, mass_1="1e19g:1e20g:3")
    for result in (pbhopt.check("latest", model), scanned):
        assert sum("No holes form" in note for note in result.warnings) == 1
