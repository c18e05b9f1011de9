"""The shaft under its loads: bending in two planes, torsion and tension."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._memo import Memo
from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case, Side
from shaftcheck.cases.derived.inputs import static_inputs
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.static_solution import Displacements, InternalLoads, Reaction
from shaftcheck.fem.beam.sections import (
    Sections,
    beam_sections,
    sections_at,
    sleeve_mass,
    split_tapers,
)
from shaftcheck.fem.beam.statics.assembly import SupportSprings, solve_nodes
from shaftcheck.fem.beam.statics.elements import ShapeFunctions, bar, beam
from shaftcheck.fem.beam.statics.loads import AppliedLoads, applied_loads
from shaftcheck.fem.beam.statics.one_way import axial_contact
from shaftcheck.fem.beam.statics.piecewise import ChebyshevGrid, Piecewise
from shaftcheck.fem.beam.wheels import rigid_bodies

# On a straight segment every field is a polynomial of at most the fifth degree. On a taper, 1 / EI
# is matched to round-off by 16 points in each of the elements that `split_tapers` leaves.
_STRAIGHT_POINTS = 6
_TAPER_POINTS = 16

_FIELDS = ("stretch", "axial", "twist", "torque", "deflection", "slope", "shear", "moment")
_SOLVED: Memo["BeamStatics"] = Memo(4)


@dataclass(frozen=True)
class BeamStatics:
    """The finite-element `StaticSolution`. Bending fields have two components, xy and xz."""

    stations: Floats
    reactions: dict[str, Reaction]
    axial: Piecewise
    torque: Piecewise
    shear: Piecewise
    moment: Piecewise
    stretch: Piecewise
    twist: Piecewise
    deflection: Piecewise
    slope: Piecewise
    errors: dict[str, float]
    """The round-off in each field."""

    def loads(self, x: ArrayLike, side: Side = "right") -> InternalLoads:
        values = self._loads(x, side)
        return InternalLoads(values[0], values[1], values[2:4], values[4:])

    def displacements(self, x: ArrayLike) -> Displacements:
        values = self._displacements(x)
        return Displacements(values[0], values[1], values[2:4], values[4:])

    @cached_property
    def _loads(self) -> Piecewise:
        return Piecewise.joined(self.axial, self.torque, self.shear, self.moment)

    @cached_property
    def _displacements(self) -> Piecewise:
        return Piecewise.joined(self.stretch, self.twist, self.deflection, self.slope)


@dataclass(frozen=True)
class _UncoupledSolution:
    """The solution of one of the four uncoupled problems."""

    fields: Floats
    reactions: Floats
    """Shape (k, supports)."""
    errors: Floats


def solve_statics(case: Case, state: State = "max", *, points: int | None = None) -> BeamStatics:
    """Solve one load state. `points`, the number on each element, is for tests of convergence."""
    inputs = static_inputs(case)
    return _SOLVED.recall(inputs and (inputs, state, points), lambda: _solved(case, state, points))


def _solved(case: Case, state: State, points: int | None) -> BeamStatics:
    loads = applied_loads(case, state)
    ends = [x for line in loads.lines for x in (line.start, line.end)]
    grid, sections = discretise(case, [*loads.at.tolist(), *ends], points)
    nodal = np.zeros((len(grid.nodes), 6))
    np.add.at(nodal, np.searchsorted(grid.nodes, loads.at), np.hstack([loads.force, loads.moment]))
    Fx, Fy, Fz, Mx, My, Mz = nodal.T
    line_y, line_z = _line_load(grid, sections, loads)

    t = _solve_bar(case, grid, 1 / sections.torsional_rigidity, Mx, case.torque_supports)
    # A positive slope turns about +z in the xy plane, but about -y in the xz plane.
    y = _solve_bending(case, state, grid, sections, 0, line_y, np.array([Fy, Mz]).T)
    z = _solve_bending(case, state, grid, sections, 1, line_z, np.array([Fz, -My]).T)
    contact = axial_contact(case, np.hypot(y.reactions[0], z.reactions[0]), Fx)
    np.add.at(Fx, np.searchsorted(grid.nodes, [s.at for s in case.supports]), contact.pushes)
    x = _solve_bar(case, grid, 1 / sections.axial_rigidity, Fx, contact.holding)

    forces = np.array([x.reactions[0] + contact.pushes, y.reactions[0], z.reactions[0]]).T.tolist()
    moments = np.array([t.reactions[0], -z.reactions[1], y.reactions[1]]).T.tolist()
    deflection, slope, shear, couple = np.array([y.fields, z.fields]).swapaxes(0, 1)
    errors = np.concatenate([x.errors, t.errors, y.errors + z.errors])
    return BeamStatics(
        stations=grid.nodes,
        reactions={
            support.name: Reaction(tuple(force), tuple(moment))
            for support, force, moment in zip(case.supports, forces, moments, strict=True)
        },
        axial=grid.field(-x.fields[1]),
        torque=grid.field(-t.fields[1]),
        shear=grid.field(shear),
        moment=grid.field(-couple),
        stretch=grid.field(x.fields[0]),
        twist=grid.field(t.fields[0] - t.fields[0, 0, 0]),
        deflection=grid.field(deflection),
        slope=grid.field(slope),
        errors=dict(zip(_FIELDS, errors.tolist(), strict=True)),
    )


def total_mass(case: Case) -> float:
    """The mass of the shaft, integrated along its length, plus that of the sleeves and wheels."""
    grid = ChebyshevGrid(np.unique(case.edges), _STRAIGHT_POINTS)
    sections = sections_at(case, grid.x, within=grid.nodes[:-1, None])
    own = case.analysis.shaft_mass * grid.integral(sections.density * sections.area)[:, -1].sum()
    sleeves = sum(sleeve_mass(sleeve) * (sleeve.end - sleeve.start) for sleeve in case.sleeves)
    return float(own + sleeves + sum(body.mass for body in rigid_bodies(case)))


def discretise(
    case: Case, marks: Collection[float], points: int | None = None
) -> tuple[ChebyshevGrid, Sections]:
    """A grid with a node at every step, support and mark, and more on tapers; and its sections."""
    supports = [support.at for support in case.supports]
    nodes = split_tapers(
        case, np.array(sorted({*case.edges, *case.step_zones.edges, *marks, *supports}))
    )
    tapered = any(segment.tapered for segment in case.segments)
    grid = ChebyshevGrid(nodes, points or (_TAPER_POINTS if tapered else _STRAIGHT_POINTS))
    return grid, beam_sections(case, grid.x, within=grid.nodes[:-1, None])


def _line_load(grid: ChebyshevGrid, sections: Sections, loads: AppliedLoads) -> Floats:
    """The force per length along y and z on the grid, with the shaft's own weight."""
    x = grid.x
    load = np.zeros((2, *x.shape))
    load[0] = -loads.gravity * sections.density * sections.area
    for line in loads.lines:
        under = slice(*np.searchsorted(grid.nodes, [line.start, line.end]))
        share = (x[under] - line.start) / (line.end - line.start)
        load[:, under] += line.first[:, None, None] + np.multiply.outer(
            line.last - line.first, share
        )
    return load


