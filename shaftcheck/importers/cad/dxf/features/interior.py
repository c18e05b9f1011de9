"""The strokes inside a view's outline, which its features take one by one."""

from collections.abc import Iterable

from shaftcheck.importers.cad.dxf.features.hatching import Hatching, hatch_lines
from shaftcheck.importers.cad.dxf.sheets import limits
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke, corners
from shaftcheck.importers.cad.dxf.views.slices import radius_at
from shaftcheck.importers.cad.dxf.views.true_lengths import Ruler
from shaftcheck.importers.cad.dxf.views.view import SideView
from shaftcheck.importers.cad.part import DrilledHole, MilledSeat, Omission


class Interior:
    """The strokes in a view that are not yet understood, and the features found so far."""

    def __init__(self, view: SideView, ruler: Ruler) -> None:
        shape = view.silhouette
        self.view, self.ruler = view, ruler
        self.gap, self.tolerance = view.gap, min(shape.tolerance, view.gap)
        self.outline = list(shape.chain)
        self.uneven = list(shape.uneven)
        self.keyseats: list[MilledSeat] = []
        self.holes: list[DrilledHole] = []
        self.drilled: list[tuple[float, float]] = []
        """The stretches of the view that the cross holes take up."""
        self.left_out: list[Omission] = []
        self.notes: list[str] = []

        drawn = (stroke for stroke in view.strokes if stroke.style is not LineStyle.ANNOTATION)
        inside = [stroke for stroke in drawn if view.holds(stroke.middle)]
        if len(inside) > limits.VIEW_STROKES:
            raise limits.too_large("lines and arcs in one view", limits.VIEW_STROKES)
        self.chain_lines = [stroke for stroke in inside if stroke.style is LineStyle.CHAIN]
        inside = [s for s in inside if s.style is not LineStyle.CHAIN and not self._is_plain(s)]
        visible = [stroke for stroke in inside if stroke.style is LineStyle.VISIBLE]
        inside = [
            s for s in inside if s.style is LineStyle.VISIBLE or not self._follows(s, visible)
        ]
        boundaries = (shape.axis.strokes(boundary) for boundary in view.sheet.hatches)
        areas = [each for each in boundaries if view.holds(sum(corners(each)) / 2)]
        self.hatching = Hatching(areas, hatch_lines(inside, self.gap), self.gap)
        self.strokes = inside
        self.take(self.hatching.lines)

    def _is_plain(self, stroke: Stroke) -> bool:
        """Whether a stroke lies on the axis or on the outline."""
        on_axis = stroke.farthest <= self.gap
        return on_axis or any(self._follows(s, self.outline) for s in (stroke, stroke.mirrored()))

    def _follows(self, stroke: Stroke, others: list[Stroke]) -> bool:
        """Whether a stroke lies on others all the way."""
        low, high = stroke.left - stroke.length - self.gap, stroke.right + stroke.length + self.gap
        near = [s for s in others if s.right >= low and s.left <= high and s.start != s.end]
        points = (stroke.along(share) for share in (0.5, 0.1, 0.9))
        return all(any(s.distance(point) <= self.tolerance for s in near) for point in points)

    def take(self, strokes: Iterable[Stroke]) -> None:
        """Count these strokes as understood."""
        taken = set(strokes)
        self.strokes = [stroke for stroke in self.strokes if stroke not in taken]

    def within(self, start: float, end: float) -> list[Stroke]:
        """The strokes that lie wholly between two positions."""
        return [s for s in self.strokes if s.left >= start - self.gap and s.right <= end + self.gap]

    @property
    def levels(self) -> list[Stroke]:
        """The lines along the axis."""
        return [stroke for stroke in self.strokes if stroke.is_level(self.tolerance)]

    @property
    def uprights(self) -> list[Stroke]:
        """The lines across the axis."""
        return [stroke for stroke in self.strokes if stroke.is_upright(self.tolerance)]

    def radius_at(self, x: float) -> float:
        return radius_at(self.outline, x)

    def is_mirrored(self, stroke: Stroke) -> bool:
        """Whether a stroke has a mirror image on the other side of the axis."""
        if self.view.silhouette.is_half:
            return True
        image = stroke.middle.conjugate()
        near = (s for s in self.strokes if s.left - self.gap <= image.real <= s.right + self.gap)
        return any(
            other.distance(image) <= self.tolerance
            and abs(other.middle.imag) > self.gap
            and not other.is_upright(self.tolerance)
            for other in near
        )

    def explain(self, start: float, end: float) -> None:
        """Count it as understood that the two sides of the outline differ in a stretch."""
        self.uneven = [(a, b) for a, b in self.uneven if a < start - self.gap or b > end + self.gap]

    def omit(self, what: str, start: float, end: float, advice: str = "") -> None:
        """Name something that the case leaves out."""
        shape = self.view.silhouette
        first, last = (
            self.ruler.position(min(max(x, shape.start), shape.end)) for x in (start, end)
        )
        self.left_out.append(Omission(what, first, last, advice))
