"""`scan` with FILE.py:NAME."""

import csv
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import pbhopt
from tests.theories import bump, transition

THEORY = """
import ctypes, os, pathlib
import pbhopt
from beside_the_theory import mass_at

pathlib.Path("it ran").touch()
print("loading")

def transition(T, beta_H, width=1, quantity="a", loud=False):
    if loud:
        print("from Python")
        os.system("echo from a child")
        ctypes.CDLL(None).printf(b"from C\\n")
    f = width * T / 1e5 * 10 ** (4 * (7.5 - beta_H))
    return pbhopt.Model("critical-collapse", mp=mass_at(T), f=f)

def broken(T):
    return mass_at("text") if T > 1 else None

def dies(T):
    os._exit(1)
"""


@pytest.fixture(autouse=True)
def _files(monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path[:])
    Path("code").mkdir()
    Path("code/theory.py").write_text(THEORY)
    Path("code/beside_the_theory.py").write_text("def mass_at(T):\n    return 0.035 / T**2\n")


def process(words):
    command = [sys.executable, "-m", "pbhopt", "scan", "modern-2026b", *words.split()]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


@pytest.mark.parametrize("jobs", ["", "--jobs 2"])
def test_what_the_file_prints_stays_out_of_the_json(jobs):
    done = process(
        f"code/theory.py:transition T=1:1e6:3:log beta_H=7,8 loud=True --format json {jobs}"
    )
    rows = pbhopt.scan("latest", transition, T=[1, 1e3, 1e6], beta_H=[7, 8]).to_dict()["rows"]
    fixed = {"loud": True, "width": 1, "quantity": "a"}
    assert json.loads(done.stdout)["rows"] == [row | fixed for row in rows]
    assert [done.stderr.count(f"from {source}") for source in ("Python", "a child", "C")] == [6] * 3


def test_a_failure_shows_the_users_frames_and_leaves_the_output_alone():
    Path("out.csv").write_text("old")
    done = process("code/theory.py:broken T=1,2 --jobs 2 -o out.csv")
    frames = [line.rpartition(" ")[2] for line in done.stderr.splitlines() if "  File" in line]
    assert (done.returncode, frames) == (2, ["broken", "mass_at"])
    assert done.stderr.splitlines()[-1].startswith("error: broken failed at T = 2: TypeError")
    assert Path("out.csv").read_text() == "old"
    assert "a process died" in process("code/theory.py:dies T=1,2 --jobs 2").stderr


def test_the_screen_counts_and_a_sheet_keeps_names_apart(cli):
    words = "scan latest code/theory.py:transition T=1e6,100 beta_H=7,8 width=2 --width 0.5"
    lines = [line.split() for line in cli(words).out.splitlines()]
    assert ["allowed", "2", "50%"] in lines
    assert ["by", "OGLE-highcadence", "1", "25%"] in lines
    row = next(csv.DictReader(cli(words, "--format", "csv").out.splitlines()))
    assert (row["width (parameter)"], row["width"], row["f"]) == ("2", "0.5", "2000.0")
    assert r"beta\_H" in cli(words, "--format", "latex").out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("code/theory.py:transiton T=1,2", "Did you mean 'transition'?"),
        ("code/absent.py:f T=1,2", "cannot be read"),
        ("code/theory.py T=1,2", "FILE.py:NAME"),
        ("code/theory.py:broken T=1,2 --jobs 0", "from 1 to"),
        ("code/theory.py:broken T=1,2 -o code/theory.py --format csv", "one of the input files"),
        ("mono mass=1,2 --jobs 2", "for a function of your own"),
        ("bad.py:f T=1,2", "SyntaxError"),
    ],
)
def test_bad_arguments_get_a_remedy(cli, words, message):
    Path("bad.py").write_text("def f(:\n")
    status, out, errors = cli(f"scan latest {words}")
    assert (status, out) == (2, "")
    assert message in errors


