"""Which of several columns is taken for the value."""

import numpy as np
import pandas as pd
import pytest

import pbhopt

MASSES = np.geomspace(1, 100, 6)
LIMIT, FLAGS, OTHER = 0.01 / MASSES, [0, 1, 1, 0, 1, 1], np.linspace(0.2, 0.7, 6)


def used(columns):
    pd.DataFrame({"M": MASSES, **columns}).to_csv("mine.csv", index=False)
    (curve,) = pbhopt.list_curves("mine.csv").curves
    return curve.reading.column_names[1]


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        *((name, OTHER) for name in [
            "f_GW [Hz]", "f_GW (kHz)", "f_GW/Hz", "f_GW_Hz", r"$f_{GW}$ [$\rm Hz$]", "f_peak in Hz",
            "flux limit [erg/cm^2/s]", "rate limit [Gpc^-3 yr^-1]", "speed limit (km/s)",
            "f_ISCO [1e3 Hz]", "energy_limit [GeV]", "detection limit [mag]", "f_orb [1/s]",
        ]),
        ("is_upper_limit", FLAGS),
        ("limit flag", [1.0] * 6),
        ("is_upper_limit", [True] * 6),
        ("limit_type", ["upper"] * 6),
        ("f_valid", [1, None, 1, 0, 1, 1]),
    ],
)  # fmt: skip
def test_a_lookalike_does_not_displace_the_value(name, cells):
    assert used({"UL": LIMIT, name: cells}) == "UL"


@pytest.mark.parametrize("observed", ["observed", "Obs.", "UL_obs"])
@pytest.mark.parametrize("expected", ["expected limit", "exp_limit", "limit (expected)", "f_exp"])
def test_nor_does_the_expected_limit_displace_the_observed(observed, expected):
    assert used({observed: LIMIT, expected: LIMIT / 3}) == observed


@pytest.mark.parametrize(
    "name",
    [
        "f",
        "f_DM",
        "f_MeV",
        "f_x [NFW]",
        "f_LSST (10 yr)",
        "f_511_keV",
        "f_x [%]",
        "f_CMB (Planck)",
        "f_x (K2)",
        "expected limit",
    ],
)
def test_a_limit_still_displaces_what_is_none(name):
    assert used({"N_exp": OTHER, name: LIMIT}) == name


@pytest.mark.parametrize("name", ["f", "psi", "dn/dM [1/Msun]"])
def test_a_top_hat_that_is_plainly_named_still_wins(name):
    frame = pd.DataFrame({"M": MASSES, "weight": OTHER, name: [0, 0, 1, 1, 0, 0]})
    assert pbhopt.check("A", frame, per="M").reading["column_names"] == ("M", name)


@pytest.mark.filterwarnings("ignore:.*`columns` chooses others")
def test_a_count_is_no_observed_limit():
    assert used({"N_obs": OTHER, "expected limit": LIMIT}) == "expected limit"


def test_a_frame_s_flags_do_not():
    frame = pd.DataFrame({"M": MASSES, "y": OTHER, "is_limit": np.array(FLAGS, dtype=bool)})
    assert pbhopt.check("A", frame, per="M").reading["column_names"] == ("M", "y")


@pytest.mark.parametrize(
    "names",
    [("Subaru", "combined limit"), ("f_NFW", "f_Ein"), ("efficiency", "f_DM_x"), ("a", "b")],
)
def test_an_undecided_header_is_a_python_warning(cli, names):
    with pytest.warns(UserWarning, match="mine.csv has 3 columns") as caught:
        used(dict(zip(names, (LIMIT, OTHER), strict=True)))
    assert [warning.filename for warning in caught] == [__file__]
    run = cli("solve mine.csv")
    assert (run.status, run.err.count("has 3 columns")) == (0, 1)
    # Any warning here would be an error.
    pbhopt.load({"constraints": [{"file": "mine.csv", "columns": [1, 2]}]})
    pbhopt.load({"library": ".", "constraints": ["mine"]})


@pytest.mark.parametrize(
    "names", [("f", "combined limit"), ("Subaru", "f"), ("UL", "err"), ("UL", "N_exp"), ("UL", "z")]
)
def test_a_decided_one_is_none(names):
    assert used(dict(zip(names, (LIMIT, OTHER), strict=True))) in ("f", "UL")


@pytest.mark.parametrize(
    "ask",
    [
        lambda frame: pbhopt.check("A", frame, per="M"),
        lambda frame: pbhopt.check(
            "A", pbhopt.Model(frame, per="M") + pbhopt.Model("mono", mass=1)
        ),
        lambda frame: pbhopt.check_all("A", [pbhopt.Model(frame, per="M")] * 2),
        lambda frame: pbhopt.load("A").verdict(frame, per="M"),
        lambda frame: pbhopt.scan("A", frame, per="M", mp=[1, 2]),
        lambda frame: pbhopt.scan("A", lambda a: pbhopt.Model(frame, per="M", f=a), a=[1, 2]),
    ],
)
def test_a_table_of_psi_warns_too(ask):
    with pytest.warns(UserWarning, match="has 3 columns") as caught:
        ask(pd.DataFrame({"M": MASSES, "run A": LIMIT, "run B": OTHER}))
    assert len(caught) == 1
