"""Models files, and patterns of tables."""

import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt import Model
from pbhopt.inputs import size_caps
from tests.helpers import lognormal_table

MODELS = """\
BP1: {shape: lognormal, mc: 1e20 g, sigma: 1, f: 1}
two populations:
  - {shape: lognormal, mc: 1e20 g, sigma: 1, f: 0.9}
  - {shape: lognormal, mc: 30, sigma: 0.5, f: 0.001}
QCD: {shape: table, file: qcd.txt, per: lnM, f: table}
"=[red]gone": {shape: mono, mass: 1e11 g, f_initial: 1e-3}
"""


def save(path, mc, total=1e-3):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    np.savetxt(path, np.column_stack(lognormal_table(mc, 0.5, total, rows=41))[14:])


@pytest.fixture
def models():
    save("paper/qcd.txt", 1)
    Path("paper/models.yaml").write_text(MODELS)
    return "paper/models.yaml"


def test_a_models_file_is_check_on_each(cli, models):
    results = cli("check modern-2026", models, "--format", "json").json
    assert [r["model"] for r in results] == ["BP1", "two populations", "QCD", "=[red]gone"]
    single = cli("check modern-2026 table file=paper/qcd.txt per=lnM --f table --format json").json
    assert results[2] == single | {"model": "QCD"}
    assert (results[1]["f"], results[1]["f_max"]) == approx((0.901, 7.093), rel=1e-4)
    assert [r.to_dict() for r in pbhopt.check_all("modern-2026", models)] == results


def test_its_screen_and_its_csv(cli, models):
    rows = [" ".join(line.split()) for line in cli("check modern-2026", models).out.splitlines()]
    assert "two populations 0.901 7.093 allowed (s) CMB-Agius2024" in rows
    assert "=[red]gone 0.001* 1.052e-4* excluded BBN" in rows
    sheet = list(
        csv.DictReader(cli("check modern-2026", models, "--format", "csv").out.splitlines())
    )
    assert [row["model"] for row in sheet][2:] == ["QCD", "'=[red]gone"]
    assert [row["f_initial"] for row in sheet] == ["", "", "", "0.001"]
    assert "input files" in cli("check latest", models, "-o", "paper/qcd.txt").err


def test_python_takes_models_in_any_container():
    one, other = Model("mono", mass=30, f=1e-4), {"shape": "mono", "mass": 1}
    for given, names in (
        ([one, Model(one, name="b"), other], ["model 1", "b", "model 3"]),
        ({"a": one, 7: [other, other]}, ["a", "7"]),
    ):
        results = pbhopt.check_all("modern", given, f=0.01)
        assert ([r.model for r in results], {r.f for r in results}) == (names, {0.01})
    assert "<table>" in results._repr_html_()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a:\n  shape: lognormal\n  mc: 1\n  sgima: 1\n", "line 4, a: unknown key 'sgima'"),
        ("a:\n  shape: lognormal\n  mc: 1\n  sigma: -1\n", "line 4, a.sigma: found '-1'"),
        ("a:\n  - {shape: mono, mass: 1}\n  - {shape: lognormal, mc: 1}\n",
         "line 3, a: lognormal: sigma must"),
        ("a: {shape: lognorm}", "line 1, a.shape: unknown shape 'lognorm'. Did you mean"),
        ("a: {shape: mono, mass: 1, f: }", "a.f: found nothing"),
        ("a: {shape: mono, mass: 1, f: 0,5}", "unknown key '5'"),
        ("a: {shape: mono, mass: [1, 2]}", "a.mass: found a list"),
        ("a: {shape: mono, mass: 1, f: 1, f_initial: 1}", "Keep one"),
        ("a: {shape: mono, mass: 1, f: table}", "line 1, a: f (--f): mono is not a table"),
        ("a: {shape: table, file: no.txt, per: M}", "line 1, a: no.txt: cannot be read"),
        ("a: {mass: 1}", "has no `shape`"),
        ("a: []", "one or more populations"),
        ("shape: mono\nmass: 1", "line 1, shape: found 'mono'; give a model"),
        ("- {shape: mono, mass: 1}", "a name and its model"),
        ("a: {shape: mono, mass: 1}\na: {shape: mono, mass: 2}", "line 2: the key 'a' is repeated"),
        ("", "found nothing"),
    ],
)  # fmt: skip
def test_a_bad_models_file_names_the_line_and_the_remedy(cli, text, message):
    Path("m.yaml").write_text(text)
    run = cli("check modern m.yaml")
    assert (run.status, run.out, run.err[:13]) == (2, "", "error: m.yaml")
    assert message in run.err


def test_one_unreadable_file_loses_none_of_the_others(cli):
    for k in range(9):
        save(f"runs/r{k}.txt", 1e-12 * 2**k, total=1e-5)
    Path("runs/r4.txt").write_text("1 2\noops\n3 x\n")
    run = cli("check latest table file=runs/*.txt per=lnM --f table --format csv")
    names = [row["model"] for row in csv.DictReader(run.out.splitlines())]
    assert (run.status, names) == (2, [f"r{k}" for k in range(9) if k != 4])
    assert run.err.splitlines()[-1].startswith("error: runs/r4.txt, line")
    assert (run.err.count("stops while"), "Likewise for r1, r2" in run.err) == (1, True)
    with pytest.raises(pbhopt.InputError, match=r"r4\.txt") as caught:
        pbhopt.check_all("latest", [{"shape": "table", "file": "runs/*.txt", "per": "lnM"}])
    assert len(caught.value.results) == 8


def test_files_with_one_stem_and_patterns_that_match_nothing(cli):
    save("a/psi.txt", 1)
    save("b/psi.txt", 2)
    results = cli("check modern table file=*/psi.txt per=lnM --format json").json
    assert [r["model"] for r in results] == ["a/psi.txt", "b/psi.txt"]
    assert "no file matches" in cli("check modern table file=*.dat per=lnM").err
    assert "For a pattern" in cli("scan modern table file=*/psi.txt per=lnM mp=1,2").err


def test_too_many_models_are_refused_at_once(monkeypatch):
    monkeypatch.setattr("pbhopt.api.check_all.check_question", pytest.fail)
    with pytest.raises(pbhopt.InputError, match="limit of 10,000"):
        pbhopt.check_all("modern", [Model("mono", mass=1)] * (size_caps.MODELS + 1))


def test_a_models_file_in_another_encoding_is_noted(cli):
    Path("m.yaml").write_bytes("Veermäe: {shape: mono, mass: 1}".encode("cp1252"))
    assert "m.yaml is not valid UTF-8" in cli("check modern m.yaml").err


def test_likewise_is_true_of_each_model_that_it_names(cli):
    masses = {"a": "1e20", "b": "1e5 g", "c": "1e22", "d": "1e6 g", "e": "1e20 msun"}
    Path("m.yaml").write_text(
        "".join(f"{k}: {{shape: mono, mass: {m}}}\n" for k, m in masses.items())
    )
    untested = [
        line for line in cli("check modern-2026 m.yaml").err.splitlines() if "Untested" in line
    ]
    assert [line.split(": ")[1] for line in untested] == ["a", "b, d", "e"]
    assert ["above" in line for line in untested] == [True, False, True]
    assert untested[0].endswith("write mass=1e20g. Likewise for c.")


def test_a_model_whose_key_is_zero_keeps_it():
    for model in (Model("mono", mass=1, name="own"), {"shape": "mono", "mass": 1}):
        assert [r.model for r in pbhopt.check_all("modern", {0: model, 1: model})] == ["0", "1"]
