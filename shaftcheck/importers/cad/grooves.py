"""The grooves and undercuts of an outline."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import radians

from shaftcheck.cases.geometry.curves import Curve, least_undercut_width
from shaftcheck.importers.cad.chains import heading, radius_at, rise, run
from shaftcheck.importers.cad.outline import FoundNotch, WorkedOutline

_WIDEST_GROOVE = 0.3
_WIDEST_UNDERCUT = 0.6
"""Over the diameter. Anything wider that has a floor is a segment between two steps."""
_ASSUMED_RADIUS = 0.1
"""The radius of a corner that is drawn sharp, over the lesser of the width and the depth."""
_FEWEST_V_GROOVES = 4
_UPRIGHT = radians(88)


@dataclass(frozen=True)
class _Valley:
    """Curves that fall, a level floor if there is one, and curves that rise again."""

    first: int
    left: list[Curve]
    floor: list[Curve]
    right: list[Curve]

    @property
    def curves(self) -> list[Curve]:
        return [*self.left, *self.floor, *self.right]

    @property
    def stop(self) -> int:
        return self.first + len(self.curves)

    @property
    def root(self) -> float:
        return self.left[-1].end[1]

    @property
    def mouth(self) -> Curve:
        """The straight line from one lip to the other."""
        return Curve(self.left[0].start, self.right[-1].end)

    @property
    def radii(self) -> tuple[float, float]:
        """The radius of the left and of the right corner of the floor; 0 if it is sharp."""
        left, right = (c.radius if c.turn > 0 else 0.0 for c in (self.left[-1], self.right[0]))
        return left, right


def _valleys(outline: WorkedOutline) -> Iterator[_Valley]:
    """Every valley of the outline, from left to right."""

    def wall(index: int, sign: float) -> list[Curve]:
        """The curves from an index on that fall (-1) or rise (1)."""
        stop = index
        while (c := outline.curve(stop)) and sign * rise(c) > 0 and not outline.is_land(c):
            stop += 1
        return outline.chain[index:stop]

    index = 0
    while index < len(outline.chain):
        left = wall(index, -1.0)
        after = outline.chain[index + len(left) :][:1]
        floor = [c for c in after if c.centre is None and abs(rise(c)) <= 2 * outline.reach]
        if left and (right := wall(index + len(left) + len(floor), 1.0)):
            yield _Valley(index, left, floor, right)
        index += len(left) or 1


def drop_v_grooves(outline: WorkedOutline) -> None:
    """Fill each row of close V grooves, which is how some drawings and solids show a thread."""
    rows: list[list[_Valley]] = []
    for valley in _valleys(outline):
        if any(map(outline.is_face, valley.curves)):
            continue
        last = rows[-1][-1] if rows else None
        alike = last and abs(last.root - valley.root) <= 2 * outline.reach
        if last and alike and valley.mouth.start[0] - last.mouth.end[0] < run(last.mouth) / 2:
            rows[-1].append(valley)
        else:
            rows.append([valley])
    for row in reversed([row for row in rows if len(row) >= _FEWEST_V_GROOVES]):
        first, stop, crest = row[0].first, row[-1].stop, row[0].mouth.end[1]
        start, end = row[0].mouth.start, row[-1].mouth.end
        root = outline.numbers.show(2 * row[0].root)
        advice = f"The segment has the diameter of the crests; that of the roots is {root}."
        outline.omit(
            f"a thread or a row of {len(row)} V grooves", outline.chain[first:stop], advice
        )
        outline.redraw(first, stop, start, (start[0], crest), (end[0], crest), end)
    outline.settle()


def take_grooves(outline: WorkedOutline) -> None:
    """Fill each groove, and each relief at a step down to the right, and record it as a notch."""
    for valley in reversed(list(_valleys(outline))):
        before, land = outline.curve(valley.first - 1), outline.curve(valley.stop)
        if not (before and land and outline.is_land(land)):
            continue
        (x, lip), far = valley.mouth.start, valley.mouth.end
        step = lip - radius_at(land, x)
        if abs(step) <= 3 * outline.reach:
            if _is_narrow(valley, _WIDEST_GROOVE):
                _add_groove(outline, valley, land)
                outline.redraw(valley.first, valley.stop, (x, lip), far)
        elif step > 0 and (face := _face_of_step(outline, valley)):
            at, surface = face.start[0], radius_at(land, face.start[0])
            walled = _is_walled(valley)
            if not _is_narrow(valley, _WIDEST_GROOVE if walled else _WIDEST_UNDERCUT, at):
                continue
            if walled and max(valley.radii) <= surface - valley.root + outline.reach:
                _add_groove(outline, valley, land, step_at=at)
            else:
                _add_undercut(outline, valley, at, surface)
            first = valley.first + valley.left.index(face)
            outline.redraw(first, valley.stop, face.start, (at, surface), far)
    outline.settle()


def _is_walled(valley: _Valley) -> bool:
    """Whether a valley ends in an upright wall on its right, and not in a run-out."""
    return heading(valley.right[-1], 1.0) > _UPRIGHT


def _is_narrow(valley: _Valley, share: float, start: float | None = None) -> bool:
    """Whether a valley is a notch, and not a length of shaft of its own."""
    width = valley.mouth.end[0] - (valley.mouth.start[0] if start is None else start)
    rounded = not valley.floor and min(valley.radii) > 0
    return rounded or width <= share * 2 * valley.mouth.end[1]


def _face_of_step(outline: WorkedOutline, valley: _Valley) -> Curve | None:
    """The curve at whose start the step lies: its face, or a fillet as high as the step."""
    above = [c for c in valley.left if c.start[1] > valley.mouth.end[1]]
    faces = [c for c in above if outline.is_face(c)]
    if faces:
        return faces[-1]
    return valley.left[-1] if valley.radii[0] and valley.left[-1] in above else None


def _add_groove(
    outline: WorkedOutline, valley: _Valley, land: Curve, step_at: float | None = None
) -> None:
    """Record a groove, with upright walls and the lesser of its two radii."""
    left, right = valley.radii
    start, end = valley.left[-1].end[0] - left, valley.right[0].start[0] + right
    if step_at is not None:
        start = step_at
    at, width = (start + end) / 2, end - start
    depth = radius_at(land, at) - valley.root
    below = [c for c in valley.curves if c.end[0] > start + outline.reach or step_at is None]
    radius = min(left, right) or _assumed_radius(outline, valley, min(width or depth, depth))
    walls = [c for c in below if c not in (*valley.floor, valley.left[-1], valley.right[0])]
    walls += [c for c in (valley.left[-1], valley.right[0]) if c.turn <= 0]
    if not all(map(outline.is_face, walls)):
        outline.omit("the slope of a groove's walls", below, "They are taken as upright.")
    if abs(left - right) > 2 * outline.reach:
        outline.omit("the larger of a groove's two radii", below, "Both corners have the smaller.")
    sizes = {"depth": depth, "radius": radius}
    if width > 2 * radius + 2 * outline.reach or step_at is not None:
        sizes["width"] = width
    if step_at is None:
        outline.notches.append(FoundNotch("groove", at, sizes))
    else:
        outline.notches.append(FoundNotch("groove", step_at, sizes, against=1.0))


def _add_undercut(outline: WorkedOutline, valley: _Valley, at: float, surface: float) -> None:
    """Record a shoulder with an undercut, which a case has in the form E of DIN 509."""
    depth, width = surface - valley.root, valley.mouth.end[0] - at
    radius = valley.radii[0] or _assumed_radius(outline, valley, min(width, depth))
    least = least_undercut_width(valley.mouth.start[1] - surface, radius, depth)
    if width < least - 2 * outline.reach or _is_walled(valley):
        outline.omit(
            "the exact form of a relief", valley.curves, "It is taken as form E of DIN 509."
        )
    if width < least + 2 * outline.reach:
        width = outline.numbers.up(least + 2 * outline.reach)
    sizes = {"radius": radius, "undercut_depth": depth, "undercut_width": width}
    outline.notches.append(FoundNotch("shoulder", at, sizes))


def _assumed_radius(outline: WorkedOutline, valley: _Valley, size: float) -> float:
    """A radius for a corner that is drawn sharp, which a case does not take. A note says so."""
    radius = outline.numbers.one_digit(_ASSUMED_RADIUS * size)
    advice = (
        f"A radius of {outline.numbers.show(radius)} is ASSUMED, and Kt depends on it: give the"
        " radius that the tool leaves."
    )
    outline.omit("the sharp corners of a groove", valley.curves, advice)
    return radius
