"""STEP files of known sizes, in millimetres. Run as a module, it makes the countershaft's."""

import re
from contextlib import contextmanager
from math import cos, pi, radians, sin, sqrt
from pathlib import Path

from shaftcheck.meshes.gmsh_session import new_model

COUNTERSHAFT = Path(__file__).with_name("files") / "countershaft.step"
BEND = 1 - sqrt(0.5)


class Workshop:
    """Turns a bar along x, and cuts it from +y, or from another angle about x."""

    def __init__(self, gmsh):
        self.gmsh, self.occ, self.body = gmsh, gmsh.model.occ, []

    def face(self, corners):
        """A plane face. A corner given as a list is a point on the arc between its neighbours."""
        tags = [self.occ.addPoint(*corner, *[0] * (3 - len(corner))) for corner in corners]
        edges = []
        for i, corner in enumerate(corners):
            after = (i + 1) % len(corners)
            if isinstance(corner, list):
                edges.append(self.occ.addCircleArc(tags[i - 1], tags[i], tags[after], center=False))
            elif not isinstance(corners[after], list):
                edges.append(self.occ.addLine(tags[i], tags[after]))
        return [(2, self.occ.addPlaneSurface([self.occ.addCurveLoop(edges)]))]

    def revolved(self, corners, angle=2 * pi):
        return solids(self.occ.revolve(self.face(corners), 0, 0, 0, 1, 0, 0, angle))

    def turn(self, *outline):
        """Start a solid bar from its outline, as (x, radius)."""
        self.body = self.revolved([(outline[0][0], 0), *outline, (outline[-1][0], 0)])

    def rolled(self, shape, degrees):
        self.occ.rotate(shape, 0, 0, 0, 1, 0, 0, radians(degrees))
        return shape

    def cut(self, tool, degrees=0):
        self.body = self.occ.cut(self.body, self.rolled(tool, degrees))[0]

    def add(self, shape):
        self.body = self.occ.fuse(self.body, shape)[0]

    def cylinder(self, start, vector, diameter):
        return [(3, self.occ.addCylinder(*start, *vector, diameter / 2))]

    def box(self, start, end, floor, width, height=100):
        return [(3, self.occ.addBox(start, floor, -width / 2, end - start, height, width))]

    def prism(self, corners, vector):
        return solids(self.occ.extrude(self.face(corners), *vector))

    def keyseat(self, start, end, width, floor, radius=0.0, degrees=0):
        """Mill a seat with round ends, whose floor is so far from the axis."""
        r = width / 2
        a, b = start + r, end - r
        plan = [(a, r), [start, 0], (a, -r), (b, -r), [end, 0], (b, r)]
        tool = self.prism([type(p)([p[0], floor, p[1]]) for p in plan], (0, 100, 0))
        if radius:
            box = start - 1, floor - 1, -width, end + 1, floor + 1, width
            edges = [tag for _, tag in self.occ.getEntitiesInBoundingBox(*box, 1)]
            self.occ.synchronize()
            own = self.gmsh.model.getBoundary(self.gmsh.model.getBoundary(tool), False, False)
            tool = self.occ.fillet([tool[0][1]], [e for e in edges if (1, e) in own], [radius])
        self.cut(tool, degrees)

    def drill(self, at, diameter, floor=-100, degrees=0):
        self.cut(self.cylinder((at, floor, 0), (0, 200, 0), diameter), degrees)

    def teeth(self, start, end, count, root, tip):
        """A prism with teeth that have straight flanks."""
        steps = (0.0, root), (0.2, tip), (0.5, tip), (0.7, root)
        polar = [(2 * pi * (i + share) / count, r) for i in range(count) for share, r in steps]
        return self.prism([(start, r * cos(a), r * sin(a)) for a, r in polar], (end - start, 0, 0))

    def place(self, axis, angle, shift):
        self.occ.rotate(self.body, 0, 0, 0, *axis, angle)
        self.occ.translate(self.body, *shift)

    def save(self, path, dimension=3):
        """Write the solids alone, or with a dimension of 2 their faces."""
        if dimension == 2:
            self.occ.remove(self.occ.getEntities(3))
        self.occ.synchronize()
        model = self.gmsh.model
        model.setVisibility(model.getEntities(), 0)
        model.setVisibility(model.getEntities(dimension), 1)
        self.gmsh.option.setNumber("Geometry.OCCExportOnlyVisible", 1)
        self.gmsh.write(str(path))
        return path


def solids(entities):
    return [each for each in entities if each[0] == 3]


def fillet(at, low, radius, side):
    """The corners of a full fillet on the right (1) or the left (-1) of a step, left to right."""
    middle = [at + side * BEND * radius, low + BEND * radius]
    return [(at, low + radius), middle, (at + side * radius, low)][::side]


@contextmanager
def workshop():
    with new_model() as gmsh:
        gmsh.option.setNumber("Geometry.Tolerance", 1e-8)
        yield Workshop(gmsh)


def make_countershaft(path):
    """Four diameters, three fillets, end chamfers, a ring groove, a keyseat and a cross hole."""
    with workshop() as shop:
        shop.turn(
            *[(0, 14), (1, 15), *fillet(30, 15, 1, -1), (30, 20), (40, 20)],
            *[*fillet(40, 18.75, 0.2, 1), *fillet(41.85, 18.75, 0.2, -1), (41.85, 20)],
            *[*fillet(110, 20, 2, -1), (110, 25), (170, 25)],
            *[*fillet(170, 15, 1.5, 1), (239, 15), (240, 14)],
        )
        shop.keyseat(50, 100, 12, 15, radius=0.3)
        shop.drill(220, 6)
        shop.save(path)
    header = "FILE_NAME('countershaft','',(''),(''),'','','');"
    path.write_text(re.sub(r"FILE_NAME\(.*?\);", header, path.read_text(), flags=re.DOTALL))
    return path


if __name__ == "__main__":
    make_countershaft(COUNTERSHAFT)
