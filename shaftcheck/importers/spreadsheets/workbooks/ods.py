"""An OpenDocument workbook (.ods), read with odfdo."""

import io
from itertools import product
from typing import Any

from shaftcheck.importers.spreadsheets.worksheets import (
    MOST_COLUMNS,
    MOST_ROWS,
    CellRange,
    Worksheet,
)

_HIDDEN_STYLES = "//style:style[style:table-properties/@table:display='false']/@style:name"


def read(data: bytes) -> list[Worksheet]:
    """The worksheets of an .ods file. A formula gives the result that was saved with it."""
    from odfdo import Document

    document = Document(io.BytesIO(data))
    hidden_styles = {str(name) for name in document.content.xpath(_HIDDEN_STYLES)}
    tables = document.body.get_elements("table:table")
    return [_worksheet(table, hidden_styles) for table in tables]


def _worksheet(table: Any, hidden_styles: set[str]) -> Worksheet:
    attribute = table.get_attribute_string
    hidden = attribute("table:style-name") in hidden_styles or attribute("table:display") == "false"
    worksheet = Worksheet(attribute("table:name") or "Sheet", hidden=hidden)
    for columns, element in _runs(table, ".//table:table-column", "columns", MOST_COLUMNS):
        if _is_hidden(element):
            worksheet.hidden_columns.update(columns)
    merged = []
    for rows, row_element in _runs(table, ".//table:table-row", "rows", MOST_ROWS + 1):
        if _is_hidden(row_element):
            worksheet.hidden_rows.update(rows)
        path = "table:table-cell | table:covered-table-cell"
        for columns, cell in _runs(row_element, path, "columns", MOST_COLUMNS):
            value, formula = _value(cell), cell.get_attribute_string("table:formula")
            height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if height * width > 1:
                right = columns.start + width
                merged += [
                    CellRange(range(r, r + height), range(columns.start, right)) for r in rows
                ]
            if value in (None, "") and not formula:
                continue
            for row, column in product(rows, columns):
                worksheet.put(row, column, value)
                if formula:
                    worksheet.formulas.add((row, column))
                if value is None:
                    worksheet.put_uncalculated(row, column)
    for cells in merged:
        worksheet.merge(cells)
    return worksheet


def _runs(parent: Any, path: str, axis: str, limit: int) -> list[tuple[range, Any]]:
    """Rows, columns or cells with their indices: the format stores a run of like ones once."""
    runs, start = [], 0
    for element in parent.xpath(path):
        stop = start + _count(element, f"{axis}-repeated")
        runs.append((range(start, min(stop, max(limit, start + 1))), element))
        start = stop
    return runs


def _count(element: Any, what: str) -> int:
    return int(element.get_attribute_string(f"table:number-{what}") or 1)


def _is_hidden(element: Any) -> bool:
    return element.get_attribute_string("table:visibility") in ("collapse", "filter")


def _value(cell: Any) -> float | str | None:
    """A cell's number or text. None if it has neither."""
    paragraphs = cell.get_elements("text:p")
    text = " ".join(paragraph.inner_text for paragraph in paragraphs)
    kind = cell.get_attribute_string("office:value-type")
    if kind in ("date", "time", "boolean", "percentage"):
        return f"a {kind}"
    number = cell.get_attribute_string("office:value")
    if number and kind != "string" and not text.startswith(("#", "Err:")):
        return float(number)
    if stored := cell.get_attribute_string("office:string-value"):
        return str(stored)
    return text if paragraphs or kind == "string" else None
