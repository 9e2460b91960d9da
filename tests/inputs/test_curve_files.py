import hashlib
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.config import load_config

CLEAN = [[0.001, 0.9, 0.5, 0.025], [0.5, 0.025, 30, 1.5]]  # mass, limit at both ends of each piece


def read(content, **options):
    Path("limit.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_config({"constraints": [{"file": "limit.txt", **options}]}, {})


def pieces(config):
    (curve,) = config.problem.curves
    return np.column_stack([curve.lo, curve.f_lo, curve.hi, curve.f_hi])


@pytest.mark.parametrize(
    "content",
    [
        "0.001 0.9\n0.5 0.025\n30 1.5",
        "  0.001 \t 0.9  \n\n0.5\t\t0.025 # a remark\n30\xa01.5\n\n",
        "0.001, 0.9,\r\n0.5, 0.025,\r\n,,\r\n30, 1.5,\r\n",
        "0,001;0,9;\r0,5;0,025;\r30;1,5;\r",
        "0,001\t0,9\n0,5\t0,025\n30\t1,5\n",
        "0,001 0,9\n0,5 0,025\n30 1,5\n",
        '"M","f"\n"0,001","0,9"\n"0,5","0,025"\n"30","1,5"\n',
        "sep=;\nM;f\n0.001;0.9\n0.5;0.025\n30;1.5\n",
        ",M,f\n,0.001,0.9\n,0.5,0.025\n,30,1.5\n",
        "Figure 3\n95% CL limits from M31\n2024-03-01\n\nM_PBH f95\n0.001 0.9\n0.5 0.025\n30 1.5\n",
        "Default Dataset,\nX,Y\n0.001,0.9\n0.5,0.025\n30,1.5\n",
        "% one\n// two\n! three\n# the mass\n1.0D-3 9.d-1\n5.0d-01 2.5D-2\n3D+1 +1.5\n",
        "1.*^-3 0.9`\n.5 2.5`15.*^-2\n30. 1.5\n\x1a",
        "1e−3 9E–1\n0.5 2.5×10^−2\n30 1.5\n",
        "30 1.5\n0.5 0.025\n0.001 0.9\n",
        "M [g],f\n1.98841e30,0.9\n9.94205e32,0.025\n5.96523e34,1.5\n",
        "Mass (kg)  f\n1.98841e27 0.9\n9.94205e29 0.025\n5.96523e31 1.5\n",
        "M/g f\n1.98841e30 0.9\n9.94205e32 0.025\n5.96523e34 1.5\n",
        "mass;limit\n[g];[1]\n1,98841e30;0,9\n9,94205e32;0,025\n5,96523e34;1,5\n",
        "# Columns: M_PBH [M_sun], f_PBH (95%)\n0.001 0.9\n0.5 0.025\n30 1.5\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_every_form_gives_the_clean_curve_without_a_note(content, encoding):
    config = read(content.encode(encoding))
    assert pieces(config) == approx(np.array(CLEAN), rel=1e-12)
    assert config.warnings == ()


@pytest.mark.parametrize(
    ("title", "page"), [("Mróz", "cp1250"), ("Предел", "cp1251"), ("限界", "cp932")]
)
def test_legacy_code_pages(title, page):
    assert pieces(read(f"{title}\n0.001 0.9\n0.5 0.025\n30 1.5".encode(page))).tolist() == CLEAN


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("a,0.9,0.001\nb,0.025,0.5\nc,1.5,30\n", {"columns": [3, 2]}),
        (
            "f lim\tM [Msun]\tx\n0.9\t0.001\t\n0.025\t0.5\t1\n1.5\t30\t\n",
            {"columns": ["M", "f lim"]},
        ),
        ("# M a b\n0.001 7 0.9\n0.5 7 0.025\n30 7 1.5\n", {"columns": ["M", "b"]}),
        ("1.98841e30 0.45\n9.94205e32 0.0125\n5.96523e34 0.75", {"mass_unit": "g", "scale": 2}),
    ],
)
def test_options(content, options):
    assert pieces(read(content, **options)) == approx(np.array(CLEAN), rel=1e-12)


@pytest.mark.parametrize(
    ("which", "content"), [("mass", "0 0.1\n2 1"), ("f", "1 -1\n100 0"), ("both", "0 -1\n2 0")]
)
def test_log10(which, content):
    assert pieces(read(content, log10=which)) == approx(np.array([[1, 0.1, 100, 1]]))


def test_extend_continues_the_end_slopes_and_marks_them():
    config = read("1 1\n10 0.01\n100 0.1\n", extend=[0.1, 1e4])
    assert pieces(config)[[0, -1]] == approx(np.array([[0.1, 100, 1, 1], [100, 0.1, 1e4, 10]]))
    assert config.problem.curves[0].extrapolated == ((0.1, 1), (100, 1e4))


@pytest.mark.parametrize("nothing", ["inf", "NaN", "", "1e10", "1e999", "Infinity"])
@pytest.mark.parametrize("separator", [",", " ", "\t"])
def test_no_limit_splits_the_curve_with_a_note(nothing, separator):
    rows = [("1", "0.5"), ("2", "0.4"), ("3", nothing), ("4", "0.3"), ("5", "9e9")]
    config = read("\n".join(map(separator.join, rows)))
    assert pieces(config).tolist() == [[1, 0.5, 2, 0.4], [4, 0.3, 5, 9e9]]
    assert "limit.txt, line 3: no limit" in config.warnings[0]


@pytest.mark.parametrize("order", [[0, 1, 2, 3], [3, 2, 1, 0], [2, 0, 3, 1]])
def test_a_repeated_mass_is_a_step_in_any_order(order):
    rows = ["1 0.5", "10 0.4", "10 0.01", "100 0.02"]
    config = read("\n".join(rows[k] for k in order))
    assert pieces(config).tolist() == [[1, 0.5, 10, 0.4], [10, 0.01, 100, 0.02]]


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        ("1 0.5 7\n2 0.4 8\n", {}, "3 columns; the first two are used"),
        ("10 0.4\n1 0.5\n100 0.1\n", {}, "out of order"),
        ("1 0.5\n2 0.4\n3 inf\n4 0.3\n", {}, "line 4: a lone limit"),
        ("# masses in grams\n1e17 0.5\n2e17 0.4\n", {}, "line 1: masses are read in g"),
        ("M [g],f\n1.5,0.5\n2,0.4\n", {"mass_unit": "msun"}, "`mass_unit: msun` is used"),
    ],
)
def test_a_choice_made_for_the_user_is_noted(content, options, note):
    assert note in " ".join(read(content, **options).warnings)


