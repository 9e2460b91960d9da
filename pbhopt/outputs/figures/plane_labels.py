"""Finding room on a plane for the names of its regions, and for the labels of its contours."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from scipy.ndimage import distance_transform_edt, maximum_filter, minimum_filter

from pbhopt.core.arrays import Floats, Mask
from pbhopt.outputs.figures import style

_CELLS_PER_LINE, _TICKS = 6, 2
_MARGIN = 1.2  # the axes may yet shrink a little, to make room for the legend; a caller's, more

Place = tuple[float, float]


def edges_of(inside: Mask) -> Mask:
    return maximum_filter(inside, 3) & ~minimum_filter(inside, 3)


class PlaneLabels:
    """The axes, cut into square cells at the values `x` and `y`, and what is written in them."""

    def __init__(self, ax: Axes) -> None:
        ax.figure.figure.draw_without_rendering()
        self._ax, self._points = ax, style.label_points()
        self._pixels = self._points / _CELLS_PER_LINE * ax.figure.dpi / 72
        columns, lines = (np.array(ax.bbox.size) / self._pixels).astype(int) + 2
        self.x, self.y = (
            (np.geomspace if scale == "log" else np.linspace)(*span, count)
            for scale, span, count in (
                (ax.get_xscale(), ax.get_xlim(), columns),
                (ax.get_yscale(), ax.get_ylim(), lines),
            )
        )
        self._written = np.ones((lines, columns), dtype=bool)
        self._written[_TICKS:-_TICKS, _TICKS:-_TICKS] = False
        self._contours, self._on_contours = np.zeros((2, lines, columns), dtype=bool)  # and labels

    def name(self, text: str, region: Mask, lines: Mask, colour: str, tint: str) -> bool:
        """Write a name inside its region, clear of the `lines` if it can be. False if it cannot."""
        size = self._size(text)
        for room in (region & ~lines, region):
            for angle, box in ((0, size), (90, size[::-1])):
                if (fits := self._fits(room, box)).any():
                    self._ax.text(
                        *self._claim(fits, fits, box), text, ha="center", va="center", zorder=5,
                        rotation=angle, size=self._points, color=colour,
                        bbox={"fc": tint, "ec": "none", "pad": 0},
                    )  # fmt: skip
                    return True
        return False

    def place_on(self, text: str, line: Mask, others: Mask, borders: Mask) -> Place | None:
        """A point of a contour for its label, at any angle. None if it is not to be drawn.

        No contour that is drawn touches another's label. Where it can, a label also keeps off the
        `others` that may yet be drawn, and off the regions' `borders`.
        """
        box, is_first = self._size(text).max().repeat(2), not self._contours.any()
        box = box if isinstance(self._ax.figure, style.HouseFigure) else box * 4 // 3  # see _MARGIN
        if (line & self._on_contours).any():
            return None
        for crowded in (others | borders, self._contours | borders, ~np.full_like(line, is_first)):
            if (fits := line & self._fits(~crowded, box)).any():
                free = ~self._written
                place = self._claim(fits, free & ~crowded, box)
                self._on_contours |= free & self._written
                self._contours |= line
                return place
        return None

    def _size(self, text: str) -> Floats:
        """Its height and its width, in cells."""
        probe = self._ax.text(0, 0, text, size=self._points, transform=None)
        size = np.array(probe.get_window_extent().size)[::-1] / self._pixels
        probe.remove()
        return np.ceil(size * _MARGIN).astype(int)

    def _fits(self, room: Mask, box: Floats) -> Mask:
        return minimum_filter(room & ~self._written, box, mode="constant", cval=False)

    def _claim(self, allowed: Mask, open_space: Mask, box: Floats) -> Place:
        """The allowed cell that is deepest within some open space. A box about it is then taken."""
        depth = distance_transform_edt(np.pad(open_space, 1))[1:-1, 1:-1]
        deepest = np.argwhere(allowed & (depth == depth[allowed].max()))
        centre = deepest[len(deepest) // 2]
        lo, hi = (centre - box // 2).clip(0), centre + box // 2 + 1
        self._written[lo[0] : hi[0], lo[1] : hi[1]] = True
        return float(self.x[centre[1]]), float(self.y[centre[0]])
