"""The mathematics in labels: it never stops a run, and is set wherever it safely can be."""

import shutil
import subprocess
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib.text import Text

import pbhopt
from pbhopt.inputs import mathematics
from pbhopt.outputs import tex_labels
from pbhopt.outputs.figures.lettering import shown
from pbhopt.outputs.tex_labels import label_in_latex, label_notes
from tests.helpers import said

*ORDINARY, MACRO = (Path(__file__).parent / "labels.txt").read_text().splitlines()
HOSTILE = [r"$\input{x}$", r"$\csname input\endcsname$", "$^^5cinput x$", r"$\text{\input x}$"]
BROKEN = ["$x^{2$", "$x_a_b$", r"$\frac{1}$", r"$\left(x$", "$ $", "$a%b$", r"$a\\b$"]


def compiles(labels, packages=""):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    body = "\\par\n".join(map(label_in_latex, labels))
    Path("a.tex").write_text(
        rf"\documentclass{{article}}{packages}\begin{{document}}{body}\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a"]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    assert done.returncode == 0, done.stdout[-500:]


@pytest.mark.parametrize("label", ORDINARY)
def test_ordinary_mathematics_is_set_as_such(label):
    if "underline" in label and matplotlib.__version_info__ < (3, 11):
        pytest.skip("this matplotlib cannot underline, so a figure sets it as text, with a note")
    notes = []
    for text in (label_in_latex(label, notes), shown("name", label, notes)):
        assert (text[0], text[-1], notes) == ("$", "$", [])


@pytest.mark.parametrize(
    ("label", "in_latex", "in_a_figure"),
    [
        (r"$\mathcal P_\zeta$", r"$\mathcal{P}_{\zeta}$", r"$\mathcal{P}_{\zeta}$"),
        (r"$\frac\beta H$", r"$\frac{\beta}{H}$", r"$\frac{\beta}{H}$"),
        (r"$M_\rm{PBH}$", r"$M_{\rm PBH}$", r"$M_{\rm PBH}$"),
        (r"$\text{a_b}$", r"$\textrm{a\_b}$", r"$\mathrm{a\_b}$"),
        (r"$\text{95\% CL}$", r"$\textrm{95\% CL}$", r"$\mathrm{95\%\ CL}$"),
        (r"$\clubsuit$", r"\$\textbackslash{}clubsuit\$", r"$\clubsuit$"),
    ],
)
def test_each_typesetter_gets_its_own_spelling(label, in_latex, in_a_figure):
    assert (label_in_latex(label), shown("name", label, [])) == (in_latex, in_a_figure)


@pytest.mark.parametrize("packages", ["", r"\usepackage{amsmath,amssymb,bm}"])
def test_whatever_goes_through_compiles(packages):
    takes_one = mathematics.WITH_AN_ARGUMENT | mathematics.WORDS
    symbols = tex_labels.SYMBOLS | {
        s for s, form in tex_labels.STAND_INS.items() if "#" not in form
    }
    formulas = [
        *(f"a {symbol} b" for symbol in symbols),
        *(f"x_{command}{{A}}^2" for command in takes_one),
        *(f"x_{command} ab" for command in mathematics.WITH_TWO_ARGUMENTS),
        *(rf"{size}\lvert x {size}>" for size in mathematics.SIZES),
        r"x'^2 \left( \frac{1}{M_\odot} \right] f_{\rm PBH} x_σ \varkappa_1^\varkappa",
    ]
    labels = [*ORDINARY, *(f"${formula}$" for formula in formulas)]
    assert label_notes(labels) == []
    compiles(labels, packages)


def test_any_jumble_of_commands_compiles_and_is_drawn():
    pieces = r"""{ } { } _ ^ ' x 1 ( ] [ \rm \frac \sqrt \hat \text \left( \right. \big \bm \, \\ \%
        \leqslant \lesssim \tfrac \mathcal \alpha \scriptstyle σ ~ & \input""".split()  # noqa: SIM905
    random = np.random.default_rng(0)
    labels = [f"${' '.join(random.choice(pieces, random.integers(1, 6)))}$" for _ in range(3000)]
    assert 300 < len(label_notes(labels)) < 2700
    assert all(shown("name", label, []) for label in labels[:150])
    compiles(labels)


@pytest.mark.parametrize("label", [MACRO, *HOSTILE, *BROKEN])
def test_the_rest_is_plain_text_with_a_note(cli, label):
    Path("m.yaml").write_text(f"a: {{shape: mono, mass: 1e20 g, label: '{label}'}}")
    Path("c.yaml").write_text(f"sets: A\nconstraints: [{{name: FL, label: '{label}'}}]")
    assert "plain text" not in cli("check c.yaml m.yaml").err
    for command in (
        "check latest m.yaml --format latex",
        "check c.yaml m.yaml --format latex",
        "cite c.yaml --text",
    ):
        status, tex, errors = cli(command)
        assert (status, errors.count(f"{label} is set as plain text")) == (0, 1)
        assert label[1:-1] == " " or label not in tex


def test_a_figure_says_what_it_could_not_draw(cli):
    model = pbhopt.Model("mono", mass=1, label=rf"$\mathcal O(1)$ {MACRO}")
    figure = pbhopt.plot("A", "a.png", models=[model], bare=True)
    assert r"$\mathcal{O}(1)$ \$\Msun\$" in [text.get_text() for text in figure.findobj(Text)]
    scanned = pbhopt.scan("A", "mono", mass=[1, 2], plot="b.png", labels={"mass": MACRO})
    for result in (figure, scanned, pbhopt.check("A", model, plot="c.png")):
        assert said(result).count(f"{MACRO} is set as plain text") == 1
