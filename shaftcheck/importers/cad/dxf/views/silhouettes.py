"""The silhouette of a figure about an axis: its radius along its length."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from shaftcheck.importers.cad.dxf.strokes import Axis, Stroke, corners
from shaftcheck.importers.cad.dxf.views.broken_arcs import with_whole_arcs
from shaftcheck.importers.cad.dxf.views.slices import Level, Slice, Stretch, joined, slices

_LEAST_MIRRORED = 0.4
_LEAST_STRAIGHT = 0.4
"""The shares of its length over which a shaft's two sides are alike, and are straight."""


@dataclass(frozen=True)
class Silhouette:
    """The outer surface of a round part, in the coordinates of `axis` and the drawing's units."""

    axis: Axis
    chain: list[Stroke]
    is_half: bool
    open_ends: tuple[bool, bool]
    """Whether the left and the right end lack a face, as at a break."""
    uneven: list[tuple[float, float]]
    """The stretches in which one side lies nearer to the axis than the other."""
    overdrawn: list[tuple[float, float]]
    """The stretches in which something stands on the outline."""
    scatter: float
    """The largest difference between two radii that were taken to be the same."""

    @property
    def start(self) -> float:
        return self.chain[0].left

    @property
    def end(self) -> float:
        return self.chain[-1].right

    @property
    def length(self) -> float:
        return self.end - self.start

    @cached_property
    def radius(self) -> float:
        """The largest radius."""
        return corners(self.chain)[1].imag

    @property
    def tolerance(self) -> float:
        return tolerance_for(self.radius)

    @property
    def cylinders(self) -> list[Stroke]:
        return [stroke for stroke in self.chain if stroke.is_level(self.tolerance)]


def tolerance_for(radius: float) -> float:
    """How far two lines of a view may differ and still be the same, by its largest radius."""
    return 2e-3 * radius


def silhouettes(figure: list[Stroke], axis: Axis, gap: float, is_half: bool) -> list[Silhouette]:
    """The silhouettes along an axis that could be a shaft's. A half lies on one side of it."""
    strokes = axis.strokes(figure)
    low, high = corners(strokes)
    tolerance = min(tolerance_for(max(-low.imag, high.imag)), gap)
    if is_half:
        strokes = [image for stroke in strokes for image in (stroke, stroke.mirrored())]
    faces = [stroke.folded() for stroke in strokes if stroke.is_upright(tolerance)]
    found = (
        _Tracer(axis, faces, gap, tolerance).silhouette(run, is_half)
        for run in _runs(list(slices(strokes, gap, tolerance)), gap)
    )
    return [silhouette for silhouette in found if silhouette]


def _runs(found: list[Slice], gap: float) -> Iterator[list[Slice]]:
    """The slices in groups that follow each other without a gap."""
    first = 0
    for index in range(1, len(found) + 1):
        if index == len(found) or found[index].start - found[index - 1].end > 2 * gap:
            yield found[first:index]
            first = index


