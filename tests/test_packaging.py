"""The files that describe the package agree with it."""

import re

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
