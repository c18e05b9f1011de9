"""gmsh in a child process, where it shares nothing with the program that uses shaftcheck.

gmsh has one set of options, models and views for a whole process. Initialising it also replaces
that process's signal handlers, and changes its environment and locale. None of that can be saved
and restored while other threads run, so gmsh is never initialised in the caller's process.
"""

import atexit
import json
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from threading import Event, Lock, Timer
from typing import Any

from shaftcheck.meshes.mesh import MeshError

_SERVER = Path(__file__).with_name("gmsh_server.py")
_WITHHELD = ("GMSH", "CSF_", "MMGT_", "PETSC_", "OMP_", "PYTHON")
"""Prefixes of the environment variables that steer gmsh, its libraries or the interpreter."""
_SETTERS = (".setNumber", ".setNumbers", ".setString")


class GmshProcess:
    """One child process, which serves one model after another."""

    def __init__(self, gmsh_file: str) -> None:
        self._unsent: list[list[Any]] = []
        environment = {
            name: value
            for name, value in os.environ.items()
            if name == "PYTHONHOME" or not name.startswith(_WITHHELD)
        }
        if not sys.executable or getattr(sys, "frozen", False):
            mend = "Run shaftcheck from an ordinary Python installation."
            raise MeshError("there is no Python interpreter to run gmsh in", mend)
        try:
            self._child = subprocess.Popen(
                [sys.executable, "-S", "-P", str(_SERVER), gmsh_file],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=environment | {"LC_ALL": "C", "OMP_NUM_THREADS": "1"},
                start_new_session=True,  # Ctrl-C is the caller's to handle
            )
        except OSError as error:
            mend = "Check that this program may start other processes."
            raise MeshError(f"gmsh's process could not start ({error})", mend) from None

    @property
    def running(self) -> bool:
        return self._child.poll() is None

    def call(self, name: str, *arguments: Any, **keywords: Any) -> Any:
        """The result of the gmsh function with this dotted name. Arrays come back as lists.

        Most calls only set a number, and waiting for each would take longer than the meshing. So
        those are sent with the next call that has a result, which raises any error of theirs.
        """
        self._unsent.append([name, arguments, keywords])
        return None if name.endswith(_SETTERS) else self._answers()[-1]

    def call_each(self, name: str, rows: Sequence[Sequence[Any]]) -> list[Any]:
        """The results of one function for each row of arguments, with a single wait for all."""
        first = len(self._unsent)
        self._unsent += [[name, row, {}] for row in rows]
        return self._answers()[first:]

    def _answers(self) -> list[Any]:
        """Send the calls that wait, and read their results."""
        calls, answers = self._child.stdin, self._child.stdout
        assert calls is not None
        assert answers is not None
        unsent, self._unsent = self._unsent, []
        line = json.dumps(unsent, default=lambda array: array.tolist())
        try:
            if not self.running:  # writing would raise SIGPIPE in the caller
                raise EOFError
            calls.write(line.encode() + b"\n")
            calls.flush()
            succeeded, results = pickle.load(answers)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            mend = "Check that there is memory to spare, or change the finest detail slightly."
            raise MeshError("gmsh's process ended unexpectedly", mend) from None
        if not succeeded:
            raise MeshError(f"gmsh could not mesh it ({results})")
        return list(results)

    def kill(self) -> None:
        """End the child process from any thread, which makes a waiting `call` fail."""
        self._child.kill()

    def stop(self) -> None:
        """End the child process, and close its pipes."""
        self.kill()
        with suppress(OSError), self._child:  # closes the pipes and waits
            pass


@dataclass(frozen=True)
class RemoteGmsh:
    """A stand-in for the gmsh module, or a name within it, that calls the child process."""

    _process: GmshProcess
    _names: tuple[str, ...] = ()

    def __getattr__(self, name: str) -> "RemoteGmsh":
        if name.startswith("_"):
            raise AttributeError(name)
        return RemoteGmsh(self._process, (*self._names, name))

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._process.call(".".join(self._names), *arguments, **keywords)

    def each(self, rows: Sequence[Sequence[Any]]) -> list[Any]:
        """This function's result for each row of arguments, far sooner than call by call."""
        return self._process.call_each(".".join(self._names), rows)


_lock = Lock()
_idle: list[GmshProcess] = []
"""The child process between two models, if there is one."""
_inherited: list[GmshProcess] = []
"""After a fork, the parent's child process, which is neither used nor stopped here."""


def start_gmsh_early() -> None:
    """Start the child process, so that it loads while the caller imports its solver."""
    with suppress(MeshError), _lock:  # The session that follows will give the cause.
        if not _idle:
            # Finding gmsh is quicker than importing it, which can then go on beside the child.
            found = None if "gmsh" in sys.modules else find_spec("gmsh")
            _idle.append(GmshProcess(found.origin if found and found.origin else _gmsh_file()))


@contextmanager
def gmsh_session() -> Iterator[RemoteGmsh]:
    """A newly initialised gmsh, for one thread at a time. After any error its process is ended."""
    gmsh_file = _gmsh_file()
    with _lock:
        if _idle and not _idle[0].running:
            _idle.pop().stop()
        process = _idle.pop() if _idle else GmshProcess(gmsh_file)
        try:
            process.call("initialize", readConfigFiles=False, interruptible=False)
            yield RemoteGmsh(process)
            process.call("finalize")
        except BaseException:
            process.stop()
            raise
        _idle.append(process)


@contextmanager
def disposable_gmsh(seconds: float) -> Iterator[RemoteGmsh]:
    """gmsh in a process that serves nothing else, for work on a file that may crash or hang it.

    After `seconds` the process is ended, and the call under way raises `TimeoutError`.
    """
    process, expired = GmshProcess(_gmsh_file()), Event()

    def expire() -> None:
        expired.set()
        process.kill()

    timer = Timer(seconds, expire)
    timer.daemon = True
    try:
        timer.start()
        process.call("initialize", readConfigFiles=False, interruptible=False)
        yield RemoteGmsh(process)
    except MeshError:
        if expired.is_set():
            raise TimeoutError from None
        raise
    finally:
        timer.cancel()
        process.stop()


def _gmsh_file() -> str:
    """The path of gmsh's module. Importing it shows that its libraries load, and sets no state."""
    try:
        import gmsh
    except ImportError:
        mend = "Run pip install gmsh; on ARM Linux, install the system package python3-gmsh."
        raise MeshError("gmsh is not installed", mend) from None
    except OSError as error:
        raise MeshError(
            f"gmsh cannot load its system libraries ({error})",
            "On Debian or Ubuntu install libglu1-mesa, libxcursor1, libxft2 and libxinerama1; "
            "on Fedora, mesa-libGLU, libXcursor, libXft and libXinerama.",
        ) from None
    return str(gmsh.__file__)


@atexit.register
def _stop_idle() -> None:
    while _idle:
        _idle.pop().stop()


def _forget_after_fork() -> None:
    global _lock
    _lock = Lock()
    _inherited.extend(_idle)
    _idle.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget_after_fork)
