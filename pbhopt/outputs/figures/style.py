"""The look that all figures share."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from pbhopt.core.models.shapes import Parameter
from pbhopt.inputs.units import GRAM, MSUN, Unit
from pbhopt.outputs import words
from pbhopt.outputs.tex_text import escape

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
SKY, PURPLE, GREY = "#56B4E9", "#CC79A7", "#555555"
WINDOW = "#F0E442"

# Small enough to be read when it is set in one column of a journal.
COLUMN_INCHES = 4.2

_SETTINGS: Any = {
    "font.size": 9,
    "font.family": "serif",
    "font.serif": ["STIXGeneral"],  # both come with matplotlib
    "mathtext.fontset": "stix",
    "text.usetex": False,
    "axes.linewidth": 0.6,
    "axes.titlesize": 10,
    "axes.labelsize": 10,
    "xtick.direction": "in",
    "ytick.direction": "in",
    "hatch.linewidth": 0.4,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    "ps.fonttype": 42,
    "svg.hashsalt": "pbhopt",
}


@contextmanager
def house_style() -> Iterator[None]:
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        # A name in a script that the font lacks shows as boxes, which says enough.
        warnings.filterwarnings("ignore", r"Glyph \d+")
        yield


class HouseFigure(Figure):
    """Keeps its look wherever it is saved or shown, and needs neither pyplot nor a display."""

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        with house_style():
            super().savefig(*args, **kwargs)

    def draw(self, renderer: Any) -> None:
        with house_style():  # ticks are made as it is drawn
            super().draw(renderer)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=200)
        return image.getvalue(), {"width": round(130 * self.get_figwidth())}


def blank_figure(width: float, height: float) -> Figure:
    figure = HouseFigure(figsize=(width, height), layout="constrained")
    FigureCanvasAgg(figure)
    return figure


def settle_layout(figure: Figure) -> None:
    """Labels are fitted to the axes' final size, so this comes first."""
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine("none")


def literal(text: str) -> str:
    """Plain text, which neither matplotlib nor LaTeX may read as markup."""
    return escape(text) if matplotlib.rcParams["text.usetex"] else text.replace("$", r"\$")


def maths(number: str) -> str:
    """1.5e-7 as it is typeset, without the dollar signs."""
    mantissa, _, power = number.replace("inf", r"\infty").partition("e")
    if not power:
        return mantissa
    return ("" if mantissa == "1" else rf"{mantissa}\times ") + f"10^{{{power}}}"


def unit_in_maths(unit: Unit) -> str:
    return r"M_\odot" if unit == MSUN else rf"\mathrm{{{unit.name.replace(' ', '~')}}}"


def mass_axis(ax: Axes, unit: Unit, symbol: str = "M", *, label: bool = True) -> None:
    """Label the horizontal axis, and put grams along the top, or M☉ if the axis is not in them."""
    other = GRAM if unit == MSUN else MSUN
    ratio = other.per_solar_mass / unit.per_solar_mass
    ax.set_xscale("log")
    if label:
        ax.set_xlabel(rf"${symbol}\ /\ {unit_in_maths(unit)}$")
    top = ax.secondary_xaxis(
        "top", functions=(lambda m: np.multiply(m, ratio), lambda m: np.divide(m, ratio))
    )
    top.set_xlabel(rf"${symbol}\ /\ {unit_in_maths(other)}$")


def parameter_text(parameter: Parameter, value: float, unit: Unit) -> str:
    if not parameter.is_mass:
        return f"${parameter.symbol} = {maths(words.short(value))}$"
    number = maths(words.short(value * unit.per_solar_mass))
    return rf"${parameter.symbol} = {number}\,{unit_in_maths(unit)}$"