ANGLES = np.linspace(0, 2 * np.pi, 30)
CIRCLE = "".join(f"{10 ** np.cos(a):.5g} {10 ** (np.sin(a) - 2):.5g}\n" for a in ANGLES)
TWO_CURVES = "".join(f"{m + k / 2} {0.5 / 10**k}\n" for k in (0, 1) for m in range(1, 9))


@pytest.mark.parametrize(
    ("content", "line", "remedy"),
    [
        ("1e17 0.5\n1e19 0.1\n", 1, "`mass_unit: g`"),
        ("# x\n-3 -1\n2 -2\n", 2, "`log10: both`"),
        ("1 0.5\n2 -2\n", 2, "`log10: f`"),
        ("-1 0.5\n2 2\n", 1, "`log10: mass`"),
        ("1 0.5\n2 0.o4\n3 0.3\n", 2, "'0.o4' in column 2 is not a number"),
        ("1 0.5\nmass limit\n3 0.3\n", 2, "not a number"),
        ("1 0.5\n2 1_0\n3 0.3\n", 2, "not a number"),
        ("1,0.5\n2,#VALUE!\n3,0.3\n", 2, "not a number"),
        ("M f\n1.O 0.5\n2 0.4\n3 0.3\n", 2, "typo"),
        ("l0 0.5\n20 0.4\n30 0.3\n", 1, "typo"),
        ("1 abc\n2 0.4\n3 0.3\n", 1, "typo"),
        ("1 0.5\n2,0.4\n3,0.3\n4,0.2\n", 1, "typo"),
        ("about 1,0.5\n2,0.4\n3,0.3\n", 1, "typo"),
        ("#N/A,0.5\n2,0.4\n3,0.3\n", 1, "typo"),
        ("1,0.5\n2,0,4\n3,0.3\n", 2, "has 3 columns"),
        ("1 0.5 1\n2 1\n3 0.3 1\n", 2, "has 2 columns"),
        ("1,5,0,3\n2,5,0,2\n3,5,0,1\n", 1, "decimal commas"),
        ("500;0.5\n1,000;0.4\n", 2, "thousands"),
        ("3\n1 0.5\n2 0.4\n5 0.3\n", 1, "lone number"),
        ("1 2 3 4 5 6\n.1 .2 .3 .4 .5 .6\n", 1, "along the rows"),
        ("1 0.5\n2 0\n", 2, "write inf for no limit"),
        ("0 0.5\n2 1\n", 1, "a mass of 0"),
        ("M f\n1 0.5\n", 2, "single point"),
        ("1 0.5\n1 0.4\n", 1, "single point"),
        ("M [g],M [kg],a,b\n1.5,2,3,4\n5,6,7,8.5\n", 1, "`columns:"),
        ("M,f (x10^-3)\n1,50\n2,40\n", 1, "`scale`"),
        ("M [M_pl],f\n1,0.5\n2,0.4\n", 1, "`mass_unit`"),
        ("# M [GeV]  f\n1 0.5\n2 0.4\n", 1, "`mass_unit`"),
        ("M/M_H,f\n1,0.5\n2,0.4\n", 1, "`mass_unit`"),
        ("M [g],f\n1e-17,0.5\n2e-17,0.4\n", 2, "Planck mass"),
        ("just words\n", 1, "no row holds two numbers"),
        (CIRCLE, 15, "closed contour"),
        (TWO_CURVES, 8, "a second curve"),
        ("1 1\n9 1\n9 .1\n1 .1\n1 1\n", 2, "closed contour"),
        ("1 0.5\n" + "2 " * 6000, 2, "longer than the limit"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_what_is_ambiguous_is_refused_with_its_line_and_remedy(content, line, remedy):
    with pytest.raises(pbhopt.InputError) as refusal:
        read(content)
    assert str(refusal.value).startswith(f"limit.txt, line {line}: ")
    assert remedy in str(refusal.value)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"PK\x03\x04\x00\x00 a spreadsheet", {}, "not a text file"),
        ("1 1\n" * (size_caps.ROWS_PER_FILE + 1), {}, "limit of 200,000 rows"),
        (b" " * (size_caps.FILE_BYTES + 1), {}, "limit of 20 MB"),
        ("1 1\n2 2\n", {"columns": [1, 3]}, "no column 3"),
        ("1 1\n2 2\n", {"columns": [0, 1]}, "no column 0"),
        ("mass limit\n1 1\n2 2\n", {"columns": ["mass", "limt"]}, "Did you mean 'limit'"),
    ],
    ids=["binary", "rows", "bytes", "column 3", "column 0", "column name"],
)
def test_other_refusals(content, options, message):
    with pytest.raises(pbhopt.InputError, match=message):
        read(content, **options)


