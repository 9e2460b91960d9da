"""Curves as people trace and export them. The files in cases/ hold invented numbers."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import GRAM, said

CASES = Path(__file__).parent / "cases"
INF, EARTH = math.inf, 5.97217e24 / 1.98841e30


def load(case, **options):
    """A file in cases/, or else the text of one."""
    path = CASES / case if "\n" not in case else Path("curve.txt")
    if "\n" in case:
        path.write_text(case, encoding="utf-8")
    return pbhopt.load({"constraints": [{"file": path, **options}]})


def limits_at(limits, *masses):
    return limits.limit(masses)[:, 0].tolist()


@pytest.mark.parametrize(
    ("case", "options", "span", "strongest", "note"),
    [
        ("corner.txt", {}, (1, 1000), 0.001, None),
        ("clipped.txt", {}, (1e-17, 1e-16), 1e-4, "frame"),
        ("clipped.txt", {"frame": "none"}, (1e-17, 4e-16), 1e-4, None),
        ("clipped.txt", {"frame": 1}, (1e-17, 1e-16), 1e-4, None),
        ("logM.csv", {}, (10**0.5, 1e4), 0.01, None),
        ("logM.csv", {"log10": "mass"}, (10**0.5, 1e4), 0.01, None),
        ("logM.csv", {"log10": "none"}, (0.5, 4), 0.01, None),
        ("logM.csv", {"ln": "mass"}, (math.e**0.5, math.e**4), 0.01, "`ln: mass` is used"),
        ("latex-log.csv", {}, (10**15.5 * GRAM, 1e17 * GRAM), 1e-6, None),
        ("scaled-unit.txt", {}, (2e15 * GRAM, 1e17 * GRAM), 1e-6, "read in 1e+15 g"),
        ("scaled-unit.txt", {"mass_unit": "10^15 g"}, (2e15 * GRAM, 1e17 * GRAM), 1e-6, None),
        ("earth.ecsv", {}, (2 * EARTH, 100 * EARTH), 0.01, None),
        ("solmass.csv", {}, (1, 10), 0.1, None),
        ("beta.csv", {}, (1e15 * GRAM, 1e17 * GRAM), 2.40266e-10, None),
        ("beta.csv", {"scale": 2}, (1e15 * GRAM, 1e17 * GRAM), 2 * 2.40266e-10, None),
        ("swapped.csv", {}, (1, 100), 0.01, None),
        ("braces.m", {}, (1, 100), 0.01, None),
        ("fraction.txt", {}, (1, 100), 0.01, None),
        ("wide.csv", {"columns": [1, 2]}, (1e-10, 1e-6), 0.01, None),
        ("wide.csv", {"columns": [3, 4]}, (1e-6, 20), 0.04, None),
        ("wide.csv", {}, (1e-10, 1e-6), 0.01, "2 datasets"),
        ("along-rows.txt", {"layout": "rows"}, (1, 1000), 0.01, None),
        ("inverse.txt", {"quantity": "inverse"}, (1e-10, 1e-6), 0.005, None),
        (
            "M [kg], 1, 2, 4\nf (%), 5, 4, 9\n",
            {"layout": "rows"},
            (1e3 * GRAM, 4e3 * GRAM),
            0.04,
            None,
        ),
        ("(* a *)\nlimit = {{1, 1/2}, {10^2,\n 1.`*^-2}};\n", {}, (1, 100), 0.01, None),
        ("index,mass,limit\n1,1.5,0.5\n2,2.5,0.4\n", {}, (1.5, 2.5), 0.4, "columns 2 and 3"),
        ("M,sigma,f_PBH\n1.5,1,0.5\n2.5,1,0.4\n", {}, (1.5, 2.5), 0.4, "columns 1 and 3"),
        ("M,Einasto,f_NFW\n1.5,0.3,0.5\n2.5,0.2,0.4\n", {}, (1.5, 2.5), 0.4, "columns 1 and 3"),
        ("M,beta=1\n1,0.5\n2,0.4\n", {}, (1, 2), 0.4, None),
        ("# f M\n0.5 1\n0.4 2\n", {}, (1, 2), 0.4, "second column"),
        ("# x: log10(M), y: log10(f)\n1 -1\n2 -2\n", {}, (10, 100), 0.01, None),
        ("M,lognormal\n1,0.5\n2,0.4\n", {}, (1, 2), 0.4, None),
        ("M,f (95%)\n1,0.5\n2,0.4\n", {}, (1, 2), 0.4, None),
        (
            "# col 1: f\n# col 2: log10(M/g)\n0.1 16\n0.2 17\n",
            {},
            (1e16 * GRAM, 1e17 * GRAM),
            0.1,
            "read in g",
        ),
        ("M,f [%]\n1,100\n2,1\n4,1\n9,0.1\n", {"scale": 0.01}, (1, 9), 0.001, None),
        ("M,f [%]\n1,50\n2,40\n", {"scale": 0.02}, (1, 2), 0.8, "include the factor"),
        ("M,f [%]\n1,50\n2,40\n", {"scale": 2, "quantity": "percent"}, (1, 2), 0.8, None),
        ("1 0.01\n2 10\n9 10\n", {"frame": 10}, (1, 2), 0.01, None),
        ("1 1\n9 1\n", {}, (1, 9), 1, None),
        ("1 0.01\n2 0.8\n9 0.8\n", {}, (1, 9), 0.01, None),
    ],
)
@pytest.mark.filterwarnings("ignore:.*`columns` chooses others")
def test_a_file_that_says_what_it_is(case, options, span, strongest, note):
    listed = pbhopt.list_curves(load(case, **options))
    (curve,) = listed.curves
    assert (*curve.mass_range, curve.strongest_limit) == approx((*span, strongest), rel=1e-5, abs=0)
    assert note in said(listed) if note else listed.warnings == ()


def test_a_path_that_steps_back_is_its_lower_envelope():
    assert limits_at(load("corner.txt"), 1.01, 1.1) == approx([0.001006, 0.001059], rel=1e-3)
    overhang = load("1 0.5\n10 0.1\n5 0.01\n100 0.01\n")
    assert limits_at(overhang, 4.99, 5, 8) == approx([0.5 * 4.99 ** math.log10(0.2), 0.01, 0.01])


def test_a_forgotten_point_at_the_end_is_still_sorted_in():
    assert limits_at(load("1 1e-3\n10 0.1\n1e3 0.1\n1e4 1e-3\n100 0.4\n"), 100, 1e3) == approx(
        [0.4, 0.1]
    )


def test_the_frame_between_two_limits_is_no_limit_but_typed_points_are():
    limits = load("along-the-top.txt")
    assert limits.f_max("mono", mass="1e20 g") == INF
    assert np.ravel(limits.bound.uncovered) == approx([8e-17, 0.03], abs=0)
    assert "from 8e-17 to 0.03" in said(limits)
    typed = {"constraints": [{"points": np.loadtxt(CASES / "along-the-top.txt")}]}
    assert pbhopt.check(typed, "mono", mass="1e20 g").verdict == "excluded"


def test_a_limit_that_gently_passes_1_is_not_a_frame():
    masses = np.geomspace(1, 1e12, 200)
    np.savetxt("gentle.txt", np.column_stack([masses, 0.3 * masses**0.07]))
    assert pbhopt.solve("gentle.txt").uncovered == ()


def test_beta_is_in_formation_mass():
    (curve,) = pbhopt.list_curves(load("M [g],beta'\n1e15,1.861e-18\n1e16,1e-10\n")).curves
    assert (curve.strongest_limit, curve.epoch) == (approx(1, rel=1e-3), "formation")


@pytest.mark.parametrize(
    ("case", "cause", "option", "settings"),
    [
        ("small-grams.csv", "grams", "mass_unit", ["g", "msun"]),
        ("inverse.txt", "1/f", "quantity", ["inverse", "f"]),
        ("1e-18 1e-27\n1e-17 1e-20\n", "β", "quantity", ["beta", "f"]),
        ("M,Omega_PBH\n1,0.1\n2,0.2\n", "may not be", "quantity", ["f"]),
        ("blocks.txt", "jumps", "blocks", ["split", "join"]),
        ("1 0.5 0.4 0.3\n2 0.4 0.3 0.2\n", "along the rows", "layout", ["rows", "columns"]),
        ("along-rows.txt", "along the rows", "layout", ["rows", "columns"]),
        ("15 1e-7\n16 1e-4\n17 0.3\n", "logarithms", "log10", ["none"]),
        ("0.5 1\n0.01 10\n0.3 100\n", "swapped", "columns", [[2, 1], [1, 2]]),
        ("1 0.01\n2 10\n9 10\n", "frame", "frame", [10, "none"]),
        ("1 0.01\n2 0.98\n9 1.08\n", "frame", "frame", [1, "none"]),
    ],
)
def test_suspicious_numbers_draw_a_warning_that_the_option_ends(case, cause, option, settings):
    (warning,) = (w for w in load(case).warnings if cause in w)
    assert f"`{option}" in warning
    for setting in settings:
        assert cause not in said(load(case, **{option: setting}))


def test_blocks():
    assert limits_at(load("blocks.txt"), 1e-13) == approx([0.5])
    assert limits_at(load("blocks.txt", blocks="split"), 1e-17, 1e-13, 1e-9) == approx(
        [0.01, INF, 0.01]
    )


@pytest.mark.parametrize(
    ("case", "options", "message"),
    [
        ("two-curves.txt", {}, "line 8: .* two curves overlap"),
        ("two-curves.txt", {"blocks": "split"}, "two curves overlap"),
        ("1 0.1\n3 0.02\n10 0.03\n30 0.2\n8 0.6\n2 0.4\n", {}, "contour"),
        ("many-curves.yaml", {}, "YAML collection .* Export"),
        ("independent_variables:\n- values:\n  - value: 1\n", {}, "HEPData .* CSV"),
        ('{"version": [4, 2],\n"datasetColl": []}', {}, "WebPlotDigitizer project.* CSV"),
        ("heavy-logs.txt", {}, "set `log10: both`"),
        ("heavy-logs.txt", {"log10": "both"}, r"the mass 1e\+13 looks like grams"),
        ("logM.csv", {"log10": "both", "ln": "f"}, "same column"),
        ("{{1, 0.5}, {2, 0.4}} /. x\n", {}, "Mathematica"),
    ],
)
def test_what_cannot_be_one_curve_is_refused(case, options, message):
    with pytest.raises(pbhopt.InputError, match=message):
        load(case, **options)


def test_tables_of_psi():
    def check(name):
        return pbhopt.check("modern", "table", file=CASES / name, per="lnM")

    clean = pbhopt.check("modern", ([5, 10, 20, 40, 80], [0, 0.3, 1, 0.2, 0]), per="lnM")
    noisy = check("psi-noise.csv")
    assert (noisy.f_max, "slightly negative" in said(noisy)) == (clean.f_max, True)
    heavy = pbhopt.check("modern", ([10, 30, 100], [0, 0.1, 0]), per="lnM")
    assert check("psi-heavy.txt").f_max == approx(heavy.f_max)
    Path("psi.txt").write_text("M psi f_PBH\n10 0 1\n30 0.1 1\n100 0 1\n")
    assert check(Path("psi.txt").absolute()).f_max == approx(heavy.f_max)
    with pytest.raises(pbhopt.InputError, match="numbers of holes"):
        check("psi-number-density.txt")


def test_list_and_plot_take_a_file(cli):
    screen = cli("list", CASES / "latex-log.csv").out
    for part in ["column 1", "as its log10", "unit       g", "1.59e-18 to 5.03e-17 M☉"]:
        assert part in screen
    assert "1e-16 to 4e-16 M☉, along the plot's frame" in cli("list", CASES / "clipped.txt").out
    (curve,) = cli("list", CASES / "wide.csv", "columns=3,4", "--format", "json").json["curves"]
    assert curve["reading"]["columns"] == [3, 4]
    run = cli("plot", CASES / "small-grams.csv", "mass_unit=g", "-o", "a.png")
    assert (run.status, "like grams" in run.err, Path("a.png").exists()) == (0, False, True)
    assert "YAML collection" in cli("list", CASES / "many-curves.yaml").err


MASS_HEADERS = {
    "M [Msun]": lambda m: m,
    r"$M_{\rm PBH}/M_{\rm sun}$": lambda m: m,
    "mass_g": lambda m: m / GRAM,
    "M (x10^15 g)": lambda m: m / GRAM / 1e15,
    "M [10¹⁵ kg]": lambda m: m / GRAM / 1e18,
    r"$M/M_\oplus$": lambda m: m / EARTH,
    "mass [jupiterMass]": lambda m: m * 1.98841e30 / 1.89812e27,
    "lgM": np.log10,
    "lnM": np.log,
    "log10(M/g)": lambda m: np.log10(m / GRAM),
    "M [dex(g)]": lambda m: np.log10(m / GRAM),
    r"$\ln(M/M_\odot)$": np.log,
}
LIMIT_HEADERS = {
    "f_PBH": lambda m, f: f,
    "log10 f": lambda m, f: np.log10(f),
    "ln(f)": lambda m, f: np.log(f),
    "1/f": lambda m, f: 1 / f,
    "f (percent)": lambda m, f: 100 * f,
    "beta'": lambda m, f: f * m**0.5 / 3.81e8,
    r"$\log_{10}\beta$": lambda m, f: np.log10(f * m**0.5 / 3.81e8 / 0.2**0.5),
}


@pytest.mark.parametrize("seed", range(300))
def test_a_traced_curve_reads_back_within_its_jitter(seed):
    random = np.random.default_rng(seed)
    start, width, depth = random.uniform([-17, 2, 1], [-2, 6, 4])
    jitter, capped, corner = random.uniform(0, 0.02), *random.integers(2, size=2)

    def truth(x):
        """In log10, it is deepest at a vertical edge and reaches f = 1 after `width` decades."""
        return -depth * (1 - ((x - start) / width) ** 2)

    x = np.linspace(start, start + width, random.integers(25, 200))
    y = truth(x)
    if capped:
        cap = np.linspace(0, random.uniform(0.7, 3), random.integers(2, 12))[1:]
        x, y = np.append(x, x[-1] + cap), np.append(y, 0 * cap)
    if corner:
        x, y = np.append(start + 0.04, x), np.append(0, y)
    x, y = np.array([x, y]) + random.uniform(-jitter, jitter, (2, len(x)))
    mass, limit = (random.choice(list(names)) for names in (MASS_HEADERS, LIMIT_HEADERS))
    table = np.column_stack([MASS_HEADERS[mass](10**x), LIMIT_HEADERS[limit](10**x, 10**y)])
    swap, flip = random.choice([1, -1], 2)
    header = ",".join([mass, limit][::swap])
    np.savetxt(
        "traced.csv",
        table[::flip, ::swap],
        delimiter=",",
        header=header,
        comments=random.choice(["", "# "]),
        encoding="utf-8",
    )

    limits = pbhopt.load("traced.csv")
    inside = np.linspace(start + 0.05, start + 0.9 * width, 50)
    error = np.log10(limits.limit(10**inside)[:, 0]) - truth(inside)
    assert abs(error).max() <= jitter * (1 + 2 * depth / width) + 0.003
    assert limits.limit(10 ** (start + width + 0.5))[0] == INF or "frame" in said(limits)
    assert ("frame" in said(limits)) == capped
