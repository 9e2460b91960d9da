"""Draw the manual's figures again: those of docs/figures.md from its commands, and the rest here.

python -m tools.doc_figures
"""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
import tempfile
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
        figure = style.blank_figure(6.5, 3.4)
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


def gallery() -> None:
    """Run the gallery's commands, and keep the figures that they write."""
    page = FOLDER.with_suffix(".md").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in re.findall(r"(?s)<!-- file: (\S+) -->\n```\w+\n(.*?)```", page):
            Path(scratch, name).write_text(text, encoding="utf-8")
        for command in re.findall(r"(?m)^pbhopt .*\.png$", page):
            words = [sys.executable, "-m", *command.split()]
            subprocess.run(words, cwd=scratch, check=True, capture_output=True)
            shutil.copy(Path(scratch, words[-1]), FOLDER)


if __name__ == "__main__":
    gallery()
    save_figure(three_sets(), FOLDER / "sets.png")
