"""The variables that a user's function reads, to tell whether its samples are out of date."""

from __future__ import annotations

import gc
import sys
from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from itertools import islice
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_MOST, _MOST_OF_ONE = 2000, 200  # variables, and those of one object; the nearest come first
_PLAIN = (int, float, complex, str, np.number, np.bool_, type(None))
_LIBRARIES = ("numpy", "scipy", "pandas", "astropy")

Settings = dict[int, str]  # a mark of each variable's value, by the hash of the way to it


def settings_of(function: Any) -> Settings:
    """Its globals, closure and attributes, and theirs in turn. The function is not called."""
    settings: Settings = {}
    waiting, seen = deque([(0, function)]), set()
    while waiting and len(settings) < _MOST:
        way, holder = waiting.popleft()
        with suppress(Exception):  # an object may refuse to be looked into
            for name, value in list(islice(_parts(holder).items(), _MOST_OF_ONE)):
                settings[key := hash((way, name))] = _mark(value)
                if not isinstance(value, _PLAIN) and id(value) not in seen:
                    seen.add(id(value))
                    waiting.append((key, value))
    return settings


def steady(before: Settings, after: Settings) -> Settings:
    """Those that stayed the same. What its own calls change is a counter or a cache."""
    return dict(before.items() & after.items())


def have_changed(settings: Settings, now: Settings) -> bool:
    return any(now.get(key, mark) != mark for key, mark in settings.items())


def _mark(value: Any) -> str:
    if isinstance(value, _PLAIN):
        return repr(value)
    if hasattr(type(value), "iat"):  # pandas' series and frames
        value = value.head(_MOST).to_numpy()
    if isinstance(value, np.ndarray):
        some = np.asarray(value).flat[:: value.size // _MOST + 1]
        return f"{value.shape} {hash(some.tobytes())}"
    if isinstance(value, dict | list | tuple):
        return f"{len(value)} items"
    return f"object {id(value)}"


def _parts(holder: Any) -> Mapping[Any, Any]:
    if isinstance(holder, dict):
        return holder
    if isinstance(holder, list | tuple):
        return dict(enumerate(holder[:_MOST_OF_ONE]))
    if isinstance(holder, ModuleType):  # `_read_by` has taken what is used of it
        return {}
    if isinstance(holder, FunctionType | type) and _is_library(holder.__module__):
        return {}
    if isinstance(holder, FunctionType):
        return _read_by(holder)
    attributes = getattr(holder, "__dict__", {})
    # The garbage collector knows the rest: slots, a class's bases, what a method or partial wraps.
    others = [part for part in gc.get_referents(holder) if part is not attributes]
    return {**attributes, **dict(enumerate(others[:_MOST_OF_ONE]))}


def _read_by(function: FunctionType) -> dict[str, Any]:
    names = _names_in(function.__code__)
    read = {name: function.__globals__[name] for name in names if name in function.__globals__}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # it has no value yet
            read[name] = cell.cell_contents
    modules = [value for value in read.values() if isinstance(value, ModuleType)]
    for module in modules:  # which grows, for package.module.mc
        used = [name for name in names if name in vars(module) and not _is_library(module.__name__)]
        for name in used:
            value = read[f"{module.__name__}.{name}"] = vars(module)[name]
            if isinstance(value, ModuleType) and value not in modules:
                modules.append(value)
    defaults = {"by place": function.__defaults__, "by name": function.__kwdefaults__}
    return read | defaults | vars(function)


def _names_in(code: CodeType) -> list[str]:
    inner = [constant for constant in code.co_consts if isinstance(constant, CodeType)]
    return [*code.co_names, *(name for part in inner for name in _names_in(part))]


def _is_library(module: str | None) -> bool:
    """Whether it is part of Python or of a common library, and so holds none of the parameters."""
    package = str(module).partition(".")[0]
    return package in sys.stdlib_module_names or package in _LIBRARIES
