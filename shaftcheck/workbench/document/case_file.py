"""The case's file: read, watched for changes, and saved in the encoding that it came in."""

import codecs
import os
import shutil
import stat
from contextlib import suppress
from pathlib import Path

from shaftcheck._files import whole_file
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading.decoding import clean_lines, decode, read_bytes

_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (b"", "utf-8"),
    (b"", "cp1252"),
    (b"", "utf-16-le"),
    (b"", "utf-16-be"),
)
"""Each byte-order mark and encoding that `decode` reads."""
_IMPORTED = (".csv", ".dxf", ".ods", ".step", ".stp", ".xls", ".xlsx")


class CaseFile:
    """A case file, which need not exist yet, with its content as it was last seen."""

    def __init__(self, path: Path) -> None:
        if path.suffix.lower() in _IMPORTED:
            mend = "Run shaftcheck edit with the name of a new case, and drop this on the page."
            raise input_error(str(path), "this is no case, but a file to import", mend)
        self.path = path.absolute()
        self._data: bytes | None = None
        self.text: str | None = None
        """The text that the file had when it was last read or saved; None if there was no file."""
        self.reread()

    def reread(self) -> bool:
        """Read the file again, and tell whether its content has changed."""
        if (data := self._on_disk()) == self._data:
            return False
        try:
            self.text = None if data is None else decode(data)
        except CaseError as error:
            raise error.under(str(self.path)) from None
        self._data = data
        return True

    def save(self, text: str) -> None:
        """Write the text whole or not at all, with the file's line ends and permissions."""
        if text == self.text:
            return
        if self._data is not None and not os.access(self.path, os.W_OK):
            raise input_error(str(self.path), "it is read-only", "Download the case instead.")
        data = self._encoded(text)
        with whole_file(self.path) as draft:
            with draft.open("wb") as file:
                if self._data is not None:  # first, so that a private case is never open to others
                    with suppress(OSError):  # it has gone, or its file system has no permissions
                        shutil.copymode(self.path, draft)
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if self._on_disk() not in (None, self._data):
                cause = "it has changed on disk, and was not saved"
                raise input_error(self.path.name, cause, "Choose which version to keep.")
        self._data, self.text = data, text

    def _on_disk(self) -> bytes | None:
        """The file's content, or None if there is no file. A pipe or a device is not opened."""
        try:
            mode = self.path.stat().st_mode
        except FileNotFoundError:
            return None
        except OSError as error:
            cause = f"it cannot be read ({error.strerror})"
            raise input_error(str(self.path), cause, "Check its path and permissions.") from None
        if not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)):
            raise input_error(str(self.path), "this is not a plain file", "Name a case file.")
        return read_bytes(self.path)

    def _encoded(self, text: str) -> bytes:
        """The text as the file is written, or in UTF-8 if that would not read back."""
        old, ending = self._data or b"", "\n"
        for mark, encoding in (each for each in _ENCODINGS if old.startswith(each[0])):
            with suppress(UnicodeError, CaseError):
                if clean_lines(lines := old.decode(encoding).rstrip("\x1a\x00")) == self.text:
                    ending = max(("\r\n", "\n", "\r"), key=lambda end: _share(lines, end))
                    data = mark + text.replace("\n", ending).encode(encoding)
                    if decode(data) == text:
                        return data
        return text.replace("\n", ending).encode("utf-8")


def _share(text: str, ending: str) -> float:
    """How many lines have this ending. A text of one line counts as having Unix's."""
    pairs = text.count("\r\n")
    return pairs if ending == "\r\n" else text.count(ending) - pairs + 0.5 * (ending == "\n")
