"""A user's function with one value for each of its parameters, standing where a shape does."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from pbhopt.errors import InputError
from pbhopt.inputs.models.function import OPTIONS, UserFunction
from pbhopt.inputs.models.population import Population, TheoryPoint
from pbhopt.inputs.models.signature import Signature, is_scanned, refuse_a_ufunc, signature_of
from pbhopt.inputs.models.theory import Theory, plain_values
from pbhopt.inputs.models.user_code import failing_at


def populations_of_function(
    function: Callable[..., Any],
    parameters: Mapping[str, Any],
    keywords: Mapping[str, Any],
    ours: Collection[str],
) -> list[Population]:
    """What a function gives with some arguments. `ours` are the keywords that pbhopt has taken."""
    signature, given = signature_of(function), {**parameters, **keywords}
    if given.keys() <= set(OPTIONS) and _needs_only_a_mass(function, signature):
        notes = _on_shared_names(signature, [*ours, *given], {}, is_plain_psi=True)
        return [UserFunction(function, given).but(other_notes=notes)]

    refuse_a_ufunc(signature)
    mass, of_psi = signature.mass_argument(given), {}
    for key in filter(given.__contains__, OPTIONS if mass else ()):
        if key in keywords or key not in signature.named:
            of_psi[key] = given.pop(key)
            if key in keywords and key in parameters:
                given[key] = parameters[key]
    if twice := sorted(parameters.keys() & keywords.keys() - of_psi.keys()):
        raise InputError(f"{signature.name}: {twice[0]} is given twice. Keep one.")
    notes = [] if signature.is_typed else _on_shared_names(signature, [*ours, *of_psi], given)
    defaults = signature.defaults(given)
    if several := [key for key, value in given.items() if is_scanned(value)]:
        raise InputError(
            f"{signature.name}, {several[0]}: give one value. For several, use `scan`. To fix it "
            "at an array, use functools.partial."
        )

    if doubt := signature.doubt_about_the_mass(given):
        notes.append(f"{signature.name}: {doubt}")
    theory = Theory(signature.function, list(given), {}, mass, of_psi, not signature.named)
    point = TheoryPoint(signature.name, plain_values(given | defaults), theory.files, doubt)
    with failing_at(point), np.errstate(all="ignore"):
        first, *others = theory.as_given_at(tuple(given.values()))
    first = first.but(other_notes=[*first.other_notes, *notes])
    return [one.but(point=point) for one in (first, *others)]


def _needs_only_a_mass(function: Callable[..., Any], signature: Signature) -> bool:
    if signature.is_typed:
        return False
    if not signature.required[1:]:
        return True
    with suppress(TypeError, ValueError):  # a decorator may supply the other arguments
        if inspect.isfunction(function):
            inspect.signature(function, follow_wrapped=False).bind(0)
            return True
    return False


def _on_shared_names(
    signature: Signature, ours: Collection[str], given: Collection[str], is_plain_psi: bool = False
) -> list[str]:
    """A note on each keyword of ours that the function has too. It is refused if that needs it."""
    notes = []
    for key in ours:
        if key not in list(signature.named)[is_plain_psi:] or key in given:
            continue
        remedy = f'To set that of {signature.name}, pass parameters={{"{key}": …}}.'
        if is_plain_psi and key in OPTIONS:
            remedy = f"To set that of {signature.name}, use functools.partial."
        if key in signature.required and not is_plain_psi:
            raise InputError(f"{key} must be given, but the keyword {key} is pbhopt's. {remedy}")
        notes.append(f"The keyword {key} is taken as pbhopt's own option. {remedy}")
    return notes
