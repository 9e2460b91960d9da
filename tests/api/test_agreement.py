"""The commands must agree with each other, under any combination of options."""

import re

import numpy as np
import pytest
from pytest import approx

import pbhopt
from pbhopt.inputs.configs.keys import MERGER_SETTINGS
from tests.helpers import config_of, inside, said
from tests.theories import of_every_kind

SEEDS = range(24)


def random_limits(random):
    """Curves among the evaporating or the merging holes, or both, and options drawn at random."""
    curves = []
    for centre in random.choice([-18, -16, 0, 1.5], random.integers(2, 5)):
        x = np.sort(centre + random.uniform(-2, 2, random.integers(2, 5)))
        curves.append(10 ** np.column_stack([x, random.uniform(-3, 1, len(x))]))
    options = {
        "prescription": ["quadrature", "each", "sum"],
        "ends": ["stop", "extend"],
        "uncovered": ["unbounded", "skip"],
        "width": ["none", "critical-collapse", 0.3, 2.5],
        "mergers": ["off", "any", "astrophysical"],
        "evolve": [False, True],
    }
    settings = {key: values[random.integers(len(values))] for key, values in options.items()}
    if random.random() < 0.5:
        settings["mass_range"] = (curves[0][[0, -1], 0] * [0.5, 30]).tolist()
    return config_of(*curves, **settings)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_model_of_the_allowed_class_beats_the_bound(seed):
    random = np.random.default_rng(seed)
    limits = pbhopt.load(random_limits(random), evolve=False)
    if not limits.bound.bounded:  # any model would pass, so ask what does have an answer
        limits = pbhopt.load(limits, uncovered="skip")
    bound, config = limits.bound, limits.config
    centres = np.geomspace(*config["mass_range"], 200)
    if config["uncovered"] == "skip":
        centres = centres[~inside(centres, bound.uncovered)]
    for count in (1, 1, 2, 5):
        peaks = [{"mass": m, "weight": random.random()} for m in random.choice(centres, count)]
        f_max = limits.f_max({"peaks": peaks, "config": config})
        assert f_max <= bound.upper_bound * (1 + 1e-9)
    assert bound.upper_bound < np.inf
    assert pbhopt.check(limits, bound).f_max_linear == approx(bound.f_max_all, rel=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_scans_windows_are_where_check_allows(seed):
    random = np.random.default_rng(seed)
    limits = pbhopt.load(random_limits(random))
    asked = {str(random.choice(["f", "f_initial"])): 10 ** random.uniform(-3.5, 0.5)}
    shape, key, fixed = [
        ("mono", "mass", {}),
        ("lognormal", "mc", {"sigma": random.uniform(0.2, 2)}),
        ("critical-collapse", "mp", {}),
        ("power-law", "min", {"gamma": random.uniform(-1, 1), "max": 2e3}),
    ][seed % 4]
    scan = pbhopt.scan(limits, shape, fixed | {key: "1e-21:1e3:25"}, **asked)
    edges = [end for part in scan.windows + scan.model_dependent for end in part]
    masses = np.append(scan.axes[key], np.outer(edges, [0.9999, 1.0001])).clip(1e-21, 1e3)
    verdicts = limits.verdict(shape, fixed | {key: masses}, **asked)
    assert verdicts[:25].tolist() == [row["verdict"] for row in scan.rows]
    assert (inside(masses, scan.model_dependent) <= (verdicts == "model-dependent")).all()
    assert (inside(masses, scan.windows) & ~inside(masses, scan.model_dependent)).tolist() == (
        verdicts == "allowed"
    ).tolist()
    for row in scan.rows[seed % 6 :: 6]:
        single = pbhopt.check(limits, shape, fixed | {key: row[key]}, **asked)
        assert (single.verdict, single.f_max) == (
            row["verdict"],
            approx(row["f_max"], rel=1e-9, abs=0),
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_a_stronger_limit_on_the_same_masses_never_raises_f(seed):
    random = np.random.default_rng(seed)
    config = random_limits(random)
    first, *others = config["constraints"]
    stronger = config | {"constraints": [*others, first | {"scale": 0.3}], "ends": "stop"}
    before, after = pbhopt.load(config, ends="stop"), pbhopt.load(stronger)
    assert after.bound.f_max_all <= before.bound.upper_bound * (1 + 1e-9)
    model = {"mc": np.geomspace(1e-20, 1e3, 12), "sigma": 1}
    assert (after.f_max("lognormal", model) <= before.f_max("lognormal", model) * (1 + 1e-6)).all()
    given, extended, *rest = pbhopt.robustness(before).variants
    assert extended.f_max_all <= given.f_max_all * (1 + 1e-5)
    assert rest[-1].f_max_all >= given.f_max_all * (1 - 1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_styling_changes_no_number_in_any_command(seed):
    random = np.random.default_rng(seed)
    config = {
        "sets": "latest",
        "mergers": str(random.choice(MERGER_SETTINGS)),
        "evolve": seed % 3 == 0,
    }
    looks = [{"color": "red"}, {"label": "$x$"}, {"label": "a", "color": "blue"}]
    names = [name for name in pbhopt.load("latest").names if random.random() < 0.7]
    styled = config | {"constraints": [{"name": n} | looks[random.integers(3)] for n in names]}
    mass = random.choice([1e-17, 1e-11, 0.01, 30, 1e3]) * random.uniform(0.5, 2)
    plain = pbhopt.Model("lognormal", mc=mass, sigma=0.5, f=10 ** random.uniform(-4, 0))

    def numbers(config, model):
        results = (
            pbhopt.check(config, model),
            pbhopt.robustness(config, model),
            pbhopt.scan(config, model, sigma=[0.3, 1]),
            pbhopt.solve(config, uncovered="skip"),
        )
        return [r.to_dict() | {"config": None, "label": None} for r in results]

    assert numbers(styled, pbhopt.Model(plain, label="b", color="green")) == numbers(config, plain)


@pytest.mark.parametrize("seed", SEEDS[:12])
def test_each_row_of_a_theory_is_check_of_its_model(seed):
    random = np.random.default_rng(seed)
    limits = pbhopt.load(random_limits(random))
    if not limits.config["evolve"]:  # as a default, which an abundance at formation overrules
        limits = pbhopt.load(limits.config | {"chosen": []})
    masses = 10 ** np.append(random.uniform(-18, -14, 4), random.uniform(-2, 3, 4))
    asked = {"f": 0.01} if seed % 4 == 3 else {}
    result = pbhopt.scan(
        limits,
        of_every_kind,
        {"f": [0, *10 ** random.uniform(-4, 1, 2), np.inf][: 3 if asked else 4]},
        mass=masses,
        **asked,
    )
    for row in result.rows:
        if row["f (parameter)"] == 0 and asked:  # outside a scan, a function of 0 takes no f
            continue
        with np.errstate(invalid="ignore"):
            model = of_every_kind(row["mass"], row["f (parameter)"])
        checked, likelihood = (
            pbhopt.check(limits, model, **asked),
            limits.log_likelihood(model, **asked),
        )
        assert (row["verdict"], row["f"]) == (checked.verdict, approx(checked.f, rel=1e-6, abs=0))
        assert limits.verdict(model, **asked) == checked.verdict
        if row["f (parameter)"] in (0, np.inf):
            assert likelihood == -row["f"]
            continue
        assert (row["f_max"], row["limited_by"]) == (
            approx(checked.f_max, rel=1e-6, abs=0),
            checked.limited_by,
        )
        assert_goes_with(checked, likelihood)


@pytest.mark.parametrize("seed", SEEDS)
def test_beta_prime_max_is_the_edge_on_every_path(seed):
    random = np.random.default_rng(seed)
    limits = pbhopt.load(random_limits(random) if seed % 2 else "latest", evolve=True)
    shape = {"mc": 10 ** random.uniform(-20, 3), "sigma": random.choice([0, 0.5, 1.5])}
    if seed % 4 == 0:
        shape["mc"] = 10 ** random.uniform(-15, -12)  # in the asteroid window

    def model(beta_prime):
        return pbhopt.Model("lognormal", shape, beta_prime=beta_prime)

    limit = pbhopt.check(limits, model(1e-40)).beta_prime_max
    if limit == np.inf:
        assert pbhopt.check(limits, model(1)).f == 0
        return
    below, above = limits.verdict(model(limit * np.array([0.999, 1.1])))
    assert below not in ("excluded", "overproduced")
    assert above in ("excluded", "overproduced")
    rows = [
        pbhopt.scan(limits, model, beta_prime=[limit]).best,
        pbhopt.scan(limits, model(limit), mc=[shape["mc"]]).best,
        pbhopt.scan(limits, "lognormal", shape | {"mc": [shape["mc"]]}, y_axis="beta-prime").best,
    ]
    assert [row["beta_prime_max"] for row in rows] == approx([limit] * 3, rel=1e-4, abs=0)


def assert_goes_with(checked, likelihood):
    if checked.verdict == "overproduced":
        assert likelihood == -np.inf
    elif checked.verdict == "excluded":
        assert likelihood < -1.92
    elif checked.mergers is None:
        assert likelihood == approx(-1.92 * (checked.asked[0] / checked.asked[1]) ** 2)


KINDS = [
    "stops at", "have evaporated", "would make", "is taken as today's", "Untested:", "whole story",
    "passes f_max,all", "only approximate", "Triangulum", "μ distortions", "σ ≤ 1", "above f = 0.1",
    "far apart", "stops while", "No holes form", "`width` bears only",
]  # fmt: skip


@pytest.mark.parametrize("seed", SEEDS)
def test_a_scan_has_the_kinds_of_note_that_check_gives_its_points(seed):
    random = np.random.default_rng(seed)
    limits = pbhopt.load(random_limits(random) if seed % 2 else "latest")
    f, masses = 10 ** random.uniform(-6, 0), np.sort(10 ** random.uniform(-26, 10, 12))
    coarse = np.geomspace(1, 1e4, 5), f * np.array([0.1, 0.5, 1, 0.5, 0.1]) ** 2
    key, model = [
        ("mass", pbhopt.Model("mono", mass=1, f=f)),
        ("mc", pbhopt.Model("lognormal", mc=1, sigma=random.uniform(0.3, 2), f=f)),
        ("mp", pbhopt.Model(coarse, per="lnM", f="table")),
        ("mc_2", pbhopt.Model(None) + pbhopt.Model("lognormal", mc=1, sigma=1, f=f)),
    ][seed // 2 % 4]
    scanned = pbhopt.scan(limits, model, {key: masses})
    middles = [np.sqrt(lo * hi) for lo, hi in scanned.windows if not inside(masses, (lo, hi)).any()]
    each = [pbhopt.check(limits, model, {key: mass}) for mass in (*masses, *middles)]
    in_theory = said(pbhopt.scan(limits, lambda m: pbhopt.Model(model, {key: m}), m=masses))
    for kind in KINDS:
        is_given = any(kind in said(checked) for checked in each)
        if kind not in ("would make", "have evaporated"):  # these may be within another note
            assert (kind in said(scanned)) == is_given, kind
        assert (kind in in_theory) <= is_given <= (kind in said(scanned) or kind == "would make")
    for note in scanned.warnings:  # its words are those of `check` at the point that it names
        if named := re.match(rf"At (?:.*such as )?{key} = (\S+) M☉: (.{{60}})", note):
            nearest = np.argmin(abs(np.log([*masses, *middles]) - np.log(float(named[1]))))
            assert named[2] in said(each[nearest])
    for checked, mass in zip(each, masses, strict=False):
        assert_goes_with(checked, limits.log_likelihood(model, {key: mass}))
