"""Distributed couplings, by which beam loads and motions meet the solid with no false stress peak.

A coupling at x is a set of weights on the nodes, like Nastran's RBE3. As loads, they are a unit
force or couple that is spread as a plain bar's own stresses are. As a sum over displacements, they
are the mean motion of the cross-section. Inside the shaft the spread fades out over a short band,
and on an end it is a traction.
"""

from dataclasses import dataclass, field

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.case import Case
from shaftcheck.fem.solid.condensation import dofs_of
from shaftcheck.fem.solid.gathering import sum_at
from shaftcheck.fem.solid.kinematics import (
    BENDING,
    TENSION,
    TORSION,
    Kinematics,
    shear_pattern,
)
from shaftcheck.fem.solid.quadrature import (
    QuadraturePoints,
    at_points,
    gauss_rule,
    in_cells,
    on_faces,
)
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.shaft import band_half_length, band_window

RIGID_MOTION_COUNT = {TENSION: 1, TORSION: 1, BENDING: 2}
"""The rigid motions of each harmonic: axial shift; rotation; deflection and slope."""

ANGLE_INTEGRAL = {TENSION: 2 * np.pi, TORSION: 2 * np.pi, BENDING: np.pi}
"""The integral of cos² nθ around the shaft."""


@dataclass(frozen=True, eq=False)
class SectionCoupling:
    """Weights at some quadrature points, that stand for the cross-section at x."""

    x: float
    where: QuadraturePoints
    weights: Floats
    radius: float
    bore: float
    _kept: dict[Kinematics, tuple[Floats, Indices]] = field(default_factory=dict, repr=False)

    def rows(self, kinematics: Kinematics) -> Floats:
        """The coupling's matrix: one row for each rigid motion, over all DOFs."""
        shares, dofs = self._shares(kinematics)
        count = kinematics.dofs_per_node * len(self.where.mesh.points)
        return sum_at(dofs, shares.T, count).T

    def motion(self, kinematics: Kinematics, displacement: Floats) -> float:
        """The cross-section's mean shift, twist or deflection, from the DOFs of one harmonic."""
        shares, dofs = self._shares(kinematics)
        return float(shares[0] @ displacement[dofs])

    def _shares(self, kinematics: Kinematics) -> tuple[Floats, Indices]:
        """The weights as (rigid motion, DOF), and those DOFs, which may repeat."""
        if kinematics not in self._kept:
            nodes = self.where.mesh.cells[self.where.cells].ravel()
            shares = self.where.values.swapaxes(1, 2) @ self._patterns(kinematics)
            dofs = dofs_of(nodes, kinematics.dofs_per_node)
            self._kept[kinematics] = shares.reshape(len(shares), -1), dofs
        return self._kept[kinematics]

    def _patterns(self, kinematics: Kinematics) -> Floats:
        """The spread of each unit force or couple, as (rigid motion, cell, point, DOF)."""
        along, r = self.where.points.transpose(2, 0, 1)
        w = self.weights
        patterns = np.zeros((RIGID_MOTION_COUNT[kinematics], *w.shape, kinematics.dofs_per_node))
        if kinematics is BENDING:
            patterns[1, ..., 0] = -w * r / (w * r**2).sum()
            shear = w[..., None] * shear_pattern(r, self.radius, self.bore)
            shear /= shear[..., 1].sum()
            patterns[0] = shear - (shear[..., 1] * (along - self.x)).sum() * patterns[1]
        elif kinematics is TORSION:
            patterns[0, ..., 0] = w * r / (w * r**2).sum()
        else:
            patterns[0, ..., 0] = w / w.sum()
        return patterns


def band_coupling(case: Case, mesh: SolidMesh, x: float) -> SectionCoupling:
    """The coupling of a load, support or wheel, over a short band. The mesh must be fine there."""
    section, half = case.section_at(x), band_half_length(case, x)
    if x in (0.0, case.length):
        where = on_faces(mesh, True, mesh.faces("right" if x else "left"))
        return SectionCoupling(x, where, where.weights, section.diameter / 2, section.bore / 2)
    reach = mesh.points[mesh.corners, 0] - x
    cells = np.flatnonzero((reach.min(axis=1) < half) & (reach.max(axis=1) > -half))
    where = in_cells(mesh, True, cells, gauss_rule(2, 8))
    window = band_window(where.points, x, half)
    return SectionCoupling(x, where, where.weights * window, section.diameter / 2, section.bore / 2)


def plane_couplings(
    mesh: SolidMesh, positions: Floats, radii: Floats, bores: Floats
) -> list[SectionCoupling]:
    """The couplings that read the mean motions of any cross-sections."""
    barycentric, shares = gauss_rule(1, 8)
    r, count = np.column_stack([bores, radii]) @ barycentric.T, len(shares)
    where = at_points(mesh, True, np.column_stack([np.repeat(positions, count), r.ravel()]))
    return [
        SectionCoupling(
            x, where.within(slice(count * i, count * (i + 1))), (shares * r[i])[:, None], *ring
        )
        for i, (x, *ring) in enumerate(np.column_stack([positions, radii, bores]).tolist())
    ]


def rigid_motions(mesh: SolidMesh, kinematics: Kinematics) -> Floats:
    """The rigid motions as (motion, node, DOF), each of size 1 at x = 0."""
    x, r = mesh.points.T
    motions = np.zeros((RIGID_MOTION_COUNT[kinematics], len(x), kinematics.dofs_per_node))
    if kinematics is BENDING:
        motions[0, :, 1], motions[1, :, 0], motions[1, :, 1] = 1.0, -r, x
    else:
        motions[0, :, 0] = r if kinematics is TORSION else 1.0
    return motions
