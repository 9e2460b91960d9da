"""The screen of `solve`."""

from __future__ import annotations

import math

from pbhopt.core.arrays import subtract_intervals
from pbhopt.core.physics.constants import SOLAR_MASS_GRAMS
from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import BAD, GOOD, gw_caveat, sheet_of, small_print, title
from pbhopt.results.solve import Peak, Solution

_MOST_PEAKS = 8
_MOST_WINDOWS = 4
_ASTEROID_MASSES = (1e-18, 1e-10)


def report(solution: Solution) -> Report:
    body = _bounded(solution) if solution.bounded else _unbounded(solution)
    screen = [title(solution, words.counted(len(solution.constraints), "curve")), BLANK, *body]
    caveats = [*uncovered_caveat(solution)]
    if solution.bounded:
        caveats.append(gw_caveat(solution.config["gw"]))
        screen += small_print(caveats)
    sheet = sheet_of([record(solution)], [solution])
    return Report(solution, sheet, screen, solution.warnings, caveats)


def record(solution: Solution) -> dict[str, Cell]:
    return {"name": solution.name} | {key: getattr(solution, key) for key in words.QUANTITIES}


def figures(solution: Solution) -> list[str]:
    return [words.number(getattr(solution, key)) for key in words.QUANTITIES]


def uncovered_caveat(solution: Solution) -> list[str]:
    where = words.masses(solution.uncovered)
    if not solution.bounded:
        return [f"f is unbounded, because no curve applies at {where}."]
    return [f"Skipped as uncovered: {where}."] if solution.uncovered else []


def rests_on(peak: Peak) -> str:
    extrapolated = [f"extrapolated {name}" for name in peak.extrapolated]
    return "; ".join([peak.edge, *extrapolated] if peak.edge else extrapolated)


def _bounded(solution: Solution) -> list[Block]:
    verdicts = {
        "allowed": f"f = 1 is allowed, even for one mass: {words.masses(solution.windows)}.",
        "extended only": "f = 1 is allowed, but only by an extended mass function.",
        "excluded": "f = 1 is excluded for every mass function.",
    }
    gap = solution.upper_bound / solution.f_max_all - 1
    proof = f"Proved optimal to a relative {words.short(max(gap, 1e-16), 1)}. The optimum has"
    if solution.prescription == "binned":
        proof = "With every bin filled, the optimum has"
    shown = sorted(solution.peaks, key=lambda peak: -peak.weight)[:_MOST_PEAKS]
    rows = [
        [words.number(peak.mass), words.number(peak.weight), peak.limited_by, rests_on(peak)]
        for peak in sorted(shown, key=lambda peak: peak.mass)
    ]
    blocks: list[Block] = [
        Listing(list(words.QUANTITIES.values()), [figures(solution)], "rrrrr"),
        BLANK,
        Paragraph(verdicts[solution.verdict], BAD if solution.verdict == "excluded" else GOOD),
        Paragraph(f"{proof} {words.counted(len(solution.peaks), 'peak')}:"),
        BLANK,
        Listing(["M/M☉", "weight", "limited by", "rests on"], rows, "rrll"),
    ]
    if hidden := len(solution.peaks) - len(shown):
        weight = words.short(math.fsum(sorted(p.weight for p in solution.peaks)[:hidden]))
        blocks.append(Paragraph(f"and {hidden} more, of total weight {weight} (see the JSON)"))
    blocks.append(BLANK)
    if any(map(rests_on, shown)):
        blocks += small_print(["A peak that rests on an edge is only as good as that edge."])
    return blocks


def _unbounded(solution: Solution) -> list[Block]:
    blocks: list[Block] = []
    for lo, hi in solution.windows[:_MOST_WINDOWS]:
        asteroids = _ASTEROID_MASSES[0] < lo < 1e-14 < hi < _ASTEROID_MASSES[1]
        grams = words.interval([SOLAR_MASS_GRAMS * end for end in (lo, hi)])
        kind = "asteroid-mass window" if asteroids else "window"
        blocks.append(Paragraph(f"Open {kind}: {words.masses([(lo, hi)])} ({grams} g).", GOOD))
    if len(solution.windows) > _MOST_WINDOWS:
        blocks.append(Paragraph(f"The JSON lists all {len(solution.windows)} windows."))
    return [
        *blocks,
        Paragraph("There, black holes of one mass may be all the dark matter."),
        Paragraph(uncovered_caveat(solution)[0]),
        BLANK,
        Paragraph(f"To ask about a mass range, add --mass-range {_example_range(solution)}."),
        Paragraph("To leave the uncovered masses out, add --uncovered skip."),
    ]


def _example_range(solution: Solution) -> str:
    """The widest stretch outside the windows, rounded inwards to whole decades."""
    closed = subtract_intervals((tuple(solution.config["mass_range"]),), solution.windows)
    decades = [(math.ceil(math.log10(lo)), math.floor(math.log10(hi))) for lo, hi in closed]
    first, last = max(decades, key=lambda ends: ends[1] - ends[0], default=(0, 0))
    return f"LO HI, such as 1e{first} 1e{last}" if last > first else "LO HI"
