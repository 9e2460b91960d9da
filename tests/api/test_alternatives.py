"""A verdict under the strict and the relaxed set."""

from pathlib import Path

import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs.catalogue import shipped
from tests.helpers import said


@pytest.mark.parametrize(
    ("model", "verdict", "line"),
    [
        ("lognormal mean=25 sigma=1 --f 0.005", "allowed", "by CMB-Serpico2020: f_max = 1.3e-4"),
        ("mono mass=5e22g", "excluded", "allowed under `relaxed`, with HSC-Smyth2020 for HSC-2020"),
        ("mono mass=30 --f 0.002", "excluded", "allowed under `relaxed`, without the merger test"),
        ("mono mass=1e10 --f 0.5", "untested", "excluded under `strict`, by Lya-heavy"),
        ("lognormal mc=1e20g sigma=1", "allowed", None),
    ],
)
def test_one_line_says_when_the_verdict_changes(cli, model, verdict, line):
    screen = cli(f"check modern-2026 {model}").out
    assert f"is {verdict}" in screen
    assert line in screen if line else "It is" not in screen
    assert ("It is" in cli(f"check modern-2026 {model} --format csv").err) == bool(line)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"evolve": True},
        {"ends": "extend", "prescription": "each"},
        {"mergers": "astrophysical"},
        {"add": [{"name": "LeoT", "label": "mine", "scale": 0.1}, "BBN"]},
        {"mergers": "any"},
        {"exclude": ["OGLE-highcadence", "WB"], "add": ["GECCO", "SegI"]},
    ],
)
@pytest.mark.parametrize("mc", ["1e16 g", "1e22 g", 1e-3, 30, 1e6])
def test_they_are_what_the_other_configs_give_with_the_same_choices(settings, mc):
    model = pbhopt.Model("lognormal", mc=mc, sigma=1, f=0.003)
    for kind, other in pbhopt.check("latest", model, **settings).alternatives.items():
        direct = pbhopt.check(kind, model, **settings)
        assert (other.f_max, other.verdict) == (approx(direct.f_max, rel=1e-9), direct.verdict)
        assert direct.alternatives is None


def test_what_the_user_excluded_altered_or_turned_on_stays_so():
    def names(config, kind, **settings):
        return pbhopt.load(config, **settings)._config.alternatives[kind].names

    assert "Voyager-subtracted" not in names("latest", "strict", exclude="Voyager")
    own = {"sets": "latest", "constraints": [{"name": "HSC-2020", "scale": 0.5}], "mergers": "any"}
    assert "HSC-2020" in names(own, "relaxed")
    assert names(own, "strict").count("HSC-2020") == 1
    assert not pbhopt.check(own, "mono", mass=30, f=0.002).changed_under


def test_a_saved_config_gives_the_same_alternatives():
    first = pbhopt.check("latest", "mono", mass=30, f=0.002)
    assert pbhopt.check(first.config, "mono", mass=30, f=0.002).alternatives == first.alternatives


def test_a_table_of_models_marks_such_rows(cli):
    Path("m.yaml").write_text(
        "a: {shape: mono, mass: 5e22 g}\nb: {shape: mono, mass: 1e20 g}\n"
        "c: {shape: mono, mass: 30, f: 0.001}\n"
    )
    screen = cli("check modern-2026 m.yaml").out
    assert [screen.count(mark) for mark in ("excluded (r)", "allowed (s)")] == [1, 1]
    assert "(s) Excluded under `strict`: c." in screen


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("check modern-2026 mono mass=30 --f 0.002", True),
        ("scan modern-2026 mono mass=20,30 --f 0.002", True),
        ("check modern-2026 mono mass=30", False),
        ("check modern-2026 mono mass=30 --f 1e-5", False),
    ],
)
def test_a_verdict_by_our_merger_test_says_whose_it_is(cli, command, says):
    assert ("our own, and unpublished" in " ".join(cli(command).out.split())) == says


