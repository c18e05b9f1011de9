"""A notch's stress field: from the disk cache, from the solution behind its Kt, or solved anew."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.loadings import Loading
from shaftcheck.cases.model.notches import AxisymmetricShape, HoleShape, Shape
from shaftcheck.fem.solid.notches import plane, recent
from shaftcheck.fem.solid.notches.axisymmetric import lower_orders
from shaftcheck.fem.solid.notches.convergence import NotchResponse, NotchSolution
from shaftcheck.fem.solid.notches.factors import ComputedKt, RefinementLevel
from shaftcheck.fem.solid.notches.field_cache import keep_field, recall_field
from shaftcheck.fem.solid.notches.fields import NotchField
from shaftcheck.fem.solid.notches.stress_concentration import (
    cache_key,
    kt_inputs,
    notch_named,
    refusing_mesh_errors,
    solve_shape,
)
from shaftcheck.fem.solid.stresses import kt_stress, nominal_von_mises, von_mises
from shaftcheck.meshes.simplex import lattice, shape_functions

_QUICK_ORDER = 2
"""The order of a 3D notch's quick solution. Its peaks are within a few per cent of Kt."""


def notch_field(case: Case, name: str, progress: Progress = no_progress) -> NotchField:
    """The field of the notch of this name. An axisymmetric one gets its lower orders' Kt too."""
    notch = notch_named(case, name)
    shape, nu = kt_inputs(case, notch)
    with refusing_mesh_errors(notch.label):
        field = _known_field(shape, nu) or _converged_field(
            shape,
            nu,
            solve_shape(shape, nu, lambda share: progress(f"Solving {notch.label}", share)),
        )
    return field.sized(notch.shape(case))


def quick_field(case: Case, name: str, factors: Mapping[Loading, ComputedKt]) -> NotchField:
    """A field for a picture of a notch whose factors are known.

    A 3D notch whose converged field is not at hand gets a quick solution at a low order. The field
    then has the given factors, with that solution's peak as their position and their first level.
    """
    notch = notch_named(case, name)
    shape, nu = kt_inputs(case, notch)
    if shape.mesh != "3d":
        return notch_field(case, name)
    tabulated = not factors["tension"].levels
    with refusing_mesh_errors(notch.label):
        if not tabulated and (known := _known_field(shape, nu)):
            return known.sized(notch.shape(case))
        field = _low_order_field(shape, nu).sized(notch.shape(case))
    joined = {
        loading: replace(
            factors[loading], position=own.position, levels=own.levels + factors[loading].levels
        )
        for loading, own in field.factors.items()
    }
    return replace(field, factors=joined)


def flat_field(shape: Shape, hole_length: float | None) -> NotchField:
    """The field of a flat bar with the shape's outline. `hole_length` makes a hole an ellipse."""
    with refusing_mesh_errors("--flat"):
        if isinstance(shape, HoleShape):
            solution = plane.holed_bar(shape.diameter, shape.hole, hole_length)
        else:
            assert isinstance(shape, AxisymmetricShape), "no other notch has a flat counterpart"
            solution = plane.notched_strip(shape)
    return field_of(shape, solution, flat=True)


def field_of(shape: Shape, solution: NotchSolution, flat: bool = False) -> NotchField:
    """The field of a solution that was found at a diameter of 1, at the shape's own size."""
    stresses = {loading: each.nodal_stress() for loading, each in solution.responses.items()}
    mesh = solution.responses["tension"].body.mesh
    return NotchField(shape, mesh, solution.factors, stresses, flat).sized(shape)


def _known_field(shape: Shape, nu: float) -> NotchField | None:
    """The converged field of a shape in diameters, if it can be had without solving for Kt."""
    key = cache_key(shape, nu)
    if kept := recall_field(f"field {key}", shape):
        return kept
    return _converged_field(shape, nu, solution) if (solution := recent.held(key)) else None


def _converged_field(shape: Shape, nu: float, solution: NotchSolution) -> NotchField:
    """The field of the solution of a shape in diameters, which is also stored in the cache."""
    if isinstance(shape, AxisymmetricShape):
        mesh = solution.responses["tension"].body.mesh
        unrefined = len(mesh.cells) == solution.factors["tension"].levels[0].cells
        early = lower_orders(shape, nu, mesh if unrefined else None).factors
        factors = {
            loading: replace(factor, levels=early[loading].levels + factor.levels)
            for loading, factor in solution.factors.items()
        }
        solution = replace(solution, factors=factors)
    keep_field(f"field {cache_key(shape, nu)}", field := field_of(shape, solution))
    return field


def _low_order_field(shape: Shape, nu: float) -> NotchField:
    """The quick field of a 3D shape in diameters, from the cache or else solved and stored."""
    key = f"field of order {_QUICK_ORDER} {cache_key(shape, nu)}"
    if kept := recall_field(key, shape):
        return kept
    from shaftcheck.fem.solid.notches.notch_3d import lowest_order

    responses = lowest_order(shape, nu, _QUICK_ORDER)
    peaks = {loading: _peak(loading, response) for loading, response in responses.items()}
    field = _smoothed(replace(field_of(shape, NotchSolution(peaks, responses)), quick=True))
    keep_field(key, field)
    return field


def _peak(loading: Loading, response: NotchResponse) -> ComputedKt:
    """The peak of one solution, as a factor whose error is unknown."""
    mesh, kt = response.body.mesh, kt_stress(loading, response.stress)
    level = RefinementLevel(mesh.order, len(mesh.cells), len(mesh.points), float(kt.max()))
    equivalent = float(von_mises(response.stress).max()) / nominal_von_mises(loading)
    position = tuple(map(float, response.points[kt.argmax()]))
    return ComputedKt(level.value, np.inf, equivalent, position, (level,))


def _smoothed(field: NotchField) -> NotchField:
    """The same field on the nodes of the next order, so that its picture has finer facets."""
    coarse = field.mesh
    mesh = coarse.at_order(coarse.order + 1)
    weights = shape_functions(coarse.order, lattice(3, mesh.order) / mesh.order)[0]
    stresses = {loading: np.empty((len(mesh.points), 6)) for loading in field.stresses}
    for loading, stress in stresses.items():
        stress[mesh.cells] = weights @ field.stresses[loading][coarse.cells]
    return replace(field, mesh=mesh, stresses=stresses)
