"""An Excel workbook (.xlsx), read with openpyxl."""

import io
import warnings
from itertools import islice
from typing import IO, Any
from xml.etree.ElementTree import iterparse
from zipfile import ZipFile

from shaftcheck.importers.spreadsheets.worksheets import (
    MOST_COLUMNS,
    MOST_ROWS,
    CellRange,
    Worksheet,
)

_TRUE = ("1", "true")


def read(data: bytes) -> list[Worksheet]:
    """The worksheets of an .xlsx file. A formula gives the result that was saved with it."""
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions that are not read
        saved, typed = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
            for results in (True, False)
        )
        stale = _awaits_calculation(ZipFile(io.BytesIO(data)))
        pairs = zip(saved.worksheets, typed.worksheets, strict=True)
        return [_worksheet(results, formulas, stale) for results, formulas in pairs]


def _awaits_calculation(archive: ZipFile) -> bool:
    """Whether the workbook asks to be recalculated.

    This is read from the XML, because openpyxl reports fullCalcOnLoad even where the file has none.
    """
    for name in (name for name in archive.namelist() if name.endswith("workbook.xml")):
        for _, element in iterparse(archive.open(name)):
            if element.tag.endswith("}calcPr"):
                manual = element.get("calcMode") == "manual"
                calculated_on_save = element.get("calcOnSave", "1") in _TRUE
                return element.get("fullCalcOnLoad") in _TRUE or (manual and not calculated_on_save)
    return False


def _worksheet(saved: Any, typed: Any, stale: bool) -> Worksheet:
    """One worksheet, from its saved results and its typed formulas."""
    worksheet = Worksheet(saved.title, hidden=saved.sheet_state != "visible", stale=stale)
    saved.reset_dimensions()
    typed.reset_dimensions()
    arrays: list[CellRange] = []  # only the first cell of an array formula holds the formula
    rows = islice(zip(saved.rows, typed.rows, strict=True), 2 * MOST_ROWS)
    for row, (results, formulas) in enumerate(rows):
        for column, (result, formula) in enumerate(zip(results, formulas, strict=False)):
            if reference := getattr(formula.value, "ref", None):
                arrays.append(_cell_range(reference))
            worksheet.put(row, column, result.value)
            if formula.data_type == "f" or any((row, column) in each for each in arrays):
                worksheet.formulas.add((row, column))
                missing = result.value is None and result.data_type == "n"
                if missing or (stale and not result.value):
                    worksheet.put_uncalculated(row, column)
    with saved._get_source() as source:
        _add_layout(worksheet, source)
    return worksheet


def _add_layout(worksheet: Worksheet, source: IO[bytes]) -> None:
    """Merged and hidden cells, which openpyxl does not report when it streams a worksheet."""
    row = 0
    for _, element in iterparse(source):
        tag = element.tag.rpartition("}")[2]
        hidden = element.get("hidden") in _TRUE or float(element.get("ht", 1)) == 0
        if tag == "row":
            row = int(element.get("r", row + 1))
            if hidden:
                worksheet.hidden_rows.add(row - 1)
        elif tag == "col" and (hidden or float(element.get("width", 1)) == 0):
            last = min(int(element.attrib["max"]), MOST_COLUMNS)
            worksheet.hidden_columns.update(range(int(element.attrib["min"]) - 1, last))
        elif tag == "mergeCell":
            worksheet.merge(_cell_range(element.attrib["ref"]))
        element.clear()


def _cell_range(reference: str) -> CellRange:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(reference)
    return CellRange(
        range((top or 1) - 1, bottom or MOST_ROWS), range((left or 1) - 1, right or MOST_COLUMNS)
    )
