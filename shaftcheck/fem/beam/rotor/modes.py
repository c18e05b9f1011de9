"""Undamped modes: natural frequencies, synchronous critical speeds, torsion and axial motion.

With the motion along z a quarter turn behind that along y, whirl at the shaft's own speed is

    | Ky    | |Y|       |  M  -G | |Y|
    |    Kz | |Z| = Ω²  | -G   M | |Z|

Where the planes are alike it splits into K φ = Ω² (M ∓ G) φ, forward and backward.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from math import inf, prod
from typing import Literal, cast

import numpy as np
from numpy.typing import NDArray

from shaftcheck._memo import Memo
from shaftcheck._typing import Floats
from shaftcheck.cases.derived.rotor import planes_alike
from shaftcheck.fem.beam.rotor.bearings import bearing_springs, distinct_planes
from shaftcheck.fem.beam.rotor.eigensolver import Eigenpairs, lowest_modes
from shaftcheck.fem.beam.rotor.elements import ElementMatrices, bending_elements, torsion_elements
from shaftcheck.fem.beam.rotor.flexibility import FlexibilitySolver
from shaftcheck.fem.beam.rotor.mesh import (
    RotorMesh,
    WaveNumbers,
    axial_wave_numbers,
    bending_wave_numbers,
    first_guess,
    mesh_for,
    torsion_wave_numbers,
)
from shaftcheck.fem.beam.rotor.model import RotorModel

Direction = Literal["forward", "backward", "mixed", "planar"]
"""The sense of whirl relative to the spin.

Mixed whirl changes its sense along the shaft, and planar whirl has straight lines for orbits.
"""

ModalSolution = tuple[FlexibilitySolver, Eigenpairs]
"""Eigenpairs, with the solver on whose mesh they were found."""

_MOST_WAVE_RATIO = 40
"""A mode with this many times the waves that its number suggests is not sought.

Only forward whirl has such modes, where the gyroscopic moment all but cancels the inertia.
"""
_LAST_SOLVER: Memo[FlexibilitySolver] = Memo(1)


@dataclass(frozen=True, eq=False)
class ModeShapes:
    """The eigenvectors of one solution, which are sampled along the shaft on first use."""

    elements: ElementMatrices
    vectors: Floats

    @cached_property
    def x(self) -> Floats:
        return sample_positions(self.elements.mesh)

    @cached_property
    def sampled(self) -> list[Floats]:
        """Each mode's `Mode.shape`."""
        shapes = np.moveaxis(self.elements.sample(self.vectors, self.x), 2, 0)
        return [shape / (shape.flat[np.abs(shape).argmax()] or 1.0) for shape in shapes]


@dataclass(frozen=True)
class Mode:
    """One undamped mode."""

    frequency: float
    """In rad/s; a critical speed is the shaft's speed too."""
    error: float
    """A bound on the numerical error, in rad/s."""
    direction: Direction | None
    """The sense of whirl; None for a shaft at rest."""
    segment_energy: Floats
    """Each segment's share of the strain energy."""
    support_energy: Floats
    """Each support's share of the strain energy."""
    _shapes: ModeShapes = field(repr=False)
    _index: int = field(repr=False)

    @property
    def x(self) -> Floats:
        """The positions at which `shape` is given."""
        return self._shapes.x

    @property
    def shape(self) -> Floats:
        """The deflection or twist at x, at most 1: one row, or y and z if the planes differ."""
        return self._shapes.sampled[self._index]

    @property
    def planes(self) -> int:
        """The number of rows of `shape`."""
        return len(self._shapes.vectors) // prod(self._shapes.elements.mass.shape[:2])


def natural_frequencies(model: RotorModel, count: int) -> tuple[Mode, ...]:
    """The lowest lateral modes at rest: of one plane if both are alike, or else of both."""
    springs = distinct_planes(model.case, bearing_springs(model.case, 0.0))
    return _lateral(model, springs, count, 0)


def synchronous_modes(model: RotorModel, count: int, *, backward: bool = False) -> tuple[Mode, ...]:
    """The lowest critical speeds: of one direction if the planes are alike, or else all."""
    case, planes = model.case, 1 if planes_alike(model.case) else 2

    def on_bearings_at(speed: float, count: int) -> tuple[Mode, ...]:
        springs = bearing_springs(case, speed)[:planes]
        return _lateral(model, springs, count, -1 if backward else 1)

    varying = (s for s in case.supports if len(set(map(s.stiffness_at, s.varies_over))) > 1)
    tables = [support.varies_over for support in varying]
    if not tables:
        return on_bearings_at(0.0, count)
    last = max(speeds[-1] for speeds in tables)
    beyond = on_bearings_at(last, count)
    return tuple(
        mode if mode.frequency >= last else _at_own_speed(on_bearings_at, number, mode, last)
        for number, mode in enumerate(beyond, 1)
    )


