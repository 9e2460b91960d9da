"""f_max over two parameters of a mass function."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from pbhopt.core.arrays import Floats, Interval
from pbhopt.inputs.configs.merger_curves import mergers_decide
from pbhopt.outputs import words
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.contents import FigureOptions, ScanPicture
from pbhopt.outputs.figures.drawing import Drawn, cell_edges
from pbhopt.outputs.figures.scan_axes import (
    UNTESTED,
    asked_text,
    limit_text,
    on_a_grid,
    parameter_axis,
    set_scan_title,
)
from pbhopt.outputs.tex_text import maths

_STAR: dict[str, Any] = {"marker": "*", "ms": 10, "mfc": "white", "mec": "black", "ls": ""}


def draw_map(
    picture: ScanPicture, keys: Sequence[str], options: FigureOptions, ax: Axes, inches: float
) -> Drawn:
    """f_max in colour, with a contour at the f that was tested."""
    result = picture.result
    x, y, places = on_a_grid(result, keys)

    def on_grid(values: list[Any]) -> Floats:
        return np.array(values, dtype=float)[places]

    f_max = picture.limits()[places]
    untested = on_grid([row["verdict"] == "untested" for row in result.rows])
    scales = [parameter_axis(ax, a, picture, k, options) for a, k in zip("xy", keys, strict=True)]
    x, y = x * scales[0], y * scales[1]
    span = options.f_range or _colour_range(f_max[untested == 0], result.f)
    legend = _draw_map(ax, x, y, f_max, picture.asked()[places], picture, span)
    if mergers_decide(result.config):
        by_mergers = on_grid([row["f_max"] < row["f_max_linear"] for row in result.rows])
        if 0 < by_mergers.mean() < 1:
            dashes, width = "-.", style.width(0.8)
            ax.contour(x, y, by_mergers, [0.5], colors="w", linewidths=width, linestyles=dashes)
            legend["set by mergers"] = Line2D([], [], color=style.GREY, lw=width, ls=dashes)
    if untested.any():
        ax.contourf(x, y, untested, [0.5, 2], colors="white", hatches=["////"], zorder=2.5)
        legend["untested"] = Patch(**UNTESTED)
    if (too_many := on_grid([row["verdict"] == "overproduced" for row in result.rows])).any():
        ax.contourf(x, y, too_many, [0.5, 2], colors="none", hatches=["xxx"], zorder=2.5)
        legend["overproduced"] = Patch(facecolor="none", hatch="xxx")
    if (point := result.best_tested)["verdict"] == "excluded":
        best = maths(words.number(picture.limits()[result.rows.index(point)], 3))
        place = [point[key] * scale for key, scale in zip(keys, scales, strict=True)]
        (legend[f"best: ${best}$"],) = ax.plot(*place, clip_on=False, zorder=5, **_STAR)
    ax.set(xlim=x[[0, -1]], ylim=y[[0, -1]])
    set_scan_title(ax, picture, keys, options, inches)
    return Drawn([], list(legend.items()), options.notes)


def _colour_range(f_max: Floats, f: float) -> Interval:
    """The range of f_max to show. Far from every curve it is huge, which must not set the scale."""
    most = 10 * float(np.clip(f, 1, 1e100))
    top = float(np.clip(f_max.max(initial=0), 1e-300, most)) if len(f_max) else 10.0
    return min(max(f_max.min(initial=top), min(top, 1) * 1e-6), top / 2), top


def _draw_map(
    ax: Axes, x: Floats, y: Floats, f_max: Floats, f: Floats, picture: ScanPicture, span: Interval
) -> dict[str, Artist]:
    mesh = ax.pcolormesh(
        cell_edges(x, ax.get_xscale()), cell_edges(y, ax.get_yscale()),
        f_max.clip(span[0] / 10, span[1] * 10),
        norm=LogNorm(*span), cmap="viridis", rasterized=True,
    )  # fmt: skip
    goes_on = {(True, True): "both", (True, False): "min", (False, True): "max"}
    extend = goes_on.get((f_max.min() < span[0], f_max.max() > span[1]), "neither")
    ax.figure.colorbar(mesh, ax=ax, label=limit_text(picture), extend=extend)
    line, asked = style.width(1.3), asked_text(picture.result)
    if not ((f_max < f).any() and (f < f_max).any()):
        everywhere = "too large everywhere" if picture.beta_primes else "excluded everywhere"
        side = everywhere if (f_max < f).all() else "excluded nowhere"
        return {f"{asked} is {side}": Line2D([], [], ls="")}
    ax.contour(x, y, np.log(f_max.clip(f / 1e3, f * 1e3) / f), [0], colors="black", linewidths=line)
    if not (picture.result.f_varies or picture.beta_primes):
        asked = limit_text(picture, f" = {maths(words.short(picture.result.f))}")
    else:
        asked = f"the limit meets {asked}"
    return {asked: Line2D([], [], color="black", lw=line)}
