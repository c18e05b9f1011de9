"""The mesh of a quarter of a bar with an end-milled keyseat."""

from math import ceil, hypot, log, pi

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import lines
from shaftcheck.cases.model.notches import KeyseatShape
from shaftcheck.meshes.gmsh_session import Gmsh, graded_field
from shaftcheck.meshes.mesh import SolidMesh, check_size
from shaftcheck.meshes.notch_3d.bar import NotchedBar, named_surfaces
from shaftcheck.meshes.notch_3d.end_mill import floor_rise, is_swept_from, rule_strips, swept
from shaftcheck.meshes.notch_3d.keyseat_fillet import FilletZone
from shaftcheck.meshes.notch_3d.prisms import JOINT

LONGEST_SIDE = 1.0
"""In diameters, from a seat's middle to its round end. A longer seat's ends act no differently."""
_GROWTH = 2.0
"""The length of each cell along a sharp fillet, over that of its neighbour toward the end."""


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
        surface = np.sqrt(np.maximum(self.R**2 - z**2, 0.0))
        rise = floor_rise(self.shape.width / 2, self.shape.radius, offset)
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
        cutter = swept(gmsh, [*corner, *above], zone.side, travel=2 * zone.side)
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
        along_side = ceil(log(1 + (_GROWTH - 1) * zone.side / (size / fineness), _GROWTH))
        rule_strips(gmsh, around, zone, size / fineness, along_side, _GROWTH)
        boundaries["notch"] = [tag for tag in boundaries["notch"] if tag not in around]
        rest = self._free_mesh(gmsh, fields, boundaries | {JOINT: around})
        return zone.joined(rest, fineness)
