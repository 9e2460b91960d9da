"""The errors pbhopt raises on purpose."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class PbhoptError(Exception):
    """Any error that pbhopt raises on purpose.

    Attributes
    ----------
    args : tuple
        Its message, which names the place and the remedy.

    Examples
    --------
    >>> issubclass(pbhopt.InputError, pbhopt.PbhoptError)
    True
    """


class InputError(PbhoptError, ValueError):
    """Bad input. It is also a ValueError, and the command exits with status 2.

    Attributes
    ----------
    args : tuple
        Its message, which names the place and the remedy.

    Examples
    --------
    >>> try:
    ...     pbhopt.solve("ABC", bins=0)
    ... except pbhopt.InputError as error:
    ...     print(error)
    bins (--bins): found '0'; give a whole number from 1 to 10,000.
    """


class UnreadableFilesError(InputError):
    """Some of many files could not be read. `results` holds what the others gave."""

    def __init__(self, failures: list[str], results: tuple[Any, ...]) -> None:
        super().__init__(failures, results)
        self.failures, self.results = failures, results

    def __str__(self) -> str:
        return "\n".join(self.failures)


class MissingParameterError(InputError):
    """A function was taken for ψ, but its first argument is a parameter that was not given."""


class DegenerateError(InputError):
    """Numbers that make no mass function. In a theory's scan they cost only their own point.

    `f` is 0 if they hold no holes, inf if infinitely many, and NaN if they mean nothing.
    """

    def __init__(self, message: str, f: float = math.nan) -> None:
        super().__init__(message)
        self.f = f


@contextmanager
def about_numbers(f: float = math.nan) -> Iterator[None]:
    """Take any bad input within for degenerate numbers, and not for a mistake in the call."""
    try:
        yield
    except DegenerateError:
        raise
    except InputError as error:
        raise DegenerateError(str(error), f) from None


class UserCodeError(InputError):
    """The user's own code raised. `trace` is its traceback, with none of our frames."""

    def __init__(self, message: str, trace: str) -> None:
        super().__init__(message, trace)
        self.failures, self.trace = [message], trace

    def __str__(self) -> str:
        return f"{self.failures[0]}\n{self.trace}".strip()


class ComputationError(PbhoptError, RuntimeError):
    """A result that could not be certified. The command exits with status 1.

    Attributes
    ----------
    args : tuple
        Its message, which names the place and the remedy.

    Examples
    --------
    >>> issubclass(pbhopt.ComputationError, RuntimeError)
    True
    """
