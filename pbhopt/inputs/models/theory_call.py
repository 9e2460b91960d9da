"""The arguments of a theory's scan: which are the function's, which are ours, and which vary."""

from __future__ import annotations

import inspect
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
from pbhopt.inputs.models.parameters import axis_doubts, is_axis, is_range, require_keys, scan_axis
from pbhopt.inputs.models.theory import WRAP_IT, Theory, name_of
from pbhopt.inputs.models.user_code import FunctionInFile
from pbhopt.inputs.models.vectorized import seen_through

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
    """Sort the arguments of `scan`, whose own named ones are the `options`.

    The function is ψ if its first argument is neither given nor has a default.
    """
    function, name = seen_through(function), name_of(function)
    if _is_a_ufunc(function):
        raise InputError(f"{name}: a ufunc takes no parameters by name. {WRAP_IT}")
    named, takes_any = _arguments_of(function)
    keywords, is_typed, beta_prime = dict(keywords), isinstance(function, FunctionInFile), None
    # The option is newer than some theories' own parameter of that name, which therefore wins.
    if is_typed or "beta_prime" in parameters or not ("beta_prime" in named or takes_any):
        beta_prime = keywords.pop("beta_prime", None)
    required = [key for key, one in named.items() if one.default is one.empty]
    settings = {key: value for key, value in keywords.items() if key in KEYS}
    ours = [*settings, *(k for k, v in options.items() if v is not None and v is not False)]
    given = {**parameters, **{key: keywords[key] for key in keywords if key not in settings}}

    mass, of_psi, first = None, {}, next(iter(named.values()), None)
    if first and first.kind != first.KEYWORD_ONLY and first.name in set(required) - set(given):
        mass = required.pop(0)
        for key in filter(given.__contains__, OPTIONS):
            if key in keywords and key in parameters:
                of_psi[key], given[key] = keywords[key], parameters[key]
            elif key not in named:
                of_psi[key] = given.pop(key)
    if twice := sorted(parameters.keys() & keywords.keys() - {*settings, *of_psi}):
        raise InputError(f"{name}: {twice[0]} is given twice. Keep one.")
    if is_typed:
        ours = []  # on a command line, ours have dashes
    unclear = [key for key in (*ours, *of_psi) if key not in given]
    notes = _on_shared_names(name, unclear, named, takes_any)

    optional = [key for key in named if key not in (*required, mass)]
    require_keys(name, given, required, [*optional, *(given if takes_any else ())])
    axes = {key: _axis(name, key, v, notes) for key, v in given.items() if _is_scanned(v)}
    if not 1 <= len(axes) <= 2:
        raise InputError(
            f"{name}: {len(axes)} parameters are scanned. Give one or two of its own as lo:hi:n "
            "or as a list, and a single value for each of the others."
        )
    fixed = {key: value for key, value in given.items() if key not in axes}
    defaults = {key: named[key].default for key in optional if key not in given}
    is_asked = options["f"] is not None or options["f_initial"] is not None
    may_be_ours = "beta_prime" in keywords and not is_asked
    theory = Theory(function, list(axes), fixed, mass, of_psi, not named, may_be_ours)
    return TheoryCall(theory, axes, _plain(fixed | defaults), settings, notes, beta_prime)


def _is_a_ufunc(function: Any) -> bool:
    inner = function.__wrapped__ if isinstance(function, FunctionInFile) else function
    return hasattr(getattr(inner, "func", inner), "nin")


def _arguments_of(function: Callable[..., Any]) -> tuple[dict[str, inspect.Parameter], bool]:
    """A function's named arguments, and whether it takes any other keyword too."""
    try:
        every = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # compiled code need not say
        return {}, True
    named = {p.name: p for p in every if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)}
    return named, any(p.kind == p.VAR_KEYWORD or not named for p in every)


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


def _is_scanned(value: Any) -> bool:
    """Text is an axis only if it starts with a number."""
    if isinstance(value, str) and not re.match(r"\[?[-+]?\.?\d", value):
        return False
    return is_axis(value)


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


def _plain(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those that are one number, text or None."""
    values = {k: v.item() if isinstance(v, np.generic) else v for k, v in values.items()}
    return {
        key: value for key, value in values.items() if isinstance(value, str | int | float | None)
    }
