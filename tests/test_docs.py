"""Run what the README, the docs and the help tell people to run."""

import doctest
import os
import re
import shlex
import subprocess
import sys
import sysconfig
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import pbhopt
from pbhopt.cli.app import app
from pbhopt.core.physics import merger_pairs
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.keys import KEYS
from tests.helpers import PBHBOUNDS, PINNED, ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)
TUTORIALS_THEORY = BLOCK.search((ROOT / "docs/tutorials/theory.md").read_text("utf-8"))[3]


def shell(command):
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    env = os.environ | {"PATH": path, "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command], capture_output=True, env=env, check=False
    )
    assert done.returncode == 0, (command, done.stderr)
    return done.stdout.decode()


def dated_in_commands(word):
    line = word.string[: word.start()].rpartition("\n")[2]
    return PINNED[word[0]] if re.search(r"pbhopt |sets:", line) else word[0]


def without_rounding_noise(screen):
    return re.sub(r"to a relative \S+", "", screen)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```" in p.read_text("utf-8")], ids=lambda p: p.name
)
def test_the_examples_run_and_print_what_is_shown(page, monkeypatch, cli, capsys):
    def run(command):
        """What a command prints. Only the README's, and those that need a shell, get a process."""
        words = shlex.split(command, comments=True)
        if page.name == "README.md" or words[0] != "pbhopt" or re.search(r"[|<>&;*]", command):
            return shell(command)
        capsys.readouterr()  # what a script before it has printed
        status, printed, errors = cli("", *words[1:])
        assert status == 0, (command, errors)
        return printed

    monkeypatch.syspath_prepend(Path.cwd())  # a page may import a file that it shows
    monkeypatch.delitem(sys.modules, "theory", raising=False)
    if PBHBOUNDS.is_dir():
        Path("PBHbounds").symlink_to(PBHBOUNDS)
    Path("theory.py").write_text(TUTORIALS_THEORY, "utf-8")  # which other pages use too
    names = {}
    # A command runs in a process of its own, so the dated names are written out for it.
    text = re.sub(
        rf"(?<=[ [])({'|'.join(PINNED)})(?=[\s\]])", dated_in_commands, page.read_text("utf-8")
    )
    for file, language, body in BLOCK.findall(text):
        if file:
            Path(file).write_text(body, "utf-8")
        elif language == "sh":
            for line in body.splitlines():
                # Installing is what brought us here, and a library may not be at hand.
                if "pbhopt " in line.partition("#")[0] and (
                    PBHBOUNDS.is_dir() or "PBHbounds" not in line
                ):
                    run(line)
        elif language == "console":
            command, shown = body.removeprefix("$ ").split("\n", 1)
            shown, printed = map(without_rounding_noise, (shown, run(command)))
            cut = shown.endswith("...\n")
            assert (printed[: len(shown) - 4] + "...\n" if cut else printed) == shown
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(body, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(examples, clear_globs=False).failed == 0
            names = examples.globs
        else:
            assert language == "python"
            if "__main__" in body:  # a script for other processes
                Path("script.py").write_text(body, "utf-8")
                assert "allowed" in shell("python script.py")
            else:
                exec(body, {})


@pytest.mark.parametrize("command", app.registered_commands, ids=lambda command: command.name)
def test_the_examples_in_the_help_run(cli, command):
    examples = command.callback.__doc__.partition("Examples:")[2].strip().splitlines()
    assert examples
    for example in examples:
        piped = ""
        for stage in example.split("|"):
            status, piped, errors = cli(stage.strip().removeprefix("pbhopt"), stdin=piped)
            assert status == 0, errors


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


@pytest.mark.parametrize(
    ("heading", "settings"),
    [
        (
            "Prescriptions",
            [
                {"prescription": "each"},
                *({"prescription": "binned", "bins": n} for n in (10, 100, 1000)),
            ],
        ),
        (
            "Ends and widths",
            [
                {"ends": "extend"},
                *({"width": w} for w in ("critical-collapse", 0.5, 1)),
                {"prescription": "sum"},
            ],
        ),
    ],
)
def test_the_tables_of_bounds_are_current(heading, settings):
    text = (ROOT / "docs/reproduction.md").read_text("utf-8").partition(f"## {heading}")[2]
    rows = re.findall(r"(?m)^\| [AĀ].*", text.partition("\n## ")[0])
    assert len(rows) >= 4
    for name, *figures in (line.strip("| ").split(" | ") for line in rows):
        computed = [pbhopt.solve(name, **chosen).f_max_all for chosen in [{}, *settings]]
        assert list(map(float, figures)) == [float(f"{f:.3g}") for f in computed]


def test_the_comparison_with_published_merger_limits_is_current(monkeypatch):
    published = {
        ("Hütsi", 0.6): [0.293, 0.0299, 1.54e-3, 4.71e-4, 1.77e-4, 1.88e-4, 1.38e-3],
        ("Andrés", 0.8): [0.0284, 2.63e-3, 8.59e-4, 2.94e-4, 1.23e-4, 1.26e-4, 8.28e-4],
    }
    text, usual = (ROOT / "docs/physics.md").read_text("utf-8"), merger_pairs.volume_time
    for (name, years), theirs in published.items():
        monkeypatch.setattr(merger_pairs, "volume_time", lambda *pair, t=years: t * usual(*pair))
        scan = pbhopt.scan(
            "latest", "mono", mass=[0.5, 1, 3, 10, 30, 100, 300], mergers="astrophysical"
        )
        gaps = np.log10([row["mergers"]["f_merge"] for row in scan.rows]) - np.log10(theirs)
        stated = re.search(rf"(?m)^\| {name}.*", text)[0].strip("| ").split(" | ")[1:]
        assert gaps == pytest.approx(list(map(float, stated)), abs=0.011)


def test_the_error_of_integrating_a_merger_curve_is_current():
    far_away = {"constraints": [{"points": [[1e-30, 1e9], [1e-29, 1e9]]}]}
    counted = pbhopt.load(far_away, mergers="astrophysical")
    masses = np.geomspace(0.1, 1000, 400)
    points = np.column_stack([masses, counted.envelopes(masses)["waves"]])
    curve = pbhopt.load({"constraints": [{"points": points}]})
    rows = re.findall(r"(?m)^\| [01][.\d]* \|.*", (ROOT / "docs/physics.md").read_text("utf-8"))
    assert len(rows) == 4
    for sigma, *stated in (map(float, row.strip("| ").split(" | ")) for row in rows):
        model = {"mc": [3, 10, 30, 100, 300], "sigma": sigma}
        ratios = curve.f_max("lognormal", model) / counted.f_max("lognormal", model)
        assert ratios == pytest.approx(stated, abs=0.015)


def test_every_config_key_is_documented():
    text = (ROOT / "docs/config.md").read_text("utf-8")
    assert [key for key in KEYS if f"| `{key}` |" not in text] == []


def test_each_shipped_set_is_listed_with_its_curves():
    text = (ROOT / "docs/config.md").read_text("utf-8").partition("## Shipped sets")[2]
    rows = re.findall(r"(?m)^\| `(\S+)`.*? \| (.*) \|$", text.partition("\n## ")[0])
    listed = {name: curves.split(", ") for name, curves in rows}
    assert len(listed) >= 12
    assert listed == {name: list(shipped.sets()[name]) for name in listed}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_text_names_each_file_that_it_shows(page):
    paragraphs = page.read_text("utf-8").split("\n\n")
    for before, block in pairwise(paragraphs):
        if file := re.match(r"<!-- file: (?!step)(\S+)", block):
            assert f"`{file[1]}`" in before
