"""The strokes of one DXF entity, wherever its block and its extrusion vector put it."""

from cmath import exp
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import atan, pi, radians, tau
from typing import Any

import numpy as np
from ezdxf.math import Matrix44, Vec3
from scipy.interpolate import BSpline

from shaftcheck.importers.cad.dxf.sheets import limits
from shaftcheck.importers.cad.dxf.sheets.fitting import fit_curve
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke, as_pair

CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
_SPLINE_FRAME_VERTEX = 16
_IDENTITY = Matrix44()


def project(matrix: Matrix44, point: Any) -> complex:
    """A point of a block, on the sheet."""
    x, y, _ = matrix.transform(point)
    if not abs(x) + abs(y) < limits.COORDINATE:
        raise ValueError("a coordinate is out of range")
    return complex(x, y)


@dataclass
class CurveReader:
    """Turns entities into strokes, and counts the points that this takes."""

    points: int = field(default=0, init=False)

    def strokes(self, entity: Any, matrix: Matrix44, style: LineStyle) -> list[Stroke]:
        """The strokes of an entity that is one of `CURVES`."""
        kind, dxf = entity.dxftype(), entity.dxf
        if kind == "LINE":
            return [Stroke(project(matrix, dxf.start), project(matrix, dxf.end), style=style)]
        if kind == "SPLINE":
            return self._fitted(self._spline_spans(entity.construction_tool()), matrix, style)
        if kind == "ELLIPSE":
            sweep = (dxf.end_param - dxf.start_param) % tau or tau
            spans = [
                list(entity.vertices(dxf.start_param + sweep * np.linspace(a, b, 9)))
                for a, b in pairwise(np.linspace(0, 1, 5))
            ]
            return self._fitted(spans, matrix, style)
        if kind == "POLYLINE" and not entity.is_2d_polyline:
            vertices = entity.points() if entity.is_3d_polyline else []
            points = [project(matrix, vertex) for vertex in vertices]
            points += points[:1] if entity.is_closed else []
            return [Stroke(a, b, style=style) for a, b in pairwise(points)]
        flat, height = _flat_strokes(entity)
        return self._placed(flat, height, entity, matrix, style)

    def _placed(
        self, flat: list[Stroke], height: float, entity: Any, matrix: Matrix44, style: LineStyle
    ) -> list[Stroke]:
        """Strokes in an entity's own plane, on the sheet."""
        plane = entity.ocs()
        origin, along, across = (
            project(matrix, plane.to_wcs(Vec3(x, y, height))) for x, y in ((0, 0), (1, 0), (0, 1))
        )
        along, across = along - origin, across - origin

        def place(point: complex) -> complex:
            return project(_IDENTITY, as_pair(origin + point.real * along + point.imag * across))

        same, mirrored = (abs(across - sign * along) < 1e-7 * abs(along) for sign in (1j, -1j))
        strokes = []
        for stroke in flat:
            if same or mirrored or not stroke.turn:
                turn = stroke.turn if same else -stroke.turn
                strokes.append(Stroke(place(stroke.start), place(stroke.end), turn, style))
            else:
                self._count(17)
                strokes += fit_curve([[place(stroke.along(i / 16)) for i in range(17)]], style)
        return strokes

    def _spline_spans(self, spline: Any) -> list[Any]:
        """Points along a spline between each two of its knots."""
        knots, degree = np.array(spline.knots()), spline.degree
        controls = np.array([point.xyz for point in spline.control_points])
        weights = np.array(spline.weights() or np.ones(len(controls)))[:, None]
        self._count(len(controls) * degree**2 // 4)
        curve = BSpline(knots, np.hstack([controls * weights, weights]), degree)
        breaks = np.unique(knots[degree : len(controls) + 1])
        points = curve(np.linspace(breaks[:-1], breaks[1:], 9, axis=1))
        return list((points[..., :3] / points[..., 3:]).tolist())

    def _fitted(self, spans: Sequence[Any], matrix: Matrix44, style: LineStyle) -> list[Stroke]:
        """The lines and arcs on the sheet through the points along a curve."""
        self._count(sum(map(len, spans)))
        return fit_curve([[project(matrix, point) for point in span] for span in spans], style)

    def _count(self, points: int) -> None:
        """Count points towards the limit."""
        self.points += points
        if self.points > limits.CURVE_POINTS:
            raise limits.too_large("points along its curves", limits.CURVE_POINTS)


def _flat_strokes(entity: Any) -> tuple[list[Stroke], float]:
    """The strokes of an arc, a circle or a polyline in its own plane, and that plane's height."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LWPOLYLINE":
        return list(_bulged(entity.get_points("xyb"), entity.closed)), dxf.elevation
    if kind == "POLYLINE":
        drawn = [v.dxf for v in entity.vertices if not v.dxf.flags & _SPLINE_FRAME_VERTEX]
        vertices = [(v.location.x, v.location.y, v.bulge) for v in drawn]
        return list(_bulged(vertices, entity.is_closed)), Vec3(dxf.elevation).z
    first, sweep = 0.0, tau
    if kind == "ARC":
        first = radians(dxf.start_angle)
        sweep = radians((dxf.end_angle - dxf.start_angle) % 360)
        sweep = sweep or (tau if dxf.end_angle != dxf.start_angle else 0.0)
    centre, count = complex(dxf.center.x, dxf.center.y), 1 if sweep < 1.1 * pi else 2
    points = [centre + dxf.radius * exp(1j * (first + sweep * i / count)) for i in range(count + 1)]
    return [Stroke(a, b, sweep / count) for a, b in pairwise(points) if a != b], dxf.center.z


def _bulged(vertices: Sequence[Sequence[float]], closed: bool) -> Iterator[Stroke]:
    """The strokes between a polyline's vertices, each given as x, y and the bulge that follows."""
    for (x, y, bulge), (x1, y1, _) in pairwise([*vertices, *(vertices[:1] if closed else [])]):
        if (x, y) != (x1, y1):
            turn = 4 * atan(bulge) if abs(bulge) > 1e-6 else 0.0
            yield Stroke(complex(x, y), complex(x1, y1), turn)
