"""Dimensions and leaders that were exploded into plain lines, arrowheads and text.

Left on the sheet, their lines could close with the outline and pass for a part of the shaft.
"""

from cmath import phase
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from math import radians

import numpy as np
from numpy.typing import NDArray

from shaftcheck.importers.cad.dxf.sheets import limits
from shaftcheck.importers.cad.dxf.sheets.dimensions import dimension_with
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet, DrawnDimension
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke

_MOST_ARROWS = 2_000
_MOST_NUMBERS = 300
_LONGEST_ARROW = 60
"""In gaps of the sheet."""


@dataclass(frozen=True)
class _Arrow:
    """An arrowhead, or the oblique tick that stands for one."""

    tip: complex
    back: complex
    """The vector from the tip to the middle of the base."""
    strokes: tuple[int, ...] = ()


class _Lines:
    """The continuous straight lines of a sheet, to be searched by place."""

    def __init__(self, sheet: DrawingSheet) -> None:
        kept = (LineStyle.VISIBLE, LineStyle.ANNOTATION)
        lines = {i: s for i, s in enumerate(sheet.strokes) if not s.turn and s.style in kept}
        self.strokes, self.indices = lines, np.array(list(lines), dtype=int)
        self.ends = np.array([s.ends for s in lines.values()], dtype=complex).reshape(-1, 2)
        self.gap = sheet.gap
        self._order = np.argsort(self.ends.real.ravel())
        self._xs = self.ends.real.ravel()[self._order]

    def from_point(self, point: complex, reach: float) -> list[tuple[int, Stroke]]:
        """Some lines that end within reach of a point, each turned to start there."""
        first, last = np.searchsorted(self._xs, [point.real - reach, point.real + reach])
        near = self._order[first:last]
        if len(near) > _MOST_ARROWS:
            return []
        near = near[abs(self.ends.ravel()[near] - point) <= reach][:8]
        found = ((int(self.indices[end // 2]), end % 2) for end in near)
        return [(i, self.strokes[i].reversed() if end else self.strokes[i]) for i, end in found]

    def along(self, arrow: _Arrow) -> list[int]:
        """The lines that an arrowhead sits on."""
        ends = (self.ends - arrow.tip) / arrow.back
        in_line = (abs(ends.imag) < 0.02 + 2e-3 * abs(ends.real)).all(axis=1)
        touching = (ends.real.min(axis=1) < 1.1) & (ends.real.max(axis=1) > 0.1)
        return list(self.indices[in_line & touching].tolist())

    def across(self, arrow: _Arrow) -> list[int]:
        """The extension lines at an arrowhead: square to it, and with a loose end just past it."""
        ends = (self.ends - arrow.tip) / arrow.back
        square = (abs(ends.real) < 0.03).all(axis=1) & (ends.imag.prod(axis=1) < 1e-3)
        found = []
        for index in self.indices[square & (abs(ends.imag).min(axis=1) < 2.5)].tolist():
            end = min(self.strokes[index].ends, key=lambda point: abs(point - arrow.tip))
            chords = self.ends[:, 1] - self.ends[:, 0]
            shares = ((end - self.ends[:, 0]) / chords).real.clip(0, 1)
            touching = abs(self.ends[:, 0] + shares * chords - end) < self.gap
            if touching.sum() == 1:
                found.append(index)
        return found


def take_exploded_dimensions(sheet: DrawingSheet) -> None:
    """Mark the lines of exploded dimensions as annotation, and add the dimensions to the sheet."""
    lines = _Lines(sheet)
    arrows = [*_filled_arrows(sheet), *_drawn_arrows(lines), *_ticks(lines)]
    arrows += _unmarked_ends(lines, sheet, np.array([arrow.tip for arrow in arrows], dtype=complex))
    if len(arrows) > _MOST_ARROWS:
        raise limits.too_large("arrowheads", _MOST_ARROWS)
    carried = [(arrow, shafts) for arrow in arrows if (shafts := lines.along(arrow))]
    for arrow, shafts in carried:
        for index in (*arrow.strokes, *shafts, *lines.across(arrow)):
            sheet.strokes[index] = replace(sheet.strokes[index], style=LineStyle.ANNOTATION)
    sheet.dimensions += _dimensions([arrow for arrow, _ in carried], sheet)


def _arrow(tip: complex, first: complex, second: complex, gap: float) -> _Arrow | None:
    """The arrowhead with these corners; None unless they make a small, slender triangle."""
    a, b = first - tip, second - tip
    if not (a and b) or abs(abs(a / b) - 1) > 0.03 or abs(a) > _LONGEST_ARROW * gap:
        return None
    return _Arrow(tip, (a + b) / 2) if radians(8) < abs(phase(a / b)) < radians(48) else None


def _filled_arrows(sheet: DrawingSheet) -> Iterator[_Arrow]:
    """The arrowheads among the filled triangles of a sheet."""
    for points in sheet.triangles:
        for i in range(3) if len(points) == 3 else ():
            if arrow := _arrow(points[i], points[i - 1], points[i - 2], sheet.gap):
                yield arrow


def _drawn_arrows(lines: _Lines) -> Iterator[_Arrow]:
    """Arrowheads of two barbs, open or closed by a third line."""
    reach, seen = lines.gap / 20, set[frozenset[int]]()
    for stroke in lines.strokes.values():
        for tip in stroke.ends if 2 < stroke.length / lines.gap < _LONGEST_ARROW else ():
            for (i, first), (j, second) in combinations(lines.from_point(tip, reach), 2):
                arrow = _arrow(tip, first.end, second.end, lines.gap)
                if arrow and frozenset((i, j)) not in seen:
                    seen.add(frozenset((i, j)))
                    closing = lines.from_point(first.end, reach)
                    base = [k for k, line in closing if abs(line.end - second.end) < reach]
                    yield replace(arrow, strokes=(i, j, *base))


def _ticks(lines: _Lines) -> Iterator[_Arrow]:
    """Short lines at 45°, centred on the end of a longer line whose other end has one too."""
    ticked: dict[int, list[_Arrow]] = {}
    for index, tick in lines.strokes.items():
        if 2 < tick.length / lines.gap < _LONGEST_ARROW:
            for other, line in lines.from_point(tick.middle, lines.gap / 20):
                slant = (tick.direction / line.direction) ** 4
                if abs(slant + 1) < 0.05 and line.length > tick.length:
                    arrow = _Arrow(tick.middle, tick.length * line.direction, (index,))
                    ticked.setdefault(other, []).append(arrow)
    return (arrow for pair in ticked.values() if len(pair) > 1 for arrow in pair)


def _unmarked_ends(
    lines: _Lines, sheet: DrawingSheet, tips: NDArray[np.complex128]
) -> Iterator[_Arrow]:
    """The ends of lines that carry a number and join two extension lines, whatever marks them."""
    middles, chords = lines.ends.mean(axis=1), lines.ends[:, 1] - lines.ends[:, 0]
    numbers = [each for each in sheet.letterings if dimension_with(each.text, 0, 1, 1)]
    for number in numbers[:_MOST_NUMBERS]:
        offsets = (number.at - middles) / chords
        beside = (abs(offsets.real) < 0.2) & (abs(offsets.imag * chords) < 1.5 * number.height)
        for index in lines.indices[beside].tolist()[:4]:
            line = lines.strokes[index]
            back = line.direction * min(number.height, line.length / 2)
            ends = _Arrow(line.start, back), _Arrow(line.end, -back)
            is_marked = all((abs(tips - end) < lines.gap).any() for end in line.ends)
            if not is_marked and all(map(lines.across, ends)):
                yield from ends


def _dimensions(arrows: list[_Arrow], sheet: DrawingSheet) -> Iterator[DrawnDimension]:
    """The dimensions of arrowheads that point apart, with one number written between them."""
    tips, backs = (np.array([getattr(a, name) for a in arrows]) for name in ("tip", "back"))
    places = np.array([lettering.at for lettering in sheet.letterings], dtype=complex)
    heights = np.array([lettering.height for lettering in sheet.letterings])
    for index, arrow in enumerate(arrows):
        offsets = (tips - arrow.tip) / arrow.back
        facing = (abs(offsets.imag) < 0.05) & (offsets.real > 1) & ((backs / arrow.back).real < 0)
        other = int(np.argmin(np.where(facing, offsets.real, np.inf)))
        if not facing[other] or other < index:
            continue
        line = Stroke(arrow.tip, complex(tips[other]))
        offsets = (places - line.middle) / line.direction
        beside = (abs(offsets.imag) < 1.5 * heights) & (abs(offsets.real) < 0.2 * line.length)
        texts = (sheet.letterings[i].text for i in np.flatnonzero(beside))
        found = [dimension_with(text, *line.ends, line.direction) for text in texts]
        if len(found) == 1 and found[0]:
            yield found[0]
