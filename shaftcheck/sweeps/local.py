"""Points solved on this machine: by this process, and by workers where they pay.

Each worker answers its points in order on a pipe of its own, so a death is traced to one point and
harms no other. The standard library's pools give up all pending work instead.
"""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from itertools import islice
from multiprocessing import current_process, get_context
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from time import perf_counter
from types import ModuleType
from typing import Any

from threadpoolctl import threadpool_limits

from shaftcheck._cores import usable_cores
from shaftcheck.cases.errors import input_error
from shaftcheck.sweeps.plan import Sweep, SweepJob, SweepPoint
from shaftcheck.sweeps.rows import SweepRow, evaluate, failed
from shaftcheck.verify.request import Request
from shaftcheck.verify.strength import factors_needed

WORTH_WORKERS = 1.5
"""The seconds of work left at which starting workers begins to pay."""

_MOST_WORKERS = 61 if sys.platform == "win32" else 1024  # Windows waits on few handles at once
_MOST_FALSE_STARTS = 3
_QUEUED_PER_WORKER = 3
_THREAD_SETTINGS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def cores() -> int:
    """The number of cores that this process may use."""
    return usable_cores()


def local_rows(
    sweep: Sweep, numbers: Sequence[int], workers: int
) -> Generator[SweepRow, None, None]:
    """The rows of these points, as they finish. Closing the generator stops the workers."""
    job, points = sweep.job, map(sweep.point, numbers)
    workers = min(workers, len(numbers), _MOST_WORKERS)
    if current_process().daemon:  # a worker of the caller's own pool may not start processes
        workers = 1
    elif _needs_mesher(job):
        yield from pooled_rows(job, points, workers)
        return
    with threadpool_limits(1):
        spent = 0.0
        for done, point in enumerate(points):
            start = perf_counter()
            row = evaluate(job, point)
            spent += perf_counter() - start if done else 0.0  # the first loads libraries
            yield row
            left = len(numbers) - done - 1
            if min(workers, left) > 1 and spent * left > WORTH_WORKERS * max(done, 1):
                yield from pooled_rows(job, points, min(workers, left) - 1, helping=True)
                return


def _needs_mesher(job: SweepJob) -> bool:
    """Whether points call the mesher: they are then slow, and may crash the process."""
    case, request = job.case, Request(job.quantities)
    notched = case.has_meshed_notches and (request.wants("kt") or factors_needed(case, request))
    return bool(notched and case.analysis.notches != "handbook") or request.wants("solid")


@dataclass
class _Worker:
    """A worker process. It is `ready` once it has been sent the job."""

    process: BaseProcess
    ready: bool = False
    points: deque[SweepPoint] = field(default_factory=deque)
    """The points sent to the worker and not yet answered. It is working on the first."""


def pooled_rows(
    job: SweepJob, points: Iterator[SweepPoint], count: int, *, helping: bool = False
) -> Generator[SweepRow, None, None]:
    """The rows of these points from `count` new processes. One that dies is replaced.

    With `helping`, this process solves points too, and each worker has a few queued meanwhile.
    """
    pool: dict[Any, _Worker] = {}
    waiting: deque[SweepPoint] = deque()
    false_starts = 0

    def any_left() -> bool:
        waiting.extend(islice(points, 0 if waiting else 1))
        return bool(waiting)

    try:
        for _ in range(count):
            _start(pool)
        while any_left() or any(worker.points for worker in pool.values()):
            timeout = None
            if helping and waiting:
                yield evaluate(job, waiting.popleft())
                timeout = 0
            pipe: Any
            for pipe in wait(list(pool), timeout):
                worker = pool[pipe]
                try:
                    row = pipe.recv()
                except (EOFError, OSError):
                    ending = _stop(pool, pipe)
                    if worker.points:
                        cause = f"Its worker process died ({ending})."
                        yield failed(job, worker.points.popleft(), cause)
                        waiting.extend(worker.points)
                    elif (false_starts := false_starts + 1) > _MOST_FALSE_STARTS * count:
                        mend = "Check that there is memory to spare, or ask for fewer workers."
                        raise input_error(
                            "", f"workers die as they start ({ending})", mend
                        ) from None
                    _start(pool)
                    continue
                if row:
                    worker.points.popleft()
                with suppress(OSError):  # it has died, and its pipe will say so
                    while (
                        len(worker.points) < (_QUEUED_PER_WORKER if helping else 1) and any_left()
                    ):
                        pipe.send((None if worker.ready else job, waiting[0]))
                        worker.points.append(waiting.popleft())
                        worker.ready = True
                if row:
                    yield row
    finally:
        for pipe in list(pool):
            _stop(pool, pipe)


def _start(pool: dict[Any, _Worker]) -> None:
    """Start a worker, and add it to the pool under its pipe."""
    context = get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    with _worker_start_up(), theirs:
        process.start()
        pool[ours] = _Worker(process)


def _stop(pool: dict[Any, _Worker], pipe: Any) -> str:
    """End a worker, and say how it ended."""
    process = pool.pop(pipe).process
    process.kill()
    process.join()
    pipe.close()
    code = process.exitcode or 0
    return f"signal {-code}" if code < 0 else f"exit status {code}"


@contextmanager
def _worker_start_up() -> Iterator[None]:
    """Settings for a worker that starts in this block: one BLAS thread, and Ctrl-C ignored.

    The main module is hidden meanwhile. Otherwise multiprocessing would run the caller's script
    again in each worker, and a script would need a main guard.
    """
    with ExitStack() as undo:
        for name in _THREAD_SETTINGS:
            if name in os.environ:
                undo.callback(os.environ.__setitem__, name, os.environ[name])
            else:
                undo.callback(os.environ.pop, name)
            os.environ[name] = "1"
        undo.callback(sys.modules.__setitem__, "__main__", sys.modules["__main__"])
        sys.modules["__main__"] = ModuleType("__main__")
        if threading.current_thread() is threading.main_thread():
            undo.callback(
                signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN)
            )
        yield


def _serve(pipe: Any) -> None:
    """A worker's main loop. It ends when its pipe closes, as it does if the sweep is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        pipe.send(None)
        job, point = pipe.recv()
        while True:
            pipe.send(evaluate(job, point))
            _, point = pipe.recv()
