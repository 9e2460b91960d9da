import io
import pickle
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from pathlib import Path

import matplotlib
import matplotlib.style
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.text import Text
from scipy.ndimage import maximum_filter

import pbhopt
from pbhopt.inputs.catalogue import shipped
from pbhopt.outputs.figures import pictures as figures
from tests.helpers import ROWS, config_of, said


def sixty_curves():
    random = np.random.default_rng(0)
    corners = random.uniform([-17, -4, 0.5], [3, -0.5, 3], (60, 3))
    return config_of(
        *(10 ** np.array([[x - w, 0.2], [x, y], [x + w, 0.2]]) for x, y, w in corners),
        uncovered="skip",
    )


MODELS = {
    "light": pbhopt.Model("lognormal", mc="1e20 g", sigma=1, label=r"light, $\sigma = 1$"),
    "_both": pbhopt.Model("mono", mass=1e-5, f=1e-3)
    + pbhopt.Model("lognormal", mc=30, sigma=0.5, f=1e-3),
}
PROBES = {"Evaporation", "Microlensing", "Dynamics", "Accretion", "Structure"}


def assert_labels_are_clear(ax):
    """By matplotlib's own geometry, and none of the placer's."""
    ax.figure.draw_without_rendering()
    boxes = [(text.get_text(), text.get_window_extent()) for text in ax.texts]
    assert not [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    assert all(ax.bbox.contains(*box.p0) and ax.bbox.contains(*box.p1) for _, box in boxes)
    for line in ax.lines:
        path = line.get_transform().transform_path(line.get_path())
        crossed = [text for text, box in boxes if path.intersects_bbox(box.padded(-1), False)]
        assert not crossed


def written(ax):
    return {text.get_text() for text in ax.texts}


@pytest.mark.parametrize("size", [None, "column", "page", "talk"])
@pytest.mark.parametrize("config", [*ROWS, "modern", "latest", "strict", "relaxed"])
def test_every_limit_is_labelled_and_no_label_is_crossed(config, size):
    result, figure = pbhopt.solve(config), pbhopt.plot(config, size=size)
    (ax,) = figure.axes
    assert_labels_are_clear(ax)
    labels = {shipped.curve_file(curve.name)["label"].text() for curve in result.constraints}
    assert (PROBES if shipped.is_dated(result.name) else labels) <= written(ax)
    assert ax.get_ylim()[1] >= max(1, result.f_max_all if result.bounded else 0)
    if size:
        assert figure.get_figwidth() == pytest.approx({"column": 3.4, "page": 7}.get(size, 40 / 3))
        least = min(text.get_fontsize() for text in figure.findobj(Text) if text.get_text())
        assert least >= (16 if size == "talk" else 8)
    assert figure.bbox.padded(1).contains(*figure.get_tightbbox().p1 * figure.dpi)


def test_sixty_curves_are_all_labelled():
    (ax,) = pbhopt.plot(sixty_curves()).axes
    assert_labels_are_clear(ax)
    assert {f"c{j}" for j in range(60)} <= written(ax)


def test_the_figure_for_a_paper():
    figure = pbhopt.plot("latest", models=MODELS, overlay="projected", size="column", bare=True)
    (ax,) = figure.axes
    assert_labels_are_clear(ax)
    assert written(ax) == {*PROBES, "Mergers"}
    assert {r"light, $\sigma = 1$", "_both", "GECCO"} <= legend_of(figure)
    assert (ax.get_title("left"), len(ax.patches), len(ax.collections)) == ("", 0, 6)
    lines = {line.get_label().strip(): line for line in ax.lines}
    assert (lines["GECCO"].get_linestyle(), lines["Evaporation"].get_linestyle()) == ("--", "-")
    assert max(lines[r"light, $\sigma = 1$"].get_ydata()) == pytest.approx(0.3989, rel=0.01)
    assert max(lines["_both"].get_ydata()) == pytest.approx(1e-3 * 0.7979, rel=0.01)
    assert [1e-5, 1e-3] in [np.round(line.get_xydata()[-1], 9).tolist() for line in ax.lines]


def test_check_and_plot_give_the_same_figure_of_models(cli):
    Path("m.yaml").write_text("a: {shape: lognormal, mc: 1, sigma: 1, f: 0.01, color: red}")
    cli("plot latest --models m.yaml --size page -o a.png")
    cli("check latest m.yaml --size page --plot b.png")
    assert Path("a.png").read_bytes() == Path("b.png").read_bytes()


def test_an_overlay_enters_no_number_and_a_projection_is_never_shaded():
    plain = pbhopt.check("latest", "mono", mass="1e20 g")
    drawn = pbhopt.check("latest", "mono", mass="1e20 g", plot="a.png", overlay=["projected"])
    assert drawn.to_dict() == plain.to_dict()
    (ax,) = pbhopt.plot({"sets": "projected"}, group="curve").axes
    assert not ax.collections


def test_a_users_curve_is_named_by_itself():
    entry = {"name": "mine", "points": [[1e-8, 1e-4], [1e-3, 1e-4]], "probe": "lensing"}
    assert {"mine", "Microlensing"} <= written(pbhopt.plot("latest", add=[entry]).axes[0])


def test_the_envelopes_are_what_is_drawn():
    masses, limits = np.array([1e-17, 1e-14, 1e-6, 29, 1e6]), pbhopt.load("latest")
    envelopes = limits.envelopes(masses)
    (ax,) = pbhopt.plot(limits, colors={"lensing": "teal"}).axes
    lines = {line.get_label(): line for line in ax.lines}
    for probe, label, k in [("evaporation", "Evaporation", 0), ("lensing", "Microlensing", 2)]:
        x, y = np.log(lines[label].get_xydata()[:-1].T)
        assert np.exp(np.interp(np.log(masses[k]), x, y)) == pytest.approx(envelopes[probe][k])
    assert envelopes["waves"][3] == pytest.approx(limits.limit(29)[limits.names.index("LVK-O3")])
    assert all(np.isinf(envelope[1]) for envelope in envelopes.values())
    assert lines["Microlensing"].get_color() == matplotlib.colors.to_hex("teal")


def test_a_saved_figure_depends_on_neither_the_users_style_nor_other_threads():
    def draw(name):
        pbhopt.plot("latest", name, models=MODELS)
        return Path(name).read_bytes()

    usual = draw("usual.png")
    odd = {"text.parse_math": False, "savefig.bbox": "tight", "lines.linewidth": 5}
    with matplotlib.style.context(["dark_background", odd]):
        before = dict(matplotlib.rcParams.copy().items())
        with ThreadPoolExecutor(3) as pool:
            assert set(pool.map(draw, ["a.png", "b.png", "c.png"])) == {usual}
        assert dict(matplotlib.rcParams.copy().items()) == before


def test_a_figure_can_be_pickled():
    figure = pickle.loads(pickle.dumps(pbhopt.plot("latest", size="column")))
    figure.savefig("a.pdf")
    assert written(figure.axes[0]) >= PROBES


def test_the_callers_style_applies_on_their_axes():
    with matplotlib.style.context(["dark_background", {"font.size": 14}]):
        figure = Figure()
        FigureCanvasAgg(figure)
        pbhopt.plot("latest", ax=(ax := figure.subplots()), models=MODELS)
        handles, labels = ax.get_legend_handles_labels()
    assert {"_both", "Evaporation"} <= {label.strip() for label in labels}
    assert handles[0].get_color() == "#ffffff"
    assert min(text.get_fontsize() for text in ax.texts) == 14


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
    figure = pbhopt.plot(
        "latest", mass_range=[1e-18, 1e3], mass_unit="g", f_range=(1e-9, 2), group="curve"
    )
    assert {"evaporation", "microlensing", "mergers", "structure", "open window"} <= legend_of(
        figure
    )
    ax = figure.axes[0]
    assert ax.get_xlim() == pytest.approx((1.98841e15, 1.98841e36))
    assert ax.get_ylim() == (1e-9, 2)
    colours = {text.get_text(): text.get_color() for text in ax.texts}
    assert (
        len({colours[name] for name in ("Extragalactic γ", "Voyager 1", "COMPTEL", "LVK O3")}) == 4
    )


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

    (psi,) = (line for line in upper.lines if line.get_label() == "lognormal")
    assert area(psi) == pytest.approx(0.02, rel=0.01)
    largest = sorted((curve.load for curve in result.constraints), reverse=True)
    assert list(map(area, lower.lines)) == pytest.approx(largest[: len(lower.lines)], rel=0.02)
    assert "excluded" in upper.get_title()
    assert len(upper.collections) == len(written(upper))  # the limits are shaded, and not ψ


def test_a_line_scan_draws_each_curve_and_the_window(saved):
    pbhopt.scan("modern", "lognormal", mc="1e-18:1e3:60", sigma=1, plot="a.png")
    assert {"combined limit", "allowed"} <= legend_of(saved[0])
    assert {"Voyager 1", "Subaru HSC", "OGLE"} <= {
        text.get_text() for text in saved[0].axes[0].texts
    }


def test_a_map_hatches_what_is_untested_and_not_the_window(saved):
    for masses in ("1e-17:1e-9:9", "1e-25:1e-9:9"):
        pbhopt.scan("modern", "lognormal", mc=masses, sigma="0.5:1:2", plot="a.png")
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


def test_the_papers_four_panels_fit_a_page():
    for ax in pbhopt.plot(size="page").axes:
        assert_labels_are_clear(ax)


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="pdftoppm is not installed")
@pytest.mark.parametrize("fonttype", [3, 42])
def test_a_figure_keeps_its_minus_signs_in_pdf_pages(fonttype):
    # By their ink, since a font of type 3 may draw a sign that cannot be read back as text.
    def ink(file):
        command = ["pdftoppm", "-r", "300", "-gray", "-png", "-singlefile", file, "page"]
        assert subprocess.run(command, capture_output=True, check=True).stderr == b""
        return 1 - imread("page.png")[:, :, 0]

    def missing_from(file):
        return ((ink("alone.pdf") > 0.6) & (maximum_filter(ink(file), 5) < 0.3)).sum()

    figure = pbhopt.plot("ABC", "alone.pdf")
    with matplotlib.rc_context({"pdf.fonttype": fonttype}), PdfPages("pages.pdf") as pages:
        pages.savefig(figure)
    assert missing_from("pages.pdf") == 0
    figure.axes[0].yaxis.get_major_ticks()[1].label1.set_alpha(0)
    figure.savefig("faulty.pdf")
    assert missing_from("faulty.pdf") > 0


