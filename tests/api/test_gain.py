"""What a changed curve gains, against closed forms."""

import pytest
from pytest import approx

import pbhopt
from tests.helpers import GRAM, config_of

# f = 0.01 M² up to 100 M☉, where that is 100, and then a gap up to 1e4 M☉.
OLD = config_of([[1, 0.01], [100, 100]], [[1e4, 0.1], [1e5, 0.1]])


def lead_and_screen(config=OLD, **change):
    result = pbhopt.impact(config, **change)
    return result.leads[0], " ".join(result._repr_html_().replace("&lt;", "<").split())


def added(*points, **options):
    return lead_and_screen(add={"name": "new", "points": points, **options})


@pytest.mark.parametrize("mass", [50, 1000])
def test_a_curve_that_enters_a_window_gains_on_f_1(mass):
    lead, screen = added([20, 0.8], [mass, 0.25], [2000, 0.9])
    assert (lead.gain, lead.gain_mass, lead.gain_limit) == approx((4, mass, 0.25))
    assert lead.gain_limit_before == 1
    assert "a factor of 4: f < 0.25, where f = 1 was allowed" in screen


def test_one_that_deepens_a_limit_gains_on_that():
    lead, screen = added([1, 1e-3], [5, 1e-3])
    assert (lead.gain, lead.gain_mass, lead.gain_limit_before) == approx((250, 5, 0.25))
    assert "f < 0.001, against 0.25 before" in screen


def test_the_gain_may_be_largest_where_the_old_limit_passes_1():
    lead, _ = added([1, 1e-3], [100, 0.1])
    assert (lead.gain, lead.gain_mass) == approx((100, 10))


def test_one_above_f_1_gains_nothing():
    lead, screen = added([50, 2], [1000, 2])
    assert (lead.gain, lead.gain_mass, bool(lead.strongest)) == (None, None, True)
    assert "It gains nothing" in screen


@pytest.mark.parametrize(
    ("scale", "gain", "words"),
    [(0.2, approx(5), "a factor of 5:"), (1, None, "is unchanged"), (5, None, "is weaker than")],
)
def test_a_scaled_curve_is_measured_against_its_earlier_self(scale, gain, words):
    for config, name in ((OLD, "c0"), ("ABC", "FL")):
        lead, screen = lead_and_screen(config, scale={name: scale})
        assert (lead.gain, lead.weaker) == (gain, scale > 1)
        assert words in screen
        assert ("gains" in screen) == (scale < 1)


def test_a_curve_that_is_replaced_by_a_weaker_one():
    lead, _ = lead_and_screen("ABC", add={"name": "FL", "scale": 5})
    assert (lead.gain, lead.weaker) == (None, True)


def test_a_lead_that_rests_on_an_extension_says_so():
    lead, screen = added([20, 0.5], [50, 0.5], extend=[None, 500])
    assert lead.extrapolated == (approx((50, 500)),)
    assert "At 50 to 500 M☉ that rests on its extension" in screen
    assert "extension" not in added([20, 0.5], [50, 0.5])[1]


def test_a_steep_limit_from_evaporation():
    points = [[f"{mass} g", (mass / 6e17) ** 3.4] for mass in (1e16, 8e17)]
    lead, _ = lead_and_screen("latest", add={"name": "mine", "points": points})
    assert (lead.gain, lead.gain_mass) == approx((83.6, 1.04e16 * GRAM), rel=3e-3)


def test_latex_and_csv_give_what_the_screen_leads_with(cli):
    words = "impact latest --add GECCO --add GRB-parallax --scale SPI=3 --mass-unit g --format"
    tex, sheet = cli(words, "latex").out, cli(words, "csv")
    for part in (
        r"2.85\times 10^{17}$ to $10^{22}",
        "no bound",
        "GECCO (a projection), added",
        "it is weaker",
    ):
        assert part in tex
    assert "infty" not in tex
    assert sheet.out.startswith("name,share,f_max_all_without")
    for part in ("2.85e17 to 1e22 g", "After, ", "gains most at", "f = 1 is then excluded"):
        assert part in sheet.err
