"""The solution of a submodel under each unit load, at two orders of one mesh."""

from collections.abc import Callable

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.equilibrium import check_equilibrium
from shaftcheck.fem.solid.iteration import solve_by_refinement
from shaftcheck.fem.solid.kinematics import SOLID_3D, ElasticConstants
from shaftcheck.fem.solid.pins import with_pins
from shaftcheck.fem.solid.quadrature import even_points, in_cells, on_faces
from shaftcheck.fem.solid.submodels.problem import SubmodelProblem
from shaftcheck.fem.solid.submodels.unit_loads import (
    on_planes,
    symmetry_classes,
    unit_loads,
)
from shaftcheck.fem.solid.submodels.unit_stresses import FACE_ORDER, SURFACES, UnitStresses
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.notch_3d import ORDERS
from shaftcheck.meshes.simplex import lattice, node_numbers
from shaftcheck.meshes.submodels.joining import submodel_mesh

_BATCH = 200
"""The count of cells or faces whose stresses are read at a time."""


@one_thread()
def solve_submodel(
    problem: SubmodelProblem,
    progress: Callable[[float], None] = lambda share: None,
    fineness: float = 1.0,
) -> UnitStresses:
    """Mesh and solve a submodel. Raises `MeshError` if either fails."""
    progress(0.0)
    mesh = submodel_mesh(problem.around, fineness)
    surface = np.repeat(np.arange(len(SURFACES)), [len(mesh.faces(name)) for name in SURFACES])
    names = mesh.face_nodes(*SURFACES) + len(mesh.points) * surface[:, None]
    used, faces = np.unique(names, return_inverse=True)
    faces, with_peaks = faces.reshape(names.shape), faces.reshape(names.shape)[surface < 3]
    steps = len(symmetry_classes(problem.around))
    shares = iter([*np.linspace(0.1, 0.3, steps + 1), *np.linspace(0.3, 0.95, steps + 1)[1:]])

    def tick() -> None:
        progress(float(next(shares)))

    tick()
    body, moved = _solved(mesh.at_order(ORDERS[0]), problem, tick)
    rough = _on_surfaces(body, moved, mesh.faces(*SURFACES[:3]), with_peaks)
    del body, moved
    body, moved = _solved(mesh.at_order(ORDERS[1]), problem, tick)
    stress = _on_surfaces(body, moved, mesh.faces(*SURFACES), faces)

    quadratic = mesh.cells[:, node_numbers(lattice(3, 2) * (mesh.order // 2), mesh.order)]
    nodes, cells = np.unique(quadratic, return_inverse=True)
    cells, own = cells.reshape(quadratic.shape), used % len(mesh.points)
    inside = _in_cells(body, moved, cells)
    _, among_nodes, among_points = np.intersect1d(nodes, own, return_indices=True)
    inside[:, :, among_nodes] = stress[:, :, among_points]
    return UnitStresses(
        mesh.points[own],
        faces.astype(np.int32),
        surface,
        stress,
        (stress[:, :, : rough.shape[2]] - rough).astype(np.float16),
        mesh.points[nodes],
        cells.astype(np.int32),
        inside.astype(np.float16),
    )


def _solved(
    mesh: SolidMesh, problem: SubmodelProblem, tick: Callable[[], None]
) -> tuple[ElasticBody, Floats]:
    """The body, and its displacements as (band, component, node, DOF)."""
    body, loads = ElasticBody(mesh, ElasticConstants(1.0, problem.nu)), unit_loads(mesh, problem)
    moved = np.empty_like(loads)
    # The lower order's factors precondition the flanks' long cells badly, so each has its own.
    for group in symmetry_classes(problem.around):
        fixed = on_planes(mesh, group[0])
        moved[:, group] = solve_by_refinement(body, loads[:, group], with_pins(mesh, fixed, "left"))
        motion, load = (each[:, group].sum(axis=(0, 1)) for each in (moved, loads))
        check_equilibrium(body, SOLID_3D, motion, load, fixed)
        tick()
    return body, moved


def _on_surfaces(body: ElasticBody, moved: Floats, faces: Indices, points: Indices) -> Floats:
    """The stresses at the numbered points of these faces."""
    rule = even_points(2, FACE_ORDER)

    def read(batch: Indices) -> list[Floats]:
        where = on_faces(body.mesh, False, faces[batch], rule)
        return [body.surface_stress(SOLID_3D, u, where) for band in moved for u in band]

    return _averaged(read, points, len(moved))


def _in_cells(body: ElasticBody, moved: Floats, nodes: Indices) -> Floats:
    """The stresses at the numbered nodes of quadratic cells."""

    def read(batch: Indices) -> list[Floats]:
        where = in_cells(body.mesh, False, batch, even_points(3, 2))
        return [body.stress(SOLID_3D, u, where) for band in moved for u in band]

    return _averaged(read, nodes, len(moved))


def _averaged(read: Callable[[Indices], list[Floats]], points: Indices, bands: int) -> Floats:
    """The stresses at each point: the mean of those that `read` gives for the rows that have it."""
    total = np.zeros((points.max() + 1, 6 * bands, 6), np.float32)
    for batch in np.array_split(np.arange(len(points)), len(points) // _BATCH + 1):
        np.add.at(total, points[batch], np.stack(read(batch), axis=2, dtype=np.float32))
    total /= np.bincount(points.ravel())[:, None, None]
    return np.ascontiguousarray(total.swapaxes(0, 1)).reshape(bands, 6, -1, 6)
