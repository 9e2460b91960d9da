"""The look that all figures share."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from pbhopt.core.physics.constants import SOLAR_MASS_GRAMS

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
SKY, PURPLE, GREY = "#56B4E9", "#CC79A7", "#555555"
MASS_LABEL = r"$M\ /\ M_\odot$"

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
    "svg.hashsalt": "pbhopt",
}


@contextmanager
def house_style() -> Iterator[None]:
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        # A name in a script that the font lacks shows as boxes, which says enough.
        warnings.filterwarnings("ignore", r"Glyph \d+")
        yield


def blank_figure(width: float, height: float) -> Figure:
    """A figure that needs no display, and that pyplot does not track."""
    figure = Figure(figsize=(width, height), layout="constrained")
    FigureCanvasAgg(figure)
    return figure


def literal(text: str) -> str:
    """Users' text, which must not be read as mathematics."""
    return text.replace("$", r"\$")


def maths(number: str) -> str:
    """1.5e-7 as it is typeset, without the dollar signs."""
    mantissa, _, power = number.replace("inf", r"\infty").partition("e")
    return rf"{mantissa}\times 10^{{{power}}}" if power else mantissa


def add_gram_axis(ax: Axes) -> None:
    top = ax.secondary_xaxis(
        "top",
        functions=(
            lambda m: np.multiply(m, SOLAR_MASS_GRAMS),
            lambda m: np.divide(m, SOLAR_MASS_GRAMS),
        ),
    )
    top.set_xlabel(r"$M\ /\ \mathrm{g}$")
