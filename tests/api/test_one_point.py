"""A function with its own parameters stands wherever a shape does."""

import functools
import math
import pickle

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import lognormal_per_ln_mass, said
from tests.spectrum import peak
from tests.theories import bump, one_mass_at_a_time, transition

LIMITS = pbhopt.load("modern-2026b")
F_MAX = LIMITS.f_max("lognormal", mc=30, sigma=0.5)


def psi(m, centre, s=0.5):
    return lognormal_per_ln_mass(m, centre, s)


@pytest.mark.parametrize(
    "f_max",
    [
        lambda: pbhopt.check(LIMITS, psi, centre=30, s=0.5, per="lnM").f_max,
        lambda: pbhopt.check(LIMITS, psi, {"centre": 30, "per": "lnM"}).f_max,
        lambda: pbhopt.check(LIMITS, one_mass_at_a_time, mc=30, sigma=0.5, per="M").f_max,
        lambda: pbhopt.robustness(LIMITS, psi, centre=30, per="lnM").variants[0].f_max,
        lambda: LIMITS.f_max(psi, centre=30, per="lnM"),
        lambda: LIMITS.f_max(lambda a: pbhopt.Model("lognormal", mc=a, sigma=0.5), a=30),
        lambda: LIMITS.f_max(pickle.loads(pickle.dumps(pbhopt.Model(psi, centre=30, per="lnM")))),
        lambda: LIMITS.f_max(pbhopt.Model(psi, centre=30, per="lnM").snapshot()),
    ],
)
def test_it_is_the_shape_that_it_spells(f_max):
    assert f_max() == approx(F_MAX, rel=1e-5)


def test_the_result_names_it():
    result = pbhopt.check(LIMITS, peak, k_star=1e6, A=0.022)
    assert (result.function, result.verdict) == ("peak", "excluded")
    assert result.to_dict()["function_parameters"] == {"k_star": 1e6, "A": 0.022, "spread": 0.5}
    both = pbhopt.Model(psi, centre=30, per="lnM") + pbhopt.Model(transition, T=1, beta_H=8)
    assert "from transition(T = 1, beta_H = 8)" in pbhopt.check(LIMITS, both)._repr_html_()


def test_a_theory_is_not_named_for_values_that_it_did_not_give():
    model = pbhopt.Model(transition, T=1, beta_H=7)
    assert pbhopt.check(LIMITS, model).function == "transition"
    moved = pbhopt.check(LIMITS, model, mp=1e-13)
    assert (moved.verdict, moved.function, moved.function_parameters) == ("allowed", None, None)


def test_models_that_are_made_in_a_loop_keep_their_values():
    models = [pbhopt.Model(bump, mass=m, height=1e-3, per="lnM", f="table") for m in (1e-13, 30)]
    models.append(pbhopt.Model(bump, mass=30, height=1e-3, per="lnM", f=1e-9))
    assert [r.verdict for r in pbhopt.check_all(LIMITS, models)] == [
        "allowed",
        "excluded",
        "allowed",
    ]


@pytest.mark.parametrize(
    ("function", "given", "message"),
    [
        (psi, {}, "psi: centre must be given"),
        (psi, {"center": 30}, "Did you mean 'centre'"),
        (psi, {"centre": [1, 2]}, "give one value"),
        (psi, {"parameters": {"centre": 1}, "centre": 2}, "given twice"),
        (peak, {"A": 0.02}, "k_star must be given"),
        (peak, {"k_star": 1e6}, "A must be given"),
        (lambda a: math.nan, {"a": 1}, "undefined at a = 1"),
        (lambda M, a: {}["mine"], {"a": 1}, "failed at a = 1: KeyError"),
        (lambda M, f: M, {"f": 0.1}, 'parameters={"f"'),
        (lambda a, width: None, {"a": 1, "width": 0.5}, 'parameters={"width"'),
    ],
)
def test_what_is_refused(function, given, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.check(LIMITS, function, **given)


def test_our_keywords_stay_ours():
    def mine(M, centre=30, f=2.0, min=0.0):
        return f * psi(M, centre) * (min < M)

    for more in ({}, {"centre": 30}):
        result = pbhopt.check(LIMITS, mine, f=1e-3, min=30, per="lnM", **more)
        assert (result.f, result.parameters["min"], result.integral) == (1e-3, 30, approx(1))
        assert said(result).count("is taken as pbhopt's own option") == 2
    result = pbhopt.check(LIMITS, mine, {"f": 0.1, "min": 30}, f="table", per="lnM")
    assert (result.f, "min" in result.parameters) == (approx(0.05), False)


def test_a_function_with_no_parameters_is_psi_as_ever():
    @functools.wraps(psi)
    def decorated(m):
        return psi(m, 30)

    for function in (decorated, functools.partial(psi, centre=30), lambda m=1: psi(m, 30)):
        result = pbhopt.check(LIMITS, function, per="lnM")
        assert (result.f_max, result.function) == (approx(F_MAX, rel=1e-5), None)


@pytest.mark.parametrize(
    ("function", "verdict"),
    [
        (lambda a: None, "allowed"),
        (lambda M, a: 0 * M, "allowed"),
        (lambda a: pbhopt.Model("mono", mass=1e-13, f=np.exp(a)), "overproduced"),
    ],
)
def test_the_edges_of_a_plane_are_as_in_a_scan(function, verdict):
    (row,) = pbhopt.scan(LIMITS, function, a=[1e3]).rows
    assert row["verdict"] == LIMITS.verdict(function, a=1e3) == verdict
    assert pbhopt.check(LIMITS, function, a=1e3).f == row["f"]
