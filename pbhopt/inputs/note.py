"""A warning that knows its topic, so that those of many models can be gathered."""

from __future__ import annotations

from typing import Any


class Note(str):
    """The text of a warning. Two with the same `topic` differ only in their names and numbers."""

    topic: str

    def __new__(cls, text: str, topic: str) -> Note:
        note = super().__new__(cls, text)
        note.topic = topic
        return note

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str.__str__(self),)  # a saved result holds plain text
