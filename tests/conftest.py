import gc
import io
import json
import os
import sys
from typing import NamedTuple

import pytest

from pbhopt.cli.app import app
from pbhopt.inputs.catalogue import shipped
from tests.helpers import PINNED

# These tell Typer and rich to colour or rewrap their output. Typer reads them once, when it first
# prints help, so they go before any test runs.
TERMINAL_VARIABLES = (
    "GITHUB_ACTIONS FORCE_COLOR NO_COLOR PY_COLORS COLUMNS LINES TERMINAL_WIDTH TTY_COMPATIBLE "
    "TTY_INTERACTIVE"
)
for variable in TERMINAL_VARIABLES.split():
    os.environ.pop(variable, None)
os.environ["COLUMNS"] = "80"  # or the help would take the width of the terminal that runs the tests


def pytest_collection_finish():
    # As the command does. A figure makes so many objects that the collector would never rest.
    gc.freeze()
    gc.set_threshold(200_000)


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        def refuse(constant):
            raise AssertionError(f"{constant} is not strict JSON")

        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=refuse)


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("LC_ALL", raising=False)


@pytest.fixture(autouse=True)
def _undated_names_stay_put(monkeypatch):
    """A new dated set must not move the numbers that the tests expect of `latest`."""
    monkeypatch.setattr(shipped, "dated", lambda name: PINNED.get(name, name))


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run a command in this process. Any exception but an exit fails the test."""

    def run(words, *more, stdin=""):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        with pytest.raises(SystemExit) as stop:
            app([*words.split(), *map(str, more)], prog_name="pbhopt")
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run
