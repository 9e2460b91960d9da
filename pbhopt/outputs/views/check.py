"""The screen of `check`."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from pbhopt.core.models.abundance import NEXT_TO_NOTHING
from pbhopt.core.models.findings import DENSITY
from pbhopt.inputs.catalogue.shipped import ALL_ASTROPHYSICAL
from pbhopt.inputs.configs.merger_curves import mergers_decide
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import benchmarks, readings, words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import (
    BAD,
    GOOD,
    OUR_MERGER_TEST,
    UNSURE,
    curve_replaced,
    newer_set,
    sheet_of,
    small_print,
    theory_line,
    title,
)
from pbhopt.outputs.views.loads import loads_on_the_curves
from pbhopt.results.check import Alternative, Check
from pbhopt.results.mergers import FIGURES, Mergers
from pbhopt.results.scan import Scan

_COLUMNS = (
    "name", "shape", "f_max", "f", "allowed", "f_max_all", "fraction_of_bound", "uncovered_share",
    "outside_share",
)  # fmt: skip
_STYLES = {"allowed": GOOD, "excluded": BAD, "overproduced": BAD}
_NEARLY_ALL = 0.999
_WORTH_A_MENTION = 0.01


def report(result: Check, unit: Unit = MSUN) -> Report:
    """The result of `check`, laid out for every format."""
    subject = words.counted(len(result.constraints), "curve")
    described = readings.mass_function(result.shape, result.parameters, unit, result.reading)
    if result.integral is not None:
        described += f", integral = {words.short(result.integral, 4)}"
    offer, changes = own_abundance(result), other_verdicts(result)
    changes += [*_merger_curve(result), *curve_replaced(result)]
    screen: list[Block] = [
        *title(result, subject, unit, with_range=result.fraction_of_bound is not None),
        *theory_line(result),
        Paragraph(f"{result.model or 'Mass function'}: {described}"),
        BLANK,
        _figures(result),
        BLANK,
        Paragraph(verdict_sentence(result), _STYLES.get(result.verdict, UNSURE)),
        *(Paragraph(line, UNSURE) for line in changes),
        *map(Paragraph, [*_after_evaporation(result), *offer]),
        *small_print(_reach(result)),
        *loads_on_the_curves(result),
    ]
    mergers = result.mergers if mergers_decide(result.config) else None
    if mergers and (mergers.expected or mergers.expected_heavy):
        screen += [BLANK, _mergers(mergers)]
    if newer := newer_set(result):
        screen += [BLANK, *small_print(newer)]
    sheet = sheet_of([record(result)], [result], [later_columns(result)])
    as_a_row = [replace(result, model=result.model or "model 1")]
    latex, on_labels = (
        partial(benchmarks.benchmark_table, as_a_row, unit),
        benchmarks.notes_on_labels(as_a_row),
    )
    ours = [OUR_MERGER_TEST] if result.is_decided_by_mergers else []
    return Report(
        result, sheet, screen, result.warnings, [*changes, *ours, *offer], latex, on_labels
    )


def other_verdicts(result: Check) -> list[str]:
    """A line for each of the strict and the relaxed set that changes the verdict."""
    lines = []
    for kind, other in result.changed_under.items():
        reason = ""
        if other.because_of == "mergers":
            reason = ", without the merger test"
        elif other.instead:
            reason = f", with {other.instead} for {other.because_of}"
        elif other.because_of:
            is_lost = other.because_of in (curve.name for curve in result.constraints)
            reason = f", {'without' if is_lost else 'by'} {other.because_of}"
        if other.because_of != "mergers" and result.is_relieved_of_mergers(kind):
            reason += ", and without the merger test"
        lines.append(f"It is {other.verdict} under `{kind}`{reason}: {_limit_of(result, other)}.")
    return lines


def _merger_curve(result: Check) -> list[str]:
    """The line on what a merger curve assumes, if it is what excludes the model."""
    if (ours := result.own_merger_test) is None:
        return []
    return [f"{our_test_instead(ours)}: {_limit_of(result, ours)}."]


def _limit_of(result: Check, other: Alternative) -> str:
    """Another limit on the model, in the terms in which its abundance was given."""
    name, limit = "f_max/S" if result.asked_at_formation else "f_max", other.limit
    if result.beta_prime:
        all_the_dark_matter = result.beta_prime / result.f if result.f else math.inf
        name, limit = (
            "β′_max",
            min(limit * result.beta_prime / result.asked[0], all_the_dark_matter),
        )
    return f"{name} = {words.limit_beside(limit, result.quoted[0], figures=2)}"


def our_test_instead(ours: Alternative) -> str:
    """What a merger curve assumes, as far as we know, and what our own test would say."""
    would = {"allowed": "allow it", "excluded": "exclude it too"}.get(
        ours.verdict, f"call it {ours.verdict}"
    )
    assumption = ". If some of the observed mergers are primordial"
    if ours.because_of == ALL_ASTROPHYSICAL:
        assumption = (
            ", and (we infer) takes none of the observed mergers to be primordial. If some are"
        )
    return f"{ours.because_of} excludes it{assumption}, our own test (--mergers any) would {would}"


def record(result: Check) -> dict[str, Cell]:
    return {key: getattr(result, key) for key in _COLUMNS}


def own_abundance(result: Check | Scan) -> list[str]:
    """The offer to test a table's own f, unless it is normalised or that is being done."""
    integral, f = result.integral, result.asked[0] if isinstance(result, Check) else result.f
    if (
        result.shape != "table"
        or integral == f
        or not f
        or (isinstance(result, Scan) and result.f_varies)
        or integral is None
        or abs(integral - 1) < 0.01
        or abs(integral / f - 1) < 0.01
    ):
        return []
    return [f"The table itself holds f = {words.short(integral, 4)}. To test that, add --f table."]


