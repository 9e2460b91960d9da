from pathlib import Path

import pytest
from pytest import approx

import pbhopt
from tests.helpers import names_in


@pytest.mark.parametrize(
    "command",
    ["solve", "table", "list", "check {} mono mass=1", "scan {} mono mass=1:2:2", "robustness",
     "uncertainty {} --draws 2", "validate {} --steps 10"],
)  # fmt: skip
def test_every_command_takes_add_and_exclude(cli, command):
    Path("my.csv").write_text("1,0.5\n10,0.1\n")
    words = command.format("AC") if "{}" in command else f"{command} AC"
    result = cli(
        words,
        *["--add", "B", "--add", "OGLE", "--add", "my.csv", "--exclude", "WD", "--format", "json"],
    ).json
    config = result[0]["config"] if command == "table" else result.get("config")
    found = names_in(pbhopt.solve(config)) if config else [c["name"] for c in result["curves"]]
    assert set(found) == set(names_in(pbhopt.solve("ABC"))) - {"WD"} | {"OGLE", "my"}


def test_so_do_cite_plot_and_impact(cli):
    bibtex = cli("cite A --add OGLE --exclude FL").out
    assert ("Mroz2024a" in bibtex, "Barnacka" in bibtex) == (True, False)
    assert "discredited" not in cli("plot A --exclude FL -o a.png").err
    result = cli("impact ABC --exclude WD --add OGLE --format json").json
    assert (result["added"], result["config"]["exclude"]) == (["OGLE"], ["WD"])


def test_the_flags_join_a_configs_own_choices(cli):
    Path("my.yaml").write_text("sets: C\nexclude: WD\nconstraints: [FL]")

    def chosen(flags):
        return [c["name"] for c in cli(f"list my.yaml --format json {flags}").json["curves"]]

    assert chosen("--exclude NS --add OGLE") == ["SNe", "FL", "OGLE"]
    assert chosen("--add WD") == ["WD", "NS", "SNe", "FL"]
    assert "both added and excluded" in cli("list my.yaml --add NS --exclude NS").err


def test_a_file_can_replace_the_curve_that_it_is_named_after(cli):
    Path("NS.csv").write_text("1e-3,1e-9\n1e5,1e-9\n")
    result = cli("check ABC mono mass=1 --exclude NS --add NS.csv --format json").json
    assert result["f_max"] == approx(1e-9)


def test_a_table_excludes_a_curve_from_the_rows_that_have_it(cli):
    rows = cli("table A AC --exclude WD --format json").json
    assert [len(row["constraints"]) for row in rows] == [7, 9]
    assert "Did you mean 'WD'" in cli("table A AC --exclude WDD").err
