"""`--jobs` with real processes: they hold nothing up, and none is left behind."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.queues import Queue
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from pbhopt.cli import workers

psutil = pytest.importorskip("psutil")
pytestmark = pytest.mark.skipif(os.name != "posix", reason="it sends signals to process groups")
PATIENCE = 60  # seconds; each fault here was a wait of five minutes or more
THEORY = """
import math, os, pathlib, subprocess, time
import pbhopt

LATE = '''
import sys, time
if any(word.startswith("LokyProcess") and word.endswith("2") for word in sys.orig_argv):
    time.sleep(1)
'''

def with_joblib(x):
    import joblib
    pids = joblib.Parallel(2)(joblib.delayed(os.getpid)() for _ in range(4))
    for pid in (os.getpid(), *pids):
        pathlib.Path(f"{pid}.pid").touch()
    return pbhopt.Model("mono", mass=x, f=1e-6)

def with_a_late_helper(x):
    # One of joblib's processes is still starting as the worker clears up, as on a busy machine.
    import joblib, multiprocessing.util
    multiprocessing.util.Finalize(None, time.sleep, [1.5], exitpriority=0)
    pathlib.Path("sitecustomize.py").write_text(LATE)
    os.environ["PYTHONPATH"] = os.getcwd()
    return with_joblib(x)

def slow(x):
    fortran = subprocess.Popen(["sleep", "600"])
    for pid in (os.getpid(), fortran.pid):
        pathlib.Path(f"{pid}.pid").touch()
    fortran.wait()

def compiled(x):
    import ctypes
    pathlib.Path(f"{os.getpid()}.pid").touch()
    ctypes.PyDLL(None).sleep(600)  # it keeps the GIL, so no thread of the worker can run

def waits(x):
    pathlib.Path(f"{os.getpid()}.pid").touch()
    while not os.path.exists("go on"):
        time.sleep(0.05)

def prints(x):
    print("σ =", x)

def fails_first(x):
    if x == 1:
        print("about to fail")
        raise KeyError(x)
    slow(x)

