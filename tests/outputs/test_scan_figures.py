"""The plane of a theory, and the lines for several widths."""

import math
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from pytest import approx

import pbhopt
from pbhopt.outputs.figures import drawing, style
from tests.spectrum import peak
from tests.theories import transition


@pytest.fixture
def ax():
    figure = Figure(figsize=(8, 6), dpi=150, layout="constrained")
    FigureCanvasAgg(figure)
    return figure.subplots()


def written(ax):
    return [text.get_text() for text in (*ax.texts, *ax.get_legend().get_texts())]


def colours_at(ax, points):
    """What is painted at some points, once all lines, hatches and words are gone."""
    for text in ax.texts:
        text.set_visible(False)
    for collection in ax.collections:
        collection.set_linewidth(0)
    ax.figure.canvas.draw()
    image = np.asarray(ax.figure.canvas.buffer_rgba())[::-1] / 255
    return [to_hex(image[int(y), int(x)]) for x, y in ax.transData.transform(points)]


@pytest.mark.parametrize("seed", range(3))
def test_the_plane_never_contradicts_a_row(ax, seed):
    random = np.random.default_rng(seed)

    def jumpy(a, b):
        mass, f = (
            random.choice([1e-17, 1e-13, 1e-6, 30]),
            random.choice([0, 1e-9, 0.2, 9, math.inf]),
        )
        return pbhopt.Model("mono", mass=mass, f=f)

    a, b = np.geomspace(1, 1e9, 9), random.permutation(np.linspace(-1, 1, 8))
    result = pbhopt.scan("latest", jumpy, a=a, b=b, ax=ax)
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "linear")
    probes = {curve.name: curve.probe for curve in pbhopt.list_curves("latest").curves}
    hues = {"evaporation": style.VERMILION, "lensing": style.BLUE, "waves": style.PURPLE}

    def expected(row):
        if row["verdict"] == "allowed":
            return "#ffffff"
        is_excluded = row["verdict"] == "excluded"
        return drawing.region_tint(
            ax, hues[probes[row["limited_by"]]] if is_excluded else style.GREY
        )

    rows = [row for row in result.rows if 1 < row["a"] < 1e9 and abs(row["b"]) < 1]
    assert colours_at(ax, [(row["a"], row["b"]) for row in rows]) == list(map(expected, rows))


def test_an_edge_lies_where_f_meets_f_max_and_not_midway_between_rows(ax):
    def theory(f, b):
        return pbhopt.Model("mono", mass=30, f=f)

    f_max = pbhopt.scan("latest", theory, {"f": [1e-9, 1e-3]}, b=[0, 1], ax=ax).best["f_max"]
    below, above = colours_at(ax, [(0.9 * f_max, 0.5), (1.1 * f_max, 0.5)])
    assert (below, above) == ("#ffffff", drawing.region_tint(ax, style.PURPLE))


def test_the_plane_names_its_regions_and_labels_its_contours(ax):
    def theory(T, beta_H):
        return math.nan if beta_H > 8.8 else transition(T, beta_H)

    labels = {"T": "$T$ / GeV", "beta_H": "5$ of _it"}
    pbhopt.scan("latest", theory, T="1e-8:1e9:40:log", beta_H="5:9:20", ax=ax, labels=labels)
    inside = {text.get_text() for text in ax.texts}
    assert {"Microlensing", "Evaporation", "overproduced", "allowed", "$1$"} <= inside
    assert {"untested", "undefined", "contours of $f$"} <= set(written(ax))
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("$T$ / GeV", r"5\$ of _it")


def test_a_shape_gets_the_plane_when_it_is_grouped_by_probe(ax):
    pbhopt.scan("latest", "lognormal", sigma=[0.5, 1], mc="1e-18:1e2:40", group="probe", ax=ax)
    tints = [drawing.region_tint(ax, hue) for hue in (style.VERMILION, style.BLUE, style.PURPLE)]
    found = colours_at(ax, [(mc, 0.7) for mc in (1e-13, 1e-17, 1e-5, 10)])
    assert found == ["#ffffff", *tints]


def test_one_axis_of_a_theory_shows_f_and_f_max(ax):
    result = pbhopt.scan("latest", transition, T="1:1e4:9:log", beta_H=7.5, ax=ax)
    drawn = [line.get_ydata() for line in ax.lines if len(line.get_ydata()) == 9]
    for key in ("f", "f_max"):
        assert any(np.array_equal(y, [row[key] for row in result.rows]) for y in drawn)


