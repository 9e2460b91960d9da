"""Draw the manual's figures again: those of docs/figures.md from its commands, and the rest here.

python -m tools.doc_figures
"""

from __future__ import annotations

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import pbhopt
from pbhopt.inputs.units import MSUN
from pbhopt.outputs.figures import save_figure, style

FOLDER = Path(__file__).parent.parent / "docs" / "figures"


def three_sets() -> Figure:
    """The limit on one mass under each of the three sets."""
    masses = np.geomspace(1e-19, 1e8, 3000)
    lines = {
        "relaxed": (style.SKY, 4.0),
        "latest": ("black", 1.2),
        "strict": (style.VERMILION, 1.2),
    }
    with style.house_style():
        figure = style.blank_figure(4.6, 3.2)
        ax = figure.add_subplot()
        for name, (colour, width) in lines.items():
            limit = np.minimum(pbhopt.load(name).f_max("mono", mass=masses), 1e3)
            ax.plot(
                masses, limit, color=colour, lw=width, label=name, zorder=2 + (name == "latest")
            )
        style.mass_axis(ax, MSUN)
        ax.set(yscale="log", xlim=(1e-19, 1e8), ylim=(1e-10, 1), ylabel=r"$f_{\mathrm{max}}$")
        ax.legend(loc="lower center")
    return figure


def kinds_of_mass() -> Figure:
    """Two made-up curves and a mass range, with the four kinds of mass that they mark out."""
    bars: dict[str, tuple[list[tuple[float, float]], str]] = {
        "unconstrained": ([(0, 1), (4, 6), (9, 10)], style.GREY),
        "untested": ([(0, 1), (9, 10)], style.VERMILION),
        "mass range": ([(2.5, 9.5)], "black"),
        "uncovered": ([(4, 6), (9, 9.5)], style.ORANGE),
        "outside": ([(0, 2.5), (9.5, 10)], style.SKY),
    }
    with style.house_style("page"):
        figure = style.blank_figure(6, 3.1)
        limits, kinds = figure.subplots(2, sharex=True, height_ratios=[1.1, 1])
        for start, colour in ((1, style.BLUE), (6, style.GREEN)):
            x = np.linspace(start, start + 3, 50)
            y = 0.2 + 0.3 * (x - start - 1.5) ** 2
            limits.plot(x, y, color=colour)
            limits.fill_between(x, y, 1, color=colour, alpha=0.2, lw=0)
            limits.text(start + 1.5, 0.65, "excluded by\na curve", ha="center", color=colour)
        limits.text(5, 0.65, "a window", ha="center")
        limits.set(ylim=(0, 1), yticks=[], ylabel="limit on $f$")
        for row, (stretches, colour) in enumerate(bars.values()):
            spans = [(lo, hi - lo) for lo, hi in stretches]
            kinds.broken_barh(spans, (row - 0.3, 0.6), color=colour, lw=0)
        for ax, edge in product((limits, kinds), (1, 4, 6, 9)):
            ax.axvline(edge, color="0.8", lw=0.5, zorder=0)
        kinds.set_yticks(range(len(bars)), list(bars), size=11)
        kinds.set(xlim=(0, 10), ylim=(len(bars) - 0.4, -0.6), xticks=[], xlabel="mass")
    return figure


def gallery() -> None:
    """Run the gallery's commands, and keep the figures that they write."""
    page = FOLDER.with_suffix(".md").read_text(encoding="utf-8")
    with_its_theory = page + (FOLDER.parent / "tutorials/theory.md").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in re.findall(
            r"(?s)<!-- file: (\S+) -->\n```\w+\n(.*?)```", with_its_theory
        ):
            Path(scratch, name).write_text(text, encoding="utf-8")
        for command in re.findall(r"(?m)^pbhopt .*\.png$", page):
            words = [sys.executable, "-m", *shlex.split(command)]
            subprocess.run(words, cwd=scratch, check=True, capture_output=True)
            shutil.copy(Path(scratch, words[-1]), FOLDER)


if __name__ == "__main__":
    gallery()
    save_figure(kinds_of_mass(), FOLDER / "masses.png")
    save_figure(three_sets(), FOLDER / "sets.png")
