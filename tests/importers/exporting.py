"""STEP text with the habits of other CAD programs, written without the kernel that reads it."""

import re
from itertools import pairwise
from math import atan, degrees, pi


def _field(value):
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, list | tuple):
        return f"({','.join(map(_field, value))})"
    return value if isinstance(value, str) else f"{value:.15E}"


def _pieces(outline):
    """Each line or arc as its ends and its centre. A corner given as a list lies on an arc."""
    ends = [i for i, corner in enumerate(outline) if not isinstance(corner, list)]
    for i, k in pairwise(ends):
        a, middle, b = (complex(*outline[n]) for n in (i, i + 1, k))
        if k == i + 1:
            yield a, b, None
        else:
            w = (b - a) / (middle - a)
            yield a, b, a + (middle - a) * (w - abs(w) ** 2) / (2j * w.imag)


class Exporter:
    """Writes a solid that is turned about x from an outline of (x, radius), from axis to axis.

    With `halves`, each curved face is cut in two, as by SolidWorks. Without, it has whole circles
    for edges and no seam, as from Solid Edge.
    """

    def __init__(self, *, halves, in_degrees=False, negative_tori=False):
        self.halves, self.in_degrees, self.negative_tori = halves, in_degrees, negative_tori
        self.entities = {}

    def add(self, text):
        return self.entities.setdefault(text, f"#{len(self.entities) + 1}")

    def item(self, kind, *fields):
        return self.add(kind + _field(("''", *fields)))

    def point(self, at, side=1):
        return self.item("CARTESIAN_POINT", (at.real, side * at.imag + 0.0, 0))

    def frame(self, origin, axis=(1, 0, 0), reference=(0, 1, 0)):
        directions = (self.item("DIRECTION", each) for each in (axis, reference))
        return self.item("AXIS2_PLACEMENT_3D", origin, *directions)

    def vertex(self, at, side=1):
        return self.item("VERTEX_POINT", self.point(at, side))

    def edge(self, start, end, curve, forwards):
        whole = self.item("EDGE_CURVE", start, end, curve, True)
        return self.item("ORIENTED_EDGE", "*", "*", whole, forwards)

    def rim(self, at, forwards, sides):
        """The edges round the axis through a point of the outline; none on the axis."""
        circle = self.item("CIRCLE", self.frame(self.point(at.real)), at.imag) if at.imag else None
        ends = [(self.vertex(at, s), self.vertex(at, -s if self.halves else s)) for s in sides]
        return [self.edge(*each, circle, forwards) for each in ends if circle]

    def meridian(self, a, b, centre, side, forwards):
        if centre is None:
            way = self.item("DIRECTION", ((b - a).real, side * (b - a).imag, 0))
            curve = self.item("LINE", self.point(a, side), self.item("VECTOR", way, 1000))
        else:
            turn = 1 if ((b - centre) / (a - centre)).imag > 0 else -1
            frame = self.frame(self.point(centre, side), (0, 0, side * turn))
            curve = self.item("CIRCLE", frame, abs(a - centre))
        return self.edge(self.vertex(a, side), self.vertex(b, side), curve, forwards)

    def surface(self, a, b, centre):
        """The surface that a line or an arc sweeps, and whether its normal points outwards."""
        run, rise, wide = (b - a).real, (b - a).imag, max(a, b, key=lambda end: end.imag)
        if centre is None:
            frame = self.frame(self.point(wide.real), (-1 if run * rise < 0 else 1, 0, 0))
            if not run:
                return self.item("PLANE", frame), rise < 0
            if not rise:
                return self.item("CYLINDRICAL_SURFACE", frame, a.imag), run > 0
            angle = (degrees if self.in_degrees else float)(atan(abs(rise / run)))
            return self.item("CONICAL_SURFACE", frame, wide.imag, angle), run > 0
        frame, major, minor = self.frame(self.point(centre.real)), centre.imag, abs(a - centre)
        convex = ((b - centre) / (a - centre)).imag < 0
        if abs(major) < 1e-9:
            return self.item("SPHERICAL_SURFACE", frame, minor), convex
        if abs(major) < minor:
            fields = frame, abs(major), minor, major > 0
            return self.item("DEGENERATE_TOROIDAL_SURFACE", *fields), convex
        if self.negative_tori:
            return self.item("TOROIDAL_SURFACE", frame, -major, minor), not convex
        return self.item("TOROIDAL_SURFACE", frame, major, minor), convex

    def faces(self, a, b, centre):
        sides = (1, -1) if self.halves else (1,)
        if self.halves and (centre is not None or a.real != b.real):
            faces = [
                [
                    [
                        *self.rim(a, True, [side]),
                        self.meridian(a, b, centre, -side, True),
                        *self.rim(b, False, [side]),
                        self.meridian(a, b, centre, side, False),
                    ]
                ]
                for side in sides
            ]
        else:
            faces = [[self.rim(a, True, sides), self.rim(b, False, sides)]]
        for rims in faces:
            loops = [self.item("EDGE_LOOP", edges) for edges in rims if edges]
            if not all(rims) and a.real != b.real:
                loops.append(self.item("VERTEX_LOOP", self.vertex(b if a.imag else a)))
            kind = "FACE_OUTER_BOUND" if self.halves else "FACE_BOUND"
            bounds = [self.item(kind, loop, True) for loop in loops]
            yield self.item("ADVANCED_FACE", bounds, *self.surface(a, b, centre))

    def context(self):
        length = self.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
        angle = self.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        if self.in_degrees:
            size = f"PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE({pi / 180:.10f}),{angle})"
            named = f"NAMED_UNIT({self.add('DIMENSIONAL_EXPONENTS' + _field([0] * 7))})"
            degree = f"CONVERSION_BASED_UNIT('DEGREE',{self.add(size)})"
            angle = self.add(f"({degree} {named} PLANE_ANGLE_UNIT())")
        return self.add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))"
            " REPRESENTATION_CONTEXT('',''))"
        )

    def text(self, outline):
        """The whole file, with its lines broken anywhere."""
        faces = [face for piece in _pieces(outline) for face in self.faces(*piece)]
        solid = self.item("MANIFOLD_SOLID_BREP", self.item("CLOSED_SHELL", faces))
        shape = self.item("ADVANCED_BREP_SHAPE_REPRESENTATION", [solid], self.context())
        field = self.item("APPLICATION_CONTEXT")
        name = r"'Tr\X\E4ger; \X2\8F74\X0\ #1'"
        product = self.item("PRODUCT", name, "$", [self.item("PRODUCT_CONTEXT", field, "''")])
        version = self.item("PRODUCT_DEFINITION_FORMATION", "$", product)
        stage = self.item("PRODUCT_DEFINITION_CONTEXT", field, "'design'")
        part = self.item("PRODUCT_DEFINITION", "$", version, stage)
        owner = self.item("PRODUCT_DEFINITION_SHAPE", "$", part)
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({owner},{shape})")
        data = "".join(f"{number}={text};" for text, number in self.entities.items())
        lines = "\r\n".join(data[start : start + 72] for start in range(0, len(data), 72))
        return f"ISO-10303-21;HEADER;/* a; b */ENDSEC;DATA;\r\n{lines}ENDSEC;END-ISO-10303-21;"


