"""The merger test, against the plain count in plain_mergers.py, and reference values."""

import math
from functools import partial

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.core.physics import detector, merger_rate
from tests.core import plain_mergers as plain
from tests.helpers import config_of, lognormal_table, said

NO_OTHER_LIMIT = config_of([[1e-20, 1e9], [1e9, 1e9]])


def peaks(*pairs):
    return {"peaks": [{"mass": mass, "weight": weight} for mass, weight in pairs]}


def mergers(shape, events="any", f=1e-3, **parameters):
    return pbhopt.check(NO_OTHER_LIMIT, shape, parameters, f=f, mergers=events)


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (1e-4, [0.0102015, 0.166160, 1, 0.0513217]),
        (1e-3, [0.0850557, 0.418720, 1, 3.50050]),
        (0.01, [0.264594, 0.369167, 0.361894, 30.2304]),
        (0.1, [0.288352, 0.259707, 0.0502746, 79.9658]),
        (1, [0.288649, 0.244776, 0.0096, 389.532]),
    ],
)
def test_the_rate_for_one_mass(f, expected):
    c, s2 = merger_rate.fitting_function(f), merger_rate.cluster_suppression(f)
    s1 = merger_rate.formation_suppression(f, c, 2, 1)
    rate = merger_rate.pair_rate(60, 0.25) * f ** (53 / 37) * s1 * s2
    assert [c, s1, s2, rate] == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("evolves", "expected"),
    [
        (False, [5.451e-5, 2.972e-3, 0.03845, 0.7942, 2.668, 9.402, 31.21, 4.04]),
        (True, [5.479e-5, 3.031e-3, 0.04030, 0.9055, 3.258, 12.85, 48.52, 4.90]),
    ],
)
def test_the_volume_time(evolves, expected):
    m1, m2 = np.array([[0.2, 1, 10, 10, 30, 30, 100, 300], [0.2, 1, 1, 10, 10, 30, 100, 300]])
    found = detector.volume_time(m1 + m2, np.log(m1 / m2), rate_evolves=evolves)
    assert found == approx(expected, rel=5e-3)


@pytest.mark.parametrize(
    ("shape", "parameters", "published", "heavy"),
    [
        ("mono", {"mass": 0.5}, (0.06512, 0.2997, 0.2997), None),
        ("mono", {"mass": 1}, (0.2010, 0.04472, 0.04472), None),
        ("mono", {"mass": 3}, (1.188, 1.804e-3, 3.036e-3), None),
        ("mono", {"mass": 10}, (8.197, 5.544e-4, 2.212e-3), None),
        ("mono", {"mass": 30}, (44.97, 2.195e-4, 1.138e-3), None),
        ("mono", {"mass": 100}, (59.95, 1.887e-4, 2.405e-4), None),
        ("mono", {"mass": 300}, (2.343, 1.164e-3, 1.164e-3), None),
        (peaks((10, 1), (30, 1)), {}, (19.13, 3.224e-4, 1.811e-3), None),
        ("lognormal", {"mc": 10, "sigma": 0.5}, (8.079, 5.352e-4, 4.9e-3), None),
        ("lognormal", {"mc": 30, "sigma": 0.5}, (38.42, 2.251e-4, 1.73e-3), None),
        ("lognormal", {"mc": 100, "sigma": 0.5}, (46.43, 2.126e-4, 3.39e-4), None),
        ("lognormal", {"mc": 30, "sigma": 1}, (19.5, 2.83e-4, 0.0210), (21.5, 2.76e-4, 0.0202)),
        (lognormal_table(30, 0.5), {"per": "lnM"}, (38.42, 2.251e-4, 1.73e-3), None),
    ],
)
def test_the_reference_limits(shape, parameters, published, heavy):
    none, some = (
        mergers(shape, events, **parameters).mergers for events in ("astrophysical", "any")
    )
    for suffix, (count, strict, loose) in (("", published), ("_heavy", heavy or published)):
        assert getattr(none, f"expected{suffix}") == approx(count, rel=0.01)
        assert getattr(none, f"f_merge{suffix}") == approx(strict, rel=0.01)
        assert getattr(some, f"f_merge{suffix}") == approx(
            loose, rel=0.04 if "mass" not in parameters else 0.01
        )


