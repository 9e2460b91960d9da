"""Limits and models as β′."""

from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import pbhopt
from tests.helpers import GRAM, config_of, lognormal_per_ln_mass, lognormal_table, said


def line_of(figure, label):
    return np.hstack([x.get_data() for x in figure.axes[0].lines if x.get_label() == label])


def test_rows_gain_the_limit_on_beta_prime(cli):
    rows = cli("scan latest mono mass=1e11g,1e25g --y-axis beta-prime --format json").json["rows"]
    assert rows[0]["beta_prime_max"] == approx(1.96e-24, rel=2e-3, abs=0)
    by_hand = rows[1]["f_max"] * (1e25 * GRAM) ** 0.5 / 3.81e8
    assert rows[1]["beta_prime_max"] == approx(by_hand, rel=1e-6, abs=0)
    assert "1.96e-24" in cli("scan latest mono mass=1e11g,1e25g --y-axis beta-prime").out


@pytest.mark.parametrize("y_axis", [None, "beta-prime"])
def test_they_agree_with_check_on_both_sides_of_the_evaporated_mass(y_axis):
    masses = GRAM * np.array([1e10, 4.5e14, 5.2e14, 6e14])
    for row in pbhopt.scan("latest", "mono", mass=masses, y_axis=y_axis).rows:
        checked = pbhopt.check("latest", "mono", mass=row["mass"], evolve=bool(y_axis))
        expected = checked.beta_prime_max
        if y_axis:
            expected = checked.f_max_initial * row["mass"] ** 0.5 / 3.81e8
        assert row["beta_prime_max"] == (expected and approx(expected, rel=1e-9, abs=0))


def test_the_figure_shows_the_minima_and_draws_a_model_in_the_same_terms():
    model = pbhopt.Model("lognormal", mc="1e11 g", sigma=0.5, f_initial=1e-6)
    figure = pbhopt.plot("latest", y_axis="beta-prime", group="curve", models={"mine": model})
    rows = pbhopt.scan("latest", "mono", mass="1e9g:1e16g:300", y_axis="beta-prime").rows
    assert 0.01 < figure.axes[0].get_ylim()[0] / min(row["beta_prime_max"] for row in rows) < 1
    assert figure.axes[0].get_xlim()[0] < 1.1e9 * GRAM

    def at_1e11_g(label):
        return np.exp(np.interp(np.log(1e11 * GRAM), *np.log(line_of(figure, label))))

    assert at_1e11_g("BBN") == approx(1.96e-24, rel=2e-3, abs=0)
    per_ln_mass = 1e-6 / (0.5 * (2 * np.pi) ** 0.5) * (1e11 * GRAM) ** 0.5 / 3.81e8
    assert at_1e11_g("mine") == approx(per_ln_mass, rel=0.01, abs=0)


@pytest.mark.parametrize("y_axis", ["f", "beta-prime"])
@pytest.mark.parametrize(("survivor", "grams"), [(None, 5.14e14), ("1e12 g", 1e12)])
def test_holes_that_are_gone_are_no_open_window(y_axis, survivor, grams):
    limits = config_of([["1e9 g", 1e-9], ["1e10 g", 1e-9]], [["1e20 g", 0.1], ["1e21 g", 0.1]])
    ax = pbhopt.plot(limits, y_axis=y_axis, mass_unit="g", lightest_survivor=survivor).axes[0]
    (band,) = (shape for shape in (*ax.patches, *ax.collections) if shape.get_zorder() == 0.4)
    path = band.get_path() if y_axis == "f" else band.get_paths()[0]
    corners = (band.get_transform() - ax.transData).transform(path.vertices)
    assert (corners[:, 0].min(), corners[:, 0].max()) == approx((grams, 1e20), rel=2e-3)


