"""Keyseats that are seen from above, as slots on the axis."""

from math import pi

from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.features.keyseats import add_keyseat
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke


def take_slots(interior: Interior) -> None:
    """Find the slots on the axis: with two round ends, or with one and open at a face."""
    gap = interior.gap
    for x, radius, opens_right in sorted(_round_ends(interior), key=lambda end: -end[1]):
        way = 1 if opens_right else -1
        sides = [s for s in interior.levels if abs(abs(s.middle.imag) - radius) <= gap]
        if not any(abs((s.left if opens_right else s.right) - x) <= gap for s in sides):
            continue
        partners = [
            other
            for other, size, opens in _round_ends(interior)
            if opens != opens_right and abs(size - radius) <= gap and way * (other - x) > 0
        ]
        reach = _reach(sides, x, way, gap)
        broken = any(a - radius < reach < b + radius for a, b in interior.view.breaks)
        other = min(partners, key=lambda other: abs(other - x), default=None)
        if other is not None and (broken or way * (reach - other) >= -gap):
            far = other + way * radius
        elif interior.view.is_station(reach) or _is_at_chamfer(interior, reach):
            if interior.hatching.sides(sides[0])[1] or sides[0].style is LineStyle.HIDDEN:
                continue  # a bore with a round bottom looks the same
            far = _face_beyond(interior, reach, way)
        else:
            continue
        start, end = sorted((x - way * radius, far))
        slot = (s for s in interior.within(start, end) if s.farthest <= radius + gap)
        interior.take(
            s
            for s in slot
            if s not in interior.view.circle_arcs and _is_of_slot(s, radius, sides[0])
        )
        add_keyseat(interior, start, end, width=2 * radius)


def _round_ends(interior: Interior) -> list[tuple[float, float, bool]]:
    """The half circles on the axis: each one's centre, its radius, and if it opens rightwards."""
    gap, sweeps = interior.gap, dict[tuple[float, float, bool], float]()
    for arc in interior.strokes:
        if arc.turn and abs(arc.centre.imag) <= gap and arc not in interior.view.circle_arcs:
            end = arc.centre.real, arc.radius, arc.middle.real < arc.centre.real
            same = (
                e
                for e in sweeps
                if abs(e[0] - end[0]) + abs(e[1] - end[1]) <= gap and e[2] == end[2]
            )
            end = next(same, end)
            sweeps[end] = sweeps.get(end, 0.0) + abs(arc.turn)
    hatching = interior.hatching
    may_be_halved = interior.view.silhouette.is_half or hatching.boundaries or hatching.lines
    least = 0.45 * pi if may_be_halved else 0.9 * pi
    return [end for end, sweep in sweeps.items() if sweep > least]


def _reach(sides: list[Stroke], x: float, way: int, gap: float) -> float:
    """How far a slot's sides run on from a position without a gap."""
    reach = way * x
    for near, far in sorted(sorted((way * s.left, way * s.right)) for s in sides):
        if near <= reach + gap:
            reach = max(reach, far)
    return way * reach


def _is_at_chamfer(interior: Interior, x: float) -> bool:
    """Whether the outline slopes or curves at a position."""
    return any(
        s.left < x < s.right and not s.is_level(interior.tolerance) for s in interior.outline
    )


def _face_beyond(interior: Interior, x: float, way: int) -> float:
    """The end of the cylinder's chamfer, if a slot runs out through one at x; else x."""
    for stroke in interior.outline:
        if stroke.left + interior.gap < x < stroke.right - interior.gap:
            return stroke.right if way > 0 else stroke.left
    return x


def _is_of_slot(stroke: Stroke, radius: float, side: Stroke) -> bool:
    """Whether a stroke is the slot's edge or its floor fillet's, and not a bore's below it."""
    return stroke.style is side.style and (bool(stroke.turn) or stroke.farthest > 0.75 * radius)
