"""A theory on real pools of processes."""

import subprocess
import sys

import pytest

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
        ("from joblib.externals import loky", "loky.get_reusable_executor(2)"),
        ("from multiprocessing.pool import ThreadPool", "ThreadPool(2)"),
    ],
)
def test_other_pools_take_it(imports, pool):
    assert printed(pool, imports) == "excluded excluded\n"
