"""What a newcomer reads first."""

import os
import subprocess
import sys
from itertools import pairwise

import pytest

from pbhopt.cli.app import app


@pytest.mark.parametrize("command", ["", *(command.name for command in app.registered_commands)])
def test_help_shows_no_python_types(cli, command):
    text = cli(f"{command} --help").out
    assert "--help" in text
    assert [kind for kind in ("<bool>", "<str>", "<list") if kind in text] == []


def test_mass_in_a_window_is_no_alarm(cli):
    screen = cli("check latest lognormal mc=1e20g sigma=2").out
    assert "unconstrained" not in screen
    assert screen.index("is excluded") < screen.index("The curves reach 2.8")


def test_the_tests_ignore_what_a_ci_service_says_of_the_terminal():
    hostile = {"GITHUB_ACTIONS": "true", "FORCE_COLOR": "1", "NO_COLOR": "1", "COLUMNS": "12"}
    chosen = f"{__file__}::test_help_shows_no_python_types"
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", chosen]
    done = subprocess.run(command, env=os.environ | hostile, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-1000:]


@pytest.mark.parametrize("command", ["", *(command.name for command in app.registered_commands)])
def test_at_80_columns_the_prose_flows_and_each_example_has_one_line(cli, command):
    text = "\n".join(line.strip() for line in cli(f"{command} --help").out.splitlines())
    prose, _, examples = text.partition("\nExamples:\n")
    for line, following in pairwise(prose.partition("Shapes:")[0].splitlines()):
        assert not (line and following) or len(line) + len(following.split()[0]) >= 77
    assert all(line.startswith("pbhopt") for line in examples.partition("\n\n")[0].splitlines())


def test_arguments_have_their_help(cli):
    text = " ".join(cli("check --help").out.split())
    assert "The limits: latest" in text
    assert "The kind of mass function" in text
