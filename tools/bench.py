"""Measure pbhopt against general solvers and against its own imports, side by side.

    python -m tools.bench [--library PBHBOUNDS]

Exits 1 if two answers disagree. A missed speed target is reported, but is not an error.

Each row times two sides in turn, and gives the ratio of their medians. The rivals' matrices are
built outside the timing, and bytecode is compiled beforehand. Memory is the peak resident size of a
process, or else `tracemalloc`'s peak. The targets are in the rows below.
"""

from __future__ import annotations

import argparse
import json
import runpy
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import clarabel
import numpy as np
from scipy import optimize, sparse

import pbhopt
from pbhopt.core.arrays import Floats
from pbhopt.core.curve import g_vectors
from pbhopt.inputs.configs.config import load_config
from tools import formation
from tools.timing import Row, interleaved, launch, peak_bytes, require_agreement

# Start-up is measured against the least that any Typer program with the same imports costs.
_ONE_COMMAND = """
import numpy, typer, yaml, rich.console, rich.table
app = typer.Typer()
@app.command()
def main(name: str = "world"):
    print(name)
app()
"""
_IMPORTS = [sys.executable, "-c", _ONE_COMMAND]
_PBHOPT = str(Path(sysconfig.get_path("scripts")) / "pbhopt")
_THEORY = """
import pbhopt
def transition(T, beta_H):
    f = T / 1e5 * 10 ** (4 * (7.5 - beta_H))
    return pbhopt.Model("critical-collapse", mp=0.035 / T**2, f=f)
"""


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
    runs = [(launch([_PBHOPT, *arguments]), launch(_IMPORTS)) for _ in range(15)]
    (mine, memory), (imports, _) = np.median(runs, axis=0)
    yield Row(f"{work}, against bare Typer", mine / imports, "× time", target, f"{mine:.2f} s")
    yield Row(f"{work}, peak memory", memory, "MB", 200)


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


def sampler_rows() -> Iterator[Row]:
    """`Limits.f_max`, against the two ways in which people write it themselves."""
    limits = pbhopt.load("modern")
    spans = [curve.mass_range for curve in pbhopt.list_curves(limits).curves]
    grids = [np.geomspace(*span, 300) for span in spans]
    prepared = [(masses, limits.limit(masses)[:, j]) for j, masses in enumerate(grids)]
    masses, step = np.geomspace(1e-19, 1e9, 2000), np.log(1e28) / 1999
    matrix = np.ascontiguousarray(masses * step / limits.limit(masses).T)

    def psi(m: Floats, mc: float = 30.0, sigma: float = 0.5) -> Floats:
        return np.exp(-(np.log(m / mc) ** 2) / (2 * sigma**2)) / ((2 * np.pi) ** 0.5 * sigma * m)

    def by_trapezoid() -> float:
        return float(sum(np.trapezoid(psi(m) / f, m) ** 2 for m, f in prepared) ** -0.5)

    ours = partial(limits.f_max, "lognormal", mc=30.0, sigma=0.5)
    require_agreement("Limits and the trapezoid rule", ours(), by_trapezoid(), 0.01)
    require_agreement(
        "Limits and the matrix", ours(), float(1 / np.linalg.norm(matrix @ psi(masses))), 0.01
    )
    mine, theirs = interleaved(501, ours, by_trapezoid)
    yield Row(
        "one f_max, against np.trapezoid", theirs / mine, "× faster", 1.5, f"{1e6 * mine:.0f} µs"
    )

    random = np.random.default_rng(0)
    mc, sigma = 10 ** random.uniform(-18, 4, 10_000), random.uniform(0.1, 3, 10_000)
    ready = psi(masses, sigma=2)
    together = partial(limits.f_max, "lognormal", mc=mc, sigma=sigma)
    for work, target, rival in (
        (
            "a matrix times ψ",
            1,
            lambda: [matrix @ psi(masses, *p) for p in zip(mc[:1000], sigma, strict=False)],
        ),
        ("the product alone", None, lambda: [matrix @ ready for _ in range(1000)]),
    ):
        mine, theirs = interleaved(9, together, rival)
        yield Row(
            f"1e4 f_max, against {work}",
            mine / (10 * theirs),
            "× time",
            target,
            f"{100 * mine:.2g} µs each",
        )


