"""Arrays packed small for a page. arrays.js unpacks them."""

import zlib
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypedDict

import numpy as np
from numpy.typing import NDArray

from shaftcheck._typing import Floats

_QUAD = 2
"""A surface's triangles come in pairs, so each is most like the one before the last."""


class PackedArray(TypedDict):
    """A table of whole numbers, each of which counts its column's step."""

    steps: list[float]
    lag: int
    """Each number is stored as its excess over the one this many rows before."""
    deflated: str


@dataclass
class ArrayStore:
    """The arrays of all scenes. One that several scenes share is stored once."""

    arrays: list[PackedArray] = field(default_factory=list)
    _numbers: dict[tuple[bytes, tuple[float, ...]], int] = field(default_factory=dict)

    def add_floats(self, table: Floats, bits: int | Sequence[int]) -> int:
        """Store a table to this many bits of its greatest entry, or of each column's.

        Returns the stored array's number.
        """
        table = table.reshape(len(table), -1)
        greatest = abs(table).max(axis=None if isinstance(bits, int) else 0)
        _, exponents = np.frexp(np.broadcast_to(greatest, table.shape[1]))
        steps = np.ldexp(1.0, exponents - np.asarray(bits))
        return self._add(np.rint(table / steps), steps, 1)

    def add_cells(self, cells: NDArray[np.integer]) -> int:
        """Store triangles or lines exactly. Returns the stored array's number."""
        return self._add(cells, np.ones(cells.shape[1]), _QUAD)

    def _add(self, counts: Floats | NDArray[np.integer], steps: Floats, lag: int) -> int:
        columns = np.ascontiguousarray(counts.T, "<i4")
        key = columns.tobytes(), tuple(steps.tolist())
        if key not in self._numbers:
            self._numbers[key] = len(self.arrays)
            self.arrays.append(
                {"steps": steps.tolist(), "lag": lag, "deflated": _deflated(columns, lag)}
            )
        return self._numbers[key]


def _deflated(columns: NDArray[np.int32], lag: int) -> str:
    """Differences along the columns, with the sign in the lowest bit, one byte of all at a time."""
    changes = columns.ravel().copy()
    changes[lag:] -= columns.ravel()[:-lag]
    unsigned = ((changes << 1) ^ (changes >> 31)).astype("<i4")
    planes = unsigned.view(np.uint8).reshape(-1, 4).T
    return b64encode(zlib.compress(planes.tobytes(), 4)).decode("ascii")
