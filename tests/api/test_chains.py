"""A chain of samples, each tested as one point of a theory."""

import csv
import multiprocessing
import shutil
from itertools import product
from pathlib import Path

import astropy.table
import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs import size_caps
from tests.helpers import ROOT, said
from tests.theories import bump, of_every_kind, transition

LIMITS = pbhopt.load("modern-2026b")
CHAIN = pd.DataFrame({"weight": [1, 3, 1, 2], "beta_H": [7, 8.0, 7, 7], "T": [1e2, 1e2, 1e6, 1e2]})
VERDICTS = ["excluded", "allowed", "overproduced", "excluded"]


def written(text):
    Path("chain.txt").write_text(text)
    return "chain.txt"


@pytest.mark.parametrize(
    "form",
    [
        lambda: CHAIN,
        lambda: CHAIN.to_dict("list"),
        lambda: CHAIN.to_dict(),
        lambda: CHAIN.to_records(),
        lambda: astropy.table.Table.from_pandas(CHAIN, units={"T": "GeV"}),
        lambda: written(CHAIN.to_csv()),
        lambda: written(CHAIN.to_csv(sep="\t")),
        lambda: written(CHAIN.to_csv(index=False, quoting=csv.QUOTE_ALL)),
        lambda: written(CHAIN.to_string(index=False)),
        lambda: Path(written("#" + CHAIN.to_string(index=False) + "\n\n# the end\n")),
    ],
)
def test_the_rows_keep_their_order_and_their_repeats(form):
    result = pbhopt.scan(LIMITS, transition, samples=form())
    assert [row["verdict"] for row in result.rows] == VERDICTS
    assert [row["T"] for row in result.rows] == CHAIN["T"].tolist()
    assert (result.samples["used"], result.samples["unused"][-1]) == (["beta_H", "T"], "weight")


@pytest.mark.parametrize(
    ("function", "axes", "options"),
    [
        (of_every_kind, {"mass": np.geomspace(1e-2, 1e2, 5), "f": [0, 1e-4, 2]}, {}),
        (bump, {"mass": [1e-13, 30], "height": [1e-4, 2]}, {"per": "lnM", "f": "table"}),
    ],
)
def test_a_point_a_grid_and_a_chain_give_one_row(function, axes, options):
    grid = pbhopt.scan(LIMITS, function, axes, **options).rows
    chain = pd.DataFrame(product(*axes.values()), columns=list(axes))[::-1]
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        for given in (None, pool):
            rows = pbhopt.scan(LIMITS, function, samples=chain, pool=given, **options).rows
            pd.testing.assert_frame_equal(
                pd.DataFrame(rows[::-1]), pd.DataFrame(grid), rtol=1e-12, atol=0
            )
    for row in grid:
        one = pbhopt.check(
            LIMITS,
            function,
            {key: row.get(f"{key} (parameter)", row[key]) for key in axes},
            **options,
        )
        assert (one.verdict, one.f) == (row["verdict"], approx(row["f"], rel=1e-12))
        if row["f"]:
            assert (one.limited_by, one.f_max) == (
                row["limited_by"],
                approx(row["f_max"], rel=1e-12),
            )


def test_any_number_of_parameters_by_their_exact_names():
    def theory(log10_M, f, n, extra, sigma=0.5):
        assert isinstance(n, int)
        return pbhopt.Model("lognormal", mc=10**log10_M, sigma=sigma, f=f * n * extra)

    result = pbhopt.scan(
        LIMITS, theory, samples=written("log10_M f n Sigma\n-13 0.1 2 9\n"), extra=3
    )
    (row,) = result.rows
    assert (row["log10_M"], row["f (parameter)"], row["f"], row["sigma"]) == (
        -13,
        0.1,
        approx(0.6),
        0.5,
    )
    assert result.samples["defaults"] == ["sigma"]
    assert "sigma keeps its default. The column 'Sigma'" in said(result)


def test_the_command_says_what_became_of_each_column(cli):
    shutil.copy(ROOT / "tests/spectrum.py", "spectrum.py")
    written("# weight k_star A chi2\n1 1e6 0.03 5\n9 1e6 0.01 5\n")
    words = "scan latest spectrum.py:peak --samples chain.txt"
    for shown in (cli(words).out, cli(words, "--format", "csv").err):
        for line in (
            "chain.txt: k_star, A",
            "not used: weight, chi2",
            "defaults: spread",
            "each row once",
        ):
            assert line in shown
    assert "input files" in cli(words, "-o", "chain.txt").err
    with pytest.raises(pbhopt.InputError, match="input files"):
        pbhopt.save(pbhopt.scan(LIMITS, transition, samples=written(CHAIN.to_csv())), "chain.txt")


@pytest.mark.parametrize(
    ("samples", "given", "message"),
    [
        ("T beta\n1 7", {}, "no column 'beta_H'"),
        ("t beta_H\n1 7", {}, "T must be given"),
        ("a b\n1 7", {}, "no column has the name"),
        ("1 7\n2 8", {}, "line 1: no names"),
        ("T beta_H\n", {}, "no rows"),
        ("T T beta_H\n1 2 3", {}, "two columns"),
        ("T beta_H\n1 7\n\n2 x", {}, "line 4: beta_H is 'x'"),
        ("T,beta_H\n1,7\n2,", {}, "line 3: beta_H is ''"),
        ("T,beta_H\n#DIV/0!,7\n2,7", {}, "line 2: T is '#DIV/0!'"),
        ("# T beta_H\n1 7\n# beta_H T\n7 1", {}, "line 3: .*another order"),
        ("T beta_H\n1 nan", {}, "line 2: beta_H is 'nan'"),
        ("T beta_H\n1 7\n2", {}, "line 3: 1 values"),
        ({"T": [1, 2], "beta_H": [7, None]}, {}, "row 1.*beta_H"),
        ({"T": [1, 2], "beta_H": np.ma.array([7, 8], mask=[0, 1])}, {}, "row 1.*beta_H"),
        ({"T": [1, 2], "beta_H": [7]}, {}, "differ in length"),
        ({"T": [1, 2], "beta_H": 7}, {}, "not one column"),
        (np.ones((3, 2)), {}, "have no names"),
        ({"T": [1, 2]}, {"beta_H": [7, 8]}, "cannot be scanned"),
        (CHAIN, {"T": 1}, "is given too"),
        (CHAIN, {"edge": "T"}, "no edge"),
        (CHAIN, {"plot": "a.png"}, "no figure"),
    ],
)
def test_what_is_refused(samples, given, message):
    samples = written(samples) if isinstance(samples, str) else samples
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.scan(LIMITS, transition, samples=samples, **given)


def test_a_shape_is_pointed_to_limits_and_the_cap_is_a_scan_s(monkeypatch):
    with pytest.raises(pbhopt.InputError, match=r"Limits\.verdict"):
        pbhopt.scan(LIMITS, "mono", samples={"mass": [1]})
    monkeypatch.setattr(size_caps, "SCAN_POINTS", 3)
    with pytest.raises(pbhopt.InputError, match="Thin it out"):
        pbhopt.scan(LIMITS, transition, samples=CHAIN)


def test_a_theory_s_own_samples_stay_its_own():
    def theory(T, samples=1):
        return transition(T, samples)

    assert pbhopt.scan(LIMITS, theory, T=[1], samples=8).rows[0]["samples"] == 8
    assert len(pbhopt.scan(LIMITS, theory, {"samples": 8}, samples=CHAIN).rows) == 4
