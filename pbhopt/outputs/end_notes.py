"""The wording of the notes on curves whose ends hold a limit up."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from pbhopt.core.models.loads import Assessment
from pbhopt.core.models.loose_ends import TYPED_IN_GRAMS_BELOW, LooseEnd, limit_if_settled
from pbhopt.core.physics.constants import SOLAR_MASS_GRAMS
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.note import Note
from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.outputs.notes import LIKELY_GRAMS

_MOST_LOOSE_CURVES = 3


def loose_end_notes(
    config: Config, by_curve: Mapping[int, list[LooseEnd]], found: Assessment
) -> list[Note]:
    """Name each curve whose end holds f_max up, with the `extend` that would settle it."""
    notes, limit = [], "the limit on f/S" if found.asked.at_formation else "f_max"
    for j, ends in list(by_curve.items())[:_MOST_LOOSE_CURVES]:
        stop = _with_its_unit(config.problem.curves[j].end(ends[0].outwards))
        settled = words.short(limit_if_settled(config.tester, found, ends))
        text = (
            f"{config.names[j]} stops at {stop}. Continuing its slope would lower {limit} to "
            f"{settled}. To assume that, {_how_to_extend(config, j, ends)}."
        )
        notes.append(Note(text))
    if others := [config.names[j] for j in list(by_curve)[_MOST_LOOSE_CURVES:]]:
        notes[-1] = Note(f"{text} The ends of {', '.join(others)} matter too.")
    return notes


def _how_to_extend(config: Config, j: int, ends: list[LooseEnd]) -> str:
    """What to write in the config. Whatever `extend` the curve has already is kept."""
    name = config.names[j]
    entries = (e for e in config.settings["constraints"] if isinstance(e, dict))
    entry = next((e for e in entries if e.get("name") == name), {})
    further = {end.outwards: _as_setting(end.settled_at) for end in ends}
    sides = []
    for outwards, old in zip((-1, 1), entry.get("extend") or (None, None), strict=True):
        given = old if isinstance(old, dict) else {"mass": old}
        mass = further.get(outwards, given["mass"] or "null")
        sides.append(f"{{mass: {mass}, slope: {given['slope']}}}" if "slope" in given else mass)
    extend = "extend: [{}, {}]".format(*sides)
    if "extend" in entry:
        return f"set `{extend}` in its entry"
    if config.constraints[j].group == "own":
        return f"add `{extend}` to its entry"
    return f"list `{{name: {name}, {extend}}}` under `constraints`"


def ends_of_windows(
    config: Config, key: str, opened: Iterable[tuple[int, int, float]], unit: Unit
) -> Note:
    """Name each curve whose end opens a window, given its end and the scanned masses there."""

    def stops(j: int, outwards: int) -> str:
        return (
            f"{config.names[j]} stops at {_with_its_unit(config.problem.curves[j].end(outwards))}"
        )

    by_end = words.grouped((stops(j, outwards), mass) for j, outwards, mass in opened)
    each = [
        f"{key} = {words.masses([(min(masses), max(masses))], unit)}, as {end}"
        for end, masses in sorted(by_end.items(), key=lambda item: min(item[1]))
    ]
    return Note(
        f"Some points are open only because a curve ends: {'; '.join(each)}. One more decade of "
        "its slope would exclude them. Run `pbhopt check` on one of those points. Its note "
        "gives the `extend` setting that continues the curve."
    )


def _with_its_unit(mass: float) -> str:
    text = _as_setting(mass)
    return text if text[-1].isalpha() else f"{text} M☉"


def _as_setting(mass: float) -> str:
    if mass < TYPED_IN_GRAMS_BELOW:
        return f"{words.short(mass * SOLAR_MASS_GRAMS)} g"
    return words.short(mass) + (" msun" if mass >= LIKELY_GRAMS else "")
