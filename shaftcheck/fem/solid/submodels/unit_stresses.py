"""A submodel's stresses under each unit load: solved once, then recalled. This loads no solver."""

import json
from collections.abc import Callable
from dataclasses import astuple, dataclass, fields

from shaftcheck._disk_cache import keep_arrays, recall_arrays
from shaftcheck._memo import Memo
from shaftcheck._typing import Floats, Indices
from shaftcheck._version import __version__
from shaftcheck.fem.solid.submodels.problem import SubmodelProblem
from shaftcheck.meshes.mesh import MeshError

SOLVER_VERSION = 4
"""Raise this with any change to the meshes or the solver that can move a stress."""
FACE_ORDER = 4
"""The order of the mesh, and of the curved triangles on which stress is kept."""
SURFACES = ("notch", "neighbour", "bore", "outer")
"""The boundaries on which stress is read. All but the last can have a peak and an error."""


@dataclass(frozen=True, eq=False)
class UnitStresses:
    """The meshed part of a submodel, with stresses as (band, component, point, stress)."""

    points: Floats
    """Points on the surfaces, in the order of `SURFACES`. An edge between two is on both."""
    faces: Indices
    """The points of each curved triangle."""
    surface: Indices
    """For each face, its index in `SURFACES`."""
    stress: Floats
    change: Floats
    """What the last order changed the stress by, at the points of all surfaces but the last."""
    nodes: Floats
    cells: Indices
    """Quadratic tetrahedra on `nodes`, for the inside of pictures and for files."""
    nodal_stress: Floats


_recent: Memo[UnitStresses] = Memo(6)


def unit_stresses(problem: SubmodelProblem, progress: Callable[[float], None]) -> UnitStresses:
    """The unit stresses of a problem, from the cache if it has them. Raises `MeshError`."""
    return _recent.recall(problem, lambda: _from_disk_or_solved(problem, progress))


def _from_disk_or_solved(
    problem: SubmodelProblem, progress: Callable[[float], None]
) -> UnitStresses:
    key = json.dumps([__version__, SOLVER_VERSION, "submodel", astuple(problem)])
    arrays = recall_arrays(key)
    if arrays and arrays.keys() == {each.name for each in fields(UnitStresses)}:
        return UnitStresses(**arrays)

    from shaftcheck.fem.solid.submodels.solver import solve_submodel

    try:
        solved = solve_submodel(problem, progress)
    except MemoryError:
        raise MeshError("there is too little memory", "A submodel needs about 2 GB.") from None
    keep_arrays(key, vars(solved))
    return solved
