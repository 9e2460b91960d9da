"""`save` writes what `-o` writes."""

from pathlib import Path

import numpy as np
import pytest

import pbhopt

MODELS = "a: {shape: lognormal, mc: 1e20 g, sigma: 1}\nb: {shape: mono, mass: 30, f: 0.1}"
CALLS = {
    "solve A": lambda: pbhopt.solve("A"),
    "table A AB --compare": lambda: pbhopt.table(["A", "AB"], compare=True),
    "check latest mono mass=1": lambda: pbhopt.check("latest", "mono", mass=1),
    "check latest models.yaml": lambda: pbhopt.check_all("latest", "models.yaml"),
    "scan A mono mass=1:2:2": lambda: pbhopt.scan("A", "mono", mass="1:2:2"),
    "impact A --add WD": lambda: pbhopt.impact("A", add="WD"),
    "robustness A": lambda: pbhopt.robustness("A"),
    "robustness A mono mass=1": lambda: pbhopt.robustness("A", "mono", mass=1),
    "uncertainty A --draws 2": lambda: pbhopt.uncertainty("A", draws=2),
    "validate A --steps 10": lambda: pbhopt.validate("A", steps=10),
    "list A": lambda: pbhopt.list_curves("A"),
}


@pytest.mark.parametrize("command", CALLS)
def test_the_file_is_that_of_the_command(cli, command):
    Path("models.yaml").write_text(MODELS)
    result = CALLS[command]()
    for suffix in (".txt", ".csv", ".json", ".tex"):
        assert cli(f"{command} --mass-unit g -o theirs{suffix}").status == 0
        pbhopt.save(result, f"ours{suffix}", mass_unit="g")
        assert Path(f"ours{suffix}").read_bytes() == Path(f"theirs{suffix}").read_bytes()


def test_functions_get_the_table_of_benchmark_points():
    models = {
        f"BP{k}": pbhopt.Model(lambda M, mc=mc: np.exp(-(np.log(M / mc) ** 2)), per="lnM", f=1e-3)
        for k, mc in enumerate((1e-13, 30), 1)
    }
    results = pbhopt.check_all("latest", models)
    pbhopt.save(results, Path("points.tex"))
    table = Path("points.tex").read_text("utf-8")
    assert all(word in table for word in ("BP1", "BP2", "allowed", "excluded", "tabular"))
    pbhopt.save([results[1], pbhopt.check("latest", "mono", mass=1)], "some", format="csv")
    rows = Path("some").read_text().splitlines()
    assert [row.split(",")[0] for row in rows[1:]] == ["BP2", "model 2"]


@pytest.mark.parametrize(
    ("make", "path", "message"),
    [
        (lambda: pbhopt.solve("A"), "old.pdf", "the suffix names no format"),
        (lambda: pbhopt.solve("A", add="old.csv"), "old.csv", "one of the input files"),
        (lambda: pbhopt.check("A", "table", file="old.csv", per="M"), "old.csv", "input files"),
        (lambda: [], "old.csv", "found a list"),
        (lambda: [pbhopt.check(c, "mono", mass=1) for c in ("A", "AB")], "old.csv", "different"),
    ],
)
def test_a_refusal_leaves_the_file_as_it_was(make, path, message):
    Path(path).write_text("1,0.1\n10,0.2\n")
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.save(make(), path)
    assert Path(path).read_text() == "1,0.1\n10,0.2\n"