def test_a_path_starts_from_the_config_and_the_file_is_fingerprinted():
    Path("work/data").mkdir(parents=True)
    Path("work/data/mine.csv").write_bytes(b"1,0.5\n10,0.1\n")
    Path("work/my.yaml").write_text(
        "constraints:\n- file: data/mine.csv\n- file: ./data/mine.csv\n"
    )
    (curve,) = pbhopt.solve(Path("work/my.yaml")).constraints
    assert (curve.name, curve.sha256) == ("mine", hashlib.sha256(b"1,0.5\n10,0.1\n").hexdigest())


@pytest.mark.parametrize("seed", range(300))
def test_any_curve_in_any_form_reads_back_the_same(seed):
    random = np.random.default_rng(seed)

    def pick(*options):
        return options[random.integers(len(options))]

    count = random.integers(2, 40)
    masses = 10 ** np.sort(random.uniform(-18, 4, count))
    values = 10 ** random.uniform(-9, 1.5, count)
    unit, log10 = pick(("Msun", 1), ("g", 1.98841e33), ("kg", 1.98841e30)), pick(0, 0, 1)
    table = np.column_stack([masses * unit[1], values])
    table = np.log10(table) if log10 else table
    table = pick(table, table[::-1], random.permutation(table))
    separator, mark = pick(
        (" ", "."), ("\t", "."), (",", "."), (", ", "."), (";", ","), ("\t", ",")
    )
    exponent, minus, tail = pick("e", "E", "D", "*^"), pick("-", "−"), pick("", separator)

    def written(number):
        return f"{number:.17e}".replace("e", exponent).replace("-", minus).replace(".", mark)

    lines = [pick("", "# a comment", "Limits from Fig. 2"), f"M [{unit[0]}]{separator}f"]
    lines += [separator.join(map(written, row)) + tail + pick("", "", "\n") for row in table]
    text = "\n".join(lines).replace("\n", pick("\n", "\r\n", "\r"))
    config = read(text.encode(pick("utf-8", "utf-8-sig", "utf-16")), log10=("none", "both")[log10])
    expected = np.column_stack([masses[:-1], values[:-1], masses[1:], values[1:]])
    assert pieces(config) == approx(expected, rel=1e-12, abs=0)


