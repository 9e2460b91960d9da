import csv
import re
from pathlib import Path

import pytest

import pbhopt
from pbhopt.api.table import TABLE_1
from tests.helpers import DATA, ROWS


def test_table_1_is_reproduced():
    rows = pbhopt.table()
    assert [row.name for row in rows] == ROWS

    def misses(*keys):
        return [abs(getattr(r, k) / getattr(TABLE_1[r.name], k) - 1) for r in rows for k in keys]

    assert max(misses("f_mono", "f_max_all")) < 0.15
    assert sum(miss < 0.08 for miss in misses("f_mono", "f_max_all")) >= 14
    assert max(misses("f_gw", "sigma_mass", "mean_mass")) < 0.3
    assert [row.verdict for row in rows] == 4 * ["allowed"] + 2 * ["extended only"] + 2 * [
        "excluded"
    ]
    assert [row.f_gw < 1 for row in rows] == [TABLE_1[name].f_gw < 1 for name in ROWS]


def test_the_published_values_are_the_papers():
    path = DATA.parent / "paper" / "table1.csv"
    if not path.exists():
        pytest.skip("the paper's table is not beside the reference digitisations")
    rows = {row.pop("name"): row for row in csv.DictReader(path.read_text().splitlines())}
    assert {name: row._asdict() for name, row in TABLE_1.items()} == {
        name: {key: float(value) for key, value in row.items()} for name, row in rows.items()
    }


def test_compare_leaves_other_configs_blank():
    paper, other = pbhopt.table(["A", "modern"], compare=True)
    assert paper.difference["f_mono"] == pytest.approx(paper.f_mono / 27.17 - 1)
    assert (other.published, other.difference) == (None, None)


def test_a_local_file_does_not_stand_in_for_a_default_row():
    Path("A").write_text("sets: C")
    assert len(pbhopt.table()[0].constraints) == 7


@pytest.mark.parametrize("row", ROWS)
def test_a_config_of_a_row_s_sets_is_told_the_two_lines(cli, row):
    Path("mine.yaml").write_text(text := f"sets: {row}\n")
    (note,) = [line for line in cli("solve mine.yaml").err.splitlines() if "Table 1" in line]
    Path("mine.yaml").write_text(text + "\n".join(re.findall("`(.*?)`", note)))
    ours, theirs = pbhopt.solve("mine.yaml"), pbhopt.solve(row)
    assert (ours.f_max_all, ours.mean_mass) == (theirs.f_max_all, theirs.mean_mass)
    assert not any("Table 1" in note for note in ours.warnings)


@pytest.mark.parametrize(
    "more",
    [
        {"uncovered": "unbounded"}, {"mass_range": [1e-10, 1]}, {"exclude": "FL"}, {"add": "WD"},
        {"prescription": "each"}, {"constraints": [{"name": "FL", "scale": 2}]},
    ],
)  # fmt: skip
def test_but_not_if_those_lines_were_set_or_would_not_give_the_row(more):
    for result in (
        pbhopt.solve({"sets": "AB", **more}),
        pbhopt.solve(pbhopt.load({"sets": "AB"}), **more),
    ):
        assert not any("Table 1" in note for note in result.warnings)
