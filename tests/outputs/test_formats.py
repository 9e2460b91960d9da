import csv
import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import pbhopt
from pbhopt.outputs import words
from pbhopt.outputs.tex_text import escape
from tests.helpers import ROWS

COMMANDS = [
    "solve ABC", "solve modern", "solve AB --prescription binned", "table", "table --compare",
    "table A modern --compare", "list", "validate A --steps 1e4", "impact AB", "impact modern",
    "impact modern --add projected", "uncertainty Abar --draws 5", "uncertainty modern --draws 2",
    "check A lognormal mc=1e-13 sigma=1", "scan ABC lognormal mc=1:9:4 sigma=1:2:4",
    "robustness ABC", "robustness latest", "solve ABC --width 0.5 --ends extend --mass-unit g",
    "solve latest --mass-range 1e-10 1e4",
    "check latest lognormal mc=30 sigma=2 --f 1e-3 --evolve",
    "check ABC lognormal mc=1e15g sigma=2 --evolve --mergers any --mass-unit g",
    "scan latest lognormal mc=1e-30:1e9:9 sigma=0.5,3 --curves --evolve --mass-unit g",
    "table --compare --mass-unit g", "uncertainty ABC --draws 3 --mass-unit g",
    "list --mass-unit g",
]  # fmt: skip
HOSTILE = ["[red]x", "=1+1", "a_b$%", "@x{y", "*\\end{x}", 'σ, "Ā" & #1~^', "f≥1≲−ϵ⁴ Åç限"]


def write_hostile(name):
    entry = {"name": name, "source": name, "points": [[1, 0.5], [10, 0.1]]}
    Path("odd.yaml").write_text(json.dumps({"name": name, "constraints": [entry]}))


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_in_every_format(cli, command):
    screen = cli(command)
    assert screen.status == 0
    assert max(map(len, screen.out.splitlines())) <= 80
    assert not set(screen.out) & {"\x1b", "…"}
    as_json = cli(command, "--format", "json")
    for result in as_json.json if command.startswith("table") else [as_json.json]:
        assert result["schema_version"] == 1
    header, *rows = csv.reader(cli(command, "--format", "csv").out.splitlines())
    assert {len(row) for row in rows} == {len(header)}
    if command.startswith("check") or "--add" in command:  # these have a table for a paper
        return
    # A table that is too wide is split, and each part repeats the first column.
    parts = cli(command, "--format", "latex").out.split(r"\begin{tabular}")[1:]
    cells = [[line.count(" & ") for line in part.splitlines() if "&" in line] for part in parts]
    assert np.sum(cells, axis=0).tolist() == [len(header) - 1] * (len(rows) + 1)


@pytest.mark.parametrize("name", [*ROWS, "modern"])
def test_solve_fits_one_screen(cli, name):
    run = cli("solve", name)
    assert len((run.out + run.err).splitlines()) <= 24


def test_the_screen_of_solve_says_what_the_number_rests_on(cli):
    out = cli("solve A").out
    for part in ["23.84", "f = 1 is allowed", "end of MACHO; extrapolated CMB", "calibrated"]:
        assert part in out
    assert "Skipped as uncovered: 1.3e-14 to 3.37e-12 M☉" in out
    assert (
        "calibrated" not in cli("solve -", stdin="sets: C\ngw: {velocity: 20}\nuncovered: skip").out
    )


def test_modern_leads_with_the_window(cli):
    lines = cli("solve modern").out.splitlines()
    assert lines[2].startswith("Open asteroid-mass window: 6.08e-17")
    assert "--mass-range" in lines[-2]


def test_csv_has_full_precision_and_inf(cli):
    run = cli("table ABC modern --format csv")
    header, bounded, unbounded = run.out.splitlines()
    assert header == "name,f_mono,f_max_all,f_gw,mean_mass,sigma_mass"
    assert float(bounded.split(",")[2]) == pbhopt.solve("ABC").f_max_all
    assert unbounded == "modern,inf,inf,,,"
    assert "modern: f is unbounded, because no curve applies at 2e-16" in run.err


def test_json_warnings_are_the_notes(cli):
    run = cli("solve ABC --format json --prescription binned")
    assert run.err.splitlines() == [f"note: {warning}" for warning in run.json["warnings"]]


def test_a_table_gives_each_warning_once(cli):
    assert (
        cli("table").err
        == "note: Since discredited: FL, NS, WD. `--exclude NAME` leaves a curve out.\n"
    )


