"""The nodal forces of a submodel's unit solutions, on its centrepiece and on its flanks."""

from collections.abc import Mapping

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.fem.solid.kinematics import SHIFT_AND_DISTORTION, shear_pattern
from shaftcheck.fem.solid.pins import rigid_motions_3d
from shaftcheck.fem.solid.quadrature import QuadraturePoints, gauss_rule, in_cells, on_faces
from shaftcheck.fem.solid.submodels.flank import JoinedFlank
from shaftcheck.fem.solid.submodels.problem import SubmodelProblem
from shaftcheck.fem.solid.submodels.symmetry import SymmetryClass
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.shaft import band_window
from shaftcheck.meshes.simplex import shape_functions
from shaftcheck.meshes.submodels.surroundings import Surroundings

_ANGLES = (np.arange(4) + 0.5) / 4
"""The midpoint rule over the meshed sector, which is exact for the harmonics of a wrench."""


def band_forces(centrepiece: SolidMesh, problem: SubmodelProblem) -> Floats:
    """The centrepiece's part of each pattern of load, as (band, component, node, DOF).

    The first band is the submodel's left end and the last its right end, where it has no part.
    """
    forces = np.zeros((len(problem.bands) + 2, 6, len(centrepiece.points), 3))
    for k, band in enumerate(problem.bands, start=1):
        forces[k] = _on_centrepiece(centrepiece, problem.around, *band)
    return forces


def unit_loads(
    centrepiece: SolidMesh,
    forces: Floats,
    flanks: Mapping[str, JoinedFlank],
    problem: SubmodelProblem,
    symmetry: SymmetryClass,
) -> tuple[Floats, dict[str, Floats]]:
    """The balanced loads of one class's unit solutions, from the `band_forces`.

    Returns those on the centrepiece, with what the flanks pass on, and each flank's own.
    """
    own = {side: _on_flank(flank, side, problem) for side, flank in flanks.items()}
    forces = forces[:, symmetry.components]
    for side, flank in flanks.items():
        forces[:, :, flank.nodes] += flank.passed_on(own[side])
    motions = rigid_motions_3d(centrepiece.points)[symmetry.components]
    images = 2 * np.pi / problem.around.sector
    scales = np.linalg.inv(images * np.tensordot(forces, motions, axes=([2, 3], [1, 2])))

    def balanced(patterns: Floats) -> Floats:
        units = np.einsum("bij,bj...->bi...", scales, patterns)
        return np.asarray(units[1:] - units[0])

    return balanced(forces), {side: balanced(patterns) for side, patterns in own.items()}


def _on_centrepiece(mesh: SolidMesh, around: Surroundings, x: float, half: float) -> Floats:
    """The nodal forces of each pattern, as body forces over one band."""
    reach = mesh.points[mesh.cells, 0] - x
    cells = mesh.cells[(reach.min(axis=1) < half) & (reach.max(axis=1) > -half)]
    barycentric, shares = gauss_rule(3, 5)
    values, gradients = shape_functions(mesh.order, barycentric)
    forces = np.zeros((len(mesh.points), 6, 3))
    for nodes in np.array_split(cells, len(cells) // 200 + 1):
        points = values @ mesh.points[nodes]
        jacobians = np.tensordot(mesh.points[nodes], gradients, axes=(1, 2)).swapaxes(1, 2)
        weights = shares * band_window(points, x, half) * np.abs(np.linalg.det(jacobians))
        nodal = values.T @ (weights[..., None] * _patterns(around, points, x))
        np.add.at(forces, nodes, np.moveaxis(nodal, 0, 2))
    return forces.swapaxes(0, 1)


def _on_flank(flank: JoinedFlank, side: str, problem: SubmodelProblem) -> Floats:
    """A flank's part of each pattern: tractions on its end, and body forces over the bands."""
    mesh, symmetry, angles = flank.body.mesh, flank.symmetry, problem.around.sector * _ANGLES
    shapes = symmetry.shapes(flank.loaded, angles) / len(angles)
    shapes /= symmetry.mean_squares(flank.loaded)[:, None, None, None]

    def nodal(where: QuadraturePoints, x: float, half: float = np.inf) -> Floats:
        along, r = where.points[..., :1], where.points[..., 1:]
        rings = np.stack([along + 0 * angles, r * np.cos(angles), r * np.sin(angles)], axis=-1)
        patterns = _patterns(problem.around, rings, x)[symmetry.components]
        densities = np.einsum("icpak,ndak->incpd", patterns, shapes)
        densities *= band_window(where.points, x, half)[..., None]
        return np.array([[where.load(each) for each in component] for component in densities])

    end, inside = (
        on_faces(mesh, True, mesh.faces("end")),
        in_cells(mesh, True, None, gauss_rule(2, 9)),
    )
    tractions, bands = nodal(end, end.points[0, 0, 0]), [nodal(inside, *b) for b in problem.bands]
    none = np.zeros_like(tractions)
    return np.array([tractions, *bands, none] if side == "left" else [none, *bands, tractions])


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
