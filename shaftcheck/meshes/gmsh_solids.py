"""The solids of a STEP file, as points and triangles on their faces.

gmsh's OpenCASCADE reads the file in a process of its own. Its names for the types of faces are not
used, since it calls many cylinders "Unknown". Lengths are in metres.
"""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.reading.size_limits import keep_within
from shaftcheck.meshes.gmsh_process import disposable_gmsh
from shaftcheck.meshes.gmsh_session import Gmsh
from shaftcheck.meshes.mesh import MeshError

SECONDS = 60.0
MOST_SOLIDS = 500
MOST_FACES = 3000
"""In the solid that is read."""
MOST_TRIANGLES = 1_000_000

_MILLIMETRE = 1e-3
"""The kernel converts a file from its own unit to this one."""
_SHARES = (np.arange(7) + 0.43) / 7
"""Where a face is sampled along each of its parameters, clear of poles and of symmetry."""
_DEFLECTION = 6e-4
"""How far triangles may be from their face, over the solid's girth."""
_SIDES = 72
"""The triangles to a whole turn of a face that is meshed."""
_ALONE = "Export the shaft alone, without modelled threads."


@dataclass(frozen=True, eq=False)
class SampledFace:
    """One face of a solid."""

    points: Floats
    """A grid of exact points on the face's surface. Some may lie where the face is trimmed away."""
    normals: Floats
    """The unit normals at those points, out of the solid."""
    triangles: Floats
    """The face itself, indexed [triangle, corner, coordinate], anticlockwise from outside."""
    edges: frozenset[int]
    """Numbers for the face's edges, which neighbours have in common."""


@dataclass(frozen=True)
class SampledSolid:
    """One solid of a file, in the place that any assembly gives it."""

    name: str
    volume: float
    """By the kernel's own quadrature over the exact surfaces."""
    faces: list[SampledFace]
    sewn: bool
    """Whether the file has loose surfaces, which were joined to make the solid."""


def sample_solids(step: str, number: int | None) -> list[SampledSolid | None]:
    """The solids in a STEP file's text. If `number` counts to one, all the others are None.

    If it does not, several solids are sampled coarsely, or without faces if they have too many.
    """
    started = False
    try:
        with TemporaryDirectory() as folder, disposable_gmsh(SECONDS) as gmsh:
            started = True
            path = Path(folder, "solids.step")
            path.write_text(step, encoding="ascii")
            return _sample(gmsh, path, number)
    except TimeoutError:
        cause = f"the CAD kernel did not finish with this file in the limit of {SECONDS:g} s"
        raise input_error("", cause, _ALONE) from None
    except MeshError as error:
        if not started:
            raise input_error("", error.cause, error.mend) from None
        cause = "the CAD kernel cannot read this STEP file, which seems to be damaged"
        raise input_error("", cause, "Export it again.") from None


def _sample(gmsh: Gmsh, path: Path, number: int | None) -> list[SampledSolid | None]:
    """The solids in a file, as `sample_solids` returns them."""
    occ = gmsh.model.occ
    gmsh.option.setNumber("General.Terminal", 0)
    occ.importShapes(str(path), highestDimOnly=True, format="step")
    if sewn := not occ.getEntities(3):
        _sew(gmsh)
    tags = [tag for _, tag in occ.getEntities(3)]
    keep_within(len(tags), MOST_SOLIDS, "solids", _ALONE)
    chosen = [tags[number - 1]] if number and 1 <= number <= len(tags) else tags
    occ.remove([(3, tag) for tag in tags if tag not in chosen], recursive=True)
    occ.synchronize()
    faces = {tag: gmsh.model.getAdjacencies(3, tag)[1] for tag in chosen}
    count = sum(map(len, faces.values()))
    if len(chosen) == 1:
        keep_within(count, MOST_FACES, "faces", _ALONE)
    sampled = count <= MOST_FACES
    triangles = _triangulate(gmsh, fine=len(chosen) == 1) if chosen and sampled else {}

    def solid(tag: int) -> SampledSolid:
        own = [_face(gmsh, face, triangles[face]) for face in faces[tag]] if sampled else []
        volume = occ.getMass(3, tag) * _MILLIMETRE**3
        return SampledSolid(gmsh.model.getEntityName(3, tag), volume, own, sewn)

    return [solid(tag) if tag in chosen else None for tag in tags]


