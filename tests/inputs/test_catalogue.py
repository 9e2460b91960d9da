import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs.catalogue import shipped
from tests.helpers import DATA, GRAM, PBHBOUNDS, needs_data
from tools import fit_curves

NAMES = sorted(set(shipped.curve_names().values()))
FITTED = [name for name in NAMES if "points" in shipped.curve_file(name)]


def fit_of(name):
    points = shipped.curve_file(name)["points"].items()
    return np.array([[cell.number() for cell in point.items()] for point in points]).T


@pytest.mark.parametrize("name", NAMES)
def test_every_curve_has_a_full_citation(name):
    bibtex = pbhopt.cite({"constraints": [name]})
    for paper in shipped.constraint(name).papers:
        (entry,) = (part for part in bibtex.split("@") if f"{paper}}}," in part)
        assert all(f"{field} = " in entry for field in ("author", "title", "year"))
        assert entry.partition("\n")[2].count(paper) == 1
    assert ("% Digitisation" in bibtex) == ("digitisation" in shipped.curve_file(name))
    assert bibtex.isascii()
    assert bibtex.count("{") == bibtex.count("}")


@pytest.mark.parametrize(
    ("name", "mass", "f"),
    [
        ("evap", 1e17 / 1.98841e33, 2e-8 * (1e17 / 5.23e14) ** 3.4),
        ("evap-strict", 1e17 / 1.98841e33, 2e-8 * (1e17 / 5.23e14) ** 3.1),
        ("CMB-strict", 143, 10**-2.32),
        ("CMB", 13.29, 0.9873 * 10**2.2),
    ],
)
def test_formulas(name, mass, f):
    assert pbhopt.check({"constraints": [name]}, "mono", mass=mass).f_max == approx(f)


@needs_data
@pytest.mark.parametrize("name", FITTED)
def test_a_fit_keeps_its_ends_and_its_stated_residual(name):
    fit, reference = fit_of(name), np.array(fit_curves.reference_points(name, DATA))
    assert fit[:, [0, -1]] == approx(reference[:, [0, -1]], rel=5e-4, abs=0)
    worst = np.abs(
        np.interp(np.log(reference[0]), np.log(fit[0]), np.log10(fit[1])) - np.log10(reference[1])
    ).max()
    stated = shipped.curve_file(name)["residual_dex"].number()
    assert stated - 0.001 <= worst <= stated <= fit_curves.tolerance_dex(name) <= 0.03


@needs_data
@pytest.mark.parametrize("name", ["MACHO", "evap"])
def test_the_files_are_what_the_fitter_writes(name):
    text = (shipped.CONSTRAINTS / f"{name}.yaml").read_text(encoding="utf-8")
    assert text.endswith("\n".join(fit_curves.fitted_lines(name, DATA)) + "\n")


def test_the_fitter_recovers_a_broken_power_law():
    masses = np.geomspace(1, 1e4, 41)
    limits = np.where(masses < 100, 1 / masses, masses / 1e4)
    assert np.array(fit_curves.fit_pieces(masses, limits)) == approx(
        np.array([[1, 100, 1e4], [1, 0.01, 1]]), rel=0.01
    )


def test_modern_against_the_values_from_unfitted_points():
    result = pbhopt.solve("modern")
    assert not result.bounded
    assert np.ravel(result.windows) == approx([6.1e-17, 4.9e-12], rel=0.1, abs=0)
    heavy = pbhopt.solve("modern", mass_range=[1e-10, 1e4])
    assert (heavy.f_mono, heavy.f_max_all) == approx((0.01758, 0.02207), rel=0.08)


@needs_data
def test_the_unfitted_points_give_the_dense_grid_values():
    names = [shipped.constraint(name).library_id for name in shipped.sets()["modern"]]
    config = {"constraints": names, "library": PBHBOUNDS, "mass_range": [1e-18, 1e4]}
    heavy = pbhopt.solve(config, mass_range=[1e-10, 1e4])
    assert (heavy.f_mono, heavy.f_max_all) == approx((0.01758, 0.02207), rel=1e-3)
    closed = pbhopt.impact(config, add=["GECCO", "GRB-parallax"]).after
    assert (closed.f_mono, closed.f_max_all) == approx((0.1833, 0.1916), rel=2e-3)