def test_each_listed_width_gets_a_line_which_is_its_rows(ax):
    result = pbhopt.scan("ABC", "lognormal", sigma="0,0.5,2", mc="1e-15:1e3:30", ax=ax)
    lines = {line.get_label(): line.get_ydata() for line in ax.lines}
    for sigma, label in {0: "one mass", 0.5: r"$\sigma = 0.5$", 2: r"$\sigma = 2$"}.items():
        assert label in written(ax)
        assert lines[label] == approx([r["f_max"] for r in result.rows if r["sigma"] == sigma])


@pytest.mark.parametrize("sigma", ["0.5:2:3", [1, 2, 3, 4, 5, 6, 7]])
def test_a_range_or_a_long_list_is_still_a_map(ax, sigma):
    pbhopt.scan("ABC", "lognormal", mc="1:100:9", sigma=sigma, ax=ax)
    assert len(ax.figure.axes) == 2  # with its colour bar


@pytest.mark.parametrize("model", [None, math.inf])
@pytest.mark.parametrize("b", [1, [1, 2]])
def test_a_theory_with_nothing_to_draw_still_gets_its_figure(model, b):
    def theory(a, b):
        return model and pbhopt.Model("mono", mass=1, f=model)

    pbhopt.scan("latest", theory, a=[1, 2], b=b, plot="plane.pdf")
    assert Path("plane.pdf").stat().st_size > 1000


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"labels": {"y": "a"}, "plot": "a.png"}, "unknown key 'y'"),
        ({"labels": {"x": "a"}}, "for a figure"),
        ({"overlay": "GECCO", "plot": "a.png"}, "shows no curves"),
        ({"ax": "left"}, "matplotlib Axes"),
        ({"plot": "a.gif"}, "unknown image format"),
    ],
)
def test_a_bad_figure_is_refused_before_the_theory_is_called(options, message):
    with pytest.raises(pbhopt.InputError, match=message):
        pbhopt.scan("latest", lambda x: 1 / 0, x=[1, 2], **options)


@pytest.mark.parametrize("group", ["probe", "curve"])
def test_a_users_curve_leaves_the_regions_below_their_own_colours(group):
    def painted(add):
        figure = Figure(figsize=(8, 6))
        FigureCanvasAgg(figure)
        view = {"mass_range": [1e-3, 1e5], "f_range": [1e-6, 1], "optimum": False}
        pbhopt.plot("latest", ax=(ax := figure.subplots()), add=add, group=group, **view)
        return colours_at(ax, [(30, 1e-3), (0.02, 0.1), (3e3, 3e-4), (30, 3e-5)])

    *below, newly_excluded = painted([{"name": "mine", "points": [[0.01, 1e-5], [5e3, 1e-5]]}])
    assert ([*below, "#ffffff"], newly_excluded != "#ffffff") == (painted([]), True)


@pytest.mark.parametrize("bare", [False, True])
def test_too_large_a_beta_prime_is_shaded_as_overproduced(ax, bare):
    pbhopt.plot("latest", ax=ax, y_axis="beta-prime", mass_unit="g", bare=bare)
    above, below = colours_at(ax, [(1e20, 1e-5), (1e20, 1e-18)])
    assert above == drawing.region_tint(ax, style.GREY) != below
    assert "overproduced" in written(ax)


def test_a_verdict_is_painted_only_in_cells_that_have_it_at_a_corner(ax):
    result = pbhopt.scan("latest", transition, T="1e-2:1e14:30:log", beta_H="5:9:20", ax=ax)
    (T, beta_H), verdicts = result.axes.values(), [row["verdict"] for row in result.rows]
    verdicts, parts = np.reshape(verdicts, (30, 20)), np.linspace(0.1, 0.9, 9)
    grey, places = drawing.region_tint(ax, style.GREY), []
    for i, j in np.ndindex(29, 19):
        if "overproduced" not in verdicts[i : i + 2, j : j + 2]:
            y = (beta_H[j] + beta_H[j + 1]) / 2
            places += [(T[i] * (T[i + 1] / T[i]) ** part, y) for part in parts]
    assert grey not in colours_at(ax, places)


def test_no_contour_touches_the_label_of_another():
    figure = Figure(figsize=(4.5, 4.5), layout="constrained")
    FigureCanvasAgg(figure)
    ax = figure.subplots()
    pbhopt.scan("latest", peak, k_star="1e3:1e19:25:log", A="1e-4:0.1:40:log", ax=ax, evolve=True)
    figure.draw_without_rendering()
    assert "contours of $f$ at formation" in written(ax)
    contours = [one for one in ax.collections if getattr(one, "labelTexts", None)]
    assert len(contours) >= 2
    for one, other in permutations(contours, 2):
        path = ax.transData.transform_path(other.get_paths()[0])
        assert not path.intersects_bbox(one.labelTexts[0].get_window_extent(), filled=False)
