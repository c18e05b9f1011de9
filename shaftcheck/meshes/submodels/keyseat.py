"""The centrepiece of a keyseat's submodel."""

from math import hypot, pi

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import lines
from shaftcheck.cases.model.notches import KeyseatShape
from shaftcheck.meshes.gmsh_session import Gmsh, graded_field
from shaftcheck.meshes.mesh import MeshError, SolidMesh, check_size
from shaftcheck.meshes.notch_3d.end_mill import floor_rise, is_swept_from, rule_strips, swept
from shaftcheck.meshes.notch_3d.keyseat_fillet import FilletZone
from shaftcheck.meshes.notch_3d.prisms import JOINT
from shaftcheck.meshes.submodels.centrepiece import Centrepiece
from shaftcheck.meshes.submodels.seams import graded_steps
from shaftcheck.meshes.submodels.surroundings import Surroundings

_MARGIN = 0.25
"""The most diameters from the end of the seat to a seam."""


class KeyseatCentrepiece(Centrepiece):
    """A whole keyseat, whose floor is parallel to the axis, even in a taper."""

    def __init__(self, around: Surroundings, shape: KeyseatShape, fineness: float) -> None:
        super().__init__(around, _MARGIN, fineness)
        half, floor, end = shape.width / 2, 0.5 - shape.depth, around.notch_end
        side = end - half if end - half > 1e-3 * half else 0.0
        inner = around.radii(np.linspace(-end - half / 2, end + half / 2, 41))[1]
        lowest = float(around.radii(np.linspace(-end, end, 41))[0].min())
        if lowest <= hypot(floor + shape.radius, half):
            raise MeshError("its floor runs out of the taper", "Make it deeper or shorter.")
        if floor <= inner.max():
            raise MeshError("its floor breaks into the bore", "Make it less deep.")
        to_seam = min(each.distance(end, np.array([floor])) for each in self.seams.values())
        self._room = min(half, lowest - hypot(floor, half), floor - inner.max())
        self.zone = FilletZone(
            side, half, floor, shape.radius, min(0.65 * self._room, 0.7 * to_seam)
        )

    def _floor(self, offset: Floats) -> Floats:
        return self.zone.floor + floor_rise(self.zone.half, self.zone.radius, offset)

    def mesh(self, gmsh: Gmsh) -> SolidMesh:
        """A sharp floor fillet is cut out with a margin, and put back as a mesh of its own."""
        zone, fineness, centre = self.zone, self.fineness, gmsh.model.occ.getCenterOfMass
        half, floor, r = zone.half, zone.floor, zone.radius
        sharp = r < 0.7 * zone.reach
        corner = zone.rim if sharp else [zone.fillet]
        size = min(1.2 * zone.reach if sharp else 0.5 * r, 0.4 * half, 3 * self._room) / fineness
        check_size(40 * (half * pi + (0 if sharp else 2 * zone.side)) / size, 3)

        above = lines(corner[-1].end, (half, 2.0), (0.0, 2.0), (0.0, floor), corner[0].start)
        left, right = (swept(gmsh, [*corner, *above], zone.side, zone.side, s) for s in (-1, 1))
        named = self._cut(gmsh, left + right)
        seat = named["notch"]
        around = [tag for tag in seat if is_swept_from(gmsh, tag, zone, corner)]
        ends = [tag for tag in seat if abs(centre(2, tag)[0]) > zone.side]
        fine = [tag for tag in around if tag in ends or not sharp]
        fields = [
            graded_field(gmsh, size, 0.6, SurfacesList=fine, Sampling=20 if sharp else 60),
            graded_field(gmsh, 0.8 * half / fineness, 0.6, SurfacesList=ends),
            graded_field(gmsh, 1.8 * half / fineness, 0.6, SurfacesList=seat),
        ]
        if r > 0.2 * self._room:  # the peak in bending may then be on the lip of a round end
            lips = [tag for tag in ends if centre(2, tag)[1] > floor + r]
            fields.append(graded_field(gmsh, 0.25 * half / fineness, 0.6, SurfacesList=lips))
        if not sharp:
            return self._filled(gmsh, fields, named)
        longest = min(0.4 / fineness, size + zone.side / 2)
        steps = np.diff(graded_steps(zone.side or size, size, longest))
        growth = float(steps[min(1, len(steps) - 1)] / steps[0])
        rule_strips(gmsh, around, zone, size, len(steps), growth)
        named |= {"notch": [tag for tag in seat if tag not in around], JOINT: around}
        return zone.joined(self._filled(gmsh, fields, named), fineness)
