"""Sharing a theory's points out over the user's pool."""

from __future__ import annotations

import math
import pickle
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from multiprocessing.pool import Pool, ThreadPool
from typing import Any

from pbhopt.api.theory_points import Point, TheoryTest
from pbhopt.errors import InputError, UserCodeError

_MOST_TASKS = 1000
_WHAT_WORKS = (
    "Define it with `def`, at the top level of a file, and import it from there. Or use a pool of "
    "Dask or loky, which take any function."
)


def outcomes_at(test: TheoryTest, points: Sequence[Point], pool: Any) -> Iterator[Any]:
    """What the test gives for each point, in order, from the pool if there is one."""
    step, name = math.ceil(len(points) / _MOST_TASKS), test.theory.name
    tasks = [points[first : first + step] for first in range(0, len(points), step)]
    # An `imap` gives its results as they come, which is what moves the progress bar.
    run = map if pool is None else getattr(pool, "imap", pool.map)
    try:
        # A worker of these that cannot load its task dies, and a Pool then waits for ever.
        if isinstance(pool, Pool | ProcessPoolExecutor) and not isinstance(pool, ThreadPool):
            (trouble,) = pool.map(_trouble_in_loading, [pickle.dumps(test.theory)])
            if trouble:
                raise InputError(
                    f"pool: its workers cannot import {name} ({trouble}). {_WHAT_WORKS}"
                )
        for done in run(test, tasks):
            outcomes = done.result() if hasattr(done, "result") else done  # Dask gives futures
            if isinstance(outcomes, UserCodeError):
                raise outcomes
            yield from outcomes
    except BrokenExecutor:
        raise InputError(
            f"a process died while it ran {name}. To see why, scan without a pool."
        ) from None
    except Exception as error:
        is_about_pickling = any(word in repr(error).lower() for word in ("pickl", "local object"))
        if isinstance(error, InputError) or not is_about_pickling:
            raise
        raise InputError(
            f"pool: {name} cannot be sent to other processes ({error}). {_WHAT_WORKS}"
        ) from None


def _trouble_in_loading(theory: bytes) -> str | None:
    try:
        pickle.loads(theory)
    except Exception as error:
        return str(error).partition(" on <module")[0]
    return None
