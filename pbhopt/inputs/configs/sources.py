"""Where a config comes from: a shipped name, a path, standard input, a mapping or a curve file."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.text import CURVE_SUFFIXES, STANDARD_INPUT, decode, is_file, read_bytes, suggest
from pbhopt.inputs.yaml_tree import read_yaml

_CONFIG_SUFFIXES = (".yaml", ".yml", ".json")
# Without one of these a config chooses no curves.
_CHOOSES_CURVES = re.compile(
    r"""(?m)^(?:\s*|[^#\n]*[{,]\s*)["']?(sets|constraints|listfile|add)["']?\s*:"""
)


class Source(NamedTuple):
    """A config's unread contents, and where they came from."""

    top: Field
    default_name: str
    file: str | None = None
    notes: tuple[str, ...] = ()


def open_config(config: object) -> Source:
    """Find a config. A file wins over a shipped name."""
    if isinstance(config, Mapping):
        return Source(argument(config, "config"), "config")
    if not isinstance(config, str | os.PathLike):
        raise InputError(
            "a config is a name, a path, a mapping or the result of `load`, not "
            f"{type(config).__name__}."
        )
    notes: list[str] = []
    if config == "-":
        return _from_yaml(read_yaml(None, STANDARD_INPUT, notes), "stdin", None, notes)
    word = os.fspath(config)
    path = Path(os.path.expanduser(word.replace("\0", "?")))
    if is_file(path):
        if is_curve_file(path):
            return Source(argument({"constraints": [{"file": word}]}, word), path.stem)
        return _from_yaml(read_yaml(path, word, notes), path.stem, os.path.abspath(path), notes)
    # In a checkout the shipped configs are in configs/. That path names them from any folder.
    is_checkout_path = path.parent == Path("configs") and path.suffix == ".yaml"
    name = shipped.dated(shipped.ascii_name(path.stem if is_checkout_path else word))
    names = shipped.config_names()
    if name in names:
        return Source(read_yaml(shipped.shipped_paths([name])[0], name), name)
    if shipped.split_sets(name):
        advice = f"To use these sets, write `sets: {name}` in a config file."
    else:
        choices = f"Give the path of a YAML file or a curve file, or one of {', '.join(names)}."
        advice = suggest(Path(name).stem, names, choices)
    raise InputError(f"{word}: no such config file or shipped config. {advice}")


def is_curve_file(path: Path) -> bool:
    """Whether a file holds a curve, and not a config.

    A config may have any suffix, so its text decides. A pipe can be read only once.
    """
    if path.suffix.lower() in _CONFIG_SUFFIXES or not path.is_file():
        return False
    text = decode(read_bytes(path, size_caps.FILE_BYTES), str(path))[: size_caps.CONFIG_BYTES]
    content = re.sub(r"#.*", "", text).strip()
    has_row = re.search(r"(?m)^[^:\n]*\d[^:\n]*$", content)
    is_likely = has_row or (path.suffix.lower() in CURVE_SUFFIXES and ":" not in content)
    return bool(
        is_likely and not _CHOOSES_CURVES.search(content) and not shipped.split_sets(content[:200])
    )


def _from_yaml(top: Field, name: str, file: str | None, notes: list[str]) -> Source:
    if isinstance(top.value, str) and (named := shipped.split_sets(top.value.strip())):
        top, name = top._replace(value={"sets": top}), "".join(named)
    elif file and isinstance(top.value, dict) and not top.value.keys() & KEYS.keys() - {"name"}:
        from pbhopt.inputs.tables.forms import refuse_other_formats

        if os.path.isfile(file):
            text = decode(read_bytes(Path(file), size_caps.CONFIG_BYTES), file)
            refuse_other_formats(text, top.source, may_be_json=True)
    return Source(top, name, file, tuple(notes))
