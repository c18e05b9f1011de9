"""A submodel's centrepiece with the stiffness of its flanks, as one elastic body."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Flags, Floats
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.cholesky import CholeskyFactors, Precision, factorise
from shaftcheck.fem.solid.dissection import Dissection
from shaftcheck.fem.solid.kinematics import Kinematics


@dataclass(frozen=True, eq=False, kw_only=True)
class BodyWithSuperelement(ElasticBody):
    """A body with a dense stiffness on the nodes that its dissection leaves to the last."""

    bare: ElasticBody
    """The same body without it, whose cells' stiffness is shared."""
    dissection: Dissection
    superelement: Floats

    def cell_stiffness(self, kinematics: Kinematics) -> Floats:
        return self.bare.cell_stiffness(kinematics)

    def factorise_each(
        self, kinematics: Kinematics, fixed: Sequence[Flags], precision: Precision = np.float64
    ) -> list[CholeskyFactors]:
        matrices = self.cell_stiffness(kinematics)
        return factorise(self.mesh, self.dissection, matrices, fixed, precision, self.superelement)

    def internal_forces(self, kinematics: Kinematics, displacement: Floats) -> Floats:
        nodes = self.dissection.order[-len(self.superelement) // kinematics.dofs_per_node :]
        forces, own = (
            self.bare.internal_forces(kinematics, displacement),
            displacement[..., nodes, :],
        )
        added = own.reshape(-1, len(self.superelement)) @ self.superelement
        forces[..., nodes, :] += added.reshape(own.shape)
        return forces