def torsional_frequencies(model: RotorModel, count: int) -> tuple[Mode, ...]:
    """The lowest torsional modes, with the supports that hold torque fixed."""
    return _rod_modes(model, count, axial=False)


def axial_frequencies(model: RotorModel, count: int) -> tuple[Mode, ...]:
    """The lowest axial modes, with the supports that take thrust fixed."""
    return _rod_modes(model, count, axial=True)


def _rod_modes(model: RotorModel, count: int, *, axial: bool) -> tuple[Mode, ...]:
    """The lowest modes of torsion or of axial motion, which obey the same wave equation."""
    case = model.case
    restrained = [s.at for s in (case.locating_supports if axial else case.torque_supports)]
    wave_numbers = partial(axial_wave_numbers if axial else torsion_wave_numbers, model)
    springs = np.full((1, len(restrained), 1), inf)

    def solve(mesh: RotorMesh) -> ModalSolution:
        solver = FlexibilitySolver(torsion_elements(mesh, axial=axial), restrained, springs)
        return solver, lowest_modes(
            solver, lambda u: solver.multiply(solver.elements.mass, u), count
        )

    guess = first_guess(model, wave_numbers, count + 0.5)
    solver, pairs = converged(model, solve, lambda squared: wave_numbers(squared**0.5), guess**2)
    return _modes(solver, pairs, np.zeros((1, len(case.supports), 1)), None)


def solve_lateral(model: RotorModel, springs: Floats, count: int, sense: int) -> ModalSolution:
    """The lowest lateral modes on these springs, on a mesh that resolves them.

    `sense` is the spin divided by the whirl frequency: 0 at rest, 1 forward, -1 backward.
    """

    def waves(squared: float) -> Floats:
        return bending_wave_numbers(model, squared**0.5, abs(sense) * squared**0.5)

    half_waves = count / len(springs) + 1 + max(len(model.case.supports) - 2, 0)
    guess = first_guess(model, lambda frequency: waves(frequency**2), half_waves)
    return converged(model, lambda mesh: solve_on(mesh, springs, count, sense), waves, guess**2)


def solve_on(mesh: RotorMesh, springs: Floats, count: int, sense: int) -> ModalSolution:
    """The lowest lateral modes on one mesh, whether or not it is fine enough."""
    solver = _bending_solver(mesh, springs)
    elements, coupled = solver.elements, bool(sense) and solver.planes == 2
    own = elements.mass if coupled else elements.mass - sense * elements.gyroscopic

    def inertia(vectors: Floats) -> Floats:
        forces = solver.multiply(own, vectors)
        if coupled:
            solver.blocks(forces)[:] -= elements.gyroscopic @ solver.blocks(vectors)[::-1]
        return forces

    return solver, lowest_modes(solver, inertia, count, elements.geometric)


def _bending_solver(mesh: RotorMesh, springs: Floats) -> FlexibilitySolver:
    """The factorised mesh. The modes at rest and in either whirl mostly ask for the same one."""

    def factorise() -> FlexibilitySolver:
        positions = [support.at for support in mesh.model.case.supports]
        return FlexibilitySolver(bending_elements(mesh), positions, springs)

    inputs = mesh.model, mesh.order, mesh.nodes.tobytes(), springs.tobytes(), len(springs)
    return _LAST_SOLVER.recall(inputs, factorise)


def converged(
    model: RotorModel, solve: Callable[[RotorMesh], ModalSolution], waves: WaveNumbers, guess: float
) -> ModalSolution:
    """Solve on finer meshes until one resolves the highest mode; drop what none can resolve."""
    expected = waves(guess)
    mesh = mesh_for(model, expected)
    most = _MOST_WAVE_RATIO * max(float(expected @ model.lengths), np.pi)
    for _ in range(12):
        solver, pairs = solve(mesh)
        if not len(pairs.values) or mesh.resolves(waves(pairs.values[-1])):
            return solver, pairs
        # A coarse mesh can overrate a mode by far, so go up in steps.
        while mesh.resolves(waves(guess)):
            guess *= 2
        guess = min(pairs.values[-1], 16 * guess)
        finer = mesh_for(model, waves(guess))
        if waves(guess) @ model.lengths > most or not finer.resolves(waves(guess)):
            break
        mesh = finer
    mesh = solver.elements.mesh
    kept = slice(sum(mesh.resolves(waves(value)) for value in pairs.values))
    return solver, Eigenpairs(*(array[..., kept] for array in vars(pairs).values()))