@pytest.mark.parametrize("size", ["column", "page", "talk"])
@pytest.mark.parametrize("config", ["latest", "strict", "relaxed"])
def test_a_regions_name_stands_on_its_own_colour_or_on_none(config, size):
    figure = pbhopt.plot(config, size=size, bare=True)
    (ax,) = figure.axes
    figure.draw_without_rendering()
    sheets = {fill.get_facecolor()[0][:3].round(2).tobytes(): fill for fill in ax.collections}
    assert len(sheets) == 6
    order = ["Evaporation", "Microlensing", "Accretion", "Mergers", "Structure", "Dynamics"]
    for text in ax.texts:
        place = text.get_position()
        below = [
            name
            for name, fill in zip(order, ax.collections, strict=True)
            if any(
                path.transformed(ax.transData).contains_point(ax.transData.transform(place))
                for path in fill.get_paths()
            )
        ]
        assert below[-1:] == [text.get_text()] or (text.get_text(), below) == ("Structure", [])


def test_a_users_curve_is_the_boldest():
    entry = {"name": "mine", "points": [[1e-14, 1], [1e-12, 1e-3], [1e-10, 1]]}
    (ax,) = pbhopt.plot("latest", add=[entry]).axes
    assert max(ax.lines, key=lambda line: line.get_linewidth()).get_label() == "mine"
    assert [text.get_text() for text in ax.texts if text.get_weight() == "bold"] == ["mine"]


