"""How the benchmark measures time and memory, and reports a figure."""

from __future__ import annotations

import statistics
import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable
from typing import Any, NamedTuple

# A child starts with its parent's peak memory, so a small process does the launching.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
_MEGABYTES_PER_RSS_UNIT = 1e-6 if sys.platform == "darwin" else 1024e-6


class Row(NamedTuple):
    work: str
    figure: float
    unit: str
    target: float | None
    detail: str = ""

    def __str__(self) -> str:
        result = f"{self.figure:{',' if isinstance(self.figure, int) else '.3g'}} {self.unit}"
        if self.target is None:
            return f"{self.work:46}{result:>14}{'':16}{self.detail}"
        at_least = self.unit == "× faster"
        met = self.figure >= self.target if at_least else self.figure <= self.target
        goal = f"{'≥' if at_least else '≤'} {self.target:g}"
        return f"{self.work:46}{result:>14}  {goal:7}{'ok' if met else 'MISSED':7}{self.detail}"


def interleaved(runs: int, *tasks: Callable[[], Any]) -> list[float]:
    """Each task's median time. Taking turns spreads the machine's moods over all of them.

    A turn is the faster of two calls, since the first refills the caches that the rival emptied.
    """
    rounds = [[min(timeit.repeat(task, number=1, repeat=2)) for task in tasks] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def peak_bytes(task: Callable[[], Any]) -> int:
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def require_agreement(what: str, ours: float, theirs: float, tolerance: float) -> None:
    if not abs(theirs / ours - 1) <= tolerance:
        sys.exit(f"{what} disagree: {ours!r} against {theirs!r}")


def launch(command: list[str]) -> list[float]:
    """A whole process's time in seconds, and its peak resident size in MB."""
    report = subprocess.check_output([sys.executable, "-S", "-c", _LAUNCHER, *command])
    seconds, size = map(float, report.split())
    return [seconds, size * _MEGABYTES_PER_RSS_UNIT]
