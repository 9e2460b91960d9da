"""`lightest_survivor`: light holes that last until today."""

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import GRAM, config_of, lognormal_table, said

USUAL = config_of([[1e4 * GRAM, 100], [1e12 * GRAM, 100]])
BURDEN = USUAL | {"lightest_survivor": "1e6 g"}


@pytest.mark.parametrize(
    ("config", "mass", "verdict", "note"),
    [
        (USUAL, "1e8 g", "allowed", "below 5.1e14 g have evaporated"),
        (BURDEN, "1e8 g", "overproduced", None),
        (BURDEN, "1e6 g", "overproduced", None),
        (BURDEN, "1e5 g", "allowed", "below 1e6 g have evaporated"),
    ],
)
def test_it_moves_the_notes_and_overproduction_but_no_limit(config, mass, verdict, note):
    result = pbhopt.check(config, "mono", mass=mass, f=5)
    assert (result.verdict, result.f_max) == (verdict, approx(100))
    assert note in said(result) if note else result.warnings == ()
    assert pbhopt.check(result.config, "mono", mass=mass, f=5).verdict == verdict


def test_scans_bounds_and_robustness_heed_it():
    scan = pbhopt.scan(BURDEN, "mono", mass="1e4g:1e12g:9", f=5)
    assert scan.windows[0][1] == approx(1e6 * GRAM, rel=1e-6)
    assert "evaporated" not in said(pbhopt.solve(BURDEN, mass_range=["1e6 g", "1e12 g"]))
    robust = pbhopt.robustness(BURDEN, "mono", mass="1e8 g", f=5)
    assert (robust.holds, robust.warnings) == (True, ())


def test_a_table_of_beta_is_then_not_evolved():
    masses, per_log = lognormal_table(1e8 * GRAM, 0.3, total=5)
    beta = per_log * np.sqrt(masses) / 3.81e8
    result = pbhopt.check(BURDEN, (masses, beta), quantity="beta-prime", f="table")
    assert (result.f, result.verdict) == (approx(5), "overproduced")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("1e6g --evolve", "cannot be used with `evolve`"),
        ("1e6g --f-initial 1", "cannot be used with `evolve`"),
        ("1e6", "with its unit"),
    ],
)
def test_what_is_refused(cli, words, message):
    run = cli(f"check latest mono mass=1e8g --lightest-survivor {words}")
    assert (run.status, message in run.err) == (2, True)


def test_the_paragraph_states_it(cli):
    text = " ".join(cli("cite latest --text --lightest-survivor 1e6g").out.split())
    assert r"heavier than $10^{6}\,\mathrm{g}$ to survive" in text
