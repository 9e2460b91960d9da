"""The default verdict rests on published limits. Our own merger test is for those who ask."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt import Model
from pbhopt.core.models import loads
from tests.helpers import GRAM, said

LATEST = pbhopt.load("modern-2026b")
APPROXIMATE = "only approximate"


def random_model(seed):
    random = np.random.default_rng(seed)
    mass = 10 ** (random.uniform(-1, 3) if seed % 3 else random.uniform(-18, 7))
    return Model(
        "lognormal", mc=mass, sigma=random.uniform(0.1, 1.5), f=10 ** random.uniform(-4.5, -1.5)
    )


@pytest.mark.parametrize(
    ("config", "lognormals", "bounds", "closes"),
    [
        ("relaxed", (1.27e-3, 7.75e-4, 8.12e-3, 0.0147, 0.949), (0.0159, 0.1046), 2.356),
        ("latest", (1.96e-4, 1.30e-4, 5.16e-4, 1.66e-3, 0.886), (2.40e-3, 0.0186), 2.213),
        ("strict", (1.31e-4, 1.29e-4, 5.16e-4, 1.66e-3, 0.0187), (None, 0.0186), 2.036),
    ],
)
def test_the_sets_against_the_values_from_unfitted_points(config, lognormals, bounds, closes):
    limits = pbhopt.load(config)
    centres, widths = [25 * np.exp(-0.5), 30, 5, 1, 1e20 * GRAM], [1, 0.5, 0.3, 1, 2]
    assert limits.f_max("lognormal", mc=centres, sigma=widths) == approx(lognormals, rel=0.08)
    for masses, bound in zip([(1, 1e3), (1e-10, 1e4)], bounds, strict=True):
        if bound:
            assert pbhopt.solve(limits, mass_range=masses).f_max_all == approx(bound, rel=0.08)
    scan = pbhopt.scan(limits, "lognormal", mc="1e17g:1e24g:3", sigma=[1, 3])
    assert scan.closes_at == approx(closes, rel=0.01)


@pytest.mark.parametrize("seed", range(24))
def test_the_config_and_the_set_agree_and_the_count_is_only_reported(seed):
    model = random_model(seed)
    config, set_, old = (
        pbhopt.check(c, model) for c in (LATEST, {"sets": "latest"}, "modern-2026")
    )
    for key in ("verdict", "f_max", "limited_by", "alternatives", "own_merger_test"):
        assert getattr(config, key) == getattr(set_, key)
    assert (config.f_max_linear, set_.mergers) == (config.f_max, None)
    assert (LATEST.f_max(model), LATEST.verdict(model)) == (approx(config.f_max), config.verdict)
    assert LATEST.log_likelihood(model) == approx(-1.92 * (model.f / config.f_max) ** 2)
    assert config.mergers.expected == approx(old.mergers.expected)
    assert min(config.mergers.f_merge, 1) == approx(min(old.mergers.f_merge, 1))
    asked = pbhopt.check(LATEST, model, mergers="any")
    assert (asked.f_max, asked.verdict, asked.mergers) == (old.f_max, old.verdict, old.mergers)


def test_they_shade_the_same_regions():
    def lines(config):
        (ax,) = pbhopt.plot(config, mass_range=[1e-18, 1e8]).axes
        assert "Mergers" in [line.get_label() for line in ax.lines]
        return [np.nan_to_num(line.get_xydata()).tolist() for line in ax.lines]

    assert lines("latest") == lines({"sets": "latest"})


@pytest.mark.parametrize(
    "command",
    [
        "check {} mono mass=30",
        "scan {} mono mass=20,30",
        "check {} m.yaml",
        "solve {} --uncovered skip",
    ],
)
def test_every_key_and_column_of_the_old_default_is_still_there(cli, command):
    def keys(value):
        value = value[0] if isinstance(value, list) and value else value
        if not isinstance(value, dict):
            return set()
        return {*value, *(f"{key}.{inner}" for key in value for inner in keys(value[key]))}

    Path("m.yaml").write_text("a: {shape: mono, mass: 30, f: 1e-3}")
    old, new = (command.format(name) for name in ("modern-2026", "latest"))
    assert keys(cli(old, "--format", "json").json) <= keys(cli(new, "--format", "json").json)
    assert len({cli(c, "--format", "csv").out.partition("\n")[0] for c in (old, new)}) == 1
    assert "f_merge" not in cli(new).out


@pytest.mark.parametrize(
    ("config", "settings", "curves"),
    [
        ("latest", {}, []),
        ("strict", {}, []),
        ("relaxed", {}, []),
        ("latest", {"constraints": [{"name": "LVK-O3", "color": "red"}]}, []),
        ("latest", {"add": "LVK-O3"}, ["LVK-O3"]),
        ("relaxed", {"add": "LVK-O3"}, ["LVK-O3"]),
        ("latest", {"add": [{"name": "LVK-O3", "scale": 2}]}, ["LVK-O3"]),
        ("strict-2026", {}, ["LVK-O3"]),
    ],
)
def test_our_test_replaces_a_merger_curve_unless_that_is_named(config, settings, curves):
    result = pbhopt.check(config, "mono", mass=30, mergers="astrophysical", **settings)
    for each in (result, pbhopt.check(result.config, "mono", mass=30)):
        assert [c.name for c in each.constraints if "LVK" in c.name] == curves
        assert ("takes the place of LVK" in each._repr_html_()) == (
            not curves or config == "relaxed"
        )
        assert ("count twice" in said(each)) == bool(curves)
    for other in pbhopt.load(result.config)._config.alternatives.values():
        assert [name for name in other.names if "LVK" in name] == curves


def test_impact_may_bring_the_curve_back_and_scale_what_follows_it():
    config = {"sets": "latest", "mergers": "any", "add": "SegI", "mass_range": [1, 1e3]}
    result = pbhopt.impact(config, add="LVK-O3", scale={"SegI": 2})
    assert (result.before.f_max_all > 5e-3, result.after.f_max_all) == (
        True,
        approx(2.4e-3, rel=0.02),
    )


@pytest.mark.parametrize(
    ("model", "f_max", "verdict", "says"),
    [
        ("mean=25 sigma=1 --f 0.005", 1.96e-4, "excluded", ["would allow it: f_max = 0.0086"]),
        (
            "mc=30 sigma=0.5 --f 5e-4",
            1.30e-4,
            "excluded",
            ["would allow it", "`relaxed`", "7.7e-4"],
        ),
        ("mc=30 sigma=0.5 --f 0.005", 1.30e-4, "excluded", ["would exclude it too"]),
        ("mc=30 sigma=0.5 --f 0.5", 1.30e-4, "excluded", []),
        ("mc=1e20g sigma=1", 3.97e4, "allowed", []),
    ],
)
def test_one_line_says_what_the_merger_curve_assumes(cli, model, f_max, verdict, says):
    result = cli(f"check latest lognormal {model} --format json").json
    assert (result["f_max"], result["verdict"]) == (approx(f_max, rel=3e-3), verdict)
    screen = " ".join(cli(f"check latest lognormal {model}").out.split())
    assert [part for part in says if part not in screen] == []
    assert ("takes none of the observed mergers" in screen) == ("merger" in screen) == bool(says)


@pytest.mark.parametrize(
    ("command", "is_noted"),
    [
        ("solve latest", False),
        ("solve latest --mass-range 1 1e3", True),
        ("check latest lognormal mc=1e20g sigma=2", False),
        ("check strict lognormal mc=1e-3 sigma=1", False),
        ("check latest lognormal mc=30 sigma=1", True),
        ("check latest mono mass=30", False),
        ("scan latest lognormal mc=1e16g:1e24g:5 sigma=1", False),
        ("scan latest lognormal mc=1e16g:1e35g:9 sigma=1", True),
        ("list latest", False),
    ],
)
def test_it_is_called_approximate_only_where_it_matters(cli, command, is_noted):
    assert (APPROXIMATE in cli(command).err) == is_noted


def test_a_faint_tail_does_not_switch_the_limit_off():
    heavy = Model("lognormal", mc=30, sigma=0.5, f=0.005)
    assert LATEST.verdict(heavy + Model("mono", mass="1e20 g", f=1e-18)) == "excluded"


def test_the_screen_of_a_scan_does_not_wait_for_mergers(cli, monkeypatch):
    words, counts, count = (
        "scan latest lognormal mc=1:100:3 sigma=1 --f 1e-3",
        [],
        loads.Tester.count,
    )
    monkeypatch.setattr(loads.Tester, "count", lambda *given: counts.append(1) or count(*given))
    assert cli(words, "--plot", "a.png") == cli(words, "--mergers", "off")
    assert not counts
    assert "f_merge" in cli(words, "--format", "csv").out
    assert counts
