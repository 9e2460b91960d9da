"""The arguments of a theory's scan: which are the function's, which are ours, and which vary."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import is_logarithmic
from pbhopt.core.models.shapes import number
from pbhopt.errors import InputError
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.fields import option
from pbhopt.inputs.foreign import is_marked
from pbhopt.inputs.models.chain import Chain, read_chain
from pbhopt.inputs.models.function import OPTIONS
from pbhopt.inputs.models.parameters import axis_doubts, is_range, scan_axis
from pbhopt.inputs.models.signature import Signature, is_scanned, refuse_a_ufunc, signature_of
from pbhopt.inputs.models.theory import Theory, plain_values
from pbhopt.inputs.text import quote

_NEWER_OPTIONS = ("beta_prime", "edge", "samples")
_MOST_NAMES = 12
_ANY_NUMBER = number("", (-math.inf, math.inf))


class EdgeAxis(NamedTuple):
    """The scanned parameter along which edges are looked for."""

    key: str
    is_logarithmic: bool


class TheoryCall(NamedTuple):
    """A call of `scan` with a function, once it is understood."""

    theory: Theory
    axes: dict[str, list[Any]]
    fixed: dict[str, Any]  # given or by default, as far as a row can hold them
    settings: dict[str, Any]  # config keys
    notes: list[str]
    beta_prime: Any  # the option, if the function has not taken it
    edge: EdgeAxis | None = None
    chain: Chain | None = None  # whose rows are the points, in place of a grid
    defaults: Mapping[str, Any] = {}  # those of `fixed` that were not given

    @property
    def points(self) -> list[tuple[Any, ...]]:
        if self.chain:
            return list(zip(*self.chain.columns.values(), strict=True))
        return list(product(*self.axes.values()))

    @property
    def size(self) -> int:
        columns = self.chain.columns.values() if self.chain else ()
        return max(map(len, columns), default=math.prod(map(len, self.axes.values())))


def read_call(
    function: Callable[..., Any],
    parameters: Mapping[str, Any],
    keywords: Mapping[str, Any],
    options: Mapping[str, Any],
) -> TheoryCall:
    """Sort the arguments of `scan`, whose own named ones are the `options`."""
    signature, keywords = signature_of(function), dict(keywords)
    refuse_a_ufunc(signature)
    name, named, takes_any = signature.name, signature.named, signature.takes_any
    beta_prime, edge, samples = (
        _newer_option(k, signature, parameters, keywords) for k in _NEWER_OPTIONS
    )
    settings = {key: value for key, value in keywords.items() if key in KEYS}
    ours = [*settings, *(k for k, v in options.items() if v is not None and v is not False)]
    given = {**parameters, **{key: keywords[key] for key in keywords if key not in settings}}

    chain = None if samples is None else _chain(signature, samples, given, edge)
    sampled = chain.columns if chain else {}
    given |= dict.fromkeys(sampled)  # their values come row by row

    mass, of_psi = signature.mass_argument(given), {}
    for key in filter(given.__contains__, OPTIONS if mass else ()):
        if key in keywords and key in parameters:
            of_psi[key], given[key] = keywords[key], parameters[key]
        elif key not in named:
            of_psi[key] = given.pop(key)
    if twice := sorted(parameters.keys() & keywords.keys() - {*settings, *of_psi}):
        raise InputError(f"{name}: {twice[0]} is given twice. Keep one.")
    unclear = [key for key in (*(() if signature.is_typed else ours), *of_psi) if key not in given]
    notes = _on_shared_names(name, unclear, named, takes_any)
    notes += _on_swallowed_options(signature, keywords)

    if chain:
        notes += _on_missing_columns(signature, chain, given)
    defaults = signature.defaults(given)
    axes = {key: _axis(name, key, v, notes) for key, v in given.items() if is_scanned(v)}
    if not chain and not 1 <= len(axes) <= 2:
        raise InputError(
            f"{name}: {len(axes)} parameters are scanned. Give one or two of its own as lo:hi:n "
            "or as a list, and a single value for each of the others. Or give `samples`."
        )
    fixed = {key: value for key, value in given.items() if key not in (*axes, *sampled)}
    along = None if edge is None else _edge_axis(name, edge, axes, given)
    is_asked = options["f"] is not None or options["f_initial"] is not None
    may_be_ours = "beta_prime" in keywords and not is_asked
    theory = Theory(
        signature.function, [*axes, *sampled], fixed, mass, of_psi, not named, may_be_ours
    )
    return TheoryCall(
        theory,
        axes,
        plain_values(fixed | defaults),
        settings,
        notes,
        beta_prime,
        along,
        chain,
        defaults,
    )


def _newer_option(
    key: str, signature: Signature, parameters: Mapping[str, Any], keywords: dict[str, Any]
) -> Any:
    """Take out an option that is newer than some theories' own parameter, which therefore wins."""
    is_its_own = key in signature.named or signature.takes_any
    if signature.is_typed or key in parameters or not is_its_own:
        return keywords.pop(key, None)
    return None


