"""The files that a result was made from, so that it is never written over one of them."""

from __future__ import annotations

from dataclasses import InitVar, dataclass


@dataclass(frozen=True, kw_only=True, repr=False)
class Sourced:
    """A result that knows its input files. They are no part of its JSON, nor of its equality."""

    input_files: InitVar[tuple[str, ...]] = ()

    def __post_init__(self, input_files: tuple[str, ...]) -> None:
        if input_files:
            vars(self)["input_files"] = input_files
