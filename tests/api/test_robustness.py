import math
from pathlib import Path

import pytest
from pytest import approx

import pbhopt
from tests.helpers import config_of


def variants(config, **settings):
    return {v.variant: v for v in pbhopt.robustness(config, **settings).variants}


def test_abc_rests_on_an_edge(cli):
    found = variants("ABC")
    expected = {"as given": 1.485, "ends extended": 0.5102, "critical collapse": 0.3737,
                "each": 1.947, "sum": 1.457, "without doubted curves": math.inf}  # fmt: skip
    assert {name: v.f_max_all for name, v in list(found.items())[:-1]} == approx(expected, rel=2e-3)
    assert [v.verdict for v in found.values()][:3] == ["allowed", "excluded", "excluded"]
    assert cli("robustness ABC").out.startswith("f = 1 is allowed as given, but excluded with ends")
    assert "pbhopt robustness" in cli("solve ABC").out


def test_a_verdict_that_holds_throughout(cli):
    Path("dip.yaml").write_text("constraints:\n" + "- points: [[1, .01], [9, .1], [99, .01]]\n" * 2)
    assert cli("robustness dip.yaml").out.startswith("f = 1 is excluded, and that holds in every")
    assert "without doubted curves" not in variants("dip.yaml")
    assert "robustness" not in cli("solve dip.yaml").out


def test_the_curve_whose_loss_raises_f_most():
    config = config_of(*([[1, f], [10, f]] for f in (0.4, 0.1, 0.3)), prescription="each")
    *others, last = variants(config).values()
    assert (last.variant, last.f_max_all) == ("without c1", approx(0.3))
    assert [v.variant for v in others[3:]] == ["quadrature", "sum"]


@pytest.mark.parametrize("uncovered", ["skip", "unbounded"])
def test_losing_a_limit_never_seems_to_lower_f(uncovered):
    config = config_of([[1, 0.5], [10, 0.5]], [[10, 0.01], [20, 0.01]], uncovered=uncovered)
    lost = variants(config)["without c0"]
    assert (lost.verdict, lost.uncovers, lost.flips) == ("unbounded", ((1, 10),), True)


def test_masses_that_were_skipped_already_stay_skipped():
    twins = [[[1, 0.3], [10, 0.3]], [[100, 0.4], [1e3, 0.4]]] * 2
    *_, last = variants(config_of(*twins, uncovered="skip")).values()
    assert last.f_max_all == approx(math.hypot(0.4, 0.3 / 2**0.5))


@pytest.mark.parametrize(
    ("name", "f"), [("A", 1.856), ("AB", 1.404), ("Abar", 1.442), ("AbarB", 1.404)]
)
def test_extended_ends_do_not_fill_a_skipped_gap(name, f):
    found = variants(name)
    assert found["ends extended"].f_max_all == approx(f, rel=2e-3)
    assert found["ends extended"].f_max_all <= found["as given"].f_max_all


def test_with_a_width_a_lost_curve_leaves_its_masses_to_the_tails(cli):
    assert cli("robustness latest --width 3").out.startswith("f = 1 is excluded")
    *_, last = variants("latest", width=3, uncovered="skip").values()
    lost = pbhopt.solve("latest", width=3, exclude=last.without)
    assert pbhopt.solve("latest", width=3, uncovered="skip").f_max_all <= last.f_max_all
    assert last.f_max_all <= lost.f_max_all * (1 + 1e-5) < math.inf


@pytest.mark.parametrize(
    "model",
    [
        pbhopt.Model("lognormal", mean=25, sigma=1, f=0.005),
        pbhopt.Model("lognormal", mc="1e17 g", sigma=1.5, f=1e-4),
        pbhopt.Model("mono", mass="6e14 g", f=1e-10) + pbhopt.Model("mono", mass=30, f=1e-3),
    ],
)
def test_each_variant_of_a_model_is_what_check_gives(model):
    result = pbhopt.robustness("latest", model)
    settings = {
        "as given": {}, "relaxed": {}, "strict": {}, "ends extended": {"ends": "extend"},
        "evolved": {"evolve": True}, "mergers off": {"mergers": "off"},
        "mergers any": {"mergers": "any"}, "mergers astrophysical": {"mergers": "astrophysical"},
        "each": {"prescription": "each"}, "sum": {"prescription": "sum"},
    }  # fmt: skip
    *others, last = result.variants
    assert [v.variant for v in others] == list(settings)
    for variant in result.variants:
        config = variant.variant if variant.variant in ("strict", "relaxed") else "latest"
        chosen = settings.get(variant.variant, {"exclude": last.without})
        direct = pbhopt.check(config, model, **chosen)
        assert (variant.f_max, variant.verdict) == (approx(direct.f_max), direct.verdict)
        assert variant.flips == (direct.verdict != others[0].verdict)
    assert result.holds == (not any(v.flips for v in result.variants))


def test_an_abundance_at_formation_is_never_read_as_todays(cli):
    result = cli("robustness latest mono mass=1e12g --f-initial 1e-9 --format json").json
    assert not any("evolved" in v["variant"] for v in result["variants"])
    assert "cannot be read as not evolved" in result["warnings"][-1]


def test_peaks_from_standard_input_are_read_once(cli):
    saved = cli("solve ABC --format json").out
    assert "evolved" in cli("robustness ABC - --f 0.1", stdin=saved).out


def test_an_abundance_needs_a_shape(cli):
    status, _, errors = cli("robustness ABC --f 0.1")
    assert (status, "Name its shape" in errors) == (2, True)


def test_the_bound_under_the_other_sets():
    found = variants("latest", mass_range=(1e-10, 1e4))
    assert [found[k].f_max_all for k in ("relaxed", "strict")] == approx([0.1046, 0.0186], rel=0.08)


@pytest.mark.parametrize(("f", "says"), [(0.002, True), (1, False)])
def test_a_verdict_by_our_merger_test_says_whose_it_is(cli, f, says):
    screen = " ".join(cli(f"robustness modern-2026 mono mass=30 --f {f}").out.split())
    assert ("our own, and unpublished" in screen) == says
