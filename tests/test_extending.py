"""What docs/contributing.md says can be added in one place."""

import pytest
from pytest import approx

import pbhopt
from pbhopt.core.models import integrals
from pbhopt.core.models.shapes import SHAPES, Shape, mass, number
from pbhopt.inputs.catalogue.shipped import dated, sets
from tests.helpers import GRAM


@pytest.fixture
def _top_hat(monkeypatch):
    """Every trap at once: a `min` with no `max`, a mass with bounds, and a config key's name."""
    parameters = {"width": number("w", (1e-3, 10)), "min": mass("M_1", (1e-20, 1e5))}

    def top_hat(pieces, width, min):
        return integrals.power_law(pieces, 0 * min, min, min * 10**width)

    monkeypatch.setitem(SHAPES, "top-hat", Shape(parameters, top_hat, lambda values: 0.0))


@pytest.mark.usefixtures("_top_hat")
def test_a_new_shape_works_everywhere(cli):
    expected = pbhopt.check("modern", "power-law", gamma=0, min=1e24 * GRAM, max=1e26 * GRAM).f_max
    result = pbhopt.check("modern", "top-hat", min="1e24 g", width=2, plot="a.png")
    assert (result.f_max, result.config["width"]) == (approx(expected), "none")
    assert pbhopt.load("modern").f_max("top-hat", min="1e24 g", width=2) == approx(expected)
    scan = cli("scan modern top-hat min=1e20g:1e24g:3 width=2 --format json").json
    assert (scan["rows"][-1]["f_max"], scan["window_parameter"]) == (approx(expected), "min")
    assert "a mass from 1e-20 to 100000" in cli("check modern top-hat min=1e6 width=2").err


def test_latest_names_the_newest_dated_set(monkeypatch):
    monkeypatch.setitem(sets(), "modern-2999", ("SPI",))
    assert dated("latest") == "modern-2999"
