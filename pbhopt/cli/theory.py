"""FILE.py:NAME, which is the one place where pbhopt runs a file of the user's."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

import pbhopt
from pbhopt.cli.run import Run
from pbhopt.cli.streams import printing_to_stderr, progress_bar
from pbhopt.cli.workers import Workers
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import option
from pbhopt.inputs.models.user_code import FunctionInFile, back_in_this_folder
from pbhopt.inputs.numbers import parse_number

_CONSTANTS = {"True": True, "False": False, "None": None, "true": True, "false": False}


def scan_file(
    run: Run, config: str, word: str, given: Mapping[str, str], jobs: int | None, **options: Any
) -> "pbhopt.Scan":
    """Scan the function that a word names."""
    count = 1 if jobs is None else option(jobs, "jobs").integer(1, size_caps.JOBS)
    workers = Workers(count) if count > 1 else nullcontext()
    options["plot"] = run.plot and run.plot.absolute()  # the file may change the folder as it loads
    with (
        function_in_file(run, config, word, given) as asked,
        workers as pool,
        progress_bar("Scanning") as bar,
    ):
        return pbhopt.scan(*asked, pool=pool, progress=bar, **options)


@contextmanager
def function_in_file(
    run: Run, config: str, word: str, given: Mapping[str, str]
) -> Iterator[tuple["pbhopt.Limits", FunctionInFile, dict[str, Any]]]:
    """The limits, the function that a word names, and its parameters, for as long as it runs."""
    file, _, name = word.rpartition(":")
    limits, parameters = run.load(config, file), {k: _value(text) for k, text in given.items()}
    with back_in_this_folder(), printing_to_stderr():
        yield limits, FunctionInFile(Path(file).expanduser(), name), parameters


def _value(text: str) -> Any:
    """A typed value as the function would be given it in Python. An axis stays text."""
    if text in _CONSTANTS:
        return _CONSTANTS[text]
    if (number := parse_number(text)) is None or "," in text:
        return text
    return int(text) if text.lstrip("+-").isdecimal() else number