def test_a_curve_that_looks_meant_for_formation_gets_a_note():
    entry = {"name": "mine", "points": [["1e10 g", 1e-9], ["1e12 g", 1e-9]]}
    for epoch, limit in (("present", np.inf), ("formation", 1e-9 * (1e11 * GRAM) ** 0.5 / 3.81e8)):
        limits = {"constraints": [entry | {"epoch": epoch}]}
        result = pbhopt.scan(limits, "mono", mass=["1e11 g"], y_axis="beta-prime", plot="a.png")
        assert result.best["beta_prime_max"] == approx(limit, abs=0)
        assert ("`epoch: formation`" in said(result)) == (epoch == "present")


def test_the_figure_is_refused_for_a_theory():
    with pytest.raises(pbhopt.InputError, match="is for one mass or a shape"):
        pbhopt.scan("latest", lambda x: None, x=[1], y_axis="beta-prime")


def test_a_model_given_as_beta_prime(cli):
    words = "check latest lognormal mc=1e12g sigma=0.5 --beta-prime 1e-24"
    found = cli(words, "--format", "json").json
    assert (found["verdict"], found["beta_prime"], found["config"]["evolve"]) == (
        "allowed",
        1e-24,
        True,
    )
    assert (found["f_initial"], found["beta_prime_max"]) == approx((1.647e-5, 1.204e-24), 5e-4, 0)
    assert all(
        part in cli(words).out for part in ("β′ = 1e-24 is allowed", "1.204e-24", "1.647e-5")
    )
    assert "beta_prime_max" in cli(words, "--format", "csv").out
    limit = pbhopt.check("latest", "mono", mass="1e11 g", beta_prime=1e-30).beta_prime_max
    assert limit == approx(1.96e-24, rel=2e-3, abs=0)


MC = 1e12 * GRAM


@pytest.mark.parametrize(
    ("shape", "given", "mean_root"),
    [
        ("lognormal", {"mc": MC, "sigma": 2}, np.exp(0.5)),
        ("skew-lognormal", {"mc": MC, "sigma": 1, "alpha": 0}, np.exp(1 / 8)),
        ("power-law", {"gamma": 1, "min": MC, "max": 4 * MC}, 14 / 9),
        ("critical-collapse", {"mp": MC, "alpha": 2, "beta": 2}, 2 / np.pi**0.5 * 0.9190625),
        (lognormal_table(MC, 1), {"per": "lnM"}, np.exp(1 / 8)),
        (lambda M: lognormal_per_ln_mass(M, MC, 1), {"per": "lnM"}, np.exp(1 / 8)),
    ],
)
def test_beta_prime_is_the_total_over_all_masses(shape, given, mean_root):
    expected = approx(3.81e8 * 1e-25 / (mean_root * MC**0.5), rel=1e-4)
    assert pbhopt.Model(shape, given, beta_prime=1e-25).f_initial == expected
    assert pbhopt.check("latest", shape, given, beta_prime=1e-25).f_initial == expected


@pytest.mark.parametrize("settings", [{}, {"mergers": "any"}, {"prescription": "sum"}])
@pytest.mark.parametrize("mc", [MC, 1e15 * GRAM, 30])
def test_every_path_puts_the_edge_at_the_same_beta_prime(mc, settings):
    limits, shape = pbhopt.load("latest", **settings), {"mc": mc, "sigma": 0.5}
    limit = pbhopt.check(limits, "lognormal", shape, beta_prime=1e-30).beta_prime_max
    both, verdicts = limit * np.array([0.99, 1.01]), ["allowed", "excluded"]

    def theory(beta_prime):
        return pbhopt.Model("lognormal", shape, beta_prime=beta_prime)

    def halves(x):
        return theory(x / 4) + theory(3 * x / 4)

    assert limits.verdict("lognormal", shape, beta_prime=both).tolist() == verdicts
    assert limits.verdict(halves(1e-30), beta_prime=both).tolist() == verdicts
    assert limits.log_likelihood(theory(limit)) == approx(-1.92, abs=2 if settings else 1e-6)
    for rows in (
        pbhopt.scan(limits, theory, beta_prime=both).rows,
        pbhopt.scan(limits, halves, x=both).rows,
    ):
        assert [row["verdict"] for row in rows] == verdicts
        assert [row["beta_prime"] for row in rows] == approx(both, rel=1e-12, abs=0)
        assert [row["beta_prime_max"] for row in rows] == approx([limit] * 2, rel=1e-5, abs=0)
    for asked in ({"y_axis": "beta-prime"}, {"beta_prime": both[1]}):
        (row,) = pbhopt.scan(limits, "lognormal", mc=[mc], sigma=0.5, **asked).rows
        assert row["beta_prime_max"] == approx(limit, rel=1e-5, abs=0)
    assert (row["verdict"], pbhopt.robustness(limits, theory(both[1])).variants[0].verdict) == (
        "excluded",
    ) * 2


