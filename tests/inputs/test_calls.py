"""A function's values are got as floats, however it was written."""

import contextlib
import cProfile
import ctypes
import math
import sys

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import trapezoid

import pbhopt
from tests.helpers import lognormal_per_ln_mass

LIMITS = pbhopt.load("modern")


def cut(lightest, heaviest, sigma=0.5):
    return np.vectorize(
        lambda m: float(lognormal_per_ln_mass(m, 60, sigma)) if lightest < m < heaviest else 0
    )


@pytest.mark.parametrize(
    ("function", "f"),
    [
        (lambda m: cut(1, 1e4)(m), 1),
        (lambda m: 1e-3 * cut(1, 1e4)(m), 1e-3),
        (lambda m: 1e-3 * cut(55, 66, 0.01)(m), 1e-3),
        (lambda m: 1e-3 * cut(0, 1e4)(m), 1e-3),
        (lambda m: cut(1, 1e4)(m) + lognormal_per_ln_mass(m, 1e-10, 3), 2),
        (lambda m: 1e-3 * cut(55, 66, 0.01)(m) + lognormal_per_ln_mass(m, 1e-10, 3), 1.001),
        (lambda m: np.vectorize(lambda x: 1e-3 if 60 < x < 61 else 0)(m), 1e-3 * np.log(61 / 60)),
        (lambda m: cut(1, 1e4)(m) if m.min() > 0 else None, 1),
        (lambda m: np.where((m > 2) & (m < 20), 1, 0), np.log(10)),
        (lambda m: np.vectorize(lambda x: 1 if 2 < x < 20 else 0)(m), np.log(10)),
    ],
)
def test_a_whole_number_first_rounds_nothing(function, f):
    assert pbhopt.check(LIMITS, function, per="lnM").integral == approx(f, rel=1e-6)


def test_nor_under_a_profiler():
    with cProfile.Profile() as profile:
        found = pbhopt.check(LIMITS, lambda m: 1e-3 * cut(1, 1e4)(m), per="lnM")
    assert found.integral == approx(1e-3)
    assert any("assess" in str(entry.code) for entry in profile.getstats())


def test_only_real_masses_are_asked_for_and_in_few_calls():
    asked = []
    pbhopt.check(
        LIMITS, lambda m: asked.append(m) or lognormal_per_ln_mass(m, 60, 1), per="lnM", min=1
    )
    assert all(len(masses) and masses.min() >= 1 and masses.max() < np.inf for masses in asked)
    assert len(asked) < 10


class OwnError(Exception):
    pass


def of_one_mass(m):
    return math.exp(-(math.log(m / 60) ** 2) / 2) / math.sqrt(2 * math.pi)


def fail(error):
    raise error


@pytest.mark.parametrize(
    "function",
    [
        ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_double)(of_one_mass),
        lambda m: fail(OwnError("no arrays")) if np.ndim(m) else of_one_mass(m),
        lambda m: sys.exit("no arrays") if np.ndim(m) else of_one_mass(m),
    ],
)
def test_whatever_an_array_raises_one_mass_is_tried(function):
    expected = LIMITS.f_max("lognormal", mc=60, sigma=1)
    assert LIMITS.f_max(function, per="lnM") == approx(expected, rel=2e-6)


@pytest.mark.parametrize(
    ("function", "kind"),
    [
        (lambda m: fail(OwnError("mine")), OwnError),
        (lambda m: fail(OwnError("no arrays") if np.ndim(m) else KeyError("mine")), KeyError),
        (lambda m: fail(OwnError("no arrays") if np.ndim(m) else ValueError("mine")), ValueError),
        (lambda m: fail(TypeError("mine")) if m > 0 else 0, pbhopt.InputError),
        (lambda m: fail(OwnError() if np.ndim(m) else TypeError("mine")) if np.any(m > 1) else 0,
         pbhopt.InputError),
        (lambda m: fail(OwnError()) if np.ndim(m) else math.mine, AttributeError),
        (lambda m: m.shape and fail(OwnError("mine")), OwnError),
        (lambda m: len(m) and fail(ValueError("mine")), pbhopt.InputError),
    ],
)  # fmt: skip
def test_if_that_fails_too_the_error_is_the_user_s_own(function, kind):
    with pytest.raises(kind, match="mine"):
        LIMITS.f_max(function, per="lnM")