def sample_positions(mesh: RotorMesh) -> Floats:
    """Enough positions to draw any shape that the mesh resolves."""
    even = np.linspace(0.0, mesh.nodes[-1], 161 + 2 * min(len(mesh.nodes), 400))
    return np.union1d(even, mesh.model.stations)


def directions_of(forward: Floats, backward: Floats) -> NDArray[np.str_]:
    """The whirl direction of each column, from its orbits' forward and backward circles.

    Every orbit is the sum of two such circles, and the arguments hold their radii along the shaft.
    """
    area = forward**2 - backward**2
    net, gross = area.sum(axis=0), np.abs(area).sum(axis=0)
    flat = gross <= 1e-5 * (forward**2 + backward**2).sum(axis=0)
    tests = [flat, np.abs(net) < 0.8 * gross, net > 0]
    return np.select(tests, ["planar", "mixed", "forward"], "backward")


def _lateral(model: RotorModel, springs: Floats, count: int, sense: int) -> tuple[Mode, ...]:
    directions: dict[int, Direction] = {1: "forward", -1: "backward"}
    return _modes(*solve_lateral(model, springs, count, sense), springs, directions.get(sense))


def _modes(
    solver: FlexibilitySolver, pairs: Eigenpairs, springs: Floats, direction: Direction | None
) -> tuple[Mode, ...]:
    """The eigenpairs as modes, with their shapes and their shares of strain energy."""
    if not len(pairs.values):
        return ()
    elements, mesh, d = solver.elements, solver.elements.mesh, solver.elements.dofs_per_node
    case, blocks = mesh.model.case, solver.blocks(pairs.vectors)
    by_element = (blocks[:, :-1, d:] ** 2).sum(axis=(0, 2))
    by_segment = np.add.reduceat(by_element, np.searchsorted(mesh.nodes, case.edges[:-1]))
    moved = blocks[:, np.searchsorted(mesh.nodes, [s.at for s in case.supports]), :d]
    springs = solver.to_ground if solver.housings else springs
    elastic = np.where(np.isinf(springs), 0.0, springs)
    by_support = (elastic[..., None] * moved**2).sum(axis=(0, 2))
    if solver.housings:
        by_support[solver.housings.supports] += solver.housings.own_energy(blocks)
    total = by_segment.sum(axis=0) + by_support.sum(axis=0)

    modes, shapes = [], ModeShapes(elements, pairs.vectors)
    shares = zip((by_segment / total).T, (by_support / total).T, strict=True)
    for index, (in_segments, in_supports) in enumerate(shares):
        whirl = direction
        if direction and solver.planes == 2:
            y, z = shapes.sampled[index]
            whirl = cast(Direction, directions_of(y + z, y - z).item())
        frequency = float(pairs.values[index]) ** 0.5
        error = frequency * float(pairs.errors[index]) / 2
        modes.append(Mode(frequency, error, whirl, in_segments, in_supports, shapes, index))
    return tuple(modes)


def _at_own_speed(
    on_bearings_at: Callable[[float, int], tuple[Mode, ...]], number: int, mode: Mode, last: float
) -> Mode:
    """A critical speed below `last`, with the bearings taken at that very speed, by secants."""
    low, high = 0.0, last
    speed, excess, trial = last, mode.frequency - last, mode.frequency
    for _ in range(60):
        found = on_bearings_at(trial, number)
        mode = found[-1] if found else mode
        gap = mode.frequency - trial
        slope = (gap - excess) / (trial - speed)
        if abs(gap) <= 1e-9 * trial or not slope or high - low <= 1e-12 * last:
            break
        low, high = (trial, high) if gap > 0 else (low, trial)
        speed, excess, trial = trial, gap, trial - gap / slope
        trial = trial if low < trial < high else (low + high) / 2
    error = (mode.error + abs(gap)) / min(abs(slope) or 1.0, 1.0)
    return replace(mode, error=error)
