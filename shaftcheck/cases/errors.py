"""How input is refused: each fault names the entry, the cause and the mend."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from shaftcheck.cases.suggestions import intended, listing


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input."""

    entry: str
    cause: str
    mend: str = ""
    _line: int | None = field(default=None, repr=False, compare=False, kw_only=True)
    _unknown_key: str | None = field(default=None, repr=False, compare=False, kw_only=True)

    def __str__(self) -> str:
        where = f"{self.entry}: " if self.entry else ""
        return f"{where}{self.cause}. {self.mend}".strip()


class CaseError(ValueError):
    """The input is refused. `faults` holds every fault that was found."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    def under(self, entry: str) -> "CaseError":
        """The same faults, each named as a fault of this entry."""
        return CaseError(*(replace(fault, entry=entry) for fault in self.faults))

    def within(self, table: str) -> "CaseError":
        """The same faults, with this table's name put before the entry of each."""
        faults = (replace(f, entry=f"{table} {f.entry}".strip()) for f in self.faults)
        return CaseError(*faults)


def line_of(fault: Fault) -> int | None:
    """The number of the line that is not TOML, if that is the fault."""
    return fault._line


def unknown_key_of(fault: Fault) -> str | None:
    """The key that the fault's entry does not know, if that is the fault."""
    return fault._unknown_key


def input_error(entry: str, cause: str, mend: str = "") -> CaseError:
    """The error for a single fault."""
    return CaseError(Fault(entry, cause, mend))


def suggestion(word: str, known: Iterable[str]) -> str:
    """A mend for an unknown word: the one that it misspells or stands for, or else the choices."""
    choices = list(dict.fromkeys(known))
    if meant := intended(word, choices):
        return f'Did you mean "{meant}"?'
    return listing(word, choices)
