"""Where the masses of a data frame are."""

import ast

import numpy as np
import pandas as pd
import pytest
from astropy.io import fits
from astropy.table import Table
from pytest import approx

import pbhopt
from pbhopt.inputs import size_caps
from tests.helpers import GRAM, lognormal_table, said

M, PSI = lognormal_table(30, 0.5, total=1e-4, rows=101)


def checked(index, name, table, **options):
    frame = pd.DataFrame(table, index=pd.Index(index, name=name))
    return pbhopt.check("modern", frame, per="lnM", f="table", **options)


@pytest.mark.parametrize(
    ("index", "name", "table", "options"),
    [
        (M, "M", {"x": M, "y": PSI}, {"columns": [1, 2]}),  # as 0.3 counted
        (M, "M", {"x": M, "psi": PSI}, {"columns": [1, 2]}),
        (M, "M", {"x": M, "y": PSI, "z": 2 * PSI}, {"columns": [1, 2]}),
        (M, "M", {"x": M / GRAM, "y": PSI}, {"columns": [1, 2], "mass_unit": "g"}),
        (M, "M", {"x": np.log10(M), "y": PSI}, {"columns": [1, 2], "log10": "mass"}),
        (M, "M", {"x": M, "y": PSI}, {"columns": [1, 3]}),  # as 0.4 counted
        (M, "M", {"x": M, "y": PSI}, {"columns": [2, 3]}),
        (M, "M", {"y": PSI, "z": 2 * PSI}, {"columns": [1, 2]}),
        (M, "M", {"beta": M**-2, "psi": PSI}, {"columns": [1, 3]}),
        (M, "M", {"y": PSI}, {"columns": [1, 2]}),
        (M, "M", {"x": M, "y": PSI}, {"columns": ["M", "y"]}),
        (M, "M", {"x": M, "y": PSI}, {"columns": ["x", "y"]}),
        (M, "M", {"x": M, "y": PSI}, {}),
        (M, "M", {"x": M / GRAM, "psi": PSI}, {}),
        (M, "x", {"psi": PSI}, {"columns": ["x", "psi"]}),
        (M, None, {"psi": PSI, "z": M**2}, {"columns": [1, 2]}),
        (M, None, {"x": M, "y": PSI}, {}),
        (M**-0.5, "k", {"x": M, "y": PSI}, {}),
        (M**-0.5, "k", {"x": M, "y": PSI}, {"columns": [1, 2]}),
        (M**-0.5, None, {"x": M, "y": PSI}, {"columns": [1, 2]}),
    ],
)
def test_what_was_right_in_either_release_stays_right(index, name, table, options):
    result = checked(index, name, table, **options)
    assert (result.f, result.reading["peak"]) == approx((1e-4, 30), rel=0.01)
    assert "index" not in said(result)


@pytest.mark.parametrize(
    ("name", "table", "options", "message"),
    [
        ("M", {"x": M**-2, "y": PSI}, {"columns": [1, 2]}, "Choose two by name"),
        ("M", {"x": M, "y": PSI, "z": PSI**2}, {"columns": [1, 3]}, "Choose two by name"),
        ("M", {"x": M / GRAM, "y": PSI}, {"mass_unit": "g"}, "Choose two by name"),
        ("k", {"psi": PSI}, {}, "rename_axis"),
        ("id", {"psi": PSI, "beta": PSI}, {}, "would be read as the masses"),
        ("k", {"psi": PSI, "beta": PSI}, {"columns": [1, 2]}, "would be read as the masses"),
    ],
)
def test_what_is_unclear_is_refused(name, table, options, message):
    with pytest.raises(pbhopt.InputError, match=message):
        checked(M, name, table, **options)


def test_an_unnamed_index_that_could_be_the_masses_gets_a_note():
    result = checked(M**-0.5, None, {"x": M, "y": PSI})
    assert result.reading["peak"] == approx(30, rel=0.01)
    assert "its index could be the masses" in said(result)


