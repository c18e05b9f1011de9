"""Shape functions and their gradients: at quadrature points of cells or faces, or anywhere."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.solid.gathering import sum_at
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.simplex import lattice, shape_functions

QuadratureRule = tuple[Floats, Floats]
"""The barycentric coordinates of a rule's points, and their weights."""

_SETTLED = 1e-9
"""A step of Newton's method, as a share of the cell, that leaves only round-off."""


@dataclass(frozen=True, eq=False)
class QuadraturePoints:
    """Points in some cells, with the shape functions there, as arrays over (cell, point, ...).

    In a body of revolution, the weights include the radius.
    """

    mesh: SolidMesh
    cells: Indices
    points: Floats
    weights: Floats
    values: Floats
    """The shape functions, as (cell, point, node)."""
    normals: Floats
    """The outward unit normals on faces, with three components; empty inside cells."""
    axisymmetric: bool
    reference_gradients: Floats
    """The shape functions' gradients in the reference cell, as (cell, point, direction, node)."""
    inverse_jacobian: Floats

    @cached_property
    def gradients(self) -> Floats:
        """The shape functions' gradients, as (cell, point, gradient, node)."""
        return self._mapped_gradients(self.values, self.reference_gradients)

    def gradients_of(self, field: Floats) -> Floats:
        """A nodal field's gradients, as (cell, point, gradient, component)."""
        nodal, reference = field[self.mesh.cells[self.cells]], self.reference_gradients
        cells, points, directions, nodes = reference.shape
        slopes = reference.reshape(cells, points * directions, nodes) @ nodal
        slopes = slopes.reshape(cells, points, directions, field.shape[1])
        return self._mapped_gradients(self.values @ nodal, slopes)

    def _mapped_gradients(self, values: Floats, reference: Floats) -> Floats:
        """Some functions' gradients in space, from their values and their reference gradients."""
        if not self.axisymmetric:
            return self.inverse_jacobian @ reference
        gradients = np.empty((*values.shape[:2], 3, values.shape[2]))
        np.matmul(self.inverse_jacobian, reference, out=gradients[:, :, :2])
        radius, reach = self.points[..., 1], self.mesh.points[self.mesh.cells[self.cells], 1]
        on_axis = radius <= 1e-9 * reach.max(axis=1, keepdims=True)
        np.divide(values, np.where(on_axis, 1.0, radius)[..., None], out=gradients[:, :, 2])
        # What is divided by the radius vanishes on the axis, so there the limit is its gradient.
        gradients[on_axis, 2] = gradients[on_axis, 1]
        return gradients

    def load(self, density: Floats) -> Floats:
        """The nodal forces of a traction or body force, given as (cell, point, DOF)."""
        shares = self.values.swapaxes(1, 2) @ (self.weights[..., None] * density)
        nodes, count = self.mesh.cells[self.cells].ravel(), len(self.mesh.points)
        return sum_at(nodes, shares.reshape(len(nodes), density.shape[-1]), count)

    def end_load(self, power: int, resultant: float) -> Floats:
        """The nodal forces of a traction along x on an end face, that goes as y to this power.

        The resultant is its integral times that same power: a force, or a moment.
        """
        pattern = self.points[..., 1:] ** power
        scale = resultant / (self.weights * pattern[..., 0] ** 2).sum()
        return self.load(scale * pattern * self.normals[..., :1])

    def within(self, rows: slice) -> "QuadraturePoints":
        """The points of some of the cells."""
        return QuadraturePoints(
            self.mesh,
            self.cells[rows],
            self.points[rows],
            self.weights[rows],
            self.values[rows],
            self.normals[rows],
            self.axisymmetric,
            self.reference_gradients[rows],
            self.inverse_jacobian[rows],
        )

    def of(self, field: Floats) -> Floats:
        """A nodal field (node, component), interpolated to these points."""
        return self.values @ field[self.mesh.cells[self.cells]]


@cache
def gauss_rule(dimension: int, count: int) -> QuadratureRule:
    """Stroud's conical product on a simplex, exact to degree 2 count - 1."""
    barycentric, weights = np.ones((1, 1)), np.ones(1)
    for power in range(dimension):
        roots, shares = _gauss_jacobi(count, power)
        height = np.repeat((1 + roots) / 2, len(barycentric))[:, None]
        barycentric = np.hstack([np.tile(barycentric, (count, 1)) * (1 - height), height])
        weights = np.outer(shares / 2 ** (power + 1), weights).ravel()
    return barycentric, weights


def _gauss_jacobi(count: int, power: int) -> tuple[Floats, Floats]:
    """The roots and weights on (-1, 1) for the weight (1 - x)^power, by Golub and Welsch.

    `scipy.special` has them too, but takes longer to import than a notch takes to solve.
    """
    k = np.arange(1.0, count)
    s = 2 * k + power
    diagonal = np.append(-power / (power + 2), -(power**2) / (s * (s + 2)))
    beside = 2 * k * (k + power) / (s * np.sqrt(s**2 - 1))
    roots, vectors = np.linalg.eigh(np.diag(diagonal) + np.diag(beside, -1))
    return roots, 2 ** (power + 1) / (power + 1) * vectors[0] ** 2


def even_points(dimension: int, divisions: int) -> QuadratureRule:
    """Evenly spaced points, edges included, with no weights: for reading values."""
    barycentric = lattice(dimension, divisions) / divisions
    return barycentric, np.zeros(len(barycentric))


