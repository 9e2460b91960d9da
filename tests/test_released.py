"""The two promises. The files in released/ were written by version 0.1.0, at commit 724a7b9."""

import hashlib
import importlib
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs.catalogue import shipped

RELEASED = Path(__file__).parent / "released"
SAVED = json.loads((RELEASED / "results.json").read_text())
NAMES = json.loads((RELEASED / "names.json").read_text())
# A release adds its new sets, curves and configs here, and changes none.
SHIPPED = json.loads((RELEASED / "shipped.json").read_text())
AGAIN = {
    "solve": pbhopt.solve,
    "unbounded": pbhopt.solve,
    "toy": pbhopt.solve,
    "check": lambda config: pbhopt.check(config, "lognormal", mc=30, sigma=0.5),
    "scan": lambda config: pbhopt.scan(config, "lognormal", mc="1:100:3", sigma=0.5),
    "impact": lambda config: pbhopt.impact(config, scale={"FL": 0.2}),
    "uncertainty": lambda config: pbhopt.uncertainty(config, draws=5),
    "validate": lambda config: pbhopt.validate(config, steps=100),
}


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


@pytest.mark.parametrize("kind", AGAIN)
def test_a_saved_config_gives_the_saved_result(kind):
    # A certificate of 1e-9 on f holds a faint peak's weight and place far less tightly.
    assert_holds(AGAIN[kind](SAVED[kind]["config"]).to_dict(), SAVED[kind], 1e-3)


def test_saved_peaks_still_give_the_bound(cli):
    checked = cli("check ABC - --format json", stdin=json.dumps(SAVED["solve"])).json
    assert checked["f_max"] == approx(SAVED["solve"]["f_max_all"], rel=1e-9)
    assert pbhopt.solve("ABC").f_max_all == approx(checked["f_max"], rel=1e-9)


def test_pickled_results_load_whole():
    results = pickle.loads((RELEASED / "results.pickle").read_bytes())
    assert results.pop("point").weights == approx([0.5, 0.5])
    for kind in [*AGAIN, "table"]:
        result, saved = results[kind], SAVED[kind]
        if kind == "table":
            (result,), (saved,) = result, saved
        assert_holds(result.to_dict(), saved, 0)
        assert result.name.replace("Abar", "Ā") in result._repr_html_()
    assert (results["check"].verdict, repr(results["list"])) == (
        "excluded",
        "<CurveList curves=(3)>",
    )


@pytest.mark.parametrize("module", NAMES)
def test_every_name_can_still_be_imported(module):
    found = importlib.import_module(module)
    assert [name for name in NAMES[module].split() if not hasattr(found, name)] == []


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
        assert loads.f_max(problem) == approx([SAVED["check"]["f_max"]])


def fingerprint(name):
    curve = shipped.constraint(name).curve
    corners = np.array([curve.lo, curve.hi, curve.f_lo, curve.f_hi]).ravel()
    return hashlib.sha256(" ".join(f"{x:.9e}" for x in corners).encode()).hexdigest()[:12]


def test_no_released_set_curve_or_config_changes():
    assert {name: " ".join(members) for name, members in shipped.sets().items()} == SHIPPED["sets"]
    assert {name: fingerprint(name) for name in shipped.curve_names()} == SHIPPED["curves"]
    for name, settings in SHIPPED["configs"].items():
        assert_holds(pbhopt.load(name).config, settings, 1e-12)
