"""A scan's limits against one parameter: one for each curve, or one for each of a few widths."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from pbhopt.core.arrays import Floats, Indices, Interval, log_interpolate, subtract_intervals
from pbhopt.outputs.figures import drawing, grouping, style
from pbhopt.outputs.figures.colours import colours_of
from pbhopt.outputs.figures.contents import FigureOptions, ScanPicture
from pbhopt.outputs.figures.drawing import Drawn
from pbhopt.outputs.figures.scan_axes import (
    UNDEFINED,
    UNTESTED,
    abundance_text,
    asked_text,
    limit_text,
    limits_in_rows,
    on_a_grid,
    parameter_axis,
    set_scan_title,
    value_text,
)

_MOST_POINTS = 2000
# They differ in their dashes too, for a page in black and white.
_LINES = (
    (None, "-"),
    (style.BLUE, (0, (5, 1.5))),
    (style.VERMILION, "-."),
    (style.GREEN, (0, (2, 1))),
    (style.PURPLE, (0, (5, 1, 1, 1, 1, 1))),
    (style.ORANGE, (0, (8, 1))),
)


def draw_line(
    picture: ScanPicture, keys: Sequence[str], options: FigureOptions, ax: Axes, inches: float
) -> Drawn:
    """Each limit, the combined limit and f, against the one parameter in `keys`."""
    result, (key,), drawn = picture.result, keys, Drawn([], [], options.notes)
    places = _thinned(np.argsort([row[key] for row in result.rows]))
    rows, scale = [result.rows[k] for k in places], parameter_axis(ax, "x", picture, key, options)
    x = scale * np.array([row[key] for row in rows])
    f_max, f = picture.limits()[places], picture.asked()[places]
    bottom, top = _set_frame(ax, picture, x, f_max, f, options)

    by_probe = grouping.is_by_probe(picture.config, options)
    own_limits = limits_in_rows(picture, places, options, by_probe)
    colours = colours_of([limit for limit, _, _ in own_limits], options.colors)
    outlines = [
        drawing.Outline(limit, colour, (x, _drawable(ax, values)), (x, _drawable(ax, values)))
        for (limit, _, values), colour in zip(own_limits, colours, strict=True)
        if (values < top).any()
    ]
    drawing.draw_outlines(ax, outlines, drawn, is_crowded=len(own_limits) > 12)
    in_force = [values for limit, _, values in own_limits if not limit.is_projection]
    strongest = np.fmin.reduce([*in_force, np.full(len(x), np.inf)])
    if picture.beta_primes and (picture.beta_primes[1][places] < np.fmin(strongest, top)).any():
        too_many = x, _drawable(ax, picture.beta_primes[1][places])
        shaded = x, _drawable(ax, strongest)
        grey = drawing.fill_uncovered(ax, too_many, [shaded], **drawing.overproduced(ax))
        drawn.legend.append(("overproduced", grey))
    # The combined limit is this figure's result, so a bare one has it as a plain line.
    look: dict[str, Any] = (
        {"lw": style.width(0.8), "zorder": 2.2}
        if options.bare
        else {"alpha": 0.3, "lw": style.width(2.7), "zorder": 1.5}
    )
    dots = "o" if len(x) == 1 else ""
    text = limit_text(picture) if result.function else "combined limit"
    (band,) = ax.plot(x, _drawable(ax, f_max), f"{dots}-", color=style.ink(), label=text, **look)
    drawn.legend.append((text, band))
    if result.f_varies or picture.beta_primes:
        own: dict[str, Any] = {"color": style.ink(), "lw": style.width(1.2), "zorder": 3}
        tested = _tested_line(picture, key, rows, x, _drawable(ax, f), scale)
        (line,) = ax.plot(*tested, f"{dots}--", label=asked_text(result), **own)
        drawn.legend.append((asked_text(result), line))
    _mark_level(ax, picture, options, drawn)

    has_bands = not (options.bare or picture.beta_primes)  # in β′, they would cover too many holes
    if result.windows and result.window_parameter == key and has_bands:
        windows, doubtful = next(iter(result.lines().values()))
        sure = subtract_intervals(windows, doubtful)
        # An abundance at formation may be allowed for holes that are gone.
        lightest = picture.config.tester.lightest_survivor if result.f_initial is None else 0
        drawing.mark_windows(ax, drawing.open_in_view(ax, sure, lightest, scale), "allowed", drawn)
        drawing.mark_gone_windows(ax, sure, lightest, scale, drawn)
        for lo, hi in scale * np.reshape(doubtful, (-1, 2)):
            span = ax.axvspan(lo, hi, color=style.SKY, alpha=0.25, lw=0)
            drawn.legend.append(("model-dependent", span))
    looks = {"overproduced": drawing.overproduced(ax), "untested": UNTESTED, "undefined": UNDEFINED}
    if picture.beta_primes:  # only the larger β′ at a mass are too many, and those are shaded
        del looks["overproduced"]
    for verdict, look in looks.items():
        if any(holds := [row["verdict"] == verdict for row in rows]):
            ends = drawing.cell_edges(x, ax.get_xscale()).repeat(2)[1:-1]
            marked = ax.fill_between(ends, bottom, top, where=np.repeat(holds, 2).tolist(), **look)
            drawn.legend.append((verdict, marked))
    set_scan_title(ax, picture, keys, options, inches)
    return drawn


def draw_lines(
    picture: ScanPicture, keys: Sequence[str], options: FigureOptions, ax: Axes, inches: float
) -> Drawn:
    """f_max against the first parameter, with a line for each value of the second."""
    result, drawn = picture.result, Drawn([], [], options.notes)
    x, values, places = on_a_grid(result, keys)
    shown = _thinned(np.arange(len(x)))
    scale = parameter_axis(ax, "x", picture, keys[0], options)
    x = x[shown] * scale
    rows = [[result.rows[k] for k in line] for line in places[:, shown]]
    f_max, f = picture.limits()[places[:, shown]], picture.asked()[places[:, shown]]
    _set_frame(ax, picture, x, f_max, f, options)
    faint = []
    for k, (value, (colour, dashes)) in enumerate(zip(values.tolist(), _LINES, strict=False)):
        is_sharp = value == 0 and picture.parameters[keys[1]].zero_is_one_mass
        text = "one mass" if is_sharp else value_text(picture, keys[1], value, options)
        look: dict[str, Any] = {
            "color": colour or style.ink(),
            "lw": style.width(1.2),
            "ls": dashes,
        }
        limit = _drawable(ax, f_max[k])
        is_untested = np.array([row["verdict"] == "untested" for row in rows[k]])
        (line,) = ax.plot(x, np.where(is_untested, np.nan, limit), label=text, **look)
        drawn.legend.append((text, line))
        if is_untested.any():
            ax.plot(x, limit, alpha=0.3, **look)
            if (limit[is_untested] < ax.get_ylim()[1]).any():
                faint = [("untested", Line2D([], [], color=style.ink(), alpha=0.3))]
        if result.f_varies or picture.beta_primes:
            look |= {"lw": style.width(0.4), "label": f"{asked_text(result)}, {text}"}
            ax.plot(*_tested_line(picture, keys[0], rows[k], x, _drawable(ax, f[k]), scale), **look)
    drawn.legend.extend(faint)
    if result.f_varies or picture.beta_primes:
        thin = Line2D([], [], color=style.ink(), lw=style.width(0.4))
        drawn.legend.append((asked_text(result), thin))
    _mark_level(ax, picture, options, drawn)
    set_scan_title(ax, picture, keys, options, inches)
    return drawn


def _tested_line(
    picture: ScanPicture, key: str, rows: list[dict[str, Any]], x: Floats, y: Floats, scale: float
) -> tuple[Floats, Floats]:
    """The abundance that was tested. Drawn as β′, today's f stops where the holes are gone."""
    result = picture.result
    if not picture.beta_primes or result.beta_prime is not None or result.f_initial is not None:
        return x, y
    is_left = np.array([not row.get("evaporated_share") for row in rows])
    first, survivor = int(is_left.argmax()), scale * picture.config.tester.lightest_survivor
    if picture.is_mass(key) and first and x[first - 1] < survivor < x[first]:
        place = np.log(survivor / x[first - 1]) / np.log(x[first] / x[first - 1])
        x, y = x.copy(), y.copy()
        x[first - 1], y[first - 1] = survivor, log_interpolate(y[first - 1], y[first], place)
        is_left[first - 1] = True
    return x[is_left], y[is_left]


