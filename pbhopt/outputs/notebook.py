"""A result's screen as HTML, which is how Jupyter shows it."""

from __future__ import annotations

from html import escape
from importlib import import_module
from typing import Any

from pbhopt.outputs.report import Block, Listing, Report
from pbhopt.outputs.views import solve, table
from pbhopt.results.table import ComparedSolution, Solutions

# Colours that can be read on a light page and on a dark one.
_CSS = {
    "bold": "font-weight:bold",
    "dim": "opacity:0.7",
    "green": "color:#009E73",
    "red": "color:#D55E00",
    "yellow": "color:#B8860B",
}


def as_html(result: Any) -> str:
    report = _report(result)
    notes = [_paragraph(f"note: {warning}", "yellow") for warning in report.warnings]
    return "<div>" + "\n".join([*map(_block, report.screen), *notes]) + "</div>"


def _report(result: Any) -> Report:
    if isinstance(result, Solutions):
        return table.report(result, compare=all(isinstance(r, ComparedSolution) for r in result))
    if isinstance(result, ComparedSolution):
        return solve.report(result)
    # A result and its view live in modules of the same name.
    command = type(result).__module__.rpartition(".")[2]
    return import_module(f"pbhopt.outputs.views.{command}").report(result)


def _block(block: Block) -> str:
    if not isinstance(block, Listing):
        return _paragraph(block.text, block.style) if block.text else ""
    rows = [_row(block.headers, block.align, "th")]
    rows += [
        _row(row, block.align, "td" if len(row) == len(block.align) else "th") for row in block.rows
    ]
    return f"<table>{''.join(rows)}</table>"


def _row(cells: Any, align: str, tag: str) -> str:
    sides = ("left" if side == "l" else "right" for side in align)
    html = (
        f'<{tag} style="text-align:{side}">{_text(cell)}</{tag}>'
        for cell, side in zip(cells, sides, strict=False)
    )
    return f"<tr>{''.join(html)}</tr>"


def _paragraph(text: str, style: str) -> str:
    css = ";".join(["margin:0.2em 0", *(_CSS[word] for word in style.split())])
    return f'<p style="{css}">{_text(text)}</p>'


def _text(text: str) -> str:
    # A dollar sign in an element of its own cannot open mathematics.
    return escape(text).replace("$", "<span>$</span>")
