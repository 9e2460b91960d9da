"""The two promises.

released/0.1 to 0.7 were written at 724a7b9, 98838a9, a015034, 3bf2b8e, cfe70e1, d472061 and
3f1e8b0.
"""

import importlib
import json
import math
import pickle
import pickletools
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.units import MSUN
from pbhopt.outputs.benchmarks import benchmark_table
from tests.theories import transition
from tools.fingerprints import fingerprint

RELEASED = Path(__file__).parent / "released"
VERSIONS = ("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7")
SAVED, NAMES = (
    {version: json.loads((RELEASED / version / name).read_text("utf-8")) for version in VERSIONS}
    for name in ("results.json", "names.json")
)
ANSWERS = {v: json.loads((RELEASED / v / "models.json").read_text()) for v in VERSIONS[2:]}
SHIPPED = json.loads((RELEASED / "shipped.json").read_text())
check = partial(pbhopt.check, shape="lognormal")
scan = partial(pbhopt.scan, shape="lognormal")
BOTH = {
    "solve": pbhopt.solve,
    "unbounded": pbhopt.solve,
    "impact": partial(pbhopt.impact, scale={"FL": 0.2}),
    "uncertainty": partial(pbhopt.uncertainty, draws=5),
    "validate": partial(pbhopt.validate, steps=100),
}
AGAIN = {
    "0.1": BOTH | {
        "toy": pbhopt.solve,
        "check": partial(check, mc=30, sigma=0.5),
        "scan": partial(scan, mc="1:100:3", sigma=0.5),
    },
    "0.2": BOTH | {
        "wide": pbhopt.solve,
        "robustness": pbhopt.robustness,
        "check": partial(check, mc=30, sigma=0.5, f=0.005),
        "evolved": partial(check, mc="1e16 g", sigma=1, f=1e-8),
        "scan": partial(scan, mc="1e16g:100:3", sigma=[0.5, 3], f=0.003),
    },
    "0.3": BOTH | {
        "robustness": pbhopt.robustness,
        "check": partial(check, mc=30, sigma=0.5, f=0.005),
        "model": partial(pbhopt.robustness, shape="lognormal", mc=30, sigma=0.5, f=0.005),
        "scan": partial(scan, mc="1e16g:100:3", sigma=[0.5, 3], f=0.003),
    },
}  # fmt: skip
AGAIN["0.4"] = AGAIN["0.3"] | {
    "theory": partial(pbhopt.scan, shape=transition, T=[100, 1e6], beta_H=[7, 900])
}
AGAIN["0.5"] = AGAIN["0.4"] | {"beta": partial(check, mc="1e13 g", sigma=0.5, beta_prime=1e-30)}
AGAIN["0.6"] = AGAIN["0.7"] = AGAIN["0.5"]


