"""One block of an XLTRC worksheet: a row of units, a row of keys, and rows of numbers."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from shaftcheck.cases.errors import CaseError, Fault, input_error
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.cases.units.numbers import read_number
from shaftcheck.cases.units.parse import read_quantity
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.spreadsheets.headings import is_unit
from shaftcheck.importers.spreadsheets.worksheets import (
    Worksheet,
    column_letters,
    with_decimal_points,
)

_NUMBER = re.compile(r"[-+]?[.,]?\d|[=#]")
"""The start of a number, or of a formula or an error that stands in for one."""


@dataclass(frozen=True)
class BlockLayout:
    """The keys of one kind of block."""

    required: tuple[str, ...]
    """The keys by which the block is found. The first numbers its rows."""
    kinds: Mapping[str, Kind]
    """The keys that are read."""
    neutral: Mapping[str, tuple[str, ...] | None]
    """Keys that are not read, with the values that change nothing. None stands for any value."""
    synonyms: Mapping[str, str]
    """Other headings for keys. The empty one is for the first column only."""


@dataclass(frozen=True)
class BlockRow:
    """One row of a block, in SI. An empty cell has no key."""

    name: str
    values: dict[str, float]

    def __getitem__(self, key: str) -> float:
        if key not in self.values:
            raise input_error(f"{self.name} {key}", "it is missing", "Fill in the cell.")
        return self.values[key]

    def whole(self, key: str, default: int | None = None) -> int:
        """A number that counts, such as that of an element."""
        value = self[key] if default is None else self.values.get(key, default)
        if value != int(value):
            raise input_error(
                f"{self.name} {key}", f"{value:g} is not a whole number", "Correct it."
            )
        return int(value)


def key_rows(worksheet: Worksheet, layout: BlockLayout) -> list[int]:
    """The rows that hold the keys of such a block."""
    rows = range(len(worksheet.rows))
    return [row for row in rows if set(layout.required) <= set(_keys(worksheet, layout, row))]


def read_block(
    worksheet: Worksheet,
    layout: BlockLayout,
    imported: ImportedCase,
    others: tuple[BlockLayout, ...] = (),
) -> list[BlockRow]:
    """A block's rows, if there is one. `others` are the blocks that may share its worksheet."""
    if not (found := key_rows(worksheet, layout)):
        return []
    prefix = _prefix(worksheet)
    if len(found) > 1:
        cause = f"it starts a second block of {layout.required[0]}"
        raise input_error(f"{prefix}row {found[1] + 1}", cause, "Keep one of the two blocks.")
    top, keys = found[0], _keys(worksheet, layout, found[0])
    columns = {key: index for index, key in enumerate(keys) if key in layout.kinds}
    if twice := next((key for key in columns if keys.count(key) > 1), None):
        raise input_error(
            f"{prefix}row {top + 1}", f"two columns are headed {twice}", "Delete one."
        )
    starts = [
        row
        for other in others
        for row in key_rows(worksheet, other)
        if _shares_columns(worksheet, other, row, columns.values())
    ]
    bottom = min((row for row in starts if row > top), default=len(worksheet.rows))
    rows = list(_value_rows(worksheet, columns, range(top + 1, bottom), imported))

    beside = [other for other in others if top in key_rows(worksheet, other)]
    taken = {key for other in beside for key in (*other.kinds, *other.neutral)}
    _note_unread(worksheet, layout, dict(enumerate(keys)), taken, rows, imported)
    units = {
        key: _unit(worksheet, top, i, layout.kinds[key], f"{prefix}column {key}")
        for key, i in columns.items()
        if any(worksheet.shown(row, i) for row in rows)
    }
    return _read_rows(worksheet, layout, rows, columns, units, imported)


def _prefix(worksheet: Worksheet) -> str:
    return f'worksheet "{worksheet.name}" ' if worksheet.name else ""


