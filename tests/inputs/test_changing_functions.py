"""A `Model` follows its function, whatever holds its parameters. A snapshot does not."""

import ctypes
import pickle
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import ModuleType, SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pbhopt
from tests.helpers import lognormal_per_ln_mass as lognormal

LIMITS = pbhopt.load("modern-2026b")
LIGHT, HEAVY = 1e-13, 30
MC = LIGHT


def of_a_global(M):
    return lognormal(M, MC, 0.5)


class Code:
    def __init__(self):
        self.mc, self.calls = LIGHT, []

    def __call__(self, M):
        self.calls.append(len(M))
        return lognormal(M, self.mc, 0.5)


@dataclass(slots=True)
class Slotted:
    mc: float = LIGHT


def ways_to_hold_a_parameter():
    """Functions, each with what moves its peak."""
    mc, values, array = LIGHT, {"mc": LIGHT}, np.array([LIGHT, 0.5])
    space, module, codes = SimpleNamespace(mc=LIGHT), ModuleType("settings"), (Code(), Code())
    module.mc, slotted, series = LIGHT, Slotted(), pd.Series({"mc": LIGHT})

    class Fixed:
        mc = LIGHT

        @property
        def peak(self):
            return MC

        @staticmethod
        def psi(M):
            return of_a_global(M)

    class Derived(Fixed):
        pass

    derived, package = Derived(), ModuleType("package")
    package.settings = module
    rows, compiled = np.ones((1000, 2)), ctypes.c_double()
    cell = {"lognormal": lognormal}
    exec("def psi(M): return helper(M)", cell)

    def define_again(mass):
        exec(f"def helper(M): return lognormal(M, {mass}, 0.5)", cell)

    def reload(mass):  # as %autoreload does
        cell.setdefault("helper", eval("lambda M: None", cell))
        cell["helper"].__code__ = eval(f"lambda M: lognormal(M, {mass}, 0.5)").__code__

    def of_a_file(M):
        return lognormal(M, float(Path("mc.txt").read_text()), 0.5)

    def move(mass):
        nonlocal mc
        mc = mass

    def move_global(mass):
        globals()["MC"] = mass

    return {
        "global": (of_a_global, move_global),
        "helper's global": (lambda M: [of_a_global(m) for m in M], move_global),
        "closure": (lambda M: lognormal(M, mc, 0.5), move),
        "vectorized": (np.vectorize(lambda M: lognormal(M, mc, 0.5)), move),
        "partial": (
            partial(lambda M, p: lognormal(M, p["mc"], 0.5), p=values),
            partial(values.__setitem__, "mc"),
        ),
        "array": (lambda M: lognormal(M, *array), partial(array.put, 0)),
        "attribute": (lambda M: lognormal(M, space.mc, 0.5), partial(setattr, space, "mc")),
        "slot": (lambda M: lognormal(M, slotted.mc, 0.5), partial(setattr, slotted, "mc")),
        "series": (lambda M: lognormal(M, series["mc"], 0.5), partial(series.__setitem__, "mc")),
        "module": (lambda M: lognormal(M, module.mc, 0.5), partial(setattr, module, "mc")),
        "class": (lambda M: lognormal(M, Fixed.mc, 0.5), partial(setattr, Fixed, "mc")),
        "base": (lambda M: lognormal(M, derived.mc, 0.5), partial(setattr, Fixed, "mc")),
        "property": (lambda M: lognormal(M, derived.peak, 0.5), move_global),
        "static method": (lambda M: Derived.psi(M), move_global),
        "package": (
            lambda M: lognormal(M, package.settings.mc, 0.5),
            partial(setattr, module, "mc"),
        ),
        "keyword": (
            lambda M, *, p=values: lognormal(M, p["mc"], 0.5),
            partial(values.__setitem__, "mc"),
        ),
        "overridden default": (
            lambda M: lognormal(M, derived.mc, 0.5),
            lambda mass: mass == HEAVY and setattr(derived, "mc", mass),
        ),
        "large array": (lambda M: lognormal(M, rows[500, 1], 0.5), partial(rows.put, 1001)),
        "helper defined again": (cell["psi"], define_again),
        "reloaded": (cell["psi"], reload),
        "file": (of_a_file, lambda mass: Path("mc.txt").write_text(str(mass))),
        "compiled": (
            lambda M: lognormal(M, compiled.value, 0.5),
            partial(setattr, compiled, "value"),
        ),
        "object": (codes[0], partial(setattr, codes[0], "mc")),
        "method": (codes[1].__call__, partial(setattr, codes[1], "mc")),
    }


@pytest.mark.parametrize("way", ways_to_hold_a_parameter())
def test_a_moved_peak_is_followed_but_not_by_a_snapshot(way):
    function, move = ways_to_hold_a_parameter()[way]
    move(LIGHT)
    model = pbhopt.Model(function, per="lnM")
    assert LIMITS.verdict(model) == "allowed"
    snapshot = model.snapshot()
    move(HEAVY)
    assert LIMITS.verdict(model) == "excluded"
    assert LIMITS.f_max(snapshot) == approx(LIMITS.f_max("lognormal", mc=LIGHT, sigma=0.5), 2e-6)
    assert LIMITS.f_max(model) == approx(LIMITS.f_max("lognormal", mc=HEAVY, sigma=0.5), rel=2e-6)


def test_a_bump_that_is_added_far_away_is_found():
    bumps = [(1, LIGHT)]
    model = pbhopt.Model(lambda M: sum(f * lognormal(M, mc, 0.5) for f, mc in bumps), per="lnM")
    assert LIMITS.verdict(model) == "allowed"
    bumps.append((1e-3, HEAVY))
    assert LIMITS.verdict(model) == "excluded"


def test_a_snapshot_never_calls_its_function():
    code = Code()
    model = pbhopt.Model(code, per="lnM").snapshot()
    code.calls.clear()
    assert pickle.loads(pickle.dumps(pbhopt.check(LIMITS, model))).verdict == "allowed"
    assert not code.calls


def test_a_theory_may_move_a_kept_model():
    code = Code()
    model = pbhopt.Model(code, per="lnM")

    def theory(mc):
        code.mc = mc
        return model

    rows = pbhopt.scan(LIMITS, theory, mc=[LIGHT, HEAVY]).rows
    assert [row["verdict"] for row in rows] == ["allowed", "excluded"]


def test_a_model_s_own_f_is_followed():
    height = [1e-3]
    model = pbhopt.Model(lambda M: height[0] * lognormal(M, 30, 0.5), per="lnM", f="table")
    assert model.f == approx(1e-3)
    height[0] = 0.1
    assert model.f == approx(0.1)


def test_an_object_that_refuses_to_be_looked_into_does_no_harm():
    class Lazy:
        __slots__ = ("data",)

        def __getattr__(self, name):
            raise RuntimeError("not loaded")

    lazy = Lazy()
    assert LIMITS.verdict(lambda M: lazy and lognormal(M, HEAVY, 0.5), per="lnM") == "excluded"