def test_a_bare_figure_has_no_grey_band_and_no_name_for_f_1():
    for bare in (False, True):
        entries = legend_of(pbhopt.plot("ABC", bare=bare)) & {"combined limit", "$f = 1$"}
        assert len(entries) == (0 if bare else 2)


def test_the_figure_holds_the_notes_that_the_command_prints(cli):
    printed = cli("plot A ABC -o a.png").err.splitlines()
    assert printed == [f"note: {note}" for note in pbhopt.plot(["A", "ABC"]).warnings]
    assert "discredited" in printed[0]


@pytest.mark.parametrize("width", ["none", 0.5])
def test_the_optimum_is_explained_and_can_be_left_out(cli, width):
    def optimum_in(figure):
        return [text for text in legend_of(figure) if "peak" in text or "optimum" in text]

    usual, alone = (
        pbhopt.plot("latest", mass_range=[1e-3, 1e5], width=width, optimum=wanted)
        for wanted in (True, False)
    )
    assert optimum_in(usual)
    assert "--no-optimum" in said(usual)
    assert (optimum_in(alone), alone.warnings) == ([], ())
    assert "max,all" not in alone.axes[0].get_title("left")
    assert cli("plot latest --mass-range 1e-3 1e5 --no-optimum -o a.png") == (0, "", "")
    assert "--no-optimum" not in said(pbhopt.plot("ABC")) + said(pbhopt.plot("latest"))


