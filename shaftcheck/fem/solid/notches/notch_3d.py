"""Holes, keyseats and other 3D notches, solved on the part of the bar that symmetry leaves."""

from collections.abc import Callable
from itertools import count

import numpy as np

from shaftcheck._typing import Flags, Floats
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.notches import Shape
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.equilibrium import check_equilibrium
from shaftcheck.fem.solid.iteration import LoadCases, RisingOrderSolver, solve_directly
from shaftcheck.fem.solid.kinematics import SOLID_3D, ElasticConstants
from shaftcheck.fem.solid.notches.convergence import NotchResponse, NotchSolution, converge
from shaftcheck.fem.solid.notches.factors import TOLERANCE_3D
from shaftcheck.fem.solid.pins import fixed_by_symmetry, with_pins
from shaftcheck.fem.solid.quadrature import even_points, on_faces
from shaftcheck.fem.solid.stresses import principal
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.notch_3d import ORDERS, notched_bar_3d

FINENESSES = (1.0, 1.35)

_SEARCH = even_points(2, 10)
_PLANES = "xyz"

_LOADS = {
    # name: the planes across which it changes sign, and its traction as a matrix on (1, y, z)
    "tension": ("", [[1, 0, 0], [0, 0, 0], [0, 0, 0]]),
    "bending": ("y", [[0, 1, 0], [0, 0, 0], [0, 0, 0]]),
    "sideways": ("z", [[0, 0, 1], [0, 0, 0], [0, 0, 0]]),
    "torsion": ("xyz", [[0, 0, 0], [0, 0, -1], [0, 1, 0]]),
}


def solve_3d(
    shape: Shape,
    nu: float,
    tolerance: float = TOLERANCE_3D,
    progress: Callable[[float], None] = lambda share: None,
) -> NotchSolution:
    """The three factors of a 3D notch on the full cross-section, in the units of its shape."""
    steps, angle = count(1), None
    # How many iterations it will take is not yet known.
    solver = RisingOrderSolver(lambda: progress(1 - 0.9 ** next(steps)))

    def solve(mesh: SolidMesh) -> dict[Loading, NotchResponse]:
        nonlocal angle
        responses, angle = respond(mesh, nu, shape.diameter / 2, angle, solver)
        return responses

    progress(0.0)
    return converge(
        (notched_bar_3d(shape, fineness) for fineness in FINENESSES), ORDERS, solve, tolerance
    )


@one_thread()
def lowest_order(shape: Shape, nu: float, order: int = ORDERS[0]) -> dict[Loading, NotchResponse]:
    """One solution on the first mesh, by default at the order that `solve_3d` starts from."""
    mesh = notched_bar_3d(shape).at_order(order)
    return respond(mesh, nu, shape.diameter / 2, solve=RisingOrderSolver())[0]


def respond(
    mesh: SolidMesh,
    nu: float,
    radius: float,
    angle: float | None = None,
    solve: Callable[[ElasticBody, LoadCases], dict[str, Floats]] = solve_directly,
) -> tuple[dict[Loading, NotchResponse], float]:
    """The bar under each load, with a nominal stress of 1 at this radius of its loaded end.

    Bending is toward `angle` from +y toward +z, or else at the worst, which is returned.
    """
    body = ElasticBody(mesh, ElasticConstants(1.0, nu))
    end = on_faces(mesh, False, mesh.faces("right"))
    notch = on_faces(mesh, False, mesh.faces("notch"), _SEARCH)
    basis = end.points / radius
    basis[..., 0] = 1.0
    cases = {
        name: (
            end.load(basis @ np.transpose(traction)),
            with_pins(mesh, _planes(mesh, odd), "right"),
        )
        for name, (odd, traction) in _LOADS.items()
        if name != "sideways" or angle != 0
    }
    moved = solve(body, cases)
    for name, (loads, _) in cases.items():
        check_equilibrium(body, SOLID_3D, moved[name], loads, _planes(mesh, _LOADS[name][0]))

    def stress(displacement: Floats) -> Floats:
        return body.surface_stress(SOLID_3D, displacement, notch).reshape(-1, 6)

    if angle is None:
        angle = _worst_angle(stress(moved["bending"]), stress(moved["sideways"]))
    if angle:
        moved["bending"] = np.cos(angle) * moved["bending"] + np.sin(angle) * moved["sideways"]
    return {n: NotchResponse.on(notch, body, SOLID_3D, moved[n]) for n in LOADINGS}, angle


def _worst_angle(upright: Floats, sideways: Floats) -> float:
    """The plane of bending with the greatest peak; 0 if that gains under tolerance / 20."""
    first, second = principal(upright), principal(sideways)
    near = np.hypot(first, second) >= first.max()
    angles = np.radians(np.arange(-88, 91, 2))[:, None, None]
    peaks = principal(np.cos(angles) * upright[near] + np.sin(angles) * sideways[near]).max(axis=1)
    gains = peaks.max() > (1 + TOLERANCE_3D / 20) * first.max()
    return float(angles.flat[peaks.argmax()]) if gains else 0.0


def _planes(mesh: SolidMesh, odd: str) -> Flags:
    """The DOFs that symmetry fixes, under a load that changes sign across the `odd` planes."""
    return fixed_by_symmetry(mesh, {plane: plane not in odd for plane in _PLANES})
