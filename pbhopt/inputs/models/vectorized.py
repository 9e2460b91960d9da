"""Functions under `np.vectorize`, which hides their arguments and can round their values."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np


def seen_through(function: Any) -> Any:
    """The function, with any `np.vectorize` in it replaced by a `Vectorized`."""
    if isinstance(function, partial):
        return partial(seen_through(function.func), *function.args, **function.keywords)
    is_elementwise = isinstance(function, np.vectorize) and not function.signature
    return Vectorized(function) if is_elementwise else function


def hides_a_vectorize(function: Callable[[Any], Any]) -> bool:
    """Whether a function calls an `np.vectorize` that takes its type from its first value."""
    try:
        function(np.empty(0))  # which has no first value, and costs nothing
    except Exception as error:
        return "otypes" in str(error)
    return False


class Vectorized:
    """It has the plain function's arguments, and gives floats even if its first value is `0`."""

    def __init__(self, function: Any) -> None:
        plain = self.__wrapped__ = function.pyfunc
        self.__name__, self._excluded = getattr(plain, "__name__", "psi"), function.excluded

    def __getstate__(self) -> dict[str, Any]:
        # Pickle looks a function up by its name, which the decorator has taken.
        plain = self.__wrapped__
        named = getattr(sys.modules.get(getattr(plain, "__module__", "")), self.__name__, None)
        if isinstance(named, np.vectorize) and named.pyfunc is plain:
            plain.__qualname__ = f"{self.__name__}.pyfunc"
        return vars(self)

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        function: Callable[..., Any] = self.__wrapped__
        if any(map(np.ndim, arguments)):
            function = np.vectorize(function, [float], excluded=self._excluded)
        return function(*arguments, **keywords)