def test_arbitrary_bytes_give_a_result_or_a_message():
    random = np.random.default_rng(1)
    words = ["1", "2.5", "1e-3", "0", "-1", "1e308", "inf", "nan", "M", "[g]", "#", '"', ",", ";",
             " ", " ", "\t", "\n", "\n", "\n", "\r", "\x0c", "\u2028", "²"]  # fmt: skip
    outcomes = set()
    for trial in range(3000):
        noise = "".join(random.choice(words, random.integers(12))).encode()
        if trial % 6 == 0:
            noise = random.bytes(random.integers(30))
        base = [b"", b"1 0.5\n2 0.4\n3 0.1\n", b"M,f,g\n1,0.5,1\n2,0.4,1\n", b"1\t2\n3\t4"][
            trial % 4
        ]
        at = random.integers(len(base) + 1)
        try:
            outcomes.add(pbhopt.solve(read(base[:at] + noise + base[at:]).settings).f_max_all > 0)
        except pbhopt.InputError:
            outcomes.add(None)
    assert outcomes == {True, None}


@pytest.mark.parametrize(
    ("name", "usual", "tiny", "advised"),
    [
        ("f", 1e-3, 1e-80, 1e-50),
        ("f", 1e-3, 0, 1e-50),
        ("log10_f", -3, -400, -50),
        ("ln(f)", -7, -300, -115),
    ],
)
def test_the_advice_on_a_tiny_limit_keeps_it_a_limit(name, usual, tiny, advised):
    Path("mu.csv").write_text(f"M,{name}\n1e4,{usual}\n1e5,{tiny}\n")
    with pytest.raises(
        pbhopt.InputError, match=f"line 3: .*Raise it to .*{advised}.*Only if.*inf"
    ) as error:
        pbhopt.load("mu.csv")
    assert ("`log10" in str(error.value)) == (name == "f")
    Path("mu.csv").write_text(f"M,{name}\n1e4,{usual}\n1e5,{advised}\n")
    assert pbhopt.check("mu.csv", "mono", mass=9e4, f=1e-40).verdict == "excluded"
