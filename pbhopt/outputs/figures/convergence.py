"""The paper's Figures 2 and 3: how the Monte Carlo approaches Wolfe's optimum."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.outputs.figures import lettering, style
from pbhopt.results.validate import Validation


def convergence_figure(result: Validation, unit: Unit) -> Figure:
    steps, ratio, distance, accepted = np.array(
        [(c.step, c.ratio, c.l2_distance, c.acceptance_rate) for c in result.history]
    ).T
    line: dict[str, Any] = {
        "color": style.BLUE,
        "marker": "o" if len(steps) < 10 else "",
        "markersize": 3,
    }
    with style.house_style():
        figure = style.blank_figure(5.0, 5.2)
        axes = figure.subplot_mosaic("rd;ra;mm", height_ratios=[1, 1, 1.9])
        name = lettering.literal(words.display_name(result.name))
        figure.suptitle(f"{name}: Monte Carlo / Wolfe = {result.ratio:.7f},  quadrature")
        axes["r"].plot(steps, ratio, label="Monte Carlo", **line)
        axes["r"].axhline(1, color=style.VERMILION, ls="--", lw=1, label="Wolfe, same bins")
        axes["r"].set(xlabel="step", ylabel=r"$f\ /\ f_{\mathrm{Wolfe}}$", ylim=(0, 1.05))
        axes["r"].legend(loc="best", fontsize=8)
        axes["d"].plot(steps, np.maximum(distance, 1e-16), **line)
        axes["d"].set(yscale="log", ylabel="$L^2$ distance")
        axes["a"].plot(steps, accepted, **line)
        axes["a"].set(xlabel="step", ylabel="accepted", ylim=(0, None))
        for key in "rda":
            axes[key].set_xlim(0, steps[-1])
            axes[key].ticklabel_format(axis="x", scilimits=(0, 4), useMathText=True)
        _draw_bins(axes["m"], result, unit)
    return figure


def _draw_bins(ax: Axes, result: Validation, unit: Unit) -> None:
    lo, hi = result.config["mass_range"]
    edges = np.geomspace(lo, hi, result.config["bins"] + 1)
    masses, monte_carlo, wolfe = np.array(
        [(b.mass, b.monte_carlo, b.wolfe) for b in result.weights]
    ).T
    edges, masses = edges * unit.per_solar_mass, masses * unit.per_solar_mass
    amounts = np.zeros(len(edges) - 1)
    amounts[np.searchsorted(edges, masses) - 1] = monte_carlo * result.f_monte_carlo
    ax.stairs(amounts, edges, fill=True, color=style.BLUE, alpha=0.55, label="Monte Carlo")
    peaks = wolfe > 0
    heights = wolfe[peaks] * result.f_wolfe
    ax.plot(masses[peaks], heights, "D", color=style.VERMILION, ms=4, label="Wolfe, same bins")
    bottom = max(min(amounts[amounts > 0].min(), heights.min()) / 3, heights.max() * 1e-14)
    style.mass_axis(ax, unit)
    ax.set(yscale="log", xlim=edges[[0, -1]], ylim=(bottom, heights.max() * 100))
    ax.set(ylabel=r"$f_{\mathrm{PBH}}$ in the bin")
    ax.legend(loc="upper center", ncols=2, borderaxespad=0.2)
