"""Every key of a config. Its checks, its flag, its help and the saved config follow from here."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, get_args

from pbhopt.core.models.kernels import CriticalCollapseKernel, LognormalKernel
from pbhopt.core.physics.gw import Background, StrainKernel
from pbhopt.core.problem import Uncovered
from pbhopt.core.solver.prescriptions import PRESCRIPTIONS
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.units import GRAM

_NAMED_WIDTHS = {"none": None, "critical-collapse": CriticalCollapseKernel()}
_HEAVIEST_SURVIVOR = 1e20 / GRAM.per_solar_mass  # a larger number is in grams, but lacks its unit
DECIDING_MERGERS = ("any", "astrophysical")  # under these, our own test bears on the verdict
MERGER_SETTINGS = ("off", *DECIDING_MERGERS, "report")


class Flag(NamedTuple):
    """How a setting appears on the command line."""

    metavar: str
    help: str
    type: Any = str
    choices: tuple[str, ...] = ()


class Key(NamedTuple):
    """A key of a config: how to read it, its default and its flag.

    `read` gives plain data. Most keys with no default are worked out from the chosen curves.
    """

    read: Callable[[Field], Any] = lambda field: field
    default: Any = None
    flag: Flag | None = None


class Joining(list[str]):
    """Names that join a config's own `add` or `exclude`, where a plain list would replace it."""


def _choice(choices: tuple[str, ...], metavar: str, help: str) -> Key:
    """The first choice is the default."""
    return Key(lambda field: field.choice(choices), choices[0], Flag(metavar, help, str, choices))


def _gw(field: Field) -> dict[str, Any]:
    given = {
        key: value.choice(get_args(StrainKernel)) if key == "kernel" else value.positive()
        for key, value in field.mapping(Background._fields).items()
    }
    return Background()._asdict() | given


def _width(field: Field) -> str | float:
    word = field.text("none, critical-collapse or a σ")
    if word.lower() in _NAMED_WIDTHS:
        return word.lower()
    if parse_number(word) is None:
        raise field.expected("none, critical-collapse, or the σ of a lognormal")
    return field.positive(1e-6, 5)


def kernel_of(width: str | float) -> CriticalCollapseKernel | LognormalKernel | None:
    return _NAMED_WIDTHS[width] if isinstance(width, str) else LognormalKernel(width)


def _mergers(field: Field) -> str:
    # YAML libraries turn a bare `off` into false.
    return "off" if field.text().lower() in ("false", "no") else field.choice(MERGER_SETTINGS)


def _lightest_survivor(field: Field) -> float:
    if (mass := field.mass()) > _HEAVIEST_SURVIVOR:
        raise field.expected("a mass below 1e20 g, with its unit, such as 1e6 g")
    return mass


KEYS = {
    "name": Key(),
    "sets": Key(),
    "constraints": Key(),
    "listfile": Key(),
    "add": Key(
        flag=Flag("NAME|FILE", "Add a curve, a set or a curve file. Repeatable.", list[str])
    ),
    "exclude": Key(flag=Flag("NAME", "Leave a curve out. Repeatable.", list[str])),
    "library": Key(flag=Flag("FOLDER", "A folder of curve files, or a PBHbounds checkout.", Path)),
    "mass_range": Key(
        flag=Flag(
            "LO HI",
            "The masses over which the bound is sought, in Msun or with a unit (1e17g).",
            tuple[str, str],
        )
    ),
    # Only saved configs have this: whether `mass_range` was filled in from the curves' span.
    "range_is_default": Key(),
    # And this: which of `evolve` and `mergers` the user set, since a default may give way.
    "chosen": Key(),
    "uncovered": _choice(
        get_args(Uncovered),
        "RULE",
        "If some masses have no limit: unbounded says that f has no bound, and skip leaves those "
        "masses out.",
    ),
    "prescription": _choice(
        tuple(PRESCRIPTIONS),
        "NAME",
        f"How several limits are combined into one: {', '.join(PRESCRIPTIONS)}.",
    ),
    "bins": Key(
        lambda field: field.integer(1, size_caps.BINS),
        100,
        Flag("N", "Log-spaced mass bins, for binned and for validate (100).", int),
    ),
    "gw": Key(_gw, Background()._asdict()),
    "ends": _choice(
        ("stop", "extend"),
        "RULE",
        "stop ends each curve at its last point. extend continues those that are weakening.",
    ),
    "width": Key(
        _width,
        "none",
        Flag(
            "WIDTH",
            "Widen each peak of the bound. Give a lognormal's sigma, critical-collapse or none.",
            str,
            tuple(_NAMED_WIDTHS),
        ),
    ),
    "mergers": _choice(
        MERGER_SETTINGS,
        "EVENTS",
        "Use our own, unpublished merger test. With any, observed mergers may be "
        "primordial. With astrophysical, none is. report counts mergers but changes no "
        "verdict, and off skips that.",
    )._replace(read=_mergers),
    "evolve": Key(
        Field.switch,
        False,
        Flag(
            "",
            "Your mass function is that at formation. Let its holes evaporate until today.",
            bool,
        ),
    ),
    "lightest_survivor": Key(
        _lightest_survivor,
        flag=Flag("MASS", "The lightest hole that lasts until today, as under a memory burden."),
    ),
}
