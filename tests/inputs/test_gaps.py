"""A gap of NaN is empty, and only a stray sample is bridged."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.special import ndtr

import pbhopt
from tests.helpers import GRAM, lognormal_per_ln_mass, said

LIGHT, HEAVY = np.geomspace(3e-15, 3e-12, 200), np.geomspace(10, 100, 100)


def two_populations(M):
    light = np.where(
        (M >= 3e-15) & (M <= 3e-12), 0.9 * lognormal_per_ln_mass(M, 1e-13, 1.3), np.nan
    )
    return np.where((M >= 10) & (M <= 100), 1e-5 * lognormal_per_ln_mass(M, 30, 0.4), light)


def table(between, unit=1.0, step=1):
    masses = np.concatenate([LIGHT, between, HEAVY])[::step]
    return masses / unit, two_populations(masses)


@pytest.mark.parametrize(
    ("shape", "options"),
    [
        (two_populations, {}),
        (table(np.geomspace(4e-12, 9, 500)), {}),
        (table([1e-6, 1e-3]), {}),
        (table([1e-6]), {}),
        (table([np.nan]), {}),
        (table([1e-6, 1e-3], GRAM, -1), {"mass_unit": "g"}),
    ],
)
def test_nothing_lies_between_two_populations(shape, options):
    result = pbhopt.check("latest", shape, per="lnM", f="table", **options)
    assert (result.verdict, result.f) == ("allowed", approx(0.893, abs=5e-4))
    assert result.f_max == approx(11.4, abs=0.05)
    assert all(part in said(result) for part in ("left out", "stops while", "3e-12 M☉"))


def test_a_narrow_gap_in_a_function_is_empty_too():
    def psi(M):
        return np.where((M > 30) & (M < 33), np.nan, lognormal_per_ln_mass(M, 30, 0.5))

    lost = ndtr(np.log(1.1) / 0.5) - 0.5
    assert pbhopt.check("latest", psi, per="lnM").integral == approx(1 - lost, rel=1e-6)


def test_a_stray_sample_is_bridged():
    masses = np.geomspace(1, 900, 61)
    values = lognormal_per_ln_mass(masses, 30, 0.5)

    def psi(M):
        return np.where(abs(M - 30) < 1e-12, np.nan, lognormal_per_ln_mass(M, 30, 0.5))

    finer = np.sort(np.append(masses, np.geomspace(1.01, 899, 150)))
    merged = np.where(np.isin(finer, masses), lognormal_per_ln_mass(finer, 30, 0.5), np.nan)
    config = {"constraints": [{"points": [[1, 1], [30, 0.1], [900, 1]]}]}
    for shape in ((masses, np.where(np.arange(61) == 30, np.nan, values)), (finer, merged), psi):
        result = pbhopt.check(config, shape, per="lnM", f=0.01)
        assert (result.integral, "stops while" in said(result)) == (approx(1, rel=0.01), False)


@pytest.mark.parametrize("seed", range(20))
def test_a_merge_with_another_frame_changes_nothing(seed):
    random = np.random.default_rng(seed)
    masses = np.geomspace(1, 900, 61) if seed % 2 else np.exp(np.sort(random.uniform(0, 7, 60)))
    plain = pd.DataFrame({"M": masses, "f": lognormal_per_ln_mass(masses, 30, 0.5)})
    other = np.exp(random.uniform(*np.sort(random.uniform(0, 7, 2)), random.integers(5, 200)))
    merged = plain.merge(pd.DataFrame({"M": other, "g": 1.0}), how="outer")
    assert (
        pbhopt.Model(merged, per="lnM", f="table").f == pbhopt.Model(plain, per="lnM", f="table").f
    )


def test_two_gaps_close_together_are_both_empty():
    masses = np.array([1, 2, 4, 1e2, 1e4, 2e4, 4e4, 1e6, 1e8, 2e8, 4e8]) * 1e-10
    values = [1, 1, 1, np.nan, 1, 1, 1, np.nan, 1, 1, 1]
    assert pbhopt.Model((masses, values), per="lnM", f="table").f == approx(3 * np.log(4))


@pytest.mark.parametrize(("missing", "steps"), [(3, 20), (5, 14)])
def test_a_gap_is_empty_from_five_steps_on(missing, steps):
    values = np.ones(21)
    values[8 : 8 + missing] = np.nan
    assert pbhopt.Model((np.exp(np.arange(21)), values), per="lnM", f="table").f == approx(steps)
