"""The check that a solution's stresses balance its loads."""

import numpy as np

from shaftcheck._typing import Flags, Floats
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.kinematics import Kinematics
from shaftcheck.meshes.mesh import MeshError

_TOLERANCE = 1e-3
"""The greatest residual at any DOF, as a share of the sum of the loads' magnitudes."""
_MARGIN = 10.0
"""A factor on the estimate of round-off, which a shaft 4,000 diameters long exceeds fourfold."""


def check_equilibrium(
    body: ElasticBody,
    kinematics: Kinematics,
    displacement: Floats,
    loads: Floats,
    supported: Flags,
    scale: float | Floats | None = None,
) -> None:
    """Raise `MeshError` unless the residual vanishes at every DOF that is not `supported`.

    A pin that only stops rigid motion is no support: if the loads do not balance, the residual is
    there. `scale` replaces the sum of the loads' magnitudes, for loads that may cancel. Several
    solutions may come at once, as (solution, node, DOF), and each is judged by its own loads.
    """
    shape = -1, *supported.shape
    displacement, loads = displacement.reshape(shape), loads.reshape(shape)
    unbalanced = np.abs(body.internal_forces(kinematics, displacement) - loads)
    residuals = np.where(supported, 0.0, unbalanced).max(axis=(1, 2))
    scales = np.abs(loads).sum(axis=(1, 2)) if scale is None else np.full(len(loads), scale)
    allowed = _TOLERANCE * scales
    # A very slender shaft moves so far for its strain that round-off alone exceeds the tolerance.
    for each in np.flatnonzero(residuals > allowed):
        allowed[each] += _MARGIN * body.round_off(kinematics, displacement[each])
    if not (np.isfinite(residuals) & (residuals <= allowed)).all():
        raise MeshError(
            "the finite-element stresses do not balance the loads",
            "Check for extreme proportions or moduli, which cost a solid model its precision.",
        )
