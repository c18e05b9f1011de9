"""Other tools' files as cases: CAD solids and drawings, spreadsheets, and rotors saved by ROSS."""

import warnings
from numbers import Integral
from os import PathLike
from pathlib import Path

from shaftcheck._files import printable
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading.decoding import decode, read_bytes
from shaftcheck.cases.reading.reader import loads
from shaftcheck.cases.reading.size_limits import IMPORTED_BYTES
from shaftcheck.importers.cad.dxf import is_drawing
from shaftcheck.importers.cad.formats import is_step, refuse_if_named_as_cad
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.spreadsheets.code_pages import read_csv
from shaftcheck.importers.spreadsheets.layouts import read_worksheets
from shaftcheck.importers.spreadsheets.workbooks import is_workbook, read_workbook


def import_case(path: str | PathLike[str], *, part: int | None = None) -> Case:
    """Read a case from a STEP or DXF file, a spreadsheet (CSV, .xlsx, .xls, .ods) or a ROSS rotor.

    `part` chooses among a CAD file's solids or views, counted from 1; a `CaseError` lists them.
    Whatever is left out or simplified is told in a `UserWarning`, one for each such thing.
    """
    imported = import_file(path, part=part)
    for note in imported.notes:
        # Python shows the same text only once, so the path keeps a second file's notes in sight.
        warnings.warn(f"{path}: {note}", stacklevel=2)
    return loads(imported.text)


def import_file(path: str | PathLike[str], *, part: int | None = None) -> ImportedCase:
    """A file as the tables of a valid case, with notes on what they leave out.

    The content decides the format, since ROSS ships JSON in files named .toml.
    """
    if part is not None and (isinstance(part, bool) or not isinstance(part, Integral)):
        raise input_error("part", f"{part!r} is no whole number", "Count the parts from 1.")
    data = read_bytes(path, IMPORTED_BYTES)
    imported = _read(data, path, part)
    imported.tables = {"title": printable(Path(path).stem)} | imported.tables
    try:
        loads(imported.text)
    except CaseError as error:
        raise error.within("imported") from None
    return imported


def _read(data: bytes, path: str | PathLike[str], part: int | None) -> ImportedCase:
    """A file in any of the formats. The readers of CAD files are loaded on first use."""
    if is_step(data):
        from shaftcheck.importers.cad.step import read_step

        return read_step(data, part)
    if is_drawing(data):
        from shaftcheck.importers.cad.dxf.reader import read_drawing

        return read_drawing(data, part)
    try:
        return _read_tables(data, path, part)
    except CaseError:
        refuse_if_named_as_cad(path)
        raise


def _read_tables(data: bytes, path: str | PathLike[str], part: int | None) -> ImportedCase:
    """A spreadsheet or a ROSS rotor, neither of which has parts."""
    if part is not None:
        cause = "this file has no parts to choose from"
        raise input_error(str(path), cause, "Leave out --part, which is for CAD files.")
    if is_workbook(data):
        return read_worksheets(read_workbook(data))
    if b"ShaftElement" in data.replace(b"\x00", b""):  # in UTF-16 too
        from shaftcheck.importers import ross  # it loads scipy

        return ross.read(decode(data))
    if Path(path).suffix.lower() in (".toml", ".json"):
        cause = "this is no ROSS rotor: it has no ShaftElement"
        raise input_error(str(path), cause, "Save the whole rotor with Rotor.save.")
    return read_csv(data)
