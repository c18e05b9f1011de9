"""An imported case on its way to a file."""

import textwrap
from dataclasses import dataclass, field
from typing import Any

from shaftcheck._files import printable
from shaftcheck.cases.writing.toml_text import toml_text

_WIDTH = 100


@dataclass
class ImportedCase:
    """The tables of a case file, with notes on whatever the import left out or simplified."""

    origin: str
    tables: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def add(self, table: str, **entry: Any) -> None:
        """Add an entry to a table that repeats. Keys that are None are not written."""
        self.tables.setdefault(table, []).append(entry)

    def note(self, text: str) -> None:
        """Add a note, unless it is there already."""
        if text not in self.notes:
            self.notes.append(text)

    @property
    def text(self) -> str:
        """The case file, with the notes at its head so that they stay with it."""
        lines = [f"# Imported from {self.origin}."]
        for note in self.notes:
            lines += textwrap.wrap(
                printable(note), _WIDTH, initial_indent="# - ", subsequent_indent="#   "
            )
        return "\n".join([*lines, toml_text(self.tables)])


def with_unit(value: float, unit: str, digits: int = 7) -> str:
    """A number and its unit, as a case writes them."""
    text = f"{value + 0.0:.{digits}g}".replace("e+0", "e").replace("e+", "e")
    return f"{text} {unit}"


def millimetres(length: float) -> str:
    """A length in millimetres, with digits enough for a position to stay on its step."""
    return with_unit(1e3 * length, "mm", 12)