@pytest.mark.parametrize(
    ("config", "window", "bound", "closes", "lognormals", "single"),
    [
        ("relaxed", (1.21e17, 9.18e22), 0.1046, 2.356,
         (0.949, 0.0154, 0.00966), (np.inf, 7.95e-5, 0.102)),
        ("strict", (3.70e17, 1e22), 0.0186, 2.036,
         (0.0187, 0.00166, 1.3e-4), (0.103, 4.82e-8, 7.94e-4)),
    ],
)  # fmt: skip
def test_strict_and_relaxed_against_the_values_from_unfitted_points(
    config, window, bound, closes, lognormals, single
):
    limits, gram = pbhopt.load(f"{config}-2026"), 1 / 1.98841e33
    assert pbhopt.solve(limits).name == f"{config}-2026"
    assert pbhopt.solve(limits).windows[0] == approx(np.multiply(window, gram), rel=0.08, abs=0)
    assert pbhopt.solve(limits, mass_range=(1e-10, 1e4)).f_max_all == approx(bound, rel=0.08)
    scan = pbhopt.scan(limits, "lognormal", mc="1e17g:1e24g:30", sigma=[1, 3])
    assert scan.closes_at == approx(closes, rel=0.01)
    centres = [1e20 * gram, 1, 25 * np.exp(-0.5)]
    assert limits.f_max("lognormal", mc=centres, sigma=[2, 1, 1]) == approx(lognormals, rel=0.08)
    assert limits.f_max("mono", mass=[5e22 * gram, 1e3, 1e7]) == approx(single, rel=0.08)


def test_the_merger_curve_beside_the_merger_test_counts_twice():
    def warnings(**settings):
        return " ".join(
            pbhopt.check(
                "modern-2026", "lognormal", mc=30, sigma=1, add="LVK-O3", **settings
            ).warnings
        )

    assert "count twice" in warnings()
    assert "count twice" not in warnings(mergers="off")
    assert "approximate for a wide" in warnings(mergers="off")


def test_list_says_which_variant_each_curve_is(cli):
    assert all(curve.variant for curve in pbhopt.list_curves().curves)
    assert "no background subtracted" in cli("list latest").out


def test_latest_is_recorded_by_its_dated_name(cli):
    for config in ("latest", {"sets": "latest", "name": "modern-2026b"}):
        result = pbhopt.solve(config)
        assert (result.name, result.config["sets"]) == ("modern-2026b", ["modern-2026b"])
    assert pbhopt.solve("latest").warnings == ()
    assert pbhopt.load("latest").config["mass_range"] == approx([1e15 * GRAM, 1e8], abs=0)
    assert ["`latest`" in cli("solve", name).out for name in ("modern", "latest")] == [True, False]


def test_modern_2026_against_the_values_from_unfitted_points():
    def in_grams(windows):
        return np.ravel(windows) / GRAM

    assert in_grams(pbhopt.solve("modern-2026").windows) == approx([2.85e17, 9.8e21], rel=0.1)
    heavy = pbhopt.solve("modern-2026", mass_range=[1e-10, 1e4])
    assert (heavy.f_mono, heavy.f_max_all) == approx((0.01758, 0.02151), rel=0.1)
    wide = pbhopt.load("modern-2026").f_max(
        "lognormal", mc=GRAM * np.array([1e17, 1e19, 1e20]), sigma=2
    )
    assert wide == approx([2.18e-7, 0.00162, 0.886], rel=0.1)
    scan = pbhopt.scan("modern-2026", "lognormal", mc="1e16g:1e24g:2", sigma=[0.5, 1, 2, 3])
    edges = in_grams([line["windows"] for line in scan.windows[:3]])
    assert edges == approx([4.49e17, 8.47e21, 1.92e18, 5.19e21, 1.04e20, 8.38e20], rel=0.1)
    assert scan.closes_at == approx(2.213, rel=0.02)


@pytest.mark.parametrize("name", ["WB", "WideBinaries"])
def test_an_entry_replaces_a_member_under_either_of_its_names(name):
    usual = pbhopt.check("latest", "mono", mass=1e8)
    weaker = pbhopt.check("latest", "mono", mass=1e8, add=[{"name": name, "scale": 2}])
    assert len(weaker.constraints) == len(usual.constraints)
    assert weaker.f_max == approx(2 * usual.f_max)
