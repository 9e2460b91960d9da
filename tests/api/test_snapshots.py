"""A snapshot gives its function's numbers, and nothing that it does not know."""

import pickle

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs.catalogue import shipped
from tests.helpers import config_of, lognormal_table, said
from tests.helpers import lognormal_per_ln_mass as lognormal

FUNCTIONS = {
    "narrow": lambda M: 1e-3 * lognormal(M, 30, 0.01),
    "wide": lambda M: lognormal(M, 1e-8, 10),
    "in the window": lambda M: lognormal(M, 1e-13, 0.3),
    "steps": lambda M: np.where((M > 1e-17) & (M < 1e5), 1e-9 * M**0.3, 0),
}
FAR = config_of([["1e22 msun", 1e-3], ["1e26 msun", 1e-3]])


@pytest.mark.parametrize("function", FUNCTIONS)
def test_it_gives_the_function_s_numbers_under_every_shipped_config(function):
    model = pbhopt.Model(FUNCTIONS[function], per="lnM", f="table")
    snapshot = pickle.loads(pickle.dumps(model.snapshot()))
    assert snapshot.f == approx(model.f, rel=2e-6)
    for name in shipped.config_names():
        for limits in (pbhopt.load(name), pbhopt.load(name, ends="extend", evolve=True)):
            assert limits.f_max(snapshot) == approx(limits.f_max(model), rel=2e-6)


def test_it_keeps_all_else():
    def psi(M):
        return np.where(M < 2e20, 1e-3 * lognormal(M, 1e20, 0.5), np.nan)

    looks = {"name": "BP1", "label": "$a_1$", "color": "red"}
    model = pbhopt.Model(psi, per="lnM", mass_unit="g", min="1e17 g", f_initial=0.5, **looks)
    snapshot = pickle.loads(pickle.dumps(model.snapshot()))
    ours, theirs = (pbhopt.check("latest", one) for one in (snapshot, model))
    assert (snapshot.name, snapshot.label, snapshot.color) == (model.name, model.label, model.color)
    assert (ours.f_initial, ours.parameters) == (0.5, theirs.parameters)
    assert ours.reading.pop("units") == theirs.reading.pop("units") == {"min": "g"}
    assert ours.reading == approx(theirs.reading)
    assert "stops while" in said(ours)
    assert ours.warnings == theirs.warnings


def test_of_a_sum_only_the_functions_are_fixed():
    mc = [30]
    heavy = pbhopt.Model(lambda M: lognormal(M, mc[0], 0.5), per="lnM", f=1e-4, name="heavy")
    table = pbhopt.Model(lognormal_table(1e-3, 0.5, 1e-3), per="lnM", f="table")
    model = pbhopt.Model("lognormal", mc="1e20 g", sigma=1, f=0.9) + heavy + table
    snapshot, before = model.snapshot(), pbhopt.check("latest", model, mc_1="1e21 g")
    mc[0] = 1e3
    after = pbhopt.check("latest", snapshot.snapshot(), mc_1="1e21 g")
    assert (after.f, after.f_max) == approx((before.f, before.f_max), rel=2e-6)
    assert pbhopt.check("latest", table.snapshot()) == pbhopt.check("latest", table)


@pytest.mark.parametrize("near", [0, 1e-6])
def test_curves_beyond_its_reach_are_refused(near):
    def psi(M):
        return near * lognormal(M, 30, 0.5) + np.where((M > 1e24) & (M < 1.02e24), 1.0, 0)

    model = pbhopt.Model(psi, per="lnM", f="table")
    assert pbhopt.check(FAR, model).verdict == "excluded"
    with pytest.raises(pbhopt.InputError, match=r"only from 1e-27 to 1e\+19 M☉.*`min` and `max`"):
        pbhopt.load(FAR).verdict(model.snapshot())
    bounded = pbhopt.Model(psi, per="lnM", f="table", max=1e25).snapshot()
    assert pbhopt.check(FAR, bounded).f == approx(near + np.log(1.02))


def test_a_mass_range_beyond_its_reach_is_no_matter():
    snapshot = pbhopt.Model(FUNCTIONS["narrow"], per="lnM").snapshot()
    assert pbhopt.check("latest", snapshot, mass_range=[1e-40, 1e40]).verdict == "excluded"
