"""YAML text to Fields, from PyYAML's event stream.

No loader is patched and no object is constructed. Working from events keeps each value's line,
catches repeated keys, and stops a deep or alias-inflated document before it is built.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field, child_key
from pbhopt.inputs.text import decode, quote, read_bytes

_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("", "~", "null", "Null", "NULL")
_PLAIN_TAGS = {None, "!"} | {
    f"tag:yaml.org,2002:{kind}" for kind in ("str", "int", "float", "seq", "map")
}


def read_yaml(path: Path | None, source: str, notes: list[str] | None = None) -> Field:
    """Read a file, or standard input for None. `source` names it in messages."""
    text = decode(read_bytes(path, size_caps.CONFIG_BYTES), source, notes)
    top = Field(None, source, folder=Path() if path is None else path.parent)
    try:
        return _Builder(yaml.parse(text.replace("\xa0", " "), Loader=_PARSER), top).document()
    except yaml.MarkedYAMLError as error:
        mark, opened = error.problem_mark, error.context_mark
        place = f", line {mark.line + 1}, column {mark.column + 1}" if mark else ""
        context = f" {error.context} from line {opened.line + 1}" if opened else ""
        remedy = "Check the brackets, quotes and colons there, and indent with spaces, not tabs."
        if re.search("escape|hex", str(error.problem)):
            remedy = "To keep a backslash as it is, use single quotes."
        raise InputError(
            f"{source}{place}: broken YAML: {error.problem}{context}. {remedy}"
        ) from None
    except (yaml.YAMLError, UnicodeError):
        lines = enumerate(text.replace("\t", " ").split("\n"), 1)
        line = next((number for number, content in lines if not content.isprintable()), None)
        raise top._replace(line=line).error(
            "YAML allows no control characters. Remove it."
        ) from None


class _Builder:
    """Builds Fields from YAML's events, within the size caps."""

    def __init__(self, events: Iterator[Any], top: Field) -> None:
        self.events, self.top = events, top
        self.anchors: dict[str, tuple[Field, int]] = {}
        self.values = 0

    def document(self) -> Field:
        found = self.top
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                document = self.build(event, "", 0)
                if found.value is None:
                    found = document
                elif document.value is not None:
                    raise document.error("a second YAML document. Keep one config per file.")
        return found

    def build(self, event: Any, key: str, depth: int) -> Field:
        def field(value: str | list[Field] | dict[str, Field] | None = None) -> Field:
            return Field(value, self.top.source, key, event.start_mark.line + 1, self.top.folder)

        before = self.values
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise field().error(
                    f"no complete anchor is called {quote(str(event.anchor))}. "
                    "Define it first, or quote text that starts with *."
                )
            built, size = self.anchors[event.anchor]
            self.values += size
        elif event.tag not in _PLAIN_TAGS:
            raise field().error(f"the YAML tag {quote(event.tag)} is not supported. Remove it.")
        elif isinstance(event, yaml.ScalarEvent):
            built = field(None if event.implicit[0] and event.value in _NULLS else event.value)
        elif depth >= size_caps.YAML_DEPTH:
            too_deep = f"nested deeper than the limit of {size_caps.YAML_DEPTH} levels. Flatten it."
            raise field()._replace(key="").error(too_deep)
        elif isinstance(event, yaml.SequenceStartEvent):
            built = field([self.build(item, key, depth + 1) for item in self.until_end()])
        else:
            built = field(self.entries(key, depth + 1))
        self.values += 1
        if self.values > size_caps.YAML_VALUES:
            raise field().error(
                f"more than the limit of {size_caps.YAML_VALUES:,} values, with aliases expanded. "
                "Use fewer aliases, or move points to a curve file."
            )
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = built, self.values - before
        return built

    def until_end(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def entries(self, parent: str, depth: int) -> dict[str, Field]:
        entries: dict[str, Field] = {}
        for event in self.until_end():
            key = self.build(event, parent, depth)
            name = key.text("a plain word as the key")
            if name in entries:
                raise key.error(
                    f"the key {quote(name)} is repeated (first on line {entries[name].line}). "
                    "Keep one, or merge them."
                )
            value = self.build(next(self.events), child_key(parent, name), depth)
            entries[name] = value._replace(line=key.line)
        if "<<" in entries:
            for merged in entries.pop("<<").items():
                entries = merged.entries("a mapping to merge") | entries
        return entries
