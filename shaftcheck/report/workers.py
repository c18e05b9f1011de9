"""Worker processes that draw and render. This module loads no library, so they can start early.

A worker is a plain interpreter that reads pickled functions from a pipe and writes back what they
return. It runs no script of the caller's, and ends when the pipe closes, as it does however the
caller ends.
"""

import atexit
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from threading import Lock, Timer
from typing import Any

from shaftcheck._cores import usable_cores
from shaftcheck.report.worker_loop import send, serve

DRAWING, RENDERING = ("drawing",), ("rendering",)
"""The names of the functions of `warm_up` that prepare a worker for each kind of work."""

_CHILD = f"import sys, {serve.__module__} as worker; worker.serve(sys.argv[1:])"
_MOST_WORKERS = 4
"""More would spend longer starting than drawing."""
_TIMEOUT = 180
"""The seconds after which a worker that has not answered is given up."""
_IDLE = 30
"""The seconds for which a worker waits for the next report or view."""
_OWN_SETTINGS = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_SETTINGS = ("SHAFTCHECK_CACHE", "DISPLAY", "VTK_", "PYVISTA_", "XDG_", "HOME")
"""Prefixes of the environment variables that bear on a worker's results."""


class WorkerError(Exception):
    """A function failed in a worker. The message is empty if the worker died or never started."""


class DrawingWorker:
    """One worker process, which starts with these warm-ups. It is for one thread at a time."""

    def __init__(self, warm_ups: Sequence[str]) -> None:
        self.surroundings, self.ready = _surroundings(), False
        if not sys.executable or getattr(sys, "frozen", False):
            raise WorkerError
        paths = os.pathsep.join(os.path.abspath(path) for path in sys.path)  # noqa: PTH100
        try:
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-c", _CHILD, *warm_ups],
                env=os.environ | _OWN_SETTINGS | {"PYTHONPATH": paths},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # Ctrl-C is the caller's to handle
            )
        except OSError:
            raise WorkerError from None

    @property
    def running(self) -> bool:
        """Whether the process is alive."""
        return self._child.poll() is None

    def wait_until_ready(self) -> None:
        """Wait for the worker to warm up. Raises `WorkerError` if it dies first."""
        if not self.ready:
            self._exchange(None)
            self.ready = True

    def call(self, function: bytes) -> Any:
        """What a pickled function returns in the worker. Raises `WorkerError` if it fails."""
        self.wait_until_ready()
        return self._exchange(function)

    def kill(self) -> None:
        """End the process, from any thread. A call that is under way fails."""
        self._child.kill()

    def stop(self) -> None:
        """End the process, and close its pipes."""
        self.kill()
        with suppress(OSError), self._child:
            pass

    def _exchange(self, function: bytes | None) -> Any:
        """Send any function, and read the next answer."""
        calls, answers = self._child.stdin, self._child.stdout
        assert calls is not None
        assert answers is not None
        watchdog = _later(_TIMEOUT, self.kill)
        try:
            if not self.running:
                raise EOFError
            if function is not None:
                send(calls, function)
            succeeded, answer = pickle.load(answers)
        except Exception:  # a closed pipe, or an answer that fails to unpickle in any way
            self.stop()
            raise WorkerError from None
        finally:
            watchdog.cancel()
        if not succeeded:
            raise WorkerError(answer)
        return answer


_lock = Lock()
_idle: dict[DrawingWorker, Timer] = {}
"""The workers that wait for work, each with the timer that will stop it."""
_inherited: list[DrawingWorker] = []
"""After a fork, the parent's workers, which are neither used nor stopped here."""


def spare_cores() -> int:
    """How many workers can draw beside this process without slowing it."""
    return min(usable_cores() - 1, _MOST_WORKERS)


def any_idle() -> bool:
    """Whether a worker has been started already, and waits for work."""
    return bool(_idle)


def start_early(*, drawing: bool) -> None:
    """Start the renderer, and for `drawing` the other workers, to load while a case is solved."""
    for number in range(len(_idle), spare_cores() if drawing else min(spare_cores(), 1)):
        warm_ups = (*(DRAWING if drawing else ()), *(() if number else RENDERING))
        with suppress(WorkerError):
            release(DrawingWorker(warm_ups), _TIMEOUT)


def acquire(warm_ups: Sequence[str]) -> DrawingWorker:
    """The worker that has waited longest, or else a new one with these warm-ups."""
    with _lock:
        while _idle:
            worker = next(iter(_idle))
            _idle.pop(worker).cancel()
            if worker.running and worker.surroundings == _surroundings():
                return worker
            worker.stop()
    return DrawingWorker(warm_ups)


def release(worker: DrawingWorker, seconds: float = _IDLE) -> None:
    """Keep a worker for further work, and stop it if none comes within this time."""

    def retire() -> None:
        with _lock:
            if _idle.pop(worker, None):
                worker.stop()

    with _lock:
        _idle[worker] = _later(seconds, retire)


def _surroundings() -> object:
    """What a worker inherits that bears on its work. If this changes, the worker is stale."""
    settings = {name: text for name, text in os.environ.items() if name.startswith(_SETTINGS)}
    return _CHILD, settings, [os.path.abspath(path) for path in (".", *sys.path)]  # noqa: PTH100


def _later(seconds: float, action: Callable[[], None]) -> Timer:
    """A running timer that does not keep the program alive."""
    timer = Timer(seconds, action)
    timer.daemon = True
    timer.start()
    return timer


@atexit.register
def _stop_idle() -> None:
    """Stop the waiting workers as the program ends."""
    with _lock:
        while _idle:
            _idle.popitem()[0].stop()


def _forget_after_fork() -> None:
    """Leave the waiting workers to the parent, whose pipes a forked child must not use."""
    global _lock
    _lock = Lock()
    _inherited.extend(_idle)
    _idle.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget_after_fork)
