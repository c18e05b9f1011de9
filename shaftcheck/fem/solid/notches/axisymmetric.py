"""Axisymmetric notches: 3D elasticity, split into harmonics on the meridian half-plane."""

import numpy as np

from shaftcheck.cases.loadings import Loading
from shaftcheck.cases.model.notches import AxisymmetricShape
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.equilibrium import check_equilibrium
from shaftcheck.fem.solid.kinematics import BENDING, TENSION, TORSION, ElasticConstants, Kinematics
from shaftcheck.fem.solid.notches.convergence import NotchResponse, NotchSolution, converge
from shaftcheck.fem.solid.notches.factors import AXISYMMETRIC_TOLERANCE
from shaftcheck.fem.solid.quadrature import even_points, on_faces
from shaftcheck.meshes.bars import notched_bar
from shaftcheck.meshes.mesh import SolidMesh

ORDERS = (4, 5, 6)
FINENESSES = (1.0, 2.0, 4.0)
SEARCH = even_points(1, 48)
"""The points along each cell edge of the notch at which the peak stress is sought."""

_LOAD_CASES: dict[Loading, tuple[Kinematics, int, int]] = {
    # load: its harmonic, the power of r in its traction, and its count of rigid motions
    "tension": (TENSION, 0, 1),
    "bending": (BENDING, 1, 2),
    "torsion": (TORSION, 1, 1),
}


def solve_axisymmetric(
    shape: AxisymmetricShape, nu: float, tolerance: float = AXISYMMETRIC_TOLERANCE
) -> NotchSolution:
    """The three factors of a notch that goes all round the bar, in the units of its shape."""
    meshes = (notched_bar(shape, fineness) for fineness in FINENESSES)
    section = shape.diameter / 2, shape.bore / 2
    solution = converge(meshes, ORDERS, lambda mesh: respond(mesh, nu, *section), tolerance)
    return solution.with_peaks_on_right()


def lower_orders(
    shape: AxisymmetricShape, nu: float, first: SolidMesh | None = None
) -> NotchSolution:
    """The solution at orders below those of `solve_axisymmetric`, to show its convergence.

    `first` is the shape's first mesh, if that is at hand.
    """
    section, meshes = (shape.diameter / 2, shape.bore / 2), [first or notched_bar(shape)]
    return converge(meshes, (2, 3), lambda mesh: respond(mesh, nu, *section), 0.0)


def respond(mesh: SolidMesh, nu: float, radius: float, bore: float) -> dict[Loading, NotchResponse]:
    """The bar under each load, scaled to a nominal stress of 1 on the ring between these radii.

    Both ends carry the tractions of a plain bar. These balance, so the pins at one corner that
    stop rigid motion carry nothing.
    """
    body = ElasticBody(mesh, ElasticConstants(1.0, nu), axisymmetric=True)
    ends = [on_faces(mesh, True, mesh.faces(end)) for end in ("left", "right")]
    notch = on_faces(mesh, True, mesh.faces("notch"), SEARCH)
    left = mesh.nodes("left")
    corner = int(left[mesh.points[left, 1].argmax()])
    responses: dict[Loading, NotchResponse] = {}
    for loading, (kinematics, power, rigid) in _LOAD_CASES.items():
        resultant = (radius ** (2 * power + 2) - bore ** (2 * power + 2)) / (2 * power + 2)
        loads = np.zeros((len(mesh.points), kinematics.dofs_per_node))
        for end in ends:
            loads[:, :1] += end.end_load(power, resultant / radius**power)
        stiffness = body.factorise(kinematics, body.fixed_dofs(kinematics, (corner, range(rigid))))
        displacement = stiffness.solve(loads)
        check_equilibrium(body, kinematics, displacement, loads, body.fixed_dofs(kinematics))
        responses[loading] = NotchResponse.on(notch, body, kinematics, displacement)
    return responses
