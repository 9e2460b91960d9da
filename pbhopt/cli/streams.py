"""Sending results to standard output or a file, and notes and progress to standard error."""

import atexit
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import TextIO

from pbhopt.errors import InputError, PbhoptError, UserCodeError
from pbhopt.outputs import terminal
from pbhopt.outputs.files import require_writable, write_file


def require_destination(output: Path | None) -> None:
    """Check that the result can be written to a file, or for None to standard output."""
    if output is not None:
        require_writable(output)
    elif sys.stdout is None:
        raise InputError("standard output is closed. Write to a file with -o.")


def write(text: str, output: Path | None) -> None:
    """Write text to a file, or for None to standard output."""
    if output is not None:
        write_file(output, text.encode("utf-8"))
        return
    require_destination(None)
    # A pipe gets UTF-8 whatever the locale, as a file does.
    encoding = sys.stdout.encoding if sys.stdout.isatty() else "utf-8"
    with quiet_if_closed(sys.stdout):
        sys.stdout.buffer.write(text.encode(encoding, "backslashreplace"))


def notes(messages: Sequence[str], label: str = "note", style: str = "yellow") -> None:
    with quiet_if_closed(sys.stderr):
        terminal.tell(label, messages, style)


@contextmanager
def errors_as_messages() -> Iterator[None]:
    """Turn pbhopt's errors into one line and an exit status."""
    try:
        yield
    except PbhoptError as error:
        try:
            if isinstance(error, UserCodeError) and error.trace and sys.stderr:
                sys.stderr.write(f"{error.trace}\n")
            terminal.tell("error", getattr(error, "failures", [str(error)]), "red")
        except OSError:
            _silence(sys.stderr)
        raise SystemExit(2 if isinstance(error, InputError) else 1) from None


@contextmanager
def quiet_if_closed(stream: TextIO | None) -> Iterator[None]:
    """Exit in silence if the reader of a stream has gone, as `head` does."""
    if stream is None:
        yield
        return
    try:
        try:
            yield
        finally:
            stream.flush()
    except OSError as error:
        if error.filename is not None:  # so it is not about this stream
            raise
        _silence(stream)
        if isinstance(error, BrokenPipeError):
            raise SystemExit(0) from None
        raise InputError(f"{stream.name}: {error.strerror}. Write somewhere else.") from None


def _silence(stream: TextIO) -> None:
    """Send a stream nowhere, or Python would try its unwritten text again on exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def printing_to_stderr() -> Iterator[None]:
    """Keep what the user's code prints out of our result, even from C or another process."""
    stream, is_the_process = sys.stdout, sys.stdout is sys.__stdout__
    if stream is None or sys.stderr is None or not is_the_process:
        with redirect_stdout(sys.stderr):
            yield
        return
    ours = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        stream.flush()
        os.dup2(ours, 1)
        atexit.register(os.dup2, 2, 1)  # compiled code may keep its text back until the end


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None] | None]:
    """A bar that clears itself, or None when standard error is not a terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
