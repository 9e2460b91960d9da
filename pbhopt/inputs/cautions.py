"""The few things that are said as Python warnings, since a script never shows a result's notes."""

from __future__ import annotations

import contextlib
import functools
import inspect
import os
import warnings
from pathlib import Path

# Our own files, and those of Python that stand between them.
OUR_FILES = (f"{Path(__file__).parents[1]}{os.sep}", functools.__file__, contextlib.__file__)


def it_is_slow(seconds: float, is_a_snapshot: bool) -> str:
    count, unit = (seconds, "seconds") if seconds < 120 else (seconds / 60, "minutes")
    # To one figure, since Python repeats a warning whose text has changed.
    lasting = f"Sampling your function will take about {float(f'{count:.1g}'):g} {unit}"
    fewer = "Give `min` and `max` for fewer calls, or pass a table of it as (masses, values)."
    if is_a_snapshot:
        return f"{lasting}. {fewer}"
    return f"{lasting}, for each question. To ask several, use its Model's `snapshot()`. {fewer}"


def warn_the_caller(text: str) -> None:
    """Give a warning that points at the nearest line of the user's own."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_code.co_filename.startswith(OUR_FILES):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, stacklevel=level)
