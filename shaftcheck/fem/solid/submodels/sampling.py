"""The points of a submodel at which stress is kept, and the stress there from its solutions."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.kinematics import SOLID_3D, XX, XY, YY, YZ, ZX, ZZ, Kinematics, harmonic
from shaftcheck.fem.solid.quadrature import QuadraturePoints, even_points, in_cells, on_faces
from shaftcheck.fem.solid.submodels.flank import JoinedFlank
from shaftcheck.fem.solid.submodels.unit_stresses import FACE_ORDER, SURFACES
from shaftcheck.meshes.simplex import quadratic_nodes
from shaftcheck.meshes.submodels.joining import FlankMesh, SubmodelMesh

Reader = Callable[[Kinematics, Floats, QuadraturePoints], Floats]
"""A body's `stress` or its `surface_stress`."""

_BATCH = 200
"""The count of cells or faces in 3D whose stresses are read at a time."""


@dataclass(frozen=True, eq=False)
class ClassSolution:
    """The unit solutions of one class of symmetry, at one order."""

    centrepiece: ElasticBody
    moved: Floats
    """The centrepiece's displacements, as (band, component, node, DOF)."""
    flanks: Mapping[str, tuple[JoinedFlank, Floats]]
    """Each flank, with the harmonics of its displacements."""


class SamplePoints:
    """The nodes of the whole body's `SURFACES`, and those of its cells at order 2.

    Stresses come as (band, component, point, stress), the mean of the cells or faces that meet.
    """

    def __init__(self, mesh: SubmodelMesh) -> None:
        self._mesh, whole = mesh, mesh.whole
        counts = [len(whole.faces(name)) for name in SURFACES]
        self.surface = np.repeat(np.arange(len(SURFACES)), counts)
        names = whole.face_nodes(*SURFACES) + len(whole.points) * self.surface[:, None]
        used, self.faces = np.unique(names, return_inverse=True)
        self._surface_of, self.on_surfaces = np.divmod(used, len(whole.points))
        quadratic = whole.cells[:, quadratic_nodes(3, whole.order)]
        self.in_cells, self.cells = np.unique(quadratic, return_inverse=True)

    def surface_stress(self, solution: ClassSolution) -> Floats:
        """The stresses at the nodes `on_surfaces`."""
        body, faces = solution.centrepiece, self._mesh.whole.faces(*SURFACES)
        own, rule = np.flatnonzero(faces[:, 0] < len(body.mesh.cells)), even_points(2, FACE_ORDER)
        batches = (
            (on_faces(body.mesh, False, faces[b], rule), self.faces[b]) for b in _batches(own)
        )
        stress = _in_3d(body.surface_stress, solution.moved, batches, len(self.on_surfaces))
        for side, (flank, moved) in solution.flanks.items():
            placed = self._mesh.flanks[side]
            for index, name in enumerate(SURFACES):
                if len(edges := placed.meridian.faces(name)):
                    where = on_faces(flank.body.mesh, True, edges, even_points(1, FACE_ORDER))
                    read = partial(flank.body.surface_stress, where=where)
                    rings = _Rings(flank, moved, read, placed.meridian.face_nodes(name))
                    chosen = (self._surface_of == index) & (placed.under[self.on_surfaces] >= 0)
                    stress[:, :, chosen] = rings.stress_at(placed, self.on_surfaces[chosen])
        return stress

    def nodal_stress(self, solution: ClassSolution) -> Floats:
        """The stresses at the nodes `in_cells`."""
        body, rule = solution.centrepiece, even_points(3, 2)
        own = np.arange(len(body.mesh.cells))
        batches = ((in_cells(body.mesh, False, b, rule), self.cells[b]) for b in _batches(own))
        stress = _in_3d(body.stress, solution.moved, batches, len(self.in_cells))
        for side, (flank, moved) in solution.flanks.items():
            placed = self._mesh.flanks[side]
            where = in_cells(flank.body.mesh, True, None, even_points(2, 2))
            rows = placed.meridian.cells[:, quadratic_nodes(2, placed.meridian.order)]
            rings = _Rings(flank, moved, partial(flank.body.stress, where=where), rows)
            chosen = placed.under[self.in_cells] >= 0
            stress[:, :, chosen] = rings.stress_at(placed, self.in_cells[chosen])
        return stress


def _batches(rows: Indices) -> list[Indices]:
    return np.array_split(rows, len(rows) // _BATCH + 1)


def _in_3d(
    read: Reader, moved: Floats, batches: Iterator[tuple[QuadraturePoints, Indices]], count: int
) -> Floats:
    """The stresses at `count` points, from batches of the centrepiece and their points' numbers."""
    total, shares = np.zeros((count, *moved.shape[:2], 6), np.float32), np.zeros(count, np.float32)
    for where, points in batches:
        stress = np.array([[read(SOLID_3D, u, where) for u in band] for band in moved], np.float32)
        np.add.at(total, points, np.moveaxis(stress, (0, 1), (2, 3)))
        np.add.at(shares, points, 1.0)
    return np.moveaxis(total, 0, 2) / np.maximum(shares, 1)[:, None]


@dataclass(frozen=True, eq=False)
class _Rings:
    """The rings through some nodes of a flank's meridian, whose stress is a sum of harmonics."""

    flank: JoinedFlank
    moved: Floats
    read: Callable[[Kinematics, Floats], Floats]
    """Gives one harmonic's stress at `rows`, from its displacement."""
    rows: Indices
    """The nodes of each cell or edge that is read."""

    def stress_at(self, placed: FlankMesh, nodes: Indices) -> Floats:
        """The stresses at these nodes of the whole body, each of which lies on a ring."""
        used, index = np.unique(self.rows.ravel(), return_inverse=True)
        mean = (index == np.arange(len(used))[:, None]) / np.bincount(index)[:, None]
        amplitudes = [
            [[self.read(harmonic(int(n)), u).reshape(-1, 6) for u in band] for band in bands]
            for n, bands in zip(self.flank.n, self.moved, strict=True)
        ]
        stations, station = np.unique(placed.angles[nodes].round(12), return_inverse=True)
        even, odd = self.flank.symmetry.waves(self.flank.n, stations)
        waves = np.array([odd if k in (YZ, ZX) else even for k in range(6)], np.float32)
        # As (stress, band, component, ring, station).
        polar = np.array(amplitudes, np.float32).swapaxes(0, 4) @ waves[:, None, None]
        polar = mean.astype(np.float32) @ polar
        ring = np.searchsorted(used, placed.under[nodes])
        return _cartesian(polar[..., ring, station], placed.angles[nodes])


def _cartesian(polar: Floats, angles: Floats) -> Floats:
    """Stresses along x, r and θ, as (stress, ..., point), as (..., point, stress) along x, y, z."""
    c, s = np.cos(angles), np.sin(angles)
    radial, hoop, shear = polar[YY], polar[ZZ], polar[YZ]
    return np.stack(
        [
            polar[XX],
            radial * c**2 + hoop * s**2 - 2 * shear * s * c,
            radial * s**2 + hoop * c**2 + 2 * shear * s * c,
            (radial - hoop) * s * c + shear * (c**2 - s**2),
            polar[XY] * s + polar[ZX] * c,
            polar[XY] * c - polar[ZX] * s,
        ],
        axis=-1,
    )
