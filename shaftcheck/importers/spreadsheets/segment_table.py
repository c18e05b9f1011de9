"""A table with one row for each segment, from left to right."""

from itertools import pairwise
from math import isclose
from typing import Any

from shaftcheck.cases.errors import CaseError, Fault, input_error
from shaftcheck.cases.model.materials import listed_material
from shaftcheck.cases.model.shaft import Segment
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.cases.units.numbers import read_number
from shaftcheck.cases.units.parse import read_quantity
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.spreadsheets.header import TableHeader
from shaftcheck.importers.spreadsheets.headings import KINDS, unit_symbol
from shaftcheck.importers.spreadsheets.segment_rows import segment_rows
from shaftcheck.importers.spreadsheets.worksheets import Worksheet, with_decimal_points

_SIZES = ("length", "diameter", "bore", "end_diameter", "end_bore")
_CONSTANTS = ("youngs_modulus", "shear_modulus", "density")


def read(worksheet: Worksheet, header: TableHeader) -> ImportedCase:
    """The shaft of the segment table under a header."""
    imported = ImportedCase("a segment table")
    rows = with_decimal_points(
        segment_rows(worksheet, header, imported), KINDS, worksheet.semicolons
    )
    if not rows:
        raise input_error(
            f"row {header.row + 1}", "no rows follow the headings", "Add the segments."
        )
    units = {each.key: each.unit for each in header.columns.values()}
    segments: dict[int, Segment] = {}
    faults: list[Fault] = []
    reached = None
    for number, cells in rows.items():
        try:
            values = {key: _cell_with_unit(key, text, units[key]) for key, text in cells.items()}
            reached = _span(values, reached)
            sizes = {key: values[key] for key in _SIZES if key in values}
            if "diameter" not in sizes:  # a case may leave it to be sized; a table has lost it
                raise input_error("diameter", "it is missing", "Fill in the cell.")
            segments[number] = Segment._read(sizes, from_file=True)
            imported.add("segment", **sizes, material=_material(values, imported))
        except CaseError as error:
            faults += error.within(f"row {number}").faults
    if faults:
        raise CaseError(*faults)
    if reached is None:
        _refuse_layers(segments)
    _share_material(imported)
    imported.note(
        "A segment table has no supports or loads: add [[support]] and [[force]] entries."
    )
    return imported


def _refuse_layers(segments: dict[int, Segment]) -> None:
    """Refuse two rows of equal length of which one fits inside the other."""
    for (_, left), (number, right) in pairwise(segments.items()):
        nested = right.bore >= left.diameter or left.bore >= right.diameter
        if nested and isclose(left.length, right.length):
            cause = "it and the row above are concentric layers, not segments that lie end to end"
            mend = "Make one row of them, or add the outer one to the case as a [[sleeve]]."
            raise input_error(f"row {number}", cause, mend)


def _cell_with_unit(key: str, text: str, unit: str) -> str:
    """A cell's text with its own unit, or else with that of its column."""
    if key not in KINDS:
        return text
    try:
        typed = read_number(text.lstrip("Øø⌀∅Φφ "))
        if typed and typed.rest:
            text = text.removesuffix(typed.rest) + unit_symbol(typed.rest)
        if typed and typed.number and not typed.rest and not unit:
            raise input_error("", f"{text} has no unit", 'Put it in the heading, as "Length (mm)".')
        text = f"{text} {unit}".strip() if typed and not typed.rest else text
        read_quantity(text, KINDS[key])
    except CaseError as error:
        raise error.under(key) from None
    return text


def _span(values: dict[str, str], reached: float | None) -> float | None:
    """Where a row ends, if it says so. Its start and end give its length, or must agree with it."""
    if not {"start", "end"} <= values.keys():
        return None
    start, end = (read_quantity(values[key], Kind.LENGTH) for key in ("start", "end"))
    if reached is not None and not isclose(start.value, reached, rel_tol=1e-9):
        raise input_error("start", "it is not where the row above ends", "Leave no gap or overlap.")
    length = end.value - start.value
    typed = read_number(values["end"])
    values.setdefault("length", f"{length / end.unit_size:.10g} {typed.rest if typed else ''}")
    if not isclose(read_quantity(values["length"], Kind.LENGTH).value, length, rel_tol=1e-3):
        raise input_error(
            "length", "it is not the distance from start to end", "Correct one of them."
        )
    return end.value


def _material(values: dict[str, str], imported: ImportedCase) -> dict[str, Any] | None:
    """A row's material: a built-in name, constants, or both."""
    material = {key: values[key] for key in _CONSTANTS if key in values}
    if name := values.get("material"):
        try:
            return {"name": listed_material(name).name} | material
        except CaseError:
            imported.note(
                f'Material "{name}" is not built in: give its constants, or a listed name.'
            )
    return material or None


def _share_material(imported: ImportedCase) -> None:
    """Move the material to [material] if every segment has the same one."""
    segments = imported.tables["segment"]
    shared = segments[0]["material"]
    if all(segment["material"] == shared for segment in segments):
        plain = [segment | {"material": None} for segment in segments]
        imported.tables = {"material": shared or {}, "segment": plain}
    if not all(segment["material"] for segment in segments):
        imported.note('Add [material] with a name such as "AISI 1045 CD", or with its constants.')
