"""`shaftcheck edit` as a process of its own, for the tests and the benchmark."""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
ROOT = Path(__file__).parents[2]


@contextmanager
def running_workbench(folder, *arguments):
    """Yields the process, with its `address`. At the end Ctrl-C is sent, as a terminal does."""
    command = [sys.executable, "-m", "shaftcheck", "edit", *arguments, "--no-browser"]
    with subprocess.Popen(
        command,
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as server:
        try:
            server.address = server.stdout.readline().split()[-1]
            yield server
        finally:
            if server.poll() is None:
                os.killpg(server.pid, signal.SIGINT)
            # The pipes close only once the workers, which share them, have ended too.
            server.errors = server.communicate(timeout=60)[1]