def in_cells(
    mesh: SolidMesh,
    axisymmetric: bool,
    cells: Indices | None = None,
    rule: QuadratureRule | None = None,
) -> QuadraturePoints:
    """A rule's points in each cell; by default all cells, and a rule that suits the order."""
    cells = np.arange(len(mesh.cells)) if cells is None else cells
    barycentric, weights = rule or gauss_rule(mesh.dimension, mesh.order + 1)
    values, gradients = shape_functions(mesh.order, barycentric)
    return _mapped(mesh, axisymmetric, cells, values[None], gradients[None], weights)


def on_faces(
    mesh: SolidMesh, axisymmetric: bool, faces: Indices, rule: QuadratureRule | None = None
) -> QuadraturePoints:
    """A rule's points on each of these rows of (cell, face)."""
    dimension = mesh.dimension
    barycentric, weights = rule or gauss_rule(dimension - 1, mesh.order + 2)
    each = [
        shape_functions(mesh.order, np.insert(barycentric, k, 0, 1)) for k in range(dimension + 1)
    ]
    cells, face = faces.T
    values, gradients = (np.array(tables)[face] for tables in zip(*each, strict=True))
    outward = np.vstack([np.ones(dimension), -np.eye(dimension)])[face]
    return _mapped(mesh, axisymmetric, cells, values, gradients, weights, outward)


def at_points(mesh: SolidMesh, axisymmetric: bool, points: Floats) -> QuadraturePoints:
    """Given points, each located in the cell that holds it, or else in one that nearly does."""
    low, high = mesh.cell_boxes
    lines, line = np.unique(points[:, 0], return_inverse=True)
    across = (low[:, 0] <= lines[:, None]) & (lines[:, None] <= high[:, 0])
    point, cell = np.nonzero(across[line])
    boxed = ((low[cell] <= points[point]) & (points[point] <= high[cell])).all(axis=1)
    point, cell = point[boxed], cell[boxed]
    coordinates = mesh.points[mesh.cells[cell]]
    barycentric = np.full((len(cell), mesh.dimension + 1), 1 / (mesh.dimension + 1))
    for _ in range(7):  # Newton's method, kept near enough to the cell for its map to hold
        values, gradients = shape_functions(mesh.order, barycentric)
        miss = points[point] - (values[:, None] @ coordinates)[:, 0]
        step = (miss[:, None] @ _inverted(gradients @ coordinates)[0])[:, 0]
        before = barycentric
        barycentric = np.clip(barycentric + np.column_stack([-step.sum(axis=1), step]), -0.1, None)
        barycentric /= barycentric.sum(axis=1, keepdims=True)
        if (np.abs(barycentric - before) < _SETTLED).all():
            break
    ranked = np.lexsort((-barycentric.min(axis=1), point))
    best = ranked[np.searchsorted(point[ranked], np.arange(len(points)))]
    values, gradients = shape_functions(mesh.order, barycentric[best])
    return _mapped(mesh, axisymmetric, cell[best], values[:, None], gradients[:, None], np.zeros(1))


def at_order(field: Floats, coarse: SolidMesh, fine: SolidMesh) -> Floats:
    """A nodal field (node, component), taken from one order of a mesh to another."""
    values = shape_functions(coarse.order, lattice(fine.dimension, fine.order) / fine.order)[0]
    raised = np.empty((len(fine.points), field.shape[1]))
    raised[fine.cells] = values @ field[coarse.cells]
    return raised


def _mapped(
    mesh: SolidMesh,
    axisymmetric: bool,
    cells: Indices,
    values: Floats,
    gradients: Floats,
    weights: Floats,
    outward: Floats | None = None,
) -> QuadraturePoints:
    """The isoparametric mapping of points from the reference cell to these cells."""
    coordinates = mesh.points[mesh.cells[cells]]
    points = values @ coordinates
    gradients = np.ascontiguousarray(gradients)
    rows = gradients.reshape(len(gradients), -1, gradients.shape[-1])
    jacobian = (rows @ (coordinates - coordinates[:, :1])).reshape(*points.shape, mesh.dimension)
    inverse, size = _inverted(jacobian)
    weights, normals = weights * np.abs(size), np.empty(0)
    if outward is not None:
        normals = (inverse @ outward[:, None, :, None])[..., 0]
        stretch = np.linalg.norm(normals, axis=-1, keepdims=True)
        weights = weights * stretch[..., 0]
        normals = np.pad(normals / stretch, ((0, 0), (0, 0), (0, 3 - mesh.dimension)))
    if axisymmetric:
        weights = weights * points[..., 1]
    values = np.broadcast_to(values, (*points.shape[:2], values.shape[-1]))
    gradients = np.broadcast_to(gradients, (*points.shape, values.shape[-1]))
    return QuadraturePoints(
        mesh, cells, points, weights, values, normals, axisymmetric, gradients, inverse
    )


def _inverted(matrices: Floats) -> tuple[Floats, Floats]:
    """Inverses and determinants by cofactors, which for tiny matrices beats LAPACK tenfold."""
    if matrices.shape[-1] == 2:
        (a, b), (c, d) = np.moveaxis(matrices, (-2, -1), (0, 1))
        determinant = a * d - b * c
        adjugate = np.stack([d, -b, -c, a], axis=-1).reshape(matrices.shape)
    else:
        cofactors = np.cross(matrices[..., [1, 2, 0], :], matrices[..., [2, 0, 1], :])
        determinant = (matrices[..., 0, :] * cofactors[..., 0, :]).sum(axis=-1)
        adjugate = cofactors.swapaxes(-1, -2)
    return adjugate / determinant[..., None, None], determinant