def test_the_windows_of_a_beta_prime_end_where_check_changes_its_verdict(cli):
    limits, asked = pbhopt.load("latest"), {"sigma": 0.5, "beta_prime": 1e-17}
    result = pbhopt.scan(limits, "lognormal", mc="1e12g:1e25g:9", **asked)
    for lo, hi in result.windows:
        found = limits.verdict("lognormal", mc=[lo * 0.999, lo * 1.001, hi * 0.999], **asked)
        assert (found[0] != "allowed", *found[1:]) == (True, "allowed", "allowed")
    assert "β′ = 1e-17 is allowed for mc = " in " ".join(result._repr_html_().split())


def test_a_theorys_own_beta_prime_stays_its_own(cli):
    def theory(mass, beta_prime):
        return pbhopt.Model("mono", mass=mass, f=beta_prime)

    result = pbhopt.scan("latest", theory, beta_prime=[1e-9, 0.5], mass=[10, 30])
    assert (list(result.axes), result.parameter_names) == (["beta_prime", "mass"],) * 2
    assert [(row["beta_prime"], row["f"]) for row in result.rows[1:3]] == [(1e-9, 1e-9), (0.5, 0.5)]
    rows = pbhopt.scan("latest", lambda **given: theory(**given), mass=[30], beta_prime=0.5).rows
    assert rows[0]["f"] == 0.5
    ours = pbhopt.scan("latest", theory, {"beta_prime": 0.5}, mass=[MC], beta_prime=1e-30).best
    assert (ours["beta_prime"], ours["verdict"]) == (0.5, "allowed")


def test_the_table_of_models_gives_it(cli):
    one = "a: {shape: lognormal, mc: 1e12 g, sigma: 0.5, beta_prime: 1e-24}\n"
    Path("one.yaml").write_text(one)
    Path("two.yaml").write_text(one + "b: {shape: mono, mass: 30, f: 1e-5}")
    assert "β′ = 1e-24 β′ < 1.204e-24 allowed" in " ".join(cli("check latest two.yaml").out.split())
    alone, mixed = (cli(f"check latest {name}.yaml --format latex").out for name in ("one", "two"))
    assert r"$\beta'$ & $\beta'_{\mathrm{max}}$" in alone
    assert r"$1.20\times 10^{-24}{}^\dagger$" in mixed


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--beta 1e-24", "--beta-prime"),
        ("beta=1e-24", "--beta-prime"),
        ("beta_prime=1e-24", "--beta-prime"),
        ("--beta-prime 1e-24 --f 1", "Keep one"),
        ("--beta-prime 1e-24 --no-evolve", "--beta-prime): this is at formation"),
        ("--beta-prime 1e-24 --lightest-survivor 1e5g", "`beta_prime`"),
    ],
)
def test_mistakes_point_to_the_option(cli, words, message):
    status, _, errors = cli(f"check latest lognormal mc=1e12g sigma=0.5 {words}")
    assert (status, message in errors) == (2, True)


@pytest.mark.parametrize(
    "more", ["sigma=1", "sigma=0,1", "sigma=0.1:2:4", "sigma=1,2 --group probe --beta-prime 1e-22"]
)
def test_any_shape_is_drawn_as_beta_prime(cli, more):
    words = f"scan latest lognormal mc=1e9g:1e25g:20 {more} --y-axis beta-prime --plot a.png"
    assert cli(words).status == 0


