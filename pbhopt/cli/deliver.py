"""Sending results to standard output or a file, and notes and progress to standard error."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

from pbhopt.cli.options import FORMATS, Shared
from pbhopt.errors import InputError
from pbhopt.inputs.fields import option
from pbhopt.outputs import formats, terminal
from pbhopt.outputs.files import require_writable, write_file
from pbhopt.outputs.report import Report
from pbhopt.results.base import plain

_Bar = Callable[[int, int], None]
_SUFFIXES = {".csv": "csv", ".json": "json", ".tex": "latex", ".txt": "table"}


def deliver(shared: Shared, make_report: Callable[[], Report]) -> None:
    """Check the destination, and only then compute."""
    format = _format(shared)
    if shared.output is not None:
        require_writable(shared.output)
    report = make_report()
    if format == "table":
        text = terminal.render(report.screen, None if shared.output else sys.stdout)
    elif format == "json":
        text = formats.as_json(report.document)
    elif format == "csv":
        text = formats.as_csv(report.sheet)
    else:
        from pbhopt.outputs.latex import as_latex

        text = as_latex(report.sheet)
    if shared.output is not None and shared.output.exists():
        inputs = [*shared.configs, *_files_named_in(plain(report.document))]
        if os.path.realpath(shared.output) in map(os.path.realpath, inputs):
            raise InputError(f"{shared.output}: this is one of the input files. Choose another.")
    write(text, shared.output)
    notes([*report.warnings, *(report.caveats if format in ("csv", "latex") else ())])


def deliver_with_progress(
    shared: Shared, description: str, make_report: Callable[[_Bar | None], Report]
) -> None:
    """As `deliver`, with a bar that is gone before anything is printed."""

    def run() -> Report:
        with _progress_bar(description) as bar:
            return make_report(bar)

    deliver(shared, run)


def write(text: str, output: Path | None) -> None:
    if output is not None:
        write_file(output, text.encode("utf-8"))
        return
    # A pipe gets UTF-8 whatever the locale, as a file does.
    encoding = sys.stdout.encoding if sys.stdout.isatty() else "utf-8"
    with _quiet_if_closed(sys.stdout):
        sys.stdout.buffer.write(text.encode(encoding, "backslashreplace"))


def notes(messages: list[str]) -> None:
    with _quiet_if_closed(sys.stderr):
        terminal.tell("note", messages, "yellow")


@contextmanager
def _quiet_if_closed(stream: TextIO) -> Iterator[None]:
    try:
        yield
        stream.flush()
    except OSError as error:
        # Python would try the unwritten text again on its way out, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if isinstance(error, BrokenPipeError):
            raise SystemExit(0) from None
        raise InputError(f"{stream.name}: {error.strerror}. Write somewhere else.") from None


@contextmanager
def _progress_bar(description: str) -> Iterator[_Bar | None]:
    """A bar that clears itself, or None when standard error is not a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _format(shared: Shared) -> str:
    if shared.format is not None:
        return option(shared.format, "format").choice(FORMATS)
    if shared.output is None:
        return "table"
    if (format := _SUFFIXES.get(shared.output.suffix.lower())) is None:
        raise InputError(
            f"{shared.output}: the suffix names no format. "
            f"End it in {', '.join(_SUFFIXES)}, or add --format."
        )
    return format


def _files_named_in(document: Any) -> Iterator[str]:
    """A result names the files that it read under the key `file`."""
    if isinstance(document, dict):
        if isinstance(document.get("file"), str):
            yield document["file"]
        document = list(document.values())
    for part in document if isinstance(document, list) else ():
        yield from _files_named_in(part)
