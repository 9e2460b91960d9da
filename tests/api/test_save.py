"""`save` writes what `-o` writes."""

import pickle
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


def with_a_table(a):
    return pbhopt.Model("table", file="psi.csv", f=a)


@pytest.mark.parametrize(
    ("make", "path"),
    [
        (lambda: pbhopt.scan("A", "table", file="psi.csv", mp=[1, 2]), "psi.csv"),
        (lambda: pbhopt.scan("A", with_a_table, a=[1, 2]), "psi.csv"),
        (lambda: pbhopt.robustness("A", with_a_table(1) + with_a_table(2)), "psi.csv"),
        (lambda: pbhopt.solve("config.json"), "config.json"),
        (lambda: pickle.loads(pickle.dumps(pbhopt.load("config.json").bound)), "config.json"),
        (lambda: pbhopt.table(["A", "config.json"]), "config.json"),
        (lambda: pbhopt.list_curves("config.json"), "config.json"),
        (lambda: pbhopt.impact("config.json", add="WD"), "config.json"),
        (lambda: pbhopt.check("config.json", "mono", mass=1, plot="a.png"), "config.json"),
        (lambda: pbhopt.check_all("A", "models.json"), "models.json"),
        (lambda: pbhopt.check_all("A", "models.json")[0], "models.json"),
        (lambda: pbhopt.solve({"library": ".", "listfile": "list.txt"}), "list.txt"),
        (lambda: pbhopt.solve({"library": ".", "listfile": "list.txt"}), "curve.txt"),
    ],
)
def test_no_input_is_written_over(make, path, monkeypatch):
    files = {
        "psi.csv": "M,df/dlnM\n1,0\n2,1\n3,0\n",
        "config.json": '{"sets": "A"}',
        "models.json": '{"a": {"shape": "mono", "mass": 1}}',
        "list.txt": "curve",
        "curve.txt": "1 0.1\n2 0.2\n",
    }
    for name, text in files.items():
        Path(name).write_text(text)
    result = make()
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    with pytest.raises(pbhopt.InputError, match="one of the input files"):
        pbhopt.save(result, f"../{path}")
    assert Path(f"../{path}").read_text() == files[path]
    pbhopt.save(result, path)


def test_nor_is_a_read_only_file(monkeypatch):
    Path("old.csv").write_text("old")
    monkeypatch.setattr("os.access", lambda *_: False)  # a mode would not stop the superuser
    with pytest.raises(pbhopt.InputError, match="read-only"):
        pbhopt.save(pbhopt.solve("A"), "old.csv")
    assert Path("old.csv").read_text() == "old"


def test_an_open_file_is_refused():
    with (
        open("mine.csv", "w") as file,
        pytest.raises(pbhopt.InputError, match="give the file's name"),
    ):
        pbhopt.save(pbhopt.solve("A"), file, format="csv")
    assert [path.name for path in Path().iterdir()] == ["mine.csv"]


@pytest.mark.parametrize(
    "arguments", [{"path": "a.pdf"}, {"path": ""}, {"format": "xml"}, {"mass_unit": "stone"}]
)
def test_its_messages_name_no_flag(arguments):
    with pytest.raises(pbhopt.InputError) as error:
        pbhopt.save(pbhopt.solve("A"), **{"path": "a.csv", **arguments})
    assert "--" not in str(error.value)


@pytest.mark.parametrize(
    "other",
    [
        {"ends": "extend"},
        {"constraints": [{"name": "FL", "scale": 0.1}]},
        {"lightest_survivor": "1e10 g"},
    ],
)
def test_checks_with_other_settings_share_no_heading(other):
    results = [pbhopt.check({"sets": "A", **own}, "mono", mass=1) for own in ({}, other)]
    for path in ("both.txt", "both.tex"):
        with pytest.raises(pbhopt.InputError, match=f"different `{next(iter(other))}`"):
            pbhopt.save(results, path)
    for path in ("both.json", "both.csv"):
        pbhopt.save(results, path)
    assert sorted(path.name for path in Path().iterdir()) == ["both.csv", "both.json"]


@pytest.mark.parametrize("settings", [{}, {"mergers": "any"}, {"ends": "extend"}])
def test_whatever_check_all_gives_is_saved(settings):
    models = [pbhopt.Model("mono", mass=1), pbhopt.Model("mono", mass="1e15 g", f_initial=1e-9)]
    results = pbhopt.check_all("latest", models, **settings)
    assert [result.config["evolve"] for result in results] == [False, True]
    pbhopt.save(results, "both.tex")
    assert "model 2" in Path("both.tex").read_text()
