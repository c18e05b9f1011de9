import gc
import os
from dataclasses import dataclass

import pytest

from shaftcheck._memo import Memo
from shaftcheck.cli import main

# The tests run in one process for each core, where more threads of BLAS would only spin. NumPy is
# not loaded yet, and the commands that tests start inherit this.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collection_finish():
    """Keep the garbage collector from walking the libraries and the collected tests again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000)


@dataclass(frozen=True)
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command line in this process, at 80 columns."""
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("SHAFTCHECK_DEBUG", "1")

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture(autouse=True)
def no_memo_of_spoilt_solvers(request):
    """A test that patches a solver neither gets an earlier answer nor leaves its own behind."""
    if "monkeypatch" in request.fixturenames:
        patch = request.getfixturevalue("monkeypatch")
        patch.setattr(Memo, "recall", lambda memo, inputs, solve, *_: solve())


@pytest.fixture(autouse=True, scope="session")
def private_cache(tmp_path_factory):
    """Keeps the tests out of the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SHAFTCHECK_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
