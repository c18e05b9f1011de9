"""Runs the command line as a process of its own: `shaftcheck`, or `python -m shaftcheck`."""

import sys

from shaftcheck._collector import collect_rarely
from shaftcheck.cli import main


def run() -> int:
    """Run the command, with little time spent on garbage while it runs and as the process ends."""
    collect_rarely()
    status = main()
    collect_rarely()
    return status


if __name__ == "__main__":
    sys.exit(run())
