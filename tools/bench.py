"""Measure pbhopt against general solvers and against its own imports, side by side.

    python -m tools.bench [--library PBHBOUNDS]

Exits 1 if two answers disagree. A missed speed target is reported, but is not an error.
"""

from __future__ import annotations

import argparse
import json
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import clarabel
import numpy as np
from scipy import optimize, sparse

import pbhopt
from pbhopt.core.arrays import Floats
from pbhopt.core.curve import g_vectors
from pbhopt.inputs.configs.config import load_config

_IMPORTS = [sys.executable, "-c", "import numpy, typer, yaml, rich.console, rich.table"]
_PBHOPT = str(Path(sysconfig.get_path("scripts")) / "pbhopt")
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
    target: float
    detail: str = ""

    def __str__(self) -> str:
        at_least = self.unit == "× faster"
        met = self.figure >= self.target if at_least else self.figure <= self.target
        goal = f"{'≥' if at_least else '≤'} {self.target:g}"
        result = f"{self.figure:.3g} {self.unit}"
        return f"{self.work:41}{result:>14}  {goal:7}{'ok' if met else 'MISSED':7}{self.detail}"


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


def nnls_solver(points: Floats) -> Callable[[], Floats]:
    matrix = np.vstack([points.T, np.ones(len(points))])
    wanted = np.append(np.zeros(points.shape[1]), 1)
    return lambda: optimize.nnls(matrix, wanted)[0]


def clarabel_solver(points: Floats) -> Callable[[], Floats]:
    """Minimise x·x over (w, x), with x = w @ points, Σw = 1 and w ≥ 0."""
    count, size = points.shape
    objective = sparse.diags(np.append(np.zeros(count), np.ones(size)), format="csc")
    blocks = [
        [points.T, -sparse.eye(size)],
        [np.ones((1, count)), None],
        [-sparse.eye(count), None],
    ]
    matrix, right = sparse.bmat(blocks, format="csc"), np.zeros(size + 1 + count)
    right[size] = 1
    cones = [clarabel.ZeroConeT(size + 1), clarabel.NonnegativeConeT(count)]
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    problem = objective, np.zeros(count + size), matrix, right, cones, settings
    return lambda: np.array(clarabel.DefaultSolver(*problem).solve().x[:count])


def hull_rows() -> Iterator[Row]:
    problem = load_config("ABC", {"exclude": "EriII"}).problem  # 12 curves that leave no gap
    for power, runs, target in ((3, 51, 2), (4, 15, 10), (5, 7, 20), (6, 3, 20)):
        points = g_vectors(problem.curves, np.geomspace(*problem.mass_range, 10**power))
        ours = partial(pbhopt.min_norm_point, points)
        rivals = [("nnls", nnls_solver(points), target, 1e-9)]
        if power == 4:
            rivals.append(("Clarabel", clarabel_solver(points), 100, 1e-5))
        for name, rival, wanted, tolerance in rivals:
            weights = rival()
            norms = np.linalg.norm([ours().point, weights @ points / weights.sum()], axis=1)
            require_agreement(f"Wolfe and {name}", norms[0], norms[1], tolerance)
            mine, theirs = interleaved(runs, ours, rival)
            work = f"1e{power} points, against {name}"
            yield Row(work, theirs / mine, "× faster", wanted, f"{1e3 * mine:.2g} ms")
    mine, product = interleaved(21, ours, partial(np.matmul, points, np.ones(points.shape[1])))
    yield Row("1e6 points, against one product", mine / product, "× time", 8)
    extra = peak_bytes(ours)
    yield Row(
        "1e6 points, extra memory", extra / points.nbytes, "× array", 0.5, f"{extra / 1e6:.0f} MB"
    )


def process_rows(work: str, arguments: list[str], target: float) -> Iterator[Row]:
    def launch(command: list[str]) -> list[float]:
        report = subprocess.check_output([sys.executable, "-S", "-c", _LAUNCHER, *command])
        return [float(word) for word in report.split()]

    runs = [(launch([_PBHOPT, *arguments]), launch(_IMPORTS)) for _ in range(15)]
    (mine, memory), (imports, _) = np.median(runs, axis=0)
    yield Row(f"{work}, against imports", mine / imports, "× time", target, f"{mine:.2f} s")
    yield Row(f"{work}, peak memory", memory * _MEGABYTES_PER_RSS_UNIT, "MB", 200)


def library_rows(library: Path, scratch: Path) -> Iterator[Row]:
    listed = pbhopt.list_curves(library=library).curves
    names = [curve.name for curve in listed if Path(curve.file or "").stem == curve.name]
    config: dict[str, Any] = {"library": str(library.resolve()), "constraints": names}
    config["uncovered"] = "skip"
    (scratch / "all.yaml").write_text(json.dumps(config))
    yield from process_rows(f"{len(names)} library curves", ["solve", str(scratch / "all.yaml")], 3)

    # The same curves, with each piece cut in ten.
    for constraint in load_config(config, {}).constraints:
        c = constraint.curve
        masses, limits = (
            np.append(np.geomspace(lo, hi, 10, endpoint=False, axis=1), hi[-1])
            for lo, hi in ((c.lo, c.hi), (c.f_lo, c.f_hi))
        )
        np.savetxt(scratch / f"{constraint.name}.txt", np.column_stack([masses, limits]))
    usual, dense = partial(pbhopt.solve, config), partial(pbhopt.solve, config, library=scratch)
    require_agreement("The usual and dense curves", usual().f_max_all, dense().f_max_all, 1e-8)
    (small, large), peaks = interleaved(5, usual, dense), (peak_bytes(usual), peak_bytes(dense))
    yield Row("ten times the rows", large / small, "× time", 12, f"{large:.2f} s")
    yield Row("ten times the rows", peaks[1] / peaks[0], "× memory", 12, f"{peaks[1] / 1e6:.0f} MB")


def command_rows() -> Iterator[Row]:
    scan = "scan ABC lognormal mc=1e-17:1e3:200 sigma=0.1:3:50 --format csv"
    for work, words, target in (
        ("1e6 Monte Carlo steps", "validate ABC", 3),
        ("200 × 50 scan", scan, 2),
    ):
        run = partial(subprocess.run, [_PBHOPT, *words.split()], check=True, capture_output=True)
        yield Row(f"{work}, whole process", interleaved(3, run)[0], "s", target)


def all_rows(library: Path | None, scratch: Path) -> Iterator[Row | str]:
    yield from hull_rows()
    yield from process_rows("pbhopt table", ["table"], 1.4)
    if library is None:
        yield "Library rows skipped. `make bench LIBRARY=FOLDER` names a PBHbounds checkout."
    else:
        yield from library_rows(library, scratch)
    yield from command_rows()


def main() -> None:
    parser = argparse.ArgumentParser(description="Benchmark pbhopt.")
    parser.add_argument("--library", type=Path, help="a PBHbounds checkout")
    library = parser.parse_args().library
    with tempfile.TemporaryDirectory() as scratch:
        for row in all_rows(library, Path(scratch)):
            print(row, flush=True)


if __name__ == "__main__":
    main()
