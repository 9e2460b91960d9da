"""The result of `table`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.results.display import Displayed
from pbhopt.results.solve import Solution


@dataclass(frozen=True, kw_only=True, repr=False)
class ComparedSolution(Solution):
    """A `Solution` beside the values in Table 1 of arXiv:1801.00808.

    Attributes
    ----------
    published : dict or None
        The paper's five values, or None if the config is not one of its rows.
    difference : dict or None
        For each of them, computed / published − 1.

    Examples
    --------
    >>> pbhopt.table("ABC", compare=True)[0].published["f_max_all"]
    1.402
    """

    published: dict[str, float] | None
    difference: dict[str, float | None] | None


class Solutions(tuple[Solution, ...], Displayed):
    """A tuple that shows as one table in a notebook."""
