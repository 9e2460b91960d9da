"""Figures. Neither this module nor `contents` imports matplotlib when it loads."""

from __future__ import annotations

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING

from pbhopt.errors import InputError
from pbhopt.outputs.files import require_writable, write_file

if TYPE_CHECKING:
    from matplotlib.figure import Figure

GROUPS = ("probe", "curve")
SIZES = ("column", "page", "talk")
Y_AXES = ("f", "beta-prime")

# Leaving out the date makes the same figure the same file.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "pdf": {"CreationDate": None},
    "svg": {"Date": None},
}


def prepare_figure(output: str | os.PathLike[str] | None) -> None:
    """Check, before any work is done, that a figure can be drawn and saved."""
    if output is not None:
        if Path(output).suffix[1:].lower() not in _METADATA:
            raise InputError(f"{output}: unknown image format. End the name in .png, .pdf or .svg.")
        require_writable(Path(output))
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError(
            "plots need matplotlib, which is pbhopt's extra `plot`. Run `pip install matplotlib`, "
            'or `pip install ".[plot]"` in a checkout.'
        ) from None


def save_figure(figure: Figure, output: str | os.PathLike[str] | None) -> None:
    """Write a figure to a file, if one is named."""
    import matplotlib

    from pbhopt.outputs.figures.style import one_at_a_time

    if output is None:
        return
    image, kind = io.BytesIO(), Path(output).suffix[1:].lower()
    with one_at_a_time(), matplotlib.rc_context({"pdf.fonttype": 42}):
        figure.savefig(image, format=kind, dpi=200, metadata=_METADATA[kind])
    write_file(Path(output), image.getvalue())
