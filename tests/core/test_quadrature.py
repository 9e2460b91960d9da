import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.core.solver import optimum
from tests.helpers import config_of, dense_grid, g_of, loads_of, nnls_norm, random_curves

RISING, FALLING = [[1, 0.5], [100, 50]], [[1, 50], [100, 0.5]]


def solve(*curves, **settings):
    return pbhopt.solve(config_of(*curves, **{"uncovered": "skip"} | settings))


def test_one_curve_gives_its_weakest_limit():
    result = solve([[1, 0.01], [7, 0.3], [100, 0.02]])
    assert (result.f_max_all, result.f_mono, result.mono_mass) == approx((0.3, 0.3, 7))
    assert [(peak.mass, peak.weight, peak.edge) for peak in result.peaks] == [(7, 1, None)]
    assert result.sigma_mass == 0


def test_curves_that_do_not_overlap_add_in_quadrature():
    best = np.array([0.3, 2e-9, 25, 1e-3])
    result = solve(*([[10.0**k, f], [3 * 10.0**k, f / 7]] for k, f in enumerate(best)))
    weights, masses = best**2 / (best**2).sum(), 10.0 ** np.arange(4)
    assert result.f_max_all == approx(np.linalg.norm(best), rel=1e-13)
    assert [peak.weight for peak in result.peaks] == approx(weights, rel=1e-5, abs=0)
    assert [curve.share for curve in result.constraints] == approx(weights, rel=1e-5, abs=0)
    assert result.mean_mass == approx(weights @ masses)
    assert result.sigma_mass**2 == approx(weights @ masses**2 - (weights @ masses) ** 2)


def test_an_optimum_and_a_window_inside_one_cell():
    # ‖g‖² = 4/M² + M²/2500 is least at M = 10, and is 1 where M² = 1250 ± √(1250² − 10⁴).
    result = solve(RISING, FALLING)
    assert (result.f_mono, result.f_max_all) == approx([5 / 2**0.5] * 2, rel=1e-12)
    assert [peak.mass for peak in result.peaks] == approx([10], rel=1e-6)
    (window,) = result.windows
    assert window == approx(np.sqrt(1250 + np.array([-1, 1]) * np.sqrt(1250**2 - 1e4)), rel=1e-11)


def test_a_peak_sits_just_outside_the_curve_it_avoids():
    result = solve(RISING, [[10, 1e-3], [100, 1e-3]])
    peak = result.peaks[0]
    assert 10 - peak.mass == approx(1e-11, rel=1e-3)
    assert (peak.limited_by, peak.edge) == ("c0", "start of c1")
    assert result.f_mono == approx(5, rel=1e-12)


def test_a_peak_takes_the_weak_side_of_a_step():
    (peak,) = solve([[1, 0.1], [10, 0.01], [10, 0.8], [100, 0.2]]).peaks
    assert (peak.mass > 10, peak.mass, peak.edge) == (True, approx(10), "step in c0")


def test_a_peak_names_the_ranges_edge_and_an_extrapolation():
    entry = {"name": "x", "points": [[1, 0.1], [10, 0.2]], "extend": [1, 1000]}
    result = pbhopt.solve({"constraints": [entry]}, mass_range=[2, 100])
    assert result.f_max_all == approx(0.4)
    assert result.peaks[0].edge == "upper edge of the range"
    assert result.peaks[0].extrapolated == ("x",)


def test_uncovered_masses_unbound_f_and_join_the_windows():
    result = solve([[1, 0.2], [10, 2]], [[100, 0.5], [1000, 0.5]], uncovered="unbounded")
    assert (result.bounded, result.f_max_all, result.f_gw, result.peaks) == (
        False,
        np.inf,
        None,
        (),
    )
    assert result.uncovered == ((10, 100),)
    assert np.ravel(result.windows) == approx([5, 100])


def test_rounding_in_a_unit_opens_no_gap():
    meeting = [[1, 0.5], [10, 0.5]], [[10 * (1 + 1e-15), 0.5], [100, 0.5]]
    assert solve(*meeting, uncovered="unbounded").f_max_all == approx(0.5**0.5)


@pytest.mark.parametrize("seed", range(150))
def test_random_curves(seed):
    curves = random_curves(seed)
    result, (masses, g) = solve(*curves), dense_grid(curves)
    f = result.f_max_all
    assert f <= result.upper_bound <= f * (1 + 1e-9)
    assert 1 / np.linalg.norm(loads_of(result, curves)) == approx(f, rel=2e-9)
    assert len(result.peaks) <= len(curves)
    assert sum(peak.weight for peak in result.peaks) == approx(1)
    assert f * (1 - 1e-2) <= 1 / nnls_norm(g) <= result.upper_bound * (1 + 1e-12)

    single = 1 / np.linalg.norm(g, axis=1)
    assert single.max() <= result.f_mono * (1 + 1e-12) <= f * (1 + 2e-12)
    assert 1 / np.linalg.norm(g_of(curves, [result.mono_mass])) == approx(result.f_mono, rel=2e-9)
    inside = sum((lo <= masses) & (masses <= hi) for lo, hi in result.windows) + 0 * masses
    assert inside[single > 1 + 1e-6].all()
    edges = np.ravel(result.windows)
    on_edge = np.isclose(masses[:, None], edges, rtol=1e-13, atol=0).any(axis=1)
    assert not inside[(single < 1 - 1e-6) & ~on_edge].any()

    extra = np.column_stack([curves[0][[0, -1], 0], [3 * f, f / 2]])
    assert solve(*curves, extra).f_max_all <= f * (1 + 1e-9)


def test_the_random_sets_hold_both_kinds_of_optimum():
    on_breakpoint = [
        np.isclose(peak.mass, np.vstack(curves)[:, 0], rtol=1e-9, atol=0).any()
        for curves in map(random_curves, range(40))
        for peak in solve(*curves).peaks
    ]
    assert 0.2 < np.mean(on_breakpoint) < 0.8


def test_extra_breakpoints_change_nothing():
    curves = random_curves(6)
    finer = []
    for points in curves:
        masses = np.unique([*points[:, 0], *np.geomspace(2e-3, 500, 57)])
        finer.append(np.column_stack([masses, 1 / g_of([points], masses)]))
    assert solve(*finer).f_max_all == approx(solve(*curves).f_max_all, rel=1e-9)


def test_an_open_certificate_is_an_error_with_its_gap(monkeypatch, cli):
    monkeypatch.setattr(optimum, "_MAX_ROUNDS", 1)
    run = cli("solve ABC")
    assert (run.status, run.out) == (1, "")
    assert "relative gap of" in run.err


def test_a_long_chain_of_overlapping_curves():
    # So large a corral keeps an updated factorisation.
    depths = np.random.default_rng(0).uniform(-2.5, -1, 90)
    curves = [
        10 ** np.array([[x, 0], [x + 0.05, y], [x + 0.1, 0]])
        for x, y in zip(np.arange(90) * 0.044, depths, strict=True)
    ]
    result = solve(*curves)
    assert len(result.peaks) > 45
    assert 1 / np.linalg.norm(loads_of(result, curves)) == approx(result.f_max_all, rel=2e-9)
    assert 1 - 1e-3 < 1 / nnls_norm(dense_grid(curves, 6000)[1]) / result.f_max_all <= 1 + 1e-9
