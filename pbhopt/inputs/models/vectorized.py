"""Functions under `np.vectorize`, which hides their arguments and can round their values."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from types import FrameType
from typing import Any

import numpy as np


def seen_through(function: Any) -> Any:
    """The function, with any `np.vectorize` in it replaced by a `Vectorized`."""
    if isinstance(function, partial):
        return partial(seen_through(function.func), *function.args, **function.keywords)
    is_elementwise = isinstance(function, np.vectorize) and not function.signature
    return Vectorized(function) if is_elementwise else function


def hidden_types(function: Callable[[Any], Any], masses: Any) -> set[str]:
    """The kinds of number, such as "i", that any `np.vectorize` in a function takes for its type.

    One call is watched, as by a profiler. Its values would not tell: a peak may be rounded to 0.
    """
    kinds: set[str] = set()

    def watch(frame: FrameType, event: str, returned: Any) -> None:
        is_vectorize = event == "return" and frame.f_code is np.vectorize.__call__.__code__
        if is_vectorize and not frame.f_locals["self"].otypes:
            kinds.add(returned.dtype.kind if hasattr(returned, "dtype") else "unknown")

    if sys.getprofile():  # the user's own must not be disturbed
        return {"unknown"}
    sys.setprofile(watch)
    with suppress(Exception, SystemExit):
        try:
            function(masses)
        finally:
            sys.setprofile(None)
    return kinds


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
