"""A stress concentration factor with its error, from ever finer solutions of one notch."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.loadings import Loading
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.kinematics import BENDING, YZ, ZX, Kinematics
from shaftcheck.fem.solid.notches.factors import NEAR_PEAK, ComputedKt, RefinementLevel
from shaftcheck.fem.solid.quadrature import QuadraturePoints
from shaftcheck.fem.solid.stresses import kt_stress, nominal_von_mises, von_mises
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.mesh import MeshError, SolidMesh

_ERROR_FLOOR = {2: 2e-5, 3: 5e-4}
"""By dimension, the share of Kt that refinement cannot show.

It comes from the bar's length and the search's step, and in 3D from the iteration too.
"""


@dataclass(frozen=True, eq=False)
class NotchResponse:
    """The solution of a notched body under one load that makes the nominal stress 1."""

    body: ElasticBody
    kinematics: Kinematics
    displacement: Floats
    points: Floats
    """Points on the notch's surface, the same at every order of one mesh."""
    stress: Floats
    """The six stresses at `points`."""

    @classmethod
    def on(
        cls,
        notch: QuadraturePoints,
        body: ElasticBody,
        kinematics: Kinematics,
        displacement: Floats,
    ) -> "NotchResponse":
        """The response with its stress read on these faces; if axisymmetric, at θ = 0."""
        stress = body.surface_stress(kinematics, displacement, notch).reshape(-1, 6)
        points = notch.points.reshape(len(stress), -1)
        return cls(body, kinematics, displacement, points, _at_theta_zero(kinematics, stress))

    def nodal_stress(self) -> Floats:
        """The six stresses at each node; if axisymmetric, at θ = 0."""
        return _at_theta_zero(
            self.kinematics, self.body.nodal_stress(self.kinematics, self.displacement)
        )


def _at_theta_zero(kinematics: Kinematics, stress: Floats) -> Floats:
    """The stress at θ = 0, where bending is greatest and the shears with sin θ vanish."""
    if kinematics is BENDING:
        stress[:, [YZ, ZX]] = 0.0
    return stress


@dataclass(frozen=True, eq=False)
class NotchSolution:
    """A notch's factors, and the finest solution behind each."""

    factors: Mapping[Loading, ComputedKt]
    responses: Mapping[Loading, NotchResponse]

    def with_peaks_on_right(self) -> "NotchSolution":
        """The solution with each peak at positive x, of a symmetric notch's two equal ones."""
        factors = {
            loading: replace(factor, position=(abs(factor.position[0]), *factor.position[1:]))
            for loading, factor in self.factors.items()
        }
        return replace(self, factors=factors)


@one_thread()
def converge(
    meshes: Iterable[SolidMesh],
    orders: tuple[int, ...],
    respond: Callable[[SolidMesh], Mapping[Loading, NotchResponse]],
    tolerance: float,
) -> NotchSolution:
    """Raise the order, then take the next mesh, until every error is within the tolerance.

    The error is the greatest change that the last order made anywhere near the peak of the stress.
    The change in the peak alone would not do: two orders can agree there by chance.
    If the meshes run out, or a finer one cannot be made, the last solution stands with its error.
    """
    levels: dict[Loading, tuple[RefinementLevel, ...]] = {}
    best = None
    try:
        for mesh in meshes:
            before: dict[Loading, Floats] = {}
            for order in orders:
                raised = mesh.at_order(order)
                responses, factors = respond(raised), {}
                for name, response in responses.items():
                    kt = kt_stress(name, response.stress)
                    level = RefinementLevel(
                        order, len(mesh.cells), len(raised.points), float(kt.max())
                    )
                    levels[name] = (*levels.get(name, ()), level)
                    if name in before:
                        factors[name] = _factor(name, response, before[name], levels[name])
                    before[name] = kt
                if factors:
                    best = NotchSolution(factors, responses)
                    if all(f.error <= tolerance * f.value for f in factors.values()):
                        return best
    except MeshError:
        if best is None:
            raise
    assert best is not None
    return best


def _factor(
    loading: Loading, response: NotchResponse, before: Floats, levels: tuple[RefinementLevel, ...]
) -> ComputedKt:
    """Kt from a response, with its error from the change since the order `before`."""
    kt = kt_stress(loading, response.stress)
    peak = float(kt.max())
    change = float(np.abs(kt - before)[kt >= NEAR_PEAK * peak].max())
    equivalent = float(von_mises(response.stress).max()) / nominal_von_mises(loading)
    position = tuple(map(float, response.points[kt.argmax()]))
    return ComputedKt(
        peak, change + _ERROR_FLOOR[len(position)] * peak, equivalent, position, levels
    )
