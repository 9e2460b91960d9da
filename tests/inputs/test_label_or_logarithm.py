"""LN, LG and logn are logarithms or labels, as the numbers show."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pbhopt
from tests.helpers import GRAM, said
from tests.inputs.test_header_words import PSI, F, M, is_right, limit_at_50, saved


def notes(file, **options):
    return " ".join(pbhopt.list_curves({"constraints": [{"file": file, **options}]}).warnings)


def own_f(name, values, **options):
    frame = pd.DataFrame({"M": M, name: values})
    return pbhopt.check("latest", frame, per="lnM", f="table", **options)


@pytest.mark.parametrize(
    "name",
    ["f_LN", "f (LN)", "f_ln", "LN_f", "LG limit", "f_logn", "f_LogN", "logn_run1", "LN (sigma=1)"],
)
def test_with_no_negative_value_it_is_a_label_and_a_note_says_so(name):
    file = saved(["M", name], M, F)
    assert is_right(limit_at_50(file))
    assert "read as a label" in notes(file)
    assert not notes(file, ln="none")
    result = own_f(name, PSI)
    assert result.f == approx(1e-3, rel=5e-3)
    assert "read as a label" in said(result)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        *((name, np.log(F)) for name in ("f_ln", "f (ln)", "f_LN", "LN_f", "ln(f_LG)", "lnf")),
        *((name, np.log10(F)) for name in ("f_lg", "lg_f", "log10_f_LN", "LG_log10_f")),
        ("log10(1/f)", -np.log10(F)),
        ("log10(f [%])", np.log10(100 * F)),
    ],
)
def test_a_plain_logarithm_gets_no_note(name, values):
    file = saved(["M", name], M, values)
    assert is_right(limit_at_50(file))
    assert not notes(file)


def test_a_tables_noise_does_not_make_it_a_logarithm():
    noisy = np.where(PSI < 1e-12, -1e-7, PSI)
    assert own_f("df/dlnM_ln", noisy).f == approx(1e-3, rel=5e-3)
    with np.errstate(divide="ignore"):
        assert own_f("psi_ln", np.log(np.maximum(noisy, 0))).f == approx(1e-3, rel=5e-3)


@pytest.mark.parametrize("name", ["ln(f)", "lnf", "ln_f", "log10_f"])
def test_a_logarithm_of_the_symbol_stays_one_with_a_note(name):
    file, base = saved(["M", name], M, F), 10 if "10" in name else np.e
    assert limit_at_50(file, frame="none") == approx(base ** (4e-3 / 50**0.5))
    assert "is read as a logarithm, though it has no negative value" in notes(file)
    assert "though it has no negative value" in said(own_f(name, PSI))
    assert is_right(limit_at_50(file, log10="none"))


def test_a_title_that_starts_with_ln_is_no_logarithm_of_the_mass():
    assert is_right(limit_at_50(saved(["# LN mass function"], M[M < 99], F[M < 99])))


@pytest.mark.parametrize(
    ("name", "values"),
    [("1/f (ln)", -np.log(F)), ("f [ppm] (ln)", np.log(1e6 * F)), ("1/f_ln", 1 / F)],
)
def test_the_logarithm_of_an_inverse_may_well_be_positive(name, values):
    file = saved(["M", name], M, values)
    assert is_right(limit_at_50(file))
    assert "no negative value" in notes(file)


def test_a_few_negative_values_get_a_note():
    assert "few negative values" in notes(saved(["M", "f_LN"], M, np.where(M > 1e3, -1, F)))


def test_an_option_wins_over_the_numbers():
    file = saved(["M", "f_LN"], M, np.log(1e4 * F))
    assert is_right(limit_at_50(file, ln="f", scale=1e-4))
    assert is_right(limit_at_50(saved(["x", "f_LN"], np.log10(M), F), log10="mass"))
    assert is_right(limit_at_50(saved(["M", "f_LN"], M, np.log10(F)), log10="f"))


@pytest.mark.parametrize(
    ("name", "masses"),
    [
        ("M_LN", M),
        ("M_ln", M),
        ("M_LG [g]", M / GRAM),
        ("M_ln", np.log(M)),
        ("M_LG [g]", np.log10(M / GRAM)),
    ],
)
def test_masses_with_such_a_word_get_a_note_either_way(name, masses):
    file = saved([name, "f"], masses, F)
    assert is_right(limit_at_50(file))
    assert "no negative value" in notes(file)
