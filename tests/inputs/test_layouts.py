"""However a table is laid out, the columns that its line names are those that were used."""

import random
import re
import warnings
from pathlib import Path

import astropy.table
import numpy as np
import pytest
from pytest import approx

import pbhopt

MASSES = np.geomspace(1, 100, 5)
LIMITS = {"f_NFW": 0.011, "f_Ein": 0.023, "f": 0.037, "UL": 0.041, "Subaru": 0.053, "err": 0.067}
# What stands before, between and after the cells.
STYLES = [
    ("", "\t", ""), ("", "  ", ""), ("", ",", ""), ("", "; ", ""), ("", " | ", ""),
    ("| ", " | ", " |"), ("", " & ", ""), ("", " & ", r" \\"), ("", " & ", r" \\ \hline"),
    ("", " : ", ""), ("", "\t|\t", ""), ("│ ", " │ ", " │"),
]  # fmt: skip


def read(text, **options):
    """The names that the reading gives, and the limit at 10 M☉."""
    Path("mine.txt").write_text(text, "utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        limits = pbhopt.load({"constraints": [{"file": "mine.txt", **options}]})
    (curve,) = pbhopt.list_curves(limits).curves
    return curve.reading.column_names, limits.limit(10).item()


def written(style, cells):
    return style[0] + style[1].join(map(str, cells)) + style[2] + "\n"


def test_the_named_columns_are_the_used_ones():
    pick, named = random.Random(0), 0
    for _ in range(600):
        of_rows = pick.choice(STYLES)
        of_header = pick.choice([of_rows, pick.choice(STYLES)])
        mass, names = pick.choice(["M", "M [Msun]"]), pick.sample(list(LIMITS), pick.randint(1, 4))
        text = pick.choice(["", "# ", "Our limits\n"]) + written(of_header, [mass, *names])
        text += "".join(written(of_rows, [m, *map(LIMITS.get, names)]) for m in MASSES)
        numbers = [pick.randint(1, 2), pick.randint(2, 6)]
        options = pick.choice([{}, {"columns": ["M", pick.choice(names)]}, {"columns": numbers}])
        try:
            shown, limit = read(text, **options)
        except pbhopt.InputError:
            assert of_header != of_rows or options.get("columns", [0])[0] != "M", text
            continue
        if shown:
            named += 1
            of_mass, of_limit = (re.findall(r"\w+", name)[:1] for name in shown)
            assert of_mass == ["M"], text
            assert not of_limit or limit == approx(LIMITS[of_limit[0]]), (text, options)
    assert named > 200


@pytest.mark.parametrize("format", ["ascii.fixed_width", "ascii.latex"])
def test_astropy_s_tables(format):
    table = astropy.table.Table({"M": MASSES, "f_NFW": [0.1] * 5, "f_Ein": [0.002] * 5})
    table.write("table.txt", format=format)
    lines = Path("table.txt").read_text().splitlines(keepends=True)
    text = "".join(line for line in lines if not line.startswith("\\"))
    assert read(text, columns=["M", "f_Ein"]) == (("M", "f_Ein"), approx(0.002))
    assert read(text) == (("M", "f_NFW"), approx(0.1))


@pytest.mark.parametrize(
    ("header", "row", "options", "names"),
    [
        ("M [Msun] | f_NFW | f_Ein", "{} | 0.1 | 0.02", {"columns": [1, 5]}, ("M [Msun]", "f_Ein")),
        ("| M | f [%] |\n|--:|:-:|", "| {} | 2 |", {}, ("M", "f [%]")),
        ("|   | x | y |\n|---|---|---|", "| {k} | {} | 0.02 |", {}, ("x", "y")),
        (" & M & UL \\\\\n\\midrule", r"{k} & {} & 0.02 \\", {}, ("M", "UL")),
        ("M | survey | f [%]", "{} | Subaru HSC | < 2", {}, ("M", "f [%]")),
        ("M | f err", "{} | 0.02 0.001", {}, ("M", "f")),
        ("# M vs f", "{} | 0.02", {}, ("M", "f")),
        ("M vs y vs z", "{} & 0.02 & 5", {"columns": ["M", "y"]}, ("M", "y")),
        ("M - f", "{} - 0.02", {}, ("M", "f")),
        ("M | a | b", "{} | 0.5 ± 0.1 | 0.02 ± 0.001", {"columns": [1, 7]}, ("M", "")),
        ("M | f_NFW | f_Ein", "{} : 0.02 : 0.1", {"columns": [1, 3]}, ("M", "f_NFW")),
    ],
)
def test_signs_keep_their_places(header, row, options, names):
    rows = "".join(row.format(m, k=k) + "\n" for k, m in enumerate(MASSES))
    assert read(f"{header}\n{rows}", **options) == (names, approx(0.02))


@pytest.mark.parametrize("header", ["", "M | f [%]\n"])
def test_numbers_that_no_name_lines_up_with_are_not_guessed(header):
    with pytest.raises(pbhopt.InputError, match="count each sign as a column"):
        read(header + "1 | 2 ± 1\n10 | 2 ± 1\n100 | 2 ± 1\n1000 | 2 ± 1\n")
