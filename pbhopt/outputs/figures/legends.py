"""Legends that fit, and that show every name."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from pbhopt.outputs.figures import style

Entries = Sequence[tuple[str, Artist]]


def fitted_legend(owner: Axes | Figure, entries: Entries, pixels: float, **where: Any) -> Legend:
    """A legend with as few rows as fit a width. An entry that is repeated is shown once."""
    distinct = {(text, str(getattr(h, "get_color", str)())): h for text, h in entries}
    look: dict[str, Any] = {"columnspacing": 1.1, "handlelength": 1.6, "handletextpad": 0.5}
    for rows in range(1, len(distinct) + 2):
        legend = owner.legend(
            list(distinct.values()),
            ["?"] * len(distinct),  # matplotlib would drop a name that starts with _
            ncols=max(1, -(-len(distinct) // rows)),
            **look | where,
        )
        for written, (text, _) in zip(legend.get_texts(), distinct, strict=True):
            written.set_text(text)
        if legend.get_window_extent().width <= pixels or rows >= len(distinct):
            break
        legend.remove()
    return legend


def finish(figure: style.HouseFigure, entries: Entries, caption: str = "") -> None:
    """Put the legend and the caption below the axes, and fix the layout for the labels."""
    if entries or caption:
        inches = figure.get_figwidth() - 0.2
        title = style.wrapped(figure.axes[0], caption.split(), inches, style.label_points())
        legend = fitted_legend(
            figure, entries, inches * figure.dpi, loc="outside lower center", title=title or None,
            borderaxespad=0.1, borderpad=0.1, labelspacing=0.3,
        )  # fmt: skip
        if not style.is_slide(figure.size):  # a slide keeps its shape
            extra = legend.get_window_extent().height / figure.dpi
            figure.set_figheight(figure.get_figheight() + extra)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine("none")
