"""The solid shaft on its supports."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from weakref import proxy

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.outline import Outline, outline
from shaftcheck.cases.model.fields import State
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.cholesky import CholeskyFactors
from shaftcheck.fem.solid.equilibrium import check_equilibrium
from shaftcheck.fem.solid.kinematics import BENDING, TENSION, ElasticConstants, Kinematics
from shaftcheck.fem.solid.quadrature import QuadraturePoints, in_cells
from shaftcheck.fem.solid.shaft.couplings import (
    ANGLE_INTEGRAL,
    RIGID_MOTION_COUNT,
    SectionCoupling,
    band_coupling,
    plane_couplings,
    rigid_motions,
)
from shaftcheck.fem.solid.shaft.subspaces import null_space
from shaftcheck.meshes.shaft import ShaftMesh


@dataclass(frozen=True)
class Spring:
    """A restraint on one motion of the cross-section at x; rigid if its stiffness is infinite."""

    x: float
    motion: int
    stiffness: float = inf
    offset: float = 0.0


def stations(case: Case) -> list[float]:
    """The positions at which a load, support or wheel acts on the shaft."""
    points = (case.supports, case.forces, case.moments, case.torques, case.wheels)
    spans = (case.distributed, case.sleeves)
    ends = {x for group in spans for span in group for x in (span.start, span.end)}
    return sorted({point.at for group in points for point in group} | ends)


def springs(
    case: Case, kinematics: Kinematics, plane: int = 0, state: State | None = None
) -> tuple[Spring, ...]:
    """The supports as springs, for one harmonic and, in bending, one plane.

    They are those of a load state at the running speed, or with no state those at rest.
    """
    if kinematics is not BENDING:
        holding = case.thrust_supports if kinematics is TENSION else case.torque_supports
        found = [Spring(support.at, 0) for support in holding]
    else:
        speed = case.operation.speed or 0.0
        found = [
            Spring(s.at, 0, s.static_stiffness(speed)[plane], s.offsets(state)[plane])
            if state
            else Spring(s.at, 0, s.stiffness_to_ground(0.0)[plane])
            for s in case.supports
        ]
        found += [Spring(support.at, 1, support.tilt) for support in case.supports]
    rigid = {(s.x, s.motion): s for s in found if s.stiffness == inf}
    return (*rigid.values(), *(s for s in found if 0 < s.stiffness < inf))


@dataclass(frozen=True, eq=False)
class SolidShaft:
    """A case on one mesh, at one order. Displacements and loads are flat arrays over all DOFs."""

    case: Case
    meshed: ShaftMesh
    order: int
    _couplings: dict[float, SectionCoupling] = field(default_factory=dict)
    _supported: dict[tuple[object, ...], "SupportedSolid"] = field(default_factory=dict)
    _factors: dict[Kinematics, CholeskyFactors] = field(default_factory=dict)

    @cached_property
    def body(self) -> ElasticBody:
        """The elastic body. It stretches and bends with each E and ν, and twists with each G."""
        constants = np.array([(m.E, m.nu, m.G) for m in self.case.materials])
        E, nu, G = constants[self.meshed.segments].T
        elastic = ElasticConstants(E / (2 * (1 + nu)), nu, torsion_G=G)
        return ElasticBody(self.meshed.mesh.at_order(self.order), elastic, axisymmetric=True)

    @cached_property
    def volume(self) -> QuadraturePoints:
        """The quadrature points of all cells."""
        return in_cells(self.body.mesh, True)

    @cached_property
    def density(self) -> Floats:
        """The density of each cell, as a column; zero if the shaft is taken as massless."""
        own = [m.rho if self.case.analysis.shaft_mass else 0.0 for m in self.case.materials]
        return np.array(own)[self.meshed.segments, None]

    @cached_property
    def _outline(self) -> Outline:
        return outline(self.case, np.radians(2))

    def radii(self, x: Floats) -> tuple[Floats, Floats]:
        """The outer and inner radius at x, notches included; at a step, of the shared ring."""
        near = 1e-8 * self.case.length
        outer, inner = (
            [np.interp(x + shift, *surface.T) for shift in (-near, near)]
            for surface in (self._outline.outer, self._outline.inner)
        )
        return np.minimum(*outer), np.maximum(*inner)

    def coupling(self, x: float, *, narrow: bool = False) -> SectionCoupling:
        """The coupling at x: over a band at a station, and on one plane anywhere else.

        With `narrow` it is on one plane at a station too.
        """
        if narrow and x in self._stations and x not in (0.0, self.case.length):
            at = np.array([x])
            return plane_couplings(self.body.mesh, at, *self.radii(at))[0]
        return self.couplings([x])[0]

    def couplings(self, positions: Sequence[float]) -> list[SectionCoupling]:
        """The coupling at each of these positions, which is quicker than one at a time."""
        mesh, new = self.body.mesh, set(positions) - self._couplings.keys()
        banded = new & {0.0, self.case.length, *self._stations}
        self._couplings.update({x: band_coupling(self.case, mesh, x) for x in banded})
        if new - banded:
            at = np.array(sorted(new - banded))
            self._couplings.update({c.x: c for c in plane_couplings(mesh, at, *self.radii(at))})
        return [self._couplings[x] for x in positions]

    @cached_property
    def _stations(self) -> set[float]:
        return set(stations(self.case))

    def on_springs(
        self, kinematics: Kinematics, supports: tuple[Spring, ...], *, narrow: bool = False
    ) -> "SupportedSolid":
        """One harmonic on these springs. Planes, load states and modes often have the same."""
        if (key := (kinematics, supports, narrow)) not in self._supported:
            self._supported[key] = SupportedSolid(self, kinematics, supports, narrow=narrow)
        return self._supported[key]

    def elastic_displacement(self, kinematics: Kinematics, loads: Floats) -> Floats:
        """The displacements of the free shaft under balanced loads, up to a rigid motion."""
        if kinematics not in self._factors:
            x, r = self.body.mesh.points.T
            rim = self.body.mesh.nodes("outer", "notch")
            pin = int(rim[np.hypot(x[rim] - self.case.length / 2, r[rim] - r.max()).argmin()])
            supports = self.body.fixed_dofs(
                kinematics, (pin, range(RIGID_MOTION_COUNT[kinematics]))
            )
            self._factors[kinematics] = self.body.factorise(kinematics, supports)
        shaped = loads.reshape(
            *loads.shape[:-1], len(self.body.mesh.points), kinematics.dofs_per_node
        )
        return (
            self._factors[kinematics].solve(shaped).reshape(loads.shape)
            / ANGLE_INTEGRAL[kinematics]
        )


class SupportedSolid:
    """One harmonic of the solid shaft on springs.

    The springs' forces and the shaft's rigid motion are solved for together, as in the force
    method, so that the free shaft's stiffness serves any supports.
    """

    def __init__(
        self,
        shaft: SolidShaft,
        kinematics: Kinematics,
        supports: Sequence[Spring],
        *,
        narrow: bool = False,
    ) -> None:
        # The shaft keeps this object, and a cycle would keep their matrices after both are done.
        self._shaft, self._theory = proxy(shaft), kinematics
        rigid = rigid_motions(shaft.body.mesh, kinematics).reshape(
            RIGID_MOTION_COUNT[kinematics], -1
        )
        rigid[1:] /= shaft.case.length
        rows = [shaft.coupling(s.x, narrow=narrow).rows(kinematics)[s.motion] for s in supports]
        self._rows = np.reshape(rows, (len(rows), rigid.shape[1]))
        levers = self._rows @ rigid.T
        norms = np.linalg.norm(levers, axis=1, keepdims=True)
        free = null_space(levers / norms)
        self.free: Floats = free @ rigid
        """The rigid motions that nothing resists."""
        self._resisted = null_space(free) @ rigid
        self._offsets = np.array([s.offset for s in supports])
        self._influence = shaft.elastic_displacement(kinematics, self._rows) if rows else rigid[:0]
        flexibility = self._rows @ self._influence.T + np.diag([1 / s.stiffness for s in supports])
        self._offset_forces = np.abs(self._offsets / np.diag(flexibility))
        levers = self._rows @ self._resisted.T
        self._equations = np.block(
            [[flexibility, levers], [levers.T, np.zeros((levers.shape[1],) * 2)]]
        )

    def solve(self, loads: Floats, offsets: bool = False, checked: bool = True) -> Floats:
        """The displacements under each row of loads, which must not push along a free motion.

        If `checked`, raises `MeshError` unless the stresses balance the loads and the reactions.
        """
        elastic = self._shaft.elastic_displacement(self._theory, loads)
        gaps = offsets * self._offsets - elastic @ self._rows.T
        known = np.concatenate([gaps, -loads @ self._resisted.T], axis=-1)
        answer = np.linalg.solve(self._equations, known.T).T
        forces, motion = np.split(answer, [len(self._offsets)], axis=-1)
        elastic = elastic + forces @ self._influence
        if checked:
            self._check(elastic, loads, forces)
        return np.asarray(elastic + motion @ self._resisted)

    def _check(self, elastic: Floats, loads: Floats, forces: Floats) -> None:
        """Raise `MeshError` unless the stresses balance the loads and the springs' forces."""
        body, kinematics = self._shaft.body, self._theory
        # Offsets that only tilt the shaft leave forces of mere round-off, which set no scale.
        sizes = np.abs(forces) + 1e-6 * self._offset_forces
        scale = np.abs(loads).sum(axis=-1) + sizes @ np.abs(self._rows).sum(axis=1)
        applied, around = loads + forces @ self._rows, ANGLE_INTEGRAL[kinematics]
        on_axis = body.fixed_dofs(kinematics)
        check_equilibrium(body, kinematics, elastic, applied / around, on_axis, scale / around)
