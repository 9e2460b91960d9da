"""`scan` over a function's own parameters."""

import math
import multiprocessing
import pickle
import re
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt import InputError, Model
from tests.helpers import said
from tests.theories import bump, fails_above_5, of_every_kind, transition

MASSES = [1.0, 10.0, 100.0]


@pytest.mark.parametrize(
    ("T", "beta_H", "f", "f_max", "verdict", "limit"),
    [
        (1e6, 8, 0.1, 9.5e7, "allowed", "SPI"),
        (1e6, 7, 1000, 9.5e7, "overproduced", "SPI"),
        (100, 7, 0.1, 0.00132, "excluded", "OGLE-highcadence"),
        (0.03, 6.5, 0.003, 1.15e-4, "excluded", "LVK-O3"),
    ],
)
def test_known_points(T, beta_H, f, f_max, verdict, limit):
    result = pbhopt.scan("latest", transition, T=[T], beta_H=beta_H)
    numbers = {"T": T, "beta_H": beta_H, "f": approx(f), "f_max": approx(f_max, rel=3e-3)}
    assert result.rows == (numbers | {"verdict": verdict, "limited_by": limit},)
    assert (result.windows, result.shape, result.function) == (None, "theory", "transition")


def test_a_mass_function_with_parameters_is_the_lognormal_that_it_spells():
    grams = 1.98841e33
    result = pbhopt.scan(
        "latest", bump, mass=[30 * grams], height=[1e-5, 0.1], per="lnM", mass_unit="g", f="table"
    )
    f_max = pbhopt.check("latest", "lognormal", mc=30, sigma=0.5).f_max
    assert [(row["f"], row["f_max"], row["verdict"]) for row in result.rows] == [
        (approx(1e-5), approx(f_max, rel=1e-4), "allowed"),
        (approx(0.1), approx(f_max, rel=1e-4), "excluded"),
    ]


def table(values, **more):
    return Model((MASSES, values), per="lnM", **more)


def function(factor, **more):
    return Model(lambda M: factor * bump(M, 30, 1), per="lnM", **more)


@pytest.mark.parametrize(
    ("verdict", "model"),
    [
        ("allowed", lambda: None),
        ("allowed", lambda: Model("mono", mass=30, f=np.exp(-800.0))),
        ("allowed", lambda: Model("mono", mass=30, f=1e-200)),
        ("allowed", lambda: table([0, 0, 0], f="table")),
        ("allowed", lambda: function(0, f="table")),
        ("allowed", lambda: function(0) + table([0, 0, 0])),
        ("excluded", lambda: Model("mono", mass=30, f=1e200)),
        ("excluded", lambda: Model("mono", mass=1, f=0) + Model("mono", mass=30, f=0.1)),
        ("excluded", lambda: table([0, 0, 0], f="table") + Model("mono", mass=30, f=0.1)),
        ("excluded", lambda: function(0) + function(0.1, f="table")),
        ("excluded", lambda: Model("mono", mass=1, f=1e-200) + Model("mono", mass=30, f=1e40)),
        ("overproduced", lambda: Model("mono", mass=30, f=np.exp(800.0))),
        ("overproduced", lambda: Model("mono", mass=30, f=math.inf) + table([1, 2, 1], f=0)),
        ("overproduced", lambda: table([0, math.inf, 1], f="table")),
        ("overproduced", lambda: function(math.inf, f="table")),
        ("undefined", lambda: math.nan),
        ("undefined", lambda: Model("mono", mass=30, f=math.nan)),
        ("undefined", lambda: Model("mono", mass=30, f=-1e-9)),
        ("undefined", lambda: Model("mono", mass=30, f=(-1) ** 0.5)),
        ("undefined", lambda: Model("mono", mass=math.nan, f=0)),
        ("undefined", lambda: Model("mono", mass=f"{math.inf} g")),
        ("undefined", lambda: Model("lognormal", mc=1, sigma=-1)),
        ("undefined", lambda: Model("power-law", gamma=1, min=2, max=1)),
        ("undefined", lambda: table([math.nan] * 3, f="table")),
        ("undefined", lambda: table([0, math.nan, 0], f="table")),
        ("undefined", lambda: table([1, -5, 1])),
        ("undefined", lambda: table([0, math.inf, 1], f=1e-9)),
        ("undefined", lambda: function(math.nan)),
        ("undefined", lambda: function(-1)),
        ("undefined", lambda: Model(lambda M: np.where(M > 1, np.nan, 0))),
        ("undefined", lambda: Model(lambda M: M)),
    ],
)
def test_a_point_that_misbehaves_costs_no_other(verdict, model):
    def theory(k):
        return model() if k == 1 else Model("mono", mass=30, f=0.5)

    result = pbhopt.scan("latest", theory, k=[0, 1, 2])
    assert [row["verdict"] for row in result.rows] == ["excluded", verdict, "excluded"]
    assert ("At k = 1: Undefined" in said(result)) == (verdict == "undefined")
    assert pickle.loads(pickle.dumps(result)) == result
    assert verdict in result._repr_html_()
    limits = pbhopt.load("latest")
    with np.errstate(all="ignore"):
        if verdict == "undefined":
            with pytest.raises(InputError):
                limits.log_likelihood(model())
            return
        made = model()
    assert limits.verdict(made) == pbhopt.check(limits, made).verdict == verdict
    likelihood = limits.log_likelihood(made)
    assert likelihood == (0 if verdict == "allowed" else -math.inf) or verdict == "excluded"


