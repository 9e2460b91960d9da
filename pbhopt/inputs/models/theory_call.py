"""The arguments of a theory's scan: which are the function's, which are ours, and which vary."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.models.shapes import number
from pbhopt.errors import InputError
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.foreign import is_marked
from pbhopt.inputs.models.function import OPTIONS
from pbhopt.inputs.models.parameters import axis_doubts, is_range, scan_axis
from pbhopt.inputs.models.signature import is_scanned, refuse_a_ufunc, signature_of
from pbhopt.inputs.models.theory import Theory, plain_values

_ANY_NUMBER = number("", (-math.inf, math.inf))


class TheoryCall(NamedTuple):
    """A call of `scan` with a function, once it is understood."""

    theory: Theory
    axes: dict[str, list[Any]]
    fixed: dict[str, Any]  # given or by default, as far as a row can hold them
    settings: dict[str, Any]  # config keys
    notes: list[str]
    beta_prime: Any  # the option, if the function has not taken it


def read_call(
    function: Callable[..., Any],
    parameters: Mapping[str, Any],
    keywords: Mapping[str, Any],
    options: Mapping[str, Any],
) -> TheoryCall:
    """Sort the arguments of `scan`, whose own named ones are the `options`."""
    signature, keywords, beta_prime = signature_of(function), dict(keywords), None
    refuse_a_ufunc(signature)
    name, named, takes_any = signature.name, signature.named, signature.takes_any
    # The option is newer than some theories' own parameter of that name, which therefore wins.
    if signature.is_typed or "beta_prime" in parameters or not ("beta_prime" in named or takes_any):
        beta_prime = keywords.pop("beta_prime", None)
    settings = {key: value for key, value in keywords.items() if key in KEYS}
    ours = [*settings, *(k for k, v in options.items() if v is not None and v is not False)]
    given = {**parameters, **{key: keywords[key] for key in keywords if key not in settings}}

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

    defaults = signature.defaults(given)
    axes = {key: _axis(name, key, v, notes) for key, v in given.items() if is_scanned(v)}
    if not 1 <= len(axes) <= 2:
        raise InputError(
            f"{name}: {len(axes)} parameters are scanned. Give one or two of its own as lo:hi:n "
            "or as a list, and a single value for each of the others."
        )
    fixed = {key: value for key, value in given.items() if key not in axes}
    is_asked = options["f"] is not None or options["f_initial"] is not None
    may_be_ours = "beta_prime" in keywords and not is_asked
    theory = Theory(signature.function, list(axes), fixed, mass, of_psi, not named, may_be_ours)
    return TheoryCall(theory, axes, plain_values(fixed | defaults), settings, notes, beta_prime)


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
