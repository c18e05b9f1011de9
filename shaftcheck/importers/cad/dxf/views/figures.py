"""The figures on a sheet: groups of visible strokes that close on each other.

Two strokes touch only where one of them ends on the other. Lines that merely cross, as extension
lines do, stay apart, and whatever hangs loose is cut back to the last place where it touches.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from shaftcheck.importers.cad.dxf.sheets import limits
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke, corners
from shaftcheck.importers.cad.grouping import connected_groups

_Contacts = list[dict[int, float]]
"""For each stroke, the share of its way at which each other stroke touches it."""


def closed_figures(strokes: list[Stroke], gap: float) -> list[list[Stroke]]:
    """The closed figures, largest first. A centre line may close a figure, but is no part of it."""
    contacts = _contacts(strokes, gap)
    drawn = {i for i, stroke in enumerate(strokes) if stroke.style is LineStyle.VISIBLE}
    waiting = list(drawn)
    while waiting:
        index = waiting.pop()
        shares = contacts[index].values()
        if index in drawn and (not shares or max(shares) - min(shares) < 1e-6):
            drawn.remove(index)
            for other in contacts[index]:
                contacts[other].pop(index, None)
                waiting.append(other)
    groups = _groups(drawn, contacts)
    return _by_size([_trimmed(strokes[i], contacts[i], gap) for i in group] for group in groups)


def open_figures(strokes: list[Stroke], gap: float) -> list[list[Stroke]]:
    """The groups of strokes that touch, closed or not, largest first."""
    visible = [stroke for stroke in strokes if stroke.style is LineStyle.VISIBLE]
    groups = _groups(set(range(len(visible))), _contacts(visible, gap))
    return _by_size([visible[i] for i in group] for group in groups if len(group) > 2)


def size_of(figure: list[Stroke]) -> float:
    """The diagonal of the box round a figure."""
    low, high = corners(figure)
    return abs(high - low)


def _by_size(figures: Iterable[list[Stroke]]) -> list[list[Stroke]]:
    return sorted(figures, key=size_of, reverse=True)


def _contacts(strokes: list[Stroke], gap: float) -> _Contacts:
    """Where each two strokes touch. Strokes that overlap touch once, so neither holds the other."""
    ends = np.array([end for stroke in strokes for end in stroke.ends], dtype=complex)
    order = np.argsort(ends.real)
    xs, ys = ends.real[order], ends.imag[order]
    touches: dict[tuple[int, int], list[tuple[float, complex]]] = {}
    for index, stroke in enumerate(strokes):
        low, high = corners(stroke.quadrants())
        first, last = np.searchsorted(xs, [low.real - gap, high.real + gap])
        near = order[first:last][
            (ys[first:last] > low.imag - gap) & (ys[first:last] < high.imag + gap)
        ]
        if stroke.turn:
            near = near[abs(abs(ends[near] - stroke.centre) - stroke.radius) <= gap]
        else:
            near = near[abs(((ends[near] - stroke.start) / stroke.direction).imag) <= gap]
        for end, point in zip(near.tolist(), ends[near].tolist(), strict=True):
            if (other := end // 2) != index and (distance := stroke.distance(point)) <= gap:
                pair = min(index, other), max(index, other)
                touches.setdefault(pair, []).append((distance, point))
        if len(touches) > limits.CONTACTS:
            raise limits.too_large("meetings of lines", limits.CONTACTS)
    contacts: _Contacts = [{} for _ in strokes]
    for (i, j), found in touches.items():
        nearest = min(distance for distance, _ in found) + gap / 100
        points = [point for distance, point in found if distance <= nearest]
        point = sum(points) / len(points)
        contacts[i][j], contacts[j][i] = strokes[i].share_at(point), strokes[j].share_at(point)
    return contacts


def _groups(members: set[int], contacts: _Contacts) -> Iterator[list[int]]:
    """The indices of some strokes, in groups that touch."""
    return map(sorted, connected_groups(sorted(members), contacts.__getitem__))


def _trimmed(stroke: Stroke, contacts: dict[int, float], gap: float) -> Stroke:
    """A stroke without its loose ends."""
    first, last, slack = min(contacts.values()), max(contacts.values()), gap / stroke.length
    first, last = 0.0 if first <= slack else first, 1.0 if last >= 1 - slack else last
    return stroke if (first, last) == (0.0, 1.0) else stroke.part(first, last)
