import numpy as np
import pytest

import pbhopt
from pbhopt.api import validate as module
from pbhopt.core.solver.hull import MinNormPoint
from tests.helpers import ROWS, config_of


@pytest.mark.parametrize("name", ROWS)
def test_the_monte_carlo_reaches_wolfe_and_never_passes_it(name):
    result = pbhopt.validate(name)
    assert 0.999 <= result.ratio <= 1 + 1e-9
    assert result.f_wolfe < result.f_max_all
    assert [point.step for point in result.history] == list(range(10_000, 1_000_001, 10_000))
    assert result.history[0].acceptance_rate > 0.4 > 0.01 > result.acceptance_rate
    assert result.l2_distance < 0.1 * result.history[0].l2_distance


def test_two_separate_flat_limits():
    config = config_of([[1, 0.3], [10, 0.3]], [[10, 0.4], [100, 0.4]])
    result = pbhopt.validate(config, bins=2, steps=20_000)
    assert result.f_monte_carlo == pytest.approx(0.5)
    assert [b.monte_carlo for b in result.weights] == pytest.approx([9 / 25, 16 / 25], abs=1e-4)


def test_the_seed_and_every_setting_count(cli):
    usual = "validate ABC --steps 15000 --format csv"
    changes = ["", "--seed 1", "--step-size 0.1", "--min-gain 1e-7", "--bins 50"]
    ratios = [cli(f"{usual} {change}").out.splitlines()[1].split(",")[1] for change in changes]
    assert len(set(ratios)) == len(changes)
    assert cli(usual) == cli(usual)
    assert "has not converged" in cli(usual).err


def test_beating_the_bound_exits_1(cli, monkeypatch):
    def poor_solver(points):
        weights = np.full(len(points), 1 / len(points))
        return MinNormPoint(weights @ points, weights, 0.0)

    monkeypatch.setattr(module, "min_norm_point", poor_solver)
    run = cli("validate ABC --steps 1e4")
    assert (run.status, "beat the bound" in run.err) == (1, True)
