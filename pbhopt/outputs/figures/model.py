"""The figure of `check`: a mass function over the limits, and where its loads come from."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pbhopt.core.arrays import Interval
from pbhopt.core.models.profile import Profile
from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.outputs.figures import drawing, legends, lettering, style
from pbhopt.outputs.figures.colours import colours_of
from pbhopt.outputs.figures.contents import FigureOptions, ModelPicture
from pbhopt.outputs.figures.drawing import Drawn
from pbhopt.outputs.figures.labels import place_labels
from pbhopt.outputs.tex_text import maths, unit_in_maths
from pbhopt.results.check import Check

_VERDICT_COLOURS = {"allowed": "#007354", "excluded": "#B34700", "overproduced": "#B34700"}
# None is dashed, since that is for projections.
_LINES = ("-", "-.", (0, (1, 0.8)), (0, (5, 1, 1, 1, 1, 1)))
_CAPTION = "The limits are for one mass. To stay below them is not enough: the loads decide."


def model_figure(result: Check, picture: ModelPicture, options: FigureOptions) -> Figure:
    """The model over the limits, and below that its main loads."""
    scale, symbol = options.unit.per_solar_mass, "M" if result.surviving_share is None else "M_i"
    model = picture.model
    is_smooth = not all(part.is_sharp for part in model.profiles)
    with style.house_style(options.size):
        height = (4.0 if options.size == "column" else 4.4) + (0 if options.bare else 0.45)
        figure = style.blank_figure(style.COLUMN_INCHES, height, options.size)
        upper, lower = figure.subplots(2, sharex=True, height_ratios=[2.2, 1])
        style.mass_axis(upper, options.unit, symbol, label=False)
        lower.set_xlabel(rf"${symbol}\ /\ {unit_in_maths(options.unit)}$")
        lower.set_ylabel(rf"load per $\ln {symbol}$" if is_smooth else "load")
        upper.set(xlim=scale * np.array(picture.span), yscale="log")
        upper.set_ylabel(style.f_label(is_smooth, symbol))
        limits = drawing.within(
            picture.limits, picture.span, scale, picture.by_probe, options.colors
        )
        strongest = min((limit.curve.strongest for limit, _ in limits), default=1.0)
        upper.set_ylim(options.f_range or _f_axis(model.profiles, strongest))

        drawn = Drawn([], [], options.notes)
        text = lettering.shown(model.name, model.label, options.notes)
        drawing.note_what_is_hidden(upper, [], [model], options)
        drawing.draw_limits(upper, limits, drawn)
        look = {"color": model.color or style.ink(), "lw": style.width(1.5), "zorder": 3}
        line = drawing.draw_profiles(upper, model.profiles, scale, text, **look)
        drawn.legend.insert(0, (text, line))
        _draw_loads(lower, result, picture, options, drawn)
        if not options.bare:
            room = figure.get_figwidth()
            figure.suptitle(style.wrapped(upper, _heading(result, options.unit), 0.95 * room))
            colour = _VERDICT_COLOURS.get(result.verdict, "#8A6D00")
            upper.set_title(style.wrapped(upper, _verdict(result), 0.8 * room), color=colour)
        legends.finish(figure, drawn.legend, "" if options.bare else _CAPTION)
        place_labels(upper, drawn.labels, options)
    return figure


def _f_axis(profiles: Sequence[Profile], strongest: float) -> Interval:
    heights = [max(float(part.amounts.max()), 1e-30) for part in profiles]
    least = min(heights) * 1e-3
    return max(min(least, strongest / 3), min(least, 1e-10)), max(4.0, 4 * max(heights))


def _draw_loads(
    ax: Axes, result: Check, picture: ModelPicture, options: FigureOptions, drawn: Drawn
) -> None:
    most = max((p.amounts.max() for load in picture.loads.values() for p in load), default=0.0)
    if most < 1e-100:
        ax.set_yticks([])
        ax.text(0.5, 0.5, "No curve is loaded here.", ha="center", transform=ax.transAxes)
        return
    ax.set(yscale="log", ylim=(most * 1e-3, most * 3))
    colours = colours_of(picture.limits, options.colors)
    for (j, load), line in zip(picture.loads.items(), _LINES, strict=False):
        limit, number = picture.limits[j], maths(words.short(result.constraints[j].load))
        text = f"{lettering.shown(limit.name, limit.label, options.notes)}: load ${number}$"
        look = {"color": colours[j].line, "lw": style.width(1.2)}
        look["ls"] = drawing.PROJECTED if limit.is_projection else line
        handle = drawing.draw_profiles(ax, load, options.unit.per_solar_mass, text, **look)
        drawn.legend.append((text, handle))


def _heading(result: Check, unit: Unit) -> list[str]:
    given = words.as_given(result.shape, result.parameters)
    unit = words.unit_for(unit, result.reading)
    values = [style.parameter_text(parameter, value, unit) for parameter, value in given]
    name = lettering.literal(words.display_name(result.name))
    return [f"{name}:", *style.with_commas([result.shape, *values])]


def _verdict(result: Check) -> list[str]:
    f, f_max = words.short(result.quoted[0]), words.limit_beside(*result.quoted[::-1])
    symbol, when = "f", " at formation" if result.asked_at_formation else ""
    if result.beta_prime is not None:
        symbol, when = lettering.beta_prime(), ""
    by_mergers = " (mergers)" if result.f_max_linear not in (None, result.f_max) else ""
    limit = rf"${symbol}_{{\mathrm{{max}}}} = {maths(f_max)}${by_mergers}"
    return [f"${symbol} = {maths(f)}${when} is {result.verdict};", limit]
