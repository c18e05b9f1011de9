"""A CSV file in a code page that it does not state, as Excel saves it outside Western Europe."""

import re

from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading.decoding import clean_lines, decode, is_unicode
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.spreadsheets.headings import read_heading
from shaftcheck.importers.spreadsheets.layouts import read_worksheets
from shaftcheck.importers.spreadsheets.worksheets import csv_worksheets

_WESTERN = "Windows-1252 (Western)"
_RUSSIAN_WORD = r"\b(?:[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+)\b|[№°«»–—\xa0]"
_FULL_WIDTH = r"\u0391-\u03c9\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e"
_CODE_PAGES = {
    "Windows-1251 (Cyrillic)": ("cp1251", _RUSSIAN_WORD),
    "Shift JIS (Japanese)": ("cp932", f"[{_FULL_WIDTH}]"),
    "GBK (simplified Chinese)": ("gb18030", f"[{_FULL_WIDTH}]"),
    "Big5 (traditional Chinese)": ("cp950", f"[{_FULL_WIDTH}]"),
    "code page 866 (Cyrillic)": ("cp866", _RUSSIAN_WORD),
}
"""Python's codec for each code page, and a pattern for what is usual in its text."""


def read_csv(data: bytes) -> ImportedCase:
    """A CSV file's shaft. Every code page that makes sense of the file must give the same one."""
    if is_unicode(data):
        return read_worksheets(list(csv_worksheets(decode(data))))
    texts = _decodings(data)
    headings = {name: _known_headings(text) for name, text in texts.items()}
    drafts: dict[str, ImportedCase] = {}
    errors = []
    for name in (name for name in texts if headings[name] == max(headings.values())):
        try:
            drafts[name] = read_worksheets(list(csv_worksheets(texts[name])))
        except CaseError as error:
            errors.append(error)
    if not drafts:
        raise errors[0]
    name, imported = next(iter(drafts.items()))
    if name == _WESTERN:
        return imported
    if other := next((key for key, each in drafts.items() if each.tables != imported.tables), None):
        cause = (
            f"the file does not state its code page, and {name} and {other} give different shafts"
        )
        raise input_error("", cause, 'Save it as "CSV UTF-8".')
    imported.note(
        f"The file does not state its code page, and is read as {name}. If labels look wrong, "
        'save it as "CSV UTF-8".'
    )
    return imported


def _decodings(data: bytes) -> dict[str, str]:
    """The text under each code page that can hold it, with the likeliest first."""
    texts, oddities = {}, {}
    for name, (codec, usual) in _CODE_PAGES.items():
        try:
            texts[name] = clean_lines(data.decode(codec).rstrip("\x1a"))
        except UnicodeDecodeError:
            continue
        oddities[name] = sum(not sign.isascii() for sign in re.sub(usual, "", texts[name]))
    texts = {name: texts[name] for name in sorted(texts, key=oddities.__getitem__)}
    try:
        return {_WESTERN: decode(data)} | texts
    except CaseError:
        return texts


def _known_headings(text: str) -> int:
    """The most headings that are understood in any one row near the top."""
    top = "\n".join(text.split("\n")[:100])
    rows = (row for worksheet in csv_worksheets(top) for row in worksheet.rows)
    return max((sum(read_heading(cell) is not None for cell in row) for row in rows), default=0)
