"""Numbers, masses and names as people read them."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from pbhopt.results.base import Result

QUANTITIES = {
    "f_mono": "f_mono",
    "f_max_all": "f_max,all",
    "f_gw": "f_GW",
    "mean_mass": "⟨M⟩/M☉",
    "sigma_mass": "σ/M☉",
}
_MOST_INTERVALS = 4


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
    return "<0.01%" if 0 < share < 1e-4 else f"{short(100 * share)}%"


def interval(ends: Sequence[float]) -> str:
    """Two ends, with as many figures as it takes to tell them apart."""
    for figures in range(3, 9):
        lo, hi = (short(end, figures) for end in ends)
        if lo != hi:
            return f"{lo} to {hi}"
    return short(ends[0])


def masses(intervals: Sequence[Sequence[float]]) -> str:
    more = len(intervals) - _MOST_INTERVALS
    listed = ", ".join(map(interval, intervals[:_MOST_INTERVALS]))
    return f"{listed} M☉" + (f" and {more} more (see the JSON)" if more > 0 else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def display_name(name: str) -> str:
    return name.replace("Abar", "Ā") if re.fullmatch(r"Abar[BC]*", name) else name


def prescription(result: Result) -> str:
    bins = f" ({counted(result.config['bins'], 'bin')})" if result.prescription == "binned" else ""
    return f"{result.prescription}{bins}"


def heading(result: Result, subject: str) -> str:
    span = masses([result.config["mass_range"]])
    return f"{display_name(result.name)}: {subject}, {span}, prescription {prescription(result)}"