@pytest.mark.parametrize("name", ["# M", "Msun", "M_f", "m1", "bin_center", 0, None])
@pytest.mark.parametrize(
    "table",
    [
        {"f": PSI},
        {"f": PSI, "err": PSI / 10},
        {1: PSI},
        {"y": PSI, "z": M**2},
        {"f": PSI, "M_halo": M**2},
    ],
)
def test_where_no_column_can_be_the_masses_a_float_index_is(name, table):
    result = checked(M, name, table)
    assert (result.f, result.reading["peak"]) == approx((1e-4, 30), rel=0.01)
    assert ("index is read as the masses" in said(result)) == (name in ("bin_center", 0, None))


def test_such_an_index_keeps_its_unit():
    assert checked(M / GRAM, "centre [g]", {"f": PSI}).reading["peak"] == approx(30, rel=0.01)


@pytest.mark.parametrize("name", ["k", "T", "z", "id", "log10_k", "T_form [GeV]", "size [km]", "f"])
def test_an_index_that_is_something_else_is_never_the_masses(name):
    with pytest.raises(pbhopt.InputError, match="'psi' would be read as the masses"):
        checked(M, name, {"psi": PSI, "err": PSI / 10})


@pytest.mark.parametrize("name", [None, "bin_center", "M_f"])
def test_where_both_could_be_the_masses_the_user_is_asked(name):
    table = {"a": M**-0.5, "b": PSI}
    with pytest.raises(pbhopt.InputError, match="Choose two by name") as refusal:
        checked(M, name, table)
    advised = ast.literal_eval(str(refusal.value).partition("columns=")[2].rstrip("."))
    assert checked(M, name, table, columns=advised).reading["peak"] == approx(30, rel=0.01)


def test_a_column_of_wavenumbers_is_not_the_masses():
    with pytest.raises(pbhopt.InputError, match="'k' would be read as the masses"):
        checked(range(len(M)), None, {"k": M**-0.5, "psi": PSI})


def test_frames_and_arrays_have_a_size_cap(monkeypatch):
    monkeypatch.setattr(size_caps, "ROWS_IN_MEMORY", 100)
    for shape in (pd.DataFrame({"M": M, "f": PSI}), (M, PSI)):
        with pytest.raises(pbhopt.InputError, match="101 rows pass the limit of 100"):
            pbhopt.Model(shape, per="lnM")


def test_rows_in_no_order_do_not_show_that_a_column_is_psi():
    shuffled = np.random.default_rng(0).permutation(len(M))
    with pytest.raises(pbhopt.InputError, match="Choose two by name"):
        checked(M[shuffled] ** -0.5, None, {"a": M[shuffled], "b": PSI[shuffled]})


def own_f(table, **options):
    return pbhopt.Model(table, per="lnM", f="table", **options).f


@pytest.mark.parametrize("make", [pd.DataFrame, dict])
@pytest.mark.parametrize(
    ("names", "options"),
    [
        ("M f run", {}),
        ("run M f", {}),
        ("M run y", {}),
        ("M date f", {}),
        ("M run f", {"columns": ["M", "f"]}),
        ("run M f", {"columns": [2, 3]}),
    ],
)
def test_a_column_of_text_is_left_out(make, names, options):
    cells = {"M": M, "f": PSI, "y": PSI, "run": ["a"] * len(M), "date": ["2026-01-01"] * len(M)}
    table = make({name: cells[name] for name in names.split()})
    assert own_f(table, **options) == approx(1e-4, rel=1e-3)


def test_text_beside_an_index_of_masses():
    frame = pd.DataFrame({"run": "a", "f": PSI}, index=pd.Index(M, name="M"))
    assert own_f(frame) == approx(1e-4, rel=1e-3)
    assert own_f(frame, columns=[1, 3]) == approx(1e-4, rel=1e-3)


@pytest.mark.parametrize("options", [{}, {"columns": ["M", "run"]}, {"columns": [1, 4]}])
def test_a_spoiled_column_is_not_passed_over_and_text_cannot_be_chosen(options):
    frame = pd.DataFrame({"M": M, "f": ["--", *PSI[1:]], "y": PSI / 10, "run": "a"})
    with pytest.raises(pbhopt.InputError, match=r"'(f|run)' is not all numbers"):
        own_f(frame, **options)


