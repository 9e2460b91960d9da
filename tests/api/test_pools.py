"""A theory on real pools of processes."""

import math
import multiprocessing
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.theories import one_mass_at_a_time

# As in a notebook, the function lives in a __main__ that no other process can import.
CELL = """
import multiprocessing, pbhopt
from concurrent.futures import ProcessPoolExecutor
spawn = multiprocessing.get_context("spawn")
with {pool} as pool:
    def theory(mass):
        return pbhopt.Model("mono", mass=mass, f=0.5)
    try:
        print(*(row["verdict"] for row in pbhopt.scan("ABC", theory, mass=[1, 30], pool=pool).rows))
    except pbhopt.InputError as error:
        print(error)
"""


# A heartbeat that falls while the cluster closes is logged as an error, so there is none.
DASK = 'Client(n_workers=2, dashboard_address=None, heartbeat_interval="1h")'


def printed(pool, imports=""):
    command = [sys.executable, "-c", imports + CELL.format(pool=pool)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=False)
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
    return done.stdout


@pytest.mark.parametrize(
    "pool", ["spawn.Pool(2)", "ProcessPoolExecutor(2, spawn)", "multiprocessing.Pool(2)"]
)
def test_a_function_that_the_workers_cannot_import_is_refused_at_once(pool):
    message = printed(pool)
    assert all(part in message for part in ("cannot import theory", "a file", "Dask or loky"))


@pytest.mark.parametrize(
    ("imports", "pool"),
    [
        ("from dask.distributed import Client", DASK),
        ("from joblib.externals import loky", "loky.get_reusable_executor(2)"),
        ("from multiprocessing.pool import ThreadPool", "ThreadPool(2)"),
    ],
)
def test_other_pools_take_it(imports, pool):
    assert printed(pool, imports) == "excluded excluded\n"


def test_a_vectorized_function_scans_like_the_plain_one(cli):
    Path("mine.py").write_text("from tests.theories import one_mass_at_a_time as psi")
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        results = [
            pbhopt.scan("latest", one_mass_at_a_time, mc=[30]).to_dict(),
            pbhopt.scan("latest", partial(one_mass_at_a_time, sigma=1), mc=[30]).to_dict(),
            pbhopt.scan("latest", one_mass_at_a_time, mc=[30], pool=pool).to_dict(),
            cli("scan latest mine.py:psi mc=30,31 --format json").json,
        ]
    assert [result["rows"][0]["f_max"] for result in results] == approx([1.541e-4] * 4, rel=1e-3)
    checked = pbhopt.check("latest", partial(one_mass_at_a_time, mc=30))
    assert (checked.f_max, checked.integral) == approx((1.541e-4, (2 * np.pi) ** 0.5), rel=1e-3)


@pytest.mark.parametrize(
    "compiled", [np.frompyfunc(lambda M, mc: 1, 2, 1), math.hypot, lambda *given: given[0]]
)
def test_a_function_with_no_readable_arguments_is_to_be_wrapped(compiled):
    with pytest.raises(pbhopt.InputError, match="Wrap it in a `def`"):
        pbhopt.scan("latest", compiled, mc=[1, 2], per="lnM")