def model_rows(scratch: Path) -> Iterator[Row]:
    """What the merger test and a table cost a sampler, and many files a command."""
    on, off = pbhopt.load("latest", mergers="any"), pbhopt.load("latest")
    one: dict[str, Any] = {"mc": 30.0, "sigma": 0.5}
    many = one | {"mc": np.geomspace(1, 300, 200)}
    z = np.linspace(-6, 6, 300)
    spread, density = np.exp(0.5 * z), np.exp(-(z**2) / 2)
    table = partial(off.f_max, (30 * spread, density), per="lnM")
    plain, plain_many = (partial(off.f_max, "lognormal", given) for given in (one, many))
    require_agreement("The table and the lognormal", table(), plain(), 1e-3)
    # At this f the curves allow the model, so the verdict has to count the mergers.
    likelihood, verdict = (
        partial(ask, "lognormal", one, f=1e-3) for ask in (on.log_likelihood, on.verdict)
    )
    for work, task, rival, runs, target in (
        ("one log_likelihood, against f_max", likelihood, plain, 301, 11),
        ("one verdict, against f_max", verdict, plain, 301, 11),
        (
            "200 f_max, with mergers and without",
            partial(on.f_max, "lognormal", many),
            plain_many,
            15,
            50,
        ),
        ("a 300-row table, against a lognormal", table, plain, 301, 4),
    ):
        mine, theirs = interleaved(runs, task, rival)
        yield Row(work, mine / theirs, "× time", target, f"{1e3 * mine:.2g} ms")

    for k, mass in enumerate(np.geomspace(1e-16, 1e3, 500)):
        np.savetxt(scratch / f"run{k}.txt", np.column_stack([mass * spread, 1e-3 * density]))
    check = [_PBHOPT, "check", "latest", "table", "per=lnM", "--f", "table"]
    timed = [[launch([*check, f"file={scratch}/run{k}.txt"]) for k in ("*", 250)] for _ in range(3)]
    (mine, memory), (theirs, _) = np.median(timed, axis=0)
    yield Row("check of 500 tables, against one", mine / theirs, "× time", 10, f"{mine:.1f} s")
    yield Row("check of 500 tables, peak memory", memory, "MB", 300)


def function_rows() -> Iterator[Row]:
    """A slow function, whose calls are the cost, and a cheap one."""
    limits, asked = pbhopt.load("latest"), []

    def recorded(mass: float) -> float:
        value = formation.f_per_ln_m(mass)
        asked.append(mass)
        return value

    result = pbhopt.check(limits, recorded, per="lnM", f="table")
    masses = np.geomspace(0.1, 1e4, 2000)
    table = masses, np.array([formation.f_per_ln_m(mass) for mass in masses])
    require_agreement(
        "The function and its table", result.f_max, limits.f_max(table, per="lnM"), 1e-3
    )
    yield Row("check of a formation code", len(asked), "calls", 12_000)
    ours = partial(pbhopt.check, limits, formation.f_per_ln_m, per="lnM", f="table")
    mine, theirs = interleaved(3, ours, lambda: list(map(formation.f_per_ln_m, asked)))
    yield Row("the same, against its calls alone", mine / theirs, "× time", 1.5, f"{mine:.2f} s")

    def cheap(masses: Floats) -> Floats:
        return np.exp(-2 * np.log(masses / 30) ** 2)

    mine, theirs = interleaved(
        101,
        partial(limits.log_likelihood, cheap, per="lnM", f=1e-4),
        partial(limits.log_likelihood, "lognormal", mc=30, sigma=0.5, f=1e-4),
    )
    work = "a cheap function, against a lognormal"
    yield Row(work, mine / theirs, "× time", None, f"{1e3 * mine:.2g} ms")


def theory_rows(scratch: Path) -> Iterator[Row]:
    """A theory's scan, against the loop that it replaces."""
    (scratch / "theory.py").write_text(_THEORY)
    transition, limits = runpy.run_path(f"{scratch}/theory.py")["transition"], pbhopt.load("latest")
    axes = {"T": np.geomspace(1e-2, 1e9, 60), "beta_H": np.linspace(5, 9, 40)}
    models = [transition(*point) for point in product(*axes.values())]

    def loop() -> list[Any]:
        return [limits.verdict(model) for model in models]

    ours = partial(pbhopt.scan, limits, transition, axes)
    if [row["verdict"] for row in ours().rows] != loop():
        sys.exit("The theory's scan and the loop disagree.")
    mine, theirs = interleaved(3, ours, loop)
    yield Row(
        "60 × 40 theory, against a loop of verdict", mine / theirs, "× time", 1.5, f"{mine:.2f} s"
    )
    axes = {"T": np.geomspace(1e-2, 1e9, 100), "beta_H": np.linspace(5, 9, 50)}
    shuffled = np.random.default_rng(0).permutation(list(product(*axes.values())))
    np.savetxt(scratch / "chain.txt", shuffled, header=" ".join(axes))
    mine, theirs = interleaved(
        5,
        partial(pbhopt.scan, limits, transition, samples=scratch / "chain.txt"),
        partial(pbhopt.scan, limits, transition, axes),
    )
    yield Row("a chain of 5,000, against their grid", mine / theirs, "× time", 1, f"{mine:.2f} s")
    words = f"scan latest {scratch}/theory.py:transition T=1e-2:1e9:500:log beta_H=5:9:500"
    seconds, memory = launch([_PBHOPT, *words.split(), "--format", "json"])
    yield Row("250,000 points of it, peak memory", memory, "MB", 500, f"{seconds:.0f} s")


