"""What a newcomer reads first."""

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
