"""Run the benchmarks: `python -m benchmarks [--write] [TOPIC ...]`.

`--write` puts the figures into docs/performance.md.
"""

import os
import platform
import re
import subprocess
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

TOPICS = {
    "everyday": "An everyday shaft",
    "workbench": "The workbench",
    "check": "A whole check",
    "speeds": "Rotor dynamics",
    "trains": "Drive trains",
    "journals": "Stability on journal bearings",
    "notches": "Notch factors",
    "submodels": "A keyseat in its shaft",
    "sweeps": "Sweeps",
    "imports": "Imported ROSS rotors",
}
PAGE = Path(__file__).parents[1] / "docs" / "performance.md"


def table(topic: str) -> tuple[str, bool]:
    rows = list(import_module(f"benchmarks.{topic}").run())
    lines = ["| Job | shaftcheck | Beside | Result | Required | Answers |", "|---" * 6 + "|"]
    for row in rows:
        required = row.required + ("" if row.met else " (missed)")
        cells = (row.job, row.ours, row.peer, row.figure, required, row.agreement)
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines), all(row.met for row in rows)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text("utf-8")) if info.exists() else None
    packages = ("numpy", "scipy", "ross-rotordynamics", "ngsolve")
    return (
        f"Measured on {os.cpu_count()} cores of {named[1] if named else platform.processor()}, "
        f"{platform.system()}, Python {platform.python_version()}, "
        f"{', '.join(f'{name} {version(name)}' for name in packages)}."
    )


def write(part: str, text: str) -> None:
    start, end = f"<!-- {part} -->\n", f"<!-- /{part} -->"
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(start)
    PAGE.write_text(f"{before}{start}{text}\n{rest[rest.index(end) :]}", encoding="utf-8")


def main(arguments: list[str]) -> int:
    flags = [word for word in arguments if word == "--write"]
    topics = [word for word in arguments if word not in flags] or list(TOPICS)
    if not set(topics) <= set(TOPICS):
        sys.exit(f"{__doc__}\nTopics: {', '.join(TOPICS)}")
    if len(topics) > 1:  # each in a process of its own, so that no peer's threads linger
        runs = [subprocess.run([sys.executable, "-m", "benchmarks", t, *flags]) for t in topics]
        return max(run.returncode for run in runs)
    text, met = table(topics[0])
    print(f"\n{TOPICS[topics[0]]}\n\n{text}")
    if flags:
        write(topics[0], text)
        write("machine", machine())
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
