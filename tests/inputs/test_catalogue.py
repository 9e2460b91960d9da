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
        (entry,) = (part for part in bibtex.split("@") if f"eprint = {{{paper}}}" in part)
        assert "author = " in entry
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


def test_latest_is_recorded_by_its_dated_name(cli):
    for config in ("latest", {"sets": "latest", "name": "modern-2026"}):
        result = pbhopt.solve(config)
        assert (result.name, result.config["sets"]) == ("modern-2026", ["modern-2026"])
    assert pbhopt.solve("latest").warnings == ()
    assert pbhopt.load("latest").config["mass_range"] == approx([1e15 * GRAM, 1e8], abs=0)
    assert ["`latest`" in cli("solve", name).out for name in ("modern", "latest")] == [True, False]


def test_modern_2026_against_the_values_from_unfitted_points():
    def in_grams(windows):
        return np.ravel(windows) / GRAM

    assert in_grams(pbhopt.solve("latest").windows) == approx([2.85e17, 9.8e21], rel=0.1)
    heavy = pbhopt.solve("latest", mass_range=[1e-10, 1e4])
    assert (heavy.f_mono, heavy.f_max_all) == approx((0.01758, 0.02151), rel=0.1)
    wide = pbhopt.load("latest").f_max("lognormal", mc=GRAM * np.array([1e17, 1e19, 1e20]), sigma=2)
    assert wide == approx([2.18e-7, 0.00162, 0.886], rel=0.1)
    scan = pbhopt.scan("latest", "lognormal", mc="1e16g:1e24g:2", sigma=[0.5, 1, 2, 3])
    edges = in_grams([line["windows"] for line in scan.windows[:3]])
    assert edges == approx([4.49e17, 8.47e21, 1.92e18, 5.19e21, 1.04e20, 8.38e20], rel=0.1)
    assert scan.closes_at == approx(2.213, rel=0.02)
