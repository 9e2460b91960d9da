"""A value from a config, a flag or an argument, which knows where it came from.

Scalars are held as text until a key says what it expects. So `1e-18` is a number where a
number belongs, and `no` or `007` stay names.
"""

from __future__ import annotations

import math
import os
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Set
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pbhopt.core.arrays import MASS_SPAN, Interval
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.foreign import as_texts, is_marked
from pbhopt.inputs.numbers import parse_number
from pbhopt.inputs.text import quote, suggest
from pbhopt.inputs.units import LOOKS_LIKE_GRAMS, MSUN, UNIT_NAMES, Unit, parse_mass, parse_unit

Word = TypeVar("Word", bound=str)


class Field(NamedTuple):
    """A value as text, a list or a mapping, with its place for messages.

    Each method reads it as one kind of thing, or raises an error that names the place.
    """

    value: str | list[Field] | dict[str, Field] | None
    source: str
    key: str = ""
    line: int | None = None
    folder: Path = Path()  # what a relative path starts from

    @property
    def place(self) -> str:
        line = f"line {self.line}" if self.line else ""
        return ", ".join(part for part in (self.source, line, self.key) if part)

    def error(self, message: str) -> InputError:
        return InputError(f"{self.place}: {message}")

    def expected(self, what: str) -> InputError:
        if isinstance(self.value, str):
            found = quote(self.value)
        elif isinstance(self.value, list):
            found = f"a list of {len(self.value)}"
        else:
            found = "nothing" if self.value is None else "a mapping"
        return self.error(f"found {found}; give {what}.")

    def text(self, what: str = "text") -> str:
        if not isinstance(self.value, str) or not self.value.strip():
            raise self.expected(what)
        return self.value.strip()

    def name(self) -> str:
        name = unicodedata.normalize("NFC", " ".join(self.text("a name").split()))
        if not name.isprintable() or len(name) > size_caps.NAME_CHARACTERS:
            raise self.expected(f"a name of up to {size_caps.NAME_CHARACTERS} printable characters")
        return name

    def path(self) -> Path:
        return self.folder / os.path.expanduser(self.text("a path").replace("\0", "?"))

    def choice(self, options: Collection[Word]) -> Word:
        listed = f"one of {', '.join(options)}"
        word = self.text(listed)
        for option in options:
            if option == word.lower() or option == word:
                return option
        raise self.error(f"{quote(word)} is not {listed}. {suggest(word, options, ' ')}".strip())

    def number(self, lo: float = -math.inf, hi: float = math.inf) -> float:
        what = "a number" if math.isinf(lo) else f"a number from {lo:g} to {hi:g}"
        number = parse_number(self.text(what))
        if number is None or not math.isfinite(number) or not lo <= number <= hi:
            raise self.expected(what)
        return number

    def positive(self, lo: float = 1e-30, hi: float = 1e30) -> float:
        if self.number() <= 0:
            raise self.expected("a number above 0")
        return self.number(lo, hi)

    def integer(self, lo: int, hi: int) -> int:
        what = f"a whole number from {lo:,} to {hi:,}"
        number = parse_number(self.text(what))
        if number is None or not lo <= number <= hi or number != int(number):
            raise self.expected(what)
        return int(number)

    def switch(self) -> bool:
        return self.choice(("true", "false", "on", "off", "yes", "no")) in ("true", "on", "yes")

    def unit(self) -> Unit:
        if unit := parse_unit(self.text(UNIT_NAMES)):
            return unit
        raise self.expected(f"one of {UNIT_NAMES}")

    def seed(self) -> int:
        return self.integer(0, 2**53 - 1)

    def mass(self, bare_below: float = math.inf) -> float:
        """A mass in M☉. Without a unit it must be below `bare_below`."""
        what = "a mass above 0, in M☉ or with a unit (g, kg, msun), such as 30 or 1e17 g"
        parsed = parse_mass(self.text(what))
        if parsed is None or not parsed[0] > 0:
            raise self.expected(what)
        number, unit = parsed
        mass = number / (unit or MSUN).per_solar_mass
        if not MASS_SPAN[0] <= mass <= MASS_SPAN[1]:
            raise self.expected("a mass from {:g} to {:g} M☉".format(*MASS_SPAN))
        if unit is None and number >= bare_below:
            raise self.error(
                f"{number:g} looks like grams, but would be read as M☉. "
                f"Write '{number:g} g', or '{number:g} msun' if you mean that."
            )
        return mass

    def mass_interval(self, bare_below: float = LOOKS_LIKE_GRAMS) -> Interval:
        first, second = self.pair("two masses, such as [1e-18, 1e4]")
        lo, hi = first.mass(bare_below), second.mass()
        if hi <= lo * (1 + 1e-9):
            raise self.error(
                f"{lo:g} to {hi:g} M☉ is reversed or empty. Give the smaller mass first."
            )
        return lo, hi

    def pair(self, what: str) -> tuple[Field, Field]:
        if not isinstance(self.value, list) or len(self.value) != 2:
            raise self.expected(what)
        return self.value[0], self.value[1]

    def plain(self) -> Any:
        """Its text, or lists and dicts of that."""
        if isinstance(self.value, dict):
            return {key: item.plain() for key, item in self.value.items()}
        return [item.plain() for item in self.value] if isinstance(self.value, list) else self.value

    def items(self) -> list[Field]:
        """A list's items. A lone value stands for a list of one."""
        return self.value if isinstance(self.value, list) else [self]

    def texts(self) -> tuple[str, ...]:
        return tuple(item.text() for item in self.items())

    def entries(self, what: str = "`key: value` pairs") -> dict[str, Field]:
        if not isinstance(self.value, dict):
            raise self.expected(what)
        return self.value

    def mapping(self, keys: Collection[str]) -> dict[str, Field]:
        """The entries that have a value. An unknown key is an error."""
        entries = self.entries(f"`key: value` pairs, with keys from {', '.join(keys)}")
        for key, field in entries.items():
            if key not in keys:
                place = field._replace(key=self.key)
                raise place.error(f"unknown key {quote(key)}. {suggest(key, keys)}")
        return {key: field for key, field in entries.items() if field.value is not None}


def child_key(parent: str, key: str) -> str:
    shown = key if key.isprintable() and len(key) < 40 else quote(key)
    return f"{parent}.{shown}" if parent else shown


def argument(value: object, source: str) -> Field:
    """Wrap a Python value, so that it is checked exactly as YAML would be."""
    return _wrap(value, Field(None, source), 0, iter(range(size_caps.ROWS_IN_ALL)))


def option(value: object, name: str) -> Field:
    """An argument that is also a command-line flag. Messages give both spellings."""
    return argument(value, f"{name} (--{name.replace('_', '-')})")


def _wrap(value: Any, at: Field, depth: int, budget: Iterator[int]) -> Field:
    if depth > size_caps.YAML_DEPTH or next(budget, None) is None:
        raise at.error("too large or too deeply nested. Flatten it, or move points to a file.")
    if isinstance(value, Field):
        return value
    if hasattr(value, "shape"):
        value = as_texts(value) if is_marked(value) else np.asarray(value).tolist()
    if isinstance(value, Mapping):
        entries = {
            str(key): _wrap(item, at._replace(key=child_key(at.key, str(key))), depth + 1, budget)
            for key, item in value.items()
        }
        return at._replace(value=entries)
    if isinstance(value, list | tuple | range | Set):
        return at._replace(value=[_wrap(item, at, depth + 1, budget) for item in value])
    return at._replace(value=None if value is None else str(value))
