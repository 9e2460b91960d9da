"""The processes of `--jobs`, none of which may outlive the command or hold it up.

Each leads a session of its own, and so a process group. Ctrl-C then reaches only the command, and
whatever a theory has started, such as joblib's workers or a Fortran code, can be stopped with its
worker. A group within our own session would be stopped as soon as it touched the terminal.
"""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from multiprocessing.util import Finalize
from typing import Any

_SECONDS_TO_FINISH, _SECONDS_TO_STOP = 5, 0.3
_MOST_ON_WINDOWS = 61  # its pool allows no more
_BEFORE_ALL_ELSE = 100  # among the finalizers of `multiprocessing`, whose own go up to 20
# Python's private parts are used only to end in silence, so one that has gone is no error.
_IF_MISSING = (KeyError, AttributeError, TypeError)
_HAS_GROUPS = hasattr(os, "killpg")


class Workers:
    """A pool for one scan. Leaving its `with` ends the processes, and at once after an error."""

    def __init__(self, count: int) -> None:
        count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
        # Each starts afresh: to copy a process that has threads, as the progress bar has, may hang.
        self._executor = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start)
        self._processes: set[Any] = set()
        self._their_handlers: dict[int, Any] = {}

    def __enter__(self) -> "Workers":
        if threading.current_thread() is threading.main_thread():  # no other may handle signals
            self._handle(signal.SIGTERM, _end_in_order)
            if _HAS_GROUPS and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
                self._handle(signal.SIGHUP, _end_in_order)
            if _HAS_GROUPS:
                self._handle(signal.SIGTSTP, self._suspend)
        return self

    def map(self, task: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[Any]:
        others = set(multiprocessing.active_children())
        _hold_ctrl_c(True)  # a worker inherits this, and so shows no traceback while it starts
        try:
            futures = [self._executor.submit(task, item) for item in items]
        finally:
            self._processes |= set(multiprocessing.active_children()) - others
            _hold_ctrl_c(False)
        futures.reverse()
        while futures:
            yield futures.pop().result()

    def __exit__(self, error: object, *_: object) -> None:
        parts = dict(vars(self._executor))  # which it forgets as it shuts down
        try:
            # Before Python 3.11.5, the thread that feeds the workers never ends once they are gone.
            with suppress(*_IF_MISSING):
                parts["_call_queue"].cancel_join_thread()
            self._executor.shutdown(wait=False)
            self._wait(0 if error else _SECONDS_TO_FINISH)
        finally:
            for process in self._processes:
                _send(process, signal.SIGTERM)
            self._wait(_SECONDS_TO_STOP)
            for process in filter(lambda process: process.is_alive(), self._processes):
                _send(process, getattr(signal, "SIGKILL", signal.SIGTERM))
            _wait_for_its_threads(parts)
            for number, handler in self._their_handlers.items():
                signal.signal(number, handler)

    def _handle(self, number: int, handler: Callable[[int, Any], Any]) -> None:
        self._their_handlers[number] = signal.signal(number, handler)

    def _suspend(self, *_: object) -> None:
        """Ctrl-Z, which reaches only the command. The workers stop with it, and go on with it."""
        workers = multiprocessing.active_children()  # some may be too new to have been listed
        targets = [f"{group}{process.pid}" for process in workers for group in ("-", "")]
        # A shell wakes them as its input closes. So they also wake, and end, if we are killed.
        with subprocess.Popen(
            ["/bin/sh", "-c", 'read line; kill -s CONT -- "$@"', "sh", *targets],
            stdin=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ):
            for process in workers:
                _send(process, signal.SIGSTOP)
            os.kill(os.getpid(), signal.SIGSTOP)

    def _wait(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        for process in self._processes:
            process.join(max(0, deadline - time.monotonic()))


def _end_in_order(number: int, _: object) -> None:
    """Leave through `Workers.__exit__`. A closing terminal sends its signal twice."""
    signal.signal(number, signal.SIG_IGN)
    sys.exit(128 + number)


def _wait_for_its_threads(parts: dict[str, Any]) -> None:
    """Let an executor's threads clear up. If Python ends while they do, it prints errors."""
    with suppress(*_IF_MISSING):
        parts["_result_queue"]._writer.close()  # or one waits for ever on half an answer
    with suppress(*_IF_MISSING):  # a thread that never started is None
        parts["_executor_manager_thread"].join(_SECONDS_TO_FINISH)
    with suppress(*_IF_MISSING):
        parts["_call_queue"]._thread.join(_SECONDS_TO_STOP)


def _send(process: Any, signal_number: int) -> None:
    try:
        os.killpg(process.pid, signal_number)
    except (OSError, AttributeError):  # it has no group yet, or no longer, or is on Windows
        if process.is_alive():
            with suppress(OSError):
                os.kill(process.pid, signal_number)


def _hold_ctrl_c(is_held: bool) -> None:
    if _HAS_GROUPS:
        signal.pthread_sigmask(signal.SIG_BLOCK if is_held else signal.SIG_UNBLOCK, [signal.SIGINT])


def _start() -> None:
    """Prepare a worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if _HAS_GROUPS:
        os.setsid()
        threading.Thread(target=_end_with_the_command, daemon=True).start()
    stdout: Any = sys.stdout
    # It goes to standard error, and so escapes as that does. No line is lost if it is stopped.
    stdout.reconfigure(line_buffering=True, errors="backslashreplace")
    # If it is stopped, joblib's helper clears up after it, and need not say so.
    os.environ.setdefault("PYTHONWARNINGS", "ignore:resource_tracker")
    # As it ends, it would wait for its own idle children, which joblib keeps for five minutes.
    Finalize(None, _end_children, exitpriority=_BEFORE_ALL_ELSE)


def _end_children() -> None:
    """Let the theory's own pools close themselves, and then end any child that is left.

    This has to come before their locks are removed, or a child that is still starting would fail.
    """
    with suppress(*_IF_MISSING):
        vars(threading)["_shutdown"]()  # it runs the executors' hooks, which Python does too late
    for child in multiprocessing.active_children():
        child.terminate()


def _end_with_the_command() -> None:
    """For a command that is killed outright."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.killpg(0, signal.SIGKILL)
