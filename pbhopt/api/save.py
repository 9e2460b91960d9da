"""`save`: a result in a file, as the command's `-o` writes it."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from typing import Any

from pbhopt.errors import InputError
from pbhopt.inputs.fields import option
from pbhopt.inputs.units import MSUN
from pbhopt.outputs import formats
from pbhopt.outputs.files import is_same_file, write_file
from pbhopt.outputs.views.any_result import report_of
from pbhopt.results.base import Result, plain
from pbhopt.results.list_curves import CurveList


def save(
    result: Result | CurveList | Sequence[Result],
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    mass_unit: str | None = None,
) -> None:
    """Write a result to a file, as the command's `-o` does.

    An existing file is replaced only by a complete one, and never if the result was read from it.

    Parameters
    ----------
    result : Result or list of them
        Any result, or a list of those of `check` or of `solve`, as `check_all` and `table` give.
    path : path
        Its suffix picks the format: .txt, .csv, .json or .tex.
    format : {"table", "csv", "json", "latex"}, optional
        The format, whatever the suffix.
    mass_unit : str, optional
        As `--mass-unit`: the unit on the screen, and of a model's parameters in LaTeX.

    Returns
    -------
    None
        No notes are printed. They are in each result's `warnings`.

    Examples
    --------
    >>> pbhopt.save(pbhopt.table("ABC"), "table.tex")
    """
    file = option(path, "path").path()
    unit = MSUN if mass_unit is None else option(mass_unit, "mass_unit").unit()
    report = report_of(result, unit)
    chosen = formats.format_of(file, format)
    if file.is_file() and any(is_same_file(file, f) for f in _files_in(plain(report.document))):
        raise InputError(f"{file}: this is one of the input files. Choose another.")
    write_file(file, formats.as_text(report, chosen).encode("utf-8"))


def _files_in(document: Any) -> Iterator[str]:
    """The curve files and tables that the JSON form of a result names."""
    if isinstance(document, dict):
        if isinstance(file := document.get("file"), str):
            yield file
        document = list(document.values())
    for item in document if isinstance(document, list) else ():
        yield from _files_in(item)
