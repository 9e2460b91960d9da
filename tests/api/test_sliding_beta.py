"""A table of β keeps its β as it slides, so that its f goes as M^(−1/2)."""

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt import Model
from tests.helpers import GRAM, inside, lognormal_table, said

MASSES, PER_LOG = lognormal_table(1e20 * GRAM * np.exp(0.16), 0.4, rows=161)  # ψ peaks at 1e20 g
BETA = PER_LOG * MASSES**0.5 / 3.81e8
OWN = {"quantity": "beta-prime", "f": "table"}


@pytest.mark.parametrize("evolve", [None, False])
def test_sliding_is_writing_the_same_beta_at_other_masses(evolve):
    slid = pbhopt.check("latest", (MASSES, BETA), mp="1e18 g", evolve=evolve, **OWN)
    written = pbhopt.check("latest", (MASSES / 100, BETA), evolve=evolve, **OWN)
    assert (slid.f, slid.integral, slid.f_max) == approx((10, 10, written.f_max), rel=1e-4)
    assert slid.verdict == written.verdict != "allowed"
    assert "arXiv:2002.12778" in said(slid)


def test_so_it_is_in_a_model_a_sum_and_an_array():
    model = Model((MASSES, BETA), mp="1e18 g", **OWN)
    both = pbhopt.check("latest", model + Model("mono", mass="1e20 g", f=0.5))
    assert (model.f, both.f) == approx((10, 10.5), rel=1e-4)
    assert both.parameters["populations"][0]["f_initial"] == approx(10, rel=1e-4)
    verdicts = pbhopt.load("latest").verdict(model, mp=["1e19 g", "2e20 g"])
    assert verdicts.tolist() == ["overproduced", "allowed"]


def test_a_table_of_f_and_a_given_f_stay():
    assert pbhopt.check("latest", (MASSES, PER_LOG), per="lnM", f="table", mp=1).f == approx(1)
    assert pbhopt.check("latest", (MASSES, BETA), quantity="beta", f=0.3, mp=1).f == approx(0.3)


@pytest.mark.parametrize("evolve", [None, False])
def test_a_scan_tests_each_point_at_its_own_f(cli, evolve):
    model = Model((MASSES, BETA), **OWN)
    scan = pbhopt.scan("latest", model, mp="1e15g:1e30g:16", evolve=evolve, plot="a.png")
    for row in scan.rows:
        single = pbhopt.check("latest", model, mp=row["mp"], evolve=evolve)
        assert (row["f"], row["verdict"]) == (approx(single.f), single.verdict)
    allowed = [row["verdict"] == "allowed" for row in scan.rows]
    assert inside(scan.axes["mp"], scan.windows).tolist() == allowed
    assert scan.windows[0][0] == approx(1e20 * GRAM / 1.05**2, rel=1e-4)
    assert "Its own f is allowed for mp" in scan._repr_html_()


@pytest.mark.parametrize("quantity", ["beta", "beta-prime"])
def test_the_note_gives_the_factor_that_is_used(quantity):
    result = pbhopt.check("latest", (MASSES, PER_LOG * MASSES**0.5), quantity=quantity)
    stated = said(result).partition("f = ")[2].split()[0]
    assert result.integral == approx(float(stated), rel=3e-3)


@pytest.mark.parametrize("asked", [{}, {"f_initial": 0.01}])
def test_in_a_sum_the_row_has_the_f_of_the_table_as_it_slid(asked):
    table = pbhopt.Model(lognormal_table(1, 0.5, 1e-12), per="lnM", quantity="beta", f="table")
    both = table + pbhopt.Model("mono", mass="1e20 g", f_initial=0.1)
    rows = pbhopt.scan("latest", both, mp_1=[1, 100], **asked).rows
    assert rows[0]["f_1"] / rows[0]["f_2"] == approx(10 * rows[1]["f_1"] / rows[1]["f_2"])
    for row in rows:
        checked = pbhopt.check("latest", both, mp_1=row["mp_1"], **asked)
        each = [one["f_initial"] for one in checked.parameters["populations"]]
        assert [row["f_1"], row["f_2"]] == approx(each)
        assert sum(each) == approx(checked.f_initial)
