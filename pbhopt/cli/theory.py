"""`scan` with FILE.py:NAME, which is the one place where pbhopt runs a file of the user's."""

from collections.abc import Mapping
from contextlib import nullcontext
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
    file, _, name = word.rpartition(":")
    limits, parameters = run.load(config, file), {k: _value(text) for k, text in given.items()}
    count = 1 if jobs is None else option(jobs, "jobs").integer(1, size_caps.JOBS)
    workers = Workers(count) if count > 1 else nullcontext()
    options["plot"] = run.plot and run.plot.absolute()  # the file may change the folder as it loads
    with back_in_this_folder(), printing_to_stderr(), workers as pool:
        function = FunctionInFile(Path(file).expanduser(), name)
        with progress_bar("Scanning") as bar:
            return pbhopt.scan(limits, function, parameters, pool=pool, progress=bar, **options)


def _value(text: str) -> Any:
    """A typed value as the function would be given it in Python. An axis stays text."""
    if text in _CONSTANTS:
        return _CONSTANTS[text]
    if (number := parse_number(text)) is None or "," in text:
        return text
    return int(text) if text.lstrip("+-").isdecimal() else number
