"""LaTeX tables that need no package, and fit a page."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from pbhopt.outputs import words
from pbhopt.outputs.report import Cell, Name, Sheet
from pbhopt.outputs.tex_text import escape

_TITLES = {
    "f_mono": r"$f_{\mathrm{mono}}$",
    "f_max_all": r"$f_{\mathrm{max,all}}$",
    "f_gw": r"$f_{\mathrm{GW}}$",
    "mean_mass": r"$\langle M \rangle / M_\odot$",
    "sigma_mass": r"$\sigma / M_\odot$",
    "f_max": r"$f_{\mathrm{max}}$",
    "f": "$f$",
}
# Rough widths in points, for a 10 pt article whose text is 345 pt wide.
_PAGE, _CHARACTER, _PADDING, _TIGHT_PADDING = 345, 5.0, 12, 6
_SMALLER = {r"\footnotesize": 0.85, r"\scriptsize": 0.8}
_MOST_COLUMNS, _WIDEST_TEXT = 10, 120


class _Column(NamedTuple):
    """A column of a LaTeX table, with its rough width in points."""

    align: str
    lines: list[str]  # the title, and then the cells
    width: float
    follows_on: bool  # whether it must stay beside the column before


def as_latex(sheet: Sheet) -> str:
    """A sheet as LaTeX.

    One tabular if that fits a page, in a smaller font if need be, and otherwise several.
    """
    columns = [
        _column(name, [row[k] for row in sheet.rows], name in sheet.masses)
        for k, name in enumerate(sheet.columns)
    ]
    return _fitted(columns)


def _fitted(columns: list[_Column]) -> str:
    if _fits(columns, 1, _PADDING):
        return _tabular(columns)
    font = next((f for f, size in _SMALLER.items() if _fits(columns, size, _TIGHT_PADDING)), None)
    if font is None and len(columns) <= _MOST_COLUMNS:
        font, columns = list(_SMALLER)[-1], list(map(_wrapped, columns))
    parts = [columns] if font else _split(columns)
    body = "\n\\medskip\n".join(map(_tabular, parts))
    font = font or next(iter(_SMALLER))
    tight = r"\setlength{\tabcolsep}{3pt}\setlength{\parindent}{0pt}"
    return f"{{{font}{tight}%\n{body}\\par}}\n"


def _fits(columns: list[_Column], size: float, padding: float) -> bool:
    return sum(size * column.width + padding for column in columns) <= _PAGE


def _wrapped(column: _Column) -> _Column:
    return column._replace(align="p{80pt}") if column.width > _WIDEST_TEXT else column


def _split(columns: list[_Column]) -> list[list[_Column]]:
    """Each part repeats the first column."""
    groups: list[list[_Column]] = []
    for column in columns[1:]:
        if column.follows_on and groups:
            groups[-1].append(column)
        else:
            groups.append([column])
    parts = [columns[:1]]
    for group in groups:
        if len(parts[-1]) > 1 and not _fits(
            parts[-1] + group, max(_SMALLER.values()), _TIGHT_PADDING
        ):
            parts.append(columns[:1])
        parts[-1] += group
    return parts


def _tabular(columns: list[_Column]) -> str:
    header, *rows = (
        " & ".join(row) + r" \\" for row in zip(*(c.lines for c in columns), strict=True)
    )
    begin = rf"\begin{{tabular}}{{{''.join(column.align for column in columns)}}}"
    return "\n".join([begin, r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}", ""])


def _column(name: str, cells: list[Cell], is_mass: bool) -> _Column:
    ours = "" if isinstance(name, Name) else name
    title, body = _title(name), [_cell(cell, ours) for cell in cells]
    if is_mass or name in ("mean_mass_published", "sigma_mass_published"):
        title += r" $/M_\odot$"
    width = max(map(width_of, body), default=0.0)
    if name not in _TITLES and not isinstance(name, Name) and width_of(title) > width:
        lines = title.split()
        title = r"\shortstack{" + r"\\".join(lines) + "}" if len(lines) > 1 else title
        width = max(width, *map(width_of, lines))
    else:
        width = max(width, width_of(title))
    align = "l" if any(isinstance(cell, str) for cell in cells) else "r"
    return _Column(align, [title, *body], width, name.endswith(("_published", "_difference")))


def width_of(tex: str) -> float:
    """The rough width of some LaTeX in points, in type of 10 pt."""
    printed = re.sub(r"[${}^_]", "", re.sub(r"\\[A-Za-z]+ ?|\\", "x", tex.replace(r"\mathrm", "")))
    narrow, wide = sum(map(printed.count, ".,:ijlt ")), sum(map(str.isupper, printed))
    return _CHARACTER * (len(printed) - 0.4 * narrow + 0.5 * wide + 2 * tex.count(r"\times"))


def _title(column: str) -> str:
    if isinstance(column, Name):
        return escape(column)
    quantity, _, qualifier = column.rpartition("_")
    if column not in _TITLES and quantity in _TITLES:
        short = {"published": "paper", "difference": "diff."}
        return short.get(qualifier) or f"{_TITLES[quantity]} {qualifier}"
    return _TITLES.get(column) or escape(column.replace("_", " "))


def _cell(cell: Cell, column: str) -> str:
    if cell is None:
        return "--"
    if isinstance(cell, str):
        return _TITLES[cell] if column == "quantity" else escape(words.display_name(cell))
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if math.isinf(cell):
        return r"$\infty$"
    if column.endswith("_difference"):
        return rf"${100 * cell:+.1f}\%$"
    if isinstance(cell, int):
        return str(cell)
    mantissa, _, power = words.number(cell, zeros=not column.endswith("_published")).partition("e")
    return rf"${mantissa} \times 10^{{{power}}}$" if power else f"${mantissa}$"
