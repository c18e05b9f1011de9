"""Arcs of an outline that are drawn in facets, of which one is missing."""

from cmath import phase
from dataclasses import replace
from itertools import takewhile
from math import pi

from shaftcheck.importers.cad.dxf.strokes import Stroke

_LONGEST_FACET = 0.55
_ON_CIRCLE = 0.01
"""The length of a facet, and the distance of its end from the circle, at most, over the radius."""


def with_whole_arcs(chain: list[Stroke], tolerance: float) -> list[Stroke]:
    """A chain in which each arc has taken in the loose facets of its circle, on either side."""
    for _ in range(2):
        chain = [stroke.reversed() for stroke in reversed(_extended(chain, tolerance))]
    return chain


def _extended(chain: list[Stroke], tolerance: float) -> list[Stroke]:
    """A chain with each arc carried on to the end of the last facet that follows it."""
    result, index = [], 0
    while index < len(chain):
        stroke, index = chain[index], index + 1
        if stroke.turn and (count := _facet_count(stroke, chain[index:], tolerance)):
            end, index = chain[index + count - 1].end, index + count
            further = phase((end - stroke.centre) / (stroke.end - stroke.centre))
            stroke = replace(stroke, end=end, turn=stroke.turn + further)
        result.append(stroke)
    return result


def _facet_count(arc: Stroke, following: list[Stroke], tolerance: float) -> int:
    """How many short strokes after an arc lead to the last corner that lies on its circle."""

    def is_short(stroke: Stroke) -> bool:
        near = abs(abs(stroke.end - arc.centre) - arc.radius) <= 2 * tolerance
        return near and stroke.length < _LONGEST_FACET * arc.radius

    def is_facet(stroke: Stroke) -> bool:
        spoke = (stroke.end - arc.centre) / (arc.start - arc.centre)
        within_quadrant = 0 < phase(spoke) * arc.turn <= 1.01 * pi / 2 * abs(arc.turn)
        on_circle = abs(abs(spoke) - 1) < min(_ON_CIRCLE, tolerance / arc.radius)
        slants = not (stroke.is_level(tolerance) or stroke.is_upright(tolerance))
        return slants and on_circle and within_quadrant

    short = enumerate(takewhile(is_short, following), start=1)
    return max((count for count, stroke in short if is_facet(stroke)), default=0)
