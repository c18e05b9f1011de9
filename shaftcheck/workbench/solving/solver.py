"""The workers of one workbench: one that follows the edits, and a warm spare behind it."""

import asyncio
from typing import Any

from shaftcheck._typing import Progress, no_progress
from shaftcheck.workbench.solving.worker import JobCancelled, SolverProcess

_GRACE = 0.5
"""A job may run for this many seconds before an edit stops it, so that results follow a drag."""


class Solver:
    """Runs jobs away from the server's own process, which therefore always answers."""

    def __init__(self) -> None:
        self._worker, self._spare = SolverProcess(), SolverProcess()
        self._aside: set[SolverProcess] = set()
        self._turn = asyncio.Lock()
        self._edits = 0
        self._overtaken = asyncio.Event()

    async def run(
        self, job: str, *arguments: Any, progress: Progress = no_progress, grace: float = _GRACE
    ) -> str:
        """Run a job in its turn. Raises `JobCancelled` if an edit stops it, after its `grace`."""
        edits = self._edits
        async with self._turn:
            if self._worker.is_stopped:
                self._worker = self._take_spare()
            await asyncio.shield(self._worker.ready)
            if edits != self._edits:
                raise JobCancelled
            self._overtaken.clear()
            watch = asyncio.create_task(self._stop_if_overtaken(self._worker, grace))
            try:
                return await self._worker.run(job, *arguments, progress=progress)
            finally:
                watch.cancel()

    async def run_aside(self, job: str, *arguments: Any) -> str:
        """Run a job in a worker of its own, where it neither waits for edits nor delays them."""
        self._aside.add(worker := self._take_spare())
        try:
            return await worker.run(job, *arguments)
        finally:
            worker.stop()
            self._aside.discard(worker)

    def overtake(self) -> None:
        """Cancel the job that is running and those that wait, since the case has changed."""
        self._edits += 1
        self._overtaken.set()

    def close(self) -> None:
        """End every worker."""
        self.overtake()
        for worker in (self._worker, self._spare, *self._aside):
            worker.stop()

    def _take_spare(self) -> SolverProcess:
        spare, self._spare = self._spare, SolverProcess()
        return SolverProcess() if spare.is_stopped else spare

    async def _stop_if_overtaken(self, worker: SolverProcess, grace: float) -> None:
        await asyncio.sleep(grace)
        await self._overtaken.wait()
        worker.stop()
