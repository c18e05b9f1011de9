"""The solid shaft under one state of the case's loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import hypot

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.model.fields import State
from shaftcheck.fem.beam.statics.loads import AppliedLoads, LineLoad, applied_loads
from shaftcheck.fem.beam.statics.one_way import axial_contact
from shaftcheck.fem.beam.statics.solver import solve_statics
from shaftcheck.fem.solid.kinematics import BENDING, TENSION, TORSION, Kinematics, shear_pattern
from shaftcheck.fem.solid.shaft.couplings import ANGLE_INTEGRAL, rigid_motions
from shaftcheck.fem.solid.shaft.field import LOAD_CASES, SolidField
from shaftcheck.fem.solid.shaft.model import SolidShaft, Spring, springs


@dataclass(frozen=True, eq=False)
class SolidStatics:
    """The solid shaft's static displacements in each of the `LOAD_CASES`."""

    shaft: SolidShaft
    parts: tuple[Floats, ...]

    def motions(self, positions: Sequence[float]) -> Floats:
        """Rows of the mean stretch, twist, and deflection along y and z, of cross-sections."""
        couplings = self.shaft.couplings(positions)
        motions = np.zeros((len(couplings), len(LOAD_CASES)))
        for column, kinematics, part in zip(motions.T, LOAD_CASES, self.parts, strict=True):
            if part.any():
                column[:] = [coupling.motion(kinematics, part) for coupling in couplings]
        return motions

    def field(self) -> SolidField:
        return SolidField(self.shaft.body, self.parts)


def solve_solid_statics(shaft: SolidShaft, state: State) -> SolidStatics:
    """Solve the solid shaft under one state of its loads.

    Stretch counts from the thrust support or else the left end, and twist from the left end.
    """
    case, loads = shaft.case, applied_loads(shaft.case, state)
    (Fx, Fy, Fz), (Mx, My, Mz) = loads.force.T, loads.moment.T
    parts = []
    # A positive slope turns about +z in the xy plane, but about -y in the xz plane.
    for kinematics, plane, sizes in zip(
        LOAD_CASES, (0, 0, 0, 1), ([Fx], [Mx], [Fy, Mz], [Fz, -My]), strict=True
    ):
        nodal_loads = np.zeros(kinematics.dofs_per_node * len(shaft.body.mesh.points))
        for x, size in zip(loads.at, np.transpose(sizes), strict=True):
            if size.any():
                nodal_loads += size @ shaft.coupling(float(x)).rows(kinematics)
        if kinematics is BENDING:
            nodal_loads += sum(_body_forces(shaft, loads, plane))
        supports = springs(case, kinematics, plane, state)
        if kinematics is TENSION and case.one_way_supports:
            supports, pushes = _one_way(shaft, state, Fx)
            nodal_loads += pushes
        if nodal_loads.any() or any(spring.offset for spring in supports):
            nodal_loads = _on_supports(shaft, kinematics, supports, nodal_loads)
        parts.append(nodal_loads)
    spin = rigid_motions(shaft.body.mesh, TORSION).ravel()
    parts[1] = parts[1] - (shaft.coupling(0.0).rows(TORSION) @ parts[1]) * spin
    return SolidStatics(shaft, tuple(parts))


def _one_way(shaft: SolidShaft, state: State, Fx: Floats) -> tuple[tuple[Spring, ...], Floats]:
    """The supports that hold along x, and the others' nodal forces, as the beam model has them."""
    case = shaft.case
    reactions = solve_statics(case, state).reactions.values()
    contact = axial_contact(case, np.array([hypot(*each.force[1:]) for each in reactions]), Fx)
    nodal = [
        np.array([push]) @ shaft.coupling(support.at).rows(TENSION)
        for support, push in zip(case.supports, contact.pushes, strict=True)
    ]
    return tuple(Spring(support.at, 0) for support in contact.holding), np.sum(nodal, axis=0)


def _on_supports(
    shaft: SolidShaft, kinematics: Kinematics, supports: tuple[Spring, ...], loads: Floats
) -> Floats:
    """The displacements on these supports. A motion that they leave free is 0 at the left end."""
    supported = shaft.on_springs(kinematics, supports)
    if count := len(supported.free):
        still = [Spring(0.0, motion) for motion in range(2 if kinematics is BENDING else 1)]
        supported = shaft.on_springs(kinematics, (*supports, *still[-count:]))
    return supported.solve(loads, offsets=True)


def _body_forces(shaft: SolidShaft, loads: AppliedLoads, plane: int) -> Iterator[Floats]:
    """The shaft's weight and its line loads, as forces throughout its volume."""
    if loads.gravity and plane == 0:
        weight = -loads.gravity * shaft.density[..., None] * [0.0, 2.0, 0.0]
        yield ANGLE_INTEGRAL[BENDING] * shaft.volume.load(weight).ravel()
    for line in loads.lines:
        if line.first[plane] or line.last[plane]:
            yield _line_forces(shaft, line, plane)


def _line_forces(shaft: SolidShaft, line: LineLoad, plane: int) -> Floats:
    """The nodal forces of one line load, spread over each cross-section as its shear stress is."""
    x, r = np.moveaxis(shaft.volume.points, 2, 0)
    a, b, first, last = line.start, line.end, line.first[plane], line.last[plane]
    intensity = np.interp(x, [a, b], [first, last], left=0.0, right=0.0)
    radius, bore = shaft.radii(x)
    pattern = shear_pattern(r, radius, bore) / (2 / 3 * (radius**4 - bore**4))[..., None]
    spread = shaft.volume.load(intensity[..., None] * pattern).ravel()
    # Cells straddle the load's ends, so a little of it is missed: make that up at those ends.
    force = (first + last) * (b - a) / 2
    moment = force * a + (first + 2 * last) * (b - a) ** 2 / 6
    missed = [force, moment] - rigid_motions(shaft.body.mesh, BENDING).reshape(2, -1) @ spread
    shares = np.linalg.solve([[1.0, 1.0], [a, b]], missed)
    ends = (shaft.coupling(end).rows(BENDING)[0] for end in (a, b))
    return np.asarray(spread + sum(share * end for share, end in zip(shares, ends, strict=True)))
