"""The choice among the solids or views of a CAD file."""

from collections.abc import Sequence
from dataclasses import dataclass

from shaftcheck._files import printable
from shaftcheck._prose import format_count
from shaftcheck.cases.errors import CaseError, Fault, input_error


@dataclass(frozen=True)
class ListedPart:
    """One solid or view of a file. Its `number` is the value of `part` that chooses it."""

    number: int
    description: str


class SeveralPartsError(CaseError):
    """A file has several solids or views, and none of them was chosen. `parts` lists them."""

    def __init__(self, *faults: Fault, parts: Sequence[ListedPart] = ()) -> None:
        super().__init__(*faults)
        self.parts = tuple(parts)


def choose_part(descriptions: Sequence[str], part: int | None, noun: str) -> int:
    """The index of the chosen one of a file's parts, which are each a `noun`: "solid" or "view"."""
    count = len(descriptions)
    if part is None and count == 1:
        return 0
    if part is not None and 1 <= part <= count:
        return part - 1
    cause = f"the file has {format_count(count, noun)}"
    if part is not None:
        cause = f"there is no part {part}: {cause}"
    if count == 1:
        raise input_error("", cause, "Leave out --part.")
    parts = [ListedPart(n, printable(text)) for n, text in enumerate(descriptions, start=1)]
    listing = "".join(f"\n  {each.number}: {each.description}" for each in parts)
    mend = f"Choose one with --part N, or part=N in Python:{listing}"
    raise SeveralPartsError(Fault("", cause, mend), parts=parts)