def test_one_sum_that_cannot_be_evolved_leaves_the_rest_of_its_batch():
    def theory(grams):
        return Model("mono", mass=f"{grams} g", f=0.1) + Model("mono", mass="1e20 g", f=0.1)

    rows = pbhopt.scan("latest", theory, grams=[1e19, 1e10, 1e21], evolve=True).rows
    assert [row["verdict"] for row in rows] == ["allowed", "undefined", "allowed"]


@pytest.mark.parametrize(
    ("theory", "given", "message"),
    [
        (lambda x: math.nan, {}, "a model at no point"),
        (lambda x: 0.5, {}, "Return a pbhopt.Model"),
        (lambda x: 0, {}, "Return a pbhopt.Model"),
        (lambda x: Model("mono", mass=MASSES), {}, "Return one model"),
        (lambda x: Model("mono", mas=1), {}, "Did you mean 'mass'"),
        (lambda x: Model("mono", mass=1, f_initial=1), {"evolve": False}, "cannot be off"),
        (lambda T, x: Model("mono", mass=T), {}, "T must be given"),
        (lambda x, y: None, {}, "y must be given"),
        (lambda x: None, {"y": 1}, "unknown parameter 'y'"),
        (lambda x: None, {"parameters": {"x": 1}}, "given twice"),
        (lambda x, y, z: None, {"y": MASSES, "z": MASSES}, "3 parameters are scanned"),
        (lambda x, y: 1 / 0, {"y": "0:1:200000"}, "pass the limit of 250,000"),
        (lambda x, y: None, {"y": "1g:9g:3"}, "give a number"),
        (lambda x: None, {"pool": 4}, "no `map`"),
        (lambda x: None, {"f": [0.1, 1]}, "tests one abundance"),
        (lambda M, x: {}[x], {}, "failed at x = 1: KeyError"),
        (lambda M, x: math.log(-M), {}, "failed at x = 1: ValueError"),
        (lambda x: exit(3), {}, "failed at x = 1: SystemExit"),
    ],
)
def test_mistakes_stop_the_scan(theory, given, message):
    with pytest.raises(InputError, match=re.escape(message)):
        pbhopt.scan("latest", theory, x=[1, 2], **given)


