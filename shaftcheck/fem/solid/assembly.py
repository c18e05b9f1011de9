"""An elastic body on a mesh: its stiffness and its stresses, under any `Kinematics`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.fem.solid.cholesky import CholeskyFactors, Precision, factorise
from shaftcheck.fem.solid.dissection import Dissection, dissect
from shaftcheck.fem.solid.gathering import sum_at
from shaftcheck.fem.solid.kinematics import (
    DILATATION,
    DISTORTION,
    TENSOR,
    ElasticConstants,
    Kinematics,
)
from shaftcheck.fem.solid.quadrature import QuadraturePoints, even_points, in_cells
from shaftcheck.fem.threads import Answer, on_all_cores
from shaftcheck.meshes.mesh import SolidMesh

_BATCH_NODES = {2: 2400, 3: 800}
"""By dimension, the nodes of a batch of cells that are integrated within the processor's cache."""
_BATCH_BYTES = 8_000_000
"""The size of the cell matrices that one core multiplies at a time."""


@dataclass(frozen=True, eq=False)
class ElasticBody:
    """A mesh and its material. What several load cases share is computed once."""

    mesh: SolidMesh
    elastic: ElasticConstants
    axisymmetric: bool = False
    _stiffness: dict[Kinematics, Floats] = field(default_factory=dict, init=False, repr=False)
    _kept_products: dict[int, Floats] = field(default_factory=dict, init=False, repr=False)
    """By the first cell of a batch. The three harmonics of a body of revolution share them."""

    @cached_property
    def _dissection(self) -> Dissection:
        return dissect(self.mesh)

    @cached_property
    def batches(self) -> list[Indices]:
        """All the cells, a few at a time."""
        cells = self.mesh.cells
        return np.array_split(
            np.arange(len(cells)), cells.size // _BATCH_NODES[self.mesh.dimension] + 1
        )

    def _by_batches(self, job: Callable[[Indices], Answer]) -> list[Answer]:
        """A job's answer for each batch. A plane mesh's are too small to be worth a thread."""
        if self.mesh.dimension == 2:
            return [job(cells) for cells in self.batches]
        return on_all_cores(job, self.batches)

    def fixed_dofs(
        self, kinematics: Kinematics, *constraints: tuple[Indices | int, Iterable[int]]
    ) -> Flags:
        """The fixed DOFs as (node, DOF) flags: these (nodes, DOFs), and those on the axis."""
        flags = np.zeros((len(self.mesh.points), kinematics.dofs_per_node), bool)
        for nodes, dofs in (*constraints, (self.mesh.nodes("axis"), kinematics.on_axis)):
            for dof in dofs:
                flags[nodes, dof] = True
        return flags

    def cell_stiffness(self, kinematics: Kinematics) -> Floats:
        """Each cell's stiffness matrix, by (node, DOF); if axisymmetric, over one radian."""
        if kinematics not in self._stiffness:
            count, nodes = self.mesh.cells.shape
            n, moduli = kinematics.dofs_per_node, self._moduli(kinematics)
            matrices = np.empty((count, nodes, n, nodes, n))

            def integrate(cells: Indices) -> None:
                blocks = moduli[cells] @ self._products(cells)
                own = matrices[cells[0] : cells[-1] + 1]
                for i, j in np.ndindex(n, n):
                    own[:, :, i, :, j] = blocks[:, n * i + j].reshape(-1, nodes, nodes)

            self._by_batches(integrate)
            self._stiffness[kinematics] = matrices.reshape(count, nodes * n, nodes * n)
        return self._stiffness[kinematics]

    def _products(self, cells: Indices) -> Floats:
        """The integral of each gradient times each other, as (cell, gradient pair, node pair)."""
        if (products := self._kept_products.get(int(cells[0]))) is None:
            inside = in_cells(self.mesh, self.axisymmetric, cells)
            gradients = inside.gradients.transpose(0, 2, 1, 3)
            weighted = (gradients * inside.weights[:, None, :, None]).swapaxes(2, 3)
            products = weighted[:, :, None] @ gradients[:, None]
            products = products.reshape(len(cells), gradients.shape[1] ** 2, -1)
            if self.axisymmetric:
                self._kept_products[int(cells[0])] = products
        return products

    def factorise(self, kinematics: Kinematics, fixed: Flags) -> CholeskyFactors:
        """The factorised stiffness, with the flagged DOFs fixed."""
        return self.factorise_each(kinematics, [fixed])[0]

    def factorise_each(
        self, kinematics: Kinematics, fixed: Sequence[Flags], precision: Precision = np.float64
    ) -> list[CholeskyFactors]:
        """The factorised stiffness with each set of DOFs fixed. They share what work they can."""
        return factorise(
            self.mesh, self._dissection, self.cell_stiffness(kinematics), fixed, precision
        )

    def internal_forces(self, kinematics: Kinematics, displacement: Floats) -> Floats:
        """The stiffness times displacements of the shape (..., node, DOF)."""
        return self.cell_by_cell(self.cell_stiffness(kinematics), displacement)

    def cell_by_cell(self, matrices: Floats, fields: Floats) -> Floats:
        """The sum of these cell matrices times fields (..., node, DOF), never assembling them."""
        columns = np.moveaxis(fields.reshape(-1, *fields.shape[-2:]), 0, -1)
        local = columns.astype(matrices.dtype, order="C").take(self.mesh.cells, axis=0)
        local = local.reshape(*matrices.shape[:2], -1)

        def multiply(cells: slice) -> None:
            local[cells] = matrices[cells] @ local[cells]

        step = _BATCH_BYTES // matrices[0].nbytes + 1
        on_all_cores(multiply, [slice(i, i + step) for i in range(0, len(matrices), step)])
        total = self._gathered(local.reshape(self.mesh.cells.size, -1))
        return np.moveaxis(total.reshape(columns.shape), -1, 0).reshape(fields.shape)

    @cached_property
    def _gathered(self) -> Callable[[Floats], Floats]:
        """Sums rows of values at (cell, node) into rows at the mesh's nodes.

        A sparse matrix is quicker, but only the iteration in 3D repays the time to import it.
        """
        nodes = self.mesh.cells.ravel()
        if self.mesh.dimension == 2:
            return partial(sum_at, nodes, count=len(self.mesh.points))
        from scipy.sparse import csc_array

        matrix = csc_array((np.ones(len(nodes)), nodes, np.arange(len(nodes) + 1)))
        return lambda rows: np.asarray(matrix @ rows)

    def round_off(self, kinematics: Kinematics, displacement: Floats) -> float:
        """An estimate of the residual that round-off leaves at a pin, summed over all cells."""
        inside = in_cells(self.mesh, self.axisymmetric)
        products = np.einsum("cp,cpgn->cgn", inside.weights, inside.gradients**2)
        factors = products, self._moduli(kinematics), displacement[self.mesh.cells]
        greatest = [np.abs(each).reshape(len(each), -1).max(axis=1) for each in factors]
        terms = self.mesh.cells.shape[1] * kinematics.dofs_per_node
        return float(np.finfo(float).eps * terms * np.prod(greatest, axis=0).sum())

    def _moduli(self, kinematics: Kinematics) -> Floats:
        """Hooke's law between gradients, as (cell, DOF pair, gradient pair)."""
        laws = (self.elastic.lame, DILATATION), (self.elastic.shear_modulus(kinematics), DISTORTION)
        lame, shear = (
            np.multiply.outer(
                np.broadcast_to(modulus, len(self.mesh.cells)),
                np.einsum("eis,ef,fjt->ijst", kinematics.strains, law, kinematics.strains),
            )
            for modulus, law in laws
        )
        return np.reshape(lame + shear, (len(lame), kinematics.dofs_per_node**2, -1))

    def strain(
        self, kinematics: Kinematics, displacement: Floats, where: QuadraturePoints
    ) -> Floats:
        """The six strains, as (cell, point, strain)."""
        gradients = where.gradients_of(displacement)
        return np.tensordot(gradients, kinematics.strains, axes=([2, 3], [2, 1]))

    def stress(
        self, kinematics: Kinematics, displacement: Floats, where: QuadraturePoints
    ) -> Floats:
        """The six stresses, as (cell, point, stress)."""
        strain = self.strain(kinematics, displacement, where)
        lame = self._in(where, self.elastic.lame)
        G = self._in(where, self.elastic.shear_modulus(kinematics))
        return np.asarray(lame * (strain @ DILATATION) + G * (strain @ DISTORTION))

    def surface_stress(
        self, kinematics: Kinematics, displacement: Floats, where: QuadraturePoints
    ) -> Floats:
        """The six stresses on free faces, from the strains in the face alone.

        Those converge faster than the strains across it, which the lack of traction supplies.
        """
        strain = (self.strain(kinematics, displacement, where) @ DISTORTION / 2)[..., TENSOR]
        flat = np.eye(3) - where.normals[..., :, None] * where.normals[..., None, :]
        strain = flat @ strain @ flat
        swelling = np.trace(strain, axis1=-2, axis2=-1)[..., None]
        pick = ..., [0, 1, 2, 1, 2, 0], [0, 1, 2, 2, 0, 1]
        G = self._in(where, self.elastic.shear_modulus(kinematics))
        nu = self._in(where, self.elastic.nu)
        return np.asarray(2 * G * (strain[pick] + nu / (1 - nu) * swelling * flat[pick]))

    def nodal_stress(self, kinematics: Kinematics, displacement: Floats) -> Floats:
        """The six stresses at each node: the mean of the cells that meet there."""
        mesh = self.mesh
        nodes = even_points(mesh.dimension, mesh.order)

        def in_batch(cells: Indices) -> Floats:
            where = in_cells(mesh, self.axisymmetric, cells, nodes)
            return self.stress(kinematics, displacement, where).reshape(-1, 6)

        total = self._gathered(np.concatenate(self._by_batches(in_batch)))
        return np.asarray(total / np.bincount(mesh.cells.ravel())[:, None])

    def _in(self, where: QuadraturePoints, values: float | Floats) -> Floats:
        """A material constant in the cells of these points, shaped to broadcast over them."""
        return np.broadcast_to(values, len(self.mesh.cells))[where.cells, None, None]
