"""The cache of Kt on disk. A damaged or unwritable cache costs time and nothing else.

Each value is a file of its own that appears whole or not at all, so processes need no lock.
"""

import json
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from shaftcheck._disk_cache import folder, write_whole

_LARGEST = 100_000
"""The most bytes that are read from a file; far above the size of any value."""

_unsaved: dict[Path, bytes] = {}
"""The values that could not be written, kept for this process at least."""


def recall(key: str) -> Any:
    """The value that was kept under this key; None if there is none, or if it is damaged."""
    path = _path(key)
    kept = _unsaved.get(path, b"")
    with suppress(OSError):
        if not kept:
            with path.open("rb") as file:
                kept = file.read(_LARGEST)
    checksum, _, value = kept.partition(b"\n")
    with suppress(ValueError):
        if checksum == _checksum(key, value):
            return json.loads(value)
    return None


def keep(key: str, value: Any) -> None:
    """Store a value as JSON under this key, with a checksum."""
    path, text = _path(key), json.dumps(value).encode()
    content = _checksum(key, text) + b"\n" + text
    if not write_whole(path, content):
        _unsaved[path] = content


def _path(key: str) -> Path:
    return folder() / f"{sha256(key.encode()).hexdigest()[:32]}.kt"


def _checksum(key: str, value: bytes) -> bytes:
    return sha256(key.encode() + value).hexdigest().encode()
