"""The screen of `solve`."""

from __future__ import annotations

import math

from pbhopt.core.arrays import Intervals, subtract_intervals
from pbhopt.core.problem import is_asteroid_window
from pbhopt.core.solver.prescriptions import PRESCRIPTIONS
from pbhopt.inputs.configs.merger_curves import mergers_decide
from pbhopt.inputs.units import GRAM, MSUN, Unit
from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import (
    BAD,
    GOOD,
    UNSURE,
    curve_replaced,
    gw_caveat,
    has_width,
    mergers_left_out,
    newer_set,
    scope,
    sheet_of,
    skipped_of,
    small_print,
    title,
)
from pbhopt.outputs.windows import GONE_TODAY, by_survival, lightest_survivor
from pbhopt.results.solve import Peak, Solution

_MOST_PEAKS = 8
_MOST_WINDOWS = 4
_MAIN_PEAK = 0.1  # a weight


def report(solution: Solution, unit: Unit = MSUN) -> Report:
    """The result of `solve`, laid out for every format."""
    body = _bounded(solution, unit) if solution.bounded else _unbounded(solution, unit)
    subject = words.counted(len(solution.constraints), "curve")
    on_screen = caveats = [*uncovered_caveat(solution, unit), *further_caveats(solution)]
    if solution.bounded:
        caveats.append(gw_caveat(solution.config["gw"]))
        if any(map(rests_on, main := _main_peaks(solution))):
            what = "an edge" if any(peak.edge for peak in main) else "an extrapolation"
            on_screen = [f"A main peak rests on {what}. `pbhopt robustness` tests that.", *caveats]
        extrapolated = (name for peak in solution.peaks for name in peak.extrapolated)
        if names := list(dict.fromkeys(extrapolated)):
            caveats = [f"A peak rests on extrapolated {words.listing(names)}.", *caveats]
        body += small_print([*on_screen, *newer_set(solution)])
    screen: list[Block] = [*title(solution, subject, unit), BLANK, *body]
    sheet = sheet_of([record(solution)], [solution])
    return Report(solution, sheet, screen, solution.warnings, caveats)


def record(solution: Solution) -> dict[str, Cell]:
    return {"name": solution.name} | {key: getattr(solution, key) for key in words.QUANTITIES}


def figures(solution: Solution, unit: Unit) -> list[str]:
    limits = [words.limit_beside(solution.f_mono), words.limit_beside(solution.f_max_all)]
    rest = list(words.QUANTITIES)[len(limits) :]
    return limits + [words.number(words.shown(key, getattr(solution, key), unit)) for key in rest]


def uncovered_caveat(solution: Solution, unit: Unit) -> list[str]:
    """Small print on the masses at which no curve applies."""
    where = words.masses(solution.uncovered, unit)
    if not solution.bounded:
        return [f"f is unbounded, because no curve applies at {where}."]
    if not solution.uncovered:
        return []
    if solution.config["uncovered"] == "skip":
        return [f"Skipped as uncovered: {where}."]
    return [f"No curve applies at {where}, so only its tails limit a peak there."]


def further_caveats(solution: Solution) -> list[str]:
    """Small print on the optimum's tails, its waves and its mergers."""
    caveats = []
    shares = {
        "in uncovered masses": solution.uncovered_share,
        "outside the range": solution.outside_share,
    }
    if tails := [f"{words.percent(s)} {where}" for where, s in shares.items() if s and s > 0.01]:
        caveats.append(f"The optimum's tails put {words.listing(tails)}.")
    if solution.f_gw_mono and solution.f_gw and solution.f_gw < 1 < solution.f_max_all:
        caveats.append(
            f"f_GW is below 1; for the best single mass it is {words.number(solution.f_gw_mono)}."
        )
    if (mergers := solution.mergers) is None or not mergers_decide(solution.config):
        return caveats + mergers_left_out(solution)
    return [
        *caveats,
        *curve_replaced(solution),
        "Mergers do not enter the bound. "
        f"On this optimum at f = {words.short(mergers.f)}: {mergers.verdict}.",
    ]


def rests_on(peak: Peak) -> str:
    extrapolated = [f"extrapolated {name}" for name in peak.extrapolated]
    return "; ".join([peak.edge, *extrapolated] if peak.edge else extrapolated)


def _main_peaks(solution: Solution) -> list[Peak]:
    least = min(_MAIN_PEAK, max(peak.weight for peak in solution.peaks))
    return [peak for peak in solution.peaks if peak.weight >= least]