def assert_holds(new, old, tolerance, path=""):
    """Every old key is still there, with its value."""
    if isinstance(old, dict):
        for key in old.keys() - {"version", "warnings"}:
            assert_holds(new[key], old[key], tolerance, f"{path}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), path
        for pair in zip(new, old, strict=True):
            assert_holds(*pair, tolerance, path)
    else:
        assert new == (
            approx(old, rel=tolerance, abs=1e-9 * tolerance) if isinstance(old, float) else old
        ), path


@pytest.mark.parametrize(("version", "kind"), [(v, kind) for v in VERSIONS for kind in AGAIN[v]])
def test_a_saved_config_gives_the_saved_result(version, kind):
    # A certificate of 1e-9 on f holds a faint peak's weight and place far less tightly.
    saved = SAVED[version][kind]
    # A scan holds merger counts, which are lumped to half a per cent.
    tolerance = 5e-3 if kind == "scan" else 1e-3
    assert_holds(AGAIN[version][kind](saved["config"]).to_dict(), saved, tolerance)


@pytest.mark.parametrize(("version", "kind"), [("0.1", "solve"), ("0.2", "solve"), ("0.2", "wide")])
def test_saved_peaks_still_give_the_bound(cli, version, kind):
    saved = SAVED[version][kind]
    Path("saved.json").write_text(json.dumps(saved["config"]))
    checked = cli("check saved.json - --format json", stdin=json.dumps(saved)).json
    assert checked["f_max_linear"] == approx(saved["f_max_all"], rel=1e-9)


@pytest.mark.parametrize("version", VERSIONS)
def test_pickled_results_load_whole(version):
    results = pickle.loads((RELEASED / version / "results.pickle").read_bytes())
    assert results.pop("point").weights == approx([0.5, 0.5])
    for kind in [*AGAIN[version], "table"]:
        result, saved = results[kind], SAVED[version][kind]
        if kind == "table":
            (result,), (saved,) = result, saved
        assert_holds(result.to_dict(), saved, 0)
        assert result.name.replace("Abar", "Ā") in result._repr_html_()
    assert results["check"].verdict == "excluded"
    assert repr(results["list"]) == "<CurveList curves=(3)>"


@pytest.mark.parametrize("kind", ["fresh", "used", "evolved", "files"])
def test_pickled_limits_give_the_same_answers(kind):
    old = pickle.loads((RELEASED / "0.2/limits.pickle").read_bytes())[kind]
    saved = json.loads((RELEASED / "0.2/limits.json").read_text())[kind]
    model = {"mc": [1e-17, 1e-13, 30], "sigma": 1}
    for limits in (old, pickle.loads(pickle.dumps(old)), pbhopt.load(old, name=old.name)):
        found = {
            "names": list(limits.names),
            "f_max_all": limits.bound.to_dict()["f_max_all"],
            "f_max": limits.f_max("lognormal", model).tolist(),
            "verdict": limits.verdict("lognormal", model, f=0.003).tolist(),
            "config": limits.config,
        }
        assert_holds(found, saved, 1e-3)


class WithThisSciPy(pickle.Unpickler):
    """One model of 0.3 has SciPy's erfc as its ψ, which SciPy pickles by a private name."""

    def find_class(self, module, name):
        return super().find_class(module.replace("._special_ufuncs", ""), name)


def test_todays_pickles_name_no_part_of_scipy():
    limits = pbhopt.load("latest", width=0.5, mergers="any", evolve=True)
    function = pbhopt.Model(math.exp, min=1, max=9, per="M", f=0.1)
    table = pbhopt.Model(([1, 2, 3, 4, 5], [0, 1, 2, 1, 0]), per="lnM", f=0.1)
    shape = pbhopt.Model("skew-lognormal", mp=30, sigma=1, alpha=1, f=0.1)
    models = [function, function.snapshot(), table, shape, shape + table]
    results = [limits.bound, *(pbhopt.check(limits, model) for model in models)]
    results.append(pbhopt.scan(limits, "lognormal", mc=[1, 10], sigma=1))
    assert b"scipy" not in pickle.dumps([limits, models, results])


@pytest.mark.parametrize(("version", "case"), [(v, case) for v in ANSWERS for case in ANSWERS[v]])
def test_pickled_models_give_the_same_answers(version, case):
    with (RELEASED / version / "models.pickle").open("rb") as file:
        old = WithThisSciPy(file).load()
    of_limits, of_model = case.split(": ")
    pair = old["limits"][of_limits], old["models"][of_model]
    for limits, model in (pair, pickle.loads(pickle.dumps(pair))):
        found = pbhopt.check(limits, model).to_dict()
        others = found["alternatives"] or {}
        found["alternatives"] = {kind: [a["verdict"], a["f_max"]] for kind, a in others.items()}
        assert_holds(found, ANSWERS[version][case], 1e-9)


def test_a_config_that_0_3_saved_with_any_label_still_opens():
    saved = json.loads((RELEASED / "0.3/labelled.json").read_text())
    assert_holds(pbhopt.solve(saved["config"]).to_dict(), saved, 1e-6)


def test_a_pickled_table_of_models_still_shows():
    results = pickle.loads((RELEASED / "0.3/results.pickle").read_bytes())["models"]
    assert "function" in results._repr_html_()
    assert "$a_1$" in benchmark_table(results, MSUN)


@pytest.mark.parametrize("version", VERSIONS[5:])
def test_pickled_results_from_files_still_show(version):
    results = pickle.loads((RELEASED / version / "results.pickle").read_bytes())["files"]
    for result, words in zip(results, ("per = lnM", "asked", "add mine", "percent"), strict=True):
        assert words in result._repr_html_()


def test_limits_pickle_as_plain_data():
    Path("mine.txt").write_text("1 0.5\n10 0.1\n")
    limits = pbhopt.load("latest", library=".", add="mine", width=1)
    pbhopt.check(limits, "mono", mass=30)
    steps = list(pickletools.genops(pickle.dumps(limits, protocol=2)))
    assert [name for step, name, _ in steps if step.name == "GLOBAL"] == ["pbhopt.api.load Limits"]


@pytest.mark.parametrize(("version", "module"), [(v, name) for v in VERSIONS for name in NAMES[v]])
def test_every_name_can_still_be_imported(version, module):
    found = importlib.import_module(module)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        assert [name for name in NAMES[version][module].split() if not hasattr(found, name)] == []


def test_an_old_name_warns_and_another_packages_is_gone():
    with pytest.warns(DeprecationWarning, match="pbhopt.__all__") as caught:
        from pbhopt.api.retired import shape_loads  # noqa: F401
    assert caught[0].filename == __file__
    with pytest.raises(ImportError):
        from pbhopt.api.solve import dataclass  # noqa: F401


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_retired_helpers_still_work():
    from pbhopt.api import models

    config, given = models.config_and_parameters("check", "ABC", None, {"mc": 30, "sigma": 0.5})
    problem, columns = config.problem, {key: np.array([value]) for key, value in given.items()}
    pieces = models.pieces_of(problem)
    integrals = models.shapes.lognormal(pieces, *(column[:, None] for column in columns.values()))
    for loads in (
        models.shape_loads(problem, "lognormal", columns),
        models.loads_from_pieces(problem, pieces, integrals),
    ):
        assert loads.f_max(problem) == approx([SAVED["0.1"]["check"]["f_max"]])


def test_no_released_set_curve_or_config_changes():
    assert {name: " ".join(shipped.sets()[name]) for name in SHIPPED["sets"]} == SHIPPED["sets"]
    assert {name: fingerprint(name) for name in SHIPPED["curves"]} == SHIPPED["curves"]
    for name, settings in SHIPPED["configs"].items():
        assert_holds(pbhopt.load(name).config, settings, 1e-12)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_retired_helpers_still_take_a_function():
    from pbhopt.legacy.helpers import understand

    assert understand(math.exp, {"min": 1, "max": 2}, (1, 2)).integral == approx(math.e**2 - math.e)