@pytest.mark.parametrize(
    ("model", "papers"),
    [
        ({"shape": "mono", "mass": "1e19 g", "f": 0.6}, ["2503.03352"]),
        ({"shape": "mono", "mass": "1e19 g", "f": 0.5}, []),
        ({"shape": "mono", "mass": "4e19 g"}, []),
        ({"shape": "lognormal", "mc": "1e19 g", "sigma": 1}, ["2503.03352"]),
        ({"shape": "lognormal", "mc": "3.1e19 g", "sigma": 1}, []),
        ({"shape": "mono", "mass": 1e7, "f": 0.01}, ["1710.06945"]),
        ({"shape": "mono", "mass": 1e7, "f": 1}, []),  # excluded already
    ],
)
def test_a_limit_with_no_curve_gets_a_note(model, papers):
    notes = [note for note in pbhopt.check("latest", **model).warnings if "no curve for" in note]
    assert [note.partition("arXiv:")[2][:10] for note in notes] == papers


@pytest.mark.parametrize(
    "settings",
    [
        {"constraints": [{"name": "OGLE", "color": "red"}]},
        {"constraints": [{"name": "OGLE-strict", "label": "theirs"}]},
        {"add": "OGLE"},
        {"name": "mine"},
    ],
)
def test_a_colour_or_a_curve_that_is_there_changes_no_number(settings):
    for mass, f in ((0.01, 0.004), (30, 0.002)):
        plain = pbhopt.check("modern-2026", "mono", mass=mass, f=f)
        styled = pbhopt.check("modern-2026", "mono", mass=mass, f=f, **settings)
        assert (styled.alternatives, styled.warnings) == (plain.alternatives, plain.warnings)
    relaxed = pbhopt.check("modern-2026", "mono", mass=0.01, f=0.004, **settings).alternatives[
        "relaxed"
    ]
    assert (relaxed.f_max, relaxed.verdict) == (approx(0.005313, rel=1e-3), "allowed")


def test_an_altered_curve_stands_for_its_limit_and_a_note_says_so():
    altered = {"constraints": [{"name": "OGLE", "scale": 0.99}]}
    result = pbhopt.check("modern-2026", "mono", mass=0.01, f=0.004, **altered)
    assert result.alternatives["relaxed"].f_max == approx(result.f_max, rel=1e-3)
    assert "your OGLE is kept, and OGLE-relaxed is not tried" in said(result)
    assert "kept" not in said(pbhopt.check("modern-2026", "mono", mass="1e20 g", **altered))


@pytest.mark.parametrize("name", shipped.index("sets")["replaces"].entries())
def test_two_variants_of_one_limit_get_a_note(name):
    notes = pbhopt.load("latest", add=name).warnings
    assert any(f"{shipped.limit_named(name)} and {name} " in note for note in notes)


def test_every_form_says_when_only_the_merger_test_differs(cli):
    model = "lognormal mc=30 sigma=0.5 --f 0.005"
    Path("m.yaml").write_text("a: {shape: lognormal, mc: 30, sigma: 0.5, f: 0.005}")
    for command in (
        "check {} m.yaml",
        "check {} m.yaml --format latex",
        f"robustness {{}} {model}",
    ):
        text = " ".join(cli(command.format("modern-2026")).out.split())
        assert "only because the merger test is then off" in text
        assert "test is then off" not in cli(command.format("modern-2026 --mergers any")).out
    assert "under `relaxed`" not in cli(f"check modern-2026 {model} --mergers any").out


def test_the_test_is_not_blamed_if_the_curves_exclude_too(cli):
    screen = " ".join(cli("check modern-2026 lognormal mc=30 sigma=0.5 --f 0.008").out.split())
    assert "with OGLE-relaxed for OGLE, and without the merger test" in screen


def test_they_test_an_abundance_at_formation_as_such():
    model = pbhopt.Model("lognormal", mc="3e14 g", sigma=0.2, f_initial=1e-10)
    for kind, other in pbhopt.check("latest", model).alternatives.items():
        direct = pbhopt.check(kind, model)
        assert (other.limit, other.verdict) == (approx(direct.asked[1], rel=1e-6), direct.verdict)
        assert other.limit > 50 * other.f_max
