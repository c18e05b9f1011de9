"""The garbage collector's setting in the processes that shaftcheck starts for itself."""

import gc

_COLLECT_EVERY = 100_000
"""New objects between garbage collections. At Python's 700, they take a tenth of a check."""


def collect_rarely() -> None:
    """Make collections rare, and spare them all that exists now, such as the loaded modules."""
    gc.freeze()
    gc.set_threshold(_COLLECT_EVERY)
