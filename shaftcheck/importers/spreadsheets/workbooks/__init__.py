"""A workbook's format, told from its content, and the reader for it."""

import io
from zipfile import ZipFile

from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading import size_limits
from shaftcheck.importers.spreadsheets.workbooks import ods, xls, xlsx
from shaftcheck.importers.spreadsheets.worksheets import TOO_LARGE_MEND, Worksheet

_COMPOUND_FILE, _ZIP_FILE = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
_MOST_UNPACKED = 100_000_000


def is_workbook(data: bytes) -> bool:
    """Whether a file starts as an .xls, .xlsx or .ods workbook does."""
    return data.startswith((_COMPOUND_FILE, _ZIP_FILE))


def read_workbook(data: bytes) -> list[Worksheet]:
    """Every worksheet of a workbook, hidden or not."""
    try:
        if data.startswith(_COMPOUND_FILE):
            return xls.read(data)
        archive = ZipFile(io.BytesIO(data))
        unpacked = sum(member.file_size for member in archive.infolist())
        size_limits.keep_within(unpacked, _MOST_UNPACKED, "unpacked bytes", TOO_LARGE_MEND)
        return ods.read(data) if "content.xml" in archive.namelist() else xlsx.read(data)
    except CaseError:
        raise
    except ImportError as error:
        cause = f"reading this workbook needs the package {error.name}"
        raise input_error("", cause, "Install it with pip, or save the table as CSV.") from None
    except Exception as error:  # the libraries pass on whatever their parsers raise
        cause = f"this is not a workbook that can be read, or it is locked ({error})"
        raise input_error("", cause, "Save it as .xlsx or CSV, with no password.") from None