def without_seams(text):
    """A file of the kernel's own with no seams and no curves in the faces' parameters."""
    head, _, data = text.replace("\n", "").partition("DATA;")
    entities = dict(re.findall(r"(#\d+) = ([^;]*);", data))

    def links(number):
        return re.findall(r"#\d+", entities[number])

    def add(entity):
        entities[number := f"#{len(entities) + 1}"] = entity
        return number

    def loops(edges):
        """The edges that are no seams, in groups that share vertices."""
        groups = []
        for edge in edges:
            *ends, curve = links(*links(edge))
            if not entities[curve].startswith("SEAM"):
                met = [group for group in groups if group[0] & set(ends)]
                own = {*ends}.union(*(g[0] for g in met)), [e for g in met for e in g[1]] + [edge]
                groups = [*(group for group in groups if group not in met), own]
        return [add(f"EDGE_LOOP('',({','.join(group[1])}))") for group in groups]

    for face in [number for number, text in entities.items() if text.startswith("ADVANCED_FACE")]:
        for bound in links(face)[:-1]:
            (loop,) = links(bound)
            if entities[loop].startswith("EDGE_LOOP"):
                new = [add(entities[bound].replace(loop, each)) for each in loops(links(loop))]
                entities[face] = re.sub(rf"{bound}\b", ",".join(new), entities[face])
    for edge in [number for number, text in entities.items() if text.startswith("EDGE_CURVE")]:
        if entities[curve := links(edge)[-1]].startswith("SURFACE_CURVE"):
            entities[edge] = re.sub(rf"{curve}\b", links(curve)[0], entities[edge])
    return f"{head}DATA;{''.join(f'{n}={text};' for n, text in entities.items())}ENDSEC;"
