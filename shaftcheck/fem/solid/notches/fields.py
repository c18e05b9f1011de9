"""The stress field of one notch as plain arrays, for pictures and files. This loads no solver."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.loadings import Loading
from shaftcheck.cases.model.notches import Shape
from shaftcheck.fem.solid.notches.factors import ComputedKt
from shaftcheck.fem.solid.stresses import kt_stress, nominal_von_mises, von_mises
from shaftcheck.meshes.mesh import SolidMesh


@dataclass(frozen=True, eq=False)
class NotchField:
    """One notch alone in a long bar, in metres from its own x, with any large side to the left."""

    shape: Shape
    mesh: SolidMesh
    factors: Mapping[Loading, ComputedKt]
    stresses: Mapping[Loading, Floats]
    """The six stresses at each node, under a load that makes the nominal stress 1."""
    flat: bool = False
    """Whether the bar is flat, and not round."""
    quick: bool = False
    """Whether the stresses are those of the factors' first level alone, and have not converged."""

    @property
    def tabulated(self) -> bool:
        """Whether the factors are from a table, so that their only level is the quick one."""
        return self.quick and len(self.factors["tension"].levels) == 1

    def sized(self, shape: Shape) -> "NotchField":
        """A field that was found at a diameter of 1, at the size of this shape."""
        factors = {name: factor.scaled(shape.diameter) for name, factor in self.factors.items()}
        return replace(self, shape=shape, mesh=self.mesh.scaled(shape.diameter), factors=factors)

    def stress(self, loading: Loading) -> Floats:
        """The stress that Kt is defined by, at each node, over the nominal stress."""
        return kt_stress(loading, self.stresses[loading])

    def von_mises_ratio(self, loading: Loading) -> Floats:
        """The von Mises stress at each node, over the nominal von Mises stress."""
        return von_mises(self.stresses[loading]) / nominal_von_mises(loading)

    def nodal_fields(self) -> dict[str, Floats]:
        """For each loading, `stress` and the von Mises stress, both over the nominal stress."""
        fields: dict[str, Floats] = {}
        for loading, stress in self.stresses.items():
            fields[loading] = self.stress(loading)
            fields[f"{loading}_von_mises"] = von_mises(stress)
        return fields

    def surface(self, values: Floats) -> tuple[Floats, Indices, Floats]:
        """A 3D mesh's surface, mirrored to the whole bar: points, triangles and nodal values."""
        faces = self.mesh.face_triangles("notch", "outer", "bore", "right")
        used, triangles = np.unique(faces, return_inverse=True)
        points, triangles = self.mesh.points[used], triangles.reshape(-1, 3)
        for axis in (k for k, name in enumerate("xyz") if name in self.mesh.boundaries):
            triangles = np.vstack([triangles, triangles[:, ::-1] + len(points)])
            points = np.vstack([points, points * (1 - 2 * np.eye(3)[axis])])
        return points, triangles, np.resize(values[used], len(points))
