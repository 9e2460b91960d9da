"""The figure of `check`: a mass function over the limits, and where its loads come from.

The region above a curve is not shaded here. A curve limits one mass, so a wide mass function may
stay under every curve and be excluded all the same.
"""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pbhopt.core.arrays import Interval
from pbhopt.core.models.profile import Profile
from pbhopt.core.models.shapes import PEAK, SHAPES
from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.colours import colours_of
from pbhopt.outputs.figures.contents import FigureOptions, ModelPicture
from pbhopt.outputs.figures.labels import place_labels
from pbhopt.outputs.figures.limits import Drawn, draw_limits, within
from pbhopt.results.check import Check

_VERDICT_COLOURS = {"allowed": "#007354", "excluded": "#B34700", "overproduced": "#B34700"}
_LINES = ("-", "--", "-.", ":")
_CAPTION = "The curves limit one mass. Staying under them is not enough: the loads decide."


def model_figure(result: Check, picture: ModelPicture, options: FigureOptions) -> Figure:
    scale, symbol = options.unit.per_solar_mass, "M" if result.surviving_share is None else "M_i"
    with style.house_style():
        figure = style.blank_figure(style.COLUMN_INCHES, 5.0)
        upper, lower = figure.subplots(2, sharex=True, height_ratios=[1.7, 1])
        style.mass_axis(upper, options.unit, symbol, label=False)
        lower.set_xlabel(rf"${symbol}\ /\ {style.unit_in_maths(options.unit)}$")
        upper.set(xlim=scale * np.array(picture.span), yscale="log")
        limits = within(picture.limits, picture.span, scale)
        strongest = min((limit.curve.strongest for limit, _ in limits), default=1.0)
        upper.set_ylim(options.f_range or _f_axis(picture.psi, strongest))
        per = "" if picture.psi.is_sharp else rf" per $\ln {symbol}$"
        upper.set_ylabel(r"$f_{\mathrm{PBH}}$" + per)

        drawn = Drawn([], {})
        draw_limits(upper, limits, drawn, shade=0, width=0.9)
        _draw_profile(upper, picture.psi, scale, "black", "-", None)
        _draw_loads(lower, result, picture, scale)
        lower.set_ylabel(f"load{per}")
        figure.suptitle(_heading(result, options.unit), fontsize=9)
        upper.set_title(_verdict(result), color=_VERDICT_COLOURS.get(result.verdict, "#8A6D00"))
        figure.supxlabel(_CAPTION, fontsize=8, style="italic")
        style.settle_layout(figure)
        place_labels(upper, drawn.labels)
    return figure


def _f_axis(psi: Profile, strongest: float) -> Interval:
    height = max(float(psi.amounts.max()), 1e-30)
    return max(min(height * 1e-3, strongest / 3), min(height * 1e-3, 1e-10)), max(4.0, 4 * height)


def _draw_profile(
    ax: Axes, profile: Profile, scale: float, colour: str, line: str, label: str | None
) -> None:
    masses, amounts = scale * profile.masses, np.maximum(profile.amounts, 1e-300)
    if profile.is_sharp:
        for mass, amount in zip(masses.tolist(), amounts.tolist(), strict=True):
            ax.plot([mass, mass], [ax.get_ylim()[0], amount], color=colour, lw=1.2)
        ax.plot(masses, amounts, "o", color=colour, ms=3.5, label=label)
    else:
        ax.plot(masses, amounts, color=colour, lw=1.4, ls=line, label=label)
        ax.fill_between(masses, 1e-300, amounts, color=colour, alpha=0.1, lw=0)


def _draw_loads(ax: Axes, result: Check, picture: ModelPicture, scale: float) -> None:
    most = max((float(load.amounts.max()) for load in picture.loads.values()), default=0.0)
    if most < 1e-100:
        ax.set_yticks([])
        ax.text(0.5, 0.5, "No curve is loaded here.", ha="center", transform=ax.transAxes)
        return
    # The space above the highest load is for the legend.
    ax.set(yscale="log", ylim=(most * 1e-3, most * (60 if len(picture.loads) > 2 else 12)))
    colours = colours_of(picture.limits)
    for (j, load), line in zip(picture.loads.items(), _LINES, strict=False):
        curve = result.constraints[j]
        label = f"{style.literal(curve.name)}: $C = {style.maths(words.short(curve.load))}$"
        _draw_profile(ax, load, scale, colours[j].line, line, label)
    ax.legend(
        loc="upper center",
        ncols=2,
        fontsize=7.5,
        borderaxespad=0.1,
        columnspacing=1,
        handlelength=1.6,
    )


def _heading(result: Check, unit: Unit) -> str:
    shape = SHAPES.get(result.shape)
    known = {key: shape.parameter(key) for key in result.parameters} if shape else {"mp": PEAK}
    implied = shape.centre if shape and shape.stand_ins.keys() & result.parameters.keys() else None
    keys = [key for key in result.parameters if key in known and key != implied]
    values = [style.parameter_text(known[key], result.parameters[key], unit) for key in keys]
    name = style.literal(words.display_name(result.name))
    return f"{name}:  {', '.join([result.shape, *values])}"


def _verdict(result: Check) -> str:
    f, f_max = words.short(result.asked[0]), words.limit_beside(*result.asked[::-1])
    over = "/S" * result.asked_at_formation
    by_mergers = result.f_max_linear not in (None, result.f_max)
    limit = rf"$f_{{\mathrm{{max}}}}{over} = {style.maths(f_max)}$" + " (mergers)" * by_mergers
    return f"$f{over} = {style.maths(f)}$ is {result.verdict};  {limit}"
