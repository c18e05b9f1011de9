"""The header of a segment table: where it stands, and which column holds what."""

from dataclasses import dataclass

from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.units.parse import read_unit
from shaftcheck.importers.spreadsheets.headings import (
    KINDS,
    SegmentColumn,
    is_unit,
    read_heading,
    unit_symbol,
)
from shaftcheck.importers.spreadsheets.worksheets import Worksheet

_HEADER_ROWS = 100


@dataclass(frozen=True)
class TableHeader:
    """The headings of a segment table."""

    row: int
    headings: list[str]
    columns: dict[int, SegmentColumn]
    """The columns that are read, by index."""
    first: int
    """The index of the first row of values."""


def has_header(worksheet: Worksheet) -> bool:
    """Whether some row has the headings of a length and a diameter."""
    return bool(_header_rows(worksheet))


def find_header(worksheet: Worksheet) -> TableHeader:
    """The first header of a worksheet that has one."""
    row = _header_rows(worksheet)[0]
    known = _known(worksheet.rows[row])
    first = max(worksheet.extent(row, i).rows.stop for i in known)
    width = max(len(cells) for cells in worksheet.rows[row:first])
    headings = [_heading(worksheet, range(row, first), i) for i in range(width)]
    columns = _known(headings)
    visible = {each.key for i, each in columns.items() if i not in worksheet.hidden_columns}
    for i in worksheet.hidden_columns & columns.keys():
        if columns[i].key in visible:
            del columns[i]

    measured = {i: each for i, each in columns.items() if each.key in KINDS}
    below = {i: unit_symbol(worksheet.text(first, i).strip("()[] ")) for i in measured}
    if any(below.values()) and _are_units(below, measured):
        columns |= {
            i: SegmentColumn(columns[i].key, columns[i].unit or u) for i, u in below.items()
        }
        first += 1
    if any(each.unit for each in columns.values()):  # then an "ID" with none numbers the rows
        columns = {i: c for i, c in columns.items() if c.unit or headings[i].lower() != "id"}
    header = TableHeader(row, headings, columns, first)
    _check(header, worksheet)
    return header


def _header_rows(worksheet: Worksheet) -> list[int]:
    """The rows near the top that have the headings of a length and a diameter."""
    keys = ({each.key for each in _known(row).values()} for row in worksheet.rows[:_HEADER_ROWS])
    return [
        row
        for row, found in enumerate(keys)
        if "diameter" in found and ("length" in found or {"start", "end"} <= found)
    ]


def _known(headings: list[str]) -> dict[int, SegmentColumn]:
    """The headings that are understood, by their column's index."""
    return {
        i: found
        for i, heading in enumerate(headings)
        if heading and (found := read_heading(heading))
    }


def _heading(worksheet: Worksheet, rows: range, index: int) -> str:
    """One column's heading, where merged cells make the header several rows deep."""
    parts = [text for row in rows if (text := worksheet.text(row, index))]
    whole = " ".join(parts)
    return next((text for text in (whole, *reversed(parts)) if read_heading(text)), whole)


def _are_units(units: dict[int, str], columns: dict[int, SegmentColumn]) -> bool:
    return all(is_unit(unit, KINDS[columns[i].key]) for i, unit in units.items() if unit.strip("-"))


def _check(header: TableHeader, worksheet: Worksheet) -> None:
    """Refuse two columns with one meaning, a heading over several columns, and a wrong unit."""
    first: dict[str, str] = {}
    rename = 'Head them "Diameter", "Bore" or "End diameter".'
    for i, each in header.columns.items():
        where = f'row {header.row + 1} heading "{header.headings[i]}"'
        if each.key in first:
            raise input_error(
                where, f'it and "{first[each.key]}" are both read as {each.key}', rename
            )
        first[each.key] = header.headings[i]
        covered = set(worksheet.extent(header.row, i).columns) - header.columns.keys()
        if any(any(cells[j : j + 1]) for cells in worksheet.rows[header.first :] for j in covered):
            cause = "it is merged over several columns of values"
            raise input_error(where, cause, "Give each column a heading of its own.")
        try:
            if each.unit and each.key in KINDS:
                read_unit(each.unit, KINDS[each.key])
        except CaseError as error:
            raise input_error(where, error.faults[0].cause, 'Write it as "Length (mm)".') from None
