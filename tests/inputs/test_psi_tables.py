"""Tables of mass functions, as formation codes write them. The numbers in tables/ are invented."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pbhopt
from tests.helpers import GRAM, lognormal_table, said

CASES = Path(__file__).parent / "tables"
MASSES, PER_LOG = lognormal_table(1e-6, 1, total=0.0123, rows=161)
BETA = PER_LOG * MASSES**0.5 / 3.81e8 / 0.2**0.5


def check(file, **options):
    return pbhopt.check("modern-2026", "table", file=CASES / file, **options)


@pytest.mark.parametrize(
    ("file", "options", "f_max", "integral"),
    [
        ("beta-only.txt", {}, 1.149, 0.6572),
        ("beta-and-f.txt", {}, 1.149, 1.4657),
        ("k-first.txt", {}, 1.149, 1.4657),
        ("per-in-name.txt", {}, 0.004429, ...),
        ("per-in-comment.txt", {}, 0.004429, ...),
        ("number-density.txt", {}, 0.008177, None),
        ("fortran.txt", {"per": "lnM"}, 289.4, ...),
        ("log-grams.txt", {"per": "lnM", "log10": "mass", "mass_unit": "g"}, 2.54e5, ...),
        ("lists.txt", {"per": "lnM", "layout": "rows"}, 0.005399, ...),
    ],
)
def test_a_file_is_read_as_it_says(file, options, f_max, integral):
    result = check(file, **options)
    assert result.f_max == approx(f_max, rel=1e-3)
    assert integral is ... or result.integral == (integral and approx(integral, rel=1e-3))
    assert "logarithm" not in said(result)


def test_beta_is_an_abundance_at_formation():
    result = check("light-beta.txt", f="table")
    assert (result.f_initial, result.f_max_initial) == approx((0.1644, 1.062e-4), rel=1e-3)
    assert (result.verdict, result.f) == ("excluded", 0)
    unevolved = check("light-beta.txt", f="table", evolve=False)
    assert (unevolved.f, unevolved.f_max) == approx((0.1644, 1.062e-4), rel=1e-3)


@pytest.mark.parametrize(
    ("file", "doubt", "options", "verdict"),
    [("light-grams.txt", "look like grams", {"mass_unit": "g"}, "untested"),
     ("log-grams.txt", "logarithms of grams", {"log10": "mass", "mass_unit": "g"}, "allowed")],
)  # fmt: skip
def test_numbers_that_suggest_a_mistake(file, doubt, options, verdict):
    assert doubt in said(check(file, per="lnM"))
    assert doubt in said(pbhopt.check("modern", np.loadtxt(CASES / file), per="lnM"))
    settled = check(file, per="lnM", **options)
    assert (doubt in said(settled), settled.verdict) == (False, verdict)


def test_rows_of_zeros_say_nothing_of_the_unit():
    padded = [1e-9, 1, 10, 100, 1e20], [0, 0, 1, 0, 0]
    assert "grams" not in said(pbhopt.check("modern", padded, per="lnM"))
    with pytest.raises(pbhopt.InputError, match="looks like grams"):
        pbhopt.check("modern", ([1, 1e9, 1e10, 1e11], [0, 0, 1, 0]), per="lnM")


@pytest.mark.parametrize(
    ("file", "options", "message"),
    [
        ("lists.txt", {"per": "lnM"}, "layout: rows"),
        ("all-zero.txt", {"per": "lnM"}, "every value is 0"),
        ("samples.txt", {"per": "lnM"}, "needs a second column, ψ"),
        ("fortran.txt", {}, "per=M or per=lnM"),
        ("number-density.txt", {"f": "table"}, "no abundance"),
    ],
)
def test_a_refusal_names_the_true_cause(file, options, message):
    with pytest.raises(pbhopt.InputError, match=message):
        check(file, **options)


@pytest.mark.parametrize("comments", ["", "# "])
@pytest.mark.parametrize(
    ("name", "values", "knows_f"),
    [
        ("df_PBH/dlnM", PER_LOG, True),
        (r"$df/d\ln M$", PER_LOG, True),
        ("dfdlnM", PER_LOG, True),
        ("log10(df/dlnM)", np.log10(PER_LOG), True),
        ("df/dlnM [%]", 100 * PER_LOG, True),
        ("df/dlog10M", PER_LOG * np.log(10), True),
        ("dpsi/dM", PER_LOG / MASSES, True),
        ("M*psi", PER_LOG, True),
        ("psi [1/g]", PER_LOG / MASSES * GRAM, True),
        ("psi (Msun^-1)", PER_LOG / MASSES, True),
        ("beta", BETA, True),
        ("beta'", BETA * 0.2**0.5, True),
        ("dbeta/dM", BETA / MASSES, True),
        ("dn/dM", PER_LOG / MASSES**2, False),
        ("dndM [Mpc^-3 Msun^-1]", PER_LOG / MASSES**2, False),
        ("dn/dlnM", PER_LOG / MASSES, False),
        ("M dn/dM", PER_LOG / MASSES, False),
        ("M^2 dn/dM", PER_LOG, False),
        ("dOmega/dlnM", 0.26 * PER_LOG, False),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_header_gives_the_same_mass_function(name, values, knows_f, comments):
    np.savetxt(
        "psi.txt", np.column_stack([MASSES, values]), header=f"M    {name}", comments=comments
    )
    result = pbhopt.check("modern", "table", file="psi.txt")
    assert result.f_max == approx(1.365e-3, rel=2e-3)
    assert result.integral == (approx(0.0123, rel=2e-3) if knows_f else None)


def test_an_option_wins_over_the_header_with_a_warning():
    result = check("per-in-name.txt", per="M")
    assert (result.f_max, "but `per=M` is used" in said(result)) == (
        approx(0.007119, rel=1e-3),
        True,
    )
    assert "but `quantity=f` is used" in said(check("beta-only.txt", per="lnM", quantity="f"))
    np.savetxt("psi.txt", np.column_stack([MASSES, PER_LOG / MASSES]), header="M dn/dlnM")
    agreeing = pbhopt.check("modern", "table", file="psi.txt", per="M")
    assert (agreeing.f_max, agreeing.warnings) == (approx(1.365e-3, rel=2e-3), ())


def test_what_a_header_leaves_in_doubt_is_noted():
    np.savetxt("log.txt", np.column_stack([MASSES, PER_LOG]), header="M df/dlogM")
    assert "per decade" in said(pbhopt.check("modern", "table", file="log.txt"))
    assert pbhopt.check("modern", "table", file="log.txt", per="lnM").warnings == ()
    assert "may be β" in said(pbhopt.check("modern", (MASSES, BETA), per="lnM"))
    assert pbhopt.check("modern", (MASSES, BETA), quantity="beta").integral == approx(
        0.0123, rel=2e-3
    )


def test_two_runs_in_one_file_are_not_mixed():
    Path("two.txt").write_text("1 0.1\n10 1\n100 0.1\n\n2 0.001\n20 0.01\n200 0.001\n")
    with pytest.raises(pbhopt.InputError, match="line 5: a second curve"):
        pbhopt.check("modern", "table", file="two.txt", per="lnM")


def test_npy_files_but_never_pickles():
    np.save("psi.npy", np.column_stack([MASSES, PER_LOG]))
    assert pbhopt.check("modern", "table", file="psi.npy", per="lnM").integral == approx(
        0.0123, rel=2e-3
    )
    np.save("objects.npy", np.array([[1, {}]], dtype=object))
    np.save("flat.npy", MASSES)
    Path("text.npy").write_text("1 2\n")
    for name, message in (
        ("objects", "never loaded"),
        ("flat", r"\(N, 2\)"),
        ("text", "not a .npy"),
    ):
        with pytest.raises(pbhopt.InputError, match=message):
            pbhopt.check("modern", "table", file=f"{name}.npy", per="lnM")


def three_rows(header):
    Path("psi.txt").write_text(f"{header}\n1 0\n10 0.01\n100 0\n")
    return "psi.txt"


@pytest.mark.parametrize("header", ["M_H f", "# M_H f", "M_H,f", "horizon_mass f"])
def test_a_horizon_mass_is_no_unit_and_gets_a_note(header):
    plain = pbhopt.check("modern", ([0.2, 2, 20], [0, 1, 0]), per="lnM")
    assert "horizon" in said(pbhopt.check("modern", "table", file=three_rows(header), per="lnM"))
    scaled = pbhopt.check("modern", "table", file="psi.txt", per="lnM", mass_unit="0.2 msun")
    assert (scaled.f_max, scaled.warnings) == (approx(plain.f_max), ())


def test_a_mass_in_units_of_the_horizons_is_still_refused():
    with pytest.raises(pbhopt.InputError, match="mass unit is given as"):
        pbhopt.check("modern", "table", file=three_rows("M/M_H f"), per="lnM")


@pytest.mark.parametrize("header", ["mass rate", "# mass rate", "# M Omega", "% M events"])
def test_another_quantity_is_noted_with_or_without_a_hash(header):
    result = pbhopt.check("modern", "table", file=three_rows(header), per="lnM")
    assert ("which it may not be" in said(result), result.integral) == (True, None)


@pytest.mark.parametrize("points", [20, 500])
def test_savetxt_of_a_tuple_is_told_of_the_layout(cli, points):
    np.savetxt("psi.txt", lognormal_table(30, 0.5, rows=points))
    assert "layout=rows" in cli("check modern table file=psi.txt per=lnM").err
    read = cli("check modern table file=psi.txt per=lnM layout=rows --format json").json
    assert read["f_max"] == approx(0.0089, rel=0.03)


FRAME = pd.DataFrame({"M": MASSES, "f": PER_LOG, "f_err": 0.1 * PER_LOG, "run": 1})


@pytest.mark.parametrize(
    "frame",
    [
        FRAME.set_index("M"),
        FRAME.set_index("M").rename_axis(None),
        FRAME.set_index("M").rename_axis("x"),
        FRAME.set_index(["run", "M"]),
        FRAME.set_index("M", drop=False),
        FRAME.set_index("M")["f"],
        FRAME.assign(M=MASSES / GRAM).set_index("M").rename_axis("M [g]"),
        FRAME[FRAME.M > 1e-9].set_axis(["x", "y", "z", "run"], axis=1),
    ],
)
def test_a_frame_may_be_indexed_by_its_masses(frame):
    result = pbhopt.check("modern", frame, per="lnM", f="table")
    assert (result.f, result.f_max) == approx((0.0123, 1.365e-3), rel=2e-3)


@pytest.mark.parametrize("rows", [slice(None), slice(20, None), slice(21, None, 2)])
def test_a_frame_with_no_masses_is_refused(rows):
    with pytest.raises(pbhopt.InputError, match="'f' would be read as the masses"):
        pbhopt.check("modern", FRAME[["f", "f_err"]][rows], per="lnM")


def test_evolve_stays_off_for_beta_wherever_it_was_turned_off():
    model = pbhopt.Model("table", file=CASES / "light-beta.txt", f="table")
    direct, off = pbhopt.check("latest", model, evolve=False), pbhopt.load("latest", evolve=False)
    assert off.f_max(model) == direct.f_max > 0
    own = {"sets": "latest", "evolve": False}
    for config in (off, pickle.loads(pickle.dumps(off)), direct.config, own):
        assert pbhopt.check(config, model, ends="stop").surviving_share is None
    saved_by_0_3 = {key: value for key, value in off.config.items() if key != "chosen"}
    for config in (pbhopt.load("latest"), pbhopt.load("latest").config, saved_by_0_3):
        assert pbhopt.check(config, model).surviving_share == 0


@pytest.mark.parametrize(
    ("name", "quantity"),
    [
        *((name, "beta-prime") for name in ("beta-prime", "beta'", "β′", "beta_prime", "beta_p")),
        *((name, "beta-prime") for name in (r"\beta^{\prime}", "beta_PBH'", "beta_i'", "beta'_i")),
        *((name, "beta") for name in ("beta", "beta_PBH", "beta_f", "beta_form")),
    ],
)
def test_beta_has_the_same_names_in_a_derivative(name, quantity):
    for column in (name, f"d{name}/dlnM"):
        result = pbhopt.check("modern", pd.DataFrame({"M": MASSES, column: BETA}))
        assert result.parameters["quantity"] == quantity
