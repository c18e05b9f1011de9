"""Multiple shooting: the transfer relations of all fields, solved as one banded system."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from shaftcheck._lapack import lapack
from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic._transfer.field_matrices import Numbers


@dataclass(frozen=True)
class StationStates:
    """The state at every station, as arrays of the shape (stations, d, load cases)."""

    motion: Numbers
    force: Numbers
    """The internal forces just right of each station."""
    reaction: Numbers
    """The reactions of rigid supports on the shaft; zero elsewhere."""


class MultipleShooting:
    """The factorised equations: d of equilibrium to a station, and d of continuity to a field."""

    def __init__(self, fields: Numbers, stiffness: Numbers, rigid: Flags, motion: Floats) -> None:
        """One trial's fields and station matrices; `motion` holds the units of displacement."""
        self._fields, self._stiffness, self._rigid = fields, stiffness, rigid
        stations, d = rigid.shape
        self._units, identity = np.concatenate([motion, 1 / motion]), np.eye(d)

        # A station's rows reach from the previous state to the next displacement.
        rows = np.zeros((stations, 2 * d, 5 * d), dtype=np.result_type(fields, stiffness))
        rows[1:, :d, : 2 * d] = fields[:, d:]
        rows[:, :d, 2 * d : 3 * d], rows[:, :d, 3 * d : 4 * d] = stiffness, -identity
        rows[:-1, d:, 2 * d : 4 * d], rows[:-1, d:, 4 * d :] = fields[:, :d], -identity
        rows *= np.concatenate([self._units, self._units, motion]) * self._units[:, None]
        rows[-1, d:, 3 * d : 4 * d] = identity
        station, dof = np.nonzero(rigid)
        rows[station, dof] = 0.0
        rows[station, dof, 2 * d + dof] = 1.0

        self._rows, self._width = rows, 3 * d - 1
        width = self._width
        band = np.zeros((stations + 2, 2 * d, 3 * width + 1), dtype=rows.dtype)
        entries, places = _band_places(stations, d)
        band.put(places, rows.take(entries))
        real = not np.iscomplexobj(band)
        factorise: Any = lapack.dgbtrf if real else lapack.zgbtrf
        self._substitute: Any = lapack.dgbtrs if real else lapack.zgbtrs
        inside = band[1:-1].reshape(-1, 3 * width + 1).T
        self._factors, self._pivots, _ = factorise(inside, width, width, overwrite_ab=True)

    @property
    def log_determinant(self) -> complex:
        """The logarithm of the system's determinant. The determinant vanishes at a root."""
        swaps = np.count_nonzero(self._pivots != np.arange(len(self._pivots)))
        diagonal = self._factors[2 * self._width] + 0j
        return complex(np.log(np.where(diagonal, diagonal, 1e-300)).sum() + 1j * np.pi * swaps)

    def solve(self, loads: Numbers, field_loads: Numbers | None = None) -> StationStates:
        """The states under `loads`, of the shape (stations, d, load cases).

        `field_loads` is what the distributed load on each field adds to the state at its right end.
        """
        stations, d = self._rigid.shape
        applied = loads.astype(self._factors.dtype)
        known = np.zeros((stations, 2 * d, loads.shape[2]), dtype=applied.dtype)
        if field_loads is not None:
            applied[1:] -= field_loads[:, d:]
            known[:-1, d:] = -field_loads[:, :d]
        rigid, units = self._rigid[..., None], self._units[:, None]
        known[:, :d] = np.where(rigid, 0.0, applied)
        state = self._refined(known * units) * units
        motion, force = np.where(rigid, 0.0, state[:, :d]), state[:, d:]
        residual = self._stiffness @ motion - force - applied
        residual[1:] += self._fields[:, d:] @ state[:-1]
        return StationStates(motion, force, np.where(rigid, residual, 0.0))

    def _refined(self, known: Numbers) -> Numbers:
        """Solve with iterative refinement, which restores the small motions at stiff bearings."""
        stations, size, cases = known.shape
        state = np.zeros((stations + 2, size, cases), dtype=known.dtype)
        for _ in range(3):
            neighbours = np.hstack([state[:-2], state[1:-1], state[2:, : size // 2]])
            residual = (known - self._rows @ neighbours).reshape(stations * size, cases)
            step = self._substitute(self._factors, self._width, self._width, residual, self._pivots)
            state[1:-1] += step[0].reshape(known.shape)
        return state[1:-1]


@lru_cache(maxsize=8)
def _band_places(stations: int, d: int) -> tuple[Indices, Indices]:
    """The flat indices of the rows' entries, and of their places in LAPACK's band by columns."""
    station, i, j = np.indices((stations, 2 * d, 5 * d)).reshape(3, -1)
    width, below = 3 * d - 1, 2 * d + i - j
    entries = np.flatnonzero(np.abs(below) <= width)
    return entries, ((2 * d * station + j) * (3 * width + 1) + 2 * width + below)[entries]