def _bounded(solution: Solution, unit: Unit) -> list[Block]:
    one = "one peak, centred at" if has_width(solution) else "one mass:"
    wide = " with peaks this wide" if has_width(solution) else ""
    lasting, gone = by_survival(solution.windows, lightest_survivor(solution))
    verdicts = {
        "allowed": f"f = 1 is allowed, even for {one} {words.masses(lasting or gone, unit)}",
        "extended only": "f = 1 is allowed, but only by an extended mass function",
        "excluded": f"f = 1 is excluded for every mass function{wide}",
    }
    narrowed = scope(solution, skipped_of(solution, solution.uncovered), unit)
    if solution.verdict == "allowed" and narrowed:  # it already ends in masses
        narrowed = f" (asked {narrowed.removeprefix(', ')})"
    verdict = [
        Paragraph(
            f"{verdicts[solution.verdict]}{narrowed}.",
            BAD if solution.verdict == "excluded" else GOOD,
        )
    ]
    if gone and lasting:
        verdict.append(Paragraph(_gone_window(gone, unit, "also ")))
    elif gone:
        verdict = [Paragraph(f"{verdicts['allowed']}{narrowed}, but {GONE_TODAY}.", UNSURE)]
    gap = solution.upper_bound / solution.f_max_all - 1
    proof = f"Proved optimal to a relative {words.short(max(gap, 1e-16), 1)}. The optimum has"
    if PRESCRIPTIONS[solution.prescription].fills_bins:
        proof = "With every bin filled, the optimum has"
    shown = sorted(solution.peaks, key=lambda peak: -peak.weight)[:_MOST_PEAKS]
    rows = [
        [
            words.number(p.mass * unit.per_solar_mass),
            words.number(p.weight),
            p.limited_by,
            rests_on(p),
        ]
        for p in sorted(shown, key=lambda peak: peak.mass)
    ]
    mass = f"{'centre' if has_width(solution) else 'M'}/{words.symbol(unit)}"
    blocks: list[Block] = [
        Listing(list(words.quantity_titles(unit).values()), [figures(solution, unit)], "rrrrr"),
        BLANK,
        *verdict,
        Paragraph(f"{proof} {words.counted(len(solution.peaks), 'peak')}:"),
        BLANK,
        Listing([mass, "weight", "limited by", "rests on"], rows, "rrll"),
    ]
    if hidden := len(solution.peaks) - len(shown):
        weight = words.short(math.fsum(sorted(p.weight for p in solution.peaks)[:hidden]))
        blocks.append(Paragraph(f"and {hidden} more, of total weight {weight} (see the JSON)"))
    return [*blocks, BLANK]


def _unbounded(solution: Solution, unit: Unit) -> list[Block]:
    blocks: list[Block] = []
    lasting, gone = by_survival(solution.windows, lightest_survivor(solution))
    for lo, hi in lasting[:_MOST_WINDOWS]:
        kind = "asteroid-mass window" if is_asteroid_window((lo, hi)) else "window"
        here, also = (words.masses([(lo, hi)], u) for u in (unit, GRAM if unit == MSUN else MSUN))
        blocks.append(Paragraph(f"Open {kind}: {here} ({also}).", GOOD))
    if len(lasting) > _MOST_WINDOWS:
        blocks.append(Paragraph(f"The JSON lists all {len(solution.windows)} windows."))
    meaning = "There, black holes of one mass may be all the dark matter."
    if has_width(solution):
        meaning = "One peak this wide, centred there, may be all the dark matter."
    blocks += [Paragraph(meaning)] if lasting else []
    if gone:
        blocks.append(Paragraph(_gone_window(gone, unit, "also " if lasting else ""), UNSURE))
    return [
        *blocks,
        Paragraph(uncovered_caveat(solution, unit)[0]),
        *small_print([*further_caveats(solution), *newer_set(solution)]),
        BLANK,
        Paragraph(f"To ask about a mass range, add --mass-range {_example_range(solution)}."),
        Paragraph("To leave the uncovered masses out, add --uncovered skip."),
    ]


def _gone_window(gone: Intervals, unit: Unit, also: str) -> str:
    here, other = (words.masses(gone, u) for u in (unit, GRAM if unit == MSUN else MSUN))
    return f"f = 1 is {also}not excluded at {here} ({other}), but {GONE_TODAY}."


def _example_range(solution: Solution) -> str:
    """The widest stretch outside the windows, rounded inwards to whole decades."""
    closed = subtract_intervals((tuple(solution.config["mass_range"]),), solution.windows)
    closed = subtract_intervals(closed, solution.uncovered)
    decades = [(math.ceil(math.log10(lo)), math.floor(math.log10(hi))) for lo, hi in closed]
    first, last = max(decades, key=lambda ends: ends[1] - ends[0], default=(0, 0))
    return f"LO HI, such as 1e{first} 1e{last}" if last > first else "LO HI"
