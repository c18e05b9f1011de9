"""One side view of a round part."""

from dataclasses import dataclass
from functools import cached_property

from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet, DrawnCircle, DrawnDimension
from shaftcheck.importers.cad.dxf.strokes import Stroke
from shaftcheck.importers.cad.dxf.views.axes import has_centre_line
from shaftcheck.importers.cad.dxf.views.silhouettes import Silhouette
from shaftcheck.importers.cad.dxf.views.slices import radius_at


@dataclass(frozen=True)
class SideView:
    """A silhouette on its sheet. Everything that it gives is in the silhouette's coordinates."""

    sheet: DrawingSheet
    silhouette: Silhouette
    breaks: tuple[tuple[float, float], ...] = ()
    """The stretches in which the view is broken off, and which the silhouette bridges."""

    @property
    def gap(self) -> float:
        return self.sheet.gap

    @cached_property
    def strokes(self) -> list[Stroke]:
        """All the strokes of the sheet."""
        return self.silhouette.axis.strokes(self.sheet.strokes)

    @cached_property
    def circles(self) -> list[DrawnCircle]:
        """All the circles of the sheet."""
        axis = self.silhouette.axis
        return [
            DrawnCircle(axis.point(circle.centre), circle.radius, tuple(axis.strokes(circle.arcs)))
            for circle in self.sheet.circles
        ]

    @cached_property
    def circle_arcs(self) -> set[Stroke]:
        """The strokes that the sheet's circles are drawn with."""
        return {arc for circle in self.circles for arc in circle.arcs}

    @cached_property
    def has_centre_line(self) -> bool:
        return has_centre_line(self.strokes, self.silhouette.start, self.silhouette.end, self.gap)

    @cached_property
    def stations(self) -> list[float]:
        """The positions of the silhouette's corners."""
        return sorted({end.real for stroke in self.silhouette.chain for end in stroke.ends})

    def is_station(self, x: float) -> bool:
        return any(abs(x - station) <= self.gap for station in self.stations)

    def radius_at(self, x: float) -> float:
        return radius_at(self.silhouette.chain, x)

    def holds(self, point: complex) -> bool:
        """Whether a point lies inside the outline or on it."""
        x, radius, gap = point.real, abs(point.imag), self.gap
        if radius > self.silhouette.radius + gap:
            return False
        inside = any(0 < self.radius_at(at) > radius - gap for at in (x, x - gap, x + gap))
        return inside and self.silhouette.start - gap <= x <= self.silhouette.end + gap

    @cached_property
    def lengths(self) -> list[tuple[DrawnDimension, float, float]]:
        """The dimensions along this view, each with the positions of its two ends."""
        axis, found = self.silhouette.axis, []
        reach = self.silhouette.radius + self.silhouette.length
        for each in self.sheet.dimensions:
            if each.is_diameter or abs((each.direction / axis.direction).imag) > 0.01:
                continue
            points = axis.point(each.first), axis.point(each.second)
            between_corners = all(abs(p.imag) < reach and self.is_station(p.real) for p in points)
            if between_corners or all(map(self.holds, points)):
                start, end = sorted(point.real for point in points)
                found.append((each, start, end))
        return found

    @cached_property
    def diameters(self) -> list[tuple[DrawnDimension, float, float]]:
        """The dimensions across this view, each with its position and the diameter as drawn."""
        shape, found = self.silhouette, []
        radii = [end.imag for stroke in shape.chain for end in stroke.ends]
        for each in self.sheet.dimensions:
            if abs((each.direction / shape.axis.direction).real) > 0.01:
                continue
            first, second = shape.axis.point(each.first), shape.axis.point(each.second)
            inner, outer = sorted((abs(first.imag), abs(second.imag)))
            near = shape.start - 3 * shape.radius <= first.real <= shape.end + 3 * shape.radius
            on_outline = near and any(abs(outer - radius) <= self.gap for radius in radii)
            # An internal thread is often drawn at its minor diameter.
            inside = self.holds(first) and self.holds(second) and not each.text.startswith("M")
            if not (on_outline or inside):
                continue
            if abs(first.imag + second.imag) <= self.gap:
                found.append((each, first.real, each.drawn))
            elif inner <= self.gap and each.is_diameter:
                found.append((each, first.real, 2 * outer))
        return found

    @property
    def has_diameter_sign(self) -> bool:
        return any(each.is_diameter for each, *_ in self.diameters)