@pytest.mark.parametrize(
    ("shape", "parameters", "f", "expected", "tolerance"),
    [
        (peaks((30, 1), (1e-10, 1e-11)), {}, 0.01, (5.345, 388.4), 0.01),
        (peaks((30, 0.001), (1e-13, 0.999)), {}, 1, (0, 44.97), 0.01),
        ("lognormal", {"mc": 30, "sigma": 2}, 1e-3, (0.94, 7.7), 0.05),
    ],
)
def test_light_neighbours_make_it_model_dependent(shape, parameters, f, expected, tolerance):
    events = "any" if f == 0.01 else "astrophysical"
    result = mergers(shape, events, f, **parameters)
    found = result.mergers
    assert (found.expected, found.expected_heavy) == approx(expected, rel=tolerance)
    assert (result.verdict, result.allowed) == ("model-dependent", True)
    assert result.f_max == min(result.f_max_linear, max(found.f_merge, found.f_merge_heavy))
    assert "narrower mass functions" in said(result)


def test_a_larger_f_that_is_allowed_again():
    result = mergers(peaks((18.05, 1 - 0.0016), (0.01, 0.0016)), "astrophysical", 0.01314)
    assert (result.mergers.f_merge, result.mergers.expected) == approx((4.56e-4, 2.35), rel=0.01)
    assert result.f_max < result.mergers.allowed_again < result.f
    assert (result.verdict, "no longer exclude" in said(result)) == ("model-dependent", True)


@pytest.mark.parametrize("mass", [0.7, 36.5, 37])
def test_a_narrow_peak_tends_to_one_mass_even_beside_a_bins_edge(mass):
    narrow = mergers("lognormal", mc=mass, sigma=1e-4)
    assert narrow.f_max == approx(mergers("mono", mass=mass).f_max, rel=1e-4)


def test_modern_2026_excludes_by_mergers_alone_and_by_bbn(cli):
    assert "by mergers alone" in cli("check modern-2026 mono mass=30 --f 0.005").out
    assert pbhopt.check("modern-2026", "mono", mass=30, f=0.005, mergers="off").verdict == "allowed"
    light = pbhopt.check("modern-2026", "mono", mass="1e12g")
    assert (light.verdict, light.constraints[0].name, light.constraints[0].share) == (
        "excluded",
        "BBN",
        1,
    )


def test_other_masses_pay_nothing(monkeypatch):
    monkeypatch.setattr("pbhopt.core.physics.merger_counts.Forecasts", pytest.fail)
    found = pbhopt.check("latest", "lognormal", mc=1e-9, sigma=2).mergers
    assert (found.expected, found.f_merge) == (0, math.inf)
    assert pbhopt.scan("latest", "mono", mass="1001:1e5:9").rows[0]["mergers"]["expected"] == 0


def test_a_scan_is_check_and_its_windows_heed_mergers():
    scan = pbhopt.scan("modern-2026", "lognormal", mc="1:100:4", sigma=0.5, f=0.003)
    for row in scan.rows:
        single = pbhopt.check("modern-2026", "lognormal", mc=row["mc"], sigma=0.5, f=0.003)
        assert (row["verdict"], row["f_max"]) == (single.verdict, approx(single.f_max))
        assert any(lo <= row["mc"] <= hi for lo, hi in scan.windows) == single.allowed
    edge = pbhopt.check("modern-2026", "lognormal", mc=scan.windows[0][1], sigma=0.5)
    assert edge.f_max == approx(0.003, rel=1e-6) != edge.f_max_linear


def test_solve_only_judges_its_own_optimum(cli):
    limits = pbhopt.load("modern-2026", mass_range=[1, 1e3])
    result = limits.bound
    assert result.f_max_all == pbhopt.solve(limits, mergers="off").f_max_all
    assert result.mergers == pbhopt.check(limits, result, f=result.f_max_all).mergers
    assert "Mergers do not enter the bound" in cli("solve modern-2026 --mass-range 1 1e3").out
    assert ["1812.01930" in pbhopt.cite(name) for name in ("modern-2026", "modern")] == [
        True,
        False,
    ]


