"""Warnings that know their topic, so that those of many models can be gathered."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from pbhopt.core.arrays import Mask

_NUMBER = re.compile(r"(?<![\w:.-])[<>]?\d+(?:[.,]\d+)*(?:e[+-]?\d+)?")  # but not that in HSC-2020


class Note(str):
    """The text of a warning. Two with the same `topic` differ only in a file's name and in numbers.

    So one of them can stand for the other. By default the topic is the text without its numbers.
    """

    topic: str

    def __new__(cls, text: str, topic: str | None = None) -> Note:
        note = super().__new__(cls, text)
        note.topic = topic or _NUMBER.sub("#", text)
        return note

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str.__str__(self),)  # a saved result holds plain text


def topic_of(note: str) -> str:
    return note.topic if isinstance(note, Note) else note


def introduced(words: str, note: str) -> Note:
    """A note with some words in front, which say what it is about."""
    return Note(f"{words}: {note}", f"{words}: {topic_of(note)}")


class Doubt(NamedTuple):
    """One kind of note on a batch of models. It is put into words only for those that are asked."""

    kind: str
    holds: Mask  # for each model
    notes: Callable[[int], Iterable[str]]  # on the model with this index


def doubt_saying(note: str, holds: Mask) -> Doubt:
    """A doubt whose words are the same for every model."""
    return Doubt(topic_of(note), holds, lambda _: [note])


def notes_on_the_first(doubts: Iterable[Doubt]) -> list[str]:
    return [note for doubt in doubts if doubt.holds[0] for note in doubt.notes(0)]
