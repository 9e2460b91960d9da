"""Labels on a caller's axes, whose size is not settled until their figure is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from pbhopt.outputs.figures.contents import FigureOptions
from pbhopt.outputs.figures.labels import Label, place_labels

_SLACK = 0.5  # in points; axes that have changed by less keep their labels


class Labeller(Artist):
    """Draws nothing. Just before some axes are drawn, it labels them anew if they have changed."""

    def __init__(self, ax: Axes, labels: Sequence[Label], options: FigureOptions) -> None:
        super().__init__()
        self.set(zorder=-np.inf, in_layout=False)
        self._ax, self._labels, self._options = ax, labels, options
        self._style = dict(matplotlib.rcParams.find_all(r"^(font|text|mathtext|legend|lines)\."))
        self._ours, self._placed = list(ax.lines), list[Artist]()
        self._size, self._view = np.zeros(2), ax.viewLim.bounds

    def draw(self, renderer: Any) -> None:
        ax = self._ax
        size = np.array(ax.bbox.size) * 72 / ax.figure.dpi
        is_same = abs(size - self._size).max() < _SLACK and ax.viewLim.bounds == self._view
        if is_same or set(ax.lines).isdisjoint(self._ours):  # the second, if they were cleared
            return
        for artist in set(self._placed) & set(ax.get_children()):
            artist.remove()
        others = set(ax.get_children())
        with matplotlib.rc_context(self._style):
            place_labels(ax, self._labels, self._options, renderer)
        self._placed = [artist for artist in ax.get_children() if artist not in others]
        for artist in self._placed:
            artist.set_in_layout(False)
        self._size, self._view = size, ax.viewLim.bounds