def _thinned(places: Indices) -> Indices:
    return places[np.linspace(0, len(places) - 1, min(len(places), _MOST_POINTS)).astype(int)]


def _set_frame(
    ax: Axes, picture: ScanPicture, x: Floats, f_max: Floats, f: Floats, options: FigureOptions
) -> Interval:
    result = picture.result
    level = result.f if 1e-100 < result.f < 1e100 and not result.function else 1
    span = options.f_range or _f_axis(f_max, level, f)
    label = abundance_text(picture) if result.function else limit_text(picture)
    ax.set(yscale="log", ylabel=label, ylim=span)
    if x[0] < x[-1]:
        ax.set_xlim(x[0], x[-1])
    return span


def _f_axis(f_max: Floats, f: float, each_f: Floats) -> Interval:
    """The range of f_max to show. Far from every curve it is huge, which must not set the scale.

    Where a point's own f crosses its limit, or else is largest, must be in view.
    """
    least = float(f_max[f_max > 0].min(initial=max(f, 1)))
    own = each_f[(each_f > 0) & np.isfinite(each_f)]
    crossed = f_max[(f_max > 0) & (each_f < f_max) & (each_f * 1e3 > f_max)]
    needed = min(own.max() if len(own) else 1, crossed.min(initial=1))
    bottom = min(max(least, min(f, 1) * 1e-8), f, max(needed, 1e-60), 1) / 3
    return 10 ** math.floor(math.log10(bottom)), 4 * max(
        1, f, np.fmin.reduce(f_max, None, initial=1e6)
    )


def _drawable(ax: Axes, values: Floats) -> Floats:
    bottom, top = ax.get_ylim()
    return values.clip(bottom * 1e-30, top * 1e30)


def _mark_level(ax: Axes, picture: ScanPicture, options: FigureOptions, drawn: Drawn) -> None:
    """The f that was tested, or all the dark matter if each point has its own."""
    result = picture.result
    if not (result.f_varies or picture.beta_primes):
        drawing.mark_level(ax, result.f, asked_text(result), drawn, options.bare)
    elif result.f_initial is None and not picture.beta_primes:
        drawing.mark_level(ax, 1, "$f = 1$", drawn, options.bare)
