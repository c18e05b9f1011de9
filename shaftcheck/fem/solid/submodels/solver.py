"""The solution of a submodel under each unit load, at two orders of one mesh."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.linalg import block_diag

from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.dissection import dissect
from shaftcheck.fem.solid.equilibrium import check_equilibrium
from shaftcheck.fem.solid.iteration import solve_by_refinement
from shaftcheck.fem.solid.kinematics import SOLID_3D, ElasticConstants
from shaftcheck.fem.solid.pins import with_pins
from shaftcheck.fem.solid.submodels.flank import HarmonicFlank, JoinedFlank
from shaftcheck.fem.solid.submodels.problem import SubmodelProblem
from shaftcheck.fem.solid.submodels.sampling import ClassSolution, SamplePoints
from shaftcheck.fem.solid.submodels.superelement import BodyWithSuperelement
from shaftcheck.fem.solid.submodels.symmetry import SymmetryClass, symmetry_classes
from shaftcheck.fem.solid.submodels.unit_loads import band_forces, unit_loads
from shaftcheck.fem.solid.submodels.unit_stresses import SURFACES, UnitStresses
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.notch_3d import ORDERS
from shaftcheck.meshes.submodels.joining import SubmodelMesh, submodel_mesh

_MESHED, _ROUGH = 0.08, 0.33
"""About what share of the work is done with the mesh, and with the lower order."""


@one_thread()
def solve_submodel(
    problem: SubmodelProblem,
    progress: Callable[[float], None] = lambda share: None,
    fineness: float = 1.0,
) -> UnitStresses:
    """Mesh and solve a submodel. Raises `MeshError` if either fails."""
    progress(0.0)
    mesh = submodel_mesh(problem.around, fineness)
    progress(_MESHED)
    samples, count = SamplePoints(mesh), len(symmetry_classes(problem.around))
    rough, stress, inside = (
        np.empty((len(problem.bands) + 1, 6, len(nodes), 6))
        for nodes in (samples.on_surfaces, samples.on_surfaces, samples.in_cells)
    )
    for done, (symmetry, solution) in enumerate(_solutions(mesh, problem, ORDERS[0]), start=1):
        rough[:, symmetry.components] = samples.surface_stress(solution)
        progress(_MESHED + (_ROUGH - _MESHED) * done / count)
    for done, (symmetry, solution) in enumerate(_solutions(mesh, problem, ORDERS[1]), start=1):
        stress[:, symmetry.components] = samples.surface_stress(solution)
        inside[:, symmetry.components] = samples.nodal_stress(solution)
        progress(_ROUGH + (1 - _ROUGH) * done / count)

    _, nodes, points = np.intersect1d(samples.in_cells, samples.on_surfaces, return_indices=True)
    inside[:, :, nodes] = stress[:, :, points]
    with_peaks = 1 + samples.faces[samples.surface < SURFACES.index("outer")].max()
    return UnitStresses(
        mesh.whole.points[samples.on_surfaces],
        samples.faces.astype(np.int32),
        samples.surface,
        stress.astype(np.float32),
        (stress - rough)[:, :, :with_peaks].astype(np.float16),
        mesh.whole.points[samples.in_cells],
        samples.cells.astype(np.int32),
        inside.astype(np.float16),
    )


def _solutions(
    mesh: SubmodelMesh, problem: SubmodelProblem, order: int
) -> Iterator[tuple[SymmetryClass, ClassSolution]]:
    """The unit solutions at one order. Each class is factorised in turn, which spares memory."""
    elastic, middle = ElasticConstants(1.0, problem.nu), mesh.centrepiece.at_order(order)
    bare, forces = ElasticBody(middle, elastic), band_forces(middle, problem)
    flanks = {
        side: HarmonicFlank(ElasticBody(flank.meridian.at_order(order), elastic, True), flank.seam)
        for side, flank in mesh.flanks.items()
    }
    dissection = dissect(middle, np.concatenate([middle.nodes(side) for side in flanks]))
    for symmetry in symmetry_classes(problem.around):
        joined = {side: JoinedFlank(each, side, middle, symmetry) for side, each in flanks.items()}
        loads, on_flanks = unit_loads(middle, forces, joined, problem, symmetry)
        stiffness = block_diag(*(flank.stiffness() for flank in joined.values()))
        body = BodyWithSuperelement(
            middle, elastic, bare=bare, dissection=dissection, superelement=stiffness
        )
        fixed = symmetry.fixed_dofs(middle)
        moved = solve_by_refinement(body, loads, with_pins(middle, fixed, "left"))
        check_equilibrium(body, SOLID_3D, moved, loads, fixed)
        beyond = {
            s: (flank, flank.displacements(moved, on_flanks[s])) for s, flank in joined.items()
        }
        yield symmetry, ClassSolution(bare, moved, beyond)