def verdict_sentence(result: Check) -> str:
    """The verdict on one mass function, which must be true if it is quoted by itself."""
    sentence = _with_what_is_gone(_verdict_and_reason(result), result)
    if result.assumes_evaporation:
        sentence += f" But {words.assume_evaporation(result.assumes_evaporation)}"
    is_ours = result.verdict == "model-dependent" or result.is_decided_by_mergers
    return f"{sentence} {OUR_MERGER_TEST}" if is_ours else sentence


def _with_what_is_gone(sentence: str, result: Check) -> str:
    """A verdict's sentence, which goes on to say so if the holes have evaporated."""
    if result.evaporated_share is None:
        return sentence
    holes = "these holes" if result.evaporated_share > _NEARLY_ALL else "most of these holes"
    meaning = "" if result.beta_prime is not None else ", and f means their share at formation"
    return f"{sentence.removesuffix('.')}, but {holes} are gone today{meaning}."


def _verdict_and_reason(result: Check) -> str:
    start = f"{words.abundance_of(result)} is {result.verdict}"
    if result.asked[0] == 0:
        return f"{start}: there are no holes."
    if result.asked[0] == math.inf:
        return f"{start}: it is more than all the dark matter."
    if result.surviving_share == 0 and not result.asked_at_formation:
        return f"{start}: nothing of this mass function is left today."
    surviving = 1 if result.asked_at_formation else result.surviving_share or 1
    if result.verdict == "excluded" and surviving < NEXT_TO_NOTHING:
        return f"{start} today: only {words.short(surviving)} of this mass function survives."
    if result.verdict == "overproduced":
        return f"{start}: no limit excludes it, but it is more than all the dark matter."
    if result.verdict == "untested" and result.shape == "sum":
        return f"{start}: most of it is in populations that lie beyond all the curves."
    if result.verdict == "untested":
        return f"{start}: most of ψ lies beyond all the curves."
    if result.verdict == "model-dependent":
        return f"{start}: only one of the two merger models excludes it."
    if result.is_decided_by_mergers:
        return f"{start} for this mass function, by mergers alone."
    return f"{start} for this mass function."


