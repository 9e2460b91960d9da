import dataclasses
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import config_of, g_of, lognormal_table, random_curves

SHAPES = [
    ("mono", {"mass": 30}),
    ("lognormal", {"mc": "1e19 g", "sigma": 2}),
    ("lognormal", {"mean": 30, "sigma": 0.5}),
    ("power-law", {"gamma": -0.5, "min": 1, "max": 100}),
    ("skew-lognormal", {"mp": 30, "sigma": 1, "alpha": -2}),
    ("critical-collapse", {"mp": 1e-16, "alpha": 3, "beta": 2}),
    ("table", {"file": "psi.txt", "per": "M", "mp": 3}),
    (lognormal_table(30, 1), {"per": "lnM"}),
    (lambda m: m**2 * np.exp(-m / 10), {}),
    ({"peaks": [{"mass": 10, "weight": 1}, {"mass": 1e-9, "weight": 3}]}, {}),
]


@pytest.mark.parametrize(("shape", "parameters"), SHAPES, ids=range(len(SHAPES)))
@pytest.mark.parametrize("settings", [{"mergers": "off"}, {"evolve": True, "prescription": "sum"}])
def test_it_agrees_with_check_for_every_shape(shape, parameters, settings):
    Path("psi.txt").write_text("1 0\n10 1\n100 0.2\n")
    limits = pbhopt.load("latest", **settings)
    result = pbhopt.check("latest", shape, parameters, **settings)
    f_max = limits.f_max(shape, **parameters)
    assert (type(f_max), f_max) == (float, approx(result.f_max, rel=1e-12, abs=0))
    expected = [curve.load for curve in result.constraints]
    assert limits.loads(shape, parameters) == approx(expected, rel=1e-12, abs=0)
    assert limits.verdict(shape, parameters) == result.verdict


