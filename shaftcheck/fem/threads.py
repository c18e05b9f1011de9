"""How solvers use the cores: BLAS is held to one thread, and whole jobs run side by side.

NumPy and SciPy each bring a pool of threads, and on small matrices the two pools compete for the
processor: a notch then takes ten times as long.
"""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from threading import Lock
from typing import Any, TypeVar

from shaftcheck._cores import usable_cores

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
    """A job's answer for each part, found in threads. It pays where NumPy or BLAS do the work.

    The caller works too, and waits only for parts that are under way, so jobs may be nested.
    """
    waiting, answers = deque(enumerate(parts)), dict[int, Answer]()

    def work() -> None:
        try:
            while taken := _next(waiting):
                answers[taken[0]] = job(taken[1])
        finally:
            waiting.clear()  # After an error, or Ctrl-C, no other part is begun.

    others = [_threads(os.getpid()).submit(work) for _ in range(min(len(parts), _cores()) - 1)]
    work()
    for other in others:
        if not other.cancel():
            other.result()
    # A cancelled call waits in the pool's queue, and must not keep large answers alive there.
    return [answers.pop(index) for index in range(len(parts))]


def _next(waiting: deque[Part]) -> Part | None:
    """The first of a queue that several threads take from, or None if it is empty."""
    with suppress(IndexError):
        return waiting.popleft()
    return None


@cache
def _threads(process: int) -> ThreadPoolExecutor:
    """A process's threads. They are kept, since a new one takes milliseconds to find a core."""
    return ThreadPoolExecutor(_cores())


def _cores() -> int:
    """The count of cores that this process may use, up to the most that a solver can keep busy."""
    return min(usable_cores(), _MOST_THREADS)


@cache
def _pools() -> Any:
    """The controller of the BLAS thread pools that are loaded."""
    from threadpoolctl import ThreadpoolController

    import shaftcheck._lapack  # noqa: F401 (SciPy's pool is found only once it is loaded)

    return ThreadpoolController()
