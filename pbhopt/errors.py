"""The errors pbhopt raises on purpose."""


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
