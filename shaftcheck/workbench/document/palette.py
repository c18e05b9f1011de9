"""New entries, with starting values that suit the shaft that they are put on."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, pairwise, product
from string import ascii_uppercase
from typing import Any

from shaftcheck.cases.case import DRIVE_TABLES, Case
from shaftcheck.cases.derived.torques import stated_torques
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.model.introspection import table_keys
from shaftcheck.cases.rules.partial_case import partial_case
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.cases.units.parse import read_unit
from shaftcheck.cases.writing.values import rounded_value
from shaftcheck.workbench.document import edits
from shaftcheck.workbench.document.positions import (
    Layout,
    Pointer,
    clean,
    read_length,
    with_segment,
)
from shaftcheck.workbench.document.spans import KeyPath
from shaftcheck.workbench.document.spelling import typed_case

STARTING_VALUES: dict[str, dict[str, Any]] = {
    "segment": {"length": 2.0, "diameter": 1.0},
    "force": {"y": ("-1000 N", "-200 lbf")},
    "moment": {"z": ("100 N*m", "1000 lbf*in")},
    "torque": {"value": ("100 N*m", "1000 lbf*in")},
    "distributed": {"y": ("-2 N/mm", "-10 lbf/in")},
    "gear": {"pitch_diameter": 4.0, "torque": ("100 N*m", "1000 lbf*in")},
    "pulley": {"diameter": 5.0, "tension_ratio": 3, "torque": ("100 N*m", "1000 lbf*in")},
    "sprocket": {"pitch_diameter": 4.0, "torque": ("100 N*m", "1000 lbf*in")},
    "disc": {"mass": ("5 kg", "10 lb")},
    "sleeve": {"diameter": 1.4, "bore": 1.0, "density": ("7850 kg/m^3", "0.284 lb/in^3")},
    "shoulder": {"radius": 0.025},
    "groove": {"depth": 0.04, "radius": 0.025},
    "keyseat": {"length": 0.8},
    "hole": {"diameter": 0.12},
    "press_fit": {"length": 0.8},
    "spline": {"length": 0.8, "root_diameter": 0.9},
    "section": {"diameter": 1.0, "bending": ("100 N*m", "1000 lbf*in")},
    "inertia": {"polar_inertia": ("0.1 kg*m^2", "300 lb*in^2")},
}
"""For each table: lengths as multiples of the shaft's diameter, and others in metric and US units.

A table that is not listed starts with its name and position alone.
"""
_USUAL_DIAMETER = 0.04
_BY_INITIAL = (
    *("force", "moment", "torque", "gear", "pulley", "disc"),
    *("shoulder", "keyseat", "hole", "point"),
)
_DRIVES = [key.key for key in table_keys(Case).values() if key.field in DRIVE_TABLES]


def with_new_entry(text: str, table: KeyPath, to: Pointer | None = None) -> tuple[str, KeyPath]:
    """The text with a new entry, at the pointer or else at a free place, and that entry's path."""
    index = len(typed_case(text).get(table) or ())
    if len(table) > 1:
        return edits.add_entry(text, table, {}), (*table, index)
    layout, name = Layout(text), str(table[0])
    keys = table_keys(table_keys(Case)[name].table)
    if name == "segment":
        index = index if to is None else max(sum(edge < to.x for edge in layout.edges[:-1]), 1)
        index = min(index, len(layout.edges) - 1)
        segment = dict(_values(layout, name, layout.edges[index]))
        if not index:
            segment["length"] = _length(layout, 10 * _USUAL_DIAMETER)
        return with_segment(text, index, segment), (name, index)
    if ("at" in keys or "start" in keys) and len(layout.edges) == 1:
        raise input_error("", "there is no shaft to put it on", "Add a segment first.")
    x = _position(layout, name, to) if len(layout.edges) > 1 else 0.0
    entry: dict[str, Any] = {"name": _free_name(layout, name)} if "name" in keys else {}
    if "at" in keys:
        entry["at"] = rounded_value(x, Kind.LENGTH, layout.unit())
    elif "start" in keys:
        half, length = layout.edges[-1] / 8, layout.edges[-1]
        for key, end in (("start", x - half), ("end", x + half)):
            end = min(max(clean(end, length / 200, layout.unit()), 0.0), length)
            entry[key] = rounded_value(end, Kind.LENGTH, layout.unit())
    entry |= _values(layout, name, x)
    if name == "torque" or name in _DRIVES:
        _balance(layout, entry)
    return edits.add_entry(text, table, entry), (name, index)