def ratio_rows(scratch: Path) -> Iterator[Row]:
    """One command against another, as whole processes."""
    random = np.random.default_rng(0)
    for name, count, width in (("chain", 500, 0.05), ("crowd", 130, 1.5)):
        centres, depths = np.linspace(-18, 4, count), random.uniform(-2.5, -1, count)
        entries = [
            {
                "name": f"c{k}",
                "points": (10 ** np.array([[x - width, 0], [x, y], [x + width, 0]])).tolist(),
            }
            for k, (x, y) in enumerate(zip(centres, depths, strict=True))
        ]
        (scratch / f"{name}.yaml").write_text(json.dumps({"constraints": entries}))
    figure, wide = f"-o {scratch}/a.png", f"{scratch}/chain.yaml"
    scan = "scan latest lognormal mc=0.1:1000:100 sigma=0.1:2:20 --format csv"
    on_screen = "scan latest lognormal mc=0.1:1000:200 sigma=0.1:2:50 --f 1e-3"
    check = "check latest lognormal mc=30 sigma=0.5"
    # The same curves by name are no dated set, so the other two sets are not tried.
    same = pbhopt.load("latest").config | {"sets": [], "constraints": pbhopt.load("latest").names}
    (scratch / "same.yaml").write_text(json.dumps(same))
    alone = check.replace("latest", f"{scratch}/same.yaml")
    for work, words, against, target in (
        ("check, with strict and relaxed and without", check, alone, 1.3),
        ("uncertainty ABC, against table", "uncertainty ABC", "table", 12),
        ("a chain of 500 curves, against table", f"solve {wide}", "table", 12),
        (
            "a plot of 130 curves, against ABC",
            f"plot {scratch}/crowd.yaml {figure}",
            f"plot ABC {figure}",
            4,
        ),
        (
            "100 × 20 scan, with mergers and without",
            f"{scan} --mergers any",
            f"{scan} --mergers off",
            5,
        ),
        (
            "200 × 50 scan on screen, against mergers off",
            on_screen,
            f"{on_screen} --mergers off",
            1.3,
        ),
        ("the same as CSV", f"{on_screen} --format csv", f"{on_screen} --mergers off", None),
        ("check at 30 M☉, with mergers and without", check, f"{check} --mergers off", 2),
        (
            "solve ABC, with a width and without",
            "solve ABC --width critical-collapse",
            "solve ABC",
            4,
        ),
        ("robustness ABC, against solve", "robustness ABC", "solve ABC", 8),
    ):
        runs = [
            [launch([_PBHOPT, *line.split()])[0] for line in (words, against)] for _ in range(3)
        ]
        mine, theirs = np.median(runs, axis=0)
        yield Row(work, mine / theirs, "× time", target, f"{mine:.2f} s")
    seconds, memory = launch(
        [_PBHOPT, "scan", wide, "mono", "mass=1e-18:1e4:250000", "--format", "json"]
    )
    yield Row(
        "250,000 masses on 500 curves, peak memory",
        memory,
        "MB",
        500,
        f"{seconds:.0f} s",
    )


def all_rows(library: Path | None, scratch: Path) -> Iterator[Row | str]:
    yield from hull_rows()
    yield from process_rows("pbhopt table", ["table"], 1.4)
    if library is None:
        yield "Library rows skipped. `make bench LIBRARY=FOLDER` names a PBHbounds checkout."
    else:
        yield from library_rows(library, scratch)
    yield from command_rows()
    yield from sampler_rows()
    yield from model_rows(scratch)
    yield from function_rows()
    yield from theory_rows(scratch)
    yield from ratio_rows(scratch)


def main() -> None:
    parser = argparse.ArgumentParser(description="Benchmark pbhopt.")
    parser.add_argument("--library", type=Path, help="a PBHbounds checkout")
    library = parser.parse_args().library
    with tempfile.TemporaryDirectory() as scratch:
        for row in all_rows(library, Path(scratch)):
            print(row, flush=True)


if __name__ == "__main__":
    main()
