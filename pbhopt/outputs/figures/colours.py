"""A colour for each curve: by set for the paper's, and otherwise by probe, as the field does."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from pbhopt.outputs import words
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.contents import DrawnLimit

_INDIGO = "#332288"
_SETS = {"A": style.BLUE, "Abar": style.VERMILION, "B": style.GREEN, "C": style.PURPLE}
_PROBES = {
    "evaporation": style.VERMILION,
    "lensing": style.BLUE,
    "dynamics": style.GREEN,
    "accretion": style.ORANGE,
    "waves": style.PURPLE,
    "structure": _INDIGO,
}
_PALETTE = (*_PROBES.values(), style.SKY)
# Neighbours of one probe take turns at these: below 0 is darker, above it lighter.
_SHADES = (0, -0.5, 0.35)
# The evaporation limits run side by side, so they need more than shades to tell them apart.
_REDS = (style.VERMILION, "#5A0F0F", "#FF9466", "#D1124B", "#8C6239", "#E0668A")


class Colour(NamedTuple):
    line: str
    family: str  # the colour of its whole group
    legend: str | None  # that group's name


def colours_of(limits: Sequence[DrawnLimit]) -> list[Colour]:
    by_set = any(limit.group in _SETS for limit in limits)
    if not by_set and not any(limit.probe for limit in limits):
        # With no groups to tell apart, the colours tell the curves apart.
        return [Colour(c, c, None) for c, _ in zip(cycle(_PALETTE), limits, strict=False)]
    colours = {}
    turns = {probe: cycle([_shaded(c, s) for s in _SHADES]) for probe, c in _PROBES.items()}
    turns["evaporation"] = cycle(_REDS)
    for k in sorted(range(len(limits)), key=lambda k: limits[k].curve.hi.max(initial=0)):
        group, probe = limits[k].group, limits[k].probe
        if group in _SETS:
            colours[k] = Colour(_SETS[group], _SETS[group], f"set {words.display_name(group)}")
        elif probe and not by_set:
            colours[k] = Colour(next(turns[probe]), _PROBES[probe], probe)
        else:  # the probes' colours would be taken for the sets'
            other = _INDIGO if by_set else style.GREY
            colours[k] = Colour(other, other, "other curves")
    return [colours[k] for k in range(len(limits))]


def _shaded(colour: str, amount: float) -> str:
    rgb = np.array(to_rgb(colour))
    return to_hex(tuple(rgb + abs(amount) * ((amount > 0) - rgb)))
