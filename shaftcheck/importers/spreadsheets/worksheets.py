"""A worksheet as rows of text, with all else that bears on what its cells mean."""

import csv
import io
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading import size_limits
from shaftcheck.cases.units.numbers import (
    DECIMAL_COMMA,
    DECIMAL_POINT,
    ambiguous_points,
    plain_text,
)
from shaftcheck.importers.imported_case import ImportedCase

MOST_ROWS, MOST_COLUMNS, _MOST_CELLS = 20_000, 16_384, 5_000_000
TOO_LARGE_MEND = "Keep the segment table alone."

Address = tuple[int, int]
"""The row and the column of a cell, each counted from 0."""


@dataclass(frozen=True)
class CellRange:
    """A rectangle of cells."""

    rows: range
    columns: range

    def __contains__(self, address: Address) -> bool:
        return address[0] in self.rows and address[1] in self.columns


@dataclass
class Worksheet:
    """One tab of a workbook, or a CSV file, which has no name."""

    name: str
    rows: list[list[str]] = field(default_factory=list)
    semicolons: bool = False
    """Whether semicolons separate the cells, as they do where the comma marks decimals."""
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    formulas: set[Address] = field(default_factory=set)
    uncalculated: set[Address] = field(default_factory=set)
    """Formulas that were saved with no result, or with a placeholder for one."""
    stale: bool = False
    """The file says that the saved results of its formulas may be out of date."""
    _merged: dict[int, list[CellRange]] = field(default_factory=dict)
    _cell_count: int = 0

    def put(self, row: int, column: int, value: object) -> None:
        """Store a cell's value as text."""
        if not (text := cell_text(value)):
            return
        size_limits.keep_within(row + 1, MOST_ROWS, "rows", TOO_LARGE_MEND)
        self.rows += [[] for _ in range(len(self.rows), row + 1)]
        cells = self.rows[row]
        self._count(max(column + 1 - len(cells), 0))
        cells.extend("" for _ in range(len(cells), column + 1))
        cells[column] = text

    def put_uncalculated(self, row: int, column: int) -> None:
        """Store a formula that has no result, so that it is taken neither as empty nor as 0."""
        self.put(row, column, "=formula")
        self.uncalculated.add((row, column))

    def merge(self, cells: CellRange) -> None:
        """Merge cells, after all values are stored. Values that the merge covers are dropped."""
        for row in range(cells.rows.start, min(cells.rows.stop, len(self.rows))):
            self._count(1)
            self._merged.setdefault(row, []).append(cells)
            first = cells.columns.start + (row == cells.rows.start)
            for column in range(first, min(cells.columns.stop, len(self.rows[row]))):
                self.rows[row][column] = ""

    def _count(self, cells: int) -> None:
        self._cell_count += cells
        size_limits.keep_within(self._cell_count, _MOST_CELLS, "cells", TOO_LARGE_MEND)

    def text(self, row: int, column: int) -> str:
        """What a cell itself holds. Of merged cells, only the first holds anything."""
        cells = self.rows[row] if 0 <= row < len(self.rows) else []
        return cells[column] if column < len(cells) else ""

    def extent(self, row: int, column: int) -> CellRange:
        """The merged cells to which a cell belongs, or else the cell alone."""
        alone = CellRange(range(row, row + 1), range(column, column + 1))
        return next((each for each in self._merged.get(row, ()) if (row, column) in each), alone)

    def shown(self, row: int, column: int) -> str:
        """The text that is seen at a cell, which may be that of a merged cell over it."""
        cells = self.extent(row, column)
        return self.text(cells.rows.start, cells.columns.start)

    def value(self, row: int, column: int, imported: ImportedCase) -> str:
        """The text of a cell that goes into the case. A formula must have a result to trust."""
        cells = self.extent(row, column)
        first = cells.rows.start, cells.columns.start
        text = self.text(*first)
        if first in self.uncalculated:
            cause = f"cell {cell_name(*first)} is a formula that was saved without its result"
            mend = "Recalculate the whole workbook in a spreadsheet and save it, or type the value."
            raise input_error("", cause, mend)
        if re.fullmatch(r"#[A-Z][A-Z/0_]+[!?]?|Err:\d+", text):
            cause = f"cell {cell_name(*first)} holds the error {text}"
            raise input_error("", cause, "Correct its formula, or type the value.")
        if first in self.formulas and self.stale:
            imported.note(
                "Formulas give their saved results, which the workbook marks as possibly out of "
                "date: recalculate it, save it and import it again."
            )
        elif first in self.formulas and text == "0":
            imported.note(f"Column {column_letters(column)} has a formula whose saved result is 0.")
        return text


def csv_worksheets(text: str) -> Iterator[Worksheet]:
    """A CSV file under each delimiter that it may have. The right one shows a header."""
    stated = re.match(r'"?sep=(.)"?\n', text)
    size_limits.keep_within(text.count("\n"), MOST_ROWS, "rows", TOO_LARGE_MEND)
    for delimiter in stated[1] if stated else ";\t,|":
        try:
            rows = list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
        except (csv.Error, ValueError):
            continue
        yield Worksheet("", [[plain_text(cell) for cell in row] for row in rows], delimiter == ";")


def cell_text(value: object) -> str:
    """A workbook's value as the text that a CSV file would hold."""
    if isinstance(value, float):
        # A fourth decimal keeps a true number from looking like grouped thousands.
        return re.sub(r"^(-?\d{1,3}\.\d{3})$", r"\g<1>0", f"{value:.15g}")
    return "" if value is None else plain_text(str(value))


def column_letters(column: int) -> str:
    """A column's name in a spreadsheet: A for 0, and AA for 26."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def cell_name(row: int, column: int) -> str:
    """A cell's name in a spreadsheet, such as C4."""
    return f"{column_letters(column)}{row + 1}"


def with_decimal_points(
    rows: dict[int, dict[str, str]], numeric: Container[str], semicolons: bool
) -> dict[int, dict[str, str]]:
    """Rows with points for decimal commas. Unambiguous numbers show which mark the file uses."""
    cells = [
        (f"row {n} {k}", text) for n, row in rows.items() for k, text in row.items() if k in numeric
    ]
    commas = any(DECIMAL_COMMA.match(text) for _, text in cells)
    points = any(DECIMAL_POINT.match(text) for _, text in cells)
    if (commas or semicolons) and not points and (faults := tuple(ambiguous_points(cells))):
        raise CaseError(*faults)
    if points or not commas:
        return rows
    lone = re.compile(r"^([^,.]*\d),(\d[^,.]*)$")
    return {
        number: {
            key: lone.sub(r"\1.\2", text) if key in numeric else text for key, text in row.items()
        }
        for number, row in rows.items()
    }
