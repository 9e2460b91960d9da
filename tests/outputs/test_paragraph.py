"""The paragraph of `cite --text`."""

import re

import pytest
import yaml

import pbhopt
from pbhopt.inputs.catalogue import shipped
from tests.helpers import ROOT

OWN = {"name": "a_b & 5%", "points": [[1, 0.5], [10, 0.1]], "scale": 0.5}


def text_of(config, **settings):
    return " ".join(pbhopt.cite(config, text=True, **settings).split())


@pytest.mark.parametrize("keys", ["pbhopt", "inspire"])
@pytest.mark.parametrize(
    ("config", "settings"),
    [
        ("latest", {}),
        ("strict", {"prescription": "sum", "width": 1, "add": "projected"}),
        ("AbarBC", {"prescription": "binned", "exclude": "FL"}),
        ("A", {"prescription": "each", "add": [OWN]}),
    ],
)
def test_it_cites_just_what_the_bibliography_holds(config, settings, keys):
    cited = ",".join(re.findall(r"\\cite\{(.*?)\}", text_of(config, keys=keys, **settings)))
    entries = re.findall(r"(?m)^@\w+\{(.*),", pbhopt.cite(config, keys=keys, **settings))
    assert set(cited.split(",")) == set(entries)


@pytest.mark.parametrize(
    ("settings", "phrase"),
    [
        ({"add": "GECCO"}, "projected limits from GECCO"),
        ({"add": "FL"}, "femtolensing is now discredited"),
        ({"add": [OWN]}, r"a\_b \& 5\% \textbf{[citation needed]}"),
        ({"add": [OWN | {"label": "$f_1$ & co"}]}, r"$f_1$ \& co is multiplied by $0.5$"),
        ({"add": [{"name": "LeoT", "extend": [0.01, None]}]}, "Leo T is extrapolated"),
        ({"evolve": True}, "Hawking evaporation"),
        ({"ends": "extend"}, "we continue it"),
        ({"width": 0.5}, r"$\sigma = 0.5$"),
        ({"mergers": "astrophysical"}, "to be astrophysical"),
    ],
)
def test_it_says_what_was_changed(settings, phrase):
    assert phrase in text_of("latest", **settings)
    assert phrase not in text_of("latest")


def test_it_leaves_out_what_was_not_used():
    text = text_of("latest", exclude=["Lyalphaforest", "LeoT"], mergers="off")
    assert [word for word in ("structure", "Leo T", "merger rate") if word in text] == []


def test_it_names_the_dated_set_and_nothing_of_ours():
    assert r"Our limits are its set \texttt{modern-2026b}." in text_of("latest")
    assert r"Our limits start from its set \texttt{strict-2026b}." in text_of(
        "strict", exclude="AMS"
    )
    assert "unpublished" not in text_of("latest")
    assert "unpublished" in text_of("latest", mergers="any")
    assert "LVK" not in text_of("latest", mergers="any")


@pytest.mark.parametrize("name", shipped.index("sets")["replaces"].entries())
def test_two_variants_of_a_limit_never_read_the_same(name):
    variant, usual = (text_of({"constraints": [n]}) for n in (name, shipped.limit_named(name)))
    assert (
        variant.partition("We take")[2].partition(").")[0]
        != usual.partition("We take")[2].partition(").")[0]
    )


def test_wolfe_is_cited_only_for_a_bound(cli):
    for words, is_cited in (
        ("ABC", True),
        ("ABC --no-bound", False),
        ("latest", False),
        ("latest --mass-range 1 100", True),
    ):
        assert ["Wolfe" in cli(f"cite {words} {form}").out for form in ("", "--text")] == [
            is_cited
        ] * 2


def test_this_work_needs_no_citation():
    own = {"add": [OWN | {"source": "This work"}]}
    assert r"a\_b \& 5\% (this work)" in text_of("latest", **own)
    assert "needed" not in text_of("latest", **own)
    assert "Cite yourself" not in pbhopt.cite("latest", **own)


def test_it_says_what_the_merger_curve_assumes_and_what_the_set_leaves_out(cli):
    assumes, lacks = (
        "takes none of the observed mergers",
        "distortions of the CMB or from dynamical",
    )
    for words, expected in {
        "latest": (True, True),
        "latest --mergers any": (False, True),
        "relaxed": (False, True),
        "ABC --add LVK-O3": (True, False),
    }.items():
        run = cli(f"cite {words} --text")
        text = " ".join(run.out.split())
        assert (assumes in text, lacks in text) == expected
        assert ("our inference" in run.err) == expected[0]


def test_a_missing_citation_gets_a_note_with_its_remedy():
    entry = {"name": "mine", "points": [[1, 0.1], [10, 0.1]]}
    for source, is_missing in ((None, True), ("a talk", True), ("this work", False)):
        text = pbhopt.cite("ABC", text=True, add=[entry | {"source": source}])
        notes = [note for note in text.warnings if "mine" in note and "`source: this work`" in note]
        assert ("citation needed" in " ".join(text.split()), len(notes)) == (is_missing, is_missing)


@pytest.mark.parametrize("text", [[], ["--text"]])
def test_a_note_says_which_keys_are_not_inspires(cli, text):
    usual, inspire = (
        set(re.findall(r"@\w+\{(.*),", pbhopt.cite("latest", keys=keys)))
        for keys in ("pbhopt", "inspire")
    )
    note = cli("cite latest --keys inspire", *text).err.partition("keep ours: ")[2]
    assert set(note.strip(".\n").split(", ")) == (usual & inspire) - {"pbhopt"}
    assert "INSPIRE" not in cli("cite latest", *text).err


@pytest.mark.parametrize("dump", [yaml.safe_dump, yaml.dump])
def test_what_cite_gives_can_be_dumped_as_yaml(dump):
    cited, notes = (
        pbhopt.cite("latest", text=True),
        pbhopt.check("latest", "mono", mass=1e-30).warnings,
    )
    saved = {"text": cited, "notes": [*cited.warnings, *notes]}
    assert cited.warnings
    assert yaml.safe_load(dump(saved)) == saved


def test_the_date_of_the_newest_paper_is_given(cli):
    sources = " ".join(curve.source for curve in pbhopt.list_curves("latest").curves)
    assert max(re.findall(r"arXiv:(\d{4})\.", sources)) == "2410"
    for text in (cli("cite latest --text").out, cli("list latest").out, cli("list").out):
        assert "dates from October 2024" in " ".join(text.split())
    for page in ("README.md", "docs/limits.md"):
        text = " ".join((ROOT / page).read_text("utf-8").split())
        assert f"dates from {shipped.date_of_newest_paper([shipped.dated('latest')])}" in text
    assert "dates from" not in cli("list ABC").out
