import json
from pathlib import Path

import numpy as np
import pytest
import yaml
from pytest import approx

import pbhopt
from pbhopt.inputs import size_caps
from tests.helpers import ROOT, config_of, names_in

TOY = "constraints: [{name: toy, points: [[1, 0.5], [10, 0.1]]}]\n"
BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{k + 1}: &a{k + 1} [{', '.join([f'*a{k}'] * 9)}]\n" for k in range(12)
)


def solve_text(text, **settings):
    Path("my.yaml").write_text(text, encoding="utf-8")
    return pbhopt.solve("my.yaml", **settings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sets: [A, B\nuncovered: skip\n", ["line 2, column 10", "broken YAML", "brackets"]),
        ("sets: [A]\ngw:\n\tvelocity: 3\n", ["line 3, column 1", "spaces"]),
        ("sets: [A]\nname: x\nsets: [B]\n", ["line 3", "'sets' is repeated (first on line 1)"]),
        ("sets: [A]\ngw: {kernel: printed, kernel: printed}", ["line 2", "repeated"]),
        ("sets: [A]\nmass_rnage: [1, 2]\n", ["line 2", "Did you mean 'mass_range'?"]),
        ("sets: [A]\ngw:\n  velocty: 3\n", ["line 3, gw", "Did you mean 'velocity'?"]),
        ("sets: [modren]\n", ["line 1, sets", "Did you mean 'modern'?"]),
        ("sets: [HSC]\n", ["list it under `constraints`"]),
        ("constraints:\n  - OGLE\n  - Keplr\n", ["line 3", "Did you mean 'Kepler'?"]),
        ("constraints: [A]\n", ["list it under `sets`"]),
        ("sets: modern\nexclude: [HSC]\n", ["line 2, exclude", "Did you mean 'HSC-2020'?"]),
        ("", ["no curves", "sets:"]),
        ("sets: C\nexclude: [WD, NS, SNe]\n", ["no curves"]),
        ("sets: A\nmass_range: [-1, 10]\n", ["line 2, mass_range", "above 0"]),
        ("sets: A\nmass_range: [10, 1]\n", ["line 2, mass_range", "smaller mass first"]),
        ("sets: A\nmass_range: [1, .inf]\n", ["mass_range", "1e+60"]),
        ("sets: A\nmass_range: [1,5, 10]\n", ["a list of 3", "two masses"]),
        ("sets: A\nmass_range: [1e17, 1e22]\n", ["looks like grams", "'1e+17 g'"]),
        ("sets: A\nmass_range: [1 lb, 10]\n", ["'1 lb'", "g, kg, msun"]),
        ("sets: A\nmass_range: [1e6, 1e7]\nuncovered: skip", ["leaves nothing", "Widen"]),
        ("sets: A\nuncovered: yes\n", ["line 2", "unbounded, skip"]),
        ("sets: A\ngw: {velocity: 0}\n", ["gw.velocity", "above 0"]),
        ("sets: A\nbins: 2.5\n", ["line 2, bins", "whole number"]),
        ("sets: A\n---\nsets: B\n", ["line 3", "second YAML document"]),
        ("sets: !!python/object/apply:os.getcwd []\n", ["line 1", "tag"]),
        ("- A\n- B\n", ["`key: value` pairs"]),
        ("sets: A\nname: \x07\n", ["line 2", "control"]),
        ('sets: A\nname: "\\e[31m"\n', ["line 2, name", "printable"]),
        ("constraints: [{scale: 2}]\n", ["`name`, a `file` or `points`"]),
        ("constraints: [{file: nowhere.csv}]\n", ["no file nowhere.csv", "config's folder"]),
        ("constraints: [{points: [[1, 0.5]]}]\n", ["single point"]),
        ("constraints: [{points: [[1, 0.5], [2, 0]]}]\n", ["point 2", "limit of 0"]),
        ("constraints: [{points: [[1, 0.5], [2, x]]}]\n", ["'x'", "a number"]),
        ("constraints: [{name: FL, scale: -1}]\n", ["scale", "above 0"]),
        ("constraints: [{name: FL, log10: f}]\n", ["for files"]),
        ("constraints: [{name: Comptel, extend: [1e-20, 1]}]\n", ["extend", "milder"]),
        ("sets: A\nconstraints: [{name: FL, points: [[1, 1], [2, 1]]}]", ["two different curves"]),
        ("sets: &a [*a]\n", ["anchor"]),
        ("sets: " + "[" * 200 + "]" * 200, ["deeper than the limit of 20"]),
        ("sets: " + "[" * 100_000, ["line 1"]),
        (BOMB, ["limit of 200,000 values"]),
        ("constraints: [" + "FL, " * 501 + "]", ["limit of 500 curves"]),
        ("#" * 2_000_001, ["limit of 2 MB"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_a_bad_config_exits_2_with_the_place_and_the_remedy(cli, text, expected):
    Path("bad.yaml").write_text(text)
    run = cli("solve bad.yaml")
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    for part in ["error: bad.yaml", *expected]:
        assert part in run.err


def test_a_missing_config_gets_the_nearest_name():
    with pytest.raises(pbhopt.InputError, match="Did you mean 'AbarBC'"):
        pbhopt.solve("abarbc")


def test_exponents_are_numbers_and_pyyaml_is_left_alone():
    assert solve_text("sets: A\nmass_range: [1e-18, 1e4]").config["mass_range"] == [1e-18, 1e4]
    assert yaml.safe_load("1e-18") == "1e-18"


@pytest.mark.parametrize("name", ["no", "007", "1e3"])
def test_a_name_stays_as_written(name):
    assert solve_text(f"name: {name}\n{TOY}").name == name


@pytest.mark.parametrize(
    "text", ["sets: [Abar, B, C]", "sets: ĀBC", "sets: [A\u0304B, C, B]", "AbarBC", "sets: Ā, B, C"]
)
def test_spellings_of_sets(text):
    assert names_in(solve_text(text)) == names_in(pbhopt.solve("ĀBC"))


def test_a_shipped_config_by_name_path_or_standard_input(cli):
    path = ROOT / "configs" / "AbarBC.yaml"
    by_name = cli("solve ĀBC --format json").json
    assert by_name["name"] == "AbarBC"
    assert cli("solve --format json", path).json == by_name
    assert cli("solve - --format json", stdin=path.read_bytes()).json["peaks"] == by_name["peaks"]


def test_masses_carry_units_anywhere():
    entry = {
        "points": [["1.98841e33 g", 0.1], ["1.98841e31kg", 1]],
        "extend": ["0.1 M☉", "1e2 msun"],
    }
    result = pbhopt.solve({"constraints": [entry], "mass_range": ["1.98841e32 g", 50]})
    assert result.config["mass_range"] == approx([0.1, 50])
    assert result.f_max_all == approx(5)


def test_a_curve_reached_twice_counts_once():
    twice = {"sets": ["B", "modern"], "constraints": ["OGLE-strict", "SegI", "SegI"]}
    assert len(pbhopt.solve(twice).constraints) == 3 + 12 - 1


def test_equal_points_under_two_names_are_two_measurements():
    points = [[1, 0.5], [10, 0.1]]
    assert pbhopt.solve(config_of(points, points)).f_max_all == approx(0.5 / 2**0.5)


def test_a_named_entry_with_options_replaces_the_sets_curve():
    scaled = pbhopt.solve("AB", constraints=[{"name": "FL", "scale": 0.2}])
    assert names_in(scaled) == names_in(pbhopt.solve("AB"))
    assert scaled.f_max_all == approx(pbhopt.impact("AB", scale={"FL": 0.2}).after.f_max_all)


def test_anchors_and_merges():
    text = "constraints:\n- &a {name: a, scale: 2, points: [[1, 1], [2, 1]]}\n- {<<: *a, name: b}\n"
    assert solve_text(text).f_max_all == approx(2**0.5)


def test_a_config_in_a_legacy_code_page_says_so():
    Path("my.yaml").write_bytes(f"name: Müller\n{TOY}".encode("cp1252"))
    result = pbhopt.solve("my.yaml")
    assert (result.name, "not valid UTF-8" in result.warnings[0]) == ("Müller", True)


def test_the_config_in_a_result_reads_back_from_any_folder(tmp_path, monkeypatch):
    Path("my.csv").write_text("M,x,f\n17,1,-1\n19,1,-2\n")
    first = solve_text(
        "sets: [A, C]\nexclude: NS\nuncovered: skip\ngw: {velocity: 20}\nconstraints:\n- OGLE\n"
        "- {file: my.csv, columns: [1, f], log10: both, mass_unit: g, extend: [1e16 g, 1e20 g]}\n"
        "- {points: [[1, 0.5], [2, 0.4], [3, .inf], [4, 1], [5, 1]], scale: 3}\n"
    ).to_dict()
    monkeypatch.chdir(tmp_path.parent)
    again = pbhopt.solve(json.loads(json.dumps(first["config"]))).to_dict()
    assert again | {"warnings": None} == first | {"warnings": None}


def test_a_huge_grid_is_refused(monkeypatch):
    monkeypatch.setattr(size_caps, "GRID_VALUES", 100)
    with pytest.raises(pbhopt.InputError, match="narrow `mass_range`"):
        pbhopt.solve("ABC")
    assert pbhopt.solve("ABC", mass_range=[100, 200]).bounded


def test_arbitrary_yaml_gives_a_result_or_a_message():
    random = np.random.default_rng(0)
    keys = ["name", "sets", "constraints", "exclude", "mass_range", "uncovered", "prescription",
            "bins", "gw", "library", "listfile", "file", "points", "scale", "extend", "log10",
            "columns", "mass_unit", "velocity", "source",
            "ln", "quantity", "epoch", "probe"]  # fmt: skip
    atoms = ["A", "FL", "skip", "each", "binned", "both", "g", ".", "", "\0", "x" * 300, None, True,
             0, -1, 1, 2, 1e-300, 1e300, float("nan"), "1e17 g", [[1, 1], [2, 3]],
             [0.1, 5]]  # fmt: skip

    def value(depth):
        kind = random.integers(4) if depth else 0
        if kind < 2:
            return atoms[random.integers(len(atoms))]
        if kind == 2:
            return [value(depth - 1) for _ in range(random.integers(3))]
        return {str(random.choice(keys)): value(depth - 1) for _ in range(random.integers(3))}

    outcomes = []
    for trial in range(900):
        entry = {"points": [[1, 1], [2, 3]]} | {str(random.choice(keys[11:])): value(trial % 3)}
        config = {"sets": "B"} | ({"constraints": [entry]} if trial % 2 else {})
        config[str(random.choice(keys[:11]))] = value(3) if trial % 4 != 1 else None
        data = bytearray(yaml.safe_dump(config).encode())
        if trial % 5 == 0:
            data[random.integers(len(data))] = random.integers(256)
        Path("any.yaml").write_bytes(data)
        try:
            outcomes.append(pbhopt.solve("any.yaml").f_max_all > 0)
        except pbhopt.InputError:
            outcomes.append(None)
    assert set(outcomes) == {True, None}


def test_extend_takes_a_slope_for_each_end():
    ends = [{"mass": 0.1, "slope": 2}, {"mass": "1e2 msun", "slope": -1}]
    for extend, expected in ((ends, [1e-3, 0.1]), ([None, 100], [np.inf, 10])):
        limits = pbhopt.load({"constraints": [{"points": [[1, 0.1], [10, 1]], "extend": extend}]})
        assert limits.limit([0.1, 100])[:, 0] == approx(expected)
        assert pbhopt.load(limits.config).limit([0.1, 100])[:, 0] == approx(expected)


def test_arrays_stand_for_lists_and_unnamed_points_are_numbered():
    points = np.array([[1, 0.5], [10, 0.5]])
    config = {"constraints": np.array([{"points": points}, {"points": list(points)}])}
    result = pbhopt.solve(config, mass_range=np.array([2, 5]))
    assert (names_in(result), result.f_max_all) == (["points", "points-2"], approx(0.5**1.5))
    assert len(pbhopt.table(np.array(["A", "AB"]), exclude=np.array(["FL", "HSC"]))) == 2
    assert pbhopt.impact(config, add=[{"points": points}]).added == ("points-3",)


@pytest.mark.parametrize("off", ["off", "false", False, None])
def test_mergers_off_as_any_yaml_library_writes_it(off):
    assert pbhopt.load({"sets": "B", "mergers": off}).config["mergers"] == "off"


SAVED = {
    "solve": {},
    "uncertainty": {"draws": 9},
    "impact": {"scale": {"FL": 2}},
    "validate": {"steps": 100},
    "robustness": {},
    "check": {"shape": "lognormal", "mc": 1e-16, "sigma": 1},
    "scan": {"shape": "mono", "mass": "1e-17:1:5"},
}


@pytest.mark.parametrize("command", SAVED)
@pytest.mark.parametrize(
    "settings", [{}, {"ends": "extend", "evolve": True, "mergers": "any", "mass_range": [1e-17, 9]}]
)
def test_every_saved_config_reproduces_its_result(command, settings):
    entry = {"points": [[1, 0.5], [10, 0.1]], "source": "2024.10"}
    config = {"constraints": ["FL", entry], "add": "C", "uncovered": "skip"}
    first = getattr(pbhopt, command)(config, **SAVED[command], **settings).to_dict()
    Path("saved.yaml").write_text(yaml.safe_dump(first["config"]))
    assert getattr(pbhopt, command)("saved.yaml", **SAVED[command]).to_dict() == first


def test_a_config_may_have_a_curve_files_suffix():
    Path("my.txt").write_text("mass_range:\n- 1\n- 2\nsets: B\n")
    assert len(pbhopt.solve("my.txt").constraints) == 3
