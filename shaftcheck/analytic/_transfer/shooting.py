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
        self._units = np.concatenate([motion, 1 / motion])
        self._rows = _rows(fields, stiffness, rigid, motion)
        self._width = 3 * rigid.shape[1] - 1
        self._substitute: Any = lapack.zgbtrs if np.iscomplexobj(self._rows) else lapack.dgbtrs
        self._factors, self._pivots = _factorised(self._rows)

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


def log_determinants(fields: Numbers, stiffness: Numbers, rigid: Flags, motion: Floats) -> Numbers:
    """The logarithm of the determinant of several trials' equations. It vanishes at a root.

    The arguments are those of `MultipleShooting`, with the trials along a first axis.
    """
    width, diagonals, pivots = 3 * rigid.shape[1] - 1, [], []
    for rows in _rows(fields, stiffness, rigid, motion):
        factors, order = _factorised(rows)
        diagonals.append(factors[2 * width] + 0j)
        pivots.append(order)
    swaps = np.count_nonzero(pivots != np.arange(len(pivots[0])), axis=1)
    diagonal = np.array(diagonals)
    diagonal[diagonal == 0] = 1e-300
    angle = np.angle(diagonal).sum(axis=1) + np.pi * swaps
    return np.asarray(np.log(np.abs(diagonal)).sum(axis=1) + 1j * angle)


def _rows(fields: Numbers, stiffness: Numbers, rigid: Flags, motion: Floats) -> Numbers:
    """Each station's equations, which reach from the previous state to the next displacement."""
    d, units = rigid.shape[1], np.concatenate([motion, 1 / motion], axis=-1)
    identity = np.eye(d)
    rows = np.zeros((*stiffness.shape[:-2], 2 * d, 5 * d), dtype=np.result_type(fields, stiffness))
    rows[..., 1:, :d, : 2 * d] = fields[..., d:, :]
    rows[..., :d, 2 * d : 3 * d], rows[..., :d, 3 * d : 4 * d] = stiffness, -identity
    rows[..., :-1, d:, 2 * d : 4 * d] = fields[..., :d, :]
    rows[..., :-1, d:, 4 * d :] = -identity
    columns = np.concatenate([units, units, motion], axis=-1)
    rows *= columns[..., None, None, :] * units[..., None, :, None]
    rows[..., -1, d:, 3 * d : 4 * d] = identity
    station, dof = np.nonzero(rigid)
    rows[..., station, dof, :] = 0.0
    rows[..., station, dof, 2 * d + dof] = 1.0
    return rows


def _factorised(rows: Numbers) -> tuple[Numbers, Indices]:
    """The banded LU factors of one trial's rows, and their pivots."""
    stations, d = len(rows), rows.shape[1] // 2
    width, (entries, places) = 3 * d - 1, _band_places(stations, d)
    band = np.zeros((stations + 2, 2 * d, 3 * width + 1), dtype=rows.dtype)
    band.put(places, rows.take(entries))
    factorise: Any = lapack.zgbtrf if np.iscomplexobj(band) else lapack.dgbtrf
    inside = band[1:-1].reshape(-1, 3 * width + 1).T
    factors, pivots, _ = factorise(inside, width, width, overwrite_ab=True)
    return factors, pivots


@lru_cache(maxsize=8)
def _band_places(stations: int, d: int) -> tuple[Indices, Indices]:
    """The flat indices of the rows' entries, and of their places in LAPACK's band by columns."""
    station, i, j = np.indices((stations, 2 * d, 5 * d)).reshape(3, -1)
    width, below = 3 * d - 1, 2 * d + i - j
    entries = np.flatnonzero(np.abs(below) <= width)
    return entries, ((2 * d * station + j) * (3 * width + 1) + 2 * width + below)[entries]