def _read_rows(
    worksheet: Worksheet,
    layout: BlockLayout,
    rows: list[int],
    columns: dict[str, int],
    units: dict[str, str],
    imported: ImportedCase,
) -> list[BlockRow]:
    """The cells of a block's rows as SI values."""
    prefix = _prefix(worksheet)
    texts: dict[int, dict[str, str]] = {row + 1: {} for row in rows}
    where = ""
    try:
        for row, (key, index) in ((row, item) for row in rows for item in columns.items()):
            where = f"{prefix}row {row + 1} {key}"
            if text := _cell(worksheet, row, index, key, columns, imported):
                texts[row + 1][key] = text
        where, block = "", []
        for number, cells in with_decimal_points(texts, columns, worksheet.semicolons).items():
            block.append(BlockRow(f"{prefix}row {number}", {}))
            for key, text in cells.items():
                where = f"{prefix}row {number} {key}"
                typed = read_number(text)
                quantity = f"{text} {units[key]}" if typed and not typed.rest else text
                block[-1].values[key] = read_quantity(quantity, layout.kinds[key]).value
    except CaseError as error:
        raise CaseError(*(Fault(f.entry or where, f.cause, f.mend) for f in error.faults)) from None
    return block


def _keys(worksheet: Worksheet, layout: BlockLayout, row: int) -> list[str]:
    """A row's cells as the keys that they would be in this kind of block."""
    headings = enumerate(text.lower() for text in worksheet.rows[row])
    return [layout.synonyms.get(text, text) if text or i == 0 else "" for i, text in headings]


def _shares_columns(
    worksheet: Worksheet, layout: BlockLayout, row: int, columns: Iterable[int]
) -> bool:
    """Whether the block whose keys are in this row stands in any of these columns."""
    keys = dict(enumerate(_keys(worksheet, layout, row)))
    return any(keys.get(index) in {*layout.kinds, *layout.neutral} for index in columns)


def _value_rows(
    worksheet: Worksheet, columns: dict[str, int], rows: range, imported: ImportedCase
) -> Iterator[int]:
    """The rows that hold numbers. Rows of text are named, unless they may head the next block."""
    started = False
    for row in rows:
        texts = [text for i in columns.values() if (text := worksheet.text(row, i))]
        if any(_NUMBER.match(text) and text != "#" for text in texts):
            started = True
            if row in worksheet.hidden_rows:
                imported.note(f"Row {row + 1} is hidden, and is read like the others.")
            yield row
        elif texts and started and rows.stop == len(worksheet.rows):
            imported.note(f'Row {row + 1} ("{texts[0][:40]}") has no numbers, and is not read.')


def _cell(
    worksheet: Worksheet,
    row: int,
    index: int,
    key: str,
    columns: dict[str, int],
    imported: ImportedCase,
) -> str:
    """A cell's text. Refuses one that is merged with another column."""
    text, cells = worksheet.value(row, index, imported), worksheet.extent(row, index)
    covered = [other for other, i in columns.items() if i in cells.columns]
    if text and (len(covered) > 1 or cells.columns.start != index):
        raise input_error("", "it is merged with another column", "Give each column its own value.")
    if text and index in worksheet.hidden_columns:
        imported.note(f"Column {key} is hidden, and is read like the others.")
    return text


def _unit(worksheet: Worksheet, top: int, index: int, kind: Kind, where: str) -> str:
    """The unit above a key, or else below it. XLTRC writes lbm-in2 for lbm*in^2."""
    if kind is Kind.NUMBER:
        return ""
    for row in (top - 1, top + 1):
        text = worksheet.shown(row, index).strip("()[] ")
        unit = re.sub(r"(?<=[A-Za-z])(?=\d)", "^", text).replace("-", "*")
        if is_unit(unit, kind):
            return unit
    cause = f"the cell above it holds no unit of {kind.noun}"
    raise input_error(where, cause, f'Write the unit there, such as "{kind.si}".')


def _note_unread(
    worksheet: Worksheet,
    layout: BlockLayout,
    keys: dict[int, str],
    taken: set[str],
    rows: list[int],
    imported: ImportedCase,
) -> None:
    """Add a note for each column that is not read, and holds a value that could matter."""
    width = max((len(worksheet.rows[row]) for row in rows), default=0)
    for index in range(width):
        key = keys.get(index, "")
        neutral = layout.neutral.get(key, ())
        if key in layout.kinds or key in taken or neutral is None:
            continue
        values = (worksheet.text(row, index) for row in rows)
        if value := next((v for v in values if v and v.lower() not in neutral), None):
            name = f'"{key}"' if key else column_letters(index)
            imported.note(f"Column {name} is not read, though it holds {value[:40]}.")