def _after_evaporation(result: Check) -> list[str]:
    lines = []
    if result.beta_prime is not None:
        lines.append(f"That is {words.abundance(result.asked[0], at_formation=True)}.")
    if result.asked_at_formation:
        lines.append(
            f"That leaves {words.abundance(result.f)} today."
            if result.f
            else "Nothing of it is left today."
        )
    if _density_sets_the_limit(result):
        lines.append(
            "β′_max is set by the dark matter's density: there, what survives is all of it."
        )
    if result.beta_prime is None and math.isfinite(result.beta_prime_max or math.inf):
        lines.append(f"As papers quote it, the limit is β′ < {words.short(result.beta_prime_max)}.")
    return lines


def _density_sets_the_limit(result: Check) -> bool:
    """Whether β′_max is below what the curves allow, though they may exclude the model too."""
    if result.verdict != "excluded" or not (result.beta_prime and result.beta_prime_max):
        return result.limited_by == DENSITY
    f, limit = result.asked
    return result.beta_prime_max / result.beta_prime < limit / f * (1 - 1e-6)


def _figures(result: Check) -> Listing:
    """Only the columns that say something about this result."""
    cells = {"f_max": words.limit_beside(result.f_max, result.f)}
    if result.beta_prime is not None:
        cells = {"β′_max": words.limit_beside(*result.quoted[::-1])} | cells
    if result.f_max_linear not in (None, result.f_max):
        cells["curves alone"] = words.number(result.f_max_linear)
    if result.surviving_share is not None:
        cells["surviving share S"] = words.number(result.surviving_share)
        f, limit = result.asked
        cells["limit on f/S"] = (
            words.limit_beside(limit, f)
            if result.asked_at_formation
            else words.number(result.f_max_initial)
        )
    if result.fraction_of_bound is not None:
        cells["f_max,all"] = words.number(result.f_max_all)
        cells["ratio"] = words.short(result.fraction_of_bound)
        if result.outside_share >= 1e-4 and len(cells) < 5:
            cells["outside the range"] = words.percent(result.outside_share)
    return Listing(list(cells), [list(cells.values())], "r" * len(cells))


def _reach(result: Check) -> list[str]:
    """How much of the mass function the curves reach, if that is not nearly all of it."""
    rest = result.unconstrained_share or 0
    if rest < _WORTH_A_MENTION or result.verdict == "untested":  # a note says so then
        return []
    if not any(curve.load for curve in result.constraints):
        return ["It lies in a gap between the curves, where no limit applies."]
    reached = words.percent(max(1 - rest, 1e-300))
    return [f"The curves reach {reached} of its mass, and limit f through that part."]


def _mergers(mergers: Mergers) -> Listing:
    published = [words.short(mergers.expected), words.short(mergers.f_merge)]
    heavy = [words.short(mergers.expected_heavy), words.short(mergers.f_merge_heavy)]
    rows = [["as published", *published], ["heavy neighbours only", *heavy]]
    if published == heavy:
        rows = [["both models", *published]]
    return Listing(
        ["mergers", f"expected at f = {words.short(mergers.f, 4)}", "f_merge"], rows, "lrr"
    )


def later_columns(result: Check) -> dict[str, Cell]:
    """The columns that follow those of version 0.1, where they apply."""
    columns: dict[str, Cell] = {"verdict": result.verdict}
    if result.integral is not None:
        columns["integral"] = result.integral
    if result.mergers:
        columns["f_max_linear"] = result.f_max_linear
        columns |= {key: getattr(result.mergers, key) for key in FIGURES}
    if result.surviving_share is not None:
        columns |= {
            "surviving_share": result.surviving_share,
            "f_max_initial": result.f_max_initial,
        }
    if result.asked_at_formation:
        columns["f_initial"] = result.f_initial
    if result.beta_prime is not None:
        columns |= {"beta_prime": result.beta_prime, "beta_prime_max": result.beta_prime_max}
    return columns
