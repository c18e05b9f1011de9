"""The cores that solvers, sweeps and the report share their work among."""

import os


def usable_cores() -> int:
    """The count of cores that this process may use."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1
