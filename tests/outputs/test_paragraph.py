"""The paragraph of `cite --text`."""

import re

import pytest

import pbhopt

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
    assert [word for word in ("structure", "Leo T", "merger") if word in text] == []
