"""A user's function with parameters of its own: which arguments it gets, and whether it is ψ."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from pbhopt.errors import InputError
from pbhopt.inputs.models.parameters import is_axis, require_keys
from pbhopt.inputs.models.user_code import FunctionInFile
from pbhopt.inputs.models.vectorized import seen_through

WRAP_IT = "Wrap it in a `def` that names its arguments, as in def psi(M, T): return compiled(M, T)."
_NAMES_A_MASS = re.compile(r"(?i)m(_\w*|ass\w*|pbh|s)?|x")


class Signature(NamedTuple):
    """A function, and the arguments that it names."""

    function: Callable[..., Any]
    name: str
    named: Mapping[str, inspect.Parameter]
    takes_any: bool  # whether it takes other keywords too

    @property
    def is_typed(self) -> bool:
        """Whether it was named on a command line, where our own options have dashes."""
        return isinstance(self.function, FunctionInFile)

    @property
    def required(self) -> list[str]:
        return [key for key, one in self.named.items() if one.default is one.empty]

    def mass_argument(self, given: Mapping[str, Any]) -> str | None:
        """The function is ψ if its first argument is neither given nor has a default."""
        first = next(iter(self.named.values()), None)
        if (
            first
            and first.kind != first.KEYWORD_ONLY
            and first.name in set(self.required) - set(given)
        ):
            return first.name
        return None

    def doubt_about_the_mass(self, given: Mapping[str, Any]) -> str:
        """A sentence, if what is taken for the mass may be a parameter that was forgotten."""
        mass = self.mass_argument(given)
        if mass is None or _NAMES_A_MASS.fullmatch(mass):
            return ""
        return f"Its first argument is taken for the mass. If it is not, {mass} must be given too."

    def defaults(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """The parameters that keep their defaults. One that is unknown or missing is refused."""
        mass = self.mass_argument(given)
        required = [key for key in self.required if key != mass]
        optional = [key for key in self.named if key not in self.required]
        try:
            require_keys(
                self.name, given, required, [*optional, *(given if self.takes_any else ())]
            )
        except InputError as error:
            raise InputError(f"{error} {self.doubt_about_the_mass(given)}".strip()) from None
        return {key: self.named[key].default for key in optional if key not in given}


def signature_of(function: Callable[..., Any]) -> Signature:
    function, name = seen_through(function), name_of(function)
    try:
        every = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # compiled code need not say
        return Signature(function, name, {}, True)
    named = {p.name: p for p in every if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)}
    return Signature(
        function, name, named, any(p.kind == p.VAR_KEYWORD or not named for p in every)
    )


def name_of(function: Any) -> str:
    return getattr(getattr(function, "func", function), "__name__", type(function).__name__)


def refuse_a_ufunc(signature: Signature) -> None:
    function: Any = signature.function
    inner = function.__wrapped__ if signature.is_typed else function
    if hasattr(getattr(inner, "func", inner), "nin"):
        raise InputError(f"{signature.name}: a ufunc takes no parameters by name. {WRAP_IT}")


def is_scanned(value: Any) -> bool:
    """Whether a parameter has several values. Text has only if it starts with a number."""
    if isinstance(value, str) and not re.match(r"\[?[-+]?\.?\d", value):
        return False
    return is_axis(value)
