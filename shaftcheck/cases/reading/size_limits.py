"""Limits on the size of a case. Each lies well above real use, and is checked before any work."""

from shaftcheck.cases.errors import input_error

FILE_BYTES = 2_000_000
IMPORTED_BYTES = 20_000_000
NESTING = 16
ENTRIES = 2000
"""The most entries of a table that is not named below."""
SUPPORTS = 200
NOTCHES = 200
MODES = 50
LIST_VALUES = 1000
NAME_LENGTH = 60
MAGNITUDE = 1e20
"""The largest value in SI. Beyond it, or below its reciprocal, products could overflow."""


def keep_within(count: int, most: int, what: str, mend: str = "Split the case.") -> None:
    """Refuse a count of things that is above its limit."""
    if count > most:
        raise input_error("", f"{count:,} {what} are more than the limit of {most:,}", mend)
