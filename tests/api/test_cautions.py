"""The notes that are Python warnings too. In these tests any other warning is an error."""

import warnings
from contextlib import contextmanager
from functools import partial
from multiprocessing.pool import ThreadPool
from pathlib import Path

import astropy.units as u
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


def test_models_that_are_all_the_last_point():
    with one_warning(r"model 1, model 2 and model 3 have .* same samples.*snapshot\(\)"):
        results = pbhopt.check_all(LIMITS, [*made_in_a_loop((0.1, 0.01, 0.001)), MONO])
    assert ["same samples" in said(result) for result in results] == [True, True, True, False]


def test_their_snapshots_are_right():
    results = pbhopt.check_all(LIMITS, made_in_a_loop((0.1, 0.01, 0.01), pbhopt.Model.snapshot))
    assert [result.f for result in results] == approx([0.1, 0.01, 0.01])
    assert not any("same samples" in said(result) for result in results)


def test_a_figure_of_them():
    with one_warning("same samples"):
        figure = pbhopt.plot(["ABC", LIMITS], models=made_in_a_loop())
    assert said(figure).count("same samples") == 1


@pytest.mark.parametrize(
    "question",
    [
        lambda both: pbhopt.check(LIMITS, both),
        lambda both: pbhopt.check_all(LIMITS, [both])[0],
        lambda both: pbhopt.robustness(LIMITS, both),
        lambda both: pbhopt.scan(LIMITS, both + MONO, mass_3=[1e-13, 1e-12]),
    ],
)
def test_a_sum_of_them_gets_a_note(question):
    with one_warning("In the sum, populations 1 and 2 have"):
        result = question(sum(made_in_a_loop((0.1, 0.001))))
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
        pbhopt.check_all(LIMITS, [pbhopt.Model(psi, per="lnM") for _ in range(2)])


@pytest.mark.parametrize("wrap", [lambda psi: psi, np.vectorize, partial])
def test_one_function_at_two_abundances_is_no_mistake(wrap):
    psi = wrap(lambda M: lognormal(M, 30, 0.5))
    a, b = (pbhopt.Model(psi, per="lnM", min=1, max=1e3, f=f) for f in (0.1, 0.01))
    assert not any("same samples" in said(r) for r in pbhopt.check_all(LIMITS, [a, b, a + b]))


def test_two_functions_at_two_abundances_still_may_be():
    models = [
        pbhopt.Model(model, f=f) for model, f in zip(made_in_a_loop(), (1, 2, 3), strict=True)
    ]
    with one_warning("same samples"):
        pbhopt.check_all(LIMITS, models)


def test_functions_with_no_holes_are_alike_by_right():
    models = made_in_a_loop((0, 0))
    assert not any(
        "same samples" in said(r) for r in pbhopt.check_all(LIMITS, [*models, sum(models)])
    )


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


def in_the_window(M):
    return lognormal(M, 1e-13, 0.3)


@pytest.mark.parametrize(
    "question",
    [
        lambda: pbhopt.check(LIMITS, in_the_window, f="table"),
        lambda: pbhopt.check(LIMITS, in_the_window, f_initial="table", quantity="f"),
        lambda: pbhopt.check(LIMITS, pbhopt.Model(in_the_window, f="table") + MONO, f=0.1),
        lambda: pbhopt.check(LIMITS, pbhopt.Model(in_the_window, f="table").snapshot()),
        lambda: pbhopt.check_all(LIMITS, map(pbhopt.Model, (in_the_window, wide)), f="table")[1],
        lambda: pbhopt.robustness(LIMITS, in_the_window, f="table"),
        lambda: pbhopt.scan(LIMITS, lambda M, h: h * in_the_window(M), h=[1, 2], f="table"),
        lambda: pbhopt.scan(LIMITS, MONO + pbhopt.Model(wide, f="table"), mass_1=[1, 2]),
    ],
)
def test_an_own_abundance_always_says_how_it_was_read(question):
    with one_warning('read as ψ per unit mass.*per="lnM"'):
        result = question()
    assert said(result).count("`per` is not stated") == 1


def test_also_where_there_are_no_notes_and_once_in_a_loop():
    model = pbhopt.Model(in_the_window, f="table")
    with one_warning("`per` is not stated"):
        assert model.f == approx(1e-13 * np.exp(0.3**2 / 2))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for height in (1, 2, 3):
            LIMITS.log_likelihood(lambda M, h=height: h * in_the_window(M), f="table")
    assert len(caught) == 1


def wide(M):
    """Per M, this is the lognormal with mc = 1e-13 per ln M. Per ln M, it peaks e^4 lower."""
    return 1e-20 * lognormal(M, 1e-13, 2) / M


@pytest.mark.parametrize("options", [{}, {"evolve": True}, {"prescription": "sum"}])
def test_otherwise_only_if_the_verdict_would_change(options):
    per_m, per_ln_m = (pbhopt.check(LIMITS, wide, per=per, **options) for per in ("M", "lnM"))
    assert per_ln_m.f_max < 0.1 * per_m.f_max
    with one_warning("per ln M, the model would be excluded"):
        result = pbhopt.check(LIMITS, wide, f=1.001 * per_ln_m.f_max, **options)
    assert (result.verdict, result.warnings[0][:12]) == ("allowed", "The function")
    for f in (0.999 * per_ln_m.f_max, 1.001 * per_m.f_max):
        assert "`per`" not in said(pbhopt.check(LIMITS, wide, f=f, **options))


def test_in_a_sum_the_function_is_named():
    with one_warning("The function of population 2 is read.*would be excluded"):
        pbhopt.check(LIMITS, MONO + pbhopt.Model(wide, f=0.1))


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (in_the_window, {"per": "M", "f": "table"}),
        (in_the_window, {"quantity": "beta", "f": "table"}),
        (lambda M: in_the_window(M) / u.solMass, {"f": "table"}),
        (pbhopt.Model(lambda M: 3 * in_the_window(M), f="table"), {"f": 0.1}),
        (lambda M: np.exp(-M / 1e-13), {"f": 1e-6}),  # per ln M it would not fall off
    ],
)
def test_a_stated_or_a_certain_reading_gets_none(function, options):
    assert "`per`" not in said(pbhopt.check(LIMITS, function, **options))


@pytest.mark.parametrize("ask", [LIMITS.verdict, LIMITS.f_max, LIMITS.log_likelihood])
def test_a_function_that_integrates_to_1_over_ln_m_warns_everywhere(ask):
    with one_warning("`per` is not stated. Yet it integrates to 1 over ln M"):
        ask(in_the_window)


@pytest.mark.parametrize(
    ("f", "words"), [(1e-9, "over ln M. If"), (1, "over ln M. Read per ln M"), ("table", "stated")]
)
def test_and_that_is_one_note(f, words):
    with one_warning(words):
        result = pbhopt.check(LIMITS, lambda M: lognormal(M, 1e-12, 1), f=f)
    assert said(result).count('per="lnM"') == 1


def test_on_the_command_line_they_are_notes(cli):
    Path("mine.py").write_text(
        "import numpy as np\ndef psi(M, a): return a * np.exp(-np.log(M)**2)"
    )
    run = cli("scan modern mine.py:psi a=1e-5,1 --f table")
    assert (run.status, run.err.count("`per` is not stated")) == (0, 1)