def cut_off(x):
    # It is stopped halfway through sending its answer.
    from multiprocessing.connection import Connection
    def send_half(pipe, answer):
        os.write(pipe.fileno(), len(answer).to_bytes(4, "big") + answer[: len(answer) // 2])
        slow(x)
    Connection.send_bytes = send_half
"""
# As on a busy machine, the pool's own thread closes its pipe just as Python, ending, writes to it.
UNLUCKY = """
import threading
from concurrent.futures import process

close, is_ending = process._ExecutorManagerThread.terminate_broken, threading.Event()

def close_late(*given):
    is_ending.wait(1)
    close(*given)

def wake_late(pipe):
    if not pipe._closed:
        if process._global_shutdown:
            is_ending.set()
            time.sleep(0.5)
        pipe._writer.send_bytes(b"")

process._ExecutorManagerThread.terminate_broken = close_late
process._ThreadWakeup.wakeup = wake_late
"""


def start(function, theory=THEORY, on_hang_up=signal.SIG_DFL):
    def as_under_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGHUP, on_hang_up)

    Path("theory.py").write_text(theory, "utf-8")
    words = f"-m pbhopt scan ABC theory.py:{function} --jobs 2 --format json"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen(
        [sys.executable, *words.split()],
        start_new_session=True,
        preexec_fn=as_under_a_terminal,
        **pipes,
    )


def started():
    return [int(path.stem) for path in Path().glob("*.pid")]


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("call", ["with_joblib x=1,2", "with_a_late_helper x=1,2"])
def test_a_theory_that_uses_joblib_ends_with_its_points(call):
    pytest.importorskip("joblib")
    with start(call) as command:
        out, errors = command.communicate(timeout=PATIENCE)
    assert [row["verdict"] for row in json.loads(out)["rows"]] == ["allowed"] * 2
    assert all(line.startswith("note: ") for line in errors.splitlines())
    wait_until(lambda: not any(map(is_running, started())))


@pytest.mark.parametrize(
    ("send", "name", "status"),
    [
        (os.killpg, "SIGINT", 130),
        (os.kill, "SIGTERM", 143),
        (os.kill, "SIGHUP", 129),
        (os.kill, "SIGKILL", -9),
    ],
)
def test_a_signal_stops_all_the_work_and_starts_no_more(send, name, status):
    with start("slow x=1:2:50") as command:
        wait_until(lambda: len(started()) == 4)
        send(command.pid, getattr(signal, name))
        out, errors = command.communicate(timeout=PATIENCE)
    assert (command.returncode, out, "Traceback" in errors, len(started())) == (
        status,
        "",
        False,
        4,
    )
    wait_until(lambda: not any(map(is_running, started())))


@pytest.mark.parametrize(
    ("function", "theory", "count"),
    [("slow", THEORY + UNLUCKY, 4), ("cut_off", THEORY, 2)],
    ids=["as its pool closes", "halfway through an answer"],
)
def test_it_ends_in_silence_when_it_is_stopped(function, theory, count):
    with start(f"{function} x=1:2:50", theory) as command:
        wait_until(lambda: len(started()) == count)
        command.terminate()
        try:
            assert command.communicate(timeout=PATIENCE) == ("", "")
        finally:
            command.kill()
    assert command.returncode == 143


def test_no_thread_is_left_to_clear_up_as_python_ends(monkeypatch):
    def feed_and_linger(*given, feed=Queue._feed):
        feed(*given)
        time.sleep(0.5)

    monkeypatch.setattr(Queue, "_feed", staticmethod(feed_and_linger))
    monkeypatch.setattr(workers, "_SECONDS_TO_STOP", PATIENCE)
    before = set(threading.enumerate())
    with pytest.raises(ValueError, match="one"), workers.Workers(2) as pool:
        list(pool.map(int, ["one", "2", "3"]))
    assert set(threading.enumerate()) <= before


@pytest.mark.parametrize("parts", [{}, {"_call_queue": object(), "_result_queue": object()}])
def test_a_python_without_those_private_parts_still_gives_the_answer(monkeypatch, parts):
    with workers.Workers(2) as pool:
        real = pool._executor
        pool._executor = SimpleNamespace(
            submit=real.submit, shutdown=lambda wait: real.shutdown(), **parts
        )
        assert list(pool.map(int, "12")) == [1, 2]
    child = Mock()
    monkeypatch.setattr(workers, "threading", SimpleNamespace())
    monkeypatch.setattr(workers.multiprocessing, "active_children", lambda: [child])
    workers._end_children()
    child.terminate.assert_called_once()


def test_a_failure_does_not_wait_for_the_other_points():
    with start("fails_first x=1:2:50") as command:
        _, errors = command.communicate(timeout=PATIENCE)
    assert (command.returncode, errors.count("Traceback")) == (2, 1)
    assert errors.startswith("about to fail")
    wait_until(lambda: not any(map(is_running, started())))


def test_it_runs_off_the_main_thread(cli):
    Path("theory.py").write_text("def none(x):\n    return None")
    with ThreadPoolExecutor(1) as thread:
        run = thread.submit(cli, "scan ABC theory.py:none x=1,2 --jobs 2 --format json").result()
    assert [row["verdict"] for row in run.json["rows"]] == ["allowed"] * 2


@pytest.mark.parametrize("then", ["SIGCONT", "SIGKILL"])
def test_ctrl_z_suspends_the_workers_too(then):
    def are_stopped():
        return [
            psutil.Process(pid).status() == psutil.STATUS_STOPPED
            for pid in (command.pid, *started())
        ]

    with start("slow x=1:2:50") as command:
        wait_until(lambda: len(started()) == 4)
        os.killpg(command.pid, signal.SIGTSTP)
        wait_until(lambda: all(are_stopped()))
        os.killpg(command.pid, getattr(signal, then))
        if then == "SIGCONT":
            wait_until(lambda: not any(are_stopped()))
            command.terminate()
        command.communicate(timeout=PATIENCE)
    wait_until(lambda: not any(map(is_running, started())))


IN_A_TERMINAL = """
import os, select, subprocess, sys
import pbhopt

def theory(x, touches):
    if touches == "shell":
        subprocess.run(["bash", "--norc", "-i", "-c", "true"])
    elif touches == "stty":
        subprocess.run(["stty", "sane"])
    elif touches == "stdin":
        poll = "import os; os.set_blocking(0, False); os.read(0, 1)"
        subprocess.run([sys.executable, "-c", poll], stderr=subprocess.DEVNULL)
        os.set_blocking(0, True)
    else:
        print("a point")
    return pbhopt.Model("mono", mass=x, f=1e-6)
"""


@pytest.mark.parametrize("touches", ["shell", "stty", "stdin", "print"])
def test_a_theory_may_touch_the_terminal(touches):
    import fcntl
    import termios

    Path("theory.py").write_text(IN_A_TERMINAL)
    ours, theirs = os.openpty()
    modes = termios.tcgetattr(theirs)
    modes[3] |= termios.TOSTOP
    termios.tcsetattr(theirs, termios.TCSANOW, modes)
    os.set_blocking(ours, False)

    def has_ended():
        with suppress(OSError):
            os.read(ours, 1 << 16)  # or the progress bar would fill the terminal
        return command.poll() is not None

    words = f"-m pbhopt scan ABC theory.py:theory x=1,2 touches={touches} --jobs 2 -o rows.json"
    command = subprocess.Popen(
        [sys.executable, *words.split()],
        start_new_session=True,
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),  # it is in the foreground there
        **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
    )
    try:
        wait_until(has_ended)
    finally:
        command.kill()
        command.wait()
        os.close(ours)
        os.close(theirs)
    rows = json.loads(Path("rows.json").read_text("utf-8"))["rows"]
    assert [row["verdict"] for row in rows] == ["allowed"] * 2


def test_closing_the_terminal_ends_workers_in_compiled_code():
    with start("compiled x=1,2") as command:
        wait_until(lambda: len(started()) == 2)
        command.send_signal(signal.SIGHUP)
        command.communicate(timeout=PATIENCE)
    wait_until(lambda: not any(map(is_running, started())))


def test_under_nohup_the_scan_goes_on():
    with start("waits x=1,2", on_hang_up=signal.SIG_IGN) as command:
        wait_until(lambda: len(started()) == 2)
        command.send_signal(signal.SIGHUP)
        Path("go on").touch()
        out, _ = command.communicate(timeout=PATIENCE)
    assert len(json.loads(out)["rows"]) == 2


def test_a_theory_may_print_what_the_encoding_lacks(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    with start("prints x=1,2") as command:
        _, errors = command.communicate(timeout=PATIENCE)
    assert (command.returncode, errors.count(r"\u03c3 =")) == (0, 2)


@pytest.mark.parametrize(("platform", "count"), [("win32", 61), ("linux", 100)])
def test_windows_gets_no_more_workers_than_it_allows(monkeypatch, platform, count):
    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(workers, "ProcessPoolExecutor", executor := Mock())
    workers.Workers(100)
    assert executor.call_args.args[0] == count
