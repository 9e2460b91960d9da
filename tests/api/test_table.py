import csv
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
