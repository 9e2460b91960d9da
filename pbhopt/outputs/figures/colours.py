"""A colour for each curve: by set for the paper's, and otherwise by probe, as the field does."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

from pbhopt.inputs.catalogue.constraint import PROBES
from pbhopt.outputs import words
from pbhopt.outputs.figures import style
from pbhopt.outputs.figures.contents import ENVELOPE, DrawnLimit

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
_SHADES = (0, -0.5, 0.3, -0.25)
# The evaporation limits run side by side, so they need more than shades to tell them apart.
_REDS = (style.VERMILION, "#5A0F0F", "#FF9466", "#D1124B", "#8C6239", "#E0668A")
_PROJECTED = ("#8C2D04", "#08306B", "#00A0B0", "#999933", "#777777")
# After the first, which has the colour of the text. None of these is a probe's.
_MODELS = ("#7A3DB8", "#2E6B00", "#8C510A", "#0033FF", "#FF5FC8", "#D1124B")
_USERS = ("#D7001E", "#008C95", "#B5007F", "#6B7A00")


class Colour(NamedTuple):
    """How one limit is coloured."""

    line: str
    family: str  # the colour of its whole group
    legend: str | None = None  # that group's name


def colours_of(limits: Sequence[DrawnLimit], chosen: Mapping[str, str]) -> list[Colour]:
    """A colour for each limit. `chosen` are the user's, by probe."""
    has_envelopes = any(limit.group == ENVELOPE for limit in limits)
    by_set = not has_envelopes and not chosen and any(limit.group in _SETS for limit in limits)
    # With no groups to tell apart, the colours tell the curves apart.
    spare = None if by_set or any(limit.probe for limit in limits) else cycle(_PALETTE)
    probes = _PROBES | dict(chosen)
    turns = {probe: cycle([_shaded(c, s) for s in _SHADES]) for probe, c in probes.items()}
    if "evaporation" not in chosen:
        turns["evaporation"] = cycle(_REDS)
    colours, projected, users = {}, cycle(_PROJECTED), cycle(_USERS)
    # An envelope comes first, so that it gets its probe's own colour.
    places = [(limit.group != ENVELOPE, limit.curve.hi.max(initial=0)) for limit in limits]
    for k in sorted(range(len(limits)), key=places.__getitem__):
        group, probe, own = limits[k].group, limits[k].probe, limits[k].color
        if not own and limits[k].is_the_users:
            own = next(users)
        elif not own and spare:
            own = next(spare)
        if own:
            colours[k] = Colour(own, own)
        elif by_set and group in _SETS:
            colours[k] = Colour(_SETS[group], _SETS[group], f"set {words.display_name(group)}")
        elif probe and not by_set:
            line = next(turns[probe])
            if limits[k].is_in_legend and probe not in chosen:  # only its colour tells it apart
                line = next(projected)
            family = (line, None) if has_envelopes else (probes[probe], PROBES[probe].lower())
            colours[k] = Colour(line, *family)
        else:  # the probes' colours would be taken for the sets'
            other = _INDIGO if by_set else style.GREY
            colours[k] = Colour(other, other, None if has_envelopes else "other curves")
    return [colours[k] for k in range(len(limits))]


def model_colours() -> cycle[str]:
    """The colours of models that have none of their own, in turn."""
    return cycle([style.ink(), *_MODELS])


def _shaded(colour: str, amount: float) -> str:
    return style.mixed(colour, "white" if amount > 0 else "black", abs(amount))
