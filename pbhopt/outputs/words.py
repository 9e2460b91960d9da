"""Numbers, masses and names as people read them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import PurePath
from typing import Any, TypeVar

from pbhopt.core.models.shapes import PEAK, SHAPES, Parameter
from pbhopt.core.solver.prescriptions import PRESCRIPTIONS
from pbhopt.core.tolerance import permits
from pbhopt.inputs.units import GRAM, MSUN, Unit, parse_unit
from pbhopt.results.base import Result
from pbhopt.results.check import Check
from pbhopt.results.impact import CurveLead
from pbhopt.results.scan import THEORY

QUANTITIES = {
    "f_mono": "f_mono",
    "f_max_all": "f_max,all",
    "f_gw": "f_GW",
    "mean_mass": "⟨M⟩",
    "sigma_mass": "σ",
}
TEST_IS_OFF = "only because the merger test is then off"
_MOST_INTERVALS = 4
Item = TypeVar("Item")
Reading = Mapping[str, Any] | None  # that of a result, which one from before 0.4 lacks


def symbol(unit: Unit) -> str:
    return "M☉" if unit == MSUN else unit.name


def quantity_titles(unit: Unit) -> dict[str, str]:
    return {k: f"{t}/{symbol(unit)}" if k.endswith("_mass") else t for k, t in QUANTITIES.items()}


def shown(key: str, value: float | None, unit: Unit) -> float | None:
    """One of the QUANTITIES, in the unit on the screen if it is a mass."""
    return value * unit.per_solar_mass if value and key.endswith("_mass") else value


def number(value: float | None, figures: int = 4, *, zeros: bool = True) -> str:
    """A number to some significant figures, with its trailing zeros unless they are unwanted."""
    if value is None:
        return "-"
    if value == 0 or math.isinf(value):
        return f"{value:g}"
    mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
    power = int(exponent)
    if -3 <= power < 4:
        mantissa, suffix = f"{float(f'{mantissa}e{power}'):.{max(0, figures - 1 - power)}f}", ""
    else:
        suffix = f"e{power}"
    return (mantissa if zeros or "." not in mantissa else mantissa.rstrip("0").rstrip(".")) + suffix


def short(value: float | None, figures: int = 3) -> str:
    return number(value, figures, zeros=False)


def percent(share: float | None) -> str:
    if share is None:
        return "-"
    if 0.9995 <= share < 1 - 1e-9:
        return ">99.9%"
    return "<0.01%" if 0 < share < 1e-4 else f"{short(100 * share)}%"


def interval(ends: Sequence[float]) -> str:
    """An interval as text, with as many figures as it takes to tell its ends apart."""
    for figures in range(3, 9):
        lo, hi = (short(end, figures) for end in ends)
        if lo != hi:
            return f"{lo} to {hi}"
    return short(ends[0])


def masses(intervals: Sequence[Sequence[float]], unit: Unit = MSUN) -> str:
    more = len(intervals) - _MOST_INTERVALS
    listed = ", ".join(
        interval([end * unit.per_solar_mass for end in ends])
        for ends in intervals[:_MOST_INTERVALS]
    )
    return f"{listed} {symbol(unit)}" + (f" and {more} more (see the JSON)" if more > 0 else "")


def limit_beside(value: float, f: float = 1.0, figures: int = 4) -> str:
    """A limit, with enough figures that it never looks as if it allowed an f that it excludes."""
    while not permits(value, f) and float(number(value, figures)) >= f and figures < 12:
        figures += 1
    return number(value, figures)


def gain_figures(lead: CurveLead) -> list[str]:
    """A gain, and the limits after and before, with enough figures to tell those two apart."""
    figures = 3 if (lead.gain or 1) > 1.1 else 5
    return [short(x, figures) for x in (lead.gain, lead.gain_limit, lead.gain_limit_before)]


def abundance(f: float, at_formation: bool = False) -> str:
    """An abundance as text: `f = 0.1`, or `f_initial = 0.1`."""
    return f"{'f_initial' if at_formation else 'f'} = {short(f, 4)}"


def beta_prime(value: float) -> str:
    return f"β′ = {short(value, 4)}"


def abundance_of(result: Check) -> str:
    """The abundance of a model, in the terms in which it was given."""
    if result.beta_prime is not None:
        return beta_prime(result.beta_prime)
    return abundance(result.asked[0], result.asked_at_formation)


def listing(items: Sequence[str], last: str = "and") -> str:
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def assume_evaporation(names: Sequence[str]) -> str:
    verb = "assume" if names[1:] else "assumes"
    return f"{listing(names)} {verb} the usual evaporation of holes that are here said to survive."


def grouped(pairs: Iterable[tuple[str, Item]]) -> dict[str, list[Item]]:
    """Some items by what is said of them, in the order in which that is first said."""
    groups: dict[str, list[Item]] = {}
    for said, item in pairs:
        groups.setdefault(said, []).append(item)
    return groups


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def display_name(name: str) -> str:
    return name.replace("Abar", "Ā") if re.fullmatch(r"Abar[BC]*", name) else name


def prescription(result: Result) -> str:
    fills_bins = PRESCRIPTIONS[result.prescription].fills_bins
    return result.prescription + (
        f" ({counted(result.config['bins'], 'bin')})" if fills_bins else ""
    )


def assumptions(result: Result) -> list[str]:
    """The settings that change the curves, the peaks or which holes survive, if any is set."""
    ends, width = result.config.get("ends", "stop"), result.config.get("width", "none")
    said = [] if ends == "stop" else ["ends extended"]
    if width != "none":
        said.append(f"width {width}" if isinstance(width, str) else f"width σ = {width:g}")
    if survivor := result.config.get("lightest_survivor"):
        said.append(f"lightest survivor {mass(survivor, GRAM, 3)}")
    return said


def heading(result: Result, subject: str, unit: Unit, *, with_range: bool = True) -> str:
    span = [masses([result.config["mass_range"]], unit)] if with_range else []
    rule = prescription(result) if assumptions(result) else f"prescription {prescription(result)}"
    parts = [subject, *span, rule, *assumptions(result)]
    return f"{display_name(result.name)}: {', '.join(parts)}"


def unit_for(unit: Unit, reading: Reading, key: str | None = None) -> Unit:
    """The unit for a model's masses, or for one of them: as asked for, or else as typed."""
    if unit != MSUN or not reading:
        return unit
    units = reading["units"]
    if key is None or (key == "mc" and key not in units):  # it follows from the others
        typed = next(iter(units.values()), reading.get("mass_unit"))
    else:
        typed = units.get(key)
    return (typed and parse_unit(typed.split()[-1])) or MSUN  # without a factor, as in 1e15 g


