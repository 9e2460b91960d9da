"""`width` and `ends`, against plain quadrature and SciPy's nnls."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import optimize

import pbhopt
from tests.helpers import ROOT, config_of, g_of, nnls_norm, random_curves

VARIANTS = [{"ends": "extend"}, {"width": "critical-collapse"}, {"width": 0.5}, {"width": 1},
            {"prescription": "sum"}]  # fmt: skip
P = 1 / 0.36


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("AC", [0.5988, 0.5099, 0.5256, 0.3719, 1.457]),
        ("ABC", [0.5102, 0.3737, 0.3957, 0.2033, 1.457]),
        ("AbarC", [0.4186, 0.3522, 0.3400, 0.2320, 0.2949]),
        ("AbarBC", [0.3609, 0.2741, 0.2752, 0.1929, 0.2949]),
        ("modern", [0.02236, 0.02173, 0.02049, 0.01777, 0.01800]),
    ],
)
def test_the_reference_values(name, expected):
    limits = pbhopt.load(name, mass_range=[1e-10, 1e4] if name == "modern" else None)
    assert [pbhopt.solve(limits, **v).f_max_all for v in VARIANTS] == approx(expected, rel=2e-3)


def dense_loads(curves, width, centres):
    """G by Gauss-Legendre quadrature on short stretches of every piece."""
    nodes, weights = np.polynomial.legendre.leggauss(8)
    columns = []
    for points in curves:
        knots = np.log(points[:, 0])
        edges = np.unique(np.linspace(knots[:-1], knots[1:], 12).ravel())
        edges = np.union1d(edges, np.arange(knots[0], knots[-1], 0.15))
        half = np.diff(edges)[:, None] / 2
        u, du = (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()
        x = u - np.log(centres)[:, None]
        if width == "critical-collapse":
            kernel = P / math.gamma(1 + 1 / P) * np.exp((P + 1) * x - np.exp(P * x))
        else:
            kernel = np.exp(-((x / width) ** 2) / 2) / (width * (2 * np.pi) ** 0.5)
        columns.append(kernel @ (du * g_of([points], np.exp(u))[:, 0]))
    return np.column_stack(columns)


@pytest.mark.parametrize("width", ["critical-collapse", 0.4, 2])
@pytest.mark.parametrize("seed", range(14))
def test_the_certificate_closes_and_nnls_never_beats_it(seed, width):
    curves = random_curves(seed)
    result = pbhopt.solve(config_of(*curves), uncovered="skip", width=width)
    f = result.f_max_all
    assert result.f_mono <= f <= result.upper_bound <= f * (1 + 1e-6)
    masses, weights = np.array([(peak.mass, peak.weight) for peak in result.peaks]).T
    assert 1 / np.linalg.norm(weights @ dense_loads(curves, width, masses)) == approx(f, rel=1e-6)

    ends = [points[k, 0] for points in curves for k in (0, -1)]
    centres = np.append(np.geomspace(*result.config["mass_range"], 500), ends)
    loads = dense_loads(curves, width, centres[g_of(curves, centres).any(axis=1)])
    assert 0.9 * f <= 1 / nnls_norm(loads) <= result.upper_bound * (1 + 1e-7)
    assert 1 / np.linalg.norm(loads, axis=1).min() <= result.f_mono * (1 + 1e-7)


@pytest.mark.parametrize("prescription", ["quadrature", "each", "sum"])
@pytest.mark.parametrize("seed", range(0, 16, 2))
def test_wider_never_raises_f_and_narrow_tends_to_sharp(seed, prescription):
    # Strong limits on both sides keep the optimum away from the edges.
    walls = [[1e-5, 1e-45], [1e-3, 1e-20], [0.03, 1e3], [30, 1e3], [1e3, 1e-20], [1e5, 1e-45]]
    limits = pbhopt.load(
        config_of(*random_curves(seed), walls), mass_range=[1e-3, 1e3], prescription=prescription
    )
    found = [pbhopt.solve(limits, width=w).f_max_all for w in ("none", 1e-5, 0.02, 0.1, 0.3)]
    assert found[1] == approx(found[0], rel=1e-3)
    assert (np.diff(np.log(found)) <= 1e-6).all()


@pytest.mark.parametrize("width", [1e-4, 0.05, "critical-collapse"])
def test_a_flat_limit_closes_too(width):
    result = pbhopt.solve(config_of([[1e-9, 0.3], [1e9, 0.3]]), mass_range=[0.01, 100], width=width)
    assert result.f_max_all == approx(0.3, rel=1e-6)


def test_the_moments_and_the_windows_are_those_of_the_wide_peaks():
    tent = config_of([[1e-9, 1e-9], [1, 3], [1e9, 1e-9]])
    result = pbhopt.solve(tent, mass_range=[1e-3, 1e3], width=0.5)
    mean = math.exp(0.5**2 / 2)
    assert (result.mean_mass, result.sigma_mass) == approx(
        (mean, mean * math.expm1(0.25) ** 0.5), rel=2e-3
    )
    assert pbhopt.load(tent).f_max("lognormal", mc=result.windows[0], sigma=0.5) == approx([1, 1])
    collapsed = pbhopt.solve(tent, mass_range=[1e-3, 1e3], width="critical-collapse")
    assert collapsed.mean_mass / collapsed.peaks[0].mass == approx(
        math.gamma(1.72) / math.gamma(1.36), rel=1e-3
    )


@pytest.mark.parametrize("prescription", ["quadrature", "each", "sum"])
@pytest.mark.parametrize("width", ["0.1", "critical-collapse"])
def test_the_pipe_into_check_carries_the_width(cli, width, prescription):
    options = f"--prescription {prescription} --format json"
    solved = cli(f"solve Abar --width {width} {options}")
    checked = cli(f"check Abar - {options}", stdin=solved.out).json
    assert checked["f_max"] == approx(solved.json["f_max_all"], rel=1e-6)
    assert checked["uncovered_share"] == approx(solved.json["uncovered_share"])


def test_tails_in_skipped_masses_are_reported(cli):
    result = pbhopt.solve("Abar", width=0.1)
    assert (result.f_max_all, result.uncovered_share > 0.2) == (approx(2.17, abs=0.005), True)
    assert "in uncovered masses" in cli("solve Abar --width 0.1").out
    assert not pbhopt.solve("modern", width=0.5).bounded


def test_impact_and_uncertainty_take_a_width():
    top = pbhopt.impact("ABC", width=1).constraints[0]
    up, down = (
        pbhopt.impact("ABC", width=1, scale={top.name: s}).after.f_max_all for s in (1.02, 1 / 1.02)
    )
    assert top.share == approx(math.log(up / down) / (2 * math.log(1.02)), abs=3e-3)
    assert pbhopt.uncertainty("ABC", width=1, draws=4).f_max_all.median == approx(0.2033, rel=0.1)


@pytest.mark.parametrize(
    ("points", "masses", "expected"),
    [
        # The chord runs to where the limit has halved, at M = 10^0.5, and so has a slope of -0.602.
        (
            [[1, 1], [1.1, 1], [10**0.5, 0.5], [10, 0.01]],
            [0.1, 11, 1e-9, 1e-11],
            [4, np.inf, 4**9, np.inf],
        ),
        ([[1, 0.5], [100, 0.9]], [0.9, 1e4], [np.inf, 0.9 * 1.8]),
        ([[1, 0.5], [100, 0.7]], [0.9, 101], [np.inf, np.inf]),
        ([[1, 0.1], [10, 1], [20, np.inf], [1e3, 1], [1e4, 0.01]], [30, 500], [3, 4]),
    ],
)
def test_ends_go_on_only_where_the_limit_weakens(points, masses, expected):
    limits = pbhopt.load(config_of(points), ends="extend")
    assert limits.limit(masses)[:, 0] == approx(expected)
    assert limits.config["mass_range"] == [points[0][0], points[-1][0]]
    assert bool(pbhopt.list_curves(limits).curves[0].extrapolated) == np.isfinite(expected).any()


@pytest.mark.parametrize(
    ("sigma", "f_max_all", "f_mono", "verdict"),
    [(1.5, 253.4, 253.4, "allowed"), (2, 4.654, 4.651, "allowed"), (2.2, 1.091, 1.088, "allowed"),
     (2.25, 0.7862, 0.7843, "excluded"), (3, 0.03478, 0.03465, "excluded")],
)  # fmt: skip
def test_a_wide_peak_in_a_gap_is_limited_by_its_tails(sigma, f_max_all, f_mono, verdict):
    result = pbhopt.solve("modern-2026", width=sigma)
    assert (result.f_max_all, result.f_mono) == approx((f_max_all, f_mono), rel=2e-3)
    assert result.verdict == verdict


def test_only_a_peak_that_allows_over_a_million_is_unbounded(cli):
    for sigma in (0.01, 0.5, 0.9, 1.1):
        scan = pbhopt.scan("modern-2026", "lognormal", mc="1e18g:1e22g:400", sigma=sigma)
        assert pbhopt.solve("modern-2026", width=sigma).bounded == (scan.best["f_max"] <= 1e6)
    assert "kipped" not in cli("solve modern-2026 --width 3").out


def test_the_width_past_which_nothing_is_all_the_dark_matter():
    limits = pbhopt.load("modern-2026", mergers="off")
    sigma = optimize.brentq(lambda s: pbhopt.solve(limits, width=s).f_max_all - 1, 2, 3, xtol=1e-4)
    assert sigma == approx(2.213, abs=1e-3)
    assert f"σ = {np.ceil(100 * sigma) / 100:.2f}" in (ROOT / "README.md").read_text("utf-8")
    assert {pbhopt.solve(limits, width=wider).verdict for wider in (2.5, 4, 5)} == {"excluded"}
