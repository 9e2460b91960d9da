"""Which figure a scan gets."""

from __future__ import annotations

from functools import partial

from matplotlib.figure import Figure

from pbhopt.errors import InputError
from pbhopt.outputs.figures.contents import FigureOptions, ScanPicture
from pbhopt.outputs.figures.panels import figure_of
from pbhopt.outputs.figures.scan_line import draw_line, draw_lines
from pbhopt.outputs.figures.scan_map import draw_map
from pbhopt.outputs.figures.scan_plane import draw_plane

_MOST_LINES = 6


def figure_of_scan(picture: ScanPicture, options: FigureOptions) -> Figure:
    """The limits against one parameter, and for two a few lines, a plane or a map."""
    axes, title = picture.result.axes, 0 if options.bare else 0.25
    varying = [key for key, values in axes.items() if len(set(values)) > 1]
    # A shape's mass runs along the bottom.
    keys = sorted(varying or list(axes)[:1], key=lambda key: not picture.is_mass(key))
    few = [key for key in keys if key in picture.listed and len(set(axes[key])) <= _MOST_LINES]
    if len(keys) == 1:
        draw, heights = draw_line, (2.8 + title, 3.5 + title)
    elif options.overlay:
        raise InputError("overlay (--overlay): this figure shows no curves. Scan one parameter.")
    elif picture.result.function or options.group == "probe":
        draw, heights = draw_plane, (2.9 + title, 4.0 + title)
    elif few:
        keys.sort(key=lambda key: key == few[-1])
        draw, heights = draw_lines, (2.6 + title, 3.5 + title)
    else:
        draw, heights = draw_map, (2.9, 3.6)
    return figure_of(partial(draw, picture, keys, options), heights, options)
