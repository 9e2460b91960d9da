"""The look that all figures share."""

from __future__ import annotations

import io
import shutil
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from pbhopt.core.models.shapes import Parameter
from pbhopt.inputs.units import GRAM, MSUN, Unit
from pbhopt.outputs.tex_text import parameter_in_maths, unit_in_maths

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
SKY, PURPLE, GREY = "#56B4E9", "#CC79A7", "#555555"
WINDOW = "#F0E442"

# The width of a figure of one panel whose size is not given.
COLUMN_INCHES = 4.2
# With panels side by side, a page or a slide takes the smallest type that it may.
CROWDED = {"page": "crowded page", "talk": "crowded talk"}
_INCHES = {"column": 3.4, "page": 7.0, "talk": 40 / 3}
_SLIDE_HEIGHT = 7.5
# In points: the type of the axes' labels, that of the smallest text, and an ordinary line.
_POINTS = {
    None: (10, 8, 1.1),
    "column": (9, 8, 0.9),
    "page": (11, 9, 1.2),
    "crowded page": (9, 8, 0.9),
    "talk": (24, 19, 2.5),
    "crowded talk": (17, 16, 1.8),
}

# Matplotlib's settings are global, so only one thread may draw at a time.
_DRAWING = threading.RLock()


def _settings(size: str | None) -> dict[Any, Any]:
    large, small, line = _POINTS[size]
    ticks = {"direction": "in", "major.size": 0.28 * small, "minor.size": 0.16 * small}
    ticks |= {"major.width": 0.55 * line, "minor.width": 0.4 * line, "labelsize": small}
    ticks["major.pad"] = 0.3 * small
    return {f"{axis}tick.{key}": value for axis in "xy" for key, value in ticks.items()} | {
        "font.size": small,
        "font.family": "serif",
        "font.serif": ["STIXGeneral"],  # both come with matplotlib
        "mathtext.fontset": "stix",
        "lines.linewidth": 1.5 * line,
        "axes.linewidth": 0.55 * line,
        "axes.titlesize": large,
        "axes.labelsize": large,
        "axes.labelpad": 0.25 * small,
        "figure.constrained_layout.w_pad": small / 160,
        "figure.titlesize": large,
        "hatch.linewidth": 0.4,
        "legend.frameon": False,
        "svg.hashsalt": "pbhopt",
    }


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Keep other threads from drawing."""
    with _DRAWING, warnings.catch_warnings():
        # A name in a script that the font lacks shows as boxes, which says enough.
        warnings.filterwarnings("ignore", r"Glyph \d+")
        yield


@contextmanager
def house_style(size: str | None = None, usetex: bool | None = None) -> Iterator[None]:
    """Our own settings on top of matplotlib's defaults.

    Of the user's, `text.usetex` stays. So do those of PDF and PostScript, which must be the same
    when a page is drawn as when its file is closed.
    """
    with one_at_a_time(), matplotlib.rc_context():
        if usetex is None:
            usetex = matplotlib.rcParams["text.usetex"] and bool(shutil.which("latex"))
        of_the_file = matplotlib.rcParams.find_all(r"^(pdf|ps)\.")
        matplotlib.rcdefaults()
        matplotlib.rcParams.update({**_settings(size), **of_the_file, "text.usetex": usetex})
        yield


class HouseFigure(Figure):
    """A figure that keeps its look wherever it is saved or shown, and needs no display."""

    size: str | None = None
    usetex = False

    def savefig(self, fname: Any, **kwargs: Any) -> None:
        from matplotlib.backends.backend_pdf import PdfPages

        with house_style(self.size, self.usetex):
            # Journals refuse Type 3 fonts. But PdfPages embeds its fonts later, in the user's way.
            if not isinstance(fname, PdfPages):
                matplotlib.rcParams.update({"pdf.fonttype": 42, "ps.fonttype": 42})
                matplotlib.rcParams.update({"pdf.use14corefonts": False, "ps.useafm": False})
            super().savefig(fname, **kwargs)

    def draw(self, renderer: Any) -> None:
        with house_style(self.size, self.usetex):  # ticks are made as it is drawn
            super().draw(renderer)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=200)
        return image.getvalue(), {"width": round(130 * self.get_figwidth())}


def is_slide(size: str | None) -> bool:
    return size in ("talk", CROWDED["talk"])


def blank_figure(width: float, height: float, size: str | None = None) -> HouseFigure:
    """An empty figure, in inches. A named `size` fixes the width, and a slide's height too."""
    kind = (size or "").removeprefix("crowded ")
    inches = _INCHES.get(kind, width), _SLIDE_HEIGHT if is_slide(size) else height
    figure = HouseFigure(figsize=inches, dpi=200, layout="constrained")
    figure.size, figure.usetex = size, matplotlib.rcParams["text.usetex"]
    FigureCanvasAgg(figure)
    return figure


def ink() -> str:
    """The colour of the text, which is not black in every style."""
    return to_hex(matplotlib.rcParams["text.color"])


def width(factor: float) -> float:
    """A multiple of the width of an ordinary line, in points."""
    return factor * matplotlib.rcParams["lines.linewidth"] / 1.5


def label_points() -> float:
    """The size of the labels within the axes, which is that of a legend's."""
    return FontProperties(size=matplotlib.rcParams["legend.fontsize"]).get_size_in_points()


def mixed(colour: str, other: str, amount: float) -> str:
    """A colour with some amount of another."""
    red, green, blue = np.add(
        np.multiply(to_rgb(colour), 1 - amount), np.multiply(to_rgb(other), amount)
    )
    return to_hex((red, green, blue))


def with_commas(parts: Sequence[str]) -> list[str]:
    return [*(f"{part}," for part in parts[:-1]), *parts[-1:]]


def wrapped(ax: Axes, parts: Sequence[str], inches: float, points: float | None = None) -> str:
    """Some words on as many lines as it takes. The default size is that of a title."""
    probe = ax.text(0, 0, "", size=points or matplotlib.rcParams["axes.titlesize"], transform=None)
    lines: list[str] = []
    for part in parts:
        probe.set_text(" ".join([*lines[-1:], part]))
        if lines and probe.get_window_extent().width <= inches * ax.figure.dpi:
            lines[-1] = probe.get_text()
        else:
            lines.append(part)
    probe.remove()
    return "\n".join(lines)


def f_label(has_density: bool, symbol: str) -> str:
    """The vertical axis of limits, which is also that of f per ln M if a model is smooth."""
    density = rf",  $\mathrm{{d}}f/\mathrm{{d}}\ln {symbol}$"
    return r"$f_{\mathrm{PBH}}$" + (density if has_density else "")


def mass_axis(ax: Axes, unit: Unit, symbol: str = "M", *, label: bool = True) -> None:
    """Label the horizontal axis, and put grams along the top, or M☉ if the axis is not in them."""
    other = GRAM if unit == MSUN else MSUN
    ratio = other.per_solar_mass / unit.per_solar_mass
    ax.set_xscale("log")
    if label:
        ax.set_xlabel(rf"${symbol}\ /\ {unit_in_maths(unit)}$")
    there_and_back = partial(np.multiply, ratio), partial(np.multiply, 1 / ratio)  # these pickle
    top = ax.secondary_xaxis("top", functions=there_and_back)
    top.set_xlabel(rf"${symbol}\ /\ {unit_in_maths(other)}$", labelpad=0.5 * label_points())


def parameter_text(parameter: Parameter, value: float, unit: Unit) -> str:
    return f"${parameter_in_maths(parameter, value, unit)}$"
