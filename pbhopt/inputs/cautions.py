"""The few things that are said as Python warnings, since a script never shows a result's notes."""

from __future__ import annotations

import contextlib
import functools
import inspect
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from pbhopt.inputs.note import Note, caution_of

# Our own files, and those of Python that stand between them.
OUR_FILES = (f"{Path(__file__).parents[1]}{os.sep}", functools.__file__, contextlib.__file__)

_SAME_SAMPLES = (
    "have functions that give the same samples. A function reads its variables when it is sampled, "
    "so Models that were made in a loop may all be the last. Pass the variables as parameters, as "
    "in Model(psi, centre=30), or take each one's `snapshot()` as you make it."
)
_STATE_PER = (
    'If it is per ln M, as a paper\'s f_PBH(M) usually is, pass per="lnM"; otherwise pass per="M".'
)
_MOST_NAMES = 6


class Caution(UserWarning):
    """A warning for a script. The command line has its notes, and leaves these out."""


class Origin(NamedTuple):
    """Where the samples of a function came from, and a hash of them."""

    model: int  # the same for a Model that is given twice, and for its copies
    samples: Hashable
    function: Hashable = None
    abundance: str = ""


def same_samples(origins: Mapping[str, Sequence[Origin | None]], noun: str = "") -> dict[str, Note]:
    """A note for each of some named models that has a function with the samples of another's."""
    named = [(name, origin) for name, each in origins.items() for origin in filter(None, each)]
    functions: dict[Hashable, set[Hashable]] = {}
    for _, origin in named:
        functions.setdefault(origin.samples, set()).add(origin.function)
    alike: dict[Hashable, list[tuple[str, int]]] = {}
    for name, origin in named:
        # To test one function at several f is no mistake.
        f = origin.abundance if len(functions[origin.samples]) == 1 else None
        alike.setdefault((origin.samples, f), []).append((name, origin.model))
    notes: dict[str, Note] = {}
    for pairs in alike.values():
        names = list(dict.fromkeys(name for name, _ in pairs))
        if len(names) > 1 and len({model for _, model in pairs}) > 1:
            *first, last = names
            if len(names) > _MOST_NAMES:
                first, last = names[: _MOST_NAMES - 1], f"{len(names) - _MOST_NAMES + 1:,} more"
            text = f"{noun}{', '.join(first)} and {last} {_SAME_SAMPLES}"
            notes |= dict.fromkeys(names, Note(text, text, is_a_guess=True, caution="same samples"))
    return notes


def same_samples_in_a_sum(origins: Sequence[Origin | None]) -> list[str]:
    """The same for the populations of one model, with each note once."""
    numbered = {str(k): [origin] for k, origin in enumerate(origins, 1) if origin}
    return list(dict.fromkeys(same_samples(numbered, "In the sum, populations ").values()))


def per_is_assumed(
    which: Sequence[int], count: int, otherwise: str | None = None, is_normalised: bool = False
) -> Note:
    """A note on the functions among some populations, with any verdict of their other reading."""
    numbers = " and ".join(str(k + 1) for k in which)
    subject = "The function" if count == 1 else f"The function of population {numbers}"
    sentences = [f"{subject} is read as ψ per unit mass, since `per` is not stated."]
    if is_normalised:
        sentences.append("Yet it integrates to 1 over ln M.")
    if otherwise:
        sentences.append(f"Read per ln M, the model would be {otherwise}.")
    text = " ".join([*sentences, _STATE_PER])
    return Note(text, text, is_a_guess=is_normalised, caution="per")


def warn_of(notes: Iterable[str]) -> None:
    """Repeat as a warning the first note of each kind that a script must not miss."""
    first_of: dict[str, str] = {}
    for note in notes:
        if kind := caution_of(note):
            first_of.setdefault(kind, note)
    for note in first_of.values():
        warn_the_caller(str(note))


def it_is_slow(seconds: float, is_a_snapshot: bool) -> str:
    count, unit = (seconds, "seconds") if seconds < 120 else (seconds / 60, "minutes")
    # To one figure, since Python repeats a warning whose text has changed.
    lasting = f"Sampling your function will take about {float(f'{count:.1g}'):g} {unit}"
    fewer = "Give `min` and `max` for fewer calls, or pass a table of it as (masses, values)."
    if is_a_snapshot:
        return f"{lasting}. {fewer}"
    return f"{lasting}, for each question. To ask several, use its Model's `snapshot()`. {fewer}"


def warn_the_caller(text: str) -> None:
    """Give a warning that points at the nearest line of the user's own."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_code.co_filename.startswith(OUR_FILES):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, Caution, stacklevel=level)
