"""A unit or a mask from astropy, NumPy or pandas is obeyed or refused, and never dropped."""

import numpy as np
import pandas as pd
import pytest
from astropy import units as u
from astropy.table import Column, MaskedColumn, QTable, Table
from astropy.utils.masked import Masked
from pytest import approx

import pbhopt
from tests.helpers import GRAM, lognormal_table

MASSES, PER_LOG = lognormal_table(1e-6, 1, total=0.0123, rows=161)
HIDDEN = np.arange(161) == 80
SPIKED = np.where(HIDDEN, 1e3, PER_LOG)
LIMITS = pbhopt.load("modern")


def assert_is_the_lognormal(shape, **options):
    result = pbhopt.check(LIMITS, shape, f="table", **options)
    assert (result.f, result.f_max) == approx((0.0123, 1.365e-3), rel=3e-3)


@pytest.mark.parametrize(
    ("values", "options"),
    [
        (PER_LOG / MASSES * GRAM / u.g, {}),
        (PER_LOG / MASSES * GRAM / u.g, {"per": "M"}),
        (PER_LOG / MASSES / u.Msun, {}),
        (100 * PER_LOG * u.percent, {"per": "lnM"}),
        (1e3 * PER_LOG * u.Unit("0.001"), {"per": "lnM"}),
        (PER_LOG * np.log(10) / u.dex, {}),
        (MaskedColumn(SPIKED, mask=HIDDEN), {"per": "lnM"}),
        (Masked(100 * SPIKED * u.percent, mask=HIDDEN), {"per": "lnM"}),
    ],
)
@pytest.mark.parametrize(
    "masses", [MASSES * u.Msun, (MASSES * u.Msun).to("kg"), u.Dex(MASSES * u.Msun)]
)
def test_a_table_keeps_its_units_and_masks(masses, values, options):
    assert_is_the_lognormal((masses, values), **options)
    table = QTable({"M": masses, "psi": values})
    assert_is_the_lognormal(table, **options)
    for method in ("null_value", "data_mask"):
        table.write("psi.ecsv", serialize_method=method, overwrite=True)
        assert_is_the_lognormal("table", file="psi.ecsv", **options)


def test_other_containers():
    masked = np.ma.array(
        np.column_stack([MASSES, SPIKED]), mask=np.column_stack([0 * HIDDEN, HIDDEN])
    )
    missing = pd.Series(PER_LOG, dtype="Float64").mask(HIDDEN)
    for shape in (
        masked,
        masked.T,
        (list(MASSES / GRAM * u.g), list(PER_LOG)),
        list(zip(MASSES / GRAM * u.g, PER_LOG, strict=True)),
        (Column(MASSES), Column(PER_LOG)),
        (pd.Series(MASSES), missing),
        pd.DataFrame({"psi": missing, "M [g]": MASSES / GRAM}),
        pd.DataFrame(np.column_stack([MASSES, PER_LOG])),
    ):
        assert_is_the_lognormal(shape, per="lnM")


@pytest.mark.parametrize(
    ("shape", "options", "message"),
    [
        ((MASSES * u.Msun, PER_LOG / u.g), {"per": "lnM"}, "means `per=M`"),
        ((MASSES * u.Msun, PER_LOG / u.Mpc**3), {"per": "lnM"}, "quantity=number"),
        ((MASSES * u.km, PER_LOG), {"per": "lnM"}, "'km'"),
        ((MASSES * u.Msun, PER_LOG), {"per": "lnM", "mass_unit": "g"}, "carry the unit"),
        (([1 * u.Msun, 1e34 * u.g], [1, 1]), {"per": "lnM"}, "mixes the units"),
        ((np.ma.array(MASSES, mask=HIDDEN), PER_LOG), {"per": "lnM"}, "index 80"),
        (np.column_stack([MASSES, PER_LOG]) * u.g, {"per": "lnM"}, "not a share"),
    ],
)
def test_what_cannot_be_obeyed_is_refused(shape, options, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.check(LIMITS, shape, **options)


@pytest.mark.parametrize(
    "mc",
    [[[1e16, 1e17] * u.g], [1e16 * u.g, 1e14 * u.kg], (1e16 * u.g, "1e17 g"),
     Column([1e16, 1e17], unit="g"), Column([1e16 * GRAM, 1e17 * GRAM]),
     pd.Series([1e16 * GRAM, 1e17 * GRAM], index=[7, 3])],
)  # fmt: skip
def test_a_parameter_keeps_its_unit(mc):
    expected = LIMITS.f_max("lognormal", mc=[1e16 * GRAM, 1e17 * GRAM], sigma=1)
    assert np.ravel(LIMITS.f_max("lognormal", mc=mc, sigma=1)) == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "mc",
    [np.ma.array([1, 2], mask=[0, 1]), [1, np.ma.masked],
     MaskedColumn([1, 2], mask=[0, 1], unit="Msun"),
     Masked([1, 2] * u.Msun, mask=[0, 1]), pd.Series([1, None], dtype="Float64"), [1, 2 * u.km]],
)  # fmt: skip
def test_a_masked_parameter_is_refused(mc):
    with pytest.raises(pbhopt.InputError, match=r"mc\[1\]"):
        LIMITS.f_max("lognormal", mc=mc, sigma=1)


