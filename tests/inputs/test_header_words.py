"""Every word of a column's name is obeyed, or belongs to a remark, or gets the file refused."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs.tables.names import read_name
from pbhopt.inputs.units import MSUN
from tests.helpers import GRAM, ROOT, lognormal_per_ln_mass, said

M = np.geomspace(2, 2000, 31)
F, PSI = 4e-3 / M**0.5, 1e-3 * lognormal_per_ln_mass(M, 60, 0.6)
BETA_PRIME, EARTHS = F * M**0.5 / 3.81e8, 1.98841e30 / 5.97217e24
MASSES = {
    **dict.fromkeys(
        ["M", "M [Msun]", "Msun", r"$M_{\rm PBH}\,[M_\odot]$", "PBHmass", "M_p", "M_ev"], M
    ),
    **dict.fromkeys(["M_g", "M/g", "massInGrams", "M (initial mass in g)"], M / GRAM),
    **dict.fromkeys(["M [1e30 g]", "M/(10^30 g)", "M_1e30g", "M [10²⁷ kg]"], M / GRAM / 1e30),
    **dict.fromkeys(["M [M_earth]", "M_earth", r"\frac{M}{M_\oplus}"], M * EARTHS),
    **dict.fromkeys(["log10_M", "log10(M/Msun)", "lgM", "M (log10)", "log M"], np.log10(M)),
    **dict.fromkeys(["lnM", "Log[M]"], np.log(M)),
    **dict.fromkeys(["log10_M_g", "M [dex(g)]"], np.log10(M / GRAM)),
    "M_kg": M / GRAM / 1e3,
}
LIMITS = {
    **dict.fromkeys(["f_PBH", "DM fraction", "f95%", "Omega_PBH/Omega_DM", "f(M)"], F),
    **dict.fromkeys(["f_percent", "f_pct", "percent_DM", "f [%]", "f (limit in %)"], 100 * F),
    **dict.fromkeys(["f (percent of the halo)", "f (upper HSC limit in per cent)"], 100 * F),
    **dict.fromkeys(["1/f", "inv_f", "f^-1", "f_inverse", "one_over_f", "f_HSC^-1"], 1 / F),
    **dict.fromkeys(["log10(f)", "f_log10", "logf"], np.log10(F)),
    "f_ppm": 1e6 * F, "ln(f)": np.log(F), "log10(1/f)": -np.log10(F), "beta'": BETA_PRIME,
    "beta [%]": 100 * BETA_PRIME / 0.2**0.5,
}  # fmt: skip
DENSITIES = {
    **dict.fromkeys(["df/dlnM", "dfdlnM", "df_DM/dlnM", "M*psi", "M df/dM", "f per ln M"], PSI),
    **dict.fromkeys(["(1/rho) drho/dlnM", "M^2/rho dn/dM"], PSI),
    **dict.fromkeys(["df/dlog10M", "f per dex", "df/dlog10(M_PBH/Msun)"], PSI * np.log(10)),
    **dict.fromkeys(["psi [1/g]", "psi per gram", "df/dM [g^-1]"], PSI / M * GRAM),
    "df_dlnM_percent": 100 * PSI, "log10(df/dlnM)": np.log10(PSI), "df_dm": PSI / M,
}  # fmt: skip
IN_BRACKETS = (
    "95% CL|90 per cent CL|log-normal|inverse Compton|inverse Primakoff|this work|beta = 1|M31|"
    "10% duty cycle|1/2 sky|Planck 2018|above 1e15 g|M > 1e15 g|1-100 Msun|near Earth|g-band|"
    "evenly spaced in log10|errors in %|1/f noise|percent level|10x exposure|high mass|log scale"
)
REMARKS = [
    *(f"{{}} ({remark})" for remark in IN_BRACKETS.split("|")),
    *(f"{{}}_{tag}" for tag in ("new", "O4", "2024", "95pct", "HSC", "NG15", "inverse_Compton")),
    *(f"{tag}{{}}" for tag in ("run2 ", "BP1_", "HSC ", "M31_", "log-normal ", "(95% CL) ")),
]  # fmt: skip


def saved(names, *columns, start="", separator="\t"):
    header = separator.join(names)
    np.savetxt(
        "a.txt", np.column_stack(columns), "%.12g", separator, "\n", header, "", start, "utf-8"
    )
    return "a.txt"


def limit_at_50(file, **options):
    return pbhopt.load({"constraints": [{"file": file, **options}]}).limit(50)[0]


def is_right(limit):
    return limit == approx(4e-3 / 50**0.5, rel=2e-3)


@pytest.mark.parametrize("seed", range(20))
def test_a_remark_changes_nothing(seed):
    random = np.random.default_rng(seed)

    def pick(names):
        name = random.choice(list(names))
        return random.choice(REMARKS).replace("{}", name), names[name]

    for _ in range(15):
        form = {"start": random.choice(["", "# "]), "separator": random.choice(["\t", ","])}
        (mass, masses), (limit, limits), (density, values) = map(pick, (MASSES, LIMITS, DENSITIES))
        assert is_right(limit_at_50(saved([mass, limit], masses, limits, **form))), (mass, limit)
        file = saved([mass, density], masses, values, **form)
        for model in (
            pbhopt.Model("table", file=file, f="table"),
            pbhopt.Model(pd.DataFrame({mass: masses, density: values}), f="table"),
        ):
            per_own_unit = (read_name(mass).unit or MSUN).per_solar_mass
            expected = 1e-3 * (per_own_unit if "df_dm" in density else 1)
            assert model.f == approx(expected, rel=5e-3), (mass, density)


@pytest.mark.parametrize(
    ("names", "columns", "word", "way_out"),
    [
        (["M", "f (x10^-3)"], (M, 1e3 * F), "1e-3", {"scale": 1e-3}),
        (["M", "100*f (95% CL)"], (M, 100 * F), "100", {"scale": 0.01}),
        (["M", "f [0.01]"], (M, 100 * F), "0.01", {"scale": 0.01}),
        (["M", "f_3_percent"], (M, 100 * F), "percent", {"quantity": "percent"}),
        (["M", "f (percent accuracy)"], (M, F), "percent", {"quantity": "f"}),
        (["M", "inverse Primakoff f"], (M, F), "inverse", {"quantity": "f"}),
        (["M", "1/f [%]"], (M, 1 / F), "1/f", {"quantity": "inverse"}),
        (["M", "sqrt(f)"], (M, F), "sqrt", {"quantity": "f"}),
        (["M", "1 - f_PBH"], (M, F), "1 - f", {"quantity": "f"}),
        (["M", "log10(1-f)"], (M, np.log10(F)), "1 - f", {"quantity": "f"}),
        (["M", "Omega_DM/Omega_PBH [%]"], (M, 1 / F), "/omega", {"quantity": "inverse"}),
        (["M", "f^2"], (M, F), "^2", {"quantity": "f"}),
        (["M", "-log10(f)"], (M, -np.log10(F)), "minus", {"quantity": "inverse"}),
        (["M_log_HSC", "f"], (np.log10(M), F), "log", {"log10": "mass"}),
        (["ln M [dex]", "f"], (np.log(M), F), "ln and dex", {"ln": "mass"}),
        (["M/M_c", "f"], (M / 2, F), "m", {"mass_unit": "2 msun"}),
        (["M/kg [g]", "f"], (M / GRAM, F), "kg and g", {"mass_unit": "g"}),
        (["M [g] x 1e30", "f"], (M / GRAM / 1e30, F), "1e30", {"mass_unit": "1e30 g"}),
        (["Jupiter_M", "f"], (M, F), "jupiter", {"mass_unit": "msun"}),
        (["BP1_M_GeV", "f"], (M, F), "gev", {"mass_unit": "msun"}),
        (["M/eV", "f"], (M, F), "ev", {"mass_unit": "msun"}),
        (["1/M", "f"], (M, F), "1/M", {"mass_unit": "msun"}),
        (["f", "size"], (F, M), "f", {"columns": [2, 1]}),
    ],
)
def test_a_word_that_cannot_be_placed_is_named_with_a_way_out(names, columns, word, way_out):
    file = saved(names, *columns)
    with pytest.raises(pbhopt.InputError, match=rf"line 1: .*'{re.escape(word)}'") as refusal:
        limit_at_50(file)
    assert f"`{next(iter(way_out))}`" in str(refusal.value)
    assert is_right(limit_at_50(file, **way_out))


@pytest.mark.parametrize(
    ("name", "masses"),
    [
        *((name, M / GRAM) for name in ("M_eq [g]", "M_eq (g)", "M_kg [g]", "M_e/g", "M_sun [g]")),
        *((name, M) for name in ("M_eq", "M_g [Msun]", "M_Pl (Msun)", "M_Msun (Earth)")),
        *((name, M / GRAM / 1e30) for name in ("M_i/1e30 g", "M_e (1e30 g)")),
        *((name, np.log10(M / GRAM)) for name in ("log10(M_eq/g)", "log10(M_J/g)")),
    ],
)
def test_a_unit_in_brackets_wins_over_a_subscript(name, masses):
    assert is_right(limit_at_50(saved([name, "f"], masses, F)))
    assert is_right(limit_at_50(saved(["f", name], F, masses)))


def test_a_density_with_a_mass_too_many_is_refused():
    frame = pd.DataFrame({"M": M, "M df/dlnM": PSI})
    with pytest.raises(pbhopt.InputError, match="`per`"):
        pbhopt.Model(frame)
    assert pbhopt.Model(frame, per="lnM", f="table").f == approx(1e-3, rel=5e-3)


@pytest.mark.parametrize(
    ("names", "columns"),
    [
        (["f", "BP1_M [g]"], (F, M / GRAM)),
        (["k", "BP1_M", "f"], (M**-0.5, M, F)),
        (["x", "f", "M_halo [g]"], (M, F, M**2)),
        (["M_err", "M_new", "f"], (M / 10, M, F)),
        (["M", "f_err", "f"], (M, F / 10, F)),
        (["M", "low mass", "other"], (M, F, 2 * F)),
        (["limit", "x"], (F, M)),
        (["Limit", "data"], (M, F)),
        (["Inverse", "Compton"], (M, F)),
    ],
)
@pytest.mark.filterwarnings("ignore:.*`columns` chooses others")
def test_which_columns_are_read(names, columns):
    assert is_right(limit_at_50(saved(names, *columns)))


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("M f\n[g] [%]", (M / GRAM, 100 * F)),
        ("# M f\n# Msun %", (M, 100 * F)),
        ("# run2 M [g] run2 f_percent", (M / GRAM, 100 * F)),
        ("# PBH mass in kg log10 f", (M / GRAM / 1e3, np.log10(F))),
        ("# M, f (95% CL, in %)", (M, 100 * F)),
        ("# M f (95% CL, in %)", (M, 100 * F)),
        ("# 0 - M, 1 - f", (M, F)),
        ("# bin_center 1/f", (M, 1 / F)),
        ("# Subaru limit, monochromatic mass", (M, F)),
        ("# Earth mass PBHs, OGLE limit", (M, F)),
        ("Upper limit on f, as a function of mass", (M, F)),
        ("# Mass limit from a log fit", (M, F)),
    ],
)
def test_headers_that_are_not_one_row_of_names(header, columns):
    assert is_right(limit_at_50(saved([header], *columns, separator=" ")))


@pytest.mark.parametrize(
    ("names", "columns"),
    [
        (["M", "f_2024_percent"], (M, 100 * F)),
        (["M_g [Msun]", "f"], (M, F)),
        (["M/Msun (g)", "f"], (M, F)),
        (["M [g] (1e15 g)", "f"], (M / GRAM, F)),
    ],
)
def test_a_label_gives_way_to_a_word_that_is_sure(names, columns):
    assert is_right(limit_at_50(saved(names, *columns)))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        *((name, 1 / F) for name in ("Omega_DM/Omega_PBH", "rho_CDM/rho_BH")),
        ("log10(Omega_c/Omega_PBH)", -np.log10(F)),
        *((name, F) for name in ("Omega_PBH/Omega_c", "rho_PBH/rho_DM_total", "Fig. 1 - f")),
        *((name, F) for name in ("rho/rho_DM of PBHs", "f (events per million stars)")),
        ("f (per thousand)", 1e3 * F),
        ("f (parts per million)", 1e6 * F),
        ("f [ppb]", 1e9 * F),
    ],
)
def test_ratios_and_shares(name, values):
    file = saved(["M", name], M, values)
    assert is_right(limit_at_50(file))
    assert not pbhopt.load(file).warnings


@pytest.mark.parametrize("name", ["rho_PBH/rho_tot", "Omega_PBH/Omega_m", "rho_PBH/rho_crit"])
def test_a_share_of_another_density_gets_a_note(name):
    assert "read as f, which it may not be" in said(pbhopt.load(saved(["M", name], M, F)))


def test_per_cent_in_a_sentence_gets_a_note():
    file = saved(["The limits that follow are all given in per cent."], M, 100 * F, start="# ")
    assert "line 1 speaks of per cent" in said(pbhopt.load(file))


def test_list_shows_the_reading(cli):
    screen = " ".join(
        cli("list", saved(["BP1_lgM_g", "f_ppm"], np.log10(M / GRAM), 1e6 * F)).out.split()
    )
    assert "as its log10 unit g limit column 2 (f_ppm) quantity f factor 1e-6" in screen


def test_a_marker_for_no_limit_gets_its_own_advice():
    Path("a.txt").write_text("1 0.5\n2 -1\n3 0.3\n4 -1\n")
    with pytest.raises(pbhopt.InputError, match=r"line 2: .* rows with no limit, write inf"):
        pbhopt.load("a.txt")
    Path("a.txt").write_text("1 0.5\n2 -1\n3 -2\n")
    with pytest.raises(pbhopt.InputError, match=r"number\. If it is a logarithm"):
        pbhopt.load("a.txt")


def test_each_word_in_the_manual_means_something():
    text = (ROOT / "docs/curves.md").read_text("utf-8").partition("| Words |")[2]
    rows = [line.split("|") for line in text.partition("\n\n")[0].splitlines()[2:]]
    names = [name for row in rows for name in re.findall("`(.*?)`", row[3])]
    assert len(names) > 12
    assert all(read_name(name).subject != "none" and not read_name(name).doubts for name in names)


@pytest.mark.parametrize("other", ["efficiency", "efficiency [%]", "N_exp", "y", "T_f", "f_err"])
@pytest.mark.parametrize("name", ["f_DM", "f95", "f_PBH_95CL", "upper limit", "BP1_f"])
@pytest.mark.filterwarnings("ignore:.*`columns` chooses others")
def test_a_column_that_is_named_as_the_value_wins(other, name):
    for mass in ("M [Msun]", "x"):
        assert is_right(limit_at_50(saved([mass, other, name], M, 0.3 + F, F, separator=",")))
    assert is_right(limit_at_50(saved([other, "M", name], 0.3 + F, M, F, separator=",")))
    frame = pd.DataFrame({"M": M, other: 0.3 + F, name: PSI})
    assert pbhopt.Model(frame, per="lnM", f="table").f == approx(1e-3, rel=5e-3)


@pytest.mark.parametrize(
    ("names", "column"),
    [
        ("M,f_NFW,f_Einasto,tau", 2),
        ("M,f_NFW,f,tau", 2),
        ("M,tau,f_NFW,f", 4),
        ("M,tau,beta,f95", 4),
        ("M,HSC,z_f,f_err", 2),
        ("M,median,f_lo,f_hi", 2),
        ("M,tau,f95,z\nMsun,-,%,-", 3),
        ("M,percent_DM,f_lo,f_hi", 2),
    ],
)
@pytest.mark.filterwarnings("ignore:.*`columns` chooses others")
def test_the_choice_among_several_values(names, column):
    file = saved(names.split(","), M, F, F, F, separator=",")
    assert pbhopt.list_curves(file).curves[0].reading.columns == (1, column)


def test_the_note_names_the_columns_that_are_used():
    pd.DataFrame({"M": M, "f": F, "err": F / 10}).to_csv("a.csv")
    assert "columns 2 and 3 ('M' and 'f') are used" in said(pbhopt.list_curves("a.csv"))


@pytest.mark.parametrize("start", ["", "# "])
@pytest.mark.parametrize(
    "sign", [" | ", "|", "  |  ", "\t|\t", " & ", " ; ", " - ", " vs. ", " → "]
)
def test_a_sign_between_names_is_no_name(sign, start):
    numbers = np.log10(M / GRAM), np.log10(F), F, F, F
    for names in (["log10(M/g)", "log10(f)"], ["log10(M/g)", "log10(f)", "err"]):
        for width in range(len(names), 6):
            assert is_right(limit_at_50(saved([sign.join(names)], *numbers[:width], start=start)))


@pytest.mark.parametrize(
    "above",
    ["# f vs M", "# M / Msun f", "# M [Msun], f", "# HSC - mass - limit", "M f e\nMsun - -"],
)
def test_other_lines_with_signs_leave_the_first_two_columns(above):
    for others in ([F + 0.3], [F + 0.3] * 2)[: 1 if "\n" in above else 2]:
        assert is_right(limit_at_50(saved([above], M, F, *others)))


@pytest.mark.parametrize("separator", ["\t", "  ", " "])
@pytest.mark.parametrize("names", ["M 1/f|HSC err", "M 1/f - err"])
def test_a_sign_that_does_not_part_the_mass_from_the_value_loses_no_header(names, separator):
    numbers = [M, 1 / F, F, F][: len(names.split())]
    assert is_right(limit_at_50(saved(names.split(), *numbers, separator=separator)))


@pytest.mark.parametrize(
    "line", ["# M in Msun; f is log interpolated", "# PBH mass vs DM fraction - log scale"]
)
def test_a_sentence_with_a_sign_in_it_is_no_header(line):
    assert is_right(limit_at_50(saved([line], M, F, 9 * F)))


def test_a_header_with_too_few_names_does_not_hide_decimal_commas():
    Path("a.txt").write_text("# M | f\n1,5,0,3\n2,5,0,2\n3,5,0,1\n4,5,0,1\n")
    with pytest.raises(pbhopt.InputError, match="decimal commas"):
        limit_at_50("a.txt")


def test_too_few_names_over_a_column_that_counts_from_zero():
    masses = 10.0 ** np.arange(4)
    limits = 4e-3 / masses**0.5
    assert is_right(limit_at_50(saved(["# M | f"], range(4), masses, limits)))
    assert is_right(limit_at_50(saved(["# lgM | f"], range(4), limits, masses)))


def test_a_note_says_if_the_column_of_values_is_empty():
    Path("a.csv").write_text("M,efficiency,f\n1.5,0.3,\n2.5,0.4,\n")
    assert "'f' is empty, and 'efficiency' is used" in said(pbhopt.list_curves("a.csv"))