@pytest.mark.parametrize("format", ["table", "csv", "json", "latex"])
@pytest.mark.parametrize("command", ["solve A", "table A AB"])
@pytest.mark.parametrize("prescription", ["each", "binned"])
def test_each_output_names_its_prescription(cli, format, command, prescription):
    assert prescription in cli(command, "--format", format, "--prescription", prescription).out


@pytest.mark.parametrize("name", HOSTILE)
def test_names_stay_text_on_screen_and_in_csv(cli, name):
    write_hostile(name)
    for command in ("solve", "table", "list", "impact"):
        assert name in cli(command, "odd.yaml").out
        _, row = csv.reader(cli(command, "odd.yaml", "--format", "csv").out.splitlines())
        assert row[0] == (f"'{name}" if name[0] in "=@" else name)
    assert name in cli("solve -", stdin=json.dumps({"sets": [name]})).err.replace("\\\\", "\\")
    assert all(line[0] == "@" for line in cli("cite odd.yaml").out.splitlines() if "@" in line)


def test_latex_escapes(cli):
    write_hostile("[red]a_b$%")
    assert "\n{[}red{]}a\\_b\\$\\% & $0.5000$ &" in cli("solve odd.yaml --format latex").out


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_and_bibtex_compile(cli):
    tables = [cli(command, "--format", "latex").out for command in COMMANDS]
    bibtex = pbhopt.cite(
        {"sets": ["ABC", "Abar", "modern", "latest", "projected"], "mergers": "any", "width": 1}
    )
    for name in HOSTILE:
        write_hostile(name)
        tables.append(cli("list odd.yaml --format latex").out)
        bibtex += pbhopt.cite("odd.yaml").partition("% Cite yourself")[2]
    Path("refs.bib").write_text(bibtex)
    body = "\n\n".join(tables) + r"\nocite{*}\bibliographystyle{plain}\bibliography{refs}"
    Path("paper.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    )
    latex = ["pdflatex", "-halt-on-error", "-draftmode", "paper"]
    for command in (latex, ["bibtex", "paper"], latex):
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, check=False)
        assert done.returncode == 0, done.stdout[-1000:]
    assert Path("paper.bbl").read_text().count("bibitem") == bibtex.count("\n@")


def test_inspires_keys_are_used_only_when_asked_for_and_known():
    ours, theirs = (pbhopt.cite("latest", keys=keys) for keys in ("pbhopt", "inspire"))
    assert ("{Carr2010," in ours, "{Carr:2009jm," in theirs, "{Mroz2024a," in theirs) == (True,) * 3


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("command", ["table", "table --compare", "robustness ABC", "impact ABC"])
def test_latex_fits_the_page(cli, command):
    table = cli(command, "--format", "latex").out
    page = rf"\documentclass{{article}}\begin{{document}}\noindent {table}\end{{document}}"
    Path("paper.tex").write_text(page)
    latex = ["pdflatex", "-halt-on-error", "-draftmode", "paper"]
    done = subprocess.run(latex, capture_output=True, stdin=subprocess.DEVNULL, check=True)
    assert b"Overfull" not in done.stdout


def test_latex_is_ascii_whatever_the_name():
    assert escape("".join(map(chr, range(32, 0x2800)))).isascii()
    assert escape("≥−ϵ") == r"$\geq$$-$$\epsilon$"


@pytest.mark.parametrize("format", ["csv", "latex"])
def test_a_sheet_notes_an_extrapolated_peak(cli, format):
    assert "rests on extrapolated evap" in cli("solve ABC --format", format).err


def test_a_limit_never_rounds_up_to_what_it_excludes():
    assert (words.limit_beside(0.99996), words.limit_beside(1 - 1e-13)) == ("0.99996", "1.000")


def test_grams_are_for_the_screen_only(cli):
    assert "1.074e17" in cli("solve ABC --mass-unit g").out
    assert cli("solve ABC --mass-unit g --format json").json == cli("solve ABC --format json").json


@pytest.mark.parametrize(
    ("value", "text"),
    [(1.46, "1.460"), (0.99996, "1.000"), (9999.7, "1.000e4"), (5.401e-17, "5.401e-17"),
     (0.001234, "0.001234"), (0, "0"), (float("inf"), "inf"), (None, "-")],
)  # fmt: skip
def test_numbers(value, text):
    assert words.number(value) == text


def test_an_interval_takes_the_figures_it_needs():
    assert words.interval((1.00001, 1.00002)) == "1.00001 to 1.00002"