def test_a_row_of_a_table_as_the_parameters():
    expected = pbhopt.check(LIMITS, "lognormal", mc="1e17 g", sigma=1).f_max
    frame = pd.DataFrame({"mc": [1e17 * GRAM], "sigma": [1]})
    for row in (frame.iloc[0], Table({"mc": [1, 1e17] * u.g, "sigma": [2, 1]})[1]):
        assert pbhopt.check(LIMITS, "lognormal", row).f_max == approx(expected)
        assert LIMITS.f_max("lognormal", row) == approx(expected)
    assert LIMITS.f_max("lognormal", frame) == approx([expected])


@pytest.mark.parametrize("names", [("M", "psi"), ("x", "y"), (0, 1)])
@pytest.mark.parametrize("how", [{}, {"sep": " "}, {"sep": "\t"}, {"header": False}])
def test_the_index_that_pandas_writes_is_not_a_mass(names, how):
    if names == (0, 1) and how == {"sep": " "}:
        names = ("mass", "f")  # " 0 1" is itself a row of numbers
    pd.DataFrame(dict(zip(names, (MASSES, PER_LOG), strict=True))).to_csv("psi.csv", **how)
    assert_is_the_lognormal("table", file="psi.csv", per="lnM")


def test_the_index_of_a_filtered_frame_and_of_a_limit():
    frame = pd.DataFrame({"M [g]": MASSES / GRAM, "f": PER_LOG}, index=np.arange(161) * 3 + 5)
    frame.to_csv("psi.csv")
    assert_is_the_lognormal("table", file="psi.csv", per="lnM")
    frame.rename(columns={"M [g]": "x"}).assign(x=MASSES).to_csv("unnamed.csv")
    assert_is_the_lognormal("table", file="unnamed.csv", per="lnM")
    pd.DataFrame({"x": [1.0, 10, 100], "y": [0.5, 0.1, 0.5]}).to_csv("limit.csv")
    assert pbhopt.load("limit.csv").limit(10) == approx([0.1])


@pytest.mark.parametrize(("unit", "factor"), [("0.001", 1e-3), ("1e-05", 1e-5), ("%", 0.01)])
def test_a_limits_unit_and_mask(unit, factor):
    limit = MaskedColumn([5, 2, 1e-6, 2, 5], mask=[0, 0, 1, 0, 0], unit=u.Unit(unit))
    Table({"M": [1, 2, 3, 4, 5] * u.Msun, "f": limit}).write("a.ecsv", serialize_method="data_mask")
    assert pbhopt.load("a.ecsv").limit([2, 3]).ravel() == approx([2 * factor, np.inf])
    rescaled = {"constraints": [{"file": "a.ecsv", "scale": factor}]}  # as 0.2 needed it
    assert pbhopt.load(rescaled).limit(2) == approx([2 * factor])


def test_a_limit_in_a_unit_that_f_cannot_have():
    QTable({"M": [1, 2] * u.Msun, "f": [0.1, 0.2] / u.yr}).write("a.ecsv")
    with pytest.raises(pbhopt.InputError, match="pure number"):
        pbhopt.load("a.ecsv")


def test_a_frame_that_is_indexed_by_its_masses():
    pd.DataFrame({"psi": [0, 1, 0], "beta": [1, 2, 3]}, index=[1, 10, 100]).to_csv("psi.csv")
    expected = LIMITS.f_max(([1, 10, 100], [0, 1, 0]), per="lnM")
    assert LIMITS.f_max("table", file="psi.csv", per="lnM") == expected
