"""The rows of a segment table that are segments, and the cells that each is read from."""

import re

from shaftcheck.cases.errors import CaseError, Fault, input_error
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.spreadsheets.header import TableHeader
from shaftcheck.importers.spreadsheets.headings import KINDS
from shaftcheck.importers.spreadsheets.worksheets import Worksheet, column_letters

_TOTAL = re.compile(
    r"(?i)(grand |sub)?(totals?|sum|summe|gesamt\w*|overall|σ|итого|всего|合计|总计|合計|總計)"
    r"( \w+)? ?[:=]?"
)
_NOTHING = ("", "-", "n/a", "none", "solid")
_ALONG_THE_SHAFT = {"length", "start", "end"}
_BOTH_ENDS = ({"diameter", "end_diameter"}, {"bore", "end_bore"})


def segment_rows(
    worksheet: Worksheet, header: TableHeader, imported: ImportedCase
) -> dict[int, dict[str, str]]:
    """The cells of each segment by key, under the row's number in the spreadsheet."""
    _note_unread_columns(worksheet, header, imported)
    rows = {}
    faults: list[Fault] = []
    for row in range(header.first, len(worksheet.rows)):
        if not _is_segment(worksheet, header, row, imported):
            continue
        cells = {}
        for index, column in header.columns.items():
            try:
                cells[column.key] = _cell(worksheet, header, row, index, imported)
            except CaseError as error:
                where = f"row {row + 1} {column.key}"
                faults += error.under(where).faults
        rows[row + 1] = {key: text for key, text in cells.items() if text.lower() not in _NOTHING}
    if faults:
        raise CaseError(*faults)
    return rows


def _note_unread_columns(worksheet: Worksheet, header: TableHeader, imported: ImportedCase) -> None:
    """Add a note for each column that has a heading or values, and is not read."""
    headings = {i: heading for i, heading in enumerate(header.headings) if heading}
    filled = {i for cells in worksheet.rows[header.first :] for i, text in enumerate(cells) if text}
    for i in sorted((headings.keys() | filled) - header.columns.keys()):
        if i not in headings:
            imported.note(f"Column {column_letters(i)} has no heading, and is not read.")
        elif i in worksheet.hidden_columns:
            imported.note(f'Column "{headings[i]}" is hidden, and is not read.')
        else:
            imported.note(f'Column "{headings[i]}" is not read.')


def _is_segment(
    worksheet: Worksheet, header: TableHeader, row: int, imported: ImportedCase
) -> bool:
    """Whether a row is a segment, and not a remark, a total or a repeated header."""
    own = worksheet.rows[row]
    filled = [text for text in own if text]
    if own == worksheet.rows[header.row]:
        imported.note(f"Row {row + 1} repeats the headings: the rows below it continue the shaft.")
        return False
    if not filled:
        return False
    read = [i for i in header.columns if worksheet.text(row, i).lower() not in _NOTHING]
    shown = [i for i in header.columns if re.match(r"[-+Ø]?[\d.]", worksheet.shown(row, i))]
    along = [i for i, column in header.columns.items() if column.key in _ALONG_THE_SHAFT]
    if not read and all(worksheet.extent(row, i).rows.start < row for i in along):
        return False  # the lower part of a segment whose cells are merged downwards
    remark = len(filled) == 1 and not shown and not re.match(r"[-+Ø]?[\d.]|[=#]", filled[0])
    if remark or any(map(_TOTAL.fullmatch, filled)) or not (read or shown):
        imported.note(f'Row {row + 1} ("{filled[0][:40]}") is not a segment, and is not read.')
        return False
    if not worksheet.name and any(own[len(header.headings) :]):
        mend = "Put quotes around numbers with decimal commas, or save with semicolons."
        raise input_error(f"row {row + 1}", "it has more cells than there are headings", mend)
    if row in worksheet.hidden_rows:
        cause = "it is hidden, so it may or may not be a segment of the shaft"
        raise input_error(f"row {row + 1}", cause, "Unhide it, or delete it.")
    return True


def _cell(
    worksheet: Worksheet, header: TableHeader, row: int, index: int, imported: ImportedCase
) -> str:
    """A cell's text. That of a merged cell holds for all it covers, unless that is ambiguous."""
    text, key = worksheet.value(row, index, imported), header.columns[index].key
    if text.lower() in _NOTHING:
        return text
    if index in worksheet.hidden_columns and text != "0":
        cause = f"column {column_letters(index)} is hidden, so it may be out of date"
        raise input_error("", cause, "Unhide it, or delete it.")
    cells = worksheet.extent(row, index)
    if key in _ALONG_THE_SHAFT and cells.rows.start < row:
        cause = "it is merged with the row above, so it may be for each row or for all together"
        raise input_error("", cause, "Unmerge it, and give each row its own value.")
    covered = [header.columns[i] for i in header.columns if i in cells.columns]
    both_ends = {each.key for each in covered} in _BOTH_ENDS
    if len(covered) > 1 and not (both_ends and covered[0].unit == covered[1].unit):
        cause = f"one cell is merged over {' and '.join(each.key for each in covered)}"
        raise input_error("", cause, "Unmerge it, and give each column its own value.")
    if key in KINDS and cells.columns.start not in header.columns:
        cause = f"it is merged with column {column_letters(cells.columns.start)}, which is not read"
        raise input_error("", cause, "Unmerge it, and give each column its own value.")
    return text
