"""Bar and Timoshenko beam elements that satisfy equilibrium exactly along their length.

An element's shape functions are its fields under each unit value at its left end, and last under
its own line load. They have the shape (elements, points, fields, fields + 1).
"""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.fem.beam.statics.assembly import ElementTransfers, NodalSolution
from shaftcheck.fem.beam.statics.piecewise import ChebyshevGrid


@dataclass(frozen=True)
class ShapeFunctions:
    """The shape functions of all elements, and typical sizes of their fields."""

    functions: Floats
    scale: Floats

    @property
    def elements(self) -> ElementTransfers:
        """The transfer relations, which are the shape functions at each element's right end."""
        right_end = self.functions[:, -1]
        return ElementTransfers(right_end[..., :-1], right_end[..., -1], self.scale)

    def fields(self, nodal: NodalSolution) -> Floats:
        """The solved fields on the grid, of the shape (fields, elements, points)."""
        own_load = np.ones((len(nodal.displacement), 1))
        weights = np.concatenate([nodal.displacement, nodal.resultant, own_load], axis=1)[:-1]
        fields: Floats = np.einsum("epij,ej->iep", self.functions, weights)
        return fields


def bar(grid: ChebyshevGrid, flexibility: Floats) -> ShapeFunctions:
    """The shape functions of (u, f) in tension or torsion, with u' = -f / EA for a tension -f."""
    u, f, _ = np.eye(3)[:, :, None, None] * np.ones_like(flexibility)
    u = u - grid.integral(f * flexibility)
    total = grid.integral(flexibility)[:, -1].sum()
    return ShapeFunctions(np.transpose([u, f], (2, 3, 0, 1)), np.array([total, 1.0]))


def beam(grid: ChebyshevGrid, bending: Floats, shear: Floats, line_load: Floats) -> ShapeFunctions:
    """The shape functions of (v, θ, V, C), for the flexibilities 1 / EI and 1 / κGA.

    These are the deflection, the rotation, the shear force and a couple. The bending moment is -C.
    """
    v, theta, V, C, loaded = np.eye(5)[:, :, None, None] * np.ones_like(bending)
    V = V + grid.integral(loaded * line_load)
    C = C - grid.integral(V)
    theta = theta - grid.integral(C * bending)
    v = v + grid.integral(theta - V * shear)
    length = grid.nodes[-1]
    total = grid.integral(length**2 * bending + shear)[:, -1].sum()
    scale = np.array([total, total / length, 1.0, length])
    return ShapeFunctions(np.transpose([v, theta, V, C], (2, 3, 0, 1)), scale)
