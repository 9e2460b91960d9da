"""How a model was read is always shown."""

from pathlib import Path

import numpy as np
import pytest
from astropy import units as u
from pytest import approx

import pbhopt
from tests.helpers import GRAM, ROOT, lognormal_table, said

LIGHT = ROOT / "tests/inputs/tables/light-grams-2.txt"


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("check latest lognormal mc=1e20g sigma=1", "mc = 1e20 g, sigma = 1"),
        ("check latest lognormal mc=30 sigma=1", "mc = 30 M☉"),
        ("check latest lognormal mc=1e20g sigma=1 --mass-unit kg", "mc = 1e17 kg"),
        ("check latest lognormal mean=1e20g sigma=1", "mean = 1e20 g, sigma = 1, mc = 6.065e19 g"),
        ("check latest power-law gamma=1 min=2mearth max=1", "min = 2 mearth, max = 1 M☉"),
        ("robustness latest mono mass=1e20g", "mass = 1e20 g"),
        ("scan latest lognormal mc=1e20g sigma=1,2", "mc = 1e20 g"),
        ("check latest table file=psi.txt", "per = lnM, masses in g, peak at 1e20 g"),
        ("check latest table file=psi.txt mp=1e18g", "masses in g, peak at 1.27e18 g"),
        ("scan latest table file=psi.txt mp=1,2", "per = lnM, masses in g"),
        ("check latest table file=p*.txt", "masses in g: psi (peak at 1e20 g)"),
        ("check latest sum.yaml", "masses in g: a (peak at 1e20 g)"),
    ],
)
def test_the_screen_gives_masses_as_they_were_typed(cli, command, shown):
    np.savetxt(
        "psi.txt", np.column_stack(lognormal_table(1e20, 0.5, rows=201)), header="M[g] df/dlnM"
    )
    Path("sum.yaml").write_text(
        "a: [{shape: table, file: psi.txt, f: 0.1}, {shape: mono, mass: 1, f: 1e-5}]"
    )
    run = cli(command)
    assert shown in " ".join(run.out.split())
    assert "comment" not in run.err


def test_a_peak_that_may_be_in_grams_gets_one_note(cli):
    run = cli("check modern-2026 table per=lnM --f table", f"file={LIGHT}")
    assert "masses in M☉ (assumed), peak at 2.24e6 M☉" in " ".join(run.out.split())
    assert ("is excluded" in run.out, run.err.count("look like grams")) == (True, 1)
    for unit, verdict in (("g", "untested"), ("msun", "excluded")):
        result = pbhopt.check("latest", "table", file=LIGHT, per="lnM", f="table", mass_unit=unit)
        assert (result.verdict, "grams" in said(result)) == (verdict, False)


@pytest.mark.parametrize(("peak", "is_doubted"), [(9e4, False), (2e5, True), (1e16, True)])
def test_so_does_that_of_a_function(peak, is_doubted):
    def psi(m):
        return np.exp(-(np.log(m / peak) ** 2) / 0.5)

    result = pbhopt.check("latest", psi, per="lnM")
    assert said(result).count("grams") == is_doubted + ("Are they" in said(result))
    assert (result.reading["peak"], result.reading["width"]) == approx((peak, 0.5), rel=0.01)
    assert "grams" not in said(pbhopt.check("latest", psi, per="lnM", mass_unit="msun"))


@pytest.mark.parametrize(
    ("table", "peak", "width"),
    [
        (lognormal_table(30, 0.5, rows=13), 30, 0.5),
        (([1, 100], [1, 1]), 10, np.log(100) / 12**0.5),
        (([1, 10, 100], [0, 1, 0]), 10, np.log(10) / 6**0.5),
    ],
)
def test_the_peak_and_the_width_of_a_table(table, peak, width):
    reading = pbhopt.check("modern", table, per="lnM").reading
    assert (reading["peak"], reading["width"]) == approx((peak, width), rel=0.01)


def test_a_unit_from_astropy_counts_as_typed():
    result = pbhopt.check("modern", "mono", mass=1e20 * u.g)
    assert (result.reading["units"], result.parameters["mass"]) == (
        {"mass": "g"},
        approx(1e20 * GRAM),
    )
    assert "grams" not in said(pbhopt.check("modern", "mono", mass="1e16 msun"))