def test_an_exception_names_its_point_and_keeps_the_users_traceback():
    with pytest.raises(InputError, match="fails_above_5 failed at x = 7") as caught:
        pbhopt.scan("latest", fails_above_5, x="1:10:4")
    assert isinstance(caught.value.__cause__, KeyError)
    assert re.findall(r"in (\w+)\n", str(caught.value)) == ["fails_above_5"]
    model = Model("mono", mass=1, f_initial=1)
    with pytest.raises(InputError, match="cannot be used with") as caught:
        pbhopt.scan("latest", lambda x: model, x=[1], lightest_survivor="1e6 g")
    assert "Traceback" not in str(caught.value)


@pytest.mark.parametrize("name", ["width", "size", "f", "group", "name", "bins", "plot", "pool"])
def test_a_name_that_is_ours_too_is_never_taken_in_silence(name):
    theory = eval(f"lambda mass, {name}=1: Model('mono', mass=mass, f={name})")
    with pytest.raises(InputError, match=re.escape(f'parameters={{"{name}"')):
        pbhopt.scan("latest", theory, mass=MASSES, **{name: 0.5})
    result = pbhopt.scan("latest", theory, {name: 0.5}, mass=MASSES)
    assert result.best[name if name != "f" else "f (parameter)"] == result.best["f"] == 0.5
    assert result.config["width"] == "none"


def test_both_meanings_of_a_name_can_be_given():
    def psi(M, min):
        return np.where(min < M, M**-3.0, 0)

    def f_max(least):
        return approx(pbhopt.check("A", "power-law", gamma=-2, min=least, max=1e9).f_max, rel=1e-4)

    assert pbhopt.scan("A", psi, min=[1]).best["f_max"] == f_max(1)
    assert pbhopt.scan("A", psi, {"min": [1]}, min=20).best["f_max"] == f_max(20)
    result = pbhopt.scan("A", lambda x, **more: None, x=[1, 2], width=0.5)
    assert "not passed to <lambda>: width" in said(result)


def test_rows_hold_fixed_values_and_defaults_and_whole_numbers_stay_whole():
    def theory(n, g, kind="a", grid=np.ones(3)):  # noqa: B008
        return Model("mono", mass=len(range(n)), f=g)

    result = pbhopt.scan("latest", partial(theory, g=0.25), n="1,2")
    assert result.function == "theory"
    assert result.parameter_names == ["n", "g", "kind"]
    assert [(row["n"], row["g"], row["kind"]) for row in result.rows][1] == (2, 0.25, "a")


def test_an_f_that_is_passed_takes_the_place_of_the_models_own_and_says_so():
    result = pbhopt.scan("latest", transition, T=[100], beta_H=[5, 900], f=1e-3)
    assert [(row["f"], row["verdict"]) for row in result.rows] == [(1e-3, "allowed")] * 2
    assert "takes the place of the model's own" in said(result)


def test_each_kind_of_note_comes_once_with_the_count_that_check_gives():
    limits = pbhopt.load("latest")
    result = pbhopt.scan(limits, transition, T="1e-9:1e12:64:log", beta_H=[7.7, 9, 12])
    each = [said(pbhopt.check(limits, transition(r["T"], r["beta_H"]))) for r in result.rows]
    for words in ("have evaporated", "Untested:", "whole story", "μ distortions"):
        (note,) = (note for note in result.warnings if words in note)
        count = sum(words in notes for notes in each)
        assert note.startswith(f"At {count} of 192 points, such as T = ")


def test_mergers_are_counted_only_where_they_decide():
    point = {"T": [0.03], "beta_H": 6}
    assert "mergers" not in pbhopt.scan("latest", transition, **point).best
    row = pbhopt.scan("latest", transition, **point, mergers="any").best
    assert (row["limited_by"], row["verdict"]) == ("mergers", "excluded")
    assert row["f_max"] == max(row["mergers"]["f_merge"], row["mergers"]["f_merge_heavy"])


