"""Labels and colours, as users give them."""

from pathlib import Path

import pytest

import pbhopt
from pbhopt.inputs.labels import label_parts


@pytest.mark.parametrize(
    ("label", "parts"),
    [
        ("50% & more", ["50% & more"]),
        (r"$\sigma = 1$, a_b", ["", r"\sigma = 1", ", a_b"]),
        ("US$5", ["US$5"]),
        (r"\$5 or \$6", ["$5 or $6"]),
    ],
)
def test_only_paired_dollars_are_mathematics(label, parts):
    assert label_parts(label) == parts


@pytest.mark.parametrize(
    ("extra", "advice"),
    [
        ("color: #ff0000", "with its quotes"),
        ("color: blurple", "a colour such as"),
        (r'label: "$\nu$"', "use single quotes"),
        (r'label: "$\beta$"', "use single quotes"),
        (r'label: "$\Lambda$"', "use single quotes"),
        (r'label: "$\sigma$"', "use single quotes"),
        (r'label: "$\xi$"', "use single quotes"),
    ],
)
def test_a_bad_one_is_refused_with_its_line(cli, extra, advice):
    Path("m.yaml").write_text(f"a:\n  shape: mono\n  mass: 1\n  {extra}\n")
    Path("c.yaml").write_text(f"sets: A\nconstraints:\n  - name: FL\n    {extra}\n")
    for command in ("check latest m.yaml", "solve c.yaml"):
        status, _, errors = cli(command)
        assert (status, "line 4" in errors, advice in errors) == (2, True, True)


def test_a_sum_takes_a_label():
    parts = [{"shape": "mono", "mass": mass, "f": 0.1} for mass in (1e-14, 1e-13)]
    (result,) = pbhopt.check_all("latest", {"a": {"populations": parts, "label": "both"}})
    assert (result.model, result.label, result.f) == ("a", "both", 0.2)


def test_an_entry_describes_a_member_of_a_set_anew():
    entry = {"name": "Voyager", "epoch": "formation", "label": "1e3"}
    limits = pbhopt.load({"sets": "latest", "constraints": [entry]})
    assert [c.epoch for c in pbhopt.list_curves(limits).curves if c.name == "Voyager"] == [
        "formation"
    ]
    assert limits.config["constraints"] == [entry]
