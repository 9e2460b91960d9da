"""Figures on a caller's axes."""

import pytest
from matplotlib.figure import Figure

import pbhopt
from tests.theories import transition


def test_a_label_that_the_user_has_touched_stays_as_they_left_it():
    figure = Figure(figsize=(7, 5))
    ax = figure.subplots()
    pbhopt.plot("latest", ax=ax, optimum=False, bare=True)
    renamed, moved, hidden, removed, recoloured, untouched = list(ax.texts)[:6]
    names = [text.get_text() for text in (renamed, moved, hidden, removed, recoloured)]
    renamed.set_text("mine")
    moved.set_position((1e-13, 1e-4))
    hidden.set_visible(False)
    removed.remove()
    recoloured.set_color("red")
    first_place = untouched.get_position()
    for size in ((6, 4), (8, 5)):
        figure.set_size_inches(size)
        figure.draw_without_rendering()
        shown = [text.get_text() for text in ax.texts if text.get_visible()]
        assert [shown.count(name) for name in ("mine", *names)] == [1, 0, 1, 0, 0, 1]
        assert (moved.get_position(), recoloured.get_color()) == ((1e-13, 1e-4), "red")
        assert untouched in ax.texts
    assert untouched.get_position() != first_place


@pytest.mark.parametrize(
    ("shape", "parameters", "labels"),
    [
        ("lognormal", {"mc": "1:100:5", "sigma": 1}, {"combined limit"}),
        (transition, {"T": "1:1e6:5:log", "beta_H": 7}, {r"$f_{\mathrm{max}}$", "its own $f$"}),
    ],
)
def test_the_lines_of_a_scan_have_labels_for_the_users_legend(shape, parameters, labels):
    ax = Figure().subplots()
    pbhopt.scan("latest", shape, parameters, ax=ax)
    assert labels <= set(ax.get_legend_handles_labels()[1])