def _on_swallowed_options(signature: Signature, keywords: Mapping[str, Any]) -> list[str]:
    return [
        f"`{key}` went to {signature.name}, which takes any keyword. If you meant the option of "
        f"`scan`, name its arguments. Or add parameters={{'{key}': None}}, which it then gets."
        for key in _NEWER_OPTIONS[1:]
        if key in keywords and key not in signature.named
    ]


def _chain(signature: Signature, samples: Any, given: Mapping[str, Any], edge: Any) -> Chain:
    if edge is not None:
        raise option(None, "edge").error("samples have no edge. Leave it out, or scan a grid.")
    chain = read_chain(samples, signature.named)
    if not chain.columns:
        raise InputError(
            f"{chain.source}: no column has the name of a parameter of {signature.name} "
            f"({', '.join(signature.named) or 'it names none'}). {_columns_are(chain)} Rename them."
        )
    for key, value in given.items():
        if key in chain.columns:
            raise InputError(f"{chain.source}: {key} has a column, and is given too. Keep one.")
        if is_scanned(value):
            raise InputError(
                f"{signature.name}, {key}: beside samples, it cannot be scanned. Give one value, "
                "or a column."
            )
    return chain


def _on_missing_columns(signature: Signature, chain: Chain, given: Mapping[str, Any]) -> list[str]:
    """Refuse a parameter that has no value, and note a default that may not be meant."""
    notes, alike = [], {name.lower(): name for name in chain.unused}
    for key in signature.named:
        if key in given or key == signature.mass_argument(given):
            continue
        if key in signature.required:
            raise InputError(
                f"{chain.source}: there is no column {quote(key)}, which {signature.name} needs. "
                f"{_columns_are(chain)} Rename one, or add {key}=..."
            )
        if column := alike.get(key.lower()):
            notes.append(f"{key} keeps its default. The column {quote(column)} is spelt otherwise.")
    if doubt := signature.doubt_about_the_mass(given):
        notes.append(f"{signature.name}: {doubt}")
    return notes


def _columns_are(chain: Chain) -> str:
    names = list(map(quote, [*chain.columns, *chain.unused]))
    return (
        f"Its columns are {', '.join(names[:_MOST_NAMES])}{', …' if names[_MOST_NAMES:] else ''}."
    )


def _edge_axis(
    name: str, edge: Any, axes: Mapping[str, list[Any]], given: Mapping[str, Any]
) -> EdgeAxis:
    field = option(edge, "edge")
    key = field.text("the name of a scanned parameter")
    if len(set(axes.get(key, ()))) < 2:
        raise field.error(
            f"{quote(key)} is not scanned over two or more values. Give it a range, or choose "
            f"among those that {name} is scanned in: {', '.join(axes)}."
        )
    if is_range(axis := given[key]):
        last = axis.rpartition(":")[2] if isinstance(axis, str) else axis[-1]
        return EdgeAxis(key, str(last).strip().lower() == "log")
    values = np.unique(axes[key])
    # Any two values are evenly spaced both ways. Three that double are meant as a logarithm.
    return EdgeAxis(key, is_logarithmic(values, few=2))


def _on_shared_names(
    name: str, ours: Collection[str], named: Collection[str], takes_any: bool
) -> list[str]:
    """Refuse one of our keywords that may be meant for the function, or say whose it is."""
    for key in ours:
        if key in named:
            raise InputError(
                f"{key} is both a parameter of {name} and an option of `scan`. Pass the function's "
                f'as parameters={{"{key}": …}}. A keyword {key} beside that is then the option.'
            )
    if takes_any and ours:
        return [f"Taken as options of `scan`, and not passed to {name}: {', '.join(ours)}."]
    return []


def _axis(name: str, key: str, given: Any, notes: list[str]) -> list[Any]:
    """The values of a scanned parameter. Listed whole numbers stay whole."""
    if is_marked(given):
        raise InputError(f"{name}, {key}: give plain numbers, with no unit or mask.")
    values = scan_axis(name, key, given, _ANY_NUMBER)
    notes += axis_doubts(key, given, values, _ANY_NUMBER)
    if isinstance(given, str):
        is_whole = bool(re.fullmatch(r"[-+\d,\[\] ]+", given))
    else:
        is_whole = not is_range(given) and np.asarray(given).dtype.kind in "iu"
    return list(map(int, values)) if is_whole else values.tolist()