@pytest.mark.parametrize("surviving", [0.1, 1e-12])
def test_under_evolve_binaries_form_from_all_that_there_was(surviving):
    shape = peaks((30, surviving), (1e-22, 1 - surviving))
    found = pbhopt.check(NO_OTHER_LIMIT, shape, f=1e-3, mergers="any", evolve=True)
    assert found.surviving_share == approx(surviving, rel=1e-9, abs=0)
    heavy = found.mergers.expected_heavy, found.mergers.f_merge_heavy
    assert heavy == approx((44.97, 1.138e-3), rel=0.01)


@pytest.mark.parametrize("f", [0.5, 1.04, 3, 30, 1e4])
@pytest.mark.parametrize("mass", [0.1, 0.3, 700])
def test_above_f_of_1_the_limit_and_the_verdict_agree(mass, f):
    result = mergers("mono", f=f, mass=mass)
    assert (
        (result.verdict == "excluded")
        == (result.mergers.verdict == "excluded")
        == (f > result.f_max)
    )
    assert result.f_max == pbhopt.load(NO_OTHER_LIMIT, mergers="any").f_max("mono", mass=mass)


@pytest.mark.parametrize(
    ("masses", "weights", "f", "expected"),
    [([1], [1], 1e-3, 0.2010), ([30], [1], 1e-3, 44.97), ([300], [1], 1e-3, 2.343),
     ([10, 30], [1, 1], 1e-3, 19.13), ([30, 1e-10], [1, 1e-11], 0.01, 5.345)],
)  # fmt: skip
def test_the_plain_count_gives_the_reference_values(masses, weights, f, expected):
    assert plain.events_by_chirp_mass(masses, weights, f).sum() == approx(expected, rel=5e-3)


@pytest.mark.parametrize("seed", range(8))
def test_random_peaks_against_the_plain_count(seed):
    random, kind = np.random.default_rng(seed), ["any", "astrophysical"][seed % 2]
    masses, weights = 10 ** random.uniform(-0.3, 2.3, 4), 10 ** random.uniform(-2, 0, 4)
    f = 10 ** random.uniform(-4, -1)
    found = mergers(peaks(*zip(masses, weights, strict=True)), kind, f).mergers
    for suffix in ("", "_heavy"):
        count = partial(plain.events_by_chirp_mass, masses, weights, heavy_only=bool(suffix))
        assert getattr(found, f"expected{suffix}") == approx(count(f).sum(), rel=5e-3)
        if (limit := getattr(found, f"f_merge{suffix}")) <= 1:
            assert plain.load(count(limit), kind) == approx(1, rel=5e-3)


def test_a_lognormal_against_the_plain_count():
    z = np.linspace(-4, 4, 21)
    expected = plain.events_by_chirp_mass(30 * np.exp(0.5 * z), np.exp(-(z**2) / 2), 1e-3).sum()
    assert [mergers("lognormal", mc=30, sigma=0.5).mergers.expected, 38.42] == approx(
        [expected] * 2, rel=5e-3
    )


@pytest.mark.parametrize("events", ["any", "astrophysical"])
def test_lumping_the_partners_changes_under_half_a_per_cent(events, monkeypatch):
    def figures():
        config = config_of([[1e-9, 1], [1e9, 1]])
        grid = {"mc": [0.3, 3, 11, 40, 500], "sigma": [0.4, 1, 2]}
        rows = pbhopt.scan(config, "lognormal", **grid, f=2, mergers=events).rows
        return np.array(
            [[row["mergers"][key] for key in ("f_merge", "f_merge_heavy")] for row in rows]
        )

    lumped = figures()
    monkeypatch.setattr("pbhopt.core.models.holes.NEAR_CENTRE", -1)  # so that every pair is counted
    assert lumped == approx(figures(), rel=5e-3)
    assert (lumped != figures()).any()


def test_a_limit_that_does_not_settle_is_an_error(monkeypatch):
    monkeypatch.setattr("pbhopt.core.physics.merger_counts._MOST_ROOT_STEPS", 1)
    with pytest.raises(pbhopt.ComputationError, match="did not settle"):
        mergers("mono", mass=30)
