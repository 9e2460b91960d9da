"""What the public functions share in building their results."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from pbhopt.api.list_curves import curve_files
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config
from pbhopt.legacy import old_name
from pbhopt.results.base import Result

# Called with the work done so far, and the total.
Progress: TypeAlias = Callable[[int, int], None]
Noted = TypeVar("Noted", bound=Result)


@dataclass
class Work:
    """A count of the work done, for a `progress`. The total may grow on the way."""

    progress: Progress | None
    total: int
    done: int = 0

    def step(self) -> None:
        self.done += 1
        if self.progress:
            self.progress(self.done, self.total)


def common_fields(config: Config, *notes: str, files: Iterable[str] = ()) -> dict[str, Any]:
    """The fields that every `Result` has, for a config, with any further notes and input files."""
    problem = config.problem
    binned = (
        f"The binned answer depends on the number of bins ({problem.bins} here), and grows "
        "without limit with it."
    )
    warnings = (*config.warnings, *([binned] if problem.combination.fills_bins else []), *notes)
    return {
        "name": config.name,
        "prescription": problem.prescription,
        "config": copy.deepcopy(config.settings),
        "warnings": warnings,
        "curve_files": curve_files(config),
        "input_files": (*config.files, *files),
    }


def with_notes(result: Noted, notes: Iterable[str]) -> Noted:
    """A result with further warnings, such as those on its figure."""
    return replace(result, warnings=tuple(dict.fromkeys([*result.warnings, *notes])))


def require_prescription(config: Config, command: str, *supported: str) -> None:
    """Refuse a prescription that a command cannot use."""
    if config.problem.prescription not in supported:
        raise InputError(
            f"{config.source}: `{command}` does not support the prescription "
            f"{config.problem.prescription}. Use `--prescription {' or '.join(supported)}`."
        )


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
