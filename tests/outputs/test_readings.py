"""The screen says how a user's own files and frames were read."""

import html
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pbhopt

LINE = (
    "mine.csv: columns 'M [g]' and 'log10_f' (log10 undone), masses in g; "
    "1e17 to 1e23 g, strongest f = 0.001"
)


def flat(text):
    return " ".join(text.split())


def screen(result):
    return html.unescape(result._repr_html_())


@pytest.fixture(autouse=True)
def _files():
    Path("mine.csv").write_text("M [g],log10_f\n1e17,-1\n1e20,-3\n1e23,-1\n")
    Path("psi.csv").write_text("lgM,note,df/dlnM [%]\n0,1,0\n1,1,0.01\n2,1,0\n")


@pytest.mark.parametrize(
    "command",
    [
        "solve latest",
        "table A",
        "check latest mono mass=1",
        "scan latest mono mass=1:2:2",
        "impact latest",
        "robustness A",
        "robustness latest mono mass=1",
        "uncertainty A --draws 2",
        "list A",
        "plot A -o a.png",
    ],
)
def test_every_screen_has_a_line_for_a_curve_file(cli, command):
    status, out, err = cli(f"{command} --add mine.csv --mass-unit g")
    assert status == 0
    assert flat(out).count(LINE) == 1
    assert "columns '" not in err


@pytest.mark.parametrize(
    ("header", "options", "said"),
    [
        ("M,1/f", {}, "columns 'M' and '1/f' (as 1/f), masses in M☉ (assumed)"),
        ("M [kg],f [%]", {}, "columns 'M [kg]' and 'f [%]' (in per cent), masses in kg"),
        ("ln(M),f [ppm]", {}, "columns 'ln(M)' (ln undone) and 'f [ppm]' (in units of 1e-6)"),
        ("", {"scale": 0.5}, "columns 1 and 2 (scaled by 0.5)"),
        ("", {"log10": "mass", "mass_unit": "g"}, "columns 1 (log10 undone) and 2, masses in g"),
        ("M,[red]f[/red]", {}, "'[red]f[/red]'"),
    ],
)
def test_the_line_says_what_was_done_to_the_numbers(header, options, said):
    Path("other.csv").write_text(f"{header}\n2,0.2\n3,0.3\n")
    result = pbhopt.solve({"constraints": [{"file": "other.csv", **options}]})
    assert said in screen(result)


def test_shipped_curves_and_a_librarys_get_no_line():
    Path("library").mkdir()
    Path("library/theirs.txt").write_text("1 0.1\n10 0.1\n")
    result = pbhopt.solve({"sets": ["A"], "library": "library", "constraints": ["theirs"]})
    assert result.curve_files == ()
    assert "columns" not in screen(result)


def test_many_files_keep_the_screen_short_and_the_odd_one_in_sight():
    for k in range(30):
        Path(f"run{k}.csv").write_text(f"M,f\n{k + 1},0.1\n{k + 2},0.2\n")
    files = [{"file": f"run{k}.csv"} for k in range(30)]
    result = pbhopt.solve({"constraints": [*files, {"file": "mine.csv"}]})
    top = screen(result)
    assert "run0.csv, run1.csv, run2.csv and 27 more: columns 'M' and 'f'" in top
    assert "mine.csv: columns 'M [g]' and 'log10_f' (log10 undone)" in top
    assert len(result.curve_files) == 31


@pytest.mark.parametrize("command", ["check latest table", "scan latest table mp=1:2:2"])
def test_a_tables_line_names_its_columns(cli, command):
    out = flat(cli(f"{command} file=psi.csv").out)
    assert "columns 'lgM' (log10 undone) and 'df/dlnM [%]' (in per cent)" in out


def test_a_frames_line_names_its_columns_and_arrays_have_none():
    masses = np.geomspace(1, 100, 9)
    values = np.exp(-(np.log(masses / 10) ** 2))
    frame = pd.DataFrame({"M": masses, "psi": values})
    assert "columns 'M' and 'psi'" in screen(pbhopt.check("A", frame, per="lnM"))
    assert "columns" not in screen(pbhopt.check("A", (masses, values), per="lnM"))


@pytest.mark.parametrize("format", ["csv", "latex"])
@pytest.mark.parametrize(
    ("command", "line"),
    [
        ("solve latest --add mine.csv", "read: mine.csv: columns 'M [g]' and 'log10_f'"),
        ("table mine.csv A", "read: mine.csv: columns 'M [g]' and 'log10_f'"),
        ("list mine.csv", "read: mine.csv: columns 'M [g]' and 'log10_f'"),
        ("impact A --add mine.csv", "read: mine.csv: columns 'M [g]' and 'log10_f'"),
        ("check A table file=psi.csv", "columns 'lgM' (log10 undone)"),
        ("check A table file=psi*.csv", "columns 'lgM' (log10 undone)"),
        ("scan A table file=psi.csv mp=1,2", "columns 'lgM' (log10 undone)"),
        ("robustness A table file=psi.csv", "columns 'lgM' (log10 undone)"),
    ],
)
def test_with_csv_and_latex_the_line_is_on_standard_error(cli, command, line, format):
    _, out, err = cli(f"{command} --format {format}")
    assert (line in out, err.count(line)) == (False, 1)


def test_the_line_is_of_the_file_as_it_was_read():
    Path("rows.txt").write_text("1 10 100\n0.5 0.2 0.1\n")
    entry = {"file": "rows.txt", "layout": "rows", "scale": 0.01, "extend": [0.1, 1e3]}
    line = "1 to 100 M☉, strongest f = 0.1 before scaling"
    shown = screen(pbhopt.solve({"constraints": [entry]}))
    assert "rows 1 and 2 (scaled by 0.01)" in shown
    assert line in shown
    assert "rows 1 and 2" in screen(
        pbhopt.check("A", "table", file="rows.txt", layout="rows", per="M")
    )


def test_json_has_the_reading(cli):
    (curve,) = cli("solve latest --add mine.csv --format json").json["curve_files"]
    assert curve["reading"]["column_names"] == ["M [g]", "log10_f"]
    assert curve["reading"]["logarithms"] == [None, "log10"]