def test_the_rows_are_the_same_from_any_pool():
    steps = []
    run = partial(
        pbhopt.scan, "latest", of_every_kind, {"f": [0, 1e-4, 2]}, mass="1e-19:1e5:25:log"
    )
    alone, spawn = (
        run(progress=lambda *done: steps.append(done)),
        multiprocessing.get_context("spawn"),
    )
    assert steps == [(k, 75) for k in range(1, 76)]
    with ProcessPoolExecutor(2, spawn) as pool:
        assert run(pool=pool) == alone
        with pytest.raises(InputError, match=r"(?s)x = 7.*theories.py.*KeyError"):
            pbhopt.scan("latest", fails_above_5, x="1:10:4", pool=pool)
    with spawn.Pool(2) as pool:
        assert run(pool=pool) == alone
        with pytest.raises(InputError, match="at the top level of a file"):
            pbhopt.scan("latest", lambda x: None, x=[1, 2], pool=pool)
    with ThreadPoolExecutor(2) as threads:
        futures = SimpleNamespace(map=lambda task, items: [threads.submit(task, x) for x in items])
        assert run(pool=futures) == alone


def test_a_forgotten_return_does_not_allow_everything_in_silence():
    assert "Check that <lambda> returns" in said(pbhopt.scan("latest", lambda x: None, x=[1, 2]))


@pytest.mark.parametrize("form", ["function", "table"])
def test_a_height_may_run_through_every_number_that_a_double_holds(form):
    def theory(power):
        psi = partial(bump, mass=30, height=10**power)
        masses = np.geomspace(1, 900, 80)
        return Model(psi if form == "function" else (masses, psi(masses)), per="lnM", f="table")

    powers = [-400, -323.2, -320, -315, -308, -300, -100, -5, 0, 100, 300, 307, 308, 400]
    verdicts = [row["verdict"] for row in pbhopt.scan("latest", theory, power=powers).rows]
    assert verdicts[:8] == ["allowed"] * 8
    assert set(verdicts[8:]) == {"excluded", "overproduced"}


def test_a_spike_that_sampling_misses_is_not_allowed_in_silence():
    def theory(width):
        return Model(lambda M: np.exp(-((np.log(M / 30) / width) ** 2)), f=0.5) if width else None

    result = pbhopt.scan("latest", theory, {"width": [0, 1e-7]})
    assert "narrow spike would need `min`" in said(result)


def test_a_theory_may_reuse_its_arrays_as_fortran_does():
    mass = np.zeros(())

    def theory(x):
        mass[...] = x
        return Model("mono", mass=mass, f=0.5)

    rows = pbhopt.scan("latest", theory, x=[30.0, 1e-13]).rows
    assert [row["verdict"] for row in rows] == ["excluded", "allowed"]


def test_an_f_at_formation_is_not_stacked_with_one_of_today():
    def theory(k):
        return Model("lognormal", mc="1e15 g", sigma=1, **{"f_initial" if k % 2 else "f": 1e-9})

    rows = pbhopt.scan("latest", theory, k=[0, 1, 2, 3]).rows
    for row in rows:
        checked = pbhopt.check("latest", theory(row["k"]))
        assert (row["f"], row["f_max"]) == approx((checked.f, checked.f_max), rel=1e-9, abs=0)
        assert row.get("f_initial") == checked.f_initial == (1e-9 if row["k"] % 2 else None)
    assert rows[1]["f"] < 0.8 * rows[0]["f"]


def test_the_best_point_has_holes_and_the_largest_limit():
    result = pbhopt.scan("latest", transition, T=[0.03, 1e6, 100], beta_H=[8, 900])
    assert (result.best["T"], result.best["beta_H"], result.f) == (1e6, 8, approx(0.1))


def test_points_with_more_holes_than_dark_matter_are_counted_whatever_their_verdict():
    def theory(mass, f):
        return pbhopt.Model("mono", mass=mass, f=f)

    # The lightest have evaporated, so that they are no part of the dark matter.
    result = pbhopt.scan("latest", theory, {"mass": [1e-22, 1e-13, 30], "f": [0, 0.5, 2, np.inf]})
    assert [row["verdict"] for row in result.rows].count("overproduced") == 4
    assert result.too_many_holes == 5
    assert "under any verdict: 5 points, 41.7%" in result._repr_html_()
    assert pbhopt.scan("latest", "mono", mass=[1e-13, 30], f=2).too_many_holes == 2