def test_its_line_is_the_limit_in_the_rows():
    ax = Figure().subplots()
    shape = {"mc": "1e10g:1e16g:9", "sigma": 1}
    rows = pbhopt.scan("latest", "lognormal", shape, y_axis="beta-prime", ax=ax).rows
    limits = [row["beta_prime_max"] for row in rows]
    assert any(np.array_equal(line.get_ydata(), limits) for line in ax.lines)
    assert line_of(ax.figure, "Evaporation")[1] == approx(limits, rel=0.5, abs=0)
    assert ax.get_ylim()[0] < min(limits) < max(limits) < ax.get_ylim()[1] < 1e-10


def test_only_a_table_of_beta_has_a_beta_prime_of_its_own():
    masses = np.geomspace(1e10, 1e14, 400)
    table = masses, 1e-24 * np.exp(-2 * np.log(masses / 1e12) ** 2)
    options = {"per": "lnM", "mass_unit": "g", "beta_prime": "table"}
    result = pbhopt.check("latest", table, quantity="beta-prime", **options)
    assert result.beta_prime == pytest.approx(1e-24 * np.sqrt(np.pi / 2), rel=1e-4, abs=0)
    assert result.verdict == "excluded"
    with pytest.raises(pbhopt.InputError, match="quantity=beta-prime"):
        pbhopt.check("latest", table, **options)


def test_a_population_with_no_holes_leaves_the_answer_in_beta_prime():
    model = pbhopt.Model("mono", mass="1e11 g", beta_prime=1e-24) + pbhopt.Model(None)
    assert pbhopt.check("latest", model).beta_prime_max == pytest.approx(1.96e-24, 1e-2, abs=0)


def test_a_small_beta_prime_is_never_shaded_as_overproduced():
    ax = Figure().subplots()
    shape = {"mc": "1e17g:1e22g:21", "sigma": 0.5, "beta_prime": 1e-16, "f_range": (1e-24, 1e-10)}
    result = pbhopt.scan("latest", "lognormal", **shape, y_axis="beta-prime", ax=ax)
    masses = [row["mc"] for row in result.rows if row["verdict"] == "overproduced"]
    shaded = [path for patch in ax.collections for path in patch.get_paths()]
    assert masses
    for beta_prime, is_shaded in ((1e-23, False), (1.5e-16, True)):
        assert any(path.contains_point((masses[-1], beta_prime)) for path in shaded) == is_shaded


@pytest.mark.parametrize(
    ("shape", "limit"), [("lognormal mc=1e20g sigma=0.5", 6.07e-16), ("mono mass=1e20g", 5.89e-16)]
)
def test_in_the_asteroid_window_the_limit_is_the_dark_matters_density(cli, shape, limit):
    words = f"check latest {shape} --beta-prime 1e-20"
    found = cli(words, "--format", "json").json
    assert found["beta_prime_max"] == approx(limit, rel=1e-3, abs=0)
    assert (found["limited_by"], (found["f_max"] or np.inf) > 1e9) == ("dark matter density", True)
    assert "dark matter's density" in cli(words).out


def test_robustness_answers_in_beta_prime(cli):
    words = "robustness latest lognormal mc=1e12g sigma=0.5 --beta-prime 1e-24"
    text, found = " ".join(cli(words).out.split()), cli(words, "--format", "json").json
    assert text.startswith("β′ = 1e-24 is allowed")
    assert "β′_max verdict flips" in text
    assert "as given 1.204e-24 allowed" in text
    limits = {v["variant"]: v["beta_prime_max"] for v in found["variants"]}
    summed = pbhopt.check(
        "latest", "lognormal", mc=MC, sigma=0.5, beta_prime=1e-24, prescription="sum"
    )
    assert (found["beta_prime"], limits["sum"]) == approx((1e-24, summed.beta_prime_max), abs=0)
    assert "beta_prime,beta_prime_max" in cli(words, "--format", "csv").out


