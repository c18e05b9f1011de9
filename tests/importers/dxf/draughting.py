"""Drawings of shafts, made with ezdxf. Points are complex numbers, in millimetres."""

import io
from cmath import exp, phase
from itertools import accumulate, pairwise
from math import degrees, pi, sqrt, tan

import ezdxf
import ezdxf.render.hatching
from ezdxf.math import Matrix44, bulge_to_arc

SEGMENTS = [(25, 40), (35, 150), (45, 20), (30, 50)]
FILLETS = [2, 1.5, 2.5]


def xy(point):
    return point.real, point.imag


def half_outline(segments=SEGMENTS, fillets=FILLETS, chamfer=0):
    """The upper outline from axis to axis, as points each with the turn of the piece after it."""
    radii = [diameter / 2 for diameter, _ in segments]
    *steps, end = accumulate(length for _, length in segments)
    points = [(0j, 0), (1j * (radii[0] - chamfer), 0), (chamfer + 1j * radii[0], 0)]
    for x, (left, right), r in zip(steps, pairwise(radii), fillets, strict=True):
        if left < right:
            points += [
                (complex(x - r, left), pi / 2),
                (complex(x, left + r), 0),
                (x + 1j * right, 0),
            ]
        else:
            points += [
                (x + 1j * left, 0),
                (complex(x, right + r), pi / 2),
                (complex(x + r, right), 0),
            ]
    points += [(complex(end - chamfer, radii[-1]), 0), (complex(end, radii[-1] - chamfer), 0)]
    points.append((complex(end), 0))
    return [a for a, b in pairwise(points) if a[0] != b[0]] + points[-1:]


def mirrored(points):
    return [(point.conjugate(), -turn) for point, turn in points]