def _sew(gmsh: Gmsh) -> None:
    """Make solids of surfaces that enclose them."""
    count = len(gmsh.model.occ.getEntities(2))
    keep_within(count, MOST_FACES, "faces", _ALONE)
    if count:
        with suppress(MeshError):
            off = dict.fromkeys(("fixDegenerated", "fixSmallEdges", "fixSmallFaces"), False)
            gmsh.model.occ.healShapes(tolerance=1e-3, sewFaces=True, makeSolids=True, **off)


def _triangulate(gmsh: Gmsh, *, fine: bool) -> dict[int, Floats]:
    """The triangles on each face, by its tag: those that the kernel makes for display.

    The kernel leaves some valid faces bare, such as a countersink from Fusion. They are meshed.
    """
    gmsh.option.setNumber("Mesh.StlAngularDeflection", 0.25 if fine else 0.8)
    gmsh.option.setNumber("Mesh.StlLinearDeflectionRelative", int(not fine))
    gmsh.option.setNumber("Mesh.StlLinearDeflection", _DEFLECTION * _girth(gmsh) if fine else 0.1)
    gmsh.model.mesh.importStl()
    triangles = _triangles(gmsh, [tag for _, tag in gmsh.model.getEntities(2)])
    bare = [tag for tag, own in triangles.items() if not len(own)]
    if bare and fine:
        with suppress(MeshError):
            _mesh(gmsh, bare)
            triangles |= _triangles(gmsh, bare)
    return triangles


def _mesh(gmsh: Gmsh, faces: list[int]) -> None:
    """Replace all triangles by a mesh of these faces alone."""
    model = gmsh.model
    model.mesh.clear()
    model.setVisibility(model.getEntities(), 0)
    model.setVisibility([(2, tag) for tag in faces], 1, recursive=True)
    gmsh.option.setNumber("Mesh.MeshOnlyVisible", 1)
    gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", _SIDES)
    model.mesh.generate(2)


def _triangles(gmsh: Gmsh, faces: list[int]) -> dict[int, Floats]:
    """The corners of the triangles that these faces have now."""
    keep_within(int(gmsh.option.getNumber("Mesh.NbTriangles")), MOST_TRIANGLES, "triangles", _ALONE)
    tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
    nodes = np.zeros((max(tags, default=0) + 1, 3))
    nodes[tags] = np.reshape(coordinates, (-1, 3)) * _MILLIMETRE
    corners = {tag: gmsh.model.mesh.getElementsByType(2, tag)[1] for tag in faces}
    return {tag: nodes[np.array(own, np.intp).reshape(-1, 3)] for tag, own in corners.items()}


def _girth(gmsh: Gmsh) -> float:
    """Roughly the diameter of the model's only solid, or of a bar with the area of its tube."""
    ((_, tag),) = gmsh.model.getEntities(3)
    diagonal = np.linalg.norm(
        np.diff(np.reshape(gmsh.model.getBoundingBox(3, tag), (2, 3)), axis=0)
    )
    return float(max(np.sqrt(abs(gmsh.model.occ.getMass(3, tag)) / diagonal), diagonal / 500))


def _face(gmsh: Gmsh, tag: int, triangles: Floats) -> SampledFace:
    """A face with its triangles, and with points and normals on a grid of its parameters."""
    model = gmsh.model
    low, high = np.array(model.getParametrizationBounds(2, tag))
    grid = (low + (high - low) * np.dstack(np.meshgrid(_SHARES, _SHARES))).ravel()
    return SampledFace(
        np.reshape(model.getValue(2, tag, grid), (-1, 3)) * _MILLIMETRE,
        np.reshape(model.getNormal(tag, grid), (-1, 3)),
        triangles,
        frozenset(model.getAdjacencies(2, tag)[1]),
    )
