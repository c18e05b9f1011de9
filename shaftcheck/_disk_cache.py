"""The cache's folder, and its large items: stress fields, submodels and pictures.

A damaged or unwritable cache costs time and nothing else. Each item is a file of its own that
appears whole or not at all, so processes need no lock.
"""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import Any
from uuid import uuid4

_MOST_BYTES = 200_000_000
"""The size of all large items together, beyond which those unused for longest are deleted."""
_LARGEST = _MOST_BYTES // 2
"""The most bytes in one item. A submodel takes about 4 MB for each load that acts on it."""
_DIGEST = sha256().digest_size


def folder() -> Path:
    """The cache's folder: SHAFTCHECK_CACHE, or else the platform's cache folder for this user."""
    if named := os.environ.get("SHAFTCHECK_CACHE"):
        return Path(os.path.expanduser(named))  # noqa: PTH111 (Path's raises with no home)
    from platformdirs import user_cache_path

    return user_cache_path("shaftcheck", appauthor=False)


@cache
def source_fingerprint() -> str:
    """A text that changes with any file of the package, for the key of an item that is drawn.

    As for Python's own bytecode, a file is known by its size and its time of change.
    """
    files = sorted(_file_stamps(str(Path(__file__).parent)))
    return sha256(repr(files).encode()).hexdigest()


def _file_stamps(directory: str) -> Iterator[tuple[str, int, int]]:
    """The path, size and time of change of each file under a directory, bytecode aside."""
    with suppress(OSError), os.scandir(directory) as entries:  # a zipped package has none
        for entry in entries:
            if not entry.is_dir():
                status = entry.stat(follow_symlinks=False)
                yield entry.path, status.st_size, status.st_mtime_ns
            elif entry.name != "__pycache__":
                yield from _file_stamps(entry.path)


def recall_bytes(key: str) -> bytes | None:
    """The item that was kept under this key; None if there is none, or if it is damaged."""
    path = _path(key)
    try:
        with path.open("rb") as file:
            checksum, content = file.read(_DIGEST), file.read(_LARGEST)
    except OSError:
        return None
    if checksum != _checksum(key, content):
        return None
    with suppress(OSError):
        os.utime(path)
    return content


def keep_bytes(key: str, content: bytes) -> None:
    """Store an item under this key, with a checksum, and delete old ones to make room."""
    path = _path(key)
    if len(content) <= _LARGEST and write_whole(path, _checksum(key, content) + content):
        _make_room(path.parent)


def recall_arrays(key: str) -> dict[str, Any] | None:
    """The NumPy arrays that were kept under this key, by name; None as for `recall_bytes`."""
    if not (content := recall_bytes(key)):
        return None
    from zipfile import BadZipFile

    import numpy as np

    with suppress(BadZipFile, ValueError), np.load(BytesIO(content), allow_pickle=False) as arrays:
        return dict(arrays)
    return None


def keep_arrays(key: str, arrays: Mapping[str, Any]) -> None:
    """Store named NumPy arrays as one item under this key."""
    import numpy as np

    np.savez(file := BytesIO(), **arrays)
    keep_bytes(key, file.getvalue())


def write_whole(path: Path, content: bytes) -> bool:
    """Write a file of the cache so that it appears whole or not at all. False if it cannot be."""
    draft = path.with_stem(uuid4().hex)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError:
        with suppress(OSError):
            draft.unlink()
        return False
    return True


def _make_room(items: Path) -> None:
    """Delete the items that were used longest ago, until the rest are within the limit."""
    found = []
    for path in items.glob("*.item"):
        with suppress(OSError):  # another process has deleted it
            found.append((path.stat(), path))
    size = 0
    for status, path in sorted(found, key=lambda item: -item[0].st_mtime_ns):
        if (size := size + status.st_size) > _MOST_BYTES:
            with suppress(OSError):
                path.unlink()


def _path(key: str) -> Path:
    return folder() / "large" / f"{sha256(key.encode()).hexdigest()[:32]}.item"


def _checksum(key: str, content: bytes) -> bytes:
    return sha256(key.encode() + content).digest()
