"""The verdict and the notes on a sum of populations."""

import pytest

import pbhopt
from pbhopt import Model
from tests.helpers import inside

LIMITS = pbhopt.load("modern-2026")
MAIN = Model("lognormal", mc="1e20 g", sigma=1, f=0.9)


def mono(mass, **abundance):
    return Model("mono", mass=mass, **abundance)


@pytest.mark.parametrize(
    ("model", "verdict"),
    [
        (MAIN + mono("1e5 g", f_initial=10), "allowed"),
        (MAIN + mono("1e5 g", f=10), "allowed"),
        (MAIN + mono(1e20, f=0.1), "allowed"),
        (Model(MAIN, f=0.1) + mono(1e20, f=0.5), "untested"),
        (mono("1e5 g", f_initial=10) + mono("1e6 g", f_initial=1), "untested"),
        (mono("1e5 g", f_initial=10) + mono("1e11 g", f_initial=1e-9), "allowed"),
        (mono("1e11 g", f_initial=1e-5) + mono(1e20, f=1e-9), "untested"),
    ],
)
def test_it_is_untested_by_what_is_left_today(model, verdict):
    assert pbhopt.check(LIMITS, model).verdict == LIMITS.verdict(model) == verdict


def test_its_windows_follow_the_same_rule():
    model = Model(MAIN, f=0.1) + mono(1, f=0.5)
    scan = pbhopt.scan(LIMITS, model, mass_2="1e-30:1e20:51")
    allowed = [row["verdict"] == "allowed" for row in scan.rows]
    assert (inside(scan.axes["mass_2"], scan.windows).tolist(), allowed[0]) == (allowed, True)