def test_a_dict_of_columns_is_a_frame():
    frame = pd.DataFrame({"f": PSI, "M [g]": M / GRAM})
    np.savez("run.npz", M=M, f=PSI, sigma=0.5)
    with np.load("run.npz") as saved:
        for table in (frame.to_dict(), frame.to_dict("list"), frame.to_dict("series"), saved):
            assert own_f(table) == approx(1e-4, rel=1e-3)
    for table in ({"M": M, "f": PSI[1:]}, {"M": frame["M [g]"], "f": frame["f"][::-1]}):
        with pytest.raises(pbhopt.InputError, match="differ in length, or in their index"):
            own_f(table)


@pytest.mark.parametrize("orient", ["dict", "series"])
@pytest.mark.filterwarnings("ignore:.*`columns` chooses others")
def test_a_dict_whose_masses_are_in_an_index_is_not_read_without_them(orient):
    table = pd.DataFrame({"run1": PSI, "run2": 2 * PSI}, index=M).to_dict(orient)
    with pytest.raises(pbhopt.InputError, match="masses may be the index"):
        own_f(table)
    assert own_f({"M": M, **table}) == approx(1e-4, rel=1e-3)


@pytest.mark.parametrize("index", [[1, 2, 5, 10, 20], [10, 20, 30, 40, 50], [1, 2, 3, 4, 5]])
@pytest.mark.parametrize("form", [dict, pd.DataFrame.to_dict, pd.DataFrame])
def test_whole_masses_in_an_index_are_not_passed_over(index, form):
    peak = np.array([1, 3, 5, 4, 2.0])
    with pytest.raises(pbhopt.InputError, match="masses may be the index"):
        own_f(form(pd.DataFrame({"a": peak, "b": 2 * peak}, index=index)))


@pytest.mark.parametrize("form", [dict, pd.DataFrame])
def test_the_numbers_of_rows_that_were_picked_are_no_masses(form):
    whole = pd.DataFrame({"grid": M, "psi": PSI})
    assert own_f(form(whole)) == approx(1e-4, rel=1e-3)
    assert own_f(form(whole[::2])) == approx(1e-4, rel=1e-2)
    assert own_f(form(whole[2:]), columns=["grid", "psi"]) == approx(1e-4, rel=1e-3)
    with pytest.warns(UserWarning, match="index could be the masses"):
        assert own_f(form(whole[2:])) == approx(1e-4, rel=1e-3)
    with pytest.warns(UserWarning, match="index could be the masses"):
        assert own_f(form(whole[3::2])) == approx(1e-4, rel=1e-2)


@pytest.mark.parametrize("columns", [["M", "psi"], [1, 3]])
def test_an_unused_column_may_have_any_shape(columns):
    square = np.ones((len(M), 3))
    for other in (square, [1, 2], pd.Series([1.0], index=[0.5])):
        assert own_f({"M": M, "cov": other, "psi": PSI}, columns=columns) == approx(1e-4, rel=1e-3)
    assert own_f(Table({"M": M, "cov": square, "psi": PSI}), columns=columns) == approx(
        1e-4, rel=1e-3
    )
    for other, words in ((square, "several columns"), ([1, 2], "differ in length")):
        with pytest.raises(pbhopt.InputError, match=words):
            own_f({"M": M, "cov": other, "psi": PSI}, columns=["M", "cov"])


def test_fits_records_are_read_with_their_units():
    hdu = fits.table_to_hdu(Table({"M": M * 1.98841e30, "psi": PSI}, units={"M": "kg"}))
    for columns in ({}, {"columns": ["M", "psi"]}):
        found = pbhopt.check("A", hdu.data, per="lnM", **columns)
        assert found.f_max == approx(pbhopt.check("A", (M, PSI), per="lnM").f_max, rel=1e-4)
    with pytest.raises(pbhopt.InputError, match=r"Pass its \.data"):
        own_f(hdu)


def test_arrow_is_read_and_a_lazy_frame_is_refused():
    arrow, polars = pytest.importorskip("pyarrow"), pytest.importorskip("polars")
    columns = {"survey": ["a"] * len(M), "M": M, "psi": PSI}
    for table in (
        arrow.table(columns),
        polars.DataFrame(columns),
        pd.DataFrame(columns).to_records(False),
    ):
        assert own_f(table) == approx(1e-4, rel=1e-3)
    with pytest.raises(pbhopt.InputError, match=r"collect\(\)"):
        own_f(polars.LazyFrame(columns))
