"""The finite-element factors of one notch: solved once for each shape, then recalled."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, astuple, dataclass, replace
from typing import TYPE_CHECKING

from shaftcheck._version import __version__
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error, suggestion
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.notches import (
    AxisymmetricShape,
    Notch,
    Shape,
)
from shaftcheck.fem.solid.notches import cache, recent
from shaftcheck.fem.solid.notches.bounds import check_factors
from shaftcheck.fem.solid.notches.factors import (
    AXISYMMETRIC_TOLERANCE,
    TOLERANCE_3D,
    ComputedKt,
    stored_factor,
)
from shaftcheck.meshes.mesh import MeshError

if TYPE_CHECKING:
    from shaftcheck.fem.solid.notches.convergence import NotchSolution

SOLVER_VERSION = 6
"""Raise this with any change to the meshes or the solvers that can move a factor."""

ShareDone = Callable[[float], None]
"""Is told how much of one notch's solution is done, from 0 to 1."""


@dataclass(frozen=True)
class StressConcentration:
    """A notch's three factors. Each has its `value`, `error`, `von_mises` and `position`."""

    tension: ComputedKt
    bending: ComputedKt
    torsion: ComputedKt

    def __getitem__(self, loading: Loading) -> ComputedKt:
        return {"tension": self.tension, "bending": self.bending, "torsion": self.torsion}[loading]


def stress_concentration(case: Case, name: str) -> StressConcentration:
    """Kt in tension, bending and torsion by finite elements, for the notch of this name.

    The notch is taken alone in a long bar, and the case's overrides are ignored. Raises
    `CaseError` if there is no such notch, or if it cannot be meshed.
    """
    notch = notch_named(case, name)
    with refusing_mesh_errors(notch.label):
        return placed_on_shaft(case, notch, cached_factors(*kt_inputs(case, notch)))


@contextmanager
def refusing_mesh_errors(entry: str) -> Iterator[None]:
    """Turn a `MeshError` into the `CaseError` of this entry."""
    try:
        yield
    except MeshError as error:
        raise input_error(entry, error.cause, error.mend) from None


def notch_named(case: Case, name: str) -> Notch:
    """The case's notch of this name. Raises `CaseError` if there is none."""
    notches = {notch.name: notch for notch in case.notches}
    if name not in notches:
        raise input_error(f'"{name}"', "the case has no such notch", suggestion(name, notches))
    return notches[name]


def kt_inputs(case: Case, notch: Notch) -> tuple[Shape, float]:
    """All that a notch's factors depend on: its proportions and Poisson's ratio."""
    return notch.shape(case).in_diameters(), round(notch.nominal_section(case).material.nu, 10)


def tolerance(shape: Shape) -> float:
    """The error that the solver aims for at this shape, as a share of Kt."""
    return TOLERANCE_3D if shape.mesh == "3d" else AXISYMMETRIC_TOLERANCE


def solve_shape(
    shape: Shape, nu: float, progress: ShareDone = lambda share: None
) -> "NotchSolution":
    """Solve a shape in diameters anew, and store its factors in the cache."""
    from shaftcheck.meshes.gmsh_process import start_gmsh_early

    if shape.mesh:
        start_gmsh_early()
    if shape.mesh == "3d":
        from shaftcheck.fem.solid.notches.notch_3d import solve_3d

        solution = solve_3d(shape, nu, progress=progress)
    elif shape.mesh and isinstance(shape, AxisymmetricShape):
        from shaftcheck.fem.solid.notches.axisymmetric import solve_axisymmetric

        progress(0.0)
        solution = solve_axisymmetric(shape, nu)
    else:
        raise MeshError(
            "it has no finite-element model", "Take the handbook's factor from a check."
        )
    check_factors(shape, solution.factors)
    cache.keep(cache_key(shape, nu), {name: asdict(f) for name, f in solution.factors.items()})
    recent.hold(cache_key(shape, nu), solution)
    return solution


def cached_factors(
    shape: Shape, nu: float, progress: ShareDone = lambda share: None
) -> Mapping[Loading, ComputedKt]:
    """The factors of a shape in diameters, from the cache if it holds valid ones."""
    if kept := cache.recall(cache_key(shape, nu)):
        with suppress(LookupError, TypeError, ValueError, OverflowError, MeshError):
            factors = {loading: stored_factor(kept[loading]) for loading in LOADINGS}
            check_factors(shape, factors)
            return factors
    return solve_shape(shape, nu, progress).factors


def placed_on_shaft(
    case: Case, notch: Notch, factors: Mapping[Loading, ComputedKt]
) -> StressConcentration:
    """A shape's factors, with their peaks moved to the notch's size and position on the shaft.

    Where the notch differs from its shape, as a double keyseat does, its tested ratio is applied.
    """
    size = notch.nominal_section(case).diameter
    rises = case.section_at(notch.at, "left").diameter < case.section_at(notch.at, "right").diameter

    def moved(loading: Loading) -> ComputedKt:
        factor, ratio = factors[loading], notch.kt_ratio(loading)
        x, *across = factor.scaled(size).position
        return replace(
            factor,
            value=ratio * factor.value,
            error=ratio * factor.error,
            von_mises=ratio * factor.von_mises,
            position=(notch.at + (-x if rises else x), *across),
        )

    return StressConcentration(*map(moved, LOADINGS))


def cache_key(shape: Shape, nu: float) -> str:
    """The text under which the cache keeps a shape's factors."""
    numbers = [float(number) for number in (*astuple(shape), nu)]
    return json.dumps([__version__, SOLVER_VERSION, shape.kind, *numbers])