@pytest.mark.parametrize("shape", ["lognormal", "skew-lognormal"])
def test_parameters_broadcast(shape):
    limits, fixed = pbhopt.load("latest"), {"alpha": 1} if "skew" in shape else {}
    mc, sigma = np.array([[1e-17], [1e-9], [30]]), [0.3, 1]
    f_max = limits.f_max(shape, mc=mc, sigma=sigma, **fixed)
    singly = [[limits.f_max(shape, mc=m, sigma=s, **fixed) for s in sigma] for m in mc[:, 0]]
    assert f_max == approx(np.array(singly), rel=1e-12, abs=0)
    assert limits.loads(shape, mc=mc, sigma=sigma, **fixed).shape == (3, 2, len(limits.names))
    assert limits.f_max(shape, mc=[], sigma=1, **fixed).shape == (0,)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"mc": 1, "sigma": [1, 2, -3]}, r"sigma\[2\]: found '-3'"),
        ({"mc": [[1, 2], [np.nan, 4]], "sigma": 1}, r"mc\[1, 0\]"),
        ({"mc": ["1e20 g", "1 lb"], "sigma": 1}, r"mc\[1\]: found '1 lb'"),
        ({"mc": np.ma.array([1, 2], mask=[0, 1]), "sigma": 1}, r"mc\[1\]"),
        ({"mc": [1, 2], "sigma": [1, 2, 3]}, "do not broadcast"),
        ({"mc": np.float32([1e-14, 0]), "sigma": 1}, r"mc\[1\]"),
        ({"mc": np.float32([np.inf]), "sigma": 1}, r"mc\[0\]"),
        ({"mc": None, "sigma": 1}, "mc: found nothing"),
        ({"gamma": 1, "min": [1, 5], "max": 2}, r"is not at \[1\]"),
    ],
)
def test_a_bad_parameter_is_named_with_its_index(parameters, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.load("modern").f_max("lognormal" if "mc" in parameters else "power-law", parameters)


def test_a_quantity_keeps_its_unit():
    class Quantity(np.ndarray):
        unit = "g"
        value = property(np.asarray)

    limits, grams = pbhopt.load("modern"), np.array([1e16, 1e17])
    assert limits.limit(grams.view(Quantity)) == approx(limits.limit(grams / 1.98841e33))
    assert pbhopt.load("modern", mass_range=grams.view(Quantity)).config["mass_range"][1] < 1e-16


def test_limit_is_each_curve_with_inf_where_there_is_none():
    curves, masses = random_curves(3), np.geomspace(1e-20, 1e6, 50)
    assert 1 / pbhopt.load(config_of(*curves)).limit(masses) == approx(
        g_of(curves, masses), rel=1e-12, abs=0
    )


def test_it_is_read_and_solved_once(monkeypatch):
    Path("my.csv").write_text("1,0.5\n10,0.1\n")
    limits = pbhopt.load("ABC", add="my.csv")
    expected = pbhopt.solve("ABC", add="my.csv", exclude="WD", prescription="each")
    Path("my.csv").unlink()
    assert pbhopt.solve(limits, exclude="WD", prescription="each") == expected
    first = limits.bound
    monkeypatch.setattr("pbhopt.inputs.configs.config.find_bound", pytest.fail)
    first.config["gw"]["velocity"] = 1  # a result's copy is its own
    assert pbhopt.solve(limits).f_gw == first.f_gw
    assert pbhopt.solve(limits).config["gw"]["velocity"] == 70
    assert pbhopt.check(limits, "mono", mass=1).f_max_all == first.f_max_all
    with pytest.raises(dataclasses.FrozenInstanceError):
        limits.names = ()


def test_every_function_takes_it():
    limits = pbhopt.load("AC")
    for function in (pbhopt.solve, pbhopt.table, pbhopt.impact, pbhopt.list_curves, pbhopt.cite,
                     pbhopt.robustness, partial(pbhopt.uncertainty, draws=2),
                     partial(pbhopt.validate, steps=9),
                     partial(pbhopt.scan, shape="mono", mass="1:2:2")):  # fmt: skip
        assert function(limits) == function("AC")
    assert len(pbhopt.plot([limits, "A"]).axes) == 2
    assert "discredited" in limits.warnings[0]


def test_threads_and_processes_share_it():
    limits, masses = pbhopt.load("latest", width=0.5), np.geomspace(1e-17, 100, 8).tolist()
    jobs = [{"mc": mass, "sigma": 1} for mass in masses]
    f_max = partial(limits.f_max, "lognormal")
    with ThreadPoolExecutor(4) as threads, ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert list(threads.map(f_max, jobs)) == list(pool.map(f_max, jobs))
    assert pickle.loads(pickle.dumps(limits)).bound == limits.bound


@pytest.mark.parametrize("evolve", [False, True])
def test_an_empty_batch_gives_an_empty_answer(evolve):
    limits, table = pbhopt.load("latest", evolve=evolve), lognormal_table(30, 1)
    for shape, given in ((table, {"per": "lnM", "mp": []}), ("mono", {"mass": []}),
                         ("critical-collapse", {"mp": []})):  # fmt: skip
        assert limits.f_max(shape, given).shape == limits.verdict(shape, given).shape == (0,)


@pytest.mark.parametrize("override", [{"constraints": ["SPI"]}, {"sets": "A"}])
def test_what_was_added_survives_an_override(override):
    added = ["OGLE", "projected"]
    again = pbhopt.load(pbhopt.load(pbhopt.load("ABC", add=added), bins=9), **override)
    assert sorted(again.names) == sorted(pbhopt.load("ABC", add=added, **override).names)


def test_the_flag_add_joins_a_configs_own(cli):
    names = {
        c["name"] for c in cli("list - --add SPI --format json", stdin="add: OGLE").json["curves"]
    }
    assert names == {"OGLE", "SPI"}


def test_the_likelihood_is_the_papers_chi_squared():
    limits, f = pbhopt.load("latest", mergers="astrophysical"), np.array([[1e-4], [2e-3]])
    model = {"mc": [1e-9, 3, 30], "sigma": 1.3}
    found = limits.log_likelihood("lognormal", model, f=f)
    for (i, j), value in np.ndenumerate(found):
        single = pbhopt.check(limits, "lognormal", mc=model["mc"][j], sigma=1.3, f=f[i, 0])
        load = min(single.mergers.expected, single.mergers.expected_heavy) / 2.995732
        assert value == approx(-1.92 * ((f[i, 0] / single.f_max_linear) ** 2 + load**2), rel=1e-6)
    curves = pbhopt.load(limits, mergers="off")
    at_the_limit = curves.log_likelihood("lognormal", model, f=curves.f_max("lognormal", model))
    assert at_the_limit == approx([-1.92] * 3)


def test_the_likelihood_is_zero_past_all_the_dark_matter_even_if_a_curve_excludes_it():
    limits = pbhopt.load("latest")
    found = limits.log_likelihood("mono", mass=[[1e-13], [1e-9]], f=[1.05, 1.06])
    assert np.isinf(found).tolist() == [[False, True]] * 2
    assert limits.log_likelihood("mono", mass="1e11 g", f_initial=2) > -np.inf


@pytest.mark.parametrize(("shape", "parameters"), SHAPES, ids=range(len(SHAPES)))
def test_f_broadcasts_for_every_shape(shape, parameters):
    Path("psi.txt").write_text("1 0\n10 1\n100 0.2\n")
    limits, shares = pbhopt.load("latest"), [1e-8, 1.5e-3, 4e-3, 2]
    each = [pbhopt.check(limits, shape, parameters, f=f).verdict for f in shares]
    assert limits.verdict(shape, parameters, f=shares).tolist() == each
    singly = [limits.log_likelihood(shape, parameters, f=f) for f in shares]
    assert limits.log_likelihood(shape, parameters, f=shares) == approx(singly, rel=1e-9, abs=0)


def test_a_tables_own_abundance_and_a_bad_f():
    limits = pbhopt.load("latest")
    assert limits.verdict(lognormal_table(1e-6, 1, 1e-4), per="lnM", f="table") == "allowed"
    for f, message in (([1, -1], r"f\[1\]"), ([1, 1, 1], "does not broadcast")):
        with pytest.raises(pbhopt.InputError, match=message):
            limits.verdict("mono", mass=[1, 2], f=f)


def test_a_projection_is_no_part_of_its_probes_envelope():
    plain, more = (pbhopt.load("latest", add=add).envelopes("2e17 g") for add in ([], ["GECCO"]))
    assert more["evaporation"] == plain["evaporation"] > more["GECCO"]
