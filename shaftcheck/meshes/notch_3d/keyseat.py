"""The mesh of a quarter of a bar with an end-milled keyseat."""

from math import ceil, hypot, log, pi

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import Curve, lines
from shaftcheck.cases.model.notches import KeyseatShape
from shaftcheck.meshes.gmsh_session import Gmsh, graded_field
from shaftcheck.meshes.mesh import SolidMesh, check_size
from shaftcheck.meshes.notch_3d.bar import NotchedBar, named_surfaces
from shaftcheck.meshes.notch_3d.keyseat_fillet import FilletZone
from shaftcheck.meshes.notch_3d.prisms import JOINT

LONGEST_SIDE = 1.0
"""In diameters, from a seat's middle to its round end. A longer seat's ends act no differently."""


class KeyseatBar(NotchedBar):
    """A bar with a keyseat, whose straight side runs from x = 0 to `side`."""

    sector = pi

    def __init__(self, shape: KeyseatShape) -> None:
        side = min(shape.length / 2 - shape.width / 2, LONGEST_SIDE * shape.diameter)
        self.shape, self.side = shape, side if side > 1e-3 * shape.width / 2 else 0.0
        super().__init__(shape.diameter, shape.bore, self.side + shape.width / 2)

    @property
    def removed_volume(self) -> float:
        return self._tool_volume(self.shape.width / 2, travel=self.side)

    def _depth(self, z: Floats, offset: Floats) -> Floats:
        half, r = self.shape.width / 2, self.shape.radius
        surface = np.sqrt(np.maximum(self.R**2 - z**2, 0.0))
        rise = r - np.sqrt(r**2 - np.clip(offset - (half - r), 0.0, r) ** 2)
        return np.asarray(np.maximum(surface - (self.R - self.shape.depth + rise), 0.0))

    def mesh(self, gmsh: Gmsh, fineness: float) -> SolidMesh:
        """A sharp floor fillet is cut out with a margin, and put back as a mesh of its own."""
        occ, R = gmsh.model.occ, self.R
        half, floor, r = self.shape.width / 2, R - self.shape.depth, self.shape.radius
        room = min(half, R - hypot(floor, half), floor - self.b)
        zone = FilletZone(self.side, half, floor, r, 0.65 * room)
        sharp = r < 0.7 * zone.reach
        corner = zone.rim if sharp else [zone.fillet]
        size = min(zone.reach, 0.4 * half) if sharp else min(0.5 * r, 0.4 * half, 3 * room)
        check_size(40 * fineness * half * pi / 2 / size, 3)

        above = lines(corner[-1].end, (half, 2 * R), (0.0, 2 * R), (0.0, floor), corner[0].start)
        cutter = _swept(gmsh, [*corner, *above], zone.side)
        occ.cut(self._blank(gmsh), cutter)
        boundaries = named_surfaces(gmsh, self.R, self.b, self.length)
        around = [tag for tag in boundaries["notch"] if is_swept_from(gmsh, tag, zone, corner)]
        ends = [tag for tag in around if occ.getCenterOfMass(2, tag)[0] > zone.side]
        fields = [
            graded_field(gmsh, size / fineness, 0.6, SurfacesList=ends),
            graded_field(gmsh, 0.8 * half / fineness, 0.6, SurfacesList=boundaries["notch"]),
            self._largest_cells(gmsh, fineness),
        ]
        if r > 0.2 * room:  # the peak in bending may then be on the lip, where the round end begins
            lips = [
                t
                for t in boundaries["notch"]
                if (occ.getCenterOfMass(2, t)[:2] > np.array([zone.side, floor + r])).all()
            ]
            fields.append(graded_field(gmsh, 0.25 * half / fineness, 0.6, SurfacesList=lips))
        if not sharp:
            fields.append(
                graded_field(gmsh, size / fineness, 0.6, SurfacesList=around, Sampling=60)
            )
            return self._free_mesh(gmsh, fields, boundaries)
        _rule_strips(gmsh, around, zone, size / fineness)
        boundaries["notch"] = [tag for tag in boundaries["notch"] if tag not in around]
        rest = self._free_mesh(gmsh, fields, boundaries | {JOINT: around})
        return zone.joined(rest, fineness)


def _swept(gmsh: Gmsh, profile: list[Curve], side: float) -> list[tuple[int, int]]:
    """The end mill's path: a profile in (z, y), along the seat's side and round its end."""
    occ = gmsh.model.occ
    tags = [occ.addPoint(side, *curve.start[::-1]) for curve in profile]
    curves = [
        occ.addCircleArc(start, occ.addPoint(side, *curve.centre[::-1]), end)
        if curve.centre
        else occ.addLine(start, end)
        for curve, start, end in zip(profile, tags, [*tags[1:], tags[0]], strict=True)
    ]
    face = [(2, occ.addPlaneSurface([occ.addCurveLoop(curves)]))]
    parts = occ.extrude(occ.copy(face), -2 * side, 0, 0) if side else []
    parts += occ.revolve(face, side, 0, 0, 0, 1, 0, pi / 2)
    return [part for part in parts if part[0] == 3]


def is_swept_from(gmsh: Gmsh, surface: int, zone: FilletZone, curves: list[Curve]) -> bool:
    """Whether each corner of a surface is at an end of one of these curves."""
    tags = gmsh.model.getBoundary([(2, surface)], combined=False, recursive=True)
    corners = zone.unrolled(np.array([gmsh.model.getValue(0, tag, []) for _, tag in tags]))[:, :2]
    ends = np.array([curves[0].start, *(curve.end for curve in curves)])
    gaps = np.linalg.norm(corners[:, None] - ends, axis=2).min(axis=1)
    return bool(gaps.max() < 1e-4 * zone.reach)


def _rule_strips(gmsh: Gmsh, strips: list[int], zone: FilletZone, size: float) -> None:
    """Make each strip one cell wide, with its stations level with those of every other."""
    mesher, growth = gmsh.model.mesh, 2.0
    round_end = max(ceil(zone.half * pi / 2 / size), 4)
    along_side = ceil(log(1 + (growth - 1) * zone.side / size, growth))
    for strip in strips:
        for curve in gmsh.model.getAdjacencies(2, strip)[1]:
            bounds = np.ravel(gmsh.model.getParametrizationBounds(1, curve))
            points = np.reshape(gmsh.model.getValue(1, curve, bounds), (2, 3))
            first, last = zone.unrolled(points)[:, 2]
            if abs(last - first) < 1e-5 * zone.half:
                mesher.setTransfiniteCurve(curve, 2)
            elif (first + last) / 2 > zone.side:
                mesher.setTransfiniteCurve(curve, round_end + 1)
            else:
                ratio = growth if first > last else 1 / growth
                mesher.setTransfiniteCurve(curve, along_side + 1, "Progression", ratio)
        mesher.setTransfiniteSurface(strip)
