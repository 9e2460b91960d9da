"""What only a real process shows: pipes, terminals, locales and imports."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import pbhopt
from pbhopt.cli.app import app

PBHOPT = [sys.executable, "-m", "pbhopt"]
COMMANDS = typer.main.get_command(app).commands


def run(*words, stdout=subprocess.PIPE, python=(), **environment):
    command = [sys.executable, *python, *PBHOPT[1:], *words]
    env = os.environ | {"LC_ALL": "C.UTF-8"} | environment
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, env=env, check=False)


def on_terminal(*words, columns=80):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    env = os.environ | {"TERM": "xterm", "COLUMNS": str(columns), "NO_COLOR": ""}
    with subprocess.Popen([*PBHOPT, *words], stdout=theirs, stderr=theirs, env=env):
        os.close(theirs)
        seen = b""
        try:
            while chunk := os.read(ours, 4096):
                seen += chunk
        except OSError:  # how Linux says that the other end has closed
            pass
    os.close(ours)
    return seen.decode()


def test_version(cli):
    assert cli("--version").out == f"pbhopt {pbhopt.__version__}\n"


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help_has_examples(cli, name):
    run = cli(f"{name} --help")
    assert (run.status, f"  pbhopt {name}" in run.out.partition("Examples:")[2]) == (0, True)


def test_an_option_means_the_same_in_every_command():
    meanings = {}
    for command in COMMANDS.values():
        for option in command.params:
            meanings.setdefault(option.opts[0], set()).add(getattr(option, "help", None))
    shared = ["--mass-range", "--uncovered", "--prescription", "--bins", "--library", "--format"]
    shared += ["--exclude", "--ends", "--width", "--mergers", "--evolve", "--mass-unit", "--f"]
    assert [len(meanings[flag]) for flag in [*shared, "--seed", "--plot"]] == [1] * 15


@pytest.mark.parametrize("words", [("solve", "ABC"), ("table", "--compare")])
def test_neither_scipy_nor_matplotlib_is_imported(words):
    imported = run(*words, python=("-X", "importtime")).stderr.decode()
    assert ("numpy" in imported, "scipy" in imported, "matplotlib" in imported) == (
        True,
        False,
        False,
    )


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = run("table", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_so_is_one_that_closes_before_the_notes():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*PBHOPT, "table"], stdout=subprocess.DEVNULL, stderr=writer, check=False)
    os.close(writer)
    assert done.returncode == 0


def test_a_pipe_ignores_the_terminals_width_and_colour():
    assert run("table", COLUMNS="20", FORCE_COLOR="1").stdout == run("table").stdout


@pytest.mark.parametrize(
    "environment", [{"PYTHONIOENCODING": "ascii"}, {"PYTHONIOENCODING": "cp1252"}, {"LC_ALL": "C"}]
)
def test_ascii_where_the_symbols_cannot_be_shown(environment):
    text = run("solve", "AbarBC", **environment).stdout.decode("ascii")
    assert text.startswith("AbarBC: 13 curves, 1e-18 to 1e4 Msun")
    assert "\\" not in text


def test_a_narrow_terminal_gets_colour_and_whole_numbers():
    screen = on_terminal("table", columns=30)
    assert "\x1b[1m" in screen
    assert all(part in screen for part in ("0.008441", "0.9917", "23.84"))


@pytest.mark.parametrize(
    "words",
    [
        ("validate", "A", "--steps", "3e4"),
        ("uncertainty", "A", "--draws", "9"),
        ("scan", "latest", "mono", "mass=1:9:60"),
    ],
)
def test_a_terminal_gets_a_progress_bar(words):
    assert "━" in on_terminal(*words)


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("pbhopt un", ["uncertainty"]),
        ("pbhopt solve AbarB", ["AbarB", "AbarBC"]),
        ("pbhopt solve ABC --prescription b", ["binned"]),
        ("pbhopt check ABC lo", ["lognormal"]),
        ("pbhopt impact ABC --add GE", ["GECCO"]),
        ("pbhopt solve ABC --exclude Ke", ["Kepler"]),
        ("pbhopt solve la", ["latest"]),
    ],
)
def test_shell_completion(typed, offered):
    position = str(len(typed.split()) - 1)
    done = run(_PBHOPT_COMPLETE="complete_bash", COMP_WORDS=typed, COMP_CWORD=position)
    assert done.stdout.decode().split() == offered


def in_shell(line):
    command = line.replace("pbhopt", shlex.join(PBHOPT))
    return subprocess.run(["sh", "-c", command], capture_output=True, text=True, check=False)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize(
    "line",
    ["pbhopt table >&-", "pbhopt --version >/dev/full", "pbhopt --help >/dev/full",
     "pbhopt cite ABC >/dev/full", "pbhopt table --format csv -o /dev/full"],
)  # fmt: skip
def test_a_useless_standard_output_gets_one_message(line):
    done = in_shell(line)
    assert (done.returncode, done.stderr.count("\n"), done.stderr[:6]) == (2, 1, "error:")


def test_a_closed_stream_that_is_not_needed_is_no_trouble():
    assert in_shell("pbhopt table 2>&-").stdout.startswith("Largest")
    assert in_shell("pbhopt table -o out.csv >&-").returncode == 0


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1"])
def test_a_log_that_is_being_appended_to_is_kept(name):
    in_shell(f"echo first > log; pbhopt solve ABC --format csv -o {name} >> log")
    assert Path("log").read_text().startswith("first\nname,f_mono")


def test_plot_writes_its_file():
    assert (run("plot", "ABC").returncode, run("plot", "ABC", "-o", "a.png").returncode) == (2, 0)
    assert Path("a.png").stat().st_size > 1000


@pytest.mark.parametrize("words", ["solve A", "check --help"])
def test_it_runs_without_docstrings(words):
    done = run(*words.split(), python=["-OO"], PYTHONDONTWRITEBYTECODE="1")
    assert (done.returncode, b"Traceback" in done.stderr) == (0, False)
    assert b"f_max,all" in done.stdout or b"--format" in done.stdout
