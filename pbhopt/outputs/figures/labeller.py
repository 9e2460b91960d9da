"""Labels on a caller's axes, whose size is not settled until their figure is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from pbhopt.outputs.figures.contents import FigureOptions
from pbhopt.outputs.figures.labels import Label, Placed, place_labels

_SLACK = 0.5  # in points; axes that have changed by less keep their labels
_LOOKS = (
    "text position xydata visible color alpha rotation fontsize fontweight fontstyle fontfamily "
    "linewidth ha va zorder bbox_patch path_effects"
)


class Labeller(Artist):
    """Draws nothing. Just before some axes are drawn, it labels them anew if they have changed.

    A label that the user has touched in any way is theirs from then on.
    """

    def __init__(self, ax: Axes, labels: Sequence[Label], options: FigureOptions) -> None:
        super().__init__()
        self.set(zorder=-np.inf, in_layout=False)
        self._ax, self._labels, self._options = ax, labels, options
        self._style = dict(matplotlib.rcParams.find_all(r"^(font|text|mathtext|legend|lines)\."))
        self._ours, self._size, self._view = list(ax.lines), np.zeros(2), ax.viewLim.bounds
        self._placed: Placed = {}
        self._as_placed: dict[int | None, list[Any]] = {}

    def draw(self, renderer: Any) -> None:
        ax = self._ax
        size = np.array(ax.bbox.size) * 72 / ax.figure.dpi
        is_same = abs(size - self._size).max() < _SLACK and ax.viewLim.bounds == self._view
        if is_same or set(ax.lines).isdisjoint(self._ours):  # the second, if they were cleared
            return
        theirs = {k: a for k, a in self._placed.items() if _look(a) != self._as_placed.get(k)}
        stale = {k: artists for k, artists in self._placed.items() if k not in theirs}
        for artist in chain(*stale.values()):
            artist.remove()
        with matplotlib.rc_context(self._style):
            placed = place_labels(ax, self._labels, self._options, renderer, theirs)
        for k in placed.keys() & stale.keys() - {None}:  # the user may hold the old text
            old, new = stale[k][0], placed[k][0]
            old.set(position=new.get_position(), rotation=new.get_rotation(), size=new.get_size())
            new.remove()
            placed[k][0] = ax.add_artist(old)
            old.set_clip_on(False)
        for artist in chain(*placed.values()):
            artist.set_in_layout(False)
        self._placed = theirs | placed
        self._as_placed = {k: _look(artists) for k, artists in placed.items()}
        self._size, self._view = size, ax.viewLim.bounds


def _look(artists: list[Any]) -> list[Any]:
    """All that a user is likely to change in a label, and whether it is still on its axes."""
    getters = (getattr(a, f"get_{name}", str) for a in artists for name in _LOOKS.split())
    return [[artist.axes is None for artist in artists], *(str(get()) for get in getters)]