def test_a_file_is_run_only_from_the_command_line(cli):
    word = "code/theory.py:transition"
    Path("models.yaml").write_text(f"mine: {{shape: '{word}', T: 1, beta_H: 7}}")
    Path("config.yaml").write_text(f"constraints: ['{word}']")
    for words in ("check latest models.yaml", "solve config.yaml", "check latest -"):
        assert cli(words, stdin=json.dumps({"shape": word, "function": word})).status == 2
    assert cli("scan latest -", stdin=json.dumps({"shape": word})).status == 2
    with pytest.raises(pbhopt.InputError, match="pass the function itself"):
        pbhopt.scan("latest", word, T=[1, 2], beta_H=7)
    assert not Path("it ran").exists()


@pytest.mark.parametrize("format", ["table", "csv", "latex"])
def test_a_control_character_in_a_parameter_is_spelled_out(cli, format):
    words = f"scan latest code/theory.py:transition T=1,2 beta_H=7 --format {format}"
    out = cli(words, "quantity=a\x1b[31m\r\x85b").out
    assert "x1b" in out
    assert out.replace("\n", "").isprintable()


@pytest.mark.parametrize("jobs", ["", "--jobs 2"])
def test_a_file_that_changes_the_folder_moves_no_path(jobs):
    Path("code/moves.py").write_text(
        "import os, pbhopt\nos.chdir('code')\n"
        "def theory(mass):\n    return pbhopt.Model('mono', mass=mass, f=float(open('f').read()))\n"
    )
    for name, text in {"code/f": "0.5", "code/a.csv": "old", "mine.txt": "1 1e-9\n9 1e-8"}.items():
        Path(name).write_text(text)
    words = f"mass=2,3 --add mine.txt --evolve -o a.csv --plot a.png {jobs}"
    assert process(f"code/moves.py:theory {words}").returncode == 0
    assert "excluded,mine" in Path("a.csv").read_text()
    assert (Path("code/a.csv").read_text(), list(Path().glob("**/*.png"))) == (
        "old",
        [Path("a.png")],
    )


def test_nor_does_a_function_in_python():
    home = Path.cwd()
    Path("mine.txt").write_text("1 0.1\n9 0.01")
    Path("run1.txt").write_text("1 0\n2 1\n3 0")

    def psi(M, mass=30):
        os.chdir(home / "code")
        return bump(M, mass, 1)

    pbhopt.scan("ABC", psi, mass=[1, 2], per="lnM", plot="a.png")
    assert Path.cwd() == home
    models = {
        "a": pbhopt.Model(psi, per="lnM"),
        "b": {"shape": "table", "file": "run*.txt", "per": "M"},
    }
    for draw in (
        lambda: pbhopt.check("ABC", psi, per="lnM", plot="b.png", overlay="mine.txt"),
        lambda: pbhopt.check_all("ABC", models, plot="c.png", overlay="mine.txt"),
        lambda: pbhopt.plot("ABC", "d.png", models=models, overlay="mine.txt"),
    ):
        os.chdir(home)
        draw()
    assert sorted(home.glob("**/*.png")) == [home / f"{name}.png" for name in "abcd"]


@pytest.mark.parametrize("command", ["check", "robustness"])
def test_one_point_of_it(cli, command):
    words = f"{command} latest code/theory.py:transition T=100 beta_H=7 width=2 --width 0.5"
    assert (
        "Theory: transition(T = 100, beta_H = 7, width = 2, quantity = a, loud = False)"
        in cli(words).out
    )
    found = cli(words, "--format", "json").json
    assert (found["function"], found["function_parameters"]["width"]) == ("transition", 2)
    assert found["f"] == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("transition T=100", "beta_H must be given"),
        ("transition", "T must be given too"),
        ("transition T=1,2 beta_H=7", "give one value. For several, use `scan`"),
        ("broken T=2", "broken failed at T = 2: TypeError"),
        ("broken T=0 -o code/theory.py --format csv", "one of the input files"),
    ],
)
def test_what_is_refused_at_one_point(cli, words, message):
    run = cli(f"check latest code/theory.py:{words}")
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert "pbhopt/" not in run.err