class Board:
    """A drawing in the making. `curves` is how its outlines are written."""

    def __init__(self, version="R2010", units=4, curves="lines", one_style=False):
        self.doc = ezdxf.new(version, units=units) if version != "R12" else ezdxf.new(version)
        self.doc.linetypes.add("CENTER", [2.0, 1.25, -0.25, 0.25, -0.25])
        self.doc.linetypes.add("HIDDEN", [0.375, 0.25, -0.125])
        self.space, self.curves, self.one_style = self.doc.modelspace(), curves, one_style

    def line(self, *points, kind="BYLAYER", **attributes):
        attributes["linetype"] = "BYLAYER" if self.one_style and kind == "CENTER" else kind
        for a, b in pairwise(points):
            self.space.add_line(xy(a), xy(b), dxfattribs=attributes)

    def both(self, *points, **attributes):
        """Lines and their mirror images."""
        self.line(*points, **attributes)
        self.line(*(point.conjugate() for point in points), **attributes)

    def box(self, low, high, **attributes):
        corners = low, complex(high.real, low.imag), high, complex(low.real, high.imag), low
        self.line(*corners, **attributes)

    def circle(self, centre, radius):
        self.space.add_circle(xy(centre), radius)

    def text(self, text, at, height=3.5):
        entity = self.space.add_text(text, height=height)
        entity.set_placement(xy(at), align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER)

    def path(self, points):
        """Lines and arcs through points, each given with the turn of the piece after it."""
        vertices = [(*xy(point), tan(turn / 4)) for point, turn in points]
        if self.curves == "lwpolyline":
            self.space.add_lwpolyline(vertices, format="xyb")
        elif self.curves == "polyline":
            self.space.add_polyline2d(vertices, format="xyb")
        else:
            for (a, turn), (b, _) in pairwise(points):
                self.arc(a, b, turn) if turn else self.line(a, b)

    def arc(self, a, b, turn):
        centre, first, last, radius = bulge_to_arc(xy(a), xy(b), tan(turn / 4))
        if self.curves == "facets":
            c = complex(*centre)
            self.line(*(c + (a - c) * exp(1j * turn * i / 8) for i in range(9)))
            return
        if self.curves == "flipped":
            angles = 180 - degrees(last), 180 - degrees(first)
            self.space.add_arc(
                (-centre.x, centre.y), radius, *angles, dxfattribs={"extrusion": (0, 0, -1)}
            )
            return
        arc = self.space.add_arc(centre, radius, degrees(first), degrees(last))
        if self.curves == "splines":
            arc.to_spline()
        elif self.curves == "ellipses":
            arc.to_ellipse()

    def shaft(self, segments=SEGMENTS, fillets=FILLETS, chamfer=0, edges=True, centre=True):
        """A whole outline, with the edges at its steps and chamfers."""
        points = half_outline(segments, fillets, chamfer)
        self.path(points)
        self.path(mirrored(points))
        length = points[-1][0].real
        for x in {point.real for point, _ in points} - {0, length} if edges else ():
            top = max(point.imag for point, _ in points if point.real == x)
            self.line(complex(x, -top), complex(x, top))
        if centre:
            self.line(-6, length + 6, kind="CENTER")
        return self

    def slot(self, start, end, width):
        r = width / 2
        left, right = start + r, end - r
        corners = left + 1j * r, left - 1j * r, right - 1j * r, right + 1j * r, left + 1j * r
        self.path(list(zip(corners, (pi, 0, pi, 0, 0), strict=True)))

    def seat_section(self, centre, diameter, width, depth):
        """A cross-section through a keyseat."""
        R = diameter / 2
        lip, foot = complex(width / 2, sqrt(R**2 - width**2 / 4)), complex(width / 2, R - depth)
        angle = degrees(phase(lip))
        self.space.add_arc(xy(centre), R, 180 - angle, angle)
        self.line(*(centre + p for p in (lip, foot, -foot.conjugate(), -lip.conjugate())))
        self.line(centre - R - 3, centre + R + 3, kind="CENTER")
        self.line(centre - 1j * (R + 3), centre + 1j * (R + 3), kind="CENTER")

    def hatch(self, points, exploded=False):
        hatch = self.space.add_hatch()
        hatch.set_pattern_fill("ANSI31")
        hatch.paths.add_polyline_path([(*xy(point), tan(turn / 4)) for point, turn in points])
        if exploded:
            for a, b in ezdxf.render.hatching.hatch_entity(hatch, jiggle_origin=False):
                self.space.add_line(a, b)
            self.space.delete_entity(hatch)

    def dimension(self, a, b, base, text="<>", factor=1, across=False):
        """A DIMENSION entity, without the block that draws it."""
        attributes = {"dimtype": 32, "angle": 90 if across else 0, "text": text}
        attributes |= {"defpoint": xy(base), "defpoint2": xy(a), "defpoint3": xy(b)}
        entity = self.space.new_entity("DIMENSION", attributes | {"dimstyle": "Standard"})
        style = entity.override()
        style.update({"dimlfac": factor})
        style.commit()

    def loose_dimension(self, a, b, base, text, arrows="solid", offset=0, across=False):
        """A dimension that is exploded into lines, arrowheads and text."""
        tips = [
            complex(base.real, p.imag) if across else complex(p.real, base.imag) for p in (a, b)
        ]
        self.line(*tips)
        for point, tip, other in zip((a, b), tips, tips[::-1], strict=True):
            out, back = (tip - point) / abs(tip - point), 3 * (other - tip) / abs(other - tip)
            self.line(point + offset * out, tip + 2 * out)
            barbs = tip + back * (1 + 0.17j), tip + back * (1 - 0.17j)
            if arrows == "solid":
                self.space.add_solid([xy(p) for p in (*barbs, tip)])
            elif arrows == "dots":
                self.circle(tip, 0.5)
            elif arrows == "ticks":
                self.line(tip - 1 - 1j, tip + 1 + 1j)
            else:
                self.line(barbs[0], tip, barbs[1], *(barbs[:1] if arrows == "closed" else ()))
        self.text(text, sum(tips) / 2 + (-2.5 if across else 2.5j))

    def frame(self, corner=-80 - 170j, scale="1:1", size=1):
        """An A3 frame with a title block, centring marks and the symbol of the projection."""

        def at(point):
            return corner + size * point

        self.box(at(0), at(420 + 297j))
        self.box(at(10 + 10j), at(410 + 287j))
        self.box(at(230 + 10j), at(410 + 50j))
        self.line(at(230 + 30j), at(410 + 30j))
        for a, b in ((148.5j, 15 + 148.5j), (405 + 148.5j, 420 + 148.5j), (320 + 10j, 320 + 50j)):
            self.line(at(a), at(b))
        for text, point in (("DRIVE SHAFT", 270 + 40j), ("SCALE", 250 + 20j), (scale, 268 + 20j)):
            self.text(text, at(point), 3.5 * size)
        self.line(*map(at, (340 + 18j, 348 + 16j, 348 + 24j, 340 + 22j, 340 + 18j)))
        self.line(at(338 + 20j), at(362 + 20j), kind="CENTER")
        for radius in (2, 4):
            self.circle(at(356 + 20j), radius * size)
        return self

    def move(self, angle=0.0, scale=1.0, shift=0j, mirror=False, as_block=False):
        """Turn, scale, mirror and shift all that is drawn: in place, or as a block's reference."""
        entities, y_scale = list(self.space), -scale if mirror else scale
        if as_block:
            block = self.doc.blocks.new(f"VIEW{len(self.doc.blocks)}")
            for entity in entities:
                self.space.move_to_layout(entity, block)
            attributes = {"rotation": degrees(angle), "xscale": scale, "yscale": y_scale}
            self.space.add_blockref(block.name, xy(shift), attributes)
            return self
        matrix = Matrix44.scale(scale, y_scale, scale) @ Matrix44.z_rotate(angle)
        for entity in entities:
            entity.transform(matrix @ Matrix44.translate(*xy(shift), 0))
        return self

    def data(self, binary=False):
        stream = io.BytesIO() if binary else io.StringIO()
        self.doc.write(stream, fmt="bin" if binary else "asc")
        return stream.getvalue() if binary else self.doc.encode(stream.getvalue())
