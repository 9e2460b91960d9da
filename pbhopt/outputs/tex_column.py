"""The parts of a LaTeX table that fits one column of a journal, and needs no package."""

from __future__ import annotations

from collections.abc import Sequence

from pbhopt.outputs.latex import width_of
from pbhopt.outputs.tex_text import maths

# In points. The narrowest common column is that of a two-column article, 229 pt.
COLUMN, GAP, _SMALL = 226, 6, 0.87
_SMALLEST_PLAIN = 0.01  # a smaller number gets a power of ten


def in_one_column(align: str, parts: Sequence[Sequence[str]], notes: Sequence[str]) -> str:
    """A table whose parts have a rule between them, with some notes below."""
    ruled = [text for part in parts for text in (r"\hline", *part)]
    return "\n".join([
        rf"{{\footnotesize\setlength{{\tabcolsep}}{{{GAP / 2:g}pt}}%",
        rf"\noindent\begin{{tabular}}{{@{{}}{align}@{{}}}}",
        *ruled, r"\hline", *notes, r"\end{tabular}\par}", "",
    ])  # fmt: skip


def typeset(text: str, mark: str = "") -> str:
    """A number as an author would set it, with any footnote's mark in the same mathematics."""
    if 0 < float(text) < _SMALLEST_PLAIN and "e" not in text:
        mantissa, power = f"{float(text):.{len(text.lstrip('0.')) - 1}e}".split("e")
        text = f"{mantissa}e{int(power)}"
    return f"${maths(text)}{'{}' if mark else ''}{mark}$"


def widest(cells: Sequence[str]) -> float:
    return _SMALL * max(map(width_of, cells))


def box(tex: str, points: float) -> str:
    return rf"\parbox[t]{{{points:.0f}pt}}{{\raggedright {tex}\strut}}"


def across(tex: str, columns: int) -> str:
    return line(rf"\multicolumn{{{columns}}}{{@{{}}l@{{}}}}{{{box(tex, COLUMN)}}}")


def line(*cells: str) -> str:
    return " & ".join(cells) + r" \\[2pt]"
