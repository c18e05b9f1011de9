"""What holds a 3D body: planes of symmetry, and pins that balanced loads leave unloaded."""

from collections.abc import Mapping

import numpy as np
from scipy.linalg import null_space, qr

from shaftcheck._typing import Flags, Floats
from shaftcheck.meshes.mesh import SolidMesh


def rigid_motions_3d(points: Floats) -> Floats:
    """The shifts along x, y and z and the turns about them, as (motion, ..., DOF)."""
    shifts = [np.broadcast_to(axis, points.shape) for axis in np.eye(3)]
    return np.array([*shifts, *(np.cross(axis, points) for axis in np.eye(3))])


def fixed_by_symmetry(mesh: SolidMesh, symmetric: Mapping[str, bool]) -> Flags:
    """The DOFs that keep a plane of symmetry flat, and let one of antisymmetry only warp.

    Each plane is a boundary of the mesh, and is named for its normal: "x", "y" or "z".
    """
    fixed = np.zeros((len(mesh.points), 3), bool)
    for plane, stays_flat in symmetric.items():
        fixed[mesh.nodes(plane)] |= (np.arange(3) == "xyz".index(plane)) == stays_flat
    return fixed


def with_pins(mesh: SolidMesh, fixed: Flags, boundary: str) -> Flags:
    """These fixed DOFs, and pins on a boundary for the rigid motions that they leave free."""
    rigid, pinned = np.moveaxis(rigid_motions_3d(mesh.points), 0, -1), fixed.copy()
    free = null_space(rigid[fixed].T @ rigid[fixed], rcond=1e-12)
    if free.size:
        # Corners, with ties broken by their sequence, give the same pins at every order.
        corners = mesh.face_nodes(boundary)[:, :3].ravel()
        motions = (rigid[corners] @ free).reshape(3 * len(corners), -1).T
        pivots = qr(motions * np.linspace(1.0, 0.9, motions.shape[1]), mode="r", pivoting=True)[1]
        node, dof = np.divmod(pivots[: free.shape[1]], 3)
        pinned[corners[node], dof] = True
    return pinned
