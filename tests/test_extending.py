"""What docs/contributing.md says can be added in one place."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import pbhopt
from pbhopt.core.models import integrals
from pbhopt.core.models.shapes import SHAPES, Shape, mass, number
from pbhopt.inputs.catalogue.shipped import dated, index, sets
from tests.helpers import GRAM, ROOT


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


def test_the_worked_example_works_on_a_copy_of_the_package():
    for folder in ("pbhopt", "configs", "constraints"):
        shutil.copytree(ROOT / folder, folder)
    page = (ROOT / "docs/contributing.md").read_text("utf-8")
    integral, entry, test = re.findall(r"(?s)step\d.py -->\n```python\n(.*?)```", page)
    integrals_py, shapes_py = (Path(f"pbhopt/core/models/{n}.py") for n in ("integrals", "shapes"))
    integrals_py.write_text(integrals_py.read_text("utf-8") + "\n\n" + integral, "utf-8")
    shapes = shapes_py.read_text("utf-8").replace("\nSHAPES = {\n", "\nSHAPES = {\n" + entry)
    shapes_py.write_text(shapes, "utf-8")
    Path("test_it.py").write_text(test, "utf-8")
    scan = "pbhopt scan latest broken-power-law mb=1e-16:1e2:9 rise=6 fall=3"
    for command, shown in (("pytest test_it.py", "3 passed"), (scan, "is allowed for mb")):
        done = subprocess.run([sys.executable, "-m", *command.split()], capture_output=True)
        assert shown.encode() in done.stdout, done.stderr


def test_a_digitisation_that_is_not_listed_gets_a_message(cli, monkeypatch):
    monkeypatch.delitem(index("references")["digitisations"].entries(), "PBHconstraints")
    for form in ("", "--text"):
        run = cli(f"cite latest {form}")
        assert (run.status, "references.yaml, line" in run.err) == (2, True)
        assert "digitisations: 'PBHconstraints' is not listed" in run.err


@pytest.mark.parametrize("modern", [name for name in sets() if name.startswith("modern-")])
def test_a_dated_set_has_its_strict_and_relaxed_sets_and_their_configs(modern):
    for name in (modern.replace("modern", kind) for kind in ("modern", "strict", "relaxed")):
        assert pbhopt.load(name).config["sets"] == [name]
