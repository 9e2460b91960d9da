"""LaTeX that goes into a paper unedited."""

import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from tests.helpers import ROOT, lognormal_table

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
LATEX = ["pdflatex", "-halt-on-error", "paper"]
AWKWARD = r"""
"50% & a_b #1 {x} ~^\\": {shape: mono, mass: 1.2345e-14, f: 1.2345e-7}
long: {shape: skew-lognormal, mc: 1.2345e20 g, sigma: 0.12345, alpha: -2.2345,
  label: 'A long label, with $σ_1 = 10^{-3}$ & 5% in it'}
gone: {shape: lognormal, mc: 1e12 g, sigma: 1, f_initial: 1.234e-12}
both: [{shape: mono, mass: 1e20 g, f: 0.9}, {shape: mono, mass: 30, f: 0.005}]
a_very_long_name_from_some_run_of_a_code_number_17: {shape: mono, mass: 1e20 g, f: 3}
"""


def run(*commands):
    for command in commands:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, check=False)
        assert done.returncode == 0, done.stdout[-1000:]
    return done.stdout.decode("latin-1")


@needs_latex
def test_the_tutorial_gives_a_clean_page(cli):
    if subprocess.run(["kpsewhich", "revtex4-2.cls"], capture_output=True).returncode:
        pytest.skip("REVTeX is not installed")
    page = (ROOT / "docs/tutorials/paper.md").read_text("utf-8")
    for name, text in re.findall(r"(?s)<!-- file: (\S+) -->\n```\w+\n(.*?)```", page):
        Path(name).write_text(text, "utf-8")
    commands = re.findall(r"(?m)^pbhopt (.*)", page)
    assert [cli(command).status for command in commands] == [0] * 4
    log = run(LATEX, ["bibtex", "paper"], LATEX, LATEX)
    assert [trouble for trouble in ("undefined", "Overfull") if trouble in log] == []
    printed = re.sub(r"\\(Eprint|href)\s*\{[^}]*\}", "", Path("paper.bbl").read_text())
    entries = [entry for entry in printed.split(r"\bibitem [")[1:] if "]{PBH" not in entry]
    assert [entry for entry in entries if not re.search(r"\{year\}\s*\{\d{4}\}", entry)] == []
    assert "unpublished" not in Path("limits.tex").read_text() + Path("table.tex").read_text()
    text = re.sub(r"\s|%", "", printed).replace("\\_", "_")
    for repository in ("bradkav/PBHbounds", "gortonm/PBH_extendedMF", "vianvask/PBHconstraints"):
        assert f"github.com/{repository}" in text
    assert printed.count("1801.00808") == printed.count("1307.5798") + 1 == 1


@needs_latex
@pytest.mark.parametrize("unit", ["g", "msun"])
@pytest.mark.parametrize("models", [AWKWARD, "a: {shape: lognormal, mc: 1e20 g, sigma: 1}"])
def test_a_table_of_models_fits_a_column(cli, models, unit):
    Path("m.yaml").write_text(models, "utf-8")
    table = cli(f"check latest m.yaml --format latex --mass-unit {unit}").out
    page = rf"\documentclass[twocolumn]{{article}}\begin{{document}}{table}\end{{document}}"
    Path("paper.tex").write_text(page, "ascii")
    assert "Overfull" not in run(LATEX)


def test_a_label_is_text_but_for_its_mathematics(cli):
    Path("m.yaml").write_text(AWKWARD, "utf-8")
    table = cli("check latest m.yaml --format latex --mass-unit g").out
    assert r"_1 = 10^{-3}$ \& 5\% in it" in table
    assert r"50\% \& a\_" in table
    assert r"M_c = 10^{12}\,\mathrm{g}" in table


@pytest.mark.parametrize(
    ("command", "parts"),
    [
        ("check A lognormal mc=30 sigma=0.5", [r"$M_c = 30\,M_\odot$", r"$\sigma = 0.5$"]),
        ("scan A lognormal mc=1,2 sigma=1", [r"mc $/M_\odot$ & sigma &"]),
        ("list A", [r"mass min $/M_\odot$", r"mass max $/M_\odot$"]),
    ],
)
def test_latex_names_the_model_and_the_unit_of_each_mass(cli, command, parts):
    table = re.sub(r"\\shortstack\{|\}(?= &)", "", cli(command, "--format", "latex").out)
    assert [part for part in parts if part not in table.replace("\\\\", " ")] == []


def test_the_table_describes_a_file_and_names_the_limits(cli):
    np.savetxt("bp1.dat", np.column_stack(lognormal_table(1e-6, 0.7, 1e-4)))
    Path("m.yaml").write_text(
        "a: {shape: table, file: bp1.dat, per: lnM, f: table}\n"
        "b: {shape: mono, mass: 1e20 g, f: 0.5}\n"
        "c: {shape: mono, mass: 1e16 g, f: 1e-6}\n"
    )
    table = cli("check latest m.yaml --format latex").out
    assert "bp1" not in table
    for part in (
        r"M_{\mathrm{peak}} = 10^{-6}\,M_\odot",
        r"\sigma_{\ln M} = 0.7$",
        "OGLE high cadence",
        r"\texttt{strict-2026b}, which takes the stronger published analyses, c is excluded by",
        "the 511 keV line (De la Torre Luque et al. 2024, arXiv:2406.11949)",
    ):
        assert part in table
    assert re.findall(r"(?m)^\\parbox.*? & \$(.*?)\$", table) == ["10^{-4}", "0.5", "10^{-6}"]


def test_a_model_that_nothing_constrains_gets_no_number_and_no_limit(cli):
    def table(model):
        Path("m.yaml").write_text(f"a: {{shape: lognormal, sigma: 0.5, {model}}}")
        return cli("check latest m.yaml --format latex").out

    assert (r"$\gg 1$" in table("mc: 1e20 g"), "HSC" in table("mc: 1e20 g")) == (True, False)
    for model in ("mc: 5e21 g", "mc: 3e21 g, f: 1e9", "mc: 1e9 g, f_initial: 1"):
        assert r"\gg" not in table(model)


def test_one_model_gets_the_table_that_it_gets_from_a_models_file(cli):
    Path("m.yaml").write_text("model 1: {shape: lognormal, mc: 30, sigma: 0.5, f: 5e-4}")
    alone = cli("check latest lognormal mc=30 sigma=0.5 --f 5e-4 --format latex").out
    assert alone == cli("check latest m.yaml --format latex").out


@needs_latex
@pytest.mark.parametrize(
    "command",
    [
        "impact latest --add GECCO --add GRB-parallax --scale SPI=3 --mass-unit g",
        "impact ABC --scale FL=0.99 --scale evap=1e-7",
        "impact A --add WD --ends extend --width 0.5",
        "check latest lognormal mc=30 sigma=0.5 --f 5e-4",
        "check latest spectrum.py:peak k_star=1e6 A=0.022",
    ],
)
def test_a_change_and_one_model_fit_a_column(cli, command):
    shutil.copy(ROOT / "tests/spectrum.py", "spectrum.py")
    table = cli(command, "--format", "latex").out
    page = rf"\documentclass[twocolumn]{{article}}\begin{{document}}{table}\end{{document}}"
    Path("paper.tex").write_text(page, "ascii")
    assert "Overfull" not in run(LATEX)