@pytest.mark.parametrize("how", ["add", "overlay"])
@pytest.mark.parametrize("more", [{}, {"models": MODELS}, {"y_axis": "beta-prime"}])
def test_the_axes_take_in_a_users_curve_or_a_note_says_that_they_do_not(how, more):
    Path("light.txt").write_text("M[g] f\n1e5 1\n1e7 1e-9\n1e10 0.01\n")
    given = {how: "light.txt", "lightest_survivor": "1e5 g", "mass_unit": "g", **more}
    figure = pbhopt.plot("latest", **given)
    (line,) = (
        line
        for line in figure.axes[0].lines
        if line.get_label() == "light" and line.get_xdata()[0] < 1e6
    )
    assert figure.axes[0].get_xlim()[0] == pytest.approx(1e5)
    assert figure.axes[0].get_ylim()[0] < np.nanmin(line.get_ydata())
    assert "Not within" not in said(figure)
    assert "axes: light" in said(pbhopt.plot("latest", mass_range=[1e-16, 100], **given))


def test_so_does_a_range_in_a_config_and_one_that_hides_a_model():
    Path("light.txt").write_text("M[g] f\n1e5 1\n1e10 0.01\n")
    figure = pbhopt.plot(pbhopt.load("latest", add="light.txt", mass_range=[1, 100]))
    assert (figure.axes[0].get_xlim(), "axes: light." in said(figure)) == ((1, 100), True)
    assert "axes: light." in said(pbhopt.plot("latest", models=MODELS, mass_range=[1e-6, 100]))
    assert "axes: _both." in said(pbhopt.plot("latest", models=MODELS, f_range=[0.01, 1]))


@pytest.mark.parametrize("suffix", ["png", "pdf"])
def test_labels_on_four_panels_hold_once_the_layout_has_settled(suffix):
    figure, notes = Figure(figsize=(7, 6), layout="constrained"), []
    FigureCanvasAgg(figure)
    for ax, sigma in zip(figure.subplots(2, 2).flat, (0, 0.5, 1, 2), strict=True):
        shape = {"mc": "1e-18:1e4:100", "sigma": sigma}
        notes += pbhopt.scan("ABC", "lognormal", shape, ax=ax, bare=True).warnings
    figure.suptitle("A title\nthat takes room", size=20)
    figure.savefig(f"panels.{suffix}")
    assert any(re.search(r"unlabelled, .* size: \w", note) for note in notes)
    for ax in pickle.loads(pickle.dumps(figure)).axes:
        assert_labels_are_clear(ax)
        assert len(ax.texts) >= 6
        leaders = [line.get_xydata()[-1] for line in ax.lines if line.get_linewidth() < 0.5]
        for text in ax.texts:
            (edge,) = (line for line in ax.lines if line.get_label() == text.get_text())
            (x, y), box = np.log(text.get_position()), text.get_window_extent().padded(6)
            is_inside = y > np.interp(x, *np.log(edge.get_data()))
            assert is_inside or any(box.contains(*ax.transData.transform(end)) for end in leaders)


def test_axes_that_are_cleared_get_no_labels_back():
    ax = Figure(layout="constrained").subplots()
    pbhopt.plot("ABC", ax=ax)
    ax.clear()
    ax.figure.savefig("a.png")
    assert not ax.texts