@dataclass(frozen=True)
class _Tracer:
    """Follows the outer surface through the slices of one figure."""

    axis: Axis
    faces: list[Stroke]
    gap: float
    tolerance: float

    def silhouette(self, run: list[Slice], is_half: bool) -> Silhouette | None:
        """The outer surface along a run of slices; None unless it is mostly straight and even."""
        alike = [each for each in run if self._is_even(each)]
        run = self._without_stray_ends(run) if alike else []
        if not run:
            return None
        known = {each.above[-1].stroke for each in alike} | {e.below[-1].stroke for e in alike}
        radii = [stroke.middle.imag for stroke in known if stroke.is_level(self.tolerance)]
        stretches, uneven, overdrawn = [], list[Slice](), list[Slice]()
        for each in run:
            outer = max(each.above[-1:] + each.below[-1:], key=lambda level: level.radius)
            if self._is_even(each):
                outer = max(each.above[-1], each.below[-1], key=self._plainness)
            elif mirrored := self._under_clutter(each, outer, radii):
                outer = mirrored
                overdrawn.append(each)
            else:
                uneven.append(each)
            stretches.append(Stretch(each.start, each.end, outer.stroke))
        chain = with_whole_arcs(joined(stretches, self.gap, self.tolerance), self.tolerance)
        length = run[-1].end - run[0].start
        straight = sum(s.right - s.left for s in chain if abs(s.turn) < 0.05 and _is_gentle(s))
        if straight < _LEAST_STRAIGHT * length or _length(uneven) > (1 - _LEAST_MIRRORED) * length:
            return None
        differences = [
            abs(each.above[-1].radius - each.below[-1].radius)
            for each in alike
            if each.above[-1].stroke.is_level(self.tolerance)
            and each.below[-1].stroke.is_level(self.tolerance)
        ]
        open_ends = self._is_open(chain[0], chain[0].start), self._is_open(chain[-1], chain[-1].end)
        spans = self._spans(uneven), self._spans(overdrawn)
        return Silhouette(self.axis, chain, is_half, open_ends, *spans, max(differences, default=0))

    def _plainness(self, level: Level) -> tuple[bool, int, float]:
        """A key for the better of two mirror images.

        A long line beats a curve that only just leaves it, and a whole arc beats a piece of it.
        """
        stroke = level.stroke
        is_line = not stroke.turn and stroke.length > self.gap
        return is_line, round(stroke.length / self.gap / 4), round(abs(stroke.turn), 1)

    def _is_even(self, each: Slice) -> bool:
        """Whether the outermost strokes on the two sides of a slice are mirror images."""
        return bool(each.above and each.below) and self._are_alike(each.above[-1], each.below[-1])

    def _are_alike(self, first: Level, second: Level) -> bool:
        """Whether two strokes are mirror images here. A steep curve is judged square to itself."""
        if abs(first.radius - second.radius) <= self.tolerance:
            return True
        return all(first.stroke.distance(p) <= self.tolerance for p in _samples(second.stroke))

    def _under_clutter(self, each: Slice, outer: Level, radii: Sequence[float]) -> Level | None:
        """The outline under something that is drawn on it; None if one side is cut away instead."""

        def is_known(level: Level) -> bool:
            on_cylinder = level.stroke.is_level(self.tolerance)
            return on_cylinder and any(abs(level.radius - r) <= self.tolerance for r in radii)

        pairs = (a for a in reversed(each.above) if any(self._are_alike(a, b) for b in each.below))
        if (mirrored := next(pairs, None)) is None:
            return None
        is_one_side = any(self._are_alike(mirrored, side[-1]) for side in (each.above, each.below))
        return mirrored if is_one_side or (is_known(mirrored) and not is_known(outer)) else None

    def _without_stray_ends(self, run: list[Slice]) -> list[Slice]:
        """A run without the break lines and symbols that stick out beyond its ends."""

        def belongs(each: Slice, x: float) -> bool:
            if not (each.above and each.below):
                return False
            outer = max(each.above[-1], each.below[-1], key=lambda level: level.radius).stroke
            if outer.freehand and not self._is_even(each):
                return False
            at_face = self._has_face(complex(x, outer.height_at(x)))
            return self._is_even(each) or at_face or outer.is_level(self.tolerance)

        first = next((i for i, each in enumerate(run) if belongs(each, each.start)), len(run))
        last = max((i for i, each in enumerate(run) if belongs(each, each.end)), default=-1)
        return run[first : last + 1]

    def _has_face(self, point: complex) -> bool:
        """Whether an upright line leads from a point towards the axis."""
        return any(
            face.distance(point) <= self.gap
            and min(face.start.imag, face.end.imag) < point.imag - self.tolerance
            for face in self.faces
        )

    def _is_open(self, last: Stroke, point: complex) -> bool:
        return last.is_level(self.tolerance) and not self._has_face(point)

    def _spans(self, found: list[Slice]) -> list[tuple[float, float]]:
        spans = ((run[0].start, run[-1].end) for run in _runs(found, self.gap))
        return [(start, end) for start, end in spans if end - start > 2 * self.gap]


def _samples(stroke: Stroke) -> tuple[complex, ...]:
    return *stroke.ends, stroke.middle


def _is_gentle(stroke: Stroke) -> bool:
    """Whether a stroke is within 30° of the axis."""
    return stroke.start != stroke.end and abs(stroke.direction.imag) < 0.5


def _length(found: list[Slice]) -> float:
    return sum(each.end - each.start for each in found)
