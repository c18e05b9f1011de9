"""An Excel 97-2003 workbook (.xls), read with xlrd."""

import io
import struct
from typing import Any

from shaftcheck.importers.spreadsheets.worksheets import Address, CellRange, Worksheet

_FORMULA, _END_OF_WORKSHEET = 0x0006, 0x000A
"""The numbers of two records of the file format."""


def read(data: bytes) -> list[Worksheet]:
    """The worksheets of an .xls file. A formula gives the result that was saved with it."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )
    worksheets = [_worksheet(book, index) for index in range(book.nsheets)]
    # The format has no reliable mark for a workbook that a script wrote and nothing calculated.
    # Such a workbook shows itself in that every one of its formulas is empty or 0.
    if all(each.text(*cell) in ("", "0") for each in worksheets for cell in each.formulas):
        for worksheet in worksheets:
            for cell in worksheet.formulas:
                worksheet.put_uncalculated(*cell)
    return worksheets


def _worksheet(book: Any, index: int) -> Worksheet:
    import xlrd

    source = book.sheet_by_index(index)
    worksheet = Worksheet(source.name, hidden=bool(source.visibility))
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            value = cell.value
            if cell.ctype == xlrd.XL_CELL_ERROR:
                value = xlrd.error_text_from_code.get(value, "#N/A")
            elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                value = bool(value)
            elif cell.ctype == xlrd.XL_CELL_DATE:
                value = "a date"
            worksheet.put(row, column, value)
    worksheet.hidden_rows = {row for row, info in source.rowinfo_map.items() if info.hidden}
    worksheet.hidden_columns = {
        column for column, info in source.colinfo_map.items() if info.hidden or not info.width
    }
    worksheet.formulas = _formula_cells(book.mem, book._sh_abs_posn[index])
    for top, bottom, left, right in source.merged_cells:
        worksheet.merge(CellRange(range(top, bottom), range(left, right)))
    return worksheet


def _formula_cells(stream: bytes, position: int) -> set[Address]:
    """The cells that hold formulas, which xlrd does not tell from typed values."""
    cells: set[Address] = set()
    while True:
        record, size = struct.unpack_from("<HH", stream, position)
        if record == _END_OF_WORKSHEET:
            return cells
        if record == _FORMULA:
            cells.add(struct.unpack_from("<HH", stream, position + 4))
        position += 4 + size
