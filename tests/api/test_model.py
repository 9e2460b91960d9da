"""`Model`: functions as physicists write them, and sums of populations."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from astropy import units as u
from pytest import approx

import pbhopt
from pbhopt import Model
from tests.api.test_limits import SHAPES
from tests.helpers import GRAM, lognormal_table, said

LIMITS = pbhopt.load("modern-2026")
LIGHT = Model("lognormal", mc="1e20 g", sigma=1, f=0.9, name="light")


def heavy(f, **more):
    return Model("lognormal", mc=30, sigma=0.5, f=f, **more)


def per_log(m, mc=1e-11, sigma=1.5):
    return np.exp(-(np.log(m / mc) ** 2) / (2 * sigma**2)) / (sigma * np.sqrt(2 * np.pi))


def loads(result):
    return np.array([curve.load for curve in result.constraints])


@pytest.mark.parametrize(("shape", "parameters"), SHAPES, ids=range(len(SHAPES)))
def test_a_model_stands_wherever_a_shape_does(shape, parameters):
    Path("psi.txt").write_text("1 0\n10 1\n100 0.2\n")
    model, plain = (
        Model(shape, parameters, f=0.002),
        pbhopt.check(LIMITS, shape, parameters, f=0.002),
    )
    Path("psi.txt").unlink()  # it was read at the door
    assert pbhopt.check(LIMITS, model) == plain
    assert (LIMITS.f_max(model), LIMITS.verdict(model)) == (approx(plain.f_max), plain.verdict)
    assert pbhopt.check(LIMITS, model, f=0.5).f == 0.5


per_is_left_out = pytest.mark.filterwarnings("ignore:.*`per` is not stated")


@per_is_left_out
@pytest.mark.parametrize(
    ("function", "options"),
    [
        (lambda m: 0.01 * per_log(m) / m, {}),
        (lambda m: 0.01 * per_log(m), {"per": "lnM"}),
        (lambda m: 0.01 * np.log(10) * per_log(m), {"per": "log10M"}),
        (lambda g: 0.01 * per_log(g * GRAM) / g, {"mass_unit": "g"}),
        (lambda g: 0.01 * per_log(g * GRAM), {"mass_unit": "g", "per": "lnM", "min": 1e10}),
        (lambda m: 0.01 * per_log(m) * m**0.5 / 3.81e8, {"quantity": "beta-prime"}),
        (lambda m: 0.01 * per_log(m) / m * GRAM / u.g, {}),
        (lambda m: float(per_log(m)) * u.percent, {"per": "lnM", "min": 1e-15, "max": 1e-7}),
    ],
)
def test_a_function_takes_what_a_table_takes(function, options):
    result = pbhopt.check(LIMITS, function, f="table", **options)
    expected = LIMITS.f_max("lognormal", mc=1e-11, sigma=1.5)
    assert (result.f, result.integral, result.f_max) == approx((0.01, 0.01, expected), rel=1e-3)


@per_is_left_out
def test_a_function_of_numbers_has_a_shape_but_no_abundance():
    result = pbhopt.check(LIMITS, lambda m: per_log(m) / m**2, quantity="number")
    assert (result.f_max, result.integral) == (approx(LIMITS.f_max(per_log, per="lnM")), None)


@per_is_left_out
def test_a_functions_defaults_warn_when_they_look_wrong():
    assert "integrates to 1 over ln M" in said(pbhopt.check(LIMITS, per_log))
    assert 'per="lnM"' not in said(pbhopt.check(LIMITS, per_log, per="M"))
    small = Model(lambda m: 1e-3 * per_log(m) / m)
    assert 'pass f="table"' in said(pbhopt.check(LIMITS, small))
    for quiet in (pbhopt.check(LIMITS, small, f=1), pbhopt.check(LIMITS, lambda m: per_log(m) / m)):
        assert "integrates" not in said(quiet)


@pytest.mark.parametrize(
    ("f", "f_max", "verdict"), [(0.001, 7.093, "allowed"), (0.005, 1.425, "model-dependent")]
)
def test_two_populations(f, f_max, verdict):
    both = LIGHT + heavy(f)
    result = pbhopt.check(LIMITS, both)
    assert (both.f, result.f, result.f_max) == approx((0.9 + f, 0.9 + f, f_max), rel=3e-4)
    assert result.verdict == verdict
    assert [one["f"] for one in result.parameters["populations"]] == [0.9, f]
    assert loads(pbhopt.check(LIMITS, both, f=both.f / 3)) == approx(
        loads(result) / 3, rel=1e-9, abs=0
    )


@pytest.mark.parametrize("evolve", [False, True])
def test_loads_add_whatever_the_parts(evolve):
    parts = [
        Model("lognormal", mc="8e14 g", sigma=0.5, f=1e-10),
        Model("mono", mass=10, f=1e-3),
        Model(lognormal_table(6e14 * GRAM, 0.3, 1e-10), per="lnM", f="table"),
        Model(per_log, per="lnM", f=0.01),
    ]
    each = [pbhopt.check(LIMITS, part, evolve=evolve) for part in parts]
    whole = pbhopt.check(LIMITS, pickle.loads(pickle.dumps(sum(parts))), evolve=evolve)
    assert loads(whole) == approx(sum(map(loads, each)), rel=1e-9, abs=0)
    assert whole.f == approx(sum(result.f for result in each), rel=1e-12)


@pytest.mark.parametrize("mass", [1, 10, 23, 100])
def test_mergers_see_the_whole(mass):
    def expected(model):
        return pbhopt.check(LIMITS, model).mergers.expected

    half = Model("mono", mass=mass, f=5e-4)
    whole = expected(Model("mono", mass=mass, f=1e-3))
    assert expected(half + half) == approx(whole)
    assert expected(half + Model("lognormal", mc=mass * 1.001, sigma=1e-4, f=5e-4)) == approx(
        whole, rel=5e-3
    )


def test_an_evaporated_population_needs_its_abundance_at_formation():
    gone = {"shape": "mono", "mass": "1e11 g"}
    with pytest.raises(pbhopt.InputError, match=r"population 2.*f_initial"):
        pbhopt.check(LIMITS, LIGHT + Model(**gone, f=1e-5), evolve=True)
    for f_initial, verdict in ((1e-5, "allowed"), (1e-3, "excluded")):
        result = pbhopt.check(LIMITS, LIGHT + Model(**gone, f_initial=f_initial))
        assert (result.f, result.verdict) == (approx(0.9), verdict)


def test_a_sum_is_scanned_and_broadcast():
    scan = pbhopt.scan(LIMITS, LIGHT + heavy(0.004), mc_2="1e-9:1e3:5", mergers="off", plot="a.png")
    masses, shares = np.array(scan.axes["mc_2"]), np.array([[0.004], [0.04]])
    curves = pbhopt.load(LIMITS, mergers="off")
    verdicts = curves.verdict(LIGHT + Model("lognormal", mc=masses, sigma=0.5, f=shares))
    assert verdicts[0].tolist() == [row["verdict"] for row in scan.rows]
    assert set(verdicts[1]) == {"excluded"} != set(verdicts[0])
    assert curves.f_max(LIGHT + heavy(0.004), mc_2=scan.windows[0][1]) == approx(0.904)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Model("lognormal", mc=1), "sigma must be given"),
        (lambda: Model("lognormal", mc=1, sigma=-1), "above 0"),
        (lambda: Model("mono", mass=1, f=-1), "0 or more"),
        (lambda: Model("mono", mass=1, f="table"), "no abundance"),
        (lambda: Model("mono", mass=1, evolve=True), "not a parameter"),
        (lambda: Model(LIGHT + LIGHT, f=1), "pass f to `check`"),
        (lambda: sum([LIGHT] * 101), "limit of 100"),
        (lambda: pbhopt.check(LIMITS, LIGHT + LIGHT, mc=1), "mc_2"),
        (lambda: pbhopt.check(LIMITS, heavy([1, 2])), "takes one value"),
    ],
)
def test_a_bad_model_is_refused_at_the_door(make, message):
    with pytest.raises(pbhopt.InputError, match=message):
        make()


def test_a_population_with_no_f_is_noted():
    assert "population 2" in said(pbhopt.check(LIMITS, LIGHT + heavy(None)))


def bump(m):
    return np.exp(-(np.log(m / 30) ** 2) / 0.5)


@pytest.mark.parametrize(
    ("function", "note"),
    [
        (lambda m: bump(m) - 1e-30, "slightly negative"),
        (lambda m: np.where((m > 1) & (m < 1e3), bump(m), np.nan), "ψ is nan"),
        (lambda m: np.where((m > 500) & (m < 550), np.nan, bump(m)), "ψ is nan"),
    ],
)
@pytest.mark.parametrize("ends", [{}, {"min": 0.01, "max": 1e5}])
def test_a_function_is_forgiven_what_a_table_is(function, note, ends):
    result = pbhopt.check(LIMITS, function, per="lnM", f=1e-3, **ends)
    assert (result.f_max, result.integral) == approx((0.001724, (np.pi / 2) ** 0.5), rel=1e-3)
    assert [note in warning for warning in result.warnings] == [True]


@pytest.mark.parametrize("form", ["function", "table"])
def test_a_low_negative_tail_per_unit_mass_is_judged_by_its_area(form):
    def shape(depth):
        def psi(m):
            return bump(m) / m - depth * bump(m / 1e4) / m

        masses = np.geomspace(1, 1e7, 300)
        return psi if form == "function" else (masses, psi(masses))

    assert "slightly negative" in said(pbhopt.check(LIMITS, shape(0.04), per="M"))
    with pytest.raises(pbhopt.InputError, match="negative"):
        pbhopt.check(LIMITS, shape(10), per="M")


def test_a_function_that_turns_to_nan_too_soon_is_cut_off():
    result = pbhopt.check(LIMITS, lambda m: np.where(m < 30, bump(m), np.nan), per="lnM", f=1e-4)
    assert "stops while Mψ is still large, at 30 M☉ (100% of its peak)" in said(result)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda m: bump(m) - 0.06, "not negative"),
        (lambda m: -bump(m), "not negative"),
        (lambda m: m * np.nan, "nan wherever"),
    ],
)
def test_but_no_more(function, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.check(LIMITS, function, per="lnM")
