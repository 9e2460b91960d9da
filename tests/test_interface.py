"""What programs may rely on. Names may be added here, never taken away."""

import dataclasses
import doctest
import inspect
import pickle
import re
import typing

import pytest

import pbhopt
from pbhopt.inputs.configs import keys
from tests.helpers import ROOT

COMMON = "schema_version version name prescription config warnings curve_files "
SOLUTION = (
    COMMON + "bounded verdict f_mono mono_mass f_max_all upper_bound f_gw mean_mass sigma_mass "
    "peaks constraints windows uncovered f_gw_mono uncovered_share outside_share mergers"
)
LOOK = "group overlay size bare colors"
ARGUMENTS = {
    "solve": "config settings",
    "table": "configs compare settings",
    "list_curves": "config settings",
    "cite": "config text keys bound settings",
    "plot": f"configs output ax mass_unit f_range models {LOOK} y_axis optimum settings",
    "validate": "config steps step_size min_gain seed plot progress plot_unit settings",
    "check": f"config shape parameters f plot plot_unit f_range f_initial beta_prime {LOOK} "
    "keywords",
    "check_all": f"config models f f_initial beta_prime progress plot plot_unit f_range {LOOK} "
    "settings",
    "scan": "config shape parameters plot progress f curves plot_unit f_range f_initial "
    f"{LOOK} ax labels y_axis pool beta_prime edge samples keywords",
    "impact": "config add scale progress settings",
    "uncertainty": "config draws mass_error limit_error seed progress settings",
    "min_norm_point": "points",
    "save": "result path format mass_unit",
    "load": "config settings",
    "robustness": "config shape parameters f f_initial beta_prime progress settings",
}
CLASSES = (
    "Alternative Bin Check Checkpoint ComparedSolution CurveImpact CurveList CurveLoad CurveShare "
    "CurveLead Impact ModelRobustness ModelVariant "
    "Limits Model ListedCurve Mergers MinNormPoint Outcome Peak Result Robustness Scan Solution "
    "Spread Settings Uncertainty Validation Variant"
)
KEYS = {
    "solve ABC": {
        "": SOLUTION,
        "peaks": "mass weight limited_by edge extrapolated",
        "constraints": "name share source standing file sha256",
        "config": "name sets constraints exclude library mass_range uncovered prescription bins gw "
        "range_is_default chosen ends width mergers evolve",
    },
    "solve modern": {"": SOLUTION},
    "table A --compare": {"": SOLUTION + " published difference"},
    "list": {
        "": "schema_version version warnings curves curve_files",
        "curves": "name sets mass_range strongest_limit standing source extrapolated file "
        "probe epoch reading variant",
    },
    "validate A --steps 10": {
        "": COMMON + "ratio converged f_monte_carlo f_wolfe f_max_all l2_distance acceptance_rate "
        "steps step_size min_gain seed history weights",
        "history": "step ratio l2_distance acceptance_rate",
        "weights": "mass monte_carlo wolfe",
    },
    "check latest mono mass=1": {
        "": COMMON + "shape parameters f_max f allowed f_max_all fraction_of_bound "
        "uncovered_share outside_share constraints verdict unconstrained_share f_max_linear "
        "mergers surviving_share f_max_initial integral f_initial asked_at_formation "
        "beta_prime_max model limited_by alternatives label reading own_merger_test beta_prime "
        "evaporated_share assumes_evaporation function function_parameters",
        "mergers": "f verdict expected f_merge expected_heavy f_merge_heavy allowed_again",
        "constraints": "name share load probe",
    },
    "scan A mono mass=1:2:2": {
        "": COMMON + "shape axes f_max_all best rows f window_parameter windows closes_at integral "
        "too_many_holes edge_parameter edges samples "
        "f_initial model_dependent reading f_varies function beta_prime evaporated",
        "rows": "mass f_max unconstrained_share verdict",
    },
    "scan latest mono mass=1:2:2 --evolve --curves": {
        "rows": "mass f_max unconstrained_share verdict f_max_linear mergers surviving_share "
        "f_max_initial curves",
    },
    "robustness AC": {
        "": COMMON + "holds variants skipped",
        "variants": "variant f_max_all verdict flips without uncovers",
    },
    "robustness latest mono mass=1": {
        "": COMMON
        + "holds variants shape parameters f f_initial reading beta_prime evaporated_share "
        "function function_parameters",
        "variants": "variant f_max verdict flips limit without because_of beta_prime_max",
    },
    "impact A --scale FL=0.5": {
        "": COMMON + "added scaled before after constraints leads",
        "before": "bounded f_mono f_max_all excluded windows uncovered window_edges",
        "leads": "name strongest factor mass limit alone no_limit_before gain gain_mass gain_limit "
        "gain_limit_before weaker extrapolated",
        "constraints": "name share f_max_all_without uncovers file",
    },
    "uncertainty A --draws 2": {
        "": COMMON + "f_mono f_max_all f_gw mean_mass sigma_mass share_allowed share_unbounded "
        "draws seed mass_error limit_error skipped",
        "f_gw": "value median interval_68 interval_95",
    },
}


def test_the_exports():
    errors = ["ComputationError", "InputError", "PbhoptError"]
    assert sorted(pbhopt.__all__) == sorted([*ARGUMENTS, *CLASSES.split(), *errors, "__version__"])
    assert all(inspect.isclass(getattr(pbhopt, name)) for name in CLASSES.split())
    for name, arguments in ARGUMENTS.items():
        assert list(inspect.signature(getattr(pbhopt, name)).parameters) == arguments.split()
    assert all(issubclass(getattr(pbhopt, name), pbhopt.PbhoptError) for name in errors)


@pytest.mark.parametrize("command", KEYS)
def test_the_json_keys_are_pinned_and_documented(cli, command):
    def first(value):
        return value[0] if isinstance(value, list) else value

    document = first(cli(command, "--format", "json").json)
    manual = (ROOT / "docs" / "output.md").read_text(encoding="utf-8")
    for part, names in KEYS[command].items():
        assert set(first(document[part]) if part else document) == set(names.split())
        if part != "config":
            assert [key for key in names.split() if f"`{key}`" not in manual] == []


def test_a_result_is_frozen_and_its_attributes_are_the_json(cli):
    result = pbhopt.solve("ABC")
    assert result.to_dict() == cli("solve ABC --format json").json
    assert set(vars(result)) == set(SOLUTION.split())
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.f_max_all = 1


@pytest.mark.parametrize("name", sorted(set(pbhopt.__all__) - {"__version__"}))
def test_a_public_docstring_is_whole_and_its_example_runs(name):
    thing = getattr(pbhopt, name)
    text = inspect.getdoc(thing)
    if inspect.isclass(thing):
        described = [key for key in vars(thing).get("__annotations__", {}) if key[0] != "_"]
        assert "Attributes\n---" in text
    else:
        described = list(inspect.signature(thing).parameters)
        assert "Returns\n---" in text
    headings = " ".join(line.partition(":")[0] for line in text.splitlines() if line[:1] != " ")
    assert set(described) <= set(re.findall(r"\w+", headings))
    assert "docs/" not in text
    example = doctest.DocTestParser().get_doctest(text, {"pbhopt": pbhopt}, name, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_the_typed_settings_are_the_config_keys():
    hints = typing.get_type_hints(pbhopt.Settings)
    assert hints.keys() == keys.KEYS.keys()
    for name, key in keys.KEYS.items():
        if key.flag and key.flag.choices and name != "width":
            assert typing.get_args(hints[name]) == key.flag.choices