def collapse(m):
    return (m / 30) ** 4 * np.exp(-800 - (m / 30) ** 2)


def test_nan_far_out_does_not_stop_a_function_with_no_holes():
    assert LIMITS.log_likelihood(collapse, f="table") == 0
    with pytest.raises(pbhopt.InputError, match="0 or nan"):
        LIMITS.log_likelihood(lambda m: np.where(abs(m - 30) < 9, np.nan, collapse(m)), f="table")


def two_peaks(m):
    return np.exp(-(np.log(m / 1e-13) ** 2)) + 0.1 * np.exp(-9 * np.log(m / 1e-11) ** 2)


def two_peaks_cut(m):
    return np.vectorize(lambda x: float(two_peaks(x)) if x > 1e-20 else 0)(m)


@pytest.mark.parametrize("shape", [two_peaks, lambda m: np.vectorize(two_peaks)(m), two_peaks_cut])
@pytest.mark.parametrize("norm", [np.max, np.sum])
@pytest.mark.parametrize("watcher", [contextlib.nullcontext, cProfile.Profile])
def test_a_function_may_normalise_itself(shape, norm, watcher):
    def psi(m):
        values = shape(m)
        return values / norm(values)

    with watcher():
        found = LIMITS.f_max(psi, per="lnM", min=1e-22, max=1e-8)
    assert found == approx(LIMITS.f_max(two_peaks, per="lnM"), rel=1e-5)


def bell(m, centre, width=1.0):
    return np.exp(-(np.log(m / centre) ** 2) / (2 * width**2))


@pytest.mark.parametrize("width", [0.1, 1])
@pytest.mark.parametrize("norm", [lambda p, m: p.max(), lambda p, m: trapezoid(p, np.log(m))])
def test_each_term_may_normalise_itself(width, norm):
    def psi(m):
        light, heavy = bell(m, 1e-13, width), bell(m, 30, width)
        return light / norm(light, m) + 1e-4 * heavy / norm(heavy, m)

    light = pbhopt.Model("lognormal", mc=1e-13, sigma=width, f=1 / 1.0001)
    heavy = pbhopt.Model("lognormal", mc=30, sigma=width, f=1e-4 / 1.0001)
    assert LIMITS.f_max(psi, per="lnM") == approx(LIMITS.f_max(light + heavy), rel=5e-3)


def test_terms_whose_weights_change_with_the_array_are_refused():
    def psi(m):
        light = bell(m, 1e-13, 0.2) * (m < 1e-13)  # the new masses at its cut add to its sum
        return light / light.sum() + 1e-6 * bell(m, 30)

    with pytest.raises(pbhopt.InputError, match="cannot tell which value is right"):
        LIMITS.f_max(psi, per="lnM")


def test_whole_numbers_that_depend_on_the_array_are_refused():
    with pytest.raises(pbhopt.InputError, match=r"cannot tell which value is right\. Tabulate"):
        LIMITS.f_max(lambda m: (two_peaks(m) >= two_peaks(m).max() / 2).astype(int), per="lnM")


def test_another_way_of_rounding_is_still_seen():
    def psi(m):
        return np.apply_along_axis(lambda x: 1e-3 if 60 < x[0] < 61 else 0, 1, m[:, None])

    found = pbhopt.check(LIMITS, psi, per="lnM", min=1, max=1e3)
    assert found.integral == approx(1e-3 * np.log(61 / 60))


def test_numpy_is_left_as_it_was():
    with pytest.raises(OwnError):
        LIMITS.f_max(lambda m: fail(OwnError()), per="lnM")
    assert np.vectorize(lambda x: x or 0)([0, 0.5]).tolist() == [0, 0]
    assert np.vectorize.__call__.__module__.startswith("numpy")
