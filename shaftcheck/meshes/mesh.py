"""A mesh of curved triangles or tetrahedra with named boundaries, and the limit on its size."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.meshes.simplex import (
    collapsed_rule,
    lattice,
    node_numbers,
    rim,
    shape_functions,
    small_triangles,
)

MOST_CELLS = {2: 30_000, 3: 8_000}
"""The limit by dimension. A notch takes hundreds of triangles, or thousands of tetrahedra."""


class MeshError(RuntimeError):
    """No valid mesh or solution can be had. `cause` and `mend` are worded as in a `Fault`."""

    def __init__(self, cause: str, mend: str = "") -> None:
        super().__init__(cause, mend)
        self.cause, self.mend = cause, mend

    def __str__(self) -> str:
        return f"{self.cause}. {self.mend}".strip()


class MeshTooLarge(MeshError):
    """The geometry needs more cells than `MOST_CELLS`."""


def check_size(cells: float, dimension: int) -> None:
    """Raise `MeshTooLarge` if this many cells are more than the limit."""
    if cells > (limit := MOST_CELLS[dimension]):
        noun = "triangles" if dimension == 2 else "tetrahedra"
        raise MeshTooLarge(
            f"the mesh would need about {float(f'{cells:.2g}'):,.0f} {noun}, "
            f"and the limit is {limit:,}",
            "Leave out the finest details, or thicken the thinnest wall.",
        )


@dataclass(frozen=True, eq=False)
class SolidMesh:
    """Isoparametric triangles or tetrahedra, with nodes in the order of `simplex.lattice`."""

    points: Floats
    cells: Indices
    order: int
    boundaries: Mapping[str, Indices]
    """The faces of each named boundary, as rows of (cell, face)."""

    @property
    def dimension(self) -> int:
        return int(self.points.shape[1])

    @property
    def corners(self) -> Indices:
        """The corner nodes of each cell."""
        return self.cells[:, : self.dimension + 1]

    @property
    def centres(self) -> Floats:
        """The mean of each cell's corners."""
        return np.asarray(self.points[self.corners].mean(axis=1))

    @cached_property
    def cell_boxes(self) -> tuple[Floats, Floats]:
        """The least and greatest coordinates of each cell, with a margin for its curved sides."""
        coordinates = self.points[self.cells]
        low, high = coordinates.min(axis=1), coordinates.max(axis=1)
        return low - 0.05 * (high - low), high + 0.05 * (high - low)

    @property
    def triangles(self) -> Indices:
        """Flat triangles through all the nodes of a plane mesh, for drawing it."""
        return self.cells[:, small_triangles(self.order)].reshape(-1, 3)

    @property
    def outlines(self) -> Indices:
        """The nodes around each cell of a plane mesh, back to the first, for drawing its edges."""
        return self.cells[:, rim(self.order)]

    def face_triangles(self, *names: str) -> Indices:
        """Flat triangles through the nodes of these boundaries in 3D, as (face, triangle, 3)."""
        return self.face_nodes(*names)[:, small_triangles(self.order)]

    def face_outlines(self, *names: str) -> Indices:
        """The nodes around each face of these boundaries in 3D, back to the first."""
        return self.face_nodes(*names)[:, rim(self.order)]

    def faces(self, *names: str) -> Indices:
        """The rows of (cell, face) of these boundaries; one that is absent has none."""
        found = [self.boundaries[name] for name in names if name in self.boundaries]
        return np.concatenate([np.empty((0, 2), np.intp), *found])

    def nodes(self, *names: str) -> Indices:
        """The nodes on these boundaries."""
        return np.unique(self.face_nodes(*names))

    def face_nodes(self, *names: str) -> Indices:
        """The nodes of each face of these boundaries, in the order of a face's own lattice."""
        own = lattice(self.dimension - 1, self.order)
        local = [
            node_numbers(np.insert(own, k, 0, 1), self.order) for k in range(self.dimension + 1)
        ]
        cell, face = self.faces(*names).T
        return np.asarray(self.cells[cell[:, None], np.array(local)[face]])

    def scaled(self, factor: float) -> "SolidMesh":
        """The same mesh with every length multiplied by a factor."""
        return replace(self, points=factor * self.points)

    def at_order(self, order: int) -> "SolidMesh":
        """The same cells with nodes of another order, placed on the same curved geometry."""
        if order == self.order:
            return self
        values = shape_functions(self.order, lattice(self.dimension, order) / order)[0]
        return merged_cells(self.corners, values @ self.points[self.cells], order, self.boundaries)

    def is_valid(self) -> bool:
        """Whether every cell's Jacobian stays well above zero, between its nodes too."""
        barycentric = lattice(self.dimension, self.order + 2) / (self.order + 2)
        gradients = shape_functions(self.order, barycentric)[1]
        sizes = _determinants(gradients, self.points[self.cells])
        shares = sizes / sizes.mean(axis=1, keepdims=True)
        return bool(shares.min() > 0.01)

    @property
    def volume(self) -> float:
        """The volume of all the cells, or in a plane their area."""
        barycentric, weights = collapsed_rule(self.dimension, self.order)
        gradients = shape_functions(self.order, barycentric)[1]
        points = self.points[self.cells]
        sizes = _determinants(gradients, points - points[:, :1])
        return float((np.abs(sizes) @ weights).sum())


def _determinants(gradients: Floats, nodes: Floats) -> Floats:
    """The Jacobian's determinant as (cell, point), written out: LAPACK takes five times as long."""
    J = np.tensordot(nodes, gradients, axes=(1, 2)).transpose(1, 3, 0, 2)
    if len(J) == 2:
        return np.asarray(J[0, 0] * J[1, 1] - J[0, 1] * J[1, 0])
    return np.asarray(
        sum(J[0, k] * (J[1, k - 2] * J[2, k - 1] - J[1, k - 1] * J[2, k - 2]) for k in range(3))
    )


def check_volume(mesh: SolidMesh, exact: float, tolerance: float) -> None:
    """Raise `MeshError` unless the mesh has its shape's volume or area, within this share."""
    ratio = mesh.volume / exact
    if not abs(ratio - 1) <= tolerance:
        measure = "area" if mesh.dimension == 2 else "volume"
        cause = f"the mesh has {ratio:.6g} times the {measure} of its shape"
        raise MeshError(cause, "Change a dimension slightly, or reinstall gmsh.")


def merged_cells(
    corners: Indices, points: Floats, order: int, boundaries: Mapping[str, Indices]
) -> SolidMesh:
    """A mesh from each cell's corner numbers and node positions, with shared nodes merged."""
    dimension = points.shape[-1]
    names = corner_tags(corners.max() + 1)[corners] @ lattice(dimension, order).T
    _, first, cells = np.unique(names.ravel(), return_index=True, return_inverse=True)
    return SolidMesh(
        points.reshape(-1, dimension)[first], cells.reshape(names.shape), order, boundaries
    )


def corner_tags(count: int) -> Indices:
    """A random tag for each corner, so large that a weighted sum identifies a node or face."""
    return np.random.default_rng(0).integers(2**59, size=count)
