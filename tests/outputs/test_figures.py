import io
import shutil
import sys
from itertools import combinations
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

import pbhopt
from pbhopt.outputs.figures import pictures as figures
from tests.helpers import ROWS, config_of


def sixty_curves():
    random = np.random.default_rng(0)
    corners = random.uniform([-17, -4, 0.5], [3, -0.5, 3], (60, 3))
    return config_of(
        *(10 ** np.array([[x - w, 0.2], [x, y], [x + w, 0.2]]) for x, y, w in corners),
        uncovered="skip",
    )


def label_boxes(ax):
    ax.figure.draw_without_rendering()
    return [(text.get_text(), Text.get_window_extent(text)) for text in ax.texts]


@pytest.mark.parametrize("config", [*ROWS, "modern", sixty_curves()], ids=[*ROWS, "modern", "60"])
def test_every_curve_is_labelled_without_a_collision(config):
    result, (ax,) = pbhopt.solve(config), pbhopt.plot(config).axes
    labels = label_boxes(ax)
    assert {curve.name for curve in result.constraints} <= {text for text, _ in labels}
    assert not [(a, b) for (a, one), (b, other) in combinations(labels, 2) if one.overlaps(other)]
    assert all(ax.bbox.contains(*box.p0) and ax.bbox.contains(*box.p1) for _, box in labels)
    assert ax.get_ylim()[1] > max(1, result.f_max_all if result.bounded else 0)


def test_the_callers_axes_get_the_stems_and_the_combined_limit():
    figure = Figure()
    FigureCanvasAgg(figure)
    ax, untouched = figure.subplots(2)
    assert pbhopt.plot("A", ax=ax) is figure
    assert not untouched.lines
    result = pbhopt.solve("A")
    main = max(result.peaks, key=lambda peak: peak.weight)
    lines = [line.get_xydata() for line in ax.lines]
    assert [[main.mass, result.f_max_all * main.weight]] in [line.tolist() for line in lines]
    assert np.nanmax(max(lines, key=len)[:, 1]) == pytest.approx(result.f_mono)
    entries = {text.get_text() for text in ax.get_legend().get_texts()}
    assert {"set A", "extrapolated", "uncovered, skipped", "$f = 1$"} <= entries


def test_several_configs_make_panels_that_name_their_prescription():
    axes = pbhopt.plot(["A", "AbarC", "modern"], prescription="binned", bins=20).axes
    titles = [ax.get_title("left") for ax in axes]
    assert [title.split(":")[0] for title in titles] == ["A", "ĀC", "modern"]
    assert all("binned (20 bins)" in title for title in titles)


@pytest.mark.parametrize(
    ("command", "name", "start"),
    [
        ("plot ABC -o", "a.png", b"\x89PNG"),
        ("plot ABC --prescription each -o", "a.PDF", b"%PDF"),
        ("plot modern --mass-range 1e-15 1e-13 -o", "a.svg", b"<?xml"),
        ("validate ABC --steps 3e4 --plot", "a.png", b"\x89PNG"),
        ("scan modern lognormal mc=1e-17:1:9 sigma=0.1:2:5 --plot", "a.pdf", b"%PDF"),
        ("scan ABC power-law gamma=-1:1:3 min=1 max=2:9:3 --plot", "a.png", b"\x89PNG"),
        ("plot latest ABC --width 0.5 --mass-unit g -o", "a.png", b"\x89PNG"),
        ("check latest lognormal mc=1e20g sigma=2 --evolve --plot", "a.pdf", b"%PDF"),
        ("check latest mono mass=1e20g --f-range 1e-3 10 --plot", "a.png", b"\x89PNG"),
        ("check latest power-law gamma=1 min=1e30 max=1e31 --plot", "a.png", b"\x89PNG"),
        ("scan latest lognormal mc=30 sigma=0.1:1:4 --plot", "a.png", b"\x89PNG"),
        ("scan modern mono mass=1e-15:1e-13:9 --plot", "a.svg", b"<?xml"),
    ],
)
def test_files(cli, command, name, start):
    assert cli(command, name).status == 0
    assert Path(name).read_bytes().startswith(start)


def test_names_are_not_read_as_mathematics():
    name = r"$\frac{$ a_b% 限"
    entry = {"name": name, "points": [[1, 0.5], [10, 0.1]]}
    pbhopt.plot({"name": name, "constraints": [entry]}, "odd.svg")
    assert Path("odd.svg").read_text(encoding="utf-8").count(r"\frac{") == 2


