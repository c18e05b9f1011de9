"""Entries moved along the shaft, with each notch kept on its step or its segment."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from math import floor, log10
from typing import Any

from shaftcheck.cases.case import NOTCH_TABLES, POSITION_KEYS, POSITIONED, SAME_POSITION, Case
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.model.fields import Measured
from shaftcheck.cases.model.introspection import table_keys
from shaftcheck.cases.model.wheels import Wheel
from shaftcheck.cases.reading.reader import loads
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.cases.units.numbers import plain_text, read_number
from shaftcheck.cases.units.parse import read_unit
from shaftcheck.cases.writing.values import rounded_value
from shaftcheck.workbench.document import edits
from shaftcheck.workbench.document.spans import KeyPath
from shaftcheck.workbench.document.spelling import typed_case

_PLACED = [key for key in table_keys(Case).values() if key.field in POSITIONED]
_NOTCHES = [key.key for key in _PLACED if key.field in NOTCH_TABLES]
_AT_STEPS = [key.key for key in _PLACED if getattr(key.table, "at_step", False)]
_WHEELS = [key.key for key in _PLACED if issubclass(key.table or object, Wheel)]
_AT_HUBS = ("keyseat", "press_fit", "spline", "torque")
_DIAMETER_SIGNS = "Øø⌀∅ "


@dataclass(frozen=True)
class Pointer:
    """Where something is dragged to, in metres from the left end."""

    x: float
    reach: float
    """The length of a few pixels. The grid is no finer, and a place this near attracts."""


class Layout:
    """The edges of the segments and the positions of the entries, as a text gives them.

    The text need not be a valid case, but each segment needs its length.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.typed = typed_case(text)
        lengths = [read_length(each.get("length")) for each in self.typed.entries("segment")]
        if not all(length and length > 0 for length in lengths):
            raise input_error("segment", "a length is missing or faulty", "Mend that first.")
        self.edges = [0.0, *accumulate(filter(None, lengths))]
        self.positions: dict[KeyPath, float] = {
            (table.key, index, key): x
            for table in _PLACED
            for index, entry in enumerate(self.typed.entries(table.key))
            for key in POSITION_KEYS
            if (x := read_length(entry.get(key))) is not None
        }
        self.slack = SAME_POSITION * self.edges[-1]

    def unit(self, path: KeyPath = ()) -> str:
        """The unit in which a length is written; failing that, the first segment's."""
        given = (self.typed.get(each) for each in (path, ("segment", 0, "length")))
        return next(filter(None, map(unit_of, given)), "mm")

    def between(self, start: float, end: float) -> Iterator[KeyPath]:
        """The paths of the positions from `start` to `end`."""
        reach = self.slack
        return (path for path, x in self.positions.items() if start - reach <= x <= end + reach)

    def edge_at(self, x: float) -> int | None:
        """The index of the edge at x, if there is one."""
        return next((k for k, edge in enumerate(self.edges) if abs(edge - x) <= self.slack), None)

    def hubs(self) -> dict[KeyPath, KeyPath]:
        """For the position of each joint or torque under a single wheel, that wheel's."""

        def extent(path: KeyPath, key: str) -> float:
            return read_length(self.typed.get((*path[:2], key))) or 0.0

        found = {}
        for joint in (path for path in self.positions if path[0] in _AT_HUBS):
            wheels = [
                wheel
                for wheel, x in self.positions.items()
                if wheel[0] in _WHEELS
                and abs(x - self.positions[joint])
                <= max(extent(joint, "length"), extent(wheel, "width")) / 2 + self.slack
            ]
            if len(wheels) == 1:
                found[joint] = wheels[0]
        return found

    def written(self, lengths: dict[KeyPath, float]) -> str:
        """The text with these lengths, each in the unit that it had."""
        text = self.text
        for path, length in lengths.items():
            if abs(length - (read_length(self.typed.get(path)) or 0.0)) > self.slack:
                value = rounded_value(round(length, 12), Kind.LENGTH, self.unit(path))
                text = edits.set_value(text, path, value)
        return text

    def shifted(self, paths: Iterator[KeyPath], shift: float) -> dict[KeyPath, float]:
        """These positions, moved to the right."""
        return {path: self.positions[path] + shift for path in paths}


def read_length(given: Any) -> float | None:
    """A typed length in metres, or None if it is none."""
    try:
        return Measured(Kind.LENGTH).read(given, from_file=True)
    except CaseError:
        return None


def unit_of(given: Any) -> str:
    """The unit of a typed value, as it was typed; empty if it has none."""
    try:
        number = read_number(plain_text(str(given)).lstrip(_DIAMETER_SIGNS))
    except CaseError:
        return ""
    return number.rest if number else ""


def clean(length: float, least_step: float, unit: str, *, fractions: bool = False) -> float:
    """A length rounded to a step of 1, 2 or 5 in some decade of its unit, or to a power of two."""
    size = read_unit(unit, Kind.LENGTH).size
    least = least_step / size
    steps = [factor * 10.0 ** floor(log10(least)) for factor in (1, 2, 5, 10)]
    if fractions:
        steps = [2.0**power for power in range(-6, 12)]
    step = size * next((each for each in steps if each >= least * (1 - 1e-9)), steps[-1])
    return round(length / step) * step


