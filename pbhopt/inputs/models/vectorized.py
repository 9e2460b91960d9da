"""Functions under `np.vectorize`, which hides their arguments and can round their values."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

_NUMPY_S_CALL: Any = np.vectorize.__call__
_LOCK = threading.Lock()
_THREADS: list[int] = []  # those that are within `without_rounding`


def seen_through(function: Any) -> Any:
    """The function, with any `np.vectorize` in it replaced by a `Vectorized`."""
    if isinstance(function, partial):
        return partial(seen_through(function.func), *function.args, **function.keywords)
    is_elementwise = isinstance(function, np.vectorize) and not function.signature
    return Vectorized(function) if is_elementwise else function


@contextmanager
def without_rounding() -> Iterator[None]:
    """Keep `np.vectorize` from rounding, wherever this thread calls it meanwhile.

    It gives all its values the type of the first, so a function that starts with `return 0` loses
    its peak, and no test of the values would tell. Other threads get NumPy's own behaviour.
    """
    thread = threading.get_ident()
    with _LOCK:
        _THREADS.append(thread)
        setattr(np.vectorize, "__call__", _call_without_rounding)  # noqa: B010
    try:
        yield
    finally:
        with _LOCK:
            _THREADS.remove(thread)
            if not _THREADS:
                setattr(np.vectorize, "__call__", _NUMPY_S_CALL)  # noqa: B010


def _call_without_rounding(self: Any, /, *arguments: Any, **keywords: Any) -> Any:
    given = _NUMPY_S_CALL(self, *arguments, **keywords)
    outputs = given if isinstance(given, tuple) else (given,)
    is_whole = any(
        isinstance(o, np.ndarray) and o.dtype.kind in "iub" and o.size > 1 for o in outputs
    )
    if not is_whole or self.otypes or threading.get_ident() not in _THREADS:
        return given
    types = [object] * len(outputs)
    as_objects = np.vectorize(self.pyfunc, types, excluded=self.excluded, signature=self.signature)
    again = _NUMPY_S_CALL(as_objects, *arguments, **keywords)
    if isinstance(again, tuple):
        return tuple(np.array(output.tolist()) for output in again)
    return np.array(again.tolist())  # whole numbers stay whole, as an index must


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
