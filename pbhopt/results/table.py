"""The result of `table`."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.results.display import Displayed
from pbhopt.results.solve import Solution


@dataclass(frozen=True, kw_only=True, repr=False)
class ComparedSolution(Solution):
    """Both are None unless the config has the name of a row of Table 1."""

    published: dict[str, float] | None
    difference: dict[str, float | None] | None  # computed / published − 1


class Solutions(tuple[Solution, ...], Displayed):
    """A tuple that shows as one table in a notebook."""
