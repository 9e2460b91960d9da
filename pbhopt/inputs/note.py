"""Warnings that know their topic, so that those of many models can be gathered."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from enum import IntEnum, auto
from typing import Any, NamedTuple

import yaml

from pbhopt.core.arrays import Mask

_NUMBER = re.compile(r"(?<![\w:.-])[<>]?\d+(?:[.,]\d+)*(?:e[+-]?\d+)?")  # but not that in HSC-2020


class Text(str):
    """Text that carries something more, but is plain text once it is pickled or dumped as YAML."""

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str.__str__(self),)


for _dumper in (yaml.SafeDumper, yaml.Dumper, yaml.representer.SafeRepresenter):
    _dumper.add_multi_representer(Text, lambda dumper, text: dumper.represent_str(str(text)))


class Note(Text):
    """The text of a warning. Two with the same `topic` differ only in a file's name and in numbers.

    So one of them can stand for the other. By default the topic is the text without its numbers.
    """

    topic: str
    is_a_guess: bool  # whether only the size of some numbers suggests that they were misread
    caution: str | None  # its kind, if it is a Python warning too. A call gives one of each kind.

    def __new__(
        cls,
        text: str,
        topic: str | None = None,
        *,
        is_a_guess: bool = False,
        caution: str | None = None,
    ) -> Note:
        note = super().__new__(cls, text)
        note.topic, note.is_a_guess = topic or _NUMBER.sub("#", text), is_a_guess
        note.caution = caution
        return note


def topic_of(note: str) -> str:
    return note.topic if isinstance(note, Note) else note


def caution_of(note: str) -> str | None:
    return note.caution if isinstance(note, Note) else None


def introduced(words: str, note: str) -> Note:
    """A note with some words in front, which say what it is about."""
    return Note(f"{words}: {note}", f"{words}: {topic_of(note)}", caution=caution_of(note))


class Sort(IntEnum):
    """The sorts of note on a model, in the order in which they are given.

    All but a REMARK could overturn an "allowed".
    """

    UNDEFINED = auto()  # a theory gives no model, which may be a mistake
    GUESS = auto()  # its numbers may have been misread
    CLAIM = auto()  # a limit with no curve may exclude it
    READING = auto()  # how it was read
    RISK = auto()  # what else the verdict rests on
    REMARK = auto()


def sort_of(note: str) -> Sort:
    """The sort of a note on how a model was read."""
    return Sort.GUESS if isinstance(note, Note) and note.is_a_guess else Sort.READING


class Doubt(NamedTuple):
    """One kind of note on a batch of models. It is put into words only for those that are asked."""

    kind: str
    holds: Mask  # for each model
    notes: Callable[[int], Iterable[str]]  # on the model with this index
    sort: Sort = Sort.REMARK
    decides: Any = True  # of a doubt about a number, where it could change the verdict


def doubt_saying(note: str, holds: Mask, sort: Sort = Sort.REMARK) -> Doubt:
    """A doubt whose words are the same for every model."""
    return Doubt(topic_of(note), holds, lambda _: [note], sort)


def in_order(notes: Iterable[tuple[Sort, str]]) -> list[str]:
    """Notes by their sorts, less any on a whole sum that one of its populations has too."""
    said = [note for _, note in sorted(notes, key=lambda pair: pair[0])]
    topics = list(map(topic_of, said))
    return [n for n in said if not any(topic.endswith(f": {topic_of(n)}") for topic in topics)]


def notes_on_the_first(doubts: Iterable[Doubt]) -> list[str]:
    return [note for doubt in doubts if doubt.holds[0] for note in doubt.notes(0)]
