"""The queue of drawing tasks, and its worker processes."""

import os
import subprocess
import sys
import time
from functools import partial
from operator import truediv

import psutil
import pytest

from shaftcheck.report import workers
from shaftcheck.report.tasks import TaskQueue
from shaftcheck.report.workers import WorkerError

SLOW = 10.0
"""A cost that pays for a worker."""


@pytest.fixture(autouse=True)
def bare_workers(monkeypatch):
    """One spare core, and workers that import nothing and are not shared with other tests."""
    monkeypatch.setattr(workers, "spare_cores", lambda: 1)
    monkeypatch.setattr(workers, "_idle", {})
    monkeypatch.setattr(workers, "DRAWING", ())
    yield
    workers._stop_idle()


def worker_pid():
    with TaskQueue() as queue:
        return queue.result(queue.add("", os.getpid, 1, "worker"))


def test_a_worker_takes_tasks_while_this_process_is_busy():
    with TaskQueue() as queue:
        task = queue.add("", os.getpid, SLOW)
        while not task.done:
            time.sleep(0.01)
        assert queue.result(task) != os.getpid()


def test_a_worker_serves_again_until_the_cache_moves(monkeypatch, tmp_path):
    first = worker_pid()
    assert worker_pid() == first != os.getpid()
    monkeypatch.setenv("SHAFTCHECK_CACHE", str(tmp_path))
    assert worker_pid() != first
    assert not psutil.pid_exists(first)


@pytest.mark.parametrize(
    ("owner", "name", "value"),
    [
        (workers, "spare_cores", lambda: 0),
        (workers, "_CHILD", "import os; os._exit(134)"),
        (sys, "executable", "no-such-python"),
    ],
    ids=["one core", "dies", "cannot start"],
)
def test_without_a_worker_this_process_does_it_all(owner, name, value, monkeypatch):
    monkeypatch.setattr(owner, name, value)
    with TaskQueue() as queue:
        tasks = [queue.add("", os.getpid, SLOW) for _ in range(3)]
        assert {queue.result(task) for task in tasks} == {os.getpid()}


def test_work_that_cannot_be_pickled_runs_here():
    with TaskQueue() as queue:
        assert queue.result(queue.add("", lambda: os.getpid(), SLOW)) == os.getpid()


def test_an_error_in_a_worker_shows_as_its_own():
    with TaskQueue() as queue:
        failing = queue.add("", partial(truediv, 1, 0), SLOW)
        while failing.pickled:
            time.sleep(0.01)
        with pytest.raises(ZeroDivisionError):
            queue.result(failing)
        with pytest.raises(WorkerError, match="ZeroDivisionError"):
            queue.result(queue.add("", partial(truediv, 1, 0), 1, "worker"))


def test_work_that_aborts_a_worker_spares_the_rest():
    with TaskQueue() as queue:
        aborting = [queue.add("", partial(os._exit, 134), 1, "worker") for _ in range(2)]
        other = queue.add("", partial(truediv, 1, 4), SLOW)
        for task in aborting:
            with pytest.raises(WorkerError):
                queue.result(task)
        assert queue.result(other) == 0.25


def test_an_answer_that_cannot_be_read_costs_only_its_worker(monkeypatch):
    """A line from a start-up hook, which pickle takes for the name of a module."""
    child = "import sys; print('conda\\nenvironment', flush=True); sys.stdin.read()"
    monkeypatch.setattr(workers, "_CHILD", child)
    worker = workers.acquire(())
    with pytest.raises(WorkerError):
        worker.wait_until_ready()
    assert not worker.running


def test_progress_names_each_task_and_never_goes_back():
    shown = []
    with TaskQueue(lambda *step: shown.append(step)) as queue:
        first, second = (queue.add(title, int, 1, "here") for title in "ab")
        queue.result(first), queue.result(second)
        queue.result(queue.add("c", int, 8, "here"))
    assert shown == [("a", 0.0), ("b", 0.5), ("c", 0.5)]


SCRIPT = """
import os, sys, time
from functools import partial
from shaftcheck.report.tasks import TaskQueue
queue = TaskQueue()
pid = queue.result(queue.add("", os.getpid, 1, "worker"))
queue.add("", partial(time.sleep, 60), 1, "worker")
time.sleep(0.1)
print(pid, flush=True)
sys.stdin.read()
"""


def test_a_busy_worker_dies_with_a_killed_script_that_has_no_main_guard(tmp_path):
    (script := tmp_path / "script.py").write_text(SCRIPT)
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, script], env=environment, **pipes) as caller:
        worker = psutil.Process(int(caller.stdout.readline()))
        caller.kill()
    for _ in range(1000):
        try:
            if worker.status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.02)
    pytest.fail("the worker outlived its caller")
