"""The garbage collector's setting in the processes that shaftcheck starts for itself."""

import gc

_COLLECT_EVERY = 250_000
"""New objects between garbage collections: more than a check makes, with its modules.

At Python's 700, collections take a tenth of a check. No solver's matrices wait for one.
"""


def collect_rarely() -> None:
    """Make collections rare, and spare them all that exists now, such as the loaded modules."""
    gc.freeze()
    gc.set_threshold(_COLLECT_EVERY)