def dragged(text: str, path: KeyPath, to: Pointer) -> str:
    """The text with something dragged: an entry by its middle, or ("step", n) for an edge.

    A shoulder takes its step along, and a step its notches, while the segments on both sides take
    up the difference. A segment slides between its neighbours with its own notches, and the wheels
    that these hold. A wheel takes along the keyseat, fit, spline or torque under it.
    """
    layout = Layout(text)
    table, index = str(path[0]), int(path[1])
    last = len(layout.edges) - 1
    if table == "step" and 0 < index <= last:
        return _slid(layout, index, index, to.x - layout.edges[index], to.reach)
    if table == "segment" and index < last:
        shift = to.x - (layout.edges[index] + layout.edges[index + 1]) / 2
        first = max(index, 1)
        return _slid(layout, first, max(min(index + 1, last - 1), first), shift, to.reach)
    own = {each: x for each, x in layout.positions.items() if each[:2] == (table, index)}
    if not own:
        return text
    first_path, (start, end) = next(iter(own)), (min(own.values()), max(own.values()))
    if table in _AT_STEPS and (edge := layout.edge_at(start)):
        return _slid(layout, edge, edge, to.x - start, to.reach)
    wanted = to.x - (end - start) / 2
    moved = [*own, *(joint for joint, wheel in layout.hubs().items() if wheel in own)]
    others = [*layout.edges, *(x for each, x in layout.positions.items() if each not in moved)]
    x = min(others, key=lambda other: abs(other - wanted))
    if abs(x - wanted) > to.reach:
        x = _on_grid(layout, first_path, wanted, to.reach)
    x = max(min(x, layout.edges[-1] - (end - start)), 0.0)
    return layout.written(layout.shifted(iter(moved), x - start))


def _on_grid(layout: Layout, path: KeyPath, length: float, reach: float) -> float:
    fractions = bool(re.search(r"\d ?/ ?\d", plain_text(str(layout.typed.get(path)))))
    return clean(length, reach / 2, layout.unit(path), fractions=fractions)


def _slid(layout: Layout, first: int, last: int, shift: float, reach: float) -> str:
    """The text with the edges from `first` to `last` moved, as far as their neighbours allow."""
    edges, left = layout.edges, ("segment", first - 1, "length")
    before = edges[first] - edges[first - 1]
    at_end = last == len(edges) - 1
    after = float("inf") if at_end else edges[last + 1] - edges[last]
    shift = min(max(shift, 2 * reach - before), after - 2 * reach)
    shift = _on_grid(layout, left, before + shift, reach) - before
    if not -before + layout.slack < shift < after - layout.slack:
        return layout.text
    lengths: dict[KeyPath, float] = {left: before + shift}
    if not at_end:
        lengths["segment", last, "length"] = after - shift
    carried = [p for p in layout.between(edges[first], edges[last]) if at_end or p[0] in _NOTCHES]
    carried += _relief_grooves(layout, edges[first], edges[last])
    hubs = layout.hubs()
    wheels = {wheel for joint, wheel in hubs.items() if joint in carried}
    carried += [*wheels, *(joint for joint, wheel in hubs.items() if wheel in wheels)]
    return layout.written(lengths | layout.shifted(iter(carried), shift))


def _relief_grooves(layout: Layout, *steps: float) -> list[KeyPath]:
    """The positions of the notches that stand against the face of one of these steps."""
    try:
        case = loads(layout.text)
    except CaseError:
        return []
    return [
        (table.key, index, "at")
        for table in _PLACED
        if table.key in _NOTCHES
        for index, notch in enumerate(getattr(case, table.field))
        if any(abs(x - step) <= layout.slack for x in notch.relieved_steps(case) for step in steps)
    ]


def with_length(text: str, index: int, length: str) -> str:
    """The text with a segment's new length. Whatever lies beyond it stays on its own segment."""
    path = ("segment", index, "length")
    changed = edits.set_value(text, path, length)
    try:
        old, new = Layout(text), Layout(changed)
    except CaseError:
        return changed
    edge = old.edges[index + 1]
    beyond = [*old.between(edge, float("inf")), *_relief_grooves(old, edge)]
    return new.written(old.shifted(iter(beyond), new.edges[index + 1] - edge))


def with_segment(text: str, index: int, segment: dict[str, Any]) -> str:
    """The text with a segment put in at this index. Whatever lies beyond makes way."""
    old = Layout(text)
    new = Layout(edits.add_entry(text, ("segment",), segment, index))
    edge = old.edges[index]
    at_edge = [path for path in old.between(edge, edge) if path[0] in _AT_STEPS]
    beyond = [*at_edge, *old.between(edge + 2 * old.slack, float("inf"))]
    return new.written(old.shifted(iter(beyond), new.edges[index + 1] - edge))


def without_segment(text: str, index: int) -> str:
    """The text without a segment and its notches. Whatever lies beyond closes the gap."""
    try:
        layout = Layout(text)
    except CaseError:
        return edits.remove(text, ("segment", index))
    start, end = layout.edges[index : index + 2]
    keeps_step = 0 < index < len(layout.edges) - 2
    on_it = layout.between(start + (2 * layout.slack if keeps_step else 0.0), end)
    notches = [path for path in on_it if path[0] in _NOTCHES]
    text = layout.written(layout.shifted(layout.between(end, float("inf")), start - end))
    for path in reversed(notches):
        text = edits.remove(text, path[:2])
    return edits.remove(text, ("segment", index))
