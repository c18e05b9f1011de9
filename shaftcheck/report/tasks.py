"""A queue of drawing tasks, which this process and its workers share out as they come free."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from threading import Condition, Thread
from typing import Any, Generic, Literal, Self, TypeVar, cast

from shaftcheck._typing import Progress, no_progress
from shaftcheck.report import workers
from shaftcheck.report.workers import DrawingWorker, WorkerError

T = TypeVar("T")
Where = Literal["anywhere", "here", "worker"]
"""Where a task may run. "worker" is for work that could abort the process."""

_WORTH_A_WORKER = 1.2
"""The seconds of waiting work that pay for the start of one more worker."""


@dataclass(eq=False)
class Task(Generic[T]):
    """One piece of work in a `TaskQueue`."""

    title: str
    work: Callable[[], T]
    seconds: float
    """A rough cost, which orders the tasks and measures the progress."""
    where: Where
    pickled: bytes = b""
    done: bool = False
    value: T | None = None
    error: WorkerError | None = None


class TaskQueue:
    """Tasks that start in workers as soon as they are added. Use it in a `with` block.

    This process joins in while it waits for a result. A task that may run anywhere and fails in a
    worker is run again here, so a missing worker costs only time, and an error shows as its own.
    """

    def __init__(self, progress: Progress = no_progress) -> None:
        self._progress, self._share = progress, 0.0
        self._changed = Condition()
        self._tasks: list[Task[Any]] = []
        self._waiting: list[Task[Any]] = []
        self._threads: list[Thread] = []
        self._workers: dict[DrawingWorker, Task[Any] | None] = {}
        """The living workers, each with the task that it is running."""
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """Keep the workers that are free for the next queue, and stop the others."""
        with self._changed:
            self._closed = True
            for worker, task in self._workers.items():
                if (task and not task.done) or not worker.ready:
                    worker.kill()
            self._changed.notify_all()
        for thread in self._threads:
            thread.join()

    def add(
        self, title: str, work: Callable[[], T], seconds: float, where: Where = "anywhere"
    ) -> Task[T]:
        """Queue some work. `title` names it in the progress bar."""
        task = Task(title, work, seconds, where)
        if where == "worker":
            task.pickled = pickle.dumps(work)
        elif where == "anywhere" and workers.spare_cores():
            with suppress(pickle.PicklingError, AttributeError, TypeError):
                task.pickled = pickle.dumps(work)
        with self._changed:
            self._tasks.append(task)
            self._waiting.append(task)
            self._waiting.sort(key=lambda each: (each.where == "anywhere", -each.seconds))
            self._add_worker(needed=where == "worker")
            self._changed.notify_all()
        return task

    def result(self, task: Task[T]) -> T:
        """What a task returns. Raises `WorkerError` if it must run in a worker and failed there."""
        while not task.done:
            with self._changed:
                own = next((each for each in self._waiting if each.where != "worker"), None)
                if own:
                    self._waiting.remove(own)
                elif not (self._workers or task.done):
                    task.error, task.done = WorkerError(), True
                finished = self._finished()
            self._show((own or task).title)
            if own:
                own.value, own.done = own.work(), True
                continue
            with self._changed:
                if self._workers and self._finished() == finished and not task.done:
                    self._changed.wait(0.2)
        if task.error:
            raise task.error
        return cast("T", task.value)

    def _finished(self) -> float:
        """The cost of the tasks that are done."""
        return sum(task.seconds for task in self._tasks if task.done)

    def _show(self, title: str) -> None:
        """Report the progress, which never goes back though tasks are still being added."""
        self._share = max(self._share, self._finished() / sum(t.seconds for t in self._tasks))
        self._progress(title, self._share)

    def _add_worker(self, *, needed: bool) -> None:
        """Take on a worker if one is `needed` and there is none, or if one would pay."""
        count = len(self._threads)
        backlog = sum(task.seconds for task in self._waiting if task.pickled)
        pays = backlog > _WORTH_A_WORKER * (count + 1) or (backlog and workers.any_idle())
        if (needed and not self._workers) or (pays and count < workers.spare_cores()):
            with suppress(WorkerError):
                worker = workers.acquire(() if needed else workers.DRAWING)
                self._workers[worker] = None
                self._threads.append(Thread(target=self._feed, args=(worker,), daemon=True))
                self._threads[-1].start()

    def _feed(self, worker: DrawingWorker) -> None:
        """Hand a worker one task after another, until it dies or the queue closes."""
        try:
            with suppress(WorkerError):
                worker.wait_until_ready()
            while worker.running and (task := self._next_for(worker)):
                try:
                    task.value, task.done = worker.call(task.pickled), True
                except WorkerError as error:
                    self._failed(task, error)
        finally:
            with self._changed:
                interrupted = self._workers.pop(worker)
                self._changed.notify_all()
            if worker.running and not interrupted:
                workers.release(worker)
            else:
                worker.stop()

    def _next_for(self, worker: DrawingWorker) -> Task[Any] | None:
        """Wait for a task that this worker can run. Only the first renders, so VTK loads once."""
        with self._changed:
            self._workers[worker] = None
            self._changed.notify_all()
            while not self._closed:
                renders = worker is next(iter(self._workers))
                for task in self._waiting:
                    if task.pickled and (renders or task.where != "worker"):
                        self._waiting.remove(task)
                        self._workers[worker] = task
                        return task
                self._changed.wait()
        return None

    def _failed(self, task: Task[Any], error: WorkerError) -> None:
        """Give a task that failed in a worker to this process, or else mark it as failed."""
        with self._changed:
            if task.where == "worker":
                task.error, task.done = error, True
            else:
                task.pickled = b""
                self._waiting.insert(0, task)
