"""The screen of `check` for several models."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from pbhopt.inputs.note import topic_of
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import benchmarks, readings, words
from pbhopt.outputs.report import BLANK, Block, Listing, Report
from pbhopt.outputs.views.check import later_columns, our_test_instead, own_abundance, record
from pbhopt.outputs.views.common import (
    GONE,
    OUR_MERGER_TEST,
    curve_replaced,
    newer_set,
    sheet_of,
    small_print,
    title,
)
from pbhopt.results.check import Check

_MOST_NAMES = 6
_MARKS = {"strict": "(s)", "relaxed": "(r)"}


def report(results: Sequence[Check], unit: Unit = MSUN) -> Report:
    """The results of `check_all`, laid out for every format."""
    first = results[0]
    subject = (
        f"{words.counted(len(results), 'model')}, {words.counted(len(first.constraints), 'curve')}"
    )
    headers = ["model", "f", "f_max", "verdict", "limited by"]
    caveats = []
    if any(result.is_at_formation and result.beta_prime is None for result in results):
        caveats.append("* At formation, before any evaporation: f/S, and the limit on that.")
    if gone := [r for r in results if r.evaporated_share and r.beta_prime is None]:
        caveats.append(f"{_names(gone)}: {GONE}")
    denied = (
        (words.assume_evaporation(r.assumes_evaporation), r)
        for r in results
        if r.assumes_evaporation
    )
    caveats += [f"{_names(models)}: {line}" for line, models in words.grouped(denied).items()]
    for kind, mark in _MARKS.items():
        lines = words.grouped((_change(r, kind), r) for r in results if kind in r.changed_under)
        caveats += [f"{mark} {line}: {_names(changed)}." for line, changed in lines.items()]
    if by_mergers := [r for r in results if r.is_decided_by_mergers]:
        caveats.append(f"Mergers decide for {_names(by_mergers)}. {OUR_MERGER_TEST}")
    by_a_curve = words.grouped(
        (our_test_instead(r.own_merger_test), r) for r in results if r.own_merger_test
    )
    caveats += [f"{_names(excluded)}: {line}." for line, excluded in by_a_curve.items()]
    caveats += curve_replaced(first)
    if offered := [r for r in results if own_abundance(r)]:
        caveats.append(
            f"To test a table's own abundance, give it f=table or --f table: {_names(offered)}."
        )
    screen: list[Block] = [
        *title(first, subject, unit, with_range=False),
        BLANK,
        Listing(headers, list(map(_row, results)), "lrrll"),
    ]
    if remarks := [*caveats, *_how_tables_were_read(results, unit), *newer_set(first)]:
        screen += [BLANK, *small_print(remarks)]
    records = [{"model": result.model} | record(result) for result in results]
    later = [
        later_columns(result)
        | {"limited_by": result.limited_by}
        | {f"verdict_{kind}": other.verdict for kind, other in (result.alternatives or {}).items()}
        for result in results
    ]
    sheet = sheet_of(records, results, later)
    for_sheets = [caveat for caveat in caveats if not caveat.startswith("*")]
    latex = partial(benchmarks.benchmark_table, results, unit)
    warnings, on_labels = gathered_warnings(results), benchmarks.notes_on_labels(results)
    return Report(results, sheet, screen, warnings, for_sheets, latex, on_labels)


def _change(result: Check, kind: str) -> str:
    other = result.changed_under[kind]
    why = f", {words.TEST_IS_OFF}" if other.because_of == "mergers" else ""
    return f"{other.verdict.capitalize()} under `{kind}`{why}"


def _row(result: Check) -> list[str]:
    (f, f_max), mark = result.asked, "*" if result.is_at_formation else ""
    numbers = words.short(f, 4) + mark, words.limit_beside(f_max, f) + mark
    if result.beta_prime is not None:
        numbers = words.abundance_of(result), f"β′ < {words.limit_beside(*result.quoted[::-1])}"
    verdict = " ".join([result.verdict, *(_MARKS[kind] for kind in result.changed_under)])
    return [str(result.model), *numbers, verdict, result.limited_by or "nothing"]


def _how_tables_were_read(results: Sequence[Check], unit: Unit) -> list[str]:
    tables = ((r.model, reading) for r in results for reading in words.tabulated(r.reading))
    peaks = words.grouped(
        (readings.read_as(how), f"{name} ({readings.peak_of(how, unit)})") for name, how in tables
    )
    return readings.first_lines([f"Read with {k}: {_first_few(v)}." for k, v in peaks.items()])


def gathered_warnings(results: Sequence[Check]) -> list[str]:
    """Each warning once, with the names of the models that it applies to.

    Of warnings that differ only in their numbers, the first stands for the rest.
    """
    by_topic = words.grouped(
        (topic_of(w), (r, w)) for r in results for w in dict.fromkeys(r.warnings)
    )
    gathered = []
    for cases in by_topic.values():
        owners, texts = [result for result, _ in cases], [text for _, text in cases]
        if len({result.model for result in owners}) == 1:  # one model, against several configs
            gathered += [f"{owners[0].model}: {text}" for text in dict.fromkeys(texts)]
        elif len(set(texts)) > 1:
            gathered.append(f"{owners[0].model}: {texts[0]} Likewise for {_names(owners[1:])}.")
        elif len(owners) == len(results) > _MOST_NAMES:
            gathered.append(f"All models: {texts[0]}")
        else:
            gathered.append(f"{_names(owners)}: {texts[0]}")
    return gathered


def _names(results: Sequence[Check]) -> str:
    return _first_few(list(dict.fromkeys(str(result.model) for result in results)))


def _first_few(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + (
        f" and {more:,} more (see the JSON)" if more > 0 else ""
    )
