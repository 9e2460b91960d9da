import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import pbhopt
from tests.helpers import config_of, dense_grid, loads_of, random_curves


def solve(curves, prescription, **settings):
    return pbhopt.solve(config_of(*curves), uncovered="skip", prescription=prescription, **settings)


def test_each_adds_curves_that_do_not_overlap():
    best = np.array([0.3, 2e-7, 25, 1e-3])
    result = solve([[[10.0**k, f], [3 * 10.0**k, f / 7]] for k, f in enumerate(best)], "each")
    assert (result.f_max_all, result.f_mono) == approx((best.sum(), 25), rel=1e-9)
    assert [curve.share for curve in result.constraints] == approx(best / best.sum(), abs=1e-8)


def test_each_peaks_where_two_curves_cross():
    result = solve([[[1, 0.5], [100, 50]], [[1, 50], [100, 0.5]]], "each")
    assert (result.f_max_all, result.f_mono, result.mono_mass) == approx((5, 5, 10), rel=1e-9)
    assert np.ravel(result.windows) == approx([2, 50])


@pytest.mark.parametrize("seed", range(40))
def test_each_on_random_curves(seed):
    curves = random_curves(seed)
    each, quadrature = solve(curves, "each"), solve(curves, "quadrature").f_max_all
    f = each.f_max_all
    assert f <= each.upper_bound <= f * (1 + 1e-9)
    assert quadrature * (1 - 1e-9) <= f <= len(curves) ** 0.5 * quadrature * (1 + 1e-9)
    assert 1 / loads_of(each, curves).max() == approx(f, rel=2e-9)
    assert len(each.peaks) <= len(curves)

    g = dense_grid(curves, 4000)[1]
    alone = 1 / g.max(axis=1)
    dense = -linprog(-alone / f, A_ub=g.T * alone, b_ub=np.ones(len(curves))).fun
    assert 1 - 1e-3 <= dense <= 1 + 1e-6
    assert each.f_mono * 0.95 <= alone.max() <= each.f_mono * (1 + 1e-12)


def test_binned_on_a_case_worked_on_paper():
    # f = M/100 and f = 0.2 cross at M = 20, which splits the second of the bins 1-10 and 10-100.
    # The three bins then allow 0.1 (at M = 10), 0.2 (at M = 20) and 0.2.
    result = solve([[[1, 0.01], [100, 1]], [[1, 0.2], [100, 0.2]]], "binned", bins=2)
    assert (result.f_max_all, result.f_mono) == approx((0.5, 0.2))
    assert [peak.weight for peak in result.peaks] == approx([0.2, 0.4, 0.4])
    assert [peak.mass for peak in result.peaks[:2]] == approx([10, 20])
    assert [curve.share for curve in result.constraints] == approx([0.6, 0.4])
    assert "depends on the number of bins (2 here)" in result.warnings[-1]


@pytest.mark.parametrize("bins", [1, 7, 500])
def test_binned_counts_a_flat_limit_once_per_bin(bins):
    flat = [[1, 0.01], [3, 0.01], [1000, 0.01]]
    assert solve([flat], "binned", bins=bins).f_max_all == approx(0.01 * bins)


@pytest.mark.parametrize("seed", range(0, 12, 2))
def test_binned_matches_brute_force(seed):
    curves = random_curves(seed)
    masses, g = dense_grid(curves, 400_000)
    key = np.floor(np.log10(masses) / 1.2 + 2.5).clip(0, 4) * 100 + g.argmax(axis=1)
    expected = np.maximum.reduceat(
        1 / g.max(axis=1), np.flatnonzero(np.diff(key, prepend=-1))
    ).sum()
    assert solve(curves, "binned", bins=5).f_max_all == approx(expected, rel=2e-3)


def test_binned_refuses_curves_that_cross_without_end():
    zigzag = np.column_stack([np.geomspace(1, 10, 30_000), np.tile([0.1, 0.3], 15_000)])
    with pytest.raises(pbhopt.InputError, match="Smooth them"):
        solve([zigzag, [[1, 0.2], [10, 0.2]]], "binned")


@pytest.mark.parametrize("prescription", ["each", "binned"])
def test_uncovered_masses_unbound_every_prescription(prescription):
    result = pbhopt.solve("modern", prescription=prescription)
    assert not result.bounded
    assert result.windows[0][0] < 1e-16 < 1e-12 < result.windows[0][1]


def extreme_curves(seed):
    """Short curves that overlap in part, with limits from 1e-25 to 1e9."""
    random, curves = np.random.default_rng(seed), []
    for _ in range(random.integers(1, [4, 9, 25][seed % 3])):
        centre = random.uniform(-18, 4) if seed % 2 else random.uniform(-2, 2)
        offsets = random.uniform(-1, 1, random.integers(2, 6))
        x = np.sort(centre + offsets * 10 ** random.uniform(-1, 0.65))
        y = (
            random.uniform(-25, 9, len(x))
            if seed % 5
            else random.uniform(-25, 6) + random.uniform(0, 3, len(x))
        )
        curves.append(10 ** np.column_stack([x, y]))
    return curves


STALLING = [[6.58e-12, 7.68], [0.00043, 0.08]], [[4.88e-12, 8.08e-16], [1.2e-11, 1.7e-7]]


@pytest.mark.parametrize(
    ("prescription", "order"), [("each", np.inf), ("quadrature", 2), ("sum", 1)]
)
def test_the_certificate_closes_on_extreme_limits(prescription, order):
    # HiGHS's own answers fall short on the two named seeds.
    for curves in [STALLING, *map(extreme_curves, [1251, 3152, *range(150)])]:
        result = solve(curves, prescription)
        assert result.upper_bound <= result.f_max_all * (1 + 1e-9)
        attained = 1 / np.linalg.norm(loads_of(result, curves), order)
        assert attained == approx(result.f_max_all, rel=1e-7, abs=0)


@pytest.mark.parametrize(("seed", "width"), [(893, 0.5), (397, 2)])
def test_so_it_does_where_tails_load_a_curve_by_mere_rounding(seed, width):
    result = solve(extreme_curves(seed), "each", width=width)
    assert result.upper_bound <= result.f_max_all * (1 + 1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_under_sum_one_mass_is_optimal(seed):
    curves = random_curves(seed)
    result = solve(curves, "sum")
    assert (len(result.peaks), result.f_mono) == (1, approx(result.f_max_all, rel=1e-9))
    assert 0.99 <= 1 / dense_grid(curves)[1].sum(axis=1).min() / result.f_max_all <= 1 + 1e-9
    assert pbhopt.check(config_of(*curves), result, prescription="sum").f_max == approx(
        result.f_max_all
    )


@pytest.mark.parametrize("prescription", ["quadrature", "each", "sum"])
@pytest.mark.parametrize("rounding", [-3e-16, 0, 3e-16])
def test_a_verdict_does_not_hang_on_rounding(prescription, rounding):
    weak = 4e7 if prescription != "sum" else 9e9
    curves = [[1, 1 + rounding], [10, 1 + rounding]], [[1, weak], [10, weak]]
    result = solve(curves, prescription)
    assert (result.verdict, result.windows) == ("allowed", ((1, 10),))
    scan = pbhopt.scan(config_of(*curves), "mono", mass="2:5:3", prescription=prescription)
    assert ({row["verdict"] for row in scan.rows}, scan.windows) == ({"allowed"}, ((2, 5),))
