"""Where the masses of a data frame are."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pbhopt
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
