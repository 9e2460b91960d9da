"""The notes that are Python warnings too. In these tests any other warning is an error."""

from contextlib import contextmanager
from multiprocessing.pool import ThreadPool

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import lognormal_per_ln_mass as lognormal
from tests.helpers import said

LIMITS = pbhopt.load("modern-2026b")
MONO = pbhopt.Model("mono", mass=1e-13, f=1e-3)


@contextmanager
def one_warning(words):
    with pytest.warns(UserWarning, match=words) as caught:
        yield
    assert [warning.filename for warning in caught] == [__file__]


def made_in_a_loop(heights=(0.1, 0.01, 0.001), keep=lambda model: model):
    models = []
    for height in heights:
        psi = lambda M: height * lognormal(M, 30, 0.5)  # noqa: B023, E731
        models.append(keep(pbhopt.Model(psi, per="lnM", f="table")))
    return models


@pytest.mark.parametrize("last", [0.001, 0])
def test_models_that_are_all_the_last_point(last):
    with one_warning(r"model 1, model 2 and model 3 have .* same samples.*snapshot\(\)"):
        results = pbhopt.check_all(LIMITS, [*made_in_a_loop((0.1, 0.01, last)), MONO])
    assert ["same samples" in said(result) for result in results] == [True, True, True, False]


def test_their_snapshots_are_right():
    results = pbhopt.check_all(LIMITS, made_in_a_loop((0.1, 0.01, 0.01), pbhopt.Model.snapshot))
    assert [result.f for result in results] == approx([0.1, 0.01, 0.01])
    assert not any("same samples" in said(result) for result in results)


def test_a_figure_of_them():
    with one_warning("same samples"):
        figure = pbhopt.plot(["ABC", LIMITS], models=made_in_a_loop())
    assert said(figure).count("same samples") == 1


@pytest.mark.parametrize("last", [0.001, 0])
@pytest.mark.parametrize(
    "question",
    [
        lambda both: pbhopt.check(LIMITS, both),
        lambda both: pbhopt.check_all(LIMITS, [both])[0],
        lambda both: pbhopt.robustness(LIMITS, both),
        lambda both: pbhopt.scan(LIMITS, both + MONO, mass_3=[1e-13, 1e-12]),
    ],
)
def test_a_sum_of_them_gets_a_note(question, last):
    with one_warning("In the sum, populations 1 and 2 have"):
        result = question(sum(made_in_a_loop((0.1, last))))
    assert said(result).count("same samples") == 1


@pytest.mark.parametrize(
    "question",
    [LIMITS.verdict, LIMITS.f_max, LIMITS.log_likelihood, pbhopt.Model.snapshot, lambda m: m.f],
)
def test_and_a_warning_where_there_are_no_notes(question):
    with one_warning("same samples"):
        question(sum(made_in_a_loop()))


def test_one_noisy_function_in_two_models():
    random = np.random.default_rng(0)

    def psi(M):
        return lognormal(M, 30, 0.5) * (1 + 1e-3 * random.normal(size=M.shape))

    with one_warning("same samples"):
        pbhopt.check_all(LIMITS, [pbhopt.Model(psi, per="lnM", f=f) for f in (0.1, 0.01)])


def test_one_model_given_twice_is_no_mistake():
    (model,) = made_in_a_loop([0.1])
    others = model + model, model + MONO, pbhopt.Model(model, f=0.5), model.snapshot()
    results = pbhopt.check_all(LIMITS, [model, model, *others])
    assert not any("same samples" in said(result) for result in results)


def test_in_a_theory_only_if_it_holds_at_every_point():
    def two_peaks(a, b):
        return sum(pbhopt.Model(lambda M, m=m: lognormal(M, m, 1), per="lnM") for m in (a, b))

    assert "same samples" not in said(pbhopt.scan(LIMITS, two_peaks, a=[1, 2], b=[1, 2]))
    with one_warning("At 2 of 2 points.*same samples"), ThreadPool(2) as pool:
        pbhopt.scan(LIMITS, lambda h: sum(made_in_a_loop((0.1, h))), h=[1e-3, 1e-2], pool=pool)
