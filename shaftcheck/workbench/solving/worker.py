"""A worker process. It serves one job after another, and is cancelled by being killed."""

import asyncio
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from threading import Thread
from typing import Any

from shaftcheck._collector import collect_rarely
from shaftcheck._own_faults import own_faults_refused
from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.errors import CaseError, input_error

_FORKS = sys.platform == "linux"
"""Whether workers are forked from a warm process. Elsewhere each loads the solvers for itself."""
_CONTEXT: Any = multiprocessing.get_context("forkserver" if _FORKS else "spawn")


class JobCancelled(Exception):
    """The worker was stopped before it had done its job."""


def start_warming() -> None:
    """Start the process that workers are forked from. Call this early, and in the main thread."""
    if _FORKS:
        from multiprocessing import forkserver

        # It is to import from where this process does, and not from the working folder.
        os.environ.update(PYTHONSAFEPATH="1", PYTHONPATH=os.pathsep.join(sys.path))
        forkserver.set_forkserver_preload([f"{__package__}.preload"])
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle
        forkserver.ensure_running()
        signal.signal(signal.SIGINT, handler)


class SolverProcess:
    """A process that runs the functions of `jobs`, by name."""

    def __init__(self) -> None:
        self._pipe, theirs = _CONTEXT.Pipe()
        self._process = _CONTEXT.Process(target=_serve, args=(theirs,))
        self._stopped = False
        self.ready = asyncio.get_running_loop().run_in_executor(None, self._start, theirs)
        """Done once the process is warm."""

    async def run(self, job: str, *arguments: Any, progress: Progress = no_progress) -> str:
        """Run a job. Raises its `CaseError`, or `JobCancelled` if the worker is stopped."""
        loop = asyncio.get_running_loop()

        def exchange() -> str | CaseError:
            self._pipe.send((job, arguments))
            while isinstance(answer := self._pipe.recv(), tuple):
                loop.call_soon_threadsafe(progress, *answer)
            assert isinstance(answer, str | CaseError)
            return answer

        try:
            await asyncio.shield(self.ready)
            answer = await asyncio.to_thread(exchange)
        except (EOFError, OSError):
            if self._stopped:
                raise JobCancelled from None
            self.stop()
            mend = "Check that there is memory to spare."
            raise input_error("", "the solver's process ended unexpectedly", mend) from None
        if isinstance(answer, CaseError):
            raise answer
        return answer

    @property
    def is_stopped(self) -> bool:
        """Whether the process has been stopped, or has ended."""
        return self._stopped or (self.ready.done() and not self._process.is_alive())

    def stop(self) -> None:
        """End the process at once, whatever it is doing."""
        self._stopped = True
        if self._process.pid is not None:
            self._process.kill()

    def _start(self, theirs: Connection) -> None:
        with suppress(EOFError, OSError):  # the first job will tell of it
            with theirs:
                self._process.start()
            if self._stopped:
                self.stop()
            self._pipe.recv()


def _serve(pipe: Connection) -> None:
    """A worker's main loop."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_server, daemon=True).start()
    from shaftcheck.workbench.solving import jobs

    jobs.warm_up()
    collect_rarely()
    with suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            name, arguments = pipe.recv()
            job: Callable[..., str] = getattr(jobs, name)
            try:
                with own_faults_refused():
                    pipe.send(job(lambda *step: pipe.send(step), *arguments))
            except CaseError as error:
                pipe.send(CaseError(*error.faults))


def _end_with_server() -> None:
    """End this process once the server has gone, even in the middle of a solve."""
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)
