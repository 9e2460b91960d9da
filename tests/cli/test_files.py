import os
from pathlib import Path

import pytest

import pbhopt


@pytest.mark.parametrize(
    ("suffix", "format"), [("csv", "csv"), ("JSON", "json"), ("tex", "latex"), ("txt", "table")]
)
def test_the_suffix_picks_the_format(cli, suffix, format):
    assert cli(f"table AbarC -o out.{suffix}").out == ""
    assert Path(f"out.{suffix}").read_text("utf-8") == cli("table AbarC --format", format).out


def test_format_wins_over_the_suffix(cli):
    cli("solve ABC --format json -o out.dat")
    assert Path("out.dat").read_text().startswith("{")


def test_cite_writes_a_bib_file(cli):
    cli("cite ABC -o refs.bib")
    assert Path("refs.bib").read_text() == pbhopt.cite("ABC")


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ("-o out.xlsx", "add --format"),
        ("-o nowhere/out.csv", "Create it first"),
        ("--format csv -o .", "this is a folder"),
        ("--format jsno", "Did you mean 'json'?"),
        ("--mass-range 5 1", "mass_range (--mass-range)"),
    ],
)
def test_a_bad_option(cli, options, remedy):
    run = cli(f"solve ABC {options}")
    assert (run.status, remedy in run.err, os.listdir()) == (2, True, [])


def test_a_config_is_never_overwritten(cli):
    Path("my.json").write_text('{"sets": "A"}')
    assert cli("table A my.json -o my.json").status == 2
    assert Path("my.json").read_text() == '{"sets": "A"}'


def test_a_failed_run_leaves_the_file_as_it_was(cli, monkeypatch):
    def full_disk(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    Path("out.csv").write_text("precious")
    assert cli("table ABC nonsense -o out.csv").status == 2
    monkeypatch.setattr(Path, "write_bytes", full_disk)
    assert "No space left" in cli("table ABC -o out.csv").err
    assert (Path("out.csv").read_text(), os.listdir()) == ("precious", ["out.csv"])


@pytest.mark.parametrize(
    "command",
    ["solve my.yaml", "impact ABC --add my.csv", "scan my.yaml mono mass=1:2:2", "list --library .",
     "check ABC table file=my.csv per=M"],
)  # fmt: skip
def test_an_input_is_never_overwritten(cli, command):
    Path("my.csv").write_text("1,0.5\n10,0.1\n")
    Path("my.yaml").write_text("constraints: [file: my.csv]")
    assert "one of the input files" in cli(command, "-o", "my.csv").err
    assert Path("my.csv").read_text() == "1,0.5\n10,0.1\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o x.png --format csv --plot x.png", "a file each"),
        ("-o x.png --format csv --plot ./x.png", "a file each"),
        ("-o nowhere/x.csv --plot x.png", "Create it first"),
        ("--plot nowhere/x.png", "Create it first"),
        pytest.param(
            "-o /proc/x.csv --plot x.png",
            "cannot be written",
            marks=pytest.mark.skipif(not os.path.isdir("/proc"), reason="there is no /proc"),
        ),
    ],
)
@pytest.mark.parametrize(
    "command", ["scan ABC mono mass=1:2:2", "check ABC mono mass=1", "validate A"]
)
def test_destinations_are_checked_before_any_work(cli, monkeypatch, command, options, message):
    monkeypatch.setattr("pbhopt.inputs.configs.config.find_bound", pytest.fail)
    run = cli(f"{command} {options}")
    assert (run.status, message in run.err, os.listdir()) == (2, True, [])


def test_nor_is_a_list_file_or_an_added_file_overwritten(cli):
    Path("my.csv").write_text("1,0.5\n10,0.1\n")
    Path("ids.txt").write_text("my\n")
    Path("my.yaml").write_text("listfile: ids.txt")
    for command in ("solve my.yaml -o ids.txt", "table A --add my.csv -o my.csv"):
        assert "one of the input files" in cli(command).err


def test_the_path_of_a_shipped_config_works_in_any_folder(cli):
    assert cli("solve configs/ABC.yaml").out == cli("solve ABC").out != ""
    assert cli("solve elsewhere/ABC.yaml").status == 2
    Path("configs").mkdir()
    Path("configs/ABC.yaml").write_text("sets: [C]")
    assert cli("solve configs/ABC.yaml --format json").json["config"]["sets"] == ["C"]
