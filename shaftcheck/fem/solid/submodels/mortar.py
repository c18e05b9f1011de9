"""The mortar method on a seam: a flank's harmonics are the projection of the centrepiece's motion.

The projection is by least squares over the seam's area as it is seen along the axis. So a traction
that the flank can carry reaches the centrepiece as its consistent nodal forces.
"""

from functools import cache
from math import ceil

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.solid.kinematics import SHIFT_AND_DISTORTION, harmonic
from shaftcheck.fem.solid.quadrature import QuadratureRule, gauss_rule
from shaftcheck.fem.solid.submodels.symmetry import SymmetryClass
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.simplex import shape_functions
from shaftcheck.meshes.submodels.sweeping import SeamFaces

_SQUARES = (SHIFT_AND_DISTORTION**2).sum(axis=0)
"""The square of the motion that a unit of each of W, A and B makes."""
_STEP = 1e-6
"""The step of the central differences that give a face's area, in barycentric coordinates."""
_NUDGES = _STEP * np.array([(-1, 1, 0), (1, -1, 0), (-1, 0, 1), (1, 0, -1)])


def seam_projection(
    faces: SeamFaces, meridian: SolidMesh, symmetry: SymmetryClass, n: Indices
) -> Floats:
    """The harmonics `n` on the seam of a meridian, for a unit of each DOF of the seam's faces.

    The shape is (harmonic, DOF of the meridian, DOF of the faces), with nodes in rising order.
    """
    rings, edges = np.unique(meridian.face_nodes("seam"), return_inverse=True)
    in_3d, nodes = np.unique(faces.nodes, return_inverse=True)
    radii, order = meridian.points[rings, 1], meridian.order
    moments = np.zeros((len(n), 3, len(rings), len(in_3d), 3))
    for k, (corner, station) in enumerate(zip(faces.corner, faces.station, strict=True)):
        waves = n[-1] * np.ptp(faces.seam.angles[station])
        barycentric, weights = _rule(order + 3, order + 3 + ceil(0.4 * waves))
        apex = int(np.abs(corner - np.median(corner)).argmax())
        y, z, areas = _on_face(faces, k, barycentric := np.roll(barycentric, apex, axis=1))
        r = np.hypot(y, z)
        edge = edges[np.ptp(np.sign(radii[edges[:, :2]] - r.mean()), axis=1).argmax()]
        share = (r - radii[edge[0]]) / (radii[edge[1]] - radii[edge[0]])
        along = shape_functions(order, np.column_stack([1 - share, share]))[0]
        across = shape_functions(order, barycentric)[0]
        products = ((weights * areas)[:, None] * along)[:, :, None] * across[:, None]
        shares = np.tensordot(symmetry.shapes(n, np.arctan2(z, y)), products, axes=(2, 0))
        moments[:, :, edge[:, None], nodes[k]] += np.moveaxis(shares, 2, -1)

    sizes = symmetry.around.sector * np.outer(symmetry.mean_squares(n), _SQUARES)
    gram, projection = _gram(edges, radii, order), np.zeros((len(n), len(rings), 3, in_3d.size * 3))
    for k, dof in np.ndindex(len(n), 3):
        free = (radii > 0) | (dof not in harmonic(int(n[k])).on_axis)
        rows = moments[k, dof, free].reshape(free.sum(), -1) / sizes[k, dof]
        projection[k, free, dof] = np.linalg.inv(gram[free][:, free]) @ rows
    return projection.reshape(len(n), 3 * len(rings), -1)


@cache
def _rule(radial: int, around: int) -> QuadratureRule:
    """Gauss's rule on a triangle, with so many points away from corner 0, and so many across."""
    (out, out_weights), (across, across_weights) = gauss_rule(1, radial), gauss_rule(1, around)
    t, shares = np.repeat(out[:, 1:], around, axis=0), np.tile(across, (radial, 1))
    return np.hstack([1 - t, t * shares]), t[:, 0] * np.outer(out_weights, across_weights).ravel()


def _on_face(faces: SeamFaces, k: int, barycentric: Floats) -> tuple[Floats, Floats, Floats]:
    """The y and z of points of one face, and the Jacobian of that plane there."""
    nudged = np.vstack([barycentric, *(barycentric + nudge for nudge in _NUDGES)])
    y, z = faces.points(nudged, slice(k, k + 1))[0, :, 1:].T.reshape(2, 5, -1)
    jacobian = (y[1] - y[2]) * (z[3] - z[4]) - (y[3] - y[4]) * (z[1] - z[2])
    return y[0], z[0], np.abs(jacobian) / (2 * _STEP) ** 2


def _gram(edges: Indices, radii: Floats, order: int) -> Floats:
    """The integral over r dr of each shape function on the seam times each other."""
    barycentric, weights = gauss_rule(1, order + 1)
    values, gram = shape_functions(order, barycentric)[0], np.zeros((len(radii), len(radii)))
    for edge in edges:
        ends = radii[edge[:2]]
        gram[np.ix_(edge, edge)] += (
            values.T * (weights * np.ptp(ends) * (barycentric @ ends)) @ values
        )
    return gram
