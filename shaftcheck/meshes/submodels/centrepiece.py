"""The centrepiece of a submodel: the keyseat or hole in a short bar, from one seam to the other."""

from abc import ABC, abstractmethod
from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from math import dist, pi, sqrt

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import Curve, backwards
from shaftcheck.meshes.gmsh_session import Gmsh, add_field, generate, graded_field
from shaftcheck.meshes.mesh import SolidMesh, check_size
from shaftcheck.meshes.notch_3d.bar import ORDERS
from shaftcheck.meshes.simplex import lattice
from shaftcheck.meshes.submodels.curving import with_nodes_moved
from shaftcheck.meshes.submodels.seams import SENSES, Seam, seam
from shaftcheck.meshes.submodels.surroundings import Surroundings, between, straightened
from shaftcheck.meshes.submodels.sweeping import SeamFaces

_STEPS = 200
"""The steps of the midpoint rule that integrates the notch's volume, in each direction."""


class Centrepiece(ABC):
    """A centrepiece. Its boundaries are a notched bar's, with "left" and "right" on the seams."""

    def __init__(self, around: Surroundings, margin: float, fineness: float) -> None:
        self.around, self.fineness = around, fineness
        self.flanks = {"left": around.left, "right": around.right}
        self.seams: dict[str, Seam] = {
            side: seam(around, flank, margin, fineness) for side, flank in self.flanks.items()
        }

    @abstractmethod
    def mesh(self, gmsh: Gmsh) -> SolidMesh:
        """Draw and mesh the centrepiece in an empty gmsh model."""

    @abstractmethod
    def _floor(self, offset: Floats) -> Floats:
        """The y down to which the tool cuts, at this offset from the path of its axis."""

    @cached_property
    def outline(self) -> list[Curve]:
        """The clockwise loop of straight lines around the meridian, named for the boundaries."""
        outer: list[Curve] = []
        inner: list[Curve] = []
        seams = {}
        for side, flank in self.flanks.items():
            top, bottom = self.seams[side].corners[[0, -1], 0]
            chains = between(flank.outer, 0, top), between(flank.inner, 0, bottom)
            seams[side] = [replace(line, name=side) for line in self.seams[side].lines]
            if side == "left":
                outer, inner, seams[side] = (
                    backwards([line.mirrored(0.0) for line in chain])
                    for chain in (*chains, seams[side])
                )
            else:
                outer += chains[0]
                step = Curve(inner[-1].end, chains[1][0].start)
                inner += [step, *chains[1]] if step.length > 1e-7 else chains[1]
        return [
            *(replace(line, name="outer") for line in straightened(outer)),
            *seams["right"],
            *(replace(line, name="bore") for line in backwards(straightened(inner))),
            *seams["left"],
        ]

    @property
    def removed_volume(self) -> float:
        """The volume that the notch takes from the meshed part, found without a mesh."""
        a, end = self.around.tool_radius, self.around.notch_end
        shares = (np.arange(_STEPS) + 0.5) / _STEPS
        z = a * np.sin(pi / 2 * shares)[:, None]
        reach = end - a + np.sqrt(a**2 - z**2)
        x = reach * np.cos(pi * shares)
        areas = a * np.cos(pi / 2 * shares)[:, None] * reach * np.sin(pi * shares) * pi**2 / 2
        outer, inner = (np.sqrt(np.maximum(r**2 - z**2, 0.0)) for r in self.around.radii(x))
        floor = self._floor(np.hypot(np.maximum(np.abs(x) - (end - a), 0.0), z))
        return float((areas * np.maximum(outer - np.maximum(inner, floor), 0.0)).mean())

    def _cut(self, gmsh: Gmsh, tool: list[tuple[int, int]]) -> dict[str, list[int]]:
        """Draw the bar, cut the tool from it, and return the surfaces of each boundary."""
        occ = gmsh.model.occ
        tags = [occ.addPoint(*line.start, 0) for line in self.outline]
        edges = [occ.addLine(a, b) for a, b in zip(tags, [*tags[1:], tags[0]], strict=True)]
        meridian = occ.addPlaneSurface([occ.addCurveLoop(edges)])
        parts = occ.revolve([(2, meridian)], 0, 0, 0, 1, 0, 0, self.around.sector)
        occ.cut([part for part in parts if part[0] == 3], tool)
        occ.synchronize()
        named = defaultdict(list)
        for _, tag in gmsh.model.getBoundary(gmsh.model.getEntities(3), oriented=False):
            named[self._boundary_of(gmsh, tag)].append(tag)
        return dict(named)

    def _boundary_of(self, gmsh: Gmsh, surface: int) -> str:
        """The name of the boundary that a surface lies on."""
        low, high = np.array(gmsh.model.getParametrizationBounds(2, surface))
        probes = low + (high - low) * [[0.2, 0.3], [0.7, 0.4], [0.5, 0.9]]
        x, y, z = np.reshape(gmsh.model.getValue(2, surface, probes.ravel()), (-1, 3)).T
        offsets = [("y", y), ("z", z)]
        for line in self.outline:
            (x0, r0), (x1, r1) = line.start, line.end
            across = (x - x0) * (r1 - r0) - (np.hypot(y, z) - r0) * (x1 - x0)
            offsets.append((line.name, across / line.length))
        return next((name for name, off in offsets if np.abs(off).max() < 2e-7), "notch")

    def _filled(self, gmsh: Gmsh, fields: list[int], named: dict[str, list[int]]) -> SolidMesh:
        """The tetrahedra that gmsh fills the model with, which match the flanks on the seams."""
        for side, each in self.seams.items():
            for surface in named[side]:
                _rule(gmsh, surface, each)
            (x, r), first = each.corners[0], each.angles[1]
            tip = gmsh.model.occ.addPoint(SENSES[side] * x, r, 0)
            fields.append(graded_field(gmsh, r * first, 0.6, PointsList=[tip]))
        gmsh.model.occ.synchronize()
        mesh = generate(gmsh, 3, ORDERS[-1], [*fields, self._largest_cells(gmsh)], named)
        nodes, targets = [], []
        for side, each in self.seams.items():
            faces = SeamFaces.of(mesh, side, each)
            nodes.append(faces.nodes.ravel())
            targets.append(faces.points(lattice(2, mesh.order) / mesh.order).reshape(-1, 3))
        return with_nodes_moved(mesh, np.concatenate(nodes), np.vstack(targets))

    def _largest_cells(self, gmsh: Gmsh) -> int:
        """A size field that keeps curved faces well within the wall, and follows a narrow bore."""
        x = np.array([line.start[0] for line in self.outline])
        R, b = self.around.radii(x)
        size = min(0.7 * R.min(), 1.1 * sqrt((R * (R - b)).min())) / self.fineness
        check_size(5 * np.ptp(x) / size**2, 3)
        if not b.any():
            return add_field(gmsh, "MathEval", F=f"{size:.12f}")
        least = b[b > 0].min()
        check_size(15 * np.ptp(x) / least, 3)
        near_bore = f"{0.9 / self.fineness:.6f} * max({least:.9f}, sqrt(y*y + z*z))"
        return add_field(gmsh, "MathEval", F=f"min({size:.12f}, {near_bore})")


def _rule(gmsh: Gmsh, surface: int, seam: Seam) -> None:
    """Make one surface of a seam one cell wide, with its stations at the seam's angles."""
    mesher, steps = gmsh.model.mesh, np.diff(seam.angles)
    growth = float(steps[1] / steps[0])
    for curve in gmsh.model.getAdjacencies(2, surface)[1]:
        bounds = np.ravel(gmsh.model.getParametrizationBounds(1, curve))
        first, last = np.reshape(gmsh.model.getValue(1, curve, bounds), (2, 3))
        if dist((first[0], np.hypot(*first[1:])), (last[0], np.hypot(*last[1:]))) > 1e-6:
            mesher.setTransfiniteCurve(curve, 2)
        else:
            ratio = growth if first[1] > last[1] else 1 / growth
            mesher.setTransfiniteCurve(curve, len(seam.angles), "Progression", ratio)
    corners = [tag for _, tag in gmsh.model.getBoundary([(2, surface)], False, False, True)]
    if len(corners) == 3:  # a fan, which must start from the axis
        corners.sort(key=lambda tag: np.hypot(*gmsh.model.getValue(0, tag, [])[1:]))
    mesher.setTransfiniteSurface(surface, "Left", corners if len(corners) == 3 else [])
