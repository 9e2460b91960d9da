"""A window for holes that have evaporated is named apart."""

import json
from pathlib import Path

import pytest

import pbhopt

# One curve, which allows f = 1 from 1e13 to 1e17 g. Holes last from 5.14e14 g.
POINTS = [["1e12 g", 0.1], ["1e14 g", 10], ["1e16 g", 10], ["1e18 g", 0.1]]


def screen(cli, command, **settings):
    Path("c.json").write_text(
        json.dumps({"constraints": [{"name": "c", "points": POINTS}], **settings})
    )
    return " ".join(cli(command, "c.json", "--mass-unit", "g").out.split())


def test_a_first_config_leads_with_the_window_that_lasts(cli):
    Path("mine.yaml").write_text(
        "sets: [latest]\nconstraints: [{name: a, points: [[1, 1], [9, 1]]}]"
    )
    out = cli("solve mine.yaml --mass-unit g").out
    assert out.split("\n\n")[1].startswith("Open asteroid-mass window")
    assert out.count("Open ") == 1
    assert "but those holes are gone today" in " ".join(out.split())


@pytest.mark.parametrize(
    "command", ["solve", "impact --scale c=1", "impact --scale c=1 --format latex"]
)
def test_a_window_is_cut_at_the_lightest_survivor(cli, command):
    def plain(text):
        return (
            text.replace("$", "")
            .replace("\\times 10^{", "e")
            .replace("10^{", "1e")
            .replace("}", "")
        )

    shown = plain(screen(cli, command))
    assert "5.14e14 to 1e17" in shown
    assert "1e13 to 5.14e14" in shown
    assert "gone today" in shown
    shown = plain(screen(cli, command, lightest_survivor="1e10 g"))
    assert ("1e13 to 1e17" in shown, "gone today" in shown) == (True, False)


@pytest.mark.parametrize("command", ["solve", "table", "impact --scale c=2"])
def test_a_verdict_that_rests_on_such_a_window_alone_says_so(cli, command):
    shown = screen(cli, command, mass_range=["1e12 g", "1e14 g"])
    assert any(words in shown for words in ("but those holes are gone", "only window is for holes"))


@pytest.mark.parametrize(
    ("survivor", "is_named"), [({}, True), ({"lightest_survivor": "1e10 g"}, False)]
)
def test_a_figure_names_it(survivor, is_named):
    figure = pbhopt.plot({"constraints": [{"name": "c", "points": POINTS}], **survivor})
    legends = [*figure.legends, *filter(None, (ax.get_legend() for ax in figure.axes))]
    texts = [text.get_text() for legend in legends for text in legend.get_texts()]
    assert ("open window" in texts, "open, but gone today" in texts) == (True, is_named)
