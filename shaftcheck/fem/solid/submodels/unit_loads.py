"""The nodal forces and the fixed DOFs of a submodel's unit solutions."""

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.fem.solid.kinematics import SHIFT_AND_DISTORTION, shear_pattern
from shaftcheck.fem.solid.pins import rigid_motions_3d
from shaftcheck.fem.solid.quadrature import gauss_rule, on_faces
from shaftcheck.fem.solid.submodels.problem import PARITIES, SubmodelProblem
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.simplex import shape_functions
from shaftcheck.meshes.submodels.surroundings import Surroundings


def symmetry_classes(around: Surroundings) -> list[Indices]:
    """The components of a wrench, in groups that act alike on the planes of symmetry."""
    signs = PARITIES @ [2 * around.through, 1]
    return [np.flatnonzero(signs == sign) for sign in np.unique(signs)]


def unit_loads(mesh: SolidMesh, problem: SubmodelProblem) -> Floats:
    """The balanced nodal forces of each unit solution, as (band, component, node, DOF)."""
    around = problem.around
    left, right = (_on_end(mesh, around, side) for side in ("left", "right"))
    spreads = np.array([left, *(_on_band(mesh, around, *band) for band in problem.bands), right])
    motions, parts = rigid_motions_3d(mesh.points), 2 * np.pi / around.sector
    for group in symmetry_classes(around):
        for spread in spreads:
            wrenches = parts * np.tensordot(spread[group], motions[group], axes=([1, 2], [1, 2]))
            spread[group] = np.tensordot(np.linalg.inv(wrenches), spread[group], axes=1)
    return np.asarray(spreads[1:] - spreads[0])


def on_planes(mesh: SolidMesh, component: int) -> Flags:
    """The DOFs that symmetry fixes under this component of a wrench.

    A plane of symmetry stays flat, and one of antisymmetry can only warp.
    """
    fixed = np.zeros((len(mesh.points), 3), bool)
    for axis, plane, sign in zip((1, 2), "yz", PARITIES[component], strict=True):
        fixed[mesh.nodes(plane)] |= (np.arange(3) == axis) == (sign > 0)
    return fixed


def _on_end(mesh: SolidMesh, around: Surroundings, side: str) -> Floats:
    """The nodal forces of each pattern, as tractions on the "left" or the "right" end."""
    end = on_faces(mesh, False, mesh.faces(side))
    return np.array([end.load(each) for each in _patterns(around, end.points, end.points[0, 0, 0])])


def _on_band(mesh: SolidMesh, around: Surroundings, x: float, half: float) -> Floats:
    """The nodal forces of each pattern, as body forces that fade out toward a band's ends."""
    reach = mesh.points[mesh.corners, 0] - x
    cells = mesh.cells[(reach.min(axis=1) < half) & (reach.max(axis=1) > -half)]
    barycentric, shares = gauss_rule(3, 5)
    values, gradients = shape_functions(mesh.order, barycentric)
    forces = np.zeros((len(mesh.points), 6, 3))
    for nodes in np.array_split(cells, len(cells) // 200 + 1):
        points = values @ mesh.points[nodes]
        jacobians = np.tensordot(mesh.points[nodes], gradients, axes=(1, 2)).swapaxes(1, 2)
        window = np.clip(1 - ((points[..., 0] - x) / half) ** 2, 0, None) ** 3
        weights = shares * window * np.abs(np.linalg.det(jacobians))
        nodal = values.T @ (weights[..., None] * _patterns(around, points, x))
        np.add.at(forces, nodes, np.moveaxis(nodal, 0, 2))
    return forces.swapaxes(0, 1)


def _patterns(around: Surroundings, points: Floats, x: float) -> Floats:
    """A plain bar's own stresses on the cross-section at x, for each component of a wrench."""
    patterns, (_, y, z) = rigid_motions_3d(points * [0, 1, 1]), np.moveaxis(points, -1, 0)
    radius, bore = around.radii(np.array(x))
    shear = shear_pattern(np.hypot(y, z), radius, bore) @ np.linalg.inv(SHIFT_AND_DISTORTION)
    radial, hoop, angle = shear[..., 1], shear[..., 2], np.arctan2(z, y)
    c, s = np.cos(angle), np.sin(angle)
    patterns[1, ..., 1], patterns[2, ..., 2] = (
        radial * c**2 - hoop * s**2,
        radial * s**2 - hoop * c**2,
    )
    patterns[1, ..., 2] = patterns[2, ..., 1] = (radial + hoop) * s * c
    return patterns