def test_a_bad_suffix_or_no_matplotlib(cli, monkeypatch):
    assert ".png, .pdf or .svg" in cli("plot ABC -o a.jpg").err
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    for command in ("plot ABC -o", "validate ABC --plot", "scan ABC mono mass=1:2:2 --plot"):
        run = cli(command, "a.png")
        assert (run.status, "pip install matplotlib" in run.err) == (2, True)


def legend_of(figure):
    return {text.get_text() for legend in figure.legends for text in legend.get_texts()}


@pytest.fixture
def saved(monkeypatch):
    """The figures that `check` and `scan` would have saved."""
    caught = []
    monkeypatch.setattr(figures, "save_figure", lambda figure, _: caught.append(figure))
    return caught


def test_todays_limits_are_coloured_by_probe_around_a_marked_window():
    figure = pbhopt.plot("latest", mass_range=[1e-18, 1e3], mass_unit="g", f_range=(1e-9, 2))
    assert {"evaporation", "lensing", "waves", "structure", "open window"} <= legend_of(figure)
    ax = figure.axes[0]
    assert ax.get_xlim() == pytest.approx((1.98841e15, 1.98841e36))
    assert ax.get_ylim() == (1e-9, 2)
    colours = {text.get_text(): text.get_color() for text in ax.texts}
    assert len({colours[name] for name in ("EGR", "Voyager", "Comptel", "SPI", "mergers")}) == 5


def test_the_smooth_optimum_holds_f_max_all():
    (ax,) = pbhopt.plot("ABC", width=0.5).axes
    masses, density = ax.lines[0].get_data()
    area = np.sum(np.diff(np.log(masses)) * (density[1:] + density[:-1]) / 2)
    assert area == pytest.approx(0.3957, rel=0.01)


def test_the_areas_in_checks_figure_are_f_and_the_loads(saved):
    result = pbhopt.check("modern", "lognormal", mc=30, sigma=0.5, f=0.02, plot="a.png")
    upper, lower = saved[0].axes

    def area(line):
        masses, density = line.get_data()
        return np.sum(np.diff(np.log(masses)) * (density[1:] + density[:-1]) / 2)

    assert area(upper.lines[-1]) == pytest.approx(0.02, rel=0.01)
    largest = sorted((curve.load for curve in result.constraints), reverse=True)
    assert list(map(area, lower.lines)) == pytest.approx(largest[: len(lower.lines)], rel=0.02)
    assert "excluded" in upper.get_title()
    assert len(upper.collections) == 1  # only ψ is shaded, and not the region above a curve


def test_a_line_scan_draws_each_curve_and_the_window(saved):
    pbhopt.scan("modern", "lognormal", mc="1e-18:1e3:60", sigma=1, plot="a.png")
    assert {"combined limit", "allowed"} <= legend_of(saved[0])
    assert {"Voyager", "HSC-2020", "OGLE"} <= {text.get_text() for text in saved[0].axes[0].texts}


def test_a_map_hatches_what_is_untested_and_not_the_window(saved):
    for masses in ("1e-17:1e-9:9", "1e-25:1e-9:9"):
        pbhopt.scan("modern", "lognormal", mc=masses, sigma=[1, 0.5], plot="a.png")
    assert ["untested" in legend_of(figure) for figure in saved] == [False, True]


def test_a_returned_figure_embeds_no_type_3_font():
    pdf = io.BytesIO()
    pbhopt.plot("ABC").savefig(pdf, format="pdf")
    assert (b"/Type3" in pdf.getvalue(), b"/FontFile2" in pdf.getvalue()) == (False, True)


@pytest.mark.skipif(not (shutil.which("latex") and shutil.which("dvipng")), reason="needs LaTeX")
def test_labels_survive_usetex():
    with matplotlib.rc_context({"text.usetex": True}):
        figure = Figure()
        FigureCanvasAgg(figure)
        ax = figure.subplots()
        pbhopt.plot({"constraints": [{"name": "A & B ≥ 1_%", "points": [[1, 2], [9, 1]]}]}, ax=ax)
        figure.savefig(io.BytesIO(), format="png")
    assert {text.get_text() for text in ax.texts} == {r"100\%", r"A \& B $\geq$ 1\_\%"}
