"""One panel of limits, with the optimal mass function (the paper's Figure 1) or with models."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pbhopt.core.arrays import Interval
from pbhopt.core.curve import Curve
from pbhopt.core.physics.evaporation import as_beta_prime
from pbhopt.core.problem import is_asteroid_window
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.outputs import words
from pbhopt.outputs.figures import drawing, lettering, style
from pbhopt.outputs.figures.colours import model_colours
from pbhopt.outputs.figures.contents import FigureOptions, Panel
from pbhopt.outputs.figures.drawing import Drawn, Line
from pbhopt.outputs.figures.labels import Label
from pbhopt.outputs.tex_text import maths
from pbhopt.outputs.windows import lightest_survivor
from pbhopt.results.solve import Solution

_LABELLED_PEAKS = 6
_MOST_IN_LEGEND = 12


def draw_panel(panel: Panel, options: FigureOptions, ax: Axes, inches: float) -> Drawn:
    """Draw all but the labels and the legend. The title has to fit within some `inches`."""
    solution, scale = panel.solution, options.unit.per_solar_mass
    visible = drawing.within(panel.curves, panel.span, scale, panel.by_probe, options.colors)
    symbol = "M_i" if panel.at_formation else "M"
    is_smooth = any(not part.is_sharp for model in panel.models for part in model.profiles)
    style.mass_axis(ax, options.unit, symbol)
    ax.set(yscale="log", xlim=scale * np.array(panel.span), ylabel=style.f_label(is_smooth, symbol))
    usual_range = _beta_prime_axis if panel.is_beta_prime else _limit_axis
    ax.set_ylim(options.f_range or usual_range(panel, [limit.curve for limit, _ in visible]))
    if panel.is_beta_prime:
        beta = f"${lettering.beta_prime()}$"
        ax.set_ylabel(beta + (rf",  d{beta}/d$\,\ln M_i$" if is_smooth else ""))
    ax.tick_params(which="both", right=True)
    if not options.bare:
        ax.set_title(style.wrapped(ax, _title(panel), inches), loc="left")

    drawn = Drawn([], [], options.notes)
    drawing.note_what_is_hidden(ax, panel.curves, panel.models, options)
    if panel.models:
        _draw_models(ax, panel, options, drawn)
    elif panel.has_optimum and panel.smooth is None:
        _draw_peaks(ax, solution, scale, drawn)
    elif panel.smooth:
        text = r"optimum, $f$ per $\ln M$"
        look = {"color": style.ink(), "lw": style.width(1), "zorder": 3}
        drawn.legend.append((text, drawing.draw_profiles(ax, [panel.smooth], scale, text, **look)))
    shaded = drawing.draw_limits(ax, visible, drawn)
    adds_something = panel.smooth or panel.is_beta_prime or not panel.by_probe
    if panel.combined and adds_something and not options.bare:
        masses, limits = panel.combined
        text = "combined limit" if panel.smooth is None else "limit on one peak"
        (band,) = ax.plot(
            scale * masses, limits, color=style.ink(), alpha=0.28, lw=style.width(3),
            zorder=1.5, solid_capstyle="butt", label=text,
        )  # fmt: skip
        drawn.legend.append((text, band))
    windows = drawing.open_in_view(ax, solution.windows, _survivor(panel), scale)
    if panel.is_beta_prime:
        _mark_all_the_dark_matter(ax, panel, shaded, [] if options.bare else windows, scale, drawn)
        return drawn
    drawing.mark_level(ax, 1, "$f = 1$", drawn, options.bare)
    if solution.config["uncovered"] == "skip" and panel.has_optimum:
        for gap in scale * np.reshape(solution.uncovered, (-1, 2)):
            hatch = ax.axvspan(*gap, fc="none", ec="0.8", hatch="////", lw=0, zorder=0.5)
            drawn.legend.append(("uncovered, skipped", hatch))
    if not options.bare:
        drawing.mark_windows(ax, windows, "open window", drawn)
        drawing.mark_gone_windows(ax, solution.windows, _survivor(panel), scale, drawn)
    return drawn


def _survivor(panel: Panel) -> float:
    return lightest_survivor(panel.solution)


def _mark_all_the_dark_matter(
    ax: Axes, panel: Panel, shaded: list[Line], windows: list[Interval], scale: float, drawn: Drawn
) -> None:
    """The β′ at which holes that last have f = 1 at formation. A window is open only below it."""
    if _survivor(panel) < panel.span[1]:
        masses = np.array([max(_survivor(panel), panel.span[0]), panel.span[1]])
        look: dict[str, Any] = {"color": style.ink(), "alpha": 0.6, "lw": style.width(0.4)}
        edge = scale * masses, as_beta_prime(1, masses)
        (line,) = ax.plot(*edge, zorder=1.4, **look)
        grey = drawing.fill_uncovered(ax, edge, shaded, **drawing.overproduced(ax))
        drawn.legend.extend([("$f = 1$", line), ("overproduced", grey)])
    for ends in np.array(windows):
        floor, ceiling = ax.get_ylim()[0], as_beta_prime(1, ends / scale)
        band = ax.fill_between(
            ends, floor, ceiling, color=style.WINDOW, alpha=0.3, lw=0, zorder=0.4
        )
        drawn.legend.append(("open window", band))


def _title(panel: Panel) -> list[str]:
    solution = panel.solution
    settings = words.assumptions(solution)
    if solution.prescription != KEYS["prescription"].default or (
        solution.bounded and panel.has_optimum
    ):
        settings.insert(0, words.prescription(solution))
    if panel.models:
        subject = words.counted(len(panel.models), "model")
    elif not panel.has_optimum:
        subject = "limits on one mass"
    elif solution.bounded:
        number = maths(words.limit_beside(solution.f_max_all))
        subject = rf"$f_{{\mathrm{{max,all}}}} = {number}$"
    elif any(map(is_asteroid_window, solution.windows)):
        subject = "asteroid-mass window open"
    else:
        subject = "some masses have no limit"
    name = lettering.literal(words.display_name(solution.name))
    return [f"{name}:", *style.with_commas([subject, *map(lettering.literal, settings)])]


def _limit_axis(panel: Panel, curves: list[Curve]) -> Interval:
    """Room for the optimum or the models, for f = 1, and for a part of every curve."""
    has_optimum = panel.solution.bounded and panel.has_optimum
    f = panel.solution.f_max_all if has_optimum else 1.0
    heights = [part.amounts.max() for model in panel.models for part in model.profiles]
    heights = [float(height) for height in heights if height > 1e-30]
    top = max([4.0, 4 * f, *(2 * curve.strongest for curve in curves)])
    if panel.by_probe and not has_optimum:
        top = max([1.0, *(2 * curve.strongest for curve in curves if curve.strongest >= 1)])
    needed = min([f / 30, *(curve.weakest / 30 for curve in curves), *(h / 10 for h in heights)])
    own = [limit.curve.clipped(*panel.span) for limit in panel.curves if limit.is_own]
    needed = min([needed, *(curve.strongest / 2 for curve in own if len(curve.lo))])
    useful = min([f / 30, *(curve.strongest / 4 for curve in curves)])
    # With no peaks to show, go deep enough for the evaporation limits to part.
    depth = 1e-3 if has_optimum else 1e-5 if panel.by_probe else 1e-8
    bottom = 10 ** math.floor(math.log10(min(needed, max(useful, min(f, 1) * depth))))
    return bottom, max([top, *(1.5 * height for height in heights)])


def _beta_prime_axis(panel: Panel, curves: list[Curve]) -> Interval:
    """Room for the lowest point of every limit, for the top of every model, and for f = 1."""
    heights = [float(part.amounts.max()) for model in panel.models for part in model.profiles]
    shown = [height for height in heights if height > 1e-60] + [c.strongest for c in curves]
    shown = shown or [as_beta_prime(1, mass) for mass in panel.span]
    top = max(1e3 * max(shown), as_beta_prime(3, panel.span[1]))
    return 10 ** math.floor(math.log10(min(shown) / 3)), 10 ** math.ceil(math.log10(top))


def _draw_models(ax: Axes, panel: Panel, options: FigureOptions, drawn: Drawn) -> None:
    colours, is_crowded = model_colours(), len(panel.models) > _MOST_IN_LEGEND
    for model in panel.models:
        text = lettering.shown(model.name, model.label, options.notes)
        colour = model.color or (style.ink() if is_crowded else next(colours))
        look = {"color": colour, "lw": style.width(0.4 if is_crowded else 1.5), "zorder": 3}
        line = drawing.draw_profiles(ax, model.profiles, options.unit.per_solar_mass, text, **look)
        if is_crowded:
            drawn.legend[:] = [(words.counted(len(panel.models), "model"), line)]
        else:
            drawn.legend.append((text if options.bare else f"{text} ({model.verdict})", line))


def _draw_peaks(ax: Axes, solution: Solution, scale: float, drawn: Drawn) -> None:
    """A stem rises to f·w, the share of the dark matter at that mass."""
    (bottom, top), ink = ax.get_ylim(), style.ink()
    width = style.width(0.4 if len(solution.peaks) > 20 else 0.9)
    for rank, peak in enumerate(sorted(solution.peaks, key=lambda peak: -peak.weight)):
        mass, height = scale * peak.mass, solution.f_max_all * peak.weight
        if height <= bottom:
            (arrow,) = ax.plot(
                mass, bottom, "v", color=ink, mfc=ax.get_facecolor(), ms=style.width(3.6),
                mew=style.width(0.5), clip_on=False, zorder=4,
            )  # fmt: skip
            drawn.legend.append(("peak below the frame", arrow))
            continue
        ax.plot([mass] * 2, [bottom, height], color=ink, lw=width, zorder=3)
        (dot,) = ax.plot(mass, height, "o", color=ink, ms=3.6 * width, zorder=6)
        dot.set_clip_on(height > top)
        drawn.legend.append((r"peak $f\,w$, and weight $w$", dot))
        if rank < _LABELLED_PEAKS and height <= top:
            weight = lettering.literal(
                words.short(100 * peak.weight, 3 if peak.weight > 0.1 else 2) + "%"
            )
            drawn.labels.append(Label(weight, np.array([mass]), np.array([height]), ink))
