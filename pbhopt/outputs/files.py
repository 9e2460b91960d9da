"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from pbhopt.errors import InputError


def require_writable(path: Path) -> None:
    """Check that a file can be written, before a long computation rather than after it."""
    try:
        if (descriptor := _descriptor(path)) is not None:
            os.write(descriptor, b"")
            return
        if os.path.isdir(path):
            raise InputError(f"{path}: this is a folder. Name a file in it.")
        if not os.path.isdir(path.parent):
            raise InputError(f"{path}: there is no folder {path.parent}. Create it first.")
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError(f"{path}: this file is read-only. Choose another.")
        if path.is_file() or not path.exists():
            # Permissions do not tell of a read-only disk, so the folder is tried.
            draft = _draft_beside(path.resolve())
            draft.touch()
            draft.unlink()
    except (OSError, RuntimeError) as error:  # the second is a loop of links
        raise _cannot_write(path, error) from None


def require_no_input(path: Path, inputs: Iterable[str | None]) -> None:
    """Refuse to write over a file that a result was made from."""
    for file in filter(None, inputs if path.is_file() else ()):
        if is_same_file(path, os.path.expanduser(file)):
            raise InputError(f"{path}: this is one of the input files. Choose another.")


def is_same_file(first: str | Path, second: str | Path) -> bool:
    try:
        return os.path.samefile(first, second)
    except (OSError, ValueError):
        return os.path.realpath(first) == os.path.realpath(second)


def _descriptor(path: Path) -> int | None:
    """The open stream that a name such as /dev/stdout stands for.

    Opening that name afresh would wipe the file to which the shell is appending.
    """
    for _ in range(20):
        if path.name.isdigit() and re.fullmatch(
            r"/dev/fd|/proc/\d+/fd", os.path.realpath(path.parent)
        ):
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / os.readlink(path)
    return None


def _draft_beside(target: Path) -> Path:
    return target.with_name(f".pbhopt-{os.urandom(6).hex()}.tmp")


def _cannot_write(path: Path, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or error
    return InputError(f"{path}: cannot be written ({reason}). Choose another place.")


def write_file(path: Path, data: bytes) -> None:
    """Write a file. An existing one is replaced only once the new one is complete."""
    try:
        if (descriptor := _descriptor(path)) is not None:
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(data)
            return
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        draft = _draft_beside(target)
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _cannot_write(path, error) from None
