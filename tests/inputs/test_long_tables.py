"""Two analyses in one file are never merged into one curve."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pbhopt


def long_form(count=12, ratio=3.0, slope=-1.0):
    masses = np.geomspace(1, 1e4, count)
    wide = pd.DataFrame({"M": masses, "a": 0.1 * masses**slope, "b": 0.1 * ratio * masses**slope})
    return wide.melt("M", var_name="analysis", value_name="f")


def load(rows, **options):
    rows.to_csv("long.csv", index=False)
    return pbhopt.load({"constraints": [{"file": "long.csv", **options}]})


@pytest.mark.parametrize("count", [2, 3, 5, 12, 200])
@pytest.mark.parametrize(("ratio", "slope"), [(3, -1), (0.9, -1), (1e-3, -0.5), (2, 0)])
@pytest.mark.parametrize("step", [1, -1])
def test_the_same_masses_twice_are_two_curves(count, ratio, slope, step):
    with pytest.raises(pbhopt.InputError, match=f"line {count + 2}: .*two curves"):
        load(long_form(count, ratio, slope)[::step])


@pytest.mark.parametrize(
    "rows",
    [long_form().drop([0, 1, 2, 22, 23]), long_form(ratio=30).sort_values(["M", "analysis"])],
)
def test_also_if_they_overlap_in_part_or_alternate(rows):
    with pytest.raises(pbhopt.InputError, match="two curves"):
        load(rows)
    assert load(rows, blocks="join").names == ("long",)


def test_and_in_a_table_of_psi():
    with pytest.raises(pbhopt.InputError, match="two curves"):
        pbhopt.check("A", long_form(), per="lnM")


def test_one_curve_twice_and_a_staircase_are_one_curve():
    assert load(long_form(ratio=1)).limit(10) == approx(0.01)
    masses, limits = (
        np.repeat([1, 2, 4, 8, 16], 2),
        [0.9, *np.repeat([0.4, 0.3, 0.2, 0.1], 2), 0.05],
    )
    assert load(pd.DataFrame({"M": masses, "f": limits})).limit(5) == approx(0.2)


@pytest.mark.parametrize("second", ["M [Msun],f\n1,0.3\n9,0.2", "MASS,f,err\n1,3,1\n9,2,1\n10,2,1"])
def test_a_second_header_is_a_second_table(second):
    Path("two.csv").write_text(
        f"#: name: observed\nM [Msun],f\n1,0.1\n9,0.2\n\n#: name: b\n{second}\n"
    )
    with pytest.raises(pbhopt.InputError, match=r"line 7: .* header of a second table"):
        pbhopt.load("two.csv")


def test_a_few_masses_that_come_again_by_chance_are_no_second_curve():
    masses = [*range(30, 0, -2), 3, 9, 5, *range(11, 30, 2), 3, 9, 5]
    rows = pd.DataFrame(
        {"M": np.random.default_rng(0).permutation(masses[:15]).tolist() + masses[15:]}
    )
    rows["f"] = 0.1 / rows["M"] * np.linspace(1, 1.1, len(rows))
    assert load(rows).limit(20) == approx(0.005, rel=0.1)
