"""The errors pbhopt raises on purpose."""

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
