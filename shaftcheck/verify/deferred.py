"""Quantities that are written out only when they are read.

A check finds about a thousand quantities, and its verdict needs only to know whether their
cross-checks hold. A study can tell that from its arrays, so it hands over the names at once and the
`Quantity` objects on request.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from shaftcheck.verify.quantity import Quantity


@dataclass(frozen=True, eq=False)
class Deferred:
    """Some quantities by name, and the function that writes them out."""

    names: Sequence[str]
    write: Callable[[], Iterable[Quantity]]
    agree: bool
    """Whether all their cross-checks are sure to hold. If not, they are written out to see."""
    certain: bool = True
    """Whether each name is sure to have a quantity. If not, only writing them out can tell."""

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return {quantity.name: quantity for quantity in self.write()}


class QuantityTable(Mapping[str, Quantity]):
    """Quantities by name, in the order of their parts. A later one replaces one of its name."""

    def __init__(self, parts: Iterable[Quantity | Deferred | Mapping[str, Quantity]] = ()) -> None:
        self._entries: dict[str, Quantity | Deferred] = {}
        for part in parts:
            if isinstance(part, Quantity):
                self._entries[part.name] = part
            elif isinstance(part, Deferred):
                self._entries |= dict.fromkeys(part.names, part)
            else:
                self._entries.update(part._entries if isinstance(part, QuantityTable) else part)

    def __getitem__(self, name: str) -> Quantity:
        entry = self._entries[name]
        return entry.quantities[name] if isinstance(entry, Deferred) else entry

    def __contains__(self, name: object) -> bool:
        entry = self._entries.get(name) if isinstance(name, str) else None
        if isinstance(entry, Deferred):
            return entry.certain or name in entry.quantities
        return entry is not None

    def __iter__(self) -> Iterator[str]:
        return filter(self.__contains__, self._entries)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return any(True for _ in self)

    @cached_property
    def certain_names(self) -> list[str]:
        """The names that are known to have a quantity with nothing more solved."""
        entries = self._entries.items()
        return [name for name, each in entries if not isinstance(each, Deferred) or each.certain]

    def disagreeing(self) -> Iterator[str]:
        """The names of the quantities that have a cross-check which does not hold."""
        for name, entry in self._entries.items():
            in_doubt = not (isinstance(entry, Deferred) and entry.agree) and name in self
            if in_doubt and not all(check.holds for check in self[name].checks):
                yield name
