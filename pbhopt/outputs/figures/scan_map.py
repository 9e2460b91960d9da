"""f_max over one or two parameters of a mass function."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from pbhopt.core.arrays import Floats
from pbhopt.outputs import words
from pbhopt.outputs.figures import style
from pbhopt.results.scan import Scan

_SYMBOLS = {
    "mass": "M", "mc": "M_c", "mp": "M_p", "min": r"M_{\mathrm{min}}", "max": r"M_{\mathrm{max}}",
    "sigma": r"\sigma", "alpha": r"\alpha", "beta": r"\beta", "gamma": r"\gamma",
}  # fmt: skip
_F_MAX = r"$f_{\mathrm{max}}$"
_UNCONSTRAINED = 0.1
_HATCHED = rf"over {_UNCONSTRAINED:.0%} of $\psi$ unconstrained"
_STAR: dict[str, Any] = {"marker": "*", "ms": 11, "mfc": "white", "mec": "black", "ls": ""}


def scan_figure(result: Scan, mass_axes: Sequence[str]) -> Figure:
    keys, shape = list(result.axes), [len(values) for values in result.axes.values()]
    f_max, loose = (
        np.reshape([row[key] for row in result.rows], shape)
        for key in ("f_max", "unconstrained_share")
    )
    if len(keys) == 2 and mass_axes == keys[1:]:  # the mass runs along the bottom
        keys, f_max, loose = keys[::-1], f_max.T, loose.T
    # Where nothing constrains ψ, f_max runs off to infinity and would flatten the scale.
    top = float(
        np.clip(f_max.max(), 1e-300, 10 * max(1, np.nan_to_num(result.f_max_all, posinf=1)))
    )
    span = min(max(f_max.min(), min(top, 1) * 1e-6), top / 2), top

    with style.house_style():
        figure = style.blank_figure(6.4, 4.4)
        ax = figure.add_subplot()
        for key, axis in zip(keys, "xy", strict=False):
            unit = r"\ /\ M_\odot" if key in mass_axes else ""
            ax.set(**{f"{axis}label": f"${_SYMBOLS.get(key, key)}{unit}$"})
            ax.set(**{f"{axis}scale": "log" if unit else "linear"})
        values = [np.array(result.axes[key]) for key in keys]
        if len(keys) == 1:
            legend = _draw_line(ax, values[0], f_max, loose, span)
            best = result.best[keys[0]], min(result.best["f_max"], 3 * top)
        else:
            legend = _draw_map(ax, values[0], values[1], f_max.T, loose.T, span)
            best = result.best[keys[0]], result.best[keys[1]]
        f_best = style.maths(words.number(result.best["f_max"], 3))
        (legend[rf"best: $f_{{\mathrm{{max}}}} = {f_best}$"],) = ax.plot(
            *best, clip_on=False, zorder=5, **_STAR
        )
        if keys[0] in mass_axes:
            style.add_gram_axis(ax)
        ax.set_title(_title(result), loc="left")
        figure.legend(list(legend.values()), list(legend), loc="outside lower center", ncols=3)
    return figure


def _title(result: Scan) -> str:
    fixed = [
        f"${_SYMBOLS.get(key, key)} = {style.maths(words.short(value))}$"
        for key, value in result.best.items()
        if key not in (*result.axes, "f_max", "unconstrained_share")
    ]
    name = style.literal(words.display_name(result.name))
    return f"{name}:  " + ",  ".join([result.shape, *fixed, result.prescription])


def _draw_line(
    ax: Axes, x: Floats, f_max: Floats, loose: Floats, span: tuple[float, float]
) -> dict[str, Artist]:
    bottom, top = span[0] / 2, 3 * span[1]
    ax.plot(x, np.minimum(f_max, 100 * top), color=style.BLUE)
    ax.set(yscale="log", ylabel=_F_MAX, xlim=x[[0, -1]], ylim=(min(bottom, 0.5), max(top, 2)))
    legend: dict[str, Artist] = {"$f = 1$": ax.axhline(1, color="black", lw=0.7, ls=":")}
    if (where := loose > _UNCONSTRAINED).any():
        legend[_HATCHED] = ax.fill_between(
            x, *ax.get_ylim(), where=where, facecolor="none", edgecolor="0.6", hatch="////", lw=0
        )
    return legend


def _draw_map(
    ax: Axes, x: Floats, y: Floats, f_max: Floats, loose: Floats, span: tuple[float, float]
) -> dict[str, Artist]:
    shown = f_max.clip(span[0] / 10, span[1] * 10)
    mesh = ax.pcolormesh(
        _cell_edges(x, ax.get_xscale()), _cell_edges(y, ax.get_yscale()), shown,
        norm=LogNorm(*span), cmap="viridis", rasterized=True,
    )  # fmt: skip
    beyond = int(f_max.min() < span[0]) + 2 * int(f_max.max() > span[1])
    ax.figure.colorbar(mesh, ax=ax, label=_F_MAX, extend=("neither", "min", "max", "both")[beyond])
    legend: dict[str, Artist] = {}
    if f_max.min() < 1 < f_max.max():
        ax.contour(x, y, np.log(shown), [0], colors="black", linewidths=1.4)
        legend[r"$f_{\mathrm{max}} = 1$"] = Line2D([], [], color="black", lw=1.4)
    else:
        side = "excluded" if f_max.max() < 1 else "allowed"
        legend[f"$f = 1$ is {side} everywhere"] = Line2D([], [], ls="")
    if (loose > _UNCONSTRAINED).any():
        ax.contourf(x, y, loose, [_UNCONSTRAINED, 2], colors="none", hatches=["///"])
        legend[_HATCHED] = Patch(facecolor="none", edgecolor="black", hatch="///", lw=0)
    ax.set(xlim=x[[0, -1]], ylim=y[[0, -1]])
    return legend


def _cell_edges(centres: Floats, scale: str) -> Floats:
    between = (
        np.sqrt(centres[1:] * centres[:-1]) if scale == "log" else (centres[1:] + centres[:-1]) / 2
    )
    return np.concatenate([centres[:1], between, centres[-1:]])