def mass(value: float, unit: Unit, figures: int = 4) -> str:
    return f"{short(value * unit.per_solar_mass, figures)} {symbol(unit)}"


def parameters(shape: str, values: Mapping[str, Any], unit: Unit, reading: Reading = None) -> str:
    """A shape's parameters as text: `mc = 1e20 g, sigma = 0.5`."""
    parts = []
    for key, value in values.items():
        if is_mass_parameter(shape, key):
            value = mass(value, unit_for(unit, reading, key))
        elif isinstance(value, float):
            value = short(value, 4)
        if key == "file":
            parts.append(f"file = {PurePath(value).name}")
        elif key not in ("sha256", "shape") and not (reading and key in reading):
            parts.append(f"{key} = {value}")
    return ", ".join(parts)


def tabulated(reading: Reading) -> list[Mapping[str, Any]]:
    """How each table or function in a model was read."""
    each = reading.get("populations", [reading]) if reading else []
    return [one for one in each if "peak" in one]


def populations(values: Mapping[str, Any], reading: Reading) -> list[tuple[Any, Reading]]:
    """The parameters of each population of a sum, with how it was read."""
    each = values["populations"]
    return list(zip(each, reading["populations"] if reading else [None] * len(each), strict=True))


def as_given(shape: str, values: Mapping[str, Any]) -> list[tuple[Parameter, float]]:
    """One population's parameters with their values, less any that follows from another."""
    if shape not in SHAPES:
        return [(PEAK, values["mp"])] if "mp" in values else []
    known = SHAPES[shape]
    implied = known.centre if known.stand_ins.keys() & values.keys() else None
    keys = [key for key in values if key in (*known.parameters, *known.stand_ins)]
    return [(known.parameter(key), values[key]) for key in keys if key != implied]


def is_mass_parameter(shape: str, key: str) -> bool:
    if shape == "sum":  # its keys end in their population's number
        return any(is_mass_parameter(name, key.rpartition("_")[0]) for name in (*SHAPES, "table"))
    if shape not in SHAPES:
        return shape != THEORY and key in ("mp", "min", "max")
    known = SHAPES[shape].parameters.keys() | SHAPES[shape].stand_ins.keys()
    return key in known and SHAPES[shape].parameter(key).is_mass
