"""Whole commands of this checkout and of the first release, each from a cache of its own."""

import io
import json
import os
import subprocess
import sys
import tarfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import PIPE
from tempfile import mkdtemp
from threading import Event, Thread
from time import perf_counter

import psutil

RELEASE = "11da9bb"
ROOT = Path(__file__).parents[1]


@dataclass(frozen=True)
class Run:
    """One finished command."""

    time: float
    megabytes: float
    """The most memory that it and its child processes held together; 0 if not watched."""
    output: str
    cache: str


@dataclass(frozen=True)
class Version:
    """The package in this folder, run with the present Python in a scratch folder."""

    source: Path
    scratch: Path

    def python(self, *arguments: str | Path, cache: str = "", watched: bool = False) -> Run:
        """Run Python with this version on its path, and by default with an empty cache."""
        cache = cache or mkdtemp(dir=self.scratch)
        environment = os.environ | {
            "PYTHONPATH": str(self.source),
            "PYTHONPYCACHEPREFIX": str(self.scratch / "bytecode"),
            "PYTHONDONTWRITEBYTECODE": "",
            "SHAFTCHECK_CACHE": cache,
        }
        command, done, sizes = [sys.executable, *map(str, arguments)], Event(), [0]
        start = perf_counter()
        with psutil.Popen(
            command, cwd=self.scratch, env=environment, stdout=PIPE, stderr=PIPE, encoding="utf-8"
        ) as process:

            def watch() -> None:
                while watched and not done.wait(0.02):
                    with suppress(psutil.Error):
                        family = [process, *process.children(recursive=True)]
                        sizes.append(sum(each.memory_info().rss for each in family))

            Thread(target=watch).start()
            output, errors = process.communicate()
            done.set()
        if process.returncode not in (0, 1):  # 1 is a wrong hand value, which the gearbox has
            raise RuntimeError(f"{command} failed: {errors}")
        return Run(perf_counter() - start, max(sizes) / 2**20, output, cache)

    def command(self, *arguments: str | Path, cache: str = "") -> Run:
        """Run a `shaftcheck` command."""
        return self.python("-m", "shaftcheck", *arguments, cache=cache)

    def quantities(self, case: Path, cache: str) -> dict[str, dict]:
        """The quantities of a case, as the JSON has them."""
        run = self.command("check", case, "--json", "-", cache=cache)
        return json.loads(run.output)["quantities"]


def in_turns(count: int, *jobs: Callable[[], Run]) -> list[Run]:
    """Each job's median run. They take turns, so that all meet the machine's slow spells."""
    runs = zip(*([job() for job in jobs] for _ in range(count)), strict=True)
    return [sorted(each, key=lambda run: run.time)[count // 2] for each in runs]


def release_and_checkout(scratch: Path) -> tuple[Version, Version]:
    """The two versions, compiled as an installation is. The release comes from git's history."""
    archive = subprocess.check_output(["git", "archive", RELEASE, "shaftcheck"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(scratch / "release", filter="data")
    versions = Version(scratch / "release", scratch), Version(ROOT, scratch)
    for version in versions:
        version.python("-m", "compileall", "-q", version.source / "shaftcheck")
        # The libraries are compiled on first use.
        case = scratch / "release/shaftcheck/cases/examples/solid-shaft.toml"
        version.command("check", case, "--report", "first.html")
    return versions
