"""A result's screen as HTML, which is how Jupyter shows it."""

from __future__ import annotations

from html import escape
from typing import Any

from pbhopt.outputs.report import Block, Listing
from pbhopt.outputs.views.any_result import report_of

# Colours that can be read on a light page and on a dark one.
_CSS = {
    "bold": "font-weight:bold",
    "dim": "opacity:0.7",
    "green": "color:#009E73",
    "red": "color:#D55E00",
    "yellow": "color:#B8860B",
}


def as_html(result: Any) -> str:
    report = report_of(result)
    notes = [_paragraph(f"note: {warning}", "yellow") for warning in report.warnings]
    return "<div>" + "\n".join([*map(_block, report.screen), *notes]) + "</div>"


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
