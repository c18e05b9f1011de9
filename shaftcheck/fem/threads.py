"""How solvers use the cores: BLAS is held to one thread, and whole jobs run side by side.

NumPy and SciPy each bring a pool of threads, and on small matrices the two pools compete for the
processor: a notch then takes ten times as long.
"""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import cache
from threading import Lock
from typing import Any, TypeVar

Part = TypeVar("Part")
Answer = TypeVar("Answer")

_MOST_THREADS = 4

_lock = Lock()
_limit = ExitStack()
_solvers = 0


@contextmanager
def one_thread() -> Iterator[None]:
    """Hold BLAS to one thread within a `with` block.

    The setting is process-wide, so the first solver to enter makes it, and the last to leave undoes
    it.
    """
    global _solvers
    with _lock:
        if not _solvers:
            _limit.enter_context(_pools().limit(limits=1, user_api="blas"))
        _solvers += 1
    try:
        yield
    finally:
        with _lock:
            _solvers -= 1
            if not _solvers:
                _limit.close()


def on_all_cores(job: Callable[[Part], Answer], parts: Sequence[Part]) -> list[Answer]:
    """A job's answer for each part, found in threads. It pays where NumPy or BLAS do the work."""
    threads = min(len(parts), _cores())
    if threads < 2:
        return [job(part) for part in parts]
    pool = ThreadPoolExecutor(threads)
    try:
        return list(pool.map(job, parts))
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    """The count of cores that this process may use, up to the most that a solver can keep busy."""
    allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    return min(len(allowed) or os.cpu_count() or 1, _MOST_THREADS)


@cache
def _pools() -> Any:
    """The controller of the BLAS thread pools that are loaded."""
    from threadpoolctl import ThreadpoolController

    import shaftcheck._lapack  # noqa: F401 (SciPy's pool is found only once it is loaded)

    return ThreadpoolController()
