"""What a user's function costs, in masses asked for, and how good the answer is."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx
from scipy.special import erfc

import pbhopt
from pbhopt.inputs import size_caps
from pbhopt.inputs.models import calls
from tests.helpers import lognormal_per_ln_mass as lognormal
from tests.helpers import said
from tools import formation

LIMITS = pbhopt.load("modern-2026b")


class Counted:
    def __init__(self, function):
        self.function, self.masses = function, 0

    def __call__(self, masses):
        self.masses += np.size(masses)
        return self.function(masses)


def collapse(M, mp):
    return (M / mp) ** (1 / 0.36 + 1) * np.exp(-((M / mp) ** (1 / 0.36)))


def skewed(M, mc, sigma, alpha):
    return lognormal(M, mc, sigma) * erfc(-alpha * np.log(M / mc) / sigma / 2**0.5)


def power_law(M, gamma, min, max):
    return np.where((min <= M) & (max >= M), M**gamma, 0)


@pytest.mark.parametrize(
    ("shape", "function", "parameters"),
    [
        ("lognormal", lognormal, {"mc": 30, "sigma": 0.5}),
        ("lognormal", lognormal, {"mc": 30, "sigma": 0.01}),
        ("lognormal", lognormal, {"mc": 1e-8, "sigma": 10}),
        ("lognormal", lognormal, {"mc": 1e-13, "sigma": 0.3}),  # only far tails meet a limit
        ("critical-collapse", collapse, {"mp": 1e-12}),
        ("skew-lognormal", skewed, {"mc": 30, "sigma": 0.01, "alpha": 3}),
        ("skew-lognormal", skewed, {"mc": 1e-12, "sigma": 0.3, "alpha": -20}),
        ("power-law", power_law, {"gamma": -0.5, "min": 1, "max": 100}),  # on a curve's corner
        ("power-law", power_law, {"gamma": 2, "min": 1, "max": 1.011}),
    ],
)
def test_a_whole_check_is_exact_within_12000_masses(shape, function, parameters):
    psi = Counted(lambda M: function(M, **parameters))
    result = pbhopt.check(LIMITS, psi, per="lnM")
    assert result.f_max == approx(LIMITS.f_max(shape, parameters), rel=2e-6)
    assert psi.masses <= 12_000


@pytest.mark.parametrize(
    "function", [lambda M: lognormal(M, 30, 0.5), lambda M: (M - 1) * (1e4 - M)]
)
def test_a_stated_range_takes_under_2000(function):
    psi = Counted(function)
    pbhopt.check(LIMITS, psi, per="lnM", min=1, max=1e4)
    assert psi.masses <= 2000


def test_a_faint_bump_far_away_decides():
    def psi(M):
        return (
            lognormal(M, 1e-14, 0.3)
            + 1e-6 * lognormal(M, 1e-19, 0.01)
            + 1e-6 * lognormal(M, 10, 0.01)
        )

    parts = ((1e-14, 0.3, 1), (1e-19, 0.01, 1e-6), (10, 0.01, 1e-6))
    named = sum(pbhopt.Model("lognormal", mc=mc, sigma=sigma, f=f) for mc, sigma, f in parts)
    result = pbhopt.check(LIMITS, psi, per="lnM")
    assert (result.verdict, result.f_max) == ("excluded", approx(LIMITS.f_max(named), rel=2e-6))


def test_a_stated_end_is_reached_however_far():
    def psi(M):
        return lognormal(M, 30, 0.5) + lognormal(M, 1e30, 0.5)

    assert pbhopt.check(LIMITS, psi, per="lnM", max=1e35).integral == approx(2)


def test_no_holes_stray_over_a_step_onto_a_limit():
    wall = {
        "constraints": [{"points": [[1, 0.1], [100, 0.1]]}, {"points": [[10, 1e-14], [100, 1e-14]]}]
    }
    assert pbhopt.check(wall, lambda M: power_law(M, 0, 1, 10), per="lnM").f_max == approx(0.1)


def test_a_few_small_steps_and_fine_ripples_are_not_noise():
    def psi(M):
        u = np.log(M)
        return np.where(u > 1, 1.003, 1) * (1 + 0.3 * np.sin(40 * np.pi * u))

    result = pbhopt.check(LIMITS, psi, per="lnM", min=1, max=np.exp(3))
    assert result.integral == approx(3.006, rel=1e-7)


@pytest.mark.parametrize("function", [lambda M: lognormal(M, 30, 0.5), np.zeros_like])
def test_a_snapshot_is_sampled_once(function):
    psi = Counted(function)
    model = pbhopt.Model(psi, per="lnM", f="table")
    LIMITS.verdict(model)
    assert psi.masses <= 12_000
    model = model.snapshot()
    first = psi.masses
    LIMITS.verdict(model)
    LIMITS.log_likelihood(model), model.f, pbhopt.check("ABC", model, evolve=True)
    pbhopt.robustness(LIMITS, model + pbhopt.Model("mono", mass=1, f=1e-5))
    assert psi.masses == first


MONO = pbhopt.Model("mono", mass=1, f=1e-5)


@pytest.mark.parametrize(
    "question",
    [
        lambda model: pbhopt.check(LIMITS, model, plot="check.svg"),
        lambda model: pbhopt.check(LIMITS, model + model),
        lambda model: (model + model).f,
        lambda model: pbhopt.robustness(LIMITS, model + MONO),
        lambda model: pbhopt.check_all(LIMITS, {"a": model, "b": model, "c": model + MONO}),
        lambda model: pbhopt.plot(["ABC", LIMITS], models=[model]),
        lambda model: pbhopt.scan(LIMITS, model + MONO, mass_2="1e-16:1:20"),
    ],
)
def test_one_call_samples_once(question):
    psi = Counted(lambda M: 1e-4 * lognormal(M, 30, 0.5))
    question(pbhopt.Model(psi, per="lnM", f="table"))
    assert 8000 < psi.masses < 9100


def test_each_point_of_a_theory_samples_once():
    psi = Counted(lambda M: lognormal(M, 30, 0.5))
    pbhopt.scan(LIMITS, lambda M, height: height * psi(M), height=[1e-5, 1], per="lnM", f="table")
    assert psi.masses < 2 * 9100


def noisy(sigma, noise):
    random = np.random.default_rng(0)
    return Counted(lambda M: lognormal(M, 30, sigma) * (1 + noise * random.normal(size=M.shape)))


@pytest.mark.parametrize("sigma", [0.01, 0.5, 10])
@pytest.mark.parametrize("noise", [1e-6, 1e-4, 1e-3, 1e-2])
def test_noise_is_borne(sigma, noise):
    psi = noisy(sigma, noise)
    result = pbhopt.check(LIMITS, psi, per="lnM")
    expected = LIMITS.f_max("lognormal", mc=30, sigma=sigma)
    assert (result.f_max, result.integral) == approx((expected, 1), rel=noise)
    assert psi.masses <= 50_000
    assert "noisy" not in said(result)


def test_values_that_are_rounded_to_three_digits():
    psi = Counted(lambda M: [float(f"{value:.2e}") for value in lognormal(M, 30, 3)])
    expected = LIMITS.f_max("lognormal", mc=30, sigma=3)
    assert LIMITS.f_max(psi, per="lnM") == approx(expected, rel=1e-3)
    assert psi.masses <= 50_000


@pytest.mark.parametrize(("margin", "is_noted"), [(0.9995, True), (1.0005, True), (1.01, False)])
def test_noise_gets_a_note_only_if_it_could_change_the_verdict(margin, is_noted):
    f = margin * LIMITS.f_max("lognormal", mc=30, sigma=0.5)
    assert ("noisy" in said(pbhopt.check(LIMITS, noisy(0.5, 1e-3), per="lnM", f=f))) == is_noted


def test_past_the_cap_a_function_is_refused():
    random = np.random.default_rng(0)
    psi = Counted(lambda M: lognormal(M, 30, 0.5) * random.random(M.shape))
    with pytest.raises(pbhopt.InputError, match="Tabulate it"):
        LIMITS.f_max(psi, per="lnM")
    assert psi.masses <= size_caps.FUNCTION_CALLS


def test_a_pole_has_no_integral():
    with pytest.raises(pbhopt.ComputationError, match="singular near 2 M☉"):
        LIMITS.f_max(lambda M: lognormal(M, 2, 1) / (abs(np.log(M / 2)) + 1e-18), per="lnM")


def test_a_solver_that_fails_now_and_then_costs_little():
    random = np.random.default_rng(0)
    psi = Counted(lambda M: np.where(random.random(M.shape) < 0.01, np.nan, lognormal(M, 30, 0.5)))
    assert pbhopt.check(LIMITS, psi, per="lnM").integral == approx(1, rel=1e-6)
    assert psi.masses <= 12_000


def test_a_formation_code():
    before = formation.calls
    result = pbhopt.check(LIMITS, formation.f_per_ln_m, per="lnM", f="table")
    assert (result.f, result.f_max) == approx((0.08489, 1.098e-4), rel=2e-4)
    assert formation.calls - before <= 12_000


@pytest.fixture
def slow(monkeypatch):
    """Makes functions that take some seconds, on a clock of their own."""
    clock = SimpleNamespace(now=0, perf_counter=lambda: clock.now)
    monkeypatch.setattr(calls, "time", clock)

    def make(per_mass=0, per_call=0, at_first=0, heavier_than=0, takes_arrays=True):
        def psi(M, mc=30):
            M = M if takes_arrays else float(M)
            clock.now += per_call + per_mass * np.sum(heavier_than < M)
            clock.now += at_first * (psi.masses == 0)
            psi.masses += np.size(M)
            return lognormal(M, mc, 0.5)

        psi.masses = 0
        return psi

    return make


@pytest.mark.parametrize(
    ("costs", "lasting", "masses"),
    [
        ({"per_mass": 1e-3}, "9 seconds", 8),
        ({"per_mass": 1, "takes_arrays": False}, "100 minutes", 8),
        ({"per_mass": 1e-3, "at_first": 3}, "9 seconds", 32),
        ({"per_mass": 1e-2, "per_call": 1}, "90 seconds", 128),
        ({"per_mass": 1e-2, "heavier_than": 1e3}, "[12]0 seconds", 128),
        ({"per_call": 4}, "20 seconds", 128),
    ],
)
def test_a_slow_function_is_warned_of_at_once(slow, costs, lasting, masses):
    psi = slow(**costs)
    with pytest.raises(UserWarning, match=rf"about {lasting}.*snapshot\(\).*`min` and `max`"):
        LIMITS.f_max(psi, per="lnM")
    assert psi.masses <= masses


@pytest.mark.parametrize("costs", [{"at_first": 10}, {"per_call": 0.3}, {"per_mass": 3e-4}])
def test_a_fixed_cost_is_not_taken_for_that_of_each_mass(slow, costs):
    psi = slow(**costs)
    assert LIMITS.verdict(psi, per="lnM") == "excluded"  # and any warning is an error here
    assert psi.masses < 9200


def test_a_slow_function_gets_one_warning_but_not_in_a_scan(slow):
    pbhopt.scan(LIMITS, slow(1), mc=[1, 30], per="lnM")
    models = [pbhopt.Model(slow(1), per="lnM", min=least) for least in (1, 2)]
    with pytest.warns(UserWarning, match="minutes") as caught:
        pbhopt.check_all(LIMITS, models)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(UserWarning, match=r"minutes\. Give `min`"):
        models[0].snapshot()


def test_heavier_curves_find_a_bump_that_the_first_config_did_not_reach():
    model = pbhopt.Model(lambda M: lognormal(M, 30, 0.5) + lognormal(M, 1e15, 0.01), per="lnM")
    assert pbhopt.check(LIMITS, model).integral == approx(1)
    assert pbhopt.check("strict-2026b", model).integral == approx(2)
