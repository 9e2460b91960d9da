"""What several views say in the same way."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from pbhopt.core.arrays import Intervals
from pbhopt.core.physics.gw import CALIBRATED_VELOCITY
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.standing import flag_warnings
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.configs.merger_curves import mergers_decide, replaced_by_the_test
from pbhopt.inputs.units import Unit
from pbhopt.outputs import readings, words
from pbhopt.outputs.report import Cell, Paragraph, Sheet
from pbhopt.results.base import Result
from pbhopt.results.check import Check
from pbhopt.results.robustness import ModelRobustness
from pbhopt.results.solve import Solution

GONE = "These holes are gone today, or most of them, and f means their share at formation."
GOOD, BAD, UNSURE = "bold green", "bold red", "bold yellow"
OUR_MERGER_TEST = (
    "The merger test is our own, and unpublished. For a published limit, use `latest` without "
    "--mergers."
)


def title(result: Result, subject: str, unit: Unit, *, with_range: bool = True) -> list[Paragraph]:
    """A screen's heading, and below it how the user's own curve files were read."""
    heading = Paragraph(words.heading(result, subject, unit, with_range=with_range), "bold")
    return [heading, *map(Paragraph, readings.curve_files(result.curve_files, unit))]


def theory_line(result: Check | ModelRobustness) -> list[Paragraph]:
    """The user's function that gave a model, if one did."""
    if result.function is None:
        return []
    return [
        Paragraph(f"Theory: {readings.theory(result.function, result.function_parameters or {})}")
    ]


def scope(result: Result, skipped: Intervals, unit: Unit) -> str:
    """The clause that ends a verdict on the bound, if a range or a skip narrowed the question."""
    parts = []
    if has_own_range(result):
        what = "centres" if has_width(result) else "masses"
        parts.append(f"for {what} from {words.masses([result.config['mass_range']], unit)}")
    if skipped:
        parts.append(f"with {words.masses(skipped, unit)} skipped")
    return "".join(f", {part}" for part in parts)


def has_width(result: Result) -> bool:
    """Whether the peaks of the bound have a shape. In a result of version 0.1 they never do."""
    return result.config.get("width", "none") != "none"


def has_own_range(result: Result) -> bool:
    """Whether the mass range was chosen. A result of version 0.1 does not say, so it may be."""
    return not result.config.get("range_is_default", False)


def skipped_of(result: Result, uncovered: Intervals) -> Intervals:
    """Those of the uncovered masses that were left out of the question."""
    return uncovered if result.config["uncovered"] == "skip" else ()


def newer_set(result: Result) -> list[str]:
    """Small print for a config that uses `modern`, which stays as it was released."""
    sets = result.config["sets"]
    if "modern" in sets and shipped.dated(shipped.LATEST) not in sets:
        return ["`modern` is kept as released. `latest` adds lighter masses and mergers."]
    return []


def mergers_left_out(result: Result) -> list[str]:
    if not mergers_decide(result.config):
        return []
    left_out = "Mergers do not enter the bound. `check` applies them to a mass function."
    return [*curve_replaced(result), left_out]


def curve_replaced(result: Result) -> list[str]:
    """The line that says so if our own merger test stands in for a set's merger curve."""
    if names := replaced_by_the_test(result.config):
        return [f"Our own merger test takes the place of {words.listing(names)}."]
    return []


def small_print(lines: Sequence[str]) -> list[Paragraph]:
    return [Paragraph(line, "dim") for line in lines]


def gw_caveat(gw: Mapping[str, Any]) -> str:
    calibrated = ", calibrated on Table 1" if gw["velocity"] == CALIBRATED_VELOCITY else ""
    return (
        f"f_GW is the 2018 model: {gw['kernel']} kernel, v = {gw['velocity']:g} km/s{calibrated}."
    )


def combined_warnings(results: Sequence[Solution]) -> list[str]:
    """The warnings of several results, each once, and with the doubted curves of all together."""
    standings = [[(c.name, c.standing) for c in result.constraints] for result in results]
    each_by_itself = {warning for own in standings for warning in flag_warnings(own)}
    others = (w for result in results for w in result.warnings if w not in each_by_itself)
    return [*flag_warnings([pair for own in standings for pair in own]), *dict.fromkeys(others)]


def sheet_of(
    records: Sequence[Mapping[str, Cell]],
    results: Sequence[Result],
    later: Sequence[Mapping[str, Cell]] = (),
) -> Sheet:
    """Rows from mappings, one result for each or for all. Default settings are implied.

    Columns keep the places that they were released in, so `later` ones follow the prescription.
    """
    columns, rows = list(records[0]), [list(record.values()) for record in records]

    def add(column: str, values: Sequence[Cell]) -> None:
        columns.append(column)
        for index, row in enumerate(rows):
            row.append(values[index % len(values)])

    if any(result.prescription != KEYS["prescription"].default for result in results):
        add("prescription", [words.prescription(result) for result in results])
    for column in dict.fromkeys(column for record in later for column in record):
        add(column, [record.get(column) for record in later])
    for key in ("ends", "width"):
        values = [result.config.get(key, KEYS[key].default) for result in results]
        if any(value != KEYS[key].default for value in values):
            add(key, values)
    return Sheet(columns, rows)
