"""`save`: a result in a file, as the command's `-o` writes it."""

from __future__ import annotations

import os
from collections.abc import Sequence

from pbhopt.errors import InputError
from pbhopt.inputs.fields import argument
from pbhopt.inputs.units import MSUN
from pbhopt.outputs import formats
from pbhopt.outputs.files import require_no_input, require_writable, write_file
from pbhopt.outputs.views.any_result import report_of
from pbhopt.results.base import Result
from pbhopt.results.list_curves import CurveList


def save(
    result: Result | CurveList | Sequence[Result],
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    mass_unit: str | None = None,
) -> None:
    """Write a result to a file, as the command's `-o` does.

    An existing file is replaced only by a complete one, and never if it is read-only or the
    result was made from it.

    Parameters
    ----------
    result : Result or list of them
        Any result, or a list of those of `check` or of `solve`, as `check_all` and `table` give.
    path : path
        The file's name. Its suffix picks the format: .txt, .csv, .json or .tex.
    format : {"table", "csv", "json", "latex"}, optional
        The format, whatever the suffix.
    mass_unit : str, optional
        The unit of masses on the screen, and of a model's parameters in LaTeX.

    Returns
    -------
    None
        No notes are printed. They are in each result's `warnings`.

    Examples
    --------
    >>> pbhopt.save(pbhopt.table("ABC"), "table.tex")
    """
    unit = MSUN if mass_unit is None else argument(mass_unit, "mass_unit").unit()
    if not isinstance(path, str | os.PathLike):
        raise InputError(
            f"path: found a {type(path).__name__}; give the file's name, and `save` will open it."
        )
    file = argument(path, "path").path()
    chosen = formats.format_of(file, format, "`format`")
    report = report_of(result, unit, chosen)
    require_writable(file)
    require_no_input(file, report.input_files())
    write_file(file, formats.as_text(report, chosen).encode("utf-8"))
