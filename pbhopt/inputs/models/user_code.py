"""Running the user's own Python: a function in a file, and the traceback if it raises."""

from __future__ import annotations

import contextlib
import functools
import inspect
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

from pbhopt.errors import DegenerateError, InputError, PbhoptError, UserCodeError
from pbhopt.inputs import size_caps
from pbhopt.inputs.cautions import OUR_FILES
from pbhopt.inputs.models.population import TheoryPoint
from pbhopt.inputs.models.vectorized import seen_through
from pbhopt.inputs.text import quote, read_bytes, suggest


class FunctionInFile:
    """The function that FILE.py:NAME names. Only the command line makes one.

    It holds the file's text, so that each process of a pool runs the same code, once.
    """

    def __init__(self, path: Path, name: str) -> None:
        self.__name__, self._path, self._folder = name, path.absolute(), os.getcwd()
        self._source = read_bytes(path, size_caps.FILE_BYTES)
        found = vars(_module(self._path, self._source, self._folder))
        if not callable(found.get(name)):
            own = [
                key
                for key, value in found.items()
                if inspect.isfunction(value) and value.__module__ == found["__name__"]
            ]
            remedy = suggest(name, own) if own else "Define one."
            raise InputError(f"{path}: it has no function {quote(name)}. {remedy}")

    @property
    def __wrapped__(self) -> Callable[..., Any]:
        module = _module(self._path, self._source, self._folder)
        return seen_through(getattr(module, self.__name__))

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        return self.__wrapped__(*arguments, **keywords)


@functools.lru_cache(maxsize=1)
def _module(path: Path, source: bytes, folder: str) -> ModuleType:
    """A file, run from a folder as an import would run it. It can import its neighbours."""
    os.chdir(folder)  # a worker starts wherever the file has taken the command
    is_taken = path.stem in sys.modules or path.stem in sys.stdlib_module_names
    module = ModuleType(f"users_{path.stem}" if is_taken else path.stem)
    module.__file__, sys.modules[module.__name__] = str(path), module
    sys.path.insert(0, str(path.resolve().parent))
    try:
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise failure_of(f"{path.name} could not be run", error) from error
    return module


@contextlib.contextmanager
def back_in_this_folder() -> Iterator[None]:
    """Undo any `os.chdir` by the user's code, so that their paths keep their meaning."""
    folder = None
    with contextlib.suppress(OSError):  # it may have been deleted
        folder = os.getcwd()
    try:
        yield
    finally:
        if folder:
            os.chdir(folder)


@contextlib.contextmanager
def failing_at(point: TheoryPoint | None) -> Iterator[None]:
    """Name a theory's point in whatever goes wrong there."""
    try:
        yield
    except (Exception, SystemExit) as error:
        if point is None or isinstance(error, UserCodeError):
            raise
        where = f" at {point}" if point.values else ""
        if isinstance(error, DegenerateError):
            raise DegenerateError(
                f"{point.function} is undefined{where}: {error} {point.doubt}".strip(), error.f
            ) from None
        failure = failure_of(f"{point.function} failed{where}", error)
        raise UserCodeError(
            f"{failure.failures[0]} {point.doubt}".strip(), failure.trace
        ) from error


def failure_of(what: str, error: BaseException) -> UserCodeError:
    """An error that says what failed, with the user's own part of the traceback."""
    while isinstance(error, InputError) and error.__cause__:
        error = error.__cause__
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith(OUR_FILES)]
    *place, last = "".join(traceback.format_exception_only(error)).strip("\n").split("\n")
    lines = [line.rstrip("\n") for line in traceback.format_list(own)] + place
    trace = "\n".join(["Traceback (most recent call last):", *lines, last]) if lines else ""
    return UserCodeError(f"{what}: {error if isinstance(error, PbhoptError) else last}", trace)