def _values(layout: Layout, table: str, x: float) -> Iterator[tuple[str, Any]]:
    """The starting values of an entry at x."""
    segments = layout.typed.entries("segment")
    seats = [
        read_length(segment.get("diameter"))
        for segment, (start, end) in zip(segments, pairwise(layout.edges), strict=True)
        if start - layout.slack <= x <= end + layout.slack
    ]
    diameter = min(filter(None, seats), default=_USUAL_DIAMETER)
    for key, value in STARTING_VALUES.get(table, {}).items():
        if value == 1.0 and any(seats):
            yield key, rounded_value(diameter, Kind.LENGTH, layout.unit())
        elif isinstance(value, float):
            yield key, _length(layout, value * diameter)
        elif isinstance(value, tuple):
            yield key, value[1 if read_unit(layout.unit(), Kind.LENGTH).us else 0]
        else:
            yield key, value


def _length(layout: Layout, size: float) -> str:
    return rounded_value(clean(size, size / 30, layout.unit()), Kind.LENGTH, layout.unit())


def _position(layout: Layout, table: str, to: Pointer | None) -> float:
    """Where a new entry goes: on a step if it needs one, and otherwise clear of the others."""
    length = layout.edges[-1]
    if getattr(table_keys(Case)[table].table, "at_step", False):
        taken = [x for path, x in layout.positions.items() if path[0] == table]
        steps = [
            x
            for x, (left, right) in zip(
                layout.edges[1:], pairwise(layout.typed.entries("segment")), strict=False
            )
            if read_length(left.get("end_diameter", left.get("diameter")))
            != read_length(right.get("diameter"))
            and all(abs(x - other) > layout.slack for other in taken)
        ]
        if not steps:
            mend = "Add a segment of another diameter first."
            raise input_error("", f"there is no step without a {table}", mend)
        return min(steps, key=lambda x: abs(x - (to.x if to else 0.0)))
    if to is not None:
        x = clean(to.x, to.reach / 2, layout.unit()) if to.reach else to.x
    elif mates := _free_mates(layout, table):
        x = mates[0]
    elif table == "support" and (made := len(layout.typed.entries(table))) < 2:
        end = min(layout.edges[1] if not made else length - layout.edges[-2], length / 5) / 2
        x = clean(length - end if made else end, end / 6, layout.unit())
    else:
        places = sorted([*layout.edges, *layout.positions.values()])
        start, end = max(pairwise(places), key=lambda gap: gap[1] - gap[0])
        x = clean((start + end) / 2, min(length / 60, (end - start) / 6), layout.unit())
    return min(max(x, 0.0), length)


def _free_mates(layout: Layout, table: str) -> list[float]:
    """For a drive, the positions of the keyseats that have none; for a keyseat, the other way."""
    keyseats, drives = (
        [x for path, x in layout.positions.items() if path[0] in tables]
        for tables in (["keyseat"], _DRIVES)
    )
    if table == "keyseat":
        return [x for x in drives if x not in keyseats]
    return [x for x in keyseats if x not in drives] if table in _DRIVES else []


def _free_name(layout: Layout, table: str) -> str:
    """The first free name: of A, B, C for a support, and of F1, F2 or groove1 for others."""
    entries = (entry for key in layout.typed.tables for entry in layout.typed.entries(key))
    taken = {str(entry.get("name")).lower() for entry in entries}
    stem = table[0].upper() if table in _BY_INITIAL else table
    names = (f"{stem}{number}" for number in count(1))
    if table == "support":
        names = ("".join(word) for n in count(1) for word in product(ascii_uppercase, repeat=n))
    return next(name for name in names if name.lower() not in taken)


def _balance(layout: Layout, entry: dict[str, Any]) -> None:
    """Let a new torque or drive take out what the others put in, if they are out of balance."""
    case, _ = partial_case(layout.typed.tables, from_file=True)
    with suppress(CaseError, ArithmeticError, LookupError):  # the case may be faulty
        torques = [torque for _, torque in stated_torques(case, "max")]
        if abs(sum(torques)) <= 1e-3 * max(map(abs, torques), default=0.0):
            return
        if "torque" in entry:
            del entry["torque"]  # a drive with no torque takes the balance
        else:
            entry["value"] = case.show(-sum(torques), Kind.MOMENT)
