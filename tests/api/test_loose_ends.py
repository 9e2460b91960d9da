"""The note on a loose end gives the number that its own recipe gives."""

import re

import pytest
import yaml
from pytest import approx

import pbhopt

BOTH_ENDS = {"name": "short", "points": [[1, 1e-3], [2, 2e-3], [3.14159, 1e-3]]}
EXTENDED = {"name": "CMB-Agius2024", "scale": 2, "extend": [3, {"mass": 2e4, "slope": -1}]}
STEEP = {"name": "steep", "points": [[1, 1], [2, 1e-6]]}  # it reaches the least limit allowed


@pytest.mark.parametrize(
    ("sets", "entry", "model"),
    [
        (["latest"], None, {"mc": 1e5, "sigma": 1, "f": 1e-3}),
        (["latest"], None, {"mc": 1e5, "sigma": 1, "f": 1e-3, "prescription": "sum"}),
        (["latest"], None, {"mc": 1e5, "sigma": 1, "f": 1e-3, "mergers": "any", "ends": "extend"}),
        (["latest"], None, {"mc": "1e17 g", "sigma": 1, "f": 1e-3}),
        (["latest"], None, {"mc": 1e5, "sigma": 1, "f_initial": 1e-3}),
        (["latest"], EXTENDED, {"mc": 1e5, "sigma": 1, "f": 1e-3}),
        ([], BOTH_ENDS, {"mc": 2, "sigma": 2, "f": 1e-3}),
        ([], STEEP, {"mc": 1, "sigma": 2, "f": 1e-3}),
    ],
)
def test_following_the_recipe_gives_the_notes_number(sets, entry, model):
    entries = {entry["name"]: entry} if entry else {}

    def check(entries):
        config = {"sets": sets, "constraints": list(entries.values())}
        return pbhopt.check(config, "lognormal", **model)

    notes = [note for note in check(entries).warnings if "To assume that" in note]
    assert notes
    for note in notes:
        name, promised = re.match(r"(\S+) stops at .* to (\S+)\. To assume", note).groups()
        recipe = yaml.safe_load(re.search("`(.*?)`", note)[1])
        result = check(entries | {name: entries.get(name, {}) | recipe})
        limit = result.f_max_initial if "f_initial" in model else result.f_max
        assert limit == approx(float(promised), rel=5e-3), note
