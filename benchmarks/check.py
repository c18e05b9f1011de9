"""A whole `shaftcheck check` from process start, and its growth with the size of the case."""

import subprocess
import sys
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import Row, best_time, seconds
from shaftcheck import Result, check, loads

_PEAK_MEMORY = (
    "import resource, sys; from shaftcheck.cli import main; main(sys.argv[1:]);"
    "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
)


def _python(*arguments: str) -> bytes:
    """Runs away from the checkout, so that the installed and compiled package is timed."""
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=sys.prefix, check=True, capture_output=True).stdout


def long_case(count: int, middle: int = 1700) -> str:
    """A 3 m shaft on three bearings, with this many segments and as many named loads.

    `middle` is the position of the middle bearing, in mm.
    """
    lines = ['[material]\nname = "AISI 1045 CD"\n[operation]\nspeed = "300 rpm"']
    for i in range(count):
        lines.append(
            f'[[segment]]\nlength = "{3000 / count} mm"\ndiameter = "{80 + i * 7 % 11} mm"'
        )
        at, y, z = 3000 * (i + 0.37) / count, (-9 - i % 5) * 500 / count, (i % 3) * 500 / count
        lines.append(f'[[force]]\nname = "F{i}"\nat = "{at} mm"\ny = "{y} N"\nz = "{z} N"')
    lines += [f'[[support]]\nname = "S{x}"\nat = "{x} mm"' for x in (100, middle, 2900)]
    return "\n".join(lines)


def _whole_check(count: int, repeats: int) -> tuple[float, Result]:
    """The least time to read and check a long case, with every cross-check, and its result.

    Each repeat moves a bearing, so that it can keep nothing from the last.
    """
    texts = iter([long_case(count, 1700 + shift) for shift in range(repeats)])

    def job() -> Result:
        result = check(loads(next(texts)))
        assert result.conclusion
        return result

    return best_time(job, repeats)


def run() -> Iterator[Row]:
    countershaft = str(files("shaftcheck.cases") / "examples" / "countershaft.toml")
    ross, _ = best_time(lambda: _python("-c", "import ross"), 3)
    ours, _ = best_time(lambda: _python("-m", "shaftcheck", "check", countershaft), 7)
    peer = f"`import ross` {seconds(ross)}"
    job = "`shaftcheck check` of the countershaft"
    yield Row(job, seconds(ours), peer, f"{ross / ours:.1f}× faster", "5×", ross / ours >= 5)

    bare, _ = best_time(lambda: _python("-c", "pass"), 7)
    helping, _ = best_time(lambda: _python("-m", "shaftcheck", "--help"), 7)
    peer, extra = f"Python's own start {seconds(bare)}", f"{seconds(helping - bare)} more"
    yield Row("`shaftcheck --help`", seconds(helping), peer, extra, "0.2 s", helping < 0.2)

    (small, _), (large, result) = _whole_check(50, 5), _whole_check(500, 3)
    with TemporaryDirectory() as folder:
        path = Path(folder, "long.toml")
        path.write_text(long_case(500), encoding="utf-8")
        kilobytes = int(_python("-c", _PEAK_MEMORY, "check", str(path)).split()[-1])
    yield Row(
        "Read and check 500 segments and 500 loads, in process",
        seconds(large),
        f"50 of each {seconds(small)}",
        f"{large / small:.1f}× the time",
        "at most 15×",
        large / small <= 15 and not result.disagreements,
        f"{len(result)} quantities, {len(result.disagreements)} disputed",
    )
    megabytes = kilobytes / 1024
    yield Row("Its peak memory", f"{megabytes:.0f} MB", "", "", "2 GB", megabytes < 2048)
