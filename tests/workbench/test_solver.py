"""A slow solve tells of its progress, and the next edit ends its process."""

import asyncio
import json
import multiprocessing

import pytest

from shaftcheck.cases.examples import example_text
from shaftcheck.workbench.solving.solver import Solver
from shaftcheck.workbench.solving.worker import JobCancelled, start_warming

QUICK = example_text("countershaft")
SLOW = example_text("solid-shaft")


def test_an_edit_stops_a_slow_solve_and_the_next_is_solved(monkeypatch):
    async def edit_twice():
        solver, told = Solver(), []

        def progress(task, share):
            told.append((task, set(multiprocessing.active_children())))
            solver.overtake()

        try:
            with pytest.raises(JobCancelled):
                await solver.run("view", SLOW, "overview", progress=progress, grace=0)
            overview = json.loads(await solver.run("view", QUICK, "overview"))
            return told[0], overview, set(multiprocessing.active_children())
        finally:
            solver.close()

    for changed in ("PYTHONSAFEPATH", "PYTHONPATH"):
        monkeypatch.setenv(changed, "")
    start_warming()
    (task, before), overview, after = asyncio.run(edit_twice())
    assert task.startswith(("Meshing", "Solving"))
    assert len(before - after) == 1
    assert "the routes agree" in overview["conclusion"]
