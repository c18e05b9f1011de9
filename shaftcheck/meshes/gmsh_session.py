"""A gmsh model with our options: its size fields, and the mesh that it generates."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from shaftcheck._typing import Indices
from shaftcheck.meshes.gmsh_process import gmsh_session
from shaftcheck.meshes.mesh import MeshError, SolidMesh, check_size, corner_tags
from shaftcheck.meshes.simplex import node_numbers

Gmsh = Any
"""The functions of the gmsh module, which have no type hints and return lists for arrays.

Each also has `each`, which calls it on many rows of arguments at once.
"""

_OPTIONS = {
    "General.Terminal": 0,
    "General.AbortOnError": 2,
    "General.NumThreads": 1,
    "Geometry.AutoCoherence": 0,
    "Geometry.Tolerance": 1e-12,
    "Mesh.Algorithm": 6,
    "Mesh.Algorithm3D": 1,
    "Mesh.ElementOrder": 1,
    "Mesh.HighOrderOptimize": 0,
    "Mesh.LcIntegrationPrecision": 1e-4,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.MeshSizeMin": 0,
    "Mesh.OptimizeNetgen": 1,
    "Mesh.OptimizeThreshold": 0.45,
    "Mesh.RecombineAll": 0,
    "Mesh.SecondOrderIncomplete": 0,
    "Mesh.SecondOrderLinear": 0,
    "Mesh.Smoothing": 1,
    "Mesh.SubdivisionAlgorithm": 0,
}


@contextmanager
def new_model() -> Iterator[Gmsh]:
    """An empty gmsh model, in a process apart from any gmsh that the caller uses."""
    with gmsh_session() as gmsh:
        for name, value in _OPTIONS.items():
            gmsh.option.setNumber(name, value)
        gmsh.model.add("shaftcheck")
        yield gmsh


def add_field(gmsh: Gmsh, kind: str, **options: float | str | Sequence[int]) -> int:
    """Add a size field and return its tag."""
    field = gmsh.model.mesh.field
    tag: int = field.add(kind)
    for name, value in options.items():
        if isinstance(value, str):
            field.setString(tag, name, value)
        elif isinstance(value, Sequence):
            field.setNumbers(tag, name, value)
        else:
            field.setNumber(tag, name, value)
    return tag


def graded_field(gmsh: Gmsh, size: float, growth: float, **entities: float | Sequence[int]) -> int:
    """A size that grows by `growth` times the distance from these entities."""
    far = 1e7
    distance = add_field(gmsh, "Distance", **entities)
    sizes = {"SizeMin": size, "SizeMax": size + growth * far}
    return add_field(gmsh, "Threshold", InField=distance, DistMin=0, DistMax=far, **sizes)


def generate(
    gmsh: Gmsh,
    dimension: int,
    order: int,
    fields: Sequence[int],
    boundaries: Mapping[str, Sequence[int]],
) -> SolidMesh:
    """Mesh the model to the least of these size fields. `boundaries` names curves or surfaces."""
    mesher = gmsh.model.mesh
    mesher.field.setAsBackgroundMesh(add_field(gmsh, "Min", FieldsList=fields))
    mesher.generate(dimension)
    count = sum(map(len, mesher.getElements(dimension)[1]))
    if not count:
        raise MeshError("gmsh could not mesh it")
    check_size(count, dimension)
    mesher.setOrder(order)

    tags, coordinates, _ = mesher.getNodes(returnParametricCoord=False)
    points = np.zeros((max(tags) + 1, 3))
    points[tags] = np.reshape(coordinates, (-1, 3))
    (kind,), _, (nodes,) = mesher.getElements(dimension)
    local = np.reshape(mesher.getElementProperties(kind)[4], (-1, dimension))
    multiples = np.rint(order * np.column_stack([1 - local.sum(axis=1), local])).astype(np.intp)
    cells = np.array(nodes, np.intp).reshape(count, -1)[
        :, np.argsort(node_numbers(multiples, order))
    ]

    def corners_on(entities: Sequence[int]) -> Indices:
        found = mesher.getElements.each([(dimension - 1, entity) for entity in entities])
        rows = [np.reshape(on, (len(facets), -1))[:, :dimension] for _, (facets,), (on,) in found]
        return np.vstack(rows).astype(np.intp)

    facets = {name: corners_on(entities) for name, entities in boundaries.items()}
    used, numbered = np.unique(cells, return_inverse=True)
    faces = _faces(cells[:, : dimension + 1], facets)
    return SolidMesh(points[used, :dimension], numbered.reshape(cells.shape), order, faces)


def _faces(corners: Indices, facets: Mapping[str, Indices]) -> dict[str, Indices]:
    """For each named set of facets, the (cell, face) that has each facet's corners."""
    tags = corner_tags(corners.max() + 1)
    names = (tags[corners].sum(axis=1, keepdims=True) - tags[corners]).ravel()
    ranked = np.argsort(names)
    return {
        name: np.column_stack(
            np.divmod(
                ranked[np.searchsorted(names, tags[rows].sum(axis=1), sorter=ranked)],
                corners.shape[1],
            )
        )
        for name, rows in facets.items()
    }
