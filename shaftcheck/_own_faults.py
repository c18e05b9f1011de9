"""A fault in shaftcheck itself ends in a refusal, not in a traceback or a doubtful number."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from shaftcheck.cases.errors import CaseError, input_error


@contextmanager
def own_faults_refused() -> Iterator[None]:
    """A block in which any unexpected exception becomes a `CaseError` that asks for a report."""
    try:
        yield
    except CaseError:
        raise
    except Exception as error:
        if os.environ.get("SHAFTCHECK_DEBUG"):
            raise
        cause = f"shaftcheck failed on this input ({type(error).__name__}: {error})"
        mend = "Please report it with the case file; SHAFTCHECK_DEBUG=1 shows where it happened."
        raise input_error("", cause, mend) from error