def test_a_beta_prime_that_a_theory_ignores_is_applied_or_said_not_to_be():
    received = []

    def theory(m, **others):
        received.append(others)
        return pbhopt.Model("mono", mass=m)

    def psi(M, m, **_):
        return lognormal_per_ln_mass(M, m, 0.1)

    for function, options in ((theory, {}), (psi, {"per": "lnM"})):
        result = pbhopt.scan("latest", function, m=[MC], beta_prime=[1e-30, 1e-20], **options)
        assert [row["verdict"] for row in result.rows] == ["allowed", "excluded"]
        assert "`beta_prime` is taken as that" in said(result)
    assert received == [{"beta_prime": 1e-30}, {"beta_prime": 1e-20}]
    of_a_sum = pbhopt.scan("latest", lambda m, **_: theory(m) + theory(m), m=[MC], beta_prime=1e-30)
    assert "so it is not tested" in said(of_a_sum)
    assert pbhopt.scan("latest", theory, m=[30], beta_prime=1e-30, f=0.5).best["f"] == 0.5


def test_the_densitys_limit_counts_only_what_survives():
    limits = config_of([["1e30 g", 1], ["1e31 g", 1]])
    result = pbhopt.check(limits, "lognormal", mc="3e14 g", sigma=1, beta_prime=1e-25)
    at_the_limit = pbhopt.check(
        limits, "lognormal", mc="3e14 g", sigma=1, beta_prime=result.beta_prime_max
    )
    assert (at_the_limit.f, result.surviving_share < 0.5) == (approx(1), True)


def test_so_is_the_limit_under_another_set_capped(cli):
    text = " ".join(cli("check latest mono mass=3e22g --beta-prime 5e-15").out.split())
    assert "allowed under `relaxed`" in text
    assert f"β′_max = {(3e22 * GRAM) ** 0.5 / 3.81e8:.1e}" in text


def lognormal_in_grams(M, beta_prime):
    return pbhopt.Model("lognormal", mc=M * GRAM, sigma=0.5, beta_prime=beta_prime)


def test_an_excluded_point_is_put_down_to_its_curve(cli):
    scan = pbhopt.scan("latest", lognormal_in_grams, M=[1e18], beta_prime=[1e-15, 1e-14])
    assert [(row["verdict"], row["limited_by"]) for row in scan.rows] == [
        ("overproduced", "dark matter density"),
        ("excluded", "SPI"),
    ]
    assert "by SPI" in scan._repr_html_()
    words = "check latest lognormal mc=1e18g sigma=0.5 --beta-prime 1e-14"
    assert cli(words, "--format", "json").json["limited_by"] == "SPI"
    assert "β′_max is set by the dark matter's density" in cli(words).out
    assert "density" not in cli(words.replace("1e18g", "1e16g")).out


@pytest.mark.parametrize("sigma", [0.5, [0, 1]])
def test_in_a_scan_the_line_of_f_stops_where_no_hole_survives(sigma):
    ax = Figure().subplots()
    pbhopt.scan("latest", "lognormal", mc="1e7g:1e24g:20", sigma=sigma, y_axis="beta-prime", ax=ax)
    lines = [line for line in ax.lines if line.get_label().startswith("$f = 1$")]
    assert [line.get_xdata()[0] / GRAM for line in lines] == approx([5.1e14] * np.size(sigma), 0.01)


def test_so_does_a_theorys_contour_of_f():
    ax = Figure().subplots()
    axes = {"M": "1e7:1e24:35:log", "beta_prime": "1e-30:1e-10:11:log"}
    pbhopt.scan("latest", lognormal_in_grams, axes, ax=ax)
    (contour,) = (
        c for c in ax.collections if list(getattr(c, "levels", ())) == [0] and c.labelTexts
    )
    assert min(path.vertices[:, 0].min() for path in contour.get_paths()) > 5e14
