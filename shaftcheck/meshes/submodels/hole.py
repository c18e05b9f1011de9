"""The centrepiece of a cross hole's submodel."""

from math import sqrt

from shaftcheck._typing import Floats
from shaftcheck.cases.model.notches import HoleShape
from shaftcheck.meshes.gmsh_session import Gmsh, add_field
from shaftcheck.meshes.mesh import SolidMesh, check_size
from shaftcheck.meshes.notch_3d.hole_rings import outer_ring_radius, with_rings
from shaftcheck.meshes.notch_3d.prisms import JOINT
from shaftcheck.meshes.submodels.centrepiece import Centrepiece
from shaftcheck.meshes.submodels.surroundings import Surroundings

_MARGIN = 0.3
"""The most diameters from the edge of the hole to a seam."""


class HoleCentrepiece(Centrepiece):
    """A cross hole along y, with the metal on both sides of it."""

    def __init__(self, around: Surroundings, shape: HoleShape, fineness: float) -> None:
        super().__init__(around, _MARGIN, fineness)
        self.shape, a = shape, shape.hole / 2
        nearest = min(abs(line.start[0]) for line in self.outline)
        wide = min(outer_ring_radius(shape) or 0.0, a + 0.65 * (nearest - a))
        self._wide = wide if wide > 1.3 * a else None

    def _floor(self, offset: Floats) -> Floats:
        return 0 * offset

    def mesh(self, gmsh: Gmsh) -> SolidMesh:
        """A small hole is drilled wide, and the metal around it is put back as rings of prisms."""
        R, b, wide, fineness = 0.5, self.shape.bore / 2, self._wide, self.fineness
        a = wide or self.shape.hole / 2
        size = 0.36 * a if wide else min(0.3 * a, 0.14 * R, 0.7 * (R - a), 0.7 * sqrt(a * (R - b)))
        size /= fineness
        check_size(10 * (R - b) / size, 3)
        named = self._cut(gmsh, [(3, gmsh.model.occ.addCylinder(0, -R, 0, 0, 6 * R, 0, a))])
        depth = f"abs({R} - sqrt(y*y + z*z))"
        depth = f"min({depth}, abs(sqrt(y*y + z*z) - {b:.12f}))" if b else depth
        down = f"min({1.5 * size:.12f}, {0.12 if wide else 0.1} * {depth})"
        away = f"{(0.7 if wide else 0.5) / sqrt(fineness):.6f} * abs(sqrt(x*x + z*z) - {a:.12f})"
        fields = [add_field(gmsh, "MathEval", F=f"{size:.12f} + {down} + {away}")]
        if not wide:
            return self._filled(gmsh, fields, named)
        named[JOINT] = named.pop("notch")
        rest = self._filled(gmsh, fields, named)
        return with_rings(rest, self.shape, wide, fineness, self.around.radii)