def _solve_bar(
    case: Case,
    grid: ChebyshevGrid,
    flexibility: Floats,
    applied: Floats,
    holding: Collection[Support],
) -> _UncoupledSolution:
    """Solve tension or torsion, with the `holding` supports fixed."""
    if not applied.any():
        return _unloaded(case, grid, 1)
    names = {support.name for support in holding}
    stiffness = [inf if support.name in names else 0.0 for support in case.supports]
    springs = _springs(case, grid, stiffness)
    if not holding:  # the loads balance, and displacements count from the left end
        part = _solve(bar(grid, flexibility), applied[:, None], [SupportSprings([0], [inf], [0.0])])
        return _UncoupledSolution(part.fields, np.zeros((1, len(case.supports))), part.errors)
    return _solve(bar(grid, flexibility), applied[:, None], [springs])


def _solve_bending(
    case: Case,
    state: State,
    grid: ChebyshevGrid,
    sections: Sections,
    plane: int,
    line: Floats,
    applied: Floats,
) -> _UncoupledSolution:
    """Solve bending in one plane: 0 for xy, 1 for xz."""
    offsets = [support.offsets(state)[plane] for support in case.supports]
    if not (applied.any() or line.any() or any(offsets)):
        return _unloaded(case, grid, 2)
    shapes, springs = supported_beam(case, grid, sections, plane, line)
    return _solve(shapes, applied, [replace(springs[0], offset=offsets), springs[1]])


def supported_beam(
    case: Case, grid: ChebyshevGrid, sections: Sections, plane: int, line: Floats
) -> tuple[ShapeFunctions, list[SupportSprings]]:
    """The elements of one plane, and the supports' radial and tilt springs with no offsets."""
    speed = case.operation.speed or 0.0
    radial = [support.static_stiffness(speed)[plane] for support in case.supports]
    tilt = [support.tilt for support in case.supports]
    bending = 1 / sections.bending_rigidity
    shear = case.analysis.shear_deformation / sections.shear_rigidity
    springs = [_springs(case, grid, radial), _springs(case, grid, tilt)]
    return beam(grid, bending, shear, line), springs


def _springs(case: Case, grid: ChebyshevGrid, stiffness: list[float]) -> SupportSprings:
    nodes = grid.nodes.searchsorted([support.at for support in case.supports]).tolist()
    return SupportSprings(nodes, stiffness, [0.0] * len(nodes))


def _solve(
    shapes: ShapeFunctions, applied: Floats, springs: list[SupportSprings]
) -> _UncoupledSolution:
    """Assemble and solve one problem, and share each node's reaction among its supports."""
    on_nodes = np.array([each.on_nodes(len(applied)) for each in springs])
    stiffness, offset = on_nodes.transpose(1, 2, 0)
    nodal = solve_nodes(shapes.elements, applied, stiffness, offset)
    shares = [each.shares(r) for each, r in zip(springs, nodal.reaction.T, strict=True)]
    return _UncoupledSolution(shapes.fields(nodal), np.array(shares), nodal.errors)


def _unloaded(case: Case, grid: ChebyshevGrid, k: int) -> _UncoupledSolution:
    """The zero solution of a problem with k DOFs to a node."""
    return _UncoupledSolution(
        np.zeros((2 * k, *grid.along.shape)), np.zeros((k, len(case.supports))), np.zeros(2 * k)
    )
