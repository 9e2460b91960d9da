"""The files that describe the package agree with it."""

import re
import shutil
import subprocess
import sys

import pytest
import yaml

import pbhopt
from pbhopt.inputs.catalogue import references
from tests.helpers import ROOT


def test_the_citation_has_this_version_and_the_methods_paper():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    paper, known = citation["references"][0], references.details_of("1801.00808")
    assert citation["version"] == pbhopt.__version__
    assert (paper["title"], paper["doi"]) == (known["title"], known["doi"])


def test_the_workflow_runs_on_the_oldest_and_the_newest_python():
    workflow = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_text("utf-8"))
    supported = re.findall(r"Python :: (3\.\d+)", (ROOT / "pyproject.toml").read_text("utf-8"))
    assert workflow["jobs"]["check"]["strategy"]["matrix"]["python"] == [
        supported[0],
        supported[-1],
    ]


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_stops_at_once_on_an_old_python(tmp_path):
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, name)
    old = tmp_path / "python3"
    pretend = "import sys; sys.version_info = (3, 9, 6)"
    old.write_text(f'#!/bin/sh\n[ "$1" = -c ] && exec "{sys.executable}" -c "{pretend}; $2"\n')
    old.chmod(0o755)
    made = subprocess.run(["make", f"PYTHON={old}", "VENV=.venv"], capture_output=True, text=True)
    assert made.returncode
    assert "is 3.9. Name a newer one, as in: make PYTHON=python3.12" in made.stderr
    assert not (tmp_path / ".venv").exists()
